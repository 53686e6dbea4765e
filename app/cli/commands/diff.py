import json
import sys
from pathlib import Path

import click

from scantling.checker import Checker
from scantling.checking import in_units
from scantling.cli.choosing import plugins_muted, rule_options
from scantling.cli.exits import FOR_VERDICT
from scantling.cli.reporting import language_option, units_option
from scantling.cli.text_or_json import text_or_json_options, write_or_print
from scantling.core.results.result import Result
from scantling.core.results.result_file import read_result
from scantling.core.results.revisions import compare
from scantling.report_templates.revision import revision_json, revision_text


@click.command("diff")
@click.argument("old", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@rule_options
@text_or_json_options
@units_option
@language_option
def command(
    old: Path, new: Path, checker: Checker, as_json: bool, output: Path | None, units: str | None, language: str
) -> None:
    """Show which inputs changed and which findings moved.

    OLD and NEW are models, or saved results if they end in .json. The exit status is that of NEW's verdict.
    """
    options = checker.registry.report_options(language)
    inputs = [old, new, *checker.plugins]

    def result_of(path: Path) -> Result:
        if path.suffix.casefold() == ".json":
            return read_result(path)
        with plugins_muted():
            model = checker.load(path)
            inputs.extend(file.path for file in model.origin.files)
            return checker.check(model)

    revision = compare(in_units(result_of(old), units), in_units(result_of(new), units))
    text = json.dumps(revision_json(revision), indent=1) + "\n" if as_json else revision_text(revision, options)
    write_or_print(text, output, inputs)
    sys.exit(FOR_VERDICT[revision.new.verdict])
