"""Invented plants and surveys that invite a wrong verdict. Each file's first line says how.

Stresses of the two-stroke are those of an independent solver, which agrees within 0.13 % at the peaks. Diameters and
survey levels are closed forms. `00-control` fails, at 127.0 MPa against 123.0; most two-strokes change one thing in it.
"""

from functools import cache
from pathlib import Path

import pytest

import scantling
from scantling.core.results.restrictions import span
from scantling.plugins.testing import Kit

FOLDER = Path(__file__).with_name("marine")
STRESS, MISFIRING = "iacs-m68/torsional-stress", "iacs-m68/misfiring"
WITH_MAKERS = ("iacs-m68", "maker-limits")
G = 9.80665


def path(case):
    (found,) = FOLDER.glob(f"{case}-*.toml")
    return found


@cache
def checked(case, rulesets=(), **overrides):
    overrides = {key.replace("__", "."): value for key, value in overrides.items()}
    checker = scantling.Checker(rulesets=rulesets)
    return checker.check(scantling.load(path(case), overrides=overrides), exhibits=False)


def found(result, rule, subject=None, aspect=""):
    alike = (each for each in result.findings if each.rule == rule and str(each.aspect or "") == aspect)
    (only,) = (each for each in alike if subject in (None, each.subject))
    return only


def warned(result, key):
    return " ".join(str(each.text) for each in result.warnings if each.key == key)


def ranges(result, misfiring=False):
    """In rpm, end after end."""
    told = (each for each in result.restrictions if ("misfiring" in str(each)) == misfiring)
    return [60 * end for each in told for end in span(each)]


VERDICTS = {
    "non-compliant": "00 02 03 03b 06b 08 16 16c 19c 24 29 31",
    "incomplete": "01 04 05 06 10 11 12 13 14 14b 15 17 18 18b 19 19b 20 25 26 27 28 30 45 90",
    "compliant": "09 40 41 42 43 44",
}


def test_every_file_is_a_case():
    assert {file.name.partition("-")[0] for file in FOLDER.glob("*.toml")} == set(" ".join(VERDICTS.values()).split())


@pytest.mark.parametrize(("case", "verdict"), [(case, each) for each in VERDICTS for case in VERDICTS[each].split()])
def test_the_verdict(case, verdict):
    assert checked(case).verdict == verdict
    assert not checked(case).counts["error"]


@pytest.mark.parametrize("case", ["00", "16"])
def test_the_main_critical_fails_wherever_the_lowest_speed_lies(case):
    stress = found(checked(case), STRESS, "intermediate")
    assert (stress.status, stress.actual.value) == ("fail", pytest.approx(127.0e6, rel=2e-3))
    assert ranges(checked(case)) == pytest.approx([45.8, 55.4], abs=0.11)


@pytest.mark.parametrize(
    ("case", "key", "words"),
    [
        ("01", "torsion.masses.propeller.damping", "Give archer"),
        ("06", "torsion.referred", "has no gears"),
        ("10", "torsion.gas.harmonics", "Add the rows for a higher load"),
        ("11", "torsion.gas.harmonics", "10 %"),
        ("12", "torsion.gas.harmonics", "order 3"),
        ("13", "torsion.springs.intermediate.stiffness", "shafts.intermediate.length"),
        ("14", "torsion.modal_damping", "outside the usual"),
        ("14b", "torsion.springs.coupling.loss_factor", "ψ"),
        ("15", "engine.rod_length", "small engines"),
        ("19b", "survey.points.cabn", "like cabin"),
        ("26", "torsion.masses.propeller", "blade torques are left out"),
    ],
)
def test_what_is_left_open_names_its_key(case, key, words):
    assert words in warned(checked(case), key)
    assert any(key in each.missing for each in checked(case).findings)


def test_the_estimate_names_archer_and_typing_it_changes_nothing():
    (estimate,) = (each for each in checked("00").assumptions if each.key.startswith("torsion.masses.propeller"))
    assert (estimate.key, estimate.value.value) == ("torsion.masses.propeller.archer", pytest.approx(21.77, abs=0.005))
    typed = checked("00", torsion__masses__propeller__archer=21.772)
    assert found(typed, STRESS, "intermediate").actual.value == pytest.approx(127.0e6, rel=2e-3)


def test_a_constant_damping_keeps_its_meaning_and_shows_the_other_bound():
    stress = found(checked("01"), STRESS, "intermediate")
    assert stress.actual.value == pytest.approx(66.1e6, rel=2e-3)
    assert dict(stress.notes[-1].values)["actual"].value == pytest.approx(127.0e6, rel=2e-3)


def test_a_constant_damping_that_is_right_for_the_critical_is_not_doubted():
    right = checked("00", torsion__masses__propeller__damping=f"{129944 * 50.4 / 120} N*m*s/rad")
    assert [each.key for each in right.warnings] == ["torsion.masses.propeller.damping"]  # that it was set
    assert found(right, STRESS, "intermediate").actual.value == pytest.approx(127.0e6, rel=0.01)


@pytest.mark.parametrize(
    ("case", "rule", "level"), [("02", "iso-6954", 6.72), ("19c", "iso-20283-5", 4.35), ("43", "iso-20283-5", 2.69)]
)
def test_weighted_levels(case, rule, level):
    assert found(checked(case), f"iso-habitability/{rule}").actual.value == pytest.approx(level / 1000, rel=3e-3)


def test_a_stated_stiffness_follows_the_diameter_that_is_sized():
    sizing = scantling.size(path("03"), "shafts.intermediate.diameter=400..460 mm")
    assert sizing.value == pytest.approx(0.4378, rel=2e-3)
    assert ranges(sizing.result) == pytest.approx([52.1, 62.6], abs=0.4)
    assert list(sizing.overrides) == ["shafts.intermediate.diameter", "torsion.springs.intermediate.stiffness"]
    Kit().assert_answer_holds(path("03"), sizing.overrides, sizing.result)


def test_a_diameter_that_is_retyped_without_its_stiffness_does_not_pass():
    model = Kit().model(path("03"), {"shafts.intermediate.diameter": "413.3 mm"})
    assert scantling.check(model).verdict == "incomplete"
    followed = checked("03", shafts__intermediate__diameter="413.3 mm")
    assert found(followed, MISFIRING, "intermediate").utilisation == pytest.approx(1.140, abs=0.01)


@pytest.mark.parametrize("more", [{}, {"diameter": None, "length": None, "stiffness": "26.6 MN*m/rad"}])
def test_a_shaft_that_only_the_table_gives_is_not_judged(more):
    model = Kit().model(path("04"), {f"torsion.springs.intermediate.{key}": value for key, value in more.items()})
    result = scantling.check(model)
    assert (result.not_judged, result.verdict) == (("intermediate",), "incomplete")


def test_a_limit_that_no_chosen_rule_reads_names_the_ruleset_that_does():
    assert "torsion.springs.coupling.permitted_torque" in checked("05").unused
    assert "maker-limits" in str(found(checked("05"), "scantling/stated-limit", aspect="permitted_torque").notes[-1])
    torques = [found(checked("05", WITH_MAKERS), "maker-limits/vibratory-torque", aspect=a) for a in ("", "misfiring")]
    assert [(each.status, each.utilisation) for each in torques] == [
        ("fail", pytest.approx(ratio, rel=5e-3)) for ratio in (2.24, 12.3)
    ]


def test_the_referred_table_with_its_gears_fails():
    assert found(checked("06"), "iacs-m68/diameter", "tail").leaves_open
    assert found(checked("06b"), "iacs-m68/diameter", "tail").limit.value == pytest.approx(0.1859, rel=1e-3)


def test_components_together_are_no_less_than_their_rms():
    assert found(checked("08"), "bv-vibration/acceleration").actual.value == pytest.approx(0.9 * 2**0.5 * G)


def test_waivers_keep_the_barred_range():
    assert ranges(checked("09")) == pytest.approx([83.2, 96.7], abs=0.11)


def test_relative_damping_has_a_key_of_its_own():
    changes = {"torsion__springs__coupling__loss_factor": None, "torsion__springs__coupling__relative_damping": 0.75}
    torque = found(checked("14b", **changes), "maker-limits/vibratory-torque", aspect="misfiring")
    assert dict(torque.notes[-1].values)["actual"].value == pytest.approx(4310, rel=5e-3)
    assert "do not run above" in str(torque.restrictions[0])


def test_hammering_at_the_lowest_running_speed_fails():
    hammering = found(checked("16c"), "bv-torsion/gear-hammering")
    assert (hammering.status, str(hammering.case)) == ("fail", "255 rpm, normal firing")


def test_both_of_a_contradictory_readings_findings_stay_open():
    assert {each.subject for each in checked("17").findings if each.status == "missing-data"} == {"A", "cabin"}


def test_a_slot_that_the_feature_does_not_name():
    assert {"shafts.intermediate.slot_length", "shafts.intermediate.slot_width"} < set(checked("20").unused)
    slotted = checked("20", shafts__intermediate__feature="slot")
    assert found(slotted, "iacs-m68/diameter", "intermediate").utilisation == pytest.approx(1.057, abs=1e-3)


def test_a_thrust_shaft_is_stressed_in_its_smaller_section():
    assert found(checked("24"), STRESS, "intermediate").actual.value == pytest.approx(116.2e6, rel=2e-3)


@pytest.mark.parametrize(("ruleset", "rule"), [("iacs-m68", "diameter"), ("bv-torsion", "shaft")])
def test_some_shaft_must_carry_the_propeller(ruleset, rule):
    assert found(checked("25", (ruleset,)), f"{ruleset}/{rule}", "tail", "propeller end").status == "missing-data"


def test_a_tolerance_tells_of_a_barred_range_that_appears():
    result = scantling.check(path("27"), tolerances={"torsion.masses.propeller.damping": "20%"})
    assert not ranges(result)
    assert "needs this restriction: Barred speed range" in warned(result, "tolerance")


def test_a_tolerance_on_the_estimates_varies_damping_and_harmonics():
    said = warned(result := scantling.check(path("44"), tolerances={"estimates": "20%"}), "tolerance")
    (inputs,) = (each for each in result.exhibits if str(each.title) == "Inputs varied within a tolerance")
    assert {"torsion.masses.propeller.archer", "torsion.gas.factor"} < {row[0] for row in inputs.rows}
    assert "cannot be checked" not in said
    assert "could not be varied" not in said


def test_the_margin_counts_every_major_order():
    margin = found(checked("28"), "vibration-practice/resonance-margin", "torsion", "torsional mode 3")
    assert (margin.status, 60 * margin.actual.value) == ("advisory", pytest.approx(1108, rel=2e-3))


def test_two_propeller_shafts_are_not_joined_end_to_end():
    assert found(checked("29"), STRESS, "tail").outside_scope
    assert not any(each.status == "pass" for each in checked("29").findings if "gear" in each.rule)


def test_a_take_off_may_run_idle():
    assert found(checked("30"), "bv-torsion/omitted").subject == "pinion / pto"


def test_a_curve_that_ends_below_a_stress_that_exceeds_it():
    assert found(checked("31"), "bv-torsion/limit-curve", aspect="overspeed").outside_scope


def test_a_full_table_of_harmonics_misfires_as_its_cycle_does():
    for case in ("40", "44"):
        assert ranges(checked(case), misfiring=True)[2:] == pytest.approx([94.1, 112.6], abs=0.3)


def test_a_coupling_that_overheats_in_misfiring_restricts_those_speeds():
    low, high = ranges(checked("41"), misfiring=True)
    assert low < 808 < high
    assert found(checked("41"), "maker-limits/heat", aspect="misfiring").status == "pass"


def test_a_v_engine_takes_its_throws_from_the_table():
    """With its coupling's limits judged. An even 60° V12 fires every 60°, so the angles can be stated as well."""
    order = [1, 12, 9, 4, 5, 8, 11, 2, 3, 10, 7, 6]
    angles = {
        "engine.firing_order": None,
        "engine.firing_angles": [f"{60 * order.index(n + 1)} deg" for n in range(12)],
    }
    by_order, by_angles = checked("45", WITH_MAKERS), scantling.check(path("45"), WITH_MAKERS, overrides=angles)
    assert by_order.verdict == "compliant"
    assert found(by_order, STRESS, "tail").actual.value == pytest.approx(found(by_angles, STRESS, "tail").actual.value)


def test_advice_alone_is_not_compliance():
    assert checked("90").advice_only
    assert "No binding rule" in scantling.render(checked("90"), "text").partition("\n")[0]
