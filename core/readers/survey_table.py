"""A table of vibration readings."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from attrs import evolve, frozen

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.keys.origin import InputFile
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
from scantling.core.readers.tables import MOST_FAULTS, Column, DataTable, Row, read_table
from scantling.core.units import FREQUENCY, SPEED


def _meaning(value: object, spellings: str) -> dict[str, object]:
    return dict.fromkeys(spellings.split(", "), value)


def _aliases(spellings: str) -> tuple[str, ...]:
    return tuple(spellings.split(", "))


_CONVENTIONS = {
    **_meaning(Convention.PEAK_TO_PEAK, "peak to peak, peak peak, pk to pk, pk pk, p p, p2p, pico a pico, pico pico"),
    **_meaning(Convention.PEAK, "peak, pk, 0 p, 0 pk, 0 peak, zero to peak, pico, 0 pico, cero a pico"),
    **_meaning(Convention.RMS, "r m s, eficaz, valor eficaz"),
}
_DIRECTIONS = {
    **_meaning(Direction.LONGITUDINAL, "longitudinal, long, l, axial, a, fore and aft, fore aft, proa popa"),
    **_meaning(Direction.VERTICAL, "vertical, vert, v"),
    **_meaning(Direction.HORIZONTAL, "horizontal, horiz, hor, h, transverse, transversal, t, lateral, athwartship"),
}
_OVERALL = _meaning(Band.OVERALL, "overall, total, global, unfiltered, broadband, sin filtro, sin filtrar")
_FILTERS = {
    **_OVERALL,
    **_meaning(Band.OVERALL, "no, out, off, meter, medidor"),
    **_meaning(Band.COMPONENT, "component, filtered, yes, in, on, analyser, analyzer"),
    **_meaning(Band.COMPONENT, "componente, filtrada, filtrado, con filtro, sí, analizador"),
}
_COLUMNS = ("speed", "frequency", *map(str, Measure))
_SPEEDS = "engine speed, engine rpm, rpm, velocidad, velocidad del motor, velocidad motor, rpm del motor, rpm motor"
_AMPLITUDES = {
    Measure.DISPLACEMENT: "disp, displ, desplazamiento, despl, desp, des",
    Measure.VELOCITY: "vel, velocidad, velocidad de vibración, vibration velocity",
    Measure.ACCELERATION: "acc, accel, aceleración, acel",
}
_WEIGHTED = {Measure.VELOCITY: "velocidad ponderada", Measure.ACCELERATION: "aceleración ponderada"}
COLUMNS = (
    Column("speed", _aliases(f"{_SPEEDS}, régimen, revoluciones"), SPEED, sign="non-negative"),
    Column("point", _aliases("position, location, punto, posición, ubicación, punto de medición"), required=True),
    Column("direction", _aliases("dir, dirección, sentido"), words=_DIRECTIONS),
    Column("frequency", _aliases("freq, frecuencia, frec, cpm, Hz"), FREQUENCY, sign="positive", words=_OVERALL),
    Column("filter", _aliases("filtered, reading type, filtro, tipo de lectura"), words=_FILTERS),
    *(
        Column(measure, _aliases(names), KINDS[measure], sign="non-negative", qualifiers=_CONVENTIONS)
        for measure, names in _AMPLITUDES.items()
    ),
    *(
        Column(f"weighted {measure}", (name,), KINDS[measure], sign="non-negative", qualifiers=_CONVENTIONS)
        for measure, name in _WEIGHTED.items()
    ),
)


@frozen(kw_only=True)
class Stated:
    """What the model says of the table. A point keeps the model's spelling, or else its first in the table."""

    sheet: str | None
    units: Mapping[str, str]
    conventions: Mapping[Measure, Convention | None]
    speed: float | None
    all_overall: bool
    points: tuple[str, ...]
    only_those_points: bool


@frozen
class SurveyTable:
    """`table` has no rows left, only what was not read. `empty_rows` name a place but hold no amplitude."""

    readings: tuple[Reading, ...]
    empty_rows: tuple[tuple[str, int], ...]
    table: DataTable
    columns: frozenset[str]  # those that some row has
    lacks_speeds: bool
    like_bands: tuple[tuple[str, int], ...]  # weighted levels that only `all_overall` keeps from being summed


def read_survey(survey: Survey) -> tuple[tuple[Reading, ...], tuple[Doubt, ...]]:
    """The readings of the table that `survey.readings` names, and the doubts of what else it holds."""
    assert survey.readings is not None
    with unrecorded():
        stated = Stated(
            sheet=survey.sheet,
            units={name: unit for name in _COLUMNS if (unit := getattr(survey, f"{name}_unit"))},
            conventions={measure: getattr(survey, f"{measure}_convention") for measure in Measure},
            speed=survey.speed,
            all_overall=survey.instrument is Instrument.METER,
            points=tuple(point.name for point in survey.points),
            only_those_points=bool(survey.points) and not survey.category,
        )
    read = _read(survey.readings, stated)
    of_columns = (f"{name}_{what}" for name in _COLUMNS if name in read.columns for what in ("unit", "convention"))
    others = ["sheet", *["instrument"] * ("frequency" in read.columns), *["speed"] * read.lacks_speeds]
    for key in (*of_columns, *others):
        getattr(survey, key, None)  # these had a bearing, and are now on record as read
    unread = list(read.table.doubts("readings"))
    if read.empty_rows:
        rows = row_ranges(read.empty_rows)
        unread.append(Doubt("readings", Message("These rows hold no amplitude: {rows}.", rows=rows)))
    if read.like_bands:
        said = Message(
            "Rows {rows} are each taken as a whole weighted level. If they are bands, remove this key to sum them.",
            rows=row_ranges(read.like_bands),
        )
        unread.append(Implausible(survey.key("instrument"), said, others=(survey.key("by_point"),)))
    return read.readings, tuple(unread)


def _read(file: InputFile, stated: Stated) -> SurveyTable:
    table = read_table(file, COLUMNS, units=stated.units, sheet=stated.sheet, every_sheet=True)
    names = {same_name(name): name for name in stated.points}
    if faults := list(islice(_faults(table, stated, names), MOST_FAULTS)):
        raise InputError(*faults)
    readings: list[Reading] = []
    empty: list[tuple[str, int]] = []
    for row in table.rows:
        found = list(_readings(row, stated, names.setdefault(same_name(row["point"]), row["point"])))
        readings += found
        empty += [] if found else [(row.sheet, row.number)]
    if not readings:
        mend = 'give displacement, velocity or acceleration, under a heading like "velocity (mm/s peak)"'
        raise InputError(Fault("no row holds an amplitude", mend, file.name))
    headers = {id(row.headings): row.headings for row in table.rows}.values()
    columns, lacks_speeds = (
        frozenset(name for each in headers for name in each),
        any("speed" not in each for each in headers),
    )
    like_bands = tuple(_like_bands(table.rows)) if stated.all_overall else ()
    return SurveyTable(tuple(readings), tuple(empty), evolve(table, rows=()), columns, lacks_speeds, like_bands)


def _like_bands(rows: Iterable[Row]) -> Iterator[tuple[str, int]]:
    places: dict[object, list[Row]] = {}
    for row in rows:
        is_weighted = any(row[f"weighted {measure}"] is not None for measure in _WEIGHTED)
        if is_weighted and isinstance(row["frequency"], float) and not row["filter"]:
            places.setdefault((same_name(row["point"]), row["direction"], row["speed"]), []).append(row)
    for alike in places.values():
        if len({row["frequency"] for row in alike}) > 1:
            yield from ((row.sheet, row.number) for row in alike)


def _faults(table: DataTable, stated: Stated, names: Mapping[str, str]) -> Iterator[Fault]:
    told: set[tuple[int, str]] = set()

    def is_new(row: Row, subject: str) -> bool:
        """A fault of a heading or a name is told once for each header."""
        seen = (id(row.headings), subject) in told
        told.add((id(row.headings), subject))
        return not seen

    for row in table.rows:
        filled = [name for name in _AMPLITUDE_COLUMNS if row[name] is not None]
        for name in filled:
            if is_new(row, name) and (fault := _convention_fault(row, name, stated)):
                yield table.fault(row, name, *fault)
        point = row["point"]
        if stated.only_those_points and same_name(point) not in names and is_new(row, f"point {point}"):
            mend = f"add it as a [[survey.points]] table, or else {did_you_mean(point, stated.points)}"
            yield table.fault(row, "point", f'the model has no point "{point}"', mend)
        for name in ("speed", "direction") if filled else ():
            if name in row.headings and row[name] is None:
                yield table.fault(row, name, "the cell is empty", f"give the {name} in every row")
        if row["filter"] is Band.COMPONENT and filled and not isinstance(row["frequency"], float):
            yield table.fault(row, "frequency", "a filtered reading has no frequency", "give it, or mark it overall")


_AMPLITUDE_COLUMNS = (*map(str, Measure), *(f"weighted {measure}" for measure in _WEIGHTED))


def _convention_fault(row: Row, name: str, stated: Stated) -> tuple[str, str] | None:
    heading = row.headings[name]
    if name.startswith("weighted"):
        wrong = heading.qualifier not in (None, Convention.RMS)
        return ("a weighted level is an rms value", "give it as rms") if wrong else None
    in_model = stated.conventions[Measure(name)]
    if not heading.qualifier and not in_model:
        example = f"{name} ({heading.unit or KINDS[Measure(name)].si} peak)"
        mend = f'head the column like "{example}", with peak, pk-pk or rms, or set survey.{name}_convention'
        return "nothing says whether this is peak, peak-to-peak or rms", mend
    if heading.qualifier and in_model and heading.qualifier is not in_model:
        return f"the heading says {heading.qualifier}, and survey.{name}_convention {in_model}", "correct one of them"
    return None


def _readings(row: Row, stated: Stated, point: str) -> Iterator[Reading]:
    speed = stated.speed if row["speed"] is None else row["speed"]
    # 900 rpm and 15 Hz must fall into one spectrum, whatever the rounding.
    where = (row.number, row.sheet, point, row["direction"], None if speed is None else round(speed, 10))
    plain = {}
    for measure in _AMPLITUDES:
        if (value := row[measure]) is not None:
            convention = row.headings[measure].qualifier or stated.conventions[measure]
            assert isinstance(convention, Convention)
            plain[measure] = Amplitude(value, convention)
    frequency = row["frequency"] if isinstance(row["frequency"], float) else None
    band = row["filter"] or (Band.OVERALL if stated.all_overall or frequency is None else Band.COMPONENT)
    if plain:
        yield Reading(*where, frequency, band, plain)
    for measure in _WEIGHTED:
        if (value := row[f"weighted {measure}"]) is not None:
            of_a_band = frequency if band is Band.COMPONENT else None
            yield Reading(*where, of_a_band, Band.WEIGHTED, {measure: Amplitude(value, Convention.RMS)})
