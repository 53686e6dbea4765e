"""What every ruleset must do, tried on a model by changing that model."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import TypeAlias

from scantling.core.errors import InputError, did_you_mean
from scantling.core.formula.term import Provenance, Term, named_terms
from scantling.core.model.model import Model
from scantling.core.readers.editing import with_changes
from scantling.core.readers.model_file import build_model
from scantling.core.results.findings import Finding, Status
from scantling.core.units import System
from scantling.plugins.account.coverage import is_of_the_account
from scantling.plugins.account.usage import whole_list
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.plugins.submitting import SUBMISSION

# A finding's rule, subject, aspect and condition, and its place among those that share them.
Place: TypeAlias = tuple[str, str, str, str | None, int]
Findings: TypeAlias = dict[Place, Finding]

_JUDGED = (Status.PASS, Status.ADVISORY, Status.FAIL)
_ROUNDING = 1e-6  # what a change of units may do to an iterative analysis
# Without one of these our analyses still solve a whole design, so a rule that takes their figures is not at fault.
_OPTIONAL_IN_ANALYSES = (
    "torsion.file",  # the system is then estimated from the data sheet, and its parts have other names
    "torsion.*damping",  # a mass, a spring or a mode may be undamped
    "torsion.masses.*.magnifier",
    "torsion.springs.*.loss_factor",
    "engine.lowest_speed",  # the search then starts from rest
    "engine.speed",  # a natural frequency depends on it only through the division of shafts into elements
    "shafts.*.sections*",  # a section then has its shaft's size, or lies in no hub
    "lateral.*",  # an aligned line then has other loads, conditions or bearings
    "hull.sections*",  # each curve runs between the sections that give it
)


def nonconformities(
    registry: Registry, names: Sequence[str], models: Iterable[Model], optional: Sequence[str] = ()
) -> Iterator[str]:
    """A sentence for each way in which the rulesets fall short. `optional` are patterns of keys not to remove."""
    idle = [registry.ruleset(name).name for name in names]
    for ruleset in map(registry.ruleset, names):
        known = [rule.short_name for rule in ruleset.rules]
        for name in dict.fromkeys(name for item in ruleset.wanted for name in item.shown_by if name not in known):
            yield f'{ruleset.name} has no rule "{name}" to show an item that it asks for; {did_you_mean(name, known)}'
    for model in models:
        trial = _Trial(registry, names, model)
        before = trial.findings({}, exhibits=True)
        judging = {_ruleset(each) for each in before.values() if each.status in _JUDGED}
        idle = [name for name in idle if name not in judging]
        for problem in (
            *_uncited_or_crashed(before),
            *trial.faults,
            *_differences(before, trial.findings({}), 0, "on a second run"),
            *trial.in_other_units(before),
            *trial.without_each_input(before, optional),
        ):
            yield f"{model.origin.files[0].name}: {problem}"
    yield from (f"{name} judges nothing in these models, so nothing was tried" for name in idle)


class _Trial:
    def __init__(self, registry: Registry, names: Sequence[str], model: Model) -> None:
        self.registry, self.names, self.origin = registry, names, model.origin
        self.faults: list[str] = []  # in the items of a submission, which only a run with exhibits works out

    def findings(self, changes: Mapping[str, object], *, exhibits: bool = False) -> Findings:
        """Those of a model that is read afresh, without its waivers, so that no analysis is reused."""
        document = with_changes(self.origin.document, {**changes, "waivers": None})
        model = build_model(document, self.origin.files[0], self.registry.vocabulary)
        found: Findings = {}
        result = run(model, self.registry, self.names, exhibits=exhibits)
        self.faults += (str(each.text) for each in result.warnings if each.key == SUBMISSION)
        for finding in result.findings:
            aspect = finding.aspect.template if finding.aspect else ""
            place = (finding.rule, finding.subject, aspect, finding.condition, 0)
            while place in found:
                place = (*place[:4], place[4] + 1)
            found[place] = finding
        return found

    def in_other_units(self, before: Findings) -> Iterator[str]:
        for system in System:
            changes = {
                each.key: f"{each.quantity.to(unit):.15e} {unit}"
                for each in self.origin.inputs
                if each.quantity and each.unit and (unit := each.quantity.kind.unit_in(system))
            }
            try:
                yield from _differences(before, self.findings(changes), _ROUNDING, f"in {system} units")
            except InputError as error:
                yield f"in {system} units, the model is refused: {error}"

    def without_each_input(self, before: Findings, optional: Sequence[str]) -> Iterator[str]:
        inputs = {place: _inputs(*finding.steps) for place, finding in before.items()}
        for key in dict.fromkeys(map(whole_list, (each.key for each in self.origin.inputs))):
            labels_only = key in ("format", "rulesets") or key.startswith(("project.", "waivers"))
            if labels_only or key.endswith(".name") or any(fnmatchcase(key, pattern) for pattern in optional):
                continue
            try:
                after = self.findings({key: None})
            except InputError:
                continue  # a refusal is no pass
            yield from (f"without {key}, {problem}" for problem in _false_passes(key, before, after, inputs))


def _uncited_or_crashed(findings: Findings) -> Iterator[str]:
    for finding in findings.values():
        cited = finding.citation
        if finding.status is Status.ERROR:
            yield f"{named(finding)} gives an error: {' '.join(map(str, finding.notes))}"
        elif not is_of_the_account(finding) and not (
            cited and all(map(str.strip, (cited.source.publication, cited.source.edition, cited.clause)))
        ):
            yield f"{named(finding)} does not cite a publication, an edition and a clause"


def _differences(before: Findings, after: Findings, tolerance: float, when: str) -> Iterator[str]:
    for place in {**before, **after}:
        old, new = before.get(place), after.get(place)
        if (old and old.status is Status.ERROR) or (old and new and _alike(old, new, tolerance)):
            continue
        yield f"{when}, {place[0]} on {place[1]}{_within(place[3])} gives {_outcome(new)} instead of {_outcome(old)}"


def _false_passes(key: str, before: Findings, after: Findings, inputs: Mapping[Place, set[str]]) -> Iterator[str]:
    """A finding needed the key if it showed it, or if it changes without it."""
    suspects: list[tuple[str, str]] = []
    asking = {(new.rule, new.subject, new.condition) for new in after.values() if new.missing}
    is_optional = any(fnmatchcase(key, pattern) for pattern in _OPTIONAL_IN_ANALYSES)
    for place, old in before.items():
        new = after.get(place)
        shown = key in inputs[place]
        if new and new.status is Status.ERROR and old.status is not Status.ERROR:
            yield f"{named(new)} crashes instead of naming the key: {' '.join(map(str, new.notes))}"
        elif is_optional and not shown and _is_analysed(old) and not _now_passes(old, new):
            continue
        elif new and new.status is Status.PASS and (shown or not _alike(old, new, _ROUNDING)):
            if not _stands_in(old, new, shown) and (new.rule, new.subject, new.condition) not in asking:
                suspects.append((_ruleset(old), f"{named(new)} passes, and lists no default or estimate in its place"))
        elif new is None or (new.status is Status.NOT_APPLICABLE and not new.leaves_open):
            needed = old.status is Status.FAIL or (shown and old.status is Status.PASS)
            if needed and not _left_open(_ruleset(old), before, after):
                suspects.append((_ruleset(old), f"{named(old)} is dropped instead of giving missing-data"))
    if suspects:  # a report lists its defaults once, whichever finding brings them
        listing = {_ruleset(new) for new in after.values() if any(each.key == key for each in new.assumptions)}
        yield from (problem for ruleset, problem in suspects if ruleset not in listing)


def _now_passes(old: Finding, new: Finding | None) -> bool:
    return old.status is Status.FAIL and new is not None and new.status is Status.PASS


def _is_analysed(finding: Finding) -> bool:
    return any(term.label and term.label.provenance is Provenance.ANALYSIS for term in finding.steps)


def _left_open(ruleset: str, before: Findings, after: Findings) -> bool:
    """Whether the change has itself made a compliant verdict impossible."""
    return any(
        new.leaves_open and _ruleset(new) == ruleset and not (place in before and before[place].leaves_open)
        for place, new in after.items()
    )


def _ruleset(finding: Finding) -> str:
    return finding.rule.partition("/")[0]


def _stands_in(old: Finding, new: Finding, shown: bool) -> bool:
    """Whether the report shows what took the key's place: a default, an estimate, or a working from other inputs."""
    if set(new.assumptions) - set(old.assumptions) or _inputs(*new.steps) - _inputs(*old.steps):
        return True
    labels = {term.label for term in old.steps}
    return shown and any(term.operands and term.label not in labels and _inputs(term) for term in new.steps)


def _alike(old: Finding, new: Finding, tolerance: float) -> bool:
    def numbers(finding: Finding) -> list[float | None]:
        terms: tuple[Term | None, ...] = (finding.actual, finding.limit)
        return [finding.utilisation, *(None if term is None else term.si for term in terms)]

    return (old.status, old.outside_scope) == (new.status, new.outside_scope) and all(
        a == b or (a is not None and b is not None and math.isclose(a, b, rel_tol=tolerance, abs_tol=tolerance**2))
        for a, b in zip(numbers(old), numbers(new), strict=True)
    )


def _inputs(*terms: Term) -> set[str]:
    labels = (term.label for term in named_terms(*terms) if term.label and term.si is not None)
    return {whole_list(label.key) for label in labels if label.provenance is Provenance.INPUT}


def named(finding: Finding) -> str:
    aspect = f" ({finding.aspect})" if finding.aspect else ""
    return f"{finding.rule} on {finding.subject}{aspect}{_within(finding.condition)}"


def _within(condition: str | None) -> str:
    return f' in "{condition}"' if condition else ""


def _outcome(finding: Finding | None) -> str:
    if finding is None:
        return "no finding"
    return str(finding.status) + ("" if finding.utilisation is None else f" at {finding.utilisation:.9g}")
