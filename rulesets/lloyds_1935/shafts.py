"""The four shaft diameters."""

from collections.abc import Iterator
from functools import reduce

from scantling.plugins import (
    Basis,
    Finding,
    Model,
    OutsideScope,
    Ruleset,
    Source,
    Table,
    Term,
    at_least,
    fraction,
    given,
    larger_of,
    step,
    unjudged,
    worst_of,
)
from scantling.plugins.ship import Drive, Role, Shaft
from scantling.plugins.steam import SteamEngine
from scantling.rulesets.lloyds_1935.plain_shaft import departures, is_of_steel
from scantling.rulesets.lloyds_1935.rule_diameter import rule_diameter

lloyds = Ruleset(
    "lloyds-1935",
    title="Lloyd's Register shaft rules for steam engines",
    source=Source(
        "Lloyd's Register of Shipping, rules for the sizes of shafts",
        "as quoted in 1935",
        quoted_in="F. Altamirano, “Cálculo de una máquina a vapor de triple expansión de 3.333 I.H.P.”, "
        "Anales del Instituto de Ingenieros de Chile, 1935–36, under “Reglas del Lloyd”",
    ),
    scope='It covers steam reciprocating engines (engine.kind = "steam").',
    applies=lambda model: model.engine.is_steam,
)
lloyds.omit("couplings, crank webs and torsional vibration")


@lloyds.rule(
    "intermediate-shaft",
    each=lambda model: model.shafts_of(Role.INTERMEDIATE),
    clause="Intermediate shaft",
    basis=Basis.QUOTED,
)
def intermediate_shaft(model: Model, shaft: Shaft) -> Finding:
    """Intermediate shaft diameter.

    For a triple-expansion engine with three cranks at equal angles, at least
    T = (0.038 A + 0.009 B + 0.002 C + 0.0165 S) ∛P. A, B and C are the bores and S the stroke, in inches;
    P is the boiler gauge pressure in psi.

    Compound and quadruple engines have their own coefficients, which are unconfirmed. Any other engine is
    outside the rule. So is a shaft that is hollow, slotted, drilled, keyed, not of steel of 60,000 psi or more,
    geared, or given more than the engine's power.
    """
    return _plain_at_least(shaft, _rule_diameter_for(model, shaft))


@lloyds.rule(
    "crankshaft",
    each=lambda model: Drive(model).shafts(Role.CRANK),
    clause="Crank and thrust shafts",
    basis=Basis.QUOTED,
)
def crankshaft(model: Model, shaft: Shaft) -> Finding:
    """Crankshaft diameter.

    At least 21/20 of the intermediate shaft's rule diameter T.
    """
    return _plain_at_least(shaft, fraction(21, 20) * _rule_diameter_for(model, shaft))


@lloyds.rule(
    "thrust-shaft",
    each=lambda model: Drive(model).shafts(Role.THRUST),
    clause="Crank and thrust shafts",
    basis=Basis.QUOTED,
)
def thrust_shaft(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Thrust shaft diameter.

    At least 21/20 of the intermediate shaft's rule diameter T, measured between the collars.
    The ends may taper to T.
    """
    T = _rule_diameter_for(model, shaft)
    yield _plain_at_least(shaft, fraction(21, 20) * T)
    if shaft.end_diameter:
        yield _plain_at_least(shaft, T, "end_diameter").about("tapered ends")


@lloyds.rule(
    "propeller-shaft",
    each=lambda model: Drive(model).shafts(Role.PROPELLER),
    clause="Propeller shaft",
    basis=Basis.QUOTED,
)
def propeller_shaft(model: Model, shaft: Shaft) -> Finding:
    """Propeller shaft diameter.

    With a continuous liner, at least T (0.63 + 0.03 P/T) and never less than 1.07 T, where T is the
    intermediate shaft's rule diameter and P the propeller's diameter. With no liner, or two separate liners,
    21/20 of that.
    """
    T = _rule_diameter_for(model, shaft)
    P = given("P_d", model.propeller, "diameter")
    lined = step("d_L", larger_of(T * (0.63 + 0.03 * P / T), 1.07 * T), "Rule diameter with a continuous liner")
    if shaft.need("continuous_liner"):
        return _plain_at_least(shaft, lined)
    return _plain_at_least(shaft, fraction(21, 20) * lined).noting("The shaft has no continuous liner.")


def _rule_diameter_for(model: Model, shaft: Shaft) -> Term:
    """The rule knows the torque only through the cylinders, and has no term for the material."""
    if shaft.role is not Role.CRANK:
        SteamEngine(model).require_direct_drive()
    SteamEngine(model).require_no_other_power(shaft)
    if not is_of_steel(shaft):
        raise OutsideScope("The rule is for shafts of carbon or alloy steel.")
    return rule_diameter(model)


def _plain_at_least(shaft: Shaft, required: Term, key: str = "diameter") -> Finding:
    """A shaft that departs from the rule's can fail it but cannot pass."""
    finding = at_least(given("d", shaft, key), required).assuming(*shaft.defaults("bore"))
    if not (reasons := tuple(departures(shaft))):
        return finding
    outside = unjudged(OutsideScope(reasons[0])).showing(*finding.steps)
    return worst_of([finding, reduce(Finding.noting, reasons[1:], outside)])


@lloyds.exhibit
def sections(model: Model) -> Iterator[Table]:
    return Drive(model).section_tables()
