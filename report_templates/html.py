"""The report as one HTML file that loads nothing."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from scantling.core.formula.dialects import MATHML
from scantling.core.result import Result
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.plots import plot_svg
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.worksheet import Worksheet


def render_html(result: Result, options: ReportOptions) -> str:
    environment = Environment(
        loader=PackageLoader("scantling.report_templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    show = Presenter(result, options)
    return environment.get_template("html/report.html.jinja").render(
        result=result, show=show, wording=wording, worksheet=Worksheet(show, MATHML), plot_svg=plot_svg
    )
