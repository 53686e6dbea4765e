"""The operating restrictions as a sheet to print and post."""

from attrs import frozen

from scantling.core.messages import Message
from scantling.core.results.notice import notice
from scantling.core.results.result import Verdict
from scantling.report_templates.presenter import Presenter


@frozen
class Posted:
    """`conditions` is empty for a plant that lists none. Each of the `parts` is a heading, with its restrictions."""

    conditions: str
    parts: list[tuple[str, list[str]]]


@frozen
class Notice:
    """`caution` is for a plant that has not been shown to comply."""

    title: str
    subject: str
    caution: str
    groups: list[Posted]
    scope: str


def posted(show: Presenter) -> Notice | None:
    result, say = show.result, show.say
    names = [say(each.name) for each in result.conditions if each.name]
    groups = []
    for each in notice(result):
        parts = ((Message("Normal running"), each.normal), (Message("A cylinder misfiring"), each.misfiring))
        conditions = " · ".join(map(say, each.conditions)) or say(Message("In every condition") if names else "")
        groups.append(Posted(conditions, [(say(title), list(map(say, lines))) for title, lines in parts if lines]))
    if not groups:
        return None
    caution = Message("Not for posting: compliance has not been shown, even with these restrictions.")
    scope = Message("The plant was checked in these conditions alone: {names}.", names=" · ".join(names))
    block = result.title_block
    return Notice(
        say(Message("Notice for the control position")),
        " · ".join(map(say, dict.fromkeys(filter(None, (block.vessel, block.equipment, result.project))))),
        say("" if result.verdict is Verdict.COMPLIANT else caution),
        groups,
        say(scope if names else ""),
    )
