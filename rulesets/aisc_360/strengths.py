"""Nominal strengths in compression, shear and torsion: Chapters E and G, and Section H3."""

from scantling.plugins import PI, OutsideScope, Term, conditional, fraction, larger_of, smaller_of, sqrt, step
from scantling.plugins.steel import E, Section, SectionShape
from scantling.rulesets.aisc_360.ruleset import MEMBER, SHEAR_YIELD, Factors


def slender() -> OutsideScope:
    return OutsideScope("The section has a slender wall, web or flange, whose local buckling is not implemented.")


def tube_slenderness(section: Section, F_y: Term) -> Term:
    ratio = step("λ_t", section.x.depth / section.t_w, "Slenderness of the wall, D/t")
    if ratio >= 0.45 * E / F_y:
        raise OutsideScope("The Specification does not cover a tube with so thin a wall.")
    return ratio


def flange_restraint(section: Section) -> Term:
    k_c = smaller_of(larger_of(4 / sqrt(section.x.web / section.t_w), 0.35), 0.76)
    return step("k_c", k_c, "Restraint that the web gives a welded flange")


def critical_stress(ratio: Term, F_y: Term) -> Term:
    """Equations E3-2 to E3-4."""
    F_e = step("F_e", PI**2 * E / ratio**2, "Elastic buckling stress")
    inelastic = 0.658 ** (F_y / F_e) * F_y
    return conditional("F_cr", [("<=", 2.25, inelastic)], "Buckling stress", on=F_y / F_e, otherwise=0.877 * F_e)


def compressive_strength(section: Section, ratio: Term, F_y: Term) -> Term:
    area, q = section.A, sqrt(E / F_y)
    if section.shape is SectionShape.TUBE:
        wall = tube_slenderness(section, F_y)
        if wall > 0.11 * E / F_y:
            area = step("A_e", smaller_of(0.038 * E / (F_y * wall) + fraction(2, 3), 1) * area, "Effective area")
    else:
        if section.shape is SectionShape.BOX:
            flange = web = (1.40 if section.from_mill else 1.49) * q
        else:
            flange, web = 0.56 * q if section.from_mill else 0.64 * sqrt(flange_restraint(section)) * q, 1.49 * q
        if section.x.flange / section.t_f > flange or section.x.web / section.t_w > web:
            raise slender()
    return step("P_n", critical_stress(ratio, F_y) * area, "Nominal compressive strength")


def _tube_stress(section: Section, F_y: Term, L: Term, short: float, long: float) -> Term:
    """The buckling stress in shear or torsion. The length matters only to a very thin wall."""
    wall, D = tube_slenderness(section, F_y), section.x.depth
    stresses = [step("F_2", long * E / wall**1.5, "Buckling stress of a long tube")]
    if L.si is not None or stresses[0] < 0.6 * F_y:
        stresses.append(step("F_1", short * E / (sqrt(L / D) * wall**1.25), "Buckling stress of a short tube"))
    return step("F_cr", smaller_of(0.6 * F_y, larger_of(*stresses)), "Critical shear stress")


def shear_strength(section: Section, F_y: Term, L: Term) -> tuple[Term, Factors]:
    """Sections G2.1, G4 and G5, for webs without stiffeners."""
    q, factors = sqrt(E / F_y), MEMBER
    web = step("λ_w", section.x.web / section.t_w, "Slenderness of the web")
    if section.shape is SectionShape.TUBE:
        strength = _tube_stress(section, F_y, L, 1.60, 0.78) * section.A / 2
    elif section.shape is SectionShape.I:
        if web > 260:
            raise slender()
        factors = SHEAR_YIELD if section.from_mill and web <= 2.24 * q else MEMBER
        C_v = step("C_v1", smaller_of(1, 1.10 * sqrt(5.34) * q / web), "Shear buckling coefficient")
        strength = 0.6 * F_y * section.x.depth * section.t_w * C_v
    else:
        u = sqrt(5 * E / F_y)
        stocky, thin = smaller_of(1, 1.10 * u / web), 1.51 * u**2 / web**2
        C_v = conditional("C_v2", [("<=", 1.37 * u, stocky)], "Shear buckling coefficient", on=web, otherwise=thin)
        area = step("A_w", 2 * section.x.web * section.t_w, "Area of the webs")
        strength = 0.6 * F_y * area * C_v
    return step("V_n", strength, "Nominal shear strength"), factors


def torsional_strength(section: Section, F_y: Term, L: Term) -> Term:
    if section.shape is SectionShape.I:
        raise OutsideScope("Torsion of an open section is not implemented.")
    if section.shape is SectionShape.TUBE:
        return step("T_n", _tube_stress(section, F_y, L, 1.23, 0.60) * section.C, "Nominal torsional strength")
    q = sqrt(E / F_y)
    wall = step("λ_t", larger_of(section.x.web, section.x.flange) / section.t_w, "Slenderness of the longer wall")
    if wall > 260:
        raise slender()
    stocky, thin = 0.6 * F_y * smaller_of(1, 2.45 * q / wall), 0.458 * PI**2 * E / wall**2
    F_cr = conditional("F_cr", [("<=", 3.07 * q, stocky)], "Critical shear stress", on=wall, otherwise=thin)
    return step("T_n", F_cr * section.C, "Nominal torsional strength")
