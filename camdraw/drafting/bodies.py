"""The follower as a solid, and the frame that guides it."""

import math
from dataclasses import dataclass

import numpy as np

from camdraw.drafting.board import instrument_for
from camdraw.drafting.marks import Entry, Ground, Mark
from camdraw.kinematics.geometry import Arc, Curve, Line, Shape, polyline
from camdraw.kinematics.rig import Flat, Rig, Slide
from camdraw.kinematics.solution import Solution
from camdraw.problem.errors import blaming


@dataclass(frozen=True)
class Fit:
    """Sizes for a follower's body. Its own frame has the trace point at 0 and +y away from the cam."""

    mm: float  # the real length of a millimetre of paper
    radius: float  # of the tip
    half_width: float  # of the stem
    stem_x: float
    top: float  # of the stem
    face: tuple[float, float]  # how far left and right of the trace point the cam touches

    def stem(self, foot: float) -> Curve:
        """The stem from the height `foot`, open at the bottom."""
        left, right = self.stem_x - self.half_width, self.stem_x + self.half_width
        return polyline(left + 1j * foot, left + 1j * self.top, right + 1j * self.top, right + 1j * foot)


def plain_body(rig: Rig, fit: Fit) -> list[Shape]:
    """A body that suits any tip."""
    half = fit.half_width
    if isinstance(rig.tip, Flat):
        left = min(fit.face[0], fit.stem_x - 2 * half) - 2 * fit.mm
        right = max(fit.face[1], fit.stem_x + 2 * half) + 2 * fit.mm
        thick = 2.5j * fit.mm
        return [fit.stem(thick.imag), polyline(left, right, right + thick, left + thick, closed=True)]
    if fit.radius:
        return [fit.stem(math.sqrt(fit.radius**2 - half**2)), Arc(0j, fit.radius)]
    return [Curve(np.append(fit.stem(3 * half).points, 0), closed=True)]


def follower_parts(solution: Solution, rig: Rig, mm: float, running: bool) -> tuple[list[Shape], list[Entry]]:
    """The follower's shapes at lift 0, and its guide. On a sheet the stem is drawn short, as textbooks do."""
    guide, lift = rig.guide, solution.programme.lift
    assert isinstance(guide, Slide)
    resting = float(solution.programme.at(np.zeros(1))[0, 0])
    radius = rig.tip.radius
    half = min(2.5 * mm, 0.6 * radius or math.inf)
    head = solution.problem.follower.head_room(radius, mm)
    bush = lift + head + 4 * mm if running else max(resting + head + 11 * mm, lift - 13 * mm)
    top = bush + 12 * mm - (0 if running else resting)
    fit = Fit(mm, radius, half, guide.stem, top, _reach(solution, rig))
    with blaming(solution.problem.follower.name):
        own = solution.problem.follower.body(rig, fit)
    turn = guide.facing / 1j
    walls = [
        Line(guide.stem + side * (half + 0.6 * mm) + 1j * a, guide.stem + side * (half + 0.6 * mm) + 1j * b)
        for side, a, b in ((-1, bush, bush + 8 * mm), (1, bush + 8 * mm, bush))
    ]
    return [shape.moved(turn, guide.start) for shape in own], [Ground(w.moved(turn, guide.start)) for w in walls]


def _reach(solution: Solution, rig: Rig) -> tuple[float, float]:
    if solution.face:
        return solution.face
    angles, motion = solution.programme.samples
    contact = rig.touch(angles, motion)
    sideways = (rig.from_cam(contact.point - contact.pitch, angles) * 1j / rig.guide.facing).real
    return float(sideways.min()), float(sideways.max())


def lifted(shape: Shape, rig: Rig, lift: float) -> Shape:
    """A shape of the follower, moved as the follower lifts."""
    shift = complex(rig.guide.carry(0j, lift))
    return shape.moved(complex(rig.guide.carry(1 + 0j, lift)) - shift, shift)


def follower_at_rest(solution: Solution, rig: Rig, mm: float) -> list[Entry]:
    """The follower at position 0, with its guide."""
    shapes, frame = follower_parts(solution, rig, mm, running=False)
    lift = float(solution.programme.at(np.zeros(1))[0, 0])
    return [*(Mark(lifted(shape, rig, lift), "part", instrument_for(shape)) for shape in shapes), *frame]
