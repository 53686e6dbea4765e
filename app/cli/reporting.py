"""What the commands that write reports share: their options, and which format goes to which file."""

import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

import click

from scantling.cli.choosing import plugins_muted
from scantling.cli.exits import warn
from scantling.cli.output import Output, write_files
from scantling.cli.paths import names_a_folder
from scantling.core.errors import Fault, InputError
from scantling.core.results.result import Result
from scantling.core.units import System
from scantling.plugins.hooks import ReportFormat, ReportOptions, ReportWarning
from scantling.plugins.registry import Registry
from scantling.report_templates.terminal import print_result, verdict_line

C = TypeVar("C", bound=Callable[..., None])

language_option = click.option("--language", "-l", default="en", metavar="LANGUAGE", help="en (the default) or es.")
units_option = click.option(
    "--units", type=click.Choice([*map(str, System)], case_sensitive=False), help="By default, the model's own."
)
paper_option = click.option("--paper", default="a4", metavar="SIZE", help="a4 (the default) or letter.")


def report_options(command: C) -> C:
    """Adds `formats`, `outputs`, `units`, `language`, `paper` and `templates`."""
    path = click.Path(path_type=Path)
    formats = "text, json, html, pdf, markdown, csv or junit. By default, --output's ending decides."
    outputs = "The report's file, or a folder. May be repeated, as may --format for a folder."
    for option in (
        click.option("--templates", type=path, metavar="DIR", help="A folder of templates that override blocks."),
        paper_option,
        language_option,
        units_option,
        click.option("--output", "-o", "outputs", multiple=True, type=click.Path(), help=outputs),
        click.option("--format", "-f", "formats", multiple=True, metavar="FORMAT", help=formats),
    ):
        command = option(command)
    return command


class Destination(NamedTuple):
    """A report and its file; None is standard output."""

    report: ReportFormat
    file: Path | None


def destinations(
    registry: Registry, sources: Sequence[Path], formats: Sequence[str], outputs: Sequence[str]
) -> list[list[Destination]]:
    """For each source, the reports to make of it."""
    named = list(dict.fromkeys(registry.format(name) for name in formats))
    if not outputs:
        report = named[0] if named else registry.format("text")
        if len(named) > 1 or (len(sources) > 1 and report.name not in ("text", "json")):
            raise InputError(Fault("several reports cannot share standard output", "give --output FOLDER"))
        return [[Destination(report, None)] for _ in sources]
    planned: list[list[Destination]] = [[] for _ in sources]
    for output, typed in {Path(each): each for each in outputs}.items():
        by_ending = next(
            (each for each in registry.formats.values() if output.suffix.casefold() in each.suffixes), None
        )
        if names_a_folder(typed) or (not by_ending and (len(sources) > 1 or len(named) > 1)):
            for reports, source in zip(planned, sources, strict=True):
                reports += (
                    Destination(report, output / f"{source.stem}{report.suffixes[0]}")
                    for report in named or [registry.format("html")]
                )
        elif len(sources) > 1:
            raise InputError(Fault("several models cannot share one file", "give --output FOLDER", str(output)))
        else:
            chosen = named[0] if len(named) == 1 and (len(outputs) == 1 or not by_ending) else by_ending
            if chosen is None:
                endings = ", ".join(each.suffixes[0] for each in registry.formats.values())
                mend = f"end it in one of {endings}, or give --format"
                raise InputError(Fault("the ending names no format", mend, str(output)))
            planned[0].append(Destination(chosen, output))
    if unwritten := [report.name for report in named if report not in [each.report for each in planned[0]]]:
        raise InputError(Fault(f"no --output takes the {unwritten[0]} report", "add one, or give --output FOLDER"))
    files = [each.file for reports in planned for each in reports]
    if twice := [file for file in files if files.count(file) > 1]:
        raise InputError(Fault("two reports have the same file name", "rename one, or check them apart", str(twice[0])))
    return planned


def deliver(result: Result, planned: Sequence[Destination], options: ReportOptions, inputs: Iterable[Path]) -> None:
    """Make every report before writing any, so that a faulty template leaves no mixed set."""
    report, file = planned[0]
    if file is None and report.name == "text" and sys.stdout.isatty():
        print_result(result, options)
    elif file is None:
        content = made(report, result, options, report.name)
        if isinstance(content, bytes) and sys.stdout.isatty():
            raise InputError(Fault(f"a terminal cannot show {report.name}", f"give --output NAME{report.suffixes[0]}"))
        click.echo(content, nl=False)
    else:
        write_files([filed(each.report, result, options, each.file) for each in planned if each.file], inputs)
        click.echo(f"{verdict_line(result, options)} → {', '.join(str(each.file) for each in planned)}")


def filed(report: ReportFormat, result: Result, options: ReportOptions, file: Path) -> Output:
    return Output(file, made(report, result, options, str(file)), report.suffixes)


def made(report: ReportFormat, result: Result, options: ReportOptions, name: str) -> str | bytes:
    """What the renderer warns of is told under `name`."""
    with warnings.catch_warnings(record=True) as caught, plugins_muted():
        warnings.simplefilter("always", ReportWarning)
        content = report.write(result, options)
    for each in caught:
        warn(f"{name}: {each.message}")
    return content
