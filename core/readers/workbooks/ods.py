"""What calamine does not tell of an OpenDocument sheet. Like rows and cells are written once, with a count."""

import re
import zipfile
from xml.parsers import expat

from attrs import evolve

from scantling.core.readers.workbooks.looks import Looks
from scantling.core.readers.workbooks.number_formats import Style, raised

_ROUND_THE_DIGITS = re.compile(r"([^0-9]*?)[-+(]?[0-9](?:[0-9.,\s]*[0-9])?(?:[eE][-+]?[0-9]+)?(.*)")
_CELLS = ("table:table-cell", "table:covered-table-cell")


def looks_of(archive: zipfile.ZipFile) -> dict[str, Looks]:
    """By sheet name. Raises `ValueError`, `KeyError` or an XML error for a workbook that cannot be scanned."""
    scan = _Scan()
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.EndElementHandler = scan.start, scan.end
            parser.CharacterDataHandler = scan.text.append
            parser.ParseFile(archive.open(part))
    return scan.found


def _count(attributes: dict[str, str], what: str) -> int:
    return abs(int(attributes.get(f"table:number-{what}", 1)))


class _Scan:
    def __init__(self) -> None:
        self.found: dict[str, Looks] = {}
        self.looks, self.text = Looks(), list[str]()
        self.rows = self.columns = range(0)
        self.cell: dict[str, str] = {}
        self.row_style = self.format = ""
        self.column_styles: list[tuple[range, str]] = []
        self.follows_digits, self.style = False, ""
        self.superscripts: set[str] = set()
        self.spans: list[int | None] = []  # for each that is open, where its text begins if it is a superscript
        self.raised_pieces: set[int] = set()
        self.formats: dict[str, Style] = {}
        self.stands_on: dict[str, str] = {}  # for a style, its number format or its parent

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        is_hidden = attributes.get("table:visibility", "visible") != "visible"
        if tag in _CELLS:
            self.cell, self.columns = attributes, self._next(self.columns, attributes, "columns")
            self.text.clear()
        elif tag == "table:table-row":
            self.rows, self.columns = self._next(self.rows, attributes, "rows"), range(0)
            self.row_style = attributes.get("table:default-cell-style-name", "")
            self.looks.hidden_rows += [self.rows] * is_hidden
        elif tag == "table:table-column":
            self.columns = self._next(self.columns, attributes, "columns")
            self.looks.hidden_columns += [self.columns] * is_hidden
            if self._format_of(style := attributes.get("table:default-cell-style-name", "")):
                self.column_styles.append((self.columns, style))
        elif tag == "table:table":
            self.looks = self.found.setdefault(attributes.get("table:name", ""), Looks())
            self.rows, self.columns, self.column_styles = range(0), range(0), []
        elif tag.startswith(("number:", "style:")):
            self._style(tag, attributes)
        elif tag == "text:span":
            self.spans.append(len(self.text) if attributes.get("text:style-name") in self.superscripts else None)
        elif tag == "text:p":
            self.text.append(" ")

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            if self.raised_pieces:
                self.looks.raised |= raised((text, n in self.raised_pieces) for n, text in enumerate(self.text))
                self.raised_pieces.clear()
            self._cell("".join(self.text).strip())
        elif tag in ("office:annotation", "draw:text-box", "draw:custom-shape"):
            self.looks.notes.append((self.rows.start + 1, "".join(self.text).strip()))
            self.text.clear()
        elif tag in ("dc:date", "dc:creator"):
            self.text.clear()
        elif tag == "number:text" and (style := self.formats.get(self.format)):
            side = "after" if self.follows_digits else "before"
            self.formats[self.format] = evolve(style, **{side: getattr(style, side) + "".join(self.text)})
        elif tag == "text:span" and self.spans and (start := self.spans.pop()) is not None:
            self.raised_pieces.update(range(start, len(self.text)))

    @staticmethod
    def _next(last: range, attributes: dict[str, str], what: str) -> range:
        return range(last.stop, last.stop + _count(attributes, f"{what}-repeated"))

    def _style(self, tag: str, attributes: dict[str, str]) -> None:
        name = attributes.get("style:name", "")
        self.text.clear()
        self.style = name or self.style
        self.follows_digits = not name and (self.follows_digits or tag.endswith(("number", "fraction")))
        if re.match(r"super|[1-9]", attributes.get("style:text-position", "")):
            self.superscripts.add(self.style)
        elif tag.startswith("number:") and tag.endswith("-style"):
            self.format = name
            if tag in ("number:number-style", "number:percentage-style"):
                self.formats[name] = Style(scale=100 if "percentage" in tag else 1)
        elif "number:display-factor" in attributes and (style := self.formats.get(self.format)):
            self.formats[self.format] = evolve(style, scale=1 / max(float(attributes["number:display-factor"]), 1))
        elif tag == "style:style":
            self.stands_on[name] = attributes.get(
                "style:data-style-name", attributes.get("style:parent-style-name", "")
            )

    def _format_of(self, style: str) -> Style | None:
        for _ in range(10):
            style = self.stands_on.get(style, "")
            if style in self.formats:
                return self.formats[style]
        return None

    def _cell(self, text: str) -> None:
        cell, looks, place = self.cell, self.looks, (self.rows.start, self.columns.start)
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            looks.merges.append((place, (place[0] + down - 1, place[1] + across - 1)))
        has_value, has_formula = any(name.startswith("office:") for name in cell), "table:formula" in cell
        if not (has_value or has_formula):
            return
        looks.height, looks.width = self.rows.stop, max(looks.width, self.columns.stop)
        is_a_placeholder = has_formula and not text and not cell.get("office:value", "1").strip("0.")
        if not has_value or is_a_placeholder or cell.get("calcext:value-type") == "error":
            looks.valueless.append(place)
        elif "office:value" in cell and (style := self._shown_as(text)) != Style():
            looks.formats.append((self.rows, self.columns, style.shown))

    def _shown_as(self, text: str) -> Style:
        """By its format; or, where the file has none, by the text that was last shown."""
        of_column = next((style for columns, style in self.column_styles if self.columns.start in columns), "")
        style = self._format_of(self.cell.get("table:style-name") or self.row_style or of_column)
        if style and style != Style():
            return style
        if self.cell.get("office:value-type") == "percentage":
            return Style(after="%", scale=100)
        words = _ROUND_THE_DIGITS.fullmatch(text[:100]) if self.cell.get("office:value-type") == "float" else None
        return Style(words[1], words[2]) if words else Style()
