"""Functions and constants for formulas."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache

from scantling.core.formula.term import Operand, Term, as_term, derive, same_dimension
from scantling.core.units import read_quantity
from scantling.core.units.dimension import NO_DIMENSION
from scantling.core.units.expressions import parse_unit
from scantling.core.units.kinds import kind_of
from scantling.core.units.reader import split_quantity

PI = Term("number", math.pi, text="π")


def constant(typed: str) -> Term:
    """A literal with a unit, such as `"3/4 in"`. It is shown in that unit, as the source prints it."""
    return _constant(typed)


@lru_cache(maxsize=1024)
def _constant(typed: str) -> Term:
    unit = parse_unit(split_quantity(typed)[1])
    if unit.dimension == NO_DIMENSION:
        return Term("constant", split_quantity(typed)[0] * unit.factor, text=typed)
    return Term("constant", read_quantity(typed, kind_of(unit.dimension)), unit.dimension, text=typed)


def fraction(above: float, below: float) -> Term:
    """A ratio that is shown as one, like 21/20."""
    return as_term(above) / below


def sqrt(operand: Operand) -> Term:
    """The square root."""
    term = as_term(operand)
    return derive("sqrt", math.sqrt, term.dimension**0.5, term)


def cbrt(operand: Operand) -> Term:
    """The cube root."""
    term = as_term(operand)
    return derive("cbrt", math.cbrt, term.dimension ** (1 / 3), term)


def larger_of(*operands: Operand) -> Term:
    """The largest of values of one dimension."""
    return _among("max", lambda *values: max(values), operands)


def smaller_of(*operands: Operand) -> Term:
    """The smallest of values of one dimension."""
    return _among("min", lambda *values: min(values), operands)


def total(operands: Iterable[Operand]) -> Term:
    """The sum of values of one dimension."""
    return _among("add", lambda *values: math.fsum(values), operands)


def _among(op: str, function: Callable[..., float], operands: Iterable[Operand]) -> Term:
    terms = [as_term(operand) for operand in operands] or [as_term(0)]
    return terms[0] if len(terms) == 1 else derive(op, function, same_dimension(op, *terms), *terms)


def _of_a_number(name: str, function: Callable[[float], float], meaning: str) -> Callable[[Operand], Term]:
    def apply(operand: Operand) -> Term:
        term = as_term(operand)
        return derive(name, function, same_dimension(f"take the {name} of", term, as_term(1)), term)

    apply.__name__, apply.__doc__ = name, meaning
    return apply


sin = _of_a_number("sin", math.sin, "The sine of an angle.")
cos = _of_a_number("cos", math.cos, "The cosine of an angle.")
tan = _of_a_number("tan", math.tan, "The tangent of an angle.")
exp = _of_a_number("exp", math.exp, "The exponential of a pure number.")
ln = _of_a_number("ln", math.log, "The natural logarithm of a pure number.")
log10 = _of_a_number("log10", math.log10, "The common logarithm of a pure number.")
