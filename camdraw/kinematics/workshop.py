"""What there is to make: flat blanks with their outlines, and the path of a cutter round them."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from camdraw.kinematics.geometry import Array, area, chord_distance, cross, turning, xy
from camdraw.kinematics.solution import Solution
from camdraw.kinematics.surface import TOLERANCE_MM, corners, offset_ring
from camdraw.problem.errors import ProblemError
from camdraw.problem.words import figure

FIT_MM = 0.001


@dataclass(frozen=True, eq=False)
class Outline:
    """A closed edge of a blank."""

    name: str
    points: Array
    height: float = 1.0  # of the metal just inside it, as a share of the thickness
    working: bool = True  # whether the follower runs on it


@dataclass(frozen=True, eq=False)
class Blank:
    outlines: tuple[Outline, ...]  # from the outside in
    bore: float | None = None  # its diameter
    pitch: Array | None = None
    about_origin: bool = True  # whether it turns about O, and so shares its place with any other blank
    no_solid: str = ""  # why it cannot be an STL, if it cannot
    no_cutter: str = ""  # likewise for a cutter's path


def rim_blanks(solution: Solution) -> list[Blank]:
    """A disc for each surface."""
    bore = solution.problem.get("shaft_diameter")
    return [Blank((Outline(s.name, s.points),), bore, s.pitch if s.rig.tip.radius else None) for s in solution.surfaces]


def cutter_paths(blank: Blank, diameter: float, solution: Solution) -> Iterator[Array]:
    """The path of a cutter's centre along each working outline."""
    import shapely

    problem, outside = solution.problem, 0.0
    if blank.no_cutter:
        raise ProblemError(
            f"cutter_diameter: a {problem.cam.called()} has no flat path: {blank.no_cutter}", "cutter_diameter"
        )
    rings = [shapely.LinearRing(xy(o.points)) for o in blank.outlines]
    for outline in blank.outlines:
        metal_inside, outside = outline.height > outside, outline.height
        if not outline.working:
            continue
        # With the metal on the left, a turn to the right is a hollow.
        points = outline.points if (area(outline.points) > 0) == metal_inside else outline.points[::-1]
        hollow = _tightest_hollow(points, problem.mm)
        if diameter / 2 > hollow * 1.002:
            fault = f"a hollow of radius {problem.length(hollow)}. Use a cutter of at most {figure(2 * hollow)}"
            fault = fault if hollow else "an inside corner, which no round cutter can reach. Use a gentler law"
            raise ProblemError(
                f"cutter_diameter = {figure(diameter)} is too big: the {outline.name} has {fault}.", "cutter_diameter"
            )
        path = offset_ring(points, diameter / 2, TOLERANCE_MM / problem.mm)
        room = shapely.distance(shapely.LineString(xy(path)), rings).min()
        if room < diameter / 2 - 0.005 / problem.mm:
            raise ProblemError(
                f"cutter_diameter = {figure(diameter)} is too big: along the {outline.name} it would cut "
                f"{problem.length(diameter / 2 - room)} into the metal opposite. Use a smaller cutter.",
                "cutter_diameter",
            )
        yield path


def _tightest_hollow(points: Array, mm: float) -> float:
    """The least radius of the circles through three neighbouring points."""
    turns = turning(points)
    if (corners(points, mm) & (turns < 0)).any():
        return 0.0
    bends = -2 * np.sin(turns) / np.abs(np.roll(points, -1) - np.roll(points, 1))
    return float(1 / bends.max()) if bends.max() > 0 else math.inf


def arcs_of(ring: Array, mm: float) -> list[tuple[complex, float]]:
    """A ring as few arcs: each one's start and its bulge, the tangent of a quarter of its angle."""
    radii = np.abs(ring)
    level = np.abs(np.roll(radii, -1) - radii) < 1e-10 * radii.max()
    level &= np.abs(np.angle(np.roll(ring, -1) * ring.conj())) < 0.2
    # Begin where a dwell does, so that none is cut in two.
    first = int(np.argmax(level & ~np.roll(level, 1)))
    path, level = np.append(np.roll(ring, -first), ring[first]), np.roll(level, -first)
    joints = [0, *(np.flatnonzero(np.diff(level)) + 1).tolist(), len(ring)]
    arcs = []
    for start, stop in itertools.pairwise(joints):
        if level[start] and stop - start > 2:
            count = int(abs(np.angle(path[start + 1 : stop + 1] / path[start:stop]).sum()) / 3) + 1
            ends = path[np.linspace(start, stop, count + 1).round().astype(int)]
            arcs += [(complex(a), math.tan(np.angle(b / a) / 4)) for a, b in itertools.pairwise(ends)]
            continue
        while start < stop:
            good, bad, bulge = start + 1, stop + 1, 0.0
            while bad - good > 1:
                middle = min((good + bad) // 2, start + 4 * (good - start))
                found = _bulge(path[start : middle + 1], FIT_MM / mm)
                good, bad, bulge = (good, middle, bulge) if found is None else (middle, bad, found)
            arcs.append((complex(path[start]), bulge))
            start = good
    return arcs


def _bulge(points: Array, tolerance: float) -> float | None:
    """Of an arc through the ends and the middle of some points, if it keeps within the tolerance of them all."""
    a, b = points[0], points[-1]
    if chord_distance(points, points[:1], points[-1:]).max() < tolerance / 20:
        return 0.0
    middle = points[1 + np.argmin(np.abs(np.abs(points[1:-1] - a) - np.abs(points[1:-1] - b)))]
    half_angle = float(np.angle((b - middle) / (middle - a)))
    if not 1e-7 < abs(half_angle) < 1.5 or cross(b - a, middle - a) == 0:
        return None
    centre = (a + b) / 2 + 1j * (b - a) / 2 / math.tan(half_angle)
    tried = np.concatenate([points, (points[1:] + points[:-1]) / 2])
    return math.tan(half_angle / 2) if np.abs(np.abs(tried - centre) - abs(a - centre)).max() <= tolerance else None
