"""Warnings about values that are each legal, but out of proportion to one another.

The bounds are wide estimates of our own, but for the steam engine's greatest mean pressure. Any of the values
compared may be the wrong one, so the findings that rest on them stay open until the model confirms the key.
"""

import math
from collections.abc import Iterator

from attrs import evolve

from scantling.core.keys.doubts import Contradiction, Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.engine import Cycle, Engine, EngineKind
from scantling.core.model.ship.lines import on_line_of
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Propeller, Role, Shaft, Steel
from scantling.core.model.ship.survey import Survey
from scantling.core.model.ship.survey_units import unit_doubts
from scantling.core.model.ship.torsion import Torsion
from scantling.core.units import DENSITY, LENGTH, PRESSURE, SPEED, VELOCITY, Quantity

_ATMOSPHERE = 101_325.0
_DIESEL_MEAN_PRESSURE, _MOST_OF_A_TWO_STROKE = (3.1e5, 35e5), 26e5
_PISTON_SPEED = 0.5, 20.0
_STROKE_OVER_BORE = 0.33, 6.0
_SHAFT_STRESS = 0.3e6, 400e6
_SHORTEST_TAIL, _MOST_OF_A_FLANGE = 4.0, {"fillet_radius": 0.3, "flange_thickness": 1.0}  # in diameters of the shaft
_STOUTEST_SECTION = 5.0  # over the thinnest: more than a flange or a thrust collar
_LEAST_BOILER_PRESSURE = {2: 1.5e5, 3: 5e5}  # by stages of expansion
_PROPELLER_OVER_SHAFT = 3.0, 40.0
_PITCH_OVER_DIAMETER = 0.3, 2.5
_MASS_OVER_DIAMETER_CUBED = 15.0, 400.0
INERTIA_OVER_DIAMETER_TO_THE_FIFTH = 0.8, 25.0
_GYRATION_OVER_RADIUS = 0.25, 0.75
_GREATEST_TIP_SPEED, _CROSSHEAD_SPEED = 75.0, 250 / 60
_FASTEST_SHAFT, _GEARED_SPEED, _GEARED_POWER = 6000 / 60, 1800 / 60, 100e3
# For steel; and the least for any metal of which shafts are made.
_MODULI = {"shear_modulus": ((70e9, 90e9), 25e9), "elastic_modulus": ((180e9, 225e9), 65e9)}
# For the metals that resist corrosion. Strengths are specified minima, so only the greatest is bounded.
_STAINLESS = {name: ends for name, (ends, _) in _MODULI.items()} | {"density": (7500.0, 8200.0)}
_OF_A_METAL = {
    Steel.AUSTENITIC_STAINLESS: (_STAINLESS, 900e6),
    Steel.DUPLEX_STAINLESS: (_STAINLESS, 1000e6),
    Steel.PRECIPITATION_HARDENED_STAINLESS: (_STAINLESS, 1450e6),
    Steel.BRONZE: ({"shear_modulus": (33e9, 55e9), "elastic_modulus": (90e9, 145e9), "density": (7300, 9000)}, 900e6),
    Steel.MONEL: ({"shear_modulus": (60e9, 72e9), "elastic_modulus": (160e9, 190e9), "density": (8300, 9000)}, 1250e6),
}
_UNLIKE_STEEL = Steel.BRONZE, Steel.MONEL, Steel.OTHER
LONGEST_SHAFT, LONGEST_OVER_DIAMETER = 25.0, 120.0


def proportion_doubts(model: Plant, torsion: Torsion, survey: Survey) -> Iterator[Doubt]:
    yield from _power_doubts(model.engine)
    yield from _boiler_doubts(model.engine)
    yield from _stroke_doubts(model.engine)
    for other in torsion.other_engines:
        yield from (*_power_doubts(evolve(other, kind=EngineKind.DIESEL)), *_stroke_doubts(other))
    yield from _shaft_doubts(model)
    yield from _propeller_doubts(model.propeller)
    yield from _tip_speed_doubts(model, torsion)
    yield from _gearing_doubts(model, torsion)
    yield from _modulus_doubts(model, torsion)
    for shaft in model.shafts:
        yield from (*_metal_doubts(shaft), *_default_doubts(shaft))
    yield from unit_doubts(survey, model.engine)


def outside(value: float, ends: tuple[float, float]) -> bool:
    return not ends[0] <= value <= ends[1]


def reduction_of(engine: Engine) -> float:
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
        most = _MOST_OF_A_TWO_STROKE if engine.cycle is Cycle.TWO_STROKE else _DIESEL_MEAN_PRESSURE[1]
        ends = _DIESEL_MEAN_PRESSURE[0] / (1 if engine.cycle else 2), most
    else:
        return
    if outside(engine.power / swept, ends):
        said = Message(
            "With this bore, stroke and speed, the power means a mean effective pressure of {pressure}, "
            "where {least} to {most} is to be expected.",
            pressure=Quantity(engine.power / swept, PRESSURE),
            least=Quantity(ends[0], PRESSURE),
            most=Quantity(ends[1], PRESSURE),
        )
        others = ("speed", "stroke", "bore", "bores", "boiler_pressure")
        yield Implausible(engine.key("power"), said, others=tuple(map(engine.key, others)))


def _boiler_doubts(engine: Engine) -> Iterator[Doubt]:
    stages = engine.stages or len(set(engine.bores))
    if (engine.boiler_pressure or math.inf) < _LEAST_BOILER_PRESSURE.get(min(stages, 3), 0):
        said = Message("This is too low for {n} stages of expansion.", n=stages)
        yield Implausible(engine.key("boiler_pressure"), said, side="low")


def _stroke_doubts(engine: Engine) -> Iterator[Doubt]:
    if not engine.stroke:
        return
    if engine.speed and outside(mean := 2 * engine.stroke * engine.speed, _PISTON_SPEED):
        said = Message("The stroke and speed give an unusual mean piston speed, {v}.", v=Quantity(mean, VELOCITY))
        yield Implausible(engine.key("stroke"), said, others=(engine.key("speed"),))
    bores = {"bore": engine.bore} | {f"bores[{n}]": bore for n, bore in enumerate(engine.bores, 1)}
    for key, bore in bores.items():
        if bore and outside(engine.stroke / bore, _STROKE_OVER_BORE):
            said = Message("This is out of proportion to the stroke, {stroke}.", stroke=Quantity(engine.stroke, LENGTH))
            yield Implausible(engine.key(key), said, others=(engine.key("stroke"),))


def _shaft_doubts(model: Plant) -> Iterator[Doubt]:
    engine, screw = model.engine, model.propeller.diameter
    reduction = reduction_of(engine)
    rated = None if any(_power_doubts(engine)) else engine.power  # one wrong power is not every shaft's fault
    for shaft in model.shafts:
        if not shaft.diameter or shaft.bore >= shaft.diameter:
            continue
        if (power := shaft.power or rated) and engine.speed:
            torque = power / (2 * math.pi * engine.speed) * (1 if shaft.role is Role.CRANK else reduction)
            stress = 16 * torque / (math.pi * shaft.diameter**3 * (1 - (shaft.bore / shaft.diameter) ** 4))
            if outside(stress, _SHAFT_STRESS):
                said = Message(
                    "The power and speed are out of proportion to this shaft: they give a shear stress of {stress}.",
                    stress=Quantity(stress, PRESSURE),
                )
                yield Implausible(shaft.key("diameter"), said)
        said = Message("This is out of proportion to its shaft, of {d}.", d=Quantity(shaft.diameter, LENGTH))
        tails = sum(each.length or math.inf for each in on_line_of(model, shaft) if each.role is Role.PROPELLER)
        is_short = shaft.role is Role.PROPELLER and tails < _SHORTEST_TAIL * shaft.diameter
        if is_short or (shaft.length or 0) > max(LONGEST_SHAFT, LONGEST_OVER_DIAMETER * shaft.diameter):
            yield Implausible(shaft.key("length"), said)
        for section in shaft.sections:
            for name in ("diameter", "forward_diameter"):
                size = section.ends[0].diameter if name == "diameter" else section.forward_diameter
                if (size or 0) > _STOUTEST_SECTION * shaft.diameter:
                    yield Implausible(section.key(name), said)
        for key, most in _MOST_OF_A_FLANGE.items():
            if (getattr(shaft.coupling, key) or 0) > most * shaft.diameter:
                yield Implausible(shaft.coupling.key(key), said, side="high")
        if screw and shaft.role is Role.PROPELLER and outside(screw / shaft.diameter, _PROPELLER_OVER_SHAFT):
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
            ("inertia", 5, INERTIA_OVER_DIAMETER_TO_THE_FIFTH),
        )
        if (value := getattr(propeller, key)) and outside(value / diameter**power, ends)
    ]
    yield from (Implausible(propeller.key(key), said) for key in odd)
    if propeller.mass and propeller.inertia and not odd:
        gyration = math.sqrt(propeller.inertia / propeller.mass)
        if outside(gyration / (diameter / 2), _GYRATION_OVER_RADIUS):
            said = Message(
                "With the mass, this gives an unusual radius of gyration, {k}. GD² is four times the inertia.",
                k=Quantity(gyration, LENGTH),
            )
            yield Implausible(propeller.key("inertia"), said)


def _tip_speed_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    engine, diameter = model.engine, model.propeller.diameter
    if not (engine.speed and diameter) or (torsion.gears and reduction_of(engine) == 1):
        return
    if (tip := math.pi * diameter * engine.speed / reduction_of(engine)) > _GREATEST_TIP_SPEED:
        said = Message(
            "The blade tips would run at {v}. Check the speed and any gear ratio.", v=Quantity(tip, VELOCITY)
        )
        yield Implausible(model.propeller.key("diameter"), said, others=(engine.key("speed"),))


def _gearing_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    """A faster shaft needs a smaller diameter, and a model may have no propeller to show the slip."""
    engine, gearbox = model.engine, model.engine.gearbox
    if torsion.gears or not (engine.speed and any(shaft.role is Role.PROPELLER for shaft in model.shafts)):
        return
    if (
        engine.highly_elastic_coupling
        and not (torsion.described or gearbox.described)
        and engine.speed < _CROSSHEAD_SPEED
    ):
        said = Message("So slow an engine seldom drives its propeller through a highly elastic coupling.")
        yield Implausible(engine.key("highly_elastic_coupling"), said)
    speed = Quantity(engine.speed / reduction_of(engine), SPEED)
    if reduction_of(engine) < 1 or speed.value > _FASTEST_SHAFT:
        said = Message(
            "The propeller would turn at {speed}. A ratio is the engine's speed over the propeller's.", speed=speed
        )
        if gearbox.ratio and gearbox.ratio < 1:
            yield Implausible(gearbox.key("ratio"), said)
        else:
            yield Implausible(engine.key("speed"), said)
    elif (
        engine.is_diesel
        and not gearbox.described
        and speed.value >= _GEARED_SPEED
        and (engine.power or 0) >= _GEARED_POWER
    ):
        said = Message(
            "Such an engine seldom drives its propeller directly. Give engine.gearbox.ratio, even if it is 1."
        )
        yield Implausible(engine.key("speed"), said)


def _modulus_doubts(model: Plant, torsion: Torsion) -> Iterator[Doubt]:
    for part in (*model.shafts, *torsion.springs):
        steel = getattr(part, "steel", None)
        for key in sorted(part.stated_keys & _MODULI.keys()) if steel not in (Steel.OTHER, *_OF_A_METAL) else ():
            of_steel, of_metal = _MODULI[key]
            if outside(getattr(part, key), of_steel if steel else (of_metal, math.inf)):
                yield Implausible(part.key(key), Message("No steel has this modulus."))


def _metal_doubts(shaft: Shaft) -> Iterator[Doubt]:
    if shaft.steel is None or shaft.steel not in _OF_A_METAL:
        return
    ranges, strongest = _OF_A_METAL[shaft.steel]
    for name in sorted(shaft.stated_keys & ranges.keys()):
        if outside(getattr(shaft, name), ranges[name]):
            least, most = (Quantity(end, DENSITY if name == "density" else PRESSURE) for end in ranges[name])
            said = Message("For this metal, {least} to {most} is to be expected.", least=least, most=most)
            yield Implausible(shaft.key(name), said)
    if (shaft.tensile_strength or 0) > strongest:
        said = Message("For this metal, at most {most} is to be expected.", most=Quantity(strongest, PRESSURE))
        yield Implausible(shaft.key("tensile_strength"), said, side="high")


def _default_doubts(shaft: Shaft) -> Iterator[Doubt]:
    """No confirming makes bronze as stiff as steel. A rule that reads none of these keys is unaffected."""
    names = [name for name in (*_MODULI, "density") if name not in shaft.stated_keys]
    if shaft.steel in _UNLIKE_STEEL and names:
        said = Message(
            "The shaft is not of steel, but the defaults are steel's. For any vibration, give {keys}.",
            keys=", ".join(names),
        )
        yield Contradiction(shaft.key(names[0]), said, others=tuple(map(shaft.key, names[1:])))
