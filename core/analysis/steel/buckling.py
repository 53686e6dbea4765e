"""Flexural buckling of a column. No factor of safety is applied here."""

from typing import TypeAlias

from scantling.core.analysis.steel.materials import E
from scantling.core.analysis.steel.sections import Bending, Section
from scantling.core.formula import PI, Term, given, larger_of, sqrt, step
from scantling.core.model.lift.lift import Piston
from scantling.core.model.lift.shapes import Shape
from scantling.core.model.lift.structure import Column

Strut: TypeAlias = Piston | Column


def length_factor(strut: Strut, axis: str) -> Term:
    if axis == "y" and isinstance(strut, Column) and strut.effective_length_factor_y:
        return given("K_y", strut, "effective_length_factor_y")
    return given("K", strut, "effective_length_factor")


def bending_length_factor(strut: Strut, axis: Bending) -> Term:
    """A tube's moments are taken as one resultant, which may lie in the plane of the greater factor."""
    if strut.profile and strut.profile.shape is Shape.TUBE:
        return larger_of(*dict.fromkeys(length_factor(strut, name) for name in "xy"))
    return length_factor(strut, axis.name)


def slenderness_about(strut: Strut, axis: Bending) -> Term:
    return bending_length_factor(strut, axis) * given("L", strut, "length") / axis.r


def slenderness(strut: Strut, section: Section) -> Term:
    """The greater of the two axes'."""
    both = length_factor(strut, "x"), length_factor(strut, "y")
    L = given("L", strut, "length")
    ratios = dict.fromkeys(K * L / axis.r for K, axis in zip(both, (section.x, section.y), strict=True))
    return step("λ", larger_of(*ratios), "Slenderness ratio, KL/r")


def sways(strut: Strut) -> bool:
    return strut.sway if isinstance(strut, Column) else True


def euler_stress(ratio: Term) -> Term:
    return PI**2 * E / ratio**2


def transition_slenderness(F_y: Term) -> Term:
    return step("C_c", sqrt(2 * PI**2 * E / F_y), "Slenderness at which buckling becomes elastic")


def parabolic_strength(ratio: Term, F_y: Term) -> Term:
    """The Column Research Council's curve: a parabola down to half the yield strength, then Euler's."""
    C_c = transition_slenderness(F_y)
    stress = F_y * (1 - ratio**2 / (2 * C_c**2)) if ratio <= C_c else euler_stress(ratio)
    return step("F_cr", stress, "Buckling stress")
