"""The shaft line in elevation, with aft on the left as ships are drawn."""

import math
from collections.abc import Iterator

from scantling.core.exhibits.drawings.outlines import lying
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.results.exhibits import Callout, Drawing, Shape, Span
from scantling.core.units import DISTANCE, LENGTH, Quantity

_UNKNOWN_LENGTH = 10  # diameters
_STRETCHES = (1, 2, 3, 4, 5, 10)
# An oval blade, as shares of the hub's length and the propeller's radius.
_BLADE = tuple((0.5 + 0.45 * math.sin(math.tau * n / 36), 0.52 + 0.48 * math.cos(math.tau * n / 36)) for n in range(36))


def shaft_line(model: Model) -> Iterator[Drawing]:
    ordered = sorted(model.shafts, key=lambda shaft: list(Role).index(shaft.role))[::-1]
    shafts = [(shaft, shaft.diameter) for shaft in ordered if shaft.diameter]
    if len(shafts) < 2 and not any(shaft.length for shaft, _ in shafts):  # one diameter is no drawing
        return
    shapes: list[Shape] = []
    callouts: list[Callout] = []
    spans: list[Span] = []
    x, thickest = 0.0, max(diameter for _, diameter in shafts)
    for shaft, diameter in shafts:
        end = x + (shaft.length or _UNKNOWN_LENGTH * thickest)
        shapes += _shaft(shaft, diameter, x, end)
        label = Message("{name}, Ø {diameter}", name=verbatim(shaft.name), diameter=Quantity(diameter, LENGTH))
        callouts.append(Callout(label, ((x + end) / 2, diameter / 2), (shaft.name,)))
        if shaft.length:
            spans.append(Span((x, 0), (end, 0), DISTANCE))
        x = end
    for bearing in model.lateral.bearings if all(shaft.length and shaft.diameter for shaft in ordered) else ():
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
        start = -propeller * stretch / 6
        shapes += _propeller(propeller, 1.6 * shafts[0][1], start)
        label = Message("Propeller, Ø {diameter}", diameter=Quantity(propeller, LENGTH))
        callouts.insert(0, Callout(label, (start / 2, propeller / 2), (model.propeller.subject,)))
    shapes.append(Shape(((start - x / 60, 0), (x + x / 60, 0)), "centre"))
    notes = [Message("Aft is on the left. The engine, its crank throws and any gears are not drawn.")]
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
    yield Drawing("Shaft line", tuple(shapes), tuple(callouts), tuple(spans), stretch, notes=tuple(notes))


def _shaft(shaft: Shaft, diameter: float, start: float, end: float) -> Iterator[Shape]:
    own, length = (shaft.name,), end - start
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


def _propeller(diameter: float, hub: float, aft: float) -> Iterator[Shape]:
    for side in (1, -1):
        yield Shape(tuple((aft * along, side * out * diameter / 2) for along, out in _BLADE), subjects=("propeller",))
    yield Shape(lying(max(hub, 0.16 * diameter), aft, 0), subjects=("propeller",))
