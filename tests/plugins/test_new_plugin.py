import subprocess
import sys

import pytest
import tomli

from tests.harness import command


def test_the_new_plugin_passes_its_own_tests(folder):
    assert command("new-plugin", "North_Yard").exit_code == 0
    project = tomli.loads((folder / "North_Yard" / "pyproject.toml").read_text())["project"]
    assert project["entry-points"]["scantling"] == {"north-yard": "scantling_north_yard"}
    tests = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd="North_Yard", capture_output=True, text=True)
    assert "4 passed" in tests.stdout, tests.stdout


@pytest.mark.parametrize(
    "name", ["lloyds-1935", "model.toml", "astillero-ñ", "yard!", "yard-", "..", "model.toml/yard"]
)
def test_a_name_that_cannot_be_used_writes_nothing(folder, name):
    assert command("new-plugin", name).exit_code == 2
    assert [each.name for each in folder.iterdir()] == ["model.toml"]


def test_an_existing_plugin_is_not_overwritten(folder):
    command("new-plugin", "yard")
    (folder / "yard" / "example.toml").write_text("mine")
    assert command("new-plugin", "yard").exit_code == 2
    assert (folder / "yard" / "example.toml").read_text() == "mine"
