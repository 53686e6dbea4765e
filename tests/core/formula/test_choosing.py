"""Tables and conditions. Expected values are by hand, or numpy's."""

import json

import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st

import scantling
from scantling.core.errors import FormulaError, InputError
from scantling.core.formula.dialects import MATHML, TEXT
from scantling.core.formula.notation import condition
from scantling.core.results.result_file import result_from_json
from scantling.core.units import LENGTH, NUMBER, Display
from scantling.plugins import (
    Basis,
    MissingData,
    OutsideScope,
    Result,
    at_most,
    computed,
    conditional,
    constant,
    estimate,
    given,
    holds,
    lookup,
    sqrt,
    tabulated,
    worst_of,
)
from scantling.plugins.testing import Kit
from tests.harness import model_of

LEGS = {"1/2 in": "3/16 in", "3/4 in": "1/4 in"}
SHAFT = 'shafts = [{ name = "line", role = "intermediate" }]'


def t(millimetres):
    return computed("t", millimetres / 1000, "Thickness", kind=LENGTH)


def shown(term, dialect=TEXT):
    return " ".join(condition(term.label.decision, dialect, Display()))


@for_all(st.dictionaries(st.integers(-50, 50), st.integers(-99, 99), min_size=2), st.integers(-600, 600))
def test_a_table_interpolates_as_numpy_does_and_never_extrapolates(rows, tenths):
    rows, x = dict(sorted(rows.items())), computed("x", tenths / 10, "Argument", kind=NUMBER)
    if not min(rows) <= x.value <= max(rows):
        with pytest.raises(OutsideScope):
            lookup("k", rows, "Factor", at=x)
        return
    k = lookup("k", rows, "Factor", at=x)
    assert k.value == pytest.approx(np.interp(x.value, list(rows), list(rows.values())), abs=1e-9)
    low, high = (bound.value for _, bound in k.label.decision.bounds)
    assert low <= x.value <= high
    assert [each for each in rows if low <= each <= high] == [low, high]


@pytest.mark.parametrize(
    ("millimetres", "inches", "said"),
    [
        (1, 3 / 16, "t = 1 mm ≤ 0.5 in"),
        (12.7, 3 / 16, "t = 12.7 mm ≤ 0.5 in"),
        (12.71, 1 / 4, "0.5 in < t = 12.71 mm ≤ 0.75 in"),
        (19.05, 1 / 4, "0.5 in < t = 19.05 mm ≤ 0.75 in"),
        (19.06, 5 / 16, "t = 19.06 mm > 0.75 in"),
    ],
)
def test_a_row_holds_up_to_its_argument(millimetres, inches, said):
    leg = lookup("w", LEGS, "Leg", at=t(millimetres), interpolate=False, over="5/16 in")
    assert (leg.quantity.to("in"), shown(leg)) == (pytest.approx(inches), said)


def test_beyond_the_last_row_is_outside_the_rule():
    with pytest.raises(OutsideScope, match="Leg: the rule gives none at t = 20 mm"):
        lookup("w", LEGS, "Leg", at=t(20), interpolate=False)


@pytest.mark.parametrize(
    ("millimetres", "value", "said"),
    [(9, 1, "t = 9 mm < 10 mm"), (10, 2, "10 mm ≤ t = 10 mm ≤ 20 mm"), (20, 2, "10 mm ≤ t = 20 mm ≤ 20 mm")],
)
def test_the_first_branch_that_holds_is_taken(millimetres, value, said):
    k = conditional("k", [("<", "10 mm", 1), ("<=", "20 mm", 2)], "Factor", on=t(millimetres))
    assert (k.value, shown(k)) == (value, said)
    assert '<mo form="infix"><' not in shown(k, MATHML)


def test_where_no_branch_holds():
    branches = [(">=", "30 mm", lambda: sqrt(t(21) - constant("30 mm")))]
    assert shown(conditional("k", branches, "Factor", on=t(21), otherwise=0)) == "t = 21 mm < 30 mm"
    with pytest.raises(OutsideScope):
        conditional("k", branches, "Factor", on=t(21))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: lookup("k", {"2 mm": 1, "1 mm": 2}, "Factor", at=t(1.5)), "rising"),
        (lambda: lookup("k", {"1 in": 1, "25.4 mm": 2}, "Factor", at=t(25.4)), "rising"),
        (lambda: lookup("k", {"1 mm": 1}, "Factor", at=t(1)), "too few"),
        (lambda: lookup("k", {10: 1, 20: 2}, "Factor", at=t(15)), "cannot compare length and pure number"),
        (lambda: lookup("k", {"1 mm": "1 MPa", "2 mm": 2}, "Factor", at=t(1), interpolate=False), "cannot tabulate"),
        (lambda: lookup("k", {1: 1, 2: 2}, "Factor", at=1.5), "must be a term"),
        (lambda: conditional("k", [("=<", "1 mm", 1)], "Factor", on=t(1)), "needs branches"),
        (lambda: conditional("k", [(">", "1 mm", 2), (">", "2 mm", 1)], "Factor", on=t(3)), "never be taken"),
        (lambda: conditional("k", [("<=", "1 mm", 2), ("<", "1 mm", 1)], "Factor", on=t(3)), "never be taken"),
        (lambda: conditional("k", [("<", "1 mm", "2 MPa")], "Factor", on=t(3), otherwise=2), "cannot choose"),
        (lambda: lookup("k", [(1, 1), (2, 2)], "Factor", at=t(1)), "must be a dict"),
        (lambda: holds(at_most(t(2), t(1)), "It fits."), "return the finding itself"),
        (lambda: worst_of([]), "no case"),
        (lambda: conditional("k", [], "Factor", on=t(1), otherwise=1), "needs branches"),
    ],
)
def test_an_author_s_slip_is_an_error(make, said):
    with pytest.raises(FormulaError, match=said):
        make()


def test_a_missing_argument_names_its_key():
    d = given("d", model_of(SHAFT).shafts[0], "diameter")
    for make in (lambda: lookup("w", LEGS, "Leg", at=d), lambda: conditional("k", [("<", d, 1)], "k", on=t(1))):
        with pytest.raises(MissingData, match=r"shafts\.line\.diameter"):
            make()


HOUSE = """
from scantling.plugins import *
yard = Ruleset("yard", title="Yard", source=Source("Yard", "1"))
@yard.rule("r", each=lambda model: model.shafts, clause="1", basis=Basis.QUOTED)
def r(model, shaft):
    "Rule."
    bound = tabulated("b_0", "5 mm", "Bound", basis=Basis.UNCONFIRMED)
    k = conditional("k", [("<", bound, 1)], "Factor", on=given("b", shaft, "bore"))
    return at_most(k, lookup("m", {"-10 mm": 1, "30 mm": 5}, "Most", at=constant("0 mm") * k))
@hookimpl
def scantling_rulesets():
    return [yard]
"""


@pytest.fixture
def result(tmp_path):
    (tmp_path / "yard.py").write_text(HOUSE)
    return Kit(tmp_path / "yard.py").check("yard", SHAFT)


def test_what_chose_counts_as_the_result_s_own(result):
    (found,) = result.findings
    assert (found.basis, [each.key for each in found.assumptions]) == (Basis.UNCONFIRMED, ["shafts.line.bore"])
    assert {"b", "b_0"} <= {each.label.symbol for each in found.steps}


@pytest.mark.parametrize("kind", ["markdown", "html"])
def test_the_report_shows_it_also_from_a_saved_result(result, kind):
    again = result_from_json(json.loads(scantling.render(result, "json")))
    assert scantling.render(again, kind) == (report := scantling.render(result, kind))
    if kind == "markdown":
        assert "(For b = 0 mm < b_0 = 5 mm)" in report.replace("\\", "").replace("&lt;", "<")
        assert "m = 1 + (5 − 1)" in report.replace("\\", "")


@pytest.mark.parametrize("damage", [{"bounds": []}, {"on": 99}, {"bounds": [["=", 0]]}, None])
def test_a_damaged_decision_is_refused(damage):
    k = conditional("k", [("<", tabulated("b", "5 mm", "Bound"), 1)], "Factor", on=t(1))
    saved = json.loads(scantling.render(Result(project="p", findings=(at_most(k, 2),)), "json"))
    n, step = next((n, each) for n, each in enumerate(saved["steps"]) if "decision" in each)
    step["decision"] |= damage or {"on": n}
    with pytest.raises(InputError, match="damaged"):
        result_from_json(saved)


@pytest.mark.parametrize("formula", [constant("300 mm"), 3 * t(100)])
@pytest.mark.parametrize("key", ["", "shafts.line.diameter"])
def test_an_estimate_in_a_key_s_place_is_listed_once(formula, key):
    guess = estimate("d", formula, "Diameter, by the yard's custom", key=key)
    d = given("d", model_of(SHAFT).shafts[0], "diameter", otherwise=guess)
    assert d.value == pytest.approx(0.3)
    assert [(each.key, str(each.text)) for each in d.assumptions] == [
        ("shafts.line.diameter", "Diameter, by the yard's custom")
    ]
