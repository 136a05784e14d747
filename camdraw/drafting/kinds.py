"""The three kinds of plugin: a law, a follower and a cam."""

from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from camdraw.drafting.board import Board
from camdraw.drafting.bodies import Fit, plain_body
from camdraw.drafting.diagram import Diagram
from camdraw.drafting.inversion import Inversion, Place
from camdraw.drafting.marks import Construction
from camdraw.drafting.mechanism import Mechanism, turning_mechanism
from camdraw.drafting.stroke import Stroke
from camdraw.kinematics.geometry import Box, Point, Shape
from camdraw.kinematics.law import LawCurve, MotionLaw
from camdraw.kinematics.placing import slide_above
from camdraw.kinematics.rig import Flat, Guide, Rig, Tip
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.workshop import Blank, rim_blanks
from camdraw.problem.errors import blaming
from camdraw.problem.keys import Declared
from camdraw.problem.model import Problem
from camdraw.problem.words import listed


class Law(MotionLaw):
    """A motion law. Only `name` and `displacement` are needed."""

    def stations(self, parts: int) -> Sequence[float]:
        """The values of u at which the construction needs its ordinates, from 0 to 1."""
        return [index / parts for index in range(parts + 1)]

    def constructs(self, shares: Sequence[float]) -> bool:
        """Whether the construction can use these ordinates, which a fixed grid offers."""
        if len(shares) < 3:
            return False
        own = self.stations(len(shares) - 1)
        return type(self).construct is Law.construct or (len(own) == len(shares) and np.allclose(own, shares, 0, 1e-12))

    def construct(self, board: Board, stroke: Stroke) -> Sequence[Point]:
        """The curve's point on each ordinate, ends included. This one tabulates and sets off with the scale."""
        heights = LawCurve(self).displacement(np.array(stroke.shares)) * stroke.height + stroke.start.imag
        inner = sorted(range(1, stroke.parts), key=lambda index: stroke.ordinates[index].start.real)
        sizes = [stroke.length(heights[index]).rpartition(" ") for index in inner]
        table = ", ".join(size for size, _, _ in sizes) + f" {sizes[0][2]}"
        with board.step(
            f"The {stroke.name} is {self.called()}, which has no classical construction. Tabulate it and set off "
            f"{table if len(inner) < 10 else 'the heights'} with the scale, on {stroke.cuts()}."
        ):
            ordinates = zip(stroke.ordinates[1:-1], heights[1:-1], strict=True)
            found = [board.set_off(line.start, 1j, float(height)) for line, height in ordinates]
        return [stroke.start, *found, stroke.end]


class Follower(Declared):
    """A tip on a guide. Only `name` and `tip` are needed for one that slides."""

    swings: ClassVar[bool] = False  # whether its guide is a Pivot, and its lift an angle
    tip_name: ClassVar[str] = "tip"  # what captions call a round tip

    def tip(self, problem: Problem) -> Tip:
        raise NotImplementedError("it has no tip(problem)")

    def guide(self, problem: Problem, base_radius: float) -> Guide:
        """The guide, placed so that at lift 0 the tip rests on the base circle."""
        return slide_above(problem, base_radius + self.tip(problem).radius)

    def construct(self, board: Board, cam: Inversion) -> None:
        """From the displacement diagram to the cam's profile."""
        places = cam.set_out()
        if cam.rig.tip.radius:
            cam.pitch_curve()
        self.positions(board, cam, places)
        cam.profile(touching=self.tip_name if cam.rig.tip.radius else "face" if isinstance(cam.rig.tip, Flat) else None)

    def positions(self, board: Board, cam: Inversion, places: Sequence[Place]) -> None:
        """The tip at each station."""
        if cam.rig.tip.radius:
            cam.tips(places, self.tip_name)
        elif isinstance(cam.rig.tip, Flat):
            with board.step(f"Line in the face through each of {cam.letters}."):
                for place in places:
                    cam.face(place)

    def body(self, rig: Rig, fit: Fit) -> Sequence[Shape]:
        """The follower's outline at lift 0, in the frame of `fit`."""
        return plain_body(rig, fit)

    def head_room(self, radius: float, mm: float) -> float:
        """How far the body's head stands above the trace point."""
        return max(radius, 3 * mm)


class Cam(Declared):
    """A kind of cam."""

    is_default: ClassVar[bool] = False
    default_follower: ClassVar[str] = ""
    without: ClassVar[tuple[str, ...]] = ()  # keys of the follower, or common keys, that it has no use for
    view_title: ClassVar[str] = "Cam profile"
    diagram_title: ClassVar[str] = "Displacement"

    def base_length(self, solution: Solution) -> float | None:
        """The real length of the diagram's 360°, if the cam fixes it."""
        return None

    def solve(self, problem: Problem) -> Solution:
        raise NotImplementedError("it has no solve(problem)")

    def construct(self, board: Board, diagram: Diagram) -> None:
        """Draw the diagram and the cam. This one goes from the motion to a rim, as the follower directs."""
        diagram.construct()
        cam = Inversion(board, diagram)
        follower = diagram.problem.follower
        with blaming(follower.name):
            follower.construct(board, cam)
            if missed := [d.label for d in diagram.plan.divisions if d not in diagram.positions]:
                raise ValueError(f"its construction does not place stations {listed(missed[:4])}")
        self.complete(board, cam)
        cam.pitch_point()
        diagram.show_loss()

    def complete(self, board: Board, cam: Inversion) -> None:
        """Any steps that follow the follower's own, in the construction above."""

    def size(self, solution: Solution) -> float:
        """Its breadth as drawn, by which a small cam is enlarged."""
        box = Box.around(surface.points for surface in solution.surfaces)
        return max(box.width, box.height)

    def blanks(self, solution: Solution) -> Sequence[Blank]:
        """What a workshop cuts. Raise ProblemError to say why there is nothing."""
        return rim_blanks(solution)

    def easing(self, solution: Solution) -> str:
        """What to change for a lower pressure angle or a gentler curve, where camdraw cannot search for it."""
        return "Enlarge the cam, or lengthen its strokes."

    def mechanism(self, solution: Solution, mm: float) -> Mechanism:
        """The parts that move when the cam runs; `mm` is as on the Board."""
        return turning_mechanism(solution, mm)


def solve_problem(problem: Problem) -> Solution:
    with blaming(problem.cam.name):
        solution = problem.cam.solve(problem)
    _ = solution.forces  # so that every command refuses a spring with no mass
    return solution


def construct(solution: Solution, mm: float, base_length: float) -> Construction:
    """Carry out the construction; `mm` and `base_length` are as on the Board."""
    board = Board(mm, base_length)
    diagram = Diagram(board, solution)
    with blaming(solution.problem.cam.name):
        solution.problem.cam.construct(board, diagram)
        return diagram.record()
