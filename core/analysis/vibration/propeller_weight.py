"""What the propeller weighs, in air and in water, and where."""

from scantling.core.analysis.vibration.shaft_line import has_propeller
from scantling.core.formula import Term, constant, given, step
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.units import FORCE, STANDARD_GRAVITY

GRAVITY = constant(f"{STANDARD_GRAVITY} m/s^2")


def _afloat(model: Model) -> Term:
    """The share of its weight that the propeller keeps under water."""
    return 1 - given("ρ_w", model.lateral.alignment, "water_density") / given("ρ_p", model.propeller, "density")


def dry_propeller(model: Model) -> Term:
    """Its weight in air."""
    if model.propeller.mass or model.lateral.alignment.propeller_weight is None:
        weight = given("m_p", model.propeller, "mass") * GRAVITY
    else:
        weight = given("W_w", model.lateral.alignment, "propeller_weight") / _afloat(model)
    return step("W_p", weight, "Weight of the propeller in air", kind=FORCE)


def propeller_weight(model: Model, immersion: float) -> Term:
    """Less the buoyancy of the share of it that is under water."""
    alignment = model.lateral.alignment
    if alignment.propeller_weight is not None:
        wet = given("W_w", alignment, "propeller_weight")
    elif not has_propeller(model):
        return constant("0 N")
    elif not model.propeller.mass:
        raise MissingData(alignment.key("propeller_weight"))
    else:
        wet = dry_propeller(model) * _afloat(model)
    return wet if immersion == 1 else wet * immersion + dry_propeller(model) * (1 - immersion)


def propeller_position(model: Model) -> float:
    stated = model.lateral.alignment.propeller_position
    return model.lateral.hub_length / 2 if stated is None else stated
