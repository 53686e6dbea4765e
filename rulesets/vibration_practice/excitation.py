"""Orders of the engine and of the propeller that fall together."""

from collections.abc import Iterator

from scantling.core.units import NUMBER, PERCENTAGE
from scantling.plugins import Basis, Finding, Message, Model, at_least, computed, given, holds, step
from scantling.plugins.ship import Engine
from scantling.plugins.vibration import Vibration
from scantling.rulesets.vibration_practice.ruleset import Options, practice


def piston_engines(model: Model) -> list[Engine]:
    return [model.engine] if model.engine.described and model.engine.has_pistons else []


def _cylinders(engine: Engine) -> int:
    return engine.cylinder_count or int(engine.need("cylinders"))


@practice.rule("cylinders-and-blades", each=piston_engines, clause="1.2.1", basis=Basis.QUOTED, advisory=True)
def cylinders_and_blades(model: Model, engine: Engine) -> Finding:
    """Number of cylinders against number of blades.

    The number of cylinders should not be a multiple of the number of blades.
    """
    count, blades = _cylinders(engine), model.propeller.need("blades")
    if count % blades:
        return holds(
            True, Message("{count} cylinders are not a multiple of {blades} blades.", count=count, blades=blades)
        )
    return holds(False, Message("{count} cylinders are a multiple of {blades} blades.", count=count, blades=blades))


@practice.rule("coinciding-orders", each=piston_engines, clause="1.2.1, (1.113)", basis=Basis.USER, advisory=True)
def coinciding_orders(model: Model, engine: Engine) -> Iterator[Finding]:
    """Distance between propeller and engine orders.

    The two excitations add up where blade rate, or twice it, equals a harmonic of the engine's torque: a whole order
    of a two-stroke engine, or a half order of a four-stroke. It is worst at a major order, a multiple of firing rate.

    The thesis speaks only of equal frequencies. The least distance is the option order_separation, 5 % by default.
    """
    revolutions = engine.revolutions_a_cycle
    least = given("δ_min", model.section(Options), "order_separation")
    blades = Vibration(model).blade_rate
    for order in (blades, blades.times(2)):
        harmonic = max(round(order.per_revolution * revolutions), 1)
        text = Message("Cycles of {order} in a turn of the engine", order=order.name)
        k_p = computed("k_p", order.per_revolution, text, kind=NUMBER)
        k_e = computed("k_e", harmonic / revolutions, "Nearest order of the engine", kind=NUMBER)
        distance = step("δ", abs(k_p - k_e) / k_p, "Distance between the two orders", kind=PERCENTAGE)
        finding = at_least(distance, least).about(order.name)
        yield finding if harmonic % _cylinders(engine) else finding.noting("The engine's order is a major one.")
