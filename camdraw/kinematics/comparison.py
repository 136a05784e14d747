"""A problem's strokes under every law."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from camdraw.kinematics.answers import Row, answers, smoothness
from camdraw.kinematics.programme import RATES
from camdraw.kinematics.solution import Solution
from camdraw.problem.errors import ProblemError
from camdraw.problem.keys import AUTO
from camdraw.problem.model import Problem
from camdraw.problem.words import capital, figure, listed


@dataclass(frozen=True)
class Comparison:
    problem: Problem
    solved: dict[str, Solution]
    left_out: dict[str, str]  # each with the reason

    def rows(self) -> list[Row]:
        first = next(iter(self.solved.values()))
        sized = self.problem.get("base_radius") == AUTO
        rates = (f"{capital(RATES[order])}, {first.rate_unit(order)}" for order in (1, 2, 3))
        rows: list[Row] = [("Law", *rates, "Pressure angle", *["Base radius"] * sized, "Least radius", "Smoothness")]
        for name, solution in self.solved.items():
            radius = "undercut" if solution.undercut else figure(solution.least_radius.value)
            base = [figure(solution.problem["base_radius"])] if sized else []
            peaks = (_peak(solution, order) for order in (1, 2, 3))
            rows.append(
                (name, *peaks, f"{solution.pitch_point.value:.1f}°", *base, radius, smoothness(solution.programme))
            )
        return rows

    def data(self) -> dict[str, Any]:
        laws = [{"law": name, "smoothness": smoothness(s.programme), **answers(s)} for name, s in self.solved.items()]
        return {"laws": laws, "left_out": [{"law": name, "reason": why} for name, why in self.left_out.items()]}


def _peak(solution: Solution, order: int) -> str:
    peak = max(stroke.peak(order) for stroke in solution.programme.strokes) * solution.rate_factor(order)
    joints = {segment.start for segment in solution.programme.segments}
    shocks = (shock for shock in solution.programme.shocks if shock.order <= order)
    places = sorted({"at the ends" if shock.angle in joints else "inside" for shock in shocks})
    return "; ".join([figure(peak)] * bool(peak or not places) + [f"∞ {listed(places)}"] * bool(places))


def compare(problem: Problem, solve: Callable[[Problem], Solution]) -> Comparison:
    """Each law takes its default options, unless the problem gives it others."""
    if not problem.moves:
        raise ProblemError(
            f'cam = "{problem.cam.name}" has no motion laws to compare. Give a cam with a motion.', "cam"
        )
    solved, left_out = {}, {}
    for law in problem.catalogue.laws:
        own = next((move.options for move in problem.moves if move.law is law), None)
        options = own or {key.name: key.default for key in law.keys}
        if needed := [key.name for key in law.keys if key.required and options[key.name] is None]:
            left_out[law.name] = f"it needs {listed(needed)}=..."
            continue
        moves = tuple(replace(m, law=law, options=options) if m.law not in (None, law) else m for m in problem.moves)
        try:
            solved[law.name] = solve(replace(problem, moves=tuple(replace(m, text="") for m in moves)))
        except ProblemError as error:
            left_out[law.name] = str(error).removeprefix('motion "": ')
    if not solved:
        solve(problem)
    return Comparison(problem, solved, left_out)
