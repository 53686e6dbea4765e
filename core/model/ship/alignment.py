"""What a shaft alignment needs besides the beam and its bearings: loads, conditions, the dock's work, and limits."""

from collections.abc import Collection, Iterator
from enum import StrEnum
from typing import TypeAlias, TypeVar

from attrs import evolve, frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import choice, flag, quantity, tables, text
from scantling.core.keys.part import Part
from scantling.core.model.ship.axial import STIFFNESS
from scantling.core.model.ship.fittings import Stretch
from scantling.core.units import DENSITY, DISTANCE, FORCE, LENGTH, PERCENTAGE, TORQUE


class Draught(StrEnum):
    """An alignment condition's `draught`."""

    DOCK = "dock"
    LAUNCHED = "launched"
    BALLAST = "ballast"
    LADEN = "laden"


@frozen
class Placed(Part):
    line: str | None = text("Shaft line that it is on, if not on each")
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")


@frozen
class Immersed(Stretch):
    line: str | None = text("Shaft line that it is on, if not on each")
    density: float = quantity(DENSITY, "Density of the water or the oil", required=True)


@frozen
class Load(Placed):
    name: str | None = text("Name")
    downward: float | None = quantity(FORCE, "Downward force", sign="any")
    sideways: float | None = quantity(FORCE, "Force to starboard", sign="any")
    moment: float | None = quantity(TORQUE, "Moment that lifts the aft end", sign="any")
    side_moment: float | None = quantity(TORQUE, "Moment that turns the aft end to starboard", sign="any")

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.stated_keys.isdisjoint(("downward", "sideways", "moment", "side_moment")):
            yield Objection("downward", "the load has no force and no moment", "give one, or remove the load")


@frozen
class Rise(Part):
    bearing: str = text("Bearing or group", required=True)
    by: float = quantity(LENGTH, "Rise of the bearing, as with heat", required=True, sign="any")


@frozen
class Deflection(Part):
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="any")
    by: float = quantity(LENGTH, "Rise of the hull here", required=True, sign="any")


@frozen
class AlignmentCondition(Part):
    """One of `lateral.alignment.conditions`."""

    name: str = text("Name", required=True)
    draught: Draught | None = choice(Draught, "Draught of the ship")
    hot: bool | None = flag("The machinery is warm")
    running: bool | None = flag("The shaft turns under power")
    immersion: float | None = quantity(
        PERCENTAGE, "Share of the propeller's volume that is under water", sign="non-negative", most="100 %"
    )
    rise: tuple[Rise, ...] = tables(Rise, "Rise of the bearings")
    hull_deflection: tuple[Deflection, ...] = tables(Deflection, "Deflection of the hull, from aft")
    propeller_lift: float | None = quantity(FORCE, "Upward force of the water on the turning propeller", sign="any")
    propeller_moment: float | None = quantity(TORQUE, "Moment on the propeller that lifts the aft end", sign="any")
    propeller_side_force: float | None = quantity(FORCE, "Force on the propeller to starboard", sign="any")
    propeller_side_moment: float | None = quantity(
        TORQUE, "Moment on the propeller that turns the aft end to starboard", sign="any"
    )
    loads: tuple[Load, ...] = tables(Load, "Further loads, such as gear forces")

    @property
    def is_thrusting(self) -> bool:
        """Whether the water puts any force or moment on the propeller."""
        return any((self.propeller_lift, self.propeller_moment, self.propeller_side_force, self.propeller_side_moment))

    @property
    def is_running(self) -> bool:
        """As stated; or else if it `is_thrusting`."""
        return self.is_thrusting if self.running is None else self.running

    @property
    def is_hot(self) -> bool:
        """As stated; or else if a bearing rises."""
        return any(each.by > 0 for each in self.rise) if self.hot is None else self.hot

    @property
    def bends_hull(self) -> bool:
        """Whether its `hull_deflection` is more than a straight line: by 5 µm a metre, which is our own estimate."""
        if not (curve := self.hull_deflection):
            return False
        span = curve[-1].position - curve[0].position
        trim = (curve[-1].by - curve[0].by) / span
        return any(
            abs(each.by - curve[0].by - trim * (each.position - curve[0].position)) > 5e-6 * span for each in curve
        )

    @property
    def immersed_share(self) -> float:
        """As stated; or else none of the propeller in dock, and all of it afloat."""
        return float(self.draught is not Draught.DOCK) if self.immersion is None else self.immersion

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.running is False and self.is_thrusting:
            yield Objection("running", "a propeller at rest has no such force", "remove this key, or the forces")
        places = [each.position for each in self.hull_deflection]
        if len(places) == 1 or places != sorted(set(places)):
            yield Objection("hull_deflection", "this is no curve", "give two points or more, in order from aft")


@frozen
class OpenFlange(Placed):
    """One of `lateral.alignment.open_flanges`."""

    name: str | None = text("Name")
    diameter: float = quantity(LENGTH, "Diameter at which the gap is measured", required=True)
    measured_sag: float | None = quantity(LENGTH, "Measured sag", sign="any")
    measured_gap: float | None = quantity(LENGTH, "Measured gap", sign="any")


@frozen
class TemporarySupport(Placed):
    name: str | None = text("Name")
    offset: float | None = quantity(LENGTH, "Height of the shaft here above the straight line", sign="any")
    stiffness: float | None = quantity(STIFFNESS, "Stiffness of the support")


@frozen
class HoldDown(Placed):
    force: float = quantity(FORCE, "Force that holds the shaft down", required=True)


@frozen
class Jack(Part):
    """One of `lateral.alignment.jacks`."""

    bearing: str = text("Bearing whose load it measures", required=True)
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")
    condition: str | None = text("Condition in which it is used, if not the first")
    measured_at_zero_lift: float | None = quantity(
        FORCE, "Measured jack load, with the lifted line extended back to zero lift", sign="non-negative"
    )
    measured_at_lift_off: float | None = quantity(
        FORCE, "Measured jack load at which the bearing lifts off", sign="non-negative"
    )

    @property
    def reading(self) -> str | None:
        """The key that holds what was measured."""
        return next(iter(self.stated_keys & {"measured_at_zero_lift", "measured_at_lift_off"}), None)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.measured_at_zero_lift is not None and self.measured_at_lift_off is not None:
            yield Objection("measured_at_lift_off", "measured_at_zero_lift is given too", "keep one of them")


@frozen
class Group(Part):
    """Bearings that are chocked as one, such as an engine's."""

    name: str = text("Name", required=True)
    bearings: tuple[str, ...] = text("Bearing", many=True, required=True)
    may_tilt: bool = flag("Its two ends may be moved apart", default=False)
    feet: tuple[float, ...] = quantity(DISTANCE, "Position of its aft and its forward chocks", many=True)
    travel: float | None = quantity(LENGTH, "Greatest move, up or down", sign="non-negative")

    def objections(self) -> Iterator[Objection | Doubt]:
        if not self.bearings:
            yield Objection("bearings", "the list is empty", "name the group's bearings")
        if self.feet and (len(self.feet) != 2 or self.feet[0] >= self.feet[1]):
            yield Objection("feet", "these are not two positions in order", "give the aft one, then the forward one")
        if self.may_tilt and len(self.bearings) == 1 and not self.feet:
            yield Objection("may_tilt", "one bearing has no two ends", "give the group's feet")


@frozen
class BearingPair(Part):
    """Two bearings, as of a gear wheel, that must share their load."""

    name: str = text("Name", required=True)
    bearings: tuple[str, ...] = text("Bearing", many=True, required=True)
    greatest_difference: float | None = quantity(
        FORCE, "Greatest difference of their loads that the maker allows", stake="limit", favourable="high"
    )
    greatest_share: float | None = quantity(
        PERCENTAGE, "The same, as a share of their sum", most="100 %", stake="limit", favourable="high"
    )
    conditions: tuple[str, ...] = text("Condition in which the limit holds, if not in all", many=True)

    def objections(self) -> Iterator[Objection | Doubt]:
        if len(set(self.bearings)) != 2 or len(self.bearings) != 2:
            yield Objection("bearings", "these are not two bearings", "name the two that share the wheel's weight")
        if not (self.greatest_difference or self.greatest_share):
            yield Objection("greatest_difference", "the pair has no limit", "give this, or greatest_share")


@frozen
class Corner(Part):
    shear: float = quantity(FORCE, "Shear force", required=True, sign="any")
    moment: float = quantity(TORQUE, "Bending moment", required=True, sign="any")


@frozen
class FlangeLimit(Placed):
    """What the maker of an engine, a gear or a coupling allows at its flange."""

    name: str = text("Name", required=True)
    greatest_shear: float | None = quantity(
        FORCE, "Greatest shear force that the maker allows", stake="limit", favourable="high"
    )
    greatest_moment: float | None = quantity(
        TORQUE, "Greatest bending moment that the maker allows", stake="limit", favourable="high"
    )
    envelope: tuple[Corner, ...] = tables(Corner, "Corners of the maker's diagram of shear and moment, in order")
    conditions: tuple[str, ...] = text("Condition in which the limit holds, if not in all", many=True)

    def needs_judging(self) -> bool:
        return True

    def objections(self) -> Iterator[Objection | Doubt]:
        if not (self.greatest_shear or self.greatest_moment or self.envelope):
            yield Objection("greatest_moment", "the flange has no limit", "give this, greatest_shear or envelope")
        corners = [complex(each.shear, each.moment) for each in self.envelope]
        sides = list(zip(corners, [*corners[1:], *corners[:1]], strict=True))
        turns = [((b - a).conjugate() * (c - a)).imag for a, b in sides for c in corners if c not in (a, b)]
        least = 1e-9 * max(map(abs, turns), default=0)
        is_convex = len({each > 0 for each in turns if abs(each) > least}) == 1 and len(set(corners)) == len(corners)
        if corners and not is_convex:
            mend = "list three corners or more, each once, in order round it"
            yield Objection("envelope", "these corners make no convex figure", mend)


_PLACES = {"propeller_position", "position", "start", "end"}
OnLine: TypeAlias = Placed | Immersed
L = TypeVar("L", bound=OnLine)


@frozen
class Alignment(Part):
    propeller_weight: float | None = quantity(
        FORCE, "Weight of the propeller, less its buoyancy when fully immersed", sign="non-negative"
    )
    propeller_position: float | None = quantity(
        DISTANCE, "Distance of the propeller's centre of gravity from the aft end", sign="non-negative"
    )
    water_density: float = quantity(DENSITY, "Density of the water round the propeller", default="1025 kg/m^3")
    immersed: tuple[Immersed, ...] = tables(Immersed, "Lengths of shaft in water or oil")
    loads: tuple[Load, ...] = tables(Load, "Loads in every condition")
    conditions: tuple[AlignmentCondition, ...] = tables(AlignmentCondition, "Alignment conditions")
    open_flanges: tuple[OpenFlange, ...] = tables(OpenFlange, "Flanges that are open for gap and sag")
    opened_in: str | None = text("Condition in which they are open, if not the first")
    temporary_supports: tuple[TemporarySupport, ...] = tables(TemporarySupport, "Supports while the flanges are open")
    hold_downs: tuple[HoldDown, ...] = tables(HoldDown, "Forces on the shaft while the flanges are open")
    jacks: tuple[Jack, ...] = tables(Jack, "Jacks")
    sag_tolerance: float | None = quantity(LENGTH, "Tolerance on each sag, either way")
    gap_tolerance: float | None = quantity(LENGTH, "Tolerance on each gap, either way")
    load_tolerance: float | None = quantity(PERCENTAGE, "Tolerance on each measured load, either way", most="100 %")
    groups: tuple[Group, ...] = tables(Group, "Bearings that may be moved, singly or together")
    shim: float = quantity(LENGTH, "Step in which a bearing can be moved", default="0.05 mm")
    pairs: tuple[BearingPair, ...] = tables(BearingPair, "Pairs of bearings with a maker's limit")
    flange_limits: tuple[FlangeLimit, ...] = tables(FlangeLimit, "Flanges with a maker's limit")

    @property
    def placed(self) -> tuple[OnLine, ...]:
        """Whatever may name its line."""
        in_conditions = (load for each in self.conditions for load in each.loads)
        at_the_dock = (*self.open_flanges, *self.temporary_supports, *self.hold_downs)
        return (*self.immersed, *self.loads, *in_conditions, *at_the_dock, *self.flange_limits)

    @property
    def places(self) -> list[tuple[str, float]]:
        """Every position on the line, with its key."""
        parts: tuple[Part, ...] = (self, *self.placed, *self.jacks)
        named = ((each, name) for each in parts for name in sorted(each.stated_keys & _PLACES))
        return [(each.key(name), getattr(each, name) or 0) for each, name in named]

    def on_line(self, name: str, bearings: Collection[str]) -> "Alignment":
        def own(parts: tuple[L, ...]) -> tuple[L, ...]:
            return tuple(each for each in parts if each.line in (None, name))

        def risen(condition: AlignmentCondition) -> tuple[Rise, ...]:
            names = {*bearings, *(each.name for each in self.groups if not set(each.bearings).isdisjoint(bearings))}
            return tuple(each for each in condition.rise if each.bearing in names)

        return evolve(
            self,
            immersed=own(self.immersed),
            loads=own(self.loads),
            conditions=tuple(evolve(each, loads=own(each.loads), rise=risen(each)) for each in self.conditions),
            open_flanges=own(self.open_flanges),
            temporary_supports=own(self.temporary_supports),
            hold_downs=own(self.hold_downs),
            flange_limits=own(self.flange_limits),
            jacks=tuple(each for each in self.jacks if each.bearing in bearings),
            pairs=tuple(each for each in self.pairs if set(each.bearings) <= set(bearings)),
        )
