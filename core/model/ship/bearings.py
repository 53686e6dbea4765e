"""A bearing of the shaft line: one support, or a row of springs along its bush."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from attrs import field, frozen

from scantling.core.keys.doubts import Contradiction, Doubt, Objection
from scantling.core.keys.fields import count, flag, quantity, text
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.axial import STIFFNESS
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.units import DISTANCE, FORCE, LENGTH, PRESSURE, Kind

SLOPE = Kind("slope", "rad", "mrad", "mrad", "mrad")


@frozen
class Bearing(Part):
    """One of `lateral.bearings`."""

    name: str = text("Name", required=True)
    line: str | None = text("Shaft line that it is on, if not on each")
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")
    stiffness: float | None = quantity(STIFFNESS, "Radial stiffness of the bearing and its seat")
    horizontal_stiffness: float | None = quantity(STIFFNESS, "Horizontal stiffness, if it differs")
    offset: float = quantity(LENGTH, "Height of the bearing above the straight line", default="0 mm", sign="any")
    side_offset: float = quantity(LENGTH, "Offset of the bearing to starboard", default="0 mm", sign="any")
    slope: float = quantity(SLOPE, "Slope of the bore, rising forward", default="0 mrad", sign="any")
    clamped: bool = flag("The shaft cannot tilt here, as at a gearbox flange", default=False)
    length: float | None = quantity(LENGTH, "Length of the bearing", favourable="high")
    aft_edge: float | None = quantity(
        DISTANCE, "Distance of the bearing's aft edge from the aft end of the line", sign="non-negative"
    )
    supports: int = count("Number of springs along the bearing", default=1, most=21)
    supports_at_ends: bool = flag("The first and the last spring are at the bearing's edges", default=False)
    clearance: float | None = quantity(LENGTH, "Diametral clearance", sign="non-negative")
    least_load: float | None = quantity(
        FORCE, "Least load that the maker allows", sign="non-negative", stake="limit", favourable="low"
    )
    greatest_load: float | None = quantity(
        FORCE, "Greatest load that the maker allows", stake="limit", favourable="high"
    )
    greatest_pressure: float | None = quantity(
        PRESSURE, "Greatest mean pressure that the maker allows", stake="limit", favourable="high"
    )
    takes_uplift: bool = flag("The bearing is built to carry a gear's upward force when running", default=False)
    whirling_studied: bool = flag("Whirling has been studied with this bearing lightly loaded", default=False)

    is_aligned: bool = field(default=False, kw_only=True, repr=False)

    @property
    def has_a_limit(self) -> bool:
        """Whether the model gives any of its maker's."""
        return not self.stated_keys.isdisjoint(("least_load", "greatest_load", "greatest_pressure"))

    def needs_judging(self) -> bool:
        return self.is_aligned and not self.clamped

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.supports > 1 and not self.stiffness:
            mend = "give the stiffness of the whole bearing: rigid points in one bush have no meaningful loads"
            yield Objection("supports", "the springs have no stiffness", mend)
        if self.supports > 1 and self.clamped:
            yield Objection("supports", "a clamp is one point", "remove one of the two keys")
        if self.takes_uplift and self.clearance is None:
            yield Objection("clearance", "the key is missing", "add it, as the cap takes the uplift; zero if it rolls")
        if self.supports_at_ends and self.supports == 1:
            yield Objection("supports_at_ends", "there is one support", "give supports, or remove the key")
        if (self.least_load or 0) > (self.greatest_load or math.inf):
            yield Objection("least_load", "this is above greatest_load", "check both values and units")


def tail_of(shafts: Sequence[Shaft]) -> Shaft | None:
    """The shaft of a line that its aft bearing is described on, or else would be."""
    tails = [each for each in shafts if each.role is Role.PROPELLER and not each.is_forward_part]
    return min(tails, key=lambda each: (not each.aft_bearing.described, each.place or 0), default=None)


def giver_of_length(bearing: Bearing, among: Sequence[Bearing], shafts: Sequence[Shaft]) -> Part:
    """The part whose `length` is the bearing's. The aftmost one's may be given with its shaft."""
    is_aftmost = bearing.position <= min(each.position for each in among)
    tail = tail_of(shafts) if is_aftmost and not bearing.length else None
    return tail.aft_bearing if tail else bearing


def edges(bearing: Bearing, among: Sequence[Bearing], shafts: Sequence[Shaft]) -> tuple[float, float]:
    """Without a length it is a point. Without an `aft_edge`, its position is its middle."""
    length = getattr(giver_of_length(bearing, among, shafts), "length", None) or 0.0
    aft = bearing.position - length / 2 if bearing.aft_edge is None or not length else bearing.aft_edge
    return aft, aft + length


def row(bearing: Bearing, among: Sequence[Bearing], shafts: Sequence[Shaft]) -> list[tuple[float, float]]:
    """The position of each support, and its share of the stiffness: that of the length which is nearest to it."""
    if (n := bearing.supports) == 1:
        return [(bearing.position, 1.0)]
    aft, forward = edges(bearing, among, shafts)
    if bearing.supports_at_ends:
        return [(aft + (forward - aft) * i / (n - 1), (1 if 0 < i < n - 1 else 0.5) / (n - 1)) for i in range(n)]
    return [(aft + (forward - aft) * (i + 0.5) / n, 1 / n) for i in range(n)]


def bush_objections(bearings: Sequence[Bearing], shafts: Sequence[Shaft]) -> Iterator[Objection | Doubt]:
    """Between the bearings of one line, and its shafts."""
    from_aft = sorted(bearings, key=lambda each: each.position)
    for bearing in from_aft:
        aft, forward = edges(bearing, bearings, shafts)
        if aft == forward and (bearing.supports > 1 or bearing.aft_edge is not None):
            yield Objection(bearing.key("length"), "the key is missing", "add it (Length of the bearing)")
        elif not aft * (1 - 1e-9) <= bearing.position <= forward * (1 + 1e-9):
            mend = f"check aft_edge and the length, by which it lies from {aft:.4g} to {forward:.4g} m"
            yield Objection(bearing.key("position"), "this is outside the bearing", mend)
        elif aft < 0 and bearing.supports > 1:
            yield Objection(bearing.key("aft_edge"), "the bearing begins abaft the shaft", "give its aft edge")
    for one, other in pairwise(each for each in from_aft if each.position > 0 or each.length):
        is_sized = one.length or other.length or one.supports > 1
        if is_sized and edges(one, bearings, shafts)[1] > edges(other, bearings, shafts)[0] * (1 + 1e-9):
            mend = "check the lengths. For several points in one bush, give one bearing its supports"
            yield Objection(other.key("position"), f'this overlaps bearing "{one.name}"', mend)
    if (tail := tail_of(shafts)) and from_aft:
        lengths, other_key = (from_aft[0].length, tail.aft_bearing.length), tail.aft_bearing.key("length")
        if lengths[0] and lengths[1] and not math.isclose(lengths[0], lengths[1], rel_tol=1e-3):
            said = Message("The aft bearing has another length by {key}.", key=other_key)
            yield Contradiction(from_aft[0].key("length"), said, others=(other_key,))
