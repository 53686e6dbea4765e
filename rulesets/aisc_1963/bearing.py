"""Bearing on concrete."""

from scantling.plugins import Basis, Finding, Model, Part, given, step
from scantling.plugins.lift import LoadedLift
from scantling.plugins.steel import Steelwork
from scantling.rulesets.aisc_1963.ruleset import aisc


@aisc.rule("concrete-bearing", each=lambda model: Steelwork(model).base_plates, clause="1.5.5", basis=Basis.UNCONFIRMED)
def concrete_bearing(model: Model, plate: Part) -> Finding:
    """Bearing on concrete.

    The pressure is at most 0.25 f′c, or 0.375 f′c where the plate covers no more than a third of the concrete.
    """
    ratio = LoadedLift(model).spread
    F_p = (0.375 if ratio**2 >= 3 else 0.25) * given("f′_c", model.lift.footing, "concrete_strength")
    allowed = step("F_p", F_p, "Allowable pressure on the concrete")
    found = LoadedLift(model).bearing_against(allowed)
    return found if found.actual is None else found.showing(ratio)
