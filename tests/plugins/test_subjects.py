"""The guide's rules, written with public names, on plants whose answers are known by hand."""

import math
import re

import pytest

from scantling.plugins.steam import SteamEngine
from scantling.plugins.survey import Measure, Measurements
from scantling.plugins.testing import Kit, assert_finding
from tests.harness import EXAMPLES, ROOT, model_of
from tests.surveys import surveyed
from tests.torsion_models import DATA_SHEET, TWO_STROKE, resonant

BEAM = """
[[structure.beams]]
name = "beam"
section = "W6x20"
yield_strength = "36 ksi"
live = { moment_x = "268 kip*in" }
"""


@pytest.fixture
def kit(folder):
    page = (ROOT / "docs" / "subjects.md").read_text(encoding="utf-8")
    (folder / "guide.py").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    return Kit("guide.py")


@pytest.mark.parametrize(("critical", "status"), [(59, "pass"), (61, "fail")])
def test_a_natural_frequency(kit, critical, status):
    found = kit.finding("yard/critical-speed", resonant(critical, 10))
    assert_finding(found, status, actual=f"{critical} rpm", limit="60 rpm")


def test_results_from_a_data_sheet_carry_its_estimates(kit):
    for rule in ("yard/critical-speed", "yard/gear-torque"):
        keys = {each.key for each in kit.findings(rule, DATA_SHEET)[0].assumptions}
        assert "torsion.data_sheet.throw_stiffness" in keys


@pytest.mark.parametrize(
    ("strength", "status", "limit"), [("36 ksi", "pass", "21.6 ksi"), ("36.2 ksi", "fail", "19.91 ksi")]
)
def test_a_member(kit, strength, status, limit):
    found = kit.finding("yard/bending", kit.model(BEAM, {"structure.beams.beam.yield_strength": strength}))
    assert_finding(found, status, actual="20 ksi", limit=limit)  # S = 13.4 in³


@pytest.mark.parametrize("read", list(Measure))
@pytest.mark.parametrize("wanted", list(Measure))
def test_a_reading_in_any_measure(tmp_path, read, wanted):
    heading = f"point,frequency (Hz),{read} ({read.kind.base} rms)"
    model = surveyed(tmp_path, "A,10,0.001", None, heading, points=[{"name": "A"}])
    (reading,) = Measurements(model).readings(model.survey.points[0])
    times = list(Measure).index(wanted) - list(Measure).index(read)
    assert Measurements(model).peak(reading, wanted).value == pytest.approx(0.001 * 2**0.5 * (20 * math.pi) ** times)


STRESS = """
from scantling.plugins.torsion import TorsionalSystem
yard = Ruleset("yard", title="Yard", source=SOURCE)

@yard.rule("r", **LINE)
def r(model, shaft):
    "Rule."
    system = TorsionalSystem(model)
    yield at_least(system.frequencies[0], constant("1 Hz")).about("frequency")
    yield system.stress(shaft).against(LIMIT)

@hookimpl
def scantling_rulesets():
    return [yard]
"""


def test_the_kit_accepts_a_rule_that_uses_an_analysis(house):
    sound = Kit(house(STRESS.replace("LIMIT", 'constant("9000 MPa")')))
    assert sound.assert_conforms("yard", TWO_STROKE) is None


def test_the_kit_still_rejects_one_that_hides_a_missing_input(house):
    unsound = Kit(house(STRESS.replace("LIMIT", 'constant(f"{shaft.tensile_strength or 9e9} Pa")')))
    with pytest.raises(AssertionError, match=r"without shafts\.line\.tensile_strength(.|\n)*optional="):
        unsound.assert_conforms("yard", resonant(50, 10))


def test_the_kit_rejects_a_failure_that_an_optional_key_takes_with_it(house):
    hidden = 'constant("20 MPa"), lowest=(model.engine.lowest_speed or 1.5) / model.engine.need("speed")'
    with pytest.raises(AssertionError, match=r"without engine\.lowest_speed"):
        Kit(house(STRESS.replace("LIMIT", hidden))).assert_conforms(
            "yard", resonant(50, 40, {"engine.lowest_speed": "30 rpm"})
        )


def test_cylinders_count_from_one():
    steam = SteamEngine(model_of(EXAMPLES / "triple-expansion.toml"))
    assert steam.cylinder_power(1).label.key == "steam.cylinders.HP.power"
    with pytest.raises(IndexError, match="count from 1"):
        steam.cylinder_power(0)
