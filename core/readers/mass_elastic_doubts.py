"""What the rows of a mass-elastic table leave unclear."""

import re
from collections.abc import Iterator
from itertools import pairwise

from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import MassElastic
from scantling.core.model.ship.reading import row_ranges
from scantling.core.readers.table_account import quoted
from scantling.core.readers.tables import DataTable

_OF_THE_PLANT = re.compile(r"(?i)(?:firing|ratio|reduc|diameter|di[aá]metro|encendido)\D{0,20}[0-9]")
_BRANCH = re.compile(r"(?i)branch|ramal|\bpt[oi]\b|take.?(?:off|in)|generat|generad|alternat|pump|bomba")


def worries(table: DataTable) -> Iterator[Message]:
    rows = table.rows
    for column in ("number", "mass", "name") if not any(row["joins"] for row in rows) else ():
        numbered = [(row, int(row[column])) for row in rows if re.fullmatch(r"[0-9]{1,6}", row[column] or "")]
        steps = [(row, number - before) for (_, before), (row, number) in pairwise(numbered)]
        usual = min((step for _, step in steps), key=abs, default=1)
        odd = [row for row, step in steps if step != usual]
        if (
            odd
            and all(row[column] is None or row[column].isdigit() for row in rows)
            and not _is_a_weight(table, column)
        ):
            yield Message(
                "The masses' numbers in {file} do not run on at row {row}, but the rows are joined in their order. "
                "Sort them, or add a column joins.",
                file=table.file,
                row=row_ranges([(odd[0].sheet, odd[0].number)]),
            )
    # One value for all the throws is usual. Over other rows it may be their sum, or the one spring between them.
    shared = [row for row in rows if row.merged & {"inertia", "stiffness", "flexibility"} and not row["cylinders"]]
    if shared:
        yield Message(
            "In rows {rows} of {file}, a merged inertia or spring is taken once for each row. Give each its own.",
            rows=row_ranges((row.sheet, row.number) for row in shared),
            file=table.file,
        )


def branch_worries(table: DataTable, whole: MassElastic) -> Iterator[Message]:
    """Without a column `joins`, each row hangs from its neighbour, whatever the table seems to say."""
    rows, names = table.rows, {same_name(mass.name): mass.name for mass in whole.masses}
    if any(row["joins"] for row in rows):
        return
    names |= {row["number"]: mass.name for row, mass in zip(rows, whole.masses, strict=False) if row["number"]}
    signs = [text for row, text in table.titles if rows[0].number < row < rows[-1].number and _BRANCH.search(text)]
    for link in whole.links:
        ends = {names.get(same_name(each)) for each in re.split(r"\s*(?:[-–/]|\bto\b)\s*", link.name or "")}
        is_its_own = link.name == " / ".join(link.between) or any("(mesh)" in each for each in link.between)
        if len(ends) == 2 and None not in ends and ends != set(link.between) and not is_its_own:
            signs.append(link.subject)
    signs += (
        mass.name
        for mass in whole.masses
        if mass.propeller and sum(mass.name in each.between for each in whole.links) > 1
    )
    for sign in signs:
        yield Message(
            "“{text}” in {file} looks like the place of a branch, but the rows are joined in their order. "
            "Name each row's neighbour in a column joins.",
            text=quoted(sign),
            file=table.file,
        )


def _is_a_weight(table: DataTable, column: str) -> bool:
    heading = table.rows[0].headings.get(column)
    return bool(heading and heading.text.endswith((")", "]")) and column == "mass")


def stated_elsewhere(table: DataTable) -> Iterator[Message]:
    for title in (text for _, text in table.titles if _OF_THE_PLANT.search(text)):
        yield Message(
            "{file} says “{text}”, which is not compared with the model.", file=table.file, text=quoted(title)
        )
