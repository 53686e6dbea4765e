"""The piston, its two plates and the cylinder."""

from collections.abc import Iterator

from scantling.core.analysis.lift.cases import loadings
from scantling.core.analysis.lift.load_path import on_studs
from scantling.core.analysis.steel.bolts import bolt_tension, diameter
from scantling.core.analysis.steel.buckling import parabolic_strength, slenderness, transition_slenderness
from scantling.core.analysis.steel.forces import SERVICE, JointForces, MemberForces, governing, needed
from scantling.core.analysis.steel.materials import yield_strength
from scantling.core.analysis.steel.sections import section_of
from scantling.core.model.lift.lift import Cylinder, Flange, Gland, Piston
from scantling.plugins import (
    Basis,
    Finding,
    Model,
    OutsideScope,
    at_least,
    at_most,
    fraction,
    given,
    larger_of,
    smaller_of,
    step,
    tabulated,
)
from scantling.plugins.steel.demands import described, member_forces
from scantling.rulesets.lift_practice.bolting import seaton
from scantling.rulesets.lift_practice.circuit import cylinder_bore, lifting_pressure
from scantling.rulesets.lift_practice.plates import flange_thickness, gland_thickness
from scantling.rulesets.lift_practice.ruleset import WORKING_STRESS, practice, working_stress


def pistons(model: Model) -> list[Piston]:
    return described(model.lift.piston)


def cylinders(model: Model) -> list[Cylinder]:
    return described(model.lift.cylinder)


@practice.rule("column-stress", each=pistons, clause="Equation 2-6; Table 2-4", basis=Basis.QUOTED)
def column_stress(model: Model, piston: Piston) -> Finding:
    """Kent's stress in an eccentrically loaded column.

    The direct stress, the bending stress and Kent's allowance of 100 psi for each unit of l/r are added up, and held
    against the allowable axial stress of the AISC Manual's Table 1-36. The sum is not an AISC rule.
    """
    section, F_y, L = section_of(piston), yield_strength(piston), given("L", piston, "length")
    if L / section.x.r > 240 or section.x.depth / section.t_w > 3300 / F_y.in_unit("ksi"):
        raise OutsideScope("Kent's formula holds up to l/r = 240, and for a wall that does not buckle locally.")
    ratio = slenderness(piston, section)
    u = step("u", smaller_of(ratio / transition_slenderness(F_y), 1), "Relative slenderness, at most 1")
    F_a = step(
        "F_a", parabolic_strength(ratio, F_y) / (fraction(5, 3) + 3 * u / 8 - u**3 / 8), "Allowable axial stress"
    )
    allowance = tabulated("C", "100 psi", "Kent's coefficient for steel, one end fixed") * L / section.x.r

    def judge(forces: MemberForces) -> Finding:
        stress = needed(forces.P) / section.A
        if forces.M_x is not None:
            stress = stress + forces.M_x / section.x.S
        return at_most(step("σ", stress + allowance, "Greatest compressive stress"), F_a)

    return governing(member_forces(model, piston, [SERVICE]), judge)


@practice.rule("embedment", each=cylinders, clause="Longitud total del pistón", basis=Basis.QUOTED)
def embedment(model: Model, cylinder: Cylinder) -> Finding:
    """Embedment of the piston.

    At the top of its stroke, one and a half bores of the piston stay in the cylinder.
    """
    return at_least(given("L_e", model.lift.piston, "embedment"), 1.5 * cylinder_bore(model.lift))


@practice.rule("guide-length", each=cylinders, clause="Dimensiones de la guía superior", basis=Basis.QUOTED)
def guide_length(model: Model, cylinder: Cylinder) -> Finding:
    """Length of the upper guide.

    The guide is at least half as long as the piston's diameter.
    """
    return at_least(given("L_g", cylinder, "guide_length"), section_of(model.lift.piston).x.depth / 2)


@practice.rule("hoop-stress", each=cylinders, clause="Diseño del cilindro del elevador", basis=Basis.UNCONFIRMED)
def hoop_stress(model: Model, cylinder: Cylinder) -> Finding:
    """Hoop stress in the cylinder.

    Barlow's formula, at the supply's greatest pressure or the lifting pressure if that is more. The thesis does not
    check the cylinder; the limit is the 20,000 psi that it allows its other steel.
    """
    section, system, pressure = section_of(cylinder), model.lift.hydraulics, lifting_pressure(model.lift)
    if system.described:
        pressure = larger_of(given("p_s", system, "supply_pressure"), pressure)
    stress = step("σ_h", pressure * section.x.depth / (2 * section.t_w), "Hoop stress")
    return at_most(stress, working_stress(cylinder))


@practice.rule("flange", each=lambda model: described(model.lift.flange), clause="Equation 2-21", basis=Basis.QUOTED)
def flange(model: Model, plate: Flange) -> Iterator[Finding]:
    """Thickness of the piston's top flange.

    Roark's ring, fixed at its rim, carries the pull of the most loaded stud round its inner edge at 20,000 psi.
    The plate is also as thick as a stud, so as to hold its thread.
    """
    lift, t, piston = model.lift, given("t_p", plate, "thickness"), section_of(model.lift.piston)
    a = step("a", piston.x.depth / 2 - piston.t_w, "Outer radius of the plate")
    b = step("b", given("d_f", plate, "bore") / 2, "Inner radius of the plate")

    def judge(forces: JointForces) -> Finding:
        if a / b >= 2.4:
            raise OutsideScope("Roark's formula holds while the outer radius is less than 2.4 times the inner.")
        return at_least(t, flange_thickness(needed(bolt_tension(lift.piston_studs, forces)), a, b, WORKING_STRESS))

    yield governing((on_studs(lift, each, SERVICE) for each in loadings(lift)), judge).about("plate bending")
    yield at_least(t, diameter(lift.piston_studs)).about("length of thread")


@practice.rule("gland", each=lambda model: described(model.lift.gland), clause="Equation 2-22", basis=Basis.QUOTED)
def gland(model: Model, plate: Gland) -> Finding:
    """Thickness of the gland.

    Roark's plate, supported at its rim and fixed under the nut, carries the tightening force at 20,000 psi.
    If that force is not given, it is Seaton's for the gland's bolt.
    """
    W = given("W", plate, "load", otherwise=seaton(given("d_b", plate, "bolt_diameter")))
    a = step("a", given("D", plate, "diameter") / 2, "Outer radius of the plate")
    b = step("b", given("d_n", plate, "nut_diameter") / 2, "Inner radius of the plate")
    return at_least(given("t", plate, "thickness"), gland_thickness(W, a, b, WORKING_STRESS))
