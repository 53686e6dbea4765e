"""The formula object: one expression that has a value, a dimension and a written form."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from typing import Literal, TypeAlias

from attrs import frozen

from scantling.core.errors import BadValue, FormulaError
from scantling.core.formula.citation import Basis
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.reads import current
from scantling.core.messages import Message
from scantling.core.units import Kind, Quantity
from scantling.core.units.dimension import NO_DIMENSION, Dimension
from scantling.core.units.expressions import parse_unit
from scantling.core.units.kinds import kind_of

Operand: TypeAlias = "Term | float"
Sign: TypeAlias = Literal["<", "<=", ">", ">="]


class Provenance(StrEnum):
    """Where a named value comes from."""

    INPUT = "input"
    DEFAULT = "default"
    ESTIMATE = "estimate"
    TABULATED = "tabulated"
    ANALYSIS = "analysis"
    STEP = "step"


@frozen
class Decision:
    """Why a table's row or a formula's branch was taken: how the value `on` stands to each of the `bounds`."""

    on: "Term"
    bounds: "tuple[tuple[Sign, Term], ...]"


@frozen(cache_hash=True)
class Label:
    symbol: str
    description: Message
    kind: Kind
    provenance: Provenance
    key: str = ""
    basis: Basis | None = None
    assumptions: tuple[Assumption, ...] = ()
    decision: Decision | None = None


@frozen(cache_hash=True, order=False)
class Term:
    """A node of a formula, built with ordinary operators.

    `si` is None where an input is missing. Arithmetic carries that along, so that a finding can name
    every missing key at once; `value` and the comparisons raise `MissingData`.
    `text` is a literal's written form, or the unit of an `in-unit` or `with-unit` node.
    """

    op: str
    si: float | None
    dimension: Dimension = NO_DIMENSION
    operands: "tuple[Term, ...]" = ()
    label: Label | None = None
    text: str = ""

    def __attrs_post_init__(self) -> None:
        if self.si is not None and not math.isfinite(self.si):
            raise FormulaError(f"{self.label.symbol if self.label else 'a term'} is {self.si}")

    @property
    def value(self) -> float:
        """The value in SI."""
        if self.si is None:
            raise MissingData(*self.missing)
        if (reads := current.get()) is not None:
            reads.terms.append(self)
        return self.si

    @property
    def kind(self) -> Kind:
        return self.label.kind if self.label else kind_of(self.dimension)

    @property
    def quantity(self) -> Quantity:
        return Quantity(self.value, self.kind)

    @property
    def missing(self) -> tuple[str, ...]:
        """The model keys without which this has no value."""
        if self.si is not None:
            return ()
        leaves = (term for term in named_terms(self) if term.si is None and not term.operands)
        return tuple(dict.fromkeys(term.label.key for term in leaves if term.label))

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        """The defaults and estimates that this rests on."""
        return assumptions_behind(self)

    def in_unit(self, unit: str) -> "Term":
        """The bare number that this is in `unit`, for an empirical formula."""
        factor = _factor(self.kind, unit)
        return derive("in-unit", lambda value: value / factor, NO_DIMENSION, self, text=unit)

    def with_unit(self, unit: str) -> "Term":
        """The result of an empirical formula, which is a bare number of `unit`."""
        same_dimension("give a unit to", self, as_term(1))
        dimension = parse_unit(unit).dimension
        factor = _factor(kind_of(dimension), unit) if dimension != NO_DIMENSION else parse_unit(unit).factor
        return derive("with-unit", lambda value: value * factor, dimension, self, text=unit)

    def __add__(self, other: Operand) -> "Term":
        return derive("add", operator.add, same_dimension("add", self, as_term(other)), self, as_term(other))

    def __sub__(self, other: Operand) -> "Term":
        return derive("sub", operator.sub, same_dimension("subtract", self, as_term(other)), self, as_term(other))

    def __mul__(self, other: Operand) -> "Term":
        other = as_term(other)
        return derive("mul", operator.mul, self.dimension * other.dimension, self, other)

    def __truediv__(self, other: Operand) -> "Term":
        other = as_term(other)
        return derive("div", operator.truediv, self.dimension / other.dimension, self, other)

    def __pow__(self, power: Operand) -> "Term":
        power = as_term(power)
        same_dimension("raise to", power, as_term(1))
        dimension = NO_DIMENSION if self.dimension == NO_DIMENSION else self.dimension**power.value
        return derive("pow", math.pow, dimension, self, power)

    def __neg__(self) -> "Term":
        return derive("neg", operator.neg, self.dimension, self)

    def __abs__(self) -> "Term":
        return derive("abs", abs, self.dimension, self)

    def __radd__(self, other: float) -> "Term":
        return as_term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return as_term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return as_term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return as_term(other) / self

    def __rpow__(self, other: float) -> "Term":
        return as_term(other) ** self

    def __lt__(self, other: Operand) -> bool:
        return self._compare(as_term(other)) < 0

    def __le__(self, other: Operand) -> bool:
        return self._compare(as_term(other)) <= 0

    def __gt__(self, other: Operand) -> bool:
        return self._compare(as_term(other)) > 0

    def __ge__(self, other: Operand) -> bool:
        return self._compare(as_term(other)) >= 0

    def __bool__(self) -> bool:
        raise TypeError("a term is neither true nor false: compare it, or test its value")

    def _compare(self, other: "Term") -> float:
        difference = (self - other).value
        # Values that differ only by the rounding of a unit conversion are equal.
        return 0 if math.isclose(self.value, other.value, rel_tol=1e-11) else difference


def as_term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, str):
        raise FormulaError(f'write constant("{operand}") for a value with a unit')
    return Term("number", float(operand), text=f"{operand:.12g}")


def derive(op: str, function: Callable[..., float], dimension: Dimension, *operands: Term, text: str = "") -> Term:
    values = [operand.si for operand in operands]
    try:
        si = None if None in values else function(*values)
    except (ArithmeticError, ValueError) as error:
        raise FormulaError(f"{op}({', '.join(f'{value:g}' for value in values)}) has no value: {error}") from None
    return Term(op, si, dimension, operands, text=text)


def same_dimension(verb: str, *terms: Term) -> Dimension:
    """The dimension that `terms` share. A bare zero goes with any."""
    sized = [term for term in terms if not (term.op == "number" and term.si == 0)] or [terms[0]]
    for term in sized[1:]:
        if term.dimension != sized[0].dimension:
            raise FormulaError(f"cannot {verb} {sized[0].kind.name} and {term.kind.name}")
    return sized[0].dimension


def sources(term: Term) -> tuple[Term, ...]:
    """What a term is worked out from, and then what chose its row or branch."""
    if term.label and (decision := term.label.decision):
        return (*term.operands, decision.on, *(bound for _, bound in decision.bounds))
    return term.operands


def named_terms(*terms: Term) -> Iterator[Term]:
    """Every named value behind `terms`, once, each after those that it is worked out from.

    Those that only chose a row or a branch come last.
    """
    seen: set[Term] = set()
    waiting = list(terms)

    def visit(term: Term) -> Iterator[Term]:
        if term not in seen:
            seen.add(term)
            for operand in term.operands:
                yield from visit(operand)
            if term.label:
                waiting.extend(sources(term)[len(term.operands) :])
                yield term

    for term in waiting:
        yield from visit(term)


def assumptions_behind(*terms: Term) -> tuple[Assumption, ...]:
    labels = (term.label for term in named_terms(*terms) if term.label)
    return tuple(dict.fromkeys(assumption for label in labels for assumption in label.assumptions))


def _factor(kind: Kind, unit: str) -> float:
    try:
        return kind.factor(unit)
    except BadValue as error:
        raise FormulaError(error.problem) from None


def labels_behind(terms: Iterable[object]) -> Iterator[Label]:
    """Of these terms and all that they are made from. Terms go by identity, as hashing them all is slow."""
    seen, waiting = set(), list(terms)
    while waiting:
        term = waiting.pop()
        if isinstance(term, Term) and id(term) not in seen:
            seen.add(id(term))
            waiting += sources(term)
            if term.label:
                yield term.label


def keys_behind(terms: Iterable[object]) -> set[str]:
    """The model's keys that they stand for."""
    return {label.key for label in labels_behind(terms) if label.key}
