import datetime
import sys
from pathlib import Path

import click

from scantling.checker import Checker
from scantling.checking import in_units
from scantling.cli.choosing import plugin_options
from scantling.cli.exits import FOR_VERDICT, warn
from scantling.cli.reporting import deliver, destinations, report_options
from scantling.core.results.result_file import read_result


@click.command("render")
@click.argument("path", type=click.Path(path_type=Path), metavar="RESULT.json")
@report_options
@plugin_options
def command(
    checker: Checker,
    path: Path,
    formats: tuple[str, ...],
    outputs: tuple[str, ...],
    units: str | None,
    language: str,
    paper: str,
    templates: Path | None,
) -> None:
    """Make a report again from a saved result, without the model.

    The exit status is that of the result's verdict.
    """
    registry = checker.registry
    options = registry.report_options(language, paper, templates)
    (planned,) = destinations(registry, [path], formats, outputs)
    result = in_units(read_result(path), units)
    deliver(result, planned, options, [path, *checker.plugins])
    for waiver in result.waivers:
        if waiver.applied and waiver.expires and waiver.expires < datetime.date.today():
            warn(f"{path}: {waiver.key} has expired since this result was saved; check the model again")
    sys.exit(FOR_VERDICT[result.verdict])
