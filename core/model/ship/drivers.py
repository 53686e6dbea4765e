"""What drives a plant, and how much of it turns in an operating condition."""

import math
from collections.abc import Iterable, Iterator

from attrs import evolve, frozen

from scantling.core.errors import did_you_mean
from scantling.core.keys.doubts import Contradiction, Doubt, Objection
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.conditions import Condition, Pitch
from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.mass_elastic import Mass, MassElastic, Spring, variant_groups
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.torsion import Torsion
from scantling.core.units import POWER, Quantity

_MOST_VARIANTS = 500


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
    if not any("poles" in mass.stated_keys for mass in torsion.masses):
        return []
    driving = {mass.name for driver in drivers(engine, torsion) for mass in driver.masses}
    return [mass for mass in torsion.masses if mass.name not in driving and mass.poles]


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
    for mass in (each for driver in every for each in driver.masses):
        if not any(mass.name in each.names for each in found):
            table = MassElastic((mass, *(each for each in torsion.masses if each is not mass)), shut, torsion.gears)
            branches = table.branches()
            own = [each for each in every if each.masses[0].name in branches]
            driving = {each.name for driver in own for each in driver.masses}
            loads = (each.mass for name, each in branches.items() if name not in driving)
            is_loaded = any(each.propeller or each.power or each.poles for each in loads)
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


def drive_objections(model: Plant, torsion: Torsion) -> Iterator[Objection | Doubt]:
    """A condition that sets keys anew is heard when the model has been read again with them."""
    if torsion.masses and not torsion.is_a_tree:
        return
    engine, has_a_screw = model.engine, any(mass.propeller for mass in torsion.masses)
    for mass in generators(engine, torsion) if has_a_screw else ():
        if mass.power is None:
            yield Objection(mass.key("power"), "a shaft generator needs this key", "add its full load")
    supplied = rated_supply(engine, torsion)
    if supplied < 0.99 * (engine.power or 0):  # the first mass is a motor, and so stands for [engine]
        said = Message("The motors supply only {power}.", power=Quantity(supplied, POWER))
        yield Contradiction(engine.key("power"), said, others=(torsion.masses[0].key("supplies"),))
    tolerances = sum(bool(spring.stiffness_tolerance) for spring in torsion.springs)
    if 3**tolerances * math.prod(len(each) + 1 for each in variant_groups(torsion.springs)) > _MOST_VARIANTS:
        problem = f"the variants and tolerances combine in more than {_MOST_VARIANTS} ways"
        yield Objection(torsion.key("springs"), problem, "give the same name to the variants that go together")
    for condition in (each for each in torsion.conditions if not each.set):
        objections = list(_of_names(torsion, condition)) or _of_the_running_part(model, torsion, condition)
        yield from (evolve(each, key=condition.key(each.key)) for each in objections)


def _of_names(torsion: Torsion, condition: Condition) -> Iterator[Objection]:
    masses = {mass.name: mass for mass in torsion.masses}
    springs = dict.fromkeys(spring.name for spring in torsion.springs)
    kept = [condition.keep] if condition.keep else []
    for key, names, known, what in (
        ("open", condition.open, springs, "spring"),
        ("motoring", condition.motoring, masses, "mass"),
        ("keep", kept, masses, "mass"),
    ):
        for name in (each for each in names if each not in known):
            mend = did_you_mean(name, known) if known else "describe the plant by torsion.masses and torsion.springs"
            yield Objection(key, f'there is no {what} "{name}"', mend)
    for mass in (masses[name] for name in condition.motoring if name in masses):
        if mass.propeller or mass.cylinders or not mass.power:
            yield Objection("motoring", f'"{mass.name}" is no take-off with a power', "name a rotor that has one")


def _of_the_running_part(model: Plant, torsion: Torsion, condition: Condition) -> Iterator[Objection]:
    engine, has_a_screw, ratio, lead = model.engine, True, 1.0, model.engine.lowest_speed
    if torsion.masses:
        if any(_parts_an_engine(torsion, each) for each in torsion.springs if each.name in condition.open):
            yield Objection("open", "this parts an engine's cylinders", "name the spring that stands for a clutch")
            return
        found = pieces(engine, torsion, condition)
        if not found:
            yield Objection("keep", "nothing drives this mass", "check the open springs")
            return
        names = found[0].names
        if len(found) > 1:
            either = " or ".join(f'"{each.drivers[0].masses[0].name}"' for each in found if each.drivers)
            yield Objection("keep", "the open springs leave several parts that run", f"add keep = {either}")
            return
        if not any(spring.name not in condition.open and spring.between[0] in names for spring in torsion.springs):
            yield Objection("open", "no spring is left to vibrate", "name the spring that stands for a clutch")
        has_a_screw = any(mass.propeller and mass.name in names for mass in torsion.masses)
        ratio = torsion.mass_elastic.branches()[leader(found[0]).masses[0].name].ratio
        lead = getattr(leader(found[0]).part, "lowest_speed", None)
    for key in ("pitch", "power", "combinator"):
        if getattr(condition, key) and not has_a_screw:
            yield Objection(key, "no propeller turns in this condition", "remove the key, or mark the propeller's mass")
    if (condition.pitch is Pitch.ZERO or condition.combinator) and not model.propeller.controllable_pitch:
        key = "pitch" if condition.pitch else "combinator"
        yield Objection(key, "the propeller's pitch is fixed", "add controllable_pitch = true under [propeller]")
    rated = ratio * (engine.speed or math.inf)
    if not condition.highest_speed and (condition.lowest_speed or 0) > rated * (1 + 1e-9):
        yield Objection("lowest_speed", f"this is above the rated speed, {60 * rated:.5g} rpm", "check both speeds")
    if (
        condition.highest_speed
        and not (condition.lowest_speed or condition.combinator)
        and condition.highest_speed < (lead or 0)
    ):
        yield Objection(
            "highest_speed", "this is below the engine's lowest speed", "check it, or give lowest_speed too"
        )
    if engine.speed and (condition.highest_speed or 0) > 1.5 * rated:
        yield Objection("highest_speed", f"this is far above the rated speed, {60 * rated:.5g} rpm", "check the unit")


def _parts_an_engine(torsion: Torsion, spring: Spring) -> bool:
    others = tuple(each for each in torsion.springs if each is not spring)
    near = MassElastic(torsion.masses, others, torsion.gears).branches()
    sides = {(mass.engine, mass.name in near) for mass in torsion.masses if mass.cylinders}
    return len(sides) > len({engine for engine, _ in sides})


def leader(piece: Piece) -> Driver:
    """The driver whose speed the condition's speeds are: one that `[engine]` describes, if any such runs."""
    return min(piece.drivers, key=lambda each: type(each.part) is not Engine)
