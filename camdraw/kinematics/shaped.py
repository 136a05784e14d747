"""From shape to motion, exactly, for a contour of arcs and straight lines."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from camdraw.kinematics.geometry import Arc, Array, Line, bearing, flatten, polar
from camdraw.kinematics.placing import check_pivot, check_shaft, place_follower
from camdraw.kinematics.programme import Extreme, Programme, Segment
from camdraw.kinematics.rig import Rig
from camdraw.kinematics.smooth import fit
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.surface import TOLERANCE_MM, Surface, distinct, envelope
from camdraw.problem.errors import ProblemError
from camdraw.problem.model import Problem
from camdraw.problem.words import degrees, figure


@dataclass(frozen=True)
class _Stretch:
    """A piece of the contour on which the follower only rises, only returns, or rests."""

    name: str
    shape: Line | Arc
    rig: Rig

    def met(self, share: Array) -> tuple[Array, Array]:
        """The cam angle, counted from the stretch's start, and the lift as the tip touches these points."""
        shares = np.concatenate([[0.0], share])
        points = self.shape.at(shares)
        if isinstance(self.shape, Arc):
            normals = (points - self.shape.centre) / self.shape.radius
        else:
            normals = np.full(len(points), 1j * self.rig.turn * self.shape.direction)
        angles, lifts = self.rig.meeting(points, normals)
        return (angles[1:] - angles[0] + 1e-6) % 360 - 1e-6, lifts[1:]

    def lift_at(self, angles: Array) -> Array:
        low, high = np.zeros(len(angles)), np.ones(len(angles))
        for _ in range(54):
            middle = (low + high) / 2
            short = self.met(middle)[0] < angles
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        return self.met(low)[1]

    @property
    def rests(self) -> bool:
        return isinstance(self.shape, Arc) and abs(self.shape.centre) < 1e-12 * self.shape.radius


def solve_from_shape(
    problem: Problem, contour: Sequence[tuple[str, Line | Arc]], found: Mapping[str, float]
) -> Solution:
    """The motion that a convex contour gives. Its named pieces run anticlockwise from where lift begins."""
    base = abs(contour[0][1].start)
    rig = place_follower(problem, base)
    check_shaft(problem, base)
    # The follower goes round against the rotation, and cam angle 0 is where it meets the first point.
    shapes = [shape if rig.turn < 0 else shape.flipped() for _, shape in contour]
    first = np.array([shapes[0].start])
    turned = polar(1, rig.turn * float(rig.meeting(first, first / base)[0][0]))
    placed = [(name, shape.moved(turned)) for (name, _), shape in zip(contour, shapes, strict=True)]
    stretches = [
        _Stretch(name, part, rig) for name, shape in placed for part in _monotonic(shape) if part.length > 1e-9 * base
    ]
    points = distinct(
        np.concatenate([flatten(shape, TOLERANCE_MM / problem.mm) for _, shape in placed]), TOLERANCE_MM / problem.mm
    )
    check_pivot(problem, rig, float(np.abs(points).max()))
    joints = [0.0, *itertools.accumulate(_span(problem, stretch) for stretch in stretches)]
    joints = [*(round(joint, 11) for joint in joints[:-1]), 360.0]
    programme = Programme.of(list(_segments(stretches, joints, base)))
    bends = (Extreme(s.shape.radius, at) for s, at in zip(stretches, joints, strict=False) if isinstance(s.shape, Arc))
    surface = Surface(
        "profile", rig, points, envelope(rig, programme, problem.mm)[1], min(bends, key=lambda e: e.value)
    )
    sizes = {"base_radius": base, "prime_radius": base + rig.tip.radius, **found}
    solution = Solution(problem, programme, (surface,), sizes)
    return replace(solution, notes=tuple(_junctions(solution, stretches, joints)))


def _monotonic(shape: Line | Arc) -> list[Line | Arc]:
    """An arc is cut where its normal passes through O: there the follower turns back."""
    if isinstance(shape, Line) or abs(shape.centre) < 1e-12 * shape.radius:
        return [shape]
    first = (bearing(shape.centre) - shape.first) * np.sign(shape.sweep) % 180
    cuts = [angle / abs(shape.sweep) for angle in (first, first + 180) if 1e-7 < angle < abs(shape.sweep) - 1e-7]
    return [shape.part(a, b) for a, b in itertools.pairwise([0.0, *cuts, 1.0])]


def _span(problem: Problem, stretch: _Stretch) -> float:
    if stretch.rests and isinstance(stretch.shape, Arc):
        return abs(stretch.shape.sweep)
    angles = stretch.met(np.linspace(0, 1, 65))[0]
    if not np.isfinite(angles).all():
        why = f"cannot reach the {stretch.name}. Move its pivot or change its arm"
    elif isinstance(stretch.shape, Line) and np.ptp(angles) < 1e-5:
        why = f"would lie flat on the straight {stretch.name} and be struck. Use a roller, or a cam with curved flanks"
    elif np.diff(angles).min() <= 0:
        why = f"cannot follow the {stretch.name} smoothly. Use a roller, or move its pivot further off"
    else:
        return float(angles[-1])
    raise ProblemError(f'follower = "{problem.follower.name}" {why}.', "follower")


def _segments(stretches: list[_Stretch], joints: list[float], base: float) -> Iterator[Segment]:
    levels = [float(stretch.met(np.zeros(1))[1][0]) for stretch in stretches[1:]]
    levels = [0.0, *(round(level, 13) + 0.0 for level in levels), 0.0]
    kinds = [
        "dwell" if s.rests else "rise" if b > a else "return"
        for s, a, b in zip(stretches, levels, levels[1:], strict=False)
    ]
    for kind, group in itertools.groupby(range(len(stretches)), kinds.__getitem__):
        own = list(group)
        first, last = own[0], own[-1] + 1
        level, lift = levels[first], abs(levels[last] - levels[first])
        if kind == "dwell":
            yield Segment(kind, joints[first], joints[last], level, 0.0)
        else:
            yield _stroke(
                Segment(kind, joints[first], joints[last], level, lift), stretches[first:last], joints[first:last], base
            )


def _stroke(segment: Segment, stretches: list[_Stretch], starts: list[float], base: float) -> Segment:
    def share_done(u: Array) -> Array:
        angles = segment.start + u * segment.span
        index = int(np.searchsorted(starts, angles.mean(), side="right")) - 1  # a fit keeps to one stretch
        return np.asarray((stretches[index].lift_at(angles - starts[index]) - segment.level) / segment.lift)

    travel = abs(stretches[0].rig.guide.rate(stretches[0].rig.guide.start)) * segment.lift
    size = base + abs(stretches[0].rig.guide.carry(0j, 180)) * bool(stretches[0].rig.guide.spin)
    series = fit(
        share_done, [(start - segment.start) / segment.span for start in starts[1:]], 2e-15 * (2 + size / travel)
    )
    return replace(segment, curve=lambda u: series.at(u) * segment.lift, breaks=series.breaks)


def _junctions(solution: Solution, stretches: list[_Stretch], joints: list[float]) -> Iterator[str]:
    """Both values, where one curve meets the next in the middle of a stroke."""
    ends = {segment.start for segment in solution.programme.segments}
    for before, after, angle in zip(stretches, stretches[1:], joints[1:], strict=False):
        if angle not in ends:
            motion = solution.programme.at(angle + np.array([-1e-7, 1e-7]))
            v, a = ([figure(each) for each in motion[k] * solution.rate_factor(k)] for k in (1, 2))
            yield (
                f"The {before.name} meets the {after.name} at {degrees(angle)}: velocity {v[0]} "
                f"{solution.rate_unit(1)}; "
                f"acceleration {a[0]} on the {before.name} and {a[1]} {solution.rate_unit(2)} on the {after.name}."
            )
