"""Mode shapes and the Campbell diagram."""

import numpy as np

from scantling.core.analysis.torsion.criticals import critical_speeds, exciting_orders
from scantling.core.analysis.torsion.layout import titled
from scantling.core.analysis.torsion.modes import frequencies_by_speed, modes
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.system import system
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Band, Plot, Series
from scantling.core.units import FREQUENCY, SPEED

_MOST_SHAPES, _MOST_NAMES, _MOST_LINES = 3, 30, 8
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
    speeds, by_mode = frequencies_by_speed(model)
    curves = (
        [(0, each[0]), *list(zip(speeds, each, strict=True))[len(speeds) == 2 :], (None, None)]
        for each in by_mode[: len(shown)]
    )
    x, y = zip(*(point for curve in curves for point in curve), strict=True)
    series.append(Series("Natural frequencies", x, y, "limit"))
    if met := [each for each in criticals if each.mode <= len(shown)]:
        series.append(Series("Critical speeds", [c.speed for c in met], [c.frequency for c in met], "points"))
    lines = [Band("Rated speed", engine.need("speed"), engine.need("speed"))]
    if engine.lowest_speed:
        lines.append(Band(None, lowest, lowest))
    axis, top = Axis("Frequency", FREQUENCY), 1.25 * float(shown[-1])
    return Plot("Torsional Campbell diagram", _ENGINE_SPEED, axis, tuple(series), tuple(lines), y_range=(0, top))
