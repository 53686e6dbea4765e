"""A sheet into blocks: a header, which may take several rows, with the titles above it and the rows below."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from attrs import frozen

from scantling.core.errors import BadValue
from scantling.core.readers.cells import is_number, is_quantity
from scantling.core.readers.grid import Cell, Line, Sheet
from scantling.core.readers.headings import Column, named_columns, read_heading, resembled, variant_in
from scantling.core.readers.table_units import SCALE
from scantling.core.readers.tiers import MOST_COLUMNS, MOST_TIERS, Tiers


@frozen
class Block:
    """`texts` are the headings, each joined from its rows. `titles` hold what is left of those rows, too."""

    number: int
    texts: list[str]
    titles: list[Line]
    body: list[Line]
    conflicts: Mapping[int, BadValue]


class Layout:
    def __init__(self, columns: Sequence[Column], measure: str = "") -> None:
        self.columns, self._tiers = tuple(columns), Tiers(tuple(columns), measure)
        self._names: dict[Cell, bool] = {}

    def likeness(self, cells: Sequence[Cell]) -> int:
        """How many cells of a row name a column. A row with a number in it is no header."""
        if any(map(is_number, cells)):
            return 0
        texts = list(map(str, cells[:MOST_COLUMNS]))
        for text in texts:
            if text not in self._names:
                self._names[text] = bool(
                    named_columns(text, self.columns) or (not is_quantity(text) and self._tiers.column_of(text))
                )
        named = sum(map(self._names.__getitem__, texts))
        return named and named + self._axes(texts)

    def is_header(self, cells: Sequence[Cell]) -> bool:
        """Two cells must name columns, or one and another all but. "Point: A" in a title names none."""
        if not self.likeness(cells):
            return False
        texts = [str(cell) for cell in cells[:MOST_COLUMNS] if cell]
        named = 0
        for text in texts:
            try:
                named += bool(read_heading(text, self.columns) or resembled(text, self.columns))
            except BadValue:
                named += ":" not in text and not any(map(is_number, text.split()))
        return named + (named and self._axes(texts)) >= min(2, len(self.columns))

    def blocks(self, sheet: Sheet) -> Iterator[Block]:
        lines = sheet.lines
        starts = self._starts(lines)
        stacks: list[tuple[int, int]] = []
        for start in starts:
            if not stacks or start >= stacks[-1][1]:
                stacks.append((start, self._tiers.end_of_header(sheet, start)))
        taken = 0
        for (start, end), (following, _) in pairwise([*stacks, (len(lines), 0)]):
            titles = lines[taken:start]
            taken = following
            while taken < len(lines) and following - taken < 10 and taken > end and self._is_title(lines[taken - 1]):
                taken -= 1
            first = start
            while first > start - min(MOST_TIERS, len(titles)) and self._tiers.is_tier(lines[first - 1], lines[first]):
                first -= 1
            texts, left, conflicts = self._tiers.joined(sheet, lines[first:end], start - first)
            titles = [*titles[: len(titles) - (start - first)], *left]
            yield Block(lines[start][0], texts, titles, lines[end:taken], conflicts)

    def _axes(self, texts: Sequence[str]) -> int:
        axes = {variant_in(text, self.columns) for text in texts if text} - {None}
        return len(axes) if len(axes) > 1 else 0

    def _starts(self, lines: list[Line]) -> list[int]:
        """A title, or a row of data such as "propeller, shaft", can name two columns too."""
        starts = [n for n, (_, cells) in enumerate(lines) if self.is_header(cells)]
        starts = [n for n in starts if not any(map(is_quantity, lines[n][1]))] or starts[:1]
        return [n for n in starts if self._names_enough(lines[n][1])] or starts

    def _names_enough(self, cells: Sequence[Cell]) -> bool:
        texts = list(map(str, cells[:MOST_COLUMNS]))
        named = {column for text in texts for column, _ in named_columns(text, self.columns)}
        read = {column for text in texts if (column := self._tiers.column_of(text))}
        lacking = [column for column in self.columns if column.required and column not in named]
        return not lacking or (all(each.in_titles for each in lacking) and any(each.evidence for each in read))

    def _is_title(self, line: Line) -> bool:
        """Of the block below, rather than a row of the one above."""
        filled = [cell for cell in line[1] if cell != ""]
        if len(filled) == 1:
            return not is_number(filled[0])
        return not any(map(is_quantity, filled)) and any(map(self._is_of_a_heading, map(str, filled)))

    def _is_of_a_heading(self, text: str) -> bool:
        return bool(SCALE.search(text) or ((column := self._tiers.column_of(text)) and column.evidence))
