"""Members under one kind of force."""

from collections.abc import Iterator

from attrs import frozen

from scantling.plugins import Basis, Finding, Message, Model, Term, at_most
from scantling.plugins.steel import (
    Bending,
    LoadedMember,
    Member,
    MemberForces,
    Section,
    Steelwork,
    governing,
    needed,
    yield_strength,
)
from scantling.rulesets.aisc_360.flexure import flexural_strength
from scantling.rulesets.aisc_360.ruleset import MEMBER, aisc, available, combinations, design_section
from scantling.rulesets.aisc_360.strengths import compressive_strength, shear_strength, torsional_strength


@frozen
class Design:
    """A member's forces and its available strengths."""

    model: Model
    member: LoadedMember
    section: Section
    cases: list[MemberForces]

    @classmethod
    def of(cls, model: Model, part: Member) -> "Design":
        member = LoadedMember(model, part)
        return cls(model, member, design_section(member), member.forces(*combinations(model)))

    @property
    def F_y(self) -> Term:
        return yield_strength(self.member.part)

    def compression(self) -> Term:
        P_n = compressive_strength(self.section, self.member.slenderness(self.section), self.F_y)
        return available(self.model, "P_c", P_n, MEMBER, Message("Available compressive strength"))

    def flexure(self, axis: Bending) -> tuple[Term, list[Term]]:
        L_b, C_b = self.member.unbraced_length, self.member.moment_gradient
        M_n, shown = flexural_strength(self.section, axis, self.F_y, L_b, C_b)
        return available(self.model, f"M_c{axis.name}", M_n, MEMBER, Message("Available flexural strength")), shown

    def shear(self) -> Term:
        V_n, factors = shear_strength(self.section, self.F_y, self.member.length)
        return available(self.model, "V_c", V_n, factors, Message("Available shear strength"))

    def torsion(self) -> Term:
        T_n = torsional_strength(self.section, self.F_y, self.member.length)
        return available(self.model, "T_c", T_n, MEMBER, Message("Available torsional strength"))


def twisted(model: Model) -> list[Member]:
    support, free = model.lift.support, (*model.structure.columns, *model.structure.beams)
    return [
        *([support] if support.described else []),
        *(each for each in free if each.dead.torsion or each.live.torsion),
    ]


@aisc.rule("compression", each=lambda model: Steelwork(model).struts, clause="E3; E7", basis=Basis.CROSS_CHECKED)
def compression(model: Model, strut: Member) -> Finding:
    """Compression.

    Flexural buckling about the weaker axis. A slender tube acts with a reduced area. An I or box with a slender
    plate is outside what is implemented. An I is taken to be held against twist wherever it is held sideways.
    """
    design = Design.of(model, strut)
    return governing(design.cases, lambda forces: at_most(needed(forces.P), design.compression()))


@aisc.rule(
    "slenderness", each=lambda model: Steelwork(model).struts, clause="E2", basis=Basis.UNCONFIRMED, advisory=True
)
def slenderness_limit(model: Model, strut: Member) -> Finding:
    """Slenderness of a compression member.

    KL/r should preferably not exceed 200.
    """
    member = LoadedMember(model, strut)
    return at_most(member.slenderness(design_section(member)), 200)


@aisc.rule(
    "flexure", each=lambda model: Steelwork(model).members, clause="F2; F3; F6; F7; F8", basis=Basis.CROSS_CHECKED
)
def flexure(model: Model, member: Member) -> Iterator[Finding]:
    """Flexure.

    The strength is the least of the plastic moment, lateral-torsional buckling and local buckling. The moment here
    is of the first order; the rule for combined forces amplifies it.
    """
    design = Design.of(model, member)

    def judge(axis: Bending, moment: Term | None) -> Finding:
        M = needed(moment)
        M_c, shown = design.flexure(axis)
        return at_most(M, M_c).showing(*shown)

    yield governing(design.cases, lambda forces: judge(design.section.x, forces.M_x))
    if any(forces.M_y is not None for forces in design.cases):
        yield governing(design.cases, lambda forces: judge(design.section.y, forces.M_y)).about("about y")


@aisc.rule("shear", each=lambda model: Steelwork(model).members, clause="G2.1; G4; G5", basis=Basis.CROSS_CHECKED)
def shear(model: Model, member: Member) -> Finding:
    """Shear.

    Yielding or buckling of unstiffened webs, or of a tube over the member's whole length.
    """
    design = Design.of(model, member)
    return governing(design.cases, lambda forces: at_most(needed(forces.V), design.shear()))


@aisc.rule("torsion", each=twisted, clause="H3.1", basis=Basis.CROSS_CHECKED)
def torsion(model: Model, member: Member) -> Finding:
    """Torsion.

    Yielding or buckling of the wall of a tube or box.
    """
    design = Design.of(model, member)
    return governing(design.cases, lambda forces: at_most(needed(forces.T), design.torsion()))
