"""What a record's file gave. It is small, and is kept for the next model that names the same bytes."""

from attrs import frozen

from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import RowCount
from scantling.core.model.ship.channel import Levels
from scantling.core.readers.records.columns import Label


@frozen(kw_only=True)
class Outcome:
    """`names` are of all the file's channels, read or not. `speed` is the engine's, if the file has such a column."""

    channels: tuple[tuple[Label, Levels], ...]
    names: tuple[str, ...]
    count: RowCount
    doubts: tuple[Doubt, ...]
    derived: str
    speed: float | None
    cut: tuple[float, float] | None
    shows_gravity: bool
