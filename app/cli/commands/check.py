import json
import sys
from pathlib import Path

import click

from scantling.api import in_units
from scantling.cli.exits import BAD_INPUT, FOR_VERDICT, complain, worst_status
from scantling.cli.output import write_file
from scantling.core.errors import Fault, InputError
from scantling.core.readers.model_file import read_model
from scantling.core.result import Result
from scantling.core.result_json import result_to_json
from scantling.core.units import System
from scantling.plugins.hooks import ReportFormat
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.report_templates.terminal import print_result, verdict_line


@click.command("check")
@click.argument("models", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="MODEL...")
@click.option(
    "--ruleset", "-r", "rulesets", multiple=True, metavar="NAME", help="Instead of the model's; may be repeated."
)
@click.option(
    "--format", "-f", "format_name", metavar="FORMAT", help="text, json or html. By default, --output's ending decides."
)
@click.option(
    "--output", "-o", type=click.Path(path_type=Path), help="The report's file, or a folder for several models."
)
@click.option(
    "--units", type=click.Choice([*map(str, System)], case_sensitive=False), help="By default, the model's own."
)
def command(
    models: tuple[Path, ...], rulesets: tuple[str, ...], format_name: str | None, output: Path | None, units: str | None
) -> None:
    """Check models against their rulesets."""
    registry = Registry.discover()
    report = _format(registry, format_name, output, several=len(models) > 1)
    targets = _targets(models, output, report)
    statuses: list[int] = []
    for_json: list[object] = []
    for path, target in zip(models, targets, strict=True):
        try:
            model = read_model(path, registry.vocabulary)
            result = in_units(run(model, registry, rulesets), units)
            if target:
                write_file(target, report.render(result), [*models, *(file.path for file in model.origin.files)])
                click.echo(f"{verdict_line(result)} → {target}")
            elif report.name == "json" and len(models) > 1:
                for_json.append(result_to_json(result))
            else:
                _print(result, report)
            statuses.append(FOR_VERDICT[result.verdict])
        except InputError as error:
            complain(error)
            statuses.append(BAD_INPUT)
    if for_json:
        click.echo(json.dumps(for_json, indent=1))
    sys.exit(worst_status(statuses))


def _format(registry: Registry, name: str | None, output: Path | None, several: bool) -> ReportFormat:
    if name or not output:
        return registry.format(name or "text")
    if several or output.is_dir():
        return registry.format("html")
    for report in registry.formats.values():
        if output.suffix.casefold() in report.suffixes:
            return report
    endings = ", ".join(report.suffixes[0] for report in registry.formats.values())
    raise InputError(Fault("the ending names no format", f"end it in one of {endings}, or give --format", str(output)))


def _targets(models: tuple[Path, ...], output: Path | None, report: ReportFormat) -> list[Path | None]:
    if output is None:
        if len(models) > 1 and report.name not in ("text", "json"):
            raise InputError(
                Fault(f"several {report.name} reports cannot share standard output", "give --output FOLDER")
            )
        return [None] * len(models)
    if len(models) == 1 and not output.is_dir():
        return [output]
    targets: list[Path | None] = [output / f"{model.stem}{report.suffixes[0]}" for model in models]
    if len(set(targets)) < len(targets):
        raise InputError(Fault("two models have the same file name", "rename one, or check them apart", str(output)))
    return targets


def _print(result: Result, report: ReportFormat) -> None:
    if report.name == "text":
        print_result(result)
    else:
        click.echo(report.render(result), nl=False)
