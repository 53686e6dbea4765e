"""Each of a maker's limits and factors on both sides, with the peaks of the dense solver."""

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
    close,
    conditions,
    on,
    pair,
    plant,
    ship,
)
from tests.harness import finding, findings

S = between(0.4, 1.05)
W, SHAKE, RUNNING = 2 * OMEGA * S, {"motor": 1000}, {"engine.lowest_speed": "240 rpm"}
CARRIED, HEAT, ANGLE = pair().carried(0, W, SHAKE), pair().heat(0, W, SHAKE), np.abs(pair().angles(W, SHAKE)["motor"])
WHOLE = CARRIED + RATED_TORQUE * S**2
STRESS = 1e5 * pair().twist(0, W, SHAKE) / (math.pi * (0.1**4 - 0.04**4) / 16 / 0.1)
TABLE = [{"frequency": "5 Hz", "torque_factor": 1}, {"frequency": "20 Hz", "torque_factor": 1.6}]
SHORT_TABLE = [{"frequency": "2 Hz", "torque_factor": 1}, {"frequency": "6 Hz", "torque_factor": 1.3}]
RULES = {
    "rated_torque": ("mean-torque", "N*m"),
    "greatest_torque": ("greatest-torque", "N*m"),
    "permitted_torque": ("vibratory-torque", "N*m"),
    "permitted_heat": ("heat", "W"),
    "permitted_stress": ("stress", "Pa"),
    "permitted_amplitude": ("motion", "rad"),
    "permitted_order_amplitude": ("motion", "rad"),
    "permitted_acceleration": ("motion", "rad/s^2"),
}


def assert_just_holds(part, key, needed, *changes, source=PAIR):
    rule, unit = RULES[key]
    models = (plant(source, *changes, {f"{part}.{key}": f"{by * needed} {unit}"}) for by in (1.002, 0.998))
    found = [finding(model, f"maker-limits/{rule}") for model in models]
    assert [each.status for each in found] == ["pass", "fail"]
    return found[1]


@pytest.mark.parametrize(
    ("key", "factors", "needed"),
    [
        ("rated_torque", {}, RATED_TORQUE),
        ("rated_torque", {"temperature_factor": 1.25}, 1.25 * RATED_TORQUE),
        ("rated_torque", {"heat_factor": 2, "reference_frequency": "5 Hz"}, RATED_TORQUE),
        ("greatest_torque", {}, WHOLE),
        ("greatest_torque", {"temperature_factor": 1.25}, 1.25 * WHOLE),
        ("permitted_torque", {}, CARRIED),
        ("permitted_torque", {"temperature_factor": 1.25, "heat_factor": 2}, 1.25 * CARRIED),
        ("permitted_torque", {"reference_frequency": "10 Hz"}, CARRIED * np.sqrt(np.maximum(2 * S, 1))),
        ("permitted_torque", {"reference_frequency": "50 Hz"}, CARRIED),
        ("permitted_torque", {"by_frequency": TABLE}, CARRIED * np.interp(20 * S, (5, 20), (1, 1.6))),
        ("permitted_torque", {"by_frequency": SHORT_TABLE}, CARRIED * 1.3 * np.sqrt(20 * S / 6)),
        ("permitted_heat", {"reference_frequency": "5 Hz"}, HEAT),
        ("permitted_heat", {"temperature_factor": 1.25}, 1.25 * HEAT),
        ("permitted_heat", {"temperature_factor": 1.25, "heat_factor": 2}, 2 * HEAT),
        ("permitted_stress", {"diameter": "100 mm", "bore": "40 mm"}, STRESS),
    ],
)
def test_a_spring_s_limit(key, factors, needed):
    assert_just_holds(COUPLING, key, np.max(needed), RUNNING, on(COUPLING, **factors))


@pytest.mark.parametrize(
    ("key", "needed"),
    [("permitted_amplitude", ANGLE), ("permitted_order_amplitude", ANGLE), ("permitted_acceleration", ANGLE * W**2)],
)
def test_a_mass_s_limit(key, needed):
    assert_just_holds("torsion.masses.motor", key, needed.max(), RUNNING)


def test_the_amplitude_is_of_all_orders_together_or_of_the_strongest():
    both = {"torsion.excitations": [{"at": "motor", "order": n, "amplitude": "1 kN*m"} for n in (1, 2)]}
    orders = np.array([pair().angles(n * W / 2, SHAKE)["motor"] for n in (1, 2)])
    together = np.ptp((orders.T @ np.exp(1j * np.outer((1, 2), np.linspace(0, math.tau, 360)))).real, axis=1) / 2
    assert together.max() > 1.02 * np.abs(orders).max()
    assert_just_holds("torsion.masses.motor", "permitted_amplitude", together.max(), RUNNING, both)
    assert_just_holds("torsion.masses.motor", "permitted_order_amplitude", np.abs(orders).max(), RUNNING, both)


def test_the_amplitude_behind_a_gear_is_the_mass_s_own():
    torque = 3 * RATED_TORQUE * S**2
    angle = ship(torque, S).angles(4 / 3 * OMEGA * S, {"screw": 0.08 * torque})["screw"]
    assert_just_holds("torsion.masses.screw", "permitted_amplitude", np.abs(angle).max(), source=SHIP)


def test_without_a_lowest_speed_a_large_amplitude_asks_for_one():
    found = finding(plant(PAIR, {"torsion.masses.motor.permitted_amplitude": "3 deg"}), "maker-limits/motion")
    assert (found.status, found.missing) == ("missing-data", ("engine.lowest_speed",))


def test_the_greatest_torque_counts_a_resonance_that_a_start_passes():
    """It lies at 0.23 of rated speed, below the running speeds."""
    shares, changes = (
        between(0.15, 0.3),
        {"torsion.excitations[1].amplitude": "4 kN*m", f"{COUPLING}.stiffness": "10 kN*m/rad"},
    )
    whole = pair(1e4 * (1 + 0.1j)).carried(0, 2 * OMEGA * shares, {"motor": 4000}) + RATED_TORQUE * shares**2
    assert whole.max() > 1.3 * RATED_TORQUE
    assert_just_holds(COUPLING, "greatest_torque", whole.max(), RUNNING, changes)


def test_the_worst_case_governs_with_the_factors_and_is_named():
    variants = [{"name": "warm", "stiffness_factor": 0.7, "damping_factor": 0.5}]
    keys = on(
        COUPLING, variants=variants, stiffness_tolerance="10 %", temperature_factor=1.2, reference_frequency="5 Hz"
    )
    worst = 1.2 * pair(0.77e5 * (1 + 0.05j)).carried(0, W, SHAKE) * np.sqrt(4 * S)
    found = assert_just_holds(COUPLING, "permitted_torque", worst.max(), RUNNING, keys)
    assert "warm, coupling at its stiffest" in str(found.case)


def test_a_tolerance_does_not_step_over_a_resonance():
    """The mode is just above the range as typed, and enters it at the least stiffness."""
    keys = on(COUPLING, stiffness="230 kN*m/rad", stiffness_tolerance="15 %")
    assert_just_holds(
        COUPLING, "permitted_torque", pair(0.85 * 2.3e5 * (1 + 0.1j)).carried(0, W, SHAKE).max(), RUNNING, keys
    )


def test_each_condition_is_judged_over_its_own_speeds():
    listed = conditions({"highest_speed": "360 rpm"}, {"lowest_speed": "540 rpm"})
    found = findings(
        plant(PAIR, RUNNING, on(COUPLING, permitted_torque="2 kN*m"), listed), "maker-limits/vibratory-torque"
    )
    assert [(each.condition, each.status) for each in found] == [("1", "fail"), ("2", "pass")]
    assert [each.actual.value for each in found] == close(pair().carried(0, 2 * OMEGA * np.array([0.63, 0.9]), SHAKE))


@pytest.mark.parametrize("key", ["rated_torque", "greatest_torque"])
def test_a_coupling_with_another_torque_needs_its_permitted_one(key):
    found = finding(plant(PAIR, on(COUPLING, **{key: "30 kN*m"})), "maker-limits/vibratory-torque")
    assert (found.status, found.missing) == ("missing-data", (f"{COUPLING}.permitted_torque",))


PUMP = {**ALTERNATOR, "torsion.masses": [{"name": "rotor", "inertia": "6 kg*m^2", "power": "200 kW"}]}


@pytest.mark.parametrize(
    ("changes", "spring", "share"),
    [
        ([{"torsion.masses.screw.power": "920 kW"}], "coupling", 1),
        ([PUMP], "clutch", 1),
        ([PUMP, {"torsion.masses.screw.power": "800 kW"}], "clutch", 0.8),
        ([PUMP, conditions({"loads": ["110 %", "100 %"]})], "drive", 0.22),
    ],
    ids=["losses", "a pump switched off", "a propeller that takes no more", "a pump's loads"],
)
def test_the_mean_torque_is_the_most_that_can_reach_the_coupling(changes, spring, share):
    model = plant(SHIP, *changes, {f"torsion.springs.{spring}.rated_torque": "20 kN*m"})
    assert finding(model, "maker-limits/mean-torque").actual.value == close(share * RATED_TORQUE)
