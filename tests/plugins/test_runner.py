import math
from importlib.metadata import entry_points

import pytest

from scantling.core.units import LENGTH
from scantling.plugins import (
    Basis,
    NotApplicable,
    OutsideScope,
    Ruleset,
    Source,
    at_least,
    computed,
    constant,
    given,
    hookimpl,
    once_per_model,
    tabulated,
)
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from tests.harness import model_of

TWO_SHAFTS = """
shafts = [
    { name = "a", role = "intermediate", diameter = "200 mm" },
    { name = "b", role = "thrust", diameter = "90 mm" },
]
"""


class Plugin:
    def __init__(self, ruleset):
        self.ruleset = ruleset

    @hookimpl
    def scantling_rulesets(self):
        return [self.ruleset]


def checked(check, names=("yard",), applies=True, **options):
    yard = Ruleset("yard", title="Yard", source=Source("Yard standard", "1"), scope="Any.", applies=lambda _: applies)
    check.__doc__ = "Title."
    yard.rule("size", each=lambda model: model.shafts, clause="1", basis=Basis.QUOTED, **options)(check)
    registry = Registry()
    registry.add(Plugin(yard), "yard")
    return run(model_of(TWO_SHAFTS), registry, names)


def statuses(result):
    return [finding.status for finding in result.findings]


def thick_enough(model, shaft):
    return at_least(given("d", shaft, "diameter"), constant("100 mm"))


def raising_on_b(error):
    def check(model, shaft):
        if shaft.name == "b":
            raise error
        return thick_enough(model, shaft)

    return check


def test_a_rule_runs_for_each_part_and_is_cited():
    result = checked(thick_enough)
    assert [(each.rule, each.subject, each.status) for each in result.findings] == [
        ("yard/size", "a", "pass"),
        ("yard/size", "b", "fail"),
    ]
    assert (result.verdict, result.findings[0].citation.clause) == ("non-compliant", "1")


def test_an_advisory_rule_never_fails_and_cannot_show_compliance():
    result = checked(thick_enough, advisory=True)
    assert (statuses(result), result.verdict) == (["pass", "advisory"], "incomplete")
    assert result.advice_only


@pytest.mark.parametrize(
    ("error", "status", "verdict"),
    [
        (ZeroDivisionError(), "error", "incomplete"),
        (OutsideScope("Too thin for the method."), "not-applicable", "incomplete"),
        (NotApplicable("Exempt."), "not-applicable", "compliant"),
    ],
)
def test_one_part_s_trouble_stays_its_own(error, status, verdict):
    result = checked(raising_on_b(error))
    assert (statuses(result), result.verdict) == (["pass", status], verdict)


@pytest.mark.parametrize(
    "check",
    [
        lambda model, shaft: None,
        lambda model, shaft: True,
        lambda model, shaft: [],
        lambda model, shaft: at_least(computed("d", math.nan, "d", kind=LENGTH), constant("1 mm")),
    ],
)
def test_no_finding_and_nan_are_errors(check):
    assert statuses(checked(check)) == ["error", "error"]


def test_a_missing_input_is_named():
    result = checked(lambda model, shaft: at_least(given("l", shaft, "length"), constant("1 m")))
    assert (result.verdict, result.findings[0].missing) == ("incomplete", ("shafts.a.length",))


@pytest.mark.parametrize("names", [("yard",), None])
def test_a_run_that_checks_nothing_is_incomplete(names):
    assert checked(thick_enough, names, applies=False).verdict == "incomplete"


def test_a_finding_is_no_firmer_than_its_weakest_figure():
    least = tabulated("d_0", "50 mm", "Least diameter", basis=Basis.UNCONFIRMED)
    result = checked(lambda model, shaft: at_least(given("d", shaft, "diameter"), least).with_basis(Basis.QUOTED))
    assert result.findings[0].basis == "unconfirmed"


def test_an_analysis_runs_once_a_model():
    calls = []
    analysis = once_per_model(lambda model: calls.append(model) or constant("1 mm"))
    for _ in range(2):
        checked(lambda model, shaft: at_least(given("d", shaft, "diameter"), analysis(model)))
    assert len(calls) == 2


def test_built_in_rulesets_come_only_through_entry_points():
    assert Registry().rulesets == {}
    assert {"lloyds-1935", "steam-practice-1935"} <= {entry.name for entry in entry_points(group="scantling")}
