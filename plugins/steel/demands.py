"""What a steel code checks: a model's members and joints, of the lift or on their own, and the forces on each."""

from collections.abc import Sequence
from typing import TypeVar

from attrs import evolve

from scantling.core.analysis.lift import beams, foundation, load_path
from scantling.core.analysis.lift.cases import loadings
from scantling.core.analysis.steel import given_loads
from scantling.core.analysis.steel.buckling import Strut
from scantling.core.analysis.steel.forces import Combination, JointForces, MemberForces
from scantling.core.analysis.steel.sections import section_of
from scantling.core.analysis.steel.welds import Seam, seam_of
from scantling.core.formula import Term, given, sqrt, step
from scantling.core.keys.part import Part
from scantling.core.model.lift.footing import BasePlate
from scantling.core.model.lift.joints import Bolts, Outline, Welds, outline_segments
from scantling.core.model.lift.lift import Beams, Cylinder, Support
from scantling.core.model.lift.section import Sectioned
from scantling.core.model.lift.shapes import Shape
from scantling.core.model.lift.steels import SteelPart
from scantling.core.model.lift.structure import Beam, BoltGroup, WeldGroup
from scantling.core.model.model import Model

P = TypeVar("P", bound=Part)


def has_steel(model: Model) -> bool:
    return model.lift.described or model.structure.described


def described(*parts: P) -> list[P]:
    return [part for part in parts if part.described]


def struts(model: Model) -> list[Strut]:
    return [*described(model.lift.piston), *model.structure.columns]


def members(model: Model) -> list[Sectioned]:
    lift, structure = model.lift, model.structure
    return described(lift.beams, lift.support, lift.piston, lift.cylinder, *structure.columns, *structure.beams)


def members_under_several_forces(model: Model) -> list[Sectioned]:
    return described(model.lift.support, model.lift.piston, *model.structure.columns, *model.structure.beams)


def bolt_groups(model: Model) -> list[Bolts]:
    lift = model.lift
    return described(lift.beam_bolts, lift.piston_studs, lift.anchor_bolts, *model.structure.bolt_groups)


def weld_groups(model: Model) -> list[Welds]:
    return described(model.lift.support_weld, *model.structure.welds)


def base_plates(model: Model) -> list[BasePlate]:
    return described(model.lift.base_plate)


def member_forces(model: Model, member: Sectioned, combinations: Sequence[Combination]) -> list[MemberForces]:
    """One for each case and combination. A tube's two moments are given as their resultant, about x."""
    lift = model.lift
    if isinstance(member, Beam):
        cases = list(given_loads.on_member(member, combinations))
    else:
        on = {
            lift.beams.key_path: beams.on_beam,
            lift.support.key_path: load_path.on_support,
            lift.piston.key_path: load_path.on_piston,
            lift.cylinder.key_path: load_path.on_cylinder,
        }[member.key_path]
        cases = [on(lift, loading, each) for loading in loadings(lift) for each in combinations if each.live]
    return [_resolved(each) for each in cases] if member.profile and member.profile.shape is Shape.TUBE else cases


def _resolved(forces: MemberForces) -> MemberForces:
    if forces.M_y is None:
        return forces
    moment = forces.M_y if forces.M_x is None else sqrt(forces.M_x**2 + forces.M_y**2)
    return evolve(forces, M_x=step("M_r", moment, "Resultant bending moment"), M_y=None)


def joint_forces(model: Model, joint: Bolts | Welds, combinations: Sequence[Combination]) -> list[JointForces]:
    lift = model.lift
    if isinstance(joint, BoltGroup | WeldGroup):
        return list(given_loads.on_joint(joint, combinations))
    on = {
        lift.beam_bolts.key_path: load_path.on_beam_joint,
        lift.support_weld.key_path: load_path.on_beam_joint,
        lift.piston_studs.key_path: load_path.on_studs,
        lift.anchor_bolts.key_path: foundation.on_anchors,
    }[joint.key_path]
    return [on(lift, loading, each) for loading in loadings(lift) for each in combinations if each.live]


def member_length(member: Sectioned) -> Term:
    """A lift's parts keep the symbols that they have in its load path, since one calculation may hold several."""
    if isinstance(member, Support):
        return given("a_s", member, "arm")
    symbols: dict[type, str] = {Beams: "L_v", Cylinder: "L_c"}
    return given(symbols.get(type(member), "L"), member, "length")


def unbraced_length(model: Model, member: Sectioned) -> Term:
    if isinstance(member, Beams):
        return given("L_b", member, "unbraced_length", otherwise=beams.loaded_length(model.lift))
    if isinstance(member, Beam):
        return given("L_b", member, "unbraced_length", otherwise=member_length(member))
    return member_length(member)


def moment_gradient(member: Sectioned) -> Term:
    if isinstance(member, Beam):
        return given("C_b", member, "moment_gradient")
    return step("C_b", 1, "Moment gradient factor of a cantilever")


def seam(model: Model, welds: Welds) -> Seam:
    """A lift's support weld goes round its box, unless it has an outline of its own."""
    box = model.lift.support.profile
    if welds is model.lift.support_weld and box and box.shape is Shape.BOX:
        return seam_of(welds, outline_segments(Outline.RECTANGLE, box.width, box.depth))
    return seam_of(welds)


def plies(model: Model, bolts: Bolts) -> list[tuple[SteelPart, Term]]:
    """Each plate on which the bolts bear: the part that gives its steel, and its thickness."""
    found: list[tuple[SteelPart, Term]] = [(bolts, given("t", bolts, "plate_thickness"))]
    if bolts is model.lift.beam_bolts and model.lift.beams.profile:
        found.append((model.lift.beams, section_of(model.lift.beams).t_w))
    return found
