import json
import sys
from pathlib import Path

import click
from attrs import asdict

from scantling.checker import Checker
from scantling.checking import in_units
from scantling.cli.choosing import plugin_options, plugins_muted
from scantling.cli.exits import FOR_VERDICT
from scantling.cli.reporting import units_option
from scantling.cli.text_or_json import text_or_json_options, write_or_print
from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Bound, Doubt
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.keys.reads import Reads, recording, with_inner
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Drawing, Exhibit, Plot
from scantling.core.results.result import Result, Verdict
from scantling.core.results.result_json import FORMAT
from scantling.plugins.errors import CRASHES
from scantling.plugins.hooks import Analysis
from scantling.plugins.registry import Registry
from scantling.report_templates.exhibits_text import exhibits_text
from scantling.report_templates.presenter import printable, warnings_json


@click.command("analyse")
@click.argument("path", type=click.Path(path_type=Path), metavar="MODEL")
@click.option("--only", "names", multiple=True, metavar="NAME", help="One analysis, such as torsion; may be repeated.")
@text_or_json_options
@units_option
@plugin_options
def command(
    checker: Checker, path: Path, names: tuple[str, ...], as_json: bool, output: Path | None, units: str | None
) -> None:
    """Show a model's natural frequencies and response, without rules.

    The exit status is 3 if an analysis could not be made; the others are still shown.
    """
    registry = checker.registry
    with plugins_muted():
        model = checker.load(path)
    data: dict[str, object] = {"format": FORMAT}
    exhibits: list[Exhibit] = []
    records: list[Reads] = []
    stopped = {} if names else dict(registry.broken)
    for analysis in _chosen(registry, model, names, path):
        try:
            with plugins_muted(), recording() as reads:
                records.append(reads)
                if as_json:
                    data[analysis.name] = analysis.data(model)
                else:
                    exhibits.extend(analysis.exhibits(model))  # what precedes a missing input is still shown
        except MissingData as error:
            stopped[analysis.name] = f"needs {', '.join(error.keys)}"
        except NotApplicable as error:
            stopped[analysis.name] = str(error.reason)
        except CRASHES as error:
            stopped[analysis.name] = f"the calculation stopped: {type(error).__name__}: {error}"
    result = _result(model, exhibits, path, records)
    if as_json:
        rows = {name: asdict(count) for name, count in result.rows_read.items()}
        account = {"not_analysed": stopped, "warnings": warnings_json(result), "rows_read": rows}
        text = json.dumps({**data, **account}, allow_nan=False)
    else:
        text = exhibits_text(in_units(result, units))
    write_or_print(text + "\n", output, [*(file.path for file in model.origin.files), *checker.plugins])
    for name, reason in stopped.items():
        click.echo(printable(f"{path}: {name}: {reason}"), err=True)
    sys.exit(FOR_VERDICT[Verdict.INCOMPLETE] if stopped else 0)


def _chosen(registry: Registry, model: Model, names: tuple[str, ...], path: Path) -> list[Analysis]:
    for name in names:
        if name.casefold() not in registry.analyses:
            raise InputError(Fault(f'there is no analysis "{name}"', did_you_mean(name, registry.analyses)))
    asked = [registry.analyses[name] for name in dict.fromkeys(map(str.casefold, names))]
    chosen = asked or [analysis for analysis in registry.analyses.values() if analysis.applies(model)]
    if not chosen:
        mend = "describe an engine with its shafts, or a [torsion] table; `scantling check` runs the rules"
        raise InputError(Fault("the model has nothing to analyse", mend, str(path)))
    return chosen


def _result(model: Model, exhibits: list[Exhibit], path: Path, records: list[Reads]) -> Result:
    met = dict.fromkeys(doubt for reads in with_inner(records) for doubt in reads.doubts)
    told = (each for each in met if isinstance(each, Doubt) or (isinstance(each, Bound) and each.always_told))
    return Result(
        project=model.project.name or path.stem,
        exhibits=tuple(exhibit for exhibit in exhibits if not isinstance(exhibit, Plot | Drawing)),
        warnings=tuple(dict.fromkeys(Doubt(each.key, each.text) for each in (*model.origin.doubts, *told))),
        rows_read=model.origin.rows,
        display=model.origin.display,
    )
