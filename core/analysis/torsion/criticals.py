"""Critical speeds: where an exciting order meets a natural frequency. Nothing here loads numpy until it is called."""

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.model.model import Model


@frozen
class Critical:
    """`mode` counts from 1. `order` is in cycles a revolution of the engine, and `speed` is the engine's."""

    mode: int
    frequency: float
    order: float

    @property
    def speed(self) -> float:
        return self.frequency / self.order


def natural_frequencies(model: Model) -> tuple[float, ...]:
    """Undamped, in Hz, ascending, without the rigid-body mode."""
    from scantling.core.analysis.torsion.modes import modes

    return tuple(modes(model).frequencies.tolist())


def exciting_orders(model: Model) -> tuple[float, ...]:
    """Of the engine's speed. They are known even where the torques are not."""
    torsion, engine = model.torsion, model.engine
    branches = layout(model).table.branches()
    orders = [each.order * branches[each.at].ratio for each in torsion.excitations]
    excited = {each.at for each in torsion.excitations}
    multiples = range(1, (len(torsion.blade_torques) or 3) + 1)
    for name, branch in branches.items():
        if branch.mass.propeller and model.propeller.blades and name not in excited:
            orders += [multiple * model.propeller.blades * branch.ratio for multiple in multiples]
    reciprocating = model.engine.is_steam or engine.is_diesel
    if any(branch.mass.cylinders for branch in branches.values()) or (reciprocating and not excited):
        revolutions = engine.cycle.revolutions if engine.cycle else 1 if model.engine.is_steam else 2
        every = [n / revolutions for n in range(1, int(torsion.highest_order * revolutions) + 1)]
        orders += [each.order for each in torsion.gas.harmonics] or every
    return tuple(sorted({float(f"{order:.12g}") for order in orders}))


@once_per_model
def critical_speeds(model: Model) -> tuple[Critical, ...]:
    """Those from the lowest running speed to 105 % of rated, by mode and then by order."""
    (lowest, highest), orders = searched_range(model.engine), exciting_orders(model)
    return tuple(
        Critical(mode, frequency, order)
        for mode, frequency in enumerate(natural_frequencies(model), 1)
        for order in orders
        if lowest <= frequency / order <= highest
    )
