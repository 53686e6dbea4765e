"""Whether a saved result agrees with itself. It finds damage and careless edits; it is no signature."""

import math
from collections.abc import Iterator
from typing import Any

from scantling.core.results.comparisons import utilisation_of
from scantling.core.results.exhibits import Axis, Calculation, Drawing, Exhibit, Plot, Sheet, Table
from scantling.core.results.findings import Finding, Relation, Status
from scantling.core.results.result import Result
from scantling.core.results.result_json import ENDS, result_to_json
from scantling.core.results.submission import Holding, is_shown
from scantling.core.results.waivers import covers
from scantling.core.units import Kind, System

_EQUAL = 1e-9
_VAST = 1e100  # beyond any real figure, and far enough from the largest float to be scaled and rounded


def contradictions(result: Result, saved: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The key and the fault, for each. `saved` is the JSON that `result` was read from."""
    again = result_to_json(result)  # which also proves that every formula and sentence can be written out
    if saved["verdict"] != again["verdict"]:
        yield "verdict", f"its findings make it {result.verdict}, not {saved['verdict']}"
    # An advisory looks just like the failure that it could have been made from, so only the count shows that edit.
    if saved.get("counts", again["counts"]) != again["counts"]:
        yield "counts", "a finding was added or removed, or its status was changed"
    for n, finding in enumerate(result.findings):
        for end in ENDS:
            if saved["findings"][n].get(end) != again["findings"][n][end]:
                yield f"findings[{n}].{end}", "this is not the value that its calculation gives"
        if finding.status is Status.FAIL and not all(_is_ordinary(each) for pair in _held(finding) for each in pair):
            yield f"findings[{n}].compared", "a value is out of all range"
        if fault := _misjudged(finding, result):
            yield f"findings[{n}].status", fault
        if set(result.versions) <= {"scantling"} and not _utilisation_fits(finding):  # a plugin may set its own
            yield f"findings[{n}].utilisation", "this is not what its value and its limit give"
    for n, run in enumerate(result.rulesets):
        for m, item in enumerate(run.submission):
            shown = is_shown([each for each in result.findings if each.rule in item.rules])
            skipped = any(each.rule in item.rules for each in result.left_out)
            if item.holding is Holding.HELD and item.rules and (skipped or not shown):
                yield f"rulesets[{n}].submission[{m}].holding", "it is held, but its rules do not show it"
    for name, written in again["kinds"].items():
        kind = Kind(**written)
        for unit in (*map(kind.unit_in, System), result.display.unit(kind)):
            if not _is_unit(kind, unit):
                yield f"kinds.{name}", f'"{unit}" is not one of its units'
    for name, exhibits in (("exhibits", result.exhibits), ("drawings", result.drawings)):
        yield from (
            (f"{name}[{n}]", "its parts do not fit together") for n, each in enumerate(exhibits) if not _whole(each)
        )


def _misjudged(finding: Finding, result: Result) -> str:
    if finding.status is Status.WAIVED:
        waiver = next((each for each in result.waivers if each.key == finding.waiver and each.applied), None)
        if waiver is None or (waiver.rule, waiver.subject) != (finding.rule, finding.subject):
            return "it is waived, but no waiver applies to it"
        if waiver.condition != finding.condition:
            return "its waiver is for another operating condition"
        return "" if covers(waiver.utilisation, finding) else "its waiver does not cover it"
    broken = (finding.utilisation or 0) > 1 or any(
        demand > capacity and not math.isclose(demand, capacity, rel_tol=_EQUAL) for demand, capacity in _held(finding)
    )
    if finding.status is Status.NOT_APPLICABLE and not finding.outside_scope:
        return "it does not apply, but has a limit that is broken" if broken else ""
    if finding.status is not Status.PASS:
        return ""
    ends = [end for end in (finding.actual, finding.limit) if end is not None]
    if finding.missing or any(end.si is None for end in ends):
        return "it passes, but lacks data"
    return "it passes, but its limit is broken" if broken else ""


def _held(finding: Finding) -> list[tuple[float, float]]:
    """The demand and the capacity at the limit, and then at the far end of a range."""
    actual, limit, other = (
        None if end is None else end.si for end in (finding.actual, finding.limit, finding.other_limit)
    )
    if actual is None or limit is None:
        return []
    pairs = [(actual, limit), *([] if other is None else [(other, actual)])]
    return [(b, a) for a, b in pairs] if finding.relation is Relation.AT_LEAST else pairs


def _utilisation_fits(finding: Finding) -> bool:
    stated, held = finding.utilisation, _held(finding)
    if stated is None:
        return not held or finding.leaves_open or finding.status is Status.NOT_APPLICABLE
    if not held:
        return math.isfinite(stated)
    demand, capacity = held[0]
    outcomes = (True, False) if math.isclose(demand, capacity, rel_tol=_EQUAL) else (demand < capacity,)
    return any(math.isclose(stated, utilisation_of(demand, capacity, met), rel_tol=_EQUAL) for met in outcomes)


def _whole(exhibit: Exhibit) -> bool:
    axes: tuple[Axis, ...] = ()
    fits = True
    if isinstance(exhibit, Table):
        axes, fits = exhibit.columns, all(len(row) <= len(exhibit.columns) for row in exhibit.rows)
    elif isinstance(exhibit, Plot):
        axes, fits = (exhibit.x, exhibit.y), all(len(each.x) == len(each.y) for each in exhibit.series)
        figures = [*(exhibit.y_range or ()), *(n for each in exhibit.series for n in (*each.x, *each.y) if n)]
        figures += (end for each in exhibit.bands for end in (each.start, each.end) if math.isfinite(end))
        fits = fits and all(abs(each) < _VAST for each in figures)
    elif isinstance(exhibit, Sheet):
        fits = all(_whole(each) and not isinstance(each, Sheet | Calculation) for each in exhibit.parts)
    elif isinstance(exhibit, Drawing):
        sizes = [exhibit.stretch, *(size for each in exhibit.shapes for point in each.points for size in point)]
        sizes += (size for each in exhibit.spans for size in (*each.start, *each.end))
        sizes += (size for each in exhibit.callouts for size in (*each.at, *(each.beside or ())))
        fits = exhibit.stretch > 0 and all(map(_is_ordinary, sizes))
        fits = fits and bool(exhibit.shapes) and all(len(each.points) > 1 for each in exhibit.shapes)
    return fits and all(_is_unit(axis.kind, axis.unit) for axis in axes if axis.unit)


def _is_ordinary(number: float) -> bool:
    return number == 0 or 1 / _VAST < abs(number) < _VAST


def _is_unit(kind: Kind, unit: str) -> bool:
    try:
        return kind.factor(unit) > 0
    except ValueError:
        return False
