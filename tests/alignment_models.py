"""Invented shaft lines. Their figures were worked out in 40 digits from the beam equation, and again in PyCBA."""

import math

from scantling.core.analysis.alignment.data import alignment_data
from tests.harness import EXAMPLES, ROOT, model_of

LINE_B = ROOT / "tests" / "geared-line.toml"
A = "lateral.alignment"
NAMES = ["aft tube", "forward tube", "intermediate bearing", "main 1", "main 2", "main 3", "main 4"]
RUNNING = {"name": "running", "rise": [{"bearing": "engine", "by": "0.25 mm"}], "propeller_moment": "40 kN*m"}
HOT = {"name": "hot", "rise": [{"bearing": "engine", "by": "0.25 mm"}]}
SPRINGS = {f"lateral.bearings.{n}.stiffness": f"{k} GN/m" for n, k in zip(NAMES, (2, 2, 1, 5, 5, 5, 5), strict=True)}
TIMOSHENKO = {"lateral.theory": "timoshenko", "lateral.shear_coefficient": 0.9}


def offsets(*millimetres):
    return {f"lateral.bearings.{name}.offset": f"{each} mm" for name, each in zip(NAMES, millimetres, strict=True)}


def line_a(changes=None):
    """The example, with a running condition."""
    return model_of(
        EXAMPLES / "aligned-line.toml", {f"{A}.conditions": [{"name": "cold"}, HOT, RUNNING], **(changes or {})}
    )


def line_b(changes=None):
    return model_of(LINE_B, changes)


def line_c(changes=None):
    return line_a({**SPRINGS, **TIMOSHENKO, **(changes or {})})


def plain(length, bearings, alignment=None, changes=None):
    """A shaft of 200 mm with no propeller. A bearing is a position in metres, or that and more keys."""
    listed = [each if isinstance(each, tuple) else (each, {}) for each in bearings]
    text = f'shafts = [{{ name = "line", role = "intermediate", diameter = "200 mm", length = "{length} m" }}]'
    lateral = {
        "theory": "euler-bernoulli",
        "bearings": [{"name": f"b{n}", "position": f"{x} m", **more} for n, (x, more) in enumerate(listed)],
        "alignment": alignment or {},
    }
    return model_of(text, {"lateral": lateral, **(changes or {})})


EI, WEIGHT = 206e9 * math.pi * 0.2**4 / 64, 7850 * 9.80665 * math.pi * 0.2**2 / 4


def solved(model, condition="cold"):
    return alignment_data(model)["conditions"][condition]
