"""Drawing with matplotlib, whose settings belong to the whole process, from any thread and in any environment."""

import io
import os
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ONE_AT_A_TIME = threading.Lock()
_SETTINGS: dict[Any, Any] = {
    "svg.hashsalt": "scantling",  # the same bytes every time
    "svg.fonttype": "none",
    "text.parse_math": False,  # a user's `$` is text
    "font.size": 8,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 8),
    "axes.xmargin": 0.02,
}


def svg_of(draw: Callable[["Figure"], None]) -> str:
    """The figure that `draw` makes, as an `<svg>` element."""
    svg = io.StringIO()
    with _ONE_AT_A_TIME, warnings.catch_warnings():
        _load_matplotlib()
        import matplotlib.style
        from matplotlib.figure import Figure

        # Of glyphs that its font lacks: the text stays text, for the viewer to set. Other threads' warnings pass.
        warnings.filterwarnings("ignore", module=r"matplotlib|numpy|scantling\.report_templates\.(canvas|plots|maps)")
        with matplotlib.style.context(["default", _SETTINGS]):
            draw(figure := Figure(layout="constrained"))
            figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return "<svg" + svg.getvalue().partition("<svg")[2]


def _load_matplotlib() -> None:
    """No backend is needed, but matplotlib will not load if MPLBACKEND names one that is not installed."""
    if "matplotlib" in sys.modules or not (backend := os.environ.pop("MPLBACKEND", "")):
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):  # the caller's own plots still get it
        matplotlib.rcParams["backend"] = backend
