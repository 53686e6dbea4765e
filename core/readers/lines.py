"""The lines of one block: their values, or whether they are no rows of data at all."""

import math
import re
from collections.abc import Sequence

from scantling.core.errors import BadValue
from scantling.core.readers.blocks import Block
from scantling.core.readers.captions import is_a_label, is_a_particular, speeds_in
from scantling.core.readers.cells import (
    BLANKS,
    DITTOS,
    CellReader,
    as_digits,
    as_text,
    decimal_marks,
    is_grouped,
    is_number,
    is_quantity,
)
from scantling.core.readers.grid import SPACES, Cell, Line, Sheet, column_letter
from scantling.core.readers.header import Header
from scantling.core.readers.headings import fold

_SUMMARY = re.compile(r"(?i)(?:m[aá]x|m[ií]n)(?:imum|imo)?[.:]?|mean|average|promedio")


class LineReader:
    """`names` are those of the rows read so far, and of the model's parts."""

    def __init__(self, block: Block, header: Header, sheet: Sheet, names: set[str]) -> None:
        self.texts, self.headings, self.separator = block.texts, header.headings, sheet.separator
        self._spans, self._names = sheet.spans, names
        numeric = [n for n, heading in header.headings.items() if heading.column.kind]
        in_numbers = {cells[n] for _, cells in block.body for n in numeric if n < len(cells)}
        self.marks = decimal_marks(in_numbers)
        # Only commas between the cells vouch for a point: elsewhere 30.000 may well be thirty thousand.
        mark = (
            next(iter(self.marks)) if len(self.marks) == 1 else "." if not self.marks and self.separator == "," else ""
        )
        self.grouped = sorted(str(cell) for cell in in_numbers if len(self.marks) == 1 and is_grouped(cell, mark))
        self._readers = [
            (n, CellReader(each, mark, len(self.marks) == 1), dict[Cell, object]()) for n, each in self.headings.items()
        ]
        self.first = next((n for n, text in enumerate(block.texts) if text), 0)
        self._unheaded = [n for n, text in enumerate(block.texts) if not text and n > self.first]
        self.evidence = [n for n in numeric if self.headings[n].column.evidence]
        self._label = [n for n, each in self.headings.items() if not (each.column.kind or each.column.words)][:1]
        self._above: dict[int, object] = {}

    def read(self, row: int, cells: list[Cell]) -> tuple[dict[int, object], list[tuple[str, BadValue]]]:
        """The values by their place, and the faults with their columns."""
        self._spread(row, cells)
        values, faults = self._values(cells)
        holds = not faults and any(values[n] is not None for n in self.evidence)
        self._names.update(fold(str(values[n])) for n in self._label if holds and values[n])
        return values, faults

    def _values(self, cells: list[Cell]) -> tuple[dict[int, object], list[tuple[str, BadValue]]]:
        values, faults = {}, self._misfits(cells)
        for n, reader, known in () if faults else self._readers:
            cell = cells[n] if n < len(cells) else ""
            try:
                if cell not in known:
                    if cell in DITTOS and n in self._above:
                        values[n] = self._above[n]
                        continue
                    known[cell] = reader.read(cell)
                values[n] = known[cell]
            except BadValue as error:
                faults.append((self.texts[n], error))
        self._above = self._above if faults else values
        return values, faults

    def _spread(self, row: int, cells: list[Cell]) -> None:
        """A number that is merged across several columns of numbers stands in each."""
        for n, heading in self.headings.items() if self._spans else ():
            for m in range(n + 1, self._spans.get((row, n), n) + 1) if heading.column.kind else ():
                if m in self.headings and self.headings[m].column.kind and is_quantity(cells[n]):
                    cells[m] = cells[n]

    def is_remark(self, cells: list[Cell], is_unreadable: bool, follows_a_gap: bool) -> bool:
        """Of a line that cannot be read, or holds no evidence. What a remark holds is still looked into."""
        filled = [(n, cell) for n, cell in enumerate(cells) if cell not in BLANKS]
        if not filled:
            return True
        (place, first), text = filled[0], as_text(filled[0][1])
        if is_number(first) or fold(text[:200]) in self._names:
            return False
        if len(filled) == 1:
            is_a_name = len(text.split()) <= 3 and not (
                follows_a_gap or is_quantity(first) or ":" in text or any(speeds_in(cells))
            )
            return not is_a_name or (is_unreadable and place not in self.evidence)
        if is_a_label(text):
            return True
        if self.separator == SPACES:
            return sum(map(is_number, cells)) < len(filled) / 3 and 2 < len(filled) != len(self.texts)
        is_a_value = (is_quantity(cell) or (n in self.evidence and " " not in as_text(cell)) for n, cell in filled)
        return follows_a_gap and not any(is_a_value) and len(text.split()) > 2

    def is_data(self, cells: list[Cell]) -> bool:
        """Whether a line above the header would be read, with a value, if it were below."""
        values, faults = self._values(cells)
        numbers = {n for n, value in values.items() if isinstance(value, float)}
        label = next((as_text(cell) for cell in cells if cell != ""), "")
        is_labelled = (is_a_particular(label) or label.endswith(":")) and fold(label) not in self._names
        return not (faults or is_labelled) and (len(numbers) > 1 or not numbers.isdisjoint(self.evidence))

    def sums_up(self, cells: list[Cell], above: Sequence[Line]) -> bool:
        """Whether it is a row such as "Max", with no number greater than those over it."""
        filled = [(n, cell) for n, cell in enumerate(cells) if cell != ""]
        if not (above and _SUMMARY.fullmatch(as_text(filled[0][1]))) or fold(as_text(filled[0][1])) in self._names:
            return False

        def size(cell: Cell) -> float:
            return float(as_digits(cell).replace(",", ".")) if is_number(cell) else math.nan

        def is_reached(n: int, cell: Cell) -> bool:
            return any(size(cell) <= size(each[n]) for _, each in above if n < len(each))

        return all(cell in BLANKS or is_reached(n, cell) for n, cell in filled[1:])

    def renames_a_column(self, cells: list[Cell]) -> bool:
        """Whether a remark is a word or two over a column of numbers, as a new heading would be."""
        filled = [n for n, cell in enumerate(cells) if cell != ""]
        heading = self.headings.get(filled[0]) if len(filled) == 1 and filled[0] != self.first else None
        return bool(heading and heading.column.kind and len(as_text(cells[filled[0]]).split()) <= 2)

    def is_short(self, cells: list[Cell]) -> bool:
        return len(cells) < len(self.texts) and any(self.texts[len(cells) :])

    def has_a_loose_number(self, cells: list[Cell]) -> bool:
        """In a column that is not read, or in a line that is cut short."""
        loose = (
            cell for n, cell in enumerate(cells) if n >= self.first and (n not in self.headings or self.is_short(cells))
        )
        return any(map(is_quantity, loose))

    def _misfits(self, cells: list[Cell]) -> list[tuple[str, BadValue]]:
        """Every cell must be under a heading, and under its own."""
        width = len(self.texts)
        stray = next(
            (n for n in (*self._unheaded, *range(width, len(cells))) if n < len(cells) and cells[n] != ""), None
        )
        too_wide = self.separator == "," and len(cells) > width and (stray is not None or "." not in self.marks)
        if too_wide or (self.separator == SPACES and len(cells) != width):
            mend = "put decimal commas in quotes, or use semicolons" if too_wide else "separate them with tabs"
            return [("", BadValue(f"the row has {len(cells)} cells and the header {width}", mend))]
        if stray is not None:
            problem = f'"{as_text(cells[stray])}" is under no heading'
            return [(column_letter(stray), BadValue(problem, "head the column, or clear the cell"))]
        return []
