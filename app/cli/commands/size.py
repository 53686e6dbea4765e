import json
import sys
from pathlib import Path

import click
from attrs import evolve

from scantling.checker import Checker
from scantling.checking import in_units, model_of
from scantling.cli.choosing import plugins_muted, rule_options
from scantling.cli.exits import FOR_VERDICT
from scantling.cli.progress import busy
from scantling.cli.reporting import language_option, units_option
from scantling.cli.text_or_json import text_or_json_options, write_or_print
from scantling.cli.varying import overrides_from, set_option
from scantling.core.results.result import Verdict
from scantling.core.units import System
from scantling.studies.choices import choices_of
from scantling.studies.sizing import sized
from scantling.studies.sizing_report import sizing_json


@click.command("size")
@click.argument("path", type=click.Path(path_type=Path), metavar="MODEL")
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="KEY",
    help='Also KEY=FROM..TO, or "KEY=A, B, C". Give it twice for a bolt\'s size and its pretension.',
)
@click.option(
    "--step", default="", metavar="SIZE", help='Round to a multiple of this, like "1/8 in", on the safe side.'
)
@set_option
@rule_options
@text_or_json_options
@units_option
@language_option
def command(
    path: Path,
    vary: tuple[str, ...],
    step: str,
    settings: tuple[str, ...],
    checker: Checker,
    as_json: bool,
    output: Path | None,
    units: str | None,
    language: str,
) -> None:
    """Find the value of a key at which its rules just pass.

    Exit status: 0 if one is found, 1 if none passes, and 3 if one is found but some check could not be made.
    """
    options = checker.registry.report_options(language)
    with plugins_muted(), busy():
        model = model_of(path, checker, overrides_from(settings))
        sizing = sized(model, checker, choices_of(model, vary, System(units) if units else None), step)
    if as_json:
        text = json.dumps(sizing_json(sizing), indent=1) + "\n"
    else:
        text = evolve(sizing, result=in_units(sizing.result, units)).text(options)
    write_or_print(text, output, [*(file.path for file in model.origin.files), *checker.plugins])
    if sizing.value is None:
        sys.exit(FOR_VERDICT[Verdict.NON_COMPLIANT])
    sys.exit(FOR_VERDICT[Verdict.INCOMPLETE] if any(each.leaves_open for each in sizing.unaffected) else 0)
