import json
from itertools import product

import numpy as np
import pytest

import scantling
from scantling.checker import Checker
from scantling.core.analysis.alignment.data import alignment_data
from scantling.studies.aligning import aligned
from tests.alignment_models import LINE_B, SPRINGS, A, line_a, line_b, offsets
from tests.harness import EXAMPLES, command

EXAMPLE = EXAMPLES / "aligned-line.toml"
ONLY = ["--select", "*/alignment-*"]


def align(*arguments, path=EXAMPLE):
    done = command("align", path, "--format", "json", *arguments)
    return done.exit_code, json.loads(done.stdout)


def settings(changes):
    return [each for key, value in changes.items() for each in ("--set", f"{key}={value}")]


@pytest.mark.parametrize("start", [{}, offsets(*[0] * 7)])
def test_the_optimum_of_line_a(start):
    """It was found by linear programming and by trying every vertex: the least reaction is 30.7007 kN."""
    status, found = align(*settings(start))
    exact = [1000 * found["exact_offsets_m"][name] for name in ("intermediate bearing", "main 1", "main 4")]
    assert exact == pytest.approx([-2.3374, -4.6888, -4.6888], abs=6e-5)
    assert found["exact_margin"] * 572.805 / 7 == pytest.approx(30.7007, abs=1e-4)
    assert [1000 * each for each in found["offsets_m"].values()] == pytest.approx(
        [0, 0, -2.3374, *[-4.6888] * 4], abs=0.03
    )
    assert (status, found["verdict"]) == (0, "compliant")


def test_the_answer_holds_when_it_is_typed_in():
    status, found = align("--ruleset", "kr-2025", *ONLY, "--shim", "0.002 in")
    result = scantling.check(EXAMPLE, ["kr-2025"], select=ONLY[1:], overrides=found["overrides"])
    assert (status, result.verdict) == (0, "compliant")
    assert (found["offsets_m"]["main 1"] + 4.6e-3) / 50.8e-6 == pytest.approx(
        round((found["offsets_m"]["main 1"] + 4.6e-3) / 50.8e-6)
    )


def test_nothing_is_moved_if_whole_shims_would_be_worse():
    assert align("--shim", "1 mm")[1]["offsets_m"]["main 1"] == pytest.approx(-4.6e-3)


def test_no_shims_near_by_are_better():
    data, found = alignment_data(line_a()), aligned(line_a(), Checker(), shim="0.2 mm")
    influence = np.array(data["influence_n_per_m"])
    loads = np.array([each["reactions_n"] for each in data["conditions"].values()])
    near = [(np.floor(each / 2e-4) * 2e-4, np.ceil(each / 2e-4) * 2e-4) for each in found.best.exact]
    best = max((loads + influence @ [0, 0, a, b, b, b, b]).min() for a, b in product(*near))
    assert found.best.least_rounded * loads[0].mean() >= best - 1e-3


def test_the_gear_bearings_are_made_to_share_their_load():
    """Cold, their reactions are equal at −1.133 mm."""
    pair = {"name": "wheel", "bearings": ["gear aft", "gear forward"], "greatest_difference": "1 N"}
    model = line_b({f"{A}.conditions": None, f"{A}.pairs": [pair]})
    found = aligned(model, Checker(rulesets="maker-limits"), shim="0.1 mm")
    assert found.offsets(found.best.exact)["gear aft"] == pytest.approx(-1.133e-3, abs=6e-7)
    assert (found.best.least > 0, found.is_found) == (True, False)  # no shim is so fine


def test_a_tilt_keeps_the_engines_bearings_in_line_and_gains_margin():
    level, tilting = (aligned(line_a({f"{A}.groups.engine.may_tilt": each}), Checker()) for each in (False, True))
    heights = list(tilting.offsets(tilting.best.rounded).values())[3:]
    assert np.polyfit([14.45, 15.3, 16.18, 17.06], heights, 2)[0] == pytest.approx(0, abs=1e-12)
    assert tilting.best.least > level.best.least


def test_a_row_of_springs_under_the_koreans_slope():
    row = {**SPRINGS, "lateral.bearings.aft tube.supports": 5, **offsets(*[0] * 7)}
    found = aligned(line_a(row), Checker(rulesets="kr-2025", select=ONLY[1:]))
    assert (found.is_found, found.result.verdict) == (True, "compliant")


def test_limits_in_conflict_are_named():
    """Main 3 carries about 107 kN wherever the level engine is, unless another bearing unloads."""
    status, found = align(*settings({"lateral.bearings.main 3.greatest_load": "90 kN"}))
    assert (status, found["found"], found["overrides"]) == (1, False, {})
    assert ("maker-limits/alignment-loads", "main 3") in {
        (each["rule"], each["subject"]) for each in found["governing"]
    }
    assert (
        "Limits in conflict" in command("align", EXAMPLE, "--set", "lateral.bearings.main 3.greatest_load=90 kN").stdout
    )


def test_travel_bounds_a_move():
    status, found = align(*settings({**offsets(*[0] * 7), f"{A}.groups.engine.travel": "0.5 mm"}))
    assert (status, found["at_end_of_travel"], found["offsets_m"]["main 1"]) == (
        1,
        ["engine"],
        pytest.approx(-0.5e-3, abs=1.1e-5),
    )


def test_a_house_rules_limit_is_kept(tmp_path):
    (rules := tmp_path / "yard.py").write_text(
        """from scantling.plugins import Basis, Ruleset, Source, constant, hookimpl
from scantling.plugins.alignment import Alignment
yard = Ruleset("yard", title="Yard", source=Source("Yard", "1"))
@yard.rule("load", each=lambda model: Alignment(model).bearings[3:4], clause="1", basis=Basis.USER)
def load(model, bearing):
    '''Least load.'''
    return Alignment(model).reaction(bearing).at_least(constant("50 kN"))
@hookimpl
def scantling_rulesets():
    return [yard]
"""
    )
    found = align("--plugin", rules)[1]
    cold = alignment_data(line_a(found["overrides"]))["conditions"]["cold"]["reactions_n"]
    assert cold[3] > 50e3


def test_by_default_the_gear_moves_as_one():
    found = align(path=LINE_B)[1]
    assert list(found["overrides"]) == [f"lateral.bearings.{name}.offset" for name in ("gear aft", "gear forward")]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--move", "engin"], 'did you mean "engine"'),
        (["--move", "engine", "--move", "main 1"], "named twice"),
        (["--shim", "0 mm"], "no shim is so thin"),
        (["--shim", "3 kN"], "not a unit of length"),
    ],
)
def test_refusals(arguments, said):
    done = command("align", EXAMPLE, *arguments)
    assert (done.exit_code, said in done.stderr) == (2, True)


def test_a_model_with_no_bearings_is_told_so():
    done = command("align", EXAMPLES / "two-stroke.toml")
    assert (done.exit_code, "lateral.bearings" in done.stderr) == (2, True)


def test_the_moves_are_not_offered_as_shims_for_a_measured_line():
    plain = command("align", EXAMPLE).stdout
    measured = command("align", EXAMPLE, *settings({f"{A}.open_flanges[2].measured_sag": "0.34 mm"})).stdout
    assert ["not shims" in each for each in (plain, measured)] == [False, True]
    assert ["present offsets meet" in each for each in (plain, measured)] == [True, False]
