"""Inputs of the forced response that only its modes show to be flattering. The bounds are our own."""

import math
from collections.abc import Iterator

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion import estimates
from scantling.core.analysis.torsion.condition_doubts import raise_condition_doubts
from scantling.core.analysis.torsion.criticals import may_resonate, natural_frequencies
from scantling.core.analysis.torsion.elements import RESOLVED_SPAN
from scantling.core.analysis.torsion.engines import diesels
from scantling.core.analysis.torsion.excitation import BLADE_TORQUES, LEAST_OF_USUAL_BLADE_TORQUE, excitation
from scantling.core.analysis.torsion.power_flow import propeller_torque
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.system import Station, system
from scantling.core.keys.doubts import Bound, Doubt, Implausible
from scantling.core.keys.reads import raise_doubt, unrecorded
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.damping_doubts import DAMPER, LEAST_MAGNIFIER, greatest_loss_factors
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.model.ship.torsion import LARGEST_SMALL_BORE, SLOW_ENGINE
from scantling.core.units import SPEED, Quantity

_USUAL_ARCHER, _MOST_ARCHER = 35, 45  # the top of the range in use, and what is beyond belief
_USUAL_MAGNIFIER = 8  # of a propeller: about a twentieth of critical damping is customary
_SLOWEST_CRITICAL = 0.2  # of rated speed
_HIGHEST_ORDER = 16
_VISCOUS_ALLOWANCE = 2  # a viscous damping is often fitted to another frequency than the first mode's
_LEAST_OF_ESTIMATED_DAMPING = 0.1  # in a large engine; for a slow one that is a magnifier of about 60


@once_per_model
def raise_doubts(model: Model) -> None:
    """Whatever uses the response rests on these."""
    excitation(model)
    raise_condition_doubts(model)
    with unrecorded():
        found = [*_of_propellers(model), *_of_viscous_springs(model), *_of_orders(model), *_of_blades(model)]
        found += [*_of_throws(model), *_of_elements(model)]
    raise_doubt(*found)


def _of_propellers(model: Model) -> Iterator[Doubt | Bound]:
    if not model.engine.power:
        return
    for station in (each for each in system(model).stations.values() if each.mass.propeller):
        mass, sheet = station.mass, model.torsion.data_sheet
        torque = propeller_torque(model, mass, station.ratio).value
        if not torque or not (station.damping or mass.magnifier):
            continue
        at_rated = station.damping * 60 * model.engine.need("speed") * station.ratio / torque
        if sheet.propeller_damping and at_rated > _MOST_ARCHER:
            text = Message("This is an Archer factor of {factor}, which no propeller has.", factor=round(at_rated))
            yield Implausible(sheet.key("propeller_damping"), text)
        elif mass.damping or (mass.magnifier or math.inf) < _USUAL_MAGNIFIER:
            yield from _of_a_constant_damping(model, station, torque)


def _of_a_constant_damping(model: Model, station: Station, torque: float) -> Iterator[Doubt | Bound]:
    """A propeller's damping falls with its speed. A constant one is right at one speed, and too much below it."""
    mass, rated, frequencies = station.mass, model.engine.need("speed"), natural_frequencies(model)
    lowest, highest = searched_range(model.engine)

    def archer(frequency: float, speed: float) -> float:
        damping = station.damping + station.inertia * math.tau * frequency / (mass.magnifier or math.inf)
        return float(damping * 60 * station.ratio * rated**2 / speed / torque)

    criticals = [(f, f / order) for f in frequencies[:2] for order in _main_orders(model, station)]
    reached = [(f, n) for f, n in criticals if _SLOWEST_CRITICAL * rated <= n <= highest] or [(0.0, rated)]
    implied, speed = max((archer(f, n), n) for f, n in reached)
    if implied <= _USUAL_ARCHER:
        return
    text = Message(
        "This damping is constant, but a propeller's falls with its speed. At {speed} it is an Archer factor of "
        "{factor}, which flatters the resonance. Give archer in its place.",
        speed=Quantity(speed, SPEED),
        factor=round(implied),
    )
    estimate, key = estimates.archer_factor("").value, mass.key("damping" if mass.damping else "magnifier")
    values = {mass.key("damping"): None, mass.key("magnifier"): None, mass.key("archer"): mass.archer or estimate}
    growth = None if mass.magnifier else implied / estimate
    yield Bound(key, text, values, growth=growth, always_told=speed >= lowest)


def _of_throws(model: Model) -> Iterator[Doubt | Bound]:
    """A slow engine's throws all swing in the first mode, so there a damping is the twin of a magnifier."""
    engine, torsion, sheet = model.engine, model.torsion, model.torsion.data_sheet
    throws = [each for each in system(model).stations.values() if each.mass.cylinders and each.damping]
    if throws and not torsion.masses and sheet.throw_damping is None:
        if (engine.bore or 0) > LARGEST_SMALL_BORE:
            text = Message(
                "The estimate of this is from small engines, and may be far out for this one. Give the maker's."
            )
            key = sheet.key("throw_damping")
            yield Bound(key, text, {key: _LEAST_OF_ESTIMATED_DAMPING * throws[0].damping})
        return
    for first in natural_frequencies(model)[:1] if engine.need("speed") <= SLOW_ENGINE else ():
        odd = (each for each in throws if each.inertia * math.tau * first < LEAST_MAGNIFIER["throw"] * each.damping)
        text = Message("In the first mode this is a magnifier below {least}.", least=LEAST_MAGNIFIER["throw"])
        keys = (each.mass.key("damping") if torsion.masses else sheet.key("throw_damping") for each in odd)
        yield from (Implausible(key, text) for key in dict.fromkeys(keys))


def _main_orders(model: Model, propeller: Station) -> list[float]:
    """The firing order, or else the stated ones; and blade rate."""
    stations = system(model).stations
    orders = [each.order * stations[each.at].ratio for each in model.torsion.excitations]
    orders += (each.ratio * each.cylinders / each.engine.revolutions_a_cycle for each in diesels(model))
    return [*orders, *([blades * propeller.ratio] if (blades := model.propeller.blades) else [])]


def _of_viscous_springs(model: Model) -> Iterator[Doubt]:
    """The twin of the guard on a loss factor."""
    frequencies = natural_frequencies(model)
    for spring, most in greatest_loss_factors(model.torsion) if frequencies else ():
        if spring.damping and (stiffness := _stiffness(model, spring)) and most < DAMPER:
            loss = spring.damping * math.tau * frequencies[0] / stiffness
            if loss > _VISCOUS_ALLOWANCE * most:
                text = Message(
                    "In the first mode this is a loss factor of {loss}, where at most {most} is usual.",
                    loss=float(f"{loss:.2g}"),
                    most=most,
                )
                yield Implausible(spring.key("damping"), text)


def _stiffness(model: Model, spring: Spring) -> float:
    """In the terms of its damping, which are referred if the table's are."""
    if spring.stated_stiffness is not None:
        return spring.stated_stiffness
    link = next(each for each in system(model).springs if each.part is spring)
    return link.stiffness * (link.ratio**2 if model.torsion.referred else 1)


def _of_orders(model: Model) -> Iterator[Bound]:
    """Orders that are left out may be as the ideal cycle has them."""
    for diesel in {id(each.model): each for each in diesels(model)}.values():
        gas, given, turns = (
            diesel.gas,
            excitation(model).cylinders[diesel.number].orders,
            diesel.engine.revolutions_a_cycle,
        )
        absent = [n / turns for n in range(1, _HIGHEST_ORDER * turns + 1) if n / turns not in given]
        resonant = [order for order in absent if may_resonate(model, diesel.ratio * order)]
        if not resonant and min(absent, default=math.inf) > given[-1]:
            continue
        text = Message("The gas harmonics leave out order {order}, which may govern.", order=(resonant or absent)[0])
        if gas.harmonics:
            yield Bound(gas.key("table" if gas.table else "harmonics"), text, {gas.key("ideal_orders"): tuple(absent)})
        else:
            key = model.torsion.key("highest_order")
            yield Bound(key, text, {key: _HIGHEST_ORDER})


def _of_blades(model: Model) -> Iterator[Bound]:
    stated, usual = model.torsion.blade_torques, BLADE_TORQUES.get(model.propeller.blades or 0)
    if stated and usual and stated[0] < LEAST_OF_USUAL_BLADE_TORQUE * usual[0]:
        key = model.torsion.key("blade_torques")
        text = Message("The torque at blade rate is less than a third of the customary one.")
        yield Bound(key, text, {key: (usual[0], *stated[1:])})


def _of_elements(model: Model) -> Iterator[Bound]:
    """A shaft of too few elements is too stiff for its higher modes."""
    omega = math.tau * searched_range(model.engine)[1] * float(excitation(model).orders.max())
    coarse = [
        link.part.key("elements")
        for link in system(model).springs
        if isinstance(link.part, Spring) and link.part.elements and link.inertia
        if omega * math.sqrt(link.inertia / link.stiffness) > RESOLVED_SPAN * link.part.elements
    ]
    if coarse:
        text = Message("So few elements cannot follow the highest orders. Remove the key to have enough.")
        yield Bound(coarse[0], text, dict.fromkeys(coarse))
