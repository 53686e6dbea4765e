"""Gettext catalogues. A language may have several files, and English opens none."""

import codecs
import io
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from scantling.core.errors import Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.messages import places
from scantling.core.readers.files import decode

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

ENGLISH = "en"
_CHARSET = r"(Content-Type: [^\n]*charset=)([\w-]+)"


@cache
def translator(language: str, folders: tuple[Path, ...]) -> Callable[[str], str]:
    """A message that no catalogue translates stays in English."""
    if language == ENGLISH:
        return str
    known = translations(catalogue_files(language, folders))
    return lambda template: known.get(template, template)


def catalogue_files(language: str, folders: Iterable[Path]) -> list[Path]:
    """A regional language's files, then its parent's. In a folder, `reports.po`, with the common words, is first."""
    return [
        file
        for name in dict.fromkeys((language, language.partition("_")[0]))
        for folder in folders
        for file in sorted((folder / name).glob("*.po"), key=lambda file: (file.stem != "reports", file.name))
    ]


def translations(files: Iterable[Path]) -> dict[str, str]:
    """The first usable translation of each message. One that loses or adds a `{place}` would drop a figure."""
    known: dict[str, str] = {}
    for file in files:
        for entry in read_catalogue(file):
            english, translated = entry.id, entry.string
            if not (isinstance(english, str) and isinstance(translated, str) and english and translated):
                continue
            if not entry.fuzzy and places(english) == places(translated):
                known.setdefault(english, translated)
    return known


def read_catalogue(file: Path) -> "Catalog":
    from babel.messages.pofile import PoFileError, read_po

    try:
        return read_po(io.StringIO(catalogue_text(file)), abort_invalid=True)
    except (PoFileError, OSError, ValueError, LookupError) as error:
        raise InputError(Fault(f"not a readable catalogue: {error}", "mend it, in UTF-8", str(file))) from None


def catalogue_text(file: Path) -> str:
    """Read as any input is, unless its header declares an 8-bit encoding. The header then says UTF-8."""
    content = file.read_bytes()
    declared = re.search(_CHARSET.encode(), content)
    is_plain = not declared or content.startswith(codecs.BOM_UTF8) or re.match(rb"(?i)utf|charset", declared[2])
    encoding = declared[2].decode() if declared and not is_plain else None
    return re.sub(_CHARSET, r"\1UTF-8", decode(InputFile(str(file), file, content, encoding=encoding)), count=1)
