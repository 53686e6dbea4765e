"""The shaft line in elevation, with aft on the left as ships are drawn."""

import math
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise, takewhile

from scantling.core.analysis.lines import each_line, of_line
from scantling.core.exhibits.drawings.outlines import lying
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.sections import ShaftSection
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.results.exhibits import Callout, Drawing, Shape, Span
from scantling.core.units import DISTANCE, LENGTH, Quantity

_UNKNOWN_LENGTH = 10  # diameters
_STRETCHES = (1, 2, 3, 4, 5, 10)
# An oval blade, as shares of the hub's length and the propeller's radius.
_BLADE = tuple((0.5 + 0.45 * math.sin(math.tau * n / 36), 0.52 + 0.48 * math.cos(math.tau * n / 36)) for n in range(36))


def shaft_line(model: Model) -> Iterator[Drawing]:
    for name, line in each_line(model).items():
        yield from _drawn(line, of_line(name, Message("Shaft line")))


def _drawn(model: Model, title: Message) -> Iterator[Drawing]:
    ordered = sorted(model.shafts, key=lambda shaft: list(Role).index(shaft.role))[::-1]
    ordered = [each for each in ordered if not (each.role is Role.CRANK and model.lateral.machine.sections)]
    if any(shaft.sections or shaft.line for shaft in ordered):
        ordered.sort(key=lambda shaft: (-list(Role).index(shaft.role), shaft.place or 0))
    shafts = [(shaft, shaft.diameter) for shaft in ordered if shaft.diameter]
    if len(shafts) < 2 and not any(shaft.length for shaft, _ in shafts):  # one diameter is no drawing
        return
    shapes: list[Shape] = []
    callouts: list[Callout] = []
    spans: list[Span] = []
    x, thickest = 0.0, max(shaft.stoutest_section.need("diameter") for shaft, _ in shafts)
    for shaft, diameter in shafts:
        end = x + (shaft.length or _UNKNOWN_LENGTH * thickest)
        shapes += _shaft(shaft, diameter, x, end)
        callouts += _labels(shaft, diameter, x, end)
        if shaft.length:
            spans.append(Span((x, 0), (end, 0), DISTANCE))
        x = end
    is_measured = all(shaft.length and shaft.diameter for shaft in ordered)
    for section in model.lateral.machine.sections if is_measured else ():
        shapes.append(Shape(lying(section.diameter, x, x + section.length)))
        x += section.length
    for bearing in model.lateral.bearings if is_measured else ():
        half, foot = x / 120, -1.6 * thickest
        shapes.insert(
            0,
            Shape(
                ((bearing.position, 0), (bearing.position - half, foot), (bearing.position + half, foot)),
                subjects=(bearing.subject,),
            ),
        )
        callouts.append(Callout(verbatim(bearing.subject), (bearing.position, 0), (bearing.subject,)))
    propeller = model.propeller.diameter if shafts[0][0].role is Role.PROPELLER else None
    stretch = max(n for n in _STRETCHES if n == 1 or (n * thickest <= x / 25 and n * (propeller or 0) <= x / 3))
    start = 0.0
    if propeller:
        seat = sum(each.length for each in takewhile(lambda each: each.in_hub, shafts[0][0].sections))
        start = 0.0 if seat else -propeller * stretch / 6
        drawn = list(_propeller(propeller, 1.6 * shafts[0][1], start, seat))
        shapes = [*drawn, *shapes] if seat else [*shapes, *drawn]
        label = Message("Propeller, Ø {diameter}", diameter=Quantity(propeller, LENGTH))
        callouts.insert(0, Callout(label, ((start + seat) / 2, propeller / 2), (model.propeller.subject,)))
    shapes.append(Shape(((start - x / 60, 0), (x + x / 60, 0)), "centre"))
    notes = [Message("Aft is on the left. The engine, its crank throws and any gears are not drawn.")]
    if model.lateral.machine.sections:
        notes = [Message("Aft is on the left. The engine or the gear is drawn as its maker's beam.")]
    if propeller:
        notes.append(Message("Of the propeller, only the diameter is to scale."))
    if stretch > 1:
        notes.append(Message("Diameters are drawn {n} times as large as lengths.", n=stretch))
    if unmeasured := [shaft.name for shaft, _ in shafts if not shaft.length]:
        notes.append(
            Message("No length is given, so only the diameter is to scale: {names}.", names=", ".join(unmeasured))
        )
    if undrawn := [shaft.name for shaft in ordered if not shaft.diameter]:
        notes.append(Message("Not drawn, for want of sizes: {names}.", names=", ".join(undrawn)))
    yield Drawing(title, tuple(shapes), tuple(callouts), tuple(spans), stretch, notes=tuple(notes))


def _placed(shaft: Shaft, start: float) -> list[tuple[ShaftSection, tuple[float, float]]]:
    ends = accumulate((each.length for each in shaft.sections), initial=start)
    return list(zip(shaft.sections, pairwise(ends), strict=True))


def _labels(shaft: Shaft, diameter: float, start: float, end: float) -> Iterator[Callout]:
    """A stepped shaft's points at its thinnest section, and another at each hub."""
    name, size, placed = verbatim(shaft.name), Quantity(diameter, LENGTH), _placed(shaft, start)
    label = Message("{name}, Ø {diameter}", name=name, diameter=size)
    if thinnest := [ends for each, ends in placed if each.diameter == diameter and not each.in_hub]:
        label = Message("{name}, least Ø {diameter}", name=name, diameter=size)
        start, end = max(thinnest, key=lambda ends: ends[1] - ends[0])
    yield Callout(label, ((start + end) / 2, diameter / 2), (shaft.name,))
    for in_hub, run in groupby(placed, key=lambda each: each[0].in_hub):
        if in_hub:
            section, ends = min(run, key=lambda each: each[0].need("diameter"))
            label = Message("In a hub, Ø {diameter}", diameter=Quantity(section.need("diameter"), LENGTH))
            yield Callout(label, (sum(ends) / 2, 0))


def _shaft(shaft: Shaft, diameter: float, start: float, end: float) -> Iterator[Shape]:
    own, length = (shaft.name,), end - start
    if placed := _placed(shaft, start):  # its flanges and collars are among its sections
        for each, (aft, forward) in placed:
            near, far = (side.need("diameter") / 2 for side in each.ends)
            yield Shape(((aft, -near), (forward, -far), (forward, far), (aft, near)), subjects=own)
        yield from (Shape(lying(each.bore, *ends), "void") for each, ends in placed if each.bore)
        return
    yield Shape(lying(diameter, start, end), subjects=own)
    coupling, collars = shaft.coupling, shaft.collars
    if collars.number and collars.diameter and collars.thickness:
        pitch = collars.thickness + (collars.spacing or collars.thickness)
        first = (start + end - (collars.number - 1) * pitch - collars.thickness) / 2
        for n in range(collars.number if first > start else 0):
            yield Shape(lying(collars.diameter, first + n * pitch, first + n * pitch + collars.thickness), subjects=own)
    if coupling.flange_diameter and coupling.flange_thickness:
        # A propeller shaft has its one flange forward. Any beyond two join equal lengths, in pairs.
        flanges = (1 if shaft.role is Role.PROPELLER else 2) if coupling.flanges is None else min(coupling.flanges, 100)
        thickness, pieces = coupling.flange_thickness, max(flanges // 2, 1)
        faces = [
            face
            for n in range(pieces, 0, -1)
            for face in (start + length * n / pieces - thickness, start + length * (n - 1) / pieces)
        ]
        for face in faces[:flanges]:
            yield Shape(lying(coupling.flange_diameter, face, face + thickness), subjects=own)
    if shaft.bore:
        yield Shape(lying(shaft.bore, start, end), "void")


def _propeller(diameter: float, hub: float, aft: float, forward: float) -> Iterator[Shape]:
    for side in (1, -1):
        yield Shape(
            tuple((forward + (aft - forward) * along, side * out * diameter / 2) for along, out in _BLADE),
            subjects=("propeller",),
        )
    yield Shape(lying(max(hub, 0.16 * diameter), aft, forward), subjects=("propeller",))
