"""Workbooks of Excel 97 to 2003. xlrd tells their formats and their errors, which calamine does not."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any

from scantling.core.readers.grid import Cell, Sheet
from scantling.core.readers.workbooks.looks import Looks
from scantling.core.readers.workbooks.number_formats import is_plain, raised, shown


@contextmanager
def opened(content: bytes) -> Iterator[Any]:
    """Raises `ValueError` for a damaged file, whatever xlrd raises."""
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise ValueError("it has a password")
    with _any_damage():
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, on_demand=True, logfile=io.StringIO())
    with book:
        yield book


@contextmanager
def _any_damage() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise ValueError(str(error)[:200] or "it is damaged") from None


def sheet_of(book: Any, name: str) -> Sheet:
    with _any_damage():
        page = book.sheet_by_name(name)
        looks = Looks(
            merges=[((top, left), (end - 1, edge - 1)) for top, end, left, edge in page.merged_cells],
            hidden_rows=[range(n, n + 1) for n, row in page.rowinfo_map.items() if row.hidden],
            hidden_columns=[range(n, n + 1) for n, column in page.colinfo_map.items() if column.hidden],
            notes=[(row + 1, note.text) for (row, _), note in page.cell_note_map.items()],
        )
        for (row, column), runs in page.rich_text_runlist_map.items():
            text, starts = page.cell_value(row, column), [(0, None), *runs, (None, None)]
            looks.raised |= raised(
                (text[start:end], font is not None and book.font_list[font].escapement == 1)
                for (start, font), (end, _) in pairwise(starts)
            )
        rows = [[_cell(book, each, n, m, looks) for m, each in enumerate(row)] for n, row in enumerate(page.get_rows())]
        return looks.sheet(name, rows, bool(page.visibility))


def _cell(book: Any, cell: Any, row: int, column: int, looks: Looks) -> Cell:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_TEXT):
        code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
        if not is_plain(code):
            looks.formats.append((range(row, row + 1), range(column, column + 1), partial(shown, code=code)))
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return float(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(min(abs(cell.value), 10**6), book.datemode))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        looks.valueless.append((row, column))
    elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:  # what a program that cannot calculate stores, too
        looks.in_doubt.append(row)
    return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value).strip()
