"""The speed, the point and the directions that a record's file gives, held against the model's."""

from collections.abc import Collection, Iterator, Sequence

from scantling.core.keys.doubts import Contradiction, Doubt
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel
from scantling.core.model.ship.reading import Direction
from scantling.core.model.ship.record import Record
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.readers.headings import fold
from scantling.core.readers.records.outcome import Claim, Outcome
from scantling.core.units import SPEED, Quantity

_SAME_SPEED = 0.1  # Our own figure.
_MOST_TOLD = 5


def titled_speed(outcome: Outcome) -> float | None:
    """That of the run, if the preamble gives one."""
    titles = (each for each in outcome.heard.claims if each.is_a_title and each.is_explicit)
    return next((each.value for each in titles if isinstance(each.value, float)), None)


def speed_doubts(record: Record, outcome: Outcome, key: str) -> Iterator[Doubt]:
    """Of the file's column of speeds."""
    if outcome.speed is None:
        return
    if record.speed and abs(outcome.speed / record.speed - 1) > _SAME_SPEED:
        said = Message(
            "The record {file} itself gives a speed of {speed}.",
            file=record.file.name,
            speed=Quantity(outcome.speed, SPEED),
        )
        yield Contradiction(record.key("speed"), said, others=(key,))
    lowest, highest = outcome.speed_range
    if highest - lowest > _SAME_SPEED * outcome.speed:
        said = Message(
            "The speed in {file} is not steady: it runs from {lowest} to {highest}. Choose one run with start and end.",
            file=record.file.name,
            lowest=Quantity(lowest, SPEED),
            highest=Quantity(highest, SPEED),
        )
        yield held_open(key, "start", said)


def claim_doubts(outcome: Outcome, channels: Sequence[Channel], points: Collection[str], key: str) -> list[Doubt]:
    """`points` are all that the survey knows."""
    axes = {label.axis: each.direction for (label, _), each in zip(outcome.channels, channels, strict=True)}
    held, told = list[Doubt](), list[Doubt]()
    for claim in outcome.heard.claims:
        if claim.column in axes:
            is_against = axes[claim.column] not in (None, claim.value)
        else:
            is_against = _is_against(claim, channels, points)
        if is_against:
            held.append(held_open(key, "remarks", claim.said))
        elif claim.column == "speed" and not claim.is_explicit:
            told.append(Doubt(key, claim.said))
    return [*held[:_MOST_TOLD], *told[:_MOST_TOLD]]


def _is_against(claim: Claim, channels: Sequence[Channel], points: Collection[str]) -> bool:
    """A "location" may be a port, so it tells only if it is another point."""
    first = channels[0]
    if isinstance(claim.value, float):
        return claim.is_explicit and (not first.speed or abs(claim.value / first.speed - 1) > _SAME_SPEED)
    if claim.column == "point":
        said, own = fold(claim.value), fold(first.point)
        if said != own and said in map(fold, points):
            return True
        return claim.is_explicit and f" {own} " not in f" {said} " and f" {said} " not in f" {own} "
    if claim.column == "direction" and claim.value in tuple(Direction):
        directions = {each.direction for each in channels}
        return claim.value not in directions and (directions != {None} or first.track.one_of_three)
    return False
