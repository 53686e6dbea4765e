"""An engine maker's limits: the stress throw by throw, and the motion of the free end or of any other mass."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Message, Model, Status, given
from scantling.plugins.torsion import Mass, Spring, TorsionalSystem
from scantling.rulesets.maker_limits.ruleset import makers, masses_with, springs_with


@makers.rule("stress", each=springs_with("permitted_stress"), clause="permitted_stress", basis=Basis.USER, quiet=True)
def stress(model: Model, spring: Spring) -> Iterator[Finding]:
    """Vibratory stress in a crank throw or another spring.

    The nominal stress in the spring's section is at most the maker's figure at every running speed.
    With a cylinder misfiring, the engine is restricted to the speeds below the first at which the figure is exceeded.
    """
    for misfiring in (False, True)[: 1 + model.engine.may_misfire]:
        found = TorsionalSystem(model).stress(spring, misfiring=misfiring)
        limit = given("τ_max", spring, "permitted_stress")
        yield found.barring(limit, passable=False).about("misfiring") if misfiring else found.against(limit)


_moving = masses_with("permitted_amplitude", "permitted_order_amplitude", "permitted_acceleration")


@makers.rule("motion", each=_moving, clause="permitted_amplitude and its kin", basis=Basis.USER, quiet=True)
def motion(model: Model, mass: Mass) -> Iterator[Finding]:
    """Amplitude and acceleration of the free end or another mass.

    At most the maker's figures at every running speed, in normal firing. The motion includes the cyclic irregularity
    of the whole plant, which grows as the speed falls.
    """
    system = TorsionalSystem(model)
    for symbol, key, aspect, trend in (
        ("θ_max", "permitted_amplitude", Message("amplitude"), system.amplitude(mass)),
        ("θ_max", "permitted_order_amplitude", Message("one order"), system.amplitude(mass, by_order=True)),
        ("α_max", "permitted_acceleration", Message("acceleration"), system.acceleration(mass)),
    ):
        if getattr(mass, key):
            finding = trend.against(given(symbol, mass, key)).about(aspect)
            is_unfair = finding.status is Status.FAIL and not model.engine.lowest_speed
            yield finding.lacking(model.engine.key("lowest_speed")) if is_unfair else finding
