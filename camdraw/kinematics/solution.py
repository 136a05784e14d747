"""A solved cam: its motion, its surfaces, and the figures that follow from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from camdraw.kinematics.forces import Forces, forces_of
from camdraw.kinematics.geometry import Array, dot
from camdraw.kinematics.programme import Extreme, Programme, Segment, greatest, least
from camdraw.kinematics.rig import STRAIGHT, Contact, Flat, Rig
from camdraw.kinematics.sizing import Sizer, pressure_limit
from camdraw.kinematics.surface import Surface
from camdraw.problem.model import Problem


@dataclass(frozen=True)
class Notice:
    """A warning: what is wrong with the cam, and what to change."""

    code: str
    message: str


@dataclass(frozen=True)
class Equation:
    """A line of working: `symbol` = formula = numbers = result."""

    name: str
    symbol: str
    formula: str
    numbers: str
    result: str


@dataclass(frozen=True)
class Passage:
    """A section of the working. A part is an equation, a paragraph, or the rows of a table."""

    title: str
    parts: Sequence[Equation | str | list[tuple[str, ...]]]


@dataclass(frozen=True, eq=False)
class Solution:
    problem: Problem  # with every size that was left open filled in
    programme: Programme
    surfaces: tuple[Surface, ...]  # the first is the one that lifts the follower
    found: Mapping[str, float]  # sizes beyond those of the problem's keys
    notes: tuple[str, ...] = ()
    working: tuple[Passage, ...] = ()  # what this kind of cam adds to the worked solution
    positive: bool = False  # whether it drives the follower both ways, with no spring
    sizer: Sizer | None = None  # for finding the sizes that would cure a fault
    warnings: tuple[Notice, ...] = ()  # beyond those that every cam is checked for

    @property
    def on_rim(self) -> bool:
        """Whether its surfaces are closed curves about O."""
        return type(self.rig) is Rig

    @cached_property
    def forces(self) -> Forces | None:
        return forces_of(self.problem, self.programme, self.rig, self.positive)

    @property
    def rig(self) -> Rig:
        return self.surfaces[0].rig

    def touch(self, angles: Array) -> Contact:
        return self.rig.touch(angles, self.programme.at(angles))

    def pressure_angles(self, angles: Array, motion: Array) -> Array:
        """The greatest among the surfaces."""
        return np.asarray(np.max([s.rig.touch(angles, motion).pressure_angle for s in self.surfaces], axis=0))

    @cached_property
    def steepest(self) -> dict[Segment, Extreme]:
        """Each segment's greatest pressure angle."""
        return {segment: greatest(segment.pieces, self.pressure_angles) for segment in self.programme.segments}

    @property
    def pitch_point(self) -> Extreme:
        """The greatest pressure angle of all, and its cam angle."""
        return max(self.steepest.values(), key=lambda extreme: round(extreme.value, 8))

    @property
    def least_radius(self) -> Extreme:
        """Infinite for a cam with no convex surface."""
        found = min((surface.least_radius for surface in self.surfaces), key=lambda extreme: extreme.value)
        return found if found.value < STRAIGHT / 10 else Extreme(math.inf, 0.0)

    @property
    def undercut(self) -> bool:
        return any(surface.undercut for surface in self.surfaces)

    @cached_property
    def losses(self) -> dict[Surface, Extreme]:
        """The lift lost on each surface that is undercut."""
        return {surface: surface.lost_lift(self.programme) for surface in self.surfaces if surface.undercut}

    @property
    def lost_lift(self) -> Extreme:
        return max(self.losses.values(), key=lambda extreme: extreme.value, default=Extreme(0.0, 0.0))

    def lift_given(self, angles: Array) -> Array:
        """The lift that the cam really gives, undercut or not."""
        first = self.surfaces[0]
        return first.lift_at(angles) if first.undercut else np.asarray(self.programme.at(angles)[0])

    def motion_given(self, angles: Array) -> Array:
        """Rows of the lift that the cam really gives and its first two derivatives."""
        motion = self.programme.at(angles)[:3]
        if self.surfaces[0].undercut:
            step = 0.5
            before, here, after = (self.lift_given(angles + shift) for shift in (-step, 0, step))
            rates = (after - before) / math.radians(2 * step), (after - 2 * here + before) / math.radians(step) ** 2
            lost = np.abs(here - motion[0]) > max(0.002 / self.problem.mm, 0.002 * self.lost_lift.value)
            motion[:, lost] = np.array([here, *rates])[:, lost]
        return motion

    @cached_property
    def face(self) -> tuple[float, float] | None:
        """How far the contact wanders along a flat face, right from the trace point, as seen from the cam."""
        if not isinstance(self.rig.tip, Flat):
            return None

        def along(angles: Array, motion: Array) -> Array:
            contact = self.rig.touch(angles, motion)
            return np.asarray(dot(contact.point - contact.pitch, -1j * contact.normal))

        return least(self.programme.pieces, along).value, greatest(self.programme.pieces, along).value

    @cached_property
    def dimensions(self) -> dict[str, float | None]:
        """Every size, given or found, under its key."""
        problem = self.problem
        keys = [key for key in (*problem.cam.keys, *problem.follower.keys) if key.name in problem.values]
        sizes = {key.name: problem[key.name] for key in keys if key.kind in ("length", "angle")}
        for key in keys:
            if key.name in sizes and key.factor and problem[key.group] is not None:
                sizes[key.name] = problem[key.group] / key.factor
        width = self.face[1] - self.face[0] if self.face else None
        return {**sizes, "lift": self.programme.lift, "face_width": width, **self.found}

    def rate_factor(self, order: int) -> float:
        """Turns a derivative per radian into the reported rate: SI if the cam has a speed."""
        problem = self.problem
        if problem.omega is None:
            return 1.0
        return (math.pi / 180 if problem.follower.swings else problem.mm / 1000) * problem.omega**order

    def rate_unit(self, order: int) -> str:
        problem = self.problem
        if problem.omega is None:
            unit = "deg/rad" if problem.follower.swings else f"{problem.units}/rad"
        else:
            unit = "rad/s" if problem.follower.swings else "m/s"
        return unit + ("", "", "²", "³")[order]

    def pressure_limit(self, segment: Segment) -> float:
        return pressure_limit(self.problem, segment.kind)
