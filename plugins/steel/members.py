"""A member of a lift or of `[structure]`: its section, its lengths and the forces in it."""

from attrs import evolve, frozen

from scantling.core.analysis.lift import beams, load_path
from scantling.core.analysis.lift.cases import loadings
from scantling.core.analysis.steel import buckling, given_loads
from scantling.core.analysis.steel.buckling import Strut
from scantling.core.analysis.steel.forces import SERVICE, Combination, MemberForces, acting
from scantling.core.analysis.steel.sections import Bending, Section, section_of
from scantling.core.formula import Term, given, sqrt, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import NotApplicable
from scantling.core.model.lift.lift import Beams, Cylinder, Support
from scantling.core.model.lift.section import Member
from scantling.core.model.lift.shapes import SectionShape
from scantling.core.model.lift.structure import Beam, Column
from scantling.core.model.model import Model


@frozen(eq=False)
class LoadedMember:
    """A member in its place. What concerns buckling as a column is `NotApplicable` to one that is no strut."""

    _model: Model
    part: Member

    def section(self, wall_factor: Term | None = None) -> Section:
        """The finished section. `wall_factor` thins the wall of a hollow section from the mill."""
        return section_of(self.part, wall_factor)

    def forces(self, *combinations: Combination) -> list[MemberForces]:
        """In each case and combination; by default, in service. A tube's moments are one resultant, about x."""
        lift, part, combinations = self._model.lift, self.part, combinations or (SERVICE,)
        if isinstance(part, Beam):
            cases = list(given_loads.on_member(part, combinations))
        else:
            on = {
                lift.beams.key_path: beams.on_beam,
                lift.support.key_path: load_path.on_support,
                lift.piston.key_path: load_path.on_piston,
                lift.cylinder.key_path: load_path.on_cylinder,
            }[part.key_path]
            cases = [on(lift, loading, each) for loading in loadings(lift) for each in combinations if each.live]
        cases = [evolve(each, V=acting(each.V)) for each in cases]
        return (
            [_resolved(each) for each in cases] if part.profile and part.profile.shape is SectionShape.TUBE else cases
        )

    @property
    def length(self) -> Term:
        """For a lift's support, that of one arm."""
        # A lift's parts keep the symbols that they have in its load path, since one calculation may hold several.
        if isinstance(self.part, Support):
            return given("a_s", self.part, "arm")
        symbols: dict[type, str] = {Beams: "L_v", Cylinder: "L_c"}
        return given(symbols.get(type(self.part), "L"), self.part, "length")

    @property
    def unbraced_length(self) -> Term:
        """Of the compression flange. Left out, it is estimated as the whole loaded length."""
        if isinstance(self.part, Beams):
            return given("L_b", self.part, "unbraced_length", otherwise=beams.loaded_length(self._model.lift))
        if isinstance(self.part, Beam):
            return given("L_b", self.part, "unbraced_length", otherwise=self.length)
        return self.length

    @property
    def moment_gradient(self) -> Term:
        """The factor Cb."""
        if isinstance(self.part, Beam):
            return given("C_b", self.part, "moment_gradient")
        return step("C_b", 1, "Moment gradient factor of a cantilever")

    @property
    def is_strut(self) -> bool:
        """Whether it is a column or a piston."""
        return isinstance(self.part, Strut)

    @property
    def sways(self) -> bool:
        """Whether one end can move sideways."""
        return buckling.sways(self._strut)

    @property
    def sway_assumptions(self) -> tuple[Assumption, ...]:
        """The default that `sways` rests on, if any."""
        return self.part.defaults("sway") if isinstance(self.part, Column) else ()

    def length_factor(self, axis: Bending) -> Term:
        """K, in the plane of bending about an axis. A tube has the greater of its two."""
        return buckling.bending_length_factor(self._strut, axis)

    def slenderness(self, section: Section) -> Term:
        """KL/r, the greater of the two axes'."""
        return buckling.slenderness(self._strut, section)

    @property
    def _strut(self) -> Strut:
        if not isinstance(self.part, Strut):
            raise NotApplicable("No load of this kind acts on the part.")
        return self.part


def _resolved(forces: MemberForces) -> MemberForces:
    if forces.M_y is None:
        return forces
    moment = forces.M_y if forces.M_x is None else sqrt(forces.M_x**2 + forces.M_y**2)
    return evolve(forces, M_x=step("M_r", moment, "Resultant bending moment"), M_y=None)
