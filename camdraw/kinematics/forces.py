"""Contact force, camshaft torque and jump, for a rigid follower with no friction."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from camdraw.kinematics.geometry import Array
from camdraw.kinematics.programme import Extreme, Programme, greatest, least
from camdraw.kinematics.rig import Rig
from camdraw.problem.errors import ProblemError
from camdraw.problem.model import Problem
from camdraw.problem.words import figure, quoted

GRAVITY = 9.80665
_SLIDING = ("spring_rate", "preload", "spring_compression", "damping_ratio", "gravity")
_SWINGING = ("torsion_rate", "preload_torque", "damping_ratio")


@dataclass(frozen=True, eq=False)
class Forces:
    """In SI. For an arm, mass is an inertia, a load is a moment about the pivot, and travel is in radians."""

    problem: Problem
    programme: Programme
    rig: Rig
    mass: float
    stiffness: float
    preload: float
    weight: float
    damping: float
    positive: bool  # whether the cam drives the follower both ways

    @property
    def travel(self) -> float:
        """Per unit of lift."""
        return math.pi / 180 if self.problem.follower.swings else self.problem.mm / 1000

    @property
    def load_unit(self) -> str:
        return "N·m" if self.problem.follower.swings else "N"

    @property
    def model(self) -> str:
        if self.problem.follower.swings:
            return "Forces: a rigid arm with no friction; its weight is not counted. The force is along the normal."
        weight = "counted" if self.weight else "not counted"
        return (
            f"Forces: a rigid follower with no friction; its weight is {weight}. The force is along the line of stroke."
        )

    def _terms(self, motion: Array) -> tuple[Array, Array, Array]:
        """The load is the first, plus the second times ω, plus the third times ω²."""
        lift, velocity, acceleration = motion[:3] * self.travel * self.rig.side
        squeeze = lift if self.rig.side > 0 else lift + self.programme.lift * self.travel
        static = self.preload + self.weight * self.rig.side + self.stiffness * squeeze
        return static, self.damping * velocity, self.mass * acceleration

    def load(self, angles: Array, motion: Array) -> Array:
        static, damped, inertial = self._terms(motion)
        omega = self.problem.omega or 0.0
        return np.asarray(static + damped * omega + inertial * omega**2)

    def force(self, angles: Array, motion: Array) -> Array:
        """Below zero, the follower has left the cam."""
        if not self.problem.follower.swings:
            return self.load(angles, motion)
        arm = np.abs(self.rig.touch(angles, motion).leverage) * self.problem.mm / 1000 / self.travel
        return np.asarray(self.load(angles, motion) / arm)

    def torque(self, angles: Array, motion: Array) -> Array:
        """What the shaft must supply, by virtual work."""
        return np.asarray(self.load(angles, motion) * motion[1] * self.travel * self.rig.side)

    @cached_property
    def least_force(self) -> Extreme:
        return least(self.programme.pieces, self.force)

    @cached_property
    def greatest_force(self) -> Extreme:
        return greatest(self.programme.pieces, self.force)

    @cached_property
    def greatest_torque(self) -> Extreme:
        return greatest(self.programme.pieces, lambda *state: np.abs(self.torque(*state)))

    @cached_property
    def snatch(self) -> float | None:
        """The first angle at which the cam falls away with infinite acceleration."""
        drops = (s for s in self.programme.shocks if s.order == 2 and (s.after[1] - s.before[1]) * self.rig.side < 0)
        return next((shock.angle for shock in drops), None)

    @cached_property
    def jump(self) -> Extreme | None:
        """The lowest speed, in rpm, at which the follower leaves the cam."""
        if self.positive:
            return None
        if self.snatch is not None:
            return Extreme(0.0, self.snatch)

        def slowness(angles: Array, motion: Array) -> Array:
            static, damped, inertial = self._terms(motion)
            spread = damped**2 - 4 * np.maximum(static, 1e-18) * inertial
            root = (np.sqrt(np.maximum(spread, 0)) - damped) / (2 * np.maximum(static, 1e-18))
            return np.where(static < -1e-12, 1e12, np.where(spread >= 0, np.maximum(root, 0), 0))

        worst = greatest(self.programme.pieces, slowness)
        return Extreme(round(30 / math.pi / worst.value, 5), worst.angle) if worst.value > 0 else None

    @cached_property
    def preload_needed(self) -> float | None:
        """The least that keeps contact at the cam's speed; None if there is no speed, or if none can."""
        if self.positive or self.snatch is not None or not self.problem.omega:
            return None
        return max(0.0, self.preload - least(self.programme.pieces, self.load).value)


def forces_of(problem: Problem, programme: Programme, rig: Rig, positive: bool) -> Forces | None:
    swings = problem.follower.swings
    name, others = ("inertia", _SWINGING) if swings else ("mass", _SLIDING)
    mass = problem.get(name)
    if mass is None:
        if given := [
            key
            for key in others
            if key in problem.given and problem[key] not in (None, problem.catalogue.keys[key].default)
        ]:
            raise ProblemError(
                f"{given[0]} = {quoted(problem[given[0]])} needs the follower's {name}. Add {name}.", name
            )
        return None
    stiffness = problem.get("torsion_rate", 0.0) if swings else 1000 * problem.get("spring_rate", 0.0)
    preload = problem.get("preload_torque" if swings else "preload", 0.0)
    for key in ("spring_compression", "damping_ratio"):
        if problem.get(key) and not stiffness:
            raise ProblemError(f"{key} = {figure(problem[key])} needs a spring. Add {others[0]}.", others[0])
    preload += problem.get("spring_compression", 0.0) * problem.mm / 1000 * stiffness
    weight = mass * GRAVITY * bool(problem.get("gravity"))
    damping = 2 * problem.get("damping_ratio", 0.0) * math.sqrt(stiffness * mass)
    return Forces(problem, programme, rig, mass, stiffness, preload, weight, damping, positive)
