"""A roller on a pivoted arm."""

import math

from camdraw.plugin import (
    PIVOT_KEYS,
    ROLLER_KEYS,
    Follower,
    Key,
    Pivot,
    Problem,
    ProblemError,
    Round,
    figure,
    hookimpl,
    pivot_beside,
)


class OscillatingRoller(Follower):
    """A roller on an arm that swings about a pivot. Its lift is in degrees."""

    name = "oscillating-roller"
    title = "oscillating roller"
    aliases = ("swinging roller", "pivoted roller", "rocker", "roller rocker")
    keys = (
        *ROLLER_KEYS,
        Key("arm_length", "length", "From the pivot to the roller's centre", required=True, example=110),
        *PIVOT_KEYS,
    )
    tip_name = "roller"
    swings = True

    def tip(self, problem: Problem) -> Round:
        return Round(problem["roller_radius"])

    def guide(self, problem: Problem, base_radius: float) -> Pivot:
        arm, far, prime = problem["arm_length"], problem["pivot_distance"], base_radius + problem["roller_radius"]
        cosine = (far**2 + arm**2 - prime**2) / (2 * far * arm)
        if abs(cosine) >= 1 - 1e-9:
            raise ProblemError(
                f"arm_length = {figure(arm)} cannot reach the prime circle, R{figure(prime)}, from pivot_distance = "
                f"{figure(far)}. Give an arm between {figure(abs(far - prime))} and {figure(far + prime)}.",
                "arm_length",
            )
        return pivot_beside(problem, arm, math.degrees(math.acos(cosine)))


@hookimpl
def camdraw_followers() -> list[type[Follower]]:
    return [OscillatingRoller]
