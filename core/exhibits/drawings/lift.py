"""The lift in elevation along its beams, raised, with the floor at y = 0."""

from collections.abc import Iterator

from attrs import define, field

from scantling.core.exhibits.drawings.outlines import upright
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.lift.lift import Lift
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Callout, Drawing, Point, Shape, Span
from scantling.core.units import FORCE, LENGTH, Quantity


@define
class _Sheet:
    lift: Lift
    shapes: list[Shape] = field(factory=list)
    callouts: dict[str, Callout] = field(factory=dict)
    spans: list[Span] = field(factory=list)

    def add(self, part: Part, at: Point, *outlines: tuple[Point, ...]) -> None:
        """The part's outlines and its label, if the model describes it."""
        if part.described:
            self.shapes += (Shape(outline, subjects=(part.subject,)) for outline in outlines)
            self.callouts[part.subject] = Callout(self.title(part), at, (part.subject,))

    def title(self, part: Part) -> Message:
        return Message(keys_of(Lift)[part.subject].meaning)


def lift_elevation(model: Model) -> Iterator[Drawing]:
    lift = model.lift
    tube, height = lift.piston.profile, lift.piston.length
    if not (tube and height):
        return
    sheet, diameter = _Sheet(lift), tube.depth
    _below_floor(sheet, diameter)
    foot = -(lift.piston.embedment or 0)
    sheet.add(lift.piston, (diameter / 2, height / 2), upright(diameter, foot, height))
    sheet.shapes.append(Shape(upright(tube.bore, foot, height), "void"))
    sheet.spans.append(Span((-diameter / 2, 0), (-diameter / 2, height)))
    if (gland := lift.gland).thickness:
        outline = upright(gland.diameter or diameter, foot - gland.thickness, foot)
        sheet.add(gland, (diameter / 4, foot - gland.thickness / 2), outline)
    if thickness := lift.flange.thickness:
        sheet.add(lift.flange, (tube.bore / 4, height - thickness / 2), upright(tube.bore, height - thickness, height))
    top = _superstructure(sheet, height)
    bottom = min(y for shape in sheet.shapes for _, y in shape.points)
    sheet.shapes.append(Shape(((0, bottom - height / 30), (0, top + height / 30)), "centre"))
    if lift.rated_load and lift.eccentricity is not None:
        tail = (lift.eccentricity, top + height / 4)
        sheet.shapes.append(Shape((tail, (lift.eccentricity, top)), "arrow"))
        if lift.beams.subject not in sheet.callouts:  # the load still needs something to stand on
            sheet.shapes.append(Shape(((0, top), (lift.eccentricity, top)), "centre"))
        load, offset = Quantity(lift.rated_load, FORCE), Quantity(lift.eccentricity, LENGTH)
        sheet.callouts["load"] = Callout(Message("{load} at {offset}", load=load, offset=offset), tail)
    notes = [Message("Elevation along the beams, with the piston raised. Welds and thin plates are not to scale.")]
    notes += (
        Message("Not drawn, for want of sizes: {names}.", names=sheet.title(part))
        for part in lift.parts
        if part.described and part.subject not in sheet.callouts
    )
    yield Drawing(
        "The lift", tuple(sheet.shapes), tuple(sheet.callouts.values()), tuple(sheet.spans), notes=tuple(notes)
    )


def _below_floor(sheet: _Sheet, piston: float) -> None:
    lift = sheet.lift
    tube, footing = lift.cylinder.profile, lift.footing
    half = max((lift.beams.length or 0) / 4, (footing.width or 0) * 0.75, 3 * piston)
    sheet.shapes.append(Shape(((-half, 0), (half, 0)), "ground"))
    if not (tube and lift.cylinder.length):
        return
    depth = lift.cylinder.length
    sheet.add(lift.cylinder, (-tube.depth / 2, -0.12 * depth), upright(tube.depth, -depth, 0))
    sheet.shapes.append(Shape(upright(tube.bore, -depth, 0), "fluid"))
    sheet.add(lift.hydraulics, (tube.bore / 4, -(depth + (lift.piston.embedment or 0)) / 2))
    sheet.spans.append(Span((-tube.depth / 2, -depth), (-tube.depth / 2, 0)))
    plate = tube.depth / 12
    if footing.width and footing.depth:
        outline = upright(footing.width, -depth - footing.depth, -depth)
        sheet.shapes.append(Shape(outline, "concrete", (footing.subject,)))
        sheet.add(footing, (0.4 * footing.width, -depth - 0.7 * footing.depth))
        sheet.spans.append(Span(outline[0], outline[1]))
    if width := lift.base_plate.width:
        sheet.add(lift.base_plate, (width / 2, plate / 2 - depth), upright(width, -depth, plate - depth))
    anchors = lift.anchor_bolts
    if anchors.thread and (places := sorted({x for x, _ in anchors.points})):
        size = anchors.thread.diameter
        bolts = (upright(size, -depth - 6 * size, plate + size - depth, x) for x in places)
        sheet.add(anchors, (places[-1], -depth - 4 * size), *bolts)


def _superstructure(sheet: _Sheet, height: float) -> float:
    """Draws the beams and the support, and gives the height of their top."""
    lift = sheet.lift
    beam, support = lift.beams.profile, lift.support.profile
    depth = max((each.depth for each in (beam, support) if each), default=0)
    middle = height + depth / 2
    if beam and (length := lift.beams.length):
        outline = upright(length, middle - beam.depth / 2, middle + beam.depth / 2)
        sheet.add(lift.beams, (0.45 * length, middle), outline)
        for side in (1, -1):
            y = middle + side * (beam.depth / 2 - beam.flange)
            sheet.shapes.append(Shape(((-length / 2, y), (length / 2, y)), "line"))
        sheet.spans.append(Span(outline[3], outline[2]))
    if support:
        half = support.depth / 2
        sheet.add(
            lift.support,
            (-0.3 * support.width, middle + 0.7 * half),
            upright(support.width, middle - half, middle + half),
        )
        weld = upright(support.width / 30, middle - half, middle + half, -support.width / 2)
        sheet.add(lift.support_weld, (-support.width / 2, middle - half / 2), weld)
    bolts = lift.beam_bolts
    if bolts.thread and bolts.points:
        size = 1.5 * bolts.thread.diameter
        heads = (upright(size, middle + y - size / 2, middle + y + size / 2, x) for x, y in bolts.points)
        x, y = max(bolts.points, key=lambda point: (point[0], -point[1]))
        sheet.add(bolts, (x, middle + y), *heads)
    studs = lift.piston_studs
    if studs.thread and (places := sorted({x for x, _ in studs.points})):
        size = studs.thread.diameter
        shanks = (upright(size, height - 2 * size, height + size, x) for x in places)
        sheet.add(studs, (places[0], height - size), *shanks)
    return height + depth
