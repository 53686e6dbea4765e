"""What a side file brings to a report: its names, and how much of it was read."""

import io
import json

import pypdf
import pytest
from attrs import evolve

import scantling
from scantling.core.keys.origin import RowCount
from scantling.core.results.result_file import result_from_json
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import aligned
from tests.report_templates.specimens import FORMATS

POINTS = ("main engine", "thrust block", "engine", "frame no.points")


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    folder = tmp_path_factory.mktemp("survey")
    (folder / "trial.csv").write_text("point,acceleration (g peak)\n" + "".join(f"{name},1.4\n" for name in POINTS))
    (folder / "ship.toml").write_text('[survey]\nreadings = "trial.csv"\ncategory = "machinery"')
    return scantling.check(folder / "ship.toml", ["bv-vibration"])


def text_of(result, name):
    report = scantling.render(result, name)
    if name == "pdf":
        return " ".join(
            word for page in pypdf.PdfReader(io.BytesIO(report)).pages for word in page.extract_text().split()
        )
    return report


def test_each_point_goes_by_its_name(survey):
    assert tuple(map(Presenter(survey, ReportOptions()).subject, survey.findings)) == POINTS


def test_so_do_the_masses_and_springs_of_a_table(tmp_path):
    (tmp_path / "masses.csv").write_text("name,inertia (kg*m^2),stiffness (N*m/rad)\nmotor,6,45000\nload,9,\n")
    (tmp_path / "drive.toml").write_text('torsion.file = "masses.csv"')
    (tmp_path / "yard.py").write_text(
        "from scantling.plugins import *\nyard = Ruleset('yard', title='Yard', source=Source('a', 'b'))\n"
        "@yard.rule('r', each=lambda m: (*m.torsion.masses, *m.torsion.springs), clause='1', basis=Basis.USER)\n"
        "def r(model, part):\n    'R.'\n    return holds(True, 'Fine.')\n"
        "@hookimpl\ndef scantling_rulesets(): return [yard]"
    )
    found = scantling.check(tmp_path / "drive.toml", ["yard"], plugins=tmp_path / "yard.py").findings
    assert [each.subject_title for each in found if each.rule == "yard/r"] == [None] * 3


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_names_the_points_and_counts_the_rows(survey, name):
    assert survey.rows_read["trial.csv"].read == 4
    result = evolve(survey, rows_read={"trial.csv": RowCount(1_200_001, "1–2, 16")})
    text = text_of(result, name)
    assert "Measuring points" not in text
    if name == "json":
        assert result_from_json(json.loads(text)).rows_read == result.rows_read
    else:
        assert "Rows read: 1200001. Passed over as titles or remarks, by row number: 1–2, 16." in text


def test_columns_line_up_whatever_the_letters_width():
    assert aligned([["艉轴", "a"], ["tail", "b"], ["e\u0301je", "c"]]) == ["艉轴  a", "tail  b", "e\u0301je   c"]
