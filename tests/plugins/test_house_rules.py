import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

import scantling
from tests.harness import command
from tests.plugins.yard import MODEL, SECTION, YARD, checked, statuses

SETTINGS = '[tool.scantling]\nplugins = ["yard.py"]\n'
TELLTALE = "open('ran', 'w').close()\n" + YARD


def test_house_rules_run_beside_the_model_s_rulesets(house):
    assert checked()[0] == 0
    status, result = checked("--plugin", house(YARD))
    assert (status, statuses(result)["yard/stock"], statuses(result)["lloyds-1935/crankshaft"]) == (1, "fail", "pass")
    assert result["versions"]["yard.py"].startswith("sha256:")


def test_ruleset_option_names_all_that_run(house):
    assert checked("--plugin", house(YARD), "--ruleset", "lloyds-1935")[0] == 0
    assert statuses(checked("--plugin", "yard.py", "--ruleset", "yard")[1]) == {"yard/stock": "fail"}


def test_the_working_directory_s_settings_name_plugins(house, folder):
    house(YARD)
    (folder / "pyproject.toml").write_text(SETTINGS)
    assert [checked()[0], checked("--plugin", "yard.py")[0], checked("--no-config")[0]] == [1, 1, 0]


def test_settings_beside_a_model_or_in_a_parent_are_not_trusted(house, folder, monkeypatch):
    house(TELLTALE)
    (folder / "pyproject.toml").write_text(SETTINGS)
    monkeypatch.chdir(folder.parent)
    assert checked(model="work/model.toml")[0] == 0
    (folder / "inner").mkdir()
    monkeypatch.chdir(folder / "inner")
    assert "is not used from this folder" in command("check", "../model.toml").stderr
    assert not list(folder.parent.rglob("ran"))
    assert checked("--config", "../pyproject.toml", model="../model.toml")[0] == 1
    assert (folder / "inner" / "ran").exists()


@pytest.mark.parametrize("text", ['plugins = ["yard.py"]', 'rulesets = ["yard.py"]', 'rulesets = ["yard"]', SETTINGS])
def test_a_model_loads_no_code(house, folder, text):
    house(TELLTALE)
    (folder / "received.toml").write_text(text)
    assert command("check", "received.toml").exit_code == 2
    assert not (folder / "ran").exists()


def test_default_rulesets_yield_to_the_model_s(folder):
    (folder / "pyproject.toml").write_text('[tool.scantling]\nrulesets = ["steam-practice-1935"]')
    (folder / "bare.toml").write_text(MODEL.partition("\n")[2])
    assert [each["name"] for each in checked()[1]["rulesets"]] == ["lloyds-1935"]
    assert [each["name"] for each in checked(model="bare.toml")[1]["rulesets"]] == ["steam-practice-1935"]


def test_report_settings_yield_to_options(folder):
    (folder / "pyproject.toml").write_text('[tool.scantling]\nlanguage = "es"\nunits = "SI"')
    text = command("check", "model.toml").stdout
    assert ("Cumple" in text, "355.6 mm" in text) == (True, True)
    text = command("check", "model.toml", "-l", "en", "--units", "us").stdout
    assert ("Cumple" in text, "14 in" in text) == (False, True)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('plugin = ["yard.py"]', 'pyproject.toml:2: tool.scantling.plugin: unknown key; did you mean "plugins"?'),
        ('plugins = "yard.py"', "not a list"),
        ('plugins = ["gone.py"]', 'pyproject.toml:2: tool.scantling.plugins: there is no file "gone.py"'),
        ('units = "metric"', '"metric" is not a choice'),
        ('templates = "gone"', 'no folder "gone"'),
        ('rulesets = ["lloyds"]', 'pyproject.toml: tool.scantling.rulesets: there is no ruleset "lloyds"'),
        ("language = 3", "not text"),
        ("units = si", "pyproject.toml:2: not valid TOML"),
    ],
)
def test_bad_settings_are_refused(folder, line, said):
    (folder / "pyproject.toml").write_text(f"[tool.scantling]\n{line}\n")
    outcome = command("check", "model.toml")
    assert (outcome.exit_code, said in outcome.stderr) == (2, True), outcome.stderr


def test_another_tool_s_broken_settings_do_not_matter(folder):
    (folder / "pyproject.toml").write_text("[tool.other\n")
    assert checked()[0] == 0


@pytest.mark.parametrize("arguments", [("--plugin", "gone.py"), ("--plugin", "model.toml"), ("--config", "model.toml")])
def test_a_wrong_file_is_bad_usage(folder, arguments):
    assert command("check", "model.toml", *arguments).exit_code == 2


def test_what_a_plugin_prints_stays_out_of_the_json(house):
    noisy = "print('loading')\n" + YARD.replace("    return at_least", "    print('checking')\n    return at_least")
    assert checked("--plugin", house(noisy))[1]["verdict"] == "non-compliant"


def test_python_loads_and_checks_in_two_steps(house, folder):
    rules = house(
        SECTION + YARD.replace('constant("400 mm")', '1000 * given("t", model.section(Coating), "thickness")')
    )
    (folder / "model.toml").write_text(MODEL + '[coating]\nthickness = "0.3 mm"')
    result = scantling.check(scantling.load("model.toml", plugins=[rules]), "yard", plugins=[rules])
    assert (result.verdict, result.findings[0].limit.value) == ("compliant", pytest.approx(0.3))


def test_a_new_checker_sees_an_edited_file(house):
    assert scantling.Checker(plugins=house(YARD)).check("model.toml").verdict == "non-compliant"
    assert scantling.Checker(plugins=house(YARD.replace("400", "300"))).check("model.toml").verdict == "compliant"


def test_a_checker_goes_to_other_processes(house, folder):
    house(YARD)
    (folder / "pyproject.toml").write_text(SETTINGS)
    checker = scantling.Checker.configured()
    assert pickle.loads(pickle.dumps(checker)).registry is checker.registry
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert pool.submit(checker.check, folder / "model.toml").result().verdict == "non-compliant"
