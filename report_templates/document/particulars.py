"""What the calculation starts from: inputs as typed, assumptions and waivers."""

import re

from attrs import frozen

from scantling.core.keys.origin import Input
from scantling.core.messages import Message
from scantling.report_templates import wording
from scantling.report_templates.document.figures import Column, Figure
from scantling.report_templates.presenter import Presenter, capitalised

_FEW = 6  # an array whose tables use no more keys than this is set as one grid


@frozen
class Row:
    """`si` is an input as it was understood, where that is not what was typed."""

    meaning: str
    key: str
    value: str
    si: str = ""


@frozen
class Group:
    title: str
    key: str
    rows: list[Row]


@frozen(kw_only=True)
class WaiverRow:
    rule: str
    subject: str
    reason: str
    granted_by: str
    expires: str
    utilisation: str
    applied: bool
    remark: str


def inputs(show: Presenter) -> tuple[list[Group], list[Figure]]:
    """By table; and arrays of like tables, one to a row. The title block and the waivers have their own places."""
    tables: dict[str, dict[str, list[Input]]] = {}
    names: dict[str, str] = {}
    for each in show.result.inputs:
        path, _, key = each.key.rpartition(".")
        if key == "name" and path.endswith(f".{each.typed.strip()}"):
            names[path] = each.typed.strip()
        elif path and path != "project" and not path.startswith("waivers["):
            tables.setdefault(path, {}).setdefault(re.sub(r"\[\d+]$", "", key), []).append(each)
    rows = {path: [_row(key, given, show) for key, given in keys.items()] for path, keys in tables.items()}
    arrays: dict[str, dict[str, list[Row]]] = {}
    for path in rows:
        array, name = _item(path, names)
        if name:
            arrays.setdefault(array, {})[name] = rows[path]
    groups: dict[object, Group] = {}
    grids: dict[str, Figure] = {}
    for path, own in rows.items():
        array, name = _item(path, names)
        title = show.say(show.result.tables.get(path, path))
        if (
            name
            and len(arrays[array]) > 1
            and len({row.key for each in arrays[array].values() for row in each}) <= _FEW
        ):
            if array not in grids:
                grids[array] = _grid(title, array, arrays[array], show, named=path in names)
        elif name:
            groups[path] = Group(f"{title}: {show.say(name)}", show.say(path), own)
        else:  # tables that read the same, such as like couplings, are shown once
            twin = groups.get((title, *own))
            groups[title, *own] = Group(title, f"{twin.key}, {show.say(path)}" if twin else show.say(path), own)
    return list(groups.values()), list(grids.values())


def _grid(title: str, array: str, items: dict[str, list[Row]], show: Presenter, named: bool) -> Figure:
    meanings = {row.key: row.meaning for rows in items.values() for row in rows}
    headings = (show.say(Message("Name") if named else Message("No.")), *meanings.values())
    cells = []
    for name, rows in items.items():
        values = {row.key: f"{row.value} ({row.si})" if row.si else row.value for row in rows}
        cells.append((show.say(name), *(values.get(key, show.say(None)) for key in meanings)))
    keys = show.say(Message("Keys of {array}: {keys}.", array=array, keys=", ".join(meanings)))
    return Figure("", title, [keys], columns=tuple(Column(each, False) for each in headings), rows=tuple(cells))


def _item(path: str, names: dict[str, str]) -> tuple[str, str]:
    """The array that a table belongs to, and its name or number there; or else its own path."""
    if path in names:
        return path.removesuffix(f".{names[path]}"), names[path]
    numbered = re.fullmatch(r"(.*)\[(\d+)]", path)
    return (numbered[1], numbered[2]) if numbered else (path, "")


def _row(key: str, given: list[Input], show: Presenter) -> Row:
    typed, understood = (
        "; ".join(filter(None, each)) for each in zip(*((i.typed, show.understood(i)) for i in given), strict=True)
    )
    is_news = any(each.quantity and each.unit != each.quantity.kind.si for each in given)
    return Row(show.words(given[0].meaning), show.say(key), show.say(typed), show.say(understood) if is_news else "")


def assumption_groups(show: Presenter) -> list[Group]:
    assumed = show.assumed()
    groups = [
        Group(
            show.say(title),
            ground.value,
            [
                Row(capitalised(show.say(each.text)), ", ".join(keys), show.assumed_value(each))
                for each, keys in assumed
                if each.ground is ground
            ],
        )
        for ground, title in wording.GROUNDS.items()
    ]
    return [group for group in groups if group.rows]


def waiver_rows(show: Presenter) -> list[WaiverRow]:
    return [
        WaiverRow(
            rule=show.say(each.rule),
            subject=show.within(show.say(": ".join(filter(None, (each.subject, each.aspect)))), each.condition),
            reason=show.say(each.reason),
            granted_by=show.say(each.granted_by),
            expires=show.say(each.expires.isoformat() if each.expires else None),
            utilisation=show.say(each.utilisation),
            applied=each.applied,
            remark=show.say(each.remark),
        )
        for each in show.result.waivers
    ]
