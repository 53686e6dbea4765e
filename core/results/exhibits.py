"""What a report shows beside its findings. All of it is data, so any format can set it in any units."""

import math
from collections.abc import Iterable
from typing import Literal, TypeAlias

from attrs import field, frozen
from attrs.converters import optional

from scantling.core.formula import Term
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message, as_message
from scantling.core.units import LENGTH, NUMBER, Kind, Quantity

# A bare number is in the base unit of its column's kind. A `str` is the user's own text.
Cell: TypeAlias = float | str | Message | Quantity | None


def _points(values: Iterable[float | None]) -> tuple[float | None, ...]:
    return tuple(float(value) if value is not None and math.isfinite(value) else None for value in values)


def _rows(rows: Iterable[Iterable[Cell]]) -> tuple[tuple[Cell, ...], ...]:
    return tuple(tuple(None if isinstance(c, float) and not math.isfinite(c) else c for c in row) for row in rows)


@frozen
class Exhibit:
    """A title with notes under it. By itself, a passage of text."""

    title: Message = field(converter=as_message)
    notes: tuple[Message, ...] = field(default=(), kw_only=True)
    assumptions: tuple[Assumption, ...] = field(default=(), kw_only=True)


@frozen
class Calculation(Exhibit):
    """Results worked out line by line, with no limit to meet."""

    results: tuple[Term, ...]


@frozen
class Axis:
    """A plot's axis or a table's column. `unit` fixes the unit, whatever the report's."""

    heading: Message = field(converter=as_message)
    kind: Kind = NUMBER
    unit: str = ""
    logarithmic: bool = False


@frozen
class Table(Exhibit):
    """Rows of cells. A bare number is in the base unit of its column's kind."""

    columns: tuple[Axis, ...]
    rows: tuple[tuple[Cell, ...], ...] = field(converter=_rows)


@frozen
class Series:
    """Points in SI. None, NaN or infinity leaves a gap."""

    label: Message | None = field(converter=optional(as_message))
    x: tuple[float | None, ...] = field(converter=_points)
    y: tuple[float | None, ...] = field(converter=_points)
    style: Literal["line", "bold", "faint", "limit", "points", "line-points"] = "line"


@frozen
class Band:
    """A shaded stretch of the x axis, or a vertical line if it has no width."""

    label: Message | None = field(converter=optional(as_message))
    start: float
    end: float


@frozen
class Plot(Exhibit):
    """`x_names` labels the points x = 0, 1, 2 … with their names."""

    x: Axis
    y: Axis
    series: tuple[Series, ...]
    bands: tuple[Band, ...] = ()
    x_names: tuple[str | Message, ...] = ()
    y_range: tuple[float, float] | None = None


Point: TypeAlias = tuple[float, float]


@frozen
class Shape:
    """An outline in metres, with y upwards. It is marked if a finding on one of its `subjects` fails.

    A `solid` is a part, a `void` a hollow in it, and `concrete` and `fluid` what they say; those four are closed.
    A `line` is an edge, a `centre` line an axis, `ground` the floor, and an `arrow` a load pointing at its last point.
    """

    points: tuple[Point, ...]
    style: Literal["solid", "void", "concrete", "fluid", "line", "centre", "ground", "arrow"] = "solid"
    subjects: tuple[str, ...] = ()


@frozen
class Callout:
    """A label with a leader to the point `at`. It gives the worst status among the findings on its `subjects`.

    In a schematic it is one line, which runs outwards from the point `beside`.
    """

    text: Message = field(converter=as_message)
    at: Point
    subjects: tuple[str, ...] = ()
    beside: Point | None = None


@frozen
class Span:
    """A dimension line, horizontal or vertical, that is labelled with its own length."""

    start: Point
    end: Point
    kind: Kind = LENGTH


@frozen
class Drawing(Exhibit):
    """The design to scale. Later shapes cover earlier ones. `stretch` is the vertical scale over the horizontal.

    One that `is_schematic` has no scale: its sizes are pixels, on a sheet 720 wide with letters 10 high.
    """

    shapes: tuple[Shape, ...]
    callouts: tuple[Callout, ...] = ()
    spans: tuple[Span, ...] = ()
    stretch: float = 1.0
    is_schematic: bool = False


@frozen
class Sheet(Exhibit):
    """Exhibits that share a page of their own, which can leave the report. Its notes are cautions."""

    parts: tuple[Exhibit, ...]
