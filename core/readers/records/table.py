"""A record that is a table: text, a workbook, or an archive that holds one."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

import numpy as np
from attrs import evolve
from numpy.typing import NDArray

from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.messages import Message
from scantling.core.model.ship.reading import Measure, row_ranges
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.readers.files import decode
from scantling.core.readers.records.columns import Label, Meaning, Role, meaning_of
from scantling.core.readers.records.formats import Format, head_of, header_of, sheets_with_samples, tables_in
from scantling.core.readers.records.request import MEASURES, MOST_ROWS, MOST_SAMPLES, Request, measure_in, seconds_in
from scantling.core.readers.records.rows import Rows, is_clock, is_number
from scantling.core.readers.records.samples import Samples, Trace, stated_rail
from scantling.core.readers.records.times import elapsed
from scantling.core.readers.sheets import Sheet

_EXAMPLE = 'head the columns like "time (s)" and "acceleration z (m/s^2)"'
_FACTOR = re.compile(r"(?i)(?<!full[ _-])(?<!full)scal(?:e|ing)|factor|multipl|divide|10\^|[x×] ?10+\b")
_UNITY = re.compile(r"[^\d]*1(?:[.,]0+)?[^\d]*")


def read_table_record(file: InputFile, form: Format, request: Request) -> Samples:
    request.refuse_keys("a table", "sensitivity")
    if form is Format.TEXT:
        return _of_text(file, request)
    if form is Format.ARCHIVE:
        files, others = tables_in(file)
        _need_one([each.name for each in files], "unpack it, and name the table that you want", request)
        samples = _of_text(files[0], evolve(request, name=files[0].name))
    else:
        sheets, others = sheets_with_samples(file, request.sheet)
        _need_one([each.name for each in sheets], "choose one with survey.sheet", request)
        samples = _of_sheet(sheets[0], None, request)
    if names := ", ".join(name for name in others if not name.startswith("Metadata")):
        said = Message("These parts of {file} were not read: {names}.", file=file.name, names=names)
        return evolve(samples, doubts=(*samples.doubts, held_open(request.key, "parts", said)))
    return samples


def _need_one(names: Sequence[str], mend: str, request: Request) -> None:
    if not names:
        raise request.refusal("it holds no table with a time and channels of acceleration or velocity", _EXAMPLE)
    if len(names) > 1:
        raise request.refusal(f"it holds several records: {', '.join(names)}", mend)


def _of_text(file: InputFile, request: Request) -> Samples:
    text = decode(file)
    if text.count("\n") > MOST_ROWS + 1000:
        raise request.refusal(f"the record has more than {MOST_ROWS} rows", "split it")
    return _of_sheet(head_of(file, text), text, request)


def _of_sheet(sheet: Sheet, text: str | None, request: Request) -> Samples:
    """With a `text`, the sheet is only its head."""
    first, heading = _heading(sheet, request)
    below = sheet.lines[first:]
    meanings = [meaning_of(_joined(cells)) for cells in zip_longest(*heading, fillvalue="")]
    channels, times = _channels(meanings, request), [n for n, each in enumerate(meanings) if each.role is Role.TIME]
    names = _names([meanings[n] for n in channels])
    chosen = {channels[n]: names[n] for n in request.chosen(names)}
    if text and len(chosen) * text.count("\n") > MOST_SAMPLES + 1000 * len(chosen):
        raise request.refusal(f"the record has more than {MOST_SAMPLES} samples", "split it, or read fewer channels")
    early = [cells for _, cells in below[:200] if any(map(is_number, cells))]
    clocks = [n for n in times if any(n < len(cells) and is_clock(cells[n]) for cells in early[:3])]
    time = min(times, key=lambda n: (n in clocks or not meanings[n].factor, n not in clocks), default=None)
    speed = next((n for n, each in enumerate(meanings) if each.role is Role.SPEED), None)
    wanted = [*chosen, *(n for n in (speed, time) if n is not None)]
    marks = "".join(
        cell
        for cells in early
        for n, cell in enumerate(cells)
        if n in wanted and isinstance(cell, str) and is_number(cell)
    )
    rows = Rows(request, heading, wanted, time if time in clocks else None, "," in marks)
    above = sheet.lines[: first - len(heading)]
    rows.remarks.update(_titles(above, len(chosen) + (time is not None), request))
    if text is None:
        rows.read_cells(below, are_padded=True)
    else:
        rows.read_text(text, below[0][0] if below else text.count("\n") + 2, sheet.separator)
    values, numbers = rows.gathered()
    if not len(values):
        raise request.refusal("the record has no samples", "check that it is the right file")
    if time is not None:
        clock = elapsed(
            values[:, -1],
            numbers,
            _time_factor(meanings[time], time in clocks, request),
            request,
            of_day=time in clocks,
        )
    elif not request.sample_rate:
        raise request.refusal("no column holds the time", request.give("sample_rate", '"1000 Hz"'))
    traces = []
    for place, (n, name) in enumerate(chosen.items()):
        measure, factor = _scale(meanings[n], request)
        label = Label(name, measure, meanings[n].axis, meanings[n].direction)
        timed = clock if time is not None else request.sample_rate or 0.0
        traces.append(Trace(label, values[:, place], factor, timed, stated_rail(request, measure)))
    unread = [each for n, each in enumerate(meanings) if n not in (*channels, *wanted) and _holds_numbers(n, early)]
    doubts = (*_of_columns(unread, request), *_of_rows(rows, values[:, : len(chosen)], numbers, request))
    speeds = None if speed is None else values[:, len(chosen)] * (meanings[speed].factor or 0)
    count = RowCount(len(values), row_ranges(("", n) for n in rows.remarks))
    return Samples(traces, tuple(names), count, doubts, speeds=speeds)


def _heading(sheet: Sheet, request: Request) -> tuple[int, list[Sequence[str | float]]]:
    """The place of the first line of samples, and the headings with any row of units under them."""
    first = next((n for n, (_, cells) in enumerate(sheet.lines) if all(is_number(c) for c in cells if c != "")), None)
    if header := header_of(sheet):
        place = header.place
    elif request.unit and first == 0:
        width = len(sheet.lines[0][1])
        if width > 1 and not (request.sample_rate and request.channels):
            mend = f"{_EXAMPLE}, or give sample_rate and list the channels"
            raise request.refusal("the columns have no headings", mend)
        return 0, [[f"column {n + 1}" for n in range(width)]]
    elif request.unit and first:
        place = first - 1
    else:
        mend = f"{_EXAMPLE}, or " + request.give("unit", '"g"')
        raise request.refusal("no row heads a channel of acceleration or velocity", mend)
    heading: list[Sequence[str | float]] = [sheet.lines[place][1]]
    for _, cells in sheet.lines[place + 1 : place + 2]:
        units = [str(cell).strip("()[] ") for cell in cells if cell != ""]
        if not any(map(is_number, units)) and any(measure_in(each) or seconds_in(each) for each in units):
            heading.append(cells)
    return place + len(heading), heading


def _joined(cells: Sequence[str | float]) -> str:
    unit = str(cells[1]).strip("()[] ") if len(cells) > 1 else ""
    return f"{cells[0]} ({unit})" if unit else str(cells[0])


def _titles(above: Sequence[tuple[int, Sequence[str | float]]], width: int, request: Request) -> dict[int, str]:
    for number, cells in above:
        filled = [cell for cell in cells if cell != ""]
        if len(filled) >= width and any(map(is_number, filled)) and all(is_number(c) or is_clock(c) for c in filled):
            raise request.refusal("this row of samples is above the headings", "move the headings to the top", number)
    return {number: " ".join(str(cell) for cell in cells if cell != "") for number, cells in above}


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
        mend = f"{_EXAMPLE}, or " + request.give("unit", '"g"')
        raise request.refusal("no column is an axis of acceleration or velocity", mend)
    return found


def _names(channels: Sequence[Meaning]) -> list[str]:
    """The shortest that tell the channels apart."""
    axes, texts = [each.axis for each in channels], [each.text for each in channels]
    distinct = (names for names in (axes, texts) if all(names) and len(set(names)) == len(names))
    return next(distinct, [str(n + 1) for n in range(len(channels))])


def _scale(channel: Meaning, request: Request) -> tuple[Measure, float]:
    if channel.unit and not channel.factor:
        problem = f'"{channel.unit}" in "{channel.text}" is not a unit of acceleration or velocity'
        raise request.refusal(problem, "convert the samples to a unit such as g, m/s^2 or mm/s")
    headed = (channel.measure, channel.factor) if channel.measure and channel.factor else None
    stated, key = request.stated_unit(), request.key_of("unit")
    usual = {measure: unit for measure, unit in zip(MEASURES, request.units, strict=True) if unit}
    if not stated and not headed and (measure := channel.measure or (next(iter(usual)) if len(usual) == 1 else None)):
        stated, key = measure_in(usual.get(measure, "")), f"survey.{measure}_unit"
    if not (found := headed or stated):
        raise request.refusal(
            f'"{channel.text}" has no unit', "put it in the heading, or " + request.give("unit", '"g"')
        )
    if stated and (channel.measure not in (None, stated[0]) or not math.isclose(stated[1], found[1])):
        raise request.refusal(f'the heading "{channel.text}" disagrees with {key}', "correct one of them")
    return found


def _time_factor(time: Meaning, is_of_day: bool, request: Request) -> float | None:
    """None if only the stated rate gives it."""
    stated, headed = seconds_in(request.time_unit) if request.time_unit else None, 1.0 if is_of_day else time.factor
    if request.time_unit and not stated:
        raise request.bad_key("time_unit", f'"{request.time_unit}" is not a unit of time', "use s, ms, us or ns")
    if stated and headed and stated != headed:
        raise request.refusal(f'"{time.text}" disagrees with {request.key_of("time_unit")}', "correct one of them")
    if not (stated or headed or request.sample_rate):
        mend = "put it in the heading, or " + request.give("time_unit", '"s"')
        raise request.refusal(f'"{time.text}" has no unit of time', mend)
    return stated or headed


def _holds_numbers(column: int, rows: Sequence[Sequence[str | float]]) -> bool:
    """A column that begins empty may fill later."""
    cells = [row[column] for row in rows if column < len(row) and row[column] != ""]
    return not cells or any(map(is_number, cells))


def _of_columns(unread: Sequence[Meaning], request: Request) -> Iterator[Doubt]:
    if names := ", ".join(each.text for each in unread if each.role in (Role.OTHER, Role.TIME, Role.SPEED)):
        said = Message("These columns of {file} were not read: {names}.", file=request.name, names=names)
        yield Doubt(request.key, said)
    if names := ", ".join(each.text or "?" for each in unread if each.role is Role.UNKNOWN):
        said = Message(
            "These columns of {file} were not read, and may be vibration: {names}.", file=request.name, names=names
        )
        yield held_open(request.key, "columns", said)


def _of_rows(rows: Rows, values: NDArray[np.float64], numbers: NDArray[np.int_], request: Request) -> Iterator[Doubt]:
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
    yield from _of_remarks(rows.remarks, request)


def _of_remarks(remarks: Mapping[int, str], request: Request) -> Iterator[Doubt]:
    figures = [(row, text[:120]) for row, text in remarks.items() if re.search(r"\d", text)]
    factors = [(row, text) for row, text in figures if _FACTOR.search(text) and not _UNITY.fullmatch(text)]
    speeds = [(row, text) for row, text in figures if re.search(r"(?i)rpm|r/min", text)]
    for row, text in (*factors[:3], *speeds[:3]):
        said = Message("Row {row} of {file} was taken as a remark: “{text}”.", row=row, file=request.name, text=text)
        yield held_open(request.key, "remarks", said) if (row, text) in factors else Doubt(request.key, said)
