"""A sweep as a table, with a plot for one key or a map for two."""

import csv
import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, cast

from attrs import evolve

from scantling.core.messages import Message, verbatim
from scantling.core.results.comparisons import UNBOUNDED
from scantling.core.results.exhibits import Axis, Band, Cell, Plot, Series, Table
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import apart, within, wording_of
from scantling.core.results.result_json import FORMAT
from scantling.core.units import Quantity
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.csv_table import inert
from scantling.report_templates.maps import Map, Tile, map_svg
from scantling.report_templates.plots import captioned, plot_svg
from scantling.report_templates.presenter import Presenter, shortened, warnings_json
from scantling.report_templates.text_table import table_lines
from scantling.studies.grid import Grid, Point
from scantling.studies.trials import Outcome
from scantling.studies.wording import OUTCOMES, assignments, named
from scantling.variable import Variable

_TITLE = Message("Governing utilisation")
_HIGHEST_PLOTTED = 3.0


def sweep_text(sweep: Grid, options: ReportOptions | None = None) -> str:
    show = Presenter(sweep.result, options or ReportOptions())
    return "\n".join([show.say(sweep.result.project), *table_lines(_table(sweep, show), show)]) + "\n"


def sweep_html(sweep: Grid, options: ReportOptions | None = None) -> str:
    from scantling.report_templates.pages import figures_page

    show = Presenter(sweep.result, options or ReportOptions())
    return figures_page(Message("Design sweep"), _TITLE, _picture(sweep, show), _table(sweep, show), show)


def sweep_svg(sweep: Grid, options: ReportOptions | None = None) -> str:
    """By itself, a picture has to carry the warnings."""
    show = Presenter(sweep.result, options or ReportOptions())
    return captioned(_picture(sweep, show), [show.say(each) for each in _warnings(sweep, show)])


def _picture(sweep: Grid, show: Presenter) -> str:
    if len(sweep.variables) == 1:
        return plot_svg(_plot(sweep), show)
    axes = [_axis(each) for each in sweep.variables]
    across, up = ([*dict.fromkeys(point.values[n] for point in sweep.points)] for n in (0, 1))
    tiles = [
        Tile(
            across.index(point.values[0]),
            up.index(point.values[1]),
            point.utilisation,
            {Outcome.PASS: True, Outcome.FAIL: False}.get(point.outcome),
        )
        for point in sweep.points
    ]
    names = [
        [show.cell(_cell(value), axis) for value in values] for values, axis in zip((across, up), axes, strict=True)
    ]
    return map_svg(Map(axes[0], axes[1], names[0], names[1], tiles, _TITLE), show)


def sweep_json(sweep: Grid) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "units": {each.key: each.kind.base for each in sweep.variables},
        "points": [
            {**row, "restrictions": [_restriction_json(each) for each in point.restrictions]}
            for row, point in zip(sweep.rows(), sweep.points, strict=True)
        ],
        "unaffected": [
            {"rule": f.rule, "subject": f.subject, "status": f.status.value, "condition": f.condition}
            for f in sweep.unaffected
        ],
        "set": dict(sweep.result.overrides),
        "warnings": warnings_json(sweep.result),
    }


def _restriction_json(restriction: Message) -> dict[str, Any]:
    return {"text": str(restriction), "values": _figures_of(restriction), "condition": apart(restriction)[0]}


def sweep_csv(sweep: Grid) -> str:
    rows, text = sweep.rows(), io.StringIO()
    units = {each.key: f" ({each.kind.base})" for each in sweep.variables if each.kind.base}
    overrides = assignments(sweep.result.overrides)
    warnings = " ".join(Presenter(sweep.result).warnings())
    conditions = [row.pop("condition") for row in rows]
    table: list[list[object]] = [
        [*(name + units.get(name, "") for name in rows[0]), "set", "warnings", "condition"],
        *([*row.values(), overrides, "" if n else warnings, conditions[n]] for n, row in enumerate(rows)),
    ]
    csv.writer(text).writerows([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in table)
    return text.getvalue()


def _axis(target: Variable) -> Axis:
    return Axis(verbatim(target.key), target.kind, target.unit)


def _cell(value: object) -> Cell:
    return str(value).lower() if isinstance(value, bool) else cast(Cell, value)


def _table(sweep: Grid, show: Presenter) -> Table:
    """Each kind of restriction has a column in each condition, headed by the words that come before its figures."""
    kinds = {wording_of(each): apart(each)[1] for point in sweep.points for each in point.restrictions}
    blank = [show.say(Message(each.template, **dict.fromkeys(dict(each.values), "…"))) for each in kinds.values()]

    def figures(point: Point, kind: tuple[str, str]) -> str:
        alike = sorted((apart(each)[1] for each in point.restrictions if wording_of(each) == kind), key=_figures_of)
        return "; ".join(" – ".join(show.say(value) for _, value in each.values) or "✓" for each in alike)

    headings = (shortened(text.partition("…")[0].strip(" :") or text, 60) for text in blank)

    columns = (
        *map(_axis, sweep.variables),
        *(Axis("Outcome"), Axis("Utilisation"), Axis("Governing check")),
        *(Axis(within(condition, verbatim(text))) for (condition, _), text in zip(kinds, headings, strict=True)),
    )
    rows = [
        [
            *map(_cell, point.values),
            OUTCOMES[point.outcome],
            show.utilisation(Finding(status=Status.PASS, utilisation=point.utilisation)),
            f"{point.refusal.key}: {point.refusal.problem}"
            if point.refusal
            else point.governing and named(point.governing),
            *(figures(point, kind) or None for kind in kinds),
        ]
        for point in sweep.points
    ]
    restrictions = (Message("Restriction: {text}", text=text) for text in dict.fromkeys(blank))
    return Table("Points of the sweep", columns, rows, notes=(*restrictions, *_notes(sweep, show)))


def _figures_of(restriction: Message) -> list[float]:
    return [value.value for _, value in apart(restriction)[1].values if isinstance(value, Quantity)]


def _notes(sweep: Grid, show: Presenter) -> Iterator[Message]:
    yield Message("Each outcome is that of the binding checks which the sweep changes. Waivers are not counted.")
    if any(point.outcome is Outcome.LAPSED for point in sweep.points):
        yield Message("Where a check lapses, nothing fails, but a check that the model had is no longer made.")
    if sweep.unaffected:
        checks = "; ".join(f"{show.say(named(each))} ({show.status(each)})" for each in sweep.unaffected)
        yield Message("These do not pass either, and no point changes them: {checks}.", checks=checks)
    if overrides := sweep.result.overrides:
        yield Message("Set for this run: {values}.", values=assignments(overrides))
    if sweep.result.left_out:
        yield Message("Rules that were left out of this run: {n}.", n=len(sweep.result.left_out))
    yield from _warnings(sweep, show)
    yield wording.DISCLAIMER


def _warnings(sweep: Grid, show: Presenter) -> list[Message]:
    return [Message("Warning: {text}", text=each) for each in show.warnings()]


def _plot(sweep: Grid) -> Plot:
    (target,) = sweep.variables
    points = sorted(sweep.points, key=lambda each: cast(float, each.values[0])) if target.numeric else sweep.points
    x = [cast(float, each.values[0]) if target.numeric else n for n, each in enumerate(points)]
    y = [None if each.utilisation is None else min(each.utilisation, UNBOUNDED) for each in points]
    top = min(max(1.0, *(each or 0 for each in y)), _HIGHEST_PLOTTED)
    series = [Series(None, x, y, "faint"), Series(Message("Limit"), (x[0], x[-1]), (1, 1), "limit")]
    for check in dict.fromkeys(each.governing for each in points if each.utilisation is not None):
        own = [value if each.governing == check else None for each, value in zip(points, y, strict=True)]
        series.append(Series(check and named(check), x, own, "line-points"))
    # Each point that does not pass is shaded as far as halfway to its neighbours.
    edges = [x[0], *((a + b) / 2 for a, b in pairwise(x)), x[-1]]
    bands = [
        Band("Does not pass", edges[n], edges[n + 1])
        for n, each in enumerate(points)
        if each.outcome is not Outcome.PASS
    ]
    plot = Plot(_TITLE, _axis(target), Axis(_TITLE), tuple(series), tuple(bands), y_range=(0, 1.08 * top))
    return plot if target.numeric else evolve(plot, x_names=tuple(str(_cell(each.values[0])) for each in points))
