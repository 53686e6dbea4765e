"""How a worksheet looks, besides its values, and the sheet that the two make."""

from collections.abc import Callable
from itertools import product

from attrs import Factory, define

from scantling.core.readers.grid import MOST_CELLS, NO_VALUE, Cell, Sheet

Place = tuple[int, int]  # row and column, from 0


@define
class Looks:
    """`valueless` are the errors and the formulas never calculated. `formats` are those that show more than digits.

    `raised` are the texts that have superscripts, as they are stored and as they show.
    """

    height: int = 0
    width: int = 0
    valueless: list[Place] = Factory(list)
    formats: list[tuple[range, range, Callable[[Cell], Cell]]] = Factory(list)
    raised: dict[str, str] = Factory(dict)
    merges: list[tuple[Place, Place]] = Factory(list)
    hidden_rows: list[range] = Factory(list)
    hidden_columns: list[range] = Factory(list)
    notes: list[tuple[int, str]] = Factory(list)
    in_doubt: list[int] = Factory(list)

    def sheet(self, name: str, rows: list[list[Cell]], is_hidden: bool) -> Sheet:
        for n, column in self.valueless:
            if min(n, column) >= 0:  # the last rows and columns are left off if they hold nothing else
                rows += ([] for _ in range(n + 1 - len(rows)))
                rows[n] += [""] * (column + 1 - len(rows[n]))
                rows[n][column] = NO_VALUE
        height, width = len(rows), max(map(len, rows), default=0)
        for row in rows:
            row += [""] * (width - len(row))
            row[:] = (
                (self.raised.get(cell, cell) if isinstance(cell, str) else cell for cell in row) if self.raised else row
            )
        for down, across, show in self.formats:
            for n, column in product(_within(down, height), _within(across, width)):
                if (cell := rows[n][column]) != NO_VALUE:
                    rows[n][column] = show(cell)
        spans, repeats, covered = self._merge(rows, width)
        lines = [(n, row) for n, row in enumerate(rows, 1) if _holds(row)]
        unseen_rows, unseen = _each(self.hidden_rows, height), _each(self.hidden_columns, width)
        return Sheet(
            lines,
            name,
            spans=spans,
            repeats=repeats,
            notes=self.notes,
            is_hidden=is_hidden,
            hidden_rows=[n + 1 for n in unseen_rows if _holds(rows[n])],
            hidden_columns=[column for column in unseen if any(row[column] != "" for _, row in lines)],
            covered=covered,
            in_doubt=[n + 1 for n in dict.fromkeys(self.in_doubt) if _holds(rows[n])],
        )

    def _merge(self, rows: list[list[Cell]], width: int) -> tuple[dict[Place, int], set[Place], list[int]]:
        """A cell that is merged downwards holds for each of those rows that has anything of its own."""
        areas = [
            (down, across)
            for (top, left), (bottom, right) in self.merges
            if (down := _within(range(top, bottom + 1), len(rows)))
            and (across := _within(range(left, right + 1), width))
        ]
        if sum(len(down) * len(across) for down, across in areas) > MOST_CELLS:
            raise ValueError("its merged cells overlap")
        spans, repeats, covered = {}, set[Place](), set[int]()
        for down, across in areas:
            first = rows[down[0]][across[0]]
            for n, column in list(product(down, across))[1:]:
                covered.update([n + 1] if rows[n][column] not in ("", first) else ())
                rows[n][column] = ""
        filled = {n for down, _ in areas for n in down if _holds(rows[n])}
        for down, across in areas:
            for n in filter(filled.__contains__, down):
                rows[n][across[0]] = rows[down[0]][across[0]]
                repeats.update([(n + 1, across[0])] if n > down[0] else ())
                if len(across) > 1:
                    spans[n + 1, across[0]] = across[-1]
        return spans, repeats, sorted(covered)


def _holds(row: list[Cell]) -> bool:
    return row.count("") < len(row)


def _within(places: range, size: int) -> range:
    return range(max(places.start, 0), min(places.stop, size))


def _each(ranges: list[range], size: int) -> list[int]:
    found, reached = list[int](), 0
    for each in sorted(ranges, key=lambda each: each.start):
        found += range(max(each.start, reached), min(each.stop, size))
        reached = max(reached, each.stop)
    return found
