"""A survey with the readings that its files hold."""

from attrs import evolve

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.reads import unrecorded
from scantling.core.model.ship.reading import Reading
from scantling.core.model.ship.record import Record
from scantling.core.model.ship.survey import Point, Survey
from scantling.core.readers.records.channels import read_records
from scantling.core.readers.records.formats import Format, format_of
from scantling.core.readers.records.kept import holds_samples
from scantling.core.readers.survey_table import read_survey


def with_readings(survey: Survey) -> Survey:
    if survey.readings is None and not survey.records:
        return survey
    records = {each.key("file"): each for each in survey.records}
    table = _table(survey)
    if survey.readings and table is None:
        records = {survey.key("readings"): Record(file=survey.readings), **records}
    readings, unread = table or ((), ())
    by_point: dict[str, list[Reading]] = {}
    for reading in readings:
        by_point.setdefault(reading.point, []).append(reading)
    listed = dict.fromkeys(point.name for point in survey.points)
    channels, doubts = read_records(survey, records, [*by_point, *listed])
    unlisted = (
        Point(name=name, category=survey.category, key_path=survey.key(f"points.{name}"))
        for name in dict.fromkeys([*by_point, *(each.point for each in channels)])
        if name not in listed
    )
    points = (*survey.points, *unlisted)
    return evolve(
        survey, points=points, measured=readings, by_point=by_point, recorded=channels, unread=(*unread, *doubts)
    )


def _table(survey: Survey) -> tuple[tuple[Reading, ...], tuple[Doubt, ...]] | None:
    """None if `survey.readings` is a time record. A workbook is slow to open, so it is tried as a table first."""
    if survey.readings is None:
        return None
    with unrecorded():
        file = evolve(survey.readings, encoding=survey.encoding)
        has_amplitudes = survey.acceleration_convention or survey.velocity_convention
    form = format_of(file)
    is_tried_first = form is Format.WORKBOOK or (form is Format.TEXT and has_amplitudes)
    if not is_tried_first and holds_samples(file):
        return None
    try:
        return read_survey(survey)
    except InputError:
        if form is Format.WORKBOOK and not has_amplitudes and holds_samples(file):
            return None
        raise
