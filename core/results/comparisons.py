"""Holding a value against its limit."""

from collections.abc import Iterable

from attrs import evolve

from scantling.core.errors import FormulaError
from scantling.core.formula.naming import step
from scantling.core.formula.term import Operand, Term, as_term, same_dimension
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.results.findings import Finding, Relation, Status, severity

# The utilisation where the ratio has no meaning, as for a capacity of zero. JSON has no infinity.
UNBOUNDED = 1e6


def at_least(actual: Term, limit: Operand) -> Finding:
    """A minimum. The utilisation is the limit over the actual value."""
    return _compared(actual, Relation.AT_LEAST, limit)


def at_most(actual: Term, limit: Operand) -> Finding:
    """A maximum. The utilisation is the actual value over the limit."""
    return _compared(actual, Relation.AT_MOST, limit)


def between(actual: Term, low: Operand, high: Operand) -> Finding:
    """A range. The finding's limit is the end that governs."""
    nearer, farther = sorted((at_least(actual, low), at_most(actual, high)), key=severity)
    missing = tuple(dict.fromkeys(nearer.missing + farther.missing))
    return evolve(nearer, other_limit=farther.limit, missing=missing)


def holds(condition: bool, statement: str | Message) -> Finding:
    """A requirement that has no number. `statement` says what was found."""
    if isinstance(condition, Finding):
        raise FormulaError("holds() takes true or false, and any finding is true: return the finding itself")
    return Finding(status=Status.PASS if condition else Status.FAIL).noting(statement)


def worst_of(findings: Iterable[Finding]) -> Finding:
    """The governing one of several cases. A case that could not be judged outranks any that passed."""
    cases = list(findings)
    if not cases:
        raise FormulaError("there is no case to judge: raise MissingData or NotApplicable instead")
    worst = min(cases, key=severity)
    hides_a_gap = worst.status is Status.FAIL and any(case.leaves_open or case.partial for case in cases)
    return evolve(worst, partial=True) if hides_a_gap else worst


def unjudged(reason: MissingData | NotApplicable) -> Finding:
    """The finding for a check that could not be made."""
    if isinstance(reason, MissingData):
        return Finding(status=Status.MISSING_DATA, missing=reason.keys)
    outside = isinstance(reason, OutsideScope)
    return Finding(status=Status.NOT_APPLICABLE, outside_scope=outside, notes=(reason.reason,))


def utilisation_of(demand: float, capacity: float, met: bool) -> float:
    if capacity > 0:
        return min(max(demand / capacity, 0.0), 1.0 if met else UNBOUNDED)
    return 0.0 if met else UNBOUNDED


def _compared(actual: Term, relation: Relation, bound: Operand) -> Finding:
    if not isinstance(actual, Term):
        raise FormulaError('the value must be a term: read it with given("d", part, "key")')
    same_dimension("compare", actual, as_term(bound))
    if not actual.label:
        actual = step("x", actual, "Actual value")
    limit = as_term(bound)
    if not limit.label:
        assert actual.label
        is_minimum = relation is Relation.AT_LEAST
        symbol = actual.label.symbol + ("," if "_" in actual.label.symbol else "_") + ("min" if is_minimum else "max")
        description = Message("Least value allowed") if is_minimum else Message("Greatest value allowed")
        limit = step(symbol, limit, description, kind=actual.kind)
    finding = Finding(status=Status.MISSING_DATA, actual=actual, relation=relation, limit=limit)
    if actual.si is None or limit.si is None:
        return evolve(finding, missing=tuple(dict.fromkeys(actual.missing + limit.missing)))
    demand, capacity = (limit, actual) if relation is Relation.AT_LEAST else (actual, limit)
    met = demand <= capacity
    ratio = utilisation_of(demand.value, capacity.value, met)
    return evolve(finding, status=Status.PASS if met else Status.FAIL, utilisation=ratio)
