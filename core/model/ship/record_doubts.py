"""Records that may not show what happened. The thresholds are our own."""

import math
from collections.abc import Iterator, Sequence

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel, Track
from scantling.core.model.ship.reading import Measure
from scantling.core.units import ACCELERATION, STANDARD_GRAVITY, TIME, Quantity

_MOST_MISSING = 0.05
_NO_GRAVITY, _GRAVITY = 0.7, (0.85 * STANDARD_GRAVITY, 1.15 * STANDARD_GRAVITY)
_G_AS_SI = 0.9, 1.1


def held_open(file_key: str, name: str, said: Message) -> Implausible:
    """Each doubt of a record has a key of its own, so that confirming one confirms no other."""
    return Implausible(f"{file_key.removesuffix('.file')}.{name}", said, others=(file_key,))


def record_doubts(channels: Sequence[Channel], *, shows_gravity: bool) -> Iterator[Doubt]:
    """Of the channels of one record."""
    track = channels[0].track
    if names := ", ".join(each.track.name for each in channels if each.levels.is_dead):
        said = Message(
            "The record {file} never changes in channel {names}, as if it were dead.", file=track.file, names=names
        )
        yield held_open(track.key, "channels", said)
    if names := ", ".join(each.track.name for each in channels if each.levels.looks_clipped):
        said = Message(
            "The record {file} has flat crests in channel {names}, as if clipped.", file=track.file, names=names
        )
        yield held_open(track.key, "full_scale", said)
    worst = max((each.levels for each in channels), key=lambda levels: levels.missing)
    if worst.missing:
        whole = worst.missing + worst.duration
        said = Message(
            "The record {file} has no samples for {missing} of its {whole}.",
            file=track.file,
            missing=Quantity(worst.missing, TIME),
            whole=Quantity(whole, TIME),
        )
        yield held_open(track.key, "gaps", said) if worst.missing > _MOST_MISSING * whole else Doubt(track.key, said)
    if shows_gravity and (offset := _odd_offset(channels)):
        said = Message(
            "The steady part of {file} is {offset}, which is neither gravity nor zero. Check the unit.",
            file=track.file,
            offset=Quantity(offset, ACCELERATION),
        )
        yield held_open(track.key, "unit", said)
    if cut := cut_note(track):
        yield Doubt(track.key, cut)


def cut_note(track: Track) -> Message | None:
    if not track.cut:
        return None
    start, end = (Quantity(each, TIME) for each in track.cut)
    return Message("The record {file} is judged only from {start} to {end}.", file=track.file, start=start, end=end)


def _odd_offset(channels: Sequence[Channel]) -> float | None:
    """Three axes hold all of gravity or none. Others may hold any part, so only 1 m/s², or over 1 g, tells."""
    steady = (each for each in channels if each.track.measure is Measure.ACCELERATION and each.levels.duration >= 1)
    offsets = [abs(each.levels.offset) for each in steady]
    if len(offsets) == 3 and channels[0].track.one_of_three:
        whole = math.hypot(*offsets)
        return whole if whole > _NO_GRAVITY and not _GRAVITY[0] <= whole <= _GRAVITY[1] else None
    greatest = max(offsets, default=0)
    return greatest if greatest > _GRAVITY[1] or _G_AS_SI[0] <= greatest <= _G_AS_SI[1] else None
