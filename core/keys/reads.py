"""A record of what a piece of code took from the model. Parts, terms and cached analyses write to it themselves."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from attrs import define, field

from scantling.core.errors import Fault
from scantling.core.keys.origin import RowCount


@define(eq=False)
class Reads:
    """`attributes` are pairs of a part's key path and a name, and `rows` pairs of a survey's sheet and row.

    A key that `given` took is only `quoted`, as its term may be `discarded` for a stated value; `terms` are those whose
    value was asked for. `doubts` are what an analysis met, and `inner` the records of the cached results used.
    """

    attributes: set[tuple[str, str]] = field(factory=set)
    rows: set[tuple[str, int]] = field(factory=set)
    quoted: set[str] = field(factory=set)
    discarded: list[object] = field(factory=list)
    terms: list[object] = field(factory=list)
    behind: set[str] = field(factory=set)  # the keys of `terms` that were let go, to save memory
    doubts: list[object] = field(factory=list)
    counted: dict[str, RowCount] = field(factory=dict)  # by the name of the side file
    beside_errors: list[Fault] = field(factory=list)
    inner: "dict[Reads, None]" = field(factory=dict)


current: ContextVar[Reads | None] = ContextVar("reads", default=None)


@contextmanager
def recording() -> Iterator[Reads]:
    """What is read within goes to a record of its own, and not to the one outside."""
    token = current.set(reads := Reads())
    try:
        yield reads
    finally:
        current.reset(token)


@contextmanager
def unrecorded() -> Iterator[None]:
    """For a look at a key that no result depends on."""
    token = current.set(None)
    try:
        yield
    finally:
        current.reset(token)


def replay(earlier: Reads) -> None:
    """Whoever uses a kept result has read what it was made from."""
    if (reads := current.get()) is not None:
        reads.inner[earlier] = None


def raise_doubt(*doubts: object) -> None:
    """Every finding that uses the analysis in hand rests on these."""
    if (reads := current.get()) is not None:
        reads.doubts += doubts


def count_rows(file: str, count: RowCount) -> None:
    """For the report, which says how much of each side file was read."""
    if (reads := current.get()) is not None:
        reads.counted[file] = count


def tell_beside_errors(*notes: Fault) -> None:
    """These are no faults, but may explain any that the part being read turns out to have."""
    if (reads := current.get()) is not None:
        reads.beside_errors += notes


def with_inner(records: Iterable[Reads]) -> list[Reads]:
    """The records and all that they replayed, once each."""
    found = dict.fromkeys(records)
    waiting = list(found)
    for record in waiting:
        for inner in record.inner:
            if inner not in found:
                found[inner] = None
                waiting.append(inner)
    return waiting
