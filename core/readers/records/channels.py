"""A survey's records as channels, each with its point, direction and speed."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PureWindowsPath

from attrs import evolve

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.reads import count_rows, unrecorded
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel, Track
from scantling.core.model.ship.reading import Amplitude, Band, Convention, Direction, Measure
from scantling.core.model.ship.record import Record
from scantling.core.model.ship.record_doubts import gravity_doubts, is_gravity, record_doubts
from scantling.core.model.ship.survey import Survey
from scantling.core.readers.records.claims import claim_doubts, speed_doubts, titled_speed
from scantling.core.readers.records.columns import Label
from scantling.core.readers.records.kept import outcome_of
from scantling.core.readers.records.outcome import Outcome
from scantling.core.readers.records.request import Request

_REQUESTED = ("channels", "unit", "time_unit", "sample_rate", "sensitivity", "full_scale", "start", "end")


def read_records(
    survey: Survey, records: Mapping[str, Record], points: Sequence[str]
) -> tuple[tuple[Channel, ...], tuple[Doubt, ...]]:
    """`records` are by the key of their file. `points` are the names that are known, as they are to be spelt."""
    spellings = {same_name(name): name for name in points}
    channels, doubts, faults = list[Channel](), list[Doubt](), list[Fault]()
    unread: dict[str, tuple[str, dict[int, str]]] = {}
    for key, record in records.items():
        request = _request(survey, record, key)
        try:
            point = _point(survey, record, request, spellings)
            outcome = outcome_of(evolve(record.file, encoding=survey.encoding), request)
            own = list(_channels(survey, record, request, outcome, point))
        except InputError as error:
            faults += error.faults
            continue
        count_rows(record.file.name, outcome.count)
        channels += own
        doubts += (*outcome.doubts, *record_doubts(own, shows_gravity=outcome.shows_gravity))
        doubts += (*speed_doubts(record, outcome, key), *outcome.heard.doubts, *claim_doubts(outcome, own, points, key))
        if outcome.shows_gravity:
            axes = {label.axis for label, _ in outcome.channels}
            others = {label.name: steady for label, steady in outcome.left_out if label.axis and label.axis not in axes}
            doubts += gravity_doubts(own, others)
        left = unread.setdefault(record.file.name, (key, dict(enumerate(outcome.names))))[1]
        for place in request.chosen(outcome.names):
            left.pop(place, None)
    if faults:
        raise InputError(*dict.fromkeys(faults))
    for file, (key, left) in unread.items():
        if names := ", ".join(left.values()):
            doubts.append(
                Doubt(key, Message("The model leaves out channel {names} of {file}.", names=names, file=file))
            )
    return tuple(channels), tuple(doubts)


def _request(survey: Survey, record: Record, key: str) -> Request:
    stated = {name: getattr(record, name) for name in _REQUESTED}
    units = survey.acceleration_unit, survey.velocity_unit
    request = Request(name=record.file.name, key=key, units=units, **stated)
    return request if request.is_listed and survey.readings else evolve(request, sheet=survey.sheet)


def _point(survey: Survey, record: Record, request: Request, spellings: dict[str, str]) -> str:
    listed = [point.name for point in survey.points]
    named = record.point or survey.point
    name = named or (listed[0] if len(listed) == 1 else PureWindowsPath(record.file.name).stem)
    with unrecorded():
        is_unknown = listed and not survey.category and same_name(name) not in map(same_name, listed)
    if is_unknown:
        key = record.key("point") if request.is_listed and (record.point or not named) else survey.key("point")
        if not named:
            raise InputError(
                Fault(f"nothing says where {record.file.name} was recorded", did_you_mean("", listed), key=key)
            )
        mend = f"add it as a [[survey.points]] table, or else {did_you_mean(name, listed)}"
        raise InputError(Fault(f'the model has no point "{name}"', mend, key=key))
    return spellings.setdefault(same_name(name), name)


def _channels(survey: Survey, record: Record, request: Request, outcome: Outcome, point: str) -> Iterator[Channel]:
    labels = [label for label, _ in outcome.channels]
    stated = _stated_directions(record, request, labels)
    speed = record.speed or (survey.speed or titled_speed(outcome) if outcome.speed is None else outcome.speed)
    are_three = _are_three_axes(outcome)
    for n, (label, levels) in enumerate(outcome.channels):
        direction = stated[n] if stated else label.direction
        keys = [record.key(name) for name in record.stated_keys]
        if label.axis and not direction:
            direction = getattr(survey.axes, label.axis)
            keys.append(survey.axes.key(label.axis))
        track = Track(
            file=record.file.name,
            name=label.name,
            measure=label.measure,
            key=request.key,
            keys=tuple(sorted(keys)),
            direction_key=survey.key("axes") if label.axis else request.key_of("direction"),
            one_of_three=are_three,
            derived=outcome.derived,
            cut=outcome.cut,
            low_pass=outcome.heard.low_pass,
        )
        peaks = {Measure.VELOCITY: levels.peak_velocity, Measure.ACCELERATION: levels.peak}
        amplitudes = {measure: Amplitude(value, Convention.PEAK) for measure, value in peaks.items()}
        where = (n + 1, request.key, point, direction, None if speed is None else round(speed, 10))
        yield Channel(*where, None, Band.OVERALL, amplitudes, track=track, levels=levels)


def _stated_directions(record: Record, request: Request, labels: Sequence[Label]) -> Sequence[Direction]:
    stated, name = ((record.direction,), "direction") if record.direction else (record.directions, "directions")
    if stated and len(stated) != len(labels):
        problem = f"{len(labels)} channels of {request.name} are read: {', '.join(each.name for each in labels[:30])}"
        raise request.bad_key(name, problem, "give directions, with one for each, or list the channels to read")
    for direction, label in zip(stated, labels, strict=False):
        if label.direction not in (None, direction):
            problem = f'{request.name} says that channel "{label.name}" is {label.direction}'
            raise request.bad_key(name, problem, "correct one of them")
    return stated


def _are_three_axes(outcome: Outcome) -> bool:
    """Channels with no axis are, if they hold gravity between them or are only numbered. Bow, Mid and Aft are not."""
    live = [(label, levels) for label, levels in outcome.channels if not levels.is_dead]
    axes = sorted(label.axis for label, _ in live)
    if axes != ["", "", ""] or any(label.direction for label, _ in outcome.channels):
        return axes == ["x", "y", "z"]
    names = {re.sub(r"[0-9]+", "", label.name) for label, _ in live}
    return len(names) == 1 or is_gravity(math.hypot(*(levels.offset for _, levels in live)))
