"""Jacking curves, and what the measurements show."""

from collections.abc import Iterator

from scantling.core.analysis.alignment.as_built import AsBuilt, as_built
from scantling.core.analysis.alignment.jacking import jackings
from scantling.core.analysis.alignment.measurements import measured_loads, measured_openings
from scantling.core.analysis.alignment.service import design, service
from scantling.core.exhibits.alignment.cells import coarse, fine
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Cell, Exhibit, Plot, Series, Table
from scantling.core.units import FORCE, LENGTH, Quantity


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
    yield _shims(model, found)
    if found.moves is not None:
        first = service(model, None)
        columns = (design(first.line)[0], (design(first.line) + found.moves)[0])
        loads = (first.state.reactions, first.moved(found.moves).reactions)
        yield Table(
            Message("The bearings as the readings show them: {condition}", condition=first.condition.name),
            (
                Axis("Shaft bearing"),
                Axis("Design offset", LENGTH),
                Axis("Offset found", LENGTH),
                Axis("Design reaction", FORCE),
                Axis("Reaction found", FORCE),
            ),
            [
                (each.name, *(fine(column[n]) for column in columns), *(coarse(column[n]) for column in loads))
                for n, each in enumerate(first.line.bearings)
            ],
        )


def shims(model: Model, found: AsBuilt) -> list[float | None]:
    """To add under each way, in whole shims. None is offered on readings that do not fit."""
    step = model.lateral.alignment.shim
    return [None if each is None or found.misfits else fine(-step * round(each / step)) for each in found.heights]


def _shims(model: Model, found: AsBuilt) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (way.name, Message("not determined"), None, None)
        if height is None
        else (way.name, round(height, 6) + 0.0, round(error or 0, 6), shim)
        for way, height, error, shim in zip(found.ways, found.heights, found.errors, shims(model, found), strict=True)
    ]
    notes = [Message("Every other bearing is taken to be where the design puts it. Remove a shim that is below zero.")]
    if found.lacking:
        text = Message(
            "The readings cannot determine every height. Independent readings lacking, at least: {n}. "
            "Jack another bearing, or measure gap and sag, before changing any shim.",
            n=found.lacking,
        )
        notes.append(text)
    if found.untilted:
        text = Message(
            "The readings cannot tell whether these have tilted, and take it that they have not: {names}.",
            names=", ".join(found.untilted),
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
    columns = (
        Axis("Bearing or group"),
        Axis("Above its design by", LENGTH),
        Axis("Standard error", LENGTH),
        Axis("Shim to add", LENGTH),
    )
    return Table(
        "Heights that the readings show, and the shims that would mend them",
        columns,
        rows,
        notes=tuple(notes),
        assumptions=found.assumptions,
    )
