"""A finding's operating condition in every format."""

import csv
import io
from xml.etree import ElementTree

import pytest

import scantling
from tests.report_templates.clutched import CONDITIONS, TORQUE, limited
from tests.report_templates.specimens import checked


def test_the_table_has_a_column_of_conditions_only_where_there_are_some():
    heading, first = scantling.render(limited(), "text").splitlines()[2:4]
    assert first[heading.index("Condition") :].startswith("ahead ")
    assert "coupling: misfiring (slow): This is for the speeds that are left" in scantling.render(limited(), "text")
    assert ">pump only</td>" in limited()._repr_html_()
    assert "Condition" not in scantling.render(checked(), "text") + checked()._repr_html_()


def test_rows_end_with_the_condition():
    rows = list(csv.reader(io.StringIO(scantling.render(limited(), "csv"))))
    assert rows[0][-1] == "condition"
    assert {row[-1] for row in rows[1:]} == {"", *CONDITIONS}
    assert [row["condition"] for row in limited().rows()] == [each.condition for each in limited().findings]


def test_junit_names_a_test_by_its_condition_and_not_by_its_turn():
    cases = ElementTree.fromstring(scantling.render(limited(), "junit")).findall(f".//testcase[@classname='{TORQUE}']")
    names = [each.get("name") for each in cases]
    assert len(set(names)) == len(names)
    assert {f"coupling ({name})" for name in CONDITIONS} <= set(names)


@pytest.mark.parametrize("name", ["html", "markdown"])
def test_the_verdict_names_the_condition_of_each_failure(name):
    box = scantling.render(limited("2.5 kN*m"), name).partition("Operating restrictions")[0]
    assert "damper (ahead)" in box
    assert "damper (slow)" in box
    assert "(pump only)" not in box
