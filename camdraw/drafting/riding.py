"""Stepping a follower round a given contour, and carrying its lifts back to the diagram."""

from collections.abc import Sequence

import numpy as np

from camdraw.drafting.crossings import crossings
from camdraw.drafting.inversion import Inversion, Place
from camdraw.drafting.marks import Mark
from camdraw.drafting.stations import Division
from camdraw.drafting.swinging import Arms
from camdraw.kinematics.geometry import Arc, Array, Curve, Line, Point, Shape, area, bearing, dot, polar, unit
from camdraw.kinematics.rig import Flat, Pivot
from camdraw.kinematics.surface import TOLERANCE_MM, offset_ring, trim
from camdraw.problem.words import figure, run


def step_round(cam: Inversion, contour: Sequence[Shape]) -> None:
    """Everything after the contour itself, whose pieces run the way that the follower meets them."""
    board, diagram, tip = cam.board, cam.diagram, cam.rig.tip
    if tip.radius:
        with board.step(
            f"Draw the prime circle, R{figure(cam.prime.radius)}, and the pitch curve, {figure(tip.radius)} "
            "outside the contour.",
            "cam",
        ):
            board.callout(board.draw(cam.prime, "auxiliary"), f"Prime circle R{figure(cam.prime.radius)}")
            contour = [board.draw(_outside(shape, tip.radius, cam), "pitch") for shape in contour]
            board.callout(max(contour, key=lambda shape: abs(shape.at(0.5))), "Pitch curve")
    if isinstance(cam.rig.guide, Pivot):
        swings = _swings(cam, Arms(cam, cam.rig.guide), contour)
        cam.pitch_point()
        diagram.frame()
        with board.step(
            "Measure each swing with the protractor and set it off on its ordinate, at "
            f"{run([d.point for d in swings])}."
        ):
            for division, swing in swings.items():
                diagram.plot(division, board.set_off(diagram.ordinates[division].start, 1j, swing * diagram.ordinate))
    else:
        lifts = _lifts(cam, contour)
        cam.pitch_point()
        diagram.frame()
        examples = ", ".join(f"{d.label}{d.point}" for d, lift in list(lifts.items())[1:3])
        with board.step(f"With dividers carry {examples}, … from the cam to the ordinates."):
            for division, lift in lifts.items():
                diagram.plot(division, board.carry(lift, diagram.ordinates[division].start, 1j, division.index))
    diagram.fair_curve()


def _outside(shape: Shape, distance: float, cam: Inversion) -> Shape:
    if isinstance(shape, Arc):
        return Arc(shape.centre, shape.radius + distance, shape.first, shape.sweep)
    if isinstance(shape, Line):
        return shape.moved(1, 1j * cam.rig.turn * shape.direction * distance)
    ring = shape.points if area(shape.points) > 0 else shape.points[::-1]
    return Curve(trim(offset_ring(ring, distance, TOLERANCE_MM / cam.problem.mm), None), closed=True)


def _cuts(path: Line | Arc, contour: Sequence[Shape]) -> list[Point]:
    def on(shape: Shape, point: Point) -> bool:
        if isinstance(shape, Line):
            return bool(-1e-9 <= dot(point - shape.start, shape.direction) / shape.length <= 1 + 1e-9)
        return isinstance(shape, Curve) or shape.holds(point)

    return [point for shape in contour for point in crossings(path, shape) if on(shape, point)]


def _discs(contour: Sequence[Shape]) -> tuple[list[Arc], Array]:
    """All that a straight edge can rest on: the arcs, and the corners."""
    ends = [shape.points if isinstance(shape, Curve) else [shape.start] for shape in contour]
    return [shape for shape in contour if isinstance(shape, Arc)], np.concatenate(ends)


def _lifts(cam: Inversion, contour: Sequence[Shape]) -> dict[Division, Line]:
    board, lines, flat = cam.board, cam.lines_of_stroke(), isinstance(cam.rig.tip, Flat)
    arcs, corners = _discs(contour)
    if flat:
        caption = f"Slide a set square along each radial until its edge, the face, touches the contour: {cam.letters}."
    else:
        caption = f"The lines cut the {'pitch curve' if cam.rig.tip.radius else 'cam profile'} at {cam.letters}."
    lifts, places = {}, []
    with board.step(f"{caption} Each lift is measured from the {cam.prime_name}."):
        for division, line in lines.items():
            way = line.direction
            if flat:
                resting = [dot(a.centre, way) + a.radius for a in arcs if a.holds(a.centre + way)]
                point = way * max(*resting, dot(corners, way).max(), 0.0)
            else:
                point = max(_cuts(line, contour), key=lambda each: dot(each, way))
            board.produce(line, point + 2 * board.mm * way)
            lifts[division] = Line(line.end, board.dot(point))
            board.record(Mark(lifts[division], "carried", "rule", station=division.index))
            places += cam.mark_place(division, point, way)
            if flat and places:
                cam.face(places[-1])
    _tips(cam, places)
    return lifts


def _tips(cam: Inversion, places: list[Place]) -> None:
    if cam.rig.tip.radius:
        cam.problem.follower.positions(cam.board, cam, places)


def _swings(cam: Inversion, arms: Arms, contour: Sequence[Shape]) -> dict[Division, float]:
    board, guide = cam.board, arms.guide
    arms.offset_circles() if arms.flat else arms.arcs()
    caption = f"The arcs cut the pitch curve at {cam.letters}. Join each to its pivot."
    if arms.flat:
        caption = (
            f"Swing the face about each pivot until it touches the contour, "
            f"and mark {figure(guide.length)} along it: {cam.letters}."
        )
    swings, places = {}, []
    with board.step(caption):
        for division, pivot in arms.pivots.items():
            if arms.flat:
                angle = _face_angle(pivot, guide, contour)
            else:
                angle = max(
                    guide.sense * bearing((p - pivot) / -pivot) for p in _cuts(Arc(pivot, guide.length), contour)
                )
            way = unit(-pivot) * polar(1, guide.sense * angle)
            facing = 1j * guide.sense * way
            arm = board.line(pivot + guide.offset * facing, pivot + guide.offset * facing + guide.length * way)
            swings[division] = angle - arms.start_angle
            places += cam.mark_place(division, board.dot(arm.end), facing)
            if arms.flat and places:
                cam.face(places[-1])
    _tips(cam, places)
    return swings


def _face_angle(pivot: Point, guide: Pivot, contour: Sequence[Shape]) -> float:
    """From the line of centres to the common tangent of the offset circle and the contour."""

    def leaning(centres: Array, radius: float) -> Array:
        seen = (centres - pivot) / unit(-pivot)
        return np.asarray(
            np.degrees(guide.sense * np.angle(seen) + np.arcsin(np.clip((radius - guide.offset) / np.abs(seen), -1, 1)))
        )

    arcs, corners = _discs(contour)
    angles = [float(leaning(corners, 0.0).max())]
    for arc in arcs:
        angle = float(leaning(np.array([arc.centre]), arc.radius)[0])
        angles += [angle] * arc.holds(arc.centre + unit(-pivot) * polar(1, guide.sense * (angle + 90)))
    return max(angles)
