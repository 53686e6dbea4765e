"""Which cases a condition has, at which speeds, and how the JSON holds them."""

import json

import numpy as np
import pytest

import scantling
from scantling.core.analysis.torsion.cases import operations
from scantling.core.analysis.torsion.data import torsion_data
from tests.condition_models import (
    ALTERNATOR,
    COUPLING,
    PAIR,
    RATED_TORQUE,
    SHIP,
    analysed,
    close,
    conditions,
    on,
    plant,
)
from tests.dense_torsion import Dense
from tests.harness import EXAMPLES, command

SET = {"torsion.masses.load.poles": 10}
ROWS = [{"torque": "0 kN*m", "stiffness": "50 kN*m/rad"}, {"torque": "20 kN*m", "stiffness": "90 kN*m/rad"}]
KEYS = {"frequencies_hz", "modes", "critical_speeds", "response", "resonances", "missing", "assumptions"}
OF_A_RESPONSE = {"speeds_rpm", "torque_nm", "stress_pa", "carried_torque_nm", "misfiring", "orders", "mesh_torque_nm"}
OF_A_RESPONSE |= {"heat_w", "undamped_rpm", "amplitude_rad", "acceleration_rad_s2"}


@pytest.mark.parametrize(
    ("changes", "loads"), [({}, [100, 50, 0]), (conditions({"loads": ["10 %", "110 %"]}), [110, 10])]
)
def test_a_generator_s_loads(changes, loads):
    (only,) = operations(plant(PAIR, SET, changes))
    assert [str(each.label) for each in only.cases] == [f"the generator at {each} %" for each in loads]


def test_beside_a_propeller_at_constant_speed_a_generator_is_taken_at_its_two_ends():
    (only,) = operations(plant(SHIP, ALTERNATOR, conditions({"load": "constant-speed"})))
    expected = [f"the propeller at {p} %, the generator at {g} %" for p in (100, 50, 15) for g in (100, 0)]
    assert [str(each.label) for each in only.cases] == expected


@pytest.mark.parametrize(
    ("source", "changes", "ends"),
    [
        (PAIR, [SET], (570, 660)),
        (PAIR, [SET, {"engine.lowest_speed": "300 rpm"}], (300, 660)),
        (SHIP, [conditions({"lowest_speed": "300 rpm"})], (300, 630)),
        (SHIP, [conditions({"highest_speed": "400 rpm"})], (240, 420)),
        (SHIP, [conditions({"highest_speed": "690 rpm"})], (240, 690)),
        (SHIP, [conditions({"load": "constant-speed"})], (570, 630)),
        (SHIP, [conditions({"load": "constant-speed", "lowest_speed": "600 rpm"})], (570, 630)),
        (SHIP, [conditions({"load": "constant-speed", "highest_speed": "400 rpm"})], (380, 420)),
        (PAIR, [SET, conditions({"lowest_speed": "600 rpm", "highest_speed": "600 rpm"})], (570, 660)),
        (SHIP, [ALTERNATOR, conditions({"load": "constant-speed"})], (570, 660)),
    ],
)
def test_the_speeds_of_the_response(source, changes, ends):
    data = torsion_data(plant(source, *changes))
    speeds = data["conditions"].get("1", data)["response"]["speeds_rpm"]
    assert [speeds[0], speeds[-1]] == close(ends)


def test_an_open_clutch_leaves_out_what_it_cuts_off():
    data = analysed(SHIP, ALTERNATOR, conditions({"open": ["clutch"]}))["conditions"]["1"]
    dense = Dense({"motor": 20, "hub": 2, "rotor": 6}, [("motor", "hub", 1e5), ("hub", "rotor", 8e4)])
    assert data["frequencies_hz"] == close(dense.frequencies())
    assert set(data["modes"][0]["amplitudes"]) == set(dense.inertias)


def test_the_json_of_an_analysis(tmp_path):
    text, path = (EXAMPLES / "controllable-pitch.toml").read_text(encoding="utf-8"), tmp_path / "plant.toml"
    path.write_text(text.replace("[torsion]", '[torsion]\nspeeds = ["1000 rpm"]'), encoding="utf-8")
    done = command("analyse", path, "--only", "torsion", "-f", "json")
    data = json.loads(done.stdout)["torsion"]
    assert set(data) == KEYS | {"cases", "conditions"}
    assert list(data["conditions"]) == ["full pitch", "zero pitch", "generator only"]
    for each in data["conditions"].values():
        assert (set(each), set(each["response"])) == (KEYS | {"cases"}, OF_A_RESPONSE)
    assert ["tail" in each["response"]["torque_nm"] for each in data["conditions"].values()] == [True, True, False]


def test_a_model_without_conditions_has_its_cases_at_the_top():
    data = analysed(PAIR, SET)
    assert (data["conditions"], [set(each) for each in data["cases"].values()]) == ({}, [KEYS, KEYS])
    assert list(data["response"]["amplitude_rad"]) == list(data["response"]["acceleration_rad_s2"]) == ["load"]


def test_the_json_of_a_check_names_each_finding_s_condition():
    model = plant(
        PAIR,
        on(COUPLING, permitted_torque="7 kN*m"),
        conditions({"name": "ahead"}, {"name": "slow", "highest_speed": "300 rpm"}),
    )
    saved = json.loads(scantling.render(scantling.check(model, ["maker-limits"]), "json"))
    assert [each["name"] for each in saved["conditions"]] == ["ahead", "slow"]
    assert {each["condition"] for each in saved["findings"] if each["status"] == "pass"} == {"ahead", "slow"}


def test_from_one_load_to_the_next_a_stiffness_changes_by_at_most_a_quarter():
    (only,) = operations(plant(PAIR, SET, on(COUPLING, stiffness=None, by_torque=ROWS)))
    loads = np.array([each.load[1] for each in only.cases])
    stiffnesses = np.interp(loads * RATED_TORQUE, (0, 20e3), (50e3, 90e3))
    assert {1, 0.5, 0} < set(loads)
    assert (stiffnesses[:-1] <= 1.25 * stiffnesses[1:]).all()
