"""Which masses each row of a mass-elastic table joins, and how fast they turn."""

import math
from collections.abc import Iterator, Mapping, Sequence

from attrs import evolve

from scantling.core.errors import InputError
from scantling.core.keys.values import same_name
from scantling.core.readers.mass_elastic_columns import LABELS
from scantling.core.readers.rows import Row
from scantling.core.readers.tables import DataTable

# By the spring's key. Makers print 0 for a value that does not apply.
OF_A_SPRING = {key: key for key in ("stiffness", "flexibility", "shaft", "length", "diameter", "bore")} | {
    "damping": "spring damping",
    "loss_factor": "loss factor",
    "relative_damping": "relative damping",
}


def is_rigid(row: Row) -> bool:
    return bool(row["stiffness"] == math.inf or (row["flexibility"] == 0 and not row["stiffness"]))


def has_spring(row: Row) -> bool:
    return not is_rigid(row) and any(row[column] for column in OF_A_SPRING.values())


def unstaggered(rows: Sequence[Row]) -> list[Row]:
    """Where each mass is merged over two rows, with its spring half a step below, a merged cell stands once."""
    if not any("inertia" in row.merged and row.merged & {label.name for label in LABELS} for row in rows):
        return list(rows)
    once = [evolve(row, values={**row.values, **dict.fromkeys(row.merged)}, merged=frozenset()) for row in rows]
    return [row for row in once if any(value is not None for value in row.values.values())]


def with_links_folded(rows: Sequence[Row], labels: Sequence[str]) -> list[Row]:
    """A spring that has a row of its own, between two masses, goes onto the row above."""
    is_a_link = [row["inertia"] is None and not row["propeller"] and (has_spring(row) or is_rigid(row)) for row in rows]
    masses = [row for row, link in zip(rows, is_a_link, strict=True) if not link]
    if (
        not any(is_a_link)
        or is_a_link[0]
        or is_a_link[-1]
        or any(row["stiffness"] or row["flexibility"] or row["joins"] for row in masses)
    ):
        return list(rows)
    folded: list[Row] = []
    for row, label, link, follows_one in zip(rows, labels, is_a_link, [False, *is_a_link], strict=False):
        own = {name: value for name, value in row.values.items() if name in OF_A_SPRING.values() and value is not None}
        others = any(row[name] for name in ("damping", "magnifier", "archer", "cylinders", "ratio"))
        if link and not (follows_one or others or has_spring(folded[-1])):
            folded[-1] = evolve(
                folded[-1], values={**folded[-1].values, **own, "spring": row["spring"] or label or None}
            )
        else:
            folded.append(row)
    return folded


def pairs(table: DataTable, names: Sequence[str], speeds: Mapping[str, float]) -> Iterator[tuple[str, str] | None]:
    """The masses that each row's link joins. Makers put a spring on the row before it, or on the row after."""
    rows = table.rows
    known = {same_name(row["number"]): name for row, name in zip(rows, names, strict=True) if row["number"]}
    known |= {same_name(name): name for name in names}
    linked = [bool(has_spring(row) or row["ratio"] or row["joins"] or row["spring"]) for row in rows]
    has_joins = any(row["joins"] for row in rows)
    if linked[0] and (linked[-1] or has_joins):
        mend = "leave the spring empty in the first row, or, if each leads to the next mass, in the last"
        if all(row["ratio"] for row in rows):
            mend = '"ratio" marks a gear mesh; head a column of each mass\'s own ratio "speed ratio"'
        raise InputError(table.fault(rows[0], "", "there is one link too many", mend))
    if is_rigid(rows[0]) and is_rigid(rows[-1]) and not (linked[0] or linked[-1] or has_joins):
        mend = "leave it empty in the first row, or, if each spring leads to the next mass, in the last"
        raise InputError(table.fault(rows[0], "", "the first and the last row both have a rigid joint", mend))
    to_the_next = linked[0] or (is_rigid(rows[0]) and not (linked[-1] or has_joins))
    for n, row in enumerate(rows):
        one, other = (n, n + 1) if to_the_next else (n - 1, n)
        if one < 0 or other == len(rows):
            yield None
        elif linked[n] or is_rigid(row) or speeds.get(names[one]) != speeds.get(names[other]):
            yield known.get(same_name(row["joins"] or ""), row["joins"]) or names[one], names[other]
        else:
            yield None


def relative_speeds(rows: Sequence[Row], names: Sequence[str], slowed: str) -> dict[str, float]:
    """Each mass's speed over the first's, if the table gives them. An empty cell repeats the one above.

    Some tables give the engine's speed over the mass's, and some the reverse. The mass `slowed` shows which.
    """
    column = next((each for each in ("speed", "speed ratio") if any(row[each] for row in rows)), None)
    if column is None:
        return {}
    last = first = next(row[column] for row in rows if row[column])
    speeds = {name: (last := row[column] or last) / first for row, name in zip(rows, names, strict=True)}
    is_reversed = column == "speed ratio" and speeds[slowed] > 1
    return {name: 1 / speed for name, speed in speeds.items()} if is_reversed else speeds
