"""A text file or a workbook into rows of cells, as yet without meaning."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from scantling.core.errors import Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import decode, garbled, require_table_size
from scantling.core.readers.grid import MOST_CELLS, MOST_ROWS, MOST_TITLE_ROWS, SPACES, Cell, Line, Sheet
from scantling.core.readers.workbooks import is_workbook, worksheets

_SEPARATORS = ("\t", ";", ",", "|", SPACES)
_LONGEST_LINE = 10_000
_WORD_AND_UNIT = re.compile(r"[^\s(\[]+ ?[(\[][^()\[\]]*[)\]]|\S+")
_NUMBER = re.compile(r" *[-+]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?(?: ?[^\s0-9]\S{0,8})? *")
_NO_TABLES = {
    r"(?is)<\?xml.{0,500}urn:schemas-microsoft-com:office:spreadsheet": "Excel 2003's XML",
    r"(?i)<(?:!doctype html|html|table)\b": "HTML",
    r"<\?xml": "XML",
    r'\[?\s*\{\s*"': "JSON",
    r"\{\\rtf": "RTF",
    r"ID;P": "SYLK",
    r"-1 *\n +[0-9]{2,4}b?\s": "a universal file (UFF)",
}


def sheets_of(file: InputFile, likeness: Callable[[Sequence[Cell]], int], only: str | None = None) -> list[Sheet]:
    """The sheets of a file. `likeness` scores a row as the header, which settles a text file's separator."""
    require_table_size(file)
    if is_workbook(file):
        return worksheets(file, only)
    text = decode(file)
    for start, name in _NO_TABLES.items():
        if re.match(start, text[:1000].lstrip()):
            raise _refusal(file, f"this is {name}, which is not read as a table", "save it as CSV or .xlsx")
    if text.count("\n") > MOST_ROWS + MOST_TITLE_ROWS:
        raise _refusal(file, f"the table has more than {MOST_ROWS} rows", "split it, or thin it out")
    separator = _separator(file, text, likeness)
    return [Sheet(list(_split(file, text, separator)), separator=separator, garbled=garbled(text))]


def _separator(file: InputFile, text: str, likeness: Callable[[Sequence[Cell]], int]) -> str:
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
    return separator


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
            if (reader.line_num > start and _swallows(row, separator)) or separator in row:
                raise csv.Error("a quotation mark is not closed")
            cells: list[Cell] = [cell.strip() for cell in row]
            if any(cells):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        mend = "check its quotation marks, and write out what a ditto mark stands for"
        raise _refusal(file, f"cannot split the row into cells: {error}", mend, start) from None


def _swallows(row: list[str], separator: str) -> bool:
    """Whether a quotation mark, such as a ditto, has taken in the rest of its row, or the rows after it."""
    for n, cell in enumerate(row, 1):
        first, *later = cell.split("\n")
        rest = first.split(separator)
        if (
            later
            and len(rest) > 1
            and (not rest[0].strip() or (n < len(row) and any(map(_NUMBER.fullmatch, rest[1:]))))
        ):
            return True
        if any(separator in line and re.search(r"[0-9]", line) for line in later):
            return True
    return False
