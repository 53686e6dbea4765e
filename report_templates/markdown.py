"""The report as GitHub-flavoured Markdown: the whole document but its pictures."""

import re

from markupsafe import Markup

from scantling.core.formula.dialects import TEXT
from scantling.core.results.result import Result
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.document import document
from scantling.report_templates.html import data_uri
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.templating import fill


def render_markdown(result: Result, options: ReportOptions) -> str:
    show = Presenter(result, options)
    text = fill("report.md.jinja", document(show, TEXT, pictures=False), show, _escaped, data_uri)
    return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"


def _escaped(value: object) -> Markup:
    """Text that no Markdown reader takes for markup, HTML, mathematics or a table's edge."""
    text = str(value).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    text = re.sub(r"[\\`*\[\]|#$~{}]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)
    return Markup(re.sub(r"^(\s*\d+(?=[.)](?:\s|$))|\s*(?=[-+](?:\s|$|-)|=+$))", r"\1\\", text))
