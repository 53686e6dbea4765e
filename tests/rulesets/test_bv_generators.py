"""A generator's rotor and shaft on both sides of each limit. The response is linear, so the excitation is scaled."""

import math

import numpy as np
import pytest

from tests.condition_models import (
    ALTERNATOR,
    COUPLING,
    OMEGA,
    PAIR,
    RATED_TORQUE,
    SHIP,
    between,
    checked,
    close,
    conditions,
    on,
    pair,
    plant,
)
from tests.dense_torsion import Dense
from tests.harness import finding, findings

SET = {"torsion.masses.load.poles": 10}
GOVERNED, PASSING = between(0.95, 1.1), between(0.01, 0.95 - 1e-9)
GEARED = {
    "torsion.masses": [
        {"name": "pinion", "inertia": "0.5 kg*m^2"},
        {"name": "rotor", "inertia": "4 kg*m^2", "poles": 4, "power": "800 kW"},
    ],
    "torsion.springs": [
        {"name": "drive", "between": ["pinion", "rotor"], "stiffness": "90 kN*m/rad", "loss_factor": 0.05}
    ],
    "torsion.gears": [{"between": ["load", "pinion"], "ratio": 0.4}],
}
BEHIND_A_GEAR = Dense(
    {"motor": 20, "load": 30, "pinion": 0.5, "rotor": 4},
    [*pair().springs, ("pinion", "rotor", 9e4 * (1 + 0.05j))],
    [("load", "pinion", 0.4)],
)
MODAL, STIFF = {"torsion.modal_damping": 0.04}, on(COUPLING, stiffness="200 kN*m/rad")
# The changes, the dense plant, and the rotor with its pairs of poles and its torque at full load.
SETS = {
    "passing a resonance": ([SET], pair(), "load", 5, RATED_TORQUE),
    "running at one": ([SET, STIFF], pair(2e5 * (1 + 0.1j)), "load", 5, RATED_TORQUE),
    "modal damping": ([SET, STIFF, MODAL], pair(2e5 * (1 + 0.1j), modal_damping=0.04), "load", 5, RATED_TORQUE),
    "geared": ([GEARED], BEHIND_A_GEAR, "rotor", 2, 0.8 * 0.4 * RATED_TORQUE),
    "geared, modal": (
        [GEARED, MODAL],
        BEHIND_A_GEAR._replace(modal_damping=0.04),
        "rotor",
        2,
        0.8 * 0.4 * RATED_TORQUE,
    ),
}
SHAFT = {
    "shafts": [
        {
            "name": "rotor shaft",
            "role": "intermediate",
            "built_in": True,
            "diameter": "150 mm",
            "tensile_strength": "560 MPa",
        }
    ],
    f"{COUPLING}.shaft": "rotor shaft",
}
STEADY = 0.9 * (560 + 160) / 18 * (0.35 + 0.93 * 150**-0.2) * 1e6
MODULUS = math.pi * 0.15**3 / 16


def shaken(amplitude, *changes):
    """At full load alone, since the load changes nothing here."""
    return plant(
        PAIR, conditions({"loads": ["100 %"]}), *changes, {"torsion.excitations[1].amplitude": f"{amplitude} N*m"}
    )


def on_both_sides(rule, utilisation_of_one, *changes):
    return [finding(shaken(by / utilisation_of_one, *changes), f"bv-torsion/{rule}") for by in (0.998, 1.002)]


def angle(dense, rotor, shares):
    return np.abs(dense.angles(2 * OMEGA * shares, {"motor": 1})[rotor])


@pytest.mark.parametrize("name", SETS)
def test_swing(name):
    changes, dense, rotor, pairs, _ = SETS[name]
    found = on_both_sides("generator-swing", pairs * angle(dense, rotor, GOVERNED).max() / math.radians(2.5), *changes)
    assert [each.status for each in found] == ["pass", "fail"]


@pytest.mark.parametrize("name", SETS)
def test_inertia_torque(name):
    changes, dense, rotor, _, full_load = SETS[name]
    worst = max(
        (dense.inertias[rotor] * (2 * OMEGA * shares) ** 2 * angle(dense, rotor, shares)).max() / (factor * full_load)
        for shares, factor in ((GOVERNED, 2.5), (PASSING, 6))
    )
    assert [each.status for each in on_both_sides("generator-torque", worst, *changes)] == ["pass", "fail"]


def test_the_limit_of_the_inertia_torque_is_that_of_full_load_at_every_load():
    found = finding(plant(PAIR, SET, STIFF, conditions({"loads": ["110 %", "0 %"]})), "bv-torsion/generator-torque")
    assert found.limit.value == close(2.5 * RATED_TORQUE)


def test_a_shaft_generator_that_runs_at_lower_speeds_is_held_to_the_steady_limit_there():
    """The excitation resonates near 0.7 of rated speed."""
    shake = {"torsion.excitations": [{"at": "rotor", "order": 2, "amplitude": "300 N*m"}]}
    listed = conditions(*({"open": ["clutch"], "lowest_speed": f"{n} rpm", "loads": ["100 %"]} for n in (300, 570)))
    found = findings(plant(SHIP, ALTERNATOR, shake, listed), "bv-torsion/generator-torque")
    assert [each.limit.value for each in found] == close([2.5 * 0.2 * RATED_TORQUE, 6 * 0.2 * RATED_TORQUE])


def stress(stiffness, shares):
    return stiffness * pair(stiffness * (1 + 0.1j)).twist(0, 2 * OMEGA * shares, {"motor": 1}).max() / MODULUS


@pytest.mark.parametrize("stiffness", [2e5, 2.25e5], ids=["at 1.03", "at 1.09"])
def test_the_shaft_in_continuous_running(stiffness):
    changes = SET, SHAFT, on(COUPLING, stiffness=f"{stiffness} N*m/rad")
    found = on_both_sides("shaft", stress(stiffness, GOVERNED) / STEADY, *changes)
    assert [each.status for each in found] == ["pass", "fail"]


def test_the_shaft_in_passing():
    found = on_both_sides(
        "shaft", stress(3e4, PASSING) / (5.4 * STEADY), SET, SHAFT, on(COUPLING, stiffness="30 kN*m/rad")
    )
    assert [each.status for each in found] == ["pass", "fail"]


@pytest.mark.parametrize(("critical", "status"), [(0.85, "pass"), (0.93, "fail")])
def test_a_set_may_have_a_range_barred_below_095(critical, status):
    """The band round a critical speed reaches (18 − λ)/16 times it: 0.91 and 0.99."""
    stiffness = 12 * (2 * OMEGA * critical) ** 2
    changes = SET, SHAFT, on(COUPLING, stiffness=f"{stiffness} N*m/rad"), {"engine.lowest_speed": "240 rpm"}
    model = shaken(1.05 * STEADY / stress(stiffness, PASSING), *changes)
    assert finding(model, "bv-torsion/barred-range").status == status


def test_a_generator_s_own_shaft_raises_no_warning():
    assert [
        each.key for each in checked(plant(PAIR, SET, SHAFT), "bv-torsion").warnings if "built_in" in each.key
    ] == []


def test_a_wheel_behind_an_open_clutch_is_not_held_to_hammering():
    shake = {"torsion.excitations": [{"at": "motor", "order": 2, "amplitude": "10 N*m"}]}
    listed = conditions({"loads": ["100 %"]}, {"open": ["tail"], "loads": ["100 %"]})
    model = plant(SHIP, ALTERNATOR, shake, listed)
    assert [(each.condition, each.status) for each in findings(model, "bv-torsion/gear-hammering")] == [("1", "pass")]
    assert [each.condition for each in findings(model, "bv-torsion/gear-torque")] == ["1", "2"]


def test_a_condition_s_own_speeds_are_run_at_and_not_passed():
    """The resonance at 0.73 of rated speed is passed in one condition, and run at in the other."""
    model = plant(PAIR, SET, conditions({}, {"highest_speed": "450 rpm"}))
    limits = {each.condition: each.limit.value for each in findings(model, "bv-torsion/generator-torque")}
    assert limits == close({"1": 6 * RATED_TORQUE, "2": 2.5 * RATED_TORQUE})


def test_gears_may_not_hammer_in_a_condition_that_stays_slow():
    shaken = {"torsion.excitations": [{"at": "motor", "order": 2, "amplitude": "5 kN*m"}]}
    model = plant(SHIP, shaken, conditions({"lowest_speed": "100 rpm", "highest_speed": "160 rpm"}))
    assert finding(model, "bv-torsion/gear-hammering").status == "fail"
