"""What a plugin imports. Everything else in camdraw, apart from the package's own exports, is private."""

from collections.abc import Sequence

import pluggy

from camdraw.checks import check
from camdraw.drafting.board import Board
from camdraw.drafting.bodies import Fit, follower_at_rest, lifted
from camdraw.drafting.crossings import crossings
from camdraw.drafting.development import develop
from camdraw.drafting.diagram import Diagram
from camdraw.drafting.inversion import Inversion, Place
from camdraw.drafting.kinds import Cam, Follower, Law
from camdraw.drafting.marks import Arrow, Mark
from camdraw.drafting.mechanism import Body, Flexing, Mechanism, follower_bodies, pressure_angle
from camdraw.drafting.riding import step_round
from camdraw.drafting.stroke import Stroke, half_parabola, small_letters
from camdraw.kinematics.geometry import Arc, Array, Curve, Line, Point, Shape, bearing, polar, polyline
from camdraw.kinematics.placing import pivot_beside, solve_from_motion, stroke_line
from camdraw.kinematics.programme import Extreme, Programme, Segment
from camdraw.kinematics.rig import Contact, Flat, Pivot, Rig, Round, Slide
from camdraw.kinematics.shaped import solve_from_shape
from camdraw.kinematics.solution import Equation, Notice, Passage, Solution
from camdraw.kinematics.surface import Surface
from camdraw.kinematics.traced import solve_from_outline
from camdraw.kinematics.track import Track, solve_on_track
from camdraw.kinematics.workshop import Blank, Outline
from camdraw.problem.errors import ProblemError
from camdraw.problem.files import Attachment
from camdraw.problem.keys import Key
from camdraw.problem.model import Problem
from camdraw.problem.tables import Column, read_numbers
from camdraw.problem.vocabulary import BASE_KEYS, MOTION, PIVOT_KEYS, ROLLER_KEYS, SHAFT, SLIDE_KEYS
from camdraw.problem.words import figure, listed, run

__all__ = [
    "BASE_KEYS",
    "MOTION",
    "PIVOT_KEYS",
    "ROLLER_KEYS",
    "SHAFT",
    "SLIDE_KEYS",
    "Arc",
    "Array",
    "Arrow",
    "Attachment",
    "Blank",
    "Board",
    "Body",
    "Cam",
    "Column",
    "Contact",
    "Curve",
    "Diagram",
    "Equation",
    "Extreme",
    "Fit",
    "Flat",
    "Flexing",
    "Follower",
    "Inversion",
    "Key",
    "Law",
    "Line",
    "Mark",
    "Mechanism",
    "Notice",
    "Outline",
    "Passage",
    "Pivot",
    "Place",
    "Point",
    "Problem",
    "ProblemError",
    "Programme",
    "Rig",
    "Round",
    "Segment",
    "Shape",
    "Slide",
    "Solution",
    "Stroke",
    "Surface",
    "Track",
    "bearing",
    "check",
    "crossings",
    "develop",
    "figure",
    "follower_at_rest",
    "follower_bodies",
    "half_parabola",
    "hookimpl",
    "lifted",
    "listed",
    "pivot_beside",
    "polar",
    "polyline",
    "pressure_angle",
    "read_numbers",
    "run",
    "small_letters",
    "solve_from_motion",
    "solve_from_outline",
    "solve_from_shape",
    "solve_on_track",
    "step_round",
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
