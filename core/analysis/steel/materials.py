"""A steel's properties, as terms."""

from scantling.core.formula import Term, given, tabulated
from scantling.core.formula.citation import Basis
from scantling.core.messages import Message
from scantling.core.model.lift.joints import Bolts, Welds
from scantling.core.model.lift.section import Member
from scantling.core.model.lift.shapes import SectionShape
from scantling.core.model.lift.steels import STRENGTHS, Steel

E = tabulated("E", "29000 ksi", "Young's modulus of steel")


def yield_strength(part: Member | Bolts | Welds) -> Term:
    """Of a member, or of a joint's plates: as stated, or that of the named steel."""
    if not part.steel:
        return given("F_y", part, "yield_strength")
    strengths, profile = STRENGTHS[part.steel], part.profile if isinstance(part, Member) else None
    ksi = strengths.yielding_as_round_tube if profile and profile.shape is SectionShape.TUBE else strengths.yielding
    return tabulated(
        "F_y", f"{ksi} ksi", Message("Yield strength of {steel}", steel=str(part.steel)), basis=_basis(part.steel)
    )


def tensile_strength(part: Member | Bolts | Welds) -> Term:
    """Of a member, or of a joint's plates: as stated, or that of the named steel."""
    if not part.steel:
        return given("F_u", part, "tensile_strength")
    described = Message("Tensile strength of {steel}", steel=str(part.steel))
    return tabulated("F_u", f"{STRENGTHS[part.steel].tensile} ksi", described, basis=_basis(part.steel))


def _basis(steel: Steel) -> Basis | None:
    """No text was found for all of these steels' strengths."""
    return Basis.UNCONFIRMED if steel in (Steel.A7, Steel.A500_B, Steel.A500_C) else None
