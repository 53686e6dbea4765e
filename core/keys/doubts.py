"""What may be wrong with values that can each be read."""

from collections.abc import Mapping

from attrs import field, frozen

from scantling.core.keys.values import Side
from scantling.core.messages import Message


@frozen
class Objection:
    """A value that cannot be, given the others. `key` is relative to the part, or a full `key_path`."""

    key: str
    problem: str
    mend: str


@frozen
class Doubt:
    """A value that is legal but implausible. It becomes a warning in the report."""

    key: str
    text: Message


@frozen
class Implausible(Doubt):
    """A doubt that keeps the findings which rest on the value open, until `project.confirmed` lists the key.

    `side` is where the value lies. If the key declares the other side `favourable`, this is only a warning.
    `others` are keys that may as well be the wrong ones.
    """

    side: Side | None = field(default=None, kw_only=True)
    others: tuple[str, ...] = field(default=(), kw_only=True)


@frozen
class Contradiction(Doubt):
    """One fact that `key` and `others` give differently. The findings that rest on any of them stay open."""

    others: tuple[str, ...] = field(kw_only=True)


@frozen(eq=False)
class Bound:
    """The other end of what `key` may truly be. A finding passes only if it also does with `values`, in SI, by key.

    `growth` is the most by which they can multiply a utilisation, if that is known. The `text` is a warning if some
    finding is left open, or if it is `always_told`.
    """

    key: str
    text: Message
    values: Mapping[str, object]
    growth: float | None = None
    always_told: bool = False
