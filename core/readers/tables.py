"""A CSV, TSV or workbook file into rows of checked values, in SI. No cell is dropped in silence."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from attrs import evolve, frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.keys.reads import count_rows, tell_beside_errors
from scantling.core.messages import Message
from scantling.core.model.ship.reading import row_ranges
from scantling.core.readers.blocks import Block, Layout
from scantling.core.readers.cells import NoUnit, as_text, is_number
from scantling.core.readers.files import garbled
from scantling.core.readers.grid import MOST_ROWS, MOST_TITLE_ROWS, SPACES, Cell, Line, Sheet, column_letter
from scantling.core.readers.header import Given, Header, header_of
from scantling.core.readers.headings import Column, Heading, fold
from scantling.core.readers.lines import LineReader
from scantling.core.readers.margins import Margins
from scantling.core.readers.sheets import sheets_of
from scantling.core.readers.table_account import MOST_TOLD, Account
from scantling.core.readers.titles import Titles

MOST_FAULTS = 50
_NOTHING = Given()


@frozen
class Row:
    """`row["name"]` is a column's value: None for an empty cell, and for a column that the file lacks.

    A line with a column for each axis is a row for each, with that `variant`. One that `is_ragged` has no evidence, but
    a number that may be evidence out of its place.
    """

    number: int
    sheet: str
    headings: Mapping[str, Heading]
    values: Mapping[str, Any]
    variant: object = None
    is_ragged: bool = False

    def __getitem__(self, column: str) -> Any:
        return self.values.get(column)


@frozen
class DataTable:
    """`titles` are the texts of the rows that were passed over."""

    file: str
    rows: tuple[Row, ...]
    account: Account
    titles: tuple[str, ...] = ()

    def fault(self, row: Row, column: str, problem: str, mend: str) -> Fault:
        """A fault that the caller finds in a cell, or in the whole row if `column` is empty."""
        heading = row.headings[column].text if column in row.headings else column
        return Fault(problem, mend, self.file, row.number, _place(row.sheet, row.number, heading))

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
        names = ", ".join(f'"{each.name}"' for each in headed)
        mend = f'name one beside the file in the model, like sheet = "{headed[0].name}"'
        raise InputError(Fault(f"several sheets hold such a table: {names}", mend, file.name))
    reader = _TableReader(file.name, layout, given)
    with reader.telling_errors():
        for each in headed:
            reader.read(each)
    for each in sheets:
        if not any(each is one for one in headed) and (each.lines or sheet is not None):
            reader.pass_over(each)
    return DataTable(file.name, tuple(reader.rows), reader.account, tuple(reader.titles)).counted()


def _place(sheet: str, row: int, column: str) -> str:
    pieces = (f'sheet "{sheet}"' if sheet else "", f"row {row}", f'column "{column}"' if column else "")
    return ", ".join(filter(None, pieces))


class _TableReader:
    def __init__(self, file: str, layout: Layout, given: Given) -> None:
        self.layout, self.given, self.account = layout, given, Account(file)
        self.rows: list[Row] = []
        self.titles: list[str] = []
        self._faults: list[Fault] = []
        self._headings: list[Heading] = []
        self._names = set(map(fold, given.names))
        self._sheet = Sheet([])

    @contextmanager
    def telling_errors(self) -> Iterator[None]:
        try:
            yield
        finally:
            tell_beside_errors(*self.account.beside_errors())
        if not self.rows and not self._faults:
            self._faults.append(Fault("there are no rows under the header", "fill in the table", self.account.file))
        if self._faults:
            raise InputError(*self._faults)

    def read(self, sheet: Sheet) -> None:
        self._sheet, first = sheet, len(self.rows)
        titles = Titles(self.layout.columns, self.given.values, sheet.name, self.account)
        for block in self.layout.blocks(sheet):
            self._block(block, titles)
        titles.settle({speed for row in self.rows[first:] if isinstance(speed := row["speed"], float)})
        self.account.unseen(sheet)
        margins = Margins(self.layout.columns, self._headings, self._names)
        for row, note in sheet.notes:
            self.account.passed_over(sheet.name, row, note, tells=margins.telling([note]) is not None)
        texts = (
            dict.fromkeys(cell for _, cells in sheet.lines for cell in cells if type(cell) is str)
            if sheet.separator
            else ()
        )
        if word := garbled("\n".join(map(str, texts))):
            said = Message(
                "“{text}” in {file} looks wrongly decoded. Save the file as UTF-8, "
                "or state its encoding beside its name.",
                text=word,
                file=self.account.file,
            )
            self.account.warnings.append(said)

    def pass_over(self, sheet: Sheet) -> None:
        margins = Margins(self.layout.columns, self._headings, self._names)
        tells = len(sheet.lines) > MOST_TITLE_ROWS or any(margins.telling(cells) for _, cells in sheet.lines)
        self.account.sheet(sheet.name, tells=tells)

    def _fault(self, row: int, column: str, error: BadValue) -> None:
        if len(self._faults) == MOST_FAULTS:
            raise InputError(*self._faults, Fault("there are more faults", "mend these first", self.account.file, row))
        self._faults.append(
            Fault(error.problem, error.mend, self.account.file, row, _place(self._sheet.name, row, column))
        )

    def _block(self, block: Block, titles: Titles) -> None:
        header = header_of(block, self.layout.columns, self.given)
        self._headings += header.headings.values()
        for row, cells in block.titles:
            titles.hear(row, cells)
        if block.body:
            stated = titles.values([column for column in header.absent if column.required])
            for column in (each for each in header.absent if each.required and each.name not in stated):
                names = " or ".join(f'"{name}"' for name in (column.name, *column.aliases[:3]))
                mend = f"add one, headed {names}" + (f"; or {column.hint}" if column.in_titles else "")
                header.faults.append(("", BadValue(f"there is no {column.name} column", mend)))
            for text, error in header.faults:
                self._fault(block.number, text, error)
            if header.faults:
                faulted = {text for text, _ in header.faults}
                self.account.unread_columns += (
                    text
                    for n, text in enumerate(block.texts)
                    if text and n not in header.headings and text not in faulted
                )
                return
        reader = LineReader(block, header, self._sheet, self._names)
        margins = Margins(self.layout.columns, list(header.headings.values()), self._names)
        lines, remarks = self._body(block, header, reader, titles, margins)
        for row, cells in block.titles:
            if block.body and reader.is_data(cells):
                self._fault(row, "", BadValue("this row of data is above the header", "move it below, or remove it"))
            else:
                self._remark(row, cells, margins, is_told=False)
        for row, cells in remarks:
            self._remark(row, cells, margins, is_told=not titles.states(row))
        for n, text in ((n, text) for n, text in enumerate(block.texts) if n not in header.headings):
            unread = [cells[n] for _, cells in lines if n < len(cells) and cells[n] != ""]
            tells = bool(unread) and margins.telling_column(text, unread)
            if text or tells or not all(map(is_number, unread)):
                self.account.column(text or column_letter(n), tells=tells)

    def _body(
        self, block: Block, header: Header, reader: LineReader, titles: Titles, margins: Margins
    ) -> tuple[list[Line], list[Line]]:
        """Reads the rows. Returns their lines, and those that are remarks."""
        variants = [
            (variant, places, {name: header.headings[n] for name, n in places.items()})
            for variant, places in header.variants()
        ]
        lines, remarks, short = list[Line](), list[Line](), list[tuple[str, int]]()
        stated, last, sheet = None, None, self._sheet.name
        named = [n for n, each in header.headings.items() if each.column.kind is None and not each.column.words][:1]
        for row, cells in block.body:
            reader.spread(row, cells)
            values, faults = reader.read(cells)
            is_empty = not any(values.get(n) is not None for n in reader.evidence)
            follows_a_gap = last is not None and row > last + 1
            if (faults or is_empty) and reader.is_remark(
                cells, is_unreadable=bool(faults), follows_a_gap=follows_a_gap
            ):
                remarks.append((row, cells))
                stated = None if titles.hear(row, cells) else stated
                continue
            last = row
            for text, error in faults:
                self._fault(block.number if isinstance(error, NoUnit) else row, text, error)
                if isinstance(error, NoUnit):
                    return lines, remarks
            stated = titles.values(header.absent) if stated is None else stated
            short += [(sheet, row)] * reader.is_short(cells)
            is_ragged = is_empty and (
                reader.has_a_loose_number(cells)
                or any(margins.telling([cell]) for cell in cells if not is_number(cell))
            )
            lines.append((row, cells))
            self._names.update(fold(str(values[n])) for n in named if values.get(n))
            for variant, places, headings in () if faults else variants:
                of_row = stated | {name: values[n] for name, n in places.items()}
                self.rows.append(Row(row, sheet, headings, of_row, variant, is_ragged))
        if len(lines) > MOST_ROWS:
            self._fault(
                lines[MOST_ROWS][0],
                "",
                BadValue(f"the table has more than {MOST_ROWS} rows", "split it, or thin it out"),
            )
        self._tell_of_cells(short, reader.grouped)
        return lines, remarks

    def _tell_of_cells(self, short: list[tuple[str, int]], grouped: list[str]) -> None:
        if short:
            said = Message(
                "Short rows in {file}: {count}, from row {row}. Their last cells were taken as empty.",
                file=self.account.file,
                count=len(short),
                row=row_ranges(short[:1]),
            )
            self.account.warnings.append(said)
        if grouped:
            said = Message(
                "Numbers like {typed} in {file} are read as thousands, as the others have another decimal mark.",
                typed=grouped[0],
                file=self.account.file,
            )
            self.account.warnings.append(said)

    def _remark(self, row: int, cells: list[Cell], margins: Margins, *, is_told: bool) -> None:
        text = " ".join(as_text(cell) for cell in cells if cell != "")
        telling = margins.telling([text] if self._sheet.separator == SPACES else cells)
        self.titles.append(text)
        self.account.remarks.append((self._sheet.name, row))
        if telling or is_told:
            self.account.passed_over(
                self._sheet.name, row, text if len(text) < 80 else telling or text, tells=bool(telling)
            )
