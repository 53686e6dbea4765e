"""What each spring of a mass-elastic table is for, and where the engines end. Only reports ask."""

from collections import Counter
from typing import Literal, TypeAlias

from scantling.core.analysis.torsion.layout import layout
from scantling.core.keys.reads import unrecorded
from scantling.core.model.model import Model
from scantling.core.model.ship.drivers import drivers
from scantling.core.model.ship.mass_elastic import Mass
from scantling.core.model.ship.shafting import Role

Job: TypeAlias = Literal["spring", "coupling", "damper", "clutch", "mesh"]


def driving(model: Model) -> set[str]:
    """The names of the crank throws and the motors."""
    with unrecorded():
        found = drivers(model.engine, model.torsion, layout(model).table.masses)
        return {mass.name for each in found for mass in each.masses}


def jobs(model: Model) -> dict[int, Job]:
    """By the `id` of each link. A clutch is what some condition opens; a damper holds a mass that does no work."""
    with unrecorded():
        table = layout(model).table
        opened = {name for each in (model.whole or model).torsion.conditions for name in each.open}
        links = Counter(name for link in table.links for name in link.between)
        rings = {mass.name for mass in table.masses if links[mass.name] == 1 and not _is_a_load(mass)}
        rings -= driving(model)
        found: dict[int, Job] = {id(gear): "mesh" for gear in table.gears}
        for spring in table.springs:
            flexible: Job = "coupling" if rings.isdisjoint(spring.between) else "damper"
            is_steel = spring.shaft or spring.diameter or not spring.is_flexible
            found[id(spring)] = "clutch" if spring.name in opened else "spring" if is_steel else flexible
        return found


def engine_side(model: Model) -> set[str]:
    """The masses short of the first coupling, clutch, gear or line shaft. Empty if none parts a driver from a load."""
    with unrecorded():
        table, job = layout(model).table, jobs(model)
        line = {shaft.name for shaft in model.shafts if shaft.role is not Role.CRANK}
        beside: dict[str, list[str]] = {mass.name: [] for mass in table.masses}
        for spring in table.springs:
            if job[id(spring)] in ("spring", "damper") and spring.shaft not in line:
                one, other = spring.between
                beside[one].append(other)
                beside[other].append(one)
        side, sources = set[str](), driving(model)
        waiting = list(sources)
        while waiting:
            if (name := waiting.pop()) not in side:
                side.add(name)
                waiting += beside[name]
        has_a_load = any(_is_a_load(mass) for mass in table.masses if mass.name in side - sources)
        return set() if has_a_load or len(side) == len(table.masses) else side


def _is_a_load(mass: Mass) -> bool:
    return bool(mass.propeller or mass.poles or mass.archer or mass.power is not None)
