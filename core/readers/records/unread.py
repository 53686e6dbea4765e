"""What a table of samples holds besides those that were read."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from scantling.core.keys.doubts import Doubt
from scantling.core.messages import Message
from scantling.core.model.ship.reading import row_ranges
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.readers.grid import Sheet, Shown
from scantling.core.readers.records.columns import Meaning, Role
from scantling.core.readers.records.request import Request
from scantling.core.readers.records.rows import Rows


def column_doubts(unread: Sequence[Meaning], request: Request) -> Iterator[Doubt]:
    if names := ", ".join(each.text or "?" for each in unread if each.role in (Role.OTHER, Role.TIME, Role.SPEED)):
        said = Message("These columns of {file} were not read: {names}.", file=request.name, names=names)
        yield Doubt(request.key, said)
    if names := ", ".join(each.text or "?" for each in unread if each.role is Role.UNKNOWN):
        said = Message(
            "These columns of {file} were not read, and may be vibration: {names}.", file=request.name, names=names
        )
        yield held_open(request.key, "columns", said)


def cell_doubts(sheet: Sheet, request: Request) -> Iterator[Doubt]:
    worded = (number for number, cells in sheet.lines if any(isinstance(cell, Shown) for cell in cells))
    if rows := [*sheet.in_doubt, *sheet.covered, *(number for number, _ in sheet.repeats), *worded]:
        said = Message(
            "Rows {rows} of {file} have merged cells, uncalculated formulas or formats with words, which may mislead.",
            rows=row_ranges((("", number) for number in rows), 10),
            file=request.name,
        )
        yield held_open(request.key, "cells", said)


def row_doubts(rows: Rows, values: NDArray[np.float64], numbers: NDArray[np.int_], request: Request) -> Iterator[Doubt]:
    if len(blank := numbers[np.isnan(values).any(axis=1)]):
        said = Message(
            "Rows of {file} with an empty cell: {count}, from row {row}.",
            file=request.name,
            count=len(blank),
            row=int(blank[0]),
        )
        yield Doubt(request.key, said)
    if rows.cut_short:
        said = Message(
            "The last row of {file}, {row}, is cut short and was not read.", file=request.name, row=rows.cut_short
        )
        yield Doubt(request.key, said)
