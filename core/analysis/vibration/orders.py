"""What shakes a ship, and how often in each revolution of the engine."""

from collections.abc import Iterator
from enum import StrEnum

from attrs import frozen

from scantling.core.analysis.torsion.speeds import propeller_ratio
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.engine import Engine


class Exciter(StrEnum):
    """Where two orders coincide, the earlier here gives the name."""

    BLADE = "blade"
    FIRING = "firing"
    SHAFT = "shaft"
    ENGINE = "engine"
    MESH = "gear-mesh"


_NAMES = {
    Exciter.BLADE: Message("blade rate"),
    Exciter.FIRING: Message("firing rate"),
    Exciter.SHAFT: Message("shaft rate"),
    Exciter.ENGINE: Message("engine rate"),
    Exciter.MESH: Message("gear mesh rate"),
}


@frozen(cache_hash=True)
class Order:
    """A multiple of an exciter's own rate. `per_revolution` counts its cycles in one turn of the engine."""

    exciter: Exciter
    multiple: float
    per_revolution: float

    @property
    def name(self) -> Message:
        """Such as "2 × blade rate"."""
        rate = _NAMES[self.exciter]
        return rate if self.multiple == 1 else Message("{multiple} × {rate}", multiple=self.multiple, rate=rate)

    def times(self, multiple: float) -> "Order":
        """A multiple of this order."""
        return Order(self.exciter, self.multiple * multiple, self.per_revolution * multiple)


_LAST_MAJOR_ORDER = 12  # where makers' tables of harmonics often end
ENGINE_RATE = Order(Exciter.ENGINE, 1, 1.0)


def cylinders(engine: Engine) -> int:
    if not engine.cylinder_count:
        raise MissingData(engine.key("cylinders"))
    return engine.cylinder_count


def shaft_rate(model: Model) -> Order:
    return Order(Exciter.SHAFT, 1, propeller_ratio(model))


def blade_rate(model: Model) -> Order:
    return Order(Exciter.BLADE, 1, model.propeller.need("blades") * propeller_ratio(model))


def firing_rate(model: Model) -> Order:
    return Order(Exciter.FIRING, 1, cylinders(model.engine) / model.engine.revolutions_a_cycle)


def mesh_rates(model: Model) -> Iterator[Order]:
    teeth, speed = model.engine.gearbox.teeth, 1.0
    for pinion, wheel in zip(teeth[::2], teeth[1::2], strict=True):
        yield Order(Exciter.MESH, 1, speed * pinion)
        speed *= pinion / wheel


@frozen
class Orders:
    """The orders that the model lets us know, and the keys that the others need."""

    known: tuple[Order, ...]
    missing: tuple[str, ...]


def exciting_orders(model: Model, *, torsional: bool = False) -> Orders:
    """Those strong enough to matter at resonance, the strongest first. The propeller has two (Marín López, 3.2).

    In torsion the cylinders are in step at every multiple of firing rate, so each of those major orders counts.
    """
    majors = tuple(range(1, 1 + (_LAST_MAJOR_ORDER if torsional else 1)))
    found = _orders(model, {Exciter.BLADE: (1, 2), Exciter.FIRING: majors, Exciter.SHAFT: (1,), Exciter.ENGINE: (1,)})
    reached = (
        each
        for each in found.known
        if each.multiple == 1 or each.exciter is not Exciter.FIRING or each.per_revolution <= _LAST_MAJOR_ORDER
    )
    return Orders(tuple(reached), found.missing)


def measurable_orders(model: Model, *, known_only: bool = False) -> Orders:
    """Those that a component of a survey may be."""
    misfiring = (0.5,) if model.engine.cycle and model.engine.cycle.revolutions == 2 else ()
    multiples = {Exciter.BLADE: (1, 2, 3, 4), Exciter.FIRING: (1, 2, 3), Exciter.SHAFT: (1, 2, 3)}
    if known_only and not model.engine.cylinder_count:  # the kind of engine then has no part in it
        del multiples[Exciter.FIRING]
    return _orders(model, {**multiples, Exciter.ENGINE: (1, 2, *misfiring), Exciter.MESH: (1, 2)})


def _orders(model: Model, multiples: dict[Exciter, tuple[float, ...]]) -> Orders:
    rates, missing = [], list[str]()
    fires = Exciter.FIRING in multiples and model.engine.has_pistons
    for rate in (blade_rate, *([firing_rate] if fires else []), shaft_rate):
        try:
            rates.append(rate(model))
        except MissingData as error:
            missing += error.keys
    rates += [ENGINE_RATE, *mesh_rates(model)]
    orders = [rate.times(multiple) for rate in rates for multiple in multiples.get(rate.exciter, ())]
    orders.sort(key=lambda order: order.multiple != 1)
    direct = any(rate.exciter is Exciter.SHAFT and rate.per_revolution == 1 for rate in rates)
    twice = [order for order in orders if direct and order.exciter is Exciter.ENGINE and order.multiple >= 1]
    return Orders(tuple(order for order in orders if order not in twice), tuple(dict.fromkeys(missing)))
