"""What is wrong with a cam, and the numbers that would cure it."""

import math
from collections.abc import Iterator

from camdraw.kinematics.programme import Extreme
from camdraw.kinematics.rig import Flat
from camdraw.kinematics.sizing import Sizer, rounded
from camdraw.kinematics.solution import Notice, Solution
from camdraw.problem import limits
from camdraw.problem.model import Problem
from camdraw.problem.words import degrees, figure, listed


def notices(solution: Solution) -> list[Notice]:
    return [*_pressure(solution), *_curvature(solution), *_shocks(solution), *_jump(solution), *solution.warnings]


def loss_in_words(problem: Problem, loss: Extreme) -> str:
    """Lost lift, to three figures."""
    return problem.lift(float(f"{loss.value:.3g}"))


def at(angle: float) -> str:
    return f"at {degrees(round(angle, 1) % 360)}"


def _larger(problem: Problem, sizer: Sizer) -> list[str]:
    base = problem["base_radius"]
    cure = sizer.first_fit(problem, "base_radius", base, limits.LONGEST_MM / problem.mm)
    if cure is None and problem.follower.swings:
        cure = sizer.first_fit(problem, "base_radius", base, base / 20)
    if cure is None:
        return []
    return [f"base_radius = {figure(rounded(cure * 1.0005, math.ceil) if cure > base else rounded(cure, math.floor))}"]


def _other_offset(problem: Problem, sizer: Sizer) -> list[str]:
    if "offset" not in problem.values or isinstance(problem.follower.tip(problem), Flat):
        return []
    free = problem.changed(offset_side=None)
    places = 1 - math.floor(math.log10(problem["base_radius"]))
    offset = round(sizer.best_offset(free, lambda each: sizer.excess(each)[0], 9), places) + 0.0
    if sizer.excess(free.changed(offset=offset))[0] > -1e-4:
        return []
    if not problem["offset_side"]:
        return [f"offset = {offset:g}"]
    return [f'offset = {abs(offset):g} with offset_side = "{"right" if offset * problem.turn > 0 else "left"}"']


def _smaller_tip(problem: Problem, sizer: Sizer) -> list[str]:
    radius = problem.follower.tip(problem).radius
    for key in problem.follower.keys:
        if radius and not key.instead_of and problem.get(key.name) == radius:
            cure = sizer.first_fit(problem, key.name, radius, radius / 10)
            return [f"{key.name} = {figure(rounded(cure * 0.999, math.floor))}"] if cure else []
    return []


def _cure(changes: list[str], otherwise: str) -> str:
    return f"Set {listed(changes, 'or')}." if changes else otherwise


def _pressure(solution: Solution) -> Iterator[Notice]:
    steepest, problem, sizer = solution.steepest, solution.problem, solution.sizer
    over = [s for s in solution.programme.segments if steepest[s].value > solution.pressure_limit(s) + 1e-4]
    over = [segment for segment in over if segment.kind != "dwell"] or over
    if not over:
        return
    worst = max(over, key=lambda s: steepest[s].value - solution.pressure_limit(s))
    others = [f"the {segment.name}" for segment in over if segment is not worst]
    also = f" (so does {others[0]})" if len(others) == 1 else f" (so do {len(others)} more)" * bool(others)
    changes = [*_larger(problem, sizer), *_other_offset(problem, sizer)] if sizer else []
    otherwise = f"No base radius cures it: change the follower's geometry or lengthen the {worst.name}."
    yield Notice(
        "pressure-angle",
        f"The pressure angle reaches {steepest[worst].value:.1f}° {at(steepest[worst].angle)}: the {worst.name} passes "
        f"the limit of {degrees(solution.pressure_limit(worst))}{also}, and the follower may jam. "
        + _cure(changes, otherwise if sizer else problem.cam.easing(solution)),
    )


def _curvature(solution: Solution) -> Iterator[Notice]:
    problem, sizer = solution.problem, solution.sizer
    radius, limit = solution.least_radius, problem["curvature_radius_limit"]
    if not solution.undercut and radius.value >= limit * (1 - 1e-6):
        return
    mend = problem.cam.easing(solution)
    if any(shock.order == 2 for shock in solution.programme.shocks):
        mend = "No size of cam cures a jump in velocity: use a law that starts and stops gently."
    elif sizer:
        lenient = problem.changed(pressure_angle_limit=90.0, return_pressure_angle_limit=None)
        mend = _cure([*_larger(lenient, sizer), *_smaller_tip(lenient, sizer)], "Lengthen the strokes.")
    for surface, loss in solution.losses.items():
        lost = loss_in_words(problem, loss)
        yield Notice(
            "undercut",
            f"The {surface.name} is undercut: the cam that can be cut loses {lost} of the motion "
            f"{at(loss.angle)}. {mend}",
        )
    if not solution.undercut:
        yield Notice(
            "curvature",
            f"The least radius of curvature, {problem.length(radius.value)} {at(radius.angle)}, is under the limit "
            f"of {figure(limit)}. {mend}",
        )


def _shocks(solution: Solution) -> Iterator[Notice]:
    angles = [degrees(shock.angle) for shock in solution.programme.shocks if shock.order == 2]
    if angles:
        where = listed(angles) if len(angles) <= 6 else f"{len(angles)} places"
        yield Notice(
            "shock",
            f"The velocity jumps at {where}, so the acceleration is infinite there. "
            "Run the cam slowly, or use a law that starts and stops gently.",
        )


def _jump(solution: Solution) -> Iterator[Notice]:
    forces, rpm = solution.forces, solution.problem["rpm"]
    if not (forces and forces.jump) or forces.jump.value >= (rpm or 1e-9):
        return
    if forces.snatch is not None:
        mend = "No spring can follow a jump in velocity: use a law that stops gently."
    elif forces.preload_needed:
        key = "preload_torque" if solution.problem.follower.swings else "preload"
        mend = (
            f"Set {key} = {figure(rounded(forces.preload_needed, math.ceil))} ({forces.load_unit}), or run it slower."
        )
    else:
        mend = "Give it a spring with a preload."
    speed = f"above {figure(forces.jump.value)} rpm" if forces.jump.value else "at any speed"
    yield Notice("jump", f"The follower leaves the cam {at(forces.jump.angle)} {speed}. {mend}")
