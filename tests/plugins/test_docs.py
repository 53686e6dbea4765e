import json
import re
import runpy

import tomli

from tests.harness import ROOT, command
from tests.plugins.yard import MODEL

DOCS = ROOT / "docs"


def test_the_generated_pages_are_up_to_date():
    pages = runpy.run_path(str(DOCS / "generate.py"))["pages"]()
    stale = [name for name, text in pages.items() if (DOCS / name).read_text(encoding="utf-8") != text]
    assert (len(pages), stale) == (3, []), "run: python docs/generate.py"


def test_the_hook_reference_s_example_works(folder):
    (folder / "hooks.py").write_text(
        re.search(r"```python\n(.*?)```", (DOCS / "plugins.md").read_text("utf-8"), re.DOTALL)[1]
    )
    document = tomli.loads(MODEL)
    document["shafts"] = [{**shaft, "length": "2 m"} for shaft in document["shafts"]]
    (folder / "ship.plant").write_text(json.dumps(document))
    assert command("check", "ship.plant", "--plugin", "hooks.py", "-f", "verdict").stdout == "ship: compliant\n"
    analysed = command("analyse", "ship.plant", "--plugin", "hooks.py", "--only", "line", "-f", "json")
    assert json.loads(analysed.stdout)["line"] == {"length_m": 8}


def test_the_tutorial_ends_with_a_short_torsional_rule():
    last = re.findall(r"```python\n(.*?)```", (DOCS / "plugin-tutorial.md").read_text("utf-8"), re.DOTALL)[-1]
    assert "criteria.stress(" in last
    assert len(last.splitlines()) < 25
