"""The aft bearing's length, and what allows a short one, by IACS UR M52 and the two societies."""

import math

import pytest

from tests.alignment_models import A, line_a
from tests.harness import finding, findings, model_of

RULESETS = ["iacs-m52", "kr-2025", "rina-2026"]
# The rule diameter is 122 ∛(50 × 560/760) = 405.95 mm, and the shaft weighs 7850 × π/4 × 0.42² × 6 = 6,525 kg.
PLANT = """
engine = { kind = "electric", power = "6000 kW", speed = "120 rpm" }
propeller.mass = "9 t"
[[shafts]]
name = "tail"
role = "propeller"
diameter = "420 mm"
length = "6 m"
tensile_strength = "600 MPa"
feature = "keyless-propeller"
continuous_liner = true
"""


def judged(ruleset, mass="9 t", **bearing):
    found = findings(
        model_of(PLANT, {"propeller.mass": mass, "shafts.tail.aft_bearing": bearing}), f"{ruleset}/aft-bearing"
    )
    return [each.status for each in found][:2]


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize(
    ("bearing", "expected"),
    [
        ({"lubricant": "oil", "length": "812 mm", "mass": "40 t"}, ["pass"]),  # at 1.3 MPa, which is no limit here
        ({"lubricant": "oil", "length": "811 mm", "mass": "40 t"}, ["pass", "fail"]),
        ({"lubricant": "oil", "length": "630 mm"}, ["pass", "pass"]),
        ({"lubricant": "oil", "length": "629 mm"}, ["fail"]),
        ({"lubricant": "grease", "length": "1624 mm"}, ["pass"]),
        ({"lubricant": "grease", "length": "1623 mm"}, ["fail"]),
        ({"lubricant": "water", "length": "1624 mm"}, ["pass"]),
        ({"lubricant": "water", "length": "1623 mm"}, ["missing-data"]),
        ({"lubricant": "water", "length": "1623 mm", "lining": "lignum-vitae", "proven": True}, ["fail"]),
        ({"lubricant": "water", "length": "1623 mm", "lining": "synthetic", "proven": False}, ["fail"]),
        ({"lubricant": "water", "length": "812 mm", "lining": "synthetic", "proven": True}, ["pass"]),
        ({"lubricant": "water", "length": "811 mm", "lining": "synthetic", "proven": True}, ["fail"]),
    ],
)
def test_the_length(ruleset, bearing, expected):
    assert judged(ruleset, **bearing) == expected


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize(
    ("lining", "pressure", "expected"),
    [
        ("white-metal", 0.799, "pass"),
        ("white-metal", 0.801, "fail"),
        ("synthetic", 0.599, "pass"),
        ("synthetic", 0.601, "fail"),
        (None, 0.599, "pass"),
        (None, 0.7, "missing-data"),
        (None, 0.801, "fail"),
    ],
)
def test_the_pressure_in_a_short_bearing(ruleset, lining, pressure, expected):
    mass = pressure * 700 * 420 / 9.80665 - 7850 * math.pi / 4 * 0.42**2 * 6
    bearing = {"lubricant": "oil", "length": "700 mm", **({"lining": lining} if lining else {})}
    assert judged(ruleset, f"{mass} kg", **bearing) == ["pass", expected]


SHORT = {"shafts.tail.aft_bearing.length": "800 mm"}


def test_the_calculated_reaction_is_held_to_the_pressure_too():
    found = finding(line_a(SHORT), "iacs-m52/aft-bearing", aspect="pressure by its reaction")
    assert found.actual.value == pytest.approx(200_233 / (0.8 * 0.51), rel=1e-5)


def test_a_length_that_is_given_with_the_bearings_is_judged():
    moved = {"shafts.tail.aft_bearing.length": None, "lateral.bearings.aft tube.length": "700 mm"}
    assert [finding(line_a(moved), f"{name}/aft-bearing").status for name in RULESETS] == ["fail"] * 3


@pytest.mark.parametrize(("drop", "expected"), [(4.6, "pass"), (12, "fail")])
def test_the_korean_guidance_on_the_moment_forward_of_a_short_bearing(drop, expected):
    """Lowering all that lies forward of the stern tube hogs the shaft over its forward bearing."""
    sunk = {f"lateral.bearings.main {n}.offset": f"-{drop} mm" for n in range(1, 5)}
    sunk |= {
        "lateral.bearings.intermediate bearing.offset": f"-{drop / 2} mm",
        f"{A}.conditions": None,
        f"{A}.groups": None,
    }
    assert finding(line_a(SHORT | sunk), "kr-2025/aft-bearing", aspect="bending moment").status == expected


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shafts.tail.bore": "250 mm"},
        {"shafts.tail.feature": "keyed-propeller"},
        {"shafts.tail.tensile_strength": "700 MPa"},
    ],
)
def test_the_rule_diameter_is_that_of_m68(changes):
    model = model_of(PLANT, {"shafts.tail.aft_bearing": {"lubricant": "grease", "length": "2 m"}, **changes})
    assert finding(model, "iacs-m52/aft-bearing").limit.value == pytest.approx(
        4 * finding(model, "iacs-m68/diameter").limit.value
    )
