"""A `Plot` as SVG. Series differ by dash or marker as well as by colour."""

import html
import math
import re
import textwrap
from collections import defaultdict
from itertools import cycle
from typing import TYPE_CHECKING, Any

from scantling.core.messages import Message
from scantling.core.results.exhibits import Axis, Plot
from scantling.report_templates.canvas import svg_of
from scantling.report_templates.presenter import Presenter, shortened

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which most colour-blind readers can tell apart. Red is kept for limits.
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a4b00", "#55606e")
_DASHES = ("-", (0, (6, 1.5)), (0, (1.2, 1.2)), (0, (5, 1.2, 1.2, 1.2)))
_LIMITS = ("--", "-.", (0, (1.5, 1.2)), (0, (9, 2)), (0, (6, 1.2, 1, 1.2, 1, 1.2)), (0, (2.5, 3.5)))


def plot_svg(plot: Plot, show: Presenter, name: str = "plot") -> str:
    """`name` keeps this figure's identifiers apart from others on the page."""

    def draw(figure: "Figure") -> None:
        axes = figure.subplots()
        legend = _draw(axes, plot, show)
        _label(axes, plot, show)
        columns = max(1, min(5, 112 // (max(map(len, legend), default=0) + 9)))
        figure.set_size_inches(7.2, 3.1 + 0.17 * math.ceil(len(legend) / columns) + 0.5 * bool(plot.x_names))
        if legend:
            handles = list(legend.values())
            figure.legend(handles, legend, loc="outside lower center", ncols=columns, frameon=False, handlelength=2.8)

    # Its style sheet would apply to a whole page, and its identifiers recur in every figure.
    text = re.sub(r"<style.*?</style>", "", svg_of(draw), count=1, flags=re.DOTALL)
    text = text.replace("<svg", '<svg stroke-linejoin="round"', 1)
    return re.sub(r"<[^>]*>", lambda tag: re.sub(r'( id="|href="#|url\(#)', rf"\1{name}-", tag[0]), text)


def captioned(svg: str, notes: list[str]) -> str:
    """A plot or a map with notes under it."""
    box = re.search(r'width="([\d.]+)pt" height="([\d.]+)pt" viewBox="[^"]*"', svg)
    lines = [line for note in notes for line in textwrap.wrap(note, 115)]
    if not (box and lines):
        return svg
    width, top = box[1], float(box[2])
    height = top + 10 * len(lines) + 6
    texts = "".join(f'<text x="6" y="{top + 10 * n:g}">{html.escape(line)}</text>\n' for n, line in enumerate(lines, 1))
    paper = f'<rect y="{top:g}" width="{width}" height="{height - top:g}" fill="white"/>'
    svg = svg.replace(box[0], f'width="{width}pt" height="{height:g}pt" viewBox="0 0 {width} {height:g}"', 1)
    return svg.replace("</svg>", f'{paper}<g font-size="7" font-family="DejaVu Sans, sans-serif">\n{texts}</g></svg>')


def _scaled(values: tuple[float | None, ...], axis: Axis, show: Presenter) -> list[float]:
    factor = axis.kind.factor(show.unit(axis))
    return [math.nan if value is None else value / factor for value in values]


def _draw(axes: "Axes", plot: Plot, show: Presenter) -> dict[str, "Artist"]:
    """Gives the legend's entries."""
    legend: dict[str, Artist] = {}
    colours, dashes, limits, markers = cycle(_COLOURS), cycle(_DASHES), cycle(_LIMITS), cycle("osD^vPX")
    has_bold = any(series.style == "bold" for series in plot.series)
    bolds = cycle(("#1b2430", "#17477e", "#7a4b00"))
    styles: dict[tuple[str, Message | None], dict[str, Any]] = {}
    named = None
    for series in plot.series:
        named = series.label or named  # one without a label goes with the one before
        match series.style:
            case _ if (series.style, named) in styles and named:
                style = styles[series.style, named]
            case "faint":
                style = {"linewidth": 0.6, "color": "0.6"}
            case "limit":
                style = {"linewidth": 1.3, "color": "#b3261e", "linestyle": next(limits)}
            case "bold":
                style = {"linewidth": 1.8, "color": next(bolds), "linestyle": next(dashes)}
            case "line":
                style = {"linewidth": 1.0 if has_bold else 1.3, "color": next(colours), "linestyle": next(dashes)}
            case _:
                joined = "-" if series.style == "line-points" else "none"
                style = {"linewidth": 1.1, "color": next(colours), "linestyle": joined, "marker": next(markers)}
        styles[series.style, named] = style
        (line,) = axes.plot(_scaled(series.x, plot.x, show), _scaled(series.y, plot.y, show), markersize=3.8, **style)
        if series.label:
            legend.setdefault(shortened(show.say(series.label), 80), line)
    uprights = defaultdict[str, Any](cycle((":", (0, (6, 2, 1, 2)), (0, (4, 3)))).__next__)
    for band in plot.bands:
        start, end = _scaled((band.start, band.end), plot.x, show)
        label = shortened(show.say(band.label), 80) if band.label else ""
        mark: Artist
        if start == end:
            mark = axes.axvline(start, color="0.3", linestyle=uprights[label], linewidth=0.9)
        else:
            mark = axes.axvspan(start, end, facecolor="#fde8e6", edgecolor="#e3aaa4", hatch="//", linewidth=0, zorder=0)
        if label:
            legend.setdefault(label, mark)
    return legend


def _label(axes: "Axes", plot: Plot, show: Presenter) -> None:
    axes.set(xlabel=shortened(show.heading(plot.x), 110), ylabel=textwrap.fill(show.heading(plot.y), 42, max_lines=3))
    for scale, ticks, axis in ((axes.set_xscale, axes.xaxis, plot.x), (axes.set_yscale, axes.yaxis, plot.y)):
        if axis.logarithmic:
            scale("log")
            ticks.set_major_formatter("{x:g}")
            ticks.set_minor_formatter("")
    if plot.x_names:
        every = math.ceil(len(plot.x_names) / 40)
        names = [shortened(show.say(name), 24) for name in plot.x_names[::every]]
        axes.set_xticks(range(0, len(plot.x_names), every), names, rotation=35, ha="right", rotation_mode="anchor")
    if plot.y_range:
        axes.set_ylim(*_scaled(plot.y_range, plot.y, show))
    axes.grid(linewidth=0.4, color="0.87")
