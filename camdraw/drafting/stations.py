"""Dividing the turn into stations, and naming them."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from camdraw.kinematics.programme import Programme, Segment
from camdraw.problem import limits
from camdraw.problem.errors import ProblemError, blaming
from camdraw.problem.model import Problem

_LETTERS = "BCDEFGHJKLMNPQRSTUVWZ"  # A, O, X and Y are taken, and I reads as 1
_PRIMES = ("", "′", "″")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Division:
    """A station before it is drawn."""

    index: int
    label: str
    point: str
    angle: float
    rank: int  # see Label


@dataclass(frozen=True)
class Plan:
    divisions: tuple[Division, ...]
    of_segment: dict[Segment, tuple[Division, ...]]  # both ends included
    joints: dict[float, str]  # letters for the angles at which segments meet, on the base line
    on_grid: bool


def plan_stations(problem: Problem, programme: Programme) -> Plan:
    step = problem["step"]
    angles = {segment: _angles(segment, problem["divisions"], step) for segment in programme.segments}
    everywhere = sorted({angle for each in angles.values() for angle in each})
    if len(everywhere) > limits.STATIONS:
        raise ProblemError(
            f"divisions = {problem['divisions']} makes {len(everywhere)} stations. "
            f"Give fewer, for at most {limits.STATIONS}.",
            "divisions",
        )
    ranks: dict[float, int] = {}
    for each in angles.values():
        for place, angle in enumerate(each):
            ranks[angle] = (len(each) - 1) // math.gcd(place, len(each) - 1) - 1
    grounded = {s.start for s in programme.segments if s.level < 1e-9 * programme.lift}
    grounded |= {360.0} if 0 in grounded else set()
    fixed = {angle: letter for angle, letter in ((0.0, "A"), (360.0, "X")) if angle in grounded}
    letters = (letter + str(lap or "").translate(_SUBSCRIPTS) for lap in itertools.count() for letter in _LETTERS)
    points = {angle: fixed.get(angle) or next(letters) for angle in everywhere}
    labels = _labels(angles, everywhere, consecutive=bool(step) or len(programme.strokes) > len(_PRIMES))
    crowded = len(everywhere) > 40
    made = {a: Division(i, labels[a], points[a], a, ranks[a] + crowded) for i, a in enumerate(everywhere)}
    of_segment = {segment: tuple(made[angle] for angle in each) for segment, each in angles.items()}
    return Plan(tuple(made.values()), of_segment, _joints(programme, points, grounded), bool(step))


def _angles(segment: Segment, parts: int, step: float | None) -> list[float]:
    """The angles of a segment's stations; a dwell has none unless there is a grid."""
    law = segment.law
    shares = None
    if step:
        inside = np.arange(math.floor(segment.start / step + 1e-7) + 1, segment.end / step - 1e-7) * step
        shares = [0.0, *((inside - segment.start) / segment.span), 1.0]
    if segment.kind != "dwell" and law is None:
        shares = shares if shares and len(shares) > 2 else list(np.linspace(0, 1, parts + 1))
    elif law:
        with blaming(law.name):
            backwards = segment.kind == "return" and not law.in_time_order()
            if shares is None or not law.constructs(_mirrored(shares) if backwards else shares):
                shares = [float(share) for share in law.stations(parts)]
                if shares[0] != 0 or abs(shares[-1] - 1) > 1e-12 or min(np.diff(shares)) < 1e-9:
                    raise ValueError("its stations must rise from 0 to 1")
                shares = _mirrored(shares) if backwards else shares
    if shares is None:
        return []
    return [segment.start, *(float(segment.start + share * segment.span) for share in shares[1:-1]), segment.end]


def _mirrored(shares: list[float]) -> list[float]:
    return [1 - share for share in reversed(shares)]


def _labels(angles: dict[Segment, list[float]], everywhere: list[float], consecutive: bool) -> dict[float, str]:
    if consecutive:
        return {angle: str(index) for index, angle in enumerate(everywhere)}
    labels: dict[float, str] = {}
    for prime, each in zip(_PRIMES, filter(None, angles.values()), strict=False):
        for place, angle in enumerate(each):
            labels.setdefault(angle, f"{place}{prime}")
    return labels


def _joints(programme: Programme, points: dict[float, str], grounded: set[float]) -> dict[float, str]:
    """A joint on the base line takes its point's letter; the others take S, T… while those are free."""
    inner = [segment.start for segment in programme.segments[1:]]
    named = {angle: points[angle] for angle in inner if angle in grounded and angle in points}
    spare = [letter for letter in "STUVWZ" if letter not in points.values()]
    unnamed = [angle for angle in inner if angle not in named]
    if len(unnamed) > len(spare):
        return {}
    return dict(sorted({0.0: "A", **named, **dict(zip(unnamed, spare, strict=False)), 360.0: "X"}.items()))
