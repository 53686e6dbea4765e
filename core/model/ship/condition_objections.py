"""What is wrong between the operating conditions, the drivers and the rest of the plant."""

import math
from collections.abc import Container, Iterator

from attrs import evolve

from scantling.core.errors import did_you_mean
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible, Objection
from scantling.core.messages import Message
from scantling.core.model.ship.conditions import Condition, Load, Pitch
from scantling.core.model.ship.drivers import generators, leader, pieces, rated_supply
from scantling.core.model.ship.mass_elastic import MassElastic, Spring, variant_groups
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.torsion import Torsion
from scantling.core.units import POWER, Quantity

_MOST_VARIANTS = 500


def drive_objections(model: Plant, torsion: Torsion) -> Iterator[Objection | Doubt]:
    """A condition that sets keys anew is heard when the model has been read again with them."""
    if torsion.masses and not torsion.is_a_tree:
        return
    engine = model.engine
    for mass in generators(engine, torsion) if torsion.has_a_propeller else ():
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
    yield from _of_the_phases(torsion)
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
    has_a_take_off = False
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
        driving = {mass.name for each in found[0].drivers for mass in each.masses}
        loads = (mass for mass in torsion.masses if mass.name in names - driving and not mass.propeller)
        has_a_take_off = any(mass.power is not None or mass.is_a_rotor for mass in loads)
        ratio = torsion.mass_elastic.branches()[leader(found[0]).masses[0].name].ratio
        lead = getattr(leader(found[0]).part, "lowest_speed", None)
    for key in ("pitch", "power", "combinator"):
        if getattr(condition, key) and not has_a_screw:
            yield Objection(key, "no propeller turns in this condition", "remove the key, or mark the propeller's mass")
    if (condition.pitch is Pitch.ZERO or condition.combinator) and not model.propeller.controllable_pitch:
        key = "pitch" if condition.pitch else "combinator"
        yield Objection(key, "the propeller's pitch is fixed", "add controllable_pitch = true under [propeller]")
    is_pitched = has_a_screw and condition.load is Load.CONSTANT_SPEED and not condition.pitch
    if condition.loads and not (has_a_take_off or is_pitched):
        mend = 'remove the key; it is for a take-off, or for a propeller at "constant-speed" with no pitch given'
        yield Objection("loads", "nothing here has a load to step", mend)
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


def _near_side(torsion: Torsion, spring: Spring) -> Container[str]:
    others = tuple(each for each in torsion.springs if each is not spring)
    return MassElastic(torsion.masses, others, torsion.gears).branches()


def _parts_an_engine(torsion: Torsion, spring: Spring) -> bool:
    near = _near_side(torsion, spring)
    sides = {(mass.engine, mass.name in near) for mass in torsion.masses if mass.cylinders}
    return len(sides) > len({engine for engine, _ in sides})


def _of_the_phases(torsion: Torsion) -> Iterator[Doubt]:
    clutches = [each for each in torsion.springs if any(each.name in one.open for one in torsion.conditions)]
    throws = [mass for mass in torsion.masses if mass.cylinders]
    screws = [mass for mass in torsion.masses if mass.propeller]
    for key, ends in (("engine_angles", throws), ("blade_phase", [*throws, *screws] if screws else [])):
        sides = (_near_side(torsion, each) for each in clutches if key in torsion.stated_keys)
        if any(len({mass.name in near for mass in ends}) > 1 for near in sides):
            yield Implausible(torsion.key(key), Message("A clutch lies between, and most engage at any angle."))
