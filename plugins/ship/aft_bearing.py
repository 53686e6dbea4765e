"""What allows an aft bearing to be short. Every limit is the caller's."""

from collections.abc import Iterator, Mapping

from attrs import frozen

from scantling.core.analysis.vibration.beam_line import mass_of
from scantling.core.analysis.vibration.propeller_weight import GRAVITY, dry_propeller
from scantling.core.formula import Term, computed, given, step, tabulated
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.bearings import Bearing, tail_of
from scantling.core.model.ship.fittings import Lining
from scantling.core.model.ship.lines import on_line_of
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.results.comparisons import at_least, at_most
from scantling.core.results.findings import Finding, Status
from scantling.core.units import FORCE, MASS, PRESSURE
from scantling.plugins.alignment import Alignment


@frozen(eq=False)
class AftBearing:
    """The bearing next to the propeller that a shaft carries."""

    _model: Model
    _shaft: Shaft

    @property
    def support(self) -> Bearing | None:
        """The one of `lateral.bearings` that it is, if the model has them."""
        if tail_of(on_line_of(self._model, self._shaft)) is not self._shaft:
            return None
        own = (each for each in self._model.lateral.bearings if each.line in (None, self._shaft.line))
        return min(own, key=lambda each: each.position, default=None)

    @property
    def length(self) -> Term:
        """As given with the shaft, or else with its `support`."""
        support = None if self._shaft.aft_bearing.length else self.support
        return given("l_b", support if support and support.length else self._shaft.aft_bearing, "length")

    @property
    def bore(self) -> Term:
        """The diameter of the shaft's stoutest section, over any liner."""
        shaft, d = self._shaft, given("d_o", self._shaft.stoutest_section, "diameter")
        if not shaft.liner.described:
            return d
        return step("d_b", d + 2 * given("t", shaft.liner, "thickness"), "Diameter over the liner")

    def is_short(self, usual: Term, shortest: Term) -> bool:
        """Whether it is under the `usual` length, but not under the `shortest`."""
        return (at_least(self.length, usual).status, at_least(self.length, shortest).status) == (
            Status.FAIL,
            Status.PASS,
        )

    def long_enough(self, usual: Term, shortest: Term | None = None) -> Finding:
        """Against the lesser of the two where it is under the `usual`. One that `is_short` needs more than this."""
        finding = at_least(self.length, usual)
        if shortest is None or finding.status is not Status.FAIL:
            return finding
        return at_least(self.length, shortest).showing(usual) if shortest.si is None or shortest < usual else finding

    def in_oil(self, usual: Term, shortest: Term, pressures: Mapping[Lining, str]) -> Iterator[Finding]:
        """Its length; and if it `is_short`, its nominal pressure against that for its lining, like "0.8 MPa".

        The pressure is that of the propeller and its shaft, in air, on this bearing alone. Where the model has its
        bearings, the greatest static reaction is held to the same.
        """
        yield self.long_enough(usual, shortest)
        if not self.is_short(usual, shortest):
            return
        limits = {
            name: tabulated("p_max", each, "Greatest pressure in a short bearing") for name, each in pressures.items()
        }
        lining = self._shaft.aft_bearing.lining
        if lining and lining not in limits:
            raise OutsideScope("The rule has no pressure for this lining.")
        tried = [limits[lining]] if lining else sorted(limits.values(), key=lambda each: each.value)
        p = step("p", self._weight() / (self.length * self._journal()), "Nominal pressure", kind=PRESSURE)
        yield self._for_any_lining([at_most(p, each) for each in tried]).about("pressure")
        if support := self.support:
            pressure = Alignment(self._model).pressure(support).static
            yield self._for_any_lining([pressure.at_most(each) for each in tried]).about("pressure by its reaction")

    def in_water(self, usual: Term, shortest: Term) -> Iterator[Finding]:
        """Its length. Only a synthetic one that the society has accepted as `proven` may be as short as `shortest`."""
        fitted = self._shaft.aft_bearing
        if not self.is_short(usual, shortest):
            yield self.long_enough(usual, shortest if fitted.lining in (None, Lining.SYNTHETIC) else None)
        elif fitted.lining not in (None, Lining.SYNTHETIC) or fitted.proven is False:
            yield self.long_enough(usual)
        elif lacking := [fitted.key(name) for name in ("lining", "proven") if getattr(fitted, name) is None]:
            said = Message("So short a bearing must be synthetic, and proven by tests that the society accepts.")
            yield self.long_enough(usual, shortest).lacking(*lacking).noting(said)
        else:
            accepted = Assumption("The society has accepted the tests of this short bearing.", key=fitted.key("proven"))
            yield self.long_enough(usual, shortest).assuming(accepted)

    def _for_any_lining(self, strictest_first: list[Finding]) -> Finding:
        strictest, mildest = strictest_first[0], strictest_first[-1]
        if strictest.status is Status.FAIL and mildest.status is not Status.FAIL:
            return strictest.lacking(self._shaft.aft_bearing.key("lining"))
        return mildest if mildest.status is Status.FAIL else strictest

    def _journal(self) -> Term:
        """The section on the bearing; or where that is not known, the thinnest."""
        support, start = self.support, 0.0
        for section in self._shaft.sections if support else ():
            start += section.length
            if support and start > support.position:
                return given("d_j", section, "diameter")
        return given("d_j", self._shaft, "diameter")

    def _weight(self) -> Term:
        tails = [each for each in on_line_of(self._model, self._shaft) if each.role is Role.PROPELLER]
        masses = [mass_of(each) for each in tails]
        taken = [each for _, assumptions in masses for each in assumptions]
        shafts = computed(
            "m_s", sum(each for each, _ in masses), "Mass of the propeller shaft", kind=MASS, assuming=taken
        )
        return step(
            "W", dry_propeller(self._model) + shafts * GRAVITY, "Weight of the propeller and its shaft", kind=FORCE
        )
