"""A CSV, TSV or workbook file into rows of checked values, in SI. No cell is dropped in silence."""

import re
from collections.abc import Sequence

from attrs import evolve, frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.keys.reads import count_rows, tell_beside_errors
from scantling.core.model.ship.reading import row_ranges
from scantling.core.readers.blocks import Layout
from scantling.core.readers.grid import MOST_TITLE_ROWS, Sheet
from scantling.core.readers.header import Given
from scantling.core.readers.headings import Column, fold
from scantling.core.readers.rows import BlockReader, Gathered, Row, fault_in
from scantling.core.readers.sheets import sheets_of
from scantling.core.readers.table_account import MOST_TOLD, Account
from scantling.core.readers.titles import Titles

_NOTHING = Given()


@frozen
class DataTable:
    """`titles` are the rows that were passed over, with their text."""

    file: str
    rows: tuple[Row, ...]
    account: Account
    titles: tuple[tuple[int, str], ...] = ()

    def fault(self, row: Row, column: str, problem: str, mend: str) -> Fault:
        """A fault that the caller finds in a cell, or in the whole row if `column` is empty."""
        heading = row.headings[column].text if column in row.headings else column
        return fault_in(self.file, row.sheet, row.number, heading, BadValue(problem, mend))

    def without(self, rows: Sequence[Row]) -> "DataTable":
        """With rows that the caller finds to be no data, such as a sum, among those passed over."""
        self.account.remarks += [(row.sheet, row.number) for row in rows]
        gone = set(map(id, rows))
        return evolve(self, rows=tuple(row for row in self.rows if id(row) not in gone)).counted()

    def counted(self) -> "DataTable":
        read = {(row.sheet, row.number) for row in self.rows}
        count_rows(self.file, RowCount(len(read), row_ranges(set(self.account.remarks) - read, MOST_TOLD)))
        return self


def read_table(
    file: InputFile,
    columns: Sequence[Column],
    *,
    given: Given = _NOTHING,
    sheet: str | None = None,
    every_sheet: bool = False,
) -> DataTable:
    """The rows under the header, or an `InputError` with the faults by row and column.

    A workbook with the table on several sheets needs `sheet` or `every_sheet`. The header may come again further down,
    with other columns or units.
    """
    measures = [column.name for column in columns if column.by_unit and column.name in given.units]
    layout = Layout(columns, measures[0] if len(measures) == 1 else "")
    sheets = sheets_of(file, layout.likeness, sheet)
    if not any(each.lines for each in sheets):
        raise InputError(
            Fault("the file is empty" if sheet is None else "the sheet is empty", "fill in the table", file.name)
        )
    headed = [each for each in sheets if any(layout.is_header(cells) for _, cells in each.lines[:MOST_TITLE_ROWS])]
    if not headed:
        wanted = ", ".join(dict.fromkeys(column.name for column in columns))
        raise InputError(Fault("no row is a header", f"head the columns, with units, from: {wanted}", file.name))
    if len(headed) > 1 and not every_sheet:
        headed.sort(key=lambda each: each.is_hidden)
        names = ", ".join(f'"{each.name}"' + " (hidden)" * each.is_hidden for each in headed)
        mend = f'name one beside the file in the model, like sheet = "{headed[0].name}"'
        raise InputError(Fault(f"several sheets hold such a table: {names}", mend, file.name))
    gathered = Gathered(layout.columns, given, Account(file.name), set(map(fold, given.names)))
    try:
        for each in headed:
            _read_sheet(each, layout, gathered)
    finally:
        tell_beside_errors(*gathered.account.beside_errors())
    if gathered.faults or not gathered.rows:
        raise InputError(
            *gathered.faults or [Fault("there are no rows under the header", "fill in the table", file.name)]
        )
    for each in sheets:
        if not any(each is one for one in headed) and (each.lines or sheet is not None):
            lines = [cells for _, cells in each.lines]
            tells = len(lines) > MOST_TITLE_ROWS or gathered.margins().telling_sheet(lines)
            gathered.account.sheet(each.name, tells=tells)
    return DataTable(file.name, tuple(gathered.rows), gathered.account, tuple(gathered.titles)).counted()


def _read_sheet(sheet: Sheet, layout: Layout, gathered: Gathered) -> None:
    account, first, headings = gathered.account, len(gathered.rows), len(gathered.headings)
    titles = Titles(layout.columns, gathered.given.values, sheet.name, account)
    for block in layout.blocks(sheet):
        BlockReader(block, sheet, titles, gathered).read()
    titles.settle({speed for row in gathered.rows[first:] if isinstance(speed := row["speed"], float)})
    account.unseen(sheet)
    if gathered.margins(gathered.headings[headings:]).changes_values(
        re.sub(r"[-_](?=s(?:ec)?[2²]?\b)", "/", sheet.name)
    ):  # a name can hold no slash
        account.sheet_name(sheet.name)
    for row, note in sheet.notes:
        account.passed_over(sheet.name, row, note, tells=gathered.margins().telling([note]) is not None)
