"""Vibratory torque and heat in flexible couplings and dampers."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Model, NotApplicable, Ruleset, Source, given
from scantling.plugins.torsion import Spring, TorsionalSystem


def rated_parts(model: Model) -> list[Spring]:
    return [spring for spring in model.torsion.springs if spring.permitted_torque or spring.permitted_heat]


makers = Ruleset(
    "maker-limits",
    title="Makers' limits for couplings and dampers",
    source=Source("The maker's data, as given in the model", "as supplied"),
    scope="It covers the springs that have a permitted_torque or a permitted_heat.",
    applies=lambda model: bool(rated_parts(model)),
    covers=lambda model: TorsionalSystem(model).couplings,
)
makers.omit("mean and greatest torque, and the resonances met in starting")
makers.omit("derating for frequency and temperature")
makers.exhibit(lambda model: TorsionalSystem(model).exhibits())


@makers.rule("vibratory-torque", each=rated_parts, clause="permitted_torque", basis=Basis.USER)
def vibratory_torque(model: Model, spring: Spring) -> Iterator[Finding]:
    """Vibratory torque in a coupling or a damper.

    At most the maker's figure at every running speed. The torque includes the damping part. Any derating for
    frequency or temperature must be in the figure already.

    With a cylinder misfiring, the engine is restricted to the speeds below the first at which the figure is exceeded.
    It fails if none is left.
    """

    if not spring.permitted_torque:
        raise NotApplicable("The maker's permitted torque is not given.")
    for misfiring in (False, True)[: 1 + model.engine.may_misfire]:
        torque = TorsionalSystem(model).torque(spring, misfiring=misfiring)
        limit = given("T_KW", spring, "permitted_torque")
        yield torque.barring(limit, passable=False).about("misfiring") if misfiring else torque.against(limit)


@makers.rule("heat", each=rated_parts, clause="permitted_heat", basis=Basis.USER)
def heat(model: Model, spring: Spring) -> Iterator[Finding]:
    """Heat in a coupling or a damper.

    The power that its damping takes from all the orders is at most the maker's figure at every running speed.
    With a cylinder misfiring, the speeds at which it is exceeded are restricted. It fails if none is left.
    """

    if not spring.permitted_heat:
        raise NotApplicable("The maker's permitted power loss is not given.")
    for misfiring in (False, True)[: 1 + model.engine.may_misfire]:
        loss = TorsionalSystem(model).heat(spring, misfiring=misfiring)
        limit = given("P_KV", spring, "permitted_heat")
        yield loss.barring(limit).about("misfiring") if misfiring else loss.against(limit)
