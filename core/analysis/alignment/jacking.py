"""Weighing a bearing with a jack beside it."""

import numpy as np
from attrs import frozen

from scantling.core.analysis.alignment.service import State, service
from scantling.core.analysis.alignment.statics import Array, Rest, Support, Supported, Tips
from scantling.core.analysis.cache import once_per_model
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import Jack

_POINTS = 12  # of the curve, on each side of lift-off
_BEYOND = 1e-4  # m of lift past that, at least
_FARTHEST = 0.1  # m


@frozen(eq=False)
class Jacking:
    """The bearing's `reaction` is `factor_zero_lift` times the jack's load with the lifted line extended back to zero
    lift, and `factor_lift_off` times its load as the bearing lifts off. `rate` is the slope of the lifted line.

    The curve is the jack's `loads` against its `lifts`. `disturbed` names the bearings that lose or make contact on it.
    """

    jack: Jack
    condition: str
    reaction: float
    factor_zero_lift: float
    factor_lift_off: float
    rate: float
    lifts: Array
    loads: Array
    disturbed: tuple[str, ...]
    assumptions: tuple[Assumption, ...]

    @property
    def lift_off(self) -> float:
        return float(self.lifts[_POINTS])

    @property
    def at_lift_off(self) -> float:
        return self.reaction / self.factor_lift_off

    @property
    def at_zero_lift(self) -> float:
        return self.reaction / self.factor_zero_lift

    @property
    def factor(self) -> float:
        """For the load that was measured."""
        return self.factor_lift_off if self.jack.reading == "measured_at_lift_off" else self.factor_zero_lift


class Jacked:
    """The line in the jack's condition, with the jack as one more support."""

    def __init__(self, model: Model, jack: Jack) -> None:
        self.jack, self.service = jack, service(model, jack.condition)
        line = self.line = self.service.line
        self._own, self._node = line.owners.index(line.index(jack.bearing)), line.node(jack.position)
        self._beam = Supported(line.girder, [*line.supports, Support(self._node)])
        self._case = self._beam.under(self.service.upright.loading)

    def _lifted(self, state: State, lift: float, *, bonded: bool = False) -> Rest:
        clearances = self._beam.clearances.copy()
        clearances[[-1, self._own] if bonded else -1] = 0
        heights = np.append(self.line.heights(state.setting), state.curves.deflection[self._node] + lift)
        try:
            return self._beam.rest(self._case, heights, clearances)
        except Tips:
            raise self._too_far() from None

    def _too_far(self) -> OutsideScope:
        key = self.jack.key("position")
        return OutsideScope(Message("The jack at {key} would tip the line before it unloads its bearing.", key=key))

    def _lift_off(self, state: State) -> tuple[float, Rest, Array]:
        """The lift, the line then, and the influence numbers then between the bearing and the jack."""
        from scipy.optimize import brentq

        def reaction(lift: float) -> float:
            return float(self._lifted(state, lift, bonded=True).forces[self._own])

        lift, most = 0.0, 1.5 * state.rest.forces[self._own] / abs(self._beam.influence[self._own, -1])
        if most > 1e-12 and reaction(0) > 0:
            while reaction(most) > 0:
                if (most := 2 * most) > _FARTHEST:
                    raise self._too_far()
            lift = float(brentq(reaction, 0, most, xtol=1e-15))
        rest = self._lifted(state, lift)
        return lift, rest, _of_two(self._beam.influence, rest, self._own)

    def reading(self, state: State) -> float:
        """What the jack would show, in the way that it was read."""
        lift, rest, K = self._lift_off(state)
        return float(rest.forces[-1] - (0 if self.jack.reading == "measured_at_lift_off" else _rate(K) * lift))

    def designed(self) -> Jacking:
        state, line = self.service.state, self.line
        if state.rest.forces[self._own] < 0:
            text = Message("The shaft presses on the cap of {name}, so a jack cannot weigh it.", name=self.jack.bearing)
            raise OutsideScope(text)
        (at, _, K), reaction = self._lift_off(state), float(state.rest.forces[self._own])
        lifts = np.append(np.linspace(0, at, _POINTS + 1), at + np.linspace(0, max(at, _BEYOND), _POINTS + 1)[1:])
        rests = [self._lifted(state, each) for each in lifts]
        loads, factors = np.array([each.forces[-1] for each in rests]), (-K[0, 0] / K[0, 1], -K[0, 1] / K[1, 1])
        if at:  # the same, unless some other contact changes on the way
            factors = (reaction / (loads[_POINTS] - _rate(K) * at), reaction / loads[_POINTS])
        touching = np.sign([line.carried @ each.forces[:-1] for each in rests])
        changed = (line.bearings[n] for n in np.flatnonzero((touching != touching[0]).any(axis=0)))
        disturbed = tuple(each.name for each in changed if not (each.clamped or each.name == self.jack.bearing))
        zero_lift, lift_off = map(float, factors)
        name, taken = self.service.condition.name, self.service.assumptions
        return Jacking(self.jack, name, reaction, zero_lift, lift_off, _rate(K), lifts, loads, disturbed, taken)


@once_per_model
def jackings(model: Model) -> tuple[Jacking, ...]:
    """In the model's order."""
    return tuple(Jacked(model, each).designed() for each in model.lateral.alignment.jacks)


def _rate(of_two: Array) -> float:
    return float(of_two[1, 1] - of_two[0, 1] ** 2 / of_two[0, 0])


def _of_two(influence: Array, rest: Rest, b: int) -> Array:
    """Between the bearing and the jack, with whatever else is clear of the shaft left out."""
    two, clear = [b, -1], [n for n, lift in enumerate(rest.lifts) if n != b and lift > 0 and not rest.forces[n]]
    across = influence[np.ix_(clear, two)]
    return np.array(influence[np.ix_(two, two)] - across.T @ np.linalg.solve(influence[np.ix_(clear, clear)], across))
