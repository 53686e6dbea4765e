"""A table of vibration readings."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from attrs import evolve

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.keys.reads import unrecorded
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.ship.reading import (
    KINDS,
    Amplitude,
    Band,
    Convention,
    Direction,
    Measure,
    Reading,
    row_ranges,
)
from scantling.core.model.ship.survey import Instrument, Survey
from scantling.core.readers.header import Given
from scantling.core.readers.headings import Column, spelt
from scantling.core.readers.rows import MOST_FAULTS, Row
from scantling.core.readers.tables import DataTable, read_table
from scantling.core.units import FREQUENCY, SPEED


def _meaning(value: object, spellings: str) -> dict[str, object]:
    return dict.fromkeys(spelt(spellings), value)


_CONVENTIONS = {
    **_meaning(Convention.PEAK_TO_PEAK, "peak to peak, peak peak, pk to pk, pk pk, p p, p2p, pico a pico, pico pico"),
    **_meaning(Convention.PEAK, "peak, pk, 0 p, 0 pk, 0 peak, zero to peak, pico, 0 pico, cero a pico"),
    **_meaning(
        Convention.RMS,
        "r m s, eff, effective, eficaz, valor eficaz, eficaces, efficace, effektivwert, root mean square, true rms",
    ),
}
_DIRECTIONS = {
    **_meaning(Direction.LONGITUDINAL, "longitudinal, long, l, axial, a, fore and aft, fore aft, proa popa"),
    **_meaning(Direction.VERTICAL, "vertical, vert, v"),
    **_meaning(Direction.HORIZONTAL, "horizontal, horiz, hor, h, transverse, transversal, t, lateral, athwartship"),
    **{axis: axis for axis in "xyz"},
}
_OVERALL = _meaning(Band.OVERALL, "overall, total, global, unfiltered, broadband, sin filtro, sin filtrar")
_FILTERS = {
    **_OVERALL,
    **_meaning(Band.OVERALL, "no, out, off, meter, medidor"),
    **_meaning(Band.COMPONENT, "component, filtered, yes, in, on, analyser, analyzer"),
    **_meaning(Band.COMPONENT, "componente, filtrada, filtrado, con filtro, sí, analizador"),
}
_COLUMNS = ("speed", "frequency", *map(str, Measure))
_WIDEST_LINE = 5.0  # Hz. Even steps that are wider are as likely the harmonics of a shaft.
_SPEEDS = "engine speed, engine rpm, rpm, velocidad, velocidad del motor, velocidad motor, rpm del motor, rpm motor"
_AMPLITUDES = {
    Measure.DISPLACEMENT: "disp, displ, desplazamiento, despl, desp, des",
    Measure.VELOCITY: "vel, velocidad, velocidad de vibración, vibration velocity",
    Measure.ACCELERATION: "acc, accel, aceleración, acel",
}
_WEIGHTED = {Measure.VELOCITY: "velocidad ponderada", Measure.ACCELERATION: "aceleración ponderada"}
_AMPLITUDE_COLUMNS = (*map(str, Measure), *(f"weighted {measure}" for measure in _WEIGHTED))
_GREATEST = {Measure.DISPLACEMENT: 0.01, Measure.VELOCITY: 1.0, Measure.ACCELERATION: 1e4}  # more is no vibration


def _of_amplitudes(name: str, aliases: tuple[str, ...], measure: Measure) -> Column:
    return Column(
        name,
        aliases,
        KINDS[measure],
        sign="non-negative",
        qualifiers=_CONVENTIONS,
        variants=_DIRECTIONS,
        evidence=_GREATEST[measure],
        by_unit=name == measure,
    )


COLUMNS = (
    Column(
        "speed",
        spelt(f"{_SPEEDS}, régimen, revoluciones"),
        SPEED,
        sign="non-negative",
        in_titles=True,
        caution=r"(?:speed|velocidad|rpm)\D{0,12}[1-6]?[0-9] ?%",
    ),
    Column(
        "point",
        spelt(
            "position, location, punto, posición, ubicación, punto de medición, "
            "measuring point, measurement point, point name, point no"
        ),
        required=True,
        in_titles=True,
        hint="name the one point as survey.point",
    ),
    Column(
        "direction",
        spelt("dir, dirección, sentido, axis, eje"),
        words=_DIRECTIONS,
        in_titles=True,
        hint="write longitudinal (or axial), vertical or horizontal; radial may be either of the last two",
    ),
    Column(
        "frequency",
        spelt("freq, frecuencia, frec, cpm, Hz"),
        FREQUENCY,
        sign="non-negative",
        words=_OVERALL,
        variants=_DIRECTIONS,
    ),
    Column(
        "predominant frequency",
        spelt("dominant frequency, main frequency, peak frequency, frecuencia dominante, frecuencia predominante"),
        FREQUENCY,
        sign="positive",
    ),
    Column("filter", spelt("filtered, reading type, filtro, tipo de lectura"), words=_FILTERS),
    *(_of_amplitudes(measure, spelt(names), measure) for measure, names in _AMPLITUDES.items()),
    *(
        _of_amplitudes(f"weighted {measure}", (name, f"{measure} weighted"), measure)
        for measure, name in _WEIGHTED.items()
    ),
)


def read_survey(survey: Survey) -> tuple[tuple[Reading, ...], tuple[Doubt, ...]]:
    """The readings of the table that `survey.readings` names, and the doubts of what else it holds."""
    assert survey.readings is not None
    file = evolve(survey.readings, encoding=survey.encoding)
    with unrecorded():
        given, is_a_meter = _given(survey), survey.instrument is Instrument.METER
    table = _without_steady_lines(read_table(file, COLUMNS, given=given, sheet=survey.sheet, every_sheet=True))
    names = {same_name(name): name for name in given.names}  # a point keeps the model's spelling, or else its first
    with unrecorded():
        faults = list(islice(_faults(table, survey, names), MOST_FAULTS))
    if faults:
        raise InputError(*faults)
    axes = {row.variant or row["direction"] for row in table.rows} & set("xyz")
    directions = {axis: getattr(survey.axes, str(axis)) for axis in axes}
    readings = tuple(
        reading
        for row in table.rows
        for reading in _readings(row, names.setdefault(same_name(row["point"]), row["point"]), directions, is_a_meter)
    )
    if not readings:
        mend = 'give displacement, velocity or acceleration, under a heading like "velocity (mm/s peak)"'
        raise InputError(Fault("no row holds an amplitude", mend, file.name))
    for key in _bearing_on(table):
        getattr(survey, key, None)  # now on record as read
    return readings, tuple(_doubts(table, survey, readings, is_a_meter))


def _given(survey: Survey) -> Given:
    return Given(
        units={name: unit for name in _COLUMNS if (unit := getattr(survey, f"{name}_unit"))},
        qualifiers={measure: getattr(survey, f"{measure}_convention") for measure in Measure},
        values={name: value for name in ("speed", "point") if (value := getattr(survey, name)) is not None},
        names=[point.name for point in survey.points],
    )


def _bearing_on(table: DataTable) -> Iterator[str]:
    """The survey's keys by which this table was read."""
    for headings in {id(row.headings): row.headings for row in table.rows}.values():
        yield from (f"{name}_{what}" for name in _COLUMNS if name in headings for what in ("unit", "convention"))
        yield from (name for name in ("speed", "point") if name not in headings)
        yield from ["instrument"] * ("frequency" in headings)


def _doubts(table: DataTable, survey: Survey, readings: Sequence[Reading], is_a_meter: bool) -> Iterator[Doubt]:
    resting = survey.key("by_point")
    yield from table.account.doubts("readings", resting)
    read = {(each.sheet, each.row) for each in readings}
    empty = {(row.sheet, row.number): row.is_ragged for row in table.rows if (row.sheet, row.number) not in read}
    if empty:
        said = Message("These rows hold no amplitude: {rows}.", rows=row_ranges(empty))
        measured = {same_name(each.point) for each in readings}
        if unmeasured := dict.fromkeys(row["point"] for row in table.rows if same_name(row["point"]) not in measured):
            said = Message(
                "{doubt} Nothing was read at: {points}.", doubt=said, points=", ".join(list(unmeasured)[:50])
            )
        if any(empty.values()):
            said = Message("{doubt} A number in them may have slipped out of its column.", doubt=said)
        yield Implausible("readings", said, others=(resting,)) if any(empty.values()) else Doubt("readings", said)
    if is_a_meter and (like_bands := list(_like_bands(table.rows))):
        said = Message(
            "Rows {rows} are each taken as a whole weighted level. If they are bands, remove this key to sum them.",
            rows=row_ranges(like_bands),
        )
        yield Implausible(survey.key("instrument"), said, others=(resting,))


def _place(row: Row) -> object:
    return same_name(row["point"]), row.variant or row["direction"], row["speed"]


def _without_steady_lines(table: DataTable) -> DataTable:
    """A spectrum's line at 0 Hz is no vibration. Among picked peaks, a 0 may stand for an overall reading."""
    zeros = [row for row in table.rows if row["frequency"] == 0]
    lines: dict[object, set[float]] = {_place(row): set() for row in zeros}
    for row in table.rows if zeros else ():
        if isinstance(row["frequency"], float) and _place(row) in lines:
            lines[_place(row)].add(row["frequency"])

    def is_steady(row: Row) -> bool:
        _, *lowest = sorted(lines[_place(row)])[:4]
        in_steps = all(math.isclose(each, n * lowest[0], rel_tol=0.05) for n, each in enumerate(lowest, 1))
        is_a_spectrum = in_steps and len(lowest) > 1 and lowest[0] <= _WIDEST_LINE
        return is_a_spectrum or not any(row[name] for name in _AMPLITUDE_COLUMNS)

    return table.without(list(filter(is_steady, zeros))) if zeros else table


def _like_bands(rows: Iterable[Row]) -> Iterator[tuple[str, int]]:
    places: dict[object, list[Row]] = {}
    for row in rows:
        is_weighted = any(row[f"weighted {measure}"] is not None for measure in _WEIGHTED)
        if is_weighted and isinstance(row["frequency"], float) and not row["filter"]:
            places.setdefault(_place(row), []).append(row)
    for alike in places.values():
        if len({row["frequency"] for row in alike}) > 1:
            yield from ((row.sheet, row.number) for row in alike)


def _faults(table: DataTable, survey: Survey, names: Mapping[str, str]) -> Iterator[Fault]:
    told: set[tuple[int, str]] = set()
    only_those_points = bool(survey.points) and not survey.category

    def is_new(row: Row, subject: str) -> bool:
        """A fault of a heading or a name is told once for each header."""
        seen = (id(row.headings), subject) in told
        told.add((id(row.headings), subject))
        return not seen

    for row in table.rows:
        filled = [name for name in _AMPLITUDE_COLUMNS if row[name] is not None]
        for name in filled:
            if is_new(row, name) and (fault := _convention_fault(row, name, survey)):
                yield table.fault(row, name, *fault)
        point = row["point"]
        if only_those_points and same_name(point) not in names and is_new(row, f"point {point}"):
            mend = f"add it as a [[survey.points]] table, or else {did_you_mean(point, names.values())}"
            yield table.fault(row, "point", f'the model has no point "{point}"', mend)
        axis = row.variant or row["direction"]
        if axis in ("x", "y", "z") and not getattr(survey.axes, axis) and is_new(row, axis):
            mend = 'state it in the model, like survey.axes = { x = "longitudinal", y = "horizontal", z = "vertical" }'
            yield table.fault(row, "", f"nothing says which way the {axis.upper()} axis points", mend)
        yield from (table.fault(row, *fault) for fault in (_gaps(row) if filled else ()))


def _gaps(row: Row) -> Iterator[tuple[str, str, str]]:
    """What a row that has an amplitude lacks: the column, the problem and the mend."""
    for name in ("speed",) if row.variant else ("speed", "direction"):
        if name in row.headings and row[name] is None:
            yield name, "the cell is empty", f"give the {name} in every row"
    if row["frequency"] == 0:
        yield "frequency", "0 is impossible here", "give a value above zero, or none if it is overall"
    if row["filter"] is Band.COMPONENT and not isinstance(row["frequency"], float):
        yield "frequency", "a filtered reading has no frequency", "give it, or mark it overall"


def _convention_fault(row: Row, name: str, survey: Survey) -> tuple[str, str] | None:
    heading = row.headings[name]
    if name.startswith("weighted"):
        wrong = heading.qualifier not in (None, Convention.RMS)
        return ("a weighted level is an rms value", "give it as rms") if wrong else None
    in_model = getattr(survey, f"{name}_convention")
    if not heading.qualifier:
        example = f"{name} ({heading.unit or KINDS[Measure(name)].si} peak)"
        mend = f'head the column like "{example}", with peak, pk-pk or rms, or set survey.{name}_convention'
        return "nothing says whether this is peak, peak-to-peak or rms", mend
    if in_model and heading.qualifier is not in_model:
        return f"the heading says {heading.qualifier}, and survey.{name}_convention {in_model}", "correct one of them"
    return None


def _readings(row: Row, point: str, axes: Mapping[object, Direction], is_a_meter: bool) -> Iterator[Reading]:
    speed = row["speed"]
    direction: Any = row.variant or row["direction"]
    # 900 rpm and 15 Hz must fall into one spectrum, whatever the rounding.
    where = (row.number, row.sheet, point, axes.get(direction, direction), None if speed is None else round(speed, 10))
    plain = {}
    for measure in _AMPLITUDES:
        if (value := row[measure]) is not None:
            convention = row.headings[measure].qualifier
            assert isinstance(convention, Convention)
            plain[measure] = Amplitude(value, convention)
    frequency = row["frequency"] if isinstance(row["frequency"], float) else None
    band = row["filter"] or (Band.OVERALL if is_a_meter or frequency is None else Band.COMPONENT)
    frequency = frequency or row["predominant frequency"]
    if plain:
        yield Reading(*where, frequency, band, plain)
    for measure in _WEIGHTED:
        if (value := row[f"weighted {measure}"]) is not None:
            of_a_band = frequency if band is Band.COMPONENT else None
            yield Reading(*where, of_a_band, Band.WEIGHTED, {measure: Amplitude(value, Convention.RMS)})
