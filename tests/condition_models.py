"""Small plants for the tests of conditions, couplings and generators. Each is rated at 600 rpm."""

import math

import numpy as np
import pytest
import tomli

import scantling
from scantling.core.analysis.torsion.data import torsion_data
from scantling.core.readers.editing import with_changes
from scantling.plugins.runner import run
from tests.dense_torsion import Dense
from tests.harness import model_of, registry

OMEGA = math.tau * 10
RATED_TORQUE = 1e6 / OMEGA
SHARES = np.array([0.2, 0.4, 0.55, 0.7, 0.85, 1.0, 1.05])
COUPLING = "torsion.springs.coupling"

# A motor that shakes a load through a coupling, with 1 kN·m at order 2. It resonates at 0.73 of rated speed.
PAIR = """
engine = { kind = "electric", power = "1000 kW", speed = "600 rpm" }
[torsion]
masses = [{ name = "motor", inertia = "20 kg*m^2" }, { name = "load", inertia = "30 kg*m^2" }]
springs = [{ name = "coupling", between = ["motor", "load"], stiffness = "100 kN*m/rad", loss_factor = 0.1 }]
excitations = [{ at = "motor", order = 2, amplitude = "1 kN*m" }]
"""

# A motor, a clutch, a 3:1 gear and a propeller, whose blade rate is the only excitation.
SHIP = """
engine = { kind = "electric", power = "1000 kW", speed = "600 rpm", lowest_speed = "240 rpm" }
propeller = { blades = 4 }
[torsion]
blade_torques = ["8 %"]
masses = [
    { name = "motor", inertia = "20 kg*m^2" },
    { name = "hub", inertia = "2 kg*m^2" },
    { name = "pinion", inertia = "1 kg*m^2" },
    { name = "wheel", inertia = "15 kg*m^2" },
    { name = "screw", inertia = "200 kg*m^2", propeller = true, archer = 30 },
]
springs = [
    { name = "coupling", between = ["motor", "hub"], stiffness = "100 kN*m/rad", loss_factor = 0.1 },
    { name = "clutch", between = ["hub", "pinion"], stiffness = "5 MN*m/rad" },
    { name = "tail", between = ["wheel", "screw"], stiffness = "600 kN*m/rad" },
]
gears = [{ name = "mesh", between = ["pinion", "wheel"], ratio = 3 }]
"""
# As changes to it: a generator on the hub, and a shaft for the tail.
ALTERNATOR = {
    "torsion.masses": [{"name": "rotor", "inertia": "6 kg*m^2", "poles": 10, "power": "200 kW"}],
    "torsion.springs": [{"name": "drive", "between": ["hub", "rotor"], "stiffness": "80 kN*m/rad", "loss_factor": 0.1}],
}
TAIL = {
    "shafts": [
        {
            "name": "tail",
            "role": "propeller",
            "diameter": "220 mm",
            "tensile_strength": "600 MPa",
            "feature": "flanged-propeller",
        }
    ],
    "torsion.springs.tail.shaft": "tail",
    "project.confirmed": ["torsion.springs.tail.stiffness"],  # it is that of a long shaft
}

# A two-stroke whose two cylinders oppose each other on one mass, and have all but no reciprocating mass.
ENGINE = {
    "kind": "diesel",
    "cycle": "two-stroke",
    "power": "280 kW",
    "speed": "600 rpm",
    "bore": "200 mm",
    "stroke": "300 mm",
    "rod_length": "600 mm",
    "reciprocating_mass": "1e-9 kg",
    "indicated_pressure": "18 bar",
    "firing_order": [1, 2],
}
SWEPT = math.pi * 0.1**2 * 0.15  # piston area × crank radius
FRICTION = 1 - 280e3 / (10 * 4 * SWEPT) / 18e5


def gas(bars):
    """Sine harmonics by order, in proportion to the load; so a misfiring cylinder gives no torque."""
    return [
        {"order": n, "indicated_pressure": f"{18 * on} bar", "sine": f"{on * bars.get(n, 0)} bar", "cosine": "0 bar"}
        for on in (0, 1)
        for n in range(1, 13)
    ]


def diesel(bars):
    """As changes to any of the plants, with the engine in the motor's place."""
    return {
        "engine": ENGINE,
        "torsion.excitations": None,
        "torsion.masses.motor.cylinders": [1, 2],
        "torsion.gas.harmonics": gas(bars),
    }


def indicated(torque, shares):
    """As a share of the rated pressure, when the loads take this share of the rated torque."""
    return torque + FRICTION * np.maximum(shares**2 - torque, 0)


def plant(source, *changes):
    """The changes are made in turn. A list of masses, springs or gears is added to those that are there."""
    model = tomli.loads(source)
    for each in changes:
        for key, value in each.items():
            is_added = key in ("torsion.masses", "torsion.springs", "torsion.gears")
            held = model["torsion"].get(key.partition(".")[2], []) if is_added else None
            model = with_changes(model, {key: [*held, *value] if is_added else value})
    return model_of("", model)


def conditions(*each):
    """Those that have no name are numbered from 1."""
    return {"torsion.conditions": [{"name": str(n), **one} for n, one in enumerate(each, 1)]}


def on(part, **keys):
    return {f"{part}.{key}": value for key, value in keys.items()}


def analysed(source, *changes, shares=SHARES):
    return torsion_data(plant(source, *changes, {"torsion.speeds": [f"{600 * each} rpm" for each in shares]}))


def checked(model, *rulesets):
    return run(model, registry(), rulesets or None, exhibits=False)


def pair(stiffness=1e5 * (1 + 0.1j), **more):
    return Dense({"motor": 20, "load": 30}, [("motor", "load", stiffness)], **more)


def ship(torque, shares):
    """With the propeller under a mean `torque`."""
    return Dense(
        {"motor": 20, "hub": 2, "pinion": 1, "wheel": 15, "screw": 200},
        [("motor", "hub", 1e5 * (1 + 0.1j)), ("hub", "pinion", 5e6), ("wheel", "screw", 6e5)],
        [("pinion", "wheel", 3)],
        {"screw": 30 * torque / (200 * shares)},
    )


def between(low, high):
    """Shares of rated speed, close enough to find a peak to one part in 10⁵."""
    return np.linspace(low, high, 4001)


def close(expected, rel=1e-6):
    return pytest.approx(np.asarray(expected).tolist(), rel=rel)


def refusals(source, *changes):
    with pytest.raises(scantling.InputError) as raised:
        plant(source, *changes)
    return [f"{each.key}: {each.problem}" for each in raised.value.faults]
