"""Mass-elastic tables: typed, from CSV and workbooks, and from TORS files."""

import copy
import json
import math

import numpy as np
import pytest

from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.errors import InputError
from tests.harness import model_of
from tests.torsion_models import DATA_SHEET, GEARED, TWO_STROKE, chain, electric

HEADER = "name,inertia (kg*m^2),stiffness (kN*m/rad)"


def from_file(path, content=None, changes=None):
    if content is not None:
        path.write_text(content)
    return electric({"torsion.file": str(path)}, changes or {})


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}\na,1,\nb,2,5\nc,3,8",
        f"{HEADER}\na,1,5\nb,2,8\nc,3,",
        f"{HEADER}\na,1,0\nb,2,5\nc,3,8",
        f"{HEADER},joins\nb,2,,\na,1,5,b\nc,3,8,b",
        "Masa;Inercia (kg*m^2);Flexibilidad (rad/(N*m))\na;1,0;\nb;2,0;0,0002\nc;3,0;0,000125",
    ],
)
def test_the_ways_of_writing_one_chain(tmp_path, content):
    expected = natural_frequencies(electric(chain([1, 2, 3], [5000, 8000])))
    assert natural_frequencies(from_file(tmp_path / "t.csv", content)) == pytest.approx(expected)


def test_a_workbook_with_a_gear_and_keys_added_by_the_model(tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    for row in ([*HEADER.split(","), "ratio", "spring"], ["a", 1], ["b", 0, None, 2], ["c", 4, 8, None, "coupling"]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    added = {"torsion.referred": False, "torsion.springs": [{"name": "coupling", "permitted_torque": "2 kN*m"}]}
    model = from_file(tmp_path / "t.xlsx", changes=added)
    assert natural_frequencies(model) == pytest.approx([math.sqrt(2000 / 0.5) / math.tau])
    assert model.torsion.springs[0].permitted_torque == 2000
    with pytest.raises(InputError, match=r"torsion\.referred"):
        from_file(tmp_path / "t.xlsx")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{HEADER}\na,1,5\nb,2,8", "row 2.*one link too many"),
        (f"{HEADER}\na,1,\na,2,8", "row 3.*used twice"),
        (f"{HEADER}\na,1,\nb,-2,8", "row 3"),
        (f"{HEADER}\na,1,\nb,2,8\nc,1,", 'nothing joins "c"'),
        (f"{HEADER}\na,1,\nb,,8", "b.inertia: the key is missing"),
        (f"{HEADER},ratio\na,1,,\nb,2,8,3", "a spring and a gear"),
        (f"{HEADER},cylinders\na,1,,one\nb,2,8,", "row 2.*cylinders"),
        (f"{HEADER},joins\na,1,,\nb,2,8,z", 'no mass "z"'),
    ],
)
def test_a_bad_table_is_refused(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        from_file(tmp_path / "t.csv", content)


@pytest.mark.parametrize(
    ("path", "changes", "words"),
    [
        (GEARED, {"torsion.gears": [{"between": ["pinion", "wheel"], "ratio": 4}] * 2}, "closes a loop"),
        (GEARED, {"torsion.gears": None}, 'nothing joins "wheel"'),
        (GEARED, {"torsion.springs.line.between": ["wheel", "propeler"]}, 'did you mean "propeller"'),
        (GEARED, {"torsion.springs.line.between": ["wheel", "wheel"]}, "not a pair"),
        (GEARED, {"torsion.springs.line.shaft": "lime"}, 'no shaft "lime"'),
        (GEARED, {"torsion.springs.line.stiffness": "0 N*m/rad"}, "nothing joins the two"),
        (GEARED, {"torsion.springs.coupling.stiffness": None}, "has no stiffness"),
        (GEARED, {"torsion.springs.coupling.flexibility": "1 rad/(N*m)"}, "stiffness is given too"),
        (GEARED, {"torsion.springs.coupling.shaft": "line"}, "another speed"),
        (GEARED, {"torsion.excitations[1].at": "screw"}, 'no mass "screw"'),
        (GEARED, {"engine.gearbox": {}}, "the table is empty"),
        (GEARED, {"engine.gearbox": {"ratio": 4, "teeth": [20, 70]}}, "ratio of 3.5"),
        (GEARED, {"torsion.gas.peak_pressure": "100 bar"}, "no mass has cylinders"),
        (DATA_SHEET, {"torsion.data_sheet.engine_inertia": "3 kg*m^2"}, "no such part"),
        (TWO_STROKE, {"torsion.springs.tail.shaft": "intermediate"}, "give each its length"),
        (TWO_STROKE, {"engine.gearbox.ratio": 3}, "reduces the speed by 1, not 3"),
        (TWO_STROKE, {"torsion.masses.cylinder 2.cylinders": [1]}, "each of 1 to 6"),
        (TWO_STROKE, {"engine.firing_order": [1, 5, 3, 4, 2, 2]}, "not an order of 6"),
        (TWO_STROKE, {"torsion.gas.harmonics": [{"order": 1.5, "amplitude": "1 bar"}]}, "no half orders"),
        (TWO_STROKE, {"torsion.gas.harmonics": [{"order": 1, "sine": "1 bar"}]}, "unclear"),
    ],
)
def test_a_bad_system_is_refused(path, changes, words):
    with pytest.raises(InputError, match=words):
        model_of(path, changes)


TORS = {
    "components": [
        {
            "name": "gearbox",
            "elements": [
                {"type": "GearElement", "name": "pinion", "inertia": 0.2, "teeth": 20},
                {"type": "GearElement", "name": "wheel", "inertia": 3, "teeth": 70, "parent": "pinion"},
                {"type": "ShaftContinuous", "name": "shaft", "length": 4000, "innerDiameter": 40, "outerDiameter": 120},
                {"type": "Disk", "name": "hub", "inertia": 1, "damping": 0},
                {"type": "Disk", "name": "blades", "inertia": 20, "damping": 9},
            ],
        },
        {
            "name": "motor",
            "elements": [
                {"type": "Disk", "name": "rotor", "inertia": 5, "damping": 0},
                {"type": "ShaftDiscrete", "name": "coupling", "stiffness": 4e4, "damping": 3},
            ],
        },
    ],
    "structure": [["motor.coupling", "gearbox.pinion"]],
}


def test_a_tors_file_agrees_with_opentorsions_own_reading(tmp_path):
    from opentorsion import Assembly

    expected = np.sort(np.abs(Assembly.from_tors(TORS).undamped_modal_analysis()[0]))[1:] ** 0.5 / math.tau
    model = from_file(tmp_path / "t.json", json.dumps(TORS))
    assert natural_frequencies(model) == pytest.approx(expected)
    assert [mass.name for mass in model.torsion.masses] == [
        "motor.rotor",
        "gearbox.pinion",
        "gearbox.wheel",
        "gearbox.hub",
    ]


def changed(element, **entries):
    document = copy.deepcopy(TORS)
    document["components"][0]["elements"][element].update(entries)
    return json.dumps(document)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (changed(3, type="Clutch"), 'gearbox.hub: "Clutch" is not a type'),
        (changed(3, inertia="1"), "gearbox.hub.inertia"),
        (changed(3, inertia=math.nan), "gearbox.hub.inertia"),
        (changed(1, parent="idler"), 'no gear "gearbox.idler"'),
        (changed(2, innerDiameter=120), "bore is not smaller"),
        (json.dumps({**TORS, "structure": []}), "nothing joins"),
        (json.dumps({**TORS, "structure": [["motor.coupling", "gearbox.wheel"]]}), "not the first"),
        (json.dumps({**TORS, "structure": [*TORS["structure"], ["gearbox.hub", "motor.rotor"]]}), "loop"),
        ("[1, 2]", "no list"),
        ("{", "not valid JSON"),
    ],
)
def test_a_bad_tors_file_is_refused(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        from_file(tmp_path / "t.json", content)


def test_a_tors_excitation_is_not_dropped_in_silence(tmp_path):
    model = from_file(tmp_path / "t.json", changed(3, excitation={"values": [[1, 0.1]]}))
    assert any("gearbox.hub was not read" in str(each.text) for each in model.origin.doubts)
