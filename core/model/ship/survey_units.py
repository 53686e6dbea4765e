"""Columns of a survey that seem to be in the wrong unit. The floors are wide estimates of our own."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.reading import NAMES, Band, Measure, Reading, spectra
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.model.ship.survey import Survey
from scantling.core.model.ship.torsion import SLOW_ENGINE
from scantling.core.units import FREQUENCY, SPEED, Quantity

_LEAST_READ = {"speed": Quantity(10 / 60, SPEED), "frequency": Quantity(0.5, FREQUENCY)}
# What a column's greatest amplitude reaches under way, in SI: in occupied spaces, and on machinery or structure.
_FLOORS = {Measure.DISPLACEMENT: (5e-7, 2e-6), Measure.VELOCITY: (5e-5, 2e-4), Measure.ACCELERATION: (2e-3, 5e-2)}
_WHIRL = 0.4  # of shaft rate
_LOWEST_ORDER = 1 / 30  # half the shaft rate behind a reduction of 15 to 1
_MOST_PEAKS = 30  # more are the lines of a whole spectrum, which begins at no frequency
_USUAL_REDUCTION = 5


def unit_doubts(survey: Survey, engine: Engine) -> Iterator[Doubt]:
    for said in (
        *_slow_rows(survey),
        *_slow_spectra(survey, engine),
        *_faint_columns(survey, survey.measured, set(Measure)),
    ):
        yield Implausible(survey.key("readings"), said, others=(survey.key("by_point"),))
    for key, channels in groupby(survey.recorded, lambda each: each.track.key):
        lasting = [each for each in channels if each.levels.duration >= 1]
        for said in _faint_columns(survey, lasting, {each.track.measure for each in lasting}):
            yield held_open(key, "unit", said)


def _slow_rows(survey: Survey) -> Iterator[Message]:
    picked = [each for one in spectra(survey.measured) if len(one.readings) <= _MOST_PEAKS for each in one.readings]
    for column, least in _LEAST_READ.items():
        readings = picked if column == "frequency" else survey.measured
        if rows := [each.row for each in readings if 0 < (getattr(each, column) or 0) < least.value]:
            yield Message(
                "Readings below {least}: {count}, from row {row}. Check the unit, and any thousands point.",
                least=least,
                count=len(rows),
                row=rows[0],
            )
    for each in picked:
        if _LEAST_READ["frequency"].value <= (each.frequency or 0) < _LOWEST_ORDER * (each.speed or 0):
            yield Message("The frequency at {place} is far below any order: check its unit.", place=each.place)
            break


def _slow_spectra(survey: Survey, engine: Engine) -> Iterator[Message]:
    highest = max((each.frequency or 0 for each in survey.measured), default=0)
    speed = max((each.speed or 0 for each in survey.measured), default=0) or engine.speed or 0
    reduction = _USUAL_REDUCTION if speed > SLOW_ENGINE else 1.0
    if engine.gearbox.ratio or engine.gearbox.teeth:
        reduction = engine.gearbox.reduction
    if _LEAST_READ["frequency"].value <= highest < _WHIRL * speed / reduction:
        yield Message(
            "The highest frequency, {frequency}, is far below shaft rate. Check the unit.",
            frequency=Quantity(highest, FREQUENCY),
        )


def _faint_columns(survey: Survey, readings: Iterable[Reading], measures: set[Measure]) -> Iterator[Message]:
    on_steel = {point.name for point in survey.points if point.category and not point.space}
    columns: dict[tuple[Measure, bool], list[tuple[float, bool]]] = {}
    for each in readings:
        is_weighted = each.band is Band.WEIGHTED
        for measure, amplitude in each.amplitudes.items():
            is_on_steel = each.point in on_steel and not is_weighted
            columns.setdefault((measure, is_weighted), []).append((amplitude.value, is_on_steel))
    for (measure, _), values in columns.items():
        greatest = max(value for value, _ in values)
        if measure in measures and 0 < greatest < _FLOORS[measure][any(is_on_steel for _, is_on_steel in values)]:
            yield Message(
                "The greatest {measure} is {value}, less than a ship under way has. Check the unit.",
                measure=NAMES[measure],
                value=Quantity(greatest, measure.kind),
            )
