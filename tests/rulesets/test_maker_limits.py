"""Two equal masses at resonance: the elastic torque is T / (2 η), and the heat follows from it."""

import math

import pytest

from scantling.core.results.findings import Status
from tests.harness import finding, findings, model_of
from tests.torsion_models import TWO_STROKE, resonant

ELASTIC = 10e6 * math.pi * 0.4**3 / 16
OMEGA = math.tau * 5
HEAT = OMEGA * 0.04 * ELASTIC**2 / (10000 * OMEGA**2) / 2


@pytest.mark.parametrize(
    ("rule", "key", "value", "unit"),
    [
        ("vibratory-torque", "permitted_torque", ELASTIC * math.hypot(1, 0.04), "N*m"),
        ("heat", "permitted_heat", HEAT, "W"),
    ],
)
def test_both_sides_of_the_makers_limit(rule, key, value, unit):
    models = (resonant(50, 10, {f"torsion.springs.s0.{key}": f"{by * value} {unit}"}) for by in (1.001, 0.999))
    found = [finding(model, f"maker-limits/{rule}") for model in models]
    assert [(each.status, each.basis) for each in found] == [(Status.PASS, "user"), (Status.FAIL, "user")]


def test_heat_without_damping_is_not_a_pass():
    model = resonant(500, 10, {"torsion.springs.s0.permitted_heat": "1 W", "torsion.springs.s0.loss_factor": None})
    assert finding(model, "maker-limits/heat").status is Status.MISSING_DATA


@pytest.mark.parametrize("nil", [{"loss_factor": 0}, {"loss_factor": None, "damping": "0 N*m*s/rad"}])
def test_heat_with_a_damping_of_zero_is_not_a_pass(nil):
    changes = {f"torsion.springs.s0.{key}": value for key, value in {"permitted_heat": "1 W", **nil}.items()}
    assert finding(resonant(500, 10, changes), "maker-limits/heat").status is Status.MISSING_DATA


def test_a_diesel_is_checked_misfiring_too():
    model = model_of(TWO_STROKE, {"torsion.springs.thrust shaft.permitted_torque": "5 MN*m"})
    normal, misfiring = findings(model, "maker-limits/vibratory-torque")
    assert misfiring.utilisation > normal.utilisation
