"""Torque and heat in flexible couplings and dampers."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Model, NotApplicable, Term, at_most, given, step
from scantling.plugins.torsion import Spring, TorsionalSystem
from scantling.rulesets.maker_limits.ruleset import makers, springs_with

rated_parts = springs_with("permitted_torque", "permitted_heat", "rated_torque", "greatest_torque")


def _permitted(symbol: str, spring: Spring, key: str) -> Term:
    """The catalogue's figure, divided by the maker's factor for temperature if the model gives one."""
    figure = given(symbol, spring, key)
    name = "heat_factor" if key == "permitted_heat" and spring.heat_factor else "temperature_factor"
    if not getattr(spring, name):
        return figure
    return step(f"{symbol},t", figure / given("S_t", spring, name), "Permitted at the temperature", kind=figure.kind)


@makers.rule("vibratory-torque", each=rated_parts, clause="permitted_torque", basis=Basis.USER)
def vibratory_torque(model: Model, spring: Spring) -> Iterator[Finding]:
    """Vibratory torque in a coupling or a damper.

    At most the maker's figure at every running speed. The torque includes the damping part. The maker's factors for
    frequency and temperature are applied if the model gives them; otherwise they must be in the figure already.

    With a cylinder misfiring, the engine is restricted to the speeds below the first at which the figure is exceeded,
    or at constant speed to the loads at which it is not. It fails if none is left.
    """
    is_a_coupling = (
        spring.stated_keys & {"rated_torque", "greatest_torque"} or spring in TorsionalSystem(model).couplings
    )
    if not (spring.permitted_torque or is_a_coupling):
        raise NotApplicable("The maker's permitted torque is not given.")
    for misfiring in (False, True)[: 1 + model.engine.may_misfire]:
        torque = TorsionalSystem(model).weighted_torque(spring, misfiring=misfiring)
        limit = _permitted("T_KW", spring, "permitted_torque")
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
        limit = _permitted("P_KV", spring, "permitted_heat")
        yield loss.barring(limit).about("misfiring") if misfiring else loss.against(limit)


@makers.rule("mean-torque", each=springs_with("rated_torque"), clause="rated_torque", basis=Basis.USER, quiet=True)
def mean_torque(model: Model, spring: Spring) -> Finding:
    """Mean torque in a coupling.

    At most the maker's rated torque, at every running speed.
    """
    return at_most(TorsionalSystem(model).greatest_mean_torque(spring), _permitted("T_KN", spring, "rated_torque"))


@makers.rule(
    "greatest-torque", each=springs_with("greatest_torque"), clause="greatest_torque", basis=Basis.USER, quiet=True
)
def greatest_torque(model: Model, spring: Spring) -> Iterator[Finding]:
    """Greatest torque in a coupling.

    The mean and the vibratory torque together are at most the maker's figure, from rest to the highest speed.
    A resonance that is passed in starting counts at its steady height, which a quick start does not reach.

    With a cylinder misfiring, the engine is restricted to the speeds below the first at which the figure is exceeded.
    """
    for misfiring in (False, True)[: 1 + model.engine.may_misfire]:
        torque = TorsionalSystem(model).whole_torque(spring, misfiring=misfiring)
        limit = _permitted("T_Kmax", spring, "greatest_torque")
        yield torque.barring(limit, passable=False).about("misfiring") if misfiring else torque.against(limit)
