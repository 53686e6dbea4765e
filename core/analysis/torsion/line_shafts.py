"""Telling a length of the shaft line from a coupling, or from a part of the engine, in a mass-elastic table."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from scantling.core.model.model import Model
from scantling.core.model.ship.drivers import drivers, generators
from scantling.core.model.ship.mass_elastic import Spring

_LEAST_SHARE = 0.1  # of the line's flexibility: a flange or a thrust collar has far less


def unnamed_shafts(model: Model) -> list[Spring]:
    torsion = model.torsion
    return [each for line in (torsion.shaft_lines() if torsion.masses else ()) for each in _unnamed_in(model, line)]


def couplings(model: Model) -> list[Spring]:
    """Those between a driver and a propeller or generator. A damped spring that touches a throw is the crankshaft."""
    torsion = model.torsion
    loads = {mass.name for mass in torsion.masses if mass.propeller} | {
        each.name for each in generators(model.engine, torsion)
    }
    if not loads:
        return []
    ends = loads | {mass.name for each in drivers(model.engine, torsion) for mass in each.masses}
    ends.update(name for each in torsion.conditions for name in each.motoring)
    throws, branches = {mass.name for mass in torsion.masses if mass.cylinders}, torsion.mass_elastic.branches()
    beyond = Counter(ends)
    for name, branch in reversed(branches.items()):
        beyond[branch.parent] += beyond[name]
    carrying = (each.link for name, each in branches.items() if 0 < beyond[name] < len(ends))
    return [
        each for each in carrying if isinstance(each, Spring) and each.is_flexible and throws.isdisjoint(each.between)
    ]


def _unnamed_in(model: Model, line: list[Spring]) -> Iterator[Spring]:
    """The line runs from the propeller forward. Between the throws and the flywheel, a stiff spring is the engine's."""
    torsion = model.torsion
    masses = {mass.name: mass for mass in torsion.masses}
    inner = [masses[name] for aft, forward in pairwise(line) for name in aft.between if name in forward.between]
    aft_of_flywheel = line
    if inner and any(masses[name].cylinders for name in line[-1].between):
        aft_of_flywheel = line[: 1 + inner.index(max(inner, key=lambda mass: mass.inertia or 0))]
    steel = [each for each in line if each.shaft or each.diameter or not each.is_flexible]
    whole = sum(_flexibility(model, each) for each in steel)
    is_a_plant = bool(torsion.gears) or any(mass.cylinders for mass in torsion.masses)
    for spring in (each for each in steel if not each.shaft):
        is_long = _flexibility(model, spring) > _LEAST_SHARE * whole
        if (is_long or spring in aft_of_flywheel) if spring.diameter else (is_long and is_a_plant):
            yield spring


def _flexibility(model: Model, spring: Spring) -> float:
    if spring.stated_stiffness is not None:
        return 1 / spring.stated_stiffness if spring.stated_stiffness else 0.0
    shaft = next((shaft for shaft in model.shafts if shaft.name == spring.shaft), None)
    section = shaft or spring
    rigidity = section.shear_modulus * (shaft.equivalent_polar_moment if shaft else spring.polar_moment)
    return (spring.length or section.length or 0) / rigidity if rigidity else 0.0
