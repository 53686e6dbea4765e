"""Restrictions of speed and load with a cylinder misfiring.

The two cylinders' first orders cancel in normal firing. With one dead, the other's acts alone, at up to rated load.
"""

import math

import numpy as np
import pytest

from scantling.core.results.restrictions import NO_SPEED_LEFT, barred_speeds
from tests.condition_models import (
    COUPLING,
    OMEGA,
    PAIR,
    SHIP,
    SWEPT,
    between,
    checked,
    conditions,
    diesel,
    indicated,
    on,
    pair,
    plant,
    ship,
)
from tests.harness import finding

SOFT, S, RATED = 2e4 * (1 + 0.1j), between(0.4, 1.05), 280e3 / OMEGA
LINE = diesel({1: 4}), on(COUPLING, stiffness="20 kN*m/rad"), {"engine.lowest_speed": "240 rpm"}
SET = diesel({1: 4}), on(COUPLING, stiffness="20 kN*m/rad"), {"torsion.masses.load.poles": 10}
GOVERNED = between(0.95, 1.1)


def misfiring(torque, shares):
    working = indicated(torque, shares)
    return {"motor": SWEPT * 4e5 * np.minimum(2 * working, np.maximum(working, 1))}


def assert_bars(found, over, to_the_top=False):
    """The range covers the speeds that are `over`, and the tachometer's 1 %; and not 1 % more."""
    ((low, high),) = barred_speeds(found.restrictions)
    assert (found.status, over.min() - 0.02 < low / 10 <= over.min() - 0.01) == ("pass", True)
    assert math.isinf(high) if to_the_top else over.max() + 0.01 <= high / 10 < over.max() + 0.02


CARRIED, HEAT = (measure(0, OMEGA * S, misfiring(S**2, S)) for measure in (pair(SOFT).carried, pair(SOFT).heat))


@pytest.mark.parametrize(
    ("rule", "key", "unit", "values", "to_the_top"),
    [
        ("heat", "permitted_heat", "W", HEAT, False),
        ("vibratory-torque", "permitted_torque", "N*m", CARRIED, True),
        ("greatest-torque", "greatest_torque", "N*m", CARRIED + RATED * S**2, True),
        ("stress", "permitted_stress", "Pa", CARRIED / math.hypot(1, 0.1) / (math.pi * 0.1**3 / 16), True),
    ],
    ids=lambda value: value if isinstance(value, str) and "_" in value else "",
)
def test_the_speeds_over_a_maker_s_limit_are_barred(rule, key, unit, values, to_the_top):
    def found(share):
        model = plant(PAIR, *LINE, on(COUPLING, diameter="100 mm", **{key: f"{share * values.max()} {unit}"}))
        return finding(model, f"maker-limits/{rule}", aspect="misfiring")

    assert (found(1.005).status, found(1.005).restrictions) == ("pass", ())
    assert_bars(found(0.7), S[values > 0.7 * values.max()], to_the_top)


def test_it_fails_if_no_speed_is_left():
    model = plant(PAIR, *LINE, on(COUPLING, permitted_torque=f"{0.99 * CARRIED[0]} N*m"))
    found = finding(model, "maker-limits/vibratory-torque", aspect="misfiring")
    assert (found.status, found.restrictions) == ("fail", (NO_SPEED_LEFT,))


def test_a_finding_carries_the_restrictions_of_every_case_and_names_its_condition():
    warm, limit = pair(0.8 * SOFT).heat(0, OMEGA * S, misfiring(S**2, S)), 0.2 * HEAT.max()
    keys = on(COUPLING, permitted_heat=f"{limit} W", variants=[{"name": "warm", "stiffness_factor": 0.8}])
    found = finding(plant(PAIR, *LINE, keys, conditions({"name": "ahead"})), "maker-limits/heat", aspect="misfiring")
    assert_bars(found, S[np.maximum(HEAT, warm) > limit])
    assert [str(each).partition(":")[0] for each in found.restrictions] == ["ahead"]


def test_the_speeds_at_which_a_gear_is_overloaded_are_barred():
    """The mesh carries the tail's torque, and what accelerates the wheel."""
    changes = (
        diesel({1: 2}),
        on(COUPLING, stiffness="25 kN*m/rad"),
        {"engine.lowest_speed": "240 rpm", "torsion.blade_torques": ["0 %"]},
    )
    dense = ship(3 * RATED * S**2, S)
    dense = dense._replace(springs=[("motor", "hub", 2.5e4 * (1 + 0.1j)), *dense.springs[1:]])
    angles = dense.angles(OMEGA * S, {"motor": misfiring(S**2, S)["motor"] / 2})
    mesh = np.abs(6e5 * (angles["wheel"] - angles["screw"]) - 15 * (OMEGA * S) ** 2 * angles["wheel"])
    found = finding(plant(SHIP, *changes), "bv-torsion/gear-misfiring", aspect="torque")
    assert_bars(found, S[mesh > 0.3 * 3 * RATED])


def peak_at(load):
    return pair(SOFT).carried(0, OMEGA * GOVERNED, misfiring(load, GOVERNED)).max()


@pytest.mark.parametrize(
    ("limit", "status", "said"),
    [
        (1.002 * peak_at(1), "pass", []),
        (1.002 * peak_at(0.2), "pass", ["1: With a cylinder misfiring, do not load the generator above 20 %."]),
        (0.998 * peak_at(0.2), "pass", ["1: With a cylinder misfiring, do not load the generator above 10 %."]),
        (0.998 * peak_at(0.1), "fail", [f"1: {NO_SPEED_LEFT}"]),
    ],
)
def test_at_constant_speed_the_load_is_restricted_to_the_highest_that_passes(limit, status, said):
    changes = on(COUPLING, permitted_torque=f"{limit} N*m"), conditions({"loads": ["100 %", "20 %", "10 %", "0 %"]})
    found = finding(plant(PAIR, *SET, *changes), "maker-limits/vibratory-torque", aspect="misfiring")
    assert (found.status, list(map(str, found.restrictions))) == (status, said)


def test_a_set_can_keep_away_from_any_speed_but_its_rated_one():
    """The heat falls as the speed rises."""

    def restrictions(share):
        at = np.array([share])
        (limit,) = pair(SOFT).heat(0, OMEGA * at, misfiring(1, at))
        changes = on(COUPLING, permitted_heat=f"{limit} W"), conditions({"loads": ["100 %", "20 %", "0 %"]})
        return finding(plant(PAIR, *SET, *changes), "maker-limits/heat", aspect="misfiring").restrictions

    ((low, high),) = barred_speeds(restrictions(0.96))
    assert low < 9.5 < 9.6 < high < 10
    assert list(map(str, restrictions(1.001))) == [
        "1: With a cylinder misfiring, do not load the generator above 20 %."
    ]


def test_a_rotor_s_torque_with_a_cylinder_misfiring():
    torques = 30 * (OMEGA * GOVERNED) ** 2 * np.abs(pair(SOFT).angles(OMEGA * GOVERNED, misfiring(1, GOVERNED))["load"])

    def status_and_restrictions(limit):
        power = OMEGA * limit / 2.5
        # A take-off keeps the engine at its full load, whatever the rotor's.
        rest = {"torsion.masses.motor.power": f"{280e3 - power} W", "torsion.masses.load.power": f"{power} W"}
        found = finding(
            plant(PAIR, *SET, rest, conditions({"loads": ["100 %"]})), "bv-torsion/generator-torque", aspect="misfiring"
        )
        return found.status, bool(found.restrictions)

    assert status_and_restrictions(1.002 * torques.max()) == ("pass", False)
    assert status_and_restrictions(0.998 * torques.max())[1]
    assert status_and_restrictions(0.998 * torques.min()) == ("fail", True)


def test_a_limit_that_is_broken_in_normal_firing_restricts_no_load():
    changes = diesel({2: 4}), {"torsion.masses.load.poles": 10}, conditions({"loads": ["100 %", "20 %", "10 %"]})
    peak = pair().carried(0, 2 * OMEGA * GOVERNED, {"motor": 2 * SWEPT * 4e5 * indicated(1, GOVERNED)}).max()
    model = plant(PAIR, *changes, on(COUPLING, permitted_torque=f"{0.99 * peak} N*m"))
    assert finding(model, "maker-limits/vibratory-torque", aspect="None").status == "fail"
    assert checked(model, "maker-limits").verdict == "non-compliant"


@pytest.mark.parametrize(
    "states",
    [
        {"variants": [{"name": "cold", "stiffness_factor": 1.24}]},
        {"stiffness": "124 kN*m/rad", "stiffness_tolerance": "19 %"},
        {"stiffness": "170 kN*m/rad", "variants": [{"name": "warm", "stiffness": "100 kN*m/rad"}]},
    ],
)
@pytest.mark.parametrize("margin", [0.99, 1.01])
def test_a_peak_that_lies_between_two_cases(states, margin):
    """Only a stiffness near 112 kN·m/rad resonates within the running speeds."""
    speeds, light = between(450 / 600, 1.05 * 452 / 600), 1 + 0.03j
    peak = max(
        pair(k * light).carried(0, 2 * OMEGA * speeds, {"motor": 1000}).max() for k in np.linspace(1e5, 1.3e5, 61)
    )
    changes = on(COUPLING, loss_factor=0.03, permitted_torque=f"{margin * peak} N*m", **states)
    model = plant(PAIR, changes, conditions({"lowest_speed": "450 rpm", "highest_speed": "452 rpm"}))
    assert finding(model, "maker-limits/vibratory-torque").status == ("pass" if margin > 1 else "fail")
