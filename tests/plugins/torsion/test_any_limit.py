"""A limit may be any function of speed. Expected values are those of two equal masses, in closed form."""

import math

import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

from scantling.plugins import (
    MissingData,
    NotApplicable,
    OutsideScope,
    Status,
    conditional,
    constant,
    given,
    lookup,
    smaller_of,
    sqrt,
)
from scantling.plugins.torsion import Criteria, StressLimits, TorsionalSystem
from tests.torsion_models import resonant

MPA = constant("1 MPa")
PLANT = resonant(50, 40)
SHAFT, SPRING = PLANT.shafts[0], PLANT.torsion.springs[0]
SHARES = np.linspace(0.01, 1.05, 104_001)


def stress(share):
    """In MPa: 40 at half of rated speed, with a loss factor of 0.04."""
    return 40 * 0.04 / np.hypot(1 - (share / 0.5) ** 2, 0.04)


def by_trend(limit):
    return TorsionalSystem(PLANT).stress(SHAFT).against(limit)


def by_criteria(limit):
    (found,) = Criteria("Yard", lambda *_: StressLimits(limit, highest=1.05)).stress(PLANT, SHAFT)
    return found


def rpm(share):
    return share * given("n", PLANT.engine, "speed")


LIMITS = {
    "arithmetic": (lambda x: (50 - 40 * x) * MPA, lambda x: 50 - 40 * x),
    "root": (lambda x: 30 * sqrt(x) * MPA, lambda x: 30 * np.sqrt(x)),
    "in a unit": (lambda x: (rpm(x).in_unit("rpm") / 2).with_unit("MPa"), lambda x: 50 * x),
    "bare number": (lambda x: math.exp(4 * x.value) * MPA, lambda x: np.exp(4 * x)),
    "bare or nothing": (lambda x: (90 - 80 * (x.si or 0)) * MPA, lambda x: 90 - 80 * x),
    "if": (lambda x: 0.5 * MPA if x >= 0.8 else 99 * MPA, lambda x: np.where(x >= 0.8, 0.5, 99)),
    "jump": (
        lambda x: conditional("τ", [("<=", 0.611, "99 MPa")], "Limit", on=x, otherwise="2 MPa"),
        lambda x: np.where(x <= 0.611, 99, 2),
    ),
    "clamped": (
        lambda x: lookup("τ", {0: "90 MPa", 0.7: "1 MPa"}, "Limit", at=smaller_of(x, 0.7)),
        lambda x: np.interp(x, [0, 0.7], [90, 1]),
    ),
}


@pytest.mark.parametrize("judge", [by_trend, by_criteria])
@pytest.mark.parametrize("name", LIMITS)
def test_the_governing_speed_is_found(name, judge):
    limit, by_hand = LIMITS[name]
    assert judge(limit).utilisation == pytest.approx((stress(SHARES) / by_hand(SHARES)).max(), rel=3e-3)


@settings(max_examples=15)
@for_all(st.integers(50, 1000), st.sampled_from([0.99, 1.01]), st.booleans(), st.sampled_from([by_trend, by_criteria]))
def test_a_notch_between_the_speeds_of_the_search_is_not_missed(thousandths, margin, in_rpm, judge):
    at = thousandths / 1000 + 0.0003
    rows = {0: 99, at - 1e-4: 99, at: margin * stress(at), at + 1e-4: 99, 1.05: 99}
    table = {(f"{100 * x} rpm" if in_rpm else x): f"{y} MPa" for x, y in rows.items()}
    found = judge(lambda share: lookup("τ", table, "Limit", at=rpm(share) if in_rpm else share))
    assert found.status is (Status.PASS if margin > 1 else Status.FAIL)
    assert found.utilisation == pytest.approx(1 / margin, rel=1e-6)


@pytest.mark.parametrize("judge", [by_trend, by_criteria])
@pytest.mark.parametrize("ends", [(0.3, 1.05), (0, 0.9)])
def test_a_table_that_does_not_cover_the_speeds_is_outside_the_rule(ends, judge):
    with pytest.raises(OutsideScope):
        judge(lambda share: lookup("τ", dict.fromkeys(ends, "99 MPa"), "Limit", at=share))


def test_a_limit_that_falls_to_nothing_fails():
    assert by_trend(lambda share: (1000 - 1000 * share) * MPA).status is Status.FAIL


def test_a_transient_limit_is_needed_only_where_speeds_are_barred():
    def transient(share):
        return lookup("τ_T", {0: "50 MPa", 0.8: "50 MPa"}, "Limit", at=share)

    criteria = Criteria("Yard", lambda *_: StressLimits(lambda _: 20 * MPA, transient, highest=1.05), ceiling=0.8)
    (found,), (barred,) = criteria.stress(PLANT, SHAFT), criteria.barred_ranges(PLANT)
    assert found.utilisation == pytest.approx(40 / 50, rel=1e-3)
    last = 0.5 * math.sqrt(1 + 0.04 * math.sqrt(3))
    assert barred.actual.quantity.to("rpm") == pytest.approx(100 * last + 1, abs=0.05)


def test_without_a_ceiling_nothing_is_barred():
    criteria = Criteria("Yard", lambda *_: StressLimits(lambda _: 20 * MPA, lambda _: 50 * MPA, highest=1.05))
    assert [each.status for each in criteria.stress(PLANT, SHAFT)] == [Status.FAIL]


def test_a_stretch_of_speeds():
    trend = TorsionalSystem(PLANT).stress(SHAFT)
    assert trend.against(MPA, lowest=0.653, highest=0.9).utilisation == pytest.approx(stress(0.653))
    assert trend.against(MPA, highest=0.417).utilisation == pytest.approx(stress(0.417))
    ends = [50 / 60 * math.sqrt(1 + side * 0.04 * math.sqrt(3)) for side in (-1, 1)]
    assert trend.above(20 * MPA) == [pytest.approx(ends, rel=1e-3)]
    assert max(trend.points()[1]) == pytest.approx(40e6, rel=1e-3)


def test_any_spring_has_a_torque_and_a_heat():
    system, elastic = TorsionalSystem(PLANT), 40e6 * math.pi * 0.4**3 / 16
    assert system.torque(SPRING).against(constant("1 N*m")).actual.value == pytest.approx(
        elastic * math.hypot(1, 0.04), rel=1e-3
    )
    heat = math.tau * 5 * 0.04 * elastic**2 / SPRING.stiffness / 2
    assert system.heat(SPRING).against(constant("1 W")).actual.value == pytest.approx(heat, rel=2e-3)


def test_what_cannot_be_asked():
    with pytest.raises(NotApplicable, match="misfire"):
        TorsionalSystem(PLANT).stress(SHAFT, misfiring=True)
    undamped = resonant(50, 40, {"torsion.springs.s0.loss_factor": None})
    with pytest.raises(MissingData, match="loss_factor"):
        TorsionalSystem(undamped).heat(undamped.torsion.springs[0])
    for slip in (lambda: StressLimits(MPA, highest=1), lambda: StressLimits(abs, highest=0.8)):
        with pytest.raises((TypeError, ValueError), match="rated speed"):
            slip()
    with pytest.raises(ValueError, match="share of rated speed"):
        Criteria("Yard", max, ceiling=80)
