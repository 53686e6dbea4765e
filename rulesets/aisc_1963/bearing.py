"""Bearing on concrete."""

from scantling.plugins import Basis, Finding, Model, Part, conditional, given
from scantling.plugins.lift import LoadedLift
from scantling.plugins.steel import Steelwork
from scantling.rulesets.aisc_1963.ruleset import aisc


@aisc.rule("concrete-bearing", each=lambda model: Steelwork(model).base_plates, clause="1.5.5", basis=Basis.UNCONFIRMED)
def concrete_bearing(model: Model, plate: Part) -> Finding:
    """Bearing on concrete.

    The pressure is at most 0.25 f′c, or 0.375 f′c where the plate covers no more than a third of the concrete.
    """
    ratio, f_c = LoadedLift(model).spread, given("f′_c", model.lift.footing, "concrete_strength")
    allowed = conditional(
        "F_p", [(">=", 3, 0.375 * f_c)], "Allowable pressure on the concrete", on=ratio**2, otherwise=0.25 * f_c
    )
    found = LoadedLift(model).bearing_against(allowed)
    return found if found.actual is None else found.showing(ratio)
