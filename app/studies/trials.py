"""Trial values of some keys, and whether the rules that depend on those keys pass."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from attrs import field, frozen

from scantling.checker import Checker
from scantling.core.errors import Fault, InputError
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.findings import Finding, Relation, Status
from scantling.core.results.restrictions import wording_of
from scantling.core.results.result import Result, Verdict
from scantling.overrides import changed, displaced_by, require_as_read
from scantling.variable import Variable, file_name


class Outcome(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"  # a check could not be made
    LAPSED = "lapsed"  # nothing fails, but a check that the model had is no longer made
    REFUSED = "refused"  # the value is not valid input


class Check(NamedTuple):
    """Names the same finding in different runs. `repeat` counts those before it that have the same name."""

    rule: str
    subject: str
    aspect: Message | None
    repeat: int = 0
    condition: str | None = None

    @property
    def place(self) -> tuple[str, str, str | None]:
        """What stays the same when an aspect is renamed, as when another order comes nearest."""
        return self.rule, self.subject, self.condition

    def stands_for(self, other: "Check") -> bool:
        """Whether it judges the other's part by the other's rule, in that condition or in all."""
        return self[:2] == other[:2] and self.condition in (None, other.condition)


class Mark(NamedTuple):
    """A finding without its calculation. A waiver leaves it a failure."""

    outcome: Outcome
    utilisation: float | None
    relation: Relation | None
    figures: tuple[float | None, ...]

    def matches(self, other: "Mark | None") -> bool:
        return other is not None and self.outcome is other.outcome and _close(self.figures, other.figures)

    def is_alike(self, other: "Mark | None") -> bool:
        """Whether it matches, or has the same value and limit and is only held open by a doubt."""
        is_held = other is not None and None not in other.figures[1:] and _close(self.figures[1:], other.figures[1:])
        return is_held or self.matches(other)


def _close(ones: Sequence[float | None], others: Sequence[float | None]) -> bool:
    pairs = zip(ones, others, strict=True)
    return all(a is b or (a is not None and b is not None and math.isclose(a, b, rel_tol=1e-9)) for a, b in pairs)


@frozen(eq=False)
class Trial:
    """What is kept of one run. There are no `marks` for findings that are advisory or do not apply."""

    marks: Mapping[Check, Mark] = field(factory=dict)
    verdict: Verdict | None = None
    restrictions: tuple[Message, ...] = ()
    refusal: Fault | None = None


@frozen
class Judgement:
    """`obstacles` keep it from passing, worst first. `governing` is the first of them, or the nearest to its limit."""

    outcome: Outcome
    obstacles: tuple[Check, ...] = ()
    governing: Check | None = None
    utilisation: float | None = None


def by_check(result: Result) -> dict[Check, Finding]:
    seen: Counter[Check] = Counter()
    found = {}
    for finding in result.findings:
        check = Check(finding.rule, finding.subject, finding.aspect, condition=finding.condition)
        found[check._replace(repeat=seen[check])] = finding
        seen[check] += 1
    return found


class Study:
    """Trials of one model. A check is `dependent` once its formula is seen to hold a key, or a trial changes it."""

    def __init__(self, model: Model, checker: Checker, variables: Sequence[Variable]) -> None:
        self.model, self.checker, self.variables = model, checker, variables
        self._vocabulary = checker.registry.vocabulary
        require_as_read(model, self._vocabulary)
        rulesets = checker.registry.rulesets.values()
        self._advisory = {rule.name for ruleset in rulesets for rule in ruleset.rules if rule.advisory}
        self.result = checker.check(model, exhibits=False)
        self.present = self._kept(self.result)
        keys = {each.key for each in variables}
        self.dependent = {
            check
            for check, finding in by_check(self.result).items()
            if check in self.present.marks
            and keys & {*finding.missing, *(term.label.key for term in finding.steps if term.label)}
        }
        self._stopped: set[Check] = set()
        self._judged: set[tuple[str, str, str | None]] = set()
        self._trials: dict[tuple[object, ...], Trial] = {}

    @property
    def knowledge(self) -> int:
        """Grows whenever an earlier judgement may no longer hold."""
        return len(self.dependent) + len(self._judged)

    def changes(self, values: Sequence[object]) -> dict[str, object]:
        changes: dict[str, object] = {}
        for target, value in zip(self.variables, values, strict=True):
            changes |= {**displaced_by(target), target.key: value}
        return changes

    def run(self, changes: Mapping[str, object]) -> Result:
        return self.checker.check(changed(self.model, changes, self._vocabulary), exhibits=False)

    def trial(self, *values: object) -> Trial:
        """With these values, as they would be typed, for the variables."""
        if values not in self._trials:
            self._trials[values] = self.trial_of(self.changes(values))
        return self._trials[values]

    def trial_of(self, changes: Mapping[str, object]) -> Trial:
        try:
            return self.learn(self.run(changes))
        except InputError as error:
            return Trial(refusal=error.faults[0])

    def learn(self, result: Result) -> Trial:
        trial, before = self._kept(result), self.present.marks
        moved = {check: mark for check, mark in trial.marks.items() if not mark.matches(before.get(check))}
        # A rule that stops at some far value has not thereby been shown to depend on the key near the present one.
        stopped = {check.rule for check, mark in moved.items() if mark.outcome is Outcome.INCOMPLETE}
        self._stopped.update(
            check for check in before if check.rule in stopped and not before[check].is_alike(trial.marks.get(check))
        )
        self.dependent.update(check for check, mark in moved.items() if mark.outcome is not Outcome.INCOMPLETE)
        self.dependent.update(check for check in before if check not in trial.marks and check.rule not in stopped)
        self._judged.update(check.place for check, mark in moved.items() if mark.outcome is not Outcome.INCOMPLETE)
        return trial

    def _unaffected(self, check: Check, mark: Mark) -> bool:
        return check not in self.dependent and mark.matches(self.present.marks.get(check))

    def standing(self, trial: Trial) -> list[Check]:
        """The failures and gaps that are as they were, and that no trial has changed."""
        marks = trial.marks.items()
        return [check for check, mark in marks if mark.outcome is not Outcome.PASS and self._unaffected(check, mark)]

    def judge(self, trial: Trial) -> Judgement:
        """By what is known so far: a later trial may show that one more check is dependent."""
        if trial.refusal:
            return Judgement(Outcome.REFUSED)
        marks = {check: mark for check, mark in trial.marks.items() if not self._unaffected(check, mark)}
        order = [Outcome.FAIL, Outcome.INCOMPLETE, Outcome.PASS]
        ranked = sorted(marks, key=lambda check: (order.index(marks[check].outcome), -(marks[check].utilisation or 0)))
        if obstacles := tuple(check for check in ranked if marks[check].outcome is not Outcome.PASS):
            worst = marks[obstacles[0]]
            return Judgement(worst.outcome, obstacles, obstacles[0], worst.utilisation)
        governing, utilisation = (ranked[0], marks[ranked[0]].utilisation) if ranked else (None, None)
        lapsed = self._lapsed(trial)
        return Judgement(Outcome.LAPSED if lapsed or not ranked else Outcome.PASS, lapsed, governing, utilisation)

    def settle(self) -> None:
        """Where all that the keys do is to put checks out of reach, those are the checks that depend on them."""
        if not self.dependent:
            self.dependent |= self._stopped

    def require_dependence(self) -> None:
        self.settle()
        trials, keys = self._trials.values(), ", ".join(each.key for each in self.variables)
        if all(trial.refusal for trial in trials):
            problem = f"every value tried is refused as input, as in: {next(iter(trials)).refusal}"
            raise InputError(Fault(problem, key=keys))
        if not self.dependent:
            missing = dict.fromkeys(key for finding in self.result.findings for key in finding.missing)
            mend = f"some checks still need {', '.join(missing)}" if missing else "check the key and the rulesets"
            raise InputError(
                Fault("no binding rule that was run depends on this", mend, file_name(self.model), key=keys)
            )

    def _lapsed(self, trial: Trial) -> tuple[Check, ...]:
        """An aspect may be renamed, so a rule's findings on a part are counted, condition by condition."""
        before = self.present.marks
        had = Counter(check.place for check, mark in before.items() if mark.outcome is not Outcome.INCOMPLETE)
        has = Counter(check.place for check in trial.marks)
        rules = {check.rule for check in trial.marks}

        were, are = (Counter(map(wording_of, one.restrictions)) for one in (self.present, trial))
        freer = {condition or None for condition, _ in were - are}

        def lapsed(check: Check) -> bool:
            if check.aspect and check.condition in freer:  # what was asked of a barred range goes with it
                return False
            made = has[check.place] or has[check.rule, check.subject, None]  # one that holds in all conditions will do
            if before[check].outcome is not Outcome.INCOMPLETE:
                return made < had[check.place]
            if check.subject == "model":  # the rule stopped before it came to its parts
                return check.rule not in rules and any(rule == check.rule for rule, *_ in self._judged)
            return not made and check.place in self._judged

        gone = (check for check in before if check not in trial.marks and check.rule not in self._advisory)
        return tuple(filter(lapsed, gone))

    def _kept(self, result: Result) -> Trial:
        marks = {}
        for check, finding in by_check(result).items():
            if finding.status in (Status.FAIL, Status.WAIVED):
                outcome = Outcome.FAIL
            elif finding.leaves_open:
                outcome = Outcome.INCOMPLETE
            elif finding.status is Status.NOT_APPLICABLE or finding.rule in self._advisory:
                continue
            else:
                outcome = Outcome.PASS
            utilisation = None if finding.status is Status.ADVISORY else finding.utilisation
            ends = (None if term is None else term.si for term in (finding.actual, finding.limit))
            marks[check] = Mark(outcome, utilisation, finding.relation, (utilisation, *ends))
        return Trial(marks, result.verdict, result.restrictions)
