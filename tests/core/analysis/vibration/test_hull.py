import math

import numpy as np
import pytest

from scantling.core.analysis.vibration.added_mass import flow_factor, lewis_coefficient, lewis_range
from scantling.core.analysis.vibration.hull import hull_modes, taylor_ratio
from scantling.core.analysis.vibration.modes import Family, modes_of
from scantling.core.errors import InputError
from scantling.core.keys.gaps import MissingData
from tests.harness import model_of
from tests.surveys import ESPOL

SECTION = {"position": "0 m", "second_moment": "10 m^4", "half_breadth": "0 m"}
BARGE = {"elastic_modulus": "200 GPa", "weights": [{"start": "-50 m", "end": "50 m", "mass": "5000 t"}]}
FREE_FREE = [root**2 / 100**2 * math.sqrt(2e12 / 5e4) / math.tau for root in (4.730041, 7.853205, 10.995608, 14.137165)]


def barge(section=None, **hull):
    return model_of("format = 1", {"hull": {**BARGE, "sections": [SECTION | (section or {})], **hull}})


def frequencies(model):
    return [mode.frequency for mode in hull_modes(model).modes]


def test_a_uniform_free_beam_and_its_convergence():
    assert frequencies(barge()) == pytest.approx(FREE_FREE, rel=2e-6)
    coarse, fine = (frequencies(barge(elements=n))[0] / FREE_FREE[0] - 1 for n in (8, 16))
    assert coarse / fine == pytest.approx(16, rel=0.1)
    assert [int((np.diff(np.sign(mode.shape)) != 0).sum()) for mode in hull_modes(barge(elements=99)).modes] == [
        2,
        3,
        4,
        5,
    ]


@pytest.mark.parametrize("form", [{"added_mass_coefficient": 1}, {"draught": "5 m", "area_coefficient": math.pi / 4}])
def test_a_half_circle_carries_its_own_displacement(form):
    model = barge({"half_breadth": "5 m", **form}, flow_factors=[0.8, 0.7, 0.6, 0.5])
    water = 1025 * math.pi * 25 / 2
    expected = [f / math.sqrt(1 + J * water / 5e4) for f, J in zip(FREE_FREE, (0.8, 0.7, 0.6, 0.5), strict=True)]
    assert frequencies(model) == pytest.approx(expected, rel=2e-6)


@pytest.mark.parametrize(("a_1", "a_3"), [(0.2, -0.1), (-0.3, 0.05), (0, -0.14), (0.5, 0.1)])
def test_lewis_forms_are_recovered_from_their_outlines(a_1, a_3):
    circle = np.exp(1j * np.linspace(0, math.pi / 2, 20001))
    outline = circle + a_1 / circle + a_3 / circle**3
    breadth, draught = outline[0].real, outline[-1].imag
    area = abs(np.sum((outline.real[1:] + outline.real[:-1]) / 2 * np.diff(outline.imag)))
    expected = ((1 + a_1) ** 2 + 3 * a_3**2) / breadth**2
    assert lewis_coefficient(breadth, draught, area / breadth / draught) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("ratio", "area", "read"), [(1.47, 0.55, 0.78), (2.38, 0.62, 0.86), (2.88, 0.66, 0.90), (3.27, 0.72, 0.95)]
)
def test_lewis_forms_against_the_chart_readings_of_table_xii(ratio, area, read):
    assert lewis_coefficient(ratio / 2, 1, area) == pytest.approx(read, abs=0.035)


def test_a_section_too_hollow_for_a_lewis_form_is_an_estimate():
    found = hull_modes(barge({"half_breadth": "5 m", "draught": "5 m", "area_coefficient": 0.05}))
    (taken,) = (each for each in found.assumptions if each.key.endswith("added_mass_coefficient"))
    assert taken.value.value == pytest.approx(lewis_coefficient(5, 5, lewis_range(5, 5)[0]))


def test_the_flow_factor_of_a_cylinder():
    # Abramowitz and Stegun, table 9.8: K0(1) = 0.42102 and K1(1) = 0.60191.
    assert flow_factor(2, 1.5 * math.pi, 1) == pytest.approx(1 / (1 + 0.42102 / 0.60191), rel=1e-4)
    assert flow_factor(2, 1000, 1) == pytest.approx(1, abs=1e-3)


def test_shear_areas_lower_the_frequency_as_first_order_theory_says():
    # For a uniform free beam ∫y‴² / ∫y″² is k² σkL (σkL − 2) / (kL)², with kL = 4.7300 and σ = 0.98250.
    rise = 4.6473 * 2.6473 / 100**2 * 2e12 / (80e9 * 2)
    found = frequencies(barge({"shear_area": "2 m^2"}, shear_modulus="80 GPa"))[0]
    assert (FREE_FREE[0] / found) ** 2 - 1 == pytest.approx(rise, rel=0.01)


def test_espol_1_with_the_virtual_weights_of_table_xiv():
    # Marín López prints 26.95 Hz, which is the square of 5.19, his one step of Stodola's method. Converged, 4.77.
    hull = model_of(ESPOL).hull
    virtual = (2.79, 3.68, 8.55, 11.71, 11.10, 10.84, 10.93, 9.71, 10.26, 10.20, 4.73)
    weights = [
        {"start": f"{each.start} m", "end": f"{each.end} m", "mass_per_length": f"{weight} t/m"}
        for each, weight in zip(hull.weights, virtual, strict=True)
    ]
    model = model_of(ESPOL, {"hull.weights": weights, "hull.water_density": "1e-9 kg/m^3"})
    assert hull_modes(model).modes[0].bending_frequency == pytest.approx(4.77, abs=0.005)


def test_espol_1_as_shipped():
    model = model_of(ESPOL)
    found = hull_modes(model)
    assert found.mass == pytest.approx(85_840, rel=1e-3)
    assert taylor_ratio(model.hull, 2, 19.21) == pytest.approx(0.73, abs=0.001)
    assert found.modes[0].frequency == pytest.approx(4.77 / math.sqrt(1.73), rel=0.015)
    assert frequencies(model) == pytest.approx(frequencies(model_of(ESPOL, {"hull.elements": 200})), rel=1e-3)
    assert "hull.elastic_modulus" in [doubt.key for doubt in model.origin.doubts]


def test_critical_speeds_need_the_shear_correction():
    with pytest.raises(MissingData, match="shear_coefficient"):
        modes_of(barge(), Family.HULL)


def test_added_mass_is_never_left_out_in_silence():
    with pytest.raises(MissingData, match="added_mass_coefficient"):
        hull_modes(barge({"half_breadth": "5 m"}))
    with pytest.raises(MissingData, match="half_breadth"):
        hull_modes(barge(sections=[{"position": "0 m", "second_moment": "1 m^4"}]))


def test_a_gap_in_the_weight_curve_is_refused():
    with pytest.raises(InputError, match="nothing weighs between 50 m and 60 m"):
        barge(weights=[*BARGE["weights"], {"start": "60 m", "end": "70 m", "mass": "1 t"}])
