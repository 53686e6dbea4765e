"""Vibratory torque in gear meshes."""

from scantling.core.analysis.torsion.layout import layout, titled
from scantling.core.analysis.torsion.power_flow import mesh_torque
from scantling.core.model.ship.mass_elastic import Gear
from scantling.core.units import SPEED, TORQUE, Quantity
from scantling.plugins import Basis, Finding, Message, Model, step
from scantling.rulesets.bv_torsion.ruleset import bv

_TRANSIT = 0.3  # of rated speed: at or below it, hammering is allowed in passing


def _meshes(model: Model) -> tuple[Gear, ...]:
    return layout(model).table.gears


@bv.rule("gear-torque", each=_meshes, clause="Sec 9, 3.5.1", basis=Basis.UNCONFIRMED)
def gear_torque(model: Model, gear: Gear) -> Finding:
    """Vibratory torque in a gear.

    Over the running range, in normal firing, at most 30 % of the rated torque through the mesh.
    """
    from scantling.core.analysis.torsion.curves import mesh_vibration

    vibration = mesh_vibration(model, gear)
    return vibration.against(0.3 * mesh_torque(model, gear), vibration.worst()).on(titled(model, gear.subject))


@bv.rule("gear-hammering", each=_meshes, clause="Sec 9, 3.5.1", basis=Basis.UNCONFIRMED)
def gear_hammering(model: Model, gear: Gear) -> Finding:
    """Gear hammering.

    The teeth part when the vibratory torque exceeds the mean torque, which follows the propeller curve. That is
    allowed only in passing through, at no more than 0.3 of rated speed.
    """
    from scantling.core.analysis.torsion.curves import mesh_vibration

    vibration, rated = mesh_vibration(model, gear), mesh_torque(model, gear)
    shares = vibration.shares
    point = vibration.worst(shares**2, among=shares >= _TRANSIT)
    mean = step("T_m", rated * vibration.share(point) ** 2, "Mean torque at this speed", kind=TORQUE)
    finding = vibration.against(mean, point).on(titled(model, gear.subject))
    for stretch in vibration.above(rated.value * shares**2):
        if stretch.end <= _TRANSIT * model.engine.need("speed"):
            low, high = Quantity(stretch.start, SPEED), Quantity(stretch.end, SPEED)
            text = Message("The gears hammer from {low} to {high}. Pass through quickly.", low=low, high=high)
            finding = finding.restricting(text)
    return finding
