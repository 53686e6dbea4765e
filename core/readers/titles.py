"""What the titles of a sheet state for the rows under them: a speed, a load, a point or a direction."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from attrs import define

from scantling.core.errors import BadValue
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.readers.captions import speeds_in, stated_in
from scantling.core.readers.cells import CellReader, as_line
from scantling.core.readers.grid import Cell
from scantling.core.readers.headings import Column, Heading
from scantling.core.readers.table_account import Account, quoted
from scantling.core.units import SPEED, Quantity

_SAME_SPEED = 0.02


@define
class _Stated:
    column: Column
    value: object
    row: int
    text: str
    is_taken: bool = False


class Titles:
    """A title holds until the next that states the same. The model's own `values` come first."""

    def __init__(self, columns: Sequence[Column], values: Mapping[str, object], sheet: str, account: Account) -> None:
        self._columns, self._values, self._sheet, self._account = columns, values, sheet, account
        self._speed = next((each for each in columns if each.in_titles and each.kind is SPEED), None)
        self._stated: list[_Stated] = []
        self._latest: dict[Column, _Stated] = {}
        self._lacked: set[Column] = set()
        self._stating: set[int] = set()
        self._has_rows = False
        self._section: tuple[int, str] | None = None  # a short title between rows, which may name another point
        self.hear(0, [sheet])

    def hear(self, row: int, cells: Sequence[Cell]) -> None:
        """Row 0 is the sheet's name."""
        text, speeds = as_line(cells), dict(speeds_in(cells))
        stated = [
            _Stated(self._speed, speed, row, text) for speed, of_the_run in speeds.items() if self._speed and of_the_run
        ]
        if speeds and row and not stated:
            self._account.passed_over(self._sheet, row, text, tells=False)
        for column, said in stated_in(cells, self._columns).items():
            with suppress(BadValue):
                stated.append(_Stated(column, CellReader(Heading(column, said), "").read(said), row, text))
        self._stated += stated
        self._stating.update(each.row for each in stated)
        self._latest |= {each.column: each for each in stated}
        if any(each.column.required for each in stated):
            self._section = None
        elif self._has_rows and not (stated or speeds) and len(text.split()) <= 4 and ":" not in text:
            self._section = row, text

    def states(self, row: int) -> bool:
        return row in self._stating

    def values(self, absent: Sequence[Column]) -> dict[str, object]:
        """For a row that has no such columns."""
        found, self._has_rows = {}, True
        for column in (each for each in absent if each.in_titles):
            if column.required and self._section:
                self._account.passed_over(self._sheet, *self._section, tells=True)
            if column.name in self._values:
                found[column.name] = self._values[column.name]
            elif stated := self._latest.get(column):
                found[column.name], stated.is_taken = stated.value, True
                continue
            self._lacked.add(column)
        return found

    def settle(self, speeds_read: set[float]) -> None:
        """Tell of what was taken, and of what no row took."""
        for each in self._stated:
            given, lacked = self._values.get(each.column.name), each.column in self._lacked
            if each.is_taken and not lacked:
                self._tell(each)
            elif isinstance(each.value, float):
                known = {given} if lacked and isinstance(given, float) else set() if lacked else speeds_read
                if not any(abs(each.value - speed) <= _SAME_SPEED * speed for speed in known):
                    rivals = any(other.is_taken and other.column is each.column for other in self._stated)
                    self._account.passed_over(self._sheet, each.row, each.text, tells=lacked or rivals)
            elif lacked and (given is None or same_name(str(given)) != same_name(str(each.value))):
                self._account.passed_over(self._sheet, each.row, each.text, tells=True)

    def _tell(self, stated: _Stated) -> None:
        if isinstance(stated.value, float):
            said = Message(
                "By “{text}” in {file}, the rows under it are taken as read at {speed}.",
                text=quoted(stated.text),
                file=self._account.file,
                speed=Quantity(stated.value, stated.column.kind or SPEED),
            )
            self._account.warnings.append(said)
