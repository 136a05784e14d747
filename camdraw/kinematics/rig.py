"""A follower is a tip on a guide. One envelope routine serves every pairing."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from camdraw.kinematics.geometry import Array, Point, cross, dot, polar

STRAIGHT = 1e12  # stands for the radius of a straight stretch


@dataclass(frozen=True)
class Round:
    """A circular tip about the trace point; a knife edge has no radius."""

    radius: float = 0.0


@dataclass(frozen=True)
class Flat:
    """A straight face through the trace point."""

    radius = 0.0


@dataclass(frozen=True)
class Slide:
    """A straight guide. The trace point is at `start` at lift 0."""

    start: Point
    direction: Point = 1j
    facing: Point = 1j  # from the cam through a flat face
    stem: float = 0.0  # how far right of the trace point the stem is drawn

    spin = 0.0

    def carry(self, point: Any, lift: Any) -> Any:
        """Where a point of the follower goes as it lifts."""
        return point + self.direction * lift

    def rate(self, point: Any) -> Any:
        """How fast the follower's point that is now at `point` moves, per unit of lift."""
        return self.direction

    def lift_at_radius(self, radius: Array) -> Array:
        along = dot(self.start, self.direction)
        root = np.sqrt(radius**2 - cross(self.direction, self.start) ** 2)
        return np.asarray(math.copysign(1, along) * root - along)

    def lift_at_support(self, distance: Array) -> Array:
        """The lift at which a flat face lies at `distance` from the centre."""
        return np.asarray((distance - dot(self.start, self.facing)) / dot(self.direction, self.facing))


@dataclass(frozen=True)
class Pivot:
    """An arm that points along `angle` at lift 0. Lift is in degrees, anticlockwise for sense +1."""

    centre: Point
    length: float
    angle: float
    sense: int
    offset: float = 0.0  # of the trace point from the arm, the way that it faces
    side: int = 1  # −1 if it faces against its swing, on the far side of the cam

    @property
    def spin(self) -> float:
        return math.radians(self.sense)

    @property
    def facing(self) -> Point:
        return polar(1, self.angle + 90 * self.sense * self.side)

    @property
    def start(self) -> Point:
        return self.centre + polar(self.length, self.angle) + self.offset * self.facing

    def carry(self, point: Any, lift: Any) -> Any:
        return self.centre + (point - self.centre) * np.exp(1j * self.spin * lift)

    def rate(self, point: Any) -> Any:
        return 1j * self.spin * (point - self.centre)

    def lift_at_radius(self, radius: Array) -> Array:
        arm = self.start - self.centre
        return self._swing(arm, (radius**2 - abs(self.centre) ** 2 - abs(arm) ** 2) / 2)

    def lift_at_support(self, distance: Array) -> Array:
        return self._swing(self.facing, distance - self.offset)

    def _swing(self, vector: Point, product: Array) -> Array:
        """The swing that gives `vector` this dot product with the pivot's position."""
        rest = np.angle(vector / self.centre)
        return np.asarray((np.sign(rest) * np.arccos(product / abs(vector * self.centre)) - rest) / self.spin)


Tip = Round | Flat
Guide = Slide | Pivot


@dataclass(frozen=True, eq=False)
class Contact:
    """How the follower meets the cam at some angles. Points are those of the cam as drawn."""

    pitch: Array
    point: Array
    normal: Array  # from the metal into the follower
    path: Array  # the way that the follower moves as it lifts
    pressure_angle: Array
    radius: Array  # of the surface: negative where it is hollow or folds over
    convex: Array  # the same where the surface bulges or folds over, and STRAIGHT in a hollow
    leverage: Array  # the contact's travel along the normal per unit of lift


@dataclass(frozen=True)
class Rig:
    """A follower placed on a turning cam."""

    tip: Tip
    guide: Guide
    turn: int
    side: int = 1  # −1 where the metal lies outside the follower

    def to_cam(self, points: Any, angles: Any) -> Any:
        """Fixed points, as the cam sees them at these angles."""
        return points * np.exp(-1j * self.turn * np.radians(angles))

    def from_cam(self, points: Any, angles: Any) -> Any:
        return self.to_cam(points, -angles)

    def _relative(self, trace: Array, speed: Array, bend: Array) -> tuple[Array, Array]:
        """The trace point's first two derivatives as the cam sees them."""
        return speed - 1j * self.turn * trace, bend - 2j * self.turn * speed - trace

    def _seen(self, angles: Array) -> tuple[Any, Any]:
        """`to_cam` as a shift and a turn."""
        return 0, self.to_cam(1, angles)

    def touch(self, angles: Array, motion: Array) -> Contact:
        """The envelope of the tip, from rows of lift and its derivatives per radian."""
        lift, velocity, acceleration = motion[:3]
        guide = self.guide
        trace = guide.carry(guide.start, lift)
        rate = guide.rate(trace)
        speed = rate * velocity
        bend = rate * (acceleration + 1j * guide.spin * velocity**2)
        first, second = self._relative(trace, speed, bend)
        if isinstance(self.tip, Round):
            normal = 1j * self.turn * self.side * first / np.abs(first)
            point = trace - self.tip.radius * normal
            curvature = -dot(second, normal) / np.abs(first) ** 2
            radius = 1 / np.where(np.abs(curvature) > 1 / STRAIGHT, curvature, 1 / STRAIGHT) - self.tip.radius
            convex = np.where(curvature > 0, radius, STRAIGHT)
            path = rate
        else:
            # The face's distance from the centre, as a function of its direction on the cam, gives both.
            normal = guide.facing * np.exp(1j * guide.spin * lift)
            spin, whirl = guide.spin * velocity, guide.spin * acceleration
            distance, sideways = dot(trace, normal), cross(normal, trace)
            slope = dot(speed, normal) + spin * sideways
            curve = dot(bend, normal) + 2 * spin * cross(normal, speed) + whirl * sideways - spin**2 * distance
            sweep = spin - self.turn
            point = (distance + 1j * slope / sweep) * normal
            radius = convex = distance + (curve - slope * whirl / sweep) / sweep**2
            path = guide.rate(point)
        leverage = dot(normal, path)
        shift, carried = self._seen(angles)
        return Contact(
            trace * carried + shift,
            point * carried + shift,
            normal * carried,
            path / np.abs(path) * carried,
            np.degrees(np.arctan2(np.abs(cross(normal, path)), np.abs(leverage))),
            radius,
            convex,
            leverage,
        )

    def meeting(self, points: Array, normals: Array) -> tuple[Array, Array]:
        """The cam angle and lift at which the tip touches each point of a surface; nan if it cannot."""
        guide = self.guide
        with np.errstate(invalid="ignore"):
            if isinstance(self.tip, Round):
                seen = points + self.tip.radius * normals
                lift = guide.lift_at_radius(np.abs(seen))
                fixed = guide.carry(guide.start, lift)
            else:
                seen = normals
                lift = guide.lift_at_support(dot(points, normals))
                fixed = guide.facing * np.exp(1j * guide.spin * lift)
            return self.turn * np.degrees(np.angle(fixed * np.conj(seen))) % 360, lift
