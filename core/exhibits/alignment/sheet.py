"""The fitter's sheet: where to set the bearings, and what the gauges and the jacks should then read."""

from collections.abc import Iterator
from itertools import groupby

from scantling.core.analysis.alignment.jacking import jackings
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.alignment.measurements import flange_name
from scantling.core.analysis.alignment.open_flanges import Opening, errors, opened
from scantling.core.analysis.alignment.service import service
from scantling.core.exhibits.alignment.cells import POSITION, gauged
from scantling.core.exhibits.alignment.service import reaction_ranges
from scantling.core.exhibits.drawings.outlines import lying
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import TemporarySupport
from scantling.core.model.ship.bearings import SLOPE, Bearing
from scantling.core.results.exhibits import Axis, Callout, Cell, Drawing, Exhibit, Shape, Sheet, Table
from scantling.core.units import FORCE, LENGTH, PERCENTAGE, Quantity


def _weighed(force: float) -> float:
    return float(f"{force:.4g}") if abs(force) > 0.05 else 0.0


def fitters_sheet(model: Model) -> Sheet:
    alignment, opening = model.lateral.alignment, None
    parts: list[Exhibit] = []
    if alignment.open_flanges:
        try:
            parts.append(_flanges(model, opening := opened(model).opening()))
        except OutsideScope as error:
            parts.append(Exhibit("Gap and sag", notes=(error.reason,)))
    if alignment.jacks:
        try:
            parts.append(_jacks(model))
        except OutsideScope as error:
            parts.append(Exhibit("Jack loads", notes=(error.reason,)))
    taken = opened(model).assumptions if opening else ()
    shown = (_drawing(model), _supports(model, opening), *parts)
    return Sheet("Alignment sheet for the fitter", shown, notes=tuple(_cautions(model)), assumptions=taken)


def _cautions(model: Model) -> Iterator[Message]:
    clamps = {each.name for each in line_of(model).bearings if each.clamped}
    if unloaded := [
        name for name, least, _ in reaction_ranges(model, at_rest=True) if least <= 0 and name not in clamps
    ]:
        if errors(model, line_of(model)):
            yield Message("Within these tolerances, the shaft may not rest on: {names}.", names=", ".join(unloaded))
        else:
            yield Message("In some condition the shaft does not rest on: {names}.", names=", ".join(unloaded))


def _drawing(model: Model) -> Drawing:
    line, alignment = line_of(model), model.lateral.alignment
    length, stoutest = float(line.x[-1]), max(each.outside for each in line.cells)
    shapes = [Shape(lying(each.outside, each.start, each.end)) for each, _ in groupby(line.cells)]
    callouts: list[Callout] = []

    def under(position: float) -> float:
        return -max(each.outside for each in line.beside(position)) / 2

    def prop(position: float, label: Message, *, is_temporary: bool = False) -> None:
        top, half = under(position), length / 130
        corners = ((position, top), (position - half, -stoutest), (position + half, -stoutest))
        shapes.append(Shape(corners, "void" if is_temporary else "concrete"))
        callouts.append(Callout(label, (position, 0)))

    for bearing in line.bearings:
        prop(bearing.position, verbatim(bearing.name))
    for each in alignment.temporary_supports:
        prop(each.position, verbatim(each.name) if each.name else Message("temporary support"), is_temporary=True)
    for flange in alignment.open_flanges:
        shapes.append(Shape(((flange.position, -0.8 * stoutest), (flange.position, 0.8 * stoutest)), "centre"))
        callouts.append(Callout(flange_name(flange), (flange.position, 0.8 * stoutest)))
    for at in (each.position for each in alignment.hold_downs):
        shapes.append(Shape(((at, stoutest - under(at)), (at, -under(at))), "arrow"))
    for at in (each.position for each in alignment.jacks):
        shapes.append(Shape(((at, under(at) - 0.6 * stoutest), (at, under(at))), "arrow"))
    note = Message("Aft is on the left. Arrows from below are jacks, and those from above hold the shaft down.")
    return Drawing("Shaft line", tuple(shapes), tuple(callouts), stretch=length / 22 / stoutest, notes=(note,))


def _supports(model: Model, opening: Opening | None) -> Table:
    first, alignment = service(model, None), model.lateral.alignment
    bearings = first.line.bearings
    columns = [Axis("Support"), POSITION, Axis("Offset", LENGTH)]
    rows: list[list[Cell]] = [[each.name, each.position, each.offset] for each in bearings]
    for axis, cells in (
        (Axis("To starboard", LENGTH), [each.side_offset for each in bearings]),
        (Axis("Slope of the bore", SLOPE), [each.slope for each in bearings]),
        (
            Axis(Message("Load, coupled: {condition}", condition=first.condition.name), FORCE),
            list(map(_weighed, first.state.reactions)),
        ),
    ):
        if any(cells):
            columns.append(axis)
            rows = [[*row, cell] for row, cell in zip(rows, cells, strict=True)]
    if opening:
        found, blank = opened(model), [None] * (len(columns) - 3)
        for each, height in zip(found.supports, found.heights, strict=True):
            rows.append([each.name or Message("temporary support"), each.position, gauged(height), *blank])
        rows = [[*row, _weighed(load)] for row, load in zip(rows, opening.reactions, strict=True)]
        rows += (
            [Message("hold-down force"), each.position, None, *blank, -each.force] for each in alignment.hold_downs
        )
        columns.append(Axis("Load, flanges open", FORCE))
    note = Message("An offset is a height above the straight line, with the line cold.")
    return Table(
        "Supports",
        tuple(columns),
        sorted(rows, key=lambda row: row[1] if isinstance(row[1], float) else 0),
        notes=(note,),
    )


def _flanges(model: Model, opening: Opening) -> Table:
    found, alignment = opened(model), model.lateral.alignment
    columns = [
        Axis("Flange"),
        Axis("Diameter", LENGTH),
        Axis("Sag", LENGTH),
        Axis("Higher flange"),
        Axis("Gap", LENGTH),
        Axis("Open at"),
    ]
    rows: list[list[Cell]] = []
    for flange, sag, gap in zip(found.flanges, map(gauged, opening.sags), map(gauged, opening.gaps), strict=True):
        higher = (Message("aft") if sag > 0 else Message("forward")) if sag else None
        wider = (Message("bottom") if gap > 0 else Message("top")) if gap else None
        rows.append([flange_name(flange), flange.diameter, sag, higher, gap, wider])
    notes = [
        Message(
            "Condition: {condition}. Sag is the aft flange's height less the forward one's. "
            "Gap is the opening at the bottom less that at the top, at this diameter.",
            condition=found.service.condition.name,
        )
    ]
    if aside := found.side_opening:
        columns += [Axis("Side sag", LENGTH), Axis("Side gap", LENGTH)]
        rows = [[*row, gauged(sag), gauged(gap)] for row, sag, gap in zip(rows, aside.sags, aside.gaps, strict=True)]
        notes.append(Message("Sideways, read starboard for up."))
    columns += [Axis("Measured sag", LENGTH), Axis("Measured gap", LENGTH)]
    for row, flange in zip(rows, found.flanges, strict=True):
        row += ("" if each is None else each for each in (flange.measured_sag, flange.measured_gap))
    if alignment.sag_tolerance:
        notes.append(Message("Tolerance on sag: ±{size}.", size=Quantity(alignment.sag_tolerance, LENGTH)))
    if alignment.gap_tolerance:
        notes.append(Message("Tolerance on gap: ±{size}.", size=Quantity(alignment.gap_tolerance, LENGTH)))
    held: tuple[Bearing | TemporarySupport, ...] = (*found.service.line.bearings, *found.supports)
    lifted = (each for each, lift in zip(held, opening.lifts, strict=True) if lift > 0)
    if names := [each.name or str(Quantity(each.position, POSITION.kind)) for each in lifted]:
        notes.append(Message("With the flanges open, the shaft does not rest on: {names}.", names=", ".join(names)))
    return Table("Gap and sag", tuple(columns), rows, notes=tuple(notes))


def _jacks(model: Model) -> Table:
    found, share = jackings(model), model.lateral.alignment.load_tolerance
    columns = (
        *(Axis("Shaft bearing"), Axis("Jack at", POSITION.kind), Axis("Condition"), Axis("Reaction", FORCE)),
        *(
            Axis("Jack load at zero lift", FORCE),
            Axis("Factor C₀"),
            Axis("Jack load at lift-off", FORCE),
            Axis("Factor C₁"),
        ),
        Axis("Lift then", LENGTH),
    )
    rows = [
        (
            *(each.jack.bearing, each.jack.position, each.condition, _weighed(each.reaction)),
            *(_weighed(each.at_zero_lift), round(each.factor_zero_lift, 4)),
            *(_weighed(each.at_lift_off), round(each.factor_lift_off, 4), gauged(each.lift_off)),
        )
        for each in found
    ]
    notes = [
        Message(
            "The reaction is C₀ times the jack load found by extending the lifted line back to zero lift, "
            "or C₁ times the jack load at which the bearing lifts off. Do not mix the two."
        )
    ]
    if share:
        notes.append(Message("Tolerance on each load: ±{size}.", size=Quantity(share, PERCENTAGE)))
    notes += (
        Message(
            "Jacking {bearing} also bends the curve at: {names}.",
            bearing=each.jack.bearing,
            names=", ".join(each.disturbed),
        )
        for each in found
        if each.disturbed
    )
    return Table("Jack loads", columns, rows, notes=tuple(notes))
