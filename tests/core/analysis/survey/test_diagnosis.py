import json

import pytest

import scantling
from scantling.core.analysis.survey.components import components, dominant_order
from scantling.core.analysis.survey.diagnosis import diagnosis
from scantling.core.analysis.survey.peaks import peak_indices, peaks
from scantling.core.exhibits.survey import amplitude_plots
from tests.harness import command, model_of
from tests.surveys import ESPOL, PLANT, surveyed

# Stiff and light, so that 1000 kg on the foundation has very nearly 25 Hz: blade rate at 900 rpm.
AXIAL = {
    **PLANT,
    "propeller": {"blades": 5, "mass": "0.01 kg"},
    "shafts": [{"name": "tail", "role": "propeller", "diameter": "100 mm", "length": "1 mm"}],
    "axial": {"machinery_mass": "1000 kg", "foundation_stiffness": "24.674 MN/m"},
}
TOOTHED = {**PLANT, "engine": {**PLANT["engine"], "gearbox": {"teeth": [20, 40, 30, 45]}}}


def causes(model):
    return [each.cause for each in diagnosis(model)]


def sweep(direction, *displacements):
    return " ".join(
        f"{rpm},A,{direction},{rpm / 36},{s},," for rpm, s in zip(range(700, 1300, 100), displacements, strict=False)
    )


@pytest.mark.parametrize(
    ("hertz", "name"),
    [
        *[(5, "shaft rate"), (10, "2 × shaft rate"), (15, "engine rate"), (25.9, "blade rate"), (50, "2 × blade rate")],
        *[(60, "firing rate"), (300, "gear mesh rate"), (225, "gear mesh rate"), (26.1, None)],
    ],
)
def test_each_component_gets_its_order(tmp_path, hertz, name):
    (found,) = components(surveyed(tmp_path, f"900,A,v,{hertz},,1,", TOOTHED))
    assert (found.order and str(found.order.name)) == name


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("900,A,v,5,,8, 900,A,l,5,,3.9,", ["unbalance"]),
        ("900,A,v,5,,8, 900,A,l,5,,4.1,", ["misalignment"]),
        ("900,A,h,10,,8,", ["misalignment", "looseness"]),
        ("900,A,v,300,,2,", ["gears"]),
        ("900,A,v,411,,2,", ["bearings", "cavitation"]),
        ("900,A,v,2.3,,2,", ["whirl"]),
        ("900,A,v,25,,2, 900,A,v,60,,3,", ["reciprocating-forces", "propeller-forces"]),
        ("900,A,v,19,,2, 900,A,v,5,,0,", []),
    ],
)
def test_causes_by_their_signs(tmp_path, rows, expected):
    assert causes(surveyed(tmp_path, rows, TOOTHED)) == expected


def test_a_shaft_below_its_first_critical_speed_cannot_whirl(tmp_path):
    bearings = [{"name": x, "position": f"{x} m"} for x in "02"]
    shafts = [{"name": "line", "role": "intermediate", "diameter": "100 mm", "length": "2 m"}]
    stiff = {"engine": PLANT["engine"], "shafts": shafts, "lateral": {"bearings": bearings}}
    assert causes(surveyed(tmp_path, "900,A,v,2.3,,2,", stiff)) == []


def test_the_crews_answers_tip_the_ranking_but_not_the_verdict(tmp_path):
    rows, crew = "900,A,h,10,,8,", {"foundation_bolts_break": True, "alignment_overdue": False}
    plain, told = (surveyed(tmp_path, rows, PLANT, category="machinery", questionnaire=each) for each in ({}, crew))
    assert causes(told) == ["looseness", "misalignment", "resonance"]
    assert [[reading.row for reading in each.readings] for each in diagnosis(told)] == [[2], [2], []]
    assert scantling.check(told).findings == scantling.check(plain).findings


@pytest.mark.parametrize(
    ("amplitudes", "expected"),
    [
        ([1, 2, 3], []),
        ([1, 5, 2], [1]),
        ([5, 2, 3], [0]),
        ([1, 5, 4.5, 6], []),
        ([1, 5, 4.8, 4.4, 4], [1]),
        ([0, 0], []),
    ],
)
def test_a_peak_needs_a_real_fall(amplitudes, expected):
    assert list(peak_indices(amplitudes)) == expected


def test_a_peak_is_matched_to_its_critical_speed(tmp_path):
    model = surveyed(tmp_path, sweep("l", 10, 20, 90, 30, 25), AXIAL)
    (peak,) = peaks(model)
    assert [60 * each.speed for each in peak.matches] == pytest.approx([900], abs=0.1)
    first = diagnosis(model)[0]
    assert (str(first.name), [each.row for each in first.readings]) == (
        "Resonance of axial mode 1 with blade rate",
        [4],
    )


@pytest.mark.parametrize("rows", [sweep("v", 10, 20, 90, 30), sweep("l", 10, 11, 12, 13, 90, 20)])
def test_a_peak_in_another_direction_or_far_off_is_not(tmp_path, rows):
    model = surveyed(tmp_path, rows, AXIAL)
    assert [peak.matches for peak in peaks(model)] == [()]
    assert "A resonance that was not calculated" in [str(each.name) for each in diagnosis(model)]


@pytest.mark.parametrize(("rpm", "counted"), [(920, True), (400, False)])
def test_a_complaint_counts_only_near_the_critical_speed(tmp_path, rpm, counted):
    # A barge whose two-node mode has 25 Hz.
    hull = {
        "elastic_modulus": "200 GPa",
        "shear_coefficient": 0,
        "depth": "2 m",
        "weights": [{"start": "0 m", "end": "20 m", "mass": "100 t"}],
        "sections": [{"position": "0 m", "second_moment": "0.197 m^4", "half_breadth": "0 m"}],
    }
    crew = {"whole_ship_vibrates_at": f"{rpm} rpm"}
    model = surveyed(tmp_path, sweep("v", 10, 20, 90, 30), {**PLANT, "hull": hull}, questionnaire=crew)
    assert (diagnosis(model)[0].critical.mode.family, bool(diagnosis(model)[0].answers)) == ("hull", counted)


def test_a_slip_does_not_choose_the_dominant_order(tmp_path):
    model = surveyed(tmp_path, "900,A,v,25,64,5, 900,A,v,5,100,65,", PLANT)
    assert str(dominant_order(model).name) == "blade rate"


def test_espol_1_is_diagnosed_as_the_thesis_does():
    model = model_of(ESPOL)
    assert str(dominant_order(model).name) == "blade rate"
    resonances = {
        (each.critical.mode.family, str(each.critical.order.name)) for each in diagnosis(model) if each.critical
    }
    assert resonances >= {("lateral", "blade rate"), ("axial", "blade rate")}
    plot = next(each for each in amplitude_plots(model) if "longitudinal" in str(each.title))
    assert plot.series[0].y == pytest.approx([32e-6, 67e-6, 84e-6, 50e-6])
    (axial,) = (band for band in plot.bands if "axial" in str(band.label))
    assert 60 * axial.start == pytest.approx(808, rel=0.02)


def test_analyse_gives_all_four_as_json():
    asked = [word for name in ("axial", "lateral", "hull", "survey") for word in ("--only", name)]
    data = json.loads(command("analyse", ESPOL, *asked, "--format", "json").stdout)
    assert data["not_analysed"] == {}
    assert data["survey"]["dominant_order"] == {"of": "blade", "multiple": 1}
    assert data["axial"]["two_mass_frequencies_hz"][0] == pytest.approx(18.323, abs=0.005)
    assert sum(data["lateral"]["reactions_n"].values()) == pytest.approx((246 + 615.7) * 9.80665, rel=1e-3)
    assert data["hull"]["nodes"] == [2, 3, 4, 5]
    assert "The dominant order is blade rate." in command("analyse", ESPOL, *asked).stdout
