"""Several shaft lines in one model, against each line typed as a model of its own."""

import math

import pytest

from scantling.core.analysis.lines import on_line, torsional_plants
from scantling.core.analysis.steam.two_mass import two_mass
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.ratings import mean_torque
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.errors import InputError
from scantling.core.exhibits.drawings.shaft_line import shaft_line as drawings
from scantling.core.keys.gaps import OutsideScope
from scantling.core.model.ship.lines import lines
from scantling.plugins import Status
from scantling.plugins.runner import run
from scantling.plugins.vibration import Vibration
from tests.harness import EXAMPLES, finding, findings, model_of, registry

PLANT = """
engine = { kind = "electric", power = "500 kW", speed = "1200 rpm", gearbox = { ratio = 3, stages = 1 } }
propeller = { diameter = "1.6 m", mass = "400 kg", inertia = "40 kg*m^2", blades = 4 }
axial = { machinery_mass = "2000 kg", foundation_stiffness = "300 MN/m" }
[torsion.data_sheet]
engine_inertia = "8 kg*m^2"
coupling_stiffness = "0.2 MN*m/rad"
gear_inertias = ["0.2 kg*m^2", "6 kg*m^2"]
"""
STEEL = {"role": "propeller", "feature": "keyless-propeller", "tensile_strength": "560 MPa"}
PORT = {"name": "port tail", "diameter": "140 mm", "length": "6 m", **STEEL}
STARBOARD = {"name": "starboard tail", "diameter": "150 mm", "length": "7 m", **STEEL}
SHARED = [{"name": "bracket", "position": "0.5 m"}, {"name": "tube", "position": "3 m"}]
GEARS = {"port": {"name": "port gear", "position": "6 m"}, "starboard": {"name": "starboard gear", "position": "7 m"}}
DISC = {"name": "brake", "position": "5 m", "mass": "200 kg"}
ONE_ENGINE = {"engine.gearbox.drives_all_lines": True}


def twin(changes=None):
    shafts = [PORT | {"line": "port"}, STARBOARD | {"line": "starboard"}]
    bearings = [*SHARED, *(each | {"line": line} for line, each in GEARS.items())]
    lateral = {"bearings": bearings, "discs": [DISC | {"line": "starboard"}]}
    return model_of(PLANT, {"shafts": shafts, "lateral": lateral, **(changes or {})})


def alone(line):
    lateral = {"bearings": [*SHARED, GEARS[line]], "discs": [DISC] if line == "starboard" else []}
    return model_of(PLANT, {"shafts": [PORT if line == "port" else STARBOARD], "lateral": lateral})


@pytest.mark.parametrize("rule", ["resonance-margin", "bearing-span", "span-frequency", "bearing-load"])
@pytest.mark.parametrize("line", ["port", "starboard"])
def test_each_line_has_the_findings_of_a_model_of_its_own(rule, line):
    def figures(found):
        return [(each.subject, each.status, each.actual.value, each.limit.value) for each in found]

    together = [each for each in findings(twin(), f"vibration-practice/{rule}") if line in str(each.aspect)[:14]]
    assert figures(together) == figures(findings(alone(line), f"vibration-practice/{rule}"))
    assert together


def test_a_rule_that_knows_no_lines_sees_all_of_them_or_is_stopped():
    model = twin()
    vibration, (bracket, _, port_gear, _) = Vibration(model), model.lateral.bearings
    assert {str(mode.name) for mode in vibration.modes(model.axial)} >= {
        "port: axial mode 1",
        "starboard: axial mode 1",
    }
    assert len(vibration.spans) == 4
    assert vibration.reaction(port_gear).value == Vibration(alone("port")).reaction(port_gear).value
    for asked in (lambda: vibration.reaction(bracket), lambda: vibration.weight, lambda: axial_modes(model)):
        with pytest.raises(OutsideScope):
            asked()


def test_what_one_line_lacks_does_not_stop_the_other():
    found = findings(twin({"shafts.port tail.length": None}), "vibration-practice/bearing-span")
    assert [each.missing for each in found] == [("shafts.port tail.length",), (), ()]


def test_each_line_is_drawn_and_shown_and_its_keys_are_used():
    model = twin()
    assert [str(each.title) for each in drawings(model)] == ["port: Shaft line", "starboard: Shaft line"]
    result = run(model, registry(), ["vibration-practice"])
    assert "starboard: Static loads on the shaft bearings" in [str(each.title) for each in result.exhibits]
    assert not [key for key in result.unused if key.endswith(".line") or key.startswith("lateral")]


def test_lines_with_engines_of_their_own():
    model = twin()
    assert {name: [each.name for each in line] for name, line in lines(model).items()} == {
        "port": ["port tail"],
        "starboard": ["starboard tail"],
    }
    assert on_line(model, "port") is torsional_plants(model)["port"]
    assert natural_frequencies(model) == natural_frequencies(alone("port"))
    assert natural_frequencies(on_line(model, "starboard")) == natural_frequencies(alone("starboard"))
    for name, line in torsional_plants(model).items():
        found, own = (findings(each, "iacs-m68/torsional-stress")[0] for each in (line, alone(name)))
        assert (found.status, found.actual.value) == (own.status, own.actual.value)


def test_one_engine_on_two_like_lines():
    """In step, they are one line of twice the inertia and stiffness. Against each other, the gear stands still."""
    model = twin(
        {
            **ONE_ENGINE,
            "shafts.starboard tail.diameter": "140 mm",
            "shafts.starboard tail.length": "6 m",
            "lateral": None,
        }
    )
    assert list(torsional_plants(model)) == [""]
    doubled = {
        "shafts": [PORT | {"diameter": f"{140 * 2**0.25} mm"}],
        "propeller.inertia": "80 kg*m^2",
        "torsion.data_sheet.gear_inertias[2]": "12 kg*m^2",
    }
    polar = math.pi * 0.14**4 / 32
    opposed = math.sqrt(79.3e9 * polar / 6 / (50 + 7850 * polar * 6 / 3)) / math.tau
    expected = sorted([opposed, *natural_frequencies(model_of(PLANT, doubled))[:2]])
    assert natural_frequencies(model)[:3] == pytest.approx(expected, rel=1e-4)
    torques = [mean_torque(model, gear).value for gear in layout(model).table.gears]
    assert torques == pytest.approx([250e3 / (math.tau * 400 / 60)] * 2)


@pytest.mark.parametrize("gearbox", [{"ratio": 1}, {"ratio": 3, "stages": 2}])
def test_one_engine_has_every_line_judged(gearbox):
    sheet = {"gear_inertias": ["0.2 kg*m^2", "6 kg*m^2"] * 2, "gear_shaft_stiffness": "5 MN*m/rad"}
    gears = {f"torsion.data_sheet.{key}": value if "stages" in gearbox else None for key, value in sheet.items()}
    model = twin({"engine.gearbox": gearbox, **gears, **ONE_ENGINE})
    assert [len(line) for line in _aft_of_each_propeller(model)] == [1, 1]
    stresses = findings(model, "iacs-m68/torsional-stress")
    assert {each.subject for each in stresses if each.actual is not None} == {"port tail", "starboard tail"}


def _aft_of_each_propeller(model):
    table = layout(model).table
    return [[each for each in table.springs if mass.name in each.between] for mass in table.masses if mass.propeller]


def test_a_torque_on_the_propeller_is_not_put_on_only_one_of_two():
    torque = [{"at": "propeller", "order": 4, "amplitude": "1 kN*m"}]
    with pytest.raises(OutsideScope, match="several propellers"):
        layout(twin({**ONE_ENGINE, "torsion.excitations": torque}))


@pytest.mark.parametrize(("power", "doubted"), [("228 kW", False), ("227 kW", True)])
def test_a_line_takes_its_share_of_one_engine(power, doubted):
    doubts = twin({**ONE_ENGINE, "shafts.port tail.power": power}).origin.doubts
    assert [each.key for each in doubts] == ["shafts.port tail.power"] * doubted


def test_two_propeller_shafts_without_lines_are_told_of_the_key():
    with pytest.raises(OutsideScope, match=r"tail\.line"):
        layout(model_of(PLANT, {"shafts": [PORT, STARBOARD]}))


def test_one_lines_shafts_do_not_answer_for_anothers():
    model = twin({"shafts.port tail.feature": "forward-of-bearing"})
    assert finding(model, "iacs-m68/diameter", aspect="propeller end").status is Status.MISSING_DATA
    weak = {"name": "mid", "role": "intermediate", "line": "port", "tensile_strength": "400 MPa"}
    bolted = STARBOARD | {"line": "starboard", "coupling": {"bolt_tensile_strength": "500 MPa"}}
    model = model_of(PLANT, {"shafts": [PORT | {"line": "port"}, weak, bolted]})
    assert finding(model, "iacs-m34/coupling-bolts", "starboard tail", "tensile strength").status is Status.FAIL


def tabled(starboard_ratio, changes=None):
    inertias = {"motor": 8, "pinion": 1, "p wheel": 6, "s wheel": 6, "p screw": 50, "s screw": 50}
    masses = [{"name": name, "inertia": f"{J} kg*m^2", "propeller": "screw" in name} for name, J in inertias.items()]
    ends = {"input": ["motor", "pinion"], "port tail": ["p wheel", "p screw"], "starboard tail": ["s wheel", "s screw"]}
    torsion = {
        "masses": masses,
        "springs": [{"name": name, "between": between, "shaft": name} for name, between in ends.items()],
        "gears": [
            {"between": ["pinion", "p wheel"], "ratio": 3},
            {"between": ["pinion", "s wheel"], "ratio": starboard_ratio},
        ],
    }
    shafts = [PORT | {"line": "port"}, STARBOARD | {"line": "starboard"}]
    shafts.append({"name": "input", "role": "intermediate", "diameter": "100 mm", "length": "1 m"})
    return twin({"torsion": torsion, "shafts": shafts, "engine.gearbox": None, **(changes or {})})


def test_beside_a_table_a_shaft_ahead_of_the_gears_is_on_no_line():
    model = tabled(3)
    assert list(torsional_plants(model)) == [""]
    assert axial_modes(on_line(model, "starboard")).frequencies == axial_modes(alone("starboard")).frequencies
    assert Vibration(model).modes(model.torsion)


def test_a_faster_line_is_not_judged_at_the_slower_ones_speed():
    found = findings(tabled(2), "vibration-practice/span-frequency")
    assert [each.outside_scope for each in found] == [False, False, True]


def test_each_line_of_a_steam_plant_has_its_own_critical_speeds():
    path = next(each for each in sorted(EXAMPLES.glob("*.toml")) if model_of(each).engine.is_steam)
    crank = {"name": "crank", "role": "crank", "diameter": "0.14 m", "length": "7 m"}
    model = model_of(path, {"shafts": [crank, PORT | {"line": "port"}, STARBOARD | {"line": "starboard"}]})
    assert two_mass(on_line(model, "port")).reduced_length.value == pytest.approx(3.5 + 6)
    aspects = {str(each.aspect).partition(":")[0] for each in findings(model, "steam-practice-1935/critical-speed")}
    assert aspects == {"port", "starboard"}


@pytest.mark.parametrize(
    ("changes", "key", "problem"),
    [
        ({"shafts.port tail.line": None, "lateral": None}, "shafts.port tail.line", "other shafts name"),
        ({"shafts.starboard tail.line": "Port", "lateral": None}, "shafts.starboard tail.line", 'has "port"'),
        ({"lateral.discs.brake.line": "starbord"}, "lateral.discs.brake.line", "no line"),
        (
            {"lateral.bearings.starboard gear.line": None, "lateral.bearings.port gear": None},
            "lateral.bearings.starboard gear.position",
            'line "port"',
        ),
        ({"lateral.bearings": [SHARED[0], GEARS["port"] | {"line": "port"}]}, "lateral.bearings", 'line "starboard"'),
        ({"shafts": [PORT], "lateral": None, **ONE_ENGINE}, "engine.gearbox.drives_all_lines", "no two lines"),
    ],
)
def test_bad_lines_are_refused_by_key(changes, key, problem):
    with pytest.raises(InputError) as error:
        twin(changes)
    assert [(fault.key, problem in fault.problem) for fault in error.value.faults] == [(key, True)]


@pytest.mark.parametrize(("power", "doubted"), [("450 kW", False), ("300 kW", True), ("250 kW", True)])
def test_a_share_of_an_engine_needs_one_engine_to_drive_all(power, doubted):
    doubts = twin({"shafts.port tail.power": power}).origin.doubts
    assert ["drives_all_lines" in str(each.text) for each in doubts] == [True] * doubted


def test_a_misspelt_line_is_the_only_fault():
    other = {"name": "im", "role": "intermediate", "line": "prot", "diameter": "140 mm", "length": "2 m"}
    with pytest.raises(InputError) as error:
        twin({"shafts": [PORT | {"line": "port"}, STARBOARD | {"line": "starboard"}, other]})
    assert [(each.key, each.mend) for each in error.value.faults] == [("shafts.im.line", 'did you mean "port"?')]
