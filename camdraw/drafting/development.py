"""A development, drawn to the displacement diagram's base line."""

import numpy as np

from camdraw.drafting.board import Board
from camdraw.drafting.diagram import Diagram
from camdraw.drafting.marks import Callout, Dot, Label, Mark
from camdraw.kinematics.geometry import Arc, Curve, Line, Point, bearing, polar
from camdraw.kinematics.rig import Pivot
from camdraw.problem.words import capital, figure, listed, run


def develop(board: Board, diagram: Diagram, origin: Point = 0j) -> None:
    """The follower at each station and the walls that touch it. A slider's path is the diagram's own curve."""
    solution, rig = diagram.solution, diagram.solution.rig
    letters = run([division.point for division in diagram.plan.divisions])
    if isinstance(rig.guide, Pivot):
        _swing_arms(board, diagram, rig.guide, origin)
    if rig.tip.radius:
        with board.step(f"Draw the follower's tip, R{figure(rig.tip.radius)}, about each of {letters}.", "diagram"):
            for division, top in diagram.tops.items():
                board.circle(
                    diagram.positions[division] + origin if diagram.positions else top, rig.tip.radius, "position"
                )
    names = listed(f"the {surface.name}" for surface in solution.surfaces)
    sides = "on each side" if len(solution.surfaces) > 1 else "from below"
    how = f"Draw the curve that touches every tip {sides}" if rig.tip.radius else "Line in the curve"
    with board.step(
        f"{how}: {names}.{' Where it crosses itself the loop is cut away.' * solution.undercut}", "diagram"
    ):
        for surface in solution.surfaces:
            wall = board.draw(Curve(surface.points + origin), "profile")
            board.callout(wall, capital(surface.name))
            for loop in surface.loops():
                board.record(Mark(Curve(loop + origin), "fault", "curve"))
            if surface.undercut:
                at = complex(
                    np.interp(solution.losses[surface].angle / 360 * board.base_length, wall.points.real, wall.points)
                )
                board.record(Callout(Arc(at, 0), "Undercut", fault=True))


def _swing_arms(board: Board, diagram: Diagram, guide: Pivot, origin: Point) -> None:
    swing, start = diagram.programme.lift, origin + guide.centre
    with board.step(
        "On the development draw the pivot's line, and mark the stations along it, "
        f"{figure(-guide.centre.real)} behind "
        f"their ordinates. From each swing an arc of the arm's length, R{figure(guide.length)}.",
        "diagram",
    ):
        line = board.line(start, start + board.base_length, "centre")
        pivots = board.divide(line, [division.angle / 360 for division in diagram.plan.divisions])
        arcs = [board.arc(pivot, guide.length, guide.angle, swing, "construction") for pivot in pivots]
    with board.step("Read each swing from the diagram and lay it off at its pivot as an angle. Draw the pitch curve."):
        for division, arc in zip(diagram.plan.divisions, arcs, strict=True):
            arm = board.lay_off(Line(arc.centre, arc.start), diagram.ordinate_of(division).length / diagram.ordinate)
            point = board.meet(arm, arc, near=arm.end)
            diagram.positions[division] = point - origin
            board.record(Dot(point, True, division.index))
            board.record(
                Label(
                    point,
                    division.point,
                    "point",
                    polar(1, bearing(arm.direction) + 60),
                    division.rank + 1,
                    division.index,
                )
            )
        board.draw(Curve(diagram.solution.surfaces[0].pitch + origin), "pitch")
