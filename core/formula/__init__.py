"""A formula is written once, and gives both the value and what the report prints."""

from scantling.core.formula.choosing import conditional, lookup
from scantling.core.formula.functions import (
    PI,
    cbrt,
    constant,
    cos,
    exp,
    fraction,
    larger_of,
    ln,
    log10,
    sin,
    smaller_of,
    sqrt,
    tan,
    total,
)
from scantling.core.formula.naming import computed, estimate, given, step, tabulated
from scantling.core.formula.term import Term

__all__ = [
    "PI",
    "Term",
    "cbrt",
    "computed",
    "conditional",
    "constant",
    "cos",
    "estimate",
    "exp",
    "fraction",
    "given",
    "larger_of",
    "ln",
    "log10",
    "lookup",
    "sin",
    "smaller_of",
    "sqrt",
    "step",
    "tabulated",
    "tan",
    "total",
]
