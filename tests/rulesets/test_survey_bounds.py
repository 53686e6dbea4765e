"""What the readings of a survey leave open, in both of its rulesets."""

import random

import pytest

import scantling
from scantling.plugins.runner import run
from tests.harness import registry
from tests.surveys import HEADER, PLANT, surveyed

BV, ISO, COMFORT = "bv-vibration/acceleration", "iso-habitability/iso-20283-5", "iso-habitability/iso-6954-comfort"
WEIGHTED = "rpm,point,direction,Hz,weighted velocity (mm/s rms),velocity (mm/s rms)"
POINTS = {BV: {"name": "A", "category": "machinery"}, ISO: {"name": "A", "space": "crew-accommodation"}}


def finding(model, rule):
    """As a whole run leaves it, with its doubts and waivers."""
    return next(each for each in run(model, registry(), exhibits=False).findings if each.rule == rule)


def trial(folder, rule, rows, changes=PLANT, header=None, **keys):
    changes = {"rulesets": [rule.partition("/")[0]], **changes}
    header = header or (HEADER if rule == BV else WEIGHTED)
    return surveyed(folder, rows, changes, header, points=[POINTS[rule]], **keys)


def waived(folder, rule, rows):
    """With a waiver for the utilisation that the report prints."""
    failure = finding(trial(folder, rule, rows), rule)
    assert failure.status == "fail"
    waiver = {"rule": rule, "subject": "A", "reason": "Seen", "granted_by": "Class", "utilisation": failure.utilisation}
    return finding(trial(folder, rule, rows, {**PLANT, "waivers": [waiver]}), rule).status


@pytest.mark.parametrize(
    ("rule", "rows", "status"),
    [
        (BV, "1200,A,v,60,,30,", "waived"),
        (BV, "600,A,v,60,,30,", "fail"),
        (BV, "1200,A,v,60,,30, 1200,A,v,120,,14,", "fail"),
        (BV, "1200,A,v,60,,30, 1200,A,v,120,,14, 1200,A,v,,,,1.9", "waived"),
        (ISO, "1200,A,v,,4,", "waived"),
        (ISO, "1200,A,h,,4,", "fail"),
        (ISO, "1200,A,v,20,4, 1200,A,v,40,,3", "fail"),
    ],
)
def test_a_waiver_closes_nothing_that_was_left_open(tmp_path, rule, rows, status):
    assert waived(tmp_path, rule, rows) == status


@pytest.mark.parametrize("seed", range(20))
def test_a_worse_ship_with_a_waiver_never_does_better_than_a_quiet_one_left_open(tmp_path, seed):
    pick = random.Random(seed).choice
    places = [(pick((500, 700, 1200)), pick("vhl"), frequency) for frequency in (10, 20, 40)[: pick((1, 2, 3))]]
    rule, row = pick(((BV, "{},A,{},{},,{},"), (ISO, "{},A,{},{},,{}")))
    quiet, rough = (" ".join(row.format(*place, velocity) for place in places) for velocity in (1, 200))
    if finding(trial(tmp_path, rule, quiet), rule).status != "pass":
        assert waived(tmp_path, rule, rough) == "fail"
    else:
        assert waived(tmp_path, rule, rough) == "waived" or len(places) > 1


def test_a_failure_shows_the_joint_rms_if_that_is_the_larger(tmp_path):
    found = finding(trial(tmp_path, BV, "1200,A,v,20,,,1.2 1200,A,v,40,,,1.1 1200,A,v,60,,,1.0"), BV)
    assert found.utilisation == pytest.approx(((1.2**2 + 1.1**2 + 1) / 2) ** 0.5)


@pytest.mark.parametrize(
    ("rule", "rows", "status"),
    [
        # 40 mm/s at 60 Hz is 1.54 g, and so is 212 µm from peak to peak.
        (BV, "1200,A,v,60,,40,0.15", "missing-data"),
        (BV, "1200,A,v,60,,40,0.9", "pass"),
        (BV, "1200,A,v,60,212,4,", "missing-data"),
        (BV, "1200,A,v,60,21,4,", "pass"),
        (BV, "1200,A,v,60,,2,0.9", "pass"),
        # v²/s is 1.63 g.
        (BV, "1200,A,v,,200,40,0.15", "missing-data"),
        (BV, "1200,A,v,,200,40,0.95", "pass"),
        (ISO, "1200,A,v,20,0.45,4.6", "missing-data"),
        (ISO, "1200,A,v,20,3,4.6", "pass"),
        (ISO, "1200,A,v,200,0.45,4.6", "pass"),
    ],
)
def test_an_overall_readings_amplitudes_are_compared(tmp_path, rule, rows, status):
    assert finding(trial(tmp_path, rule, rows, instrument="meter"), rule).status == status


@pytest.mark.parametrize(
    ("rows", "keys", "status"),
    [
        ("1200,A,v,20,2.8, 1200,A,v,25,2.8,", {}, "fail"),
        ("1200,A,v,20,2.8, 1200,A,v,25,2.8,", {"instrument": "meter"}, "missing-data"),
        ("1200,A,v,20,2.8, 1200,A,h,25,2.8,", {"instrument": "meter"}, "pass"),
        ("1200,A,v,20,2.8, 1200,A,v,40,,2.8", {}, "missing-data"),
        ("1200,A,v,20,2.8, 1200,A,v,21,,2.8", {}, "pass"),
    ],
)
def test_bands_add_up_by_every_route(tmp_path, rows, keys, status):
    assert finding(trial(tmp_path, ISO, rows, **keys), ISO).status == status


@pytest.mark.parametrize(
    ("engine", "rows", "status", "assumed"),
    [
        ({"speed": "1200 rpm"}, "900,A,v,30,,5,", "pass", False),
        ({"highest_speed": "1200 rpm"}, "600,A,v,30,,5,", "missing-data", False),
        ({"speed": "1200 rpm"}, "600,A,v,30,,5, 1200,A,v,60,,0,", "missing-data", False),
        ({}, "600,A,v,30,,5,", "pass", True),
        ({}, "600,A,v,30,,5, 1200,B,v,60,,5,", "missing-data", False),
    ],
)
def test_service_speed_is_shown_or_else_assumed_aloud(tmp_path, engine, rows, status, assumed):
    found = finding(trial(tmp_path, BV, rows, {"engine": engine}, category="machinery"), BV)
    assert (found.status, any("service speed" in str(each.text) for each in found.assumptions)) == (status, assumed)


@pytest.mark.parametrize(
    ("rule", "columns", "cells", "right", "wrong"),
    [
        (BV, "Hz,acceleration ({} peak)", "60,7", "m/s2", "mm/s2"),
        (BV, "Hz,displacement ({} peak)", "20,0.2", "mm", "um"),
        (BV, "frequency ({}),velocity (mm/s peak)", "60,20", "Hz", "cpm"),
        (ISO, "Hz,weighted acceleration ({} rms)", ",0.1", "m/s2", "mm/s2"),
    ],
)
def test_a_column_in_the_wrong_unit_cannot_pass(tmp_path, rule, columns, cells, right, wrong):
    models = (
        trial(tmp_path, rule, f"1200,A,v,{cells}", header=f"rpm,point,direction,{columns.format(unit)}")
        for unit in (right, wrong)
    )
    assert [finding(model, rule).status for model in models] == ["pass", "missing-data"]


def test_advice_that_may_be_missed_leaves_nothing_open(tmp_path):
    model = trial(tmp_path, ISO, "1200,A,v,,,3.2")
    assert (finding(model, COMFORT).status, scantling.check(model).verdict) == ("advisory", "compliant")
