"""Files for CAD and the workshop."""

from camdraw.kinematics.solution import Solution

FORMATS = ("csv",)


def export(solution: Solution, ending: str) -> bytes:
    points = dict.fromkeys(f"{p.real + 0:.7f},{p.imag + 0:.7f}" for p in solution.surfaces[0].points.round(7))
    return "\n".join(["x,y", *points, ""]).encode()
