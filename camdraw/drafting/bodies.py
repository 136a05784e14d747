"""The follower as a solid, and the frame that guides it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from camdraw.drafting.board import instrument_for
from camdraw.drafting.marks import Entry, Ground, Mark
from camdraw.kinematics.geometry import Arc, Curve, Line, Point, Shape, dot, polyline, unit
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
    pivot: Point | None = None  # of a follower that swings

    def stem(self, foot: float) -> Curve:
        """The stem from the height `foot`, open at the bottom."""
        left, right = self.stem_x - self.half_width, self.stem_x + self.half_width
        return polyline(left + 1j * foot, left + 1j * self.top, right + 1j * self.top, right + 1j * foot)


def plain_body(rig: Rig, fit: Fit) -> list[Shape]:
    """A body that suits any tip."""
    half = fit.half_width
    if fit.pivot is not None:
        return _arm(rig, fit, fit.pivot)
    if isinstance(rig.tip, Flat):
        left = min(fit.face[0], fit.stem_x - 2 * half) - 2 * fit.mm
        right = max(fit.face[1], fit.stem_x + 2 * half) + 2 * fit.mm
        thick = 2.5j * fit.mm
        return [fit.stem(thick.imag), polyline(left, right, right + thick, left + thick, closed=True)]
    if fit.radius:
        return [fit.stem(math.sqrt(fit.radius**2 - half**2)), Arc(0j, fit.radius)]
    return [Curve(np.append(fit.stem(3 * half).points, 0), closed=True)]


def _arm(rig: Rig, fit: Fit, pivot: Point) -> list[Shape]:
    half, way, boss = fit.half_width, math.copysign(1, pivot.real), [Arc(pivot, 4 * fit.mm), Arc(pivot, 1.5 * fit.mm)]
    if not isinstance(rig.tip, Flat):
        root = way * math.sqrt(max(fit.radius**2 - half**2, 0)) if fit.radius else way * 3 * half
        hub = pivot - way * math.sqrt(boss[0].radius ** 2 - half**2)
        bar = polyline(root + 1j * half, hub + 1j * half, hub - 1j * half, root - 1j * half)
        return [bar, Arc(0j, fit.radius) if fit.radius else polyline(bar.start, 0, bar.end), *boss]
    # The face runs from beyond the furthest contact back to the pivot, and a crank joins the two.
    tip, thick = -way * (max(-way * reach for reach in fit.face) + 4 * fit.mm), 3j * fit.mm
    near, far = pivot.real - way * half, pivot.real + way * half
    hub = 1j * math.copysign(max(0, abs(pivot.imag) - math.sqrt(boss[0].radius ** 2 - half**2)), pivot.imag)
    crank = polyline(near, near + hub, far + hub, far, closed=True)
    return [crank, polyline(tip, far, far + thick, tip + thick, closed=True), *boss]


def follower_parts(solution: Solution, rig: Rig, mm: float, running: bool) -> tuple[list[Shape], list[Entry]]:
    """The follower's shapes at lift 0, and its guide. On a sheet a stem is drawn short, as textbooks do."""
    guide, lift, follower = rig.guide, solution.programme.lift, solution.problem.follower
    radius, turn = rig.tip.radius, guide.facing / 1j
    half = min(2.5 * mm, 0.6 * radius or math.inf)
    fit = Fit(mm, radius, half, 0, 0, _reach(solution, rig))
    frame: list[Entry]
    if isinstance(guide, Slide):
        # A follower on the far side of the cam comes nearer as the lift grows.
        away = dot(guide.direction, guide.facing) > 0
        resting = float(solution.programme.at(np.zeros(1))[0, 0])
        head = follower.head_room(radius, mm)
        bush = lift * away + head + 4 * mm if running else max(resting * away + head + 11 * mm, lift * away - 13 * mm)
        travel = (0 if running else -resting) if away else (lift if running else resting)
        fit = replace(fit, stem_x=guide.stem, top=bush + 12 * mm + travel)
        wall = Line(-half - 0.6 * mm + 1j * bush, -half - 0.6 * mm + 1j * (bush + 8 * mm))
        walls = (wall, Line(-wall.end.conjugate(), -wall.start.conjugate()))
        frame = [Ground(each.moved(1, guide.stem).moved(turn, guide.start)) for each in walls]
    else:
        fit = replace(fit, pivot=(guide.centre - guide.start) / turn)
        # The bracket stands on the side of the pivot that is away from the cam.
        bracket = polyline(2.6 + 3j, 9 + 5j, 9 - 5j, 2.6 - 3j).moved(mm * unit(guide.centre), guide.centre)
        foot = Line(9 + 7j, 9 - 7j).moved(mm * unit(guide.centre), guide.centre)
        frame = [Mark(bracket, "part", "rule"), Ground(foot)]
    with blaming(follower.name):
        return [shape.moved(turn, guide.start) for shape in follower.body(rig, fit)], frame


def _reach(solution: Solution, rig: Rig) -> tuple[float, float]:
    angles, motion = solution.programme.samples
    contact = rig.touch(angles, motion)
    facing = (
        contact.normal if isinstance(rig.tip, Flat) else rig.to_cam(rig.guide.facing, angles) - rig.to_cam(0j, angles)
    )
    sideways = dot(contact.point - contact.pitch, -1j * facing)
    return float(sideways.min()), float(sideways.max())


def lifted(shape: Shape, rig: Rig, lift: float) -> Shape:
    """A shape of the follower, moved as the follower lifts."""
    shift = complex(rig.guide.carry(0j, lift))
    return shape.moved(complex(rig.guide.carry(1 + 0j, lift)) - shift, shift)


def follower_at_rest(solution: Solution, rig: Rig, mm: float, whole: bool = False) -> list[Entry]:
    """The follower at position 0, with its guide."""
    shapes, frame = follower_parts(solution, rig, mm, running=whole)
    lift = float(solution.programme.at(np.zeros(1))[0, 0])
    return [*(Mark(lifted(shape, rig, lift), "part", instrument_for(shape)) for shape in shapes), *frame]
