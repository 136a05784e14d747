"""The solution set out as a student must: formula, substitution with units, result."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from camdraw.kinematics.answers import Row, cam_rows, force_rows, given_rows, infinite_at, notes, reading_rows
from camdraw.kinematics.notices import at, notices
from camdraw.kinematics.programme import RATES, Segment
from camdraw.kinematics.rig import Flat, Rig, Slide
from camdraw.kinematics.solution import Equation, Passage, Solution
from camdraw.problem.words import capital, degrees, figure, listed

_POWERS = ("", "", "²", "³")


def formula(coefficient: str, order: int, timed: bool) -> str:
    """A peak rate's formula, such as (π/2)hω/β."""
    factor = "" if coefficient == "1" else f"({coefficient})" if "/" in coefficient else coefficient
    return f"{factor}h{f'ω{_POWERS[order]}' * timed}/β{_POWERS[order]}"


def working(solution: Solution, angles: Sequence[float] = ()) -> list[Passage]:
    passages = [
        Passage("Given", [given_rows(solution.problem)]),
        Passage("Speed", [*_speed(solution)]),
        *solution.working,
        *(Passage(capital(s.name), [*_stroke(solution, s)]) for s in solution.programme.strokes),
        Passage("At the angles asked", [reading_rows(solution, angles)] if angles else []),
        Passage("The cam", [*_cam(solution), cam_rows(solution), *notes(solution)]),
        Passage("Forces", [*_forces(solution)]),
        Passage("Warnings", [notice.message for notice in notices(solution)]),
        Passage("The rules of a sound motion", [_rules(solution)]),
    ]
    return [passage for passage in passages if passage.parts]


def _speed(solution: Solution) -> Iterator[Equation | str]:
    problem = solution.problem
    if problem.omega is None:
        yield "With no speed, rates are per radian of cam angle. Multiply them by ω, ω² and ω³ for rates in time."
    else:
        yield Equation(
            "Angular velocity",
            "ω",
            "2πN/60",
            f"2π × {figure(problem['rpm'], 6)} rpm / 60",
            f"{figure(problem.omega, 5)} rad/s",
        )


def _stroke(solution: Solution, stroke: Segment) -> Iterator[Equation | str]:
    problem, omega, law = solution.problem, solution.problem.omega, stroke.law
    lift = problem.lift(stroke.lift)
    if omega:
        lift = f"{figure(stroke.lift * solution.rate_factor(0), 5)} {'rad' if problem.follower.swings else 'm'}"
    beta = f"{figure(math.radians(stroke.span), 5)} rad"
    yield (
        f"{capital(law.called()) if law else 'As the shape gives it'}, from {degrees(stroke.start)} to "
        f"{degrees(stroke.end)}: h = {problem.lift(stroke.lift)}{f' = {lift}' * bool(omega)}, β = "
        f"{degrees(stroke.span)} = {beta}."
    )
    stated = [*(law.coefficients() if law else ()), None, None, None]
    for order in (1, 2, 3):
        name, peak, infinite = f"Greatest {RATES[order]}", stroke.peak(order), infinite_at(solution, stroke, order)
        if not peak:
            yield f"{name}: {infinite + ', and 0 between' if infinite else '0'}."
            continue
        result = f"{figure(peak * solution.rate_factor(order))} {solution.rate_unit(order)}"
        result += f"; {infinite}" * bool(infinite)
        if law is None:
            yield f"{name}: {result}."
            continue
        written = each[0] if (each := stated[order - 1]) else figure(peak / stroke.size(order), 5)
        speed = f" × ({figure(omega, 5)} rad/s){_POWERS[order]}" if omega else ""
        numbers = f"{f'({written})' if '/' in written else written} × {lift}{speed} / ({beta}){_POWERS[order]}"
        name += "" if each else " (its coefficient is found numerically)"
        yield Equation(name, RATES[order][0], formula(written, order, bool(omega)), numbers, result)
    yield from _pressure(solution, stroke)


def _pressure(solution: Solution, stroke: Segment) -> Iterator[Equation | str]:
    steep, rig, units = solution.steepest[stroke], solution.rig, solution.problem.units
    name = f"Greatest pressure angle, {at(steep.angle)}"
    if steep.value < 1e-6:
        yield "The face is square to its path, so the pressure angle is 0° throughout."
    elif isinstance(rig.guide, Slide) and type(rig) is Rig:
        lift, velocity = stroke.at(np.clip([(steep.angle - stroke.start) / stroke.span], 1e-9, 1 - 1e-9))[:2, 0]
        offset, prime = rig.guide.start.real * rig.turn, abs(rig.guide.start)
        e, s = (f"({figure(each)})" if each < 0 else figure(each) for each in (offset, round(lift, 7)))
        numbers = f"atan(|{figure(round(velocity, 7))} − {e}| {units} / (√({figure(prime)}² − {e}²) + {s}) {units})"
        own = math.degrees(math.atan(abs(velocity - offset) / (rig.guide.start.imag + lift)))
        if abs(own - steep.value) < 1e-3:
            yield Equation(name, "φ", "atan(|s′ − e| / (√(Rp² − e²) + s))", numbers, f"{own:.2f}°")
            return
    if steep.value >= 1e-6:
        yield f"{name}, from the normal to the cam: {steep.value:.2f}°."


def _cam(solution: Solution) -> Iterator[Equation]:
    rig, problem = solution.rig, solution.problem
    if solution.face and isinstance(rig.tip, Flat) and isinstance(rig.guide, Slide) and not solution.undercut:
        units, radius = problem.units, solution.surfaces[0].least_radius
        lift, _, acceleration, _ = min(
            solution.programme.at(radius.angle + np.array([-1e-6, 1e-6])).T, key=lambda motion: motion[0] + motion[2]
        )
        numbers = (
            f"({figure(abs(rig.guide.start))} + {figure(round(lift, 6))} + ({figure(round(acceleration, 5))})) {units}"
        )
        yield Equation(
            f"Least radius of curvature, {at(radius.angle)}", "ρ", "Rb + s + s″", numbers, problem.length(radius.value)
        )
        low, high = sorted(end * rig.turn for end in solution.face)
        numbers = f"({figure(high)} − ({figure(low)})) {units}"
        yield Equation("Width of the face", "b", "max s′ − min s′", numbers, problem.length(high - low))


def _forces(solution: Solution) -> Iterator[Equation | str | list[Row]]:
    forces, omega = solution.forces, solution.problem.omega
    if not (forces and omega):
        return
    if not solution.problem.follower.swings and solution.rig.side > 0:
        angle = forces.least_force.angle
        sides = solution.programme.at(angle + np.array([-1e-7, 1e-7]))
        motion = sides[:, int(np.argmin(forces.load(np.full(2, angle), sides)))].round(5)
        s, v, a = (figure(motion[k] * solution.rate_factor(k)) for k in range(3))
        damped = f" + {figure(forces.damping)} N·s/m × ({v}) m/s" * bool(forces.damping)
        yield Equation(
            f"Least contact force, {at(angle)}",
            "F",
            f"preload + weight + ks{' + cv' * bool(forces.damping)} + ma",
            f"{figure(forces.preload)} N + {figure(forces.weight)} N + {figure(forces.stiffness)} N/m × {s} m{damped}"
            f" + {figure(forces.mass)} kg × ({a}) m/s²",
            f"{figure(forces.least_force.value)} N",
        )
    yield [tuple(row) for row in zip(*force_rows(solution), strict=True)]


def _rules(solution: Solution) -> list[Row]:
    programme, problem = solution.programme, solution.problem

    def jumps(order: int) -> str:
        angles = [degrees(shock.angle) for shock in programme.shocks if shock.order <= order + 1]
        return f"at {listed(angles) if len(angles) < 7 else f'{len(angles)} places'}" if angles else ""

    ends = zip(programme.pieces, (*programme.pieces[1:], programme.pieces[0]), strict=True)
    steps = [b.start for a, b in ends if abs(a.samples[1][0, -1] - b.samples[1][0, 0]) > 1e-6 * programme.lift]
    peaks = [max(stroke.peak(order) / stroke.size(order) for stroke in programme.strokes) for order in (1, 2)]
    high = f"the coefficients are {figure(peaks[0])} and {figure(peaks[1])}" * bool(
        peaks[0] > 2.0001 or peaks[1] > 6.2835
    )
    said = {notice.code for notice in notices(solution)}
    faults = {
        "The cam gives the motion asked for": f"it loses {problem.lift(solution.lost_lift.value)}" * solution.undercut,
        "The lift is continuous": f"it steps {at(steps[0])}" if steps else "",
        "The velocity is continuous": jumps(1) and f"it jumps {jumps(1)}",
        "The acceleration is continuous": jumps(2) and f"it jumps {jumps(2)}",
        "The jerk is finite": jumps(2) and f"it is ∞ {jumps(2)}",
        "The peaks are low: no higher than cycloidal": "the acceleration is ∞" if jumps(1) else high,
        "The pressure angle is within its limit": f"it reaches {solution.pitch_point.value:.1f}°"
        * ("pressure-angle" in said),
    }
    if solution.forces and problem.omega:
        faults["The follower stays on the cam"] = "it jumps" * ("jump" in said)
    return [(rule, f"Not met: {fault}" if fault else "Met") for rule, fault in faults.items()]
