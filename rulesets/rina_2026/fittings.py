"""The propeller's flange and key, and liners: Sec 7, [2.3], [2.5.1] b and [2.5.5]."""

from collections.abc import Callable, Iterator

from scantling.plugins import Basis, Finding, Model, at_least, constant, given, step, tabulated
from scantling.plugins.ship import AftBearing, Drive, Lining, Lubricant, Shaft, ShaftForms
from scantling.rulesets.rina_2026.ruleset import line_shafts, require_covered, rina
from scantling.rulesets.rina_2026.shafts import rule_diameter, solid_diameter


def _shafts(having: Callable[[Shaft], object]) -> Callable[[Model], list[Shaft]]:
    return lambda model: list(filter(having, line_shafts(model)))


@rina.rule(
    "propeller-flange",
    each=_shafts(lambda shaft: shaft.propeller_flange.described),
    clause="Sec 7, [2.5.1] b",
    basis=Basis.QUOTED,
    quiet=True,
)
def propeller_flange(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """The propeller's flange.

    It is at least 0.25 of the shaft's rule diameter thick, and its fillet has a radius of 0.125 of the actual diameter.
    """
    flange, d_o = shaft.propeller_flange, given("d_o", shaft.section_at_flange, "diameter")
    yield at_least(given("t", flange, "thickness"), 0.25 * rule_diameter(model, shaft)).about("thickness")
    yield at_least(given("r", flange, "fillet_radius"), 0.125 * d_o).about("fillet")


_KEYED = _shafts(lambda shaft: shaft.carries_propeller and shaft.keyway.described)


@rina.rule("keyway", each=_KEYED, clause="Sec 7, [2.5.5] a", basis=Basis.QUOTED, quiet=True)
def keyway(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """The propeller's keyway.

    Its fillet has a radius of 1.25 % of the diameter at the large end of the cone, and the key ends 20 % of that
    diameter short of it.
    """
    return ShaftForms(model, shaft).keyway(fillet=0.0125, setback=0.2)


@rina.rule("key", each=_KEYED, clause="Sec 7, [2.5.5] b", basis=Basis.QUOTED, quiet=True)
def key(model: Model, shaft: Shaft) -> Finding:
    """The propeller's key.

    Its area in shear is at least 0.4 d³/dPM. d is the rule diameter of an intermediate shaft of 400 N/mm², and dPM the
    diameter at mid-length of the key.
    """
    area = ShaftForms(model, shaft).key_area
    require_covered(model, shaft)
    R_m = tabulated("R_m", "400 MPa", "Tensile strength in the formula")
    d = step("d", solid_diameter(model, shaft, 1.0, R_m, inboard=True), "Rule diameter of the intermediate shaft")
    return at_least(area, 0.4 * d**3 / given("d_PM", shaft.keyway, "diameter"))


@rina.rule(
    "liner", each=_shafts(lambda shaft: shaft.liner.described), clause="Sec 7, [2.3.2]", basis=Basis.QUOTED, quiet=True
)
def liner(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Thickness of the liner.

    At least (d + 230)/32 mm, where d is the shaft's actual diameter, and 25 % less between the bearings.
    """
    d = given("d", shaft.stoutest_section, "diameter")
    t = step("t_1", (d + constant("230 mm")) / 32, "Thickness in way of the bearings")
    return ShaftForms(model, shaft).liner(t, 0.75 * t)


@rina.rule(
    "aft-bearing",
    each=lambda model: [each for each in Drive(model).tail_shafts if AftBearing(model, each).length.si],
    clause="Sec 7, [2.4]",
    basis=Basis.QUOTED,
    quiet=True,
)
def aft_bearing(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Length of the aft bearing.

    At least 2 rule diameters in oil, and 4 in water or grease. In oil it may be 1.5 actual diameters, if the nominal
    pressure is at most 0.8 MPa on white metal or 0.6 MPa on a synthetic lining. A proven synthetic bearing in water may
    be 2 rule diameters.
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
