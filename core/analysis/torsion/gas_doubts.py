"""Gas harmonics against the pressure that they are for, and estimates of running gear against the engine's size.

The bounds are our own. The two sets of real harmonics in docs/torsion.md lie within a tenth of the ideal cycle's at the
orders that are compared here.
"""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from scantling.core.analysis.torsion.cycle import Crank, ideal_harmonics
from scantling.core.keys.doubts import Bound, Contradiction, Doubt, Implausible
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.engine import Cycle
from scantling.core.model.ship.excitation import Gas, Harmonic, Trace
from scantling.core.model.ship.torsion import LARGEST_SMALL_BORE
from scantling.core.units import MASS, PERCENTAGE, PRESSURE, Quantity

# Of the rated load. Charge and compression pressures rise with the load, and lighter data cannot show by how much.
LIGHTEST = 0.5
_HEAVIEST, _IDLE, _LABELLED = 1.5, 0.08, 1.3  # the last is the factor by which a trace may miss its label
_LEAST_PEAK, _LAST_MAIN_ORDER = 15e5, 12
_LIGHTEST_ALONE = 0.9  # for harmonics of one load, which are not extrapolated
_LAST_FIRM_ORDER = {Cycle.FOUR_STROKE: 6, Cycle.TWO_STROKE: 9}  # higher ones depend on how the fuel burns
_AGREEING, _LEAST_OF_ALL, _LEAST_OF_ONE = (0.35, 3.0), 0.65, 0.42  # over the ideal cycle's
_UNUSUAL_PRESSURE = 2.5  # times, or a share of, the ideal cycle's
_TURBOCHARGED = 12e5  # an indicated pressure that no other engine reaches
_LONG_STROKE = 2.0  # over the bore: such an engine has a crosshead and a short rod
_LARGEST_LIGHT_BORE, _HEAVY_MASS_OVER_D2_S = 0.18, 3500.0


def harmonic_doubts(gas: Gas, name: str, crank: Crank, cycle: Cycle, rated: float) -> Iterator[Doubt | Bound]:
    """`name` is the key that gives the rows."""
    key, loads = gas.key(name), dict[float, list[Harmonic]]()
    by_order: dict[float, list[float]] = {}
    for row in gas.harmonics:
        load = rated if row.indicated_pressure is None else row.indicated_pressure
        by_order.setdefault(row.order, []).append(load)
        if row.order <= _LAST_FIRM_ORDER[cycle] and (row.order * cycle.revolutions).is_integer():
            loads.setdefault(load, []).append(row)
    for order, given in by_order.items():
        if max(given) < (LIGHTEST if len(given) > 1 else _LIGHTEST_ALONE) * rated:
            text = Message(
                "Order {order} is given up to an indicated pressure of {load} only, and the rated one is {rated}. "
                "Add the rows for a higher load.",
                order=order,
                load=Quantity(max(given), PRESSURE),
                rated=Quantity(rated, PRESSURE),
            )
            yield Implausible(key, text) if max(given) >= LIGHTEST * rated else Contradiction(key, text, others=())
            return
    yield from gap_doubts(key, gas.harmonics)
    dips: dict[float, float] = {}
    for load, rows in sorted(loads.items(), reverse=True):
        ideal = np.abs(ideal_harmonics(crank, cycle, load, np.array([row.order for row in rows])))
        stated = np.array([row.amplitude or math.hypot(row.sine or 0, row.cosine or 0) for row in rows])
        if doubt := _against_the_ideal(key, load, float(np.linalg.norm(stated) / np.linalg.norm(ideal))):
            yield doubt
            return
        dips = {row.order: load for row, low in zip(rows, stated < _LEAST_OF_ONE * ideal, strict=True) if low} | dips
    if dips:
        order = min(dips)
        text = Message(
            "At {load}, order {order} is far below what such a cycle has.",
            load=Quantity(dips[order], PRESSURE),
            order=order,
        )
        rest = tuple(row for row in gas.harmonics if row.order not in dips)
        yield Bound(key, text, {gas.key("harmonics"): rest, gas.key("ideal_orders"): tuple(dips)})


def one_load_doubts(key: str, lightest: float, lowest: float) -> list[Doubt]:
    """`lightest` is the least load that the data are for, and `lowest` the least at which the engine runs."""
    if lightest < max(_TURBOCHARGED, 2 * lowest):
        return []
    text = Message(
        "There are no data below {load}. A turbocharged engine's harmonics fall with its load, so resonances at low "
        "speed are overstated. Add data for part load.",
        load=Quantity(lightest, PRESSURE),
    )
    return [Doubt(key, text)]


def trace_doubts(key: str, trace: Trace, load: float, rated: float) -> Iterator[Doubt]:
    """`load` is the trace's indicated pressure. Harmonics are interpolated by it, so one that is too high flatters too.

    At a share of the power, it is between that share of the rated one, at constant speed, and its 2/3 power, on the
    propeller curve.
    """
    least, most = -_IDLE, _HEAVIEST
    if trace.share is not None:
        least, most = trace.share / _LABELLED - _IDLE, _LABELLED * trace.share ** (2 / 3) + _IDLE
    if not least * rated <= load <= most * rated:
        text = Message(
            "A pressure trace shows an indicated pressure of {load}, where {least} to {most} is expected. "
            "Check its unit, and that its angles count from top dead centre.",
            load=Quantity(load, PRESSURE),
            least=Quantity(max(least, 0) * rated, PRESSURE),
            most=Quantity(most * rated, PRESSURE),
        )
        yield Implausible(key, text)
    elif max(trace.pressures) < _LEAST_PEAK:
        text = Message(
            "A pressure trace peaks at only {peak}. Check its unit.", peak=Quantity(max(trace.pressures), PRESSURE)
        )
        yield Implausible(key, text)


def gap_doubts(key: str, harmonics: Sequence[Harmonic]) -> Iterator[Doubt]:
    """An order that one load lacks is taken from the others, which may be far out."""
    orders = {row.order for row in harmonics if row.order <= _LAST_MAIN_ORDER}
    by_load: dict[float, set[float]] = {}
    for row in (each for each in harmonics if each.indicated_pressure):
        by_load.setdefault(row.indicated_pressure or 0, set()).add(row.order)
    for load, given in by_load.items():
        if len(given) > 2 and (lacking := orders - given):
            text = Message(
                "At {load} there is no row for order {order}, which other loads have.",
                load=Quantity(load, PRESSURE),
                order=min(lacking),
            )
            yield Implausible(key, text)
            return


def _against_the_ideal(key: str, load: float, whole: float) -> Doubt | None:
    """`whole` is the size of the stated harmonics over that of the ideal cycle's."""
    text = Message(
        "At an indicated pressure of {load}, the harmonics are {share} of those that such a cycle has. "
        "Check their unit and the pressure's.",
        load=Quantity(load, PRESSURE),
        share=Quantity(round(whole, 2), PERCENTAGE),
    )
    if whole < _AGREEING[0] or (load and whole > _AGREEING[1]):  # rows without fuel may be of a charged cylinder
        return Contradiction(key, text, others=())
    return Implausible(key, text) if whole < _LEAST_OF_ALL else None


def pressure_doubts(gas: Gas, usual: Mapping[str, float]) -> Iterator[Doubt]:
    for name, pressure in usual.items():
        if (stated := getattr(gas, name)) and not 1 / _UNUSUAL_PRESSURE <= stated / pressure <= _UNUSUAL_PRESSURE:
            text = Message("At this load about {usual} is usual. Check the unit.", usual=Quantity(pressure, PRESSURE))
            yield Implausible(gas.key(name), text)


def running_gear_doubts(model: Model) -> list[Implausible | Bound]:
    """The estimates of rod and piston are for small trunk engines."""
    with unrecorded():
        engine, sheet = model.engine, model.torsion.data_sheet
        bore, stroke = engine.need("bore"), engine.need("stroke")
        lacks_mass = engine.reciprocating_mass is None and not (sheet.piston_mass and sheet.rod_mass)
        lacking = [
            name for name, lacks in (("rod_length", not engine.rod_length), ("reciprocating_mass", lacks_mass)) if lacks
        ]
    if bore > LARGEST_SMALL_BORE or stroke > _LONG_STROKE * bore:
        text = Message("The estimate of this is from small engines, and may be far out for this one. Give the maker's.")
        return [Implausible(engine.key(name), text) for name in lacking]
    if lacks_mass and bore > _LARGEST_LIGHT_BORE:
        key, heavy = engine.key("reciprocating_mass"), _HEAVY_MASS_OVER_D2_S * bore**2 * stroke
        text = Message(
            "The estimate of this is from small engines; in one of this size it may be {mass}. Give the maker's.",
            mass=Quantity(heavy, MASS),
        )
        return [Bound(key, text, {key: heavy})]
    return []
