"""Judging a part under each of its load cases."""

from collections.abc import Callable, Iterable
from typing import Protocol, TypeVar

from scantling.core.formula import Term
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.results.comparisons import unjudged, worst_of
from scantling.core.results.findings import Finding


class _InCase(Protocol):
    @property
    def case(self) -> Message: ...


F = TypeVar("F", bound=_InCase)


def governing(cases: Iterable[F], judge: Callable[[F], Finding]) -> Finding:
    """The worst of what `judge` finds in each case, with that `case` named. One that it cannot judge is not lost."""
    findings = []
    for forces in cases:
        try:
            findings.append(judge(forces).in_case(forces.case))
        except (MissingData, NotApplicable) as reason:
            findings.append(unjudged(reason))
    return worst_of(findings)


def needed(force: Term | None) -> Term:
    """The force, or `NotApplicable` if there is none: the check then asks nothing."""
    if force is None or force.si == 0:
        raise NotApplicable("No load of this kind acts on the part.")
    return force
