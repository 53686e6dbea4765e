"""Stress against speed, with a ruleset's limits and barred ranges."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.sweep import order_torques
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.exhibits import Axis, Band, Plot, Series
from scantling.core.units import PRESSURE, SPEED
from scantling.plugins.torsion.assessing import assessed, sampled
from scantling.plugins.torsion.barring import plant_ranges
from scantling.plugins.torsion.limits import Demands

_MOST_POINTS, _ORDERS_SHOWN = 250, 3


def limit_plots(model: Model, criteria: Demands) -> Iterator[Plot]:
    for shaft in model.shafts:
        with suppress(MissingData, NotApplicable):
            yield _limit_plot(model, criteria, shaft)


def _limit_plot(model: Model, criteria: Demands, shaft: Shaft) -> Plot:
    normal = assessed(model, criteria, shaft, misfiring=False)
    speeds, shares, limits = normal.stress.speeds, normal.stress.shares, normal.limits
    series = [Series("All orders", *_thinned(speeds, normal.stress.values), "bold")]
    judged, passed = shares <= limits.highest, shares <= criteria.ceiling
    if excitation(model).firings:
        misfiring = assessed(model, criteria, shaft, misfiring=True)
        series.append(Series("Worst cylinder misfiring", *_thinned(misfiring.stress.speeds, misfiring.stress.values)))
        for barred in misfiring.ranges:  # the transient limit holds in these too, at any speed
            passed = passed | (judged & (speeds <= barred.high.value))
    peak = max(max(filter(None, each.y), default=0) for each in series)
    series += _strongest_orders(model, shaft, speeds)
    highest = continuous = sampled(model, limits.continuous).values(shares[judged])
    series.append(Series("τC, continuous limit", *_thinned(speeds[judged], continuous, _MOST_POINTS // 3), "limit"))
    if limits.transient and passed.any():
        highest = sampled(model, limits.transient).values(shares[passed])
        series.append(Series("τT, transient limit", *_thinned(speeds[passed], highest, _MOST_POINTS // 3), "limit"))
    bands = tuple(
        Band(None if n else "Barred range", max(each.low.value, speeds[0]), min(each.high.value, speeds[-1]))
        for n, each in enumerate(plant_ranges(model, criteria, misfiring=False))
    )
    top = float(highest[np.isfinite(highest)].max(initial=0)) or float(normal.stress.values.max())
    least = float(continuous[np.isfinite(continuous)].min(initial=top))
    top = min(top, 10 * max(float(normal.stress.values.max()), least))  # a limit that soars would flatten the stress
    return Plot(
        Message("Vibratory stress in {shaft}, against {limits}", shaft=shaft.name, limits=criteria.name),
        Axis("Engine speed", SPEED),
        Axis("Vibratory stress", PRESSURE),
        tuple(series),
        bands,
        y_range=(0, 1.08 * min(max(peak, top), 4 * top)),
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
    runs = np.pad(y, (0, -len(y) % run), constant_values=-np.inf).reshape(-1, run)
    kept = np.unique([0, *(runs.argmax(axis=1) + run * np.arange(len(runs))), len(x) - 1])
    return x[kept].tolist(), y[kept].tolist()
