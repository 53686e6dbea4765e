"""A sheet into blocks: a header, which may take several rows, with the titles above it and the rows below."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from attrs import frozen

from scantling.core.errors import BadValue
from scantling.core.readers.cells import BLANKS, as_text, is_number, is_quantity
from scantling.core.readers.grid import Cell, Line, Sheet
from scantling.core.readers.headings import (
    Column,
    fold,
    heading_or_none,
    named_columns,
    read_heading,
    resembled,
    variant_in,
)
from scantling.core.readers.table_units import SCALE, factor_or_none

MOST_COLUMNS = 200
_MOST_TIERS = 2  # above the row that names the columns, and below it


@frozen
class Block:
    """`texts` are the headings, each joined from its rows. `titles` hold what is left of those rows, too."""

    number: int
    texts: list[str]
    titles: list[Line]
    body: list[Line]
    conflicts: Mapping[int, BadValue]


class Layout:
    """`measure` is the one column that the model gives a unit for, and that a bare "V" or "X" may then stand for."""

    def __init__(self, columns: Sequence[Column], measure: str = "") -> None:
        self.columns, self.measure = tuple(columns), measure
        self._names: dict[Cell, bool] = {}

    def likeness(self, cells: Sequence[Cell]) -> int:
        """How many cells of a row name a column. A row with a number in it is no header."""
        if any(map(is_number, cells)):
            return 0
        texts = list(map(str, cells[:MOST_COLUMNS]))
        for text in texts:
            if text not in self._names:
                self._names[text] = bool(
                    named_columns(text, self.columns) or (not is_quantity(text) and self._read(text))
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
                stacks.append((start, self._end_of_header(sheet, start)))
        taken = 0
        for (start, end), (following, _) in pairwise([*stacks, (len(lines), 0)]):
            titles = lines[taken:start]
            taken = following
            while taken < len(lines) and following - taken < 10 and taken > end and self._is_title(lines[taken - 1]):
                taken -= 1
            first = start
            while first > start - min(_MOST_TIERS, len(titles)) and self._is_tier(lines[first - 1], lines[first]):
                first -= 1
            texts, left, conflicts = self._joined(sheet, lines[first:end], start - first)
            titles = [*titles[: len(titles) - (start - first)], *left]
            yield Block(lines[start][0], texts, titles, lines[end:taken], conflicts)

    def _read(self, text: str) -> Column | None:
        heading = heading_or_none(text, self.columns) if text else None
        return heading.column if heading else None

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
        read = {column for text in texts if (column := self._read(text))}
        lacking = [column for column in self.columns if column.required and column not in named]
        return not lacking or (all(each.in_titles for each in lacking) and any(each.evidence for each in read))

    def _is_title(self, line: Line) -> bool:
        """Of the block below, rather than a row of the one above."""
        filled = [cell for cell in line[1] if cell != ""]
        if len(filled) == 1:
            return not is_number(filled[0])
        return not any(map(is_quantity, filled)) and any(map(self._is_of_a_heading, map(str, filled)))

    def _is_of_a_heading(self, text: str) -> bool:
        return bool(SCALE.search(text) or ((column := self._read(text)) and column.evidence))

    def _is_tier(self, line: Line, below: Line) -> bool:
        """A lone direction is a title, which a later one may replace."""
        is_a_title = self._is_partial(" ".join(map(as_text, line[1]))) and line[1][0] != ""
        return line[0] == below[0] - 1 and not (is_a_title or any(map(is_quantity, line[1])))

    def _end_of_header(self, sheet: Sheet, start: int) -> int:
        """The rows under the names belong to the header for as long as they add to a column of numbers."""
        end = start + 1
        while end < min(len(sheet.lines), start + 1 + _MOST_TIERS) and not any(map(is_quantity, sheet.lines[end][1])):
            tiers, last = sheet.lines[start : end + 1], sheet.lines[end][1]
            pieces = [self._pieces(sheet, tiers, n) for n, cell in enumerate(last[:MOST_COLUMNS]) if cell not in BLANKS]
            has_digits = any(each[-1][:1].isdigit() for each in pieces)  # "1e3 kg*m^2" beside a name is a value
            if not any(map(self._adds, pieces)) or (has_digits and any(map(self._is_a_name, pieces))):
                break
            end += 1
        return end

    def _is_a_name(self, pieces: list[str]) -> bool:
        text, dropped = self._best(pieces)
        return pieces[-1] in dropped and self._read(text) is not None

    def _adds(self, pieces: list[str]) -> bool:
        *above, last = pieces
        before = heading_or_none(self._best(above)[0], self.columns)
        if (
            before
            and before.column.kind
            and before.column.kind.base
            and factor_or_none(last.strip("()[]"), before.column.kind)
        ):
            return True
        text, dropped = self._best(pieces)
        column = self._read(text)
        return bool((before and SCALE.match(last.lstrip("(["))) or (column and column.kind and last not in dropped))

    def _pieces(self, sheet: Sheet, tiers: list[Line], n: int) -> list[str]:
        """What each row holds over a column. One over several axes, or an axis over several, stands at the first."""
        pieces = []
        for place, (number, cells) in enumerate(tiers):
            own = cells[n] if n < len(cells) else ""
            below = [as_text(later[n]) for _, later in tiers[place + 1 :] if n < len(later)]
            left = max((m for m in range(min(n, len(cells))) if cells[m] != ""), default=None) if own == "" else None
            if left is not None:
                over_axes = any(map(self._is_partial, below)) or (any(below) and self._is_partial(as_text(cells[left])))
                own = cells[left] if over_axes or sheet.spans.get((number, left), -1) >= n else ""
            pieces.append(as_text(own))
        return pieces

    def _is_partial(self, text: str) -> bool:
        return bool(text) and variant_in(text, self.columns) is not None

    def _joined(self, sheet: Sheet, tiers: list[Line], base: int) -> tuple[list[str], list[Line], dict[int, BadValue]]:
        width = max(len(cells) for _, cells in tiers[base:])
        texts, conflicts, used = [], {}, set()
        for n in range(width):
            pieces = (
                self._pieces(sheet, tiers, n)
                if n < MOST_COLUMNS
                else [as_text(tiers[base][1][n]) if n < len(tiers[base][1]) else ""]
            )
            if not any(pieces[base:]) and not any(map(self._read, pieces)):
                pieces = [""]
            elif not any(as_text(cells[n]) for _, cells in tiers if n < len(cells)):
                pieces = [""]  # the second half of a merged heading
            text, dropped = self._best(pieces, base)
            if conflict := self._conflict(pieces[base:]):
                conflicts[n] = conflict
            if self.measure and self._is_partial(text):
                text = f"{self.measure} {text}"
            texts.append(text)
            used |= {(place, piece) for place, piece in enumerate(pieces) if piece not in dropped}
        left = [
            (number, ["" if (place, as_text(cell)) in used else cell for cell in cells])
            for place, (number, cells) in enumerate(tiers)
        ]
        return texts, [line for line in left if any(line[1])], conflicts

    def _best(self, pieces: Sequence[str], base: int = 0) -> tuple[str, list[str]]:
        """The heading that takes in the most, and the pieces that it leaves. Only those above the name may be left."""
        kept = self._distinct(pieces)
        for start in range(len(kept)):
            rest = kept[start:]
            for turn in range(len(rest)):
                if self._read(text := " ".join([*rest[turn:], *rest[:turn]])):
                    return text, kept[:start]
            if start < len(kept) - 1 and kept[start] in pieces[base:] and self._read(kept[start]):
                if (column := self._read(kept[start])) and column.kind is None:
                    return kept[start], [*kept[:start], *rest[1:]]
                break
        return " ".join(each for each in kept if each in pieces[base:]), [
            each for each in kept if each not in pieces[base:]
        ]

    def _distinct(self, pieces: Sequence[str]) -> list[str]:
        """Without blanks, and without a unit that a heading above has already."""
        kept: list[str] = []
        for piece in (each for each in pieces if each.strip("()[]") not in BLANKS):
            if not any(piece == each or self._factors(each, piece) in (True, False) for each in kept):
                kept.append(piece)
        return kept

    def _factors(self, heading_text: str, unit: str) -> bool | None:
        """Whether a heading's unit is the same as another. None unless both are units of its column."""
        heading = heading_or_none(heading_text, self.columns)
        if not (heading and heading.unit and heading.factor and heading.column.kind):
            return None
        if (
            f" {fold(unit)} " in f" {fold(heading.text)} "
            and fold(heading.unit) in fold(unit)
            and not factor_or_none(unit.strip("()[]"), heading.column.kind)
        ):
            return True
        factor = factor_or_none(f"{unit.strip('()[]')} {heading.effect}".strip(), heading.column.kind)
        return (
            None if factor is None or SCALE.fullmatch(unit.strip("()[]")) else abs(factor / heading.factor - 1) < 1e-9
        )

    def _conflict(self, pieces: Sequence[str]) -> BadValue | None:
        for piece in pieces[1:]:
            if self._factors(pieces[0], piece) is False:
                return BadValue(f'the row below gives this column in "{piece}"', "correct one of the two")
        return None
