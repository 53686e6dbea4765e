"""A limit that depends on speed, at all the speeds of a search. The search and the report use the one formula."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import reduce
from typing import Any

import numpy as np

from scantling.core.analysis.torsion.tree import Floats
from scantling.core.formula import Term, computed
from scantling.core.formula.term import Label, Provenance, named_terms
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.units import NUMBER
from scantling.plugins.torsion.limits import Limit

_SHARE = Message("Share of rated speed")
# Arithmetic carries a missing value along, and any comparison stops at it.
_UNKNOWN = Term("name", None, label=Label("λ", _SHARE, NUMBER, Provenance.ANALYSIS))
_OPERATIONS: Mapping[str, Callable[[Any, Any], Any]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "pow")},
    **{"div": operator.truediv, "max": np.maximum, "min": np.minimum},
}
_JUST = 1e-9  # of rated speed


def values_of(limit: Limit, shares: Floats) -> Floats:
    """All at once if the limit is plain arithmetic, and otherwise speed by speed."""
    with suppress(Exception), np.errstate(all="raise"):  # what is really wrong is met again below
        values: Floats = np.full_like(shares, _evaluated(limit(_UNKNOWN), shares))
        if all(math.isclose(values[n], _at(limit, shares[n]).value) for n in (0, len(shares) // 2, -1)):
            return values
    distinct, places = np.unique(shares, return_inverse=True)
    return np.array([_at(limit, share).value for share in distinct])[places]


def corners_of(limit: Limit, lowest: float, highest: float) -> Iterator[float]:
    """The shares of rated speed at which the limit changes its row or branch; and each side of one where it jumps.

    A value may come nearest to its limit there, between two speeds of the search.
    """
    with suppress(Exception):
        limit(_UNKNOWN)
        return  # it compares the speed with nothing
    corner = lowest
    with suppress(NotApplicable, MissingData):  # which matters only where the limit is needed, and is met there
        while corner <= highest:
            yield corner
            below, above = max(corner - _JUST, lowest), min(corner + _JUST, highest)
            if not math.isclose(_at(limit, below).value, _at(limit, above).value, rel_tol=1e-6):
                yield from (below, above)
            corner = min(_bounds(limit, corner + _JUST), default=math.inf)


def _bounds(limit: Limit, share: float) -> Iterator[float]:
    """Those ahead, of the rows and branches that were chosen by the share or by a speed in proportion to it."""
    variable = _variable(share)
    for term in named_terms(limit(variable)):
        decision = term.label.decision if term.label else None
        if decision and variable in named_terms(decision.on) and decision.on.value:
            ends = (round(bound.value / decision.on.value * share, 12) for _, bound in decision.bounds)
            yield from (end for end in ends if end > share + _JUST)


def _variable(share: float) -> Term:
    return computed("λ", share, _SHARE, kind=NUMBER)


def _at(limit: Limit, share: float) -> Term:
    return limit(_variable(share))


def _evaluated(term: Term, shares: Floats) -> Any:
    if term is _UNKNOWN:
        return shares
    if term.si is not None:
        return term.si
    operands = [_evaluated(operand, shares) for operand in term.operands]
    return operands[0] if term.op == "name" else reduce(_OPERATIONS[term.op], operands)
