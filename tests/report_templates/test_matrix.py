"""The document of a plant with operating conditions."""

import io
import json
from xml.etree import ElementTree

import pytest
from attrs import evolve
from pypdf import PdfReader

import scantling
from scantling.core.formula.dialects import TEXT
from scantling.core.results.result import ConditionRun
from scantling.core.results.result_file import result_from_json
from scantling.report_templates.document import document
from scantling.report_templates.presenter import Presenter
from tests.report_templates.clutched import limited, of_coupling, plant
from tests.report_templates.specimens import checked, example


def report(result):
    return document(Presenter(result), TEXT, pictures=False)


def rows(result):
    (sheet,) = report(result).matrix.sheets
    return {subject: entries for rule in sheet.rules for subject, entries in rule.rows}


def test_the_matrix_marks_what_governs_and_has_a_dash_where_a_part_stands_still():
    ahead, slow, pump = rows(limited())["tail"]
    assert (ahead.utilisation, ahead.governs, slow.utilisation, slow.governs) == ("0.340", True, "0.339", False)
    assert pump is None
    assert "| tail | **✓ 0.340** | ✓ 0.339 | — |" in scantling.render(limited(), "markdown")


def test_a_pass_that_governs_nothing_has_no_pages_unless_it_alone_restricts():
    shown = {(each.subject, each.aspect) for each in report(limited()).summary}
    assert shown == {
        *(("coupling", "ahead"), ("tail", "ahead"), ("tail", "misfiring (ahead)")),
        *(("coupling", "misfiring (ahead)"), ("coupling", "misfiring (slow)")),
    }
    assert report(limited()).matrix.abridged.endswith("alone: 5.")


def test_a_failure_is_worked_out_though_another_is_worse():
    assert [bool(each.number) for each in rows(limited("2.5 kN*m"))["coupling"]] == [True, True, False]


def test_a_finding_of_the_whole_plant_fills_the_conditions_that_do_not_change_it():
    found = of_coupling(limited())
    result = evolve(limited(), findings=(evolve(found["pump only"], condition=None), found["slow"]))
    assert [each.utilisation for each in rows(result)["coupling"]] == ["0.068", "0.942", "0.068"]
    assert len(report(result).summary) == 2


def test_many_conditions_are_split_evenly():
    runs = (*limited().conditions, *(ConditionRun(f"more {n}") for n in range(7)))
    assert [len(each.columns) for each in report(evolve(limited(), conditions=runs)).matrix.sheets] == [5, 5]


def test_cases_alone_give_a_row_and_no_matrix():
    matrix = report(example("generating-set")).matrix
    assert not matrix.sheets
    assert matrix.conditions[0].cases.startswith("18: the generator at 100 %; the generator at 50 %")
    assert (report(checked()).matrix, report(checked()).notice) == (None, None)


def test_the_notice_is_for_posting_only_if_the_plant_complies():
    posted = report(limited()).notice
    assert [each.conditions for each in posted.groups] == ["ahead · slow", "slow", "pump only"]
    assert not posted.caution
    assert report(limited("2.5 kN*m")).notice.caution.startswith("Not for posting")
    assert "slow: Do not run steadily below 600 rpm or above 800 rpm" in scantling.render(limited(), "text")


def test_a_saved_result_gives_the_same_document():
    again = result_from_json(json.loads(scantling.render(limited(), "json")))
    assert scantling.render(again, "html") == scantling.render(limited(), "html")


def test_a_condition_s_name_stays_text():
    name = '=<b>#x $y *z* | "q" {a}'
    conditions = [{"name": "ahead"}, {"name": name, "highest_speed": "800 rpm"}]
    result = evolve(scantling.check(plant({"torsion.conditions": conditions})), exhibits=())
    page = scantling.render(result, "html")
    assert "<b>#x" not in page + result._repr_html_()
    assert "<span>=&lt;b&gt;#x $y" in page
    assert "B: =&lt;b&gt;\\#x \\$y \\*z\\* \\|" in scantling.render(result, "markdown")
    assert ",\"'=<b>#x" in scantling.render(result, "csv")
    tests = ElementTree.fromstring(scantling.render(result, "junit")).iter("testcase")
    assert f"tail ({name})" in [each.get("name") for each in tests]
    last = PdfReader(io.BytesIO(scantling.render(result, "pdf"))).pages[-1].extract_text()
    assert name.replace(" ", "") in last.replace(" ", "")


@pytest.mark.parametrize("field", ["title", "aspect"])
def test_an_own_template_that_knows_no_conditions_tells_them_apart(tmp_path, field):
    (tmp_path / "report.md.jinja").write_text(f"{{% for c in report.summary %}}{{{{ c.{field} }}}};{{% endfor %}}")
    first, second, *_ = scantling.render(limited("2.5 kN*m"), "markdown", templates=tmp_path).split(";")
    assert "ahead" in first
    assert "slow" in second
