"""Where the engines' power goes: the mean torques, which follow the propeller curve."""

from scantling.core.analysis.torsion.layout import layout
from scantling.core.formula import PI, Term, computed, given, step
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Mass
from scantling.core.units import POWER, SPEED, TORQUE


def absorbed_power(model: Model, mass: Mass) -> float:
    """At rated speed. The propellers that state no power share equally what the other masses leave."""
    if mass.power is not None or not mass.propeller:
        return mass.power or 0.0
    masses = layout(model).table.masses
    left = model.torsion.engines * model.engine.need("power") - sum(each.power or 0 for each in masses)
    if left < 0:
        raise OutsideScope("The masses absorb more power than the engines give.")
    return float(left / sum(each.propeller and each.power is None for each in masses))


def speed_at_rating(model: Model, ratio: float) -> Term:
    return step("n_0", ratio * given("n_e", model.engine, "speed"), "Speed at rated power", kind=SPEED)


def propeller_torque(model: Model, mass: Mass, ratio: float) -> Term:
    power = computed("P_p", absorbed_power(model, mass), "Power absorbed by the propeller", kind=POWER)
    return step("Q", power / (2 * PI * speed_at_rating(model, ratio)), "Mean torque of the propeller", kind=TORQUE)


def mesh_torque(model: Model, gear: Gear) -> Term:
    """The mean torque at rated speed on the second mass of the mesh."""
    table = layout(model).table
    branches, supplied = table.branches(), model.torsion.engines * model.engine.need("power")
    net = {mass.name: absorbed_power(model, mass) for mass in table.masses}
    assumed = []
    if not any(mass.propeller for mass in table.masses) and sum(net.values()) < 0.9 * supplied:
        parents = {branch.parent for branch in branches.values()}
        ends = [name for name, branch in branches.items() if name not in parents and not branch.mass.cylinders]
        ends = [name for name in ends if branches[name].mass.power is None]
        if len(ends) != 1:
            raise MissingData(model.torsion.key("masses.propeller"))
        net[ends[0]] = supplied - sum(net.values())
        text = Message("The power is absorbed by {name}, at the end of the line.", name=ends[0])
        assumed.append(Assumption(text, Ground.DEFAULT, branches[ends[0]].mass.key("propeller")))
    cylinders = sum(len(mass.cylinders) for mass in table.masses)
    for mass in table.masses:  # without cylinders, the first mass is the source and no mesh lies before it
        net[mass.name] -= supplied * len(mass.cylinders) / (cylinders or 1)
    for name, branch in reversed(branches.items()):
        if branch.link is gear:
            break
        net[branch.parent] += net[name]
    if abs(net[name]) < 1e-9 * supplied and branch.mass.power is None:
        raise MissingData(branch.mass.key("power"))
    power = computed("P", abs(net[name]), "Rated power through the mesh", kind=POWER, assuming=assumed)
    speed = speed_at_rating(model, branches[gear.between[1]].ratio)
    return step("T_0", power / (2 * PI * speed), "Mean torque at rated speed", kind=TORQUE)


def take_offs(model: Model) -> list[Gear]:
    branches = layout(model).table.branches()
    loaded = {name for name, each in branches.items() if each.mass.power and not each.mass.propeller}
    driving = {name for name, each in branches.items() if each.mass.propeller or each.mass.cylinders}
    for name, branch in reversed(branches.items()):
        for marked in (loaded, driving):
            marked.update([branch.parent] if name in marked else [])
    return [each.link for name, each in branches.items() if isinstance(each.link, Gear) and name in loaded - driving]
