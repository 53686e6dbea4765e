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


@click.command("align")
@click.argument("path", type=click.Path(path_type=Path), metavar="MODEL")
@click.option(
    "--move",
    "moving",
    multiple=True,
    metavar="NAMES",
    help='A bearing or a group that may move, or "A, B" to move as one; may be repeated.',
)
@click.option("--shim", default="", metavar="SIZE", help='Move in whole shims of this size, like "0.05 mm".')
@set_option
@rule_options
@text_or_json_options
@units_option
@language_option
def command(
    path: Path,
    moving: tuple[str, ...],
    shim: str,
    settings: tuple[str, ...],
    checker: Checker,
    as_json: bool,
    output: Path | None,
    units: str | None,
    language: str,
) -> None:
    """Find the bearing offsets that leave every limit the most margin.

    Exit status: 1 if there are none, and otherwise that of the full check at those offsets.
    """
    from scantling.studies.aligning import aligned
    from scantling.studies.aligning_report import aligning_json, aligning_text

    options = checker.registry.report_options(language)
    with plugins_muted(), busy():
        model = model_of(path, checker, overrides_from(settings))
        found = aligned(model, checker, moving, shim)
    if as_json:
        text = json.dumps(aligning_json(found), indent=1) + "\n"
    else:
        text = aligning_text(evolve(found, result=in_units(found.result, units)), options)
    write_or_print(text, output, [*(file.path for file in model.origin.files), *checker.plugins])
    sys.exit(FOR_VERDICT[found.result.verdict if found.is_found else Verdict.NON_COMPLIANT])
