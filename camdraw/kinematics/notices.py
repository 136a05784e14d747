"""What is wrong with a cam, and what to change."""

from collections.abc import Iterator

from camdraw.kinematics.rig import Flat
from camdraw.kinematics.solution import Notice, Solution
from camdraw.problem.words import degrees, figure, listed


def notices(solution: Solution) -> list[Notice]:
    return [*_pressure(solution), *_curvature(solution), *_shocks(solution)]


def at(angle: float) -> str:
    return f"at {degrees(round(angle, 1) % 360)}"


def _pressure(solution: Solution) -> Iterator[Notice]:
    over = [s for s in solution.programme.segments if solution.steepest[s].value > solution.pressure_limit(s) + 1e-4]
    over = [segment for segment in over if segment.kind != "dwell"] or over
    if not over:
        return
    worst = max(over, key=lambda s: solution.steepest[s].value - solution.pressure_limit(s))
    peak = solution.steepest[worst]
    others = [f"the {segment.name}" for segment in over if segment is not worst]
    also = f" (so does {listed(others)})" if len(others) == 1 else f" (so do {len(others)} more)" * bool(others)
    yield Notice(
        "pressure-angle",
        f"The pressure angle reaches {peak.value:.1f}° {at(peak.angle)}: the {worst.name} passes the limit of "
        f"{degrees(solution.pressure_limit(worst))}{also}, and the follower may jam. "
        f"Enlarge the cam or give the {worst.name} a longer span.",
    )


def _curvature(solution: Solution) -> Iterator[Notice]:
    problem = solution.problem
    corners = any(shock.order == 2 for shock in solution.programme.shocks)
    smaller = "" if isinstance(solution.rig.tip, Flat) else ", or use a smaller tip"
    for surface, loss in solution.losses.items():
        mend = (
            "No size of cam cures a jump in velocity: use a law that starts and stops gently."
            if corners
            else f"Enlarge the cam{smaller}."
        )
        yield Notice(
            "undercut",
            f"The {surface.name} is undercut: the cam that can be cut loses {problem.lift(float(f'{loss.value:.3g}'))} "
            f"of the motion {at(loss.angle)}. {mend}",
        )
    radius, limit = solution.least_radius, problem["curvature_radius_limit"]
    if not solution.undercut and radius.value < limit * (1 - 1e-6):
        yield Notice(
            "curvature",
            f"The least radius of curvature, {problem.length(radius.value)} {at(radius.angle)}, is under the limit "
            f"of {figure(limit)}. Enlarge the cam{smaller}.",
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
