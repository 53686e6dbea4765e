"""Opening and decoding an input file."""

import codecs
import re
import stat
from itertools import islice
from pathlib import Path

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.origin import InputFile

MOST_BYTES = 50_000_000
_PIECE = 100_000

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]")


def open_input(path: Path, name: str) -> InputFile:
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            raise IsADirectoryError("it is a folder")
        with path.open("rb") as stream:
            # A pipe has no size, and one read would reserve the whole limit.
            content = b"".join(islice(iter(lambda: stream.read(_PIECE), b""), MOST_BYTES // _PIECE + 1))
    except FileNotFoundError:
        beside = [each.name for each in path.parent.glob("*") if each.suffix == path.suffix and each.is_file()]
        mend = did_you_mean(path.name, beside) if beside else "check the name and the folder"
        raise BadValue(f'there is no file "{name}"', mend) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise BadValue(f'cannot read "{name}": {reason}', "name a file that you may read") from None
    if len(content) > MOST_BYTES:
        raise BadValue(f'"{name}" is larger than {MOST_BYTES // 10**6} MB', "check that it is the right file")
    return InputFile(name, path.resolve(), content)


def decode(file: InputFile) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with `\\n` for every kind of line end."""
    encoding = file.encoding or _encoding(file.content)
    try:
        text = file.content.decode(encoding)
    except UnicodeDecodeError as error:
        line = file.content.count(b"\n", 0, error.start) + 1
        problem = "the file is not text, or mixes encodings"
        raise InputError(Fault(problem, "save it as UTF-8 text", file.name, line)) from None
    if _CONTROL.search(text):
        raise InputError(Fault("the file is binary, not text", "check that it is the right file", file.name))
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if b"\0" in content[:200]:
        from charset_normalizer import from_bytes

        wide = from_bytes(content[:4096], cp_isolation=["utf_16_le", "utf_16_be"], threshold=1).best()
        if wide and wide.encoding.startswith("utf_16") and re.search("[\r\n]", str(wide)):
            return wide.encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # No statistical guess among the 8-bit code pages: they differ in just the signs that matter, ½, µ and ².
        return "utf-8" if _UTF8_LETTER.search(content) else "cp1252"
    return "utf-8"
