"""The command line. Each command is a module of this package, imported only when it runs."""

import codecs
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any

import click

from scantling import __version__
from scantling.cli.exits import ending_cleanly

_PLAINER = {
    "≥": ">=",
    "≤": "<=",
    "→": "->",
    "−": "-",
    "—": "-",
    "–": "-",
    "…": "...",
    "·": "*",
    "√": "sqrt",
    "∞": "inf",
}


class _Commands(click.Group):
    _PACKAGE = f"{__name__}.commands"

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name.replace("_", "-") for module in iter_modules(import_module(self._PACKAGE).__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = cmd_name.replace("-", "_")
        if not name.isidentifier() or name.startswith("_") or not find_spec(f"{self._PACKAGE}.{name}"):
            return None
        command: click.Command = import_module(f"{self._PACKAGE}.{name}").command
        return command

    def main(self, args: Sequence[str] | None = None, *more: Any, **extra: Any) -> Any:
        """On Windows click would take every argument for a pattern of files, even `--select`'s."""
        if args is None and os.name == "nt":
            args = [os.path.expandvars(os.path.expanduser(each)) for each in sys.argv[1:]]  # noqa: PTH111
        _print_any_letter()
        return super().main(args, *more, **{**extra, "windows_expand_args": False})

    def make_context(self, *args: Any, **extra: Any) -> click.Context:
        with ending_cleanly():
            return super().make_context(*args, **extra)

    def invoke(self, ctx: click.Context) -> Any:
        with ending_cleanly():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="scantling %(version)s")
def main() -> None:
    """Check a ship's propulsion plant or a hydraulic lift against rulesets.

    Exit status: 0 compliant, 1 non-compliant, 2 bad input or usage, 3 incomplete, 70 internal error.
    """


def _print_any_letter() -> None:
    """A pipe gets UTF-8, where Windows would use a code page. A terminal keeps its encoding."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        codecs.register_error("scantling", _spelt_out)
        sys.stdout.reconfigure(encoding=sys.stdout.encoding if sys.stdout.isatty() else "utf-8", errors="scantling")


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    signs = error.object[error.start : error.end]
    return "".join(_PLAINER.get(each) or each.encode("ascii", "backslashreplace").decode() for each in signs), error.end
