"""A tapered section: rules take the end that is worse for them, and analyses the whole cone."""

import math

import pytest

from scantling.core.analysis.vibration.axial import axial_modes
from tests.harness import finding, model_of

PLANT = """
engine = { kind = "electric", power = "500 kW", speed = "400 rpm" }
propeller.mass = "400 kg"
axial = { machinery_mass = "2 t", foundation_stiffness = "300 MN/m" }
[[shafts]]
name = "line"
role = "intermediate"
tensile_strength = "600 MPa"
feature = "integral-flange"
coupling.fillet_radius = "10 mm"
"""


def tapered(aft, forward, steps=0):
    cone = [{"length": "3 m", "diameter": f"{aft} mm", "forward_diameter": f"{forward} mm"}]
    stepped = [
        {"length": f"{3 / steps} m", "diameter": f"{aft + (forward - aft) * (n + 0.5) / steps} mm"}
        for n in range(steps)
    ]
    return model_of(PLANT, {"shafts.line.sections": stepped or cone})


@pytest.mark.parametrize(("aft", "forward", "key"), [(90, 140, "diameter"), (140, 90, "forward_diameter")])
def test_rules_take_the_worse_end(aft, forward, key):
    thin = finding(tapered(aft, forward), "iacs-m68/diameter")
    assert (thin.status, thin.actual.value, thin.actual.label.key) == ("fail", 0.09, f"shafts.line.sections[1].{key}")
    fillet = finding(tapered(aft, forward), "iacs-m34/fillet")
    assert (fillet.status, fillet.limit.value) == ("fail", pytest.approx(0.08 * 0.14))


def test_it_twists_as_a_cone():
    a, b = 0.14, 0.1
    expected = math.pi / 32 * 3 * a**3 * b**3 / (a**2 + a * b + b**2)
    assert tapered(140, 100).shafts[0].equivalent_polar_moment == pytest.approx(expected, rel=1e-3)


def test_it_stretches_as_many_steps_do():
    assert axial_modes(tapered(140, 100)).frequencies == pytest.approx(
        axial_modes(tapered(140, 100, 90)).frequencies, rel=5e-4
    )
