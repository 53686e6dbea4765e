"""Columns and beams."""

from collections.abc import Iterator

from scantling.plugins import (
    Basis,
    Finding,
    Model,
    NotApplicable,
    OutsideScope,
    Term,
    at_most,
    given,
    holds,
    step,
    tabulated,
    total,
    worst_of,
)
from scantling.plugins.steel import (
    Bending,
    LoadedMember,
    Member,
    MemberForces,
    Section,
    SectionShape,
    Steelwork,
    governing,
    needed,
    yield_strength,
)
from scantling.rulesets.aisc_1963.allowables import (
    acting_modulus,
    allowable_bending,
    allowable_compression,
    allowable_euler,
    allowable_shear,
    check_column_plates,
)
from scantling.rulesets.aisc_1963.ruleset import AS_QUOTED, aisc


def _axial(strut: LoadedMember, section: Section, P: Term) -> tuple[Term, Term]:
    F_y = yield_strength(strut.part)
    check_column_plates(section, F_y)
    return step("f_a", P / section.A, "Axial stress"), allowable_compression(strut.slenderness(section), F_y)


def _bending(
    member: LoadedMember, section: Section, axis: Bending, M: Term, axial_ratio: Term | None = None
) -> tuple[Term, Term, list[Term]]:
    F_y, L_b, C_b = yield_strength(member.part), member.unbraced_length, member.moment_gradient
    F_b, shown = allowable_bending(section, axis, F_y, L_b, C_b, axial_ratio)
    f_b = step("f_b" if axis is section.x else "f_by", M / acting_modulus(section, axis, F_y), "Bending stress")
    return f_b, F_b if axis is section.x else step("F_by", F_b, "Allowable bending stress about y"), shown


@aisc.rule(
    "axial-compression",
    each=lambda model: Steelwork(model).struts,
    clause="1.5.1.3",
    basis=Basis.CROSS_CHECKED,
    source=AS_QUOTED,
)
def axial_compression(model: Model, strut: Member) -> Finding:
    """Axial compression.

    Up to the slenderness Cc the allowable stress follows a parabola, with a factor of safety that rises from
    5/3 to 23/12. Beyond it, it is Euler's stress over 23/12.
    """
    member = LoadedMember(model, strut)
    section = member.section()
    return governing(member.forces(), lambda forces: at_most(*_axial(member, section, needed(forces.P))))


@aisc.rule("slenderness", each=lambda model: Steelwork(model).struts, clause="1.8.4", basis=Basis.UNCONFIRMED)
def slenderness_limit(model: Model, strut: Member) -> Finding:
    """Slenderness of a compression member.

    KL/r is at most 200.
    """
    member = LoadedMember(model, strut)
    return at_most(member.slenderness(member.section()), 200)


@aisc.rule("bending", each=lambda model: Steelwork(model).members, clause="1.5.1.4", basis=Basis.CROSS_CHECKED)
def bending(model: Model, part: Member) -> Iterator[Finding]:
    """Bending.

    A compact, braced I or box is allowed 0.66 Fy. Any other section is allowed 0.60 Fy, and an unbraced I the
    larger of Formulas (4) and (5) if that is less. No 1963 rule for pipe is known, so pipe takes 0.60 Fy.
    """
    member = LoadedMember(model, part)
    section, cases = member.section(), member.forces()

    def judge(axis: Bending, M: Term | None) -> Finding:
        f_b, F_b, shown = _bending(member, section, axis, needed(M))
        return at_most(f_b, F_b).showing(*shown)

    yield governing(cases, lambda forces: judge(section.x, forces.M_x))
    if any(forces.M_y is not None for forces in cases):
        yield governing(cases, lambda forces: judge(section.y, forces.M_y)).about("about y")


@aisc.rule("shear", each=lambda model: Steelwork(model).members, clause="1.5.1.2", basis=Basis.QUOTED, source=AS_QUOTED)
def shear(model: Model, part: Member) -> Finding:
    """Shear.

    The stress on the gross web, or on half the area of a tube, is at most 0.40 Fy: 14,500 psi for A36.
    In a tube or box the stress from torsion is added to it.
    """
    member = LoadedMember(model, part)
    section = member.section()
    webs = section.x.depth * section.t_w
    area = {SectionShape.I: webs, SectionShape.BOX: 2 * webs, SectionShape.TUBE: section.A / 2}[section.shape]

    def judge(forces: MemberForces) -> Finding:
        if forces.T is not None and section.shape is SectionShape.I:
            raise OutsideScope("Torsion of an open section is not implemented.")
        pairs = ((forces.V, area), (forces.T, section.C))
        f_v = needed(total(force / resisting for force, resisting in pairs if force is not None))
        F_v = allowable_shear(section, yield_strength(part), twisted=forces.T is not None)
        return at_most(step("f_v", f_v, "Shear stress"), F_v)

    return governing(member.forces(), judge)


@aisc.rule(
    "combined", each=lambda model: Steelwork(model).under_combined_forces, clause="1.6.1", basis=Basis.CROSS_CHECKED
)
def combined(model: Model, part: Member) -> Finding:
    """Axial compression with bending.

    Up to fa/Fa = 0.15 the ratios of stress to allowable stress add up to at most 1, by Formula (6). Above it both
    Formula (7a), which amplifies the bending, and Formula (7b) hold. A member fails outright if fa reaches F′e.

    Cm is 1 unless the model gives it. The Specification allows 0.85 with sidesway, but a load that stands off
    centre on a post bends it evenly.
    """
    member = LoadedMember(model, part)
    section = member.section()
    return governing(member.forces(), lambda forces: _interaction(member, section, forces))


def _interaction(member: LoadedMember, section: Section, forces: MemberForces) -> Finding:
    moments = [(axis, M) for axis, M in ((section.x, forces.M_x), (section.y, forces.M_y)) if M is not None]
    if len(moments) + (forces.P is not None) < 2:
        raise NotApplicable("The member carries no forces that interact.")
    one = tabulated("U_max", 1, "Greatest sum allowed")
    if forces.P is None or not member.is_strut:
        stresses = [_bending(member, section, axis, M) for axis, M in moments]
        U = step("U", total(f_b / F_b for f_b, F_b, _ in stresses), "Sum by Formula (6)")
        return at_most(U, one).showing(*(term for *_, steps in stresses for term in steps))
    f_a, F_a = _axial(member, section, forces.P)
    stresses = [_bending(member, section, axis, M, f_a / F_a) for axis, M in moments]
    shown = [term for *_, steps in stresses for term in steps]
    ratios = [f_b / F_b for f_b, F_b, _ in stresses]
    if f_a / F_a <= 0.15:
        return at_most(step("U", total([f_a / F_a, *ratios]), "Sum by Formula (6)"), one).showing(*shown)
    C_m, amplified = given("C_m", member.part, "moment_factor"), []
    for (axis, _), (f_b, F_b, _) in zip(moments, stresses, strict=True):
        F_e = allowable_euler(member.length_factor(axis) * member.length / axis.r)
        if f_a >= F_e:
            return holds(False, "The axial stress reaches F′e, so the bending has no bound.").showing(f_a, F_e)
        amplified.append(C_m * f_b / ((1 - f_a / F_e) * F_b))
    stability = step("U_a", total([f_a / F_a, *amplified]), "Sum by Formula (7a)")
    strength = step("U_b", total([f_a / (0.60 * yield_strength(member.part)), *ratios]), "Sum by Formula (7b)")
    return worst_of([at_most(stability, one), at_most(strength, one)]).showing(*shown, stability, strength)
