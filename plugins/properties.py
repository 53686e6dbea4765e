"""What must hold of the account of any run, tried on a model by changing it. Each yields a sentence for each breach."""

import math
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import TypeVar

from scantling.core.errors import InputError
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.fields import keys_of
from scantling.core.keys.origin import Input
from scantling.core.keys.values import Form, Key
from scantling.core.model.model import Model
from scantling.core.readers.editing import with_changes, with_place_for
from scantling.core.readers.model_file import build_model
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import beyond
from scantling.core.results.result import Result
from scantling.core.results.revisions import by_identity
from scantling.core.units import Quantity
from scantling.plugins.account.usage import every_part, whole_list
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run

T = TypeVar("T")
_SLIPS = (10, 0.1, 100, 0.01, 1000, 0.001)
_ROUNDING = 1e-4  # what another grid of speeds may do to a peak


class Trials:
    """One model and the rulesets `names`. Each property tries a seeded `sample` of the keys; None is all."""

    def __init__(self, registry: Registry, names: Sequence[str], model: Model, sample: int | None, seed: int) -> None:
        self._registry, self._names, self._model, self._sample, self._seed = registry, names, model, sample, seed
        self._parts = every_part(model)
        self._keys = {part.key(name): key for part in self._parts for name, key in keys_of(type(part)).items()}
        self._inputs = [each for each in model.origin.inputs if whole_list(each.key) in self._keys]
        self._before = self.checked({})

    def checked(self, changes: Mapping[str, object], *, exhibits: bool = False) -> Result:
        """As if the changes were typed into the file. Its own waivers are left out."""
        origin, document = self._model.origin, self._model.origin.document
        for part in self._parts:
            if any(whole_list(key).rpartition(".")[0] == part.key_path for key in changes):
                document = with_place_for(part, document, origin)
        model = build_model(
            with_changes(document, {"waivers": None, **changes}), origin.files[0], self._registry.vocabulary
        )
        return run(model, self._registry, self._names, exhibits=exhibits)

    def _some(self, items: Iterable[T]) -> list[T]:
        every = list(items)
        if self._sample is None or len(every) <= self._sample:
            return every
        return random.Random(self._seed).sample(every, self._sample)

    def breaches(self, ordinary: Sequence[str]) -> Iterator[str]:
        yield from self.ignored_keys()
        yield from self.unfaithful_estimates()
        yield from self.silent_slips(ordinary)
        yield from self.lost_restrictions()

    def ignored_keys(self) -> Iterator[str]:
        """Changing a stated key changes the result, or else the key is listed as unused; and not both."""
        whole = self.checked({}, exhibits=True)
        for stated in self._some(self._inputs):
            others = list(_other_values(stated, self._keys[whole_list(stated.key)]))
            if whole_list(stated.key) in whole.unused:
                changed = (self._or_none({stated.key: value}) for value in others[:1])
                if any(each and not each.warnings and _moved(self._before, each, 0) for each in changed):
                    yield f"{stated.key} is listed as unused, but changes a finding"
            elif others and not any(self._differs({stated.key: value}, whole) for value in others):
                yield f"{stated.key} changes nothing, and is not listed as unused"

    def _or_none(self, changes: Mapping[str, object], *, exhibits: bool = False) -> Result | None:
        try:
            return self.checked(changes, exhibits=exhibits)
        except InputError:
            return None

    def _differs(self, changes: Mapping[str, object], whole: Result) -> bool:
        after = self._or_none(changes)
        if after is None or (after.findings, after.warnings) != (self._before.findings, self._before.warnings):
            return True
        return repr(self.checked(changes, exhibits=True).exhibits) != repr(whole.exhibits)

    def unfaithful_estimates(self) -> Iterator[str]:
        """Typing an estimate or a default into the key that the report names changes no number."""
        named: dict[str, list[Assumption]] = {}
        for each in self._before.assumptions:
            if each.ground is not Ground.STATED and each.key and each.value is not None:
                named.setdefault(whole_list(each.key), []).append(each)
        for key, taken in self._some(named.items()):
            if (declared := self._keys.get(key)) is None:
                yield f"the report names {key}, which is no key"
                continue
            values = [_typed(each.value, declared) for each in taken]
            try:
                after = self.checked({key: values if declared.many else values[0]})
            except InputError as error:
                yield f"{key} refuses the value that the report gives for it: {error.faults[0].problem}"
                continue
            if moved := _moved(self._before, after, _ROUNDING):
                yield f"with the report's own value in {key}, {moved[0]} changes"

    def silent_slips(self, ordinary: Sequence[str]) -> Iterator[str]:
        """No slip of ten, a hundred or a thousand turns a failure into a pass without a warning or another failure."""
        before, warned = by_identity(self._before.findings), set(self._before.warnings)
        failures = [name for name, each in before.items() if each.status is Status.FAIL]
        numbers = (each for each in self._inputs if failures and each.quantity and each.quantity.value)
        for stated in self._some(each for each in numbers if not any(fnmatchcase(each.key, one) for one in ordinary)):
            assert stated.quantity
            for factor in _SLIPS:
                value = Quantity(factor * stated.quantity.value, stated.quantity.kind)
                after = self._or_none({stated.key: _typed(value, self._keys[whole_list(stated.key)])})
                if after is None or not warned.issuperset(after.warnings):
                    continue
                now = by_identity(after.findings)
                is_told = any(_is_bad(each) and not _is_bad(before.get(name)) for name, each in now.items())
                passed = [name for name in failures if name in now and now[name].status is Status.PASS]
                if passed and not is_told:
                    yield f"with {stated.key} times {factor:g}, {passed[0]} passes, and nothing is remarked"
                    break

    def lost_restrictions(self) -> Iterator[str]:
        """A waiver never removes a restriction."""
        waivers = [_waiver_of(each) for each in self._before.findings if each.status is Status.FAIL]
        after = self.checked({"waivers": waivers}) if waivers else self._before
        for lost in beyond(self._before.restrictions, after.restrictions):
            yield f"with its failures waived, this restriction is gone: {lost}"

    def unsound_answer(self, overrides: Mapping[str, object], answered: Result) -> Iterator[str]:
        """What passed in the check that an answer rests on passes when the answer is typed into the file afresh."""
        afresh = by_identity(self.checked(overrides).findings)
        for name, finding in by_identity(answered.findings).items():
            if finding.status is Status.PASS and (name not in afresh or afresh[name].status is not Status.PASS):
                yield f"with the answer typed into the file, {name} does not pass"


def _is_bad(finding: Finding | None) -> bool:
    return finding is not None and (finding.leaves_open or finding.status in (Status.FAIL, Status.ADVISORY))


def _waiver_of(finding: Finding) -> dict[str, object]:
    waiver = {"rule": finding.rule, "subject": finding.subject, "reason": "A trial", "granted_by": "The test kit"}
    which = {key: str(value) for key, value in (("aspect", finding.aspect), ("condition", finding.condition)) if value}
    return {**waiver, **which, **({"utilisation": min(finding.utilisation, 1000)} if finding.utilisation else {})}


def _moved(before: Result, after: Result, tolerance: float) -> list[str]:
    """The findings whose figures differ."""
    old, new = by_identity(before.findings), by_identity(after.findings)

    def figures(finding: Finding) -> list[float]:
        return [term.si or 0 for term in (finding.actual, finding.limit) if term is not None]

    def is_same(one: Finding, other: Finding) -> bool:
        pairs = zip(figures(one), figures(other), strict=False)
        return all(math.isclose(a, b, rel_tol=tolerance) for a, b in pairs)

    return [name for name in old if name in new and not is_same(old[name], new[name])]


def _typed(value: object, key: Key) -> object:
    if not isinstance(value, Quantity):
        return value == "true" if key.form is Form.FLAG else value
    if key.form is Form.COUNT:
        return round(value.value)
    return f"{value.to(key.kind.si)!r} {key.kind.si}" if key.kind.si else value.value


def _other_values(stated: Input, key: Key) -> Iterator[object]:
    """The likeliest to matter first. Text and files have none."""
    if key.form is Form.FLAG:
        yield stated.typed != "true"
    elif key.choices:
        yield from (str(each) for each in key.choices if each.casefold() != stated.typed.casefold())
    elif stated.quantity and key.form is Form.COUNT:
        yield from (round(stated.quantity.value) + step for step in (1, -1, -round(stated.quantity.value)))
    elif stated.quantity:
        value = stated.quantity.value
        others = [value * factor for factor in (0.95, 1.05, 0.5, 2, 0.1, 10)] if value else (0.01, 1.0)
        yield from (_typed(Quantity(each, stated.quantity.kind), key) for each in others)
