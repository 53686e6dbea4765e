"""Combined forces, with the second-order moments of Appendix 8."""

from scantling.plugins import (
    PI,
    Basis,
    Finding,
    Model,
    NotApplicable,
    OutsideScope,
    Status,
    Term,
    at_most,
    fraction,
    given,
    holds,
    larger_of,
    smaller_of,
    step,
    tabulated,
    total,
)
from scantling.plugins.steel import Bending, E, LoadedMember, Member, MemberForces, Steelwork, governing
from scantling.rulesets.aisc_360.members import Design
from scantling.rulesets.aisc_360.ruleset import aisc, is_lrfd

GREATEST_SWAY_FACTOR = 1.5


@aisc.rule(
    "combined",
    each=lambda model: Steelwork(model).under_combined_forces,
    clause="H1.1; H3.2; Appendix 8",
    basis=Basis.CROSS_CHECKED,
)
def combined(model: Model, member: Member) -> Finding:
    """Combined forces.

    Compression and flexure meet Equation H1-1a or H1-1b. Where torsion exceeds a fifth of its available strength,
    they meet Equation H3-6 together with shear and torsion.

    A column's moments are multiplied by B1 and, if it sways, by B2 as well. For a free-standing post that product
    is a little above the exact secant factor. A column that sways with no lateral load takes a notional one of
    0.002 times its axial load. The effective length method holds only while B2 is at most 1.5.
    """
    design = Design.of(model, member)
    return governing(design.cases, lambda forces: _judge(design, forces))


def _judge(design: Design, forces: MemberForces) -> Finding:
    section, member, P = design.section, design.member, forces.P
    moments = {axis: M for axis, M in ((section.x, forces.M_x), (section.y, forces.M_y)) if M is not None}
    sway_factors = []
    if P is not None and member.is_strut:
        if member.sways and not forces.pushed:
            share = tabulated("k_N", 0.002, "Notional lateral load over the axial load", basis=Basis.UNCONFIRMED)
            notional = step("M_N", share * P * member.length, "Moment of the notional lateral load")
            weaker = min(section.x, section.y, key=lambda axis: axis.I.value)
            moments = {axis: M + notional for axis, M in moments.items()} or {weaker: notional}
        load = tabulated("α", 1.0 if is_lrfd(design.model) else 1.6, "Adjustment of the force level") * P
        for axis, M in moments.items():
            P_e1, P_e2 = _buckling_loads(member, axis)
            if load >= P_e2:
                return holds(False, "The load reaches the elastic buckling load, so the moment has no bound.").showing(
                    P, P_e2
                )
            B = step(
                "B_1", larger_of(given("C_m", member.part, "moment_factor") / (1 - load / P_e1), 1), "Factor for bowing"
            )
            if member.sways:
                sway_factors.append(
                    step("B_2", 1 / (1 - load / P_e2), "Factor for sway", assuming=member.sway_assumptions)
                )
                B = B * sway_factors[-1]
            moments[axis] = step(f"M_r{axis.name}", B * M, "Second-order moment")
    found = _interaction(design, forces, moments)
    if found.status is Status.PASS and any(factor > GREATEST_SWAY_FACTOR for factor in sway_factors):
        raise OutsideScope("Sway magnifies the moment more than 1.5 times, which needs the direct analysis method.")
    return found


def _buckling_loads(strut: LoadedMember, axis: Bending) -> tuple[Term, Term]:
    """With the ends held against sway, and as they are."""
    K, L, stiffness = strut.length_factor(axis), strut.length, PI**2 * E * axis.I
    whole = step("P_e", stiffness / (K * L) ** 2, "Elastic buckling load")
    if not strut.sways:
        return whole, whole
    return step("P_e1", stiffness / (smaller_of(K, 1) * L) ** 2, "Elastic buckling load without sway"), whole


def _interaction(design: Design, forces: MemberForces, moments: dict[Bending, Term]) -> Finding:
    P, V, T = forces.P, forces.V, forces.T
    twisting = None if T is None else step("U_t", T / design.torsion(), "Share of the torsional strength used")
    heavy = twisting is not None and twisting > 0.2
    if len(moments) + (P is not None) + (heavy + (V is not None) if heavy else 0) < 2:
        raise NotApplicable("The member carries no forces that interact.")
    strengths = {axis: design.flexure(axis) for axis in moments}
    bending = [M / strengths[axis][0] for axis, M in moments.items()]
    axial = None if P is None else step("U_p", P / design.compression(), "Share of the compressive strength used")
    if twisting is not None and heavy:
        shearing = twisting if V is None else V / design.shear() + twisting
        U = step("U", total([*([] if axial is None else [axial]), *bending, shearing**2]), "Sum by Equation H3-6")
    elif axial is not None and axial >= 0.2:
        U = step("U", axial + fraction(8, 9) * total(bending), "Sum by Equation H1-1a")
    else:
        U = step("U", total([*([] if axial is None else [axial / 2]), *bending]), "Sum by Equation H1-1b")
    shown = [term for _, steps in strengths.values() for term in steps]
    return at_most(U, tabulated("U_max", 1, "Greatest sum allowed")).showing(*shown)
