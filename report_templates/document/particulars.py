"""What the calculation starts from: inputs as typed, assumptions and waivers."""

import re
from collections import Counter

from attrs import frozen

from scantling.core.model.origin import Input
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter, capitalised

_FEW = 4  # tables of an array that have no more inputs than this share one heading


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


def input_groups(show: Presenter) -> list[Group]:
    """By table. The title block and the waivers have their own places."""
    tables: dict[str, dict[str, list[Input]]] = {}
    names: dict[str, str] = {}
    for each in show.result.inputs:
        path, _, key = each.key.rpartition(".")
        if key == "name" and path.endswith(f".{each.typed.strip()}"):
            names[path] = each.typed.strip()
        elif path and path != "project" and not path.startswith("waivers["):
            tables.setdefault(path, {}).setdefault(re.sub(r"\[\d+]$", "", key), []).append(each)
    items = {path: _item(path, names) for path in tables}
    sizes: Counter[str] = Counter()
    for path, (array, _) in items.items():
        sizes[array] = max(sizes[array], len(tables[path]))
    groups: dict[object, Group] = {}
    for path, keys in tables.items():
        array, name = items[path]
        title = show.say(show.result.tables.get(path, path))
        rows = [_row(key, inputs, show) for key, inputs in keys.items()]
        if 0 < len(name) <= 40 and sizes[array] <= _FEW:
            named = (Row(f"{show.say(name)} · {row.meaning}", row.key, row.value, row.si) for row in rows)
            groups.setdefault(array, Group(title, show.say(array), [])).rows.extend(named)
        elif name or (twin := groups.get((title, *rows))) is None:
            heading = f"{title}: {show.say(name)}" if name else title
            groups[path if name else (title, *rows)] = Group(heading, show.say(path), rows)
        else:  # tables that read the same, such as like couplings, are shown once
            groups[title, *rows] = Group(title, f"{twin.key}, {show.say(path)}", rows)
    return list(groups.values())


def _item(path: str, names: dict[str, str]) -> tuple[str, str]:
    """The array that a table belongs to, and its name or number there; or else its own path."""
    if path in names:
        return path.removesuffix(f".{names[path]}"), names[path]
    numbered = re.fullmatch(r"(.*)\[(\d+)]", path)
    return (numbered[1], numbered[2]) if numbered else (path, "")


def _row(key: str, inputs: list[Input], show: Presenter) -> Row:
    typed, understood = (
        "; ".join(filter(None, each)) for each in zip(*((i.typed, show.understood(i)) for i in inputs), strict=True)
    )
    is_news = any(each.quantity and each.unit != each.quantity.kind.si for each in inputs)
    return Row(show.words(inputs[0].meaning), show.say(key), show.say(typed), show.say(understood) if is_news else "")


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
            subject=show.say(": ".join(filter(None, (each.subject, each.aspect)))),
            reason=show.say(each.reason),
            granted_by=show.say(each.granted_by),
            expires=show.say(each.expires.isoformat() if each.expires else None),
            utilisation=show.say(each.utilisation),
            applied=each.applied,
            remark=show.say(each.remark),
        )
        for each in show.result.waivers
    ]
