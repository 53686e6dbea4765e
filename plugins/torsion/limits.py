"""The form in which a ruleset states its limits of vibratory stress. No limit is given here."""

import operator
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import TYPE_CHECKING, Any

from attrs import frozen

from scantling.core.formula import Term, computed, tabulated
from scantling.core.formula.citation import Basis
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.exhibits import Plot
from scantling.core.results.findings import Finding
from scantling.core.units import NUMBER, PRESSURE

if TYPE_CHECKING:
    from scantling.core.analysis.torsion.tree import Floats


@frozen
class Formula:
    """A limit as a function of λ, the share of rated speed. The search and the report use the one formula."""

    at: Callable[[Term], Term]

    def values(self, shares: "Floats") -> "Floats":
        import numpy as np

        variable = computed("λ", 0.5, "Share of rated speed", kind=NUMBER)
        operations: Mapping[str, Callable[[Any, Any], Any]] = {
            **{name: getattr(operator, name) for name in ("add", "sub", "mul", "pow")},
            **{"div": operator.truediv, "max": np.maximum, "min": np.minimum},
        }

        def evaluated(term: Term) -> Any:
            if term is variable:
                return shares
            operands = [evaluated(operand) for operand in term.operands]
            if all(isinstance(each, float) for each in operands):
                return float(term.value)
            return operands[0] if term.op == "name" else reduce(operations[term.op], operands)

        return np.full_like(shares, evaluated(self.at(variable)))


@frozen
class Curve:
    """A limit as straight lines between points. The caller sees to it that they span the speeds."""

    symbol: str
    description: Message
    shares: tuple[float, ...]
    stresses: tuple[float, ...]

    def at(self, share: Term) -> Term:
        import numpy as np

        stress = float(np.interp(share.value, self.shares, self.stresses))
        return tabulated(self.symbol, f"{stress!r} Pa", self.description, kind=PRESSURE)

    def values(self, shares: "Floats") -> "Floats":
        import numpy as np

        return np.interp(shares, self.shares, self.stresses)


@frozen
class StressLimits:
    """Without a `transient` limit, no speed may be barred. Neither holds above `highest`, a share of rated speed."""

    continuous: Formula | Curve
    transient: Formula | Curve | None
    highest: float

    @property
    def corners(self) -> tuple[float, ...]:
        """The shares of rated speed at which a supplied curve bends."""
        curves = (each for each in (self.continuous, self.transient) if isinstance(each, Curve))
        return tuple(share for curve in curves for share in curve.shares)


@frozen
class Criteria:
    """One ruleset's demands. `limits` raises for a shaft that it cannot or need not judge.

    `band` gives the least barred range from the critical speed and its share of the rated speed. In normal firing
    nothing may be barred above `ceiling`, a share of rated speed; `ceiling_basis` is for a ceiling that is less
    certain than the limits.
    """

    name: Message
    limits: Callable[[Model, Shaft], StressLimits]
    band: Callable[[Term, Term], tuple[Term, Term]]
    ceiling: float
    ceiling_basis: Basis | None = None

    def stress(self, model: Model, shaft: Shaft, *, misfiring: bool = False) -> Iterator[Finding]:
        """The stress at its governing speed, with the barred ranges on which that depends."""
        from scantling.plugins.torsion.barring import stress_findings

        return stress_findings(model, self, shaft, misfiring)

    def barred_ranges(self, model: Model) -> Iterator[Finding]:
        """Each barred range of normal firing against the ceiling."""
        from scantling.plugins.torsion.barring import range_findings

        return range_findings(model, self)

    def bars_a_range(self, model: Model, shaft: Shaft | None = None) -> bool:
        """In normal firing, for this shaft's sake or for any."""
        from scantling.plugins.torsion.barring import assessed, plant_ranges

        return bool(assessed(model, self, shaft, False).ranges if shaft else plant_ranges(model, self, False))

    def plots(self, model: Model) -> Iterator[Plot]:
        from scantling.core.exhibits.torsion.plots import limit_plots

        return limit_plots(model, self)
