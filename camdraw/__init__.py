"""Draws cams the way the textbook does.

The Python API is what this package and `camdraw.plugin` export. Every other module is private.
"""

from camdraw.api import Animation, Sheet, animate, booklet, build, draw, export, load, solve, steps, working
from camdraw.problem.errors import ProblemError
from camdraw.problem.model import Problem

__all__ = [
    "Animation",
    "Problem",
    "ProblemError",
    "Sheet",
    "animate",
    "booklet",
    "build",
    "draw",
    "export",
    "load",
    "solve",
    "steps",
    "working",
]
