"""The output options of a command that gives text or JSON."""

from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from scantling.cli.output import write_file
from scantling.cli.paths import OutputFile


def text_or_json_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds `--format` and `--output`, and passes `as_json` and `output`."""

    @click.option(
        "--format",
        "-f",
        "format_name",
        type=click.Choice(["text", "json"], case_sensitive=False),
        help="By default text, or json if --output ends in .json.",
    )
    @click.option("--output", "-o", type=OutputFile(), help="Write to this file.")
    @wraps(command)
    def decided(format_name: str | None, output: Path | None, **given: Any) -> None:
        by_ending = output is not None and output.suffix.casefold() == ".json"
        command(as_json=format_name == "json" if format_name else by_ending, output=output, **given)

    return decided


def write_or_print(text: str, output: Path | None, inputs: Iterable[Path]) -> None:
    if output:
        write_file(output, text, inputs)
    else:
        click.echo(text, nl=False)
