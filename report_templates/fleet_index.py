"""A fleet at a glance: one line for each model, worst first."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from attrs import frozen

from scantling.core.errors import Fault
from scantling.core.messages import Message
from scantling.core.results.findings import Status
from scantling.core.results.result import Result, Verdict
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import aligned, listed, verdict_line

_WORST_FIRST = (None, Verdict.NON_COMPLIANT, Verdict.INCOMPLETE, Verdict.COMPLIANT)
_HEADINGS = (Message("Verdict"), Message("File"), Message("Project"), Message("Worst finding"), Message("Utilisation"))


@frozen
class Line:
    """A model that could not be checked has `faults` and no verdict; it `crashed` if they are not the input's.

    The texts are in the report's language.
    """

    path: Path
    verdict: Verdict | None = None
    project: str = ""
    headline: str = ""
    tally: str = ""
    worst: str = ""
    utilisation: str = ""
    reports: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()
    faults: tuple[Fault, ...] = ()
    crashed: bool = False


def line_of(path: Path, result: Result, options: ReportOptions, reports: Sequence[Path]) -> Line:
    show = Presenter(result, options)
    telling = (each for each in show.worst_first() if each.status is not Status.ADVISORY)
    worst = next((each for each in telling if each.leaves_open or each.status is not Status.NOT_APPLICABLE), None)
    cautions = (
        (len(show.restrictions()), Message("Operating restrictions")),
        (len(result.warnings), Message("Warnings")),
    )
    return Line(
        path,
        result.verdict,
        show.say(result.project),
        verdict_line(result, options),
        ", ".join([show.tally(), *(f"{show.say(what)}: {count}" for count, what in cautions if count)]),
        f"{show.say(worst.rule)}, {show.subject_key(worst)}" if worst else "",
        show.utilisation(worst) if worst else "",
        tuple(reports),
        tuple(show.warnings()),
    )


def fleet_text(lines: Sequence[Line], options: ReportOptions) -> str:
    show = Presenter(Result(project=""), options)
    rows = [
        [_word(each, show), show.say(str(each.path)), each.project, each.worst, each.utilisation, each.tally]
        for each in _worst_first(lines)
    ]
    tally = ", ".join(f"{word}: {count}" for _, word, count in _counts(lines, show))
    headings = [show.say(each) for each in (*_HEADINGS, Message("Findings"))]
    warnings = [f"{show.say(str(each.path))}: {text}" for each in _worst_first(lines) for text in each.warnings]
    return "\n".join([*aligned([headings, *rows]), *listed(show.say(Message("Warnings")), warnings), "", tally]) + "\n"


def fleet_page(lines: Sequence[Line], folder: Path, options: ReportOptions) -> str:
    """It links to the reports that lie in `folder`."""
    from scantling.report_templates.pages import page

    def links(line: Line) -> list[tuple[str, str]]:
        near = (each.relative_to(folder) for each in line.reports if each.is_relative_to(folder))
        return [(each.suffix[1:].upper(), quote(each.as_posix(), errors="surrogateescape")) for each in near]

    show = Presenter(Result(project=""), options)
    return page(
        "fleet.html.jinja",
        show,
        kicker=Message("Fleet"),
        heading=show.say(Message("Models: {n}", n=len(lines))),
        headings=_HEADINGS,
        counts=_counts(lines, show),
        rows=[(each, _word(each, show), links(each)) for each in _worst_first(lines)],
    )


def _worst_first(lines: Sequence[Line]) -> list[Line]:
    return sorted(lines, key=lambda each: _WORST_FIRST.index(each.verdict))


def _counts(lines: Sequence[Line], show: Presenter) -> list[tuple[Verdict | None, str, int]]:
    counts = Counter((each.verdict, _word(each, show)) for each in _worst_first(lines))
    return [(verdict, word, count) for (verdict, word), count in counts.items()]


def _word(line: Line, show: Presenter) -> str:
    if line.verdict:
        return show.say(wording.VERDICTS[line.verdict].word)
    return show.say(Message("Internal error") if line.crashed else Message("Bad input"))
