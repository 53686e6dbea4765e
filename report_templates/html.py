"""The report as one HTML file that loads nothing and runs no script."""

import base64
import html
import re
from pathlib import Path
from xml.etree import ElementTree

from markupsafe import escape

from scantling.core.formula.dialects import MATHML
from scantling.core.model.project import media_type
from scantling.core.results.result import Result
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.document import document
from scantling.report_templates.math_font import math_font
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.templating import fill

_FONT = "<style>/* the font for mathematics */</style>"


def render_html(result: Result, options: ReportOptions) -> str:
    show = Presenter(result, options)
    page = fill("report.html.jinja", document(show, MATHML), show, escape, data_uri)
    page = re.sub(r"<math\b(.*?</math>)", _sized, page)
    # The font holds only the characters that the page's formulas use, so it is made last.
    used = html.unescape(re.sub(r"<[^>]*>", "", "".join(re.findall(r"<math\b.*?</math>", page))))
    if not used:
        return page.replace(_FONT, "", 1)
    source = f"url(data:font/woff;base64,{base64.b64encode(math_font(frozenset(used))).decode()})"
    return page.replace(_FONT, f'<style>@font-face {{ font-family: "Scantling Math"; src: {source}; }}</style>', 1)


def _sized(formula: re.Match[str]) -> str:
    """A long formula says how many letters wide it is, so that the style sheet can fit it to paper."""
    try:
        letters = _width(ElementTree.fromstring(formula[0])) if len(formula[0]) > 400 else 0
    except ElementTree.ParseError:  # an own template's
        letters = 0
    return f'<math style="--letters:{letters:.0f}"{formula[1]}' if letters > 45 else formula[0]


def _width(element: ElementTree.Element) -> float:
    widths = [_width(child) for child in element]
    if element.tag == "mfrac":
        return max(widths, default=0) + 0.5
    return sum(widths) + len(element.text or "") + (element.tag in ("mo", "msqrt", "mroot"))


def data_uri(file: Path) -> str:
    picture = file.read_bytes()
    if not (kind := media_type(picture)):
        raise ValueError(f'"{file.name}" is not a PNG, JPEG or SVG picture')
    return f"data:{kind};base64,{base64.b64encode(picture).decode()}"
