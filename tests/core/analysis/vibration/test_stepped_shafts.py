"""One stepped line in torsion, axially and laterally, against the wave equation and against plain shafts."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from scantling.core.analysis.alignment.weights import reactions
from scantling.core.analysis.steam.two_mass import two_mass
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.elements import divided
from scantling.core.analysis.torsion.layout import has_torsion
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.analysis.vibration.lateral import lateral_modes, spans
from scantling.core.exhibits.drawings.shaft_line import shaft_line as drawings
from scantling.core.keys.gaps import MissingData
from scantling.core.model.ship.mass_elastic import Spring
from tests.harness import EXAMPLES, model_of

STEPS = [(0.3, 0.12, 0), (4, 0.14, 0.05), (2.5, 0.2, 0.05), (0.04, 0.3, 0)]  # length, diameter and bore, from aft
SIZES = [{"length": f"{l} m", "diameter": f"{d} m", "bore": f"{b} m"} for l, d, b in STEPS]
TAIL = {"name": "tail", "role": "propeller", "sections": [SIZES[0] | {"in_hub": True}, *SIZES[1:]]}
PLAIN = [{"name": f"s{n}", "role": "propeller", "place": n, **each} for n, each in enumerate(SIZES, 1)]
PLANT = """
engine = { kind = "electric", power = "500 kW", speed = "400 rpm" }
propeller = { mass = "400 kg", inertia = "40 kg*m^2", blades = 4 }
axial = { machinery_mass = "2000 kg", foundation_stiffness = "300 MN/m", entrained_water = 0.5 }
lateral.bearings = [
    { name = "a", position = "0.6 m" }, { name = "b", position = "4.3 m" }, { name = "c", position = "6.7 m" }
]
"""


def roots(modulus, measure, aft, forward, spring=0.0):
    """Of a stepped bar between two masses, by transfer matrices from aft."""

    def residual(f):
        w = math.tau * f
        k, state = w * math.sqrt(7850 / modulus), np.array([1, -aft * w**2])
        for l, d, b in STEPS:
            z, c, s = modulus * measure(d, b) * k, math.cos(k * l), math.sin(k * l)
            state = np.array([[c, s / z], [-z * s, c]]) @ state
        return state[1] + (spring - forward * w**2) * state[0]

    return [brentq(residual, f, f + 1) for f in range(1, 900) if residual(f) * residual(f + 1) < 0]


def polar(d, b):
    return math.pi * (d**4 - b**4) / 32


@pytest.mark.parametrize("listed", ["data sheet", "from the engine", "from the propeller"])
def test_torsion_meets_the_wave_equation(listed):
    masses = [{"name": "motor", "inertia": "3 kg*m^2"}, {"name": "screw", "inertia": "50 kg*m^2", "propeller": True}]
    torsion = {
        "masses": masses if listed == "from the engine" else masses[::-1],
        "springs": [{"name": "s", "between": ["motor", "screw"], "shaft": "tail"}],
    }
    if listed == "data sheet":
        torsion = {"data_sheet": {"engine_inertia": "3 kg*m^2"}}
    model = model_of(PLANT, {"shafts": [TAIL], "torsion": torsion})
    exact, found = roots(79.3e9, polar, 50, 3), natural_frequencies(model)
    assert found[0] == pytest.approx(exact[0], rel=1e-3)  # an element's impedance is out by (its span)² / 12
    if listed != "data sheet":
        fine = model_of(PLANT, {"shafts": [TAIL], "torsion": torsion, "torsion.springs.s.elements": 300})
        assert natural_frequencies(fine)[:2] == pytest.approx(exact[:2], rel=1e-5)
    assert system(model).springs[0].section_modulus == pytest.approx(polar(0.14, 0.05) / 0.07)


def test_the_aft_part_of_a_stepped_shaft():
    (shaft,) = model_of(PLANT, {"shafts": [TAIL]}).shafts
    row = divided(Spring(name="s", length=2.3), shaft, None, 100)
    assert row.stiffness == pytest.approx(79.3e9 / (0.3 / polar(0.12, 0) + 2 / polar(0.14, 0.05)))


def test_sections_are_a_length_for_a_data_sheet():
    assert has_torsion(model_of(EXAMPLES / "espol-1.toml", {"torsion": None, "lateral": None, "shafts": [TAIL]}))


def test_axial_modes_meet_the_wave_equation():
    exact = roots(206e9, lambda d, b: math.pi * (d**2 - b**2) / 4, 600, 2000, 300e6)
    assert axial_modes(model_of(PLANT, {"shafts": [TAIL]})).frequencies == pytest.approx(exact[:3], rel=1e-5)


def test_lateral_results_are_those_of_plain_shafts_end_to_end():
    one, several = (model_of(PLANT, {"shafts": shafts}) for shafts in ([TAIL], PLAIN))
    assert lateral_modes(one).frequencies == pytest.approx(lateral_modes(several).frequencies, rel=1e-8)
    assert reactions(one).by_bearing == pytest.approx(reactions(several).by_bearing, rel=1e-8)
    weight = 9.80665 * (400 + sum(7850 * l * math.pi * (d**2 - b**2) / 4 for l, d, b in STEPS))
    assert sum(reactions(one).by_bearing.values()) == pytest.approx(weight)
    assert [span.section.diameter for span in spans(one)] == [0.14, 0.2]
    assert [span.frequency.value for span in spans(one)] == [span.frequency.value for span in spans(several)]


def test_as_many_sections_as_are_allowed():
    plain = {"name": "tail", "role": "propeller", "diameter": "140 mm", "length": "7 m"}
    cut = plain | {"sections": [{"length": "70 mm"}] * 100}
    one, many = (model_of(PLANT, {"shafts": [shaft]}) for shaft in (plain, cut))
    assert axial_modes(many).frequencies == pytest.approx(axial_modes(one).frequencies, rel=1e-5)
    assert lateral_modes(many).frequencies[0] == pytest.approx(lateral_modes(one).frequencies[0], rel=1e-4)


def test_shafts_of_one_least_diameter_and_other_steps_need_their_places():
    other = {"name": "other", "role": "propeller", "diameter": "0.14 m", "bore": "0.05 m", "length": "2 m"}
    with pytest.raises(MissingData, match="place"):
        axial_modes(model_of(PLANT, {"shafts": [TAIL, other]}))


def test_the_reduced_length_of_a_steam_plant():
    path = next(each for each in sorted(EXAMPLES.glob("*.toml")) if model_of(each).engine.is_steam)
    crank = {"name": "crank", "role": "crank", "diameter": "0.14 m", "length": "7 m"}
    found = two_mass(model_of(path, {"shafts": [crank, TAIL]})).reduced_length.value
    assert found == pytest.approx(3.5 + sum(l * polar(0.14, 0) / polar(d, b) for l, d, b in STEPS))


def test_each_section_is_drawn_where_it_lies():
    (drawing,) = drawings(model_of(PLANT, {"shafts": [TAIL]}))
    corners = [shape.points[2] for shape in drawing.shapes if shape.subjects == ("tail",)]
    assert corners == [pytest.approx(each) for each in [(0.3, 0.06), (4.3, 0.07), (6.8, 0.1), (6.84, 0.15)]]


def one_span(sections, **lateral):
    shaft = {"name": "tail", "role": "propeller", "diameter": "200 mm", "sections": sections}
    bearings = [{"name": "a", "position": "0 m"}, {"name": "b", "position": "4 m"}]
    return model_of(
        PLANT, {"shafts": [shaft], "lateral": {"bearings": bearings, "theory": "euler-bernoulli", **lateral}}
    )


def test_a_disc_as_heavy_as_its_span():
    """The first root of 2 = β (tan β − tanh β) is β = 1.19159, against π/2 for the bare span."""
    disc = {"name": "wheel", "position": "2 m", "mass": f"{7850 * math.pi * 0.1**2 * 4} kg"}
    assert spans(one_span([{"length": "4 m"}], discs=[disc]))[0].lowering == pytest.approx(
        (1.19159 / (math.pi / 2)) ** 2, rel=1e-3
    )


@pytest.mark.parametrize("place", [0.2, 1, 1.9])
@pytest.mark.parametrize(("length", "diameter"), [(0.12, 0.45), (0.5, 0.3), (1, 0.22)])
def test_a_span_is_never_above_the_beams_own_frequency(place, length, diameter):
    step = {"length": f"{length} m", "diameter": f"{diameter} m"}
    one, plain = (
        one_span([{"length": f"{place} m"}, step, {"length": f"{4 - place - length} m"}]),
        one_span([{"length": "4 m"}]),
    )
    ratio = lateral_modes(one).frequencies[0] / lateral_modes(plain).frequencies[0]
    assert 0.85 * ratio < spans(one)[0].frequency.value / spans(plain)[0].frequency.value <= ratio * 1.001
