import json
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from scantling.api import in_units
from scantling.checker import Checker
from scantling.cli.choosing import plugin_options, plugins_muted
from scantling.cli.exits import FOR_VERDICT
from scantling.cli.output import write_file
from scantling.core.errors import Fault, InputError, MissingData, NotApplicable, did_you_mean
from scantling.core.exhibits import Calculation, Drawing, Exhibit, Plot, Table
from scantling.core.formula.term import named_terms
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.result import Result, Verdict
from scantling.core.result_json import FORMAT
from scantling.core.units import Display, System
from scantling.plugins.hooks import Analysis
from scantling.plugins.registry import Registry
from scantling.report_templates.presenter import Presenter, printable


@click.command("analyse")
@click.argument("path", type=click.Path(path_type=Path), metavar="MODEL")
@click.option("--only", "names", multiple=True, metavar="NAME", help="One analysis, such as torsion; may be repeated.")
@click.option(
    "--format",
    "-f",
    "format_name",
    type=click.Choice(["text", "json"], case_sensitive=False),
    help="By default text, or json if --output ends in .json.",
)
@click.option("--output", "-o", type=click.Path(path_type=Path), help="Write to this file.")
@click.option(
    "--units", type=click.Choice([*map(str, System)], case_sensitive=False), help="For text. By default, the model's."
)
@plugin_options
def command(
    checker: Checker,
    path: Path,
    names: tuple[str, ...],
    format_name: str | None,
    output: Path | None,
    units: str | None,
) -> None:
    """Show a model's natural frequencies and response, without rules.

    The exit status is 3 if an analysis could not be made; the others are still shown.
    """
    registry = checker.registry
    with plugins_muted():
        model = checker.load(path)
    as_json = format_name == "json" or (not format_name and output is not None and output.suffix.lower() == ".json")
    data: dict[str, object] = {"format": FORMAT}
    exhibits: list[Exhibit] = []
    stopped = {} if names else dict(registry.broken)
    for analysis in _chosen(registry, model, names, path):
        try:
            with plugins_muted():
                if as_json:
                    data[analysis.name] = analysis.data(model)
                else:
                    exhibits.extend(analysis.exhibits(model))  # what precedes a missing input is still shown
        except MissingData as error:
            stopped[analysis.name] = f"needs {', '.join(error.keys)}"
        except NotApplicable as error:
            stopped[analysis.name] = str(error.reason)
        except Exception as error:
            stopped[analysis.name] = f"the calculation stopped: {type(error).__name__}: {error}"
    if as_json:
        text = json.dumps({**data, "not_analysed": stopped}, allow_nan=False)
    else:
        text = "\n".join(_lines(Presenter(in_units(_result(model, exhibits, path), units))))
    if output:
        write_file(output, text + "\n", (file.path for file in model.origin.files))
    else:
        click.echo(text)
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


def _result(model: Model, exhibits: list[Exhibit], path: Path) -> Result:
    typed = ((each.quantity.kind, each.unit) for each in model.origin.inputs if each.quantity)
    return Result(
        project=model.project.name or path.stem,
        exhibits=tuple(exhibit for exhibit in exhibits if not isinstance(exhibit, Plot | Drawing)),
        warnings=model.origin.doubts,
        display=Display.following(typed),
    )


def _lines(show: Presenter) -> Iterator[str]:
    result = show.result
    yield show.say(result.project)
    for exhibit in result.exhibits:
        yield from ("", show.say(exhibit.title))
        if isinstance(exhibit, Table):
            rows = [list(map(show.cell, row, exhibit.columns)) for row in exhibit.rows]
            yield from _aligned([list(map(show.heading, exhibit.columns)), *rows])
        elif isinstance(exhibit, Calculation):
            yield from _aligned(
                [
                    [term.label.symbol, show.say(None if term.si is None else term.quantity), show.say(text)]
                    for term in named_terms(*exhibit.results)
                    if term.label and (text := term.label.description)
                ]
            )
        yield from (f"  {show.say(note)}" for note in exhibit.notes)
    warnings = [(each.key, each.text) for each in result.warnings]
    assumed = [(each.key, each.text, each.value) for each in result.assumptions]
    for heading, items in ((Message("Warnings"), warnings), (Message("Assumptions, defaults and estimates"), assumed)):
        if items:
            yield from ("", f"{show.say(heading)}:")
            yield from ("  " + ": ".join(show.say(piece) for piece in item if piece) for item in items)


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
