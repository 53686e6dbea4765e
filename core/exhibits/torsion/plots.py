"""Mode shapes, the Campbell diagram, and stress against speed."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from scantling.core.analysis.torsion.criticals import critical_speeds, exciting_orders
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.layout import titled
from scantling.core.analysis.torsion.modes import modes
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.sweep import order_torques
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.exhibits import Axis, Band, Plot, Series
from scantling.core.units import FREQUENCY, PRESSURE, SPEED
from scantling.plugins.torsion.barring import assessed, plant_ranges
from scantling.plugins.torsion.limits import Criteria

_MOST_SHAPES, _MOST_NAMES, _MOST_LINES, _MOST_POINTS, _ORDERS_SHOWN = 3, 30, 8, 250, 3
_ENGINE_SPEED = Axis("Engine speed", SPEED)


def mode_shapes(model: Model) -> Plot:
    """The masses stand at whole numbers, and a divided shaft's elements between them."""
    plant, found = system(model), modes(model)
    stations = sorted(plant.stations.values(), key=lambda station: station.node)
    places = np.interp(range(len(plant.tree)), [station.node for station in stations], range(len(stations)))
    path: list[int | None] = [0]
    for node, parent in enumerate(plant.tree.parent[1:], 1):
        path += [node] if path[-1] == parent else [None, parent, node]
    series = []
    for n in range(min(_MOST_SHAPES, len(found.omega))):
        shape = found.angles[:, n] / np.abs(found.angles[:, n]).max()
        x, y = ([None if node is None else values[node] for node in path] for values in (places, shape))
        series.append(Series(Message("Mode {n}", n=n + 1), x, y))
    names = tuple(titled(model, station.mass.name) for station in stations) if len(stations) <= _MOST_NAMES else ()
    note = Message("Amplitudes are referred to engine speed, as shares of each mode's largest.")
    axes = Axis("Masses"), Axis("Relative amplitude")
    return Plot("Torsional mode shapes", *axes, tuple(series), x_names=names, notes=(note,))


def campbell_diagram(model: Model) -> Plot:
    """The major orders, at which all the cylinders act together, are named. So is each of a few orders."""
    engine, orders, criticals = model.engine, exciting_orders(model), critical_speeds(model)
    (lowest, highest), frequencies = searched_range(engine), modes(model).frequencies
    if not orders or not len(frequencies):
        raise MissingData(model.torsion.key("excitations"))
    shown = frequencies[: min(_MOST_LINES, max([1, *(each.mode for each in criticals)]))]
    firing = (engine.cylinder_count or 1) / (engine.cycle.revolutions if engine.cycle else 1)
    named = [order for order in orders if len(orders) <= 6 or not order % firing or 2 * order % 1][:_MOST_LINES]
    series = [
        Series(Message("Order {order}", order=round(order, 3)), (0, highest), (0, order * highest))
        if order in named
        else Series(None, (0, highest), (0, order * highest), "faint")
        for order in orders
    ]
    x, y = zip(*((x, y) for f in shown for x, y in ((0, f), (highest, f), (None, None))), strict=True)
    series.append(Series("Natural frequencies", x, y, "limit"))
    if met := [each for each in criticals if each.mode <= len(shown)]:
        series.append(Series("Critical speeds", [c.speed for c in met], [c.frequency for c in met], "points"))
    lines = [Band("Rated speed", engine.need("speed"), engine.need("speed"))]
    if engine.lowest_speed:
        lines.append(Band(None, lowest, lowest))
    axis, top = Axis("Frequency", FREQUENCY), 1.25 * float(shown[-1])
    return Plot("Torsional Campbell diagram", _ENGINE_SPEED, axis, tuple(series), tuple(lines), y_range=(0, top))


def limit_plots(model: Model, criteria: Criteria) -> Iterator[Plot]:
    for shaft in model.shafts:
        with suppress(MissingData, NotApplicable):
            yield _limit_plot(model, criteria, shaft)


def _limit_plot(model: Model, criteria: Criteria, shaft: Shaft) -> Plot:
    normal = assessed(model, criteria, shaft, misfiring=False)
    speeds, shares, limits = normal.stress.speeds, normal.stress.shares, normal.limits
    series = [Series("All orders", *_thinned(speeds, normal.stress.values), "bold")]
    judged, passed = shares <= limits.highest, shares <= criteria.ceiling
    if excitation(model).firings:
        misfiring = assessed(model, criteria, shaft, misfiring=True)
        series.append(Series("Worst cylinder misfiring", *_thinned(speeds, misfiring.stress.values)))
        for barred in misfiring.ranges:  # the transient limit holds in these too, at any speed
            passed = passed | (judged & (speeds <= barred.high.value))
    series += _strongest_orders(model, shaft, speeds)
    highest = continuous = limits.continuous.values(shares[judged])
    series.append(Series("τC, continuous limit", *_thinned(speeds[judged], continuous, _MOST_POINTS // 3), "limit"))
    if limits.transient and passed.any():
        highest = limits.transient.values(shares[passed])
        series.append(Series("τT, transient limit", *_thinned(speeds[passed], highest, _MOST_POINTS // 3), "limit"))
    bands = tuple(
        Band(None if n else "Barred range", max(each.low.value, speeds[0]), min(each.high.value, speeds[-1]))
        for n, each in enumerate(plant_ranges(model, criteria, misfiring=False))
    )
    peak = max(float(highest.max()), *(max(filter(None, each.y), default=0) for each in series[:2]))
    return Plot(
        Message("Vibratory stress in {shaft}, against {limits}", shaft=shaft.name, limits=criteria.name),
        _ENGINE_SPEED,
        Axis("Vibratory stress", PRESSURE),
        tuple(series),
        bands,
        y_range=(0, 1.08 * min(peak, 4 * float(highest.max()))),
    )


def _strongest_orders(model: Model, shaft: Shaft, speeds: Floats) -> Iterator[Series]:
    links = [link for link in system(model).springs if isinstance(link.part, Spring) and link.part.shaft == shaft.name]
    orders = excitation(model).orders
    if len(orders) > 1:
        stresses = np.abs(order_torques(model, speeds, links)).max(axis=0) / (links[0].section_modulus or np.nan)
        for line in np.argsort(-stresses.max(axis=0))[:_ORDERS_SHOWN]:
            label = Message("Order {order}", order=round(float(orders[line]), 3))
            yield Series(label, *_thinned(speeds, stresses[:, line]))


def _thinned(x: Floats, y: Floats, most: int = _MOST_POINTS) -> tuple[list[float], list[float]]:
    """The ends, and the highest point of each run of a few."""
    run = -(-len(x) // most)
    runs = np.pad(y, (0, -len(y) % run), constant_values=-1).reshape(-1, run)
    kept = np.unique([0, *(runs.argmax(axis=1) + run * np.arange(len(runs))), len(x) - 1])
    return x[kept].tolist(), y[kept].tolist()
