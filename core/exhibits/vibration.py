"""Tables and figures of the axial, lateral and hull analyses."""

from collections.abc import Callable, Iterator

from attrs import evolve

from scantling.core.analysis.alignment.weights import reactions
from scantling.core.analysis.lines import each_line, of_line
from scantling.core.analysis.torsion.speeds import lowest_speed, running_range
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.analysis.vibration.hull import Shear, hull_modes
from scantling.core.analysis.vibration.lateral import lateral_modes, spans, whirl
from scantling.core.analysis.vibration.modes import Family, known_modes, modes_of
from scantling.core.analysis.vibration.orders import exciting_orders
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Band, Calculation, Exhibit, Plot, Series, Table
from scantling.core.units import DISTANCE, FORCE, FREQUENCY, LENGTH, MASS, PERCENTAGE, SPEED, Quantity

SHAPES_DRAWN = 4
FROM_AFT = Axis("Distance from the aft end", DISTANCE)
_ELLIPTIC = Message(
    "The shapes drawn are the vertical ones. Turning, the higher frequency of each pair is called its forward whirl, "
    "and the lower its backward whirl. Their orbits are ellipses, so unbalance drives both."
)


def axial_exhibits(model: Model) -> Iterator[Exhibit]:
    return of_each_line(model, _axial)


def lateral_exhibits(model: Model) -> Iterator[Exhibit]:
    return of_each_line(model, _lateral)


def of_each_line(model: Model, show: Callable[[Model], Iterator[Exhibit]]) -> Iterator[Exhibit]:
    """What one line lacks is raised after the others are shown."""
    gaps: list[Exception] = []
    for name, line in each_line(model).items():
        try:
            yield from (evolve(each, title=of_line(name, each.title)) for each in show(line))
        except (MissingData, NotApplicable) as gap:
            gaps.append(gap)
    if gaps:
        raise gaps[0]


def _axial(model: Model) -> Iterator[Exhibit]:
    found = axial_modes(model)
    yield Calculation("Axial vibration as two masses", found.two_masses)
    by_hand = [*(term.value for term in found.two_masses), None]
    yield Table(
        "Axial natural frequencies",
        (Axis("Mode"), Axis("Distributed shaft", FREQUENCY), Axis("Two masses", FREQUENCY)),
        [(n, *pair) for n, pair in enumerate(zip(found.frequencies, by_hand, strict=False), 1)],
        notes=(Message("Critical speeds are those of the distributed shaft."),),
    )
    if model.axial.thrust_variation:
        yield from _axial_response(model)


def _axial_response(model: Model) -> Iterator[Exhibit]:
    from scantling.core.analysis.vibration.axial_response import axial_response

    found, speed = axial_response(model), Axis("Engine speed", SPEED)
    shown = (
        (Axis("Motion of the propeller", LENGTH), found.propeller),
        (Axis("Motion of the thrust bearing", LENGTH), found.thrust_bearing),
        (Axis("Force in the foundation", FORCE), found.foundation),
    )
    names = [*(each.name for each in found.orders), Message("Sum of the orders")][: 2 * len(found.orders) - 1]
    curves = [[*rows, rows.sum(axis=0)] for _, rows in shown]
    yield Table(
        "Greatest axial amplitudes in the running range",
        (Axis("Order"), *(axis for each, _ in shown for axis in (each, Axis("At", SPEED)))),
        [
            (name, *(float(cell) for each in curves for cell in (each[n].max(), found.speeds[each[n].argmax()])))
            for n, name in enumerate(names)
        ],
        notes=(Message("No limit is applied to these. A sum takes every order at its crest."),),
        assumptions=found.assumptions,
    )
    for n, title in ((0, Message("Axial motion of the propeller")), (2, Message("Axial force in the foundation"))):
        series = (Series(name, found.speeds, each) for name, each in zip(names, curves[n], strict=False))
        yield Plot(title, speed, shown[n][0], tuple(series))


def _static_loads(model: Model) -> Table:
    loads = reactions(model)
    weight = sum(loads.by_bearing.values())
    return Table(
        "Static loads on the shaft bearings",
        (Axis("Shaft bearing"), FROM_AFT, Axis("Reaction", FORCE), Axis("Share of the weight", PERCENTAGE)),
        [
            (b.name, b.position, loads.by_bearing[b.name], loads.by_bearing[b.name] / weight)
            for b in model.lateral.from_aft
        ],
        assumptions=loads.assumptions,
    )


def _lateral(model: Model) -> Iterator[Exhibit]:
    if not model.lateral.has_alignment:
        yield _static_loads(model)
    bearings = model.lateral.from_aft
    found = lateral_modes(model)
    shapes = [
        Series(Message("lateral mode {n}", n=n), found.positions, shape)
        for n, shape in enumerate(found.shapes[:SHAPES_DRAWN], 1)
    ]
    supports = Series("Shaft bearings", [bearing.position for bearing in bearings], [0] * len(bearings), "points")
    yield Plot("Lateral mode shapes at rest", FROM_AFT, Axis("Relative deflection"), (*shapes, supports))
    if found.horizontal:
        yield Table(
            "Lateral natural frequencies at rest, in each plane",
            (Axis("Mode"), Axis("Vertical", FREQUENCY), Axis("Horizontal", FREQUENCY)),
            [(n, *pair) for n, pair in enumerate(zip(found.frequencies, found.horizontal, strict=False), 1)],
            notes=(_ELLIPTIC,),
            assumptions=found.assumptions,
        )
    if model.engine.speed:
        yield from _whirl_exhibits(model)
    elif not found.horizontal:
        columns = (Axis("Mode"), Axis("At rest", FREQUENCY))
        yield Table(
            "Lateral natural frequencies", columns, enumerate(found.frequencies, 1), assumptions=found.assumptions
        )
    if between := spans(model):
        yield Table(
            "Spans between bearings, each taken alone",
            (Axis("Aft bearing"), Axis("Forward bearing"), Axis("Span", DISTANCE), Axis("Frequency", FREQUENCY)),
            [(span.aft.name, span.forward.name, span.length.value, span.frequency.value) for span in between],
        )


def _whirl_exhibits(model: Model) -> Iterator[Exhibit]:
    modes, (low, high) = modes_of(model, Family.LATERAL), running_range(model.engine)
    speeds = whirl(model).speeds
    top = len(speeds) // 2
    yield Table(
        "Lateral natural frequencies",
        (Axis("Mode"), Axis("At rest", FREQUENCY), Axis("Forward whirl", FREQUENCY), Axis("Backward whirl", FREQUENCY)),
        [
            (n, mode.frequency.value, *(branch.frequencies[top] for branch in mode.branches))
            for n, mode in enumerate(modes, 1)
        ],
        notes=(Message("Whirl is at an engine speed of {speed}.", speed=Quantity(high, SPEED)),),
        assumptions=modes[0].assumptions,
    )
    speeds = speeds[: top + top // 4 + 1]
    series = []
    for side, label in enumerate((Message("Forward whirl"), Message("Backward whirl"))):
        x = [speed for _ in modes for speed in (*speeds, None)]
        y = [f for mode in modes for f in (*mode.branches[side].frequencies[: len(speeds)], None)]
        series.append(Series(label, x, y, "line" if side else "bold"))
    orders = exciting_orders(model).known
    series += [Series(each.name, (0, speeds[-1]), (0, each.per_revolution * speeds[-1]), "limit") for each in orders]
    ceiling = 1.1 * max(modes[0].branches[0].frequencies[top], *(each.per_revolution * speeds[-1] for each in orders))
    yield Plot(
        "Whirl frequencies against engine speed",
        Axis("Engine speed", SPEED),
        Axis("Frequency", FREQUENCY),
        tuple(series),
        (Band("Ends of the running range", low, low), Band(None, high, high)),
        y_range=(0, ceiling),
    )


def hull_exhibits(model: Model) -> Iterator[Exhibit]:
    found = hull_modes(model)
    notes = [Message("The hull and what it carries have a mass of {mass}.", mass=Quantity(found.mass, MASS))]
    notes.append(Message("Modes of more than five nodes are beyond a beam model, and are not calculated."))
    if found.shear is Shear.NONE:
        notes.append(Message("The model gives nothing for the shear correction, so the true frequencies are lower."))
    frequencies = (Axis("Bending alone", FREQUENCY), Axis("With shear", FREQUENCY))
    yield Table(
        "Vertical natural frequencies of the hull",
        (Axis("Nodes"), Axis("Flow factor"), Axis("Added mass", MASS), *frequencies),
        [
            (
                m.nodes,
                m.flow_factor,
                m.added_mass,
                m.bending_frequency,
                None if found.shear is Shear.NONE else m.frequency,
            )
            for m in found.modes
        ],
        notes=tuple(notes),
        assumptions=found.assumptions,
    )
    shapes = (
        Series(Message("hull mode of {nodes} nodes", nodes=mode.nodes), found.positions, mode.shape)
        for mode in found.modes
    )
    along = Axis("Position along the hull", DISTANCE)
    yield Plot("Mode shapes of the hull", along, Axis("Relative deflection"), tuple(shapes))


def critical_speed_table(model: Model) -> Iterator[Exhibit]:
    modes, orders = known_modes(model)[0], exciting_orders(model).known
    if not modes or not model.engine.speed:
        return
    low, high = (Quantity(speed, SPEED) for speed in running_range(model.engine))
    rows = []
    for mode in modes:
        speeds = {(each.branch, order): each.speed for order in orders for each in mode.criticals(order)}
        for branch in mode.branches:
            found = (speeds.get((branch, order)) for order in orders)
            shown = (speed if speed and speed <= 2 * high.value else None for speed in found)
            rows.append((branch.name, branch.frequencies[0], *shown))
    note = Message("The engine runs from {low} to {high}. Speeds above twice that are left blank.", low=low, high=high)
    yield Table(
        "Engine speeds at which each order meets each mode",
        (Axis("Mode"), Axis("At rest", FREQUENCY), *(Axis(order.name, SPEED) for order in orders)),
        rows,
        notes=(note,),
        assumptions=lowest_speed(model.engine).assumptions,
    )
