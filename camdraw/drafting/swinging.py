"""Setting out a pivoted follower: the pivot circle, and the swing laid off as an angle."""

from typing import TYPE_CHECKING

from camdraw.drafting.bodies import follower_at_rest
from camdraw.drafting.crossings import crossings
from camdraw.drafting.marks import Arrow, Mark
from camdraw.drafting.stations import Division
from camdraw.kinematics.geometry import Arc, Line, Point, bearing, polar, unit
from camdraw.kinematics.rig import Flat, Pivot
from camdraw.problem.words import degrees, figure

if TYPE_CHECKING:
    from camdraw.drafting.inversion import Inversion


class Arms:
    """The arm at every station, at lift 0."""

    def __init__(self, cam: "Inversion", guide: Pivot) -> None:
        self.cam, self.board, self.guide = cam, cam.board, guide
        self.flat = isinstance(cam.rig.tip, Flat)
        self.circle = Arc(0j, abs(guide.centre))
        self.start_angle = self._first()
        self.pivots = cam.divide_turn(self.circle, guide.centre, "the pivot", self._rotation())

    def _first(self) -> float:
        """Draw the follower at position 0. Gives the arm's angle from the line of centres."""
        board, guide, cam = self.board, self.guide, self.cam
        caption = f"Draw the pivot circle, R{figure(self.circle.radius)}, with the pivot on the "
        caption += "right. " if guide.centre.real > 0 else "left. "
        if not self.flat:
            caption += f"From it strike the arm, {cam.problem.length(guide.length)}, to cut the {cam.prime_name} at A."
        elif guide.offset:
            caption += f"About it draw a circle, R{figure(abs(guide.offset))}. "
            caption += "The face touches this, and the base circle at A."
        else:
            caption += "The face is the tangent from it to the base circle, at A."
        with board.step(f"{caption} Draw the follower.", "cam"):
            board.callout(board.draw(self.circle, "auxiliary"), f"Pivot circle R{figure(self.circle.radius)}")
            if self.flat:
                # The arm, which is parallel to the face, touches a circle that is smaller by the offset.
                spare = cam.base.radius - guide.offset
                touch = board.tangent(guide.centre, Arc(0j, abs(spare)), guide.sense * (1 if spare >= 0 else -1)).start
                arm = Line(guide.centre, touch)
                start = touch + guide.offset * 1j * guide.sense * arm.direction
                board.callout(
                    board.circle(guide.centre, abs(guide.offset)),
                    f"Face offset {figure(guide.offset)}" if guide.offset else "Pivot",
                )
            else:
                strike = board.arc(guide.centre, guide.length, guide.angle - 6, 12, "construction")
                start = board.meet(strike, cam.prime, near=guide.start)
                arm = Line(guide.centre, start)
                board.callout(arm.part(0.3, 0.7), f"Arm {figure(guide.length)}")
            board.label(board.dot(start), "A", start, "point")
            for entry in follower_at_rest(cam.solution, cam.rig, board.mm):
                board.record(entry)
        return guide.sense * bearing(arm.direction / -guide.centre)

    def _rotation(self) -> Arrow:
        """Outside the pivot circle, over the side that has no pivot."""
        turn, middle = self.cam.rig.turn, 90 + 42 * (1 if self.guide.centre.real > 0 else -1)
        radius = (
            max(self.circle.radius + abs(self.guide.offset), self.cam.extent(Arc(0j, 0, middle - 20, 40)))
            + 8 * self.board.mm
        )
        sweep = turn * min(30.0, 1150 * self.board.mm / radius)
        return self.cam.rotation(Arc(0j, radius, middle - sweep / 2, sweep))

    def at_rest(self, division: Division) -> Line:
        """From a station's pivot to its trace point at lift 0."""
        pivot = self.pivots[division]
        way = unit(-pivot) * polar(1, self.guide.sense * self.start_angle)
        return Line(pivot, pivot + way * self.guide.length)

    def swing(self, division: Division) -> float:
        """Read off the diagram."""
        return self.cam.diagram.ordinate_of(division).length / self.cam.diagram.ordinate

    def set_out(self) -> list[tuple[Division, Point, Point]]:
        """Each station's trace point, and the way that it moves."""
        return self._faces() if self.flat else self._rollers()

    def _read(self) -> str:
        lifted = [division for division in self.pivots if self.swing(division) > 1e-9][:2]
        return ", ".join(f"{d.label}{d.point} = {degrees(self.swing(d))}" for d in lifted) + ", …"

    def arcs(self) -> dict[Division, Arc]:
        """The trace point's path at each station, from the prime circle."""
        board, guide = self.board, self.guide
        arcs = {}
        with board.step(
            f"From each division swing an arc of the arm's length, R{figure(guide.length)}, out from the "
            f"{self.cam.prime_name}."
        ):
            for division, pivot in self.pivots.items():
                guess = self.at_rest(division).end
                foot = min(crossings(Arc(pivot, guide.length), self.cam.prime), key=lambda point: abs(point - guess))
                reach = self.cam.solution.programme.lift + 150 * board.mm / guide.length
                arcs[division] = board.arc(
                    pivot, guide.length, bearing(board.dot(foot) - pivot), guide.sense * reach, "construction"
                )
        return arcs

    def _rollers(self) -> list[tuple[Division, Point, Point]]:
        board, sense, arcs = self.board, self.guide.sense, self.arcs()
        found = []
        with board.step(
            f"Read each swing from the diagram ({self._read()}) and lay it off at its pivot with the protractor, "
            "as an angle and not as a chord, to cut its arc."
        ):
            for division, arc in arcs.items():
                arm = board.lay_off(Line(arc.centre, arc.start), sense * self.swing(division))
                point = board.meet(arm, arc, near=arm.end)
                swept = Arc(arc.centre, arc.radius, arc.first, sense * self.swing(division))
                board.record(Mark(swept, "carried", "compass", station=division.index))
                found.append((division, point, 1j * sense * arm.direction))
        return found

    def offset_circles(self) -> None:
        if self.guide.offset:
            with self.board.step(
                f"About each division draw the circle of the face offset, R{figure(abs(self.guide.offset))}."
            ):
                for pivot in self.pivots.values():
                    self.board.circle(pivot, abs(self.guide.offset), "construction")

    def _faces(self) -> list[tuple[Division, Point, Point]]:
        board, guide = self.board, self.guide
        self.offset_circles()
        touching = ", and move the line out to touch the small circle" * bool(guide.offset)
        found = []
        with board.step(
            f"Read each swing from the diagram ({self._read()}). At its pivot lay off the start angle, "
            f"{degrees(self.start_angle)}, plus the swing from the radius to O{touching}. Mark "
            f"{figure(guide.length)} along it."
        ):
            for division, pivot in self.pivots.items():
                arm = board.lay_off(Line(pivot, 0j), guide.sense * (self.start_angle + self.swing(division)))
                facing = 1j * guide.sense * arm.direction
                face = board.parallel(arm, pivot + guide.offset * facing) if guide.offset else arm
                point = board.meet(face, Arc(face.start, guide.length), near=face.end)
                found.append((division, point, facing))
        return found
