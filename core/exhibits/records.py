"""Tables and figures of a survey's time records."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.channel import Channel
from scantling.core.model.ship.reading import Measure
from scantling.core.model.ship.record_doubts import cut_note
from scantling.core.results.exhibits import Axis, Exhibit, Plot, Series, Table
from scantling.core.units import FREQUENCY, SPEED, TIME, Quantity

MOST_PLOTS = 24
_ACCELERATION = Measure.ACCELERATION.kind


def described(channel: Channel) -> Iterator[Message]:
    """For a finding."""
    levels = channel.levels
    if levels.rate:
        yield Message(
            "The record has {duration} at {rate}. Its acceleration is {rms} rms, with a peak of {peak} at {time}.",
            duration=Quantity(levels.duration, TIME),
            rate=Quantity(levels.rate, FREQUENCY),
            rms=Quantity(levels.rms, _ACCELERATION),
            peak=Quantity(levels.peak, _ACCELERATION),
            time=Quantity(round(levels.peak_at, 2), TIME),
        )
    if cut := cut_note(channel.track):
        yield cut


def record_exhibits(model: Model) -> Iterator[Exhibit]:
    """A spectrum is of velocity in an occupied space, and elsewhere of acceleration, as the limits are."""
    if not (channels := model.survey.recorded):
        return
    records = [list(group) for _, group in groupby(channels, lambda each: each.track.key)]
    drawn = [each for each in records if any(channel.levels.outline for channel in each)]
    notes = [Message("Gravity, drift and sway are removed. The peak is the true one, between samples, from 1 Hz up.")]
    for names in dict.fromkeys(each.track.derived for each in channels if each.track.derived):
        notes.append(Message("These columns follow from the axes, and were not read: {names}.", names=names))
    if len(drawn) > MOST_PLOTS:
        notes.append(Message("Only the first {count} spectra are drawn.", count=MOST_PLOTS))
    yield _table(channels, notes)
    occupied = {point.name for point in model.survey.points if point.space or point.area}
    yield from (_spectrum(each, each[0].point in occupied) for each in drawn[:MOST_PLOTS])


def _table(channels: Sequence[Channel], notes: list[Message]) -> Table:
    columns = (
        *(Axis("Record"), Axis("Point"), Axis("Direction"), Axis("Engine speed", SPEED)),
        *(Axis("Duration", TIME), Axis("Sampling rate", FREQUENCY)),
        *(Axis("Acceleration, peak", _ACCELERATION), Axis("Time of the peak", TIME)),
        Axis("Acceleration, rms", _ACCELERATION),
    )
    rows = []
    for each in channels:
        levels, where = each.levels, (each.row_name, each.point, each.direction and each.direction.label, each.speed)
        figures = (levels.duration, levels.rate, levels.peak, round(levels.peak_at, 2), levels.rms)
        rows.append((*where, *(figure if levels.rate else None for figure in figures)))
    return Table("Time records", columns, rows, notes=tuple(notes))


def _spectrum(channels: Sequence[Channel], in_velocity: bool) -> Plot:
    series = []
    for each in (each for each in channels if each.levels.outline):
        name, outline = verbatim(each.track.name), each.levels.outline
        label = Message("{first}, {second}", first=name, second=each.direction.label) if each.direction else name
        amplitudes = [velocity * (1 if in_velocity else math.tau * f) for f, velocity in outline]
        series.append(Series(label, [f for f, _ in outline], amplitudes))
    return Plot(
        Message("Spectrum of {file}, at point {point}", file=channels[0].track.file, point=channels[0].point),
        Axis("Frequency", FREQUENCY, logarithmic=True),
        Axis("Velocity, peak", Measure.VELOCITY.kind) if in_velocity else Axis("Acceleration, peak", _ACCELERATION),
        tuple(series),
    )
