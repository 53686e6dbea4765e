"""Running one rule. Whatever goes wrong in it stays its own, and what it read is kept beside what it found."""

from collections.abc import Container, Iterable
from typing import TypeAlias

from attrs import evolve, frozen

from scantling.core.analysis.torsion.speeds import Undecided
from scantling.core.formula.citation import weakest
from scantling.core.formula.term import keys_behind
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.keys.part import Part
from scantling.core.keys.reads import Reads, recording, unrecorded
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.comparisons import unjudged
from scantling.core.results.findings import Finding, Status, bases_behind
from scantling.plugins.errors import CRASHES, described
from scantling.plugins.ruleset import Rule, parts_of

_MOST_TERMS = 200
Place: TypeAlias = tuple[type, str, str] | None


def place_of(part: Part | None) -> Place:
    """The same for a part in every operating condition."""
    with unrecorded():
        return None if part is None else (type(part), part.key_path, part.subject)


@frozen(eq=False)
class Judged:
    """One rule on one part. With no `part`, `reads` is what chose the parts, and a finding says why there are none.

    What is `deferred` depends on the operating condition, and is to be judged in each.
    """

    rule: Rule
    part: Part | None
    findings: tuple[Finding, ...]
    reads: Reads
    deferred: bool = False

    @property
    def place(self) -> Place:
        return place_of(self.part)

    @property
    def attends(self) -> bool:
        """Whether the rule asked anything of the part."""
        return self.part is not None and any(
            each.leaves_open or each.status is not Status.NOT_APPLICABLE for each in self.findings
        )


def judge(rule: Rule, model: Model, skipping: Container[Place] = ()) -> list[Judged]:
    """There is always at least one finding, unless the rule is quiet, or its parts are deferred or skipped."""
    with recording() as choosing:
        try:
            parts = [(part, part.subject) for part in parts_of(rule.each, model)]
            if not (parts or rule.quiet):
                raise NotApplicable("The model describes no part that this rule covers.")
        except Undecided:
            return [Judged(rule, None, (), choosing, deferred=True)]
        except CRASHES as error:
            return [Judged(rule, None, (attributed(stopped_by(error), rule, "model"),), choosing)]
    wanted = (each for each in parts if not skipping or place_of(each[0]) not in skipping)
    return [Judged(rule, None, (), choosing), *(_on(part, subject, rule, model) for part, subject in wanted)]


def _on(part: Part, subject: str, rule: Rule, model: Model) -> Judged:
    findings: list[Finding] = []
    with recording() as reads:
        try:
            outcome = rule.check(model, part)
            for finding in outcome if isinstance(outcome, Iterable) else [outcome]:
                if not isinstance(finding, Finding):
                    raise TypeError(f"the rule gave {type(finding).__name__} instead of a finding")
                findings.append(attributed(finding, rule, subject))
                reads.terms += (finding.actual, finding.limit, finding.other_limit, *finding.workings)
            if not findings:
                raise TypeError("the rule gave no finding; it should raise NotApplicable if it asks nothing")
        except Undecided:
            return Judged(rule, part, (), reads, deferred=True)
        except CRASHES as error:
            findings.append(attributed(stopped_by(error), rule, subject))
    if len(reads.terms) > _MOST_TERMS:  # or the calculation of every case tried would be kept until the run ends
        reads.behind, reads.terms = keys_behind(reads.terms), []
    return Judged(rule, part, tuple(findings), reads)


def stopped_by(error: BaseException) -> Finding:
    if isinstance(error, MissingData | NotApplicable):
        return unjudged(error)
    note = Message("The calculation stopped: {error}", error=described(error))
    return Finding(status=Status.ERROR, notes=(note,))


def attributed(finding: Finding, rule: Rule, subject: str) -> Finding:
    return evolve(
        finding,
        status=Status.ADVISORY if rule.advisory and finding.status is Status.FAIL else finding.status,
        rule=rule.name,
        subject=finding.subject or subject,
        title=rule.title,
        notes=(*rule.remarks, *finding.notes),
        citation=finding.citation or rule.citation,
        basis=weakest(rule.basis, *bases_behind(finding)),
    )
