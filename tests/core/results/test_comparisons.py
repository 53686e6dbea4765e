import pytest

from scantling.core.errors import FormulaError
from scantling.core.formula import computed, constant, given
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.model.ship.engine import Engine
from scantling.core.results.comparisons import at_least, at_most, between, unjudged, worst_of
from scantling.core.units import LENGTH


def mm(value):
    return computed("x", value / 1000, "x", kind=LENGTH)


@pytest.mark.parametrize(
    ("compare", "actual", "limit", "status", "utilisation"),
    [
        (at_least, 125, 100, "pass", 0.8),
        (at_least, 80, 100, "fail", 1.25),
        (at_most, 80, 100, "pass", 0.8),
        (at_most, 125, 100, "fail", 1.25),
        (at_most, 100.0001, 100, "fail", 1.000001),
        (at_most, -5, 100, "pass", 0),
    ],
)
def test_utilisation_is_above_one_when_either_kind_of_limit_is_broken(compare, actual, limit, status, utilisation):
    found = compare(mm(actual), mm(limit))
    assert (found.status, found.utilisation) == (status, pytest.approx(utilisation, rel=1e-9))


@pytest.mark.parametrize("found", [at_least(mm(0), mm(1)), at_least(mm(-1), mm(1)), at_most(mm(1), mm(-1))])
def test_no_capacity_fails(found):
    assert found.status == "fail"
    assert found.utilisation > 1


def test_a_value_on_its_limit_passes_in_any_units():
    for compare in (at_least, at_most):
        found = compare(mm(387.35), constant("15 1/4 in"))
        assert found.status == "pass"
        assert found.utilisation <= 1


@pytest.mark.parametrize(
    ("actual", "status", "limit"), [(9, "fail", 10), (11, "pass", 10), (19, "pass", 20), (21, "fail", 20)]
)
def test_a_range_reports_the_end_that_governs(actual, status, limit):
    found = between(mm(actual), mm(10), mm(20))
    assert (found.status, found.limit.value) == (status, limit / 1000)


@pytest.mark.parametrize("reason", [MissingData("key"), OutsideScope("too far")])
def test_an_unjudged_case_outranks_a_pass_but_not_a_failure(reason):
    assert worst_of([at_most(mm(1), mm(2)), unjudged(reason)]).leaves_open
    worst = worst_of([unjudged(reason), at_most(mm(3), mm(2))])
    assert (worst.status, worst.partial) == ("fail", True)


def test_unlike_dimensions_cannot_be_compared():
    with pytest.raises(FormulaError):
        at_most(mm(1), constant("1 psi"))


@pytest.mark.parametrize(
    ("slip", "mend"),
    [
        (lambda: at_most(0.3, mm(1)), "given"),
        (lambda: at_most(mm(1), "300 mm"), 'constant."300 mm".'),
        (lambda: given("S", Engine(), "strok"), 'did you mean "stroke"'),
    ],
)
def test_a_rule_author_s_slips_name_their_mend(slip, mend):
    with pytest.raises(FormulaError, match=mend):
        slip()
