"""A surface that passes under the follower in a straight line, and repeats: a development."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from camdraw.kinematics.geometry import Array, area, polar, xy
from camdraw.kinematics.placing import tip_of
from camdraw.kinematics.programme import Extreme, Programme, programme_of
from camdraw.kinematics.rig import Flat, Pivot, Rig, Slide
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.surface import RIDE, Surface, envelope, ride, tightest, trim
from camdraw.problem.errors import ProblemError
from camdraw.problem.model import Problem
from camdraw.problem.words import figure


@dataclass(frozen=True)
class Track(Rig):
    """The cam moves to the left by `length` in one turn. The trace point starts at the origin."""

    length: float = 1.0

    def to_cam(self, points: Any, angles: Any) -> Any:
        return points + self.length * np.asarray(angles) / 360

    def _relative(self, trace: Array, speed: Array, bend: Array) -> tuple[Array, Array]:
        return speed + self.length / math.tau + 0 * trace, bend + 0 * trace

    def _seen(self, angles: Array) -> tuple[Any, Any]:
        return self.to_cam(0j, angles), np.ones(len(angles))

    def meeting(self, points: Array, normals: Array) -> tuple[Array, Array]:
        centres, guide = points + self.tip.radius * normals, self.guide
        lift = centres.imag
        if isinstance(guide, Pivot):
            with np.errstate(invalid="ignore"):
                lift = np.degrees(np.arcsin((centres - guide.centre).imag / guide.length)) - guide.angle
        return (centres - guide.carry(guide.start, lift)).real * 360 / self.length % 360, lift


class Wall(Surface):
    """Its points run from x = 0 to the track's length."""

    @cached_property
    def _ridden(self) -> Array:
        return ride(
            self.rig, self.filled(self.points.imag.min() - 1 if self.rig.side > 0 else self.points.imag.max() + 1), RIDE
        )

    def filled(self, y: float) -> Array:
        """The outline of the metal between the wall and a level edge."""
        return np.append(self.points, self.points[[-1, 0]].real + 1j * y)

    def loops(self) -> list[Array]:
        return [loop for loop in super().loops() if np.abs(np.diff(loop)).max() < np.ptp(self.points.real) / 2]


def cut_wall(rig: Track, programme: Programme, mm: float, name: str) -> Wall:
    import shapely

    points, pitch = envelope(rig, programme, mm)
    radius = tightest(rig, programme)
    # Three turns of it, closed far behind the metal, so that a loop at the seam is trimmed like any other.
    turns = np.concatenate([points[:-1] + rig.length * turn for turn in (-1, 0, 1)])
    behind = 1j * (points.imag.mean() - rig.side * (2 * np.ptp(points.imag) + 4 * rig.tip.radius + rig.length))
    metal = trim(
        np.append(turns, turns[[-1, 0]].real + behind), rig.length / 2 + behind + 1j * rig.side * rig.length / 2
    )
    clipped = shapely.clip_by_rect(shapely.Polygon(xy(metal)), 0, -1e9, rig.length, 1e9)
    ring = shapely.get_coordinates(max(shapely.get_parts(clipped), key=shapely.area).exterior)[:-1] @ [1, 1j]
    ring = ring if area(ring) * rig.side < 0 else ring[::-1]
    far = np.abs(ring.imag - behind.imag) < 1e-9 * rig.length
    wall = np.roll(ring, -int(np.argmax(~far & np.roll(far, 1))))[: -int(far.sum())]
    folded = points if radius.value < -1e-9 else None
    return Wall(name, rig, wall, pitch, Extreme(max(radius.value, 0.0), radius.angle), folded)


def solve_on_track(problem: Problem, length: float, walls: Mapping[str, int]) -> Solution:
    """The development that gives the problem's motion. Each named wall is under the follower (+1) or over it (−1)."""
    programme, tip, arm = programme_of(problem), tip_of(problem), problem.get("arm_length")
    if isinstance(tip, Flat):
        raise ProblemError(
            f'follower = "{problem.follower.name}": a flat face would bridge the slopes of a {problem.cam.called()}. '
            "Use a roller.",
            "follower",
        )
    # An arm lies along the track in the middle of its swing.
    guide = Pivot(-polar(arm, -programme.lift / 2), arm, -programme.lift / 2, 1) if arm else Slide(0j)
    motion = programme.samples[1]
    if (guide.rate(guide.carry(guide.start, motion[0])) * motion[1]).real.min() < -0.9 * length / math.tau:
        raise ProblemError(
            f"arm_length = {figure(arm)}: the arm would carry its roller back along the track. Lengthen the strokes, "
            "or give less swing.",
            "arm_length",
        )
    surfaces = tuple(
        cut_wall(Track(tip, guide, 1, side, length), programme, problem.mm, name) for name, side in walls.items()
    )
    return Solution(problem, programme, surfaces, {}, positive=len(walls) > 1)
