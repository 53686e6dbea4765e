"""Mass-elastic tables: typed, from CSV and workbooks, and from TORS files."""

import copy
import json
import math

import numpy as np
import openpyxl
import pytest

from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.errors import InputError
from scantling.core.keys.doubts import Contradiction, Implausible
from tests.core.readers.test_tables import workbook
from tests.harness import model_of
from tests.torsion_models import DATA_SHEET, GEARED, TWO_STROKE, chain, electric

HEADER = "name,inertia (kg*m^2),stiffness (kN*m/rad)"


def from_file(path, content=None, changes=None):
    if content is not None:
        path.write_text(content)
    return model_of("format = 1", {"torsion.file": str(path), **(changes or {})})


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}\na,1,\nb,2,5\nc,3,8",
        f"{HEADER}\na,1,5\nb,2,8\nc,3,",
        f"{HEADER}\na,1,0\nb,2,5\nc,3,8",
        f"{HEADER},joins\nb,2,,\na,1,5,b\nc,3,8,b",
        "Masa;Inercia (kg*m^2);Flexibilidad (rad/(N*m))\na;1,0;\nb;2,0;0,0002\nc;3,0;0,000125",
        "No.,Description,Moment of inertia,Torsional\n,,kgm²,stiffness\n,,,kNm/rad\n1,Throw,1,5\n"
        "2,Throw,2,8\n3,Screw,3,",
        "Mass,Name,Mass (kg),I (kgm2),K (Nm/rad x 10^3)\n1,a,40,1,\n2,b,50,2,5\n3,c,60,3,8",
        "Mass,Inertia,Flexibility\nNo.,10^3 kg.m2,10-6 rad/Nm\n1,0.001,200\n2,0.002,125\n3,0.003,0",
        "Mass N°,J (kgm2),Flexibility (×10⁻⁶ rad/N·m),Diameter (mm)\n1,1,0,0\n2,2,200,0\n3,3,125,0",
        "name,J (kgm2),K (1e3 Nm/rad),flexibility (rad/kNm)\na,1,,\nb,2,5,0.2\nc,3,8,0.125",
        f"{HEADER}\na,1,\nfirst shaft,,5\nb,2,\n,,8\nc,3,",
        f"{HEADER}\na,1,5\nb,0.5,rigid\nhub,1.5,8\nc,3,\nTotal,6,",
        "name,J (kgm2),flexibility (rad/kNm)\nring,0.25,0\na,0.75,0.2\nb,2,0.125\nc,3,",
        "mass no,name,J (kgm2),c [Nm/rad] x 10^3,ID\n,Engine,,,\n10,a,1,,7\n20,b,2,5,8\n,Line,,,\n30,c,3,8,9",
        f"#,{HEADER},spring,Damping,\n,,,,,absolute (Nms/rad),\n1,a,1,,,0\n2,b,2,5,a-b,0\n3,c,3,8,c / b,0",
        "name,J,K\na,1e0 kgm2,\nb,2 kgm2,5 kNm/rad\nc,3 kgm2,8 kNm/rad",
    ],
)
def test_the_ways_of_writing_one_chain(tmp_path, content):
    expected = natural_frequencies(electric(chain([1, 2, 3], [5000, 8000])))
    model = from_file(tmp_path / "t.csv", content)
    assert natural_frequencies(model) == pytest.approx(expected)
    assert not any(isinstance(each, Implausible) and each.key == "torsion.file" for each in model.origin.doubts)


def test_masses_and_springs_in_staggered_merged_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in (HEADER.split(","), ["a", 1], [None, None, 5], ["b", 2], [None, None, 8], ["c", 3]):
        book.active.append(row)
    for cells in ("A2:A3", "B2:B3", "C3:C4", "A4:A5", "B4:B5", "C5:C6", "A6:A7", "B6:B7"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "t.xlsx")
    model = from_file(tmp_path / "t.xlsx")
    assert natural_frequencies(model) == pytest.approx(natural_frequencies(electric(chain([1, 2, 3], [5000, 8000]))))
    assert not model.origin.doubts


def test_a_workbook_with_a_gear_and_keys_added_by_the_model(tmp_path):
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
        (f"{HEADER}\na,1,\nb,,8", 't.csv:3: row 3, column "inertia.*the cell is empty'),
        (f"{HEADER},ratio\na,1,,\nb,2,8,3", "a spring and a gear"),
        (f"{HEADER},cylinders\na,1,,one\nb,2,8,", "row 2.*cylinders"),
        (f"{HEADER},joins\na,1,,\nb,2,8,z", 'row 3.*no mass "z"'),
        (f"{HEADER}\na,1,\nA,2,3", "used twice"),
        (f"{HEADER}\na,1,\nb,2,3\nTOTAL:,4,", "row 4.*looks like a sum"),
        ("J (kgm2),K (kNm/rad)\n1,\n2,3", "no name column"),
        ("name,J (kgm2),Drehsteifigkeit (kNm/rad)\na,1,\nb,2,3", 'not read: "Drehsteifigkeit'),
        ("name,J (kgm2),flexibility x 10^9 (rad/Nm)\na,1,\nb,2,3", "may multiply the values or divide them"),
        ("name,J (kgm2),K (Nm/rad x 10^-6)\na,1,\nb,2,3", "may multiply the values or divide them"),
        ("name,J (kgm2),flexibility (rad/Nm)\na,1,0\nb,2,3\nc,3,0", "both have a rigid joint"),
        (f"{HEADER},c/ylinders\na,1,,1\nb,2,3,", 'did you mean "cylinders"'),
        (f"{HEADER},damping\na,1,,\nb,2,3,1.1", "relative damping.* ψ"),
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


def test_a_last_row_of_words_alone_is_read(tmp_path):
    text = "name,GD² (kgf·m²),propeller,shaft,joins\nmotor,10,,,\npropeller,,yes,shaft,Motor\n"
    shafts = [{"name": "shaft", "role": "propeller", "diameter": "100 mm", "length": "2 m"}]
    system = from_file(tmp_path / "t.csv", text, {"shafts": shafts}).torsion
    assert [(mass.name, mass.inertia) for mass in system.masses] == [("motor", pytest.approx(2.5)), ("propeller", None)]
    assert system.springs[0].between == ("motor", "propeller")


@pytest.mark.parametrize(
    "rows",
    [
        "speed ratio\na,1,rigid,,1\nb,0,8,,2\nc,4,,yes,2",
        "speed ratio\na,1,∞,,1\nb,0,8,,0.5\nc,4,,yes,",
        "speed (rpm)\na,1,,,100\nc,4,8,yes,50",
        "speed ratio\na,1,8,,2\nc,4,,yes,1",
    ],
)
def test_each_masss_speed_gives_the_mesh(tmp_path, rows):
    """Behind a reduction of 2, 4 kg·m² and 8 kN·m/rad are 1 and 2 at engine speed."""
    model = from_file(tmp_path / "t.csv", f"{HEADER},propeller,{rows}", {"torsion.referred": False})
    assert natural_frequencies(model) == pytest.approx([math.sqrt(2000 / 0.5) / math.tau])
    assert [gear.ratio for gear in model.torsion.gears] == [2]
    assert not model.origin.doubts


@pytest.mark.parametrize(
    ("table", "changes", "said"),
    [
        ("speed ratio\na,1,rigid,1\nb,1,2,2\nc,4,,2", {"torsion.referred": True}, "and not the inverse"),
        ("speed (rpm)\na,1,2,100\nc,4,,50", {"torsion.referred": False}, "changes across the spring"),
        ("mass no\na,1,2,1\nb,1,2,3\nc,4,,2", {}, "do not run on at row 3"),
        ("mass no\na,1,2,1\nb,1,2,2\nc,4,,4", {}, "do not run on at row 4"),
        ("#\na,1,2,1\nb,1,2,3\nc,4,,2", {}, "The column “#”"),
        ("spring\na,1,,\nb,1,2,a-b\nc,4,2,a-c", {}, "“a-c” in"),
        ("propeller\na,1,,\nb,1,2,yes\nc,4,2,", {}, "“b” in"),
        ("from\na,1,,\nb,1,2,a\nc,4,2,a", {}, "The column “from”"),
        ("x\na,1,,\nb,1,2,\nPTO branch\nc,4,2,", {}, "“PTO branch” in"),
        ("Tensile strength (MPa)\na,1,2,560\nc,4,,", {}, "The column “Tensile strength (MPa)”"),
        ("entrained water (%)\na,1,2,\nc,4,,25", {}, "The column “entrained water (%)”"),
        ("Permissible stress (MPa)\na,1,2,30\nc,4,,", {}, "The column “Permissible stress (MPa)”"),
        ("x\na,1,2,\nc (GD²),4,,", {}, "Row 3"),
        ("x\na,1,2,\nc,4,,\nInertias are GD2", {}, "Row 4"),
        ("x\na,1,2,\nc,4,,\n\nPropeller in air", {}, "Row 5"),
        ("x\na,1,2,\nc,4,,\n\nDynamic stiffness 35 % higher", {}, "Row 5"),
        ("x\na,1,2,\nc,4,,\n\nc: 120", {}, "Row 5"),
        ("speed (rpm)\na,1,rigid,100\nb,1,2,50\nc,4,,50", {}, "Set torsion.referred to true or false"),
        (
            "speed (rpm)\na,1,rigid,100\nb,1,2,50\nc,4,,50\n\nValues referred to the engine",
            {"torsion.referred": False},
            "seems to say",
        ),
        (
            "ratio,speed (rpm)\na,1,,,100\nb,1,,3,50\nc,4,2,,50",
            {"torsion.referred": True},
            "not the one that the gears",
        ),
        ("water (kgm2)\na,1,2,\nc,4,,1", {}, "The column “water (kgm2)”"),
        ("x\na,1,2,\nc,4,,\n\nNote: the inertias are GD²", {}, "Row 5"),
        ("x\na,1,2,\nc,4,,\n\nNote: stiffness × 10³", {}, "Row 5"),
    ],
)
def test_what_the_table_leaves_unclear_keeps_findings_open(tmp_path, table, changes, said):
    doubts = from_file(tmp_path / "t.csv", f"{HEADER},{table}", changes).origin.doubts
    (doubt,) = (each for each in doubts if isinstance(each, Implausible | Contradiction))
    assert said in str(doubt.text)
    assert "torsion.masses" in doubt.others


@pytest.mark.parametrize(
    ("heading", "cell", "psi", "viscous"),
    [
        ("ψ", "1.13", 1.13, None),
        ("Relative damping ψ (-)", "1.13", 1.13, None),
        ("relative damping", "1.13", 1.13, None),
        ("relative damping", "90 Nms/rad", None, 90),
        ("relative damping (Nms/rad)", "90", None, 90),
    ],
)
def test_relative_damping_is_known_by_its_unit(tmp_path, heading, cell, psi, viscous):
    (spring,) = from_file(tmp_path / "t.csv", f"{HEADER},{heading}\na,1,,\nb,2,3,{cell}").torsion.springs
    assert (spring.relative_damping, spring.damping) == (psi, viscous)


@pytest.mark.parametrize(("cylinders", "is_clear"), [((1, 2), True), ((None, None), False)])
def test_one_inertia_merged_over_rows_is_each_ones_only_for_throws(tmp_path, cylinders, is_clear):
    rows = [[*HEADER.split(","), "cylinders"], ["a", 1, None, cylinders[0]], ["b", None, 5, cylinders[1]]]
    (tmp_path / "t.xlsx").write_bytes(workbook("B2:B3", S=rows))
    assert (
        any("merged inertia" in str(each.text) for each in from_file(tmp_path / "t.xlsx").origin.doubts) is not is_clear
    )


def test_masses_that_are_rigidly_joined_keep_all_that_each_has(tmp_path):
    table = f"{HEADER},magnifier,damping (Nms/rad),propeller\na,1,5,,,\nhub,1,rigid,10,3,\nblades,3,,20,4,yes"
    excited = {"torsion.excitations": [{"at": "blades", "order": 4, "amplitude": "1 N*m"}]}
    torsion = from_file(tmp_path / "t.csv", table, excited).torsion
    whole = torsion.masses[1]
    assert (whole.inertia, whole.magnifier, whole.damping, whole.propeller) == (4, 4 / (1 / 10 + 3 / 20), 7, True)
    assert torsion.excitations[0].at == whole.name


@pytest.mark.parametrize(("diameter", "agrees"), [(120, True), (119.5, True), (118, False), (140, True)])
def test_a_diameter_beside_a_shafts_name_is_compared_with_it(tmp_path, diameter, agrees):
    shafts = [{"name": "tail", "role": "propeller", "diameter": "120 mm"}]
    table = f"{HEADER},shaft,diameter (mm)\na,1,,,\nb,2,500,tail,{diameter}"
    doubts = from_file(tmp_path / "t.csv", table, {"shafts": shafts}).origin.doubts
    assert any("section is not that of shafts.tail" in str(each.text) for each in doubts) is not agrees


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


@pytest.mark.parametrize(("diameter", "agrees"), [(120, True), (130, False)])
def test_a_tors_shaft_may_be_named_as_one_of_the_models(tmp_path, diameter, agrees):
    changes = {
        "shafts": [{"name": "tail", "role": "propeller", "diameter": f"{diameter} mm", "bore": "40 mm"}],
        "torsion.springs": [{"name": "gearbox.shaft", "shaft": "tail"}],
    }
    doubts = from_file(tmp_path / "t.json", changed(2, density=7850), changes).origin.doubts
    assert any(isinstance(each, Contradiction) for each in doubts) is not agrees
