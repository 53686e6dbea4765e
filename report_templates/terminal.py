"""The result as a table: in colour on a terminal, plain when piped."""

import sys
from collections.abc import Iterator

from scantling.core.findings import Finding, Status
from scantling.core.messages import Message
from scantling.core.result import Result, Verdict
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter

_HEADINGS = (
    Message("Status"),
    Message("Rule"),
    Message("Subject"),
    Message("Actual"),
    Message("Limit"),
    Message("Utilisation"),
    Message("Basis"),
)
_STATUS_STYLES = {Status.FAIL: "bold red", Status.PASS: "green", Status.NOT_APPLICABLE: "dim"}
_VERDICT_STYLES = {
    Verdict.COMPLIANT: "bold green",
    Verdict.NON_COMPLIANT: "bold red",
    Verdict.INCOMPLETE: "bold yellow",
}


def verdict_line(result: Result, options: ReportOptions | None = None) -> str:
    show = Presenter(result, options or ReportOptions())
    return f"{show.say(result.project)}: {show.say(wording.VERDICTS[result.verdict].word).upper()} ({show.tally()})"


def plain_text(result: Result, options: ReportOptions | None = None) -> str:
    show = Presenter(result, options or ReportOptions())
    rows = [[show.say(heading) for heading in _HEADINGS], *(_row(show, finding) for finding in show.worst_first())]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n".join([verdict_line(result, options), "", *table, *_after_table(show)]) + "\n"


def print_result(result: Result, options: ReportOptions | None = None) -> None:
    if not sys.stdout.isatty():
        print(plain_text(result, options), end="", flush=True)
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    show = Presenter(result, options or ReportOptions())
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for heading in _HEADINGS:
        table.add_column(show.say(heading), overflow="fold")
    for finding in show.worst_first():
        status, *rest = _row(show, finding)
        style = "yellow" if finding.outside_scope else _STATUS_STYLES.get(finding.status, "yellow")
        table.add_row(Text(status, style), *map(Text, rest))
    console = Console(highlight=False)
    verdict = Text(verdict_line(result, options), _VERDICT_STYLES[result.verdict])
    # The verdict is repeated because a long table scrolls the first one away.
    for block in (verdict, table, *map(Text, _after_table(show)), Text(), verdict):
        console.print(block)


def _row(show: Presenter, finding: Finding) -> list[str]:
    return [
        show.status(finding),
        finding.rule,
        _subject(show, finding),
        show.actual(finding),
        show.limit(finding),
        show.utilisation(finding),
        show.say(wording.BASES[finding.basis].word if finding.basis else None),
    ]


def _subject(show: Presenter, finding: Finding) -> str:
    return ": ".join(show.say(piece) for piece in (finding.subject, finding.aspect) if piece)


def _after_table(show: Presenter) -> Iterator[str]:
    result = show.result
    unchecked = [
        f"{finding.rule}, {_subject(show, finding)}: {' '.join(show.remarks(finding))}" for finding in show.unchecked()
    ]
    assumed = [
        ": ".join(show.say(piece) for piece in (each.key, each.text, each.value) if piece)
        for each in result.assumptions
    ]
    for heading, items in (
        (Message("Operating restrictions"), show.restrictions()),
        (Message("Warnings"), [f"{show.say(each.key)}: {show.say(each.text)}" for each in result.warnings]),
        (Message("Not checked"), unchecked),
        (Message("Assumptions, defaults and estimates"), assumed),
    ):
        if items:
            yield from ("", f"{show.say(heading)}:", *(f"  {item}" for item in items))
    yield from ("", show.say(wording.DISCLAIMER))
