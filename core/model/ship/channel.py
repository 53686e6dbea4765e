"""One channel of a time record, as the readings that its samples give. No sample is kept."""

import math
from collections.abc import Callable
from typing import TypeAlias

from attrs import field, frozen

from scantling.core.keys.reads import current
from scantling.core.messages import Message
from scantling.core.model.ship.reading import Amplitude, Band, Convention, Measure, Reading

Pairs: TypeAlias = tuple[tuple[float, float], ...]

LOWEST = 10**-0.05  # Hz, where the one-third octave band of 1 Hz begins


@frozen(kw_only=True, eq=False)
class Levels:
    """In SI, without gravity, drift and sway. `peak` and `rms` are accelerations, and `offset` the samples' mean.

    `duration` leaves out the seconds that are `missing`. By frequency, `bands` hold the mean square velocity, as do
    those of its `minutes`, and the spectrum's `lines` and its `outline` the peak velocity. `peak_bound` is the most
    that the peak may be, where samples are lost or end.
    """

    duration: float = 0.0
    rate: float = 0.0
    missing: float = 0.0
    offset: float = 0.0
    peak: float = 0.0
    peak_at: float = 0.0
    peak_bound: float = 0.0
    rms: float = 0.0
    peak_velocity: float = 0.0
    is_dead: bool = False
    is_clipped: bool = False
    looks_clipped: bool = False
    looks_blanked: bool = False
    has_stalls: bool = False
    looks_sorted: bool = False
    bands: Pairs = field(default=(), repr=False)
    minutes: tuple[Pairs, ...] = field(default=(), repr=False)
    lines: Pairs = field(default=(), repr=False)
    outline: Pairs = field(default=(), repr=False)


@frozen(kw_only=True)
class Track:
    """Where a channel is from. `key` names its `file` in the model, and `keys` are the others that it was read by.

    With two others it may be `one_of_three` axes, which hold every direction, however they lie. `cut` are the seconds
    from and to which it was judged, if the model cuts it. `derived` names the columns that follow from the axes.
    `low_pass` is the frequency above which the file says that it was filtered.
    """

    file: str
    name: str
    measure: Measure
    key: str
    keys: tuple[str, ...]
    direction_key: str
    one_of_three: bool
    derived: str
    cut: tuple[float, float] | None
    low_pass: float | None = None


@frozen(eq=False)
class Recorded(Reading):
    """A reading that was worked out from a record."""

    track: Track = field(kw_only=True)

    def mark_used(self) -> None:
        if (reads := current.get()) is not None:
            reads.attributes.update(key.rpartition(".")[::2] for key in (self.track.key, *self.track.keys))

    @property
    def row_name(self) -> str:
        return f"{self.track.file}, {self.track.name}"

    def _found_in(self, place: Message) -> Message:
        return Message("{place} ({file}, channel {name})", place=place, file=self.track.file, name=self.track.name)


@frozen(eq=False)
class Channel(Recorded):
    """One channel of a time record: an overall `Reading` of its true peak acceleration and velocity, from 1 Hz up."""

    levels: Levels = field(kw_only=True, repr=False)

    @property
    def rate(self) -> float:
        """Samples in a second. They show nothing above half of it."""
        return self.levels.rate

    @property
    def peak_bound(self) -> float:
        """The most that the peak acceleration may be, with what is only predicted at lost samples and ends."""
        return self.levels.peak_bound

    def weighted(
        self, weighting: Callable[[float], float], low: float, high: float, *, worst_minute: bool = False
    ) -> float:
        """The rms velocity from `low` to `high` Hz, with each frequency's multiplied by its `weighting`.

        It is that of the whole record, or else of its `worst_minute`.
        """
        self.mark_used()
        spans = (self.levels.bands, *(self.levels.minutes if worst_minute else ()))
        return math.sqrt(
            max(sum(weighting(f) ** 2 * square for f, square in each if low <= f <= high) for each in spans)
        )


def readings_of(channel: Channel) -> list[Reading]:
    """The channel itself, and the lines of its spectrum as components."""
    where = (channel.row, channel.sheet, channel.point, channel.direction, channel.speed)
    lines = ((f, {Measure.VELOCITY: Amplitude(velocity, Convention.PEAK)}) for f, velocity in channel.levels.lines)
    return [channel, *(Recorded(*where, f, Band.COMPONENT, read, track=channel.track) for f, read in lines)]
