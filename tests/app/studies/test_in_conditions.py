import json
from functools import cache

from attrs import evolve

import scantling
from scantling.checker import Checker
from scantling.studies.sweep_report import sweep_csv, sweep_json
from scantling.studies.trials import Outcome, Study
from tests.report_templates.clutched import LIMIT, plant


@cache
def swept():
    return scantling.sweep(plant(), {LIMIT: ["2.5 kN*m", "3 kN*m"]})


def test_a_sweep_names_the_governing_condition():
    assert [(row["outcome"], row["condition"]) for row in swept().rows()] == [("fail", "ahead"), ("pass", "ahead")]
    assert sweep_csv(swept()).splitlines()[1].endswith(",ahead")
    assert "coupling (ahead)" in str(swept())


def test_a_sweep_gives_each_condition_s_restrictions_a_column_of_figures():
    heading, _, last = str(swept()).splitlines()[3:6]
    for name in ("ahead", "slow"):
        assert last[heading.index(f"{name}: With a cylinder misfiring") :].startswith("636.1 rpm")
    first = json.loads(json.dumps(sweep_json(swept())))["points"][1]["restrictions"][0]
    assert (first["condition"], round(60 * first["values"][0])) == ("ahead", 636)


def test_a_check_that_moves_to_another_condition_has_lapsed():
    study = Study(plant(), Checker(), [])
    moved = [
        evolve(each, condition="pump only") if (each.subject, each.condition) == ("tail", "slow") else each
        for each in study.result.findings
    ]
    judged = study.judge(study.learn(evolve(study.result, findings=tuple(moved))))
    assert judged.outcome is Outcome.LAPSED
    assert {each.condition for each in judged.obstacles} == {"slow"}
