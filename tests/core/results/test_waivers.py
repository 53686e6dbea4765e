import csv
import io
from xml.etree import ElementTree

import pytest
from attrs import evolve

import scantling
from scantling import Finding, InputError, Status, Verdict
from scantling.core.messages import Message
from scantling.core.model.waiver import Waiver
from scantling.core.results.title_block import issue_date
from scantling.core.results.waivers import WaiverState, apply_waivers
from tests.harness import command
from tests.report_templates.specimens import PLANT, TAIL, WAIVER, checked


def waived(changes=None, waiver=WAIVER):
    result = checked(changes, PLANT + waiver)
    (tail,) = (each for each in result.findings if each.rule == TAIL)
    return result, tail, result.waivers[0].state


def test_a_waived_failure_stays_visible_and_is_counted(tmp_path):
    (model := tmp_path / "plant.toml").write_text(PLANT + WAIVER, encoding="utf-8")
    run = command("check", model)
    assert run.exit_code == 0
    assert "COMPLIANT (Waived: 1, Pass: 3, Estimates: 1)" in run.stdout
    assert "Waived by The surveyor: Twenty years in service" in run.stdout
    assert waived()[1].utilisation == pytest.approx(15.399 / 15.25, abs=1e-4)


def test_no_format_calls_a_waived_failure_a_pass():
    result, *_ = waived()
    rows = csv.DictReader(io.StringIO(scantling.render(result, "csv")))
    assert [row["status"] for row in rows if row["rule"] == TAIL] == ["waived"]
    case = ElementTree.fromstring(scantling.render(result, "junit")).find(f".//testcase[@classname='{TAIL}']")
    assert case.find("skipped").get("type") == "waived"
    for name in ("html", "markdown"):
        report = scantling.render(result, name)
        assert "is met or has been waived" in report
        assert "meet every limit" not in report
        assert "Twenty years in service" in report


@pytest.mark.parametrize(
    ("diameter", "state"),
    [("15.245 in", WaiverState.APPLIED), ("15.235 in", WaiverState.EXCEEDED), ("15.5 in", WaiverState.NOT_NEEDED)],
)
def test_a_waiver_holds_up_to_the_utilisation_as_printed(diameter, state):
    result, _, found = waived({"shafts.tail.diameter": diameter})  # 1.0101, 1.0108 and 0.9935
    assert found is state
    assert (result.verdict is Verdict.NON_COMPLIANT) == (state is WaiverState.EXCEEDED)


@pytest.mark.parametrize(
    ("old", "new", "state", "said"),
    [
        ("2999-12-31", "2001-02-03", WaiverState.EXPIRED, "expired on 2001-02-03"),
        ('"tail"', '"tale"', WaiverState.UNMATCHED, "matches no finding"),
        ("propeller-shaft", "*", WaiverState.UNMATCHED, "matches no finding"),
        ("utilisation = 1.010", "", WaiverState.REFUSED, "The finding's is 1.010"),
        ("expires = 2999-12-31", 'aspect = "ends"', WaiverState.UNMATCHED, "matches no finding"),
    ],
)
def test_a_waiver_that_does_not_apply_leaves_the_failure_and_says_why(old, new, state, said):
    result, tail, found = waived(waiver=WAIVER.replace(old, new))
    assert (found, tail.status, result.verdict) == (state, Status.FAIL, Verdict.NON_COMPLIANT)
    assert said in scantling.render(result, "text")


def test_a_waiver_holds_on_its_last_day():
    assert waived(waiver=WAIVER.replace("2999-12-31", str(issue_date())))[2] is WaiverState.APPLIED


def test_back_dating_revives_no_waiver(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    _, _, state = waived({"project.date": "1999-01-01"}, WAIVER.replace("2999-12-31", "2001-02-03"))
    assert state is WaiverState.EXPIRED


def test_missing_data_cannot_be_waived():
    result, tail, state = waived({"propeller.diameter": None})
    assert (tail.status, state, result.verdict) == (Status.MISSING_DATA, WaiverState.REFUSED, Verdict.INCOMPLETE)


def test_a_failure_that_hides_an_unjudged_case_cannot_be_waived():
    _, tail, state = waived({"shafts.tail.bore": "5 in"})
    assert (tail.status, state) == (Status.FAIL, WaiverState.REFUSED)


def applied(findings, **keys):
    waiver = Waiver(rule="a/b", subject="s", reason="r", granted_by="g", **keys)
    judged, (outcome,) = apply_waivers(
        [evolve(each, rule="a/b", subject="s") for each in findings], [waiver], issue_date()
    )
    return [str(each.status) for each in judged], outcome.state


def test_an_error_cannot_be_waived_even_beside_a_failure():
    failure, error = Finding(status=Status.FAIL, utilisation=1.1), Finding(status=Status.ERROR)
    assert applied([error]) == (["error"], WaiverState.REFUSED)
    assert applied([failure, error], utilisation=2)[0] == ["waived", "error"]


def test_one_waiver_does_not_cover_several_aspects():
    one, other = (Finding(status=Status.FAIL, utilisation=1.1, aspect=Message(name)) for name in ("web", "flange"))
    assert applied([one, other], utilisation=2) == (["fail", "fail"], WaiverState.REFUSED)
    assert applied([one, other], utilisation=2, aspect="Flange") == (["fail", "waived"], WaiverState.APPLIED)
    assert applied([evolve(one, status=Status.PASS, aspect=None), other], utilisation=2)[0] == ["pass", "fail"]


def test_a_failure_without_a_number_needs_a_waiver_without_one():
    failure = Finding(status=Status.FAIL)
    assert applied([failure])[0] == ["waived"]
    assert applied([failure], utilisation=1.2)[0] == ["fail"]


def test_a_waiver_needs_its_reason_and_its_author():
    with pytest.raises(InputError) as raised:
        checked({"waivers": [{"rule": TAIL, "subject": "tail", "expires": "soon"}]})
    assert {fault.key.rpartition(".")[2] for fault in raised.value.faults} == {"reason", "granted_by", "expires"}
