"""The engine's arrangement, and the quantities that every other calculation starts from."""

from scantling.core.formula import Term, estimate, given, step
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.model.ship.steam import Cylinder


def stages(engine: Engine) -> Term:
    """Stages of expansion: one a cylinder, unless two cylinders of one bore may share a stage."""
    bores = engine.need("bores")
    if engine.stages or len({round(bore, 4) for bore in bores}) < len(bores):
        return given("n_e", engine, "stages")
    return estimate("n_e", len(bores), "Stages of expansion: one for each cylinder", key=engine.key("stages"))


def cranks(engine: Engine) -> Term:
    if engine.cranks:
        return given("n_c", engine, "cranks")
    if engine.crank_angles:
        return step("n_c", len(engine.crank_angles), "Number of cranks")
    return estimate(
        "n_c", len(engine.need("bores")), "Number of cranks: one for each cylinder", key=engine.key("cranks")
    )


def crank_radius(engine: Engine) -> Term:
    return step("r", given("S", engine, "stroke") / 2, "Crank radius")


def cylinders(model: Model) -> tuple[Cylinder, ...]:
    found: tuple[Cylinder, ...] = model.steam.need("cylinders")
    return found


def cylinder_power(model: Model, number: int) -> Term:
    """`number` counts from 1, from forward."""
    if number < 1:
        raise IndexError(f"there is no cylinder {number}: count from 1")
    cylinder = cylinders(model)[number - 1]
    return given(f"H_{number}", cylinder, "power", Message("Indicated power of cylinder {name}", name=cylinder.name))


def shafts(model: Model, role: Role) -> tuple[Shaft, ...]:
    """The shafts in a role that no plant is without."""
    if found := model.shafts_of(role):
        return found
    raise MissingData(f'shafts (role = "{role}")')


def require_direct_drive(engine: Engine) -> None:
    """For whatever takes the shafting to turn with the crankshaft."""
    if engine.gearbox.described or engine.slip_coupling:
        raise OutsideScope("The method is for a direct drive; this engine has a gear or a slip coupling.")


def crankshaft(model: Model) -> Shaft:
    """The thinnest, if the crankshaft is described in sections."""
    return min(shafts(model, Role.CRANK), key=lambda shaft: (shaft.diameter or 0, shaft.name))
