"""Bearing on concrete: Section J8."""

from scantling.core.analysis.lift.foundation import bearings, spread
from scantling.core.analysis.steel.forces import governing
from scantling.core.model.lift.footing import BasePlate
from scantling.plugins import Basis, Finding, Message, Model, given, smaller_of
from scantling.plugins.steel.demands import base_plates
from scantling.rulesets.aisc_360.ruleset import CONCRETE, aisc, available, combinations


@aisc.rule("concrete-bearing", each=base_plates, clause="J8", basis=Basis.CROSS_CHECKED)
def concrete_bearing(model: Model, plate: BasePlate) -> Finding:
    """Bearing on concrete.

    The nominal pressure is 0.85 f′c, and up to twice that where the concrete is wider than the plate.
    """
    nominal = 0.85 * given("f′_c", model.lift.footing, "concrete_strength") * smaller_of(spread(model.lift), 2)
    F_p = available(model, "F_p", nominal, CONCRETE, Message("Available pressure on the concrete"))
    return governing(bearings(model.lift, combinations(model)), lambda case: case.against(F_p))
