from textwrap import dedent, indent

import pytest

import scantling
from tests.plugins.yard import HOOK, PRELUDE

PLATE = """
rulesets = ["yard"]
plate = { thickness = "10 mm", width = "100 mm", ribs = 4 }
"""
SECTION = """
import math

@frozen
class Plate(Part):
    "A plate."
    thickness: float = quantity(LENGTH, "Thickness")
    width: float = quantity(LENGTH, "Width")
    offset: float = quantity(LENGTH, "Offset", sign="any", default="0 mm")
    length: float = quantity(LENGTH, "Length")
    ribs: int = count("Ribs")

    def objections(self):
        if self.thickness and self.thickness > 0.3:
            yield Objection("thickness", "no mill rolls it", "make it thinner")

@hookimpl
def scantling_model_sections():
    return {"plate": Plate}

yard = Ruleset("yard", title="Yard", source=SOURCE)
mm = constant("1 mm")

def ratio(value):
    return at_most(computed("u", value, "Ratio", kind=NUMBER), 1)
"""
RULE = """
@yard.rule({name!r}, each=lambda model: model.section(Plate), clause="1", basis=Basis.USER, advisory={advisory})
def rule(model, plate):
    "A rule."
    t, b, x = given("t", plate, "thickness"), given("b", plate, "width"), 1000 * (plate.thickness or 0)
{body}
"""


@pytest.fixture
def yard(tmp_path):
    """A stranger's ruleset, with a rule for each keyword: `t` and `b` are terms, and `x` the thickness in mm."""

    def write(model=PLATE, **bodies):
        rules = (
            RULE.format(name=name, advisory=name == "advice", body=indent(dedent(body), "    "))
            for name, body in bodies.items()
        )
        (tmp_path / "yard.py").write_text(PRELUDE + SECTION + "".join(rules) + HOOK, encoding="utf-8")
        (tmp_path / "plate.toml").write_text(model, encoding="utf-8")
        return tmp_path / "plate.toml", scantling.Checker(plugins=tmp_path / "yard.py")

    write.plate = PLATE
    return write
