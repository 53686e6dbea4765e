import json
import sys
from pathlib import Path

import click

from scantling.api import in_units
from scantling.cli.exits import BAD_INPUT, FOR_VERDICT, complain, worst_status
from scantling.cli.reporting import Destination, deliver, destinations, report_options
from scantling.core.errors import InputError
from scantling.core.readers.model_file import read_model
from scantling.core.result_json import result_to_json
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run


@click.command("check")
@click.argument("models", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="MODEL...")
@click.option(
    "--ruleset", "-r", "rulesets", multiple=True, metavar="NAME", help="Instead of the model's; may be repeated."
)
@report_options
def command(
    models: tuple[Path, ...],
    rulesets: tuple[str, ...],
    formats: tuple[str, ...],
    outputs: tuple[Path, ...],
    units: str | None,
    language: str,
    paper: str,
    templates: Path | None,
) -> None:
    """Check models against their rulesets."""
    registry = Registry.discover()
    options = registry.report_options(language, paper, templates)
    statuses: list[int] = []
    for_json: list[object] = []
    for path, planned in zip(models, destinations(registry, models, formats, outputs), strict=True):
        try:
            model = read_model(path, registry.vocabulary)
            result = in_units(run(model, registry, rulesets), units)
            if len(models) > 1 and planned == [Destination(registry.format("json"), None)]:
                for_json.append(result_to_json(result))
            else:
                deliver(result, planned, options, [*models, *(file.path for file in model.origin.files)])
            statuses.append(FOR_VERDICT[result.verdict])
        except InputError as error:
            complain(error)
            statuses.append(BAD_INPUT)
    if for_json:
        click.echo(json.dumps(for_json, indent=1))
    sys.exit(worst_status(statuses))
