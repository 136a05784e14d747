"""The displacement diagram: its frame, each stroke by its law's construction, and the fair curve."""

import itertools

import numpy as np

from camdraw.drafting.board import Board
from camdraw.drafting.marks import Callout, Construction, Dimension, Dot, Entry, Label, Mark, Station
from camdraw.drafting.stations import Division, plan_stations
from camdraw.drafting.stroke import Stroke
from camdraw.kinematics.geometry import Curve, Line, Point
from camdraw.kinematics.notices import loss_in_words
from camdraw.kinematics.programme import Segment
from camdraw.kinematics.solution import Solution
from camdraw.problem.errors import PluginError, blaming
from camdraw.problem.words import capital, degrees, figure, listed, run

_MM_PER_DEGREE = (20, 10, 5, 4, 3, 2.5, 2, 1.5, 1, 0.5, 0.25)


class Diagram:
    """Holds the stations while the construction is made, on the diagram and then on the cam."""

    def __init__(self, board: Board, solution: Solution) -> None:
        self.board, self.solution = board, solution
        self.problem, self.programme = solution.problem, solution.programme
        self.plan = plan_stations(self.problem, self.programme)
        self.ordinate = 1.0
        if self.problem.follower.swings:
            self.ordinate = board.mm * next(k for k in _MM_PER_DEGREE if k * self.programme.lift <= 45)
        self.height = self.programme.lift * self.ordinate
        self.level: Point | None = None
        self.row = 0.0  # the height under which the stations are numbered and the spans dimensioned
        self.ordinates: dict[Division, Line] = {}
        self.tops: dict[Division, Point] = {}
        self.positions: dict[Division, Point] = {}
        self._lettered: set[Division] = set()
        angles = np.array([division.angle for division in self.plan.divisions])
        self._slopes = self.programme.at(angles - 1e-3)[1] + self.programme.at(angles + 1e-3)[1]
        self._asides: list[tuple[tuple[object, ...], Line, Point]] = []

    def x(self, angle: float) -> float:
        return self.board.base_length * angle / 360

    def construct(self) -> None:
        """The whole diagram, from the laws."""
        strokes = self.programme.strokes
        corners = {
            self.plan.of_segment[stroke][end]: complex(self.x(angle), level * self.ordinate)
            for stroke in strokes
            for end, angle, level in ((0, stroke.start, stroke.level), (-1, stroke.end, stroke.end_level))
        }
        names = f": {listed(division.point for division in corners)}" if len(corners) < 10 else ""
        self.frame(f" Mark the ends of the strokes{names}.")
        for division, corner in corners.items():
            self._letter(division, corner, self.board.count)
        for stroke in strokes:
            self._construct_stroke(stroke)
        self.fair_curve()

    def frame(self, then: str = "") -> None:
        """The base line, the rectangle and the ordinates."""
        board, problem, length = self.board, self.problem, self.board.base_length
        on_paper = problem.length(length / board.mm / problem.mm)
        spans = listed(f"{s.kind} {degrees(s.span)}" for s in self.programme.segments)
        ends = list(self.plan.joints.values())[1:-1]
        at = f", at {listed(ends)}" if ends else ""
        with board.step(f"Draw AX, {on_paper} on the paper, for 360°. Mark off {spans}{at}.", "diagram"):
            board.line(0, length, "axis")
            board.label(0, "A", -1 + 0.6j, "point")
            board.label(length, "X", 1, "point")
            for segment in self.programme.segments:
                self._span(segment)
        lift = problem.lift(self.programme.lift)
        to_scale = f" ({problem.length(self.height / board.mm / problem.mm)} on the paper)"
        what = f"{lift}, the lift{to_scale * (abs(board.mm * problem.mm - 1) > 1e-9)}"
        if problem.follower.swings:
            what = f"{figure(self.height / board.mm)} mm on the paper for the swing of {lift}"
        with board.step(f"Erect AY = {what}, and close the rectangle."):
            top = board.line(0, 1j * self.height, "axis").end
            board.label(top, "Y", 1j, "point")
            board.line(top, top + length)
            board.line(length, top + length)
            self._dimension_lift(lift)
        with board.step(f"{self.dividing()}. Erect an ordinate at each.{then}"):
            for division in self.plan.divisions:
                foot = complex(self.x(division.angle))
                self.ordinates[division] = board.line(foot, foot + top)
                at_row = foot + 1j * self.row
                board.record(Label(at_row, division.label, "station", -1j, division.rank + 1, division.index, True))

    def _span(self, segment: Segment) -> None:
        board, left, right = self.board, self.x(segment.start), self.x(segment.end)
        low, clear = 1j * (self.row - 12 * board.mm), 1j * (self.row - 5 * board.mm)
        words = f"{capital(segment.kind)} {degrees(segment.span)}"
        board.record(
            Dimension(Line(left + low, right + low), words, degrees(segment.span), (left + clear, right + clear))
        )
        letter = self.plan.joints.get(segment.start)
        if letter and segment.start:
            if station := next((division for division in self.plan.divisions if division.point == letter), None):
                self._letter(station, complex(left), board.count)
            else:
                board.label(board.dot(left), letter, 1 + 1j, "point")

    def _dimension_lift(self, lift: str) -> None:
        """In a dwell that is wide and empty enough, or else past the end of the base line."""
        dwells = [s for s in self.programme.segments if s.kind == "dwell" and not self.plan.on_grid]
        widest = max(dwells, key=lambda dwell: dwell.span, default=None)
        words = f"{'Swing' if self.problem.follower.swings else 'Lift'} {lift.split()[0]}"
        if widest and self.x(widest.span) > 20 * self.board.mm:
            x, of = self.x(widest.start + widest.span / 2), None
        else:
            x = self.board.base_length + 15 * self.board.mm
            of = (x - 4 * self.board.mm + 0j, x - 4 * self.board.mm + 1j * self.height)
        self.board.record(Dimension(Line(x + 0j, x + 1j * self.height), words, words.split()[1], of))

    def dividing(self, noun: str = "") -> str:
        """How the turn is divided, for a caption; `noun` is what stands for a stroke, such as "arc of the"."""
        plan, strokes = self.plan, self.programme.strokes
        if plan.on_grid:
            names = run([division.label for division in plan.divisions])
            step = self.problem["step"]
            off = any(abs((d.angle / step + 0.5) % 1 - 0.5) > 1e-7 for d in plan.divisions)
            return f"Mark a station every {degrees(step)}{', and where a segment needs one' * off}: {names}"
        ways: dict[str, list[Segment]] = {}
        for stroke in strokes:
            gaps = np.diff([division.angle for division in plan.of_segment[stroke]])
            runs = [(gap, len(list(same))) for gap, same in itertools.groupby(np.round(gaps, 6))]
            way = ", then ".join(f"{count} × {degrees(gap)}" for gap, count in runs)
            ways.setdefault(f"{len(gaps)} equal parts" if len(runs) == 1 else way, []).append(stroke)
        if len(strokes) > 3:
            way = next(iter(ways)) if len(ways) == 1 else "the parts that the table of stations gives"
            return f"Divide {noun and 'the arc of '}each stroke into {way}: {run([d.label for d in plan.divisions])}"
        said = []
        for way, same in ways.items():
            labels = listed(run([division.label for division in plan.of_segment[stroke]]) for stroke in same)
            whose = listed(f"the {stroke.name}" for stroke in same)
            arcs = noun and f"the arc{'s' * (len(same) > 1)} of "
            said.append(f"{arcs}{whose} into {way}{' each' * (len(same) > 1)} ({labels})")
        return f"Divide {'; '.join(said)}"

    def stroke(self, segment: Segment) -> tuple[Stroke, tuple[Division, ...]]:
        """A stroke and its stations, in the order of the law's formula."""
        divisions = self.plan.of_segment[segment]
        start = complex(self.x(segment.start), segment.level * self.ordinate)
        end = complex(self.x(segment.end), segment.end_level * self.ordinate)
        if segment.kind == "return" and segment.law and not segment.law.in_time_order():
            start, end, divisions = end, start, divisions[::-1]
        first = divisions[0].angle
        shares = tuple(abs(division.angle - first) / segment.span for division in divisions)
        key = (type(segment.law), *np.round([start.imag, end.imag, *shares], 9))
        stroke = Stroke(
            segment.name,
            start,
            end,
            shares,
            tuple(self.ordinates[division] for division in divisions),
            tuple(division.label for division in divisions),
            tuple(division.point for division in divisions),
            lambda height: self._height_words(abs(height)),
            lambda: self._aside(key, start, end),
        )
        return stroke, divisions

    def _height_words(self, height: float) -> str:
        if self.problem.follower.swings:
            return f"{figure(height / self.board.mm)} mm"
        return self.problem.length(height)

    def _aside(self, key: tuple[object, ...], start: Point, end: Point) -> tuple[Line, Point]:
        """Like strokes share a place. Others take the left edge, the right edge, then their own first ordinate."""
        for known, line, side in self._asides:
            if known == key:
                return line, side
        low, high = sorted((start.imag, end.imag))
        for x, side in ((0, -1), (self.board.base_length, 1), (start.real, np.sign(start.real - end.real))):
            taken = [sorted((t.start.imag, t.end.imag)) for _, t, s in self._asides if (t.start.real, s) == (x, side)]
            if not any(a < high - 1e-9 and b > low + 1e-9 for a, b in taken):
                break
        self._asides.append((key, Line(complex(x, start.imag), complex(x, end.imag)), complex(side)))
        return self._asides[-1][1:]

    def _construct_stroke(self, segment: Segment) -> None:
        assert segment.law
        (stroke, divisions), since = self.stroke(segment), self.board.count
        with blaming(segment.law.name):
            points = [complex(point) for point in segment.law.construct(self.board, stroke) or ()]
            if self.board.count == since:
                raise ValueError("its construction has no step: make its marks inside `with board.step(caption):`")
            if len(points) != len(divisions) or not np.isfinite(points).all():
                raise ValueError(f"its construct() must return {len(divisions)} points, one for each ordinate")
        for division, point in zip(divisions, points, strict=True):
            if abs(point.real - self.x(division.angle)) > 1e-7 * self.board.base_length:
                raise PluginError(
                    f"The plugin {segment.law.name} failed: its point {division.point} is not on its ordinate."
                )
            self.tops.setdefault(division, point)
            self._letter(division, point, since)

    def plot(self, division: Division, point: Point) -> None:
        """Take the point that has just been constructed as a station's, and letter it."""
        self.tops.setdefault(division, point)
        self._letter(division, point, self.board.count)

    def _letter(self, division: Division, point: Point, since: int) -> None:
        if division in self._lettered:
            return
        self._lettered.add(division)
        entries: list[Entry] = [Dot(point, True, division.index)]
        if division.point not in ("A", "X"):
            slope = self._slopes[division.index]
            lean = -np.sign(slope) * min(1.0, abs(slope) * self.ordinate / self.x(57.3) + 0.4)
            entries.append(Label(point, division.point, "point", lean + 0.7j, division.rank, division.index))
        self.board.record_at(point, entries, since)

    def fair_curve(self, caption: str | None = None) -> None:
        board, divisions = self.board, self.plan.divisions
        dwells = [segment for segment in self.programme.segments if segment.kind == "dwell"]
        straight = all(stroke.peak(2) == 0 for stroke in self.programme.strokes)
        verb = "Line in" if straight else "Draw a fair curve through"
        level = f", level through {'the' if len(dwells) == 1 else 'each'} dwell" * bool(dwells)
        letters = run([division.point for division in divisions])
        with board.step(caption or f"{verb} {letters}{level}: the displacement diagram.", "diagram"):
            angles, motion = self.programme.samples
            board.fair_curve(self.x(1) * angles + 1j * self.ordinate * motion[0], "curve")
            for dwell in dwells:
                height = Line(1j * dwell.level * self.ordinate, 1 + 1j * dwell.level * self.ordinate)
                for division in self.plan.of_segment[dwell]:
                    self.plot(division, board.meet(height, self.ordinates[division]))

    def show_loss(self) -> None:
        """On an undercut cam, the motion that the follower really gets."""
        if not self.solution.surfaces[0].undercut:
            return
        loss = self.solution.losses[self.solution.surfaces[0]]
        lost = loss_in_words(self.problem, loss)
        with self.board.step(
            f"Dash in the motion that the undercut cam really gives: it loses up to {lost}.", "diagram"
        ):
            angles = np.linspace(0, 360, 721)
            given = self.solution.lift_given(angles)
            points = self.x(1) * angles + 1j * self.ordinate * given
            astray = np.abs(given - self.programme.at(angles)[0]) > 0.02 * loss.value
            astray |= np.roll(astray, 1) | np.roll(astray, -1)
            for part, wrong in zip(
                *(np.split(a, np.flatnonzero(np.diff(astray)) + 1) for a in (points, astray)), strict=True
            ):
                if wrong[0] and len(part) > 1:
                    self.board.record(Mark(Curve(part), "fault", "curve"))
            worst = complex(points[round(2 * loss.angle)])
            self.board.record(Callout(Line(worst, worst), f"Loses {lost}", fault=True))

    def ordinate_of(self, division: Division) -> Line:
        """From a station's foot to its constructed point."""
        return Line(self.ordinates[division].start, self.tops[division])

    def record(self) -> Construction:
        stations = tuple(
            Station(d.label, d.point, d.angle, self.tops[d].imag / self.ordinate, self.positions.get(d, self.tops[d]))
            for d in self.plan.divisions
        )
        return Construction(self.board.steps(), stations, self.board.base_length, self.ordinate, self.level)
