"""Unequal engines, motors and unequal cylinders, against the dense solver."""

from itertools import product

import numpy as np
import pytest

from tests.condition_models import (
    ALTERNATOR,
    COUPLING,
    ENGINE,
    OMEGA,
    PAIR,
    RATED_TORQUE,
    SHARES,
    SHIP,
    SWEPT,
    TAIL,
    analysed,
    close,
    conditions,
    diesel,
    gas,
    on,
    pair,
    plant,
    ship,
)
from tests.dense_torsion import Dense
from tests.harness import finding, findings, step_of

W = OMEGA * SHARES


def second_engine(ratio, **keys):
    """One with a smaller bore and harmonics of its own, which turns `ratio` times as fast as the first."""
    engine = {**ENGINE, "bore": "150 mm", "power": f"{150 * ratio} kW", "speed": f"{600 * ratio} rpm", **keys}
    return {
        "torsion.masses": [
            {"name": "idler", "inertia": "1 kg*m^2"},
            {"name": "second", "inertia": "8 kg*m^2", "cylinders": [1, 2], "engine": 2},
        ],
        "torsion.springs": [
            {"name": "link", "between": ["second", "idler"], "stiffness": "50 kN*m/rad", "loss_factor": 0.1}
        ],
        "torsion.gears": [{"between": ["idler", "load"], "ratio": ratio}],
        "torsion.other_engines": [{**engine, "number": 2, "gas": {"harmonics": gas({2: 5})}}],
    }


def with_second(ratio):
    springs = [*pair().springs, ("second", "idler", 5e4 * (1 + 0.1j))]
    return Dense({"motor": 20, "load": 30, "idler": 1, "second": 8}, springs, [("idler", "load", ratio)])


FIRST, SECOND = 2 * SWEPT * 3e5 * SHARES**2, 2 * SWEPT * 0.75**2 * 5e5 * SHARES**2


@pytest.mark.parametrize("ratio", [1, 1.5])
def test_unequal_engines_act_at_their_worst_phase(ratio):
    data, dense = analysed(PAIR, diesel({2: 3}), second_engine(ratio)), with_second(ratio)
    assert data["frequencies_hz"] == close(dense.frequencies())
    for n, spring in enumerate(("coupling", "link")):
        expected = dense.carried(n, 2 * W, {"motor": FIRST}) + dense.carried(n, 2 * ratio * W, {"second": SECOND})
        assert data["response"]["carried_torque_nm"][spring] == close(expected, 0.003)


def test_unequal_engines_with_their_cranks_locked():
    data = analysed(PAIR, diesel({2: 3}), second_engine(1), {"torsion.engine_angles": ["0 deg", "35 deg"]})
    torques = {"motor": FIRST, "second": SECOND * np.exp(-2j * np.radians(35))}
    assert data["response"]["carried_torque_nm"]["link"] == close(with_second(1).carried(1, 2 * W, torques), 0.003)


@pytest.mark.parametrize("referred", [False, True])
def test_with_the_first_engine_declutched_the_speeds_are_the_second_s(referred):
    by = 1.5**2 if referred else 1
    typed = {"torsion.masses.idler.inertia": f"{by} kg*m^2", "torsion.masses.second.inertia": f"{8 * by} kg*m^2"}
    typed |= {"torsion.springs.link.stiffness": f"{50 * by} kN*m/rad", "torsion.referred": referred}
    changes = diesel({2: 3}), second_engine(1.5), typed, conditions({"open": ["coupling"], "keep": "second"})
    data = analysed(PAIR, *changes)["conditions"]["1"]
    dense = Dense(
        {"load": 30, "idler": 1, "second": 8}, [("second", "idler", 5e4 * (1 + 0.1j))], [("idler", "load", 1.5)]
    )
    shares = np.array(data["response"]["speeds_rpm"]) / 900
    expected = dense.carried(0, 3 * OMEGA * shares, {"second": 2 * SWEPT * 0.75**2 * 5e5 * shares**2})
    assert data["frequencies_hz"] == close(dense.frequencies())
    assert data["response"]["carried_torque_nm"]["link"] == close(expected, 0.003)


def test_engines_share_the_load_as_their_ratings():
    rated = {f"torsion.springs.{name}.rated_torque": "9 kN*m" for name in ("coupling", "link")}
    model = plant(PAIR, diesel({2: 3}), second_engine(1.5), rated, {"torsion.masses.load.power": "505 kW"})
    assert [each.actual.value for each in findings(model, "maker-limits/mean-torque")] == close(
        [280e3 / OMEGA, 150e3 / OMEGA]
    )


def test_ripple_is_a_multiple_of_the_electrical_frequency_and_as_great_at_every_speed():
    ripple = [{"harmonic": 1, "torque": "2 %"}, {"harmonic": 6, "torque": "1 %"}]
    data = analysed(PAIR, {"torsion.excitations": None}, on("torsion.masses.motor", poles=4, ripple=ripple))
    expected = sum(pair().carried(0, n * W, {"motor": share * RATED_TORQUE}) for n, share in ((2, 0.02), (12, 0.01)))
    assert data["response"]["carried_torque_nm"]["coupling"] == close(expected)


def test_the_ripple_of_a_further_motor_behind_a_gear():
    motor = {"name": "second", "inertia": "8 kg*m^2", "supplies": "300 kW", "poles": 4}
    changes = second_engine(1.5)
    changes["torsion.masses"][1] = {**motor, "ripple": [{"harmonic": 1, "torque": "3 %"}]}
    data = analysed(PAIR, changes, {"torsion.excitations": None, "torsion.other_engines": None})
    expected = with_second(1.5).carried(1, 3 * W, {"second": 0.03 * 300e3 / (1.5 * OMEGA)})
    assert data["response"]["carried_torque_nm"]["link"] == close(expected)


def test_a_shaft_machine_always_shakes_the_plant_and_adds_its_power_while_motoring():
    ripple = {"torsion.masses.rotor.ripple": [{"harmonic": 1, "torque": "3 %"}]}
    found = analysed(SHIP, ALTERNATOR, ripple, conditions({}, {"motoring": ["rotor"]}))["conditions"]
    for data, power in zip(found.values(), (0.8, 1.2), strict=True):
        torque = 3 * power * RATED_TORQUE * SHARES**2
        line = ship(torque, SHARES)
        dense = line._replace(
            inertias={**line.inertias, "rotor": 6}, springs=[*line.springs, ("hub", "rotor", 8e4 * (1 + 0.1j))]
        )
        expected = dense.carried(3, 4 / 3 * W, {"screw": 0.08 * torque})
        expected += dense.carried(3, 5 * W, {"rotor": 0.03 * 0.2 * RATED_TORQUE})
        assert data["response"]["carried_torque_nm"]["drive"] == close(expected)


def test_the_rule_diameter_is_for_the_most_power_of_any_condition():
    def power(*listed):
        return step_of(finding(plant(SHIP, ALTERNATOR, TAIL, conditions(*listed)), "iacs-m68/diameter"), "P").value

    assert [power({}), power({}, {"motoring": ["rotor"]})] == close([1e6, 1.2e6])


def test_a_shaft_machine_that_takes_the_ship_home():
    """The propeller keeps to its own curve, of 1,000 kW, at 0.4 of rated speed; and to the motor's torque at 0.8."""
    home = {"open": ["coupling"], "motoring": ["rotor"], "lowest_speed": "120 rpm"}
    listed = conditions({**home, "highest_speed": "240 rpm"}, {**home, "highest_speed": "480 rpm"})
    found = findings(
        plant(SHIP, ALTERNATOR, {"torsion.springs.drive.rated_torque": "9 kN*m"}, listed), "maker-limits/mean-torque"
    )
    assert [each.actual.value / RATED_TORQUE for each in found] == close([0.4**2, 0.2])


def test_no_set_of_unequal_cylinders_exceeds_the_allowance():
    """Four cylinders on two masses, with three orders, against every choice of signs."""
    bars, lags, places = {1: 6, 2: 4, 3: 2}, np.radians([0, 180, 90, 270]), ("motor", "motor", "aft", "aft")
    changes = {
        "torsion.masses": [{"name": "aft", "inertia": "5 kg*m^2", "cylinders": [3, 4]}],
        "torsion.springs": [
            {"name": "crank", "between": ["aft", "motor"], "stiffness": "60 kN*m/rad", "loss_factor": 0.05}
        ],
        "engine.firing_order": [1, 3, 2, 4],
        "engine.power": "560 kW",
        f"{COUPLING}.permitted_heat": "1 kW",
    }
    found = analysed(PAIR, diesel(bars), changes, {"torsion.cylinder_imbalance": "10 %"})["response"]
    dense = Dense({"motor": 20, "load": 30, "aft": 5}, [*pair().springs, ("aft", "motor", 6e4 * (1 + 0.05j))])
    orders, crank = np.array(list(bars)), np.linspace(0, 2 * np.pi, 1440)

    def twist(order, lag, place):
        angles = dense.angles(
            order * W, {place: -1j * SWEPT * bars[order] * 1e5 * SHARES**2 * np.exp(-1j * order * lag)}
        )
        return angles["motor"] - angles["load"]

    def half_range(twists):
        return np.ptp((1e5 * twists.T @ np.exp(1j * np.outer(orders, crank))).real, axis=1) / 2

    own = np.array([[twist(order, *each) for order in bars] for each in zip(lags, places, strict=True)])
    trials = [np.tensordot(1 + 0.1 * np.array(signs), own, 1) for signs in product((-1, 0, 1), repeat=4)]
    worst = np.max([half_range(each) for each in trials], axis=0)
    hottest = np.max([(np.outer(orders, W) * 1e4 * np.abs(each) ** 2 / 2).sum(0) for each in trials], axis=0)
    assert (np.array(found["torque_nm"]["coupling"]) >= worst).all()
    assert (np.array(found["heat_w"]["coupling"]) >= hottest).all()
    assert found["torque_nm"]["coupling"] == close(half_range(own.sum(0)) + 0.1 * sum(map(half_range, own)), 0.003)
