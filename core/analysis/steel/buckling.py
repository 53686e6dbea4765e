"""Flexural buckling of a column. No factor of safety is applied here."""

from typing import TypeAlias

from attrs import frozen

from scantling.core.analysis.steel.materials import E
from scantling.core.analysis.steel.sections import Bending, Section
from scantling.core.formula import PI, Term, conditional, given, larger_of, sqrt, step
from scantling.core.model.lift.lift import Piston
from scantling.core.model.lift.shapes import SectionShape
from scantling.core.model.lift.structure import Column

Strut: TypeAlias = Piston | Column


def length_factor(strut: Strut, axis: str) -> Term:
    if axis == "y" and isinstance(strut, Column) and strut.effective_length_factor_y:
        return given("K_y", strut, "effective_length_factor_y")
    return given("K", strut, "effective_length_factor")


def bending_length_factor(strut: Strut, axis: Bending) -> Term:
    """A tube's moments are taken as one resultant, which may lie in the plane of the greater factor."""
    if strut.profile and strut.profile.shape is SectionShape.TUBE:
        return larger_of(*dict.fromkeys(length_factor(strut, name) for name in "xy"))
    return length_factor(strut, axis.name)


def slenderness(strut: Strut, section: Section) -> Term:
    """The greater of the two axes'."""
    both = length_factor(strut, "x"), length_factor(strut, "y")
    L = given("L", strut, "length")
    ratios = dict.fromkeys(K * L / axis.r for K, axis in zip(both, (section.x, section.y), strict=True))
    return step("λ", larger_of(*ratios), "Slenderness ratio, KL/r")


def sways(strut: Strut) -> bool:
    return strut.sway if isinstance(strut, Column) else True


@frozen
class ColumnCurve:
    """The Column Research Council's curve, for a yield strength: a parabola down to half of that, then Euler's."""

    F_y: Term

    @property
    def transition(self) -> Term:
        """The slenderness at which the two meet."""
        return step("C_c", sqrt(2 * PI**2 * E / self.F_y), "Slenderness at which buckling becomes elastic")

    def strength(self, slenderness: Term) -> Term:
        """The buckling stress, with no factor of safety."""
        C_c = self.transition
        parabola = self.F_y * (1 - slenderness**2 / (2 * C_c**2))
        elastic = PI**2 * E / slenderness**2
        return conditional("F_cr", [("<=", C_c, parabola)], "Buckling stress", on=slenderness, otherwise=elastic)
