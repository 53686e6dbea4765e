"""Findings that rest on a doubt stay open: on values that contradict each other, flatter, or have another bound."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from attrs import evolve

from scantling.core.keys.doubts import Bound, Contradiction, Doubt, Implausible
from scantling.core.keys.fields import keys_of
from scantling.core.keys.outline import with_values
from scantling.core.keys.reads import with_inner
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import beyond
from scantling.core.results.waivers import covers
from scantling.plugins.account.usage import every_part, keys_read, whole_list
from scantling.plugins.judging import Judged, judge

_SLACK = 0.01  # by which a barred range may grow at another bound: the tachometer's usual tolerance
Granted: TypeAlias = set[tuple[str, str, str, float | None]]  # each waiver's rule, subject, condition and utilisation


class Doubting:
    """`judged` are the rules' findings with the doubts applied, and `warnings` the doubts as a report tells them.

    `confirming` are the keys of `project.confirmed` that lifted one.
    """

    def __init__(self, model: Model, judged: Sequence[Judged]) -> None:
        self.judged, self.warnings = list(judged), list[Doubt]()
        self._model, self._read, self.confirming = model, dict[int, set[str]](), set[str]()
        raised: dict[object, list[int]] = {}
        for n, each in enumerate(judged):
            for doubt in dict.fromkeys(doubt for reads in with_inner([each.reads]) for doubt in reads.doubts):
                raised.setdefault(doubt, []).append(n)
        for doubt in model.origin.doubts:
            self._weigh(doubt, None)
        for doubt, resting in raised.items():
            if isinstance(doubt, Doubt):
                self._weigh(doubt, resting)
        for doubt, resting in raised.items():
            if isinstance(doubt, Bound):
                self._try(doubt, resting)

    def _weigh(self, doubt: Doubt, resting: list[int] | None) -> None:
        """A doubt from an analysis comes with the checks `resting` on it; one from loading is known by its keys."""
        said = doubt.text
        if isinstance(doubt, Implausible) and self._is_confirmed(doubt.key):
            said = _confirmed(said)
        elif isinstance(doubt, Contradiction) or (isinstance(doubt, Implausible) and self._flatters(doubt)):
            note = Message("It rests on {key}, which is in doubt: see the warnings.", key=doubt.key)
            excused = self._open_the_excused(doubt.key, note) if resting is None else False
            resting = self._resting_on(doubt.key, *doubt.others) if resting is None else resting
            opened = [n for n in resting if self._open(n, doubt.key, dict.fromkeys(self.judged[n].findings, note))]
            if opened or excused:
                said = _until_mended(said) if isinstance(doubt, Contradiction) else _until_confirmed(said)
        self.warnings.append(Doubt(doubt.key, said))

    def _is_confirmed(self, key: str) -> bool:
        listed = set(map(same_name, self._model.project.confirmed)) & {same_name(key), same_name(whole_list(key))}
        self.confirming |= listed
        return bool(listed)

    def _flatters(self, doubt: Implausible) -> bool:
        if not doubt.side:
            return True
        path, _, name = whole_list(doubt.key).rpartition(".")
        declared = (keys_of(type(part)).get(name) for part in every_part(self._model) if part.key_path == path)
        return all(key.favourable in (None, doubt.side) for key in declared if key)

    def _resting_on(self, *keys: str) -> list[int]:
        for n, each in enumerate(self.judged):
            if n not in self._read and each.attends and not each.rule.advisory:
                self._read[n] = keys_read([each.reads])
        return [n for n, read in self._read.items() if not read.isdisjoint(map(whole_list, keys))]

    def _open_the_excused(self, key: str, note: Message) -> bool:
        """A rule that asks nothing of a part, by a key of that part which is in doubt, may yet ask something."""
        path, opened = whole_list(key).rpartition(".")[0], False
        for n, each in enumerate(self.judged):
            is_excused = each.part and each.part.key_path == path and not (each.attends or each.rule.advisory)
            if is_excused and whole_list(key) in keys_read([each.reads]):
                findings = tuple(finding.lacking(key).noting(note) for finding in each.findings)
                self.judged[n], opened = evolve(each, findings=findings), True
        return opened

    def _open(self, n: int, key: str, notes: dict[Finding, Message]) -> bool:
        """A failure may be worse than it shows, so no waiver can cover it. Advice is left as it is."""
        judged, changed = self.judged[n], False
        findings = list(judged.findings)
        for place, finding in enumerate(() if judged.rule.advisory else judged.findings):
            if finding in notes and finding.status is Status.FAIL:
                findings[place], changed = evolve(finding, partial=True).noting(notes[finding]), True
            elif finding in notes and (finding.status is Status.PASS or _is_held(finding)):
                keys = dict.fromkeys([*finding.missing, key])
                findings[place], changed = finding.lacking(*keys), True
                findings[place] = findings[place] if finding.missing else findings[place].noting(notes[finding])
        self.judged[n] = evolve(judged, findings=tuple(findings))
        return changed

    def _try(self, bound: Bound, resting: list[int]) -> None:
        if self._is_confirmed(bound.key):
            self.warnings.append(Doubt(bound.key, _confirmed(bound.text)))
        elif self._overturns(bound, resting):
            self.warnings.append(Doubt(bound.key, _until_confirmed(bound.text)))
        elif bound.always_told:
            self.warnings.append(Doubt(bound.key, bound.text))

    def _overturns(self, bound: Bound, resting: list[int]) -> bool:
        """Opens the passes and waived failures that do not hold at the bound, and says whether there were any."""
        granted = _granted(self._model)
        passing = {
            n: found
            for n in resting
            if not self.judged[n].rule.advisory
            and (found := [each for each in self.judged[n].findings if _is_accepted(each, granted)])
        }
        passes = [each for found in passing.values() for each in found]
        growth = bound.growth
        if growth and not any(each.restrictions or growth * (each.utilisation or 0) > 1 for each in passes):
            return False
        other = with_values(self._model, bound.values)
        rules = {self.judged[n].rule.name: self.judged[n].rule for n in passing}
        there = [each for rule in rules.values() for one in judge(rule, other) for each in one.findings]
        known = [text for one in self.judged for each in one.findings for text in each.restrictions]
        opened = [
            n
            for n, found in passing.items()
            if self._open(n, bound.key, dict(_overturned(found, self.judged[n].findings, there, known, granted)))
        ]
        return bool(opened)


def idle_confirmations(model: Model, confirming: set[str]) -> Iterator[Doubt]:
    for key in model.project.confirmed:
        if same_name(key) not in confirming:
            said = Message("{key} confirms nothing: this run has no doubt of it that can be lifted.", key=key)
            yield Doubt(model.project.key("confirmed"), said)


def told_once(warnings: Iterable[Doubt]) -> list[Doubt]:
    """Several cases may meet one doubt. It is told in the words of any that it left open."""
    opening = {_until_confirmed(Message("")).template, _until_mended(Message("")).template}
    told: dict[tuple[str, object], Doubt] = {}
    for each in warnings:
        if each.text.template in opening:
            told[each.key, dict(each.text.values)["doubt"]] = each
        else:
            told.setdefault((each.key, each.text), each)
    return list(told.values())


def _is_held(finding: Finding) -> bool:
    """Open, though it has both its figures: another doubt holds it already."""
    return finding.status is Status.MISSING_DATA and finding.actual is not None and finding.actual.si is not None


def _granted(model: Model) -> Granted:
    """The findings do not name their condition yet. A case knows its own; a whole plant's may be given any."""
    running = model.torsion.state.condition
    names = {running.name} if running else {"", *(each.name for each in model.torsion.conditions)}
    waivers = ((each.rule, each.subject, each.condition or "", each.utilisation) for each in model.waivers)
    return {each for each in waivers if each[2] in names}


def _waived_in(failure: Finding, granted: Granted) -> set[str]:
    """The conditions in which a waiver would cover it."""
    return {each[2] for each in granted if (failure.rule, failure.subject) == each[:2] and covers(each[3], failure)}


def _is_accepted(finding: Finding, granted: Granted) -> bool:
    return finding.status is Status.PASS or (finding.status is Status.FAIL and bool(_waived_in(finding, granted)))


def _overturned(
    passes: Sequence[Finding],
    here: Sequence[Finding],
    there: Sequence[Finding],
    known: Sequence[Message],
    granted: Granted,
) -> Iterator[tuple[Finding, Message]]:
    """The passes that do not hold at the other bound, or only under a further restriction."""
    aspects = {each.aspect for each in here}
    for finding in passes:
        for other in there:
            if (other.rule, other.subject) != (finding.rule, finding.subject):
                continue
            if other.aspect != finding.aspect and other.aspect in aspects:
                continue
            is_waived = finding.status is Status.FAIL and _waived_in(finding, granted) <= _waived_in(other, granted)
            fails = other.status is Status.FAIL and not is_waived
            if fails and other.actual is not None and other.limit is not None:
                figures = {"actual": other.actual.quantity, "limit": other.limit.quantity}
                yield finding, Message("At the other bound it fails, with {actual} against {limit}.", **figures)
            elif fails or other.leaves_open:
                yield finding, Message("At the other bound it does not pass.")
            elif added := beyond(other.restrictions, known, _SLACK):
                yield finding, Message("At the other bound it needs this: {restriction}", restriction=added[0])


def _confirmed(said: Message) -> Message:
    return Message("{doubt} The model confirms it.", doubt=said)


def _until_confirmed(said: Message) -> Message:
    return Message("{doubt} What rests on it stays open, unless project.confirmed lists the key.", doubt=said)


def _until_mended(said: Message) -> Message:
    return Message("{doubt} What rests on them stays open until they agree.", doubt=said)
