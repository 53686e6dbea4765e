"""A mass-elastic table as one row for each mass, and the names of those."""

import math
import re
from collections import Counter
from collections.abc import Sequence

from attrs import evolve

from scantling.core.errors import InputError
from scantling.core.keys.values import same_name
from scantling.core.model.ship.mass_elastic import MOST_MASSES
from scantling.core.model.ship.torsion import Torsion
from scantling.core.readers.header import Given
from scantling.core.readers.mass_elastic_columns import COLUMNS, LABELS
from scantling.core.readers.mass_elastic_doubts import stated_elsewhere, worries
from scantling.core.readers.mass_elastic_links import unstaggered, with_links_folded
from scantling.core.readers.rows import MOST_FAULTS, Row
from scantling.core.readers.tables import DataTable, read_table

_SUM = re.compile(r"(?:(?:sub)?total(?:e?s)?|suma?|σ)\W*$")


def table_of(torsion: Torsion) -> DataTable:
    assert torsion.file
    given = Given(names=[mass.name for mass in torsion.masses], is_a_chain=True)
    table = read_table(evolve(torsion.file, encoding=torsion.encoding), COLUMNS, given=given, sheet=torsion.sheet)
    if len(table.rows) > MOST_MASSES:
        problem = f"the table has more than {MOST_MASSES} masses"
        raise InputError(table.fault(table.rows[MOST_MASSES], "", problem, "lump neighbouring masses together"))
    sections = [row for row in table.rows[:-1] if _is_a_section(row, given.names)]
    for row in sections:
        table.account.passed_over(row.sheet, row.number, _label(row), tells=False)
    table = table.without([*sections, *(row for n, row in enumerate(table.rows) if _is_the_sum(row, table.rows[:n]))])
    titles = (*table.titles, *((row.number, _label(row)) for row in sections))
    table = evolve(table, rows=tuple(unstaggered(table.rows)), titles=titles)
    table.account.worries += worries(table)
    table.account.warnings += stated_elsewhere(table)
    return evolve(table, rows=tuple(with_links_folded(table.rows, list(map(_label, table.rows)))))


def names_in(table: DataTable) -> list[str]:
    """Where descriptions repeat, as "Cylinder" does, each takes its number too."""
    rows, labels = table.rows, list(map(_label, table.rows))
    if not any(label.name in rows[0].headings for label in LABELS):
        mend = 'add one, headed "name", "mass", "description" or "mass no"'
        raise InputError(table.fault(rows[0], "", "there is no name column", mend))
    times, names, faults = Counter(map(same_name, labels)), dict[str, str](), []
    for row, label in zip(rows, labels, strict=True):
        name = (
            f"{row['number']} {label}" if row["number"] not in (None, label) and times[same_name(label)] > 1 else label
        )
        if not name:
            faults.append(table.fault(row, "name", "the cell is empty", "fill it in, or remove the row"))
        elif _SUM.match(same_name(name)):
            faults.append(table.fault(row, "name", f'"{name}" looks like a sum', "remove the row, or rename the mass"))
        elif same_name(name) in names:
            faults.append(table.fault(row, "name", f'the name "{name}" is used twice', "give each its own name"))
        names[same_name(name)] = name
    if faults:
        raise InputError(*faults[:MOST_FAULTS])
    return list(names.values())


def _label(row: Row) -> str:
    """A column such as "Mass (kg)" holds no names, unless no other does."""
    labels = sorted(
        LABELS, key=lambda each: each.name in row.headings and row.headings[each.name].text.endswith((")", "]"))
    )
    return next((row[each.name] for each in labels if row[each.name]), "")


def _is_a_section(row: Row, typed: Sequence[str]) -> bool:
    """A label alone, such as "Engine", over the rows that follow."""
    return (
        sum(value is not None for value in row.values.values()) == 1
        and not _label(row).isdigit()
        and _label(row) not in ("", *typed)
    )


def _is_the_sum(row: Row, above: tuple[Row, ...]) -> bool:
    if not (above and row["inertia"] and _SUM.match(same_name(_label(row)))):
        return False
    return math.isclose(row["inertia"], sum(each["inertia"] or 0 for each in above), rel_tol=0.005)
