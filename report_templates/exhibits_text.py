"""A result's tables and calculations as plain text, without findings."""

from collections.abc import Iterator

from scantling.core.formula.term import named_terms
from scantling.core.messages import Message
from scantling.core.results.exhibits import Calculation, Drawing, Sheet, Table
from scantling.core.results.result import Result
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import aligned, listed


def exhibits_text(result: Result) -> str:
    return "\n".join(_lines(Presenter(result)))


def _lines(show: Presenter) -> Iterator[str]:
    result = show.result
    yield show.say(result.project)
    unfolded = (part for each in result.exhibits for part in (each, *(each.parts if isinstance(each, Sheet) else ())))
    for exhibit in (each for each in unfolded if not isinstance(each, Drawing)):
        yield from ("", show.say(exhibit.title))
        if isinstance(exhibit, Table):
            rows = [list(map(show.cell, row, exhibit.columns)) for row in exhibit.rows]
            yield from _indented([list(map(show.heading, exhibit.columns)), *rows])
        elif isinstance(exhibit, Calculation):
            yield from _indented(
                [
                    [term.label.symbol, show.say(None if term.si is None else term.quantity), show.say(text)]
                    for term in named_terms(*exhibit.results)
                    if term.label and (text := term.label.description)
                ]
            )
        yield from (f"  {show.say(note)}" for note in exhibit.notes)
    assumed = [
        ": ".join(show.say(piece) for piece in (each.key, each.text, each.value) if piece)
        for each in result.assumptions
    ]
    for heading, items in (
        (Message("Warnings"), show.warnings()),
        (Message("Assumptions, defaults and estimates"), assumed),
        (wording.FILES_READ, show.files_read()),
    ):
        yield from listed(show.say(heading), items)
    yield from ("", show.say(wording.ANALYSIS_ONLY))


def _indented(rows: list[list[str]]) -> Iterator[str]:
    return (f"  {row}" for row in aligned(rows))
