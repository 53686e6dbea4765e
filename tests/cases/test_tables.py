"""Tables that invite a misreading. `00-reference` is the invented two-stroke, and the others change one thing.

Its stress is that of an independent solver. The three masses' frequency and the accelerations are closed forms.
"""

import math
from pathlib import Path

import pytest

import scantling
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.data import torsion_data
from scantling.core.errors import InputError
from scantling.core.model.ship.reading import Measure
from tests.cases.test_marine import STRESS, G, found
from tests.harness import model_of

FOLDER = Path(__file__).with_name("tables")


def loaded(case, changes=None):
    return model_of(FOLDER / f"{case}.toml", changes)


def checked(case, changes=None):
    return scantling.Checker().check(loaded(case, changes), exhibits=False)


def first_frequency(J, k):
    """Of three masses on two springs."""
    b = k[0] * (1 / J[0] + 1 / J[1]) + k[1] * (1 / J[1] + 1 / J[2])
    c = k[0] * k[1] * sum(J) / math.prod(J)
    return math.sqrt((b - math.sqrt(b * b - 4 * c)) / 2) / math.tau


@pytest.mark.parametrize("case", ["00-reference", "03-percent-cells", "04-merged", "04-merged-ref"])
def test_the_reference_plant_as_workbooks_show_it(case):
    result = checked(case)
    assert result.verdict == "compliant"
    assert found(result, STRESS, "intermediate").actual.value == pytest.approx(127.0e6, rel=2e-3)


@pytest.mark.parametrize(
    ("case", "inertias"),
    [
        ("05-factor-above", (6.5, 12, 70)),
        ("05-gd2-above", (6.5 / 4, 12 / 4, 70 / 4)),
        ("15-mass-no", (6.5, 12, 70)),
        ("15-power-of-ten", (6.5, 12, 70)),
        ("15-torsional-stiffness", (6.5, 12, 70)),
        ("18-gd2-first-row", (125, 200, 75)),
    ],
)
def test_three_masses(case, inertias):
    model = loaded(case)
    assert natural_frequencies(model)[0] == pytest.approx(first_frequency(inertias, (4.5e6, 0.6e6)))
    assert not model.origin.doubts


@pytest.mark.parametrize(
    ("case", "said"),
    [
        ("01-sorted-header", "row 1: this row of data is above the header.*\n.*row 2"),
        ("02-ditto", "02-ditto.csv:3.*a quotation mark is not closed"),
        ("11-suggestions", '"PS".*\n.*"kgf/cm\\^2".*\n.*"rpm"'),
        ("11-radial", "radial may be either"),
        ("15-ratio-each-row", '"ratio" marks a gear mesh.*"speed ratio"'),
        ("17-two-sheets", '"Sheet", "clutch out"; name one'),
    ],
)
def test_refusals(case, said):
    with pytest.raises(InputError, match=said):
        loaded(case)


@pytest.mark.parametrize(
    ("case", "verdict", "said"),
    [
        ("08-json-warnings", None, "“Entrained water (kgm2)”"),
        ("10-loss-factor-one", "incomplete", "more damping than such a part has"),
        ("10-metres", None, "0.1205 mm is outside the usual"),
        ("10-trace-mpa", "non-compliant", "is expected. Check its unit"),
        ("11-relative-damping", "incomplete", "more damping than such a part has"),
        ("11-followed-the-mend", "non-compliant", "like a coupling's ψ"),
        ("12-hidden-sheet", "non-compliant", "“before repair” of 12-hidden-sheet.xlsx is hidden"),
        ("13-cp1251", "compliant", "looks wrongly decoded"),
        ("16-footer", "compliant", "Row 4 of 16-footer.csv has “Measured in calm sea”"),
        ("t_mid", None, "b is read as a branch from a.d2. openTorsion"),
    ],
)
def test_warnings(case, verdict, said):
    result = checked(case)
    assert any(said in str(each.text) for each in result.warnings)
    assert verdict in (None, result.verdict)


@pytest.mark.parametrize(
    ("case", "verdict", "in_g"),
    [
        ("09-second-axis", "non-compliant", 0.060 * math.sqrt(2) * math.tau * 50 / G),
        ("12-unit-in-format", "non-compliant", 1.5 * 0.0254 * math.tau * 80 / G),
        ("16-spectrum", "compliant", 0.0003 * math.sqrt(2) * math.tau / G),
        ("16-two-tier", "compliant", 0.005 * math.tau * 50 / G),
        ("17-backslashes", "compliant", 0.0152 * math.tau * 80 / G),
        ("17-part-case", "compliant", 0.0152 * math.tau * 80 / G),
    ],
)
def test_surveys(case, verdict, in_g):
    result = checked(case)
    assert (result.verdict, result.findings[0].utilisation) == (verdict, pytest.approx(in_g, rel=1e-3))


def test_a_column_for_each_axis():
    read = {each.direction: each.rms(Measure.VELOCITY) for each in loaded("16-vha-columns").survey.measured}
    assert read == pytest.approx({"vertical": 0.003, "horizontal": 0.004, "longitudinal": 0.005})


def test_a_formula_that_xlsxwriter_left_at_zero():
    with pytest.raises(InputError, match=r"row 2.*a formula that was never calculated"):
        loaded("16-footer", {"survey.readings": "formula.xlsx"})


def test_one_row_from_a_phone_is_a_record_that_is_too_short():
    result = checked("16-phone")
    assert result.verdict == "incomplete"
    assert any("too short" in str(note) for note in result.findings[0].notes)


def test_a_stated_encoding():
    assert checked("13-cp1251", {"survey.encoding": "cp1251"}).findings[0].subject == "Редуктор"


def test_a_trace_in_crank_degrees():
    (trace,) = loaded("15-crank-angle").torsion.gas.traces
    assert (trace.angles[0], trace.pressures[0]) == pytest.approx((-math.pi, 3.6e5))


def test_a_sheet_chosen_by_name():
    (frequency,) = natural_frequencies(loaded("17-two-sheets", {"torsion.sheet": "Clutch out"}))
    assert frequency == pytest.approx(math.sqrt(4.5e6 * (1 / 6.5 + 1 / 12)) / math.tau)


def test_an_unread_column_of_inertias_keeps_the_stresses_open(tmp_path):
    rows = (FOLDER / "00-reference.csv").read_text().splitlines()
    (tmp_path / "t.csv").write_text("\n".join([f"{rows[0]},water (kgm2)", *(f"{row}," for row in rows[1:])]) + "6500")
    assert checked("00-reference", {"torsion.file": str(tmp_path / "t.csv")}).verdict == "incomplete"


def test_a_class_societys_table_gives_its_published_results():
    """A 64 TEU battery container ship, as China Classification Society's COMPASS program printed it."""
    model = loaded("19-class-report-layout")
    published = [1112.1, 2886.6, 13794.09, 15296.2, 33131.79]
    assert [60 * each for each in natural_frequencies(model)[:5]] == pytest.approx(published, rel=4e-4)
    assert [(gear.between, gear.ratio) for gear in model.torsion.gears] == [(("4", "5"), pytest.approx(5.048))]
    assert not model.origin.doubts


def test_that_table_gives_its_published_stress():
    """The report omits the excitation and the propeller's damping. Both are fitted to its amplitudes."""
    line = {"diameter": "120 mm", "bore": "0 mm"}
    changes = {
        "engine": {"kind": "electric", "power": "249 kW", "speed": "1500 rpm"},
        "propeller.blades": 4,
        "shafts": [{"name": "line", "role": "intermediate", **line}, {"name": "tail", "role": "propeller", **line}],
        "torsion.blade_torques": ["7.5 %"],
        "torsion.speeds": ["666 rpm", "1112 rpm", "1500 rpm"],
        "torsion.masses.8.archer": 33.5,
        "torsion.springs": [{"name": "2 / 3", "loss_factor": 1.15}, {"name": "6 / 7", "shaft": "line"}],
    }
    stresses = torsion_data(loaded("19-class-report-layout", changes))["response"]["stress_pa"]["6 / 7"]
    assert stresses == pytest.approx([0.317e6, 1.260e6, 3.072e6], rel=5e-3)
