"""A sheet's cells as the user sees them, as yet without meaning."""

from collections.abc import Collection, Mapping, Sequence
from typing import Self

from attrs import field, frozen

MOST_ROWS = 500_000
MOST_CELLS = 10_000_000
MOST_TITLE_ROWS = 200
SPACES = " "
NO_VALUE = "#VALUE!"  # an error, or a formula that was never calculated

Cell = str | float
Line = tuple[int, list[Cell]]


class Shown(float):
    """A number with the words that its format sets beside it, such as a unit, and the `text` that the two make."""

    __slots__ = ("text", "words")
    words: str
    text: str

    def __new__(cls, number: float, words: str, text: str) -> Self:
        shown = super().__new__(cls, number)
        shown.words, shown.text = words, text
        return shown

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shown) and (float(self), self.words) == (float(other), other.words)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((float(self), self.words))


@frozen
class Sheet:
    """The rows that hold anything, each with its number. A text file has a separator, and a worksheet a name.

    `spans` gives the last column of each cell that is merged across, by its row's number and its column, and
    `repeats` the places that a cell is merged down into. `notes` are the comments on cells. In the rows `covered`, a
    merged cell lies over another value, and those `in_doubt` have a formula that may never have been calculated.
    `garbled` is a word that looks wrongly decoded.
    """

    lines: list[Line]
    name: str = ""
    separator: str = ""
    spans: Mapping[tuple[int, int], int] = field(factory=dict)
    repeats: Collection[tuple[int, int]] = ()
    notes: Sequence[tuple[int, str]] = ()
    is_hidden: bool = False
    hidden_rows: Sequence[int] = ()
    hidden_columns: Sequence[int] = ()
    covered: Sequence[int] = ()
    in_doubt: Sequence[int] = ()
    garbled: str | None = None


def column_letter(index: int) -> str:
    """A for 0, and AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
