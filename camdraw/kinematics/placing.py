"""Putting a follower on a cam, and solving a cam that is worked by its rim from the motion asked of it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from camdraw.kinematics.geometry import bearing, polar
from camdraw.kinematics.programme import Programme, programme_of
from camdraw.kinematics.rig import Flat, Pivot, Rig, Slide, Tip
from camdraw.kinematics.sizing import Sizer
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.surface import cut_surface
from camdraw.problem.errors import ProblemError, blaming
from camdraw.problem.keys import AUTO
from camdraw.problem.model import Problem
from camdraw.problem.words import degrees, figure

Surfaces = Callable[[Rig, Programme], Mapping[str, Rig]]


def stroke_line(problem: Problem, prime_radius: float) -> float:
    """The x of a sliding follower's line of stroke, from `offset` and `offset_side`."""
    offset, side = problem.get("offset", 0.0), problem.get("offset_side")
    if offset == AUTO:
        raise ProblemError(
            f'offset = "auto": a {problem.cam.called()} is not sized by camdraw. Give a length.', "offset"
        )
    if side and offset < 0:
        raise ProblemError(
            f'offset = {figure(offset)} with offset_side = "{side}" says the side twice. Make the offset positive.',
            "offset",
        )
    if abs(offset) >= prime_radius * (1 - 1e-6):
        raise ProblemError(
            f"offset = {figure(offset)}: the line of stroke misses the prime circle, of radius "
            f"{problem.length(prime_radius)}. Give a smaller offset or a larger base_radius.",
            "offset",
        )
    return float(offset * {"left": -1, "right": 1, None: problem.turn}[side])


def slide_above(problem: Problem, prime_radius: float) -> Slide:
    """The guide of a follower that stands above the cam with its trace point on the prime circle."""
    x = stroke_line(problem, prime_radius)
    return Slide(complex(x, math.sqrt(prime_radius**2 - x**2)))


def pivot_beside(problem: Problem, length: float, angle: float, offset: float = 0.0) -> Pivot:
    """The guide of an arm that lies `angle` degrees above the line from its pivot to the cam's centre."""
    far = problem["pivot_distance"]
    if problem["pivot_side"] == "left":
        return Pivot(complex(-far), length, angle, 1, offset)
    return Pivot(complex(far), length, 180 - angle, -1, offset)


def check_swing(rig: Rig, programme: Programme) -> None:
    """Refuse a swing that no cam can give to this arm."""
    guide, flat = rig.guide, isinstance(rig.tip, Flat)
    if not isinstance(guide, Pivot):
        return
    most = (90 if flat else 180) - guide.sense * bearing(polar(1, guide.angle) / -guide.centre)
    if programme.lift >= most - 0.01:
        raise ProblemError(
            f"motion: the arm cannot reach a swing of {degrees(programme.lift)}; after {degrees(most)} it would come "
            "back towards the cam. Give less swing, or a larger pivot_distance.",
            "motion",
        )
    if flat and (programme.samples[1][1] * guide.spin * rig.turn).max() > 0.98:
        raise ProblemError(
            "motion: the face would swing as fast as the cam turns, and no profile can touch it then. "
            "Give its strokes longer spans or less swing.",
            "motion",
        )


def check_pivot(problem: Problem, rig: Rig, largest_radius: float) -> None:
    if isinstance(rig.guide, Pivot) and abs(rig.guide.centre) <= largest_radius:
        raise ProblemError(
            f"pivot_distance = {figure(abs(rig.guide.centre))} puts the pivot inside the cam's largest radius, "
            f"{problem.length(largest_radius)}, so the cam would strike it. Move the pivot out, or give less swing.",
            "pivot_distance",
        )


def tip_of(problem: Problem) -> Tip:
    with blaming(problem.follower.name):
        return problem.follower.tip(problem)


def place_follower(problem: Problem, base_radius: float) -> Rig:
    with blaming(problem.follower.name):
        guide = problem.follower.guide(problem, base_radius)
    return Rig(tip_of(problem), guide, problem.turn)


def check_shaft(problem: Problem, least_radius: float) -> None:
    shaft = problem.get("shaft_diameter", 0)
    if shaft >= 2 * least_radius * (1 - 1e-9):
        raise ProblemError(
            f"shaft_diameter = {figure(shaft)} leaves no metal round it: the cam's least radius is "
            f"{problem.length(least_radius)}. Give a shaft under {figure(2 * least_radius)}, or a larger cam.",
            "shaft_diameter",
        )


def _with_base_radius(problem: Problem, side: int) -> Problem:
    if problem.get("base_radius") is not None:
        return problem
    radius = tip_of(problem).radius
    if problem["prime_radius"] <= radius:
        raise ProblemError(
            f"prime_radius = {figure(problem['prime_radius'])} leaves no room for a tip of radius "
            f"{problem.length(radius)}. Give more than {figure(radius)}.",
            "prime_radius",
        )
    return problem.changed(base_radius=problem["prime_radius"] - side * radius)


def _place_inside(problem: Problem) -> Rig:
    """With the metal outside it, the tip is a diameter nearer to O than it would be on a rim."""
    width = 2 * tip_of(problem).radius
    if problem["base_radius"] <= width:
        raise ProblemError(
            f"base_radius = {figure(problem['base_radius'])} leaves no room inside for a tip {problem.length(width)} "
            f"across. Give more than {figure(width)}.",
            "base_radius",
        )
    check_shaft(problem, problem["base_radius"] - width)
    return replace(place_follower(problem, problem["base_radius"] - width), side=-1)


def solve_from_motion(problem: Problem, surfaces: Surfaces | None = None, inside: bool = False) -> Solution:
    """The cam that gives the problem's motion, with the follower on its rim or `inside` it.

    For a cam with several surfaces, `surfaces` names each, with the follower that runs on it.
    """
    programme, side = programme_of(problem), -1 if inside else 1

    def rigs(sized: Problem) -> Mapping[str, Rig]:
        first = _place_inside(sized) if inside else place_follower(sized, sized["base_radius"])
        check_swing(first, programme)
        return surfaces(first, programme) if surfaces else {"profile": first}

    sizer = Sizer(programme, lambda sized: list(rigs(sized).values()))
    problem, notes = sizer.sized(_with_base_radius(problem, side))
    cut = tuple(cut_surface(rig, programme, problem.mm, name) for name, rig in rigs(problem).items())
    check_shaft(problem, min(float(abs(surface.points).min()) for surface in cut))
    check_pivot(problem, cut[0].rig, max(float(abs(surface.points).max()) for surface in cut))
    found = {"prime_radius": problem["base_radius"] + side * cut[0].rig.tip.radius}
    return Solution(problem, programme, cut, found, notes, positive=len(cut) > 1, sizer=sizer)
