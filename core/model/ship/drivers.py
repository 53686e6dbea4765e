"""What drives a plant, and how much of it turns in an operating condition."""

import math
from collections.abc import Iterable, Iterator

from attrs import evolve, frozen

from scantling.core.keys.part import Part
from scantling.core.model.ship.conditions import Condition
from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.mass_elastic import Mass, MassElastic
from scantling.core.model.ship.torsion import Torsion


@frozen
class Driver:
    """An engine, by its `number`, or a further motor, which has none. The key `name` of `part` is its power."""

    part: Part
    name: str
    masses: tuple[Mass, ...]
    number: int | None

    @property
    def power(self) -> float:
        return float(self.part.need(self.name))


def drivers(engine: Engine, torsion: Torsion, masses: tuple[Mass, ...] | None = None) -> list[Driver]:
    """Where no mass has cylinders, `[engine]` is the first mass, or the last if the first is a propeller."""
    masses = torsion.masses if masses is None else masses
    found = [
        Driver(torsion.other_engine(n) or engine, "power", tuple(m for m in masses if m.cylinders and m.engine == n), n)
        for n in sorted({mass.engine for mass in masses if mass.cylinders})
    ]
    if not found:
        source = masses[-1:] if masses and masses[0].propeller else masses[:1]
        found = [] if source and source[0].supplies else [Driver(engine, "power", source, 1)]
    return [*found, *(Driver(mass, "supplies", (mass,), None) for mass in masses if mass.supplies)]


def generators(engine: Engine, torsion: Torsion) -> list[Mass]:
    """The rotors that do not drive."""
    if not any(mass.is_a_rotor for mass in torsion.masses):
        return []
    driving = {mass.name for driver in drivers(engine, torsion) for mass in driver.masses}
    return [mass for mass in torsion.masses if mass.name not in driving and mass.is_a_rotor]


def with_motors(torsion: Torsion, condition: Condition) -> Torsion:
    if not condition.motoring:
        return torsion
    masses = (
        evolve(mass, supplies=mass.power, power=None) if mass.name in condition.motoring else mass
        for mass in torsion.masses
    )
    return evolve(torsion, masses=tuple(masses))


@frozen
class Piece:
    """Masses that turn together, and their drivers."""

    names: frozenset[str]
    drivers: list[Driver]
    is_loaded: bool


def pieces(engine: Engine, torsion: Torsion, condition: Condition) -> list[Piece]:
    """Those that the condition may mean: the one that it keeps, or else the loaded ones, or else the idling ones."""
    torsion = with_motors(torsion, condition)
    every = drivers(engine, torsion)
    shut = tuple(spring for spring in torsion.springs if spring.name not in condition.open)
    found: list[Piece] = []
    for mass in (driver.masses[0] for driver in every):
        if not any(mass.name in each.names for each in found):
            table = MassElastic((mass, *(each for each in torsion.masses if each is not mass)), shut, torsion.gears)
            branches = table.branches()
            own = [each for each in every if each.masses[0].name in branches]
            driving = {each.name for driver in own for each in driver.masses}
            loads = (each.mass for name, each in branches.items() if name not in driving)
            is_loaded = any(each.propeller or each.power or each.is_a_rotor for each in loads)
            found.append(Piece(frozenset(branches), own, is_loaded))
    if condition.keep:
        return [each for each in found if condition.keep in each.names]
    return [each for each in found if each.is_loaded] or found


def strongest_drivers(engine: Engine, torsion: Torsion) -> list[Driver]:
    """Those that together give a propeller the most power, in any condition; and at least all the engines."""
    every = drivers(engine, torsion)
    if not (torsion.conditions and torsion.masses):
        return every
    screws = {mass.name for mass in torsion.masses if mass.propeller}
    turning = (piece for each in torsion.conditions for piece in pieces(engine, torsion, each)[:1])
    teams = [[each for each in every if each.number] or every[:1]]
    teams += (piece.drivers for piece in turning if not screws or screws & piece.names)
    return max(teams, key=power_of)


def stated_loads(engine: Engine, torsion: Torsion) -> Iterator[tuple[Part, float]]:
    """Each condition or combinator point that states the propellers' `power`, and the share of rated speed it is at."""
    for condition in (each for each in torsion.conditions if engine.speed and (each.power or each.combinator)):
        leaders = [leader(each) for each in pieces(engine, torsion, condition)[:1]] if torsion.masses else []
        ratios = [torsion.mass_elastic.branches()[each.masses[0].name].ratio for each in leaders]
        rated = engine.need("speed") * math.prod(ratios)
        if condition.power:
            yield condition, min((condition.highest_speed or rated) / rated, 1)
        yield from ((each, each.speed / rated) for each in condition.combinator)


def power_of(team: Iterable[Driver]) -> float:
    """As far as their powers are given."""
    return sum(getattr(each.part, each.name) or 0 for each in team)


def rated_supply(engine: Engine, torsion: Torsion) -> float:
    """Of all the drivers as typed."""
    return power_of(drivers(engine, torsion))


def leader(piece: Piece) -> Driver:
    """The driver whose speed the condition's speeds are: one that `[engine]` describes, if any such runs."""
    return min(piece.drivers, key=lambda each: type(each.part) is not Engine)
