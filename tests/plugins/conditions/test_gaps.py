"""What the conditions leave unchecked makes the verdict incomplete; and the condition that checks it mends that."""

import numpy as np
import pytest

from tests.condition_models import (
    ALTERNATOR,
    COUPLING,
    OMEGA,
    PAIR,
    RATED_TORQUE,
    SHIP,
    TAIL,
    between,
    checked,
    conditions,
    diesel,
    on,
    plant,
    ship,
)

LIMIT, PITCHED = on(COUPLING, permitted_torque="8 kN*m"), {"propeller.controllable_pitch": True}
SHAKE = [{"at": "motor", "order": 2, "amplitude": "100 N*m"}]
RISING = [{**SHAKE[0], "speed_exponent": 2}]
LEVEL = {"load": "constant-torque"}


def assert_left_open(said, lacking, whole, *changes, source=SHIP, ruleset="maker-limits"):
    before, after = (checked(plant(source, LIMIT, *changes, conditions(*each)), ruleset) for each in (lacking, whole))
    told = [str(note) for each in before.findings if each.leaves_open for note in each.notes]
    assert (before.verdict, after.verdict) == ("incomplete", "compliant")
    assert any(said in each for each in (*told, *(str(each.text) for each in before.warnings)))


@pytest.mark.parametrize("lacking", [[], [{"pitch": "full"}]], ids=["no conditions", "full pitch alone"])
def test_a_controllable_pitch_needs_zero_pitch(lacking):
    assert_left_open("zero pitch too", lacking, [{"pitch": "full"}, {"pitch": "zero"}], PITCHED)


@pytest.mark.parametrize(
    ("lacking", "whole"),
    [([{"highest_speed": "580 rpm"}], [{"highest_speed": "600 rpm"}]), ([{"power": "970 kW"}], [{"power": "990 kW"}])],
    ids=["speed", "load"],
)
def test_some_condition_reaches_the_rating(lacking, whole):
    assert_left_open("rated speed and load", lacking, whole)


def test_zero_pitch_alone_does_not_reach_the_rating():
    assert_left_open("rated speed and load", [{"pitch": "zero"}], [{"pitch": "zero"}, {}], PITCHED)


def test_a_set_s_engine_may_be_larger_than_its_generator():
    model = plant(PAIR, LIMIT, on("torsion.masses.load", poles=10, power="600 kW"), conditions({}))
    assert checked(model, "maker-limits").verdict == "compliant"


def test_some_condition_reaches_the_lowest_speed():
    fast = {"lowest_speed": "400 rpm"}
    assert_left_open("engine.lowest_speed", [fast], [fast, {"highest_speed": "400 rpm"}])


def test_some_condition_reaches_the_highest_speed():
    rated = {"highest_speed": "600 rpm"}
    assert_left_open(
        "engine.highest_speed", [rated], [rated, {"lowest_speed": "600 rpm"}], {"engine.highest_speed": "660 rpm"}
    )


def test_a_coupling_that_never_turns():
    changes = ALTERNATOR, {"torsion.springs.drive.permitted_torque": "5 kN*m"}
    assert_left_open("turns in none", [{"open": ["drive"]}], [{"open": ["drive"]}, {}], *changes)


@pytest.mark.parametrize(("ruleset", "subject"), [("iacs-m68", "tail"), ("bv-torsion", "tail"), ("bv-torsion", "mesh")])
def test_a_shaft_or_a_gear_that_never_turns(ruleset, subject):
    model = plant(
        SHIP, ALTERNATOR, TAIL, {"torsion.excitations": SHAKE}, conditions({"open": ["clutch"], "loads": ["100 %"]})
    )
    result = checked(model, ruleset)
    assert result.verdict == "incomplete"
    assert subject in [each.subject for each in result.findings if any("turns in none" in str(n) for n in each.notes)]


def test_an_excitation_that_rises_with_speed_is_set_anew_under_a_heavier_load():
    anew = {**LEVEL, "set": {"torsion.excitations": SHAKE}}
    assert_left_open("stated for the propeller curve", [LEVEL], [anew], {"torsion.excitations": RISING})


def verdicts_without_and_with_a_limit(source, changes):
    changes = {**changes, "torsion.masses.motor.permitted_amplitude": "2.5 deg"}
    return [checked(plant(source, changes, limit), "maker-limits").verdict for limit in ({}, LIMIT)]


def test_a_coupling_that_carries_a_propeller_s_power_needs_a_limit():
    assert verdicts_without_and_with_a_limit(SHIP, {}) == ["incomplete", "compliant"]


def test_a_coupling_that_carries_a_generating_set_s_power_needs_a_limit():
    assert verdicts_without_and_with_a_limit(PAIR, {"torsion.masses.load.poles": 10}) == ["incomplete", "compliant"]


def test_a_take_off_s_gear_is_run_idle():
    pump = {
        "torsion.masses": [{"name": "pump", "inertia": "0.01 kg*m^2", "power": "100 kW"}],
        "torsion.gears": [{"name": "take-off", "between": ["hub", "pump"], "ratio": 0.5}],
    }
    idle = {"set": {"torsion.masses.pump.power": "10 kW"}}
    verdicts = [
        checked(plant(SHIP, TAIL, pump, conditions(*each)), "bv-torsion").verdict for each in ([{}], [{}, idle])
    ]
    assert verdicts == ["incomplete", "compliant"]


def coupling_torque(load, inertia=200, top=1.05):
    shares = between(0.4, top)
    torque = 3 * load * RATED_TORQUE * shares**2
    dense = ship(torque, shares)
    dense = dense._replace(inertias={**dense.inertias, "screw": inertia})
    return np.max(dense.carried(0, 4 / 3 * OMEGA * shares, {"screw": 0.08 * torque}))


@pytest.mark.parametrize(
    ("by", "water", "status"), [(1.01, None, "pass"), (0.99, None, "missing-data"), (0.99, 200, "pass")]
)
def test_at_zero_pitch_a_pass_must_hold_without_entrained_water(by, water, status):
    wet, dry = coupling_torque(0.15), coupling_torque(0.15, 200 / 1.25)
    assert wet < 0.98 * dry
    stated = {"set": {"torsion.masses.screw.inertia": f"{water} kg*m^2"}} if water else {}
    model = plant(
        SHIP, PITCHED, on(COUPLING, permitted_torque=f"{by * dry} N*m"), conditions({"pitch": "zero", **stated})
    )
    found = checked(model, "maker-limits").findings
    assert [each.status for each in found if each.rule == "maker-limits/vibratory-torque"] == [status]


@pytest.mark.parametrize(("rated", "status"), [(1.01, "pass"), (0.99, "missing-data")])
def test_a_fixed_pitch_that_a_clutch_leaves_with_less_power_must_pass_on_its_own_curve(rated, status):
    """The shaft machine alone gives it 200 kW, where it takes 1,000 kW at rated speed."""
    home = conditions({"open": ["coupling"], "motoring": ["rotor"]})
    model = plant(SHIP, ALTERNATOR, on("torsion.springs.clutch", rated_torque=f"{rated * RATED_TORQUE} N*m"), home)
    found = checked(model, "maker-limits").findings
    assert [each.status for each in found if each.rule == "maker-limits/mean-torque"] == [status]


@pytest.mark.parametrize(("by", "status"), [(1.01, "pass"), (0.99, "missing-data")])
def test_the_vibratory_torque_must_pass_on_that_curve_too(by, status):
    shares = between(0.4, 1.05)
    torque = 3 * RATED_TORQUE * shares**2
    line = ship(torque, shares)
    inertias = {name: each for name, each in line.inertias.items() if name != "motor"} | {"rotor": 6}
    dense = line._replace(inertias=inertias, springs=[("hub", "rotor", 8e4 * (1 + 0.1j)), *line.springs[1:]])
    peak = dense.carried(0, 4 / 3 * OMEGA * shares, {"screw": 0.08 * torque}).max()
    home = conditions({"open": ["coupling"], "motoring": ["rotor"]})
    model = plant(SHIP, ALTERNATOR, {"torsion.springs.drive.permitted_torque": f"{by * peak} N*m"}, home)
    found = checked(model, "maker-limits").findings
    assert [each.status for each in found if each.rule == "maker-limits/vibratory-torque"] == [status]


def test_a_set_is_worked_at_its_full_load():
    part = {"loads": ["50 %", "0 %"]}
    assert_left_open("rated speed and load", [part], [part, {}], {"torsion.masses.load.poles": 10}, source=PAIR)


def test_a_power_that_is_set_lower_is_not_the_rating():
    derated = {"set": {"engine.power": "700 kW"}}
    assert_left_open("rated speed and load", [derated], [derated, {}])


def test_the_speeds_between_two_conditions():
    slow, fast = {"highest_speed": "300 rpm"}, {"lowest_speed": "560 rpm"}
    between_them = {"lowest_speed": "300 rpm", "highest_speed": "560 rpm"}
    assert_left_open("No condition covers 300 rpm to 560 rpm", [slow, fast], [slow, fast, between_them])


def test_only_a_controllable_pitch_keeps_off_the_speeds_below_a_constant_one():
    listed = [{"highest_speed": "300 rpm"}, {"load": "constant-speed", "loads": ["100 %"]}]
    zero = {"pitch": "zero", "highest_speed": "300 rpm"}
    models = plant(SHIP, LIMIT, conditions(*listed)), plant(SHIP, LIMIT, PITCHED, conditions(*listed, zero))
    assert [checked(each, "maker-limits").verdict for each in models] == ["incomplete", "compliant"]


def test_a_fixed_pitch_turns_at_the_lowest_speed_in_some_condition():
    changes = ALTERNATOR, {"torsion.springs.drive.permitted_torque": "5 kN*m", "torsion.excitations": SHAKE}
    port = {"open": ["clutch"], "lowest_speed": "240 rpm"}
    assert_left_open("engine.lowest_speed", [port, {"lowest_speed": "400 rpm"}], [port, {}], *changes)


def test_a_condition_gives_a_shaft_no_more_torque_than_its_own_power():
    changes = ALTERNATOR, TAIL, {"shafts.tail.power": "800 kW", "torsion.springs.drive.permitted_torque": "5 kN*m"}
    loaded = {"loads": ["100 %"]}
    assert_left_open("gives this shaft the torque", [loaded, {"open": ["drive"]}], [loaded], *changes)


def test_the_coupling_of_a_further_driver_needs_a_limit():
    motor = on("torsion.masses.rotor", power=None, supplies="200 kW")
    limits = {}, {"torsion.springs.drive.permitted_torque": "5 kN*m"}
    models = (plant(SHIP, ALTERNATOR, motor, LIMIT, each) for each in limits)
    assert [checked(each, "maker-limits").verdict for each in models] == ["incomplete", "compliant"]


def test_to_set_an_excitation_s_phase_is_not_to_set_its_size():
    phase, size = (
        {**LEVEL, "set": {f"torsion.excitations[1].{key}": value}}
        for key, value in (("phase", "9 deg"), ("speed_exponent", 0))
    )
    assert_left_open("stated for the propeller curve", [phase], [size], {"torsion.excitations": RISING})


def test_a_coupling_with_a_limit_of_heat_alone():
    heat = on(COUPLING, permitted_heat="1 kW")
    verdicts = [checked(plant(SHIP, heat, *more), "maker-limits").verdict for more in ([], [LIMIT])]
    assert verdicts == ["incomplete", "compliant"]


def test_a_phase_across_a_clutch():
    changes = ALTERNATOR, diesel({2: 3}), on(COUPLING, permitted_torque="5 kN*m"), {"torsion.blade_phase": "0 deg"}
    for each, is_told in (("drive", False), ("clutch", True)):
        doubts = plant(SHIP, *changes, conditions({}, {"open": [each]})).origin.doubts
        assert any(doubt.key == "torsion.blade_phase" for doubt in doubts) == is_told


def test_a_shaft_machine_that_only_drives_is_no_generator_left_out():
    model = plant(SHIP, ALTERNATOR, conditions({"motoring": ["rotor"]}))
    assert [each for each in checked(model, "bv-torsion").findings if "generator" in each.rule] == []


@pytest.mark.parametrize(
    ("said", "lacking", "whole"),
    [
        ("of the drivers' rated torque", {"power": "1250 kW"}, {"power": "1150 kW"}),
        ("of the driver's rated speed", *({"lowest_speed": "50 rpm", "highest_speed": f"{n} rpm"} for n in (80, 240))),
        ("absorbs far more", {"power": "450 kW"}, {"power": "550 kW"}),
    ],
)
def test_a_condition_that_is_beyond_belief(said, lacking, whole):
    assert_left_open(said, [{}, lacking], [{}, whole])


def test_more_power_than_a_propeller_takes_at_zero_pitch():
    lacking, whole = ([{}, {"pitch": "zero", "power": f"{power} kW"}] for power in (450, 350))
    assert_left_open("so much at zero pitch", lacking, whole, PITCHED)


def test_a_condition_in_which_nothing_is_judged_is_told():
    result = checked(plant(SHIP, TAIL, conditions({}, {"open": ["clutch"]})), "iacs-m68")
    assert [each.key for each in result.warnings if "anything to judge" in str(each.text)] == [
        "torsion.conditions.2.name"
    ]
