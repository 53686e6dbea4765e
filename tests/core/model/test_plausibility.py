import math

import pytest

import scantling
from scantling.core.model.usual_ranges import USUAL_RANGES
from scantling.core.units.expressions import parse_unit
from scantling.core.units.reader import split_quantity
from scantling.examples import example_models
from tests.harness import EXAMPLES, MODELS, command, model_of

SHAFTS = MODELS / "steam-shafts.toml"
ENGINE = EXAMPLES / "triple-expansion.toml"
DIESEL = """
[engine]
kind = "diesel"
cycle = "four-stroke"
cylinders = 6
bore = "200 mm"
stroke = "300 mm"
speed = "900 rpm"
"""


def warnings(source, changes):
    return [f"{doubt.key}: {doubt.text}" for doubt in model_of(source, changes).origin.doubts]


@pytest.mark.parametrize("path", example_models(), ids=lambda path: path.stem)
def test_no_example_is_implausible(path):
    # The thesis's modulus for ESPOL 1's timber is wrong as printed.
    # The battery ship's coupling has the damping that its class society's program gave it.
    printed = ("hull.elastic_modulus", "torsion.springs.2 / 3.loss_factor")
    doubts = [said for said in warnings(path, {}) if not said.startswith(printed)]
    assert not [
        said for said in doubts if "tips" in said or "usual" in said or "proportion" in said or "expected" in said
    ]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"engine.power": "3.333 ihp"}, "If the point separates thousands, write 3333 ihp."),
        ({"engine.power": "33330 ihp"}, "engine.power: With this bore, stroke and speed"),
        ({"engine.power": "333 ihp"}, "engine.power: With this bore, stroke and speed"),
        ({"shafts.line.diameter": "14.5 mm"}, "shafts.line.diameter: 14.5 mm is outside the usual"),
        ({"shafts.line.diameter": "14.5 ft"}, "shafts.line.diameter: 14.5 ft is outside the usual"),
        ({"shafts.line.diameter": "36.83 mm"}, "shafts.line.diameter: The power and speed are out of proportion"),
        ({"shafts.line.tensile_strength": "600 mPa"}, "tensile_strength: 600 mPa is outside"),
        ({"shafts.line.tensile_strength": "60.000 psi"}, "write 60000 psi"),
        ({"engine.speed": "94 Hz"}, "mean piston speed"),
        ({"engine.stroke": "48 mm"}, "engine.bores[1]: This is out of proportion to the stroke"),
        ({"engine.boiler_pressure": "199.7 bar"}, "engine.boiler_pressure"),
        ({"engine.crank_angles": ["0 deg", "120 rad", "240 deg"]}, "engine.crank_angles[2]"),
        ({"propeller.diameter": "12 in"}, "propeller.diameter: This is out of proportion to its shaft"),
        ({"propeller.inertia": "176.502 lb*ft^2"}, "propeller.inertia: This is out of proportion"),
        ({"propeller.pitch": "14 in"}, "propeller.pitch"),
        ({"propeller.mass": "5 t", "propeller.inertia": "13500 kg*m^2"}, "GD² is four times the inertia"),
    ],
)
def test_a_slip_is_warned_of(changes, said):
    assert said in "\n".join(warnings(SHAFTS, changes))


@pytest.mark.parametrize(
    ("example", "key", "typed", "said"),
    [
        ("two-stroke", "torsion.masses.cylinder 1.inertia", "4.700 kg*m^2", "bore and stroke"),
        ("two-stroke", "torsion.springs.crank 1-2.stiffness", "750 kN*m/rad", "bore and stroke"),
        ("two-stroke", "torsion.springs.tail.stiffness", "81 kN*m/rad", "the stiffness of a shaft"),
        ("two-stroke", "engine.reciprocating_mass", "3.100 kg", "bore and stroke"),
        ("espol-1-data-sheet", "engine.gearbox", None, "blade tips"),
        ("five-ton-lift", "lift.rated_load", "11.000 lbf", "write 11000 lbf"),
        ("five-ton-lift", "lift.piston.length", "1.854 mm", "write 1854 mm"),
    ],
)
def test_a_slip_in_a_diesel_plant_or_a_lift(example, key, typed, said):
    changes = {key: typed, "lift.hydraulics": None} if "lift" in key else {key: typed}
    assert said in "\n".join(warnings(EXAMPLES / f"{example}.toml", changes))


def test_a_wrong_power_is_not_blamed_on_the_shafts():
    assert {said.partition(":")[0] for said in warnings(SHAFTS, {"engine.power": "3.333 ihp"})} == {"engine.power"}


def test_the_same_propeller_with_its_gd2_named_is_plausible():
    assert not warnings(SHAFTS, {"propeller.mass": "5 t", "propeller.inertia": "13500 kg*m^2 GD2"})


@pytest.mark.parametrize(("bar", "doubted"), [(3.0, True), (3.2, False), (34, False), (36, True)])
def test_a_diesel_is_held_to_its_mean_effective_pressure(bar, doubted):
    watts = bar * 1e5 * 6 * math.pi * 0.1**2 * 0.3 * 900 / 120
    assert bool(warnings(DIESEL, {"engine.power": f"{watts} W"})) == doubted


@pytest.mark.parametrize(("share", "doubted"), [(0.99, False), (1.01, True)])
def test_a_steam_engine_cannot_beat_hyperbolic_expansion(share, doubted):
    ratio = (66.87 / 29.87) ** 2
    psi = (199.7 + 14.696) * (1 + math.log(ratio)) / ratio
    ihp = 2 * psi * 4 * (math.pi / 4 * 66.87**2) * 94 / 33000  # 2 P L A N / 33,000
    assert bool(warnings(SHAFTS, {"engine.power": f"{share * ihp} ihp"})) == doubted


def test_a_point_among_decimal_commas_is_warned_of():
    changes = {"engine.stroke": "1.200 m", "engine.bore": "260,5 mm", "engine.speed": "150 rpm"}
    assert "If the point separates thousands, write 1200 m" in warnings(DIESEL, changes)[-1]
    assert not warnings(DIESEL, {**changes, "engine.bore": "260.5 mm"})


def test_a_refusal_that_a_slip_causes_names_the_slip():
    with pytest.raises(scantling.InputError, match="write 3333 ihp"):
        model_of(ENGINE, {"engine.power": "3.333 ihp"})


@pytest.mark.parametrize("form", ["text", "json", "html"])
def test_warnings_reach_the_report(tmp_path, form):
    path = tmp_path / "m.toml"
    path.write_text(SHAFTS.read_text().replace("3333 ihp", "3.333 ihp"))
    assert "write 3333 ihp" in command("check", path, "--format", form).stdout


def test_the_report_says_which_horsepower_was_taken():
    assert "1 hp = 745.7 W" in command("check", SHAFTS, "--format", "html").stdout


def test_every_usual_range_can_be_read():
    for lines in USUAL_RANGES.values():
        for _, *ends in lines:
            (low, low_unit), (high, high_unit) = ((n, parse_unit(unit)) for n, unit in map(split_quantity, ends))
            assert low_unit.dimension == high_unit.dimension
            assert low * low_unit.factor < high * high_unit.factor


def test_a_survey_with_a_thousands_point_among_decimal_points(tmp_path):
    (tmp_path / "s.csv").write_text("point,frequency (cpm),velocity (mm/s peak)\nA,900,2.5\nA,1.250,5.9\n")
    (tmp_path / "m.toml").write_text('survey = { readings = "s.csv", category = "machinery" }')
    assert "Readings below 0.5 Hz: 1, from row 3" in warnings(tmp_path / "m.toml", {})[0]
