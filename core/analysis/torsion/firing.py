"""When each cylinder fires."""

import math

from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.model.ship.engine import Engine


def firing_angles(engine: Engine) -> tuple[float, ...]:
    """Crank angles, cylinder 1 first. A firing order is evenly spaced, as far as the angle of a V allows."""
    if engine.firing_angles:
        return engine.firing_angles
    if engine.cylinder_count == 1:
        return (0.0,)
    if not engine.firing_order:
        raise MissingData(engine.key("firing_order"))
    order, cycle = engine.firing_order, math.tau * engine.need("cycle").revolutions
    even = [cycle * ((order.index(n + 1) - order.index(1)) % len(order)) / len(order) for n in range(len(order))]
    if not engine.vee_angle:
        return tuple(even)
    first, second = even[: len(even) // 2], even[len(even) // 2 :]

    def shifts(vee: float) -> list[float]:
        """From the even angles to the nearest at which the second bank is at top dead centre."""
        return [math.remainder(one + vee - other, math.tau) for one, other in zip(first, second, strict=True)]

    shift = min(shifts(engine.vee_angle), shifts(-engine.vee_angle), key=lambda each: max(map(abs, each)))
    if max(map(abs, shift)) > cycle / len(order) + 1e-9:
        raise OutsideScope(
            "The firing order does not fit the angle of the V. Number one bank first, or give engine.firing_angles."
        )
    return (*first, *(angle + by for angle, by in zip(second, shift, strict=True)))
