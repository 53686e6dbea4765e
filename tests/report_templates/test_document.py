import hashlib
import re
from xml.etree import ElementTree

import pytest

import scantling
from scantling import Status, Verdict
from scantling.core.formula.dialects import TEXT
from scantling.core.units import LENGTH, Display, Quantity
from scantling.report_templates.document import document
from scantling.report_templates.presenter import Presenter
from tests.report_templates.specimens import PLANT, checked, example


def document_of(result, pictures=False):
    return document(Presenter(result), TEXT, pictures=pictures)


def checks_of(report):
    return [check for ruleset in report.rulesets for rule in ruleset.rules for check in rule.checks]


def test_the_verdict_says_what_fails_by_how_much_and_what_would_pass():
    (failure,) = document_of(checked()).verdict.failures
    assert failure.heading == "tail · Propeller shaft diameter"
    assert failure.text == "Shaft diameter: 15.25 in, which is 0.97 % under the limit. 15.4 in or more would pass."
    assert checked({"shafts.tail.diameter": "15.4 in"}).verdict is Verdict.COMPLIANT
    assert checked({"shafts.tail.diameter": "15.399 in"}).verdict is Verdict.NON_COMPLIANT


@pytest.mark.parametrize(
    ("metres", "least", "shown"),
    [(0.100001, True, "100.01 mm"), (0.100009, False, "100 mm"), (0.3, True, "300 mm"), (123.4561, True, "123457 mm")],
)
def test_a_bound_is_rounded_to_its_safe_side(metres, least, shown):
    assert Display().show_bound(Quantity(metres, LENGTH), least=least) == shown


def test_a_verdict_that_rests_on_a_restriction_says_so():
    assert "only if the operating restrictions are observed" in document_of(example("two-stroke")).verdict.meaning


def test_an_incomplete_verdict_names_the_missing_keys():
    assert "Needs propeller.diameter." in document_of(checked({"propeller.diameter": None})).verdict.sentences


def test_an_incomplete_verdict_tells_of_estimates_beyond_their_limit():
    sentences = document_of(example("inca")).verdict.sentences
    assert any("provisional figure that is beyond its limit" in sentence for sentence in sentences)


def test_a_shared_calculation_is_shown_once_and_referred_to():
    checks = checks_of(document_of(checked()))
    worked = [check.number for check in checks for line in check.working.steps if line.symbol == "T"]
    cited = {line.worked_in for check in checks for line in check.working.givens if line.symbol == "T"}
    assert len(worked) == 1
    assert cited == set(worked)


@pytest.mark.parametrize("name", ["triple-expansion", "five-ton-lift"])
def test_every_step_of_every_finding_is_worked_out_somewhere(name):
    result = example(name)
    checks = checks_of(document_of(result))
    shown = {(line.description, line.symbol) for check in checks for line in check.working.steps}
    needed = {
        (str(step.label.description), step.label.symbol)
        for each in result.findings
        for step in each.steps
        if step.operands
    }
    assert needed <= shown
    assert len(checks) >= len(result.findings) - result.counts[Status.NOT_APPLICABLE]
    for check in checks:
        if check.working.like and not check.working.steps and not check.working.givens:
            (twin,) = (each for each in checks if each.number == check.working.like)
            assert (twin.rule, twin.actual, twin.limit) == (check.rule, check.actual, check.limit)


def test_like_assumptions_are_grouped():
    rows = [row for group in document_of(checked()).assumptions for row in group.rows if row.meaning == "Shaft bore"]
    assert [(row.key, row.value) for row in rows] == [("shafts.{line, crank, thrust, tail}.bore", "0 in")]


def test_inputs_are_shown_as_typed_and_as_understood():
    report = document_of(checked())
    assert ("Stroke", "48 in", "1219.2 mm") in [(row.meaning, row.value, row.si) for row in report.inputs[0].rows]
    (shafts,) = report.input_tables
    assert shafts.rows[-1] == ("tail", "propeller", "15 1/4 in (387.35 mm)", "22 ft (6.7056 m)", "true")
    assert report.files == [("typed.toml", hashlib.sha256(PLANT.encode()).hexdigest())]
    assert ("scantling", scantling.__version__) in report.versions


def test_rulesets_stand_side_by_side_only_if_they_share_a_part():
    report = document_of(checked())
    assert report.side_by_side is None
    assert "side_by_side" not in report.sections
    result = example("five-ton-lift")
    table = document_of(result).side_by_side
    assert table.rulesets == ["aisc-1963", "aisc-360", "lift-practice"]
    for ruleset, check in zip(table.rulesets, dict(table.rows)["Piston"], strict=True):
        own = [each for each in result.findings if each.subject == "piston" and each.rule.startswith(f"{ruleset}/")]
        assert check.finding.utilisation == max(each.utilisation or 0 for each in own)


def outlines(svg):
    for polygon in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}polygon"):
        xs, ys = zip(*(map(float, point.split(",")) for point in polygon.get("points").split()), strict=True)
        if len(xs) == 4:
            yield max(xs) - min(xs), max(ys) - min(ys), "failing" in polygon.get("fill")


def test_the_shaft_line_is_to_scale_and_marks_the_shaft_that_fails():
    (drawing,) = document_of(checked(), pictures=True).drawings
    tail, line, thrust, crank, _ = outlines(drawing.svg)
    assert [shaft[2] for shaft in (tail, line, thrust, crank)] == [True, False, False, False]
    assert line[0] / tail[0] == pytest.approx(40 / 22, rel=0.01)
    stretch = int(re.search(r"drawn (\d+) times", " ".join(drawing.notes))[1])
    assert line[1] / line[0] == pytest.approx(stretch * 14.5 / (40 * 12), rel=0.02)
    assert "✗ Fail (1.010)" in drawing.svg


def test_a_drawing_names_the_failures_that_it_cannot_show():
    *_, drawing = document_of(example("triple-expansion")).drawings
    assert "Failing, and not on the drawing: Connecting rod, LP aft." in drawing.notes


def test_a_drawing_says_what_is_not_to_scale():
    (drawing,) = document_of(checked({"shafts.line.length": None, "shafts.crank.diameter": None})).drawings
    assert "No length is given, so only the diameter is to scale: line." in drawing.notes
    assert "Not drawn, for want of sizes: crank." in drawing.notes


def test_the_lift_is_drawn_with_every_part_that_fails():
    result = example("five-ton-lift")
    (drawing,) = result.drawings
    labelled = {subject for callout in drawing.callouts for subject in callout.subjects}
    assert {each.subject for each in result.findings if each.status is Status.FAIL} <= labelled
    (beam,) = (shape for shape in drawing.shapes if shape.subjects == ("beams",))
    assert beam.points[1][0] - beam.points[0][0] == pytest.approx(180 * 0.0254)
