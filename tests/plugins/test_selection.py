import pytest

from tests.harness import command
from tests.plugins.yard import YARD, checked, statuses


@pytest.mark.parametrize(
    ("arguments", "run"),
    [
        (["--select", "lloyds-1935/crankshaft"], ["crankshaft"]),
        (["--select", "CRANK*, thrust-shaft"], ["crankshaft", "thrust-shaft"]),
        (["--ignore", "lloyds-1935/*-shaft", "--ignore", "yard"], ["crankshaft"]),
        (["--select", "*-shaft", "--ignore", "*/[pi]*"], ["thrust-shaft"]),
    ],
)
def test_every_rule_is_either_run_or_listed(house, arguments, run):
    everything = set(statuses(checked("--plugin", house(YARD))[1]))
    status, result = checked("--plugin", "yard.py", *arguments)
    assert (status, list(statuses(result))) == (0, [f"lloyds-1935/{name}" for name in run])
    assert {each["rule"] for each in result["left_out"]} == everything - set(statuses(result))


def test_a_pass_with_rules_left_out_says_so(house):
    arguments = ["check", "model.toml", "--plugin", house(YARD), "--ignore", "yard/stock"]
    text = command(*arguments).stdout
    assert "left out" in text.partition("\n")[0].lower()
    assert "yard/stock" in text
    assert "yard/stock" in command(*arguments, "--format", "html").stdout


def test_leaving_out_everything_is_incomplete(folder):
    assert checked("--ignore", "*")[0] == 3


def test_selecting_a_rule_that_does_not_run_is_incomplete(folder):
    assert checked("--select", "lloyds-1935/crankshaft,steam-practice-1935")[0] == 3


@pytest.mark.parametrize("option", ["--select", "--ignore"])
def test_a_pattern_that_matches_nothing_is_refused(folder, option):
    outcome = command("check", "model.toml", option, "lloyds-1935/crankshat")
    assert (outcome.exit_code, 'did you mean "lloyds-1935/crankshaft"' in outcome.stderr) == (2, True)
    assert command("check", "model.toml", option, "").exit_code == 2


def test_settings_leave_rules_out_too(folder):
    (folder / "pyproject.toml").write_text('[tool.scantling]\nignore = ["lloyds-1935/crankshaft"]')
    assert len(checked("--ignore", "thrust-shaft")[1]["left_out"]) == 2
