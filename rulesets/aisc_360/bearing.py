"""Bearing on concrete: Section J8."""

from scantling.plugins import Basis, Finding, Message, Model, Part, given, smaller_of
from scantling.plugins.lift import LoadedLift
from scantling.plugins.steel import Steelwork
from scantling.rulesets.aisc_360.ruleset import CONCRETE, aisc, available, combinations


@aisc.rule("concrete-bearing", each=lambda model: Steelwork(model).base_plates, clause="J8", basis=Basis.CROSS_CHECKED)
def concrete_bearing(model: Model, plate: Part) -> Finding:
    """Bearing on concrete.

    The nominal pressure is 0.85 f′c, and up to twice that where the concrete is wider than the plate.
    """
    nominal = 0.85 * given("f′_c", model.lift.footing, "concrete_strength") * smaller_of(LoadedLift(model).spread, 2)
    F_p = available(model, "F_p", nominal, CONCRETE, Message("Available pressure on the concrete"))
    return LoadedLift(model).bearing_against(F_p, *combinations(model))
