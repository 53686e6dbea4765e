"""Each law of the load: the mean torques, and the propeller's damping and blade torques that follow them."""

import numpy as np
import pytest

from tests.condition_models import (
    ALTERNATOR,
    COUPLING,
    OMEGA,
    PAIR,
    RATED_TORQUE,
    SHARES,
    SHIP,
    SWEPT,
    analysed,
    between,
    close,
    conditions,
    diesel,
    indicated,
    on,
    pair,
    plant,
    ship,
)
from tests.dense_torsion import Dense
from tests.harness import finding, findings

BLADE_RATE = 4 / 3 * OMEGA * SHARES
PITCHED = {"propeller.controllable_pitch": True}
COMBINATOR = [{"speed": f"{n} rpm", "power": f"{p} kW"} for n, p in ((300, 100), (480, 720), (600, 800))]
# A condition, the propeller's torque as a share of the rated one, and the running speeds.
LAWS = {
    "propeller curve": ({}, lambda s: s**2, (0.4, 1)),
    "constant torque": ({"load": "constant-torque"}, lambda s: np.minimum(s / 0.4, 1) ** 2, (0.4, 1)),
    "constant speed": ({"load": "constant-speed"}, lambda s: np.minimum(s / 0.95, 1) ** 2, (0.95, 1)),
    "constant speed, from lower": (
        {"load": "constant-speed", "lowest_speed": "480 rpm"},
        lambda s: np.minimum(s / 0.8, 1) ** 2,
        (0.8, 1),
    ),
    "combinator": (
        {"combinator": COMBINATOR},
        lambda s: np.interp(s, (0.5, 0.8, 1), (0.2, 0.9, 0.8)) * (s / np.clip(s, 0.5, 1)) ** 2,
        (0.5, 1),
    ),
    "zero pitch": ({"pitch": "zero"}, lambda s: 0.15 * s**2, (0.4, 1)),
    "zero pitch, stated": ({"pitch": "zero", "power": "220 kW"}, lambda s: 0.22 * s**2, (0.4, 1)),
    "bollard pull": ({"power": "800 kW", "highest_speed": "480 rpm"}, lambda s: (s / 0.8) ** 2, (0.4, 0.8)),
    "slow running": ({"highest_speed": "480 rpm"}, lambda s: s**2, (0.4, 0.8)),
}


def assert_loaded_by(data, share_of_rated):
    torque = 3 * RATED_TORQUE * share_of_rated
    expected = ship(torque, SHARES).carried(2, BLADE_RATE, {"screw": 0.08 * torque})
    assert data["response"]["torque_nm"]["tail"] == close(expected)


@pytest.mark.parametrize("law", LAWS)
def test_the_propeller_s_damping_and_blade_torques(law):
    condition, curve, _ = LAWS[law]
    assert_loaded_by(analysed(SHIP, PITCHED, conditions(condition))["conditions"]["1"], curve(SHARES))


@pytest.mark.parametrize("law", LAWS)
def test_the_greatest_mean_torque_on_either_side_of_the_gear(law):
    condition, curve, speeds = LAWS[law]
    rated = {f"torsion.springs.{name}.rated_torque": "60 kN*m" for name in ("coupling", "tail")}
    found = findings(plant(SHIP, PITCHED, rated, conditions(condition)), "maker-limits/mean-torque")
    greatest = RATED_TORQUE * curve(between(*speeds)).max()
    assert [each.actual.value for each in found] == close([greatest, 3 * greatest])


def test_a_propeller_at_constant_speed_is_worked_at_part_loads():
    cases = analysed(SHIP, PITCHED, conditions({"load": "constant-speed"}))["conditions"]["1"]["cases"]
    assert list(cases) == ["the propeller at 50 %", "the propeller at 15 %"]
    for case, load in zip(cases.values(), (0.5, 0.15), strict=True):
        assert_loaded_by(case, load * np.minimum(SHARES / 0.95, 1) ** 2)


@pytest.mark.parametrize("law", LAWS)
def test_the_indicated_pressure_follows_the_load_and_the_friction(law):
    """The powers are scaled to this smaller engine. Its order 2 is the sum of both cylinders'."""
    condition, curve, _ = LAWS[law]
    condition = dict(condition)
    if "power" in condition:
        condition["power"] = f"{0.28 * float(condition['power'].split()[0])} kW"
    if "combinator" in condition:
        condition["combinator"] = [{**row, "power": f"{0.28 * float(row['power'][:-3])} kW"} for row in COMBINATOR]
    shares = SHARES[SHARES <= 0.85] if "highest_speed" in condition else SHARES
    changes = diesel({2: 3}), PITCHED, {"engine.lowest_speed": "240 rpm", "torsion.blade_torques": ["0 %"]}
    found = analysed(SHIP, *changes, conditions(condition), shares=shares)["conditions"]["1"]
    shake = {"motor": 2 * SWEPT * 3e5 * indicated(curve(shares), shares)}
    expected = ship(0.84 * RATED_TORQUE * curve(shares), shares).carried(0, 2 * OMEGA * shares, shake)
    assert found["response"]["carried_torque_nm"]["coupling"] == close(expected)


def test_a_generating_set_s_engine_keeps_its_friction_at_no_load():
    shares = np.array([0.95, 1, 1.1])
    data = analysed(PAIR, diesel({2: 3}), {"torsion.masses.load.poles": 10}, shares=shares)
    assert list(data["cases"]) == ["the generator at 50 %", "the generator at 0 %"]
    for case, load in zip((data, *data["cases"].values()), (1, 0.5, 0), strict=True):
        shake = {"motor": 2 * SWEPT * 3e5 * indicated(load, shares)}
        assert case["response"]["carried_torque_nm"]["coupling"] == close(pair().carried(0, 2 * OMEGA * shares, shake))


def test_a_take_off_s_power_is_not_the_propeller_s():
    rated = {f"torsion.springs.{name}.rated_torque": "60 kN*m" for name in ("coupling", "clutch", "drive")}
    listed = conditions({}, {"open": ["drive"]}, {"open": ["clutch"]})
    found = findings(plant(SHIP, ALTERNATOR, rated, listed), "maker-limits/mean-torque")
    assert {(each.condition, each.subject): each.actual.value / RATED_TORQUE for each in found} == pytest.approx(
        {
            ("1", "coupling"): 1,
            ("1", "clutch"): 1,
            ("1", "drive"): 0.2,  # the clutch's, with the generator idle
            ("2", "coupling"): 1,
            ("2", "clutch"): 1,
            ("3", "coupling"): 0.2,
            ("3", "drive"): 0.2,
        }
    )


def twin(**powers):
    return {
        "torsion.masses": [
            {"name": "wheel 2", "inertia": "15 kg*m^2"},
            {"name": "screw 2", "inertia": "150 kg*m^2", "propeller": True, "archer": 30, **powers},
        ],
        "torsion.springs": [{"name": "tail 2", "between": ["wheel 2", "screw 2"], "stiffness": "500 kN*m/rad"}],
        "torsion.gears": [{"name": "mesh 2", "between": ["pinion", "wheel 2"], "ratio": 3}],
    }


@pytest.mark.parametrize(("powers", "second"), [({}, 0.5), ({"power": "300 kW"}, 0.3)])
def test_twin_screws_share_the_power_and_act_at_their_worst_phase(powers, second):
    torques = {
        name: 3 * share * RATED_TORQUE * SHARES**2 for name, share in (("screw", 1 - second), ("screw 2", second))
    }
    single = ship(0, SHARES)
    dense = Dense(
        {**single.inertias, "wheel 2": 15, "screw 2": 150},
        [*single.springs, ("wheel 2", "screw 2", 5e5)],
        [*single.gears, ("pinion", "wheel 2", 3)],
        {name: 30 * torque / (200 * SHARES) for name, torque in torques.items()},
    )
    data = analysed(SHIP, twin(**powers))
    assert data["frequencies_hz"] == close(dense.frequencies())
    for n, spring in ((0, "coupling"), (2, "tail"), (3, "tail 2")):
        expected = sum(dense.carried(n, BLADE_RATE, {name: 0.08 * torque}) for name, torque in torques.items())
        assert data["response"]["carried_torque_nm"][spring] == close(expected)


def test_with_one_screw_declutched_the_other_takes_what_the_driver_gives():
    listed = conditions({"open": ["tail 2"], "highest_speed": "480 rpm"})
    model = plant(SHIP, twin(), on(COUPLING, rated_torque="60 kN*m"), listed)
    assert finding(model, "maker-limits/mean-torque").actual.value == close(0.8**2 * RATED_TORQUE)


def test_zero_pitch_takes_its_share_of_the_power_with_the_take_offs_idle():
    changes = ALTERNATOR, PITCHED, {"torsion.springs.clutch.rated_torque": "60 kN*m"}, conditions({"pitch": "zero"})
    assert finding(plant(SHIP, *changes), "maker-limits/mean-torque").actual.value == close(0.15 * RATED_TORQUE)


@pytest.mark.parametrize(
    ("typed", "condition", "share"),
    [("920 kW", {}, 1), ("880 kW", {}, 0.88), (None, {"power": "920 kW"}, 0.92)],
    ids=["losses", "part load", "a condition's power"],
)
def test_masses_that_take_nine_tenths_of_the_power_need_all(typed, condition, share):
    changes = {"torsion.masses.screw.power": typed}, on(COUPLING, rated_torque="60 kN*m"), conditions(condition)
    assert finding(plant(SHIP, *changes), "maker-limits/mean-torque").actual.value == close(share * RATED_TORQUE)
