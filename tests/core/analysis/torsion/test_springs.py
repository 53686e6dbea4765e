"""Couplings and dampers as catalogued, against two masses in closed form and the dense solver."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from scantling.core.analysis.torsion.data import torsion_data
from tests.condition_models import (
    COUPLING,
    OMEGA,
    PAIR,
    RATED_TORQUE,
    SHARES,
    SHIP,
    analysed,
    checked,
    close,
    conditions,
    on,
    pair,
    plant,
    ship,
)
from tests.dense_torsion import Dense
from tests.harness import finding

W, HERTZ, SHAKE = 2 * OMEGA * SHARES, 20 * SHARES, {"motor": 1000}
REDUCED = 20 * 30 / 50
TORQUES, STIFFNESSES = (2e3, 8e3, 16e3), (4e4, 9e4, 2e5)
ROWS = [{"torque": f"{t} N*m", "stiffness": f"{k} N*m/rad"} for t, k in zip(TORQUES, STIFFNESSES, strict=True)]
BY_TORQUE = on(COUPLING, stiffness=None, by_torque=ROWS)
HZ_ROWS = [{"frequency": "6 Hz", "stiffness": "70 kN*m/rad"}, {"frequency": "18 Hz", "stiffness": "130 kN*m/rad"}]
BY_FREQUENCY = on(COUPLING, stiffness=None, by_frequency=HZ_ROWS)
FACTORS = [{"frequency": "6 Hz", "stiffness_factor": 1}, {"frequency": "18 Hz", "stiffness_factor": 1.4}]


def at_torque(shares):
    return np.interp(RATED_TORQUE * shares**2, TORQUES, STIFFNESSES)


def at_frequency(hertz):
    return np.interp(hertz, (6, 18), (7e4, 13e4))


def natural(stiffness):
    return np.sqrt(stiffness / REDUCED) / math.tau


def assert_responds_as(data, stiffness):
    assert data["response"]["carried_torque_nm"]["coupling"] == close(pair(stiffness).carried(0, W, SHAKE))
    assert data["response"]["torque_nm"]["coupling"] == close(np.real(stiffness) * pair(stiffness).twist(0, W, SHAKE))


def test_the_dense_solver_gives_the_closed_form():
    assert pair().twist(0, W, SHAKE) == close(600 / np.abs(1e5 * (1 + 0.1j) - REDUCED * W**2), 1e-12)
    assert pair().frequencies() == close([natural(1e5)], 1e-12)


def test_relative_damping_is_two_pi_times_the_loss_factor():
    assert_responds_as(analysed(PAIR, on(COUPLING, loss_factor=None, relative_damping=0.2 * math.tau)), 1e5 + 2e4j)


@pytest.mark.parametrize("as_shares", [False, True])
def test_stiffness_by_torque(as_shares):
    rows = [{"share": f"{t / 200} %", "stiffness": row["stiffness"]} for t, row in zip(TORQUES, ROWS, strict=True)]
    data = analysed(PAIR, BY_TORQUE, on(COUPLING, by_torque=rows, rated_torque="20 kN*m") if as_shares else {})
    assert_responds_as(data, at_torque(SHARES) * (1 + 0.1j))
    assert data["frequencies_hz"] == close([natural(at_torque(1))])


def test_critical_speeds_follow_the_stiffness_at_each_speed():
    """This coupling stiffens so fast that the order meets its mode three times."""
    torques, stiffnesses = (4.5e3, 8e3, 16e3), (4e4, 1.2e5, 1.5e5)
    rows = [{"torque": f"{t} N*m", "stiffness": f"{k} N*m/rad"} for t, k in zip(torques, stiffnesses, strict=True)]

    def gap(share):
        return natural(np.interp(RATED_TORQUE * share**2, torques, stiffnesses)) - 20 * share

    expected = [600 * brentq(gap, *ends) for ends in ((0.3, 0.52), (0.54, 0.7), (0.71, 1))]
    found = analysed(PAIR, on(COUPLING, stiffness=None, by_torque=rows))["critical_speeds"]
    assert [each["speed_rpm"] for each in found] == close(expected, 0.005)


def test_the_stiffness_follows_a_condition_s_load_and_top_speed():
    listed = conditions({"load": "constant-torque", "lowest_speed": "60 rpm"}, {"highest_speed": "420 rpm"})
    level, slow = analysed(PAIR, BY_TORQUE, listed)["conditions"].values()
    assert_responds_as(level, at_torque(1) * (1 + 0.1j))
    assert slow["frequencies_hz"] == close([natural(at_torque(0.7))])


def test_damping_by_torque():
    rows = [{**row, "relative_damping": psi} for row, psi in zip(ROWS, (0.6, 0.9, 1.4), strict=True)]
    loss = np.interp(RATED_TORQUE * SHARES**2, TORQUES, (0.6, 0.9, 1.4)) / math.tau
    data = analysed(PAIR, on(COUPLING, stiffness=None, loss_factor=None, by_torque=rows))
    assert_responds_as(data, at_torque(SHARES) * (1 + 1j * loss))


def test_stiffness_by_frequency():
    data, own = analysed(PAIR, BY_FREQUENCY), brentq(lambda f: natural(at_frequency(f)) - f, 6, 18)
    assert_responds_as(data, at_frequency(HERTZ) * (1 + 0.1j))
    assert data["frequencies_hz"] == close([own])
    assert [each["speed_rpm"] for each in data["critical_speeds"]] == close([30 * own])
    assert f"{COUPLING}.by_frequency" in [each["key"] for each in data["assumptions"] if each["ground"] == "estimate"]


def test_each_order_has_the_stiffness_of_its_own_frequency():
    both = [{"at": "motor", "order": order, "amplitude": "1 kN*m"} for order in (1, 3)]
    data = analysed(PAIR, BY_FREQUENCY, {"torsion.excitations": both, "torsion.by_order": True})
    for order, found in zip((1, 3), data["response"]["orders"], strict=True):
        k = at_frequency(10 * order * SHARES)
        assert found["torque_nm"]["coupling"] == close(k * pair(k * (1 + 0.1j)).twist(0, order * OMEGA * SHARES, SHAKE))


def test_a_factor_by_frequency_on_a_stiffness_by_torque():
    data = analysed(PAIR, BY_TORQUE, on(COUPLING, by_frequency=FACTORS))
    assert_responds_as(data, at_torque(SHARES) * np.interp(HERTZ, (6, 18), (1, 1.4)) * (1 + 0.1j))


@pytest.mark.parametrize(
    ("typed", "variant", "stiffness"),
    [
        ({}, {"stiffness_factor": 0.7, "damping_factor": 0.5}, 0.7e5 * (1 + 0.05j)),
        ({}, {"stiffness": "150 kN*m/rad"}, 1.5e5 * (1 + 0.1j)),
        ({}, {"damping": "90 N*m*s/rad"}, 1e5 + 90j * W),
        ({}, {"by_torque": ROWS}, at_torque(SHARES) * (1 + 0.1j)),
        ({}, {"by_frequency": FACTORS}, 1e5 * np.interp(HERTZ, (6, 18), (1, 1.4)) * (1 + 0.1j)),
        (BY_TORQUE, {"stiffness_factor": 0.7}, 0.7 * at_torque(SHARES) * (1 + 0.1j)),
        (BY_TORQUE, {"by_frequency": HZ_ROWS, "loss_factor": 0.2}, at_frequency(HERTZ) * (1 + 0.2j)),
        (BY_FREQUENCY, {"stiffness": "50 kN*m/rad"}, 5e4 * (1 + 0.1j)),
        (
            on(COUPLING, loss_factor=None, damping="90 N*m*s/rad"),
            {"stiffness_factor": 2, "damping_factor": 0.5},
            2e5 + 45j * W,
        ),
    ],
)
def test_a_variant(typed, variant, stiffness):
    cases = analysed(PAIR, typed, on(COUPLING, variants=[{"name": "warm", **variant}]))["cases"]
    assert [name for name in cases if "of the way" not in name] == ["warm"]
    assert_responds_as(cases["warm"], stiffness)


@pytest.mark.parametrize(("warm", "tolerance"), [(0.6, 0), (1, 40), (0.4, 10), (1.9, 0), (0.7, 35)])
def test_no_stiffness_lies_far_from_a_case(warm, tolerance):
    states = {"variants": [{"name": "warm", "stiffness_factor": warm}], "stiffness_tolerance": f"{tolerance} %"}
    data = analysed(PAIR, on(COUPLING, **states))
    factors = np.sort([(each["frequencies_hz"][0] / natural(1e5)) ** 2 for each in (data, *data["cases"].values())])
    assert [factors[0], factors[-1]] == close(
        [min(warm, 1) * (1 - tolerance / 100), max(warm, 1) * (1 + tolerance / 100)]
    )
    assert (factors[1:] / factors[:-1]).max() < 1.26


def test_each_variant_is_worked_at_each_end_of_the_tolerance():
    states = on(COUPLING, stiffness_tolerance="15 %", variants=[{"name": "warm", "stiffness_factor": 0.7}])
    data = analysed(PAIR, BY_TORQUE, states)
    factors = {"coupling at its softest": 0.85, "coupling at its stiffest": 1.15, "warm": 0.7}
    factors |= {"warm, coupling at its softest": 0.7 * 0.85, "warm, coupling at its stiffest": 0.7 * 1.15}
    assert set(data["cases"]) == set(factors)
    for case, factor in ((data, 1), *((data["cases"][name], factor) for name, factor in factors.items())):
        assert_responds_as(case, factor * at_torque(SHARES) * (1 + 0.1j))
        assert case["frequencies_hz"] == close([natural(factor * at_torque(1))])


@pytest.mark.parametrize(("other", "labels"), [("warm", {"warm"}), ("worn", {"warm", "worn", "warm, worn"})])
def test_springs_that_share_a_variant_s_name_take_it_together(other, labels):
    changes = on(COUPLING, variants=[{"name": "warm", "stiffness_factor": 0.7}])
    cases = analysed(SHIP, changes, on("torsion.springs.tail", variants=[{"name": other, "stiffness_factor": 0.5}]))[
        "cases"
    ]
    both = ship(0, 1)._replace(springs=[("motor", "hub", 0.7e5), ("hub", "pinion", 5e6), ("wheel", "screw", 3e5)])
    assert {name for name in cases if "of the way" not in name} == labels
    assert cases[max(labels, key=len)]["frequencies_hz"] == close(both.frequencies())


@pytest.mark.parametrize("referred", [False, True])
def test_tables_behind_a_gear(referred):
    """The rows' torques are the slow shaft's own, whether or not their stiffnesses and dampings are referred."""
    by, torque = 1 / 9 if referred else 1, 3 * RATED_TORQUE * SHARES**2
    rows = [
        {"torque": f"{t} kN*m", "stiffness": f"{by * k} N*m/rad", "damping": f"{by * c} N*m*s/rad"}
        for t, k, c in ((5, 3e5, 400), (50, 9e5, 900))
    ]
    variants = [{"name": "cold", "stiffness": f"{by * 1e6} N*m/rad", "damping_factor": 1.5}]
    data = analysed(
        SHIP,
        on("torsion.springs.tail", stiffness=None, by_torque=rows, variants=variants, stiffness_tolerance="10 %"),
        on("torsion.masses", **{"wheel.inertia": f"{15 * by} kg*m^2", "screw.inertia": f"{200 * by} kg*m^2"}),
        {"torsion.referred": referred},
    )
    omega, dense = 4 / 3 * OMEGA * SHARES, ship(torque, SHARES)
    k, c = np.interp(torque, (5e3, 5e4), (3e5, 9e5)), np.interp(torque, (5e3, 5e4), (400, 900))
    for case, stiffness in (
        (data, k + 1j * omega * c),
        (data["cases"]["tail at its softest"], 0.9 * k + 1j * omega * c),
        (data["cases"]["cold, tail at its stiffest"], 1.1e6 + 1.5j * omega * c),
    ):
        expected = dense._replace(springs=[*dense.springs[:2], ("wheel", "screw", stiffness)])
        assert case["response"]["carried_torque_nm"]["tail"] == close(
            expected.carried(2, omega, {"screw": 0.08 * torque})
        )


@pytest.mark.parametrize("stiffnesses", [(1e4, 3e4), None], ids=["elastic", "viscous"])
def test_a_damper_by_frequency_new_and_worn(stiffnesses):
    """Below the table its figures are level. Above it, its damping falls as the frequency rises."""
    rows = [{"frequency": "6 Hz", "damping": "400 N*m*s/rad"}, {"frequency": "16 Hz", "damping": "250 N*m*s/rad"}]
    damper = {"name": "damper", "between": ["ring", "motor"], "by_frequency": rows, "permitted_heat": "1 kW"}
    worn = {"name": "worn", "damping_factor": 0.5}
    if stiffnesses:
        worn["stiffness_factor"] = 0.6
        for row, k in zip(rows, stiffnesses, strict=True):
            row["stiffness"] = f"{k} N*m/rad"
    else:
        damper["stiffness"] = "0 N*m/rad"
    ring = {"name": "ring", "inertia": "4 kg*m^2"}
    data = analysed(PAIR, {"torsion.masses": [ring], "torsion.springs": [{**damper, "variants": [worn]}]})
    k = np.interp(HERTZ, (6, 16), stiffnesses or (0, 0))
    c = np.interp(HERTZ, (6, 16), (400, 250)) * np.minimum(1, 16 / HERTZ)
    for case, stiffness in ((data, k + 1j * W * c), (data["cases"]["worn"], 0.6 * k + 0.5j * W * c)):
        dense = Dense({"motor": 20, "load": 30, "ring": 4}, [*pair().springs, ("ring", "motor", stiffness)])
        assert case["response"]["carried_torque_nm"]["coupling"] == close(dense.carried(0, W, SHAKE))
        assert case["response"]["carried_torque_nm"]["damper"] == close(dense.carried(1, W, SHAKE))
        assert case["response"]["heat_w"]["damper"] == close(dense.heat(1, W, SHAKE))


def test_each_mode_has_the_stiffness_of_its_own_frequency():
    rows = [{"frequency": "5 Hz", "stiffness": "60 kN*m/rad"}, {"frequency": "60 Hz", "stiffness": "200 kN*m/rad"}]

    def mode(n, hertz):
        dense = ship(0, 1)
        springs = [("motor", "hub", np.interp(hertz, (5, 60), (6e4, 2e5))), *dense.springs[1:]]
        return dense._replace(springs=springs).frequencies()[n]

    expected = [brentq(lambda f, n=n: mode(n, f) - f, 1, 1000) for n in range(3)]
    assert torsion_data(plant(SHIP, on(COUPLING, stiffness=None, by_frequency=rows)))["frequencies_hz"] == close(
        expected
    )


@pytest.mark.parametrize(("last", "status"), [(14.1, "pass"), (14.0, "missing-data")])
def test_a_mean_torque_a_quarter_beyond_the_table_keeps_the_findings_open(last, status):
    """At 105 % of rated speed it is 17.55 kN·m, which is 1.25 times 14.04."""
    rows = [ROWS[0], {"torque": f"{last} kN*m", "stiffness": "150 kN*m/rad"}]
    model = plant(PAIR, on(COUPLING, stiffness=None, by_torque=rows, permitted_torque="7 kN*m"))
    found = checked(model, "maker-limits").findings
    assert [each.status for each in found if each.rule == "maker-limits/vibratory-torque"] == [status]


def test_two_tolerances_take_every_combination():
    data = analysed(
        SHIP, on(COUPLING, stiffness_tolerance="20 %"), {"torsion.springs.tail.stiffness_tolerance": "10 %"}
    )
    springs = [("motor", "hub", 0.8e5), ("hub", "pinion", 5e6), ("wheel", "screw", 6.6e5)]
    opposed = data["cases"]["coupling at its softest, tail at its stiffest"]
    assert len(data["cases"]) == 8
    assert opposed["frequencies_hz"] == close(ship(0, 1)._replace(springs=springs).frequencies())


def test_no_resonance_steps_over_a_set_s_speeds_between_two_loads():
    """Order 2 meets the mode at rated speed under 28 % of the load, and far from it under 0 and 50 %."""
    rows = [{"torque": "0 kN*m", "stiffness": "70 kN*m/rad"}, {"torque": "16 kN*m", "stiffness": "500 kN*m/rad"}]
    keys = on(COUPLING, stiffness=None, by_torque=rows, permitted_torque="5 kN*m")
    found = finding(plant(PAIR, keys, {"torsion.masses.load.poles": 10}), "maker-limits/vibratory-torque")
    assert found.actual.value == close(600 * math.hypot(1, 0.1) / 0.1, 1e-3)
