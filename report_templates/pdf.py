"""The report as PDF/A, typeset by Typst with no network."""

import base64
import shutil
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from attrs import evolve
from markupsafe import Markup

from scantling.core.errors import Fault, InputError
from scantling.core.formula.dialects import TYPST
from scantling.core.keys.doubts import Doubt
from scantling.core.messages import Message
from scantling.core.results.result import Result
from scantling.core.results.title_block import issue_date
from scantling.plugins.hooks import ReportOptions, ReportWarning
from scantling.report_templates.document import document
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.templating import fill, text_of
from scantling.report_templates.typesetting import MAIN, Typesetter, code_of
from scantling.report_templates.typst_imports import confined, is_refused_import

_TEMPLATE = "report.typ.jinja"
_MOST_LETTERS = 12


def render_pdf(result: Result, options: ReportOptions) -> bytes:
    """Whatever is amiss in it is a `ReportWarning`. The first page, too, warns of letters that no font has."""
    pdf, setter = _typeset(result, options, system_fonts=False)
    told = [f"Typst: {each}" for each in setter.remarks]
    if setter.lacking:
        lacking = _lacking(setter.lacking)
        told.append(Presenter(result, options).say(lacking) + f" ({''.join(setter.lacking[:_MOST_LETTERS])})")
        warned = evolve(result, warnings=(*result.warnings, Doubt("pdf", lacking)))
        pdf, setter = _typeset(warned, options, system_fonts=True)
    if setter.not_archival:
        told.append(f"This is a plain PDF, and not PDF/A. Typst: {setter.not_archival}")
    for text in told:
        warnings.warn(text, ReportWarning, stacklevel=1)
    return pdf


def _typeset(result: Result, options: ReportOptions, *, system_fonts: bool) -> tuple[bytes, Typesetter]:
    import typst

    show = Presenter(result, options)
    with TemporaryDirectory(prefix="scantling-") as name:
        root = Path(name)  # all that the document can read

        def embed(file: Path) -> str:
            copy = root / f"picture-{len(list(root.iterdir()))}{file.suffix.lower()}"
            if copy.suffix == ".typ":
                copy.write_text(confined(text_of(file)), encoding="utf-8")
            else:
                shutil.copyfile(file, copy)
            return copy.name

        source = fill(_TEMPLATE, document(show, TYPST), show, _literal, embed)
        (root / MAIN).write_text(confined(source), encoding="utf-8")
        if logo := result.title_block.logo:
            (root / "logo").write_bytes(base64.b64decode(logo.base64))
        setter = Typesetter(root, result.date or issue_date(), system_fonts)
        try:
            return setter.pdf(), setter
        except typst.TypstError as error:
            refusal = "a template can load no package, and can import only a file that it embeds"
            raise InputError(
                _fault(refusal if is_refused_import(error.diagnostic) else error.message, options)
            ) from None


def _lacking(letters: list[str]) -> Message:
    codes = ", ".join(map(code_of, letters[:_MOST_LETTERS])) + ", …" * (len(letters) > _MOST_LETTERS)
    return Message(
        "No font on this machine has the letters {codes}, so the PDF cannot show them. "
        "Install a font that has them, or write HTML.",
        codes=codes,
    )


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
