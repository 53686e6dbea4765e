"""The report as PDF, typeset by Typst with its own fonts and no network."""

import base64
import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from markupsafe import Markup

from scantling.core.errors import Fault, InputError
from scantling.core.formula.dialects import TYPST
from scantling.core.results.result import Result
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.document import document
from scantling.report_templates.math_font import fonts_folder
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.templating import fill

_TEMPLATE = "report.typ.jinja"
# Latin, Greek, Cyrillic, and signs. Other scripts need the machine's fonts, on which the bytes then depend.
_BEYOND_OWN_FONTS = re.compile(r"[^\u0000-\u052f\u1d00-\u2bff]")


def render_pdf(result: Result, options: ReportOptions) -> bytes:
    import typst

    show = Presenter(result, options)
    with TemporaryDirectory(prefix="scantling-") as name:
        root = Path(name)  # all that the document can read

        def embed(file: Path) -> str:
            return Path(shutil.copyfile(file, root / f"picture-{len(list(root.iterdir()))}{file.suffix}")).name

        source = fill(_TEMPLATE, document(show, TYPST), show, _literal, embed)
        (root / "report.typ").write_text(source, encoding="utf-8")
        if logo := result.title_block.logo:
            (root / "logo").write_bytes(base64.b64decode(logo.base64))
        (root / "fonts").mkdir()
        for font in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):  # the figures were laid out in these
            shutil.copyfile(fonts_folder() / font, root / "fonts" / font)
        try:
            pdf = typst.compile(
                str(root / "report.typ"),
                root=str(root),
                font_paths=[str(root / "fonts")],
                pdf_tags=False,  # they would triple the size
                ignore_system_fonts=not _BEYOND_OWN_FONTS.search(source),
            )
        except typst.TypstError as error:
            raise InputError(_fault(error.message, options)) from None
    assert isinstance(pdf, bytes)
    return pdf


def _literal(value: object) -> Markup:
    """A Typst value. Text becomes a string, in which nothing is markup."""
    if value is None or isinstance(value, bool | int | float):
        return Markup(str(value).lower())
    escaped = str(value).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return Markup(f'"{escaped}"')


def _fault(message: str, options: ReportOptions) -> Fault:
    if options.templates and (own := options.templates / _TEMPLATE).is_file():
        return Fault(f"Typst cannot set the report: {message}", "mend the template's Typst code", str(own))
    return Fault(f"Typst cannot set the report: {message}", "check the logo, if there is one, or write HTML instead")
