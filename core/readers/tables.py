"""A CSV, TSV or workbook file into rows of checked values, in SI. No row is dropped in silence."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, zip_longest
from typing import Any

from attrs import evolve, frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.keys.reads import count_rows
from scantling.core.messages import Message
from scantling.core.readers.cells import CellReader, NoUnit, as_text, decimal_marks, is_number
from scantling.core.readers.headings import Column, Heading, named_columns, read_heading, resembled, unit_factor
from scantling.core.readers.sheets import (
    MOST_TITLE_ROWS,
    SPACES,
    Cell,
    Line,
    Sheet,
    column_letter,
    hides_errors,
    sheets_of,
)

__all__ = ["Column", "DataTable", "Heading", "Row", "read_table"]

MOST_FAULTS = 50
_MOST_COLUMNS = 200


@frozen
class Row:
    """`row["name"]` is a column's value: None for an empty cell, and for a column that the file lacks."""

    number: int
    sheet: str
    headings: Mapping[str, Heading]
    values: Mapping[str, Any]

    def __getitem__(self, column: str) -> Any:
        return self.values.get(column)


@frozen
class DataTable:
    file: str
    rows: tuple[Row, ...]
    unread_columns: tuple[str, ...] = ()
    unread_sheets: tuple[str, ...] = ()
    short_rows: tuple[int, ...] = ()
    may_hide_errors: bool = False

    def fault(self, row: Row, column: str, problem: str, mend: str) -> Fault:
        """A fault that the caller finds in a cell, or in the whole row if `column` is empty."""
        heading = row.headings[column].text if column in row.headings else column
        return Fault(problem, mend, self.file, row.number, _place(row.sheet, row.number, heading))

    def doubts(self, key: str) -> Iterator[Doubt]:
        """Warnings of what the file holds besides the table. `key` is the model key that names the file."""
        for name in self.unread_columns:
            yield Doubt(key, Message("The column “{name}” of {file} was not read.", name=name, file=self.file))
        for name in self.unread_sheets:
            yield Doubt(key, Message("The sheet “{name}” of {file} was not read.", name=name, file=self.file))
        if self.short_rows:
            said = Message(
                "Short rows in {file}: {count}, from row {row}. Their last cells were taken as empty.",
                file=self.file,
                count=len(self.short_rows),
                row=self.short_rows[0],
            )
            yield Doubt(key, said)
        if self.may_hide_errors:
            said = Message(
                "{file} has empty cells, and in xls an error reads as empty. Save it as xlsx.", file=self.file
            )
            yield Doubt(key, said)


def read_table(
    file: InputFile,
    columns: Sequence[Column],
    *,
    units: Mapping[str, str] | None = None,
    sheet: str | None = None,
    every_sheet: bool = False,
) -> DataTable:
    """The rows under the header, or an `InputError` with the faults by row and column.

    `units` are for columns, by name, whose headings give none. A workbook with the table on several sheets needs
    `sheet` or `every_sheet`. The header may come again further down, with other columns or units.
    """
    reader = _TableReader(file.name, columns, units or {})
    sheets = [each for each in sheets_of(file, reader.likeness, sheet) if each.lines]
    if not sheets:
        raise InputError(Fault("the file is empty", "fill in the table", file.name))
    headed = [each for each in sheets if any(reader.is_header(cells) for _, cells in each.lines[:MOST_TITLE_ROWS])]
    if not headed:
        wanted = ", ".join(column.name for column in columns)
        raise InputError(Fault("no row is a header", f"head the columns, with units, from: {wanted}", file.name))
    if len(headed) > 1 and not every_sheet:
        names = ", ".join(f'"{each.name}"' for each in headed)
        raise InputError(Fault(f"several sheets hold such a table: {names}", "keep only one of them", file.name))
    for each in headed:
        reader.read(each)
    if not reader.rows and not reader.faults:
        reader.faults.append(Fault("there are no rows under the header", "fill in the table", file.name))
    if reader.faults:
        raise InputError(*reader.faults)
    count_rows(file.name, RowCount(len(reader.rows)))
    unread = tuple(each.name for each in sheets if not any(each is one for one in headed))
    in_doubt = hides_errors(file) and any(None in row.values.values() for row in reader.rows)
    return DataTable(
        file.name, tuple(reader.rows), tuple(dict.fromkeys(reader.unread)), unread, tuple(reader.short_rows), in_doubt
    )


def _place(sheet: str, row: int, column: str) -> str:
    pieces = (f'sheet "{sheet}"' if sheet else "", f"row {row}", f'column "{column}"' if column else "")
    return ", ".join(filter(None, pieces))


class _TableReader:
    def __init__(self, file: str, columns: Sequence[Column], units: Mapping[str, str]) -> None:
        self.file, self.columns, self.units = file, columns, units
        self.rows: list[Row] = []
        self.faults: list[Fault] = []
        self.unread: list[str] = []
        self.short_rows: list[int] = []
        self._sheet = Sheet([])
        self._names: dict[Cell, Column | None] = {}

    def likeness(self, cells: Sequence[Cell]) -> int:
        """How many cells of a row name a column. A row with a number in it is no header."""
        if any(map(is_number, cells)):
            return 0
        for cell in cells[:_MOST_COLUMNS]:
            if cell not in self._names:
                self._names[cell] = next((column for column, _ in named_columns(str(cell), self.columns)), None)
        return sum(self._names[cell] is not None for cell in cells[:_MOST_COLUMNS])

    def is_header(self, cells: Sequence[Cell]) -> bool:
        """Two cells must name columns, or one and another all but. "Point: A" in a title names none."""
        if not self.likeness(cells):
            return False
        named = 0
        for cell in filter(None, map(str, cells[:_MOST_COLUMNS])):
            try:
                named += bool(read_heading(cell, self.columns) or resembled(cell, self.columns))
            except BadValue:
                named += ":" not in cell and not any(map(is_number, cell.split()))
        return named >= min(2, len(self.columns))

    def _names_the_required(self, cells: Sequence[Cell]) -> bool:
        named = {column for cell in cells[:_MOST_COLUMNS] for column, _ in named_columns(str(cell), self.columns)}
        return all(column in named for column in self.columns if column.required)

    def read(self, sheet: Sheet) -> None:
        self._sheet = sheet
        starts = [n for n, (_, cells) in enumerate(sheet.lines) if self.is_header(cells)]
        # A title, or a row of data such as "propeller, shaft", can name two columns too.
        starts = [n for n in starts if self._names_the_required(sheet.lines[n][1])] or starts
        for above, below in list(pairwise(starts)):  # "rpm" and "cpm" under the headings are units, not a header
            texts = [as_text(cell) for cell in sheet.lines[above][1]]
            if below == above + 1 and self._with_unit_row(texts, sheet.lines[below][1]):
                starts.remove(below)
        for start, end in pairwise([*starts, len(sheet.lines)]):
            header, *body = sheet.lines[start:end]
            while end < len(sheet.lines) and body and _is_title(body[-1][1]):
                body.pop()
            if body:
                self._block(header, body)
        width = sum(cell != "" for cell in sheet.lines[starts[0]][1])
        for number, cells in sheet.lines[: starts[0]]:
            if sum(map(is_number, cells)) >= max(2, width / 2) and len(cells) >= width:
                self._fault(number, "", "this row of numbers is above the header", "move it below, or remove it")

    def _fault(self, row: int, column: str, problem: str, mend: str) -> None:
        if len(self.faults) == MOST_FAULTS:
            raise InputError(*self.faults, Fault("there are more faults", "mend these first", self.file, row))
        self.faults.append(Fault(problem, mend, self.file, row, _place(self._sheet.name, row, column)))

    def _block(self, header: Line, body: list[Line]) -> None:
        number, texts = header[0], [as_text(cell) for cell in header[1]]
        if (with_units := self._with_unit_row(texts, body[0][1])) is not None:
            texts, body = with_units, body[1:]
        faults_before = len(self.faults)
        headings = self._headings(number, texts)
        if len(self.faults) > faults_before:
            return
        numeric = [n for n, heading in headings.items() if heading.column.kind]
        marks = decimal_marks(cells[n] for _, cells in body for n in numeric if n < len(cells))
        # Only commas between the cells vouch for a point: elsewhere 30.000 may well be thirty thousand.
        mark = next(iter(marks)) if len(marks) == 1 else "." if not marks and self._sheet.separator == "," else ""
        by_name = {heading.column.name: heading for heading in headings.values()}
        readers = [(n, each.column.name, CellReader(each, mark), dict[Cell, object]()) for n, each in headings.items()]
        for row, cells in body:
            if not self._fits(row, cells, texts, "." in marks):
                continue
            values = {}
            for n, name, reader, known in readers:
                cell = cells[n] if n < len(cells) else ""
                try:
                    if cell not in known:
                        known[cell] = reader.read(cell)
                    values[name] = known[cell]
                except NoUnit as error:
                    self._fault(number, texts[n], error.problem, error.mend)
                    return
                except BadValue as error:
                    self._fault(row, texts[n], error.problem, error.mend)
            self.rows.append(Row(row, self._sheet.name, by_name, values))

    def _with_unit_row(self, texts: list[str], cells: list[Cell]) -> list[str] | None:
        """The headings joined to the row beneath them, if that row holds their units."""
        if any(map(is_number, cells)):
            return None
        joined = [
            text if cell in ("", "-", text) else f"{text} ({str(cell).strip('()[]')})"
            for text, cell in zip_longest(texts, cells[: len(texts)], fillvalue="")
        ]
        for text, longer in zip(texts, joined, strict=True):
            try:
                if longer != text and (heading := read_heading(longer, self.columns)) and heading.unit:
                    return [each if text else "" for text, each in zip(texts, joined, strict=True)]
            except BadValue:
                continue
        return None

    def _headings(self, number: int, texts: list[str]) -> dict[int, Heading]:
        headings: dict[int, Heading] = {}
        strangers: list[tuple[str, BadValue | None]] = []
        for n, text in enumerate(texts):
            try:
                heading = read_heading(text, self.columns)
            except BadValue as error:
                strangers.append((text, error))
                continue
            if heading is None:
                strangers += [(text, None)] if text else []
            elif any(other.column is heading.column for other in headings.values()):
                self._fault(number, text, f"{heading.column.name} has two columns", "keep one of them")
            else:
                headings[n] = self._with_model_unit(number, heading)
        absent = [column for column in self.columns if all(column is not each.column for each in headings.values())]
        for text, problem in strangers[:_MOST_COLUMNS]:
            meant = next((column for column, _ in named_columns(text, absent) if problem), resembled(text, absent))
            if meant is None:
                self.unread.append(text)
                continue
            absent.remove(meant)
            problem = problem or BadValue("unknown column", f'did you mean "{meant.name}"?')
            self._fault(number, text, problem.problem, problem.mend)
        for column in absent:
            if column.required:
                names = " or ".join(f'"{name}"' for name in (column.name, *column.aliases[:3]))
                self._fault(number, "", f"there is no {column.name} column", f"add one, headed {names}")
        return headings

    def _with_model_unit(self, number: int, heading: Heading) -> Heading:
        unit, kind = self.units.get(heading.column.name), heading.column.kind
        if not unit or kind is None:
            return heading
        try:
            factor = unit_factor(unit, kind)
        except BadValue as error:
            self._fault(number, heading.text, error.problem, f"in the model, {error.mend}")
            return heading
        if heading.unit and heading.factor and abs(factor / heading.factor - 1) > 1e-9:
            self._fault(number, heading.text, f'the model gives this column in "{unit}"', "correct one of the two")
        return evolve(heading, unit=heading.unit or unit, factor=factor)

    def _fits(self, row: int, cells: list[Cell], texts: list[str], has_points: bool) -> bool:
        """Whether every cell is under a heading, and under its own."""
        separator = self._sheet.separator
        stray = next((n for n, cell in enumerate(cells) if cell != "" and (n >= len(texts) or not texts[n])), None)
        if stray is not None and stray < next(n for n, text in enumerate(texts) if text):
            stray = next((n for n in range(len(texts), len(cells)) if cells[n] != ""), None)  # after a row counter
        too_wide = separator == "," and len(cells) > len(texts) and (stray is not None or not has_points)
        if too_wide or (separator == SPACES and len(cells) != len(texts)):
            mend = "put decimal commas in quotes, or use semicolons" if too_wide else "separate them with tabs"
            self._fault(row, "", f"the row has {len(cells)} cells and the header {len(texts)}", mend)
            return False
        if stray is not None:
            problem = f'"{as_text(cells[stray])}" is under no heading'
            self._fault(row, column_letter(stray), problem, "head the column, or clear the cell")
        if len(cells) < len(texts) and any(texts[len(cells) :]):
            self.short_rows.append(row)
        return stray is None


def _is_title(cells: Sequence[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    return len(filled) == 1 and not is_number(filled[0])
