"""One cell of a table into its value."""

import math
import re
from collections.abc import Iterable

from attrs import frozen

from scantling.core.errors import BadValue, slip_for
from scantling.core.readers.grid import NO_VALUE, Cell, Shown
from scantling.core.readers.headings import Column, Heading, fold, without_qualifiers
from scantling.core.readers.table_units import SCALE, unit_factor
from scantling.core.units import NUMBER
from scantling.core.units.reader import split_quantity

DITTOS = frozenset(('"', "''", "”", "″", "〃", ",,", "ditto", "Ditto", "idem", "Idem", "ídem", "Ídem", "id."))
BLANKS = frozenset(("", "-", "--", "---", "–", "—", "n/a", "N/A", "n/d", "N/D", "s/d", "S/D"))
_PLAIN = re.compile(r"[-+]?(?:[0-9]+([.,]?)[0-9]*|([.,])[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
# A thousand and more, or a little over one: the cell alone cannot say which.
_TWO_WAYS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
_QUANTITY = re.compile(r"[-+<>≥≤~]? ?[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)? ?(?!-)(?:[^\W\d_]|[%°]).{0,30}")
_LONGEST_NUMBER = 60


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or (len(cell) <= _LONGEST_NUMBER and bool(_PLAIN.fullmatch(cell)))


def as_text(cell: Cell) -> str:
    """A cell as it was typed: a workbook holds the name 1 as 1.0."""
    return cell if isinstance(cell, str) else cell.text if isinstance(cell, Shown) else f"{cell:.15g}"


def as_line(cells: Iterable[Cell]) -> str:
    return " ".join(as_text(cell) for cell in cells if cell != "")


def as_digits(cell: Cell) -> str:
    """Without the words of its format."""
    return as_text(float(cell) if isinstance(cell, Shown) else cell)


def is_quantity(cell: Cell) -> bool:
    """A number, with or without a unit."""
    return is_number(cell) or bool(isinstance(cell, str) and _QUANTITY.fullmatch(cell) and not SCALE.match(cell))


def is_grouped(cell: Cell, mark: str) -> bool:
    """Whether it reads as thousands only because the table's other cells have the other `mark`."""
    two_ways = _TWO_WAYS.match(cell) if isinstance(cell, str) else None
    return bool(two_ways and two_ways[1] != mark)


def decimal_marks(cells: Iterable[Cell]) -> frozenset[str]:
    """The marks that some cell uses where it can only be a decimal mark."""
    marks: set[str] = set()
    for cell in set(cells):
        if isinstance(cell, str) and is_number(cell) and not _TWO_WAYS.match(cell):
            marks.update(mark for mark in ".," if mark in cell)
    return frozenset(marks)


@frozen
class CellReader:
    """Reads the cells under one heading. `mark` is the table's decimal mark, or "" if that is in doubt.

    If other cells show it, so that it `is_sure`, the other mark parts thousands.
    """

    heading: Heading
    mark: str
    is_sure: bool = False

    def read(self, cell: Cell) -> object:
        column = self.heading.column
        if cell in BLANKS:
            if column.required and not column.may_be_empty:
                raise BadValue("the cell is empty", "fill it in; a ditto or a merged cell may repeat the one above")
            return None
        if cell == NO_VALUE:
            raise BadValue("the cell holds an error, or a formula that was never calculated", "type in its value")
        if column.words and (column.kind is None or not is_number(cell)):
            said = fold(as_text(cell))
            for word, value in column.words.items():
                if fold(word) == said:
                    return value
            if column.kind is None:
                raise BadValue(f'"{as_text(cell)}" is not a choice here', _choices(as_text(cell), column))
        if column.kind is None:
            return as_text(cell) if column.in_titles else as_digits(cell)
        return _in_range(self._quantity(cell), cell, column)

    def _quantity(self, cell: Cell) -> float:
        kind, factor = self.heading.column.kind, self.heading.factor
        assert kind is not None
        number, unit = self._split(cell) if isinstance(cell, str) else (float(cell), getattr(cell, "words", ""))
        unit, said = without_qualifiers(unit, self.heading.column) if unit else (unit, frozenset())
        if said - {self.heading.qualifier}:
            mend = "give each column one convention, in its heading"
            raise BadValue(
                f'"{as_text(cell)}" says {" and ".join(sorted(map(str, said)))}, and the column does not', mend
            )
        if unit := unit.strip():
            try:
                return number * unit_factor(f"{unit} {self.heading.effect}".strip(), kind)
            except BadValue as error:
                if not isinstance(cell, Shown):
                    raise BadValue(f'cannot read "{cell}": {error.problem}', "write one number") from None
                if not set(fold(unit).split() or [unit]) <= set(fold(self.heading.text).split()):
                    mend = "correct the cell's number format"
                    raise BadValue(f'the cell shows "{as_text(cell)}": {error.problem}', mend) from None
        if factor is None:
            mend = self.heading.column.hint or f'head it like "{self.heading.text} ({kind.si})"'
            raise NoUnit("the column has no unit", mend)
        return number * factor

    def _split(self, cell: str) -> tuple[float, str]:
        if two_ways := _TWO_WAYS.match(cell):
            digits, mark = two_ways[0], two_ways[1]
            if mark != self.mark and self.is_sure:
                digits = digits.replace(mark, "")
            elif mark != self.mark:
                decimal = digits.replace(mark, self.mark or mark) + "0"
                mend = f"write {digits.replace(mark, '')} if it is thousands, or {decimal} if it is a decimal"
                raise BadValue(f'"{digits}" is ambiguous', mend)
            cell = digits.replace(",", ".") + cell[two_ways.end() :]
        cell = cell if self.heading.column.kind is not NUMBER else re.sub(r" ?: ?1$", "", cell)  # a ratio of 4:1
        return (float(cell.replace(",", ".")), "") if is_number(cell) else split_quantity(cell)


class NoUnit(BadValue):
    """A bare number under a heading without a unit. The fault is the heading's."""


def _choices(typed: str, column: Column) -> str:
    first = {value: word for word, value in reversed(list(column.words.items()))}
    meant = slip_for(typed, column.words)
    return f'did you mean "{meant}"?' if meant else column.hint or f"use one of: {', '.join(reversed(first.values()))}"


def _in_range(value: float, cell: Cell, column: Column) -> float:
    if not math.isfinite(value) or abs(value) > 1e30 or 0 < abs(value) < 1e-30:
        raise BadValue(f'"{as_text(cell)}" is out of all range', "check the exponent")
    if column.sign == "positive" and value <= 0:
        raise BadValue(f"{as_text(cell)} is impossible here", "give a value above zero")
    if column.sign == "non-negative" and value < 0:
        raise BadValue(f"{as_text(cell)} is impossible here", "give a value that is not negative")
    return value
