"""The command line. Each command is a module of this package, imported only when it runs."""

import io
import sys
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any

import click

from scantling import __version__
from scantling.cli.exits import ending_cleanly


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

    Exit status: 0 compliant, 1 non-compliant, 2 bad input or usage, 3 incomplete.
    """
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would pipe in a code page that has no √ or ≥
