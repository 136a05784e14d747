"""The spherical face: a roller that does not turn, of which only an arc is there."""

import math
from collections.abc import Sequence

from camdraw.plugin import (
    SLIDE_KEYS,
    Arc,
    Board,
    Fit,
    Follower,
    Inversion,
    Key,
    Place,
    Problem,
    Rig,
    Round,
    Shape,
    bearing,
    figure,
    hookimpl,
    polyline,
)


class SphericalFace(Follower):
    """A domed face on a sliding stem. Its trace point is the centre of the dome."""

    name = "spherical"
    title = "spherical face"
    aliases = ("spherical face", "spherical faced", "domed", "curved face")
    keys = (Key("face_radius", "length", "Radius of the spherical face", required=True, example=20), *SLIDE_KEYS)

    def tip(self, problem: Problem) -> Round:
        return Round(problem["face_radius"])

    def head_room(self, radius: float, mm: float) -> float:
        return 3 * mm

    def body(self, rig: Rig, fit: Fit) -> list[Shape]:
        half = _half_angle(math.degrees(math.asin(min(1, max(map(abs, fit.face)) / fit.radius))))
        face = Arc(0j, fit.radius, -90 - half, 2 * half)
        back = 2j * fit.mm
        return [
            fit.stem((face.end + back).imag),
            polyline(face.start, face.start + back, face.end + back, face.end),
            face,
        ]

    def construct(self, board: Board, cam: Inversion) -> None:
        places = cam.set_out()
        cam.pitch_curve()
        self.positions(board, cam, places)
        cam.profile(touching="arc")

    def positions(self, board: Board, cam: Inversion, places: Sequence[Place]) -> None:
        radius, half = cam.rig.tip.radius, _half_angle(cam.solution.pitch_point.value)
        with board.step(f"About each of {cam.letters} swing the arc of the face, R{figure(radius)}."):
            for place in places:
                board.arc(place.point, radius, bearing(-place.facing) - half, 2 * half, "position")
            board.callout(Arc(cam.trace_at_rest(), radius, -90 - half, 2 * half), f"Face SR{figure(radius)}")


def _half_angle(pressure_angle: float) -> float:
    """The contact leans by the pressure angle, so the face must reach a little further."""
    return min(90.0, max(30.0, pressure_angle + 8))


@hookimpl
def camdraw_followers() -> list[type[Follower]]:
    return [SphericalFace]
