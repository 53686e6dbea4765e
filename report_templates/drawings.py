"""A `Drawing` as SVG, with each part's status. A failing part is hatched and labelled, so colour is not needed."""

import math
from collections.abc import Iterator, Sequence
from html import escape

from attrs import frozen

from scantling.core.results.exhibits import Callout, Drawing, Point, Shape, Span
from scantling.core.results.findings import Finding, Status, severity
from scantling.core.units import Quantity
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter, shortened

WIDTH, MOST_HEIGHT = 720, 470
_EDGE, _LINE, _LETTER = 8, 13, 6.1  # pixels: the margin, a line of text, and an ample width for a letter
_INK, _RED = "#1b2430", "#a3170d"
_COLOURS = {Status.FAIL: _RED, Status.ERROR: _RED, Status.PASS: "#14632f", Status.ADVISORY: "#17477e"}
_FILLS = {"solid": "#d5dbe3", "void": "#ffffff", "concrete": "#ece9e2", "fluid": "#e4eefb"}
_STROKES = {
    "line": 'stroke-width="0.4"',
    "centre": 'stroke-width="0.5" stroke-dasharray="12 3 2 3"',
    "ground": 'stroke-width="1.4"',
    "arrow": 'stroke-width="1.8"',
}


@frozen
class _Label:
    at: Point
    lines: tuple[str, ...]
    colour: str

    @property
    def width(self) -> float:
        return _LETTER * max(map(len, self.lines))


@frozen
class _Frame:
    """From metres to pixels, in which y runs downwards."""

    scale: float
    stretch: float
    left: float

    def __call__(self, point: Point) -> Point:
        return self.left + point[0] * self.scale, -point[1] * self.scale * self.stretch


def drawing_svg(drawing: Drawing, show: Presenter, name: str) -> str:
    """`name` keeps this figure's identifiers apart from others on the page."""
    marks, top, bottom = (_schematic if drawing.is_schematic else _to_scale)(drawing, show, name)
    hatching = (
        f'<pattern id="{name}-failing" width="5" height="5" patternUnits="userSpaceOnUse" '
        'patternTransform="rotate(45)">'
        f'<rect width="5" height="5" fill="#fde8e6"/><rect width="1.6" height="5" fill="{_RED}"/></pattern>'
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top:.1f} {WIDTH} {bottom - top:.1f}" width="{WIDTH}" '
        f'height="{bottom - top:.1f}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="10" fill="{_INK}">'
        f"<defs>{hatching}</defs>{''.join(marks)}</svg>"
    )


def _to_scale(drawing: Drawing, show: Presenter, name: str) -> tuple[list[str], float, float]:
    """The marks and their vertical extent."""
    xs, ys = zip(*(point for shape in drawing.shapes for point in shape.points), strict=True)
    width, height = max(xs) - min(xs) or 1, (max(ys) - min(ys)) * drawing.stretch or 1
    is_flat = height < 0.45 * width and not any(each.start[0] == each.end[0] for each in drawing.spans)
    scale = min((WIDTH - (2 * _EDGE if is_flat else 340)) / width, MOST_HEIGHT / height)
    frame = _Frame(scale, drawing.stretch, WIDTH / 2 - scale * (min(xs) + max(xs)) / 2)
    (left, top), (right, bottom) = frame((min(xs), max(ys))), frame((max(xs), min(ys)))
    labels = [_label(callout, frame, show) for callout in drawing.callouts]
    marks = [mark for shape in drawing.shapes for mark in _shape(shape, frame, show, name)]
    for span in drawing.spans:
        marks += _span(span, frame, show, bottom if is_flat else None, (top + bottom) / 2)
    placed, highest, lowest = _above(labels, top) if is_flat else _beside(labels, left, right, top)
    top, bottom = min(top - 28 * (not is_flat), highest) - _EDGE, max(bottom + 36, lowest + _EDGE)
    return [*marks, *placed], top, bottom


def _schematic(drawing: Drawing, show: Presenter, name: str) -> tuple[list[str], float, float]:
    """Centred between its labels, each of which has the rest of its line."""
    xs, ys = zip(*(point for shape in drawing.shapes for point in shape.points), strict=True)
    ends = [each.beside[0] for each in drawing.callouts if each.beside and each.beside != each.at] or xs
    frame = _Frame(1, 1, WIDTH / 2 - (min(ends) + max(ends)) / 2)
    leaders, texts = [], []
    for callout in drawing.callouts:
        at, (x, y) = frame(callout.at), frame(callout.beside or callout.at)
        label, is_left = _label(callout, frame, show), x < at[0]
        status = "".join(label.lines[1:])
        room = int(((x if is_left else WIDTH - x) - _EDGE) / _LETTER - 1.15 * len(status))
        text = escape(_cut(show.say(callout.text), max(room, 16)))
        text += f" <tspan{_emphasis(label)}>{escape(status)}</tspan>" if status else ""
        anchor, start = ("end", x - 4) if is_left else ("start", x + 4)
        texts.append(f'<text x="{start:.1f}" y="{y + 3.5:.1f}" text-anchor="{anchor}">{text}</text>')
        leaders += (
            [_path([at, (x, y)], 'stroke-width="0.4" stroke-opacity="0.6" stroke-dasharray="1 2"')]
            if at != (x, y)
            else []
        )
    marks: list[str] = []
    for shape in drawing.shapes:  # here a line is a shaft, and no mere edge
        is_line = shape.style == "line"
        marks += (
            [_path([*map(frame, shape.points)], 'stroke-width="1"')] if is_line else _shape(shape, frame, show, name)
        )
    return [*leaders, *marks, *texts], -max(ys) - _EDGE, -min(ys) + _EDGE


def _cut(text: str, most: int) -> str:
    """The end of a label holds its size or its number."""
    kept = min(12, most // 2)
    return text if len(text) <= most else shortened(text[:-kept], most - kept) + text[-kept:]


def _worst(subjects: Sequence[str], show: Presenter) -> Finding | None:
    found = (each for each in show.result.findings if each.subject in subjects)
    return min(
        (each for each in found if each.leaves_open or each.status is not Status.NOT_APPLICABLE),
        key=severity,
        default=None,
    )


def _label(callout: Callout, frame: _Frame, show: Presenter) -> _Label:
    text = _cut(show.say(callout.text), 27)
    if (worst := _worst(callout.subjects, show)) is None:
        return _Label(frame(callout.at), (text,), _INK)
    status = f"{wording.MARKS[show.code(worst)]} {show.status(worst)}"
    status += "" if worst.utilisation is None else f" ({show.utilisation(worst)})"
    return _Label(frame(callout.at), (text, status), _COLOURS.get(worst.status, "#7a4b00"))


def _shape(shape: Shape, frame: _Frame, show: Presenter, name: str) -> Iterator[str]:
    points = [frame(point) for point in shape.points]
    if shape.style in _FILLS:
        worst = _worst(shape.subjects, show)
        fails = worst is not None and worst.status is Status.FAIL
        fill, stroke = (f"url(#{name}-failing)", _RED) if fails else (_FILLS[shape.style], _INK)
        weight = 1.1 if fails else 0.3 if shape.style == "void" else 0.6
        opacity = ' fill-opacity="0.6"' if shape.style == "void" else ""
        yield f'<polygon points="{_listed(points)}" fill="{fill}"{opacity} stroke="{stroke}" stroke-width="{weight}"/>'
        return
    yield _path(points, _STROKES[shape.style])
    if shape.style == "arrow":
        yield _head(points[-2], points[-1], 11)
    if shape.style == "ground":
        (start, y), (end, _) = points[0], points[-1]
        yield from (_path([(x + 5, y), (x, y + 5)]) for x in range(int(start), int(end) - 4, 8))


def _span(span: Span, frame: _Frame, show: Presenter, under: float | None, middle: float) -> Iterator[str]:
    """A flat drawing has its dimensions in one row `under` it; any other has each beside its part."""
    start, end = frame(span.start), frame(span.end)
    text = show.say(Quantity(math.dist(span.start, span.end), span.kind))
    if span.start[0] == span.end[0]:
        x = start[0] - 34
        ends = [(x, start[1]), (x, end[1])]
        turned = f"translate({x - 4:.1f} {(start[1] + end[1]) / 2:.1f}) rotate(-90)"
        yield f'<g transform="{turned}">{_text((0, 0), text)}</g>'
    else:
        y = under + 20 if under is not None else start[1] + (-16 if start[1] < middle else 22)
        ends = [(start[0], y), (end[0], y)]
        if (room := abs(end[0] - start[0])) > 0.6 * _LETTER * len(text):
            centre = min(max((start[0] + end[0]) / 2, 30), WIDTH - 30)
            yield _text((centre, y - 4 if room > _LETTER * len(text) else y + _LINE), text)
    yield _path(ends)
    for point, foot, other in zip(ends, (start, end), ends[::-1], strict=True):
        yield _path([foot, point], 'stroke-width="0.3" stroke-opacity="0.6"') + _head(other, point, 5)


def _above(labels: list[_Label], top: float) -> tuple[list[str], float, float]:
    """In as few rows as keep them apart. Gives the marks and their vertical extent."""
    leaders, texts, highest = [], [], top
    rows: list[float] = []  # how far along each row is taken
    for label in sorted(labels, key=lambda label: label.at[0]):
        x = min(max(label.at[0], _EDGE + label.width / 2), WIDTH - _EDGE - label.width / 2)
        row = next((n for n, taken in enumerate(rows) if taken + 6 <= x - label.width / 2), len(rows))
        rows[row : row + 1] = [x + label.width / 2]
        base = top - 18 - row * (2 * _LINE + 8)
        first = base - (len(label.lines) - 1) * _LINE
        leaders.append(_leader([label.at, (label.at[0], base + 5)]))
        backing = f'x="{x - label.width * 0.45:.1f}" y="{first - 10:.1f}" width="{label.width * 0.9:.1f}"'
        texts.append(
            f'<rect {backing} height="{base - first + 13:.1f}" fill="#fff"/>' + _written(label, (x, first), "middle")
        )
        highest = min(highest, first - _LINE)
    return [*leaders, *texts], highest, top


def _beside(labels: list[_Label], left: float, right: float, top: float) -> tuple[list[str], float, float]:
    """In a column on the side of the axis where each part is pointed at."""
    marks, highest, lowest, pitch = [], top, top, 2 * _LINE + 5
    for side, edge in ((-1, left - 16), (1, right + 16)):
        column = sorted(
            (each for each in labels if (each.at[0] < WIDTH / 2 - 0.1) == (side < 0)), key=lambda each: each.at[1]
        )
        for label, y in zip(column, _spread([each.at[1] for each in column], pitch), strict=True):
            marks.append(_leader([label.at, (edge - 12 * side, y), (edge, y)]))
            first = y + 3.5 - (len(label.lines) - 1) * _LINE / 2
            marks.append(_written(label, (edge + 4 * side, first), "end" if side < 0 else "start"))
            highest, lowest = min(highest, y - _LINE), max(lowest, y + _LINE)
    return marks, highest, lowest


def _spread(wanted: list[float], pitch: float) -> list[float]:
    """Ascending positions at least `pitch` apart, each crowd centred on where its members want to be."""
    crowds: list[list[float]] = []

    def start(crowd: list[float]) -> float:
        return sum(crowd) / len(crowd) - pitch * (len(crowd) - 1) / 2

    for position in wanted:
        crowds.append([position])
        while len(crowds) > 1 and start(crowds[-2]) + pitch * len(crowds[-2]) > start(crowds[-1]):
            crowds[-2:] = [crowds[-2] + crowds[-1]]
    return [start(crowd) + pitch * n for crowd in crowds for n in range(len(crowd))]


def _written(label: _Label, at: Point, anchor: str) -> str:
    name, *status = label.lines
    emphasis = _emphasis(label)
    return _text(at, name, anchor) + "".join(_text((at[0], at[1] + _LINE), line, anchor, emphasis) for line in status)


def _emphasis(label: _Label) -> str:
    return f' fill="{label.colour}"' + (' font-weight="bold"' if label.colour == _RED else "")


def _text(at: Point, text: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}"{style}>{escape(text)}</text>'


def _leader(points: list[Point]) -> str:
    return (
        _path(points, 'stroke-width="0.4" stroke-opacity="0.7"')
        + f'<circle cx="{points[0][0]:.1f}" cy="{points[0][1]:.1f}" r="1.3"/>'
    )


def _path(points: Sequence[Point], style: str = 'stroke-width="0.5"') -> str:
    return f'<polyline points="{_listed(points)}" fill="none" stroke="{_INK}" {style}/>'


def _head(tail: Point, tip: Point, size: float) -> str:
    angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    barbs = [(tip[0] + size * math.cos(angle + turn), tip[1] + size * math.sin(angle + turn)) for turn in (0.3, -0.3)]
    return f'<polygon points="{_listed([tip, *barbs])}"/>'


def _listed(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
