"""The words for trials."""

from collections.abc import Mapping

from scantling.core.messages import Message, verbatim
from scantling.core.results.findings import Finding
from scantling.studies.trials import Check, Outcome

OUTCOMES = {
    Outcome.PASS: Message("Pass"),
    Outcome.FAIL: Message("Fail"),
    Outcome.INCOMPLETE: Message("Not checked"),
    Outcome.LAPSED: Message("A check lapses"),
    Outcome.REFUSED: Message("Refused as input"),
}


def named(check: Check | Finding) -> Message:
    """`lloyds-1935/propeller-shaft, tail`."""
    name = verbatim(f"{check.rule}, {check.subject}")
    name = Message("{name}: {aspect}", name=name, aspect=check.aspect) if check.aspect else name
    return Message("{title} ({where})", title=name, where=check.condition) if check.condition else name


def assignments(values: Mapping[str, object]) -> str:
    """As they would stand in a model."""
    return ", ".join(
        f"{key} = {str(value).lower() if isinstance(value, bool) else value}" for key, value in values.items()
    )
