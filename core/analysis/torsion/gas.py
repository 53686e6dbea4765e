"""One cylinder's torque, order by order, as the load varies with speed."""

import cmath
import math

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import kept
from scantling.core.analysis.torsion import estimates
from scantling.core.analysis.torsion.cycle import BAR, Crank, highest_usual_load, ideal_harmonics, usual_pressures
from scantling.core.analysis.torsion.engines import Diesel
from scantling.core.analysis.torsion.gas_doubts import (
    LIGHTEST,
    harmonic_doubts,
    one_load_doubts,
    pressure_doubts,
    running_gear_doubts,
    trace_doubts,
)
from scantling.core.analysis.torsion.power_flow import Demand, demand
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.formula import Term, computed, given, step
from scantling.core.formula.term import assumptions_behind
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.excitation import Harmonic
from scantling.core.units import NUMBER, PRESSURE, Quantity

_KNOTS = 13
_ROUNDING = 0.98  # of a stated pressure
_CYCLE_KEYS = ("charge_pressure", "compression_pressure", "peak_pressure")


@frozen(eq=False)
class Cylinder:
    """`firing` and `misfiring` are tangential gas pressures, by load and order, at the indicated pressures `loads`.

    `swept` is piston area × crank radius, and `reciprocating` the inertia torques at rated speed. `demand` is
    the engine's torque against speed, and `friction` the share of its indicated work that it takes itself at rated.
    """

    orders: Floats
    rated_load: float
    loads: Floats
    firing: Phasors
    misfiring: Phasors
    swept: float
    reciprocating: Phasors
    terms: tuple[Term, ...]
    assumptions: tuple[Assumption, ...]
    demand: Demand
    friction: float

    def pressures(self, load: Floats, misfiring: bool = False) -> Phasors:
        return _interpolated(load, self.loads, self.misfiring if misfiring else self.firing)

    def torques(self, share: Floats, misfiring: bool = False, overload: float = 1.0) -> Phasors:
        """By speed and order. `overload` is what the governor adds for a dead cylinder, up to the rated load."""
        working = _indicated(self.demand, self.friction, share)
        load = self.rated_load * np.minimum(overload * working, np.maximum(working, 1))
        return self.swept * self.pressures(load, misfiring) + np.outer(share**2, self.reciprocating)


def _indicated(asked: Demand, friction: float, share: Floats) -> Floats:
    """As a share of the rated pressure. Below the propeller curve, the engine's own friction does not fall."""
    torque: Floats = asked(share)
    return torque + friction * np.maximum(share**2 - torque, 0)


def _interpolated(at: Floats, knots: Floats, rows: Phasors) -> Phasors:
    """Straight lines between the rows, carried on beyond the ends. A single row holds everywhere."""
    if len(knots) == 1:
        return np.repeat(rows, len(at), axis=0)
    upper = np.clip(np.searchsorted(knots, at), 1, len(knots) - 1)
    weight = ((at - knots[upper - 1]) / (knots[upper] - knots[upper - 1]))[:, None]
    between: Phasors = rows[upper - 1] * (1 - weight) + rows[upper] * weight
    return between


def effective_pressure(model: Model) -> Term:
    engine = model.engine
    if not engine.cylinder_count:
        raise MissingData(engine.key("cylinders"))
    z = computed("z", engine.cylinder_count, "Number of cylinders", kind=NUMBER)
    swept = z * estimates.piston_area(model) * given("S", engine, "stroke")
    work = engine.need("cycle").revolutions * given("P", engine, "power") / given("n", engine, "speed")
    return step("p_e", work / swept, "Mean effective pressure", kind=PRESSURE)


def cylinder(model: Model, diesel: Diesel | None = None) -> Cylinder:
    """Of `[engine]`, unless another diesel of the plant is given."""
    own = diesel.model if diesel else model
    return kept(own, cylinder, lambda: _cylinder(own, model))


def _cylinder(model: Model, plant: Model) -> Cylinder:
    engine, gas = model.engine, model.torsion.gas
    engine.need("cycle")
    effective = effective_pressure(model)
    if engine.indicated_pressure and engine.indicated_pressure < _ROUNDING * (effective.si or 0):
        text = Message(
            "engine.indicated_pressure is below the {mep} that the rated power needs.", mep=effective.quantity
        )
        raise OutsideScope(text)
    from_power = effective / given("η_m", engine, "mechanical_efficiency")
    load = estimates.stated_or("p_i", engine, "indicated_pressure", from_power)
    r, mass = estimates.crank_radius(model), estimates.reciprocating_mass(model)
    rod = estimates.stated_or("l", engine, "rod_length", 3.75 * r)
    terms = (load, estimates.piston_area(model), rod, r, mass)
    if missing := dict.fromkeys(key for term in terms for key in term.missing):
        raise MissingData(*missing)
    lowest, highest = (speed / plant.engine.need("speed") for speed in searched_range(plant.engine))
    highest = max(highest, max(model.torsion.speeds, default=0) / plant.engine.need("speed"))
    asked, friction = demand(plant), 1 - effective.value / load.value
    needed = lowest**2, highest**2
    following = Message(
        "The mean indicated pressure follows the propeller curve: it varies as the square of the speed."
    )
    if asked != Demand():
        met = _indicated(asked, friction, np.linspace(lowest, highest))
        needed = float(met.min()), max(float(met.max()), 1.0)
        following = Message("The mean indicated pressure follows the torque that the loads take, and the friction.")
    source = _Source(model, (r / rod).value, load.value, *needed)
    firing, misfiring = source.table() if gas.harmonics else source.traces() if gas.traces else source.built_in()
    factor = source.factor()
    raise_doubt(*running_gear_doubts(model))
    inertia = (mass * r**2).value * (math.tau * engine.need("speed")) ** 2
    assumed = (*assumptions_behind(*terms), *source.assumptions, Assumption(following))
    swept, reciprocating = (terms[1] * r).value, inertia * source.crank.inertia_harmonics(source.orders)
    pressures = factor * firing, factor * misfiring
    return Cylinder(
        source.orders, load.value, source.loads, *pressures, swept, reciprocating, terms, assumed, asked, friction
    )


class _Source:
    """Each source of harmonics gives them firing and misfiring, at the same `loads` and `orders`."""

    def __init__(self, model: Model, rod_ratio: float, rated: float, lowest: float, highest: float) -> None:
        self.gas, self.cycle, self.rated = model.torsion.gas, model.engine.need("cycle"), rated
        self.whole, self.rod_ratio = model.whole or model, rod_ratio
        self.crank = crank = Crank.of(self.cycle, rod_ratio)
        self.needed = lowest * rated, highest * rated
        self.loads = np.linspace(0, self.needed[1], _KNOTS)
        self.assumptions: list[Assumption] = []
        if self.gas.harmonics:
            self.orders = np.unique([*(each.order for each in self.gas.harmonics), *self.gas.ideal_orders])
        else:
            self.orders = np.arange(1, int(model.torsion.highest_order * crank.revolutions) + 1) / crank.revolutions
            self.assumptions += model.torsion.defaults("highest_order")

    def _estimate(self, text: Message, key: str, value: float | None = None) -> None:
        shown = None if value is None else Quantity(value, PRESSURE)
        self.assumptions.append(Assumption(text, Ground.ESTIMATE, self.gas.key(key), shown))

    def factor(self) -> float:
        """For the ideal cycle it is an estimate, so that a tolerance can vary the harmonics."""
        if self.gas.factor is None and not (self.gas.harmonics or self.gas.traces):
            text, one = Message("Factor on all the gas harmonics"), Quantity(1, NUMBER)
            self.assumptions.append(Assumption(text, Ground.ESTIMATE, self.gas.key("factor"), one))
        return self.gas.factor or 1.0

    def built_in(self) -> tuple[Phasors, Phasors]:
        self._estimate(Message("The gas harmonics are those of an ideal diesel cycle, not the maker's."), "harmonics")
        return self._ideal()

    def _ideal(self) -> tuple[Phasors, Phasors]:
        usual = usual_pressures(self.cycle, self.rated)
        stated = np.array([getattr(self.gas, key) or each for key, each in zip(_CYCLE_KEYS, usual, strict=True)])
        if stated[1] < 2 * stated[0]:
            raise OutsideScope("The compression pressure is less than twice the charge air pressure.")
        raise_doubt(*pressure_doubts(self.gas, dict(zip(_CYCLE_KEYS, usual.tolist(), strict=True))))
        meanings = (Message("Charge air pressure"), Message("Compression pressure"), Message("Peak pressure"))
        for key, meaning, value in zip(_CYCLE_KEYS, meanings, stated, strict=True):
            if not getattr(self.gas, key):
                self._estimate(Message("{what} of the ideal cycle at rated power", what=meaning), key, float(value))
        if self.needed[1] > (last := highest_usual_load(self.cycle)):
            text = Message("The ideal cycle's pressures are extrapolated above {load}.", load=Quantity(last, PRESSURE))
            self._estimate(text, "harmonics")
        alike = (
            self.cycle,
            self.rod_ratio,
            *(tuple(each.tolist()) for each in (self.loads, self.orders, stated / usual)),
        )
        return kept(self.whole, (_Source, alike), lambda: self._of_ideal_cycles(stated / usual))

    def _of_ideal_cycles(self, factors: Floats) -> tuple[Phasors, Phasors]:
        """They are the same in most cases of a plant, and so are kept with the whole."""
        cycles = []
        for load in self.loads:
            charge, compression, peak = usual_pressures(self.cycle, load) * factors
            cycles.append(self.crank.dual_cycle(load, charge, compression, max(peak, compression)))
        return self._of_cycles(cycles)

    def _of_cycles(self, cycles: list[Floats]) -> tuple[Phasors, Phasors]:
        firing = [self.crank.gas_harmonics(pressure, self.orders) for pressure in cycles]
        misfiring = [self.crank.gas_harmonics(self.crank.motored(pressure), self.orders) for pressure in cycles]
        return np.array(firing), np.array(misfiring)

    def traces(self) -> tuple[Phasors, Phasors]:
        """Below the lightest trace, the harmonics run straight to those of its compression alone."""
        period, cycles = math.tau * self.crank.revolutions, []
        for trace in self.gas.traces:
            if not 0.7 < (trace.angles[-1] - trace.angles[0]) / period < 1.1:
                raise OutsideScope("The pressure trace does not span one cycle of this engine.")
            cycles.append(np.interp(self.crank.angles, trace.angles, trace.pressures, period=period))
            load = self.crank.indicated_pressure(cycles[-1])
            raise_doubt(*trace_doubts(self.gas.key("pressure_trace"), trace, load, self.rated))
        cycles.sort(key=self.crank.indicated_pressure)
        cycles = [each for each in cycles if self.crank.indicated_pressure(each) > 0.01 * self.rated]
        if not cycles:
            raise OutsideScope("The pressure trace shows no work done. Check its angles and its unit.")
        cycles.insert(0, self.crank.motored(cycles[0]))
        self.loads, distinct = np.unique([self.crank.indicated_pressure(each) for each in cycles], return_index=True)
        if self.loads[-1] < LIGHTEST * self.rated:
            text = Message(
                "The pressure trace shows an indicated pressure of {load}, less than half of the rated {rated}. "
                "Check its unit, or add a trace at a higher load.",
                load=Quantity(float(self.loads[-1]), PRESSURE),
                rated=Quantity(self.rated, PRESSURE),
            )
            raise OutsideScope(text)
        raise_doubt(*one_load_doubts(self.gas.key("pressure_trace"), float(self.loads[1]), self.needed[0]))
        if self.needed[0] < self.loads[1]:
            text = Message(
                "Below an indicated pressure of {load}, the gas harmonics are estimated from the trace's compression.",
                load=Quantity(float(self.loads[1]), PRESSURE),
            )
            self._estimate(text, "pressure_trace")
        self._note_extrapolation(0, float(self.loads[-1]), "pressure_trace")
        return self._of_cycles([cycles[n] for n in distinct])

    def table(self) -> tuple[Phasors, Phasors]:
        """The ideal cycle supplies what the table lacks: the phases, and the harmonics without fuel."""
        rows, key = self.gas.harmonics, "table" if self.gas.table else "harmonics"
        raise_doubt(*harmonic_doubts(self.gas, key, self.crank, self.cycle, self.rated))
        raise_doubt(*one_load_doubts(self.gas.key(key), min(map(self._load_of, rows)), self.needed[0]))
        self.loads = np.unique([*self.loads, *map(self._load_of, rows)])
        by_order = [sorted((row for row in rows if row.order == order), key=self._load_of) for order in self.orders]
        unphased = any(row.amplitude is not None and row.phase is None for row in rows)
        unfuelled = all(self._load_of(each[0]) == 0 for each in by_order if each)
        is_lacking = unphased or not unfuelled or self.gas.ideal_orders
        ideal, misfiring = self._ideal() if is_lacking else (np.ones((len(self.loads), len(self.orders)), complex),) * 2
        if unphased:
            self._estimate(Message("The phases of the gas harmonics are those of an ideal diesel cycle."), key)
        firing, given_orders = ideal.copy(), [n for n, of_order in enumerate(by_order) if of_order]
        for n, of_order in ((n, by_order[n]) for n in given_orders):
            knots = np.array([self._load_of(row) for row in of_order])
            turns = np.angle(ideal[np.searchsorted(self.loads, knots), n])
            values = np.array([[_phasor(row, turn)] for row, turn in zip(of_order, turns, strict=True)])
            firing[:, n] = _interpolated(self.loads, knots, values)[:, 0]
            self._note_extrapolation(float(knots[0]), float(knots[-1]), key)
        if unfuelled:
            misfiring = misfiring.copy()
            misfiring[:, given_orders] = self._boosted(firing[0, given_orders], self.orders[given_orders], key)
        else:
            self._estimate(Message("A misfiring cylinder's harmonics are those of an ideal compression."), key)
        text = Message(
            "Only the {n} orders of the table excite the engine, up to order {last}.",
            n=len(self.orders),
            last=float(self.orders[-1]),
        )
        self.assumptions.append(Assumption(text, Ground.STATED, self.gas.key(key)))
        return firing, misfiring

    def _boosted(self, unfuelled: Phasors, orders: Floats, key: str) -> Phasors:
        """A dead cylinder is charged by the same turbocharger as the others, so its compression rises with their load.

        Rows that are already those of a charged cylinder rise only by the rest.
        """
        text = Message("A misfiring cylinder's harmonics rise with the charge air pressure, as in an ideal cycle.")
        self._estimate(text, key)
        ideal = np.abs([ideal_harmonics(self.crank, self.cycle, load, orders, fuelled=False) for load in self.loads])
        rise = ideal / ideal[0] - 1
        if self.gas.charge_pressure:
            usual = usual_pressures(self.cycle, self.rated)[0]
            rise *= max(self.gas.charge_pressure - BAR, 0) / max(usual - BAR, 1e-9 * BAR)
        already = max(float(np.linalg.norm(unfuelled) / np.linalg.norm(ideal[0])), 1)
        boosted: Phasors = unfuelled * np.maximum((1 + rise) / already, 1)
        return boosted

    def _load_of(self, row: Harmonic) -> float:
        return self.rated if row.indicated_pressure is None else row.indicated_pressure

    def _note_extrapolation(self, first: float, last: float, key: str) -> None:
        low, high = Quantity(first, PRESSURE), Quantity(last, PRESSURE)
        if first == last:
            text = Message("The gas harmonics given at {load} are used unchanged at every load.", load=low)
            self._estimate(text, key)
        elif self.needed[0] < first or self.needed[1] > last * (1 + 1e-9):
            text = Message(
                "The gas harmonics are extrapolated beyond the indicated pressures given, {low} to {high}.",
                low=low,
                high=high,
            )
            self._estimate(text, key)


def _phasor(row: Harmonic, ideal_phase: float) -> complex:
    if row.amplitude is None:
        return complex(row.cosine or 0, -(row.sine or 0))
    return cmath.rect(row.amplitude, ideal_phase if row.phase is None else row.phase - math.pi / 2)
