"""Modified trapezoid: level acceleration, reached and left by quarter sines."""

from collections.abc import Sequence

import numpy as np

from camdraw.plugin import Array, Law, hookimpl

_PEAK = 8 * np.pi / (2 + np.pi)
_RATE = 4 * np.pi


class ModifiedTrapezoid(Law):
    """Low peak acceleration with finite jerk."""

    name = "modified-trapezoid"
    title = "modified trapezoid"
    aliases = ("modified trapezoidal", "mod trap", "modified trapezium")

    def breaks(self) -> Sequence[float]:
        return 1 / 8, 3 / 8, 5 / 8, 7 / 8

    def displacement(self, u: Array) -> Array:
        # The second half is the first turned about the middle.
        x = np.minimum(u, 1 - u)
        level = np.clip(x - 1 / 8, 0, 1 / 4)  # the time spent at full acceleration
        ramps = x / _RATE - np.sin(_RATE * (x - level)) / _RATE**2
        half = _PEAK * (ramps + level * (x - 1 / 8 - level / 2))
        return np.where(u < 0.5, half, 1 - half)

    def coefficients(self) -> Sequence[tuple[str, float]]:
        return ("2", 2), ("4.8881", _PEAK), ("61.426", _RATE * _PEAK)


@hookimpl
def camdraw_laws() -> list[type[Law]]:
    return [ModifiedTrapezoid]
