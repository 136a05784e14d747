"""What the yoke and the conjugate pair share: a second tip, across the cam, fixed to the first."""

from dataclasses import replace

import numpy as np

from camdraw.plugin import (
    Board,
    Body,
    Cam,
    Flat,
    Inversion,
    Mark,
    Mechanism,
    Pivot,
    Place,
    Rig,
    Shape,
    Slide,
    Solution,
    follower_at_rest,
    follower_bodies,
    lifted,
    polyline,
)


def far_side(rig: Rig, lift: float) -> Rig:
    """The second tip, which is on the base circle when the first is at full lift."""
    guide = rig.guide
    if isinstance(guide, Pivot):
        return replace(rig, guide=replace(guide, angle=-guide.angle - guide.sense * lift, side=-1))
    return replace(rig, guide=Slide(guide.start.conjugate() - 1j * lift, facing=-1j, stem=-guide.stem))


def far_places(cam: Inversion, far: Rig) -> list[Place]:
    """The follower is rigid, so the second trace point is always the same way and distance from the first."""
    near = cam.rig.guide
    reach, turn = (far.guide.start - near.start) / near.facing, far.guide.facing / near.facing
    return [
        Place(
            cam.board.set_off(place.point, reach * place.facing, abs(reach), "construction"),
            turn * place.facing,
            place.angle,
        )
        for place in cam.places
    ]


def _frame(solution: Solution, far: Rig, mm: float) -> list[Shape]:
    """What joins two sliding tips; two arms are joined at their pivot."""
    top, foot = solution.rig.guide.start, far.guide.start
    if isinstance(far.guide, Pivot):
        return []
    reach = max(float(np.abs(surface.points).max()) for surface in solution.surfaces) + 3 * mm
    clear = 1j * (0 if isinstance(far.tip, Flat) else far.tip.radius + mm)
    frames = []
    for thick in (0, 2.5 * mm):
        right, high, low = reach + thick, 1j * (top.imag + thick) + clear, 1j * (foot.imag - thick) - clear
        frames.append(polyline(high - right, high + right, low + right, low - right, closed=True))
    return [*frames]


class PairedCam(Cam):
    def draw_pair(self, board: Board, solution: Solution, framed: bool) -> None:
        far, lift = far_side(solution.rig, solution.programme.lift), float(solution.programme.at(np.zeros(1))[0, 0])
        for entry in follower_at_rest(solution, far, board.mm):
            board.record(entry)
        for shape in _frame(solution, far, board.mm) if framed else ():
            board.draw(lifted(shape, far, lift), "part")

    def mechanism(self, solution: Solution, mm: float) -> Mechanism:
        turning, far = super().mechanism(solution, mm), far_side(solution.rig, solution.programme.lift)
        second = follower_bodies(solution, far, mm)
        frame = Body([Mark(shape, "part", "rule") for shape in _frame(solution, far, mm)], second[0].carry)
        return Mechanism(
            [turning.parts[0], *[frame] * bool(frame.entries), *second, *turning.parts[1:]], turning.centre
        )
