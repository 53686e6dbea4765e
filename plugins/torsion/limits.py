"""The form in which a ruleset states its limits of vibratory stress. No limit is given here."""

from collections.abc import Callable
from typing import TypeAlias

from attrs import field, frozen

from scantling.core.formula import Term
from scantling.core.formula.citation import Basis
from scantling.core.messages import Message, as_message
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Shaft

Limit: TypeAlias = Callable[[Term], Term]


@frozen
class StressLimits:
    """One shaft's limits, each a function of λ, the share of rated speed.

    Without a `transient` limit, no speed may be barred. Neither holds above `highest`, a share of rated speed.
    """

    continuous: Limit
    transient: Limit | None = None
    highest: float = field(kw_only=True)

    def __attrs_post_init__(self) -> None:
        if not callable(self.continuous) or not (self.transient is None or callable(self.transient)):
            raise TypeError("a limit of stress is a function of the share of rated speed: write lambda share: limit")
        if not self.highest >= 1:
            raise ValueError("the limits must reach rated speed: give highest as a share of it, like 1.05")


@frozen
class Demands:
    """The figures of `Criteria`, which the search works from."""

    name: Message = field(converter=as_message)
    limits: Callable[[Model, Shaft], StressLimits]
    band: Callable[[Term, Term], tuple[Term, Term]] | None = field(default=None, kw_only=True)
    ceiling: float = field(default=0.0, kw_only=True)
    ceiling_basis: Basis | None = field(default=None, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if not 0 <= self.ceiling <= 1:
            raise ValueError("the ceiling is a share of rated speed: give it like 0.8")
