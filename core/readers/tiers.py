"""A header of several rows into one heading for each column."""

from collections.abc import Sequence

from scantling.core.errors import BadValue
from scantling.core.readers.cells import BLANKS, as_text, is_quantity
from scantling.core.readers.grid import Line, Sheet
from scantling.core.readers.headings import Column, fold, heading_or_none, variant_in
from scantling.core.readers.table_units import SCALE, factor_or_none

MOST_COLUMNS = 200
MOST_TIERS = 2  # above the row that names the columns, and below it


class Tiers:
    """`measure` is the one column that the model gives a unit for, and that a bare "V" or "X" may then stand for."""

    def __init__(self, columns: tuple[Column, ...], measure: str) -> None:
        self.columns, self.measure = columns, measure

    def column_of(self, text: str) -> Column | None:
        heading = heading_or_none(text, self.columns) if text else None
        return heading.column if heading else None

    def is_tier(self, line: Line, below: Line) -> bool:
        """A lone direction is a title, which a later one may replace."""
        is_a_title = self._is_partial(" ".join(map(as_text, line[1]))) and line[1][0] != ""
        return line[0] == below[0] - 1 and not (is_a_title or any(map(is_quantity, line[1])))

    def end_of_header(self, sheet: Sheet, start: int) -> int:
        """The rows under the names belong to the header for as long as they add to a column of numbers."""
        end = start + 1
        while end < min(len(sheet.lines), start + 1 + MOST_TIERS) and not any(map(is_quantity, sheet.lines[end][1])):
            tiers, last = sheet.lines[start : end + 1], sheet.lines[end][1]
            pieces = [self._pieces(sheet, tiers, n) for n, cell in enumerate(last[:MOST_COLUMNS]) if cell not in BLANKS]
            has_digits = any(each[-1][:1].isdigit() for each in pieces)  # "1e3 kg*m^2" beside a name is a value
            if not any(map(self._adds, pieces)) or (has_digits and any(map(self._is_a_name, pieces))):
                break
            end += 1
        return end

    def _is_a_name(self, pieces: list[str]) -> bool:
        text, dropped = self._best(pieces)
        return pieces[-1] in dropped and self.column_of(text) is not None

    def _adds(self, pieces: list[str]) -> bool:
        *above, last = pieces
        before = heading_or_none(self._best(above)[0], self.columns)
        kind = before.column.kind if before else None
        if kind and kind.base and factor_or_none(last.strip("()[]"), kind):
            return True
        text, dropped = self._best(pieces)
        column = self.column_of(text)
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

    def joined(self, sheet: Sheet, tiers: list[Line], base: int) -> tuple[list[str], list[Line], dict[int, BadValue]]:
        width = max(len(cells) for _, cells in tiers[base:])
        texts, conflicts, used = [], {}, set()
        for n in range(width):
            pieces = (
                self._pieces(sheet, tiers, n)
                if n < MOST_COLUMNS
                else [as_text(tiers[base][1][n]) if n < len(tiers[base][1]) else ""]
            )
            if not any(pieces[base:]) and not any(map(self.column_of, pieces)):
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
                if self.column_of(text := " ".join([*rest[turn:], *rest[:turn]])):
                    return text, kept[:start]
            if start < len(kept) - 1 and kept[start] in pieces[base:] and self.column_of(kept[start]):
                if (column := self.column_of(kept[start])) and column.kind is None:
                    return kept[start], [*kept[:start], *rest[1:]]
                break
        own = [each for each in kept if each in pieces[base:]]
        return " ".join(own), [each for each in kept if each not in own]

    def _distinct(self, pieces: Sequence[str]) -> list[str]:
        """Without blanks, and without a unit that a heading above has already."""
        kept: list[str] = []
        for piece in (each for each in pieces if each.strip("()[]") not in BLANKS):
            if not any(piece == each or self._agree(each, piece) is not None for each in kept):
                kept.append(piece)
        return kept

    def _agree(self, heading_text: str, unit: str) -> bool | None:
        """Whether a heading's unit is the same as another. None unless both are units of its column."""
        heading = heading_or_none(heading_text, self.columns)
        if not (heading and heading.unit and heading.factor and heading.column.kind):
            return None
        bare = unit.strip("()[]")
        factor = factor_or_none(f"{bare} {heading.effect}".strip(), heading.column.kind)
        if factor is None:  # it may repeat the convention too
            return True if f" {fold(bare)} " in f" {fold(heading.text)} " and fold(heading.unit) in fold(bare) else None
        return abs(factor / heading.factor - 1) < 1e-9

    def _conflict(self, pieces: Sequence[str]) -> BadValue | None:
        for piece in pieces[1:]:
            if self._agree(pieces[0], piece) is False:
                return BadValue(f'the row below gives this column in "{piece}"', "correct one of the two")
        return None
