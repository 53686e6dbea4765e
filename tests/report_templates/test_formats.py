import csv
import io
import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from attrs import evolve
from markdown_it import MarkdownIt

import scantling
from scantling import Finding, InputError, Status
from scantling.core.messages import Message
from scantling.core.results.result import LeftOut
from tests.harness import command
from tests.report_templates.specimens import AWKWARD, FORMATS, LONG, PLANT, TAIL, checked, named_throughout, png

MENDED = {"shafts.tail.diameter": "15.5 in"}


@pytest.fixture
def model(tmp_path):
    (file := tmp_path / "plant.toml").write_text(PLANT, encoding="utf-8")
    return file


def rows_of(result, **options):
    return list(csv.DictReader(io.StringIO(scantling.render(result, "csv", **options))))


def junit_of(result):
    return ElementTree.fromstring(scantling.render(result, "junit"))


def test_the_ending_chooses_the_format_and_one_run_writes_several(model, tmp_path):
    starts = {"PDF": b"%PDF", "html": b"<!DOCTYPE", "md": b"# Vapor", "csv": b"rule,", "xml": b"<?xml", "json": b"{"}
    run = command("check", model, *(word for ending in starts for word in ("-o", tmp_path / f"report.{ending}")))
    assert run.exit_code == 1
    for ending, start in starts.items():
        assert (tmp_path / f"report.{ending}").read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["-o", "report.docx"], "the ending names no format"),
        (["-f", "html", "-f", "pdf"], "cannot share standard output"),
        (["-f", "html", "-f", "pdf", "-o", "report.html"], "no --output takes the pdf report"),
        (["-l", "xx"], "use one of: en, es"),
        (["--paper", "a3"], "a4, letter"),
        (["--templates", "nowhere"], "there is no such folder"),
    ],
)
def test_a_bad_option_is_explained_and_nothing_is_written(model, monkeypatch, arguments, said):
    monkeypatch.chdir(model.parent)
    run = command("check", model, *arguments)
    assert run.exit_code == 2
    assert said in run.stderr
    assert list(model.parent.iterdir()) == [model]


def test_the_same_input_gives_the_same_bytes_in_another_process(model, tmp_path):
    formats = [word for name in FORMATS for word in ("-f", name)]
    for seed, zone in (("1", "UTC"), ("2", "Pacific/Kiritimati")):
        environment = {**os.environ, "SOURCE_DATE_EPOCH": "1700000000", "PYTHONHASHSEED": seed, "TZ": zone}
        subprocess.run(
            [sys.executable, "-m", "scantling", "check", model, "-o", tmp_path / seed, *formats], env=environment
        )
    one, other = ({file.name: file.read_bytes() for file in (tmp_path / seed).iterdir()} for seed in "12")
    assert len(one) == len(FORMATS)
    assert [name for name in one if one[name] != other[name]] == []


def test_a_bad_source_date_is_named(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH"):
        checked()


@pytest.mark.parametrize("content", [b"not a picture", png()[:60], b"<html/>"], ids=len)
def test_a_logo_must_be_a_whole_picture(tmp_path, content):
    (tmp_path / "logo.png").write_bytes(content)
    with pytest.raises(InputError, match=r"project\.logo"):
        checked({"project.logo": str(tmp_path / "logo.png")})


def test_csv_has_numbers_in_the_reports_units():
    tail = rows_of(checked(), units="si")[0]
    assert (tail["rule"], tail["status"], tail["unit"], tail["verdict"]) == (TAIL, "fail", "mm", "non-compliant")
    assert [float(tail[name]) for name in ("actual", "limit")] == pytest.approx([387.35, 391.14], abs=0.01)


def test_csv_holds_no_formula():
    rows = rows_of(named_throughout(AWKWARD))
    assert rows[0]["subject"] == f"'{AWKWARD}"
    assert not [cell for row in rows for cell in row.values() if cell.startswith(("=", "+", "-", "@"))]


@pytest.mark.parametrize(
    ("changes", "counts"),
    [
        ({}, "4100"),
        (MENDED, "4000"),
        ({"propeller.diameter": None}, "4010"),
        ({**MENDED, "shafts.tail.bore": "1 in"}, "4010"),
    ],
)
def test_junit_is_green_only_if_compliant(changes, counts):
    root = junit_of(checked(changes))
    assert "".join(root.get(name) for name in ("tests", "failures", "errors")) == counts[:3]
    assert "".join(root.find("testsuite").get(name) for name in ("tests", "failures", "errors", "skipped")) == counts


@pytest.mark.parametrize("findings", [(), (Finding(status=Status.NOT_APPLICABLE, rule="a/b", subject="model"),)])
def test_a_run_that_checked_nothing_passes_in_no_format(findings):
    result = evolve(checked(), findings=findings)
    assert junit_of(result).get("errors") == "1"
    assert [row["verdict"] for row in rows_of(result)] == ["incomplete"]
    assert "Nothing was checked" in scantling.render(result, "html")
    assert scantling.render(result, "pdf").startswith(b"%PDF")


@pytest.mark.parametrize("name", ["text", "html", "markdown", "csv", "junit"])
def test_rules_left_out_are_shown(name):
    result = evolve(checked(MENDED), left_out=(LeftOut("a/b", Message("Bolts"), Message("Not wanted")),))
    report = scantling.render(result, name)
    assert "Not wanted" in report
    assert "meet every limit" not in report


@pytest.mark.parametrize(
    ("name", "said"),
    [("text", "set for this run: 1"), ("html", "set for this run"), ("csv", "a.b=9 in"), ("junit", "9 in")],
)
def test_inputs_set_for_one_run_are_shown(name, said):
    assert said in scantling.render(evolve(checked(), overrides={"a.b": "9 in"}), name)


@pytest.mark.parametrize("text", [AWKWARD, LONG, "1. one", "- dash", "a\x1b[31m\x00b\nc\uffff"], ids=len)
def test_awkward_names_stay_text(text):
    result = named_throughout(text)
    shown = "".join(letter if letter.isprintable() else " " for letter in text)
    assert json.loads(scantling.render(result, "json"))["project"] == text
    assert junit_of(result).get("name") == shown
    assert shown in scantling.render(result, "text")
    tokens = MarkdownIt("commonmark").enable("table").parse(scantling.render(result, "markdown"))
    inline = [child for token in tokens for child in token.children or ()]
    assert {token.type for token in inline} <= {"text", "strong_open", "strong_close", "em_open", "em_close"}
    assert sum(token.content == shown.strip() for token in inline) >= 14
    plain = MarkdownIt("commonmark").enable("table").parse(scantling.render(named_throughout("x"), "markdown"))
    assert [token.type for token in tokens] == [token.type for token in plain]
