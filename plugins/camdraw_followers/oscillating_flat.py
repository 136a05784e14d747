"""A flat face on a pivoted arm."""

import math

from camdraw.plugin import (
    PIVOT_KEYS,
    Board,
    Flat,
    Follower,
    Inversion,
    Key,
    Pivot,
    Problem,
    ProblemError,
    figure,
    hookimpl,
    pivot_beside,
)


class OscillatingFlat(Follower):
    """A flat face that swings about a pivot. Its lift is in degrees."""

    name = "oscillating-flat"
    title = "oscillating flat face"
    aliases = ("oscillating flat face", "oscillating flat faced", "swinging flat", "pivoted flat", "finger")
    keys = (
        Key(
            "face_offset",
            "length",
            "From the pivot to the face, positive away from the cam",
            default=0.0,
            minimum=-math.inf,
        ),
        *PIVOT_KEYS,
    )
    swings = True

    def tip(self, problem: Problem) -> Flat:
        return Flat()

    def guide(self, problem: Problem, base_radius: float) -> Pivot:
        far, offset = problem["pivot_distance"], problem["face_offset"]
        if abs(base_radius - offset) >= far:
            raise ProblemError(
                f"pivot_distance = {figure(far)}: with face_offset = {figure(offset)} the face cannot reach the base "
                f"circle, R{figure(base_radius)}. Put the pivot further off than "
                f"{figure(max(base_radius, abs(base_radius - offset)))}.",
                "pivot_distance",
            )
        angle = math.asin((base_radius - offset) / far)
        return pivot_beside(problem, far * math.cos(angle), math.degrees(angle), offset)

    def construct(self, board: Board, cam: Inversion) -> None:
        self.positions(board, cam, cam.set_out())
        cam.profile(touching="face")


@hookimpl
def camdraw_followers() -> list[type[Follower]]:
    return [OscillatingFlat]
