"""Vibratory torque in gear meshes."""

from scantling.core.units import SPEED, TORQUE, Quantity
from scantling.plugins import Basis, Finding, Message, Model, Term, step
from scantling.plugins.torsion import Gear, TorsionalSystem
from scantling.rulesets.bv_torsion.ruleset import bv

_TRANSIT = 0.3  # of rated speed: at or below it, hammering is allowed in passing


def _meshes(model: Model) -> tuple[Gear, ...]:
    return TorsionalSystem(model).gears


@bv.rule("gear-torque", each=_meshes, clause="Sec 9, 3.5.1", basis=Basis.UNCONFIRMED)
def gear_torque(model: Model, gear: Gear) -> Finding:
    """Vibratory torque in a gear.

    Over the running range, in normal firing, at most 30 % of the rated torque through the mesh.
    """

    system = TorsionalSystem(model)
    return system.torque(gear).against(0.3 * system.mean_torque(gear)).on(system.title(gear))


@bv.rule("gear-hammering", each=_meshes, clause="Sec 9, 3.5.1", basis=Basis.UNCONFIRMED)
def gear_hammering(model: Model, gear: Gear) -> Finding:
    """Gear hammering.

    The teeth part when the vibratory torque exceeds the mean torque, which follows the propeller curve. That is
    allowed only in passing through, at no more than 0.3 of rated speed.
    """

    system = TorsionalSystem(model)
    vibration, rated = system.torque(gear), system.mean_torque(gear)

    def mean(share: Term) -> Term:
        return step("T_m", rated * share**2, "Mean torque at this speed", kind=TORQUE)

    finding = vibration.against(mean, lowest=_TRANSIT).on(system.title(gear))
    if finding.missing or finding.partial:  # the response lacks an order, so its stretches are not known
        return finding
    for start, end in vibration.above(mean):
        if end <= _TRANSIT * model.engine.need("speed"):
            low, high = Quantity(start, SPEED), Quantity(end, SPEED)
            text = Message("The gears hammer from {low} to {high}. Pass through quickly.", low=low, high=high)
            finding = finding.restricting(text)
    return finding
