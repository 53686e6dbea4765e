"""Published frequencies and responses, as recorded in openTorsion's tests and examples (Aalto University)."""

import math

import numpy as np
import pytest

from scantling.core.analysis.torsion.criticals import natural_frequencies
from tests.harness import EXAMPLES, model_of
from tests.torsion_models import chain, electric, response_of, torque


def test_five_inertias():
    """Friswell et al., Dynamics of Rotating Machines (2010), example 9.7.1."""
    model = electric(chain([0.0035, 0.0035, 0.0035, 0.15, 0.05], [12000, 12000, 14000, 10000]))
    assert natural_frequencies(model) == pytest.approx([81.21, 141.21, 378.95, 536.36], abs=0.005)


def long_shaft(**more):
    """Friswell et al., problem 9.9."""
    geometry = {"length": "800 m", "diameter": "0.78 m", "bore": "0.65 m", "shear_modulus": "75 GPa"}
    spring = {"name": "s", "between": ["m0", "m1"], "density": "8000 kg/m^3", **geometry, **more}
    return model_of("format = 1", {**chain([200, 10], []), "torsion.springs": [spring]})


@pytest.mark.parametrize(
    ("elements", "published"),
    [
        (5, [1.9417, 4.0719, 6.5437, 9.1547]),
        (8, [1.9225, 3.9187, 6.0625, 8.4185]),
        (50, [1.9106, 3.8232, 5.7394, 7.6613]),
    ],
)
def test_a_long_shaft_in_stated_elements(elements, published):
    assert natural_frequencies(long_shaft(elements=elements))[:4] == pytest.approx(published, abs=5e-5)


def test_a_long_shaft_left_to_itself_meets_the_wave_solution():
    frequencies = natural_frequencies(long_shaft())
    assert frequencies[:4] == pytest.approx([1.910332, 3.820665, 5.730998, 7.641331], rel=2e-4)
    assert frequencies[-1] == pytest.approx(len(frequencies) * 1.910332, rel=2e-3)


def turbine(*changes):
    """Gunter and Chen, Introduction to Dynamics of Rotor-Bearing Systems, example 8.1. The propeller leads."""
    masses = [("propeller", 277252.92, 436102.8), ("bull", 93321.48, 0)]
    springs, gears = [("propeller", "bull", 93321480)], []
    for side, wheel, rotor, damping, speed, first, second in (
        ("LP", 1449.5334, 1704.8682, 12.2888346, 40.0424, 23041141.2, 3447019.8),
        ("HP", 3076.4454, 29.510376, 4.82853924, 78.2365, 2730726.6, 1611094.8),
    ):
        masses += [(f"{side}1", 0, 0), (f"{side} wheel", wheel, 0), (f"{side}2", 0, 0), (side, rotor, damping)]
        springs += [(f"{side}1", f"{side} wheel", first), (f"{side}2", side, second)]
        gears += [([f"{side}1", "bull"], 9.4094), ([f"{side}2", f"{side} wheel"], speed / 9.4094)]
    table = {
        "masses": [{"name": n, "inertia": f"{J} kg*m^2", "damping": f"{c} N*m*s/rad"} for n, J, c in masses],
        "springs": [{"name": a, "between": [a, b], "stiffness": f"{k} N*m/rad"} for a, b, k in springs],
        "gears": [{"between": pair, "ratio": ratio} for pair, ratio in gears],
        "excitations": [torque("propeller", 5, 251267.52, exponent=2)],
    }
    return electric({"engine.speed": "85 rpm", "torsion": table}, *changes)


def test_geared_turbine_frequencies():
    assert 60 * np.array(natural_frequencies(turbine())) == pytest.approx(
        [177.7, 220.2, 1282.6, 2496.87, 2883.38], abs=0.05
    )


# rpm; then kN m as published, as openTorsion gives it, and as it gives it without modal damping
TURBINE = np.array(
    [
        *((24.56, 36.7, 36.905, 36.946), (29.13, 83.5, 81.337, 81.656), (32.19, 177.9, 170.340, 172.782)),
        *((34.99, 432.1, 436.905, 475.659), (35.46, 468.7, 469.735, 517.455), (38.19, 259.6, 259.518, 265.745)),
        *((43.70, 115.4, 117.251, 117.677), (51.88, 74.5, 75.900, 75.981), (72.58, 51.4, 53.125, 53.139)),
        (91.45, 46.3, 47.473, 47.480),
    ]
)


def test_geared_turbine_response():
    speeds = {"torsion.speeds": [f"{n} rpm" for n in TURBINE[:, 0]]}
    damped = np.array(response_of(turbine(speeds, {"torsion.modal_damping": 0.00398}))["torque_nm"]["propeller"])
    assert damped / 1e3 == pytest.approx(TURBINE[:, 1], rel=0.05)
    assert damped / 1e3 == pytest.approx(TURBINE[:, 2], rel=1e-4)
    assert response_of(turbine(speeds))["torque_nm"]["propeller"] == pytest.approx(1e3 * TURBINE[:, 3], rel=1e-4)


@pytest.mark.parametrize(("modal", "peak"), [(0.00398, 471.69e3), (None, 519.65e3)])
def test_geared_turbine_peak_is_found_unasked(modal, peak):
    found = response_of(turbine({"torsion.modal_damping": modal}))
    torques = found["torque_nm"]["propeller"]
    assert max(torques) == pytest.approx(peak, rel=1e-3)
    assert found["speeds_rpm"][np.argmax(torques)] == pytest.approx(35.6, abs=0.1)


def test_the_steam_engine_with_distributed_shafts():
    """296 cpm follows from Altamirano's figures with his g = 32 ft/s², which is 0.27 % lower in frequency."""
    first = natural_frequencies(model_of(EXAMPLES / "triple-expansion.toml"))[0]
    assert 60 * first * math.sqrt(32 / 32.174) == pytest.approx(296, abs=0.5)
