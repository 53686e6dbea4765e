import attrs
import pytest

import scantling
from scantling.core.readers.editing import with_changes
from scantling.core.readers.toml_lines import key_lines
from tests.harness import EXAMPLES, MODELS, model_of

ENGINE = EXAMPLES / "triple-expansion.toml"
FAULTY = """\
rulesets = ["lloyd-1935"]
[engine]
kind = "stream"
bores = [
    "30 in",
    "45 psi",
]
stroke = 48
boiler_presure = "200 psi"

[[shafts]]
name = "line"
role = "intermediate"
diameter = "-14 in"

[[shafts]]
name = "tail"
role = "propeller"
diameter = "15 in"
bore = "16 in"
continuous_liner = "yes"

[[shafts]]
name = "thrust"
"""


def test_all_faults_are_listed_at_once_with_file_line_key_and_mend(tmp_path):
    path = tmp_path / "faulty.toml"
    path.write_text(FAULTY)
    with pytest.raises(scantling.InputError) as refusal:
        scantling.load(path)
    expected = [
        (1, "rulesets[1]", 'did you mean "lloyds-1935"?'),
        (3, "engine.kind", 'did you mean "steam"?'),
        (6, "engine.bores[2]", "mm, in"),
        (8, "engine.stroke", '"48 in"'),
        (9, "engine.boiler_presure", 'did you mean "boiler_pressure"?'),
        (14, "shafts.line.diameter", "above zero"),
        (20, "shafts.tail.bore", "check both"),
        (21, "shafts.tail.continuous_liner", "true or false"),
        (23, "shafts.thrust.role", "add it"),
    ]
    for fault, (line, key, mend) in zip(refusal.value.faults, expected, strict=True):
        assert str(fault).startswith(f"{path}:{line}: {key}: ")
        assert mend in fault.mend


def test_the_model_is_frozen_and_in_si():
    model = scantling.load(MODELS / "steam-shafts.toml")
    assert model.engine.stroke == pytest.approx(1.2192)
    assert model.engine.speed == pytest.approx(94 / 60)
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        model.engine.stroke = 1


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"engine.bores": ["66.87 in", "44.6 in", "29.87 in"]}, "engine.bores"),
        ({"engine.bores": "30 in"}, "engine.bores"),
        ({"engine.stages": 4}, "engine.stages"),
        ({"engine.stages": 2.5}, "engine.stages"),
        ({"engine.stages": True}, "engine.stages"),
        ({"engine.crank_angles": ["0 deg"]}, "engine.crank_angles"),
        ({"engine.power": "4000 ihp"}, "engine.power"),
        ({"propeller": "big"}, "propeller"),
        ({"shafts.line.name": "tail"}, "shafts[4].name"),
        ({"shafts.line.coupling.pitch_circle_diameter": "10.675 in"}, "shafts.line.coupling.pitch_circle_diameter"),
        ({"shafts.line.coupling.flange_diameter": "22 in"}, "shafts.line.coupling.pitch_circle_diameter"),
        ({"shafts.thrust.collars.effective_area": 60}, "shafts.thrust.collars.effective_area"),
        ({"steam.ship": "cruiser"}, "steam.ship"),
        ({"steam.main_bearings.LP aft": None}, "steam.main_bearings"),
        ({"steam.main_bearings.LP aft.bolts": 4}, "steam.main_bearings.LP aft.bolts"),
        ({"steam.main_bearings.LP aft.side": "combined"}, "steam.main_bearings.LP aft.cylinder"),
        ({"steam.connecting_rod.length": "20 in"}, "steam.connecting_rod.length"),
        ({"steam.connecting_rod.fork.widths": ["4 in"]}, "steam.connecting_rod.fork.widths"),
        ({"options.steam-practice-1935.margin": "5 %"}, "options.steam-practice-1935.margin"),
        ({"engine.boiler_pressure": "214.4 psia"}, "engine.boiler_pressure"),
        ({"format": 2}, "format"),
        ({"format": "2"}, "format"),
        ({"format": 2.0}, "format"),
        ({"format": 1.1}, "format"),
        ({"shafts.line.name": " TAIL"}, "shafts[4].name"),
        ({"shafts.thrust.collars.effective_area": 0.6}, "shafts.thrust.collars.effective_area"),
        ({"shafts.line.diameter": "1e80 m"}, "shafts.line.diameter"),
        ({"shafts.line.diameter": "1e-80 m"}, "shafts.line.diameter"),
        ({"shafts.line.coupling.bolts": 10**9}, "shafts.line.coupling.bolts"),
        ({"shafts.line.coupling.bolts": 16**5000}, "shafts.line.coupling.bolts"),
        ({"propeller.entrained_water": float("nan")}, "propeller.entrained_water"),
        ({"steam.connecting_rod.safety_factor": float("inf")}, "steam.connecting_rod.safety_factor"),
        ({"project.logo": "no such.png"}, "project.logo"),
    ],
)
def test_impossible_models_are_refused(changes, key):
    with pytest.raises(scantling.InputError) as refusal:
        model_of(ENGINE, changes)
    assert key in [fault.key for fault in refusal.value.faults]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[engine]\nstroke = 48 in\n", ":2: not valid TOML.*with a unit goes in quotes"),
        ("", "empty"),
        ("# a remark\n", "empty"),
        ("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        ("a = “48 in”", "curled"),
        ("a\xa0= 1", "no-break space"),
        ('a = "14.5""', "inch mark"),
        ('a = "C:\\data\\a.csv"', "backslash"),
        ("a = True", "lower case"),
        ("a = 4,5", "decimal point"),
        ("a = steam", "text goes in quotes"),
        ("a =", "give the key a value"),
        ("a = 1\na = 2", ":2: .*given twice"),
        ("[a]\n[a]", "given twice"),
        ("```toml\na = 1\n```", "backquotes"),
        ('[engine]\nspeed = "1 Hz"\nSpeed = "2 Hz"', "given twice"),
    ],
)
def test_a_file_that_is_no_model(tmp_path, text, said):
    (tmp_path / "m.toml").write_text(text, encoding="utf-8")
    with pytest.raises(scantling.InputError, match=said):
        scantling.load(tmp_path / "m.toml")


def test_lines_are_found_through_every_toml_form():
    text = '''a = """x = 1
[not.a.table]"""  # [nor this]
when = 1935-07-01 10:00:00
"b c".d = 'e#'
list = [{ x = 1 },
  { x = [1,
     2] }]
[[t]]
[[t.u]]
[[t]]
[[t.u]]
[[t.u]]
v = 1
'''
    lines = key_lines(text)
    assert ("not",) not in lines
    assert [lines["b c", "d"], lines["list", 1, "x", 1], lines["t", 1, "u", 1, "v"]] == [4, 7, 13]


def test_changes_by_key_path_leave_the_original():
    document = {"Shafts": [{"name": "no. 1", "d": 1}, {"name": "no", "d": 2}], "e": {"b": [1, 2]}}
    changed = with_changes(document, {"shafts.no. 1.d": 5, "e.b[2]": 7, "shafts.no.d": None, "new.key": 3})
    assert changed == {"Shafts": [{"name": "no. 1", "d": 5}, {"name": "no"}], "e": {"b": [1, 7]}, "new": {"key": 3}}
    assert document["e"]["b"] == [1, 2]
    with pytest.raises(scantling.InputError, match="no item"):
        with_changes(document, {"shafts.tail.d": 1})


@pytest.mark.parametrize(
    ("example", "key", "typed", "said"),
    [
        ("two-stroke", "torsion.springs.tail.shaft", "tial", 'no shaft "tial"; did you mean "tail"'),
        ("two-stroke", "torsion.springs.tail.between[2]", "screw", 'no mass "screw"'),
        ("two-stroke", "torsion.gas.charge_pressure", "2 barg", "give the absolute pressure"),
        ("inca", "survey.points.D", None, 'the model has no point "D"'),
        ("inca", "survey.readings", "inca-survy.csv", 'no file "inca-survy.csv"; did you mean "inca-survey.csv"'),
    ],
)
def test_a_refusal_names_its_cause(example, key, typed, said):
    with pytest.raises(scantling.InputError, match=said):
        model_of(EXAMPLES / f"{example}.toml", {key: typed})
