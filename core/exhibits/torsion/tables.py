"""The system, its modes and its response as tables."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from scantling.core.analysis.torsion.criticals import critical_speeds
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.holzer import holzer
from scantling.core.analysis.torsion.layout import titled
from scantling.core.analysis.torsion.modes import modes
from scantling.core.analysis.torsion.resonance import nodes, resonances, vector_sum
from scantling.core.analysis.torsion.response import detailed_links, reported, response
from scantling.core.analysis.torsion.sweep import Sweep, order_torques
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.exhibits.torsion.roles import engine_side
from scantling.core.keys.gaps import NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.couplings import DAMPING
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.results.exhibits import Axis, Calculation, Cell, Exhibit, Table
from scantling.core.units import ANGLE, FREQUENCY, INERTIA, PERCENTAGE, PRESSURE, SPEED, TORQUE, Quantity
from scantling.core.units import TORSIONAL_STIFFNESS as STIFFNESS

_MOST_MODES, _HOLZER_TABLES, _MOST_CRITICALS, _MOST_ORDERS = 12, 2, 100, 5
_SPEED, _ORDER, _MODE = Axis("Engine speed", SPEED), Axis("Order"), Axis("Mode")
_MASS, _SPRING, _STRESS = Axis("Lumped mass"), Axis("Spring"), Axis("Vibratory stress", PRESSURE)
_TORQUE = Axis("Vibratory torque", TORQUE)
_TYPICAL = Message("A figure that a table gives is that at rated speed, and at the table's middle frequency.")
_REFERRED = Message("Values are referred to engine speed.")


def system_tables(model: Model) -> Iterator[Exhibit]:
    plant = system(model)
    if plant.terms:
        yield Calculation("Torsional system: values worked out", plant.terms)
    own = Message("Values are each part's own, not referred.")
    yield Table(
        "Torsional system: masses",
        (_MASS, Axis("Speed over the engine's"), Axis("Inertia", INERTIA), Axis("Damping at rated speed", DAMPING)),
        [(titled(model, name), each.ratio, each.inertia, each.damping) for name, each in plant.stations.items()],
        notes=(own, *_total_inertias(model)),
        assumptions=plant.assumptions,
    )
    columns = (Axis("Stiffness", STIFFNESS), Axis("Inertia", INERTIA), Axis("Damping", DAMPING), Axis("Loss factor"))
    rows = [
        (
            titled(model, link.name),
            Message("{one} / {other}", one=titled(model, part.between[0]), other=titled(model, part.between[1])),
            link.stiffness,
            link.inertia or None,
            link.damping or None,
            link.loss or part.loss,
        )
        for link in plant.springs
        if isinstance(part := link.part, Spring)
    ]
    varying = [_TYPICAL] if plant.tree.varying else []
    yield Table("Torsional system: springs", (_SPRING, Axis("Between"), *columns), rows, notes=(own, *varying))


def _total_inertias(model: Model) -> Iterator[Message]:
    plant, side = system(model), engine_side(model)
    parts = [({name}, each.inertia * each.ratio**2) for name, each in plant.stations.items()]
    parts += (({*link.part.between}, link.inertia * link.ratio**2) for link in plant.springs)
    whole, engine = sum(each for _, each in parts), sum(each for names, each in parts if names <= side)
    yield Message(
        "Total inertia, with the shafts' own, referred to engine speed: {whole}.", whole=Quantity(whole, INERTIA)
    )
    if ends := [link.name for link in plant.links if len(side.intersection(link.part.between)) == 1]:
        yield Message(
            "Engine side, as far as {ends}: {engine}. Driven side: {driven}.",
            ends=_listed([titled(model, name) for name in ends]),
            engine=Quantity(engine, INERTIA),
            driven=Quantity(whole - engine, INERTIA),
        )


def _listed(items: Sequence[str | Message]) -> str | Message:
    places = {f"p{n}": item for n, item in enumerate(items)}
    return Message(", ".join(f"{{{place}}}" for place in places), **places) if places else ""


def frequency_table(model: Model) -> Table:
    frequencies = modes(model).frequencies.tolist()
    rows = [(n, f, f, _node_places(model, n)) for n, f in enumerate(frequencies[:_MOST_MODES], 1)]
    notes = [Message("A node's place is the share of its spring from the spring's first mass.")]
    if len(frequencies) > _MOST_MODES:
        notes.append(Message("The first {n} of {all} are listed.", n=_MOST_MODES, all=len(frequencies)))
    columns = (_MODE, Axis("Frequency", FREQUENCY, "Hz"), Axis("Frequency", FREQUENCY, "cpm"), Axis("Nodes in"))
    return Table("Undamped torsional natural frequencies", columns, rows, notes=tuple(notes))


def _node_places(model: Model, mode: int) -> str | Message:
    return _listed(
        [
            Message("{spring} ({along})", spring=titled(model, node.spring), along=f"{node.along:.0%}")
            for node in nodes(model, mode)
        ]
    )


def holzer_tables(model: Model) -> Iterator[Table]:
    plant, found = system(model), modes(model)
    tree, arriving = plant.tree, {link.edges[-1]: link for link in plant.links}
    for n, omega in enumerate(found.omega[:_HOLZER_TABLES].tolist()):
        rows: list[list[Cell]] = []
        for name, station in plant.stations.items():
            node, inertia = station.node, station.inertia * station.ratio**2
            amplitude = float(found.angles[node, n])
            rows.append([titled(model, name), inertia, amplitude, inertia * omega**2 * amplitude, None, None, None])
            if (link := arriving.get(node)) and link.stiffness:
                twist = -float(found.twists[link.edges.start : link.edges.stop, n].sum())
                added = tree.at(omega).stiffness[node] - tree.stiffness[node]
                stiffness = link.stiffness * link.ratio**2 + float(added)
                rows[-1][4:] = stiffness * twist, stiffness, twist
        yield Table(
            Message("Holzer table of mode {n}, at {f}", n=n + 1, f=Quantity(omega / math.tau, FREQUENCY)),
            (
                *(_MASS, Axis("Inertia", INERTIA), Axis("Relative amplitude"), Axis("Inertia torque", TORQUE)),
                *(Axis("Torque in the spring before it", TORQUE), Axis("Stiffness", STIFFNESS)),
                Axis("Twist", ANGLE, "rad"),
            ),
            rows,
            notes=(_REFERRED,),
        )
    for frequency in model.torsion.holzer_frequencies:
        title = Message("Damped Holzer table at {f}", f=Quantity(frequency, FREQUENCY))
        try:
            states = holzer(tree, math.tau * frequency)
        except NotApplicable as error:
            yield Table(title, (_MASS,), (), notes=(error.reason,))
            continue
        columns = (Axis("Amplitude, real"), Axis("Amplitude, imaginary"))
        yield Table(
            title,
            (_MASS, *columns, Axis("Torque, real", TORQUE), Axis("Torque, imaginary", TORQUE)),
            [
                (titled(model, name), *(part for value in states[station.node] for part in (value.real, value.imag)))
                for name, station in plant.stations.items()
            ],
            notes=(_REFERRED, Message("The last torque is the residual.")),
        )


def critical_table(model: Model) -> Table:
    criticals, rated = critical_speeds(model), model.engine.need("speed")
    rows = [
        (each.mode, each.order, each.speed, each.speed / rated, vector_sum(model, each.mode, each.order))
        for each in criticals[:_MOST_CRITICALS]
    ]
    notes = [Message("Orders are cycles in one revolution of the engine.")]
    if len(criticals) > _MOST_CRITICALS:
        notes.append(Message("The first {n} of {all} are listed.", n=_MOST_CRITICALS, all=len(criticals)))
    columns = (_MODE, _ORDER, _SPEED, Axis("Share of rated speed", PERCENTAGE), Axis("Vector sum"))
    return Table("Torsional critical speeds in the running range", columns, rows, notes=tuple(notes))


def cross_check_table(model: Model) -> Table:
    methods = (Axis("Forced response", TORQUE), Axis("Energy balance", TORQUE))
    return Table(
        "The strongest resonances, cross-checked",
        (_MODE, _ORDER, _SPEED, _SPRING, *methods, Axis("R factor", TORQUE), Axis("Lloyd's magnifier", TORQUE)),
        [
            (
                c.mode,
                c.order,
                c.speed,
                titled(model, each.link.name),
                each.forced,
                each.energy_balance,
                each.r_factor,
                each.lloyds,
            )
            for each in resonances(model)
            for c in [each.critical]
        ],
        notes=(
            Message(
                "Torques of one order at the undamped critical speed. The three estimates take the shape of the "
                "undamped mode, so they part from the forced response where damping is heavy. No rule uses them."
            ),
        ),
    )


def _stress(link: Link, torque: float) -> float | None:
    return torque / link.section_modulus if link.section_modulus else None


def peak_table(model: Model, found: Sweep) -> Table:
    torques, rows = excitation(model), []
    for link, by_case in zip(system(model).links, found.torque, strict=True):
        point = int(by_case[0].argmax())
        row: list[Cell] = [
            titled(model, link.name),
            float(found.speeds[point]),
            peak := float(by_case[0, point]),
            _stress(link, peak),
        ]
        if torques.firings:
            case, point = map(int, np.unravel_index(by_case[1:].argmax(), by_case[1:].shape))
            row += [torques.firings[case].number, float(found.speeds[point]), float(by_case[1 + case, point])]
        rows.append(row)
    misfiring = (Axis("Worst cylinder misfiring"), _SPEED, Axis("Torque when misfiring", TORQUE))
    notes = [Message("Half the range of all orders added with their phases, in the real shaft.")]
    if model.torsion.speeds and found is reported(model):
        notes.append(Message("Only the speeds in torsion.speeds are included."))
    else:
        notes += response(model).notes
    return Table(
        "Greatest vibratory torques",
        (Axis("Spring or mesh"), _SPEED, _TORQUE, _STRESS, *(misfiring if torques.firings else ())),
        rows,
        notes=tuple(notes),
        assumptions=torques.assumptions,
    )


def order_table(model: Model) -> Table:
    speeds, links, orders = reported(model).speeds, detailed_links(model), excitation(model).orders
    rows = []
    for link, sizes in zip(links, np.abs(order_torques(model, speeds, links)), strict=True):
        for line in np.argsort(-sizes.max(axis=0))[: None if model.torsion.by_order else _MOST_ORDERS]:
            peak, speed = float(sizes[:, line].max()), float(speeds[sizes[:, line].argmax()])
            rows.append((titled(model, link.name), float(orders[line]), speed, peak, _stress(link, peak)))
    return Table("The strongest orders, in normal firing", (_SPRING, _ORDER, _SPEED, _TORQUE, _STRESS), rows)


def speed_table(model: Model) -> Table:
    found = reported(model)
    rows = [
        (titled(model, link.name), speed, torque, _stress(link, torque))
        for link, by_case in zip(system(model).springs, found.torque, strict=False)
        for speed, torque in zip(found.speeds.tolist(), by_case[0].tolist(), strict=True)
    ]
    return Table("Response at the stated speeds, in normal firing", (_SPRING, _SPEED, _TORQUE, _STRESS), rows)
