"""The internal cam: the roller runs inside a ring."""

from camdraw_cams._faced import FacedCam, need_roller

from camdraw.plugin import Cam, Problem, Solution, hookimpl, solve_from_motion


class Internal(FacedCam):
    """A ring whose inside pushes the roller towards the centre; a spring pushes it out."""

    name = "internal"
    title = "internal cam"
    aliases = ("ring",)

    def solve(self, problem: Problem) -> Solution:
        need_roller(problem)
        return solve_from_motion(problem, inside=True)


@hookimpl
def camdraw_cams() -> list[type[Cam]]:
    return [Internal]
