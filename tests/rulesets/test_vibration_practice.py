import math

import pytest

import scantling
from tests.harness import EXAMPLES, finding, findings, model_of
from tests.surveys import ESPOL
from tests.torsion_models import chain, electric

DIRECT = """
engine = { kind = "electric", speed = "600 rpm", lowest_speed = "540 rpm" }
propeller = { blades = 4, mass = "0.001 kg" }
shafts = [{ name = "tail", role = "propeller", diameter = "100 mm", length = "0.1 mm" }]
"""
LINE = """
engine = { kind = "electric", speed = "600 rpm" }
shafts = [{ name = "line", role = "intermediate", diameter = "100 mm", length = "4 m" }]
"""


def rule(name):
    return f"vibration-practice/{name}"


def sprung(hertz, **changes):
    axial = {"machinery_mass": "1000 kg", "foundation_stiffness": f"{1000 * (math.tau * hertz) ** 2} N/m"}
    return model_of(DIRECT, {"axial": axial, **changes})


def line(*bearings, **changes):
    listed = [{"name": f"b{n}", "position": f"{x} m", "offset": f"{y} mm"} for n, (x, y) in enumerate(bearings)]
    return model_of(LINE, {"lateral": {"bearings": listed}, **changes})


# Shaft rate runs from 9 to 10 Hz, blade rate from 36 to 40, and twice blade rate from 72 to 80.
@pytest.mark.parametrize(
    ("hertz", "status", "order"),
    [
        *[(7.1, "pass", "shaft rate"), (7.3, "advisory", "shaft rate"), (12.1, "pass", "shaft rate")],
        *[(28.7, "pass", "blade rate"), (28.9, "advisory", "blade rate"), (38, "advisory", "blade rate")],
        *[(47.9, "advisory", "blade rate"), (48.1, "pass", "blade rate"), (95, "advisory", "2 × blade rate")],
    ],
)
def test_resonance_margin(hertz, status, order):
    found = finding(sprung(hertz), rule("resonance-margin"), aspect="axial mode 1")
    assert (found.status, str(found.case), found.utilisation > 1) == (status, order, status == "advisory")


def test_the_margin_is_the_users():
    model = sprung(45, options={"vibration-practice": {"resonance_margin": "10 %"}})
    assert finding(model, rule("resonance-margin"), aspect="axial mode 1").status == "pass"


def test_an_unknown_order_leaves_the_margin_open():
    found = findings(sprung(20, **{"propeller.blades": None}), rule("resonance-margin"))
    assert found[-1].missing == ("propeller.blades",)


def test_firing_rate_excites_a_diesel():
    diesel = {"engine.kind": "diesel", "engine.cycle": "four-stroke", "engine.cylinders": 4}
    found = finding(sprung(19, **diesel), rule("resonance-margin"), aspect="axial mode 1")
    assert (found.status, str(found.case), 60 * found.actual.value) == (
        "advisory",
        "firing rate",
        pytest.approx(570, 1e-4),
    )


def diesel(cylinders, blades, ratio, cycle="four-stroke"):
    engine = {"cycle": cycle, "cylinders": cylinders, "gearbox": {"ratio": ratio}}
    return model_of("format = 1", {"engine": engine, "propeller": {"blades": blades}})


@pytest.mark.parametrize(("cylinders", "blades", "status"), [(6, 4, "pass"), (6, 3, "advisory"), (4, 4, "advisory")])
def test_cylinders_and_blades(cylinders, blades, status):
    assert finding(diesel(cylinders, blades, 3), rule("cylinders-and-blades")).status == status


@pytest.mark.parametrize(
    ("order", "cycle", "status"),
    [(1.5, "four", "advisory"), (1.57, "four", "advisory"), (1.59, "four", "pass"), (1.5, "two", "pass")],
)
def test_coinciding_orders(order, cycle, status):
    model = diesel(6, 4, 4 / order, f"{cycle}-stroke")
    assert finding(model, rule("coinciding-orders"), aspect="blade rate").status == status


def test_a_major_order_is_named():
    first, second = findings(diesel(6, 3, 2), rule("coinciding-orders"))
    assert (first.notes, [str(note) for note in second.notes]) == ((), ["The engine's order is a major one."])


def test_bearing_span():
    found = findings(line((0, 0), (1.97, 0), (3.96, 0)), rule("bearing-span"))
    assert [(each.status, each.actual.value) for each in found] == [("pass", 19.7), ("advisory", pytest.approx(19.9))]


def test_span_frequency():
    # 317,300 × (d/4) / l² is 40 Hz for a 100 mm shaft at 2.244 m.
    spans = (line((0, 0), (x, 0), propeller={"blades": 4}) for x in (2.24, 2.25))
    assert [finding(model, rule("span-frequency")).status for model in spans] == ["pass", "advisory"]


@pytest.mark.parametrize(
    ("offset", "status", "lifts"), [(-1.9, "pass", 0), (-1.98, "advisory", 0), (-2.1, "advisory", 1)]
)
def test_an_unloaded_bearing(offset, status, lifts):
    # Without the middle bearing the shaft sags 5 w L⁴ / 384 E I = 1.993 mm.
    found = finding(line((0, 0), (2, offset), (4, 0)), rule("bearing-load"), "b1")
    assert (found.status, len(found.notes)) == (status, lifts)


def test_espol_1_gets_advice_and_no_failure():
    result = scantling.check(model_of(ESPOL), ["vibration-practice"])
    advised = {(each.rule.partition("/")[2], str(each.aspect)) for each in result.findings if each.status == "advisory"}
    assert {each.status for each in result.findings} == {"pass", "advisory"}
    assert advised >= {
        ("resonance-margin", "torsional mode 1"),
        ("resonance-margin", "axial mode 1"),
        ("resonance-margin", "lateral mode 1"),
        ("resonance-margin", "higher modes"),
        ("bearing-span", "from stern bush to gland"),
    }


def test_don_cesar_has_three_cylinders_to_a_blade():
    assert finding(model_of(EXAMPLES / "don-cesar.toml"), rule("cylinders-and-blades")).status == "advisory"


def test_a_bronze_span_is_not_screened_as_steel():
    bronze = {"shafts.line.elastic_modulus": "110 GPa", "shafts.line.density": "8800 kg/m^3", "propeller.blades": 2}
    bearings = [{"name": "a", "position": "0 m"}, {"name": "b", "position": "3 m"}]
    found = finding(model_of(LINE, {**bronze, "lateral.bearings": bearings}), rule("span-frequency"))
    assert found.actual.value == pytest.approx(math.pi / 2 * 0.025 / 3**2 * math.sqrt(110e9 / 8800))
    assert found.status == "advisory"


def test_the_torsional_modes_of_an_electric_drive_are_screened():
    """Two equal masses whose mode meets four blades at 90 rpm."""
    model = electric(chain([2, 2], [(math.tau * 6) ** 2]), {"propeller.blades": 4})
    found = finding(model, rule("resonance-margin"))
    assert (found.status, found.actual.value) == ("advisory", pytest.approx(90 / 60))
    rigid = electric(chain([2, 0], [1]), {"propeller.blades": 4})
    assert finding(rigid, rule("resonance-margin")).status == "not-applicable"
