"""The ruleset and its one rule."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Model, OutsideScope, Ruleset, Source, Term, cbrt, step, tabulated
from scantling.plugins.ship import AftBearing, Drive, Feature, Lining, Lubricant, Shaft, ShaftForms

m52 = Ruleset(
    "iacs-m52",
    title="IACS UR M52: length of the aftmost propeller shaft bearing",
    source=Source("IACS Unified Requirement M52, Length of aftmost propeller shaft bearing", "Rev.3, 2024"),
    scope="It covers the bearing next to the propeller of a diesel, turbine or electric drive.",
    applies=lambda model: bool(Drive(model).tail_shafts) and not model.engine.is_steam,
    optional=True,
)
m52.omit("the type approval of a synthetic lining, and any higher pressure that service has proven for it")

# M52 leaves the rule diameter to the society. This is that of UR M68.4, for the length next to the propeller.
FACTORS = {Feature.FLANGED_PROPELLER: 1.22, Feature.KEYLESS_PROPELLER: 1.22, Feature.KEYED_PROPELLER: 1.26}


def rule_diameter(model: Model, shaft: Shaft) -> Term:
    if shaft.ice_class or shaft.exposed_to_sea_water or not shaft.is_ordinary_steel:
        raise OutsideScope("M68 gives no rule diameter for ice, for bare steel in sea water, or for other metals.")
    drive, forms = Drive(model), ShaftForms(model, shaft)
    k = tabulated("k", forms.listed(FACTORS), "Factor for the design feature", basis=Basis.CROSS_CHECKED)

    def required(d_o: Term, d_i: Term) -> Term:
        loading = drive.power(shaft).in_unit("kW") / drive.speed(shaft).in_unit("rpm")
        if d_o.si is not None and d_i > 0.4 * d_o:
            loading *= 1 / (1 - (d_i / d_o) ** 4)
        strength = forms.credited_strength(600, 600).in_unit("MPa")
        return step("d", (100 * k * cbrt(loading * (560 / (strength + 160)))).with_unit("mm"), "Rule diameter")

    return forms.rule_diameter(required)


@m52.rule("aft-bearing", each=lambda model: Drive(model).tail_shafts, clause="M52.1 to M52.4", basis=Basis.QUOTED)
def aft_bearing(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Length of the aft bearing.

    At least 2 rule diameters in oil, and 4 in water or grease. In oil it may be 1.5 actual diameters, if the nominal
    pressure is at most 0.8 MPa on white metal or 0.6 MPa on a synthetic lining. A proven synthetic bearing in water may
    be 2 rule diameters.

    The rule diameter is that of UR M68. A bearing of the full length has no limit on its pressure.
    """
    bearing, d, lubricant = AftBearing(model, shaft), rule_diameter(model, shaft), shaft.aft_bearing.need("lubricant")
    if lubricant is Lubricant.OIL:
        yield from bearing.in_oil(
            2 * d, 1.5 * bearing.bore, {Lining.WHITE_METAL: "0.8 MPa", Lining.SYNTHETIC: "0.6 MPa"}
        )
    elif lubricant is Lubricant.WATER:
        yield from bearing.in_water(4 * d, 2 * d)
    else:
        yield bearing.long_enough(4 * d)
