"""What a plugin imports. Everything else in camdraw, apart from the package's own exports, is private."""

from collections.abc import Sequence

import pluggy

from camdraw.checks import check
from camdraw.drafting.board import Board
from camdraw.drafting.bodies import Fit
from camdraw.drafting.diagram import Diagram
from camdraw.drafting.inversion import Inversion, Place
from camdraw.drafting.kinds import Cam, Follower, Law
from camdraw.drafting.stroke import Stroke, half_parabola, small_letters
from camdraw.kinematics.geometry import Arc, Array, Curve, Line, Point, Shape, bearing, polar, polyline
from camdraw.kinematics.placing import pivot_beside, solve_from_motion, stroke_line
from camdraw.kinematics.rig import Flat, Pivot, Rig, Round, Slide
from camdraw.kinematics.solution import Solution
from camdraw.problem.errors import ProblemError
from camdraw.problem.files import Attachment
from camdraw.problem.keys import Key
from camdraw.problem.model import Problem
from camdraw.problem.tables import Column, read_numbers
from camdraw.problem.vocabulary import BASE_KEYS, MOTION, PIVOT_KEYS, ROLLER_KEYS, SHAFT, SLIDE_KEYS
from camdraw.problem.words import figure, run

__all__ = [
    "BASE_KEYS",
    "MOTION",
    "PIVOT_KEYS",
    "ROLLER_KEYS",
    "SHAFT",
    "SLIDE_KEYS",
    "Arc",
    "Array",
    "Attachment",
    "Board",
    "Cam",
    "Column",
    "Curve",
    "Diagram",
    "Fit",
    "Flat",
    "Follower",
    "Inversion",
    "Key",
    "Law",
    "Line",
    "Pivot",
    "Place",
    "Point",
    "Problem",
    "ProblemError",
    "Rig",
    "Round",
    "Shape",
    "Slide",
    "Solution",
    "Stroke",
    "bearing",
    "check",
    "figure",
    "half_parabola",
    "hookimpl",
    "pivot_beside",
    "polar",
    "polyline",
    "read_numbers",
    "run",
    "small_letters",
    "solve_from_motion",
    "stroke_line",
]

hookimpl = pluggy.HookimplMarker("camdraw")
_hookspec = pluggy.HookspecMarker("camdraw")


class _Hooks:
    """Hooks only hand over classes."""

    @_hookspec
    def camdraw_laws(self) -> Sequence[type[Law]]:
        """The motion laws that this plugin adds."""
        return ()

    @_hookspec
    def camdraw_followers(self) -> Sequence[type[Follower]]:
        """The followers that this plugin adds."""
        return ()

    @_hookspec
    def camdraw_cams(self) -> Sequence[type[Cam]]:
        """The kinds of cam that this plugin adds."""
        return ()
