"""On random branched plants, conditions are nothing but models of their own; and more of them never help."""

import random
from functools import cache

import pytest

from scantling.core.analysis.torsion.data import torsion_data
from scantling.core.readers.editing import with_changes
from scantling.core.results.restrictions import NO_SPEED_LEFT, apart, barred_speeds
from tests.condition_models import COUPLING, checked, close
from tests.harness import EXAMPLES, model_of
from tests.properties.variations import EXHAUSTIVE

every_seed = pytest.mark.parametrize("seed", range(40 if EXHAUSTIVE else 3))
RULESETS = ("iacs-m68", "bv-torsion", "maker-limits")


def random_plant(seed):
    """A diesel on a geared propeller, with two clutched take-offs. Its limits are near its torques and stresses."""
    chance = random.Random(seed)

    def about(value, unit):
        return f"{value * 2 ** chance.uniform(-1, 1):.4g} {unit}"

    def mass(name, inertia, **keys):
        return {"name": name, "inertia": about(inertia, "kg*m^2"), **keys}

    def spring(name, one, other, stiffness, loss=0.02, **keys):
        return {
            "name": name,
            "between": [one, other],
            "stiffness": about(stiffness, "kN*m/rad"),
            "loss_factor": loss,
            **keys,
        }

    limits = {
        "permitted_torque": about(4, "kN*m"),
        "permitted_heat": about(0.5, "kW"),
        "rated_torque": about(6, "kN*m"),
    }
    masses = [mass("fore", 3, cylinders=[1, 2], magnifier=40), mass("aft", 3, cylinders=[3, 4], magnifier=40)]
    masses += [mass("flywheel", 40), mass("hub", 2), mass("wheel", 12), mass("screw", 120, propeller=True)]
    springs = [
        spring("crank", "fore", "aft", 8000, shaft="crank"),
        spring("end", "aft", "flywheel", 9000, shaft="crank"),
    ]
    springs += [
        spring("coupling", "flywheel", "hub", 40, 0.15, **limits),
        spring("tail", "wheel", "screw", 300, shaft="tail"),
    ]
    gears = [{"between": ["hub", "wheel"], "ratio": round(chance.uniform(2, 4), 2)}]
    for name in ("pump", "winch"):
        masses += [mass(f"{name} gear", 0.3), mass(name, 2, power=about(40, "kW"))]
        springs.append(spring(f"{name} clutch", f"{name} gear", name, 30, 0.1))
        gears.append(
            {
                "between": [chance.choice(["fore", "hub", "wheel"]), f"{name} gear"],
                "ratio": round(chance.uniform(0.5, 1.5), 2),
            }
        )
    engine = {
        "kind": "diesel",
        "cycle": "four-stroke",
        "power": "500 kW",
        "speed": "900 rpm",
        "lowest_speed": "350 rpm",
    }
    engine |= {
        "bore": "200 mm",
        "stroke": "280 mm",
        "rod_length": "520 mm",
        "reciprocating_mass": "30 kg",
        "firing_order": [1, 3, 4, 2],
    }
    steel = {"tensile_strength": "600 MPa", "steel": "carbon"}
    shafts = [
        {"name": "crank", "role": "crank", "diameter": "150 mm", **steel},
        {
            "name": "tail",
            "role": "propeller",
            "diameter": f"{chance.randint(110, 160)} mm",
            "feature": "flanged-propeller",
            **steel,
        },
    ]
    torsion = {"masses": masses, "springs": springs, "gears": gears, "highest_order": 4, "blade_torques": ["6 %"]}
    return {"engine": engine, "propeller": {"blades": 4}, "shafts": shafts, "torsion": torsion}


def random_conditions(seed):
    chance = random.Random(-seed)
    return [
        {"name": "free", "open": chance.sample(["pump clutch", "winch clutch"], chance.randint(1, 2))},
        {
            "name": "fast",
            "lowest_speed": f"{chance.randint(400, 800)} rpm",
            "open": [chance.choice(["pump clutch", "winch clutch"])],
        },
        {
            "name": "anew",
            "set": {f"{COUPLING}.stiffness": f"{chance.randint(20, 90)} kN*m/rad", "torsion.masses.pump.power": "3 kW"},
        },
    ]


def typed_alone(seed, condition):
    document = with_changes(random_plant(seed), condition.get("set", {}))
    for clutch in condition.get("open", ()):
        document = with_changes(
            document, {f"torsion.springs.{clutch}": None, f"torsion.masses.{clutch.split()[0]}": None}
        )
    return with_changes(document, {"engine.lowest_speed": condition.get("lowest_speed", "350 rpm")})


def model(seed, listed, changes=None):
    return model_of("", with_changes(random_plant(seed), {"torsion.conditions": listed or None, **(changes or {})}))


@cache
def together(seed):
    return model(seed, random_conditions(seed))


@cache
def result_of(seed, with_conditions):
    return checked(together(seed) if with_conditions else model(seed, []), *RULESETS)


def figures(result, condition=None, without=()):
    """Of the findings that hold in a condition."""
    return {
        (each.rule, each.subject, str(each.aspect)): (
            each.status,
            each.utilisation and pytest.approx(each.utilisation, rel=1e-6),
            sorted(str(apart(text)[1]) for text in each.restrictions),
        )
        for each in result.findings
        if each.condition in (None, condition) and each.status != "not-applicable" and not each.rule.startswith(without)
    }


@every_seed
@pytest.mark.parametrize("n", range(3))
def test_a_condition_agrees_with_the_same_plant_typed_alone(seed, n):
    """Only the whole plant knows what is unchecked, a gear's rated torque, and which wheels run free."""
    condition = random_conditions(seed)[n]
    alone = model_of("", typed_alone(seed, condition))
    without = ("scantling/", "bv-torsion/gear-torque", "bv-torsion/gear-misfiring")
    expected = figures(checked(alone, *RULESETS), without=without)
    free = tuple(clutch.replace("clutch", "gear") for clutch in condition.get("open", ()))
    expected = {check: each for check, each in expected.items() if not check[1].endswith(free)}
    assert len(expected) > 10
    assert figures(result_of(seed, True), condition["name"], without) == expected


@every_seed
def test_a_condition_s_analysis_agrees_with_the_same_plant_typed_alone(seed):
    speeds = {"torsion.speeds": [f"{n} rpm" for n in range(400, 950, 50)]}
    found = torsion_data(model(seed, random_conditions(seed), speeds))["conditions"]
    for condition in random_conditions(seed):
        own, alone = (
            found[condition["name"]],
            torsion_data(model_of("", with_changes(typed_alone(seed, condition), speeds))),
        )
        assert own["frequencies_hz"] == close(alone["frequencies_hz"])
        assert [each["speed_rpm"] for each in own["critical_speeds"]] == close(
            [each["speed_rpm"] for each in alone["critical_speeds"]]
        )
        for key in ("torque_nm", "carried_torque_nm", "mesh_torque_nm", "heat_w"):
            assert own["response"][key] == {name: close(values) for name, values in alone["response"][key].items()}
        misfiring = alone["response"]["misfiring"]["torque_nm"]
        assert own["response"]["misfiring"]["torque_nm"] == {name: close(values) for name, values in misfiring.items()}


def test_a_ship_that_runs_only_its_generator_agrees_with_a_generating_set():
    path, loads = EXAMPLES / "controllable-pitch.toml", ["100 %", "0 %"]
    afloat = {"torsion.conditions": [{"name": "port", "open": ["main clutch"], "loads": loads}]}
    ashore = {"torsion.conditions": [{"name": "port", "loads": loads}], "engine.lowest_speed": None}
    ashore |= dict.fromkeys(
        ["shafts", "propeller", "torsion.gears[1]", "torsion.springs.main clutch", "torsion.springs.tail"]
    )
    ashore["project.confirmed"] = ["torsion.masses.alternator.power"]  # a third of the engine's
    ashore |= dict.fromkeys(f"torsion.masses.{name}" for name in ("pinion", "wheel", "propeller"))
    one, other = (
        figures(
            checked(model_of(path, each | {"torsion.masses.alternator.poles": 4}), "maker-limits"),
            "port",
            ("scantling/",),
        )
        for each in (afloat, ashore)
    )
    assert len(one) == 4
    assert one == other


@every_seed
def test_a_condition_that_changes_nothing_changes_nothing(seed):
    plain, named = result_of(seed, False), checked(model(seed, [{"name": "only"}]), *RULESETS)
    assert (named.verdict, figures(named, "only")) == (plain.verdict, figures(plain))


@every_seed
def test_the_order_of_the_conditions_does_not_matter(seed):
    one, other = result_of(seed, True), checked(model(seed, random_conditions(seed)[::-1]), *RULESETS)
    assert (one.verdict, set(one.restrictions)) == (other.verdict, set(other.restrictions))
    for each in random_conditions(seed):
        assert figures(one, each["name"]) == figures(other, each["name"])


def assert_no_gain(before, after, condition=None):
    now = {
        (each.rule, each.subject, each.aspect): each for each in after.findings if each.condition in (None, condition)
    }
    kept = [each for each in after.restrictions if apart(each)[0] == condition]
    for old in (each for each in before.findings if each.status == "fail"):
        assert now[old.rule, old.subject, old.aspect].status == "fail"
    if NO_SPEED_LEFT not in [apart(each)[1] for each in kept]:
        assert NO_SPEED_LEFT not in before.restrictions
        for low, high in barred_speeds(before.restrictions):
            assert any(start <= low and high <= end for start, end in barred_speeds(kept))


@every_seed
def test_further_conditions_turn_no_failure_into_a_pass_and_free_no_speed(seed):
    more = model(seed, [{"name": "as typed"}, *random_conditions(seed)[::2]])
    assert_no_gain(result_of(seed, False), checked(more, *RULESETS), "as typed")


@every_seed
@pytest.mark.parametrize(
    "change",
    [
        {f"{COUPLING}.variants": [{"name": "cold", "stiffness_factor": 1.6, "damping_factor": 1.5}]},
        {f"{COUPLING}.stiffness_tolerance": "20 %"},
    ],
    ids=["variant", "tolerance"],
)
def test_further_cases_turn_no_failure_into_a_pass_and_free_no_speed(seed, change):
    assert_no_gain(result_of(seed, False), checked(model(seed, [], change), *RULESETS))


def test_the_random_plants_have_failures_and_barred_speeds_to_lose():
    results = [result_of(seed, False) for seed in range(3)]
    assert any(each.counts["fail"] for each in results)
    assert any(barred_speeds(each.restrictions) and NO_SPEED_LEFT not in each.restrictions for each in results)
