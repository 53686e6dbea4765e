"""What a file says around its samples, held against what was read. The thresholds are our own."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import accumulate

from attrs import frozen

from scantling.core.messages import Message
from scantling.core.model.ship.reading import Measure
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.readers.captions import speeds_in, stated_in
from scantling.core.readers.cells import as_line
from scantling.core.readers.grid import Cell
from scantling.core.readers.headings import Column, Heading, fold
from scantling.core.readers.margins import Margins
from scantling.core.readers.records.columns import direction_in
from scantling.core.readers.records.facts import Fact, Setting, facts_in, text_of
from scantling.core.readers.records.outcome import Claim, Heard
from scantling.core.readers.records.request import MEASURES, Request, measure_in, seconds_in
from scantling.core.readers.survey_table import COLUMNS
from scantling.core.units import STANDARD_GRAVITY, TIME

AT_THE_RAIL = 0.98  # A sensor's last value is a little short of its nominal range.
_MOST_READ, _MOST_TOLD = 100_000, 5  # characters, past which a remark tells unread; and remarks
_UNITY = 0.02  # A factor this near to 1 is a sensor's trim.
_HIGH_PASS = 1.0  # Hz, from which a record is judged
_SAME_RATE, _SAME_RATE_AS_TIMED = 1.05, 1.25  # a phone keeps only roughly to the rate that it was asked for
_CAUTION = (
    r"\bweight(?:ed|ing)|\bpondera|\bW[bdkm]\b|moving av|smoothed|smoothing|\benvelope|normali[sz]ed|\bscaled\b|"
    r"exceed|excedid|\b(?:units?|range|gain|scale|rate) (?:was )?(?:changed|switched)|"
    r"\bunit\w*\W+(?:m?V|volts?|counts?|lsb|raw|dB)\b|\b(?:scale|probe|gain|escala)\W+(?!1[:/]1\b)\d+[:/]\d"
)
_OPERATOR = re.compile(r"(?i)(?:[/÷*×]|(?<![^\W\d])x(?![1-9]\b(?![.,])))\s?[0-9]")
_COLUMNS = {
    each.name: Column(each.name, kind=each.kind, evidence=each.evidence, caution=_CAUTION)
    for each in COLUMNS
    if each.name in MEASURES
}
_TIME = Column("time", kind=TIME)
_AXIS = re.compile(r"(?i)\b([xyz])(?:[ -]?axis)?(?: is |[\s:=,]+)(vertical|horizontal|longitudinal|transverse)\b")


class Place(Enum):
    PREAMBLE = auto()
    HEADING = auto()
    AMONG_SAMPLES = auto()


@frozen
class Remark:
    """Words of a file that are not samples. `row` is 0 if they stand in none of its table's."""

    cells: Sequence[Cell]
    place: Place = Place.PREAMBLE
    row: int = 0

    @property
    def text(self) -> str:
        return as_line(self.cells)[:120]


@frozen
class Taken:
    """A channel as it was read: its `factor` to SI, its samples in a second, and its `greatest` size in SI."""

    measure: Measure
    factor: float
    rate: float
    greatest: float


def heard(remarks: Sequence[Remark], channels: Sequence[Taken], seconds: float | None, request: Request) -> Heard:
    """`seconds` are those in the unit of time, if only the model gives it."""
    headings = [Heading(_COLUMNS[each.measure], "", factor=each.factor) for each in channels]
    headings += [Heading(_TIME, "", factor=seconds)] if seconds else []
    margins = Margins(tuple(_COLUMNS.values()), headings, ())
    distinct = list({(each.place, text_of(each.cells)): each for each in reversed(remarks)}.items())[::-1]
    count = bisect(list(accumulate(len(text) for (_, text), _ in distinct)), _MOST_READ)
    telling, claims, stated = [each for _, each in distinct[count:][:1]], list[Claim](), []
    for (_, text), remark in distinct[:count]:
        facts, rest = facts_in(text)
        stated += [(fact, remark) for fact in facts]
        claims += _claims(remark, text, request)
        if _tells(margins, remark.place, rest) or any(map(_alters, facts)):
            telling.append(remark)
    rates = [(rate, remark) for fact, remark in stated if (rate := _rate(fact))]
    within = math.log(_SAME_RATE if request.sample_rate else _SAME_RATE_AS_TIMED)
    if not any(not each.rate or abs(math.log(rate / each.rate)) <= within for rate, _ in rates for each in channels):
        telling += [remark for _, remark in rates]
    doubts = [held_open(request.key, "remarks", _quoted(each, request)) for each in telling[:_MOST_TOLD]]
    for remark in [remark for fact, remark in stated if any(_reaches(each, fact) for each in channels)][:1]:
        said = Message(
            "The record {file} reaches the range that it states, as if clipped: “{text}”.",
            file=request.name,
            text=remark.text,
        )
        doubts.append(held_open(request.key, "full_scale", said))
    filters = (fact.value for fact, _ in stated if fact.setting is Setting.LOW_PASS and fact.value)
    return Heard(tuple(doubts), tuple(claims), min(filters, default=None))


def _quoted(remark: Remark, request: Request) -> Message:
    if remark.row:
        return Message(
            "Row {row} of {file} was taken as a remark: “{text}”.", row=remark.row, file=request.name, text=remark.text
        )
    return Message("The record {file} also says “{text}”, which was not applied.", file=request.name, text=remark.text)


def _tells(margins: Margins, place: Place, text: str) -> bool:
    """A preamble is full of numbers that no label of ours explains. Among the samples, such a number may be one."""
    if place is Place.AMONG_SAMPLES:
        return margins.telling([text.lstrip("#% ")]) is not None
    if place is Place.HEADING and _OPERATOR.search(text):
        return True
    return margins.changes_values(text) or bool(re.search(_CAUTION, text, re.IGNORECASE))


def _alters(fact: Fact) -> bool:
    """A factor for each count or volt is a sensitivity, which a logger that writes g has applied."""
    if fact.setting is not Setting.FACTOR:
        return fact.setting is Setting.HIGH_PASS and fact.value > _HIGH_PASS
    if re.search(r"(?i)lsb|count|digit|bit|\bm?v\b|pc/", fact.unit):
        return False
    return fact.value != 0 if fact.unit.casefold() == "db" else abs(fact.value - 1) > _UNITY


def _rate(fact: Fact) -> float | None:
    if fact.setting is Setting.INTERVAL and fact.value and fact.unit and (seconds := seconds_in(fact.unit)):
        rate = 1 / fact.value / seconds
    else:
        rate = fact.value if fact.setting is Setting.RATE else 0.0
    return rate if 1e-9 < rate < 1e12 else None


def _reaches(channel: Taken, fact: Fact) -> bool:
    """A range with no unit may be in g, in SI or in the channel's unit, so only samples that stop at it tell."""
    if fact.setting is not Setting.RANGE or not fact.value:
        return False
    if stated := measure_in(fact.unit):
        return stated[0] is channel.measure and channel.greatest >= AT_THE_RAIL * fact.value * stated[1]
    shares = (channel.greatest / fact.value / factor for factor in (1, STANDARD_GRAVITY, channel.factor))
    return any(AT_THE_RAIL <= share <= 1 / AT_THE_RAIL for share in shares)


def _claims(remark: Remark, text: str, request: Request) -> Iterator[Claim]:
    said, is_a_title = _quoted(remark, request), remark.place is not Place.AMONG_SAMPLES
    for speed, of_the_run in speeds_in([text.lstrip("#%; ")]):
        yield Claim("speed", speed, said, is_a_title, of_the_run)
    if remark.place is Place.HEADING:
        return
    cells = [
        re.sub(r"^[#%;/ ]+", "", cell).replace("=", ":") if isinstance(cell, str) else cell for cell in remark.cells
    ]
    if cells and str(cells[0]).endswith(":"):  # its value may have been split at spaces
        cells = [" ".join(map(str, cells))]
    for column, value in stated_in(cells, COLUMNS).items():
        is_explicit = column.name != "point" or bool(re.search(r"(?i)\b(?:point|punto)\b", text))
        yield Claim(column.name, str(column.words.get(fold(value), value)), said, is_explicit=is_explicit)
    for axis, direction in _AXIS.findall(text):
        yield Claim(axis.lower(), str(direction_in(direction)), said)
