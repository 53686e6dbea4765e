"""What changed between two results."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Generic, Literal, TypeVar

from attrs import frozen

from scantling.core.formula import Term
from scantling.core.keys.origin import Input
from scantling.core.results.findings import Finding, Status, severity
from scantling.core.results.restrictions import beyond
from scantling.core.results.result import Result

T = TypeVar("T")
Movement = Literal["worse", "new", "gone", "better", "changed"]
_MOVEMENTS: tuple[Movement, ...] = ("worse", "new", "gone", "better", "changed")


@frozen
class Change(Generic[T]):
    """`old` is None for what was added, and `new` for what was removed."""

    key: str
    old: T | None
    new: T | None


@frozen
class Revision:
    """`files` holds side files' SHA-256s, since `inputs` does not see into them. Worse `findings` come first."""

    old: Result
    new: Result
    inputs: tuple[Change[Input], ...]
    files: tuple[Change[str], ...]
    versions: tuple[Change[str], ...]
    findings: tuple[Change[Finding], ...]
    unmoved: int


def compare(old: Result, new: Result) -> Revision:
    """A value that is retyped in other units has not changed."""
    inputs = _paired(*({each.key: each for each in result.inputs} for result in (old, new)))
    files = _paired(*(dict(list(result.files.items())[1:]) for result in (old, new)))
    findings = _paired(by_identity(old.findings), by_identity(new.findings))
    moved = [each for each in findings if not (each.old and each.new and _same_finding(each.old, each.new))]
    moved.sort(key=lambda each: (_MOVEMENTS.index(movement(each)), severity(latest(each))))
    return Revision(
        old,
        new,
        tuple(each for each in inputs if not (each.old and each.new and _same_input(each.old, each.new))),
        tuple(each for each in files if each.old != each.new),
        tuple(each for each in _paired(old.versions, new.versions) if each.old != each.new),
        tuple(moved),
        len(findings) - len(moved),
    )


def latest(change: Change[T]) -> T:
    either = change.old if change.new is None else change.new
    assert either is not None
    return either


def movement(change: Change[Finding]) -> Movement:
    """A finding that can no longer be judged has not become better, nor has one that gained a restriction."""
    old, new = change.old, change.new
    if old is None or new is None:
        return "new" if old is None else "gone"
    if new.leaves_open:
        return "changed" if old.leaves_open or old.status is Status.FAIL else "worse"
    if old.status is new.status is not Status.FAIL and _unlike(new, old) != _unlike(old, new):
        return "worse" if _unlike(new, old) else "better"  # the utilisations may be against different limits
    if new.status is Status.NOT_APPLICABLE or (old.status is new.status and _close(old.utilisation, new.utilisation)):
        return "changed"
    if old.status is Status.FAIL and new.status is Status.WAIVED:
        return "changed"
    if old.status is Status.NOT_APPLICABLE and not old.leaves_open and new.status is Status.PASS:
        return "changed"
    return "worse" if severity(new) < severity(old) else "better"


def _unlike(one: Finding, other: Finding) -> bool:
    """Whether it has a restriction that the other has in no form."""
    return len(one.restrictions) > len(other.restrictions) and bool(beyond(one.restrictions, other.restrictions))


def _paired(old: Mapping[str, T], new: Mapping[str, T]) -> list[Change[T]]:
    return [Change(key, old.get(key), new.get(key)) for key in {**new, **old}]


def by_identity(findings: Iterable[Finding]) -> dict[str, Finding]:
    """By rule, subject, aspect and operating condition; those that share all four, by their order."""
    seen: Counter[str] = Counter()
    keyed = {}
    for finding in findings:
        key = ", ".join(str(piece) for piece in (finding.rule, finding.subject, finding.aspect) if piece)
        key += f" [{finding.condition}]" if finding.condition else ""
        seen[key] += 1
        keyed[key if seen[key] == 1 else f"{key} ({seen[key]})"] = finding
    return keyed


def _same_input(old: Input, new: Input) -> bool:
    if old.quantity and new.quantity:
        return _close(old.quantity.value, new.quantity.value)
    return old.typed == new.typed


def _same_finding(old: Finding, new: Finding) -> bool:
    def words(finding: Finding) -> tuple[object, ...]:
        stated = [str(each) for each in finding.restrictions]
        return finding.status, finding.outside_scope, finding.basis, finding.missing, stated

    def figures(finding: Finding) -> list[float | None]:
        ends: tuple[Term | None, ...] = (finding.actual, finding.limit, finding.other_limit)
        return [finding.utilisation, *(None if end is None else end.si for end in ends)]

    return words(old) == words(new) and all(map(_close, figures(old), figures(new)))


def _close(one: float | None, other: float | None) -> bool:
    return one is other if one is None or other is None else math.isclose(one, other, rel_tol=1e-9)
