"""A row of a table or a branch of a formula, chosen so that the report can show why. Neither extrapolates."""

import operator
from collections.abc import Callable, Iterable, Mapping
from itertools import combinations, pairwise
from typing import TypeAlias, TypeVar

from attrs import evolve

from scantling.core.errors import FormulaError
from scantling.core.formula.citation import Basis
from scantling.core.formula.functions import constant
from scantling.core.formula.naming import step
from scantling.core.formula.term import Decision, Operand, Provenance, Sign, Term, as_term, same_dimension
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.messages import Message, as_message
from scantling.core.units import Kind, Quantity

Figure: TypeAlias = Term | float | str
Branch: TypeAlias = Figure | Callable[[], Operand]
Argument = TypeVar("Argument", bound=Figure)

_HOLDS: dict[Sign, Callable[[Term, Term], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OPPOSITE: dict[Sign, Sign] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def lookup(
    symbol: str,
    rows: Mapping[Argument, Figure],
    description: str | Message,
    *,
    at: Term,
    interpolate: bool = True,
    over: Figure | None = None,
    kind: Kind | None = None,
    basis: Basis | None = None,
    assuming: Iterable[Assumption] = (),
) -> Term:
    """A table's value `at` an argument. The report shows the rows that were used.

    `rows` maps rising arguments to values, each a number, text with a unit or a term. The value runs straight between
    two rows. Without `interpolate`, a row holds for all arguments up to its own. Outside the table this raises
    `OutsideScope`, unless the source has a last row for all that is `over`.

    >>> lookup("k", {"10 mm": 1.0, "20 mm": 2.0}, "Factor", at=constant("14 mm")).value
    1.4
    """
    if not isinstance(rows, Mapping):
        raise FormulaError(f"the rows of {symbol} must be a dict, like {{0.5: 1.0, 0.9: 1.4}}")
    table = [(_term(argument), _term(value)) for argument, value in rows.items()]
    if len(table) < 1 + interpolate:
        raise FormulaError(f"the table of {symbol} has too few rows")
    arguments = [argument for argument, _ in table]
    _require_comparable(at, arguments)
    same_dimension("tabulate", *(value for _, value in table), *(() if over is None else [_term(over)]))
    if any(later <= earlier for earlier, later in pairwise(arguments)):
        raise FormulaError(f"the rows of {symbol} are not in rising order")

    n = next((n for n, argument in enumerate(arguments) if at <= argument), len(table))
    bounds: list[tuple[Sign, Term]] = []
    if n == len(table) and over is not None:
        value, bounds = _term(over), [(">", arguments[-1])]
    elif n == len(table) or (interpolate and at < arguments[0]):
        raise _outside(description, at)
    elif interpolate:
        (x_0, y_0), (x_1, y_1) = table[max(n - 1, 0) :][:2]
        value, bounds = y_0 + (y_1 - y_0) * ((at - x_0) / (x_1 - x_0)), [(">=", x_0), ("<=", x_1)]
    else:
        value, bounds = table[n][1], [(">", arguments[n - 1])] if n else []
        bounds.append(("<=", arguments[n]))
    named = step(symbol, value, description, kind=kind, assuming=assuming)
    return _decided(named, Decision(at, tuple(bounds)), Provenance.TABULATED, basis)


def conditional(
    symbol: str,
    branches: Iterable[tuple[Sign, Figure, Branch]],
    description: str | Message,
    *,
    on: Term,
    otherwise: Branch | None = None,
    kind: Kind | None = None,
    basis: Basis | None = None,
    assuming: Iterable[Assumption] = (),
) -> Term:
    """A step whose formula depends `on` a value. The report shows the condition that chose it.

    Each branch is like `("<=", bound, formula)`, and the first that holds is taken. If none does, this is `otherwise`,
    or else raises `OutsideScope`. Write `lambda: formula` for one that has no value outside its branch.

    >>> conditional("k", [("<", "10 mm", 1.0), ("<=", "20 mm", 2.0)], "Factor", on=constant("14 mm")).value
    2.0
    """
    listed = [(sign, _term(bound), formula) for sign, bound, formula in branches]
    if not listed or any(sign not in _HOLDS for sign, *_ in listed):
        raise FormulaError(f'{symbol} needs branches like ("<=", bound, formula), with one of {", ".join(_HOLDS)}')
    _require_comparable(on, [bound for _, bound, _ in listed])
    _require_reachable(symbol, [(sign, bound) for sign, bound, _ in listed if bound.op in ("number", "constant")])
    formulas = (*(formula for *_, formula in listed), otherwise)
    if written := [_term(each) for each in formulas if each is not None and not callable(each)]:
        same_dimension("choose between", *written)

    chosen, bounds = otherwise, list[tuple[Sign, Term]]()
    for sign, bound, formula in listed:
        if _HOLDS[sign](on, bound):
            chosen = formula
            bounds.append((sign, bound))
            break
        bounds.append((_OPPOSITE[sign], bound))
    if chosen is None:
        raise _outside(description, on)
    named = step(symbol, _term(chosen() if callable(chosen) else chosen), description, kind=kind, assuming=assuming)
    return _decided(named, Decision(on, tuple(bounds)), Provenance.STEP, basis)


def _term(figure: Figure) -> Term:
    return constant(figure) if isinstance(figure, str) else as_term(figure)


def _require_comparable(value: Term, bounds: list[Term]) -> None:
    if not isinstance(value, Term):
        raise FormulaError('the value that chooses must be a term: read it with given("d", part, "key")')
    same_dimension("compare", value, *bounds)
    if missing := dict.fromkeys(key for term in (value, *bounds) for key in term.missing):
        raise MissingData(*missing)


def _require_reachable(symbol: str, tests: list[tuple[Sign, Term]]) -> None:
    """Among bounds that are literals; others may cross in some designs."""
    for (first, earlier), (second, later) in combinations(tests, 2):
        beyond = _HOLDS["<" if first[0] == "<" else ">"](later, earlier)
        same = later <= earlier <= later and (first == second or first.endswith("="))
        if first[0] == second[0] and (beyond or same):
            raise FormulaError(f"a branch of {symbol} can never be taken: put the narrowest condition first")


def _outside(description: str | Message, argument: Term) -> OutsideScope:
    value: Quantity | Message = argument.quantity
    if argument.label:
        value = Message("{symbol} = {value}", symbol=argument.label.symbol, value=value)
    return OutsideScope(
        Message(
            "{what}: the rule gives none at {value}, and is not extended.", what=as_message(description), value=value
        )
    )


def _decided(named: Term, decision: Decision, provenance: Provenance, basis: Basis | None) -> Term:
    assert named.label
    return evolve(named, label=evolve(named.label, decision=decision, provenance=provenance, basis=basis))
