"""The comparison of two revisions, as text and as JSON data."""

from collections.abc import Iterator
from typing import Any

from scantling.core.formula import Term
from scantling.core.keys.origin import Input
from scantling.core.messages import Message
from scantling.core.results.findings import Finding
from scantling.core.results.result_json import FORMAT
from scantling.core.results.revisions import Change, Revision, latest, movement
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter, warnings_json
from scantling.report_templates.terminal import aligned, listed

_MOVEMENTS = {
    "worse": Message("worse"),
    "better": Message("better"),
    "new": Message("new"),
    "gone": Message("gone"),
    "changed": Message("changed"),
}


def revision_text(revision: Revision, options: ReportOptions) -> str:
    return "\n".join(_lines(revision, Presenter(revision.new, options))) + "\n"


def _lines(revision: Revision, show: Presenter) -> Iterator[str]:
    say = show.say
    for heading, result in ((Message("Before"), revision.old), (Message("After"), revision.new)):
        issue = result.title_block.revision
        name = say(
            Message("{project}, revision {issue}", project=result.project, issue=issue) if issue else result.project
        )
        verdict = say(wording.VERDICTS[result.verdict].word).upper()
        yield f"{say(heading)}: {name}: {verdict} ({Presenter(result, show.options).tally()})"
    typed = [(each.key, _typed(each.old), _typed(each.new)) for each in revision.inputs]
    for heading, rows in (
        (Message("Inputs that changed"), typed),
        (
            Message("Files that changed"),
            [(each.key, *(h and h[:12] for h in (each.old, each.new))) for each in revision.files],
        ),
        (Message("Programs that changed"), [(each.key, each.old, each.new) for each in revision.versions]),
    ):
        if rows:
            yield from ("", f"{say(heading)}:")
            yield from aligned([["", say(key), f"{say(old)} → {say(new)}"] for key, old, new in rows])
    if not typed and not revision.files:
        yield from ("", say(Message("No input changed.")))
    if revision.findings:
        names = ("rule", "subject", "status", "actual", "limit", "utilisation")
        headings = ("", "", *(say(wording.COLUMNS[name]) for name in names))
        yield from ("", f"{say(Message('Findings that moved'))}:")
        yield from aligned([headings, *(_row(each, show) for each in revision.findings)])
    before, after = (Presenter(result, show.options).restrictions() for result in (revision.old, revision.new))
    if changed := [f"  − {each}" for each in before if each not in after] + [
        f"  + {each}" for each in after if each not in before
    ]:
        yield from ("", f"{say(Message('Operating restrictions'))}:", *changed)
    earlier, now = Presenter(revision.old, show.options).warnings(), show.warnings()
    for heading, items in (
        (Message("Warnings"), now),
        (Message("Warnings that are gone"), [each for each in earlier if each not in now]),
        (Message("Rules left out"), [f"{say(each.rule)}: {say(each.reason)}" for each in revision.new.left_out]),
    ):
        yield from listed(say(heading), items)
    yield from ("", say(Message("Findings that did not move: {n}.", n=revision.unmoved)))


def _typed(given: Input | None) -> str | None:
    return given.typed if given else None


def _row(change: Change[Finding], show: Presenter) -> list[str]:
    finding = latest(change)
    cells = ["", show.say(_MOVEMENTS[movement(change)]), show.say(finding.rule), show.place(finding)]
    for written in (show.status, show.actual, show.limit, show.utilisation):
        cells.append(" → ".join(dict.fromkeys(written(each) for each in (change.old, change.new) if each)))
    return cells


def revision_json(revision: Revision) -> dict[str, Any]:
    def amount(term: Term | None) -> dict[str, Any] | None:
        return None if term is None or term.si is None else {"value": term.si, "unit": term.kind.base}

    def state(finding: Finding | None) -> dict[str, Any] | None:
        if finding is None:
            return None
        figures = {"actual": amount(finding.actual), "limit": amount(finding.limit), "utilisation": finding.utilisation}
        return {"status": finding.status.value, **figures, "restrictions": list(map(str, finding.restrictions))}

    def moved(change: Change[Finding]) -> dict[str, Any]:
        finding = latest(change)
        named = {"rule": finding.rule, "subject": finding.subject, "aspect": finding.aspect and str(finding.aspect)}
        return {
            **named,
            "condition": finding.condition,
            "movement": movement(change),
            "old": state(change.old),
            "new": state(change.new),
        }

    now = warnings_json(revision.new)
    return {
        "format": FORMAT,
        "verdict": {"old": revision.old.verdict.value, "new": revision.new.verdict.value},
        "inputs": [{"key": each.key, "old": _typed(each.old), "new": _typed(each.new)} for each in revision.inputs],
        "files": [{"name": each.key, "old": each.old, "new": each.new} for each in revision.files],
        "versions": [{"name": each.key, "old": each.old, "new": each.new} for each in revision.versions],
        "findings": [moved(each) for each in revision.findings],
        "restrictions": {
            "added": [str(each) for each in revision.new.restrictions if each not in revision.old.restrictions],
            "removed": [str(each) for each in revision.old.restrictions if each not in revision.new.restrictions],
        },
        "left_out": [each.rule for each in revision.new.left_out],
        "unmoved": revision.unmoved,
        "warnings": now,
        "warnings_gone": [each for each in warnings_json(revision.old) if each not in now],
    }
