"""Weighing a bearing with a jack beside it."""

from collections.abc import Callable

import numpy as np
from attrs import frozen

from scantling.core.analysis.alignment.service import service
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


@once_per_model
def jackings(model: Model) -> tuple[Jacking, ...]:
    """In the model's order."""
    return tuple(_jacking(model, each) for each in model.lateral.alignment.jacks)


def _jacking(model: Model, jack: Jack) -> Jacking:
    coupled = service(model, jack.condition)
    line, plane, state = coupled.line, coupled.upright, coupled.state
    b, node = line.owners.index(line.index(jack.bearing)), line.node(jack.position)
    beam = Supported(line.girder, [*line.supports, Support(node)])
    case, heights = beam.under(plane.loading), line.heights(plane.setting)

    def lifted(lift: float, *, bonded: bool = False) -> Rest:
        clearances = beam.clearances.copy()
        clearances[[-1, b] if bonded else -1] = 0
        return beam.rest(case, np.append(heights, state.curves.deflection[node] + lift), clearances)

    reaction = float(state.rest.forces[b])
    try:
        at = _lift_off(lambda lift: float(lifted(lift, bonded=True).forces[b])) if reaction > 0 else 0.0
        lifts = np.append(np.linspace(0, at, _POINTS + 1), at + np.linspace(0, max(at, _BEYOND), _POINTS + 1)[1:])
        rests = [lifted(each) for each in lifts]
    except Tips:
        text = Message("The jack at {key} would tip the line before it unloads its bearing.", key=jack.key("position"))
        raise OutsideScope(text) from None
    loads = np.array([each.forces[-1] for each in rests])
    K = _of_two(beam.influence, rests[_POINTS], b)
    rate = float(K[1, 1] - K[0, 1] ** 2 / K[0, 0])
    factors = (-K[0, 0] / K[0, 1], -K[0, 1] / K[1, 1])
    if reaction > 0:  # the same, unless some other contact changes on the way
        factors = (reaction / (loads[_POINTS] - rate * at), reaction / loads[_POINTS])
    touching = np.sign([line.carried @ each.forces[:-1] for each in rests])
    changed = np.flatnonzero((touching != touching[0]).any(axis=0))
    others = (line.bearings[n] for n in changed if n != line.owners[b])
    disturbed = tuple(each.name for each in others if not each.clamped)
    zero_lift, lift_off = map(float, factors)
    return Jacking(
        jack, coupled.condition.name, reaction, zero_lift, lift_off, rate, lifts, loads, disturbed, coupled.assumptions
    )


def _lift_off(reaction: Callable[[float], float]) -> float:
    from scipy.optimize import brentq

    most = 1e-5
    while reaction(most) > 0:
        if (most := 2 * most) > _FARTHEST:
            raise Tips
    return float(brentq(reaction, 0, most, xtol=1e-15))


def _of_two(influence: Array, rest: Rest, b: int) -> Array:
    """Between the bearing and the jack, with whatever else is clear of the shaft left out."""
    two, clear = [b, -1], [n for n, lift in enumerate(rest.lifts) if n != b and lift > 0 and not rest.forces[n]]
    across = influence[np.ix_(clear, two)]
    return np.array(influence[np.ix_(two, two)] - across.T @ np.linalg.solve(influence[np.ix_(clear, clear)], across))
