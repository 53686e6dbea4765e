"""Where a table of samples has its headings, and what its columns hold."""

import re
from collections.abc import Mapping, Sequence

from attrs import evolve, frozen

from scantling.core.readers.grid import Sheet
from scantling.core.readers.records.cells import THOUSANDS, are_samples, is_clock, is_number
from scantling.core.readers.records.columns import Meaning, Role, meaning_of, roles_in
from scantling.core.readers.records.formats import header_of
from scantling.core.readers.records.request import Request, measure_in, seconds_in

_OF_EACH_ROW = re.compile(r"(?i)\bunit|unidad|status|estado|over|clip|flag|range")
_COUNTS = re.compile(r"(?i)sample|count|index|muestra")
EXAMPLE = 'head the columns like "time (s)" and "acceleration z (m/s^2)"'


@frozen(kw_only=True)
class Layout:
    """`channels` are the columns to read, each with its name among all the `names`. Others are `left_out`.

    `titles` are the rows above the `heading`, and `first` is the place of the sheet's line below it. The decimal
    `mark` is empty if the first samples are whole numbers. The `time` may be `of_day`.
    """

    titles: Mapping[int, Sequence[str | float]]
    heading: Sequence[Sequence[str | float]]
    first: int
    meanings: Sequence[Meaning]
    names: tuple[str, ...]
    channels: Mapping[int, str]
    left_out: Mapping[int, str]
    speed: int | None
    time: int | None
    of_day: bool
    mark: str
    unread: Sequence[Meaning]

    @property
    def wanted(self) -> list[int]:
        return [*self.channels, *(n for n in (self.speed, self.time) if n is not None)]


def layout_of(sheet: Sheet, request: Request) -> Layout:
    first, heading = _heading(sheet, request)
    meanings = [meaning_of(_joined(cells)) for cells in zip(*heading, strict=True)]
    if any(each.text in ("gFx", "gFy", "gFz") for each in meanings):  # Physics Toolbox counts seconds
        meanings = [evolve(each, factor=1.0) if each.text == "time" else each for each in meanings]
    channels = _channels(meanings, request)
    if len(channels) < 3:  # a resultant then holds an axis that is not read
        meanings = [evolve(each, role=Role.UNKNOWN) if each.role is Role.DERIVED else each for each in meanings]
    names = _names([meanings[n] for n in channels])
    early = [cells for _, cells in sheet.lines[first : first + 200] if any(map(is_number, cells))]
    times = [n for n, each in enumerate(meanings) if each.role is Role.TIME]
    clocks = [n for n in times if any(n < len(cells) and is_clock(cells[n]) for cells in early[:3])]
    time = min(times, key=lambda n: (n in clocks or not meanings[n].factor, n not in clocks), default=None)
    speed = next((n for n, each in enumerate(meanings) if each.role is Role.SPEED), None)
    known, chosen = {*channels, speed, time}, request.chosen(names)
    return Layout(
        titles=_titles(sheet.lines[: max(first - len(heading), 0)], len(channels) + (time is not None), request),
        heading=heading,
        first=first,
        meanings=meanings,
        names=tuple(names),
        channels={channels[n]: names[n] for n in chosen},
        left_out={channels[n]: names[n] for n in range(len(names)) if n not in chosen},
        speed=speed,
        time=time,
        of_day=time in clocks,
        mark=_decimal_mark(early, channels),
        unread=[
            _as_unread(each, _holds_numbers(n, early), request) for n, each in enumerate(meanings) if n not in known
        ],
    )


def _heading(sheet: Sheet, request: Request) -> tuple[int, list[Sequence[str | float]]]:
    """The place of the first line of samples, and the headings with any row of units under them."""
    first = next((n for n, (_, cells) in enumerate(sheet.lines) if are_samples(cells)), None)
    if header := header_of(sheet):
        place = header.place
    elif request.unit and first == 0:
        width = len(sheet.lines[0][1])
        if width > 1 and not (request.sample_rate and request.channels):
            mend = f"{EXAMPLE}, or give sample_rate and list the channels"
            raise request.refusal("the columns have no headings", mend)
        return 0, [[f"column {n + 1}" for n in range(width)]]
    elif request.unit and first:
        place = first - 1
    else:
        mend = f"{EXAMPLE}, or " + request.give("unit", '"g"')
        raise request.refusal("no row heads a channel of acceleration or velocity", mend)
    heading: list[Sequence[str | float]] = [sheet.lines[place][1]]
    for _, cells in sheet.lines[place + 1 : place + 2]:
        units = [str(cell).strip("()[] ") for cell in cells if cell != ""]
        if not any(map(is_number, units)) and any(measure_in(each) or seconds_in(each) for each in units):
            heading.append(cells)
    width = max(n + 1 for cells in heading for n, cell in enumerate(cells) if cell != "")
    return place + len(heading), [[*cells, *[""] * width][:width] for cells in heading]


def _joined(cells: Sequence[str | float]) -> str:
    unit = str(cells[1]).strip("()[] ") if len(cells) > 1 else ""
    return f"{cells[0]} ({unit})" if unit else str(cells[0])


def _titles(
    above: Sequence[tuple[int, Sequence[str | float]]], width: int, request: Request
) -> dict[int, Sequence[str | float]]:
    """One short row of numbers may be a logger's settings."""
    numeric = sum(are_samples(cells) for _, cells in above)
    for number, cells in above:
        filled, roles = [cell for cell in cells if cell != ""], roles_in(cells)
        if are_samples(filled) and (len(filled) >= width or numeric > 1):
            mend = "move the headings to the top, or begin the row with # if it is a remark"
            raise request.refusal("this row of samples is above the headings", mend, number)
        if len(roles) == len(filled) and roles.count(Role.OF_READINGS) > 1:
            raise request.refusal("a table of readings begins here, above a record", "give each its own file", number)
    return dict(above)


def _channels(meanings: Sequence[Meaning], request: Request) -> list[int]:
    """With a stated unit, and no heading that names a channel, each column that nothing else explains is one."""
    for each in meanings:
        if each.role is Role.OF_READINGS:
            problem = f'"{each.text}" belongs in a table of readings, and not among the samples of a record'
            raise request.refusal(problem, "name such a table as survey.readings, or remove the column")
    found = [n for n, each in enumerate(meanings) if each.role is Role.CHANNEL]
    if request.unit and not found:
        found = [n for n, each in enumerate(meanings) if each.role is Role.UNKNOWN and each.text and not each.unit]
    if not found:
        mend = f"{EXAMPLE}, or " + request.give("unit", '"g"')
        raise request.refusal("no column is an axis of acceleration or velocity", mend)
    return found


def _names(channels: Sequence[Meaning]) -> list[str]:
    """The shortest that tell the channels apart."""
    axes, texts = [each.axis for each in channels], [each.text for each in channels]
    distinct = (names for names in (axes, texts) if all(names) and len(set(names)) == len(names))
    return next(distinct, [str(n + 1) for n in range(len(channels))])


def _decimal_mark(rows: Sequence[Sequence[str | float]], channels: Sequence[int]) -> str:
    numbers = [(n, cell) for cells in rows for n, cell in enumerate(cells) if isinstance(cell, str) and is_number(cell)]
    marks = "".join(cell for _, cell in numbers if not THOUSANDS.fullmatch(cell.lstrip("+-").replace(",", ".")))
    if not {",", "."} & set(marks) and not any(n in channels and cell.lstrip("+-").isdigit() for n, cell in numbers):
        marks += "".join(cell for _, cell in numbers)
    return next((mark for mark in ",." if mark in marks), "")


def _as_unread(meaning: Meaning, holds_numbers: bool, request: Request) -> Meaning:
    """Words may give each row's unit or state. Where the model gives the unit, "Gyro room" may be a place."""
    if not holds_numbers:
        return evolve(meaning, role=Role.UNKNOWN if _OF_EACH_ROW.search(meaning.text) else Role.OTHER)
    is_a_place = request.unit and re.fullmatch(r"[^\W\d]{3,}(?: [^\W\d]{3,})+", meaning.text)
    return (
        evolve(meaning, role=Role.UNKNOWN)
        if meaning.role is Role.OTHER and is_a_place and not _COUNTS.search(meaning.text)
        else meaning
    )


def _holds_numbers(column: int, rows: Sequence[Sequence[str | float]]) -> bool:
    """A column that begins empty may fill later."""
    cells = [row[column] for row in rows if column < len(row) and row[column] != ""]
    return not cells or any(map(is_number, cells))
