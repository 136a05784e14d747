"""The sliding roller: the profile is the envelope of the rollers on the pitch curve."""

from camdraw.plugin import ROLLER_KEYS, SLIDE_KEYS, Board, Follower, Inversion, Problem, Round, hookimpl


class Roller(Follower):
    """A roller on a sliding stem."""

    name = "roller"
    aliases = ("translating roller", "reciprocating roller")
    tip_name = "roller"
    keys = (*ROLLER_KEYS, *SLIDE_KEYS)

    def tip(self, problem: Problem) -> Round:
        return Round(problem["roller_radius"])

    def construct(self, board: Board, cam: Inversion) -> None:
        places = cam.set_out()
        cam.pitch_curve()
        self.positions(board, cam, places)
        cam.profile(touching="roller")


@hookimpl
def camdraw_followers() -> list[type[Follower]]:
    return [Roller]
