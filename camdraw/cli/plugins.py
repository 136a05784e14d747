"""`camdraw plugins`."""

import click

from camdraw.cli import console
from camdraw.cli.keyed import Request, pass_request
from camdraw.output.report import aligned


@click.group(invoke_without_command=True)
@pass_request
def plugins(request: Request) -> None:
    """List the installed laws, followers and cams."""
    if click.get_current_context().invoked_subcommand:
        return
    found = request.catalogue
    for heading, kind in (("Laws", found.laws), ("Followers", found.followers), ("Cams", found.cams)):
        console.say(f"{heading}\n{aligned([(plugin.name, plugin.summary()) for plugin in kind])}\n")
