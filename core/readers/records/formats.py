"""What kind of file a record is, and where the samples of a table begin."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence
from enum import Enum, auto

from attrs import evolve, frozen

from scantling.core.errors import Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import MOST_RECORD_BYTES, decode
from scantling.core.readers.grid import MOST_TITLE_ROWS, Sheet
from scantling.core.readers.records.cells import are_samples
from scantling.core.readers.records.columns import Role, roles_in
from scantling.core.readers.sheets import sheets_of
from scantling.core.readers.workbooks import is_workbook

_HEAD = 60_000
_UFF = re.compile(rb"(?:\xef\xbb\xbf)?\s*-1 *\r?\n +\d+[b\s]")
_SOUND = re.compile(rb"(?s)fLaC|OggS|ID3[\x02-\x04]|....ftyp|caff\0|FORM....AIF|TDSm")


class Format(Enum):
    TEXT = auto()
    WORKBOOK = auto()
    ARCHIVE = auto()
    WAV = auto()
    UFF = auto()


@frozen
class Header:
    """The row of headings, as the `place` of its line in the `sheet`."""

    sheet: Sheet
    place: int

    @property
    def roles(self) -> list[Role]:
        return roles_in(self.sheet.lines[self.place][1])


def format_of(file: InputFile) -> Format:
    start = file.content[:200]
    if start[:4] in (b"RIFF", b"RIFX", b"RF64"):
        return Format.WAV
    if _UFF.match(start):
        return Format.UFF
    if _SOUND.match(start):
        problem = "this is compressed sound, AIFF, CAF or TDMS, which is not read"
        raise InputError(Fault(problem, "export the record from the instrument as WAV, CSV or UFF", file.name))
    if start.startswith(b"PK\x03\x04") and (names := _members(file)):
        is_office = {"[Content_Types].xml", "mimetype", "xl/workbook.xml", "content.xml"} & set(names)
        return Format.WORKBOOK if is_office or not any(map(_is_table, names)) else Format.ARCHIVE
    return Format.WORKBOOK if is_workbook(file) else Format.TEXT


def is_record(file: InputFile) -> bool:
    """Whether a file that may be a table of readings holds samples: a time and channels, with nothing of readings."""
    form = format_of(file)
    if form not in (Format.TEXT, Format.WORKBOOK):
        return True
    try:
        sheets = [head_of(file, decode(file))] if form is Format.TEXT else sheets_of(file, _likeness)
    except InputError:
        return False  # the reader of tables says why
    return any(map(_holds_samples, sheets))


def _holds_samples(sheet: Sheet) -> bool:
    header = header_of(sheet)
    if header is None or not {Role.TIME, Role.CHANNEL} <= set(header.roles):
        return False
    below = sheet.lines[header.place : header.place + 2]
    return not any(Role.OF_READINGS in roles_in(cells) for _, cells in below)


def head_of(file: InputFile, text: str) -> Sheet:
    """The first rows of a text."""
    head = text if len(text) <= _HEAD else text[: text.rfind("\n", 0, _HEAD) + 1]
    file = evolve(file, content=head.encode(errors="replace"), encoding="utf-8")
    (sheet,) = sheets_of(file, lambda cells: _likeness(cells) or _are_several_samples(cells))
    if sheet.separator == " " and not any(_are_several_samples(cells) for _, cells in sheet.lines):
        (sheet,) = sheets_of(file, _are_several_samples)  # the spaces were only those between words
    return sheet


def _are_several_samples(cells: Sequence[object]) -> bool:
    return len(cells) > 1 and are_samples(cells)


def sheets_with_samples(file: InputFile, only: str | None) -> tuple[list[Sheet], list[Sheet]]:
    """Those of a workbook, and the others."""
    sheets = [each for each in sheets_of(file, _likeness, only) if each.lines]
    wanted = [each for each in sheets if _holds_samples(each)] or sheets[:1]
    return wanted, [each for each in sheets if all(each is not one for one in wanted)]


def header_of(sheet: Sheet) -> Header | None:
    """The row that is most like one, and of two as like it the first."""
    scores = [_likeness(cells) for _, cells in sheet.lines[:MOST_TITLE_ROWS]]
    return Header(sheet, scores.index(max(scores))) if any(scores) else None


def _likeness(cells: Sequence[object]) -> int:
    roles = roles_in(cells)
    if len(roles) < sum(1 for each in cells if each != ""):  # as in "Start time, 12:00"
        return 0
    return 2 * roles.count(Role.CHANNEL) + 3 * (Role.TIME in roles) if len(roles) > 1 else roles.count(Role.CHANNEL)


def tables_in(file: InputFile) -> tuple[list[InputFile], list[Sheet], list[str]]:
    """The records in an archive such as phyphox exports, the tables in its `meta`, and the names of its other files."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            members = [each for each in archive.infolist() if not re.match(r"__MACOSX/|.*/$", each.filename)]
            if sum(each.file_size for each in members) > MOST_RECORD_BYTES:
                raise ValueError(f"it holds more than {MOST_RECORD_BYTES // 10**6} MB")
            tables = {each.filename: archive.read(each) for each in members if _is_table(each.filename)}
    except (zipfile.BadZipFile, zlib.error, OSError, ValueError, EOFError, RuntimeError) as error:
        raise InputError(Fault(f"cannot unpack the archive: {error}", "name the table itself", file.name)) from None
    files = {name: evolve(file, name=f"{file.name}/{name}", content=content) for name, content in tables.items()}
    meta = {name: files.pop(name) for name in tables if name.startswith("meta/")}
    records = {name: each for name, each in files.items() if _holds_samples(head_of(each, decode(each)))}
    described = [sheet for each in meta.values() for sheet in sheets_of(each, lambda cells: len(cells) > 1)]
    others = [each.filename for each in members if each.filename not in records and each.filename not in meta]
    return list(records.values()), described, others


def _members(file: InputFile) -> list[str]:
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, OSError, ValueError, RuntimeError):
        return []


def _is_table(name: str) -> bool:
    return name.casefold().endswith((".csv", ".tsv", ".txt"))
