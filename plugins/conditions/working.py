"""Each rule on the whole plant; and again in each case of each condition, if it asks what depends on them."""

from collections.abc import Iterator, Sequence
from functools import partial

from attrs import define, evolve, field

from scantling.core.analysis.torsion.cases import Case, Operation, as_typed, operations, undecided
from scantling.core.keys.doubts import Doubt
from scantling.core.model.model import Model
from scantling.core.results.findings import Finding, Status, severity
from scantling.plugins.account.doubting import Doubting, idle_confirmations, told_once
from scantling.plugins.account.usage import every_part, keys_read
from scantling.plugins.conditions.gaps import never_turning
from scantling.plugins.conditions.merging import merged, named
from scantling.plugins.conditions.refining import refine
from scantling.plugins.judging import Judged, Place, judge, place_of
from scantling.plugins.ruleset import Rule


@define(eq=False)
class Batch:
    """What was judged on one model: a case, or else a whole plant."""

    model: Model
    case: Case | None = None
    judged: list[Judged] = field(factory=list)

    def of(self, rule: Rule) -> list[Judged]:
        return [each for each in self.judged if each.rule is rule]


class Working:
    """`plant` is the model for all that does not depend on the condition. Without conditions it is the model itself."""

    def __init__(self, model: Model) -> None:
        self.model, self.operations = model, operations(model)
        self.plant = undecided(model) if self.operations else model
        self._rules: list[Rule] = []
        self._whole = Batch(self.plant)
        self._set = {each: Batch(each.whole) for each in self.operations}
        self._cases = {each: [Batch(case.model, case) for case in each.cases] for each in self.operations}
        self._deferred: dict[Operation, list[tuple[Rule, set[Place]]]] = {each: [] for each in self.operations}

    @property
    def plants(self) -> list[Model]:
        """The model, and as each condition sets it anew."""
        return [self.model, *(as_typed(each.whole) for each in self.operations if each.changed)]

    @property
    def judged(self) -> list[Judged]:
        """So far, case by case."""
        return [*self._whole.judged, *(each for operation in self.operations for each in self.judged_in(operation))]

    def add(self, judged: Judged) -> None:
        """For a rule that is not run."""
        self._rules.append(judged.rule)
        self._whole.judged.append(judged)

    def judge(self, rule: Rule) -> None:
        whole = judge(rule, self.plant)
        self._rules.append(rule)
        self._whole.judged += whole
        read = keys_read(each.reads for each in whole) if any(each.changed for each in self.operations) else set()
        for operation in self.operations:
            own = whole
            # A rule may ask whether a key is given, which leaves no record of reading it.
            if any(key in read or key.endswith("stated_keys") for key in operation.changed):
                own = judge(rule, operation.whole)
                self._set[operation].judged += own
            settled = {each.place for each in own if each.part is not None and not each.deferred}
            if any(each.deferred for each in own):
                self._deferred[operation].append((rule, settled))
                for batch in self._cases[operation]:
                    batch.judged += judge(rule, batch.model, skipping=settled)

    def refine(self) -> None:
        """Once every rule has been judged."""
        for operation, batches in self._cases.items():
            by_case = {batch.case: batch for batch in batches}
            for pair in operation.neighbours if self._deferred[operation] else ():
                refine(*pair, partial(self._judged_in_case, operation, by_case))

    def _judged_in_case(self, operation: Operation, by_case: dict[Case | None, Batch], case: Case) -> list[Judged]:
        if case not in by_case:
            judged = [each for rule, settled in self._deferred[operation] for each in judge(rule, case.model, settled)]
            by_case[case] = Batch(case.model, case, judged)
            self._cases[operation].append(by_case[case])
        return by_case[case].judged

    def judged_in(self, operation: Operation) -> list[Judged]:
        return [each for batch in (self._set[operation], *self._cases[operation]) for each in batch.judged]

    @property
    def is_torsional(self) -> bool:
        """Whether a binding rule was judged case by case."""
        batches = (batch for each in self._cases.values() for batch in each)
        return any(each.attends and not each.rule.advisory for batch in batches for each in batch.judged)

    def governing(self, rules: Sequence[Rule]) -> list[tuple[Operation, Case]]:
        """The conditions in which some check of these rules is at its worst, each with its worst case."""
        worst: dict[tuple[object, ...], tuple[Finding, Operation, Batch]] = {}
        for operation, batches in self._cases.items():
            for batch in batches:
                for each in (finding for rule in rules for one in batch.of(rule) for finding in one.findings):
                    check = each.rule, each.subject, each.aspect
                    is_measured = each.utilisation is not None or each.status is Status.FAIL
                    if is_measured and (check not in worst or severity(each) < severity(worst[check][0])):
                        worst[check] = each, operation, batch
        found: dict[Operation, Case] = {}
        for _, operation, batch in sorted(worst.values(), key=lambda each: severity(each[0])):
            found.setdefault(operation, batch.case or operation.cases[0])
        governing = [(each, found[each]) for each in self.operations if each in found]
        return governing or [(each, each.cases[0]) for each in self.operations[:1]]

    def settled(self) -> tuple[list[Judged], list[Doubt]]:
        """All that was judged, with the doubts applied and each condition's cases as one; and the warnings."""
        warnings, confirming = list[Doubt](), set[str]()
        for batch in (self._whole, *self._set.values(), *(each for cases in self._cases.values() for each in cases)):
            if batch.judged or batch is self._whole:
                doubting = Doubting(batch.model, batch.judged)
                batch.judged = doubting.judged
                warnings += doubting.warnings
                confirming |= doubting.confirming
        warnings = [
            *(told_once(warnings) if self.operations else warnings),
            *idle_confirmations(self.model, confirming),
        ]
        return self.together(), warnings

    def together(self) -> list[Judged]:
        """Rule by rule. Each part is the model's own, whatever condition it was judged in."""
        if not self.operations:
            return self._whole.judged
        by_case = {
            operation: merged(operation, [(each.case, each.judged) for each in batches if each.case])
            for operation, batches in self._cases.items()
        }
        parts = {place_of(part): part for part in every_part(self.model)}
        found: list[Judged] = []
        for rule in self._rules:
            whole = self._whole.of(rule)
            anew = [each for operation in self.operations for each in self._set_anew(operation, rule, whole)]
            running = [each for judged in by_case.values() for each in judged if each.rule is rule]
            every = (*whole, *anew, *_without_repeats(running, whole), *never_turning(whole, running, self.operations))
            order = {each.place: n for n, each in enumerate(whole)}
            found += sorted(every, key=lambda each: order.get(each.place, len(order)))
        return [evolve(each, part=parts.get(each.place, each.part)) for each in found]

    def _set_anew(self, operation: Operation, rule: Rule, whole: Sequence[Judged]) -> Iterator[Judged]:
        """Where a condition's settings change what is otherwise found of the whole plant."""
        before = {each.place: _figures(each) for each in whole}
        for each in self._set[operation].of(rule):
            if not each.deferred and _figures(each) != before.get(each.place):
                yield evolve(each, findings=tuple(named(finding, operation) for finding in each.findings))


def _figures(judged: Judged) -> list[object]:
    return [
        (each.status, each.subject, each.aspect, each.missing, each.utilisation, each.restrictions)
        for each in judged.findings
    ]


def _without_repeats(running: Sequence[Judged], whole: Sequence[Judged]) -> Iterator[Judged]:
    """That a rule asks nothing of a part is said once; and not at all, if it does in another condition."""
    told: set[Place] = {each.place for each in running if each.attends}
    told |= {None} if told or any(each.part for each in whole) else set()
    for each in running:
        if each.attends or not each.findings or any(finding.leaves_open for finding in each.findings):
            yield each
        elif each.place in told:
            yield evolve(each, findings=())
        else:
            told.add(each.place)
            yield evolve(each, findings=tuple(evolve(finding, condition=None) for finding in each.findings))
