"""Records that may not show what happened. The thresholds are our own."""

import math
from collections.abc import Iterator, Mapping, Sequence

from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel, Track
from scantling.core.model.ship.reading import Direction, Measure
from scantling.core.units import ACCELERATION, STANDARD_GRAVITY, TIME, Quantity

_MOST_MISSING = 0.05
_NO_GRAVITY, _GRAVITY = 0.7, (0.85 * STANDARD_GRAVITY, 1.15 * STANDARD_GRAVITY)
_G_AS_SI = 0.9, 1.1
# What a channel's levels may show, and the key that confirms it. Without a key it is only a warning.
_SIGNS = (
    ("is_dead", "channels", Message("The record {file} never changes in channel {names}, as if it were dead.")),
    ("looks_sorted", "channels", Message("The record {file} only rises or falls in channel {names}, as if sorted.")),
    ("looks_clipped", "full_scale", Message("The record {file} has flat crests in channel {names}, as if clipped.")),
    (
        "looks_blanked",
        "full_scale",
        Message("The record {file} is blank beside its greatest values in channel {names}, as if beyond its range."),
    ),
    (
        "has_stalls",
        "",
        Message("The record {file} stalls at zero or at one value in channel {names}. Those samples count as lost."),
    ),
)


def held_open(file_key: str, name: str, said: Message) -> Implausible:
    """Each doubt of a record has a key of its own, so that confirming one confirms no other."""
    return Implausible(f"{file_key.removesuffix('.file')}.{name}", said, others=(file_key,))


def record_doubts(channels: Sequence[Channel], *, shows_gravity: bool) -> Iterator[Doubt]:
    """Of the channels of one record."""
    track = channels[0].track
    for sign, key, sentence in _SIGNS:
        if names := ", ".join(each.track.name for each in channels if getattr(each.levels, sign)):
            said = Message(sentence.template, file=track.file, names=names)
            yield held_open(track.key, key, said) if key else Doubt(track.key, said)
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


def is_gravity(acceleration: float) -> bool:
    return _GRAVITY[0] <= acceleration <= _GRAVITY[1]


def gravity_doubts(channels: Sequence[Channel], left_out: Mapping[str, float]) -> Iterator[Doubt]:
    """`left_out` is the steady part of the sensor's other axes. If all three are judged, the true vertical is too."""
    track, steady = channels[0].track, [each for each in channels if each.track.measure is Measure.ACCELERATION]
    upright = [each for each in steady if each.levels.duration >= 1 and _is_upright(each.levels.offset)]
    names = [each.track.name for each in upright if each.direction not in (None, Direction.VERTICAL)]
    if any(each.direction is Direction.VERTICAL and each not in upright for each in steady):
        names += [each.track.name for each in upright if not each.direction]
        names += [name for name, offset in left_out.items() if _is_upright(offset)]
    if names:
        said = Message(
            "In {file}, gravity lies along channel {name}, which is not given as the vertical.",
            file=track.file,
            name=names[0],
        )
        yield Doubt(track.key, said) if track.one_of_three else held_open(track.key, "direction", said)


def _is_upright(offset: float) -> bool:
    """Within 45° of the vertical."""
    return STANDARD_GRAVITY / math.sqrt(2) < abs(offset) <= _GRAVITY[1]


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
        return whole if whole > _NO_GRAVITY and not is_gravity(whole) else None
    greatest = max(offsets, default=0)
    return greatest if greatest > _GRAVITY[1] or _G_AS_SI[0] <= greatest <= _G_AS_SI[1] else None
