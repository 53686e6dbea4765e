"""The keys that a condition sets anew."""

import pytest

import scantling
from scantling import InputError
from scantling.core.analysis.torsion.data import torsion_data
from tests.condition_models import (
    COUPLING,
    OMEGA,
    PAIR,
    SHIP,
    TAIL,
    between,
    checked,
    close,
    conditions,
    on,
    pair,
    plant,
    refusals,
)
from tests.dense_torsion import Dense
from tests.harness import EXAMPLES, findings, model_of

PEAK = pair().carried(0, 2 * OMEGA * between(0.01, 1.05), {"motor": 1000}).max()


def setting(keys):
    return conditions({"name": "as typed"}, {"name": "anew", "set": keys})


def statuses(result, rule):
    return {each.condition: each.status for each in result.findings if each.rule == rule}


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("engine.powr", "1 MW", "powr"),
        ("torsion.masses.lode.inertia", "1 kg*m^2", 'no item "lode"'),
        ("engine.power", "12 mm", "engine.power"),
        ("engine.power", 1000, "engine.power"),
        (f"{COUPLING}.stiffness", "-1 N*m/rad", "stiffness"),
        (f"{COUPLING}.damping", "9 N*m*s/rad", "damping is given too"),
        *(
            (key, "x", "holds for the whole model")
            for key in (
                "project.name",
                "PROJECT.name",
                "rulesets",
                "waivers",
                "format",
                "torsion",
                "torsion.conditions.as typed.name",
            )
        ),
    ],
)
def test_a_bad_setting_is_refused_and_its_condition_named(key, value, said):
    (fault,) = refusals(PAIR, setting({key: value}))
    assert fault.startswith("torsion.conditions.anew.set")
    assert said in fault


def test_a_key_is_not_set_twice():
    (fault,) = refusals(PAIR, setting({"engine.power": "1 MW", "engine": {"power": "2 MW"}}))
    assert "set twice" in fault


def test_a_condition_that_sets_keys_is_itself_checked():
    (fault,) = refusals(PAIR, conditions({"open": ["clutch"], "set": {"engine.power": "1 MW"}}))
    assert fault == 'torsion.conditions.1.open: there is no spring "clutch"'


@pytest.mark.parametrize(
    "keys",
    [{"torsion.masses.load.inertia": "60 kg*m^2"}, {"torsion": {"masses": {"load": {"inertia": "60 kg*m^2"}}}}],
    ids=["dotted", "nested"],
)
def test_a_setting_holds_in_its_condition_alone(keys):
    data = torsion_data(plant(PAIR, setting(keys)))
    heavier = Dense({"motor": 20, "load": 60}, pair().springs)
    assert data["frequencies_hz"] == data["conditions"]["as typed"]["frequencies_hz"] == close(pair().frequencies())
    assert data["conditions"]["anew"]["frequencies_hz"] == close(heavier.frequencies())


@pytest.mark.parametrize(
    "typed", [{}, {"torsion.masses": [{"name": "load", "magnifier": 40}]}], ids=["file alone", "typed too"]
)
def test_a_key_of_a_part_from_a_side_file(tmp_path, typed):
    (tmp_path / "table.csv").write_text("name,inertia (kg*m^2),stiffness (kN*m/rad)\nmotor,20,\nload,30,100\n")
    (tmp_path / "plant.toml").write_text(PAIR.partition("masses")[0] + 'file = "table.csv"')
    (tmp_path / "other.csv").write_text("name,inertia (kg*m^2),stiffness (kN*m/rad)\nmotor,20,\nload,60,100\n")
    listed = conditions({"set": {"torsion.masses.load.inertia": "60 kg*m^2"}}, {"set": {"torsion.file": "other.csv"}})
    data = torsion_data(model_of(tmp_path / "plant.toml", typed | listed))
    for each in data["conditions"].values():
        assert each["frequencies_hz"] == close(Dense({"motor": 20, "load": 60}, pair().springs).frequencies())


def test_a_limit_for_a_spring_from_a_side_file():
    keys = {"torsion.springs.1 / 2.permitted_torque": "1 N*m"}
    found = findings(model_of(EXAMPLES / "battery-ship.toml", setting(keys)), "maker-limits/vibratory-torque", "1 / 2")
    assert [(each.condition, each.status) for each in found] == [("anew", "fail")]


def test_a_ruleset_s_option():
    curve = {"name": "owner", "shaft": "tail", "speeds": ["30 %", "105 %"], "continuous": ["30 MPa", "30 MPa"]}
    keys = {"options.bv-torsion.curves.owner.continuous": ["0.1 MPa", "0.1 MPa"]}
    result = checked(plant(SHIP, TAIL, {"options.bv-torsion.curves": [curve]}, setting(keys)), "bv-torsion")
    assert statuses(result, "bv-torsion/limit-curve") == {"as typed": "pass", "anew": "fail"}


@pytest.mark.parametrize(("by", "status"), [(1.01, "pass"), (0.99, "fail")])
@pytest.mark.parametrize("rulesets", [["maker-limits"], []], ids=["named", "all that apply"])
def test_a_limit_that_only_a_condition_states(by, status, rulesets):
    result = checked(plant(PAIR, setting(on(COUPLING, permitted_torque=f"{by * PEAK} N*m"))), *rulesets)
    assert statuses(result, "maker-limits/vibratory-torque").get("anew") == status


def test_a_limit_that_a_condition_states_and_no_ruleset_reads():
    result = checked(plant(SHIP, TAIL, setting(on(COUPLING, permitted_torque="1 N*m"))), "iacs-m68")
    assert (result.verdict, statuses(result, "scantling/stated-limit")) == ("incomplete", {"anew": "missing-data"})
    assert checked(plant(SHIP, TAIL, conditions({})), "iacs-m68").verdict == "compliant"


@pytest.mark.parametrize(("by", "status"), [(0.998, "pass"), (1.002, "fail")])
def test_a_higher_power_reaches_the_rule_diameter(by, status):
    """d = 100 k ∛(P/n × 560/(σ + 160)), with k = 1.22, at 200 rpm."""
    kilowatts = by * (220 / 122) ** 3 * 200 * 760 / 560
    result = checked(plant(SHIP, TAIL, setting({"engine.power": f"{kilowatts} kW"})), "iacs-m68")
    assert statuses(result, "iacs-m68/diameter") == {None: "pass", "anew": status}


@pytest.mark.parametrize(
    "condition",
    [
        {"power": "1150 kW"},
        {"power": "920 kW", "highest_speed": "480 rpm"},
        {"combinator": [{"speed": "240 rpm", "power": "90 kW"}, {"speed": "600 rpm", "power": "1150 kW"}]},
    ],
    ids=["overload", "bollard pull", "combinator"],
)
def test_a_power_that_a_condition_gives_the_propeller_reaches_the_rule_diameter(condition):
    """The shaft is 1 % thicker than the engine's rating needs, and each condition gives it 15 % more torque."""
    thin = {
        "shafts.tail.diameter": f"{1.01 * 122 * (5 * 560 / 760) ** (1 / 3)} mm",
        "propeller.controllable_pitch": True,
    }
    result = checked(plant(SHIP, TAIL, thin, conditions({}, {"pitch": "zero"}, condition)), "iacs-m68")
    assert statuses(result, "iacs-m68/diameter") == {None: "fail"}


def test_a_typed_value_that_every_condition_replaces_is_told():
    anew = {"set": {f"{COUPLING}.stiffness": "90 kN*m/rad"}}
    told = [[each.key for each in plant(PAIR, conditions(anew, other)).origin.doubts] for other in (anew, {})]
    assert told == [[f"{COUPLING}.stiffness"], []]


def test_loads_with_nothing_to_step_are_refused():
    with pytest.raises(InputError, match="nothing here has a load to step"):
        plant(SHIP, conditions({"loads": ["50 %"]}))


def test_a_key_that_a_condition_sets_is_told_not_to_follow_an_override():
    key = f"{COUPLING}.stiffness"
    model = plant(PAIR, {f"{COUPLING}.permitted_torque": "9 kN*m"}, conditions({}, {"set": {key: "90 kN*m/rad"}}))
    for result in (
        scantling.check(model, overrides={key: "95 kN*m/rad"}),
        scantling.check(model, tolerances={key: "5 %"}),
    ):
        assert any(f"{key} is not changed in 2," in str(each.text) for each in result.warnings)
