import json
from collections.abc import Callable
from pathlib import Path

import click
from attrs import evolve

from scantling.checker import Checker
from scantling.checking import in_units, model_of
from scantling.cli.choosing import plugins_muted, rule_options
from scantling.cli.output import Output, write_files
from scantling.cli.paths import OutputFile
from scantling.cli.progress import with_progress
from scantling.cli.reporting import language_option, units_option
from scantling.cli.varying import overrides_from, set_option
from scantling.core.errors import Fault, InputError
from scantling.core.units import System
from scantling.plugins.hooks import ReportOptions
from scantling.studies.choices import choices_of
from scantling.studies.sweep_report import sweep_csv, sweep_html, sweep_json, sweep_svg, sweep_text
from scantling.studies.sweeping import Sweep, swept

_FORMATS: dict[str, Callable[[Sweep, ReportOptions], str]] = {
    "text": sweep_text,
    "html": sweep_html,
    "svg": sweep_svg,
    "csv": lambda sweep, _: sweep_csv(sweep),
    "json": lambda sweep, _: json.dumps(sweep_json(sweep), indent=1) + "\n",
}


@click.command("sweep")
@click.argument("path", type=click.Path(path_type=Path), metavar="MODEL")
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="KEY=FROM..TO",
    help='Also "KEY=A, B, C", or a key that has a catalogue. Give it twice for a map.',
)
@click.option("--points", multiple=True, type=int, metavar="N", help="Along each range: 21 for one key, 9 for two.")
@set_option
@rule_options
@click.option(
    "--format",
    "-f",
    "format_name",
    type=click.Choice([*_FORMATS], case_sensitive=False),
    help="By default text, or as --output ends. html has the table and the picture; svg, the picture.",
)
@click.option("--output", "-o", "outputs", multiple=True, type=OutputFile(), help="May be repeated.")
@units_option
@language_option
def command(
    path: Path,
    vary: tuple[str, ...],
    points: tuple[int, ...],
    settings: tuple[str, ...],
    checker: Checker,
    format_name: str | None,
    outputs: tuple[Path, ...],
    units: str | None,
    language: str,
) -> None:
    """Tabulate and plot the governing utilisation over one or two keys.

    A sweep has no verdict: its exit status is 0 even if no point passes.
    """
    options = checker.registry.report_options(language)
    planned = {output: _format_of(output, format_name if len(outputs) == 1 else None) for output in outputs}
    with plugins_muted():
        model = model_of(path, checker, overrides_from(settings))
        choices = choices_of(model, vary, System(units) if units else None)
        sweep = swept(model, checker, choices, points, lambda grid: with_progress(grid, len(grid)))
    sweep = evolve(sweep, result=in_units(sweep.result, units))
    inputs = [*(file.path for file in model.origin.files), *checker.plugins]
    write_files([Output(output, _FORMATS[name](sweep, options)) for output, name in planned.items()], inputs)
    for output in planned:
        click.echo(f"→ {output}")
    if not planned:
        click.echo(_FORMATS[format_name or "text"](sweep, options), nl=False)


def _format_of(output: Path, named: str | None) -> str:
    ending = output.suffix.casefold().removeprefix(".")
    name = named or {"txt": "text", "htm": "html"}.get(ending, ending)
    if name not in _FORMATS:
        raise InputError(Fault("the ending names no format", "end it in .html, .svg, .csv, .json or .txt", str(output)))
    return name
