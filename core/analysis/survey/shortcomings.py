"""Why a channel of a record may show less than there was."""

from collections.abc import Iterator

from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel
from scantling.core.units import FREQUENCY, TIME, Quantity

_SLACK = 0.99  # a nominal rate or duration is seldom met exactly


def shortcomings(channel: Channel, duration: float, frequency: float) -> Iterator[Message]:
    """For a check that needs so many seconds, and all up to that frequency."""
    levels, file = channel.levels, channel.track.file
    if levels.is_clipped:
        yield Message(
            "The record {file} is clipped: it reaches its full scale. Record again with a wider range.", file=file
        )
    if levels.duration < _SLACK * duration:
        yield Message(
            "The record {file} is too short: it has {duration} of samples, and {least} are needed.",
            file=file,
            duration=Quantity(levels.duration, TIME),
            least=Quantity(duration, TIME),
        )
    if (low_pass := channel.track.low_pass) and low_pass < _SLACK * frequency:
        yield Message(
            "The record {file} says that it is filtered above {highest}, and all up to {least} is needed.",
            file=file,
            highest=Quantity(low_pass, FREQUENCY),
            least=Quantity(frequency, FREQUENCY),
        )
    if 0 < levels.rate < _SLACK * 2 * frequency:
        yield Message(
            "The record {file} is sampled too slowly: at {rate}, and {least} is needed.",
            file=file,
            rate=Quantity(levels.rate, FREQUENCY),
            least=Quantity(2 * frequency, FREQUENCY),
        )
