"""The units of a table of samples, from its headings or from the model. None is guessed."""

import math

from scantling.core.model.ship.reading import Measure
from scantling.core.readers.records.columns import Meaning
from scantling.core.readers.records.request import MEASURES, Request, measure_in, seconds_in


def scale_of(channel: Meaning, request: Request) -> tuple[Measure, float]:
    if channel.unit and not channel.factor:
        problem = f'"{channel.unit}" in "{channel.text}" is not a unit of acceleration or velocity'
        raise request.refusal(problem, "convert the samples to a unit such as g, m/s^2 or mm/s")
    headed = (channel.measure, channel.factor) if channel.measure and channel.factor else None
    stated, key = request.stated_unit(), request.key_of("unit")
    usual = {measure: unit for measure, unit in zip(MEASURES, request.units, strict=True) if unit}
    if not stated and not headed and (measure := channel.measure or (next(iter(usual)) if len(usual) == 1 else None)):
        stated, key = measure_in(usual.get(measure, "")), f"survey.{measure}_unit"
    if not (found := headed or stated):
        raise request.refusal(
            f'"{channel.text}" has no unit', "put it in the heading, or " + request.give("unit", '"g"')
        )
    if stated and (channel.measure not in (None, stated[0]) or not math.isclose(stated[1], found[1])):
        raise request.refusal(f'the heading "{channel.text}" disagrees with {key}', "correct one of them")
    return found


def time_factor(time: Meaning, is_of_day: bool, request: Request) -> float | None:
    """None if only the stated rate gives it."""
    stated, headed = seconds_in(request.time_unit) if request.time_unit else None, 1.0 if is_of_day else time.factor
    if request.time_unit and not stated:
        raise request.bad_key("time_unit", f'"{request.time_unit}" is not a unit of time', "use s, ms, us or ns")
    if stated and headed and stated != headed:
        raise request.refusal(f'"{time.text}" disagrees with {request.key_of("time_unit")}', "correct one of them")
    if not (stated or headed or request.sample_rate):
        mend = "put it in the heading, or " + request.give("time_unit", '"s"')
        raise request.refusal(f'"{time.text}" has no unit of time', mend)
    return stated or headed
