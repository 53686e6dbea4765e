"""The forms that the societies' rules for a shaft share. Every limit and factor is the caller's."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeAlias, TypeVar

from attrs import frozen

from scantling.core.formula import Term, given, larger_of, smaller_of, sqrt, step, tabulated
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.sections import ShaftSection
from scantling.core.model.ship.shafting import Feature, Role, Shaft, Steel
from scantling.core.results.comparisons import at_least, at_most, holds, unjudged, worst_of
from scantling.core.results.findings import Finding, Status
from scantling.core.units import DISTANCE
from scantling.plugins.ship.aft_bearing import AftBearing
from scantling.plugins.ship.drive import Drive

T = TypeVar("T")
Required: TypeAlias = Callable[[Term, Term], Term]


@frozen(eq=False)
class ShaftForms:
    """The comparisons for one shaft, plain or stepped. `required(d_o, d_i)` is a section's rule diameter."""

    _model: Model
    _shaft: Shaft

    @property
    def is_propeller_shaft(self) -> bool:
        """By its role or by its feature."""
        shaft = self._shaft
        return shaft.role is Role.PROPELLER or shaft.carries_propeller or shaft.is_forward_part

    def listed(self, table: Mapping[Feature, T]) -> T:
        """The table's row for the shaft's feature. A feature that would flatter its role is outside the rule."""
        shaft, feature = self._shaft, self._shaft.need("feature")
        text = Message("The rule lists no {feature} for this kind of shaft.", feature=str(feature))
        if shaft.role is Role.PROPELLER and not (shaft.carries_propeller or shaft.is_forward_part):
            mend = Message("Describe the length forward of the forward seal as a shaft of its own, forward-of-seal.")
            raise OutsideScope(Message("{problem} {mend}", problem=text, mend=mend))
        is_plain = feature in (Feature.INTEGRAL_FLANGE, Feature.SHRINK_FIT, Feature.FORWARD_OF_SEAL)
        if feature not in table or (shaft.role is Role.THRUST and is_plain):
            raise OutsideScope(text)
        return table[feature]

    def credited_strength(self, carbon: float, alloy: float) -> Term:
        """The tensile strength, with no credit above the cap for its steel, in N/mm².

        The kind of steel is asked for only where it matters.
        """
        shaft = self._shaft
        strength = given("σ_B", shaft, "tensile_strength")
        if (strength.si or 0) <= carbon * 1e6 * (1 + 1e-11):
            return strength
        cap = alloy if alloy != carbon and shaft.need("steel") is Steel.ALLOY else carbon
        most = tabulated("σ_cap", f"{cap:g} MPa", "Greatest tensile strength that earns credit")
        return step("σ", smaller_of(strength, most), "Tensile strength in the formula")

    def rule_diameter(self, required: Required) -> Term:
        """The greatest that any section outside a hub needs."""
        found = (required(*_sizes(each)) for each in self._shaft.bare_sections)
        return max(found, key=lambda each: each.si or 0)

    def diameter(self, required: Required) -> Iterator[Finding]:
        """Each section but for hubs and tapered ends, by the worst. A line with no propeller end is left open."""
        shaft = self._shaft
        ends = shaft.tapered_ends
        yield worst_of(_sized(each, required) for each in shaft.bare_sections if each not in ends)
        yield from Drive(self._model).lack_of_a_propeller_end(shaft)

    def tapered_ends(self, required: Required) -> Iterator[Finding]:
        """Those of a thrust shaft, if it gives an `end_diameter`."""
        shaft = self._shaft
        if shaft.end_diameter:
            drawn = (_sized(each, required) for each in shaft.tapered_ends)
            yield worst_of([_sized(shaft, required, "end_diameter"), *drawn]).about("tapered ends")

    def aft_part(self, least: Callable[[], Term]) -> Iterator[Finding]:
        """If a thinner length follows the one that carries the propeller: how far that reaches forward of the hub.

        It must also be as long as the aft bearing, if that is given.
        """
        shaft, line = self._shaft, Drive(self._model).on_line_of(self._shaft)
        if shaft.carries_propeller and any(each.is_forward_part for each in line):
            limit = least()
            if (bearing := AftBearing(self._model, shaft).length).si:
                limit = larger_of(limit, bearing)
            yield at_least(self._length_of_the_aft_part(line), limit).about("length of the aft part")

    def aft_bearing(self, usual: Term, shortest: Term | None = None) -> Finding:
        """Its length. From `shortest` up to `usual` it is left open, as `AftBearing` judges that."""
        bearing = AftBearing(self._model, self._shaft)
        if shortest is not None and bearing.is_short(usual, shortest):
            raise OutsideScope(
                "A bearing so short is allowed only for its pressure or its material, which are not checked."
            )
        return bearing.long_enough(usual, shortest)

    def hole(self, required: Required, *, share: float) -> Finding:
        """A radial hole, against a `share` of the rule diameter, or of the shaft's if that is less."""
        shaft = self._shaft
        if shaft.eccentric_bore:
            raise OutsideScope("The factors do not hold for a radial hole that meets an eccentric bore.")
        d_h, d_o = given("d_h", shaft, "hole_diameter"), given("d_o", shaft, "diameter")
        return worst_of(at_most(d_h, share * smaller_of(required(*_sizes(each)), d_o)) for each in shaft.bare_sections)

    def slot(self, *, length: float, width: float, bore: float, most: int, end_radius: float) -> Iterator[Finding]:
        """A slot's proportions, in whichever section it may be. The first three are strict shares of the diameter.

        The number of slots, and their `end_radius` as a share of the width, are judged if they are given.
        """
        shaft = self._shaft
        e, stoutest = given("e", shaft, "slot_width"), given("d_o", shaft.stoutest_section, "diameter")
        bores = (at_most(d_i, bore * d_o) for d_o, d_i in map(_sizes, shaft.bare_sections))
        longest = length * given("d_o", shaft, "diameter")
        yield at_most(given("l", shaft, "slot_length"), longest).strictly().about("slot length")
        yield at_least(e, width * stoutest).strictly().about("slot width")
        yield worst_of(bores).strictly().about("shaft bore")
        if shaft.slots:
            yield at_most(given("z", shaft, "slots"), most).about("number of slots")
        if shaft.slot_end_radius:
            yield at_least(given("r", shaft, "slot_end_radius"), end_radius * e).about("slot ends")

    @property
    def slot_concentration(self) -> Term:
        """The stress concentration factor at a slot's ends, in the worst section.

        The empirical formula is given alike by RINA (2026) Pt C, Ch 1, Sec 7, Tab 2, Note 2, and by the Korean
        Register (2025) Guidance Pt 5, Ch 4, 202.4.
        """
        l, e = given("l", self._shaft, "slot_length"), given("e", self._shaft, "slot_width")
        shape = Assumption("The slots have semicircular ends, and their edges are not rounded.")

        def factor(d_o: Term, d_i: Term) -> Term:
            hole = 2.3 - 3 * (e / d_o) + 15 * (e / d_o) ** 2 + 10 * (e / d_o) ** 2 * (d_i / d_o) ** 2
            scf = step("α_t", hole, "Stress concentration factor of a radial hole") + 0.8 * (
                (l - e) / d_o / sqrt((1 - d_i / d_o) * (e / d_o))
            )
            return step("scf", scf, "Stress concentration factor of the slot", assuming=[shape])

        return max((factor(*_sizes(each)) for each in self._shaft.bare_sections), key=lambda each: each.si or 0)

    def fillet(self, share: float, *, recessed: float | None = None) -> Iterator[Finding]:
        """At the coupling's flange, as a share of the diameter. One that is `recessed` fails unless it has a share."""
        coupling, d_o = self._shaft.coupling, given("d_o", self._shaft.section_at_flange, "diameter")
        least = (recessed if recessed and coupling.recessed else share) * d_o
        yield at_least(given("r", coupling, "fillet_radius"), least).assuming(*coupling.defaults("recessed"))
        if coupling.recessed and not recessed:
            yield holds(False, "The fillet is recessed.").about("recess")

    def keyway(self, *, fillet: float, setback: float) -> Iterator[Finding]:
        """A propeller's, in shares of the diameter at the large end of its cone. What is not given is not judged."""
        keyway, d_o = self._shaft.keyway, given("d_o", self._shaft.stoutest_section, "diameter")
        if keyway.fillet_radius is None and keyway.setback is None:
            raise NotApplicable("The model gives neither the keyway's fillet nor its setback.")
        if keyway.fillet_radius is not None:
            yield at_least(given("r", keyway, "fillet_radius"), fillet * d_o).about("fillet")
        if keyway.setback is not None:
            yield at_least(given("a", keyway, "setback"), setback * d_o).about("setback")

    @property
    def key_area(self) -> Term:
        """In shear. It is `NotApplicable` if the model says nothing of the key's size."""
        keyway = self._shaft.keyway
        if not (keyway.key_length or keyway.key_width):
            raise NotApplicable("The model does not give the key's size.")
        return step("A", given("l", keyway, "key_length") * given("b", keyway, "key_width"), "Area of the key in shear")

    def liner(self, at_bearings: Term, between: Term) -> Iterator[Finding]:
        """Against the least thickness at each place."""
        liner = self._shaft.liner
        yield at_least(given("t", liner, "thickness"), at_bearings)
        if liner.thickness_between:
            yield at_least(given("t", liner, "thickness_between"), between).about("between the bearings")

    def seat(self, stresses: Callable[[], Iterable[Finding]], *, near: float, larger: float) -> Finding:
        """A shrink fit's seat is `larger` times the shaft where the stress is above the share `near` of its limit.

        `stresses()` gives the findings of normal firing. In a barred range the stress is always near.
        """
        shaft = self._shaft
        least = larger * given("d_o", shaft.section_at_flange, "diameter")
        finding = at_least(given("d_s", shaft, "seat_diameter"), least)
        if finding.status is Status.PASS:
            return finding
        found = list(stresses())
        if any(each.restrictions or (each.utilisation or 0) > near for each in found):
            return finding.noting("The vibratory stress is near or above the limit for continuous running.")
        if left_open := [each for each in found if each.leaves_open]:
            return left_open[0]
        return unjudged(NotApplicable("The vibratory stress is not near the limit for continuous running."))

    def _length_of_the_aft_part(self, line: Iterable[Shaft]) -> Term:
        shaft, lateral = self._shaft, self._model.lateral
        lengths = [given(f"l_{n}", each, "length") for n, each in enumerate(shaft.propeller_seat, 1)]
        seats = [sum(lengths[1:], lengths[0])] if lengths else []
        if (
            all((shaft.place or 0) <= (each.place or 0) for each in line if each.carries_propeller)
            and lateral.hub_length
        ):
            seats.append(given("l_h", lateral, "hub_length"))
        if not seats:
            return given("l", shaft, "length")
        seat = larger_of(*seats) if len(seats) > 1 else seats[0]
        return step("l", given("L", shaft, "length") - seat, "Length forward of the hub or flange", kind=DISTANCE)


def _sizes(section: ShaftSection | Shaft, key: str = "diameter") -> tuple[Term, Term]:
    return given("d_o", section, key), given("d_i", section, "bore")


def _sized(section: ShaftSection | Shaft, required: Required, key: str = "diameter") -> Finding:
    d_o, d_i = _sizes(section, key)
    return at_least(d_o, required(d_o, d_i)).showing(d_i)
