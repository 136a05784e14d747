"""The answers, as plain data for programs and as words for people."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from camdraw.kinematics.geometry import Array
from camdraw.kinematics.linkage import linkage_at
from camdraw.kinematics.notices import at, loss_in_words, notices
from camdraw.kinematics.programme import RATES, Programme, Segment, joins
from camdraw.kinematics.solution import Solution
from camdraw.problem.keys import AUTO, Key
from camdraw.problem.model import Problem
from camdraw.problem.quantities import own_unit
from camdraw.problem.words import capital, degrees, figure, listed

Row = tuple[str, ...]


def _number(value: float | None) -> float | None:
    """Without the last digits, which are rounding noise."""
    return None if value is None or math.isinf(value) else float(f"{round(float(value), 11):.10g}") + 0.0


def answers(solution: Solution, angles: Sequence[float] = ()) -> dict[str, Any]:
    """What `camdraw solve --json` prints."""
    problem, programme = solution.problem, solution.programme
    steep = solution.pitch_point
    return {
        "units": problem.units,
        "rpm": _number(problem["rpm"]),
        "rate_units": solution.rate_unit(1),
        "dimensions": {name: _number(size) for name, size in solution.dimensions.items()},
        "segments": [_segment(solution, segment) for segment in programme.segments],
        "shocks": [{"angle": _number(s.angle), "infinite": RATES[s.order]} for s in programme.shocks],
        "joints": _joints(solution),
        "max_pressure_angle": _number(steep.value),
        "pitch_point": readings(solution, [steep.angle])[0]["pitch"] if steep.value > 1e-6 else None,
        "pitch_point_angle": _number(round(steep.angle, 3)) if steep.value > 1e-6 else None,
        "min_curvature_radius": _number(solution.least_radius.value),
        "undercut": solution.undercut,
        "lost_lift": _number(solution.lost_lift.value),
        **_force_answers(solution),
        "at": [each | {"linkage": _linkage(solution, each["angle"])} for each in readings(solution, angles)],
        "notes": notes(solution),
        "warnings": [asdict(notice) for notice in notices(solution)],
    }


def _joints(solution: Solution) -> list[dict[str, Any]]:
    """Wherever the formula changes, the rates just before and just after."""
    joints = []
    for last, piece in joins(solution.programme):
        both = _cleaned(solution, np.column_stack([last.samples[1][:, -1], piece.samples[1][:, 0]]))
        rates = {RATES[k]: [_number(each) for each in both[k] * solution.rate_factor(k)] for k in (1, 2)}
        joints.append({"angle": _number(piece.start), **rates})
    return joints


def _cleaned(solution: Solution, motion: Array) -> Array:
    """With rounding noise put to zero."""
    sizes = [[max(segment.size(order) for segment in solution.programme.segments)] for order in range(4)]
    return np.where(np.abs(motion) < 1e-9 * np.array(sizes), 0.0, motion)


def _linkage(solution: Solution, angle: float) -> dict[str, Any] | None:
    if not solution.on_rim:
        return None
    found = linkage_at(solution, angle)
    return {"kind": found.kind, **{name: _pair(getattr(found, name)) for name in ("crank_pin", "joint", "pivot")}}


def _pair(point: complex | None) -> list[float | None] | None:
    return None if point is None else [_number(round(x, 9)) for x in (point.real, point.imag)]


def _force_answers(solution: Solution) -> dict[str, float | None]:
    forces = solution.forces
    running, jump = forces if solution.problem.omega else None, forces.jump if forces else None
    return {
        "min_contact_force": _number(running.least_force.value if running else None),
        "max_contact_force": _number(running.greatest_force.value if running else None),
        "max_torque": _number(running.greatest_torque.value if running else None),
        "jump_rpm": _number(jump.value if jump else None),
        "jump_angle": _number(round(jump.angle, 3) if jump else None),
        "preload_needed": _number(running.preload_needed if running else None),
    }


def _segment(solution: Solution, segment: Segment) -> dict[str, Any]:
    return {
        "kind": segment.kind,
        "law": segment.law.name if segment.law else None,
        "start": _number(segment.start),
        "end": _number(segment.end),
        "lift": _number(segment.lift),
        **{f"max_{RATES[k]}": _number(segment.peak(k) * solution.rate_factor(k)) for k in (1, 2, 3)},
        "max_pressure_angle": _number(solution.steepest[segment].value),
    }


def readings(solution: Solution, angles: Sequence[float]) -> list[dict[str, Any]]:
    """The state of the mechanism at each cam angle."""
    asked = np.array(angles, float)
    motion = _cleaned(solution, solution.programme.at(asked))
    contact = solution.rig.touch(asked % 360, motion)
    pressure = solution.pressure_angles(asked % 360, motion)
    forces = solution.forces if solution.problem.omega else None
    force, torque = (forces.force(asked, motion), forces.torque(asked, motion)) if forces else [[None] * len(asked)] * 2
    return [
        {
            "angle": _number(angle),
            "displacement": _number(motion[0, i]),
            **{RATES[k]: _number(motion[k, i] * solution.rate_factor(k)) for k in (1, 2, 3)},
            "pressure_angle": _number(round(pressure[i], 8)),
            "contact_force": _number(force[i]),
            "torque": _number(torque[i]),
            "pitch": _pair(contact.pitch[i]),
            "contact": _pair(contact.point[i]),
        }
        for i, angle in enumerate(asked)
    ]


def notes(solution: Solution) -> list[str]:
    model = [solution.forces.model] if solution.forces else []
    said = [(s.name, s.law.note()) for s in solution.programme.segments if s.law]
    return [*solution.notes, *(f"{capital(name)}: {note}" for name, note in said if note), *model]


def infinite_at(solution: Solution, segment: Segment, order: int) -> str:
    """Where a derivative is infinite in a segment, in words; empty if nowhere."""
    shocks = [shock for shock in solution.programme.shocks if shock.order <= order]
    starts = any(s.segments[1] is segment and s.angle == segment.start for s in shocks)
    ends = any(s.segments[0] is segment and s.angle == segment.end % 360 for s in shocks)
    places = ["the ends"] if starts and ends else ["the start"] * starts + ["the end"] * ends
    inside = [degrees(round(s.angle, 1)) for s in shocks if segment.start < s.angle < segment.end]
    places += inside if len(inside) < 3 else [f"{len(inside)} places"]
    return f"∞ at {listed(places)}" if places else ""


def peak_words(solution: Solution, segment: Segment, order: int) -> str:
    """A peak for people to read: never a bare 0 where there is a shock."""
    peak = segment.peak(order) * solution.rate_factor(order)
    infinite = infinite_at(solution, segment, order)
    return "; ".join([figure(peak)] * bool(peak or not infinite) + [infinite] * bool(infinite))


def stroke_rows(solution: Solution) -> list[Row]:
    """A table with a column for each stroke; its first row and column are headings."""
    strokes = solution.programme.strokes
    rows: list[Row] = [("", *(capital(stroke.name) for stroke in strokes))]
    for order in (1, 2, 3):
        peaks = (peak_words(solution, stroke, order) for stroke in strokes)
        rows.append((f"Peak {RATES[order]}, {solution.rate_unit(order)}", *peaks))
    steepest = [solution.steepest[stroke] for stroke in strokes]
    angles = (f"{each.value:.1f}° {at(each.angle)}" if each.value > 1e-6 else "0°" for each in steepest)
    return [*rows, ("Peak pressure angle", *angles)]


def cam_rows(solution: Solution) -> list[Row]:
    """The results that belong to the whole cam."""
    problem = solution.problem
    rows: list[Row] = []
    steep, radius = solution.pitch_point, solution.least_radius
    if steep.value > 1e-6 and "prime_radius" in solution.found and not solution.face:
        circle = abs(solution.touch(np.array([steep.angle])).pitch[0])
        rows.append(("Pitch point", f"{at(steep.angle)}, on a pitch circle of R{figure(circle)}"))
    corner = "0 (a corner)" if radius.value < 1e-7 else problem.length(radius.value)
    rows.append(
        ("Least convex radius", f"{corner} {at(radius.angle)}" if radius.value < math.inf else "none: nowhere convex")
    )
    if width := solution.dimensions["face_width"]:
        rows.append(("Least face width", problem.length(width)))
    for surface in solution.surfaces if solution.problem.moves and (solution.rig.tip.radius or solution.face) else ():
        loss = solution.losses.get(surface)
        lost = f"loses {loss_in_words(problem, loss)} {at(loss.angle)}" if loss else "none"
        rows.append(("Undercut" + f", {surface.name}" * (len(solution.surfaces) > 1), lost))
    return rows + _force_results(solution)


def _force_results(solution: Solution) -> list[Row]:
    forces = solution.forces
    if forces is None:
        return []
    rows: list[Row] = []
    if solution.problem.omega:
        low, high, torque = forces.least_force, forces.greatest_force, forces.greatest_torque
        blows = "; ∞ where the velocity jumps" * any(shock.order == 2 for shock in solution.programme.shocks)
        rows.append(
            (
                "Contact force",
                f"{figure(low.value)} N {at(low.angle)} to {figure(high.value)} N {at(high.angle)}{blows}",
            )
        )
        rows.append(("Peak torque", f"{figure(torque.value)} N·m {at(torque.angle)}{blows}"))
    if forces.jump:
        speed = f"above {figure(forces.jump.value, 5)} rpm" if forces.jump.value else "at any speed"
        rows.append(("Follower jumps", f"{speed}, {at(forces.jump.angle)}"))
    if forces.preload_needed is not None:
        rows.append(("Preload needed", f"{figure(forces.preload_needed)} {forces.load_unit} at this speed"))
    return rows


def force_rows(solution: Solution) -> list[Row]:
    """Force and torque every 30°, with headings down the left; none without a mass and a speed."""
    if not (solution.forces and solution.problem.omega):
        return []
    found = readings(solution, range(0, 360, 30))
    return [
        ("Cam angle", *(degrees(each["angle"]) for each in found)),
        ("Force, N", *(figure(each["contact_force"]) for each in found)),
        ("Torque, N·m", *(figure(each["torque"], 3) for each in found)),
    ]


def _value_words(problem: Problem, key: Key) -> str:
    value = problem[key.name]
    if value == AUTO:
        found = problem[key.group]
        return "to be found" if found == AUTO else f"found, as {key.group.replace('_', ' ')} {problem.length(found)}"
    match key.kind:
        case "length":
            return problem.length(value)
        case "angle":
            return degrees(value)
        case "flag":
            return "yes" if value else "no"
        case "file":
            return str(value.name)
        case "text" | "choice":
            return str(value)
    return f"{figure(value)} {own_unit(key.kind)}".strip()


def given_rows(problem: Problem) -> list[Row]:
    """The problem's data, as a question paper would list them."""
    running = "clockwise" if problem.turn < 0 else "anticlockwise"
    speed = [f"{figure(problem['rpm'])} rpm"] if problem["rpm"] else []
    rows: list[Row] = [
        ("Cam", ", ".join([problem.cam.called(), *[running] * ("rotation" in problem.values), *speed])),
        ("Follower", problem.follower.called()),
    ]
    for key in (*problem.cam.keys, *problem.follower.keys):
        if key.name not in problem.given or key.name in ("motion", "offset_side"):
            continue
        words = _value_words(problem, key)
        if key.name == "offset" and problem["offset"] not in (0, AUTO):
            side = problem.get("offset_side", "right" if problem["offset"] * problem.turn > 0 else "left")
            words = f"{problem.length(abs(problem['offset']))}, {side}"
        rows.append((capital(key.name.replace("_", " ")), words))
    for move in problem.moves:
        span = degrees(move.end - move.start)
        if move.law is None:
            rows.append(("Dwell", span))
            continue
        options = "".join(
            f", {key.name} {getattr(value, 'name', None) or (value if isinstance(value, str) else figure(value))}"
            for key in move.law.keys
            if (value := move.options[key.name]) != key.default
        )
        rows.append((capital(move.kind), f"{problem.lift(move.lift)} in {span}, {move.law.called()}{options}"))
    return rows


def smoothness(programme: Programme) -> str:
    """The lowest derivative that jumps anywhere, in words."""
    order = min((shock.order for shock in programme.shocks), default=None)
    if order:
        return f"{RATES[order - 1]} jumps"
    jumps = (abs(a.samples[1][3, -1] - b.samples[1][3, 0]) for a, b in joins(programme))
    smooth = max(jumps) < 0.01 * max(stroke.peak(3) for stroke in programme.strokes)
    return "jerk is continuous" if smooth else "jerk is finite"


def reading_rows(solution: Solution, angles: Sequence[float]) -> list[tuple[str, ...]]:
    problem, found = solution.problem, readings(solution, angles)
    shocks = {round(shock.angle, 7): shock.order for shock in solution.programme.shocks}

    def rate(each: dict[str, Any], order: int) -> str:
        value = figure(each[RATES[order]])
        return f"∞, then {value}" if shocks.get(round(each["angle"] % 360, 7), 4) <= order else value

    def point(xy: list[float]) -> str:
        return f"({figure(xy[0], 6)}, {figure(xy[1], 6)})"

    return [
        ("Cam angle", *(degrees(angle) for angle in angles)),
        (f"Displacement, {problem.lift_unit}", *(figure(each["displacement"], 5) for each in found)),
        *((f"{capital(RATES[k])}, {solution.rate_unit(k)}", *(rate(each, k) for each in found)) for k in (1, 2, 3)),
        ("Pressure angle", *(degrees(each["pressure_angle"]) for each in found)),
        *([("Contact force, N", *(figure(each["contact_force"]) for each in found))] if force_rows(solution) else []),
        (f"Trace point, {problem.units}", *(point(each["pitch"]) for each in found)),
        (f"Contact, {problem.units}", *(point(each["contact"]) for each in found)),
    ]
