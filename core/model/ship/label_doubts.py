"""Labels that take a shaft out of a rule, against what the rest of the model shows that shaft to be."""

from collections.abc import Iterator

from scantling.core.keys.doubts import Contradiction, Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.lines import lines
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.model.ship.torsion import Torsion

_LONGEST_OF_A_GEAR, _LONGEST_ROTOR = 12, 20  # in diameters. Our own estimates.


def label_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    for shaft in model.shafts:
        if shaft.built_in:
            yield from _of_a_built_in_shaft(model, torsion, shaft)
        if shaft.role is Role.CRANK and not model.engine.is_steam and _is_in_the_line(torsion, shaft):
            said = Message("The model describes this shaft as one of the line, and not as a crankshaft.")
            yield Implausible(shaft.key("role"), said)
        if shaft.coupling.flanges == 0 and shaft.coupling.bolts:
            said = Message("There are no flanges, but {key} is given.", key=shaft.coupling.key("bolts"))
            yield Doubt(shaft.coupling.key("flanges"), said)
    for shaft in _at_a_propeller(model, torsion):
        if shaft.role is not Role.PROPELLER:
            said = Message("The propeller is on this shaft. Make it the propeller shaft, or describe that shaft too.")
            yield Implausible(shaft.key("role"), said)


def _of_a_built_in_shaft(model: Plant, torsion: Torsion, shaft: Shaft) -> Iterator[Doubt]:
    engine = model.engine
    if shaft.role is Role.PROPELLER:
        said = Message("A propeller shaft is no part of a gear, motor or generator.")
        yield Contradiction(shaft.key("built_in"), said, others=())
        return
    drives_more = any((mass.power or mass.poles or mass.supplies) and not mass.propeller for mass in torsion.masses)
    has_a_machine = not engine.has_pistons or engine.gearbox.described or torsion.gears or drives_more
    longest = _LONGEST_OF_A_GEAR if engine.has_pistons else _LONGEST_ROTOR
    is_long = shaft.diameter and (shaft.length or 0) > longest * shaft.diameter
    if not has_a_machine:
        said = Message("The model has no gear, motor or generator that this shaft could be a part of.")
        yield Implausible(shaft.key("built_in"), said)
    elif is_long:
        yield Implausible(shaft.key("built_in"), Message("The shaft is long for a gear's, a motor's or a generator's."))


def _is_in_the_line(torsion: Torsion, shaft: Shaft) -> bool:
    """By its feature, or by springs that touch no throw."""
    throws = {mass.name for mass in torsion.masses if mass.cylinders}
    ends = {name for spring in torsion.springs if spring.shaft == shaft.name for name in spring.between}
    return throws.isdisjoint(ends) if throws and ends else shaft.feature is not None


def _at_a_propeller(model: Plant, torsion: Torsion) -> list[Shaft]:
    """In a system that is built from a data sheet, that is one of the line, if none is a propeller shaft."""
    if torsion.masses:
        screws = {mass.name for mass in torsion.masses if mass.propeller}
        names = {spring.shaft for spring in torsion.springs if not screws.isdisjoint(spring.between)}
        return [shaft for shaft in model.shafts if shaft.name in names]
    tailless = (line for line in lines(model).values() if all(shaft.role is not Role.PROPELLER for shaft in line))
    last = [shaft for line in tailless for shaft in [each for each in line if each.length][-1:]]
    has_a_system = torsion.described or (model.engine.bore and (model.propeller.inertia or model.propeller.mass))
    return last if has_a_system else []
