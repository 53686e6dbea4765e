"""Each refusal of a condition, a catalogued coupling, a driver or another engine names its key."""

import pytest

from tests.condition_models import ALTERNATOR, COUPLING, ENGINE, PAIR, SHIP, conditions, diesel, on, plant, refusals

PITCHED = {"propeller.controllable_pitch": True}
LOW, HIGH = {"speed": "300 rpm", "power": "100 kW"}, {"speed": "600 rpm", "power": "900 kW"}
CURVE = {"combinator": [LOW, HIGH]}
K, C = {"stiffness": "50 kN*m/rad"}, {"damping": "90 N*m*s/rad"}
SECOND = {
    "torsion.masses": [{"name": "second", "inertia": "8 kg*m^2", "cylinders": [1, 2], "engine": 2}],
    "torsion.springs": [{"name": "link", "between": ["second", "load"], **K}],
    "torsion.other_engines": [{**ENGINE, "number": 2}],
}
OTHER = "torsion.other_engines[1]"


def assert_refused(key, said, source, *changes):
    faults = refusals(source, *changes)
    assert any(key in each.partition(": ")[0] and said in each for each in faults), faults


def by_torque(*rows):
    return [{"torque": f"{n} kN*m", **row} for n, row in enumerate(rows, 1)]


def by_frequency(*rows):
    return [{"frequency": f"{10 * n} Hz", **row} for n, row in enumerate(rows, 1)]


@pytest.mark.parametrize(
    ("condition", "key", "said"),
    [
        ({"lowest_speed": "500 rpm", "highest_speed": "400 rpm"}, "lowest_speed", "above highest_speed"),
        ({"lowest_speed": "601 rpm"}, "lowest_speed", "above the rated speed"),
        ({"highest_speed": "200 rpm"}, "highest_speed", "below the engine's lowest speed"),
        ({"highest_speed": "901 rpm"}, "highest_speed", "far above the rated speed"),
        ({"loads": [f"{n} %" for n in range(13)]}, "loads", "more than 12"),
        ({"loads": ["121 %"]}, "loads", "impossible"),
        ({"load": "cubic"}, "load", "cubic"),
        ({"load": "combinator"}, "combinator", "missing"),
        ({"combinator": [LOW]}, "combinator", "no curve"),
        ({"combinator": [HIGH, LOW]}, "combinator", "no curve"),
        ({**CURVE, "load": "constant-speed"}, "load", "a combinator is given too"),
        ({**CURVE, "power": "500 kW"}, "power", "gives the power too"),
        ({**CURVE, "pitch": "full"}, "pitch", "sets the pitch"),
        ({**CURVE, "lowest_speed": "299 rpm"}, "lowest_speed", "does not reach"),
        ({**CURVE, "highest_speed": "601 rpm"}, "highest_speed", "does not reach"),
        ({"open": ["cluch"]}, "open", 'no spring "cluch"'),
        ({"open": ["mesh"]}, "open", 'no spring "mesh"'),
        ({"motoring": ["roter"]}, "motoring", 'no mass "roter"'),
        ({"keep": "roter"}, "keep", 'no mass "roter"'),
        ({"motoring": ["screw"]}, "motoring", "no take-off with a power"),
        ({"motoring": ["hub"]}, "motoring", "no take-off with a power"),
        ({"open": ["clutch"], "keep": "screw"}, "keep", "nothing drives"),
        ({"open": ["coupling"]}, "open", "no spring is left"),
        ({"open": ["clutch"], "pitch": "full"}, "pitch", "no propeller turns"),
        ({"open": ["clutch"], "power": "100 kW"}, "power", "no propeller turns"),
        ({"open": ["clutch"], **CURVE}, "combinator", "no propeller turns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_condition(condition, key, said):
    assert_refused(f"torsion.conditions.1.{key}", said, SHIP, ALTERNATOR, PITCHED, conditions(condition))


@pytest.mark.parametrize(("condition", "key"), [({"pitch": "zero"}, "pitch"), (CURVE, "combinator")])
def test_a_pitch_that_is_fixed(condition, key):
    assert_refused(key, "pitch is fixed", SHIP, conditions(condition))


def test_conditions_have_names_of_their_own_and_are_not_too_many():
    assert_refused("conditions", "", PAIR, conditions({"name": "a"}, {"name": "a"}))
    assert_refused("conditions", "more than 40", PAIR, conditions(*[{}] * 41))


def test_open_clutches_that_leave_two_parts_running_need_one_kept():
    changes = ALTERNATOR, {"torsion.masses.pinion.supplies": "300 kW"}
    assert_refused("keep", "several parts", SHIP, *changes, conditions({"open": ["clutch"]}))
    assert (
        plant(SHIP, *changes, conditions({"open": ["clutch"], "keep": "screw"})).torsion.conditions[0].keep == "screw"
    )


def test_an_open_spring_within_an_engine():
    split = {"torsion.masses.motor.cylinders": [1], "torsion.masses.hub.cylinders": [2]}
    assert_refused(
        "open",
        "parts an engine's cylinders",
        SHIP,
        diesel({}),
        split,
        conditions({"open": ["coupling"], "keep": "motor"}),
    )
    assert_refused("open", "parts an engine's cylinders", SHIP, diesel({}), split, conditions({"open": ["coupling"]}))


@pytest.mark.parametrize(
    ("keys", "key", "said"),
    [
        ({"stiffness": None, "by_torque": by_torque(K)}, "by_torque", "one row"),
        ({"stiffness": None, "by_torque": by_torque(K, K)[::-1]}, "by_torque", "rising order"),
        ({"stiffness": None, "by_frequency": by_frequency(K) * 2}, "by_frequency", "rising order"),
        ({"stiffness": None, "by_torque": [K, K]}, "torque", "unclear"),
        ({"stiffness": None, "by_torque": by_torque(*[{**K, "share": "9 %"}] * 2)}, "torque", "unclear"),
        ({"stiffness": None, "by_torque": by_torque({}, {})}, "stiffness", "missing"),
        ({"stiffness": None, "by_torque": [{**K, "share": f"{n} %"} for n in (9, 90)]}, "rated_torque", "shares"),
        ({"stiffness": None, "loss_factor": None, "by_torque": by_torque(K, K | C)}, "damping", "only some rows"),
        ({"by_torque": by_torque(K, K)}, "by_torque", "stiffness gives the stiffness too"),
        (
            {"stiffness": None, "by_torque": by_torque(K, K), "by_frequency": by_frequency(K, K)},
            "by_frequency",
            "by_torque gives the stiffness too",
        ),
        ({"by_frequency": by_frequency(C, C)}, "by_frequency", "loss_factor gives the damping too"),
        (
            {"loss_factor": None, "by_frequency": by_frequency(*[{**C, "loss_factor": 0.1}] * 2)},
            "loss_factor",
            "damping is given too",
        ),
        (
            {"stiffness": None, "by_frequency": by_frequency(*[{**K, "stiffness_factor": 1}] * 2)},
            "stiffness_factor",
            "stiffness is given too",
        ),
        ({"by_frequency": by_frequency({}, {})}, "frequency", "gives nothing"),
        ({"by_frequency": by_frequency(*[{"torque_factor": 0.9}] * 2)}, "torque_factor", "impossible"),
        (
            {"reference_frequency": "10 Hz", "by_frequency": by_frequency(*[{"torque_factor": 1}] * 2)},
            "reference_frequency",
            "torque_factor too",
        ),
        ({"temperature_factor": 0.8}, "temperature_factor", "impossible"),
        ({"heat_factor": 0.8}, "heat_factor", "impossible"),
        ({"rated_torque": "9 kN*m", "greatest_torque": "8 kN*m"}, "greatest_torque", "below rated_torque"),
        ({"permitted_stress": "30 MPa"}, "permitted_stress", "no section"),
        (
            {"stiffness": None, "diameter": "90 mm", "length": "1 m", "stiffness_tolerance": "9 %"},
            "stiffness_tolerance",
            "for a coupling",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_coupling(keys, key, said):
    assert_refused(key, said, PAIR, on(COUPLING, **keys))


@pytest.mark.parametrize(
    ("variant", "key", "said"),
    [
        ({}, "name", "changes nothing"),
        ({**K, "stiffness_factor": 0.7}, "stiffness_factor", "its stiffness too"),
        ({"by_torque": by_torque(K, K), "stiffness_factor": 0.7}, "stiffness_factor", "its stiffness too"),
        ({**C, "damping_factor": 0.7}, "damping_factor", "its damping too"),
        ({"loss_factor": 0.1, "relative_damping": 1}, "relative_damping", "loss_factor is given too"),
        ({"by_frequency": by_frequency(*[{"torque_factor": 1}] * 2)}, "by_frequency", "every variant"),
        ({"by_torque": by_torque(K)}, "by_torque", "one row"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_variant(variant, key, said):
    assert_refused(f"variants.warm.{key}", said, PAIR, on(COUPLING, variants=[{"name": "warm", **variant}]))


def test_variants_that_combine_in_too_many_ways():
    many = {
        f"torsion.springs.{spring}.variants": [{"name": f"{spring} {n}", "stiffness_factor": 0.9} for n in range(7)]
        for spring in ("coupling", "clutch", "tail")
    }
    assert_refused("torsion.springs", "more than 500", SHIP, many)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"variants": [{"name": "warm", "stiffness_factor": 0.2}]}, "stiffness_factor"),
        ({"variants": [{"name": "warm", "stiffness": "70 N*m/rad"}]}, "warm.stiffness"),
        ({"stiffness": None, "by_torque": by_torque(K, {"stiffness": "50 MN*m/rad"})}, "by_torque[2].stiffness"),
    ],
)
def test_a_figure_that_is_doubted(keys, key):
    assert any(each.key.endswith(key) for each in plant(PAIR, on(COUPLING, **keys)).origin.doubts)


@pytest.mark.parametrize(
    ("changes", "key", "said"),
    [
        ({"torsion.masses.rotor.power": None}, "rotor.power", "a shaft generator needs"),
        ({"torsion.masses.rotor.poles": 3}, "rotor.poles", "pairs"),
        ({"torsion.masses.rotor.supplies": "9 kW"}, "rotor.supplies", "absorbs power too"),
        ({"torsion.masses.screw.poles": 4}, "screw.poles", "no rotor"),
        ({"torsion.masses.motor.ripple": [{"harmonic": 6, "torque": "1 %"}]}, "motor.poles", "ripple"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_rotor(changes, key, said):
    assert_refused(key, said, SHIP, ALTERNATOR, changes)


def test_motors_that_supply_less_than_the_engine_s_power_contradict_it():
    assert "engine.power" in [
        each.key for each in plant(SHIP, {"torsion.masses.motor.supplies": "500 kW"}).origin.doubts
    ]


@pytest.mark.parametrize(
    ("changes", "key", "said"),
    [
        (on(OTHER, kind="electric"), "kind", "for a diesel"),
        *((on(OTHER, **{key: None}), key, "missing") for key in ("cycle", "power", "speed", "number")),
        (on(OTHER, starts_declutched=True), "starts_declutched", "whole plant"),
        (on(OTHER, highest_speed="660 rpm"), "highest_speed", "whole plant"),
        (on(OTHER, gearbox={"ratio": 2}), "gearbox", "whole plant"),
        (on(OTHER, number=1), "number", "impossible"),
        (on(OTHER, number=3), "number", "no mass has"),
        (on(OTHER, speed="900 rpm"), "speed", "the gears turn this engine at 600"),
        (on(OTHER, firing_order=[1, 3, 2]), "masses", "engine 2 has cylinders"),
        ({"torsion.other_engines": SECOND["torsion.other_engines"] * 2}, "number", "two engines"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_engine(changes, key, said):
    assert_refused(key, said, PAIR, diesel({}), SECOND, changes)
