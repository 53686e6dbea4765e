import json

import pytest

from tests.harness import command
from tests.plugins.yard import MODEL, SECTION, YARD, checked, notes, statuses

LENIENT = YARD.replace("400 mm", "100 mm")
SECOND = """
@hookimpl(specname="scantling_rulesets")
def more():
    return {}
"""
FAULTS = [
    ("import no_such_module", "ModuleNotFoundError: No module named 'no_such_module'"),
    ("def f(:", "SyntaxError"),
    ("raise SystemExit(0)", "SystemExit"),
    ("from scantling.plugins import at_best", "upgrade Scantling"),
    ("requires_api(API_VERSION + 1)", "it needs plugin API 2, and this Scantling has 1"),
    (LENIENT.replace("scantling_rulesets", "scantling_rulsets"), 'did you mean "scantling_rulesets"?'),
    (LENIENT.replace("@hookimpl\n", ""), "put @hookimpl above it"),
    (LENIENT.replace("rulesets()", "rulesets(model)"), "a hook has parameters"),
    (LENIENT.replace("return [yard]", "[yard]"), "scantling_rulesets returns nothing"),
    (LENIENT.replace("[yard]", "[stock]"), "must return a list of Ruleset, and gave function"),
    (LENIENT.replace('"Stock size."', ""), "needs a docstring and a clause"),
    (LENIENT.replace('("yard"', '("lloyds-1935"'), '"lloyds-1935" is already taken by the plugin lloyds-1935'),
    (LENIENT + SECTION.replace('"coating":', '"engine":'), 'section name "engine" is already taken'),
    (LENIENT + SECTION.replace("@frozen", ""), "Coating needs @attrs.frozen"),
    (LENIENT + "Basis('mine')", "'mine' is not a valid Basis (yard.py, line"),
    ("", "it offers nothing"),
    (YARD + LENIENT.replace("yard", "dock"), 'on line 14 is hidden or written twice, which loses the ruleset "yard"'),
    (YARD + "from scantling.rulesets.iacs_m34 import scantling_rulesets", 'which loses the ruleset "yard"'),
    (YARD.replace("[yard]", "[]") + SECOND.format("[yard]") + SECOND.format("[]"), 'the hook "more" on line'),
    (YARD.replace("[yard]", "[]") + "import functools\n@functools.cache" + SECOND.format("[yard]"), "is hidden"),
    ("from scantling.rulesets.iacs_m34 import *" + LENIENT, 'loses the ruleset "iacs-m34"'),
    (LENIENT + "class Hooks:\n    @hookimpl\n    def scantling_readers(self): return []", "is never called"),
    (LENIENT + SECOND.format("None"), "scantling_rulesets returns nothing"),
    (LENIENT + SECOND.format("[yard]"), '"yard" is already taken'),
    (LENIENT + SECOND.replace("specname", "wrapper=True, specname").format("(yield)[:0]"), "is a wrapper"),
    (LENIENT + SECOND.replace("specname", "hookwrapper=True, specname").format("(yield)"), "hooks are plain"),
    (LENIENT + SECTION + SECOND.replace("rulesets", "model_sections").format('{"coating": Part}'), "offered twice"),
]


@pytest.mark.parametrize(("source", "said"), FAULTS, ids=[said for _, said in FAULTS])
def test_broken_house_rules_are_named_and_the_rest_run(house, source, said):
    status, result = checked("--plugin", house(source))
    assert (status, statuses(result)["lloyds-1935/crankshaft"]) == (3, "pass")
    assert said in notes(result, "yard.py/plugin")
    assert "yard/stock" not in statuses(result)


@pytest.mark.parametrize("name", ["a_first", "scantling_more", "z_last"])
def test_two_implementations_of_a_hook_are_joined(house, name):
    second = LENIENT.replace("yard", "dock").replace("scantling_rulesets", name)
    status, result = checked(
        "--plugin", house(YARD + second.replace("@hookimpl", '@hookimpl(specname="scantling_rulesets")'))
    )
    assert (status, statuses(result)["yard/stock"], statuses(result)["dock/stock"]) == (1, "fail", "pass")


def test_the_fault_gives_the_plugin_s_own_line(house):
    assert notes(checked("--plugin", house("constant('3 furlongs of rope')"))[1], "yard.py/plugin").endswith(
        "(yard.py, line 6)"
    )


def test_a_run_that_does_not_need_it_only_warns(folder, install):
    install("acme", "1 / 0")
    outcome = command("check", "model.toml", "--format", "json")
    assert outcome.exit_code == 0
    assert "the plugin acme could not be loaded: ZeroDivisionError" in outcome.stderr
    assert "acme" in json.loads(outcome.stdout)["warnings"][0]["text"]["text"]


@pytest.mark.parametrize("source", ["1 / 0", LENIENT + SECTION.replace('{"coating"', '{"hull": Coating, "coating"')])
@pytest.mark.parametrize(
    ("model", "arguments"),
    [
        (MODEL.replace('"lloyds-1935"', '"lloyds-1935", "yard"'), []),
        (MODEL.partition("\n")[2], []),
        (MODEL, ["--ruleset", "lloyds-1935", "--ruleset", "yard"]),
        (MODEL + '[coating]\nthickness = "1 mm"', ["--ruleset", "lloyds-1935"]),
        (MODEL + "[options.yard]\nmargin = 2", []),
    ],
    ids=["model's rulesets", "all that apply", "option", "section", "options table"],
)
def test_a_run_that_needs_it_is_incomplete(folder, install, source, model, arguments):
    install("acme", source)
    (folder / "model.toml").write_text(model)
    status, result = checked(*arguments)
    assert (status, statuses(result)["lloyds-1935/crankshaft"], statuses(result)["acme/plugin"]) == (3, "pass", "error")


def test_a_slip_in_a_known_name_is_still_refused(folder, install):
    install("acme", "1 / 0")
    (folder / "model.toml").write_text(MODEL.replace("[propeller]", "[propellor]"))
    assert 'did you mean "propeller"' in command("check", "model.toml").stderr


def test_a_name_that_two_strangers_claim_gives_no_pass(folder, install):
    install("acme", LENIENT)
    assert checked("--ruleset", "yard")[0] == 0
    install("bravo", YARD)
    status, result = checked("--ruleset", "yard")
    assert (status, statuses(result)) == (3, {"yard/stock": "pass", "bravo/plugin": "error"})


def test_a_rule_that_exits_is_an_error(house):
    status, result = checked(
        "--plugin", house(YARD.replace("    return at_", "    raise SystemExit(0)\n    return at_"))
    )
    assert (status, statuses(result)["yard/stock"]) == (3, "error")


def test_plugins_lists_version_origin_and_state(house, folder, install):
    install("acme", SECTION)
    install("bravo", "1 / 0")
    listed = json.loads(command("plugins", "--plugin", house(YARD), "--format", "json").stdout)["plugins"]
    facts = {each["name"]: (each["version"], each["origin"], each["state"], each["provides"]) for each in listed}
    assert facts["acme"] == ("2.5", "dist-acme", "ok", ["section coating"])
    assert facts["bravo"] == ("2.5", "dist-bravo", "broken", [])
    assert facts["yard.py"][1:] == (str(folder / "yard.py"), "ok", ["ruleset yard"])
    assert facts["lloyds-1935"][1:3] == ("built in", "ok")
    assert "bravo is broken: ZeroDivisionError" in command("plugins").stdout
