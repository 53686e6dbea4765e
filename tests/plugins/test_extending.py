import pytest

from scantling.plugins.testing import Kit, assert_finding
from tests.harness import EXAMPLES, command
from tests.plugins.yard import HOOK, MODEL, YARD, checked, notes, statuses

EXTENDS = 'yard = Ruleset("yard", title="Yard", source=SOURCE, extends="lloyds-1935")\n' + HOOK
TIGHTER = EXTENDS + 'yard.tighten("intermediate-shaft", margin=0.1, clause="4.1")\n'


def on_line(kit, rule, diameter, **more):
    changes = {"shafts.line.diameter": diameter, **{f"shafts.line.{key}": value for key, value in more.items()}}
    return kit.finding(rule, kit.model(MODEL, changes))


@pytest.mark.parametrize(("diameter", "status"), [("14.82 in", "fail"), ("14.84 in", "pass")])
def test_a_tightened_rule_asks_a_tenth_more(house, diameter, status):
    kit = Kit(house(TIGHTER))
    finding = on_line(kit, "yard/intermediate-shaft", diameter)
    assert_finding(finding, status, limit="14.8302 in", rel=1e-6)
    assert (finding.basis, finding.citation.clause) == ("user", "4.1")
    assert_finding(on_line(kit, "lloyds-1935/intermediate-shaft", diameter), "pass", limit="13.482 in")


def test_what_could_not_be_judged_stays_so(house):
    kit = Kit(house(TIGHTER))
    assert on_line(kit, "yard/intermediate-shaft", "20 in", bore="2 in").outside_scope
    assert_finding(on_line(kit, "yard/intermediate-shaft", None), "missing-data", missing="shafts.line.diameter")
    kit.assert_conforms("yard", MODEL)


@pytest.mark.parametrize(
    ("comparison", "diameter", "status", "limit"),
    [
        ('at_most(d, constant("500 mm"))', "399 mm", "pass", "400 mm"),
        ('at_most(d, constant("500 mm"))', "401 mm", "fail", "400 mm"),
        ('at_least(-d, constant("-500 mm"))', "401 mm", "fail", "-400 mm"),
        ('between(d, constant("200 mm"), constant("500 mm"))', "249 mm", "fail", "250 mm"),
        ('between(d, constant("200 mm"), constant("500 mm"))', "401 mm", "fail", "400 mm"),
        ('between(d, constant("200 mm"), constant("500 mm"))', "399 mm", "pass", "400 mm"),
        ('holds(False, "No.")', "1 m", "fail", None),
    ],
)
def test_every_kind_of_limit_is_tightened_whichever_plugin_loads_first(house, comparison, diameter, status, limit):
    base = YARD.replace('at_least(given("d", shaft, "diameter"), constant("400 mm"))', comparison)
    base = base.replace('"Stock size."', '"Stock size."\n    d = given("d", shaft, "diameter")')
    owner = 'yard = Ruleset("owner", title="O", source=SOURCE, extends="yard")\n'
    kit = Kit(house(owner + 'yard.tighten("stock", margin=0.25, clause="1")' + HOOK, "owner.py"), house(base))
    assert_finding(on_line(kit, "owner/stock", diameter), status, limit=limit)


def test_the_report_says_what_is_inherited_replaced_tightened_and_added(house):
    own = YARD.partition("SOURCE)")[2]
    replacing = own.replace('"stock", ', '"crankshaft", replaces=True, ')
    arguments = ["--plugin", house(TIGHTER + own + replacing), "--ruleset", "yard"]
    status, result = checked(*arguments)
    assert (status, result["rulesets"][0]["extends"]) == (1, "lloyds-1935")
    assert statuses(result) == {
        "yard/intermediate-shaft": "fail",
        "yard/crankshaft": "fail",
        "yard/thrust-shaft": "pass",
        "yard/propeller-shaft": "pass",
        "yard/stock": "fail",
    }
    assert notes(result, "yard/crankshaft") == "yard/crankshaft replaces lloyds-1935/crankshaft."
    for format in ("text", "html"):
        report = command("check", "model.toml", *arguments, "--format", format).stdout
        for said in ("yard extends lloyds-1935", "tightens lloyds-1935/intermediate-shaft by 10", "stock is added"):
            assert said in report


def test_a_yard_can_ask_a_tenth_over_m68(house):
    kit = Kit(house(TIGHTER.replace("lloyds-1935", "iacs-m68").replace("intermediate-shaft", "diameter")))
    model = kit.model(EXAMPLES / "two-stroke.toml")
    theirs, ours = kit.findings("iacs-m68/diameter", model), kit.findings("yard/diameter", model)
    assert [each.limit.value for each in ours] == pytest.approx([1.1 * each.limit.value for each in theirs])
    assert [each.status for each in ours] == ["fail" if each.utilisation > 1 / 1.1 else "pass" for each in theirs]


def test_the_base_s_scope_is_kept(house):
    kit = Kit(house(TIGHTER))
    assert kit.finding("yard/crankshaft", kit.model(MODEL, {"engine": {"kind": "diesel"}})).outside_scope


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (EXTENDS.replace("1935", "1953"), 'extends "lloyds-1953", which is not loaded; did you mean "lloyds-1935"'),
        (EXTENDS.replace("lloyds-1935", "yard"), 'extends "yard", which is not loaded'),
        (TIGHTER.replace("intermediate-shaft", "crank-shaft"), 'no rule "crank-shaft" to change; did you mean'),
        (TIGHTER.replace("0.1", "-0.1"), "a margin above zero"),
        (YARD + 'yard.tighten("crankshaft", margin=0.1, clause="1")', "give the ruleset extends="),
        (EXTENDS + YARD.partition("SOURCE)")[2].replace('"stock"', '"crankshaft"'), "give replaces=True"),
    ],
)
def test_a_faulty_extension_is_a_broken_plugin(house, source, said):
    status, result = checked("--plugin", house(source))
    assert status == 3
    assert said in notes(result, "yard.py/plugin")
