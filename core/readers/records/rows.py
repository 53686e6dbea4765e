"""The rows under a record's headings, as numbers. Each is read, is a remark, or is refused."""

import csv
import math
import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from attrs import define, field
from numpy.typing import NDArray

from scantling.core.keys.values import LARGEST
from scantling.core.readers.records.cells import THOUSANDS, is_clock, is_number, seconds_of_the_day
from scantling.core.readers.records.columns import Role, roles_in
from scantling.core.readers.records.layout import Layout
from scantling.core.readers.records.request import Request, measure_in
from scantling.core.signals.clock import Floats

_BLOCK = 1 << 18  # characters. numpy reads a whole block, unless it holds an odd row.
_BLANK = ("", "nan", "-nan", "na", "n/a", "#n/a", "null", "-")
_COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$|#{3,}$)")  # and no spreadsheet's error
_POINT_FOR_COMMA = str.maketrans(",.", ".'")


@define
class Rows:
    """`remarks` are the rows that hold no sample, with their cells, and `cut_short` is a last row that lacks cells."""

    request: Request
    layout: Layout
    remarks: dict[int, Sequence[str | float]]
    cut_short: int | None = None
    _blocks: list[Floats] = field(factory=list)
    _numbers: list[NDArray[np.int_]] = field(factory=list)

    @property
    def _clock(self) -> int | None:
        """The column of times, if they are times of day."""
        return self.layout.time if self.layout.of_day else None

    def gathered(self) -> tuple[Floats, NDArray[np.int_]]:
        """A column for each that is wanted, and the number of each row."""
        values = np.concatenate([np.empty((0, len(self.layout.wanted))), *self._blocks])
        self._blocks.clear()
        return values, np.concatenate([np.empty(0, int), *self._numbers])

    def read_text(self, text: str, first: int, separator: str) -> None:
        """From the row numbered `first`."""
        start = 0
        for _ in range(first - 1):
            start = text.find("\n", start) + 1 or len(text)
        while start < len(text):
            end = text.find("\n", start + _BLOCK) + 1 or len(text)
            block = text[start:end].removesuffix("\n")
            if not self._read_at_once(block, first, separator):
                self.read_cells(self._split(block, first, separator))
            start, first = end, first + block.count("\n") + 1

    def _read_at_once(self, block: str, first: int, separator: str) -> bool:
        if self.cut_short or not block.strip() or "#" in block or (self.layout.mark == "," and separator == ","):
            return False
        if not self.layout.mark and THOUSANDS.search(block):
            return False
        lines = (block.translate(_POINT_FOR_COMMA) if self.layout.mark == "," else block).split("\n")
        width = len(self.layout.heading[0])
        if separator == " ":
            widths = {len(line.split()) for line in lines}
        else:
            widths = {line.count(separator) + 1 for line in lines}
        if widths != {width} and not (widths == {width + 1} and all(line.endswith(separator) for line in lines)):
            return False
        try:
            values = np.loadtxt(
                lines,
                delimiter=separator.strip(" ") or None,
                usecols=self.layout.wanted,
                converters=None if self._clock is None else {self._clock: seconds_of_the_day},
                comments=None,
                quotechar='"',
                ndmin=2,
                encoding=None,
            )
        except ValueError:
            return False
        if len(values) != len(lines) or (np.abs(values) > LARGEST).any():
            return False
        self._blocks.append(values)
        self._numbers.append(np.arange(first, first + len(lines)))
        return True

    def _split(self, block: str, first: int, separator: str) -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(block.split("\n"), first):
            if separator == " " or '"' not in line:
                yield number, [cell.strip() for cell in line.split(separator.strip(" ") or None)]
                continue
            try:
                yield number, [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
            except csv.Error as error:
                raise self.request.refusal(f"cannot split the row: {error}", "check its quotes", number) from None

    def read_cells(self, lines: Iterable[tuple[int, Sequence[str | float]]], *, are_padded: bool = False) -> None:
        """The rows of a workbook `are_padded`: their empty cells at the end mean nothing."""
        rows, numbers, width, wanted = [], [], len(self.layout.heading[0]), self.layout.wanted
        for number, cells in lines:
            if all(cell == "" for cell in cells) or self._is_remark(number, cells):
                continue
            if self.cut_short:
                raise self.request.refusal("the row has too few cells", "complete it, or remove it", self.cut_short)
            if any(cell != "" for cell in cells[width:]):
                mend = "head every column, and do not use the separator as a decimal mark"
                raise self.request.refusal("the row has more cells than there are headings", mend, number)
            if len(cells) <= max(wanted) and not are_padded:
                self.cut_short = number
                continue
            rows.append([self._value(cells[n] if n < len(cells) else "", n, number) for n in wanted])
            numbers.append(number)
        self._blocks.append(np.array(rows, float).reshape(-1, len(self.layout.wanted)))
        self._numbers.append(np.array(numbers, int))

    def _is_remark(self, number: int, cells: Sequence[str | float]) -> bool:
        if not _COMMENT.match(str(cells[0])):
            if any(is_number(cell) or str(cell).casefold() in _BLANK[1:] for cell in cells):
                return False
            if self._clock is not None and self._clock < len(cells) > 1 and is_clock(cells[self._clock]):
                return False
            if any(re.match(r"[-+]?[.,]?\d", str(cell)) for cell in cells):
                return False
        filled = [cell for cell in cells if cell != ""]
        if any(filled == [cell for cell in row if cell != ""] for row in self.layout.heading):
            filled = []
        elif len(filled) >= min(len(self.layout.heading[0]), 2) and (
            Role.CHANNEL in roles_in(filled) or any(measure_in(str(cell).strip("()[]")) for cell in filled)
        ):
            raise self.request.refusal("the headings change here", "put each record in a file of its own", number)
        self.remarks[number] = filled
        return True

    def _is_plain(self, cell: str) -> bool:
        mark = self.layout.mark
        return (
            is_number(cell) and ("." if mark == "," else ",") not in cell and bool(mark or not THOUSANDS.search(cell))
        )

    def _value(self, cell: str | float, column: int, row: int) -> float:
        if isinstance(cell, str) and cell.casefold() in _BLANK:
            return math.nan
        try:
            if column == self._clock:
                return seconds_of_the_day(str(cell))
            if isinstance(cell, str) and self._is_plain(cell):
                cell = float(cell.replace(",", "."))
            if isinstance(cell, float) and abs(cell) <= LARGEST:
                return cell
        except ValueError:
            pass
        problem = f'"{str(cell)[:40]}" under "{self.layout.heading[0][column]}" is not a number like the others'
        raise self.request.refusal(problem, "correct it, or begin the row with # if it is a remark", row)
