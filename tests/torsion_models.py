"""Small torsional models whose answers are known in closed form."""

import math

from scantling.core.analysis.torsion.data import torsion_data
from tests.harness import EXAMPLES, MODELS, model_of

GEARED = MODELS / "geared-drive.toml"
ESPOL, DATA_SHEET, TWO_STROKE = (EXAMPLES / f"{n}.toml" for n in ("espol-1", "espol-1-data-sheet", "two-stroke"))
KGF = 9.80665


def chain(inertias, stiffnesses):
    """As changes to a model."""
    return {
        "torsion.masses": [{"name": f"m{n}", "inertia": f"{J} kg*m^2"} for n, J in enumerate(inertias)],
        "torsion.springs": [
            {"name": f"s{n}", "between": [f"m{n}", f"m{n + 1}"], "stiffness": f"{k} N*m/rad"}
            for n, k in enumerate(stiffnesses)
        ],
    }


def electric(*changes):
    merged = {key: value for each in changes for key, value in each.items()}
    return model_of('engine = { kind = "electric", speed = "100 rpm", power = "6350 kW" }', merged)


def torque(at, order, amplitude, phase=0, exponent=0):
    return {
        "at": at,
        "order": order,
        "amplitude": f"{amplitude} N*m",
        "phase": f"{phase} deg",
        "speed_exponent": exponent,
    }


def response_of(model):
    return torsion_data(model)["response"]


def resonant(critical_rpm, peak_mpa, changes=None, loss_factor=0.04):
    """Two equal masses on a 400 mm shaft of 600 MPa steel, rated at 100 rpm and driven at order 6.

    Half the exciting torque T reaches the shaft at rest, and T / (2 η) at the critical speed.
    """
    stiffness = 20000 / 2 * (math.tau * 6 * critical_rpm / 60) ** 2
    amplitude = 2 * loss_factor * peak_mpa * 1e6 * math.pi * 0.4**3 / 16
    shaft = {"name": "line", "role": "intermediate", "diameter": "400 mm", "bore": "0 mm", "steel": "carbon"}
    return electric(
        chain([20000, 20000], [stiffness]),
        {
            "shafts": [{**shaft, "tensile_strength": "600 MPa", "feature": "integral-flange"}],
            "torsion.springs.s0.shaft": "line",
            "torsion.springs.s0.loss_factor": loss_factor,
            "torsion.excitations": [torque("m0", 6, amplitude)],
        },
        changes or {},
    )
