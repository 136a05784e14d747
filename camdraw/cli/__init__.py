"""The command line. Exit status: 0 done, 2 bad input, 1 a check or a row failed."""

import sys
from collections.abc import Sequence

import click

from camdraw.cli import classes, commands, console, plugins
from camdraw.cli.keyed import Request, take_plugins
from camdraw.problem.errors import ProblemError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="camdraw")
def camdraw() -> None:
    """Draws cams the way the textbook does.

    Start with `camdraw new cam.toml`, then `camdraw draw cam.toml -o sheet.pdf`.
    Any command takes --plugin FILE.py, to load a plugin that is not installed.
    """


for command in (
    commands.new,
    commands.draw,
    commands.steps,
    commands.animate,
    commands.solve,
    commands.export,
    commands.compare,
    plugins.plugins,
    classes.batch,
    classes.studio,
):
    camdraw.add_command(command)


def main(words: Sequence[str] | None = None) -> None:
    console.prepare()
    request = Request()
    try:
        rest = take_plugins(request, list(sys.argv[1:] if words is None else words))
        camdraw.main(rest, "camdraw", obj=request, windows_expand_args=False)
    except ProblemError as error:
        console.error(str(error))
        sys.exit(2)
