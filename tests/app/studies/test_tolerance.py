import pytest

import scantling
from tests.harness import EXAMPLES, MODELS, command

SHAFTS = MODELS / "steam-shafts.toml"


@pytest.fixture
def told(yard):
    def check(tolerances, **rules):
        model, checker = yard(**rules)
        result = scantling.check(model, plugins=checker.plugins, tolerances=tolerances)
        assert result.verdict == scantling.check(model, plugins=checker.plugins).verdict
        return " ".join(str(each.text) for each in result.warnings)

    return check


def test_a_pass_that_fails_within_the_tolerance(told):
    rule = "return at_least(t, 9.5 * mm)"
    assert "yard/least, plate fails within the tolerance, at up to 1.056" in told(
        {"plate.thickness": "±10%"}, least=rule
    )
    assert "No finding changed" in told({"plate.thickness": "+/-0.4 mm"}, least=rule)


def test_inputs_are_varied_together(told):
    rule = "return at_least(t * b, 850 * mm * mm)"
    assert "at up to 1.049" in told({"plate.thickness": "10%", "plate.width": "10%"}, area=rule)  # 850 / (9 × 90)


def test_a_peak_inside_the_tolerance(told):
    assert "at up to 1.200" in told({"plate.thickness": "20%"}, peak="return ratio(1.2 / (1 + 9 * (x - 11) ** 2))")


def test_what_was_not_checked_is_told(told):
    rule = 'if x > 15:\n    raise OutsideScope("Thick.")\nreturn at_most(t, 30 * mm)'
    said = told({"plate.thickness": "120%"}, most=rule)
    assert "cannot be checked over all" in said
    assert "refused as input" in said


def test_all_estimates_at_once(told):
    rule = """
        L = given("L", plate, "length", otherwise=9 * b)
        return at_most(L * estimate("k", 1, "A factor with no key"), 1000 * mm)
    """
    said = told({"estimates": "±20%"}, long=rule)
    assert "at up to 1.080" in said
    assert "could not be varied: A factor with no key" in said
    assert "No input could be varied" in told({"estimates": "±20%"}, long="return at_most(t, b)")


def test_many_inputs_are_pushed_to_each_check_s_worst_corner():
    keys = {"engine.bores": "1%", "engine.stroke": "1%", "engine.boiler_pressure": "1%"}
    result = scantling.check(SHAFTS, tolerances=keys)
    (line,) = (each.utilisation for each in result.findings if each.subject == "line")
    worst = line * 1.01 * 1.01 ** (1 / 3)  # T is linear in bores and stroke, and goes as the cube root of pressure
    assert any(f"line fails within the tolerance, at up to {worst:.3f}" in str(each.text) for each in result.warnings)


def test_the_items_of_an_estimated_list_can_be_varied():
    tolerances = {"torsion.blade_torques": "30%", "engine.indicated_pressure": "5%"}
    result = scantling.check(EXAMPLES / "two-stroke.toml", select=["torsional-stress"], tolerances=tolerances)
    assert [row[0] for row in result.exhibits[-2].rows[:3]] == [f"torsion.blade_torques[{n}]" for n in (1, 2, 3)]


def test_a_failure_stays_a_failure_and_the_tables_are_saved(tmp_path):
    run = command("check", SHAFTS, "--tolerance", "engine.boiler_pressure=±10%", "-o", tmp_path / "saved.json")
    assert run.exit_code == 1
    assert "Findings within the tolerance" in run.stdout
    report = scantling.render(scantling.load_result(tmp_path / "saved.json"), "markdown")
    assert "Findings within the tolerance" in report
    assert "does not pass, but would" in report


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("engine.stroke=10", "no unit"),
        ("engine.stroke=+10%", "one-sided"),
        ("engine.stroke=±x%", "not a percentage"),
        ("engine.stroke=0%", "is nothing"),
        ("engine.stroke", "not a key and a value"),
        ("engine.kind=10%", "cannot have a tolerance"),
        ("engine.rod_length=10%", "neither given nor estimated"),
        ("estimates=2 mm", "percentage"),
    ],
)
def test_bad_usage(typed, said):
    run = command("check", SHAFTS, "--tolerance", typed)
    assert (run.exit_code, run.stdout) == (2, "")
    assert said in run.stderr
