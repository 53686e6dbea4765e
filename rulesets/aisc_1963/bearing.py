"""Bearing on concrete."""

from scantling.core.analysis.lift.foundation import bearings, spread
from scantling.core.analysis.steel.forces import SERVICE, governing
from scantling.core.model.lift.footing import BasePlate
from scantling.plugins import Basis, Finding, Model, given, step
from scantling.plugins.steel.demands import base_plates
from scantling.rulesets.aisc_1963.ruleset import aisc


@aisc.rule("concrete-bearing", each=base_plates, clause="1.5.5", basis=Basis.UNCONFIRMED)
def concrete_bearing(model: Model, plate: BasePlate) -> Finding:
    """Bearing on concrete.

    The pressure is at most 0.25 f′c, or 0.375 f′c where the plate covers no more than a third of the concrete.
    """
    ratio = spread(model.lift)
    F_p = (0.375 if ratio**2 >= 3 else 0.25) * given("f′_c", model.lift.footing, "concrete_strength")
    allowed = step("F_p", F_p, "Allowable pressure on the concrete")
    return governing(bearings(model.lift, [SERVICE]), lambda case: case.against(allowed).showing(ratio))
