"""What calamine does not tell of a zipped workbook: how far each sheet reaches, and which cells lack a value.

It lays a sheet out whole, so one far cell would exhaust memory, and it hands over an error cell as an empty one.
"""

import re
import zipfile
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat

from attrs import Factory, define

_REFERENCE = re.compile(r"([A-Za-z]{1,4})([0-9]{1,10})")


@define
class Extent:
    """`valueless` holds the row and column, from 0, of each error and of each formula that was never calculated."""

    height: int = 0
    width: int = 0
    valueless: list[tuple[int, int]] = Factory(list)


def extents(archive: zipfile.ZipFile) -> dict[str, Extent]:
    """By sheet name. Raises `ValueError`, `KeyError` or an XML error for a workbook that cannot be scanned."""
    if "content.xml" in archive.namelist():
        return _OpenDocument().scan(archive.open("content.xml"))
    if "xl/workbook.bin" in archive.namelist():
        raise ValueError("the xlsb format is not read")
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    found = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next((targets[value] for key, value in sheet.attrib.items() if key.endswith("}id")), "")
        member = target.removeprefix("/") if target.startswith(("/", "xl/")) else f"xl/{target}"
        found[sheet.get("name", "")] = _Worksheet().scan(archive.open(member))
    return found


class _Worksheet:
    """A row or a cell that gives no place follows the one before it."""

    def __init__(self) -> None:
        self.extent = Extent()
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.row = self.column = 0
        self.kind = ""
        self.columns: dict[str, int] = {}

    def scan(self, xml: IO[bytes]) -> Extent:
        self.parser.ParseFile(xml)
        return self.extent

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self.parser.CharacterDataHandler = None
            self.kind = attributes.get("t", "")
            self._move_to(attributes.get("r"))
        elif tag in ("v", "is", "f"):
            self.extent.height = max(self.extent.height, self.row)
            self.extent.width = max(self.extent.width, self.column)
            place = (self.row - 1, self.column - 1)
            if self.kind == "e" or (tag == "f" and self.kind != "str"):  # a formula, until its value follows
                self.extent.valueless.append(place)
            elif tag != "f" and self.extent.valueless[-1:] == [place]:
                self.parser.CharacterDataHandler = self._calculated
        elif tag == "row":
            self.parser.CharacterDataHandler = None
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0

    def _calculated(self, text: str) -> None:
        if text.strip() and self.extent.valueless[-1:] == [(self.row - 1, self.column - 1)]:
            self.extent.valueless.pop()

    def _move_to(self, reference: str | None) -> None:
        if reference is None:
            self.column += 1
            return
        place = _REFERENCE.fullmatch(reference)
        if not place:
            raise ValueError(f'"{reference[:20]}" is not a cell')
        if place[1] not in self.columns:
            self.columns[place[1]] = sum((ord(each) % 32) * 26**n for n, each in enumerate(reversed(place[1])))
        self.row, self.column = int(place[2]), self.columns[place[1]]


class _OpenDocument:
    """Like rows and cells are written once, with a count."""

    def __init__(self) -> None:
        self.found: dict[str, Extent] = {}
        self.extent = Extent()
        self.first_row = self.row = self.column = 0

    def scan(self, xml: IO[bytes]) -> dict[str, Extent]:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.ParseFile(xml)
        return self.found

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.extent = self.found.setdefault(attributes.get("table:name", ""), Extent())
            self.row = 0
        elif tag == "table:table-row":
            self.first_row, self.column = self.row, 0
            self.row += abs(int(attributes.get("table:number-rows-repeated", 1)))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self.column
            self.column += abs(int(attributes.get("table:number-columns-repeated", 1)))
            has_value = any(name.startswith("office:") for name in attributes)
            if has_value or "table:formula" in attributes:
                self.extent.height = self.row
                self.extent.width = max(self.extent.width, self.column)
                if not has_value or attributes.get("calcext:value-type") == "error":
                    self.extent.valueless.append((self.first_row, first))
