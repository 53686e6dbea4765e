import json

import pytest

from scantling.core.results.revisions import compare, movement
from tests.harness import EXAMPLES, command
from tests.report_templates.specimens import PLANT, TAIL, checked

MENDED = PLANT.replace('"15 1/4 in"\nlength = "22 ft"\ncontinuous', '"15 1/2 in"\nlength = "22 ft"\ncontinuous')


@pytest.fixture
def models(tmp_path):
    for name, text in (("old", PLANT), ("new", MENDED)):
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
    return tmp_path / "old.toml", tmp_path / "new.toml"


def test_diff_names_the_input_and_the_finding(models):
    run = command("diff", *models)
    assert run.exit_code == 0
    assert "shafts.tail.diameter  15 1/4 in → 15 1/2 in" in run.stdout
    (row,) = (line for line in run.stdout.splitlines() if "lloyds-1935/" in line)
    assert " ".join(row.split()) == f"better {TAIL} tail Fail → Pass 15.25 in → 15.5 in ≥ 15.399 in 1.010 → 0.994"
    assert "Findings that did not move: 3." in run.stdout


def test_the_exit_status_is_the_new_verdict(models):
    assert command("diff", *reversed(models)).exit_code == 1


def test_a_saved_result_compares_as_its_model_does(models):
    old, new = models
    command("check", old, "-o", old.with_suffix(".json"))
    assert command("diff", old.with_suffix(".json"), new).stdout == command("diff", old, new).stdout
    assert "No input changed." in command("diff", old.with_suffix(".json"), old).stdout


def test_diff_as_json_is_in_si(models):
    data = json.loads(command("diff", *models, "--format", "json").stdout)
    assert data["verdict"] == {"old": "non-compliant", "new": "compliant"}
    assert data["inputs"] == [{"key": "shafts.tail.diameter", "old": "15 1/4 in", "new": "15 1/2 in"}]
    assert data["findings"][0]["new"]["actual"] == {"value": pytest.approx(15.5 * 0.0254), "unit": "m"}


def test_a_value_retyped_in_other_units_has_not_changed():
    revision = compare(checked(), checked({"engine.stroke": "1219.2 mm"}))
    assert (revision.inputs, revision.findings) == ((), ())


@pytest.mark.parametrize(
    ("changes", "moves"),
    [
        ({"shafts.line.diameter": "14.4 in"}, ["worse"]),
        ({"shafts.line.diameter": None}, ["worse"]),
        ({"shafts.tail.diameter": None}, ["changed"]),
        ({"shafts.tail.name": "aft"}, ["new", "gone"]),
    ],
)
def test_a_failure_that_is_lost_from_sight_is_not_better(changes, moves):
    assert [movement(each) for each in compare(checked(), checked(changes)).findings] == moves


def test_a_changed_side_file_is_named(tmp_path):
    for file in EXAMPLES.glob("inca*"):
        (tmp_path / file.name).write_bytes(file.read_bytes() + b"\n")
    assert "inca-survey.csv" in command("diff", EXAMPLES / "inca.toml", tmp_path / "inca.toml").stdout
