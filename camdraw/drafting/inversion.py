"""The cam held still, with the follower stepped round it against the rotation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from camdraw.drafting.board import Board
from camdraw.drafting.bodies import follower_at_rest
from camdraw.drafting.diagram import Diagram
from camdraw.drafting.marks import Arrow, Callout, Dimension, Dot, Entry, Label, Mark, Section
from camdraw.drafting.stations import Division
from camdraw.drafting.swinging import Arms
from camdraw.kinematics.geometry import Arc, Curve, Line, Point, bearing, cross, polar, unit
from camdraw.kinematics.programme import Segment
from camdraw.kinematics.rig import Flat, Pivot, Rig, Slide
from camdraw.kinematics.surface import Surface
from camdraw.problem.words import capital, degrees, figure, listed, run


@dataclass(frozen=True)
class Place:
    """The follower at one station of the cam as drawn."""

    point: Point  # its trace point
    facing: Point  # a unit vector from the cam through the follower, square to a flat face
    angle: float  # the cam angle


class Inversion:
    """The steps that followers share on the cam's view."""

    def __init__(self, board: Board, diagram: Diagram) -> None:
        self.board, self.diagram = board, diagram
        self.solution, self.problem, self.plan = diagram.solution, diagram.problem, diagram.plan
        self.rig = self.solution.rig
        self.base = Arc(0j, self.solution.dimensions["base_radius"] or 0.0)
        self.prime = Arc(0j, self.base.radius + self.rig.side * self.rig.tip.radius)
        self.places: list[Place] = []
        self.prime_name = "prime circle" if self.rig.tip.radius else "base circle"
        # The station at 360° is the one at 0° again.
        self.divisions = [d for d in self.plan.divisions if d.angle < 360 or self.plan.divisions[0].angle > 0]
        self.letters = run([self.letter(division) for division in self.divisions])
        self._head = self.problem.follower.head_room(self.rig.tip.radius, board.mm)
        self._hub = self.problem.get("shaft_diameter", 0) / 2

    def letter(self, division: Division) -> str:
        return "A" if division.point == "X" else division.point

    def set_out(self) -> list[Place]:
        """Draw the circles, divide the turn, and carry each lift from the diagram to its station."""
        self.base_circle(with_prime=True)
        if isinstance(self.rig.guide, Pivot):
            return [place for found in Arms(self, self.rig.guide).set_out() for place in self.mark_place(*found)]
        return self.carry_lifts(self.lines_of_stroke())

    def base_circle(self, with_prime: bool = False) -> None:
        board, tip, base = self.board, self.rig.tip.radius * with_prime, f"R{figure(self.base.radius)}"
        caption = f"About O draw the base circle, {base}"
        if tip:
            caption += (
                f", and the prime circle, {base} {'+−'[self.rig.side < 0]} {figure(tip)} = R{figure(self.prime.radius)}"
            )
        with board.step(caption + (f". Draw the shaft, Ø{figure(2 * self._hub)}." if self._hub else "."), "cam"):
            self.centre()
            board.callout(board.draw(self.base, "auxiliary"), f"Base circle {base}")
            if tip:
                board.callout(board.draw(self.prime, "auxiliary"), f"Prime circle R{figure(self.prime.radius)}")

    def centre(self) -> None:
        """The centre lines, O and the shaft."""
        board = self.board
        reach = self.prime.radius + 5 * board.mm
        board.line(-reach, reach, "centre")
        board.line(-1j * reach, 1j * reach, "centre")
        board.record(Dot(0j, True))
        board.label(0, "O", -self.rig.turn + 1j, "point")
        if self._hub:
            shaft = board.circle(0, self._hub, "part")
            board.record(Section(shaft))
            board.callout(shaft, f"Shaft Ø{figure(2 * self._hub)}")

    def lines_of_stroke(self) -> dict[Division, Line]:
        """The line along which the follower slides at each station, ending on the prime circle."""
        board, guide = self.board, self.rig.guide
        assert isinstance(guide, Slide)
        x, side = guide.start.real, "right" if guide.start.real + guide.stem > 0 else "left"
        size = self.problem.length(abs(x + guide.stem))
        if x:
            caption = f"Draw the offset circle, R{figure(abs(x))}. The line of stroke touches it on the {side} and cuts"
        else:
            caption = "The vertical through O cuts"
        stem = f", its stem {size} to the {side}" * bool(guide.stem)
        with board.step(f"{caption} the {self.prime_name} at A. Draw the follower{stem}.", "cam"):
            offset = board.circle(0, abs(x))
            start = board.meet(board.ray(x, 1j), self.prime, near=guide.start)
            board.label(start, "A", 1j - self.rig.turn, "point")
            self.diagram.level = start
            self._slider(offset, f"{figure(abs(x + guide.stem))}")
            self._hub = max(self._hub, abs(x))
        feet = self.divide_turn(self.prime, start, "OA", self._beside_follower())
        if not x:
            with board.step("Draw a radial from O through each division, and produce it."):
                return {division: board.line(0, foot) for division, foot in feet.items()}
        with board.step(
            "From each division draw the tangent to the offset circle, all on the same side, and produce it."
        ):
            return {d: board.tangent(foot, offset, 1 if x > 0 else -1) for d, foot in feet.items()}

    def _slider(self, offset: Arc, size: str) -> None:
        """The follower at position 0, its centre line and its offset."""
        board, guide = self.board, self.rig.guide
        assert isinstance(guide, Slide)
        entries = follower_at_rest(self.solution, self.rig, board.mm)
        for entry in entries:
            board.record(entry)
        top = max(entry.shape.corners().imag.max() for entry in entries if isinstance(entry, Mark))
        x = guide.start.real + guide.stem
        board.line(complex(x, guide.start.imag), complex(x, top + 2 * board.mm), "centre")
        if x:
            height = top - 17 * board.mm
            board.line(
                1j * (self.prime.radius + 5 * board.mm),
                1j * max(height + 2 * board.mm, self.prime.radius + 5 * board.mm),
                "centre",
            )
            board.dimension(Line(1j * height, complex(x, height)), size)
        if offset.radius:
            board.callout(offset, f"Offset circle R{size}")

    def divide_turn(self, circle: Arc, start: Point, datum: str, rotation: Arrow) -> dict[Division, Point]:
        """Lay off the segments round a circle from `start`, then divide them as on the diagram."""
        board, programme, turn = self.board, self.solution.programme, self.rig.turn
        turning, stepping = ("clockwise", "anticlockwise")[::-turn]
        spans = ", ".join(degrees(segment.span) for segment in programme.segments[:-1])
        ends = list(self.plan.joints.values())[1:-1]
        to = f", to {listed(ends)}" if ends and datum == "OA" else ""
        named = {division.point for division in self.plan.divisions}
        joints = {}
        with board.step(f"The cam turns {turning}, so lay off {spans} {stepping} from {datum}{to}."):
            board.record(rotation)
            first = board.line(0, start)
            for segment in programme.segments:
                radial = board.lay_off(first, -turn * segment.start) if segment.start else first
                joints[segment] = board.meet(radial, circle, near=radial.end)
                self._dimension_span(segment, bearing(joints[segment]), circle)
                letter = self.plan.joints.get(segment.start)
                if to and letter and segment.start and letter not in named:
                    board.label(joints[segment], letter, joints[segment] * (1 + 1j * turn), "point")
        feet: dict[Division, Point] = {}
        with board.step(f"{self.diagram.dividing('arc')}."):
            for segment, divisions in self.plan.of_segment.items():
                arc = Arc(0j, circle.radius, bearing(joints[segment]), -turn * segment.span)
                shares = [(division.angle - segment.start) / segment.span for division in divisions]
                feet.update(zip(divisions, board.divide(arc, shares), strict=True))
            for d in self.divisions:
                inward = -unit(feet[d]) if datum == "OA" else unit(feet[d])
                board.record(Label(feet[d], d.label, "auxiliary", inward, d.rank + 1, d.index))
        return feet

    def _dimension_span(self, segment: Segment, first: float, circle: Arc) -> None:
        """Inside the base circle if there is room between it and the hub, or else outside the cam."""
        board, sweep = self.board, -self.rig.turn * segment.span
        arc, of = Arc(0j, 0.0, first, sweep), None
        room = self.prime.radius - self.rig.tip.radius
        if room - self._hub >= 9 * board.mm:
            radius = max(self._hub + 3 * board.mm, min(room * 0.55, room - 11 * board.mm))
        elif segment.kind == "dwell" and segment.end == 360:
            return  # it is what is left of the turn, and its arc would cross the follower
        else:
            radius = max(self.extent(arc), circle.radius) + 7 * board.mm
        if radius > circle.radius:
            of = (polar(circle.radius, first), polar(circle.radius, first + sweep))
        span = degrees(abs(sweep))
        roomy = radius > circle.radius or room - radius > 16 * board.mm
        words = f"{capital(segment.kind)} {span}" if roomy else span
        board.record(Dimension(Arc(0j, radius, first, sweep), words, span, of))

    def extent(self, sector: Arc) -> float:
        """How far from O the cam and the follower's tip reach within the bearings of an arc."""
        surfaces = self.solution.surfaces
        reach = [self.prime.radius + self._head]
        for points, margin in ((surfaces[0].pitch, self._head), *((surface.points, 0) for surface in surfaces)):
            slack = np.degrees(margin / np.abs(points))
            swept = ((np.degrees(np.angle(points)) - sector.first) * np.sign(sector.sweep) + slack) % 360
            reach.append(np.abs(points[swept <= abs(sector.sweep) + 2 * slack]).max(initial=0) + margin)
        return float(max(reach))

    def rotation(self, arc: Arc) -> Arrow:
        rpm = self.problem["rpm"]
        return Arrow(arc, f"{figure(rpm)} rpm" if rpm else "Rotation")

    def _beside_follower(self) -> Arrow:
        """The arrow of rotation, on the side to which the cam moves from under the follower."""
        board, turn, guide = self.board, self.rig.turn, self.rig.guide
        clear = max(0.0, -turn * guide.start.real) + max(self._head, 5 * board.mm) + 4 * board.mm
        if isinstance(guide, Slide):
            clear += max(0.0, -turn * guide.stem)
        lift = 15 if self.base.radius - self._hub < 9 * board.mm else 7
        radius = max(self.extent(Arc(0j, 0, 90, turn * 65)) + lift * board.mm, 1.3 * clear)
        if isinstance(self.rig.tip, Flat):
            radius = max(radius, 1.45 * (self.prime.radius + 5 * board.mm))
        first = 90 + turn * math.degrees(math.asin(clear / radius))
        sweep = turn * min(30.0, math.degrees(20 * board.mm / radius))
        return self.rotation(Arc(0j, radius, first, sweep))

    def carry_lifts(self, lines: dict[Division, Line]) -> list[Place]:
        board, diagram = self.board, self.diagram
        lifted = [division for division in self.divisions if diagram.ordinate_of(division).length > 1e-9]
        examples = ", ".join(f"{d.label}{d.point}" for d in lifted[:2]) + ", …" * (len(lifted) > 2)
        kind = "tangents" if self.rig.guide.start.real else "radials"
        places = []
        with board.step(
            f"With dividers carry {examples} from the diagram to the {kind}, outwards from the {self.prime_name}."
        ):
            for division, line in lines.items():
                point = board.carry(diagram.ordinate_of(division), line.end, line.direction, division.index)
                board.produce(line, point + 2 * board.mm * line.direction)
                places += self.mark_place(division, point, line.direction)
        return places

    def mark_place(self, division: Division, point: Point, facing: Point) -> list[Place]:
        """Take a constructed point as a station's position, and letter it."""
        self.diagram.positions[division] = point
        if division not in self.divisions:
            return []
        entries: list[Entry] = [Dot(point, True, division.index)]
        if self.letter(division) != "A":
            entries.append(Label(point, division.point, "point", unit(point), division.rank, division.index))
        self.board.record_at(point, entries, self.board.count - 1)
        self.places.append(Place(point, facing, division.angle))
        return self.places[-1:]

    def pitch_curve(self) -> None:
        """The path of the trace point."""
        with self.board.step(f"Draw a fair curve through {self.letters}, {self._dwells()}: the pitch curve.", "cam"):
            pitch = self.board.draw(Curve(self.solution.surfaces[0].pitch, closed=True), "pitch")
            self.board.callout(self.lobe(pitch), "Pitch curve")

    def _dwells(self) -> str:
        dwells = any(segment.kind == "dwell" for segment in self.solution.programme.segments)
        return "with arcs about O for the dwells" if dwells else "and close it"

    def lobe(self, curve: Curve) -> Curve:
        """The stretch of a curve that stands well clear of the circles, for a leader to point at."""
        radii = np.abs(curve.points)
        points = np.roll(curve.points, -int(np.argmin(radii)))
        clear = np.abs(points) >= radii.min() + 0.3 * np.ptp(radii)
        return Curve(max(np.split(points, np.flatnonzero(~clear)), key=len))

    def profile(self, touching: str | None = None) -> None:
        """The cam's surface: the envelope of every `touching` ("roller"), or else the curve through the points."""
        surfaces = self.solution.surfaces
        if touching is None:
            caption = f"Draw a fair curve through {self.letters}, {self._dwells()}"
        else:
            sides = {surface.rig.side for surface in surfaces if surface.rig.guide == self.rig.guide}
            where = {1: "on the side towards O", -1: "on the side away from O", 0: "on each side"}[sum(sides)]
            caption = f"Draw the curve that touches every {touching} {where}"
        own = [surface for surface in surfaces if surface.rig.guide == self.rig.guide]
        cut = " Where it crosses itself the loop is cut away." * any(surface.undercut for surface in own)
        names = listed(f"the {'cam ' * (s.name == 'profile')}{s.name}" for s in own)
        with self.board.step(f"{caption}: {names}.{cut}", "cam"):
            for surface in own:
                self.surface(surface)

    def surface(self, surface: Surface) -> None:
        board = self.board
        outline = Curve(surface.points, closed=True)
        first = surface is self.solution.surfaces[0]
        hole = Arc(0j, self.problem["shaft_diameter"] / 2) if self.problem.get("shaft_diameter") else None
        solid = surface.rig.side > 0
        board.record(Mark(outline, "profile", "curve", name="profile" if first else None, solid=solid, hole=hole))
        board.callout(self.lobe(outline), capital("cam " * (surface.name == "profile") + surface.name))
        for loop in surface.loops():
            board.record(Mark(Curve(loop), "fault", "curve"))
        if surface.undercut:
            touch = surface.rig.touch
            angle = np.array([self.solution.losses[surface].angle])
            near = touch(angle, self.solution.programme.at(angle)).point[0]
            corner = complex(surface.points[np.argmin(np.abs(surface.points - near))])
            board.record(Callout(Arc(corner, 0), "Undercut", fault=True))

    def face(self, place: Place, rig: Rig | None = None) -> Line:
        """A flat face at a station, drawn past the point where the cam will touch it."""
        along = -1j * place.facing
        angles = place.angle + np.array([-1e-6, 1e-6])
        touches = (rig or self.rig).touch(angles, self.solution.programme.at(angles)).point
        reach = [0.0, *(-cross(place.facing, touches - place.point))]
        margin = max(6 * self.board.mm, 0.36 * self.prime.radius)
        ends = (place.point + along * (min(reach) - margin), place.point + along * (max(reach) + margin))
        return self.board.line(*ends, "position")

    def pitch_point(self, name: str = "") -> None:
        """Where the pressure angle is greatest, with the angle drawn."""
        board, steep = self.board, self.solution.pitch_point
        if steep.value < 0.05:
            return
        # At a jump in velocity, the side of it on which the angle is the greater.
        angles = steep.angle + np.array([-1e-7, 1e-7])
        contact = self.solution.touch(angles)
        side = int(np.argmax(contact.pressure_angle))
        point = complex((contact.point if self.solution.face else contact.pitch)[side])
        normal, path = complex(contact.normal[side]), complex(contact.path[side])
        normal *= np.sign((normal / path).real)
        value = float(contact.pressure_angle[side])
        with board.step(
            f"The pressure angle is greatest, by calculation, at {degrees(round(steep.angle, 1))}: the pitch point. "
            f"There the normal makes {value:.1f}° with the follower's path.",
            "cam",
        ):
            radius = self.rig.tip.radius + 9 * board.mm
            for way in (path, normal):
                board.line(point, point + way * (radius + 3 * board.mm), "auxiliary")
            board.record(Dot(point, True))
            board.dimension(Arc(point, radius, bearing(path), bearing(normal / path)), f"{name}φ = {value:.1f}°")
            board.callout(point, "Pitch point")

    def tips(self, places: Sequence[Place], noun: str) -> None:
        """A round tip, such as the "roller", at every station."""
        radius = self.rig.tip.radius
        with self.board.step(f"Draw the {noun}, Ø{figure(2 * radius)}, about each of {self.letters}."):
            for place in places:
                self.board.circle(place.point, radius, "position")
            self.board.callout(Arc(self.trace_at_rest(), radius), f"{capital(noun)} Ø{figure(2 * radius)}")

    def trace_at_rest(self) -> Point:
        """The trace point at position 0."""
        return complex(self.solution.touch(np.zeros(1)).pitch[0])
