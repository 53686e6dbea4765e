"""The modes of every analysis in one form, and the speeds at which an order meets them."""

from collections.abc import Callable, Iterator
from enum import StrEnum
from itertools import pairwise

from attrs import evolve, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.lines import each_line, of_line, torsional_plants
from scantling.core.analysis.torsion.cases import as_typed
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.layout import has_torsion
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.analysis.vibration.hull import Shear, hull_modes
from scantling.core.analysis.vibration.lateral import is_round, lateral_modes, whirl
from scantling.core.analysis.vibration.orders import Exciter, Order, exciting_orders
from scantling.core.formula import Term, computed
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.lines import lines
from scantling.core.units import FREQUENCY, SPEED, Quantity

# Modes are kept up to this many times the highest exciting frequency, and the first one beyond.
REACH = 1.5


class Family(StrEnum):
    TORSION = "torsion"
    AXIAL = "axial"
    LATERAL = "lateral"
    HULL = "hull"


@frozen(eq=False)
class Branch:
    """A natural frequency against engine speed, level beyond the last speed."""

    name: Message
    speeds: tuple[float, ...]
    frequencies: tuple[float, ...]
    backward: bool = False

    def critical_speed(self, per_revolution: float) -> float:
        gaps = ((n, f - per_revolution * n) for n, f in zip(self.speeds, self.frequencies, strict=True))
        for (slower, above), (faster, below) in pairwise(gaps):
            if below <= 0 < above:
                return slower + (faster - slower) * above / (above - below)
        return self.frequencies[-1] / per_revolution


@frozen(eq=False)
class Mode:
    """A mode of vibration."""

    family: Family
    name: Message
    branches: tuple[Branch, ...]  # forward and backward whirl for a lateral mode, and one for any other
    assumptions: tuple[Assumption, ...]

    @property
    def frequency(self) -> Term:
        """With the shaft at rest. If its two planes differ, the lower."""
        return self._term(self.name, self.branches[-1].frequencies[0])

    def frequencies_met(self, order: Order) -> list[Term]:
        """Each frequency at which the order meets it: a whirl's changes with speed, and may be forward or backward."""
        return [self._term(each.branch.name, each.frequency) for each in self.criticals(order)]

    def _term(self, name: Message, frequency: float) -> Term:
        text = Message("Natural frequency of {mode}", mode=name)
        return computed("f", frequency, text, kind=FREQUENCY, assuming=self.assumptions)

    def criticals(self, order: Order) -> Iterator["Critical"]:
        """Unbalance turns with the shaft, so it cannot drive a backward whirl whose orbit is a circle."""
        for branch in self.branches:
            if not (branch.backward and order.exciter is Exciter.SHAFT and order.multiple == 1):
                yield Critical(self, branch, order, branch.critical_speed(order.per_revolution))


@frozen(eq=False)
class Critical:
    """`speed` is the engine's."""

    mode: Mode
    branch: Branch
    order: Order
    speed: float

    @property
    def frequency(self) -> float:
        return self.speed * self.order.per_revolution

    @property
    def rounded_speed(self) -> Quantity:
        """To three figures, for a sentence: the calculation is good to a few per cent."""
        return Quantity(float(f"{60 * self.speed:.3g}") / 60, SPEED)


def families(model: Model) -> list[Family]:
    """The kinds of vibration that the model describes."""
    described = (has_torsion(model), model.axial.described, model.lateral.described, model.hull.described)
    return [family for family, is_there in zip(Family, described, strict=True) if is_there]


def modes_of(model: Model, family: Family) -> list[Mode]:
    """The modes that the exciting orders can reach, and the next, of each line that has its own."""
    apart = (
        {"": model} if family is Family.HULL else (torsional_plants if family is Family.TORSION else each_line)(model)
    )
    if family is Family.TORSION and model.whole and len(apart) == 1 < len(torsional_plants(model.whole)):
        apart = dict.fromkeys(lines(model), model)  # a case, which is of one line
    if "" in apart:
        return _reached(model, family)
    modes = [_of_line(name, mode) for name, line in apart.items() for mode in _reached(line, family)]
    return sorted(modes, key=lambda mode: mode.branches[0].frequencies[0])


def _of_line(name: str, mode: Mode) -> Mode:
    branches = tuple(evolve(each, name=of_line(name, each.name)) for each in mode.branches)
    return evolve(mode, name=of_line(name, mode.name), branches=branches)


def _reached(model: Model, family: Family) -> list[Mode]:
    modes = list(_MODES[family](model))
    highest = model.engine.highest_speed or model.engine.speed
    orders = exciting_orders(model, torsional=family is Family.TORSION)
    if not highest or orders.missing:
        return modes
    reach = REACH * highest * max(order.per_revolution for order in orders.known)
    return modes[: 1 + sum(mode.branches[-1].frequencies[0] <= reach for mode in modes)]


@once_per_model
def known_modes(model: Model) -> tuple[tuple[Mode, ...], tuple[Family, ...]]:
    """The modes of every analysis that can be made, with every clutch shut; and the families for which none was."""
    model = as_typed(model)
    modes, unknown = list[Mode](), [family for family in Family if family not in families(model)]
    for family in families(model):
        try:
            modes += modes_of(model, family)
        except (MissingData, NotApplicable):
            unknown.append(family)
    return tuple(modes), tuple(unknown)


def _steady(family: Family, name: Message, frequency: float, assumptions: tuple[Assumption, ...]) -> Mode:
    return Mode(family, name, (Branch(name, (0.0,), (frequency,)),), assumptions)


def _torsional(model: Model) -> Iterator[Mode]:
    from scantling.core.analysis.torsion.system import system

    for n, frequency in enumerate(natural_frequencies(model), 1):
        yield _steady(Family.TORSION, Message("torsional mode {n}", n=n), frequency, system(model).assumptions)


def _axial(model: Model) -> Iterator[Mode]:
    found = axial_modes(model)
    for n, frequency in enumerate(found.frequencies, 1):
        yield _steady(Family.AXIAL, Message("axial mode {n}", n=n), frequency, found.assumptions)


def _lateral(model: Model) -> Iterator[Mode]:
    taken, spinning = lateral_modes(model).assumptions, whirl(model)
    for n, (forward, backward) in enumerate(zip(spinning.forward, spinning.backward, strict=True), 1):
        branches = (
            Branch(Message("lateral mode {n}, forward whirl", n=n), spinning.speeds, forward),
            Branch(Message("lateral mode {n}, backward whirl", n=n), spinning.speeds, backward, is_round(model)),
        )
        yield Mode(Family.LATERAL, Message("lateral mode {n}", n=n), branches, taken)


def _hull(model: Model) -> Iterator[Mode]:
    found = hull_modes(model)
    if found.shear is Shear.NONE:  # bending alone can put a hull's frequencies far too high
        raise MissingData(model.hull.key("shear_coefficient"))
    for mode in found.modes:
        name = Message("hull mode of {nodes} nodes", nodes=mode.nodes)
        yield _steady(Family.HULL, name, mode.frequency, found.assumptions)


_MODES: dict[Family, Callable[[Model], Iterator[Mode]]] = {
    Family.TORSION: _torsional,
    Family.AXIAL: _axial,
    Family.LATERAL: _lateral,
    Family.HULL: _hull,
}
