"""Pieces of plugins and models that these tests put together."""

import json

from tests.harness import command

# Lloyd's T is (0.038·25 + 0.009·41 + 0.002·68 + 0.0165·48) ∛216 = 13.482 in; crank and thrust need 14.156 in.
MODEL = """\
rulesets = ["lloyds-1935"]
shafts = [
    { name = "crank", role = "crank", diameter = "15 in" },
    { name = "thrust", role = "thrust", diameter = "16 in" },
    { name = "line", role = "intermediate", diameter = "14 in" },
    { name = "tail", role = "propeller", diameter = "16 in", continuous_liner = true },
]
[propeller]
diameter = "17 ft"
[engine]
kind = "steam"
bores = ["25 in", "41 in", "68 in"]
stroke = "48 in"
boiler_pressure = "216 psi"
stages = 3
crank_angles = ["0 deg", "120 deg", "240 deg"]
"""

PRELUDE = """\
from attrs import frozen
from scantling.core.units import *
from scantling.plugins import *
SOURCE = Source("Yard standard", "2")
LINE = dict(each=lambda model: model.shafts_of("intermediate"), clause="4.2", basis=Basis.USER)
"""

HOOK = """
@hookimpl
def scantling_rulesets():
    return [yard]
"""

# It fails MODEL, whose line shaft is 355.6 mm.
YARD = f"""
yard = Ruleset("yard", title="Yard", source=SOURCE)

@yard.rule("stock", **LINE)
def stock(model, shaft):
    "Stock size."
    return at_least(given("d", shaft, "diameter"), constant("400 mm"))
{HOOK}"""

SECTION = """
@frozen
class Coating(Part):
    "The yard's paint."
    thickness: float = quantity(LENGTH, "Thickness of the coat")
    shaft: str = text("The shaft that is coated")

    def objections_in(self, model):
        if self.shaft and self.shaft not in [shaft.name for shaft in model.shafts]:
            yield Objection("coating.shaft", "there is no such shaft", "name one")

@hookimpl
def scantling_model_sections():
    return {"coating": Coating}
"""


def checked(*arguments, model="model.toml"):
    """The exit status and the JSON result."""
    outcome = command("check", model, "--format", "json", *arguments)
    return outcome.exit_code, json.loads(outcome.stdout)


def statuses(result):
    return {finding["rule"]: finding["status"] for finding in result["findings"]}


def notes(result, rule):
    return " ".join(note["text"] for each in result["findings"] if each["rule"] == rule for note in each["notes"])
