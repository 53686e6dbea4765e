"""Opening and decoding an input file."""

import codecs
import re
import stat
from itertools import islice
from pathlib import Path

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.origin import InputFile

MOST_BYTES = 50_000_000
MOST_RECORD_BYTES = 200_000_000
_PIECE = 100_000

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SIGNATURES = {
    rb"%PDF": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*": "a picture",
    rb"RIFF....WAVE": "a WAV record",
    rb"MATLAB \d": "a MATLAB file",
    rb"\x89HDF": "an HDF5 file",
    rb"TDSm": "a TDMS file",
    rb"MDF {5}": "an MDF file",
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format": "an SQLite database",
    rb"\0\x01\0\0Standard": "an Access database",
    rb"\x1f\x8b|7z\xbc|Rar!\x1a": "a packed archive",
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or an archive",
}
# Runs of accented letters and signs, a sign within a word, UTF-8 taken for Windows-1252, and letters already lost.
_GARBLED = re.compile(
    r"[À-ÿ¡-¯¸¹¿ƒ„†‡ˆ‰Š‹ŒŽ˜š›œžŸ]{3}|[°-ÿ]{4}|[^\W\d][£¥¦¨¯¸¹³¾¿ƒŸ][a-z]|ƒ.ƒ|[ÂÃ][\xa1-\xbf‘“‰]|â€|\ufffd|\?{4}"
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]")


def open_input(path: Path, name: str, most: int = MOST_BYTES) -> InputFile:
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            raise IsADirectoryError("it is a folder")
        with path.open("rb") as stream:
            # A pipe has no size, and one read would reserve the whole limit.
            content = b"".join(islice(iter(lambda: stream.read(_PIECE), b""), most // _PIECE + 1))
    except FileNotFoundError:
        beside = [each.name for each in path.parent.glob("*") if each.suffix == path.suffix and each.is_file()]
        mend = did_you_mean(path.name, beside) if beside else "check the name and the folder"
        raise BadValue(f'there is no file "{name}"', mend) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise BadValue(f'cannot read "{name}": {reason}', "name a file that you may read") from None
    if len(content) > most:
        raise BadValue(f'"{name}" is larger than {most // 10**6} MB', "check that it is the right file")
    return InputFile(name, path.resolve(), content)


def require_table_size(file: InputFile) -> None:
    if len(file.content) > MOST_BYTES:
        problem = f"the table is larger than {MOST_BYTES // 10**6} MB"
        raise InputError(Fault(problem, "check that it is the right file", file.name))


def decode(file: InputFile) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32, Windows-1252 or its `encoding`, with `\\n` for each line end."""
    for signature, name in _SIGNATURES.items():
        if re.match(signature, file.content[:32], re.DOTALL):
            raise InputError(Fault(f"this is {name}, which is not read here", "export it as text or CSV", file.name))
    try:
        text = file.content.decode(_encoding(file))
    except UnicodeError as error:
        line = file.content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        problem = f"the file is not {file.encoding}" if file.encoding else "the file is not text, or mixes encodings"
        mend = "save it as UTF-8 text; or, for a table, state its encoding beside its name in the model"
        raise InputError(Fault(problem, mend, file.name, line)) from None
    except (LookupError, ValueError):
        mend = "name it like cp1251, cp1250, gbk, cp932 or cp949"
        raise InputError(Fault(f'there is no encoding "{file.encoding}"', mend, file.name)) from None
    if _CONTROL.search(text):
        raise InputError(Fault("the file is binary, not text", "check that it is the right file", file.name))
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def garbled(text: str) -> str | None:
    """The first word that looks wrongly decoded."""
    found = _GARBLED.search(text) if not text.isascii() or "????" in text else None
    if not found:
        return None
    before, after = text[max(found.start() - 20, 0) : found.start()], text[found.start() : found.end() + 20]
    return re.split(r'[\s,;|"]', before)[-1] + re.split(r'[\s,;|"]', after)[0]


def _encoding(file: InputFile) -> str:
    """A mark, or text that is sound UTF-8, outranks a stated code page: a survey's files need not share one."""
    content = file.content
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if file.encoding and codecs.lookup(file.encoding).name.startswith(("utf-16", "utf-32", "iso2022")):
        return file.encoding
    if b"\0" in content[:200]:
        from charset_normalizer import from_bytes

        orders = [
            f"utf_{bits}_{order}" for bits in ((32,) if b"\0\0\0" in content[:200] else (16,)) for order in ("le", "be")
        ]
        wide = from_bytes(content[:4096], cp_isolation=orders, threshold=1).best()
        if wide and wide.encoding in orders and re.search("[\r\n]", str(wide)):
            return wide.encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # No statistical guess among the 8-bit code pages: they differ in just the signs that matter, ½, µ and ².
        return file.encoding or ("utf-8" if _UTF8_LETTER.search(content) else "cp1252")
    return "utf-8"
