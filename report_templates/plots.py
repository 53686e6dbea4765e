"""A `Plot` as SVG."""

import io
import math
from typing import Any

from scantling.core.exhibits import Axis, Plot
from scantling.report_templates.presenter import Presenter

_STYLES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.2},
    "bold": {"linewidth": 2.0},
    "faint": {"linewidth": 0.6, "color": "0.6"},
    "limit": {"linewidth": 1.4, "linestyle": "--"},
    "points": {"linestyle": "none", "marker": "o", "markersize": 4},
    "line-points": {"linewidth": 1.2, "marker": "o", "markersize": 3.5},
}


def plot_svg(plot: Plot, show: Presenter) -> str:
    import matplotlib
    from matplotlib.figure import Figure

    def scaled(values: tuple[float | None, ...], axis: Axis) -> list[float]:
        factor = axis.kind.factor(show.unit(axis))
        return [math.nan if value is None else value / factor for value in values]

    # A fixed salt makes the same bytes every time, and a user's `$` must not start mathematics.
    with matplotlib.rc_context({"svg.hashsalt": "scantling", "text.parse_math": False, "font.size": 9}):
        figure = Figure(figsize=(7.2, 4.0), layout="constrained")
        axes = figure.subplots()
        for series in plot.series:
            label = show.say(series.label) if series.label else None
            axes.plot(scaled(series.x, plot.x), scaled(series.y, plot.y), label=label, **_STYLES[series.style])
        for band in plot.bands:
            start, end = scaled((band.start, band.end), plot.x)
            label = show.say(band.label) if band.label else None
            if start == end:
                axes.axvline(start, color="0.3", linestyle=":", linewidth=1, label=label)
            else:
                axes.axvspan(start, end, facecolor="#f6d5d2", edgecolor="#d9948d", hatch="//", linewidth=0, label=label)
        axes.set(xlabel=show.heading(plot.x), ylabel=show.heading(plot.y))
        for scale, ticks, axis in ((axes.set_xscale, axes.xaxis, plot.x), (axes.set_yscale, axes.yaxis, plot.y)):
            if axis.logarithmic:
                scale("log")
                ticks.set_major_formatter("{x:g}")
                ticks.set_minor_formatter("")
        if plot.x_names:
            axes.set_xticks(
                range(len(plot.x_names)), [show.say(name) for name in plot.x_names], rotation=40, ha="right"
            )
        if plot.y_range:
            axes.set_ylim(*scaled(plot.y_range, plot.y))
        axes.grid(linewidth=0.4, color="0.85")
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside lower center", ncols=3, frameon=False)
        svg = io.StringIO()
        figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    text = svg.getvalue()
    return text[text.index("<svg") :]
