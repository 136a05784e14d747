"""The refusals that camdraw reports as one message."""

from collections.abc import Iterator
from contextlib import contextmanager


class ProblemError(ValueError):
    """Input that cannot be used. The message names the key, the value and the mend."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key


class PluginError(ProblemError):
    """A plugin failed. The message names it."""


@contextmanager
def blaming(plugin: str) -> Iterator[None]:
    """Report whatever a plugin's own code raises under the plugin's name."""
    try:
        yield
    except ProblemError:
        raise
    except Exception as error:
        raise PluginError(f"The plugin {plugin} failed: {type(error).__name__}: {error}") from error
