"""The ruleset and its options. Clauses are the articles' own headings, since they have no numbers."""

from attrs import frozen

from scantling.core.units import PERCENTAGE
from scantling.plugins import Basis, Finding, Model, Part, Ruleset, Source, Term, between, given, quantity, step


@frozen
class Options(Part):
    """The articles give neither figure."""

    critical_speed_margin: float = quantity(
        PERCENTAGE, "Least distance of a critical speed from the service speed", default="10 %", most="100 %"
    )
    proportion_tolerance: float = quantity(
        PERCENTAGE, "Tolerance on a proportion that is given as one figure", default="5 %", most="100 %"
    )


practice = Ruleset(
    "steam-practice-1935",
    title="Design practice for marine steam engines",
    source=Source(
        "F. Altamirano, “Cálculo de una máquina a vapor de triple expansión de 3.333 I.H.P.”",
        "Anales del Instituto de Ingenieros de Chile, 1935–36",
    ),
    scope='It covers steam reciprocating engines (engine.kind = "steam").',
    applies=lambda model: model.engine.is_steam,
    options=Options,
)
practice.omit("stress in crank webs, crank pins and flanges")
practice.omit("vibratory stress, and fatigue")


def near(model: Model, actual: Term, customary: Term) -> Finding:
    """A proportion that the articles give as "about" one figure. The band round it is the user's."""
    tolerance = given("ε", model.section(Options), "proportion_tolerance")
    usual = step("x_0", customary, "Customary value", kind=actual.kind)
    return between(actual, (1 - tolerance) * usual, (1 + tolerance) * usual).with_basis(Basis.USER)
