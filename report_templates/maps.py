"""A map of utilisation over two inputs, as SVG. Whether a tile passes shows in its hatching as well as its colour."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from attrs import frozen

from scantling.core.messages import Message
from scantling.core.results.exhibits import Axis
from scantling.report_templates.canvas import svg_of
from scantling.report_templates.presenter import Presenter, shortened

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_LABELLED = 15  # tiles along a side


@frozen
class Tile:
    """`passes` is None where that was not shown either way."""

    column: int
    row: int
    utilisation: float | None
    passes: bool | None


@frozen
class Map:
    x: Axis
    y: Axis
    columns: Sequence[str]
    rows: Sequence[str]
    tiles: Sequence[Tile]
    quantity: Message


def map_svg(shown: Map, show: Presenter) -> str:
    return svg_of(lambda figure: _draw(figure, shown, show))


def _draw(figure: "Figure", shown: Map, show: Presenter) -> None:
    from matplotlib.cm import ScalarMappable
    from matplotlib.collections import PatchCollection
    from matplotlib.colors import LinearSegmentedColormap, Normalize
    from matplotlib.patches import Patch, Rectangle

    stops = [(0, "#3f8fc4"), (0.4999, "#e8f2f9"), (0.5, "#fde3df"), (1, "#e0705f")]
    scale = ScalarMappable(Normalize(0.5, 1.5), LinearSegmentedColormap.from_list("utilisation", stops))
    figure.set_size_inches(7.2, 4.6)
    axes = figure.subplots()
    legend = []
    for passes, hatch, label in (
        (True, "", Message("Pass")),
        (False, "//", Message("Fail")),
        (None, "..", Message("Not shown to pass")),
    ):
        tiles = [tile for tile in shown.tiles if tile.passes is passes]
        ratios = [min(tile.utilisation or 0, 0.995) if passes else tile.utilisation or 2 for tile in tiles]
        fills = ["0.85" if passes is None else scale.cmap(min(max(ratio - 0.5, 0.0), 1.0)) for ratio in ratios]
        squares = [Rectangle((tile.column - 0.5, tile.row - 0.5), 1, 1) for tile in tiles]
        if tiles:
            axes.add_collection(
                PatchCollection(squares, facecolor=fills, edgecolor="white", hatch=hatch, linewidth=0.6)
            )
            key = {True: "#a9cde6", False: "#eeaa9f", None: "0.85"}[passes]
            legend.append(Patch(facecolor=key, edgecolor="white", hatch=hatch, label=show.say(label)))
    if max(len(shown.columns), len(shown.rows)) <= _MOST_LABELLED:
        for tile in shown.tiles:
            axes.text(tile.column, tile.row, _label(tile), ha="center", va="center", fontsize=7)
    for ticks, names in ((axes.xaxis, shown.columns), (axes.yaxis, shown.rows)):
        every = math.ceil(len(names) / _MOST_LABELLED)
        ticks.set_ticks(range(0, len(names), every), [shortened(name, 16) for name in names[::every]])
    if sum(len(name) + 2 for name in shown.columns[:_MOST_LABELLED]) > 90:
        axes.tick_params("x", labelrotation=90)
    axes.set(xlim=(-0.5, len(shown.columns) - 0.5), ylim=(-0.5, len(shown.rows) - 0.5))
    axes.set(xlabel=shortened(show.heading(shown.x), 90), ylabel=shortened(show.heading(shown.y), 65))
    bar = figure.colorbar(scale, ax=axes, extend="both", label=show.say(shown.quantity))
    if bar.solids:
        bar.solids.set(rasterized=False, edgecolor="face")
    figure.legend(handles=legend, loc="outside lower center", ncols=3, frameon=False)


def _label(tile: Tile) -> str:
    """Rounded up, so that a failure never reads as 1.00."""
    if tile.utilisation is None:
        return "—"
    return "> 99" if tile.utilisation > 99 else f"{math.ceil(round(tile.utilisation * 100, 9)) / 100:.2f}"
