import csv
import json
from xml.etree import ElementTree

import numpy as np
import pint
import pytest

import scantling
from tests.harness import EXAMPLES, MODELS, command

SHAFTS = MODELS / "steam-shafts.toml"
TAIL = "shafts.tail.diameter"


def test_a_sweep_moves_the_barred_range():
    vary = [
        "--vary",
        "torsion.masses.flywheel.inertia=15000..30000 kg*m^2",
        "--vary",
        "shafts.intermediate.diameter=380..420 mm",
    ]
    points = json.loads(command("sweep", EXAMPLES / "two-stroke.toml", *vary, "--points", 2, "-f", "json").stdout)[
        "points"
    ]
    light_thin, light_thick, heavy_thin, heavy_thick = (
        next(np.mean(each["values"]) for each in point["restrictions"] if each["text"].startswith("Barred"))
        for point in points
    )

    def critical(flywheel, diameter):
        """The sixth order's, for engine and wet propeller as two masses on the two shafts."""
        stiffness = 79.3e9 * np.pi / 32 / (7.5 / diameter**4 + 6.5 / 0.51**4)
        return np.sqrt(stiffness * (1 / (6 * 4700 + flywheel) + 1 / 32500)) / (2 * np.pi) / 6

    expected = [critical(flywheel, diameter) for flywheel in (15000, 30000) for diameter in (0.38, 0.42)]
    assert [light_thin, light_thick, heavy_thin, heavy_thick] == pytest.approx(expected, rel=0.04)
    assert heavy_thin < light_thin < light_thick > heavy_thick


def test_each_point_has_the_utilisation_of_the_rules_that_depend_on_it(yard):
    model, checker = yard(
        area="return at_least(t * b, 1200 * mm * mm)", ribs='return at_least(given("n", plate, "ribs"), 40)'
    )
    sweep = scantling.sweep(
        model, ["plate.thickness=10..20 mm", "plate.width=50..150 mm"], points=(2, 3), checker=checker
    )
    assert [row["utilisation"] for row in sweep.rows()] == pytest.approx([2.4, 1.2, 0.8, 1.2, 0.6, 0.4])
    assert [row["outcome"] for row in sweep.rows()] == ["fail", "fail", "pass", "fail", "pass", "pass"]
    assert {row["verdict"] for row in sweep.rows()} == {"non-compliant"}
    assert "no point changes them: yard/ribs, plate (Fail)" in str(sweep)


def test_points_that_were_not_judged_do_not_read_as_passes(yard):
    body = 'if x < 2:\n    raise NotApplicable("Thin.")\nif x < 6:\n    raise OutsideScope("Odd.")'
    model, checker = yard(least=f"{body}\nreturn at_least(t, 8 * mm)")
    values = pint.Quantity(np.array([1, 5, 10, 500]), "mm")
    sweep = scantling.sweep(model, {"plate.thickness": values}, checker=checker)
    assert [(each.outcome, each.utilisation) for each in sweep.points] == [
        ("lapsed", None),
        ("incomplete", None),
        ("pass", pytest.approx(0.8)),
        ("refused", None),
    ]
    assert "no mill rolls it" in sweep._repr_html_()


@pytest.mark.parametrize("second", [[], ["--vary", "shafts.<b>$1$.continuous_liner"]])
def test_files_keep_names_as_text_and_list_what_was_set(tmp_path, second):
    model = tmp_path / "plant.toml"
    model.write_text(SHAFTS.read_text().replace('"tail"', '"<b>$1$"'))
    files = {ending: tmp_path / f"sweep.{ending}" for ending in ("html", "svg", "csv")}
    outputs = [piece for file in files.values() for piece in ("-o", file)]
    vary = ["--vary", "shafts.<b>$1$.diameter=15..17 in", *second, "--points", 3, "--set", "engine.stroke=47 in"]
    assert command("sweep", model, *vary, *outputs).exit_code == 0
    page = files["html"].read_text(encoding="utf-8")
    assert "<b>" not in page
    assert "engine.stroke = 47 in" in page
    assert "shafts.<b>$1$.diameter (in)" in ElementTree.parse(files["svg"]).getroot().itertext()
    first = next(csv.DictReader(files["csv"].read_text().splitlines()))
    assert (float(first["shafts.<b>$1$.diameter (m)"]), first["outcome"]) == (pytest.approx(0.381), "fail")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([TAIL], "FROM..TO"),
        ([f"{TAIL}=15..15 in"], "empty"),
        ([f"{TAIL}=15..16 in", "--points", 1], "from 2"),
        ([f"{TAIL}=15..16 in", "--vary", "engine.stroke=1..2 m", "--points", 200], "40000 points"),
        ([f"{TAIL}=15..16 in", "-o", "sweep.pdf"], ".svg"),
        (["engine.kind=steam, sail"], "not a choice"),
    ],
)
def test_bad_usage(arguments, said):
    run = command("sweep", SHAFTS, "--vary", *arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    assert said in run.stderr
