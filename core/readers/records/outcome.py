"""What a record's file gave. It is small, and is kept for the next model that names the same bytes."""

from attrs import frozen

from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import RowCount
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Levels
from scantling.core.readers.records.columns import Label


@frozen
class Claim:
    """The `value` that a remark gives to a `column` of a survey, or to an axis. `said` quotes it."""

    column: str
    value: str | float
    said: Message
    is_a_title: bool = True
    is_explicit: bool = True


@frozen
class Heard:
    """`claims` are for the model to bear out. `low_pass` is the lowest such filter, in Hz."""

    doubts: tuple[Doubt, ...] = ()
    claims: tuple[Claim, ...] = ()
    low_pass: float | None = None


@frozen(kw_only=True)
class Outcome:
    """`names` are of all the file's channels, read or not. `speed` is the engine's, if the file has such a column.

    Nearly all of that column lies in `speed_range`. `left_out` is the steady acceleration of each unread channel.
    """

    channels: tuple[tuple[Label, Levels], ...]
    names: tuple[str, ...]
    count: RowCount
    doubts: tuple[Doubt, ...]
    derived: str
    speed: float | None
    speed_range: tuple[float, float]
    heard: Heard
    left_out: tuple[tuple[Label, float], ...]
    cut: tuple[float, float] | None
    shows_gravity: bool
