"""The surface that a cutter leaves, and the lift that it really gives."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from camdraw.kinematics.geometry import Array, Point, area, chord_distance, cross, subdivide, turning, xy
from camdraw.kinematics.programme import Extreme, Programme, Shock, least
from camdraw.kinematics.rig import Rig

TOLERANCE_MM = 0.0005
RIDE = np.linspace(0, 360, 3600, endpoint=False)


@dataclass(frozen=True, eq=False)
class Surface:
    """A working surface of a cam. Its points run once round, in the order that the follower meets them."""

    name: str
    rig: Rig
    points: Array
    pitch: Array
    least_radius: Extreme  # the smallest convex radius: 0 at a corner
    folded: Array | None = None  # where it is undercut: the whole envelope, loops and all

    @property
    def undercut(self) -> bool:
        return self.folded is not None

    def loops(self) -> list[Array]:
        """The stretches of the envelope that are cut away."""
        if self.folded is None:
            return []
        kept = np.isin(self.folded, self.points)
        first = int(np.argmax(kept))
        points, kept = (np.append(np.roll(each, -first), each[first]) for each in (self.folded, kept))
        edges = np.flatnonzero(np.diff(kept))
        return [points[start : end + 2] for start, end in zip(edges[::2], edges[1::2], strict=False)]

    @cached_property
    def _ridden(self) -> Array:
        return ride(self.rig, self.points, RIDE)

    def lift_at(self, angles: Array) -> Array:
        """Where the follower comes to rest on this surface."""
        return np.asarray(np.interp(angles, RIDE, self._ridden, period=360))

    def lost_lift(self, programme: Programme) -> Extreme:
        """The largest shortfall from the lift asked for."""
        if not self.undercut:
            return Extreme(0.0, 0.0)
        angles = np.concatenate([RIDE, [shock.angle for shock in programme.shocks]])
        loss = np.abs(programme.at(angles)[0] - self.lift_at(angles))
        return Extreme(float(loss.max()), float(angles[np.argmax(loss >= loss.max() * (1 - 1e-3))]))


def tightest(rig: Rig, programme: Programme) -> Extreme:
    """The smallest convex radius of the envelope; below zero, it folds over."""
    found = least(programme.pieces, lambda angles, motion: rig.touch(angles, motion).convex)
    for shock in programme.shocks:
        if shock.order == 2:
            # A jump in velocity is an infinite acceleration: a corner or a fold, if it is the convex way.
            motion = (shock.before + shock.after) / 2
            motion[2] = (shock.after[1] - shock.before[1]) * 1e15
            radius = round(float(rig.touch(np.array([shock.angle]), motion[:, None]).convex[0]), 7)
            if radius <= 0 and radius < found.value:
                found = Extreme(radius, shock.angle)
    return found


def envelope(rig: Rig, programme: Programme, mm: float) -> tuple[Array, Array]:
    """The envelope, which may cross itself, and the pitch curve; `mm` is millimetres per unit."""
    tolerance = TOLERANCE_MM / mm
    points, pitch = [], []
    for stretch in _stretches(programme):
        shares = np.linspace(0, 1, 25)
        for final in (False, False, False, True):
            both = rig.touch(*stretch(subdivide(shares, np.full(len(shares) - 1, 2))))
            stray = np.maximum(_stray(both.point), _stray(both.pitch) / 4)
            if final or stray.max() <= tolerance:
                break
            wanted = np.where(stray > tolerance, np.sqrt(1.3 * stray / tolerance), 1)
            shares = subdivide(shares, np.ceil(np.minimum(wanted, 100)).astype(int))
        points.append(both.point[::2])
        pitch.append(both.pitch[::2])
    return distinct(np.concatenate(points), tolerance), distinct(np.concatenate(pitch), tolerance)


def _stretches(programme: Programme) -> Iterator[Callable[[Array], tuple[Array, Array]]]:
    """The smooth pieces in order. At a jump in velocity the contact sweeps round the tip in no time."""

    def sweep(shock: Shock) -> Callable[[Array], tuple[Array, Array]]:
        change = (shock.after - shock.before)[:, None]
        return lambda share: (np.full(len(share), shock.angle), shock.before[:, None] + change * share)

    jumps = {shock.angle: shock for shock in programme.shocks if shock.order == 2}
    for piece in programme.pieces:
        if piece.start in jumps:
            yield sweep(jumps[piece.start])
        yield piece.at


def _stray(points: Array) -> Array:
    """How far each odd point lies from the chord between its neighbours."""
    return chord_distance(points[1::2], points[:-1:2], points[2::2])


def distinct(ring: Array, tolerance: float) -> Array:
    """A closed polygon without points that repeat their neighbour."""
    ring = ring[np.concatenate([[True], np.abs(np.diff(ring)) > tolerance / 50])]
    return np.asarray(ring[:-1] if abs(ring[-1] - ring[0]) <= tolerance / 50 else ring)


def corners(points: Array, mm: float) -> Array:
    """Whether an outline turns at each point by more than following a smooth curve can account for."""
    edges = np.abs(np.roll(points, -1) - points)
    turns = np.abs(turning(points))
    return np.asarray((turns > 0.02) & (turns * np.maximum(edges, np.roll(edges, 1)) > 60 * TOLERANCE_MM / mm))


def offset_ring(points: Array, distance: float, tolerance: float) -> Array:
    """To the right of a ring: round the outside of each corner, and mitred on the inside."""
    turns, before = turning(points), np.angle(-1j * (points - np.roll(points, 1)))
    counts = np.where(turns > 0, np.ceil(np.abs(turns) * math.sqrt(distance / (8 * tolerance))).astype(int) + 1, 1)
    owner = np.repeat(np.arange(len(points)), counts)
    place = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
    shares = np.where(turns[owner] > 0, place / np.maximum(counts[owner] - 1, 1), 0.5)
    reach = distance / np.cos(np.minimum(turns, 0) / 2)
    return distinct(points[owner] + reach[owner] * np.exp(1j * (before[owner] + shares * turns[owner])), tolerance)


def cut_surface(rig: Rig, programme: Programme, mm: float, name: str = "profile") -> Surface:
    """The surface that gives `programme` to the follower, as nearly as any can."""
    points, pitch = envelope(rig, programme, mm)
    radius = tightest(rig, programme)
    folds = radius.value < -1e-9
    if not folds and _is_simple(points):
        return Surface(name, rig, points, pitch, Extreme(max(radius.value, 0.0), radius.angle))
    kept = distinct(trim(points, 0j if rig.side > 0 else None), TOLERANCE_MM / mm)
    if np.sign(area(kept)) != -rig.turn:
        kept = kept[::-1]
    kept = np.roll(kept, -int(np.argmin(np.abs(kept - points[0]))))
    return Surface(name, rig, kept, pitch, Extreme(0.0, radius.angle), folded=points)


def _is_simple(ring: Array) -> bool:
    swept = cross(ring, np.roll(ring, -1))
    if (swept > 0).all() or (swept < 0).all():
        return True
    import shapely

    return bool(shapely.LinearRing(xy(ring)).is_simple)


def trim(ring: Array, inside: Point | None) -> Array:
    """The edge of the region round `inside` that a self-crossing ring leaves; for None, its outer edge."""
    import shapely

    path = np.append(ring, ring[0])
    noded = shapely.unary_union(shapely.LineString(xy(path)))
    regions = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    if inside is None:
        region = max(shapely.get_parts(shapely.unary_union(regions)), key=shapely.area)
    else:
        region = regions[np.argmin(shapely.distance(regions, shapely.Point(inside.real, inside.imag)))]
    return np.asarray(shapely.get_coordinates(region.exterior)[:-1] @ [1, 1j])


def ride(rig: Rig, outline: Array, angles: Array) -> Array:
    """The lift at equally spaced `angles` round the turn, by contact with a polygon alone."""
    edges = np.roll(outline, -1) - outline
    normals = np.unwrap(np.angle(1j * rig.turn * rig.side * np.append(edges, edges[0])))
    # Walk along each edge, then turn about its corner, in steps too small to stray.
    corners = np.repeat(np.append(outline, outline[0]), 2)[1:]
    facings = np.repeat(normals, 2)[:-1]
    moves = np.maximum(np.abs(np.diff(corners)) * 2000 / np.abs(edges).sum(), np.abs(np.diff(facings)) * 500)
    counts = np.ceil(moves).astype(int).clip(1)
    seen, lifts = rig.meeting(subdivide(corners, counts), np.exp(1j * subdivide(facings, counts)))
    way = np.sign(np.nanmedian(rig.touch(angles[:1], np.zeros((4, 1))).leverage))
    return np.asarray(way * _highest(seen * len(angles) / 360, way * lifts, len(angles)))


def _highest(places: Array, lifts: Array, count: int) -> Array:
    """The upper envelope, at whole places on a ring of `count`, of a curve that may double back."""
    sound = np.isfinite(places[:-1] + places[1:])
    start, level, gain = places[:-1][sound], lifts[:-1][sound], np.diff(lifts)[sound]
    travel = (np.diff(places)[sound] + count / 2) % count - count / 2
    first = np.ceil(np.minimum(start, start + travel) - 1e-9).astype(int)
    covered = np.floor(np.maximum(start, start + travel) + 1e-9).astype(int) - first + 1
    step = np.repeat(np.arange(len(start)), covered)
    place = first[step] + np.arange(len(step)) - np.repeat(np.cumsum(covered) - covered, covered)
    share = np.clip((place - start[step]) / np.where(travel == 0, 1, travel)[step], 0, 1)
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, place % count, level[step] + gain[step] * share)
    return highest
