"""How a load's mean torque varies with speed. Nothing here loads numpy until it is called."""

from typing import Any

from attrs import frozen

from scantling.core.analysis.torsion.speeds import state, top_speed
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Load
from scantling.core.model.ship.mass_elastic import Mass

GOVERNED = 0.95, 1.1  # shares of rated speed within which a generator is taken to run


@frozen
class LoadCurve:
    """Straight lines between `torques` at `shares` of rated speed. Below them it falls as the square of the speed.

    Above them it `rises` in the same way, or stays level.
    """

    shares: tuple[float, ...] = (1.0,)
    torques: tuple[float, ...] = (1.0,)
    rises: bool = True

    def __call__(self, share: Any) -> Any:
        """For a share of rated speed, or an array of them."""
        if self == PROPELLER_CURVE:
            return share**2
        import numpy as np

        within = np.clip(share, self.shares[0], self.shares[-1])
        beyond = np.minimum(share / within, np.inf if self.rises else 1)
        return np.interp(within, self.shares, self.torques) * beyond**2


PROPELLER_CURVE = LoadCurve()


def curve_of(model: Model, mass: Mass | None) -> LoadCurve:
    """As a share of the torque at rated speed. With no `mass`, it is that of the plant's main load."""
    running = state(model)
    is_generator = mass is not None and mass.name in running.generators
    if running.condition is None or (running.load is Load.PROPELLER_CURVE and not is_generator):
        return PROPELLER_CURVE
    rated = model.engine.need("speed")
    if running.load is Load.COMBINATOR and not is_generator:
        if mass is not None and not mass.propeller:
            return PROPELLER_CURVE
        curve = combinator(model)
        return LoadCurve(curve.shares, tuple(torque / curve(1.0) for torque in curve.torques))
    lowest = model.engine.lowest_speed or rated / 100
    if running.load is Load.CONSTANT_SPEED and not running.condition.lowest_speed:  # a set may idle below this
        lowest = GOVERNED[0] * top_speed(model.engine)
    return LoadCurve((min(lowest / rated, 1),), rises=False)


def combinator(model: Model) -> LoadCurve:
    """Its torques are the powers that they would be at rated speed."""
    condition, rated = state(model).condition, model.engine.need("speed")
    points = [(each.speed / rated, each.power) for each in (condition.combinator if condition else ())]
    return LoadCurve(tuple(share for share, _ in points), tuple(power / share for share, power in points))
