"""Warnings about values that are each legal, but out of proportion to one another.

The bounds are wide estimates of our own, but for the steam engine's greatest mean pressure. Any of the values
compared may be the wrong one, so the findings that rest on them stay open until the model confirms the key.
"""

import math
from collections.abc import Iterator
from statistics import median

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.engine import Cycle, Engine, EngineKind
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Propeller, Role
from scantling.core.model.ship.survey import Survey
from scantling.core.model.ship.torsion import Torsion
from scantling.core.units import DISTANCE, FREQUENCY, LENGTH, PRESSURE, SPEED, VELOCITY, Quantity

_ATMOSPHERE = 101_325.0
_DIESEL_MEAN_PRESSURE = 3.1e5, 35e5
_PISTON_SPEED = 0.5, 20.0
_STROKE_OVER_BORE = 0.25, 6.0
_SHAFT_STRESS = 0.3e6, 400e6
_PROPELLER_OVER_SHAFT = 3.0, 40.0
_PITCH_OVER_DIAMETER = 0.3, 2.5
_MASS_OVER_DIAMETER_CUBED = 15.0, 400.0
_INERTIA_OVER_DIAMETER_TO_THE_FIFTH = 0.8, 25.0
_GYRATION_OVER_RADIUS = 0.25, 0.75
_LEAST_READ = {"speed": Quantity(10 / 60, SPEED), "frequency": Quantity(0.5, FREQUENCY)}
_GREATEST_TIP_SPEED = 75.0
# A diesel's running gear, in SI, over the powers of bore D and stroke S that make it alike for engines of any size.
_MASS_OVER_D2_S = 200.0, 40_000.0
_THROW_INERTIA_OVER_D2_S3 = 50.0, 30_000.0
_THROW_STIFFNESS_OVER_D3 = 3e7, 1e11
_UNLIKE_THROWS = 4.0  # one throw's inertia or stiffness against the median of its fellows
_WHEEL_OVER_THROWS, _WHEEL_OVER_SLOW_THROWS, _SLOW_ENGINE = 30.0, 5.0, 300 / 60
_LONGEST_SHAFT, _LONGEST_OVER_DIAMETER = 25.0, 120.0
_EQUIVALENT_LENGTH_OVER_DIAMETER = 0.1, 1000.0


def proportion_doubts(model: Plant, torsion: Torsion, survey: Survey) -> Iterator[Doubt]:
    yield from _power_doubts(model.engine)
    yield from _stroke_doubts(model.engine)
    yield from _shaft_doubts(model)
    yield from _propeller_doubts(model.propeller)
    yield from _tip_speed_doubts(model, torsion)
    yield from _running_gear_doubts(model.engine, torsion)
    yield from _table_doubts(model, torsion)
    yield from _spring_doubts(model, torsion)
    yield from _survey_doubts(survey)


def _outside(value: float, ends: tuple[float, float]) -> bool:
    return not ends[0] <= value <= ends[1]


def _reduction(engine: Engine) -> float:
    return engine.gearbox.reduction if engine.gearbox.ratio or engine.gearbox.teeth else 1.0


def _power_doubts(engine: Engine) -> Iterator[Doubt]:
    if not (engine.power and engine.speed and engine.stroke):
        return
    if engine.kind is EngineKind.STEAM and engine.bores:
        # Double acting, and referred to the low-pressure cylinders.
        high, low = (
            sum(b * b for b in engine.bores if math.isclose(b, end(engine.bores), rel_tol=0.01)) for end in (min, max)
        )
        swept = 2 * math.pi / 4 * low * engine.stroke * engine.speed
        # Hyperbolic expansion into a vacuum, with steam admitted for the whole high-pressure stroke.
        ratio = max(low / high, 1)
        absolute = (engine.boiler_pressure or 20e5) + _ATMOSPHERE
        ideal = absolute * (1 + math.log(ratio)) / ratio
        ends = (0.1 if engine.boiler_pressure else 0.02) * ideal, ideal
    elif engine.kind is EngineKind.DIESEL and engine.bore and engine.cylinder_count:
        revolutions = (engine.cycle or Cycle.TWO_STROKE).revolutions
        swept = engine.cylinder_count * math.pi / 4 * engine.bore**2 * engine.stroke * engine.speed / revolutions
        ends = _DIESEL_MEAN_PRESSURE[0] / (1 if engine.cycle else 2), _DIESEL_MEAN_PRESSURE[1]
    else:
        return
    if _outside(engine.power / swept, ends):
        said = Message(
            "With this bore, stroke and speed, the power means a mean effective pressure of {pressure}, "
            "where {least} to {most} is to be expected.",
            pressure=Quantity(engine.power / swept, PRESSURE),
            least=Quantity(ends[0], PRESSURE),
            most=Quantity(ends[1], PRESSURE),
        )
        others = ("speed", "stroke", "bore", "bores", "boiler_pressure")
        yield Implausible(engine.key("power"), said, others=tuple(map(engine.key, others)))


def _stroke_doubts(engine: Engine) -> Iterator[Doubt]:
    if not engine.stroke:
        return
    if engine.speed and _outside(mean := 2 * engine.stroke * engine.speed, _PISTON_SPEED):
        said = Message("The stroke and speed give an unusual mean piston speed, {v}.", v=Quantity(mean, VELOCITY))
        yield Implausible(engine.key("stroke"), said, others=(engine.key("speed"),))
    bores = {"bore": engine.bore} | {f"bores[{n}]": bore for n, bore in enumerate(engine.bores, 1)}
    for key, bore in bores.items():
        if bore and _outside(engine.stroke / bore, _STROKE_OVER_BORE):
            said = Message("This is out of proportion to the stroke, {stroke}.", stroke=Quantity(engine.stroke, LENGTH))
            yield Implausible(engine.key(key), said, others=(engine.key("stroke"),))


def _shaft_doubts(model: Plant) -> Iterator[Doubt]:
    engine, screw = model.engine, model.propeller.diameter
    reduction = _reduction(engine)
    rated = None if any(_power_doubts(engine)) else engine.power  # one wrong power is not every shaft's fault
    for shaft in model.shafts:
        if not shaft.diameter or shaft.bore >= shaft.diameter:
            continue
        if (power := shaft.power or rated) and engine.speed:
            torque = power / (2 * math.pi * engine.speed) * (1 if shaft.role is Role.CRANK else reduction)
            stress = 16 * torque / (math.pi * shaft.diameter**3 * (1 - (shaft.bore / shaft.diameter) ** 4))
            if _outside(stress, _SHAFT_STRESS):
                said = Message(
                    "The power and speed are out of proportion to this shaft: they give a shear stress of {stress}.",
                    stress=Quantity(stress, PRESSURE),
                )
                yield (Implausible if stress < _SHAFT_STRESS[0] else Doubt)(shaft.key("diameter"), said)
        if (shaft.length or 0) > max(_LONGEST_SHAFT, _LONGEST_OVER_DIAMETER * shaft.diameter):
            said = Message("This is out of proportion to its shaft, of {d}.", d=Quantity(shaft.diameter, LENGTH))
            yield Implausible(shaft.key("length"), said)
        if screw and shaft.role is Role.PROPELLER and _outside(screw / shaft.diameter, _PROPELLER_OVER_SHAFT):
            said = Message("This is out of proportion to its shaft, of {d}.", d=Quantity(shaft.diameter, LENGTH))
            others = (shaft.key("diameter"),) if screw < _PROPELLER_OVER_SHAFT[0] * shaft.diameter else ()
            yield Implausible(model.propeller.key("diameter"), said, others=others)


def _propeller_doubts(propeller: Propeller) -> Iterator[Doubt]:
    diameter = propeller.diameter
    if not diameter:
        return
    said = Message("This is out of proportion to the propeller's diameter, {d}.", d=Quantity(diameter, LENGTH))
    odd = [
        key
        for key, power, ends in (
            ("pitch", 1, _PITCH_OVER_DIAMETER),
            ("mass", 3, _MASS_OVER_DIAMETER_CUBED),
            ("inertia", 5, _INERTIA_OVER_DIAMETER_TO_THE_FIFTH),
        )
        if (value := getattr(propeller, key)) and _outside(value / diameter**power, ends)
    ]
    yield from (Implausible(propeller.key(key), said) for key in odd)
    if propeller.mass and propeller.inertia and not odd:
        gyration = math.sqrt(propeller.inertia / propeller.mass)
        if _outside(gyration / (diameter / 2), _GYRATION_OVER_RADIUS):
            said = Message(
                "With the mass, this gives an unusual radius of gyration, {k}. GD² is four times the inertia.",
                k=Quantity(gyration, LENGTH),
            )
            yield Implausible(propeller.key("inertia"), said)


def _tip_speed_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    engine, diameter = model.engine, model.propeller.diameter
    if not (engine.speed and diameter) or (torsion.gears and _reduction(engine) == 1):
        return
    if (tip := math.pi * diameter * engine.speed / _reduction(engine)) > _GREATEST_TIP_SPEED:
        said = Message(
            "The blade tips would run at {v}. Check the speed and any gear ratio.", v=Quantity(tip, VELOCITY)
        )
        yield Implausible(model.propeller.key("diameter"), said, others=(engine.key("speed"),))


def _running_gear_doubts(engine: Engine, torsion: Torsion) -> Iterator[Doubt]:
    D, S = engine.bore, engine.stroke
    if not (D and S):
        return
    throws = {mass.name: mass for mass in torsion.masses if mass.cylinders}
    cranks = [spring for spring in torsion.springs if all(name in throws for name in spring.between)]
    sheet = torsion.data_sheet
    masses = [(engine, "reciprocating_mass"), (sheet, "piston_mass"), (sheet, "rod_mass")]
    inertias = [(sheet, "throw_inertia"), *((mass, "inertia") for mass in throws.values())]
    stiffnesses = [(sheet, "throw_stiffness"), *((spring, "stiffness") for spring in cranks)]
    for keys, scale, ends in (
        (masses, D**2 * S, _MASS_OVER_D2_S),
        (inertias, D**2 * S**3, _THROW_INERTIA_OVER_D2_S3),
        (stiffnesses, D**3, _THROW_STIFFNESS_OVER_D3),
    ):
        for part, key in keys:
            if (value := getattr(part, key)) and _outside(value / scale, ends):
                yield Implausible(part.key(key), Message("This is out of proportion to the engine's bore and stroke."))


def _table_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    """A slip in one row shows against the others."""
    if not torsion.is_a_tree:
        return
    throws = {mass.name: mass for mass in torsion.masses if mass.cylinders}
    cranks = [spring for spring in torsion.springs if throws.keys() >= set(spring.between)]
    for alike in (
        {mass.key("inertia"): (mass.inertia or 0) / len(mass.cylinders) for mass in throws.values()},
        {spring.stiffness_key: spring.stated_stiffness or 0 for spring in cranks},
    ):
        usual = median(alike.values()) if len(alike) > 2 else 0
        for key, value in alike.items():
            if usual and value and _outside(value / usual, (1 / _UNLIKE_THROWS, _UNLIKE_THROWS)):
                yield Implausible(key, Message("This is far from the same figure for the other throws."))
    is_slow = (model.engine.speed or math.inf) <= _SLOW_ENGINE
    most = (_WHEEL_OVER_SLOW_THROWS if is_slow else _WHEEL_OVER_THROWS) * sum(m.inertia or 0 for m in throws.values())
    for branch in torsion.mass_elastic.branches().values():
        mass, screw = branch.mass, model.propeller.diameter
        own = (mass.inertia or 0) / (branch.ratio**2 if torsion.referred else 1)
        if mass.propeller and screw and own and _outside(own / screw**5, _INERTIA_OVER_DIAMETER_TO_THE_FIFTH):
            said = Message("This is out of proportion to the propeller's diameter, {d}.", d=Quantity(screw, LENGTH))
            yield Implausible(mass.key("inertia"), said)
        elif not mass.propeller and len(throws) > 3 and own * branch.ratio**2 > most > 0:
            yield Implausible(mass.key("inertia"), Message("This is out of proportion to the crank throws' inertia."))


def _spring_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    shafts = {shaft.name: shaft for shaft in model.shafts}
    least, most = _EQUIVALENT_LENGTH_OVER_DIAMETER
    if torsion.referred:
        most = math.inf  # a slow shaft's stiffness is then divided by the square of the ratio
    for spring in torsion.springs:
        shaft = shafts.get(spring.shaft or "", spring)
        if (stiffness := spring.stated_stiffness) and shaft.diameter and shaft.bore < shaft.diameter:
            length = shaft.shear_modulus * shaft.polar_moment / stiffness
            if _outside(length / shaft.diameter, (least, most)):
                said = Message(
                    "This is out of proportion to the diameter: it is the stiffness of a shaft {length} long.",
                    length=Quantity(length, DISTANCE),
                )
                yield Implausible(spring.stiffness_key, said)


def _survey_doubts(survey: Survey) -> Iterator[Doubt]:
    for column, least in _LEAST_READ.items():
        if rows := [each.row for each in survey.measured if 0 < (getattr(each, column) or 0) < least.value]:
            said = Message(
                "Readings below {least}: {count}, from row {row}. Check the unit, and any thousands point.",
                least=least,
                count=len(rows),
                row=rows[0],
            )
            yield Implausible(survey.key("readings"), said, others=(survey.key("by_point"),))
