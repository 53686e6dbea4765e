"""Jacking curves, and what the measurements show."""

from collections.abc import Iterator

from scantling.core.analysis.alignment.as_built import AsBuilt, as_built
from scantling.core.analysis.alignment.jacking import jackings
from scantling.core.analysis.alignment.measurements import measured_loads, measured_openings
from scantling.core.analysis.alignment.readings import ERRORS
from scantling.core.analysis.alignment.service import Service, design, service
from scantling.core.analysis.alignment.statics import Array
from scantling.core.exhibits.alignment.cells import coarse, fine, gauged
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Cell, Exhibit, Plot, Series, Table
from scantling.core.units import FORCE, LENGTH, Quantity

_WAY = Axis("Bearing or group")


def jacking_curves(model: Model) -> Plot:
    found = jackings(model)
    series = [Series(verbatim(each.jack.bearing), each.lifts, each.loads) for each in found]
    series.append(Series("Lift-off", [each.lift_off for each in found], [each.at_lift_off for each in found], "points"))
    note = Message(
        "The lift is read at the jack. Friction is left out: on board, take the mean of lifting and lowering."
    )
    return Plot("Jacking curves", Axis("Lift", LENGTH), Axis("Jack load", FORCE), tuple(series), notes=(note,))


def measured_exhibits(model: Model) -> Iterator[Exhibit]:
    readings = [*measured_openings(model), *measured_loads(model)]
    yield Table(
        "Measured against calculated",
        (Axis("Reading"), Axis("Calculated"), Axis("Measured"), Axis("Difference")),
        [
            (
                each.name,
                *(
                    Quantity(fine(size), each.measured.kind)
                    for size in (
                        each.calculated.value,
                        each.measured.value,
                        each.measured.value - each.calculated.value,
                    )
                ),
            )
            for each in readings
        ],
    )
    found = as_built(model)
    yield _heights(found)
    if found.shims:
        notes = [Message("By the fit, they bring the readings back to the design. Remove a shim that is below zero.")]
        notes += [Message("They are level, and may not be the true errors. Measure again once they are in.")] * bool(
            found.lacking
        )
        rows = ((way.name, fine(size)) for way, size in found.shims.items())
        yield Table("Shims that would mend the line", (_WAY, Axis("Shim to add", LENGTH)), rows, notes=tuple(notes))
    if found.are_loads_known:
        yield _bearings(service(model, None), found.moves, not found.lacking)


def _heights(found: AsBuilt) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (way.name, Message("not determined"), None)
        if height is None or error is None
        else (way.name, gauged(height), gauged(error))
        for way, height, error in zip(found.ways, found.heights, found.errors, strict=True)
    ]
    notes = [Message("Every other bearing is taken to be where the design puts it.")]
    if found.strays and not found.departures:
        notes.append(Message("The readings are within their tolerances, so no shim is offered."))
    elif not found.departures:
        notes.append(Message("The readings agree with the design, so no shim is called for."))
    elif not found.spare:
        notes.append(
            Message(
                "No reading is spare, so a wrong figure or sign would go unseen. Check with a jack before shimming."
            )
        )
    if found.lacking:
        text = Message(
            "The readings cannot determine every height. Independent readings lacking, at least: {n}. "
            "Jack another bearing, or measure gap and sag.",
            n=found.lacking,
        )
        notes.append(text)
    notes += (
        Message(
            "No heights fit {key}: it is {measured}, and the best fit gives {nearest}. "
            "Measure again, or let another bearing move.",
            key=each.key,
            measured=each.measured,
            nearest=each.nearest,
        )
        for each in found.misfits
    )
    columns = (_WAY, Axis("Above its design by", LENGTH), Axis("Standard error", LENGTH))
    return Table("Heights that the readings show", columns, rows, notes=tuple(notes), assumptions=ERRORS)


def _bearings(first: Service, moves: Array, are_heights_known: bool) -> Table:
    offsets, found = design(first.line)[0], first.moved(moves).reactions
    return Table(
        Message("The bearings as the readings show them: {condition}", condition=first.condition.name),
        (
            Axis("Shaft bearing"),
            Axis("Design offset", LENGTH),
            Axis("Offset found", LENGTH),
            Axis("Design reaction", FORCE),
            Axis("Reaction found", FORCE),
        ),
        [
            (
                each.name,
                each.offset,
                gauged(offsets[n] + moves[0, n]) if are_heights_known else None,
                coarse(first.state.reactions[n]),
                coarse(found[n]),
            )
            for n, each in enumerate(first.line.bearings)
        ],
    )
