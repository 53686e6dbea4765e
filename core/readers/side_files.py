"""A part with what its side files add."""

from collections.abc import Sequence
from typing import TypeVar, cast

from attrs import evolve

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.keys.part import Part
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.excitation import Gas
from scantling.core.model.ship.mass_elastic import Mass, Spring
from scantling.core.model.ship.reading import Measure, Reading, row_ranges
from scantling.core.model.ship.survey import Instrument, Point, Survey
from scantling.core.model.ship.torsion import Torsion
from scantling.core.model.usual_ranges import range_doubts
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from scantling.core.readers.mass_elastic_table import read_mass_elastic
from scantling.core.readers.survey_table import Stated, read_survey
from scantling.core.readers.tors import read_tors

P = TypeVar("P", bound=Part)
Named = TypeVar("Named", Mass, Spring)
_COLUMNS = ("speed", "frequency", *map(str, Measure))


def completed(part: P) -> P:
    """A plugin's part reads its own files. Raises `InputError`."""
    match part:
        case Gas():
            return cast(P, _with_gas_forces(part))
        case Torsion():
            return cast(P, _with_table(part))
        case Survey():
            return cast(P, _with_readings(part))
        case _:
            return part.completed()


def _with_gas_forces(gas: Gas) -> Gas:
    if gas.table:
        harmonics, unread = read_harmonics(gas.table, gas.key("table"))
        return evolve(gas, harmonics=harmonics, unread=unread)
    if gas.pressure_trace:
        traces, unread = read_traces(gas.pressure_trace, gas.key("pressure_trace"))
        return evolve(gas, traces=traces, unread=unread)
    return gas


def _with_table(torsion: Torsion) -> Torsion:
    if not torsion.file:
        return torsion
    read, unread = (read_tors if torsion.is_tors else read_mass_elastic)(torsion.file, torsion.key_path)
    typed = {part.key_path: part.stated_keys for part in (*torsion.masses, *torsion.springs)}
    for table, parts in (("masses", read.masses), ("springs", read.springs), ("gears", read.gears)):
        for part in parts:
            unread += tuple(range_doubts(f"torsion.{table}", part, part.stated_keys - typed.get(part.key_path, set())))
    masses, springs = _overlaid(read.masses, torsion.masses), _overlaid(read.springs, torsion.springs)
    return evolve(torsion, masses=masses, springs=springs, gears=(*read.gears, *torsion.gears), unread=unread)


def _overlaid(read: Sequence[Named], typed: Sequence[Named]) -> tuple[Named, ...]:
    parts = {part.name: part for part in read}
    for part in typed:
        under = parts.get(part.name, part)
        stated = {key: getattr(part, key) for key in part.stated_keys}
        parts[part.name] = evolve(under, stated_keys=under.stated_keys | part.stated_keys, **stated)
    return tuple(parts.values())


def _with_readings(survey: Survey) -> Survey:
    if survey.readings is None:
        return survey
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
    read = read_survey(survey.readings, stated)
    of_columns = (f"{name}_{what}" for name in _COLUMNS if name in read.columns for what in ("unit", "convention"))
    others = ["sheet", *["instrument"] * ("frequency" in read.columns), *["speed"] * read.lacks_speeds]
    for key in (*of_columns, *others):
        getattr(survey, key, None)  # these had a bearing, and are now on record as read
    by_point: dict[str, list[Reading]] = {}
    for reading in read.readings:
        by_point.setdefault(reading.point, []).append(reading)
    listed = set(stated.points)
    unlisted = (
        Point(name=name, category=survey.category, key_path=survey.key(f"points.{name}"))
        for name in by_point
        if name not in listed
    )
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
    points = (*survey.points, *unlisted)
    return evolve(survey, points=points, measured=read.readings, by_point=by_point, unread=tuple(unread))
