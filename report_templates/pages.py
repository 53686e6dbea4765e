"""HTML that is not the compliance report: a sweep's page, a fleet's index, and what a notebook shows."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from scantling.core.messages import Message, Value
from scantling.core.results.exhibits import Table
from scantling.core.results.result import Result
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import verdict_line


def page(template: str, show: Presenter, **values: object) -> str:
    def translated(english: str, /, **values: Value) -> str:
        return show.say(Message(english, **values))

    loader = FileSystemLoader(Path(__file__).parent / "templates")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.get_template(template).render(show=show, wording=wording, _=translated, **values) + "\n"


def figures_page(kicker: Message, title: Message, svg: str, table: Table, show: Presenter) -> str:
    heading = show.say(show.result.project)
    return page("figures.html.jinja", show, kicker=kicker, heading=heading, title=title, svg=Markup(svg), table=table)


def result_summary(result: Result) -> str:
    """A fragment with no style sheet, which would apply to the whole notebook."""
    return page("notebook.html.jinja", Presenter(result), headline=verdict_line(result))


def framed(html: str, title: str) -> str:
    """A whole page, inside a notebook."""
    style = "width: 100%; height: 46em; border: 0"
    return f'<iframe sandbox title="{escape(title)}" style="{style}" srcdoc="{escape(html)}"></iframe>'
