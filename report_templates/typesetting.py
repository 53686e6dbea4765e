"""Running Typst on a report's folder: as PDF/A, with the fonts that it needs, and with a word on what went amiss."""

import datetime
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from xml.etree import ElementTree

from attrs import define, field

from scantling.report_templates.math_font import fonts_folder
from scantling.report_templates.typst_imports import MODULE, MODULE_SOURCE

MAIN = "report.typ"
_NOT_SHOWN = re.compile(r'^error: PDF/A\S* error: the text `"(.+?)"` could not be displayed', re.MULTILINE)
_MOST_ROUNDS = 4


@define
class Typesetter:
    """The machine's fonts are left out until one is wanted, since the bytes then depend on them.

    `lacking` are the letters that no font has, and `remarks` Typst's own warnings.
    """

    root: Path
    date: datetime.date
    system_fonts: bool = False
    lacking: list[str] = field(factory=list)
    remarks: list[str] = field(factory=list)
    not_archival: str = ""

    def __attrs_post_init__(self) -> None:
        (self.root / MODULE).write_text(MODULE_SOURCE, encoding="utf-8")
        for folder in ("fonts", "packages"):
            (self.root / folder).mkdir()
        for font in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):  # the figures were laid out in these
            shutil.copyfile(fonts_folder() / font, self.root / "fonts" / font)

    def pdf(self) -> bytes:
        """Raises `TypstError`."""
        import typst

        pictures = {file: picture for file in self.root.iterdir() if (picture := _lettered_svg(file)) is not None}
        self.system_fonts |= bool(pictures)  # Typst does not say when a picture's font is missing
        for _ in range(_MOST_ROUNDS):
            try:
                pdf = self._compiled(["a-2b"])
            except typst.TypstError as error:
                self.not_archival = error.message
                clusters = [_unescaped(each) for each in _NOT_SHOWN.findall(error.diagnostic)]
                if not clusters:
                    break
                if self.system_fonts:
                    self._spell_out(clusters, pictures)
            else:
                if self.system_fonts or not any("unknown font family" in each for each in self.remarks):
                    self.not_archival = ""
                    return pdf
            self.system_fonts = True
        self.system_fonts = True
        return self._compiled([])

    def _compiled(self, standards: list[str]) -> bytes:
        import typst

        pdf, warnings = typst.compile_with_warnings(
            str(self.root / MAIN),
            root=str(self.root),
            font_paths=[str(self.root / "fonts")],
            ignore_system_fonts=not self.system_fonts,
            package_path=str(self.root / "packages"),
            package_cache_path=str(self.root / "packages"),
            pdf_standards=standards,  # type: ignore[arg-type]
            pdf_tags=False,  # they would triple the size
            timestamp=datetime.datetime.combine(self.date, datetime.time(), datetime.UTC),
        )
        self.remarks = list(dict.fromkeys(each.message for each in warnings))
        assert isinstance(pdf, bytes)
        return pdf

    def _spell_out(self, clusters: Iterable[str], pictures: dict[Path, ElementTree.Element]) -> None:
        """PDF/A allows no empty box, and a letter's code at least tells two names apart."""
        letters = list(dict.fromkeys(letter for each in clusters for letter in each if not letter.isascii()))
        self.lacking += (letter for letter in letters if letter not in self.lacking)
        codes = {ord(letter): f"‹{code_of(letter)}›" for letter in letters}
        for file in self.root.glob("*.typ"):
            file.write_text(file.read_text(encoding="utf-8").translate(codes), encoding="utf-8")
        for file, picture in pictures.items():
            for element in picture.iter():
                element.text, element.tail = (text and text.translate(codes) for text in (element.text, element.tail))
            file.write_bytes(ElementTree.tostring(picture, encoding="utf-8"))


def code_of(letter: str) -> str:
    return f"U+{ord(letter):04X}"


def _unescaped(text: str) -> str:
    return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), text)


def _lettered_svg(file: Path) -> ElementTree.Element | None:
    try:
        picture = ElementTree.parse(file).getroot()
    except (OSError, SyntaxError, ValueError, LookupError):
        return None
    return picture if picture.find(".//{http://www.w3.org/2000/svg}text") is not None else None
