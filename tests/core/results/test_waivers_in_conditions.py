import json

import pytest

import scantling
from scantling import InputError, Status
from scantling.core.results.result_file import result_from_json
from scantling.core.results.revisions import compare, latest, movement
from scantling.core.results.waivers import WaiverState
from scantling.plugins.testing import Kit
from tests.report_templates.clutched import LIMIT, TORQUE, limited, of_coupling, plant

AHEAD, SLOW = {"name": "ahead"}, {"name": "slow", "highest_speed": "800 rpm"}


def waived(*named, conditions=(AHEAD, SLOW), changes=None, granted=()):
    """The coupling fails at 1.13 in both conditions."""
    waiver = {"rule": TORQUE, "subject": "coupling", "reason": "Measured", "granted_by": "The maker"}
    waivers = [
        {**waiver, "utilisation": most, **({"condition": name} if name else {})}
        for name, most in zip(named, granted or [1.14] * len(named), strict=True)
    ]
    typed = {LIMIT: "2.5 kN*m", "torsion.conditions": list(conditions), "waivers": waivers, **(changes or {})}
    result = scantling.check(plant(typed))
    return result, {name: each.status for name, each in of_coupling(result).items()}


def test_a_waiver_covers_its_own_condition_alone():
    result, statuses = waived("slow")
    assert statuses == {"ahead": Status.FAIL, "slow": Status.WAIVED}
    assert "| coupling (slow) | Measured |" in scantling.render(result, "markdown")
    assert set(waived("ahead", "slow")[1].values()) == {Status.WAIVED}


@pytest.mark.parametrize("conditions", [[AHEAD], [AHEAD, SLOW]])
def test_a_waiver_with_no_condition_covers_none_however_many_fail(conditions):
    result, statuses = waived(None, conditions=conditions)
    assert set(statuses.values()) == {Status.FAIL}
    assert result.waivers[0].state is WaiverState.REFUSED
    assert 'one of "ahead"' in str(result.waivers[0].remark)


def test_a_waiver_that_has_nothing_to_cover_says_why():
    result, _ = waived(None, "ahead", "astern", changes={LIMIT: "3 kN*m"})
    states = [WaiverState.NOT_NEEDED, WaiverState.NOT_NEEDED, WaiverState.UNMATCHED]
    assert [each.state for each in result.waivers] == states


def test_at_another_bound_one_condition_s_waiver_does_not_help_another():
    """At zero pitch the utilisation is greater with no entrained water than as typed."""
    conditions = [{**AHEAD, "pitch": "full"}, {"name": "idle", "pitch": "zero", "lowest_speed": "900 rpm"}]
    changes = {"propeller.controllable_pitch": True, LIMIT: "0.2 kN*m", "propeller.inertia": "100 kg*m^2"}

    def at_zero_pitch(granted):
        return of_coupling(waived("ahead", "idle", conditions=conditions, changes=changes, granted=granted)[0])["idle"]

    ample = at_zero_pitch([10, 10])
    assert ample.status is Status.WAIVED
    just = at_zero_pitch([10, 1.01 * ample.utilisation])
    assert (just.status, just.partial) == (Status.FAIL, True)


def test_a_saved_waiver_cannot_be_moved_to_another_condition():
    saved = json.loads(scantling.render(waived("slow")[0], "json"))
    assert result_from_json(saved).waivers[0].condition == "slow"
    saved["waivers"][0]["condition"] = "ahead"
    with pytest.raises(InputError, match="another operating condition"):
        result_from_json(saved)


def test_revisions_pair_findings_by_condition_and_not_by_order():
    before, after = (scantling.check(plant({"torsion.conditions": each})) for each in ([SLOW, AHEAD], [AHEAD]))
    assert {(movement(each), latest(each).condition) for each in compare(before, after).findings} == {("gone", "slow")}


def test_the_kit_chooses_a_finding_by_its_condition():
    found = Kit().finding(TORQUE, plant(), subject="coupling", aspect="", condition="pump only")
    assert found.utilisation == pytest.approx(of_coupling(limited())["pump only"].utilisation)
    with pytest.raises(AssertionError, match=r'(?s)condition= from.*on coupling in "slow"'):
        Kit().finding(TORQUE, plant(), subject="coupling", aspect="")
