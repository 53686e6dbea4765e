import json
import math

import pytest

import scantling
from tests.harness import EXAMPLES, command, finding, findings, model_of
from tests.surveys import ESPOL, PLANT, surveyed

RULE = "bv-vibration/acceleration"
G = 9.80665


def judged(folder, rows, **keys):
    return finding(surveyed(folder, rows, **{"category": "machinery", **keys}), RULE)


@pytest.mark.parametrize(
    ("category", "limit"),
    [("supporting-structure", 1), ("free-structure", 1.5), ("machinery", 1), ("machinery-stiffener", 1.2)],
)
@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1, "pass"), (1.001, "fail")])
def test_each_limit(tmp_path, category, limit, share, status):
    found = judged(tmp_path, f"900,A,v,50,,,{limit * share}", category=category)
    assert (found.status, found.utilisation, found.limit.value) == (status, pytest.approx(share), limit * G)


@pytest.mark.parametrize(
    ("amplitudes", "expected"),
    [("100,15,0.5", 0.5 * G), ("100,15,", 0.015 * 100 * math.pi), ("100,,", 50e-6 * (100 * math.pi) ** 2)],
)
def test_acceleration_then_velocity_then_displacement(tmp_path, amplitudes, expected):
    assert judged(tmp_path, f"900,A,v,50,{amplitudes}").actual.value == pytest.approx(expected)


def test_rms_is_raised_to_peak(tmp_path):
    found = judged(tmp_path, "A,50,0.75", header="point,Hz,acceleration (g rms)")
    assert (found.status, found.utilisation) == ("fail", pytest.approx(0.75 * math.sqrt(2)))


def test_an_overall_reading_without_frequency_cannot_pass(tmp_path):
    found = judged(tmp_path, "900,A,v,,100,5, 900,A,h,20,,1,")
    assert (found.status, found.utilisation) == ("missing-data", None)
    assert found.actual.value == pytest.approx(0.005**2 / 50e-6)


def test_one_amplitude_is_estimated_at_blade_rate(tmp_path):
    assert judged(tmp_path, "900,A,v,,,5,", changes=PLANT).actual.value == pytest.approx(0.005 * math.tau * 25)
    assert judged(tmp_path, "A,5", header="point,velocity (mm/s peak)").status == "missing-data"


@pytest.mark.parametrize(("overall", "status"), [(7, "pass"), (8, "missing-data")])
def test_components_stand_for_an_overall_reading_only_if_they_add_up_to_it(tmp_path, overall, status):
    assert judged(tmp_path, f"900,A,v,20,,4, 900,A,v,40,,3, 900,A,v,,,{overall},").status == status


@pytest.mark.parametrize(("measured", "status"), [(0.9, "pass"), (1.1, "fail")])
def test_measured_acceleration_needs_no_frequency(tmp_path, measured, status):
    assert judged(tmp_path, f"900,A,v,,,,{measured}").status == status


def test_a_failure_outranks_an_unjudged_reading(tmp_path):
    found = judged(tmp_path, "900,A,v,,100,5, 900,A,h,20,,,2")
    assert (found.status, found.partial) == ("fail", True)


@pytest.mark.parametrize(("displacement", "status"), [(49, "pass"), (50, "missing-data")])
def test_a_contradictory_reading_passes_only_if_both_amplitudes_do(tmp_path, displacement, status):
    """1 g at 100 Hz is 49.7 µm peak-to-peak."""
    assert judged(tmp_path, f"900,A,v,100,{displacement},3,").status == status


@pytest.mark.parametrize(
    ("each", "status"), [(0.33, "pass"), (0.34, "missing-data"), (0.81, "missing-data"), (0.82, "fail")]
)
def test_components_together_lie_between_their_rms_and_their_sum(tmp_path, each, status):
    assert (
        judged(tmp_path, " ".join(f"{n},A,v,{f},,,{each}" for n, f in ((895, 20), (900, 50), (905, 90)))).status
        == status
    )


@pytest.mark.parametrize(("overall", "status"), [(0.95, "pass"), (0.5, "missing-data")])
def test_an_overall_peak_settles_them_unless_it_is_below_their_rms(tmp_path, overall, status):
    assert judged(tmp_path, f"900,A,v,50,,,0.6 900,A,v,100,,,0.6 900,A,v,,,,{overall}").status == status


@pytest.mark.parametrize(
    ("rms", "crest", "status"), [(0.25, None, "pass"), (0.26, None, "missing-data"), (0.33, 3, "pass")]
)
def test_an_overall_rms_is_bounded_by_the_crest_factor(tmp_path, rms, crest, status):
    options = {"options.bv-vibration.crest_factor": crest}
    assert judged(tmp_path, f"A,{rms}", header="point,acceleration (g rms)", changes=options).status == status


@pytest.mark.parametrize(("velocity", "status"), [(26, "pass"), (26.1, "missing-data"), (79, "fail")])
def test_an_overall_reading_may_reach_three_times_its_predominant_frequency(tmp_path, velocity, status):
    """1 g is 26.01 mm/s at 60 Hz, and 78.04 at 20."""
    assert judged(tmp_path, f"900,A,v,20,,{velocity},", instrument="meter").status == status


@pytest.mark.parametrize(("speed", "status"), [(840, "pass"), (839, "missing-data")])
def test_a_point_must_be_read_near_service_speed(tmp_path, speed, status):
    assert judged(tmp_path, f"{speed},A,v,20,,1,", changes=PLANT).status == status


def test_points_without_category_or_readings_are_not_passed(tmp_path):
    points = [{"name": "A"}, {"name": "B", "category": "machinery"}, {"name": "C", "space": "bridge"}]
    found = findings(surveyed(tmp_path, "900,A,v,20,,1, 900,C,v,20,,1,", points=points), RULE)
    assert [each.status for each in found] == ["missing-data", "missing-data", "not-applicable"]
    assert found[0].missing == ("survey.points.A.category",)
    assert finding(model_of('[survey]\ncategory = "machinery"'), RULE).missing == ("survey.readings",)


def test_espol_1_is_above_the_limit_at_a():
    # Marín López, table for 1,175 rpm: 4 mm/s at 30,000 cpm is 1.28 g.
    outcome = command("check", ESPOL, "--ruleset", "bv-vibration", "--format", "json")
    found = {each["subject"]: each for each in json.loads(outcome.stdout)["findings"]}
    assert outcome.exit_code == 1
    assert {name: each["status"] for name, each in found.items()} == {"A": "fail", **dict.fromkeys("BCDEF", "pass")}
    assert found["A"]["actual"]["value"] == pytest.approx(1.28 * G, abs=0.02)
    assert found["A"]["actual"]["unit"] == "m/s^2"


@pytest.mark.parametrize(("name", "points"), [("don-cesar", 3), ("inca", 4)])
def test_the_ships_read_with_a_meter_are_incomplete(name, points):
    result = scantling.check(scantling.load(EXAMPLES / f"{name}.toml"))
    found = [each for each in result.findings if each.rule == RULE]
    assert result.verdict == "incomplete"
    assert [(each.status, each.actual.value > 0) for each in found] == [("missing-data", True)] * points


@pytest.mark.parametrize(("overall", "status"), [(5, "pass"), (6.9, "missing-data")])
def test_components_explain_an_rms_reading_by_their_squares(tmp_path, overall, status):
    header = "point,frequency (Hz),velocity (mm/s rms)"
    assert judged(tmp_path, f"A,,{overall} A,10,3 A,20,4", header=header).status == status
