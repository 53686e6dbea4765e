"""What calamine does not tell of an xlsx sheet.

It lays a sheet out whole, so one far cell would exhaust memory; it hands over an error cell as an empty one; and it
knows nothing of number formats or hidden rows.
"""

import posixpath
import re
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat

from scantling.core.readers.grid import Cell
from scantling.core.readers.workbooks.looks import Looks, Place
from scantling.core.readers.workbooks.number_formats import is_plain, raised, shown

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,4})\$?([0-9]{1,10})")
_BUILT_IN = {"9": "0%", "10": "0.00%"}  # the others show digits alone, or dates
_YES, _NO = ("1", "true"), ("0", "false")


class Package:
    """Raises `ValueError`, `KeyError` or an XML error for a workbook that cannot be scanned."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {_plain(name): name for name in archive.namelist()}
        book, targets = self._tree("xl/workbook.xml"), self._related("xl/workbook.xml")
        self._sheets = {
            sheet.get("name", ""): next((targets[value] for key, value in sheet.items() if key.endswith("}id")), "")
            for sheet in book.iterfind(".//{*}sheet")
        }
        # A program that cannot calculate stores 0 for a formula, and leaves the work to whoever opens the file.
        self._is_uncalculated = any(
            each.get("fullCalcOnLoad") in _YES or each.get("calcOnSave") in _NO for each in book.iterfind("{*}calcPr")
        )
        self._formats = self._styles() if "xl/styles.xml" in self._members else {}

    def looks(self, name: str) -> Looks:
        looks = _Worksheet(self._formats, self._is_uncalculated).scan(self._open(self._sheets[name]))
        for part in ("xl/sharedstrings.xml", self._sheets[name]):
            looks.raised |= self._raised(part) if part in self._members else {}
        for part in self._related(self._sheets[name]).values():
            if re.search(r"(?:comments?|drawing)[0-9]*\.xml$", part) and part in self._members:
                tree = self._tree(part)
                for each in tree.iterfind(".//{*}comment"):
                    looks.notes.append((_place(each.get("ref", "A1"))[0] + 1, _text(each)))
                for each in (anchor for anchor in tree if anchor.find(".//{*}txBody") is not None):
                    looks.notes.append((int(each.findtext(".//{*}row", "0")) + 1, _text(each)))
        return looks

    def _raised(self, part: str) -> dict[str, str]:
        found: dict[str, str] = {}
        if b"superscript" in self._open(part).read():
            for _, each in ElementTree.iterparse(self._open(part)):
                if each.tag.rpartition("}")[2] in ("si", "is"):
                    runs = each.iterfind("{*}r")
                    found |= raised(
                        (run.findtext("{*}t", ""), run.find(".//*[@val='superscript']") is not None) for run in runs
                    )
                if each.tag.rpartition("}")[2] in ("si", "row"):
                    each.clear()
        return found

    def _open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._members.get(part, part))

    def _tree(self, part: str) -> ElementTree.Element:
        return ElementTree.parse(self._open(part)).getroot()

    def _related(self, part: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        relations = f"{folder}/_rels/{name}.rels"
        listed = self._tree(relations) if relations in self._members else ()
        targets = {each.get("Id", ""): each.get("Target", "").replace("\\", "/") for each in listed}
        return {key: _plain(to if to.startswith(("/", "xl/")) else f"{folder}/{to}") for key, to in targets.items()}

    def _styles(self) -> dict[str, Callable[[Cell], Cell]]:
        styles = self._tree("xl/styles.xml")
        own = {each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
        codes = ((_BUILT_IN | own).get(each.get("numFmtId", ""), "") for each in styles.iterfind("{*}cellXfs/*"))
        return {str(n): partial(shown, code=code) for n, code in enumerate(codes) if not is_plain(code)}


def _plain(part: str) -> str:
    """The names of parts are free in case, and some programs write them with backslashes."""
    return posixpath.normpath(part.replace("\\", "/")).lstrip("/").casefold()


def _text(holder: ElementTree.Element) -> str:
    return " ".join(each.text or "" for each in holder.iterfind(".//{*}t"))


def _place(reference: str) -> Place:
    place = _REFERENCE.fullmatch(reference)
    if not place:
        raise ValueError(f'"{reference[:20]}" is not a cell')
    column = 0
    for letter in place[1]:
        column = 26 * column + ord(letter) % 32
    return int(place[2]) - 1, column - 1


class _Worksheet:
    """A row or a cell that gives no place follows the one before it."""

    def __init__(self, formats: Mapping[str, Callable[[Cell], Cell]], is_uncalculated: bool) -> None:
        self.formats, self.is_uncalculated = formats, is_uncalculated
        self.looks = Looks()
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.row = self.column = -1
        self.cell: dict[str, str] = {}

    def scan(self, xml: IO[bytes]) -> Looks:
        self.parser.ParseFile(xml)
        return self.looks

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, looks = tag.rpartition(":")[2], self.looks
        if tag == "c":
            self.parser.CharacterDataHandler, self.cell = None, attributes
            self.row, self.column = _place(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif tag in ("v", "is", "f"):
            self._content(tag)
        elif tag == "row":
            self.parser.CharacterDataHandler = None
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in _YES or attributes.get("ht") == "0":
                looks.hidden_rows.append(range(self.row, self.row + 1))
        elif tag == "col" and (attributes.get("hidden") in _YES or attributes.get("width") == "0"):
            looks.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            looks.merges.append((_place(first), _place(last or first)))

    def _content(self, tag: str) -> None:
        looks, place, kind = self.looks, (self.row, self.column), self.cell.get("t")
        looks.height, looks.width = max(looks.height, self.row + 1), max(looks.width, self.column + 1)
        if kind == "e" or (tag == "f" and (kind != "str" or self.is_uncalculated)):  # until its value follows
            looks.valueless.append(place)
        elif tag != "f" and looks.valueless[-1:] == [place]:
            self.parser.CharacterDataHandler = self._calculated
        if tag != "f" and (show := self.formats.get(self.cell.get("s", "0"))):
            looks.formats.append((range(self.row, self.row + 1), range(self.column, self.column + 1), show))

    def _calculated(self, text: str) -> None:
        stored = text.strip().strip("0.") if self.is_uncalculated else text.strip()
        if stored and self.looks.valueless[-1:] == [(self.row, self.column)]:
            self.looks.valueless.pop()
