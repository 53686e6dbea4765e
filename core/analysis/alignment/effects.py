"""A quantity of the aligned line, such as a reaction, in every case in which a limit holds for it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.alignment.as_built import is_a_guess, measured_moves
from scantling.core.analysis.alignment.open_flanges import errors
from scantling.core.analysis.alignment.service import Service, State, service, services
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.lines import of_line
from scantling.core.formula import Term
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import AlignmentCondition


@frozen(eq=False)
class Instance:
    """One condition of the named line, with the bearings out by `error`: as measured, or by the tolerances."""

    line: str
    service: Service
    error: Array
    is_measured: bool = False

    def state(self) -> State:
        return self.service.moved(self.error) if self.error.any() else self.service.state

    @property
    def name(self) -> Message:
        name = verbatim(self.service.condition.name)
        if self.is_measured:
            name = Message("{name}, with the bearings where the readings put them", name=name)
        elif self.error.any():
            name = Message("{name}, with gap and sag at their tolerances", name=name)
        return of_line(self.line, name)


@frozen(eq=False)
class Reach:
    """`read` gives the quantity in one state of a line: at each of several places, if a limit holds at all of them.

    `size` is what it is measured against where a limit is zero, or is a least value.
    """

    lines: Mapping[str, Model]
    read: Callable[[State], Array]
    size: float
    holds_in: Callable[[AlignmentCondition], bool] = lambda condition: True
    with_tolerances: bool = False
    with_guesses: bool = True

    @property
    def at_rest(self) -> "Reach":
        return evolve(self, holds_in=lambda each: self.holds_in(each) and not each.is_running)

    @property
    def may_err(self) -> bool:
        """Whether the model has a tolerance on gap or sag."""
        with unrecorded():
            return any(
                each.lateral.alignment.sag_tolerance or each.lateral.alignment.gap_tolerance
                for each in self.lines.values()
            )

    @property
    def has_guesses(self) -> bool:
        return any(map(is_a_guess, self.lines.values()))

    def instances(self) -> Iterator[Instance]:
        for name, model in self.lines.items():
            for one in services(model).values():
                if self.holds_in(one.condition):
                    yield Instance(name, one, np.zeros_like(one.upright.setting))
                    yield from (Instance(name, one, each) for each in self._worst_errors(model, one))
                    if (moves := measured_moves(model)) is not None and (self.with_guesses or not is_a_guess(model)):
                        yield Instance(name, one, moves, is_measured=True)

    def _worst_errors(self, model: Model, service: Service) -> Iterator[Array]:
        """Each gap and sag at that end of its tolerance which raises the quantity, and then at the other."""
        if not (self.with_tolerances and (each := errors(model, service.line))):
            return
        here = self.read(service.moved(0 * each[0], bonded=True))
        changes = np.array([self.read(service.moved(error / 1000, bonded=True)) - here for error in each])
        signs = np.where(changes < 0, -1, 1).T
        for row in np.unique(np.vstack([signs, -signs]), axis=0):
            yield np.tensordot(row, each, axes=1)


def mean_load(lines: Mapping[str, Model]) -> float:
    """On a bearing, in the first condition."""
    first = service(next(iter(lines.values())), None)
    return float(abs(first.state.reactions.mean())) or 1.0


_made: ContextVar[dict[int, tuple[Term, Reach]] | None] = ContextVar("effects", default=None)


@contextmanager
def tracing() -> Iterator[dict[int, tuple[Term, Reach]]]:
    """What stands behind each value that a rule takes from an alignment, by the identity of its term."""
    found: dict[int, tuple[Term, Reach]] = {}
    token = _made.set(found)
    try:
        yield found
    finally:
        _made.reset(token)


def traced(term: Term, reach: Reach) -> Term:
    if (found := _made.get()) is not None:
        found[id(term)] = term, reach
    return term
