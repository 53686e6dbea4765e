"""A survey with the readings that its files hold."""

from attrs import evolve

from scantling.core.model.ship.reading import Reading
from scantling.core.model.ship.survey import Point, Survey
from scantling.core.readers.survey_table import read_survey


def with_readings(survey: Survey) -> Survey:
    if survey.readings is None:
        return survey
    readings, unread = read_survey(survey)
    by_point: dict[str, list[Reading]] = {}
    for reading in readings:
        by_point.setdefault(reading.point, []).append(reading)
    listed = {point.name for point in survey.points}
    unlisted = (
        Point(name=name, category=survey.category, key_path=survey.key(f"points.{name}"))
        for name in by_point
        if name not in listed
    )
    points = (*survey.points, *unlisted)
    return evolve(survey, points=points, measured=readings, by_point=by_point, unread=unread)
