import numpy as np
import pandas as pd
import pint
import pytest

import scantling
from tests.cases.test_marine import path
from tests.harness import EXAMPLES, MODELS, command, model_of
from tests.torsion_models import ESPOL, KGF, TWO_STROKE

SHAFTS = MODELS / "steam-shafts.toml"
TAIL = "shafts.tail.diameter"
Q = pint.Quantity


@pytest.mark.parametrize("name", ["text", "json", "html", "markdown", "csv", "junit"])
def test_every_format_lists_what_was_set(name):
    run = command("check", SHAFTS, "--set", f"{TAIL}=15 5/8 in", "--format", name)
    assert run.exit_code == 0
    assert "15 5/8 in" in run.stdout
    assert ("The file has 15 1/4 in" if name not in ("csv", "junit") else TAIL) in run.stdout


def test_flags_lists_and_items():
    assert (
        command("check", SHAFTS, "--set", f"{TAIL}=16 in", "--set", "shafts.tail.continuous_liner=false").exit_code == 1
    )
    assert command("check", SHAFTS, "--set", 'engine.bores=["25 in", "41 in", "68 in"]').exit_code == 0
    assert command("check", SHAFTS, "--set", "Engine.Bores[1]=25 in").exit_code == 0


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (f"{TAIL}=16", f"as set for this run: {TAIL}: 16 has no unit"),
        (f"{TAIL}=", "not a key and a value"),
        ("engine.strok=1 m", 'did you mean "stroke"'),
        ("shafts.tale.diameter=1 m", "use one of: crank, thrust, line, tail"),
        ("shafts.tail.bore=20 in", "not smaller than the diameter"),
        ("engine.bores=[25 in]", "not a TOML value"),
        ("engine.stroke.x=1", "engine.stroke"),
        ("engine=1", "not a table"),
    ],
)
def test_an_override_is_checked_as_the_file_is(typed, said):
    run = command("check", SHAFTS, "--set", typed)
    assert (run.exit_code, run.stdout) == (2, "")
    assert said in run.stderr


def test_pint_quantities_keep_their_meaning():
    overrides = {
        "engine.speed": Q(90, "rpm"),
        "engine.lowest_speed": Q(0.5, "Hz"),
        "engine.power": Q(8, "MW"),
        "engine.firing_order": np.array([1, 6, 2, 4, 3, 5]),
        "propeller.inertia": Q(25, "t * m**2"),
        "torsion.tachometer_tolerance": Q(2, "percent"),
        "torsion.springs.crank 1-2.stiffness": Q(700, "MN * m / rad"),
        "torsion.blade_phase": Q(90, "deg"),
    }
    model = scantling.load(EXAMPLES / "two-stroke.toml", overrides=overrides)
    engine, torsion = model.engine, model.torsion
    assert (engine.speed, engine.lowest_speed, engine.power) == pytest.approx((1.5, 0.5, 8e6))
    assert (model.propeller.inertia, torsion.springs[0].stiffness) == pytest.approx((25e3, 7e8))
    assert (torsion.tachometer_tolerance, torsion.blade_phase) == pytest.approx((0.02, np.pi / 2))
    assert engine.firing_order == (1, 6, 2, 4, 3, 5)


@pytest.mark.parametrize("value", [Q(16, "kg"), Q(16, ""), Q(np.nan, "in"), Q(16, "K"), 16, object()])
def test_a_value_of_the_wrong_kind_is_refused(value):
    with pytest.raises(scantling.InputError, match=TAIL):
        scantling.load(SHAFTS, overrides={TAIL: value})


def test_overrides_add_up_and_none_removes():
    model = scantling.load(SHAFTS, overrides={TAIL: Q(16, "in")})
    result = scantling.check(model, overrides={"shafts.tail.continuous_liner": None})
    assert result.overrides == {TAIL: "16 in", "shafts.tail.continuous_liner": ""}
    assert result.verdict == "incomplete"


def test_a_part_from_a_side_file(tmp_path):
    (tmp_path / "table.csv").write_text("name,inertia (kg*m^2),stiffness (N*m/rad)\nmotor,6,45000\nload,9,\n")
    (tmp_path / "plant.toml").write_text('torsion.file = "table.csv"')
    model = scantling.load(tmp_path / "plant.toml", overrides={"torsion.masses.load.inertia": "12 kg*m^2"})
    assert [each.inertia for each in model.torsion.masses] == [6, 12]


def test_a_result_in_pandas_and_in_a_notebook():
    result = scantling.check(SHAFTS, overrides={"project.name": "<i>Nao</i>"})
    table = pd.DataFrame(result.rows()).set_index("subject")
    assert (table.actual["tail"], table.status["tail"]) == (pytest.approx(15.25 * 0.0254), "fail")
    shown = result._repr_html_()
    assert "&lt;i&gt;Nao&lt;/i&gt;: NON-COMPLIANT" in shown
    assert "15.399 in" in shown
    assert "<i>" not in shown


STIFFNESS = "torsion.springs.intermediate.stiffness"


@pytest.mark.parametrize(
    ("stated", "override", "key", "value"),
    [
        ({STIFFNESS: "26 MN*m/rad"}, {"shafts.intermediate.diameter": "200 mm"}, STIFFNESS, "1.625 MN*m/rad"),
        ({STIFFNESS: "26 MN*m/rad"}, {"shafts.intermediate.length": "15 m"}, STIFFNESS, "13 MN*m/rad"),
        ({"shafts.tail.power": "9000 kW"}, {"engine.power": "9900 kW"}, "shafts.tail.power", "9900 kW"),
        ({"engine.indicated_pressure": "18 bar"}, {"engine.power": "9900 kW"}, "engine.indicated_pressure", "19.8 bar"),
        (
            {"torsion.masses.propeller.inertia": "32000 kg*m^2"},
            {"propeller.inertia": "39000 kg*m^2"},
            "torsion.masses.propeller.inertia",
            "48000 kg*m^2",
        ),
    ],
)
def test_a_stated_value_follows_what_it_stands_for(stated, override, key, value):
    result = scantling.check(model_of(TWO_STROKE, stated), overrides=override, select="diameter")
    assert result.overrides == {**override, key: value}


def test_a_side_files_stiffness_follows_too():
    model = scantling.load(ESPOL, overrides={"shafts.tail.diameter": "8 in"})
    assert model.torsion.springs[-1].stiffness == pytest.approx(16 * 1100 * KGF, rel=1e-5)


def test_a_crankshafts_stiffness_cannot_follow_and_the_run_says_so():
    result = scantling.check(path("16c"), overrides={"shafts.crank.diameter": "280 mm"})
    assert any("cannot follow" in str(each.text) for each in result.warnings)
    assert {each.status for each in result.findings if each.rule == "bv-torsion/crankshaft"} == {"missing-data"}
