import json
import sys
from pathlib import Path

import click

from scantling.api import in_units
from scantling.checker import Checker
from scantling.cli.choosing import plugins_muted, rule_options
from scantling.cli.exits import BAD_INPUT, FOR_VERDICT, complain, worst_status
from scantling.cli.reporting import Destination, deliver, destinations, report_options
from scantling.core.errors import InputError
from scantling.core.result_json import result_to_json


@click.command("check")
@click.argument("models", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="MODEL...")
@rule_options
@report_options
def command(
    models: tuple[Path, ...],
    checker: Checker,
    formats: tuple[str, ...],
    outputs: tuple[Path, ...],
    units: str | None,
    language: str,
    paper: str,
    templates: Path | None,
) -> None:
    """Check models against their rulesets."""
    registry = checker.registry
    options = registry.report_options(language, paper, templates)
    statuses: list[int] = []
    for_json: list[object] = []
    for path, planned in zip(models, destinations(registry, models, formats, outputs), strict=True):
        try:
            with plugins_muted():
                model = checker.load(path)
                result = in_units(checker.check(model), units)
            if len(models) > 1 and planned == [Destination(registry.format("json"), None)]:
                for_json.append(result_to_json(result))
            else:
                deliver(
                    result, planned, options, [*models, *checker.plugins, *(file.path for file in model.origin.files)]
                )
            statuses.append(FOR_VERDICT[result.verdict])
        except InputError as error:
            complain(error)
            statuses.append(BAD_INPUT)
    if for_json:
        click.echo(json.dumps(for_json, indent=1))
    sys.exit(worst_status(statuses))
