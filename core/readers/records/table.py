"""A record that is a table: text, a workbook, or an archive that holds one."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from statistics import median

from attrs import evolve

from scantling.core.errors import InputError
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.messages import Message
from scantling.core.model.ship.reading import Measure, row_ranges
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.readers.files import decode
from scantling.core.readers.grid import Sheet
from scantling.core.readers.records.cells import is_number
from scantling.core.readers.records.columns import Label, Role
from scantling.core.readers.records.formats import Format, head_of, sheets_with_samples, tables_in
from scantling.core.readers.records.layout import EXAMPLE, Layout, layout_of
from scantling.core.readers.records.remarks import Place, Remark
from scantling.core.readers.records.request import MOST_ROWS, MOST_SAMPLES, Request
from scantling.core.readers.records.rows import Rows
from scantling.core.readers.records.samples import Samples, Trace, stated_rail
from scantling.core.readers.records.scales import scale_of, time_factor
from scantling.core.readers.records.times import elapsed
from scantling.core.readers.records.unread import cell_doubts, column_doubts, row_doubts
from scantling.core.signals.clock import Floats

_TITLES = 1000  # rows that are allowed beyond the limits, before any is read
_OF_A_SENSOR = re.compile(r"(?i)(?!acc|linear)\w+ (?:name|vendor|range|resolution|m..delay|power|version)$")  # another


def read_table_record(file: InputFile, form: Format, request: Request) -> Samples:
    request.refuse_keys("a table", "sensitivity")
    if form is Format.TEXT:
        return _of_text(file, request)
    if form is Format.ARCHIVE:
        files, meta, others = tables_in(file)
        _need_one([each.name for each in files], "unpack it, and name the table that you want", request)
        samples = _of_text(files[0], evolve(request, name=files[0].name))
    else:
        sheets, rest = sheets_with_samples(file, request.sheet)
        _need_one([each.name for each in sheets], "choose one with survey.sheet", request)
        samples = _of_sheet(sheets[0], None, request)
        meta = [each for each in rest if each.name.startswith("Metadata")]
        others = [each.name for each in rest if not each.name.startswith("Metadata")]
    described = (cells for each in meta for _, cells in each.lines if cells and not _OF_A_SENSOR.match(str(cells[0])))
    samples = evolve(samples, remarks=[*samples.remarks, *map(Remark, described)])
    if names := ", ".join(others):
        said = Message("These parts of {file} were not read: {names}.", file=file.name, names=names)
        return evolve(samples, doubts=(*samples.doubts, held_open(request.key, "parts", said)))
    return samples


def _need_one(names: Sequence[str], mend: str, request: Request) -> None:
    if not names:
        raise request.refusal("it holds no table with a time and channels of acceleration or velocity", EXAMPLE)
    if len(names) > 1:
        raise request.refusal(f"it holds several records: {', '.join(names)}", mend)


def _of_text(file: InputFile, request: Request) -> Samples:
    text = decode(file)
    if text.count("\n") > MOST_ROWS + _TITLES:
        raise request.refusal(f"the record has more than {MOST_ROWS} rows", "split it")
    return _of_sheet(head_of(file, text), text, request)


def _of_sheet(sheet: Sheet, text: str | None, request: Request) -> Samples:
    """With a `text`, the sheet is only its head."""
    layout = layout_of(sheet, request)
    meanings, width, below = layout.meanings, len(layout.channels), sheet.lines[layout.first :]
    scales = [scale_of(meanings[n], request) for n in layout.channels]
    if layout.time is None and not request.sample_rate:
        raise request.refusal("no column holds the time", request.give("sample_rate", '"1000 Hz"'))
    rows = Rows(request, layout, dict(layout.titles))
    if text is None:
        rows.read_cells(below, are_padded=True)
    elif width * (text.count("\n") - _TITLES) > MOST_SAMPLES:
        raise request.refusal(f"the record has more than {MOST_SAMPLES} samples", "split it, or read fewer channels")
    else:
        rows.read_text(text, below[0][0] if below else sheet.lines[-1][0] + 1, sheet.separator)
    values, numbers = rows.gathered()
    if not len(values):
        raise request.refusal("the record has no samples", "check that it is the right file")
    clock: Floats | float = request.sample_rate or 0.0
    seconds = None
    if layout.time is not None:
        seconds = time_factor(meanings[layout.time], layout.of_day, request)
        clock = elapsed(values[:, -1], numbers, seconds, request, of_day=layout.of_day)
    traces = []
    for place, ((n, name), (measure, factor)) in enumerate(zip(layout.channels.items(), scales, strict=True)):
        label = Label(name, measure, meanings[n].axis, meanings[n].direction)
        traces.append(Trace(label, values[:, place], factor, clock, stated_rail(request, measure)))
    return Samples(
        traces,
        layout.names,
        RowCount(len(values), row_ranges(("", n) for n in rows.remarks)),
        (
            *cell_doubts(sheet, request),
            *column_doubts(layout.unread, request),
            *row_doubts(rows, values[:, :width], numbers, request),
        ),
        derived=", ".join(each.text for each in meanings if each.role is Role.DERIVED),
        speeds=None if layout.speed is None else values[:, width] * (meanings[layout.speed].factor or 0),
        remarks=list(_remarks(rows)),
        seconds=None if layout.time is None or layout.of_day or meanings[layout.time].factor else seconds,
        left_out=tuple(_left_out(layout, below[:500], request)),
    )


def _remarks(rows: Rows) -> Iterator[Remark]:
    layout = rows.layout
    for number, cells in rows.remarks.items():
        yield Remark(cells, Place.PREAMBLE if number in layout.titles else Place.AMONG_SAMPLES, number)
    for meaning in (layout.meanings[n] for n in layout.wanted):
        yield Remark([meaning.text], Place.HEADING)
        if meaning.full_scale:
            yield Remark([f"range {meaning.full_scale}"], Place.HEADING)


def _left_out(
    layout: Layout, lines: Sequence[tuple[int, Sequence[str | float]]], request: Request
) -> Iterator[tuple[Label, float]]:
    """By the first of their samples."""
    for n, name in layout.left_out.items():
        first = [float(str(cells[n]).replace(",", ".")) for _, cells in lines if n < len(cells) and is_number(cells[n])]
        with suppress(InputError):
            measure, factor = scale_of(layout.meanings[n], request)
            if first and measure is Measure.ACCELERATION:
                yield (
                    Label(name, measure, layout.meanings[n].axis, layout.meanings[n].direction),
                    median(first) * factor,
                )
