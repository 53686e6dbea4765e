"""An invented geared plant in three operating conditions, for the tests of all that follows a check."""

from functools import cache

import scantling
from tests.harness import model_of

TORQUE = "maker-limits/vibratory-torque"
CONDITIONS = ("ahead", "slow", "pump only")
PLANT = """
rulesets = ["maker-limits"]

[engine]
kind = "diesel"
cycle = "four-stroke"
power = "600 kW"
speed = "1000 rpm"
lowest_speed = "600 rpm"
bore = "200 mm"
stroke = "280 mm"
rod_length = "510 mm"
reciprocating_mass = "38 kg"
mechanical_efficiency = 0.9
firing_order = [1, 3, 2]

[propeller]
blades = 4
inertia = "330 kg*m^2"
entrained_water = 0.25

[torsion]
masses = [
    { name = "c1", inertia = "3 kg*m^2", magnifier = 40, cylinders = [1] },
    { name = "c2", inertia = "3 kg*m^2", magnifier = 40, cylinders = [2] },
    { name = "c3", inertia = "3 kg*m^2", magnifier = 40, cylinders = [3] },
    { name = "flywheel", inertia = "70 kg*m^2" },
    { name = "pump", inertia = "12 kg*m^2", power = "100 kW" },
    { name = "pinion", inertia = "1 kg*m^2" },
    { name = "wheel", inertia = "40 kg*m^2" },
    { name = "propeller", propeller = true, archer = 28 },
]
springs = [
    { name = "k1", between = ["c1", "c2"], stiffness = "20 MN*m/rad", loss_factor = 0.02 },
    { name = "k2", between = ["c2", "c3"], stiffness = "20 MN*m/rad", loss_factor = 0.02 },
    { name = "k3", between = ["c3", "flywheel"], stiffness = "28 MN*m/rad", loss_factor = 0.02 },
    { name = "clutch", between = ["pump", "pinion"], stiffness = "5 MN*m/rad" },
    { name = "tail", between = ["wheel", "propeller"], stiffness = "1.4 MN*m/rad", permitted_torque = "60 kN*m" },
    { name = "coupling", between = ["flywheel", "pump"], stiffness = "60 kN*m/rad", loss_factor = 0.18, LIMIT },
]
gears = [{ between = ["pinion", "wheel"], ratio = 4 }]
conditions = [
    { name = "ahead" },
    { name = "slow", highest_speed = "800 rpm" },
    { name = "pump only", open = ["clutch"], lowest_speed = "950 rpm" },
]
""".replace("LIMIT", 'permitted_torque = "3 kN*m"')
LIMIT = "torsion.springs.coupling.permitted_torque"


def plant(changes=None):
    return model_of(PLANT, changes)


@cache
def limited(torque="3 kN*m"):
    """The result with this limit on the coupling, which carries 2.83 kN*m while the propeller turns."""
    return scantling.check(plant({LIMIT: torque}))


def of_coupling(result):
    """The findings in normal firing, by condition."""
    return {f.condition: f for f in result.findings if (f.rule, f.subject, f.aspect) == (TORQUE, "coupling", None)}
