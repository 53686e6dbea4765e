"""The propeller's flange, cone and key, and liners: Ch 3, 204."""

from collections.abc import Callable, Iterator

from attrs import evolve

from scantling.plugins import (
    Basis,
    Finding,
    Model,
    NotApplicable,
    OutsideScope,
    Status,
    at_least,
    constant,
    given,
    larger_of,
    step,
)
from scantling.plugins.alignment import Alignment
from scantling.plugins.ship import AftBearing, Drive, Feature, LinerMaterial, Lining, Lubricant, Shaft, ShaftForms
from scantling.rulesets.kr_2025.couplings import intermediate_shaft
from scantling.rulesets.kr_2025.ruleset import kr, line_shafts
from scantling.rulesets.kr_2025.shafts import of_solid_steel, own_factor, rule_diameter


def _shafts(having: Callable[[Shaft], object]) -> Callable[[Model], list[Shaft]]:
    return lambda model: list(filter(having, line_shafts(model)))


@kr.rule(
    "propeller-flange",
    each=_shafts(lambda shaft: shaft.propeller_flange.described),
    clause="Ch 3, Table 5.3.2 and 207.2",
    basis=Basis.QUOTED,
    quiet=True,
)
def propeller_flange(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """The propeller's flange.

    It is at least 0.2 of the shaft's rule diameter thick, and its fillet has a radius of 0.125 of that diameter.
    """
    flange, d_p = shaft.propeller_flange, rule_diameter(model, shaft)
    yield at_least(given("t", flange, "thickness"), 0.2 * d_p).about("thickness")
    least = larger_of(0.125 * d_p, 0.08 * given("d_o", shaft.section_at_flange, "diameter"))
    yield at_least(given("r", flange, "fillet_radius"), least).about("fillet")


@kr.rule("cone", each=_shafts(lambda shaft: shaft.taper), clause="Ch 3, 204.4", basis=Basis.QUOTED, quiet=True)
def cone(model: Model, shaft: Shaft) -> Finding:
    """Taper of the propeller's cone.

    No steeper than 1 in 10 with a key, or 1 in 15 without.
    """
    least = {Feature.KEYED_PROPELLER: 10, Feature.KEYLESS_PROPELLER: 15}.get(shaft.need("feature"))
    if least is None:
        raise NotApplicable("The shaft has no cone for a propeller.")
    return at_least(given("N", shaft, "taper"), least)


_KEYED = _shafts(lambda shaft: shaft.carries_propeller and shaft.keyway.described)


@kr.rule("keyway", each=_KEYED, clause="Ch 3, 204.5 (1)", basis=Basis.QUOTED, quiet=True)
def keyway(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """The propeller's keyway.

    Its fillet has a radius of 1.25 % of the diameter at the large end of the cone, and the key ends 20 % of that
    diameter short of it. Up to 200 mm, the Society may accept another standard instead.
    """
    return ShaftForms(model, shaft).keyway(fillet=0.0125, setback=0.2)


@kr.rule("key", each=_KEYED, clause="Ch 3, 204.5 (3)", basis=Basis.QUOTED, quiet=True)
def key(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """The propeller's key.

    Its area in shear is at least d₀³/(2.55 dm) · YS/YK. d₀ is the rule diameter of the intermediate shaft, dm the
    diameter at mid-length of the key, and YS and YK the yield strengths of shaft and key. That the key is as strong
    as the shaft is asked only in general, and is given as advice.
    """
    area, beside = ShaftForms(model, shaft).key_area, intermediate_shaft(model, shaft)
    factor = 1.0 if beside is shaft else own_factor(model, beside)
    d_0 = step("d_0", of_solid_steel(model, shaft, factor, beside), "Rule diameter of the intermediate shaft")
    Y_S, Y_K = given("Y_S", shaft, "yield_strength"), given("Y_K", shaft.keyway, "key_yield_strength")
    yield at_least(area, d_0**3 / (2.55 * given("d_m", shaft.keyway, "diameter")) * (Y_S / Y_K))
    if (strength := at_least(Y_K, Y_S)).status is Status.FAIL:
        yield evolve(strength, status=Status.ADVISORY).about("yield strength")


@kr.rule(
    "liner", each=_shafts(lambda shaft: shaft.liner.described), clause="Ch 3, 204.3 (3)", basis=Basis.QUOTED, quiet=True
)
def liner(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Thickness of the liner.

    In bronze, at least 0.03 dp + 7.5 mm in way of the bearings, and 0.75 of that between them. dp is the rule
    diameter of the propeller shaft. In stainless steel, half as much, and at least 6.5 mm.
    """
    if not ShaftForms(model, shaft).is_propeller_shaft:
        raise OutsideScope("The rule has figures for the liner of a propeller shaft alone.")
    t_1 = step("t_1", 0.03 * rule_diameter(model, shaft) + constant("7.5 mm"), "Thickness of a bronze liner")
    least = [t_1, 0.75 * t_1]
    if shaft.liner.need("material") is LinerMaterial.STAINLESS:
        least = [larger_of(0.5 * each, constant("6.5 mm")) for each in least]
    yield from ShaftForms(model, shaft).liner(*least)


@kr.rule(
    "aft-bearing",
    each=lambda model: [each for each in Drive(model).tail_shafts if AftBearing(model, each).length.si],
    clause="Ch 3, 206.1, and its Guidance",
    basis=Basis.QUOTED,
    quiet=True,
)
def aft_bearing(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Length of the aft bearing.

    At least 2 rule diameters in oil, and 4 in water or grease. In oil it may be 1.5 actual diameters, if the nominal
    pressure is at most 0.8 MPa on white metal or 0.6 MPa on a synthetic lining. A proven synthetic bearing in water may
    be 2 rule diameters.

    Under a bearing in oil that is so short, no static moment further forward in the propeller shaft may exceed that at
    the bearing's aft edge.
    """
    bearing, d, lubricant = AftBearing(model, shaft), rule_diameter(model, shaft), shaft.aft_bearing.need("lubricant")
    if lubricant is Lubricant.OIL:
        yield from bearing.in_oil(
            2 * d, 1.5 * bearing.bore, {Lining.WHITE_METAL: "0.8 MPa", Lining.SYNTHETIC: "0.6 MPa"}
        )
        if bearing.is_short(2 * d, 1.5 * bearing.bore):
            support = bearing.support or model.lateral.need("bearings")[0]
            yield Alignment(model).moments_forward_of(support).static.at_most(1).about("bending moment")
    elif lubricant is Lubricant.WATER:
        yield from bearing.in_water(4 * d, 2 * d)
    else:
        yield bearing.long_enough(4 * d)
