"""How fast the engine and each shaft turn, in revolutions a second."""

from scantling.core.formula import Term, estimate, given
from scantling.core.model.engine import Engine
from scantling.core.model.model import Model
from scantling.core.model.shafting import Role, Shaft


def lowest_speed(engine: Engine) -> Term:
    """Where the model gives none, a fifth of the rated speed: below the idling speed of most engines."""
    if engine.lowest_speed:
        return given("n_min", engine, "lowest_speed")
    rated = given("n_e", engine, "speed")
    text = "Lowest running speed, taken as a fifth of the rated speed"
    return estimate("n_min", rated / 5, text, key=engine.key("lowest_speed"), kind=rated.kind)


def running_range(engine: Engine) -> tuple[float, float]:
    """The lowest and highest engine speeds."""
    return lowest_speed(engine).value, engine.highest_speed or engine.need("speed")


def propeller_ratio(model: Model) -> float:
    """The propeller's speed over the engine's."""
    return 1 / model.engine.gearbox.reduction


def shaft_ratio(model: Model, shaft: Shaft) -> float:
    """The shaft's speed over the engine's."""
    return 1.0 if shaft.role is Role.CRANK else propeller_ratio(model)
