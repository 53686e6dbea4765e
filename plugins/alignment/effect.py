"""Holding a quantity of the aligned line to a limit, in every case at once."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from attrs import evolve, frozen

from scantling.core.formula import Term, computed
from scantling.core.formula.term import Operand
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.results.comparisons import at_least, at_most, unjudged
from scantling.core.results.findings import Finding, Status
from scantling.core.units import Kind

if TYPE_CHECKING:
    from scantling.core.analysis.alignment.effects import Reach


@frozen(eq=False)
class Effect:
    """A load, a slope or the like, in every alignment condition of every line, and as measured.

    Its finding is that of the worst case. `scantling align` keeps to each limit that a rule holds it to.
    """

    _reach: "Reach"
    _symbol: str
    _description: Message
    _kind: Kind
    _measured: tuple[tuple[Term, Message], ...] = ()

    @property
    def static(self) -> "Effect":
        """In only those conditions in which the shaft is at rest."""
        return evolve(self, reach=self._reach.at_rest)

    def at_least(self, limit: Operand) -> Finding:
        """A minimum."""
        return self._held(at_least, min, limit)

    def at_most(self, limit: Operand) -> Finding:
        """A maximum."""
        return self._held(at_most, max, limit)

    def _held(
        self, compare: Callable[[Term, Operand], Finding], worst: Callable[..., float], limit: Operand
    ) -> Finding:
        from scantling.core.analysis.alignment.effects import traced

        term, case = self._worst(self._reach, worst)
        finding = compare(traced(term, self._reach), limit).in_case(case)
        if finding.strictly().status is Status.FAIL and self._reach.has_guesses:
            sure = self._worst(evolve(self._reach, with_guesses=False), worst)[0]
            if compare(sure, limit).strictly().status is not Status.FAIL:
                said = Message("The readings do not determine this. It may be {value}.", value=term.quantity)
                return unjudged(MissingData("lateral.alignment.jacks (more readings)")).noting(said)
        if finding.status is Status.PASS and self._reach.may_err and not self._reach.with_tolerances:
            term = self._worst(evolve(self._reach, with_tolerances=True), worst)[0]
            if compare(term, limit).strictly().status is Status.FAIL:
                said = Message("With gap and sag at their tolerances it would be {value}.", value=term.quantity)
                return finding.noting(said)
        return finding

    def _worst(self, reach: "Reach", worst: Callable[..., float]) -> tuple[Term, Message]:
        found = [(worst(reach.read(each.state()).tolist()), each) for each in reach.instances()]
        if not found:
            raise MissingData("lateral.alignment.conditions (running = false)")
        value = worst([each for each, _ in found] + [each.value for each, _ in self._measured])
        for size, instance in found:
            if size == value:
                taken = instance.service.assumptions
                return computed(self._symbol, value, self._description, kind=self._kind, assuming=taken), instance.name
        return next(each for each in self._measured if each[0].value == value)
