"""Every exciting torque of a plant, referred to engine speed, in normal firing and with each cylinder misfiring."""

import cmath
import math
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.engines import diesels, ripples
from scantling.core.analysis.torsion.firing import firing_angles
from scantling.core.analysis.torsion.gas import Cylinder, cylinder
from scantling.core.analysis.torsion.load_curves import LoadCurve, curve_of
from scantling.core.analysis.torsion.power_flow import full_load, load_assumptions, propeller_torque
from scantling.core.analysis.torsion.speeds import state
from scantling.core.analysis.torsion.system import Station, system
from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Bound, Implausible
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.reads import raise_doubt, unrecorded
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.drivers import drivers
from scantling.core.model.ship.excitation import Excitation as Stated
from scantling.core.model.ship.shafting import Role
from scantling.core.units import PERCENTAGE, Quantity

# Shares of the mean torque at one, two and three times blade rate. Customary figures, from no publication.
BLADE_TORQUES = {3: (0.08, 0.03, 0.01), 4: (0.06, 0.02, 0.008), 5: (0.05, 0.015, 0.005), 6: (0.04, 0.012, 0.004)}
LEAST_OF_USUAL_BLADE_TORQUE = 1 / 3
_SLOW_CRITICAL = 0.3  # of rated speed: a constant torque may be meant for a resonance as slow as this

Law: TypeAlias = float | LoadCurve


@frozen(order=True)
class Line:
    """One order of the engine's speed. Phases are known only between the lines of one `source`."""

    source: int
    order: float


@frozen(eq=False)
class Firing:
    """One cylinder: its node, its `lines`, and the factor by which its firing angle and gears turn each of them."""

    engine: int
    number: int
    node: int
    lines: np.ndarray
    turns: Phasors


@frozen(eq=False)
class Excitation:
    """`torques` are by node and by how they vary with the speed, then by line, at rated speed.

    That is a power of the speed, or a load's curve. `cylinders` holds one for each diesel, by its number.
    """

    rated: float
    lines: tuple[Line, ...]
    orders: Floats
    torques: dict[tuple[int, Law], Phasors]
    cylinders: dict[int, Cylinder]
    firings: tuple[Firing, ...]
    assumptions: tuple[Assumption, ...]

    def loads(self, speeds: Floats, misfiring: bool = False, imbalance: float = 0.0) -> dict[int, Phasors]:
        """By node; then by case, and by speed and line together. Case n > 0 has `firings[n - 1]` misfiring.

        With an `imbalance` there follows a case for each cylinder: that share of its combustion, and no other torque.
        """
        share, whole = speeds / self.rated, 1 + misfiring * len(self.firings)
        shape = whole + bool(imbalance) * len(self.firings), len(speeds), len(self.lines)
        loads = {firing.node: np.zeros(shape, complex) for firing in self.firings}
        for engine, gas in self.cylinders.items():
            firings = {case: each for case, each in enumerate(self.firings, 1) if each.engine == engine}
            normal = gas.torques(share)
            if misfiring or imbalance:
                dead = gas.torques(share, misfiring=True)
                helping = gas.torques(share, overload=len(firings) / max(len(firings) - 1, 1))
            for case, firing in firings.items():
                own = np.zeros((shape[0], *normal.shape), complex)
                own[:whole] = normal * firing.turns
                if misfiring:
                    own[list(firings)] = helping * firing.turns
                    own[case] = dead * firing.turns
                if imbalance:
                    own[whole + case - 1] = imbalance * (normal - dead) * firing.turns
                loads[firing.node][:, :, _as_slice(firing.lines)] += own
        for (node, law), at_rated in self.torques.items():
            load = (law(share) if callable(law) else share**law)[None, :, None] * at_rated
            if shape[0] > whole:
                load = load * (np.arange(shape[0]) < whole)[:, None, None]
            loads[node] = loads[node] + load if node in loads else load
        return {node: load.reshape(len(load), -1) for node, load in loads.items()}


def _as_slice(indices: np.ndarray) -> slice | np.ndarray:
    """A slice where that is the same, since it is much faster."""
    return slice(indices[0], indices[-1] + 1) if indices[-1] - indices[0] + 1 == len(indices) else indices


def _line(source: int, order: float) -> Line:
    return Line(source, float(f"{order:.12g}"))


@once_per_model
def excitation(model: Model) -> Excitation:
    torsion, plant = model.torsion, system(model)
    engines = diesels(model)
    _require_the_engine(model, bool(engines))
    assumed: list[Assumption] = []
    terms = [*_stated(model, assumed), *_of_propellers(model, assumed), *_of_converters(model)]
    if not terms and not engines:
        raise MissingData(torsion.key("excitations"))
    if plant.lacking:
        raise MissingData(*plant.lacking)
    gases = {each.number: cylinder(model, each) for each in engines}
    # Engines whose cranks are not locked together are sources of their own.
    sources = {each.number: 0 if torsion.engine_angles else n for n, each in enumerate(engines)}
    of_engine = {
        n: [_line(sources[n], each.ratio * order) for order in gases[n].orders]
        for each in engines
        for n in [each.number]
    }
    lines = sorted({line for line, *_ in terms}.union(*of_engine.values()))
    index = {line: n for n, line in enumerate(lines)}
    torques: dict[tuple[int, Law], Phasors] = {}
    for line, node, law, torque in terms:
        torques.setdefault((node, law), np.zeros(len(lines), complex))[index[line]] += torque
    firings = []
    for diesel in engines:
        gas, angles = gases[diesel.number], firing_angles(diesel.model, diesel.masses)
        lag = torsion.engine_angles[diesel.number - 1] if torsion.engine_angles else 0.0
        own = np.array([index[line] for line in of_engine[diesel.number]])
        for mass in diesel.masses:
            for number in mass.cylinders:
                turns = np.asarray(diesel.ratio * np.exp(-1j * gas.orders * (angles[number - 1] + lag)), complex)
                firings.append(Firing(diesel.number, number, plant.stations[mass.name].node, own, turns))
        assumed += gas.assumptions
    if len(set(sources.values())) > 1:
        text = Message("The engines run at their worst phase to each other.")
        assumed.append(Assumption(text, Ground.DEFAULT, torsion.key("engine_angles")))
    if engines and torsion.cylinder_imbalance:
        text = Message("In normal firing, each cylinder's combustion is out by this share, on its worse side")
        share = Quantity(torsion.cylinder_imbalance, PERCENTAGE)
        assumed.append(Assumption(text, Ground.STATED, torsion.key("cylinder_imbalance"), share))
    firings.sort(key=lambda firing: (firing.engine, firing.number))
    orders, assumptions = np.array([line.order for line in lines]), tuple(dict.fromkeys([*plant.assumptions, *assumed]))
    return Excitation(model.engine.need("speed"), tuple(lines), orders, torques, gases, tuple(firings), assumptions)


def _require_the_engine(model: Model, has_cylinders: bool) -> None:
    """A reciprocating engine's torques cannot be left out: they are usually the largest."""
    torsion, stations = model.torsion, system(model).stations
    if has_cylinders or any(not stations[each.at].mass.propeller for each in torsion.excitations):
        return
    if model.engine.is_diesel:
        raise MissingData(torsion.key("masses.cylinders"))
    if model.engine.is_steam:
        raise MissingData(torsion.key("excitations"))


def _stated(model: Model, assumed: list[Assumption]) -> Iterator[tuple[Line, int, Law, complex]]:
    """Beside an engine's own orders, a torque with no phase is a source of its own, so that it cancels none of them."""
    stations = system(model).stations
    has_cylinders = any(station.mass.cylinders for station in stations.values())
    for n, each in enumerate(model.torsion.excitations, 1):
        at, unphased = stations[each.at], has_cylinders and "phase" not in each.stated_keys
        if unphased:
            text = Message("The torque on {name} acts at its worst phase to the engine.", name=each.at)
            assumed.append(Assumption(text, Ground.DEFAULT, each.key("phase")))
        assumed += each.defaults("speed_exponent") if unphased else each.defaults("phase", "speed_exponent")
        torque = cmath.rect(each.amplitude * at.ratio, each.phase)
        yield _line(-n if unphased else 0, each.order * at.ratio), at.node, each.speed_exponent, torque


def _of_propellers(model: Model, assumed: list[Assumption]) -> Iterator[tuple[Line, int, Law, complex]]:
    """Blade orders, for each propeller on which the model puts no torque of its own."""
    torsion = model.torsion
    propellers: list[Station] = [station for station in system(model).stations.values() if station.mass.propeller]
    is_declutched = model.whole is not None and model.whole.torsion.has_a_propeller
    if not (propellers or is_declutched or (state(model).generators and not any(_unmarked_propeller(model)))):
        text = Message("No mass is marked as a propeller, so no blade torques are added to those stated.")
        assumed.append(Assumption(text, Ground.DEFAULT, torsion.key("masses.propeller")))
        raise_doubt(*_unmarked_propeller(model))
    for n, station in enumerate(propellers, torsion.engines):
        if any(each.at == station.mass.name for each in torsion.excitations):
            text = Message("Only the stated torques act on {name}: no blade torques are added.", name=station.mass.name)
            assumed.append(Assumption(text, Ground.STATED, torsion.key("excitations")))
            raise_doubt(*_without_blade_rate(model, station.mass.name))
            continue
        blades = model.propeller.need("blades")
        shares = torsion.blade_torques or BLADE_TORQUES.get(blades) or torsion.need("blade_torques")
        mean = propeller_torque(model, station.mass, station.ratio).value
        assumed += load_assumptions(model)
        for multiple, share in enumerate(shares, 1):
            order = multiple * blades
            if not torsion.blade_torques:
                text = Message("Propeller torque of order {order}, as a share of the mean torque", order=order)
                key = torsion.key(f"blade_torques[{multiple}]")
                assumed.append(Assumption(text, Ground.ESTIMATE, key, Quantity(share, PERCENTAGE)))
            torque = cmath.rect(share * mean * station.ratio, -order * (torsion.blade_phase or 0))
            line = _line(n if torsion.blade_phase is None else 0, order * station.ratio)
            yield line, station.node, curve_of(model, station.mass), torque
        if torsion.blade_phase is None:
            text = Message("The propeller runs at its worst phase to the engine.")
            assumed.append(Assumption(text, Ground.DEFAULT, torsion.key("blade_phase")))


def _of_converters(model: Model) -> Iterator[tuple[Line, int, Law, complex]]:
    """Each is a source of its own, and is as great at every speed and load as at the rated ones."""
    driving = {mass.name: each for each in drivers(model.engine, model.torsion) for mass in each.masses}
    for n, (mass, ripple, order) in enumerate(ripples(model), len(model.torsion.excitations) + 1):
        power = driving[mass.name].power if mass.name in driving else full_load(model, mass)
        torque = ripple.torque * power / (math.tau * model.engine.need("speed"))
        yield _line(-n, order), system(model).stations[mass.name].node, 0, torque


def _unmarked_propeller(model: Model) -> Iterator[Implausible]:
    """Unless a torque is stated beyond the engine, which may be the propeller's."""
    torsion, stations = model.torsion, system(model).stations
    first, driven = next(iter(stations)), {name for name, each in stations.items() if each.mass.cylinders}
    tails = {shaft.name for shaft in model.shafts_of(Role.PROPELLER)}
    has_one = model.propeller.described or (driven and any(spring.shaft in tails for spring in torsion.springs))
    if has_one and all(each.at == first or each.at in driven for each in torsion.excitations):
        text = Message(
            "The plant has a propeller, but no mass has propeller = true, so its blade torques are left out."
        )
        yield Implausible(torsion.key("masses.propeller"), text)


def _without_blade_rate(model: Model, name: str) -> list[Bound]:
    """A torque of another order, or a slight one, stated on the propeller, does not do away with the blades'."""
    with unrecorded():
        torsion, blades, station = model.torsion, model.propeller.blades, system(model).stations[name]
        shares = torsion.blade_torques or BLADE_TORQUES.get(blades or 0)
        if not (blades and shares and model.engine.power):
            return []
        amplitude = shares[0] * propeller_torque(model, station.mass, station.ratio).value
        stated = [each for each in torsion.excitations if each.at == name and each.order == blades]
        least = LEAST_OF_USUAL_BLADE_TORQUE * amplitude
        if any(each.amplitude >= least * _SLOW_CRITICAL ** max(2 - each.speed_exponent, 0) for each in stated):
            return []
    added = Stated(at=name, order=blades, amplitude=amplitude, speed_exponent=2)
    text = Message(
        "The torques stated on {name} take the place of its blade torques, but none is at blade rate.", name=name
    )
    if stated:
        text = Message("The torque at blade rate is less than a third of the customary one.")
    return [Bound(torsion.key("excitations"), text, {torsion.key("excitations"): (*torsion.excitations, added)})]
