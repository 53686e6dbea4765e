import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from scantling.analyses.vibration import axial_data
from scantling.core.analysis.vibration.axial import axial_modes, distributed, foundation_stiffness
from scantling.core.analysis.vibration.axial_response import receptances
from scantling.core.analysis.vibration.modes import Family, modes_of
from scantling.core.errors import InputError
from scantling.core.keys.gaps import MissingData
from tests.harness import model_of
from tests.surveys import ESPOL

BAR = """
propeller.mass = "400 kg"
axial = { machinery_mass = "2000 kg", foundation_stiffness = "300 MN/m", entrained_water = 0.5 }
shafts = [{ name = "tail", role = "propeller", diameter = "100 mm", length = "10 m", elastic_modulus = "200 GPa" }]
"""
AREA, SOUND = math.pi * 0.05**2, math.sqrt(200e9 / 7850)
BEAM = {"span": "6 m", "thrust_position": "2 m", "thrust_height": "0.7 m", "elastic_modulus": "200 GPa"}


def founded(**beam):
    return foundation_stiffness(model_of(BAR, {"axial.foundation_stiffness": None, "axial.foundation": BEAM | beam}))


def test_espol_1_as_two_masses():
    # Marín López prints 18.31 and 91.55 Hz. From his rounded masses and stiffnesses they are 18.323 and 91.58.
    first, second = (term.value for term in axial_modes(model_of(ESPOL)).two_masses)
    assert (first, second) == pytest.approx((18.323, 91.58), rel=4e-4)
    assert first * 60 * 2.94 / 4 == pytest.approx(808.0, abs=0.1)


def test_espol_1_with_its_tabulated_masses():
    found = axial_modes(model_of(ESPOL, {"axial.machinery_mass": f"{3020 + 1451} kg"}))
    assert found.two_masses[0].value == pytest.approx(19.44, abs=0.005)


def test_a_fixed_free_bar_and_its_convergence():
    exact = [(2 * n - 1) * SOUND / 40 for n in (1, 2, 3)]
    errors = [abs(distributed(model_of(BAR), 0, 0, 1e18, count)[2] / exact[2] - 1) for count in (10, 20)]
    assert errors[0] / errors[1] == pytest.approx(16, rel=0.1)
    assert distributed(model_of(BAR), 0, 0, 1e18, 120) == pytest.approx(exact, rel=1e-6)


def test_a_bar_between_two_masses_meets_the_wave_equation():
    def residual(f):
        w = math.tau * f
        k, stiff = w / SOUND, 200e9 * AREA * w / SOUND
        b = -600 * w**2 / stiff
        u, pull = math.cos(10 * k) + b * math.sin(10 * k), stiff * (b * math.cos(10 * k) - math.sin(10 * k))
        return pull + (300e6 - 2000 * w**2) * u

    roots = [brentq(residual, f, f + 1) for f in range(1, 400) if residual(f) * residual(f + 1) < 0]
    assert axial_modes(model_of(BAR)).frequencies == pytest.approx(roots[:3], rel=1e-5)
    assert modes_of(model_of(BAR), Family.AXIAL)[0].branches[0].critical_speed(4) == pytest.approx(roots[0] / 4)


def test_a_uniform_foundation_beam():
    # The slope under a couple on a simply supported beam is M (a³ + b³) / (3 E I L²).
    flexibility = 0.7**2 * (2**3 + 4**3) / (3 * 200e9 * 0.01 * 36)
    assert founded(second_moments=["0.01 m^4"]).value == pytest.approx(1 / flexibility)
    seat = {"seat_height": "0.5 m", "seat_shear_area": "0.02 m^2", "shear_modulus": "80 GPa"}
    flexibility += 0.5 / (80e9 * 0.02) + 0.5**3 / (3 * 200e9 * 0.002)
    stiffness = founded(second_moments=["0.01 m^4"], seat_second_moment="0.002 m^4", **seat)
    assert stiffness.value == pytest.approx(1 / flexibility)


@pytest.mark.parametrize("a", [0, 0.5, 1, 2, 5, 6])
def test_a_stepped_foundation_beam(a):
    def curvature(x):
        return (x / 6 if x < a else 1 - x / 6) ** 2 / (0.01 if x < 1 else 0.03 if x < 4 else 0.02)

    stepped = {"second_moments": ["0.01 m^4", "0.03 m^4", "0.02 m^4"], "steps": ["1 m", "4 m"]}
    expected = 200e9 / 0.7**2 / quad(curvature, 0, 6, points=(1, a, 4))[0]
    assert founded(thrust_position=f"{a} m", **stepped).value == pytest.approx(expected)


def test_missing_keys_are_named_together():
    with pytest.raises(MissingData) as caught:
        axial_modes(model_of(BAR, {"propeller.mass": None, "axial.foundation_stiffness": None}))
    assert set(caught.value.keys) == {"propeller.mass", "axial.foundation_stiffness"}


@pytest.mark.parametrize("beam", [{"thrust_position": "7 m"}, {"second_moments": ["1 m^4"], "steps": ["1 m"]}])
def test_an_impossible_foundation_is_refused(beam):
    with pytest.raises(InputError, match=r"axial\.foundation"):
        founded(**beam)


# Worked by the wave solution and by 400 elements, which agree to 1e-6.
FORCED = """
engine = { kind = "electric", speed = "450 rpm", lowest_speed = "75 rpm" }
propeller = { mass = "16 t", blades = 4 }
shafts = [{ name = "tail", role = "propeller", diameter = "400 mm", length = "30 m" }]
[axial]
machinery_mass = "20 t"
foundation_stiffness = "1.5 GN/m"
entrained_water = 0.5
thrust_variation = ["40 kN"]
speed_exponent = 0
propeller_damping = "250 kN*s/m"
"""


def test_the_forced_response():
    found = 40e3 * receptances(model_of(FORCED), math.tau * np.array([5, 15, 17.8272, 30]))
    assert 1000 * found[0] == pytest.approx([0.078929, 0.237746, 1.428329, 0.031503], rel=2e-6, abs=6e-7)
    assert found[2] / 1000 == pytest.approx([44.030, 154.559, 1001.919, 39.704], abs=0.002)


def test_the_response_finds_its_peak_and_follows_the_speed():
    flat = axial_data(model_of(FORCED))["response"]
    assert max(flat["foundation_force_n"][0]) == pytest.approx(1_001_919, rel=1e-5)
    rising = axial_data(
        model_of(
            FORCED,
            {
                "axial.speed_exponent": None,
                "axial.thrust_variation": ["0 kN", "40 kN"],
                "engine.speed": "225 rpm",
                "engine.lowest_speed": "37.5 rpm",
            },
        )
    )["response"]
    assert 1000 * np.array(rising["propeller_m"][1])[[0, -1]] == pytest.approx([0.078929 / 36, 0.031503], rel=2e-5)


def test_a_response_needs_the_propellers_damping():
    with pytest.raises(MissingData, match="propeller_damping"):
        axial_data(model_of(FORCED, {"axial.propeller_damping": None}))
