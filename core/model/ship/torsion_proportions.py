"""Inertias, stiffnesses, torques and limits of a torsional system that are out of proportion to the plant.

The bounds are wide estimates of our own.
"""

import math
from collections.abc import Iterator
from itertools import accumulate
from operator import truediv
from statistics import median

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.drivers import generators, rated_supply
from scantling.core.model.ship.engine import Engine, EngineKind
from scantling.core.model.ship.mass_elastic import Mass, Spring
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.plausibility import (
    INERTIA_OVER_DIAMETER_TO_THE_FIFTH,
    LONGEST_OVER_DIAMETER,
    LONGEST_SHAFT,
    outside,
    reduction_of,
)
from scantling.core.model.ship.shafting import Role
from scantling.core.model.ship.torsion import SLOW_ENGINE, Torsion
from scantling.core.units import ANGLE, DISTANCE, FREQUENCY, LENGTH, Quantity

# A diesel's running gear, in SI, over the powers of bore D and stroke S that make it alike for engines of any size.
_MASS_OVER_D2_S = 200.0, 40_000.0
_THROW_INERTIA_OVER_D2_S3, _THE_SAME_FOR_A_LONG_STROKE = (200.0, 15_000.0), (400.0, 6000.0)
_THROW_STIFFNESS_OVER_D3 = 3e7, 1e11
_UNLIKE_THROWS = 4.0  # one throw's inertia or stiffness against the median of its fellows
_WHEEL_OVER_THROWS, _WHEEL_OVER_SLOW_THROWS = 30.0, 5.0
_EQUIVALENT_LENGTH_OVER_DIAMETER = 0.1, 1000.0
_PROPELLER_INERTIA_BY_SPEED_SQUARED_OVER_TORQUE = 0.02, 1.0  # with the speed in revolutions a second
_SEA_WATER, _TORQUE_COEFFICIENT = 1025.0, (0.005, 0.5)
_GREATEST_TWIST = 0.7  # radians, in one spring at rated torque
_GREATEST_TWIST_OF_A_GEAR_SHAFT = 0.1
# Kinetic energy at rated speed over rated power, in seconds.
_MOST_OF_A_WHEEL, _MOST_OF_A_SMALL_ENGINES_WHEEL, _OF_A_ROTOR = 1.5, 8.0, (0.01, 15.0)
_MOST_OF_A_GEAR = 0.1, 0.3  # a slow one, and one at engine speed or above, which may carry a clutch
_LEAST_ENGINE_TORQUE = 0.005  # of the rated torque, for the greatest of the torques that stand for a piston engine
# Times the plant's rated torque, and times the coupling's own.
_MOST_OF_A_LIMIT = {"permitted_torque": (3.0, 1.5), "rated_torque": (6.0, 1.0), "greatest_torque": (18.0, 7.0)}
_MOST_OF_A_TABLE = 3.0  # its last torque, over the coupling's rated one
_LEAST_OF_A_SET = 0.5  # the generators' power over the engine's
_MOST_PERMITTED_HEAT = 0.03  # of the rated power
_LEAST_MAINS_FREQUENCY, _MOTOR_OVER_ENGINE = 45.0, (0.01, 5.0)
_OUT_OF_PROPORTION = Message("This is out of proportion to the engine's power and speed.")


def torsional_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    engine = model.engine
    for each, throws in torsion.each_engine(engine):
        yield from _running_gear_doubts(each, torsion, {mass.name: mass for mass in throws})
    yield from _table_doubts(model, torsion)
    yield from _spring_doubts(model, torsion)
    if engine.power and engine.speed and (torsion.is_a_tree or not (torsion.masses or torsion.springs)):
        torque, whole = (each / (math.tau * engine.speed) for each in (engine.power, rated_supply(engine, torsion)))
        yield from _twist_doubts(torsion, torque)
        yield from _propeller_doubts(model, torsion, whole, engine.speed)
        yield from _inertia_doubts(engine, torsion, 2 * engine.power / (math.tau * engine.speed) ** 2)
        yield from _torque_doubts(engine, torsion, torque)
        yield from _limit_doubts(torsion, whole, engine.power)
        yield from _machine_doubts(engine, torsion, engine.power, engine.speed)


def _running_gear_doubts(engine: Engine, torsion: Torsion, throws: dict[str, Mass]) -> Iterator[Doubt]:
    D, S = engine.bore, engine.stroke
    if not (D and S):
        return
    cranks = [spring for spring in torsion.springs if all(name in throws for name in spring.between)]
    sheet = torsion.data_sheet
    of_a_throw = _THE_SAME_FOR_A_LONG_STROKE if S > 2 * D else _THROW_INERTIA_OVER_D2_S3
    keys: list[tuple[Part, str, float, tuple[float, float]]] = [
        (engine, "reciprocating_mass", D**2 * S, _MASS_OVER_D2_S),
        *((sheet, key, D**2 * S, _MASS_OVER_D2_S) for key in ("piston_mass", "rod_mass")),
        (sheet, "throw_inertia", D**2 * S**3, of_a_throw),
        *((mass, "inertia", len(mass.cylinders) * D**2 * S**3, of_a_throw) for mass in throws.values()),
        *((sheet, key, D**3, _THROW_STIFFNESS_OVER_D3) for key in ("throw_stiffness", "flywheel_stiffness")),
        *(
            (each, "flexibility" if each.flexibility else "stiffness", D**3, _THROW_STIFFNESS_OVER_D3)
            for each in cranks
        ),
    ]
    for part, key, scale, ends in keys:
        if (value := getattr(part, key)) and outside((1 / value if key == "flexibility" else value) / scale, ends):
            yield Implausible(part.key(key), Message("This is out of proportion to the engine's bore and stroke."))
    if sheet.flywheel_stiffness and sheet.flywheel_stiffness < (sheet.throw_stiffness or 0) / _UNLIKE_THROWS:
        said = Message("This is out of proportion to {other}.", other=sheet.key("throw_stiffness"))
        yield Implausible(sheet.key("flywheel_stiffness"), said)


def _table_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    """A slip in one row shows against the others."""
    if not torsion.is_a_tree:
        return
    throws = {mass.name: mass for mass in torsion.masses if mass.cylinders}
    for _, of_one in torsion.each_engine(model.engine):
        yield from _unlike_throws(torsion, {mass.name: mass for mass in of_one})
    is_slow = (model.engine.speed or math.inf) <= SLOW_ENGINE
    most = (_WHEEL_OVER_SLOW_THROWS if is_slow else _WHEEL_OVER_THROWS) * sum(m.inertia or 0 for m in throws.values())
    for branch in torsion.mass_elastic.branches().values():
        mass, screw = branch.mass, model.propeller.diameter
        own = (mass.inertia or 0) / (branch.ratio**2 if torsion.referred else 1)
        if mass.propeller and screw and own and outside(own / screw**5, INERTIA_OVER_DIAMETER_TO_THE_FIFTH):
            said = Message("This is out of proportion to the propeller's diameter, {d}.", d=Quantity(screw, LENGTH))
            yield Implausible(mass.key("inertia"), said)
        elif not (mass.propeller or mass.poles) and len(throws) > 3 and own * branch.ratio**2 > most > 0:
            yield Implausible(mass.key("inertia"), Message("This is out of proportion to the crank throws' inertia."))


def _unlike_throws(torsion: Torsion, throws: dict[str, Mass]) -> Iterator[Doubt]:
    cranks = [spring for spring in torsion.springs if throws.keys() >= set(spring.between)]
    for alike in (
        {mass.key("inertia"): (mass.inertia or 0) / len(mass.cylinders) for mass in throws.values()},
        {spring.stiffness_key: spring.stated_stiffness or 0 for spring in cranks},
    ):
        usual = median(alike.values()) if len(alike) > 2 else 0
        for key, value in alike.items():
            if usual and value and outside(value / usual, (1 / _UNLIKE_THROWS, _UNLIKE_THROWS)):
                yield Implausible(key, Message("This is far from the same figure for the other throws."))


def _spring_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    shafts = {shaft.name: shaft for shaft in model.shafts}
    branches = torsion.mass_elastic.branches() if torsion.referred and torsion.is_a_tree else {}
    for spring in torsion.springs:
        shaft = shafts.get(spring.shaft or "", spring)
        if (stiffness := spring.stated_stiffness) and shaft.diameter and shaft.bore < shaft.diameter:
            scale = branches[spring.between[0]].ratio ** 2 if branches else 1
            length = shaft.shear_modulus * shaft.polar_moment * scale / stiffness
            least, most = (each * shaft.diameter for each in _EQUIVALENT_LENGTH_OVER_DIAMETER)
            if spring.shaft and getattr(shaft, "role", None) is not Role.CRANK and not shaft.length:
                most = max(LONGEST_SHAFT, LONGEST_OVER_DIAMETER * shaft.diameter)
            if outside(length, (least, math.inf if torsion.referred and not torsion.gears else most)):
                said = Message(
                    "This is out of proportion to the diameter: it is the stiffness of a shaft {length} long.",
                    length=Quantity(length, DISTANCE),
                )
                yield Implausible(spring.stiffness_key, said)


def _twist_doubts(torsion: Torsion, torque: float) -> Iterator[Doubt]:
    """Of the springs that carry the power to a propeller."""
    sheet, screws = torsion.data_sheet, sum(mass.propeller for mass in torsion.masses)
    twists = {
        sheet.key(name): (torque, getattr(sheet, name)) for name in ("coupling_stiffness", "gear_shaft_stiffness")
    }
    branches = torsion.mass_elastic.branches() if screws else {}
    for spring in (each for path in torsion.power_paths() for each in path) if screws else ():
        ratio = branches[spring.between[0]].ratio
        twists[spring.stiffness_key] = (
            torque / ratio / screws,
            (spring.stated_stiffness or 0) / (ratio**2 if torsion.referred else 1),
        )
    for key, (carried, stiffness) in twists.items():
        most = _GREATEST_TWIST_OF_A_GEAR_SHAFT if key == sheet.key("gear_shaft_stiffness") else _GREATEST_TWIST
        if stiffness and carried / stiffness > most:
            said = Message("The rated torque would twist this by {angle}.", angle=Quantity(carried / stiffness, ANGLE))
            yield Implausible(key, said)


def _propeller_doubts(model: Plant, torsion: Torsion, torque: float, speed: float) -> Iterator[Doubt]:
    """The torque and speed give the propeller's size."""
    screws: list[tuple[Part, float, float]] = []
    if torsion.masses:
        for branch in (each for each in torsion.mass_elastic.branches().values() if each.mass.propeller):
            own = (branch.mass.inertia or 0) / (branch.ratio**2 if torsion.referred else 1)
            screws.append((branch.mass if own else model.propeller, own or model.propeller.inertia or 0, branch.ratio))
    else:
        screws.append((model.propeller, model.propeller.inertia or 0, 1 / reduction_of(model.engine)))
    for part, inertia, ratio in screws:
        scale, diameter = (speed * ratio) ** 2 / (torque / ratio / len(screws)), model.propeller.diameter
        if not diameter and inertia and outside(inertia * scale, _PROPELLER_INERTIA_BY_SPEED_SQUARED_OVER_TORQUE):
            yield Implausible(part.key("inertia"), _OUT_OF_PROPORTION, others=(model.engine.key("power"),))
        elif diameter and outside(coefficient := 1 / (_SEA_WATER * diameter**5 * scale), _TORQUE_COEFFICIENT):
            said = Message(
                "With the propeller's speed and diameter, this gives a torque coefficient KQ of {KQ}.",
                KQ=float(f"{coefficient:.2g}"),
            )
            yield Implausible(model.engine.key("power"), said, others=(model.engine.key("speed"),))
            return


def _inertia_doubts(engine: Engine, torsion: Torsion, unit: float) -> Iterator[Doubt]:
    """`unit` is the inertia that holds one second of the rated power."""
    sheet, meshed = torsion.data_sheet, {name for gear in torsion.gears for name in gear.between}
    wheel = _MOST_OF_A_WHEEL if (engine.cylinder_count or 0) > 3 else _MOST_OF_A_SMALL_ENGINES_WHEEL
    referred = [(sheet.key("flywheel_inertia"), sheet.flywheel_inertia or 0, wheel)]
    if sheet.gear_inertias and reduction_of(engine) != 1:
        speeds = list(accumulate(engine.gearbox.stage_ratios, truediv, initial=1.0))
        for n, inertia in enumerate(sheet.gear_inertias[: 2 * len(speeds) - 2], 1):
            referred.append((sheet.key(f"gear_inertias[{n}]"), inertia * speeds[n // 2] ** 2, _MOST_OF_A_GEAR[n == 1]))
    for branch in torsion.mass_elastic.branches().values() if torsion.masses else ():
        mass = branch.mass
        if not (mass.propeller or mass.cylinders):
            inertia = (mass.inertia or 0) * (1 if torsion.referred else branch.ratio**2)
            is_a_gear = (
                mass.name in meshed
                and not mass.power
                and mass is not torsion.masses[0]
                and _is_behind_a_coupling(torsion, mass)
            )
            referred.append(
                (mass.key("inertia"), inertia, _MOST_OF_A_GEAR[branch.ratio > 0.99] if is_a_gear else wheel)
            )
    is_a_diesel = engine.is_diesel and (not torsion.masses or any(mass.cylinders for mass in torsion.masses))
    for key, value, most in referred:
        if value > most * unit and (is_a_diesel or (engine.kind is EngineKind.ELECTRIC and most < wheel)):
            yield Implausible(key, _OUT_OF_PROPORTION)
    if not engine.has_pistons:
        rotor = {mass.key("inertia"): mass.inertia or 0 for mass in _rotor(torsion)}
        rotor = rotor or {sheet.key("engine_inertia"): sheet.engine_inertia or 0}
        if (torsion.masses or any(rotor.values())) and outside(sum(rotor.values()) / unit, _OF_A_ROTOR):
            yield Implausible(max(rotor, key=rotor.__getitem__), _OUT_OF_PROPORTION, others=tuple(rotor))


def _rotor(torsion: Torsion) -> list[Mass]:
    """The driver's masses, as far as its coupling, gear or line shaft. Listed from aft: all but propellers."""
    if not torsion.masses or torsion.masses[0].propeller:
        return [mass for mass in torsion.masses if not mass.propeller]
    names, branches = {torsion.masses[0].name}, torsion.mass_elastic.branches()
    lines = {id(spring) for line in torsion.shaft_lines() for spring in line[:1]}
    for name, each in branches.items():
        if (
            each.parent in names
            and isinstance(each.link, Spring)
            and not (each.link.is_flexible or id(each.link) in lines)
        ):
            names.add(name)
    return [mass for mass in torsion.masses if mass.name in names]


def _is_behind_a_coupling(torsion: Torsion, mass: Mass) -> bool:
    """Or else it may be lumped with the flywheel."""
    throws = {each.name for each in torsion.masses if each.cylinders}
    return all(throws.isdisjoint(each.between) for each in torsion.springs if mass.name in each.between)


def _limit_doubts(torsion: Torsion, torque: float, power: float) -> Iterator[Doubt]:
    branches = torsion.mass_elastic.branches() if torsion.masses else {}
    for spring in torsion.springs:
        carried = torque / min(branches[spring.between[0]].ratio, 1)
        tables = (spring.by_torque, *(each.by_torque for each in spring.variants))
        for row in (rows[-1] for rows in tables if rows):
            if (row.torque or 0) > _MOST_OF_A_TABLE * (
                spring.rated_torque or _MOST_OF_A_LIMIT["rated_torque"][0] * carried
            ):
                yield Implausible(row.key("torque"), _OUT_OF_PROPORTION)
        bounds = {key: most * carried for key, (most, _) in _MOST_OF_A_LIMIT.items()}
        for key, bound in {**bounds, "permitted_heat": _MOST_PERMITTED_HEAT * power}.items():
            value, rated = getattr(spring, key) or 0, spring.rated_torque or math.inf
            if value > bound:
                yield Implausible(spring.key(key), _OUT_OF_PROPORTION, side="high")
            elif key in bounds and value > _MOST_OF_A_LIMIT[key][1] * rated:
                said = Message("This is out of proportion to {other}.", other=spring.key("rated_torque"))
                yield Implausible(spring.key(key), said, side="high")


def _machine_doubts(engine: Engine, torsion: Torsion, power: float, speed: float) -> Iterator[Doubt]:
    """Too few poles, as when their pairs are counted, lessen the swing in electrical degrees."""
    branches = torsion.mass_elastic.branches() if torsion.masses else {}
    is_on_the_line = speed <= SLOW_ENGINE and torsion.has_a_propeller  # so it has a converter
    for mass in generators(engine, torsion):
        frequency = (mass.poles or 0) / 2 * branches[mass.name].ratio * speed
        if frequency < _LEAST_MAINS_FREQUENCY and not is_on_the_line:
            said = Message("At rated speed so many poles give only {f}.", f=Quantity(frequency, FREQUENCY))
            yield Implausible(mass.key("poles"), said)
    rotors = generators(engine, torsion)
    is_a_set = rotors and all(each.power for each in rotors) and not torsion.has_a_propeller
    if is_a_set and sum(mass.power or 0 for mass in torsion.masses) < _LEAST_OF_A_SET * power:
        yield Implausible(rotors[0].key("power"), _OUT_OF_PROPORTION)
    for mass in torsion.masses:
        if (mass.poles or mass.supplies) and mass.inertia == 0:
            yield Implausible(mass.key("inertia"), _OUT_OF_PROPORTION)
        if mass.supplies and outside(mass.supplies / power, _MOTOR_OVER_ENGINE):
            yield Implausible(mass.key("supplies"), _OUT_OF_PROPORTION)


def _torque_doubts(engine: Engine, torsion: Torsion, torque: float) -> Iterator[Doubt]:
    branches = torsion.mass_elastic.branches() if torsion.masses else {}
    screws = {name for name, each in branches.items() if each.mass.propeller} or {"propeller"}
    stated = [each for each in torsion.excitations if each.at not in screws]
    has_cylinders = any(mass.cylinders for mass in torsion.masses) if torsion.masses else engine.is_diesel
    if stated and (engine.is_diesel or engine.is_steam) and not has_cylinders:
        greatest = max(stated, key=lambda each: each.amplitude)
        if greatest.amplitude < _LEAST_ENGINE_TORQUE * torque:
            yield Implausible(greatest.key("amplitude"), _OUT_OF_PROPORTION, side="low")
