"""The test kit: run one rule on a model, assert what it found, and check a whole ruleset."""

import math
import warnings
from collections.abc import Iterable, Mapping, ValuesView
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from scantling.core.keys.origin import InputFile
from scantling.core.model.model import Model
from scantling.core.readers.editing import with_changes
from scantling.core.readers.model_file import build_model, read_model
from scantling.core.readers.toml_text import parse_toml
from scantling.core.results.findings import Finding, Status
from scantling.core.results.result import Result
from scantling.core.units import read_quantity
from scantling.plugins.conformance import named, nonconformities
from scantling.plugins.discovery import Candidate, house_rules, installed
from scantling.plugins.errors import CRASHES
from scantling.plugins.properties import Trials
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.plugins.selection import Selection

__all__ = ["Kit", "assert_finding"]

Design: TypeAlias = Model | PathLike[str] | str
_MEND = (
    "Read each key with given(), and hand an analysis's defaults to computed(assuming=part.defaults(...)). "
    "If leaving a key out describes another design, name it in optional=[...]."
)


class Kit:
    """The installed plugins, and the `plugins` under test: modules, or the paths of house-rule files.

    Wherever a method takes a model, it also takes a model's `Path`, or its TOML text.
    """

    def __init__(self, *plugins: object) -> None:
        __tracebackhide__ = True
        tested = [candidate for plugin in plugins for candidate in _candidates(plugin)]
        others = [each for each in installed() if not _loads_one_of(each, plugins)]
        self._registry = Registry.of([*others, *tested])
        for plugin in self._registry.plugins:
            if plugin.fault and plugin.candidate in tested:
                raise AssertionError(f"the plugin {plugin.name} could not be loaded: {plugin.fault}")

    def model(self, model: Design, changes: Mapping[str, object] | None = None) -> Model:
        """The model with `changes`, like `{"shafts.tail.diameter": "390 mm"}`. A change to None removes the key."""
        vocabulary = self._registry.vocabulary
        if isinstance(model, str) and ("=" in model or "\n" in model):
            file = InputFile("model.toml", Path("model.toml").absolute(), model.encode())
            return build_model(_changed(parse_toml(file), changes or {}), file, vocabulary)
        if not isinstance(model, Model):
            model = read_model(Path(model), vocabulary)
        if not changes:
            return model
        return build_model(_changed(model.origin.document, changes), model.origin.files[0], vocabulary)

    def check(self, ruleset: str, model: Design) -> Result:
        """The whole result of one ruleset, with its exhibits."""
        return run(self.model(model), self._registry, [ruleset])

    def findings(self, rule: str, model: Design) -> list[Finding]:
        """What one rule finds, as in a real run: the ruleset's scope and the model's waivers count."""
        name = self._registry.rule(rule).name
        result = run(
            self.model(model), self._registry, [name.partition("/")[0]], selection=Selection(name), exhibits=False
        )
        return [finding for finding in result.findings if finding.rule == name]

    def finding(
        self,
        rule: str,
        model: Design,
        *,
        subject: str | None = None,
        aspect: str | None = None,
        condition: str | None = None,
    ) -> Finding:
        """The rule's one finding; or the one on this `subject`, with this `aspect` and `condition` ("" for none)."""
        __tracebackhide__ = True
        found = self.findings(rule, model)
        meant = [each for each in found if subject in (None, each.subject) and aspect in (None, str(each.aspect or ""))]
        meant = [each for each in meant if condition in (None, each.condition or "")]
        if len(meant) != 1:
            keys = "subject=, aspect= and condition=" if any(f.condition for f in found) else "subject= and aspect="
            listed = "".join(f"\n  {_summary(each)}" for each in found)
            raise AssertionError(f"{len(meant)} findings match, not one; choose by {keys} from:{listed}")
        return meant[0]

    def assert_conforms(self, ruleset: str, *models: Design, optional: Iterable[str] = ()) -> None:
        """Every finding is cited, repeatable and the same in any units, and none passes without an input it needs.

        `optional` are patterns of the keys whose absence describes another design, such as `shafts.*.keyway`.
        """
        __tracebackhide__ = True
        patterns = [optional] if isinstance(optional, str) else list(optional)
        if problems := list(nonconformities(self._registry, [ruleset], map(self.model, models), patterns)):
            mends = [_MEND] if any(": without " in problem for problem in problems) else []
            raise AssertionError("\n".join(["\n  ".join([f"{ruleset} does not conform:", *problems]), *mends]))

    def assert_accounts(
        self, ruleset: str, *models: Design, sample: int | None = 12, seed: int = 0, ordinary: Iterable[str] = ()
    ) -> None:
        """Each key changes the result or is listed as unused; an estimate typed into its key changes no number; no slip
        of ten, a hundred or a thousand buys an unremarked pass; and no waiver removes a restriction.

        Each is tried on a seeded `sample` of the keys, or with None on all. `ordinary` are patterns of the keys for
        which such a slip gives a value that a real design may have.
        """
        __tracebackhide__ = True
        patterns = [ordinary] if isinstance(ordinary, str) else list(ordinary)
        problems = []
        for model in map(self.model, models):
            trials = Trials(self._registry, [ruleset], model, sample, seed)
            problems += [f"{model.origin.files[0].name}: {each}" for each in trials.breaches(patterns)]
        if problems:
            raise AssertionError("\n  ".join([f"{ruleset} does not account for its inputs:", *problems]))

    def assert_answer_holds(self, model: Design, overrides: Mapping[str, object], result: Result) -> None:
        """What passes in a `Sizing`'s `result` passes when its `overrides` are typed into the model afresh."""
        __tracebackhide__ = True
        trials = Trials(self._registry, [each.name for each in result.rulesets], self.model(model), None, 0)
        if problems := list(trials.unsound_answer(overrides, result)) if overrides else ["there is no answer"]:
            raise AssertionError("\n".join(problems))


def assert_finding(
    finding: Finding,
    status: Status | str,
    *,
    limit: str | float | None = None,
    actual: str | float | None = None,
    utilisation: float | None = None,
    missing: str | None = None,
    rel: float = 1e-3,
) -> None:
    """Assert the status, and whichever of the rest is given. Values are like `"391 mm"`, and agree within `rel`."""
    __tracebackhide__ = True
    wrong = [] if finding.status is Status(status) else [f"status {status}"]
    for name, expected, term in (("limit", limit, finding.limit), ("actual", actual, finding.actual)):
        if expected is None:
            continue
        if (
            term is None
            or term.si is None
            or not math.isclose(term.si, read_quantity(str(expected), term.kind), rel_tol=rel)
        ):
            wrong.append(f"{name} {expected}")
    if utilisation is not None and (
        finding.utilisation is None or not math.isclose(finding.utilisation, utilisation, rel_tol=rel)
    ):
        wrong.append(f"utilisation {utilisation}")
    if missing is not None and missing not in finding.missing:
        wrong.append(f"{missing} missing")
    if wrong:
        raise AssertionError(f"expected {', '.join(wrong)}; found {_summary(finding)}")


def _summary(finding: Finding) -> str:
    terms = {"actual": finding.actual, "limit": finding.limit}
    facts = [
        str(finding.status),
        *(f"{name} {term.quantity}" for name, term in terms.items() if term is not None and term.si is not None),
        *([] if finding.utilisation is None else [f"utilisation {finding.utilisation:.5g}"]),
        *(f"{key} missing" for key in finding.missing),
        *map(str, finding.notes),
    ]
    return f"{named(finding)}: {', '.join(facts)}"


def _changed(document: Mapping[str, object], changes: Mapping[str, object]) -> dict[str, object]:
    """A test that removes a misspelt key would go on to check the whole model."""
    for key, value in changes.items():
        changed = with_changes(document, {key: value})
        if value is None and _values_in(changed) == _values_in(document):
            warnings.warn(f"the model states no {key} to remove: check its spelling", stacklevel=3)
        document = changed
    return dict(document)


def _values_in(held: object) -> int:
    items = held.values() if isinstance(held, Mapping) else held
    return sum(map(_values_in, items)) if isinstance(items, list | ValuesView) else 1


def _candidates(plugin: object) -> Iterable[Candidate]:
    if isinstance(plugin, str | PathLike):
        return house_rules([Path(plugin)])
    return [Candidate(getattr(plugin, "__name__", type(plugin).__name__), lambda: plugin)]


def _loads_one_of(candidate: Candidate, plugins: Iterable[object]) -> bool:
    """A plugin under test may be installed as well, and must not clash with itself."""
    try:
        return any(candidate.load() is plugin for plugin in plugins)
    except CRASHES:
        return False
