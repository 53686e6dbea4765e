"""Vibratory torque and heat in flexible couplings and dampers."""

from collections.abc import Iterator

from scantling.core.analysis.torsion.layout import may_misfire
from scantling.core.exhibits.torsion.report import report_exhibits
from scantling.core.model.ship.mass_elastic import Spring
from scantling.plugins import Basis, Finding, MissingData, Model, NotApplicable, Ruleset, Source, given


def rated_parts(model: Model) -> list[Spring]:
    return [spring for spring in model.torsion.springs if spring.permitted_torque or spring.permitted_heat]


makers = Ruleset(
    "maker-limits",
    title="Makers' limits for couplings and dampers",
    source=Source("The maker's data, as given in the model", "as supplied"),
    scope="It covers the springs that have a permitted_torque or a permitted_heat.",
    applies=lambda model: bool(rated_parts(model)),
)
makers.exhibit(report_exhibits)


@makers.rule("vibratory-torque", each=rated_parts, clause="permitted_torque", basis=Basis.USER)
def vibratory_torque(model: Model, spring: Spring) -> Iterator[Finding]:
    """Vibratory torque in a coupling or a damper.

    At most the maker's figure at every speed, in normal firing and with any cylinder misfiring. The torque includes
    the damping part. Any derating for frequency or temperature must be in the figure already.
    """
    from scantling.core.analysis.torsion.curves import carried_torque

    if not spring.permitted_torque:
        raise NotApplicable("The maker's permitted torque is not given.")
    for misfiring in (False, True)[: 1 + may_misfire(model)]:
        torque = carried_torque(model, spring, misfiring)
        finding = torque.against(given("T_KW", spring, "permitted_torque"), torque.worst())
        yield finding.about("misfiring") if misfiring else finding


@makers.rule("heat", each=rated_parts, clause="permitted_heat", basis=Basis.USER)
def heat(model: Model, spring: Spring) -> Iterator[Finding]:
    """Heat in a coupling or a damper.

    The power that its damping takes from all the orders is at most the maker's figure at every speed, in normal
    firing and with any cylinder misfiring.
    """
    from scantling.core.analysis.torsion.curves import power_loss

    if not spring.permitted_heat:
        raise NotApplicable("The maker's permitted power loss is not given.")
    if not (spring.damping or spring.loss_factor):  # the heat would be nil, and pass
        raise MissingData(spring.key("loss_factor"))
    for misfiring in (False, True)[: 1 + may_misfire(model)]:
        loss = power_loss(model, spring, misfiring)
        finding = loss.against(given("P_KV", spring, "permitted_heat"), loss.worst())
        yield finding.about("misfiring") if misfiring else finding
