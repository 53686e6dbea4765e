"""One block of a sheet into rows, with an account of all else that it holds."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from attrs import Factory, define, frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.readers.blocks import Block
from scantling.core.readers.captions import speeds_in
from scantling.core.readers.cells import NoUnit, as_line, as_text, is_number
from scantling.core.readers.grid import MOST_ROWS, SPACES, Cell, Line, Sheet, column_letter
from scantling.core.readers.header import Given, header_of
from scantling.core.readers.headings import Column, Heading
from scantling.core.readers.lines import LineReader
from scantling.core.readers.margins import Margins
from scantling.core.readers.table_account import Account
from scantling.core.readers.titles import Titles

MOST_FAULTS = 50
_ASIDE = re.compile(r"[(\[].*|\b(?:[GPW]D|W[RK])[2²].*|[x×] ?10.*")
_NONE = frozenset[str]()


@frozen
class Row:
    """`row["name"]` is a column's value: None for an empty cell, and for a column that the file lacks.

    A line with a column for each axis is a row for each, with that `variant`. One that `is_ragged` has no evidence, but
    a number that may be evidence out of its place. In the columns `merged`, its cell is the one above.
    """

    number: int
    sheet: str
    headings: Mapping[str, Heading]
    values: Mapping[str, Any]
    variant: object = None
    is_ragged: bool = False
    merged: frozenset[str] = frozenset()

    def __getitem__(self, column: str) -> Any:
        return self.values.get(column)


def fault_in(file: str, sheet: str, row: int, column: str, error: BadValue) -> Fault:
    pieces = (f'sheet "{sheet}"' if sheet else "", f"row {row}", f'column "{column}"' if column else "")
    return Fault(error.problem, error.mend, file, row, ", ".join(filter(None, pieces)))


@define
class Gathered:
    """What a file's blocks have given so far. `titles` are the rows that were passed over, with their text."""

    columns: tuple[Column, ...]
    given: Given
    account: Account
    names: set[str]
    rows: list[Row] = Factory(list)
    titles: list[tuple[int, str]] = Factory(list)
    headings: list[Heading] = Factory(list)
    faults: list[Fault] = Factory(list)

    def margins(self, headings: Sequence[Heading] | None = None) -> Margins:
        return Margins(self.columns, self.headings if headings is None else headings, self.names, self.given.is_a_chain)


class BlockReader:
    def __init__(self, block: Block, sheet: Sheet, titles: Titles, gathered: Gathered) -> None:
        self.block, self.sheet, self.titles, self.gathered = block, sheet, titles, gathered
        self.account = gathered.account
        self.header = header_of(block, gathered.columns, gathered.given)
        self.margins = gathered.margins(list(self.header.headings.values()))
        self.reader = LineReader(block, self.header, sheet, gathered.names)
        self._tells = cache(lambda cell: not is_number(cell) and self.margins.telling([cell]) is not None)

    def read(self) -> None:
        self.gathered.headings += self.header.headings.values()
        for row, cells in self.block.titles:
            self.titles.hear(row, cells)
        if self.block.body and not self._is_well_headed():
            return
        lines, remarks = self._rows()
        for row, cells in self.block.titles:
            if self.block.body and self.reader.is_data(cells):
                self._fault(row, "", BadValue("this row of data is above the header", "move it below, or remove it"))
            else:
                self._pass_over(row, cells, is_told=False)
        for row, cells in remarks:
            is_told = not self.titles.states(row)
            if is_told and lines and row < lines[-1][0] and self.reader.renames_a_column(cells):
                self.account.passed_over(self.sheet.name, row, "".join(map(as_text, cells)), tells=True)
                is_told = False
            self._pass_over(row, cells, is_told=is_told)
        if len(lines) > MOST_ROWS:
            too_many = BadValue(f"the table has more than {MOST_ROWS} rows", "split it, or thin it out")
            self._fault(lines[MOST_ROWS][0], "", too_many)
        self._tell_of_columns(lines)
        self._tell_of_names(lines)
        self.account.short_rows(self.sheet.name, [row for row, cells in lines if self.reader.is_short(cells)])
        self.account.thousands(self.reader.grouped)

    def _fault(self, row: int, column: str, error: BadValue) -> None:
        faults, file = self.gathered.faults, self.account.file
        if len(faults) == MOST_FAULTS:
            raise InputError(*faults, Fault("there are more faults", "mend these first", file, row))
        faults.append(fault_in(file, self.sheet.name, row, column, error))

    def _is_well_headed(self) -> bool:
        faults, required = list(self.header.faults), [each for each in self.header.absent if each.required]
        stated = self.titles.values(required)
        for column in (each for each in required if each.name not in stated):
            names = " or ".join(f'"{name}"' for name in (column.name, *column.aliases[:3]))
            mend = f"add one, headed {names}" + (f"; or {column.hint}" if column.in_titles else "")
            faults.append(("", BadValue(f"there is no {column.name} column", mend)))
        rows: list[Sequence[Cell]] = [self.block.texts, *(cells for _, cells in self.block.titles[-1:])]
        if faults and any(sum(any(speeds_in([cell])) for cell in cells) > 1 for cells in rows):
            mend = 'give each speed rows of its own, with a column "speed (rpm)" or under a title like "900 rpm"'
            faults = [("", BadValue("the table has a column for each speed", mend))]
        for text, error in faults:
            self._fault(self.block.number, text, error)
        if faults:
            told = {"", *(text for text, _ in faults)}
            unread = (text for n, text in enumerate(self.block.texts) if n not in self.header.headings)
            self.account.unread_columns += (text for text in unread if text not in told)
        return not faults

    def _rows(self) -> tuple[list[Line], list[Line]]:
        """Gathers the rows. Returns their lines, and those that are remarks."""
        header, reader, lines, remarks = self.header, self.reader, list[Line](), list[Line]()
        variants = [(axis, at, {name: header.headings[n] for name, n in at.items()}) for axis, at in header.variants()]
        stated, repeats = None, self.sheet.repeats
        for row, cells in self.block.body:
            if not self.gathered.given.is_a_chain and reader.sums_up(cells, lines):
                self.account.remarks.append((self.sheet.name, row))
                continue
            values, faults = reader.read(row, cells)
            is_empty = all(values.get(n) is None for n in reader.evidence)
            follows_a_gap = bool(lines) and row > lines[-1][0] + 1
            if (faults or is_empty) and (
                reader.is_remark(cells, bool(faults), follows_a_gap) or self._is_a_lone_warning(cells)
            ):
                remarks.append((row, cells))
                self.titles.hear(row, cells)
                stated = None
                continue
            for text, error in faults:
                self._fault(self.block.number if isinstance(error, NoUnit) else row, text, error)
                if isinstance(error, NoUnit):
                    return lines, remarks
            lines.append((row, cells))
            stated = self.titles.values(header.absent) if stated is None else stated
            is_ragged = is_empty and (reader.has_a_loose_number(cells) or any(map(self._tells, cells)))
            for variant, places, headings in () if faults else variants:
                of_row = stated | {name: values[n] for name, n in places.items()}
                merged = frozenset(name for name, n in places.items() if (row, n) in repeats) if repeats else _NONE
                self.gathered.rows.append(Row(row, self.sheet.name, headings, of_row, variant, is_ragged, merged))
        return lines, remarks

    def _is_a_lone_warning(self, cells: list[Cell]) -> bool:
        filled = [n for n, cell in enumerate(cells) if cell != ""]
        return len(filled) == 1 and filled[0] not in self.reader.evidence and self._tells(cells[filled[0]])

    def _pass_over(self, row: int, cells: list[Cell], *, is_told: bool) -> None:
        text = as_line(cells)
        telling = self.margins.telling([text] if self.sheet.separator == SPACES else cells)
        self.gathered.titles.append((row, text))
        self.account.remarks.append((self.sheet.name, row))
        if telling or is_told:
            shown = telling if telling and len(text) > 80 else text
            self.account.passed_over(self.sheet.name, row, shown, tells=bool(telling))

    def _tell_of_names(self, lines: list[Line]) -> None:
        """A name may say that its row is of another kind, as "Flywheel (GD²)" does."""
        for n in (n for n, each in self.header.headings.items() if not (each.column.kind or each.column.words)):
            for name, row in {as_text(cells[n]): row for row, cells in reversed(lines) if n < len(cells)}.items():
                if any(map(self.margins.changes_values, _ASIDE.findall(name[:200]))):
                    self.account.passed_over(self.sheet.name, row, name, tells=True)

    def _tell_of_columns(self, lines: list[Line]) -> None:
        """A heading may say more than its column's name, as "Point (at 400 rpm)" does."""
        for n, text in enumerate(self.block.texts):
            heading = self.header.headings.get(n)
            unread = [] if heading else [cells[n] for _, cells in lines if n < len(cells) and cells[n] != ""]
            aside = "" if unread or (heading and heading.column.kind) else text
            if any(speeds_in([aside])):
                self.titles.hear(self.block.number, [aside])
            tells = self.margins.telling_column(text, unread) if unread else self._tells(aside)
            if heading and tells:
                self.account.passed_over(self.sheet.name, self.block.number, text, tells=True)
            elif not heading and (text or tells or not all(map(is_number, unread))):
                self.account.column(text or column_letter(n), tells=tells)
