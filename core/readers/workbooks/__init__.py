"""A workbook into its sheets."""

import io
import zipfile
import zlib
from collections.abc import Sequence
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.origin import InputFile
from scantling.core.keys.values import same_name
from scantling.core.readers.grid import MOST_CELLS, MOST_ROWS, MOST_TITLE_ROWS, Cell, Sheet, column_letter
from scantling.core.readers.workbooks import ods, xls, xlsx

MOST_UNPACKED_BYTES = 300_000_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, ExpatError, LookupError, EOFError, OSError)
_OTHERS = {"xl/workbook.bin": "the xlsb format", "word/": "a Word document", "index/": "Apple's Numbers format"}


def is_workbook(file: InputFile) -> bool:
    return file.content.startswith((_ZIP, _OLD_EXCEL))


def worksheets(file: InputFile, only: str | None) -> list[Sheet]:
    """Every sheet. If `only` names one, the others are left empty."""
    from python_calamine import CalamineError

    try:
        if file.content.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
                return _zipped(file, archive, only)
        with xls.opened(file.content) as book:
            chosen = _chosen(file, book.sheet_names(), only)
            return [xls.sheet_of(book, name) if name in chosen else Sheet([], name) for name in book.sheet_names()]
    except BaseException as error:
        # A panic in calamine arrives as a BaseException whose class cannot be imported.
        is_damage = isinstance(error, (*_DAMAGE, CalamineError, ValueError, RuntimeError, OverflowError))
        if is_damage or "Panic" in type(error).__name__:
            mend = "save it again as .xlsx, without a password, or as CSV"
            raise InputError(Fault(f"cannot read the workbook: {error}", mend, file.name)) from None
        raise


def _chosen(file: InputFile, names: Sequence[str], only: str | None) -> list[str]:
    chosen = [name for name in names if only is None or same_name(name) == same_name(only)]
    if only is not None and not chosen:
        raise InputError(Fault(f'there is no sheet "{only}"', did_you_mean(only, names), file.name))
    return chosen


def _zipped(file: InputFile, archive: zipfile.ZipFile, only: str | None) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
        problem = f"the workbook unpacks to more than {MOST_UNPACKED_BYTES // 10**6} MB"
        raise InputError(Fault(problem, "copy the table into a workbook of its own", file.name))
    members = [name.casefold() for name in archive.namelist()]
    if "content.xml" in members:
        scanned = ods.looks_of(archive)
        for name, looks in scanned.items():  # calamine lays out all of them as it opens the file
            _limit(file, name, looks.height, looks.width)
        looks_of = scanned.__getitem__
    elif any(name.endswith("workbook.xml") for name in members):
        looks_of = xlsx.Package(archive).looks
    else:
        known = (what for start, what in _OTHERS.items() if any(name.startswith(start) for name in members))
        raise ValueError(f"{next(known, 'a zip archive')} is not read")
    with CalamineWorkbook.from_filelike(io.BytesIO(file.content)) as book:
        pages = {each.name: each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet}
        sheets = {name: Sheet([], name) for name in pages}
        for name in _chosen(file, list(pages), only):
            looks = looks_of(name)
            _limit(file, name, looks.height, looks.width)
            page = book.get_sheet_by_name(name)
            values = page.to_python(skip_empty_area=False) if page.end else []
            rows = [[_cell(value) for value in row] for row in values]
            sheets[name] = looks.sheet(name, rows, pages[name].visible != SheetVisibleEnum.Visible)
        return list(sheets.values())


def _cell(value: object) -> Cell:
    return float(value) if type(value) in (int, float) else str(value).strip()  # type: ignore[arg-type]


def _limit(file: InputFile, name: str, height: int, width: int) -> None:
    if height > MOST_ROWS + MOST_TITLE_ROWS or height * width > MOST_CELLS:
        problem = f'sheet "{name}" reaches {column_letter(max(width, 1) - 1)}{height}'
        raise InputError(Fault(problem, f"keep it within {MOST_ROWS} rows and {MOST_CELLS} cells", file.name))
