"""A text file or a workbook into rows of cells, as yet without meaning."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from attrs import frozen

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import decode
from scantling.core.readers.workbook_scan import extents

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

MOST_ROWS = 500_000
MOST_CELLS = 10_000_000
MOST_UNPACKED_BYTES = 300_000_000
MOST_TITLE_ROWS = 200
SPACES = " "

Cell = str | float
Line = tuple[int, list[Cell]]

_SEPARATORS = ("\t", ";", ",", "|", SPACES)
_LONGEST_LINE = 10_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORD_AND_UNIT = re.compile(r"\S+(?: ?[(\[][^()\[\]]*[)\]])?")


@frozen
class Sheet:
    """The rows that hold anything, each with its number. A text file has a separator, and a worksheet a name."""

    lines: list[Line]
    name: str = ""
    separator: str = ""


def sheets_of(file: InputFile, likeness: Callable[[Sequence[Cell]], int], only: str | None = None) -> list[Sheet]:
    """The sheets of a file. `likeness` scores a row as the header, which settles a text file's separator."""
    if file.content.startswith((_ZIP, _OLD_EXCEL)):
        return _worksheets(file, only)
    text = decode(file)
    if text.count("\n") > MOST_ROWS + MOST_TITLE_ROWS:
        raise _refusal(file, f"the table has more than {MOST_ROWS} rows", "split it, or thin it out")
    too_many = _refusal(file, f"the table has more than {MOST_CELLS} cells", "remove the columns that are not needed")
    if max(map(text.count, _SEPARATORS[:-1])) > MOST_CELLS:
        raise too_many

    def score(separator: str) -> int:
        best = 0
        try:
            for _, cells in islice(_split(file, text[:200_000], separator), MOST_TITLE_ROWS):
                best = max(best, likeness(cells))
        except InputError:
            pass  # it is raised again below if this separator wins
        return best

    # Spaces also part the words of one heading, so they count only where no other separator gives a header.
    separator = max(_SEPARATORS[:-1], key=score)
    if score(separator) < 2 and score(SPACES) > score(separator):
        separator = SPACES
        if sum(len(line[:_LONGEST_LINE].split()) for line in text.split("\n")) > MOST_CELLS:
            raise too_many
    return [Sheet(list(_split(file, text, separator)), separator=separator)]


def hides_errors(file: InputFile) -> bool:
    """Whether an error cell of this file cannot be told from an empty one."""
    return file.content.startswith(_OLD_EXCEL)


def column_letter(index: int) -> str:
    """A for 0, and AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _refusal(file: InputFile, problem: str, mend: str, line: int | None = None) -> InputError:
    return InputError(Fault(problem, mend, file.name, line))


def _split(file: InputFile, text: str, separator: str) -> Iterator[Line]:
    if separator == SPACES:
        numbered = enumerate(text.split("\n"), 1)
        yield from ((n, _WORD_AND_UNIT.findall(line[:_LONGEST_LINE])) for n, line in numbered if line.strip())
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            # A quotation mark left open swallows the rows after it.
            if reader.line_num > start and any(_holds_rows(cell, separator) for cell in row):
                raise csv.Error("a quotation mark is not closed")
            cells: list[Cell] = [cell.strip() for cell in row]
            if any(cells):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise _refusal(file, f"cannot split the row into cells: {error}", "check its quotation marks", start) from None


def _holds_rows(cell: str, separator: str) -> bool:
    return any(separator in line and re.search(r"[0-9]", line) for line in cell.split("\n")[1:])


def _worksheets(file: InputFile, only: str | None) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

    try:
        valueless = _inspect(file) if file.content.startswith(_ZIP) else {}
        with CalamineWorkbook.from_filelike(io.BytesIO(file.content)) as book:
            names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
            chosen = [name for name in names if only is None or name.casefold() == only.casefold()]
            if only is not None and not chosen:
                raise _refusal(file, f'there is no sheet "{only}"', did_you_mean(only, names))
            return [_worksheet(file, book.get_sheet_by_name(name), valueless.get(name, [])) for name in chosen]
    except BaseException as error:
        damaged = (
            CalamineError,
            zipfile.BadZipFile,
            zlib.error,
            ElementTree.ParseError,
            ExpatError,
            LookupError,
            EOFError,
        )
        # A panic in calamine arrives as a BaseException whose class cannot be imported.
        if isinstance(error, (*damaged, OSError, ValueError, RuntimeError)) or "Panic" in type(error).__name__:
            mend = "save it again as .xlsx, without a password, or as CSV"
            raise _refusal(file, f"cannot read the workbook: {error}", mend) from None
        raise


def _inspect(file: InputFile) -> dict[str, list[tuple[int, int]]]:
    """Refuse a zipped workbook that would not fit in memory. Returns each sheet's cells that lack a value."""
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            problem = f"the workbook unpacks to more than {MOST_UNPACKED_BYTES // 10**6} MB"
            raise _refusal(file, problem, "copy the table into a workbook of its own")
        found = extents(archive)
    for name, extent in found.items():
        _limit(file, name, extent.height, extent.width)
    return {name: extent.valueless for name, extent in found.items()}


def _limit(file: InputFile, name: str, height: int, width: int) -> None:
    if height > MOST_ROWS + MOST_TITLE_ROWS or height * width > MOST_CELLS:
        problem = f'sheet "{name}" reaches {column_letter(width - 1)}{height}'
        raise _refusal(file, problem, f"keep it within {MOST_ROWS} rows and {MOST_CELLS} cells")


def _worksheet(file: InputFile, sheet: "CalamineSheet", valueless: list[tuple[int, int]]) -> Sheet:
    if sheet.end is None:
        return Sheet([], sheet.name)
    _limit(file, sheet.name, sheet.end[0] + 1, sheet.end[1] + 1)
    rows: list[list[Cell]] = [
        [float(cell) if type(cell) in (int, float) else str(cell).strip() for cell in row]  # type: ignore[arg-type]
        for row in sheet.to_python(skip_empty_area=False)
    ]
    for n, column in valueless:
        if n >= 0:  # calamine leaves off the last rows and columns if they hold nothing else
            rows += ([] for _ in range(n + 1 - len(rows)))
            rows[n] += [""] * (column + 1 - len(rows[n]))
            rows[n][column] = "#VALUE!"
    width = max(map(len, rows))
    for row in rows:
        row += [""] * (width - len(row))
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(rows) and left < len(rows[top]):  # merged downwards, it holds for every row
            for row in rows[top + 1 : bottom + 1]:
                if any(cell != "" for cell in row):
                    row[left] = rows[top][left]
    return Sheet([(n, row) for n, row in enumerate(rows, 1) if any(cell != "" for cell in row)], sheet.name)
