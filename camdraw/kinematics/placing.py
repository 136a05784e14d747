"""Putting a follower on a cam, and solving a cam that is worked by its rim from the motion asked of it."""

import math

from camdraw.kinematics.programme import Programme, programme_of
from camdraw.kinematics.rig import Rig, Slide, Tip
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.surface import cut_surface
from camdraw.problem.errors import ProblemError, blaming
from camdraw.problem.model import Problem
from camdraw.problem.words import figure


def stroke_line(problem: Problem, prime_radius: float) -> float:
    """The x of a sliding follower's line of stroke, from `offset` and `offset_side`."""
    offset, side = problem.get("offset", 0.0), problem.get("offset_side")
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


def tip_of(problem: Problem) -> Tip:
    with blaming(problem.follower.name):
        return problem.follower.tip(problem)


def place_follower(problem: Problem, base_radius: float) -> Rig:
    with blaming(problem.follower.name):
        guide = problem.follower.guide(problem, base_radius)
    return Rig(tip_of(problem), guide, problem.turn)


def check_shaft(problem: Problem, least_radius: float) -> None:
    shaft = problem.get("shaft_diameter", 0)
    if shaft >= 2 * least_radius:
        raise ProblemError(
            f"shaft_diameter = {figure(shaft)} leaves no metal round it: the cam's least radius is "
            f"{problem.length(least_radius)}. Give a shaft under {figure(2 * least_radius)}, or a larger cam.",
            "shaft_diameter",
        )


def sized(problem: Problem, programme: Programme) -> tuple[Problem, tuple[str, ...]]:
    """The problem with a number for `base_radius`, and what there is to say about it."""
    if problem.get("base_radius") is not None:
        return problem, ()
    radius = tip_of(problem).radius
    if problem["prime_radius"] <= radius:
        raise ProblemError(
            f"prime_radius = {figure(problem['prime_radius'])} leaves no base circle under a tip of radius "
            f"{problem.length(radius)}. Give more than {figure(radius)}.",
            "prime_radius",
        )
    return problem.changed(base_radius=problem["prime_radius"] - radius), ()


def solve_from_motion(problem: Problem) -> Solution:
    """The rim that gives the follower the problem's motion."""
    programme = programme_of(problem)
    problem, notes = sized(problem, programme)
    base = problem["base_radius"]
    rig = place_follower(problem, base)
    check_shaft(problem, base)
    surface = cut_surface(rig, programme, problem.mm)
    return Solution(problem, programme, (surface,), {"prime_radius": base + rig.tip.radius}, notes)
