"""Whether a saved result agrees with itself. It finds damage and careless edits; it is no signature."""

import math
from collections.abc import Iterator
from typing import Any

from scantling.core.results.exhibits import Axis, Drawing, Exhibit, Plot, Table
from scantling.core.results.findings import Finding, Relation, Status
from scantling.core.results.result import Result
from scantling.core.results.result_json import ENDS, result_to_json
from scantling.core.results.waivers import covers
from scantling.core.units import Kind, System


def contradictions(result: Result, saved: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The key and the fault, for each. `saved` is the JSON that `result` was read from."""
    again = result_to_json(result)  # which also proves that every formula and sentence can be written out
    if saved["verdict"] != again["verdict"]:
        yield "verdict", f"its findings make it {result.verdict}, not {saved['verdict']}"
    for n, finding in enumerate(result.findings):
        for end in ENDS:
            if saved["findings"][n].get(end) != again["findings"][n][end]:
                yield f"findings[{n}].{end}", "this is not the value that its calculation gives"
        if fault := _misjudged(finding, result):
            yield f"findings[{n}].status", fault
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
        return "" if covers(waiver.utilisation, finding) else "its waiver does not cover it"
    if finding.status is not Status.PASS:
        return ""
    ends = [end for end in (finding.actual, finding.limit) if end is not None]
    if finding.missing or any(end.si is None for end in ends):
        return "it passes, but lacks data"
    broken = (finding.utilisation or 0) > 1
    if len(ends) == 2 and not math.isclose(ends[0].value, ends[1].value, rel_tol=1e-9):
        broken |= (ends[0].value < ends[1].value) == (finding.relation is Relation.AT_LEAST)
    return "it passes, but its limit is broken" if broken else ""


def _whole(exhibit: Exhibit) -> bool:
    axes: tuple[Axis, ...] = ()
    fits = True
    if isinstance(exhibit, Table):
        axes, fits = exhibit.columns, all(len(row) <= len(exhibit.columns) for row in exhibit.rows)
    elif isinstance(exhibit, Plot):
        axes, fits = (exhibit.x, exhibit.y), all(len(each.x) == len(each.y) for each in exhibit.series)
    elif isinstance(exhibit, Drawing):
        sizes = [exhibit.stretch, *(size for each in exhibit.shapes for point in each.points for size in point)]
        fits = exhibit.stretch > 0 and all(map(math.isfinite, sizes))
        fits = fits and bool(exhibit.shapes) and all(len(each.points) > 1 for each in exhibit.shapes)
    return fits and all(_is_unit(axis.kind, axis.unit) for axis in axes if axis.unit)


def _is_unit(kind: Kind, unit: str) -> bool:
    try:
        return kind.factor(unit) > 0
    except ValueError:
        return False
