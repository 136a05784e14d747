"""Searching for the sizes that keep a cam within its limits."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from camdraw.kinematics.geometry import Array
from camdraw.kinematics.programme import Programme, greatest, least
from camdraw.kinematics.rig import Flat, Pivot, Rig
from camdraw.problem import limits
from camdraw.problem.errors import ProblemError
from camdraw.problem.keys import AUTO
from camdraw.problem.model import Problem
from camdraw.problem.words import degrees, figure

_WALL = 1.2  # the least base circle, in shaft diameters
_GOLDEN = (math.sqrt(5) - 1) / 2


def pressure_limit(problem: Problem, kind: str) -> float:
    limit = problem["pressure_angle_limit"]
    return float(problem.get("return_pressure_angle_limit", limit) if kind == "return" else limit)


@dataclass(frozen=True, eq=False)
class Sizer:
    """Tries one programme on cams of other sizes."""

    programme: Programme
    rigs: Callable[[Problem], Sequence[Rig]]  # raises ProblemError for sizes that cannot be built

    @cached_property
    def _returning(self) -> Array:
        return np.concatenate([np.full(len(p.samples[0]), p.segment.kind == "return") for p in self.programme.pieces])

    def excess(self, problem: Problem, exact: bool = False) -> tuple[float, str]:
        """By what share the worst limit is passed, or kept if negative, and which it is."""
        try:
            rigs = self.rigs(problem)
        except ProblemError:
            return math.inf, "the follower's reach"
        rise, fall = (pressure_limit(problem, kind) for kind in ("rise", "return"))
        wanted, base = problem["curvature_radius_limit"], problem["base_radius"]
        found = [(_WALL * problem.get("shaft_diameter", 0) / 2 / base - 1, "the metal round the shaft")]
        for rig in rigs:
            contact = rig.touch(*self.programme.samples)
            shares = contact.pressure_angle / np.where(self._returning, fall, rise)
            worst = int(np.argmax(shares))
            steepest, tightest = float(shares[worst]), float(contact.convex.min())
            if exact:
                steepest, tightest = self._exactly(problem, rig)
            kind, limit = ("return", fall) if self._returning[worst] else ("rise", rise)
            found.append((steepest - 1, f"the pressure angle limit of {degrees(limit)} on the {kind}"))
            curvature = f"the curvature limit of {problem.length(wanted)}" if wanted else "the need to avoid undercut"
            found.append(((wanted - tightest) / (base + rig.tip.radius), curvature))
            if isinstance(rig.guide, Pivot):
                found.append((np.abs(contact.point).max() / abs(rig.guide.centre) - 0.999, "the room for the pivot"))
        return max(found)

    def _exactly(self, problem: Problem, rig: Rig) -> tuple[float, float]:
        shares = (
            greatest(s.pieces, lambda *state: rig.touch(*state).pressure_angle).value / pressure_limit(problem, s.kind)
            for s in self.programme.segments
        )
        return max(shares), least(self.programme.pieces, lambda *state: rig.touch(*state).convex).value

    def first_fit(self, problem: Problem, key: str, start: float, stop: float, exact: bool = False) -> float | None:
        """The value of `key` nearest to `start`, on the way to `stop`, that keeps every limit."""

        def over(value: float, exactly: bool = False) -> float:
            return self.excess(problem.changed(**{key: value}), exactly)[0]

        # An arm suits only a window of sizes, so it is searched in small steps.
        ratio = 1.02 if problem.follower.swings else 1.6
        values = np.geomspace(start, stop, 2 + int(abs(math.log(stop / start)) / math.log(ratio))).tolist()
        tried: list[float] = []
        for value in values:
            tried.append(over(value))
            if tried[-1] <= 0:
                bad, good = values[max(len(tried) - 2, 0)], value
                break
        else:
            nearest = int(np.argmin(tried))
            bad = values[max(nearest - 1, 0)]
            good = _minimum(over, bad, values[min(nearest + 1, len(values) - 1)], 16)
            if over(good) > 0:
                return None
        edge = _edge(over, bad, good, 14)
        if exact and bad != good:
            step = math.copysign(edge * 1e-3, stop - start)
            beyond = next((v for v in (edge + step, edge + 10 * step, good) if over(v, True) <= 0), None)
            return beyond and _edge(lambda value: over(value, True), edge - step, beyond, 26)
        return edge

    def smallest(self, problem: Problem, exact: bool = False) -> float | None:
        return self.first_fit(problem, "base_radius", self.floor(problem), limits.LONGEST_MM / problem.mm, exact)

    def floor(self, problem: Problem) -> float:
        return float(problem.get("pivot_distance", self.programme.lift)) / 200

    def best_offset(self, problem: Problem, cost: Callable[[Problem], float], rounds: int) -> float:
        """No offset beyond the greatest velocity can help."""
        reach = max(stroke.peak(1) for stroke in self.programme.strokes)
        if problem["base_radius"] != AUTO:
            reach = min(reach, 0.99 * abs(self.rigs(problem.changed(offset=0.0))[0].guide.start))
        low = 0.0 if problem["offset_side"] else -reach
        offset = _minimum(lambda value: cost(problem.changed(offset=value)), low, reach, rounds)
        return offset if abs(offset) > 1e-5 * reach else 0.0

    def sized(self, problem: Problem) -> tuple[Problem, tuple[str, ...]]:
        """The problem with a number wherever it says "auto", and how each was decided."""
        notes = []
        if problem.get("offset") == AUTO:
            problem, note = self._with_offset(problem)
            notes.append(note)
        if problem["base_radius"] == AUTO:
            base = self._base(problem)
            decider = self.excess(problem.changed(base_radius=base * (1 - 1e-5)), exact=True)[1]
            problem = problem.changed(base_radius=base)
            notes.append(f"The smallest base radius is {problem.length(base)}, decided by {decider}.")
        return problem, tuple(notes)

    def _with_offset(self, problem: Problem) -> tuple[Problem, str]:
        if isinstance(problem.follower.tip(problem), Flat):
            return problem.changed(offset=0.0), "The offset is 0: under a flat face it does not change the cam."
        if problem["base_radius"] == AUTO:
            offset, why = (
                self.best_offset(problem, lambda p: self.smallest(p) or math.inf, 30),
                "allows the smallest cam",
            )
        else:
            offset, why = (
                self.best_offset(problem, lambda p: self.excess(p)[0], 36),
                "keeps this cam furthest inside its limits",
            )
        return problem.changed(offset=offset), f"An offset of {problem.length(offset)} {why}."

    def _base(self, problem: Problem) -> float:
        wanted = problem["curvature_radius_limit"]
        if wanted and any(shock.order == 2 for shock in self.programme.shocks):
            raise ProblemError(
                f'base_radius = "auto": no size can meet curvature_radius_limit = {figure(wanted)}, because a jump in '
                "velocity leaves a corner on any cam. Use a law that starts and stops gently, or remove the limit.",
                "base_radius",
            )
        base = self.smallest(problem, exact=True)
        if base is None:
            sizes = np.geomspace(self.floor(problem), limits.LONGEST_MM / problem.mm, 500).tolist()
            (_, limit), nearest = min((self.excess(problem.changed(base_radius=size)), size) for size in sizes)
            mend = (
                "Change the arm or its pivot, lengthen the strokes"
                if problem.follower.swings
                else "Lengthen the strokes"
            )
            raise ProblemError(
                f'base_radius = "auto": no size keeps every limit. The nearest, {problem.length(nearest)}, still '
                f"fails {limit}. {mend}, or ease the limit.",
                "base_radius",
            )
        if base <= self.floor(problem) * (1 + 1e-9):
            raise ProblemError(
                'base_radius = "auto": every size keeps the limits, so none is the smallest. Give a '
                "curvature_radius_limit or a shaft_diameter, or a base radius.",
                "base_radius",
            )
        return base


def _edge(over: Callable[[float], float], bad: float, good: float, rounds: int) -> float:
    for _ in range(rounds if bad != good else 0):
        middle = (bad + good) / 2
        bad, good = (bad, middle) if over(middle) <= 0 else (middle, good)
    return good


def _minimum(cost: Callable[[float], float], a: float, b: float, rounds: int) -> float:
    """By golden section. scipy would take longer to import than a whole sheet takes to draw."""
    c, d = b - _GOLDEN * (b - a), a + _GOLDEN * (b - a)
    at_c, at_d = cost(c), cost(d)
    for _ in range(rounds):
        if at_c <= at_d:
            b, d, at_d = d, c, at_c
            at_c = cost(c := b - _GOLDEN * (b - a))
        else:
            a, c, at_c = c, d, at_d
            at_d = cost(d := a + _GOLDEN * (b - a))
    return c if at_c <= at_d else d


def rounded(value: float, way: Callable[[float], int]) -> float:
    """To three figures, up or down."""
    unit = 10 ** (math.floor(math.log10(value)) - 2)
    return float(way(value / unit) * unit)
