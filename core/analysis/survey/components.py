"""The order of each component of a survey, and which order dominates."""

from collections import Counter
from collections.abc import Sequence

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.orders import Order, measurable_orders
from scantling.core.model.model import Model
from scantling.core.model.ship.channel import readings_of
from scantling.core.model.ship.reading import Band, Measure, Reading
from scantling.core.model.ship.reading_doubts import is_contradictory


@frozen(eq=False)
class Component:
    """`orders` are all that fit, the likeliest first. `velocity` is the peak; the least, if the reading is in doubt."""

    reading: Reading
    per_revolution: float | None
    orders: tuple[Order, ...]
    velocity: float

    @property
    def order(self) -> Order | None:
        return self.orders[0] if self.orders else None


@frozen
class Share:
    """One order's part of the sum of all velocities. `order` is None for the components that fit none."""

    order: Order | None
    share: float
    readings: int
    largest: Component


@once_per_model
def every_reading(model: Model) -> tuple[Reading, ...]:
    """The table's, and those that the records give."""
    survey = model.survey
    if not survey.recorded:
        survey.need("readings")
    return (*survey.measured, *(each for channel in survey.recorded for each in readings_of(channel)))


@once_per_model
def components(model: Model) -> tuple[Component, ...]:
    survey, known = model.survey, measurable_orders(model, known_only=True).known
    fitting: dict[float | None, tuple[Order, ...]] = {None: ()}
    found = []
    for reading in every_reading(model):
        if reading.band is Band.COMPONENT and reading.frequency:
            ratio = reading.frequency / reading.speed if reading.speed else None
            if ratio and ratio not in fitting:
                fitting[ratio] = _fitting(ratio, known, survey.order_tolerance)
            in_doubt = is_contradictory(reading, survey.contradiction_factor)
            velocity = min(reading.velocities()) if in_doubt else reading.peak(Measure.VELOCITY) or 0.0
            found.append(Component(reading, ratio, fitting[ratio], velocity))
    return tuple(found)


def _fitting(per_revolution: float, orders: Sequence[Order], tolerance: float) -> tuple[Order, ...]:
    """A low multiple is likelier than a high one, and then the nearer order."""
    errors = {order: abs(per_revolution / order.per_revolution - 1) for order in orders}
    fitting = (order for order, error in errors.items() if error <= tolerance)
    return tuple(sorted(fitting, key=lambda order: (max(order.multiple, 1 / order.multiple), round(errors[order], 6))))


def order_shares(model: Model) -> list[Share]:
    """The dominant order first."""
    sums, counts = dict[Order | None, float](), Counter[Order | None]()
    largest: dict[Order | None, Component] = {}
    for each in components(model):
        sums[each.order] = sums.get(each.order, 0) + each.velocity
        counts[each.order] += 1
        if each.velocity >= largest.get(each.order, each).velocity:
            largest[each.order] = each
    whole = sum(sums.values()) or 1
    shares = (Share(order, total / whole, counts[order], largest[order]) for order, total in sums.items())
    return sorted(shares, key=lambda each: -each.share)


def dominant_order(model: Model) -> Order | None:
    return next((each.order for each in order_shares(model)), None)
