"""What an operating condition leaves unsaid, or says beyond its drivers' power. The bounds are our own."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from attrs import evolve

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.load_curves import curve_of
from scantling.core.analysis.torsion.power_flow import absorbed_power, demand, flow
from scantling.core.analysis.torsion.speeds import searched_range, state, top_share, top_speed
from scantling.core.keys.doubts import Bound, Doubt, Implausible
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.reads import raise_doubt, unrecorded
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Condition, Pitch
from scantling.core.model.ship.shafting import Role
from scantling.core.units import PERCENTAGE, POWER, SPEED, Quantity

_AGREES, _OVERLOAD = 1.1, 1.21
_SLOWEST = 0.15  # of rated speed, for a condition's top one. Less may be the propeller's speed, typed for the driver's.
_MOST_AT_ZERO_PITCH, _LEAST_AT_FULL_PITCH = 0.4, 0.5  # of the torque that the propeller gets with the take-offs idle


@once_per_model
def raise_condition_doubts(model: Model) -> None:
    """Whatever uses a mean torque or the response rests on these."""
    condition = state(model).condition
    if condition is None or not (model.engine.power and model.engine.speed):
        return
    with unrecorded():
        found = [*_of_the_demand(model, condition), *_of_the_pitch(model, condition), *_of_the_shafts(model)]
        found += _of_the_water(model, condition) if condition.pitch is Pitch.ZERO else ()
    raise_doubt(*found)


def _of_the_demand(model: Model, condition: Condition) -> Iterator[Doubt | Bound]:
    import numpy as np

    top = top_speed(model.engine)
    shares = np.linspace(min(searched_range(model.engine)[0], top), top) / model.engine.need("speed")
    asked = demand(model).asked(shares)
    if asked.max() > _OVERLOAD and not state(model).on_its_curve:
        text = Message("The loads take {share} of the drivers' rated torque.", share=Quantity(asked.max(), PERCENTAGE))
        loads = (mass.key("power") for mass in model.torsion.masses if mass.power)
        own = [condition.key(name) for name in ("combinator", "power") if getattr(condition, name)]
        yield Implausible(next(chain(own, loads), condition.key("power")), text)
    if shares[-1] < _SLOWEST:
        text = Message("This is {share} of the driver's rated speed.", share=Quantity(shares[-1], PERCENTAGE))
        yield Implausible(condition.key("highest_speed"), text)
    changed = {each.key for each in condition.values}
    rising = [
        each
        for each in model.torsion.excitations
        if each.speed_exponent
        and changed.isdisjoint([model.torsion.key("excitations"), *map(each.key, ("amplitude", "speed_exponent"))])
    ]
    if rising and (asked > _AGREES * shares**2).any():
        text = Message(
            "This torque is stated for the propeller curve, but a condition loads the plant more. Set it there."
        )
        yield Implausible(rising[0].key("speed_exponent"), text)


def _of_the_pitch(model: Model, condition: Condition) -> Iterator[Doubt | Bound]:
    running = state(model)
    absorbed = sum(absorbed_power(model, mass) for mass in layout(model).table.masses if mass.propeller)
    if not running.full_power or condition.combinator:
        return
    share, key = absorbed / running.propeller_load / running.full_power, condition.key("power")
    if condition.pitch is Pitch.ZERO and share > _MOST_AT_ZERO_PITCH:
        yield Implausible(key, Message("No propeller absorbs so much at zero pitch."))
    elif not model.propeller.controllable_pitch and condition.power and share < _LEAST_AT_FULL_PITCH:
        yield Implausible(key, Message("A propeller of fixed pitch absorbs far more at this speed."))
    elif running.is_reduced and not (model.propeller.controllable_pitch or condition.power or _agrees(share)):
        top = top_share(model.engine)
        at_top = top * float(curve_of(model, None)(top))
        text = Message(
            "At {speed} the propellers, whose pitch is fixed, take {full}, but they get {power}. "
            "Check this condition's highest_speed, or give its power.",
            speed=Quantity(top_speed(model.engine), SPEED),
            full=Quantity(running.full_power * at_top, POWER),
            power=Quantity(absorbed * at_top, POWER),
        )
        yield Bound(key, text, {model.torsion.key("state"): evolve(running, on_its_curve=True)}, always_told=True)


def _of_the_shafts(model: Model) -> Iterator[Doubt]:
    """A shaft's own power is what its rule diameter is for."""
    rated = {shaft.name: shaft for shaft in model.shafts if shaft.power and shaft.role is not Role.CRANK}
    top = top_share(model.engine)
    for spring in (each for each in layout(model).table.springs if each.shaft in rated):
        shaft = rated[spring.shaft or ""]
        with suppress(MissingData):
            if (carried := float(flow(model, spring).power(top))) > _AGREES * shaft.need("power"):
                text = Message(
                    "A condition gives this shaft the torque of {power}. If the propeller takes less, state its power.",
                    power=Quantity(carried, POWER),
                )
                yield Implausible(shaft.key("power"), text)


def _agrees(share: float) -> bool:
    return 1 / _AGREES <= share <= _AGREES


def _of_the_water(model: Model, condition: Condition) -> Iterator[Bound]:
    """Blades that lie in their own plane carry little water round with them."""
    propeller, screws = model.propeller, [mass for mass in layout(model).table.masses if mass.propeller]
    keys = [propeller.key("entrained_water"), propeller.key("inertia"), *(mass.key("inertia") for mass in screws)]
    if not propeller.entrained_water or any(each.key.casefold() in map(str.casefold, keys) for each in condition.set):
        return
    wet = {mass.key("inertia"): mass.inertia for mass in screws if mass.inertia}
    dry = {key: inertia / (1 + propeller.entrained_water) for key, inertia in wet.items()}
    text = Message(
        "At zero pitch the propeller carries less water, and may carry none. Set {key} in that condition.",
        key=next(iter(wet), keys[0]),
    )
    yield Bound(condition.key("pitch"), text, {**dry, keys[0]: 0.0})
