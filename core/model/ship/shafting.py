"""The shaft line and its propeller."""

import math
from collections.abc import Iterator
from enum import StrEnum
from itertools import takewhile
from typing import Self

from attrs import evolve, field, frozen

from scantling.core.keys.derived import Derived
from scantling.core.keys.doubts import Contradiction, Doubt, Objection
from scantling.core.keys.fields import choice, count, flag, number, quantity, side_file, table, tables, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.fittings import AftBearing, Keyway, Liner, PropellerFlange
from scantling.core.model.ship.flanges import LEAST_FLANGE, Ring, Rings, length_of, rings_among
from scantling.core.model.ship.sections import (
    MOST_SECTIONS,
    SAME_LENGTH,
    SAME_SIZE,
    ShaftSection,
    flexibility,
    hub_at_the_start,
    section_objections,
    stepped,
)
from scantling.core.units import DENSITY, DISTANCE, FORCE, INERTIA, LENGTH, MASS, PERCENTAGE, POWER, PRESSURE, Quantity


class Role(StrEnum):
    CRANK = "crank"
    THRUST = "thrust"
    INTERMEDIATE = "intermediate"
    PROPELLER = "propeller"


class Steel(StrEnum):
    """A shaft's `steel`."""

    CARBON = "carbon"  # and carbon-manganese
    ALLOY = "alloy"
    OTHER = "other"  # a composite, or a metal that is not listed
    AUSTENITIC_STAINLESS = "austenitic-stainless"  # types 304 and 316
    PRECIPITATION_HARDENED_STAINLESS = "precipitation-hardened-stainless"  # type 630, or 17-4 PH
    DUPLEX_STAINLESS = "duplex-stainless"
    BRONZE = "bronze"
    MONEL = "monel"


class Feature(StrEnum):
    """The detail that weakens a shaft most."""

    INTEGRAL_FLANGE = "integral-flange"
    SHRINK_FIT = "shrink-fit"
    KEYWAY_TAPERED = "keyway-tapered"
    KEYWAY_CYLINDRICAL = "keyway-cylindrical"
    RADIAL_HOLE = "radial-hole"
    SLOT = "slot"
    THRUST_COLLAR = "thrust-collar"
    ROLLER_BEARING = "roller-bearing"
    KEYED_PROPELLER = "keyed-propeller"
    KEYLESS_PROPELLER = "keyless-propeller"
    FLANGED_PROPELLER = "flanged-propeller"
    FORWARD_OF_BEARING = "forward-of-bearing"
    FORWARD_OF_SEAL = "forward-of-seal"


@frozen
class Coupling(Part):
    """The bolted flange couplings of one shaft, all alike."""

    flanges: int | None = count("Number of flanges on the shaft", least=0)
    flange_diameter: float | None = quantity(LENGTH, "Flange diameter")
    flange_thickness: float | None = quantity(LENGTH, "Flange thickness")
    pitch_circle_diameter: float | None = quantity(LENGTH, "Pitch circle diameter of the bolts")
    bolts: int | None = count("Number of bolts")
    bolt_diameter: float | None = quantity(LENGTH, "Bolt diameter at the joint face", favourable="high")
    bolt_tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the bolts", favourable="high")
    thread_diameter: float | None = quantity(LENGTH, "Diameter of the bolt's threaded end")
    thread_pitch: float = quantity(LENGTH, "Thread pitch", default="1/4 in")
    nut_across_corners: float | None = quantity(LENGTH, "Nut width across corners")
    fillet_radius: float | None = quantity(LENGTH, "Fillet radius at the base of the flange", favourable="high")
    fitted_bolts: bool = flag("All the bolts are fitted", default=True)
    recessed: bool = flag("The fillet is recessed for the nuts or the bolts' heads", default=False, stake="check")
    bolt_pretension: float | None = quantity(FORCE, "Tension in each bolt that is not fitted, once tightened")
    bolt_least_diameter: float | None = quantity(LENGTH, "Diameter of the bolt's least section", favourable="high")
    bolt_yield_strength: float | None = quantity(PRESSURE, "Yield strength of the bolts", favourable="high")

    def needs_judging(self) -> bool:
        return self.described

    def objections(self) -> Iterator[Objection | Doubt]:
        circle, bolt = self.pitch_circle_diameter, self.bolt_diameter or self.bolt_least_diameter or 0
        if circle and self.flange_diameter and circle + bolt >= self.flange_diameter:
            yield Objection("pitch_circle_diameter", "the bolts lie outside the flange", "check both diameters")
        if circle and self.bolts and self.bolts > 1 and circle * math.sin(math.pi / self.bolts) <= bolt:
            yield Objection("bolts", "so many bolts overlap on their circle", "check their number and both diameters")
        if (self.bolt_least_diameter or 0) > (self.bolt_diameter or math.inf):
            yield Objection("bolt_least_diameter", "this is above bolt_diameter", "check both diameters")
        if (self.bolt_yield_strength or 0) > (self.bolt_tensile_strength or math.inf):
            yield Objection("bolt_yield_strength", "this is above the tensile strength", "check both values and units")
        if self.bolt_pretension and self.fitted_bolts and "fitted_bolts" not in self.stated_keys:
            said = Message("Bolts are taken to be fitted, but these have a pretension. Give fitted_bolts.")
            yield Contradiction("bolt_pretension", said, others=(self.key("bolt_diameter"),))


@frozen
class Collars(Part):
    """The thrust collars of a multi-collar block."""

    number: int | None = count("Number of collars")
    diameter: float | None = quantity(LENGTH, "Collar diameter")
    thickness: float | None = quantity(LENGTH, "Collar thickness")
    spacing: float | None = quantity(LENGTH, "Space between collars")
    effective_area: float | None = quantity(
        PERCENTAGE, "Share of each collar's face that bears", most="100 %", favourable="high"
    )
    white_metal: float | None = quantity(LENGTH, "Thickness of the white metal")
    journal_length: float | None = quantity(LENGTH, "Length of the thrust shaft's journal")
    heavy: bool = flag("Heavily built or small engine", default=False)
    hollow_shoes: bool = flag("The shoes between the collars are hollow", default=False)

    def needs_judging(self) -> bool:
        return self.described


@frozen
class Shaft(Derived):
    """One of the model's `[[shafts]]`.

    With `sections`, its `length` is their sum, its `diameter` the least outside a hub, and its `bore` the one that
    makes that diameter as hollow as any of them.
    """

    name: str = text("Name", required=True)
    role: Role = choice(Role, "Place in the shaft line", required=True)
    line: str | None = text("Shaft line that it belongs to, if there are several")
    diameter: float | None = quantity(LENGTH, "Shaft diameter")
    bore: float = quantity(LENGTH, "Shaft bore", default="0 mm", sign="non-negative")
    length: float | None = quantity(DISTANCE, "Shaft length")
    sections: tuple[ShaftSection, ...] = tables(ShaftSection, "Sections, from aft")
    sections_file: InputFile | None = side_file("Table of the sections, from aft")
    sheet: str | None = text("The one sheet of a workbook to read")
    encoding: str | None = text("Encoding of the text files, such as cp1251, if not UTF-8 or Windows-1252")
    end_diameter: float | None = quantity(LENGTH, "Diameter at the tapered ends of a thrust shaft")
    continuous_liner: bool | None = flag("One liner runs the whole length of the stern tube")
    tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the shaft", favourable="high")
    yield_strength: float | None = quantity(PRESSURE, "Yield strength of the shaft")
    design_stress: float | None = quantity(
        PRESSURE, "Alternating torsional stress for which the crankshaft was designed", stake="limit", favourable="high"
    )
    steel: Steel | None = choice(Steel, "Kind of steel")
    feature: Feature | None = choice(Feature, "Design feature")
    hole_diameter: float | None = quantity(LENGTH, "Diameter of the radial hole", stake="check", favourable="low")
    slot_length: float | None = quantity(LENGTH, "Length of the slot", stake="check", favourable="low")
    slot_width: float | None = quantity(LENGTH, "Width of the slot", stake="check")
    slots: int | None = count("Number of slots, evenly spaced", stake="check")
    slot_end_radius: float | None = quantity(LENGTH, "Radius at the ends of the slot", stake="check", favourable="high")
    eccentric_bore: bool = flag("The bore is off the shaft's axis", default=False, stake="check")
    seat_diameter: float | None = quantity(LENGTH, "Diameter of the seat of a shrink fit", favourable="high")
    taper: float | None = number(
        "Taper of the propeller's cone: its length over its change of diameter", least=2, most=200, favourable="high"
    )
    power: float | None = quantity(POWER, "Rated power through the shaft, if not the engine's", favourable="low")
    ice_class: bool = flag("The shaft is strengthened for ice", default=False, stake="check")
    exposed_to_sea_water: bool = flag("The shaft runs in sea water without protection", default=False, stake="check")
    built_in: bool = flag("The shaft is that of a gear, motor, generator or turbine rotor", default=False)
    shear_modulus: float = quantity(PRESSURE, "Shear modulus", default="79.3 GPa")
    elastic_modulus: float = quantity(PRESSURE, "Elastic modulus", default="206 GPa")
    place: int | None = count("Place among the shafts of its role, counted from the propeller")
    density: float = quantity(DENSITY, "Density", default="7850 kg/m^3")
    coupling: Coupling = table(Coupling, "Flange couplings")
    collars: Collars = table(Collars, "Thrust collars")
    keyway: Keyway = table(Keyway, "Keyway")
    liner: Liner = table(Liner, "Liner")
    propeller_flange: PropellerFlange = table(PropellerFlange, "Propeller's flange")
    aft_bearing: AftBearing = table(AftBearing, "Aft bearing")

    unread: tuple[Doubt, ...] = field(default=(), kw_only=True, repr=False)

    @property
    def polar_moment(self) -> float:
        """Of the plain section; zero without a diameter."""
        return math.pi * (self.diameter**4 - self.bore**4) / 32 if self.diameter else 0.0

    @property
    def equivalent_polar_moment(self) -> float:
        """Of the plain shaft of this length that twists as much; zero without a diameter."""
        if not (self.sections and self.length and self.diameter):
            return self.polar_moment
        if min(each.polar_moment for each in self.sections) <= 0:
            return 0.0
        return self.length / math.fsum(map(flexibility, self.sections))

    @property
    def bare_sections(self) -> "tuple[ShaftSection | Shaft, ...]":
        """Those outside a hub, from aft, which a rule diameter is for. A plain shaft is its own one section."""
        return tuple(each for each in self.sections if not each.in_hub) or (self,)

    @property
    def stoutest_section(self) -> "ShaftSection | Shaft":
        """The thickest but for flanges and collars: for a rule that asks more of a thicker shaft."""
        ends = (end for each in self._between_flanges() for end in ends_of(each))
        return max(ends, key=lambda each: each.diameter or math.inf)

    @property
    def most_stressed_section(self) -> "ShaftSection | Shaft":
        """For a size factor: the thickest of those whose stress under a torque is within a tenth of the greatest."""
        if not (self.sections and self.diameter):
            return self
        moduli = [(each.polar_moment / each.need("diameter"), each) for each in self.bare_sections]
        weakest = (each for modulus, each in moduli if modulus <= 1.1 * min(modulus for modulus, _ in moduli))
        return max(weakest, key=lambda each: each.need("diameter"))

    @property
    def section_at_flange(self) -> "ShaftSection | Shaft":
        """The thickest that a flange stands on. A propeller shaft's aft end counts only if it has a flange."""
        has_two = (
            self.feature is Feature.FLANGED_PROPELLER or (self.coupling.flanges or 0) > 1 if self.sections else True
        )
        found = [ends_of(each)[side] for side, each in enumerate(self.end_sections)]
        found = found if has_two or self.role is not Role.PROPELLER else found[1:]
        for ring in self.inner_flanges:
            found += (ends_of(each)[1] for each in self._plain_from(ring.last, -1)[:1])
            found += (ends_of(each)[0] for each in self._plain_from(ring.first, 1)[:1])
        return max(found, key=lambda each: each.diameter or math.inf)

    @property
    def is_stepped(self) -> bool:
        """Whether it has sections, and each has its sizes."""
        is_whole = len(self.sections) <= MOST_SECTIONS and all(each.polar_moment > 0 for each in self.sections)
        return is_whole and any(not each.in_hub for each in self.sections) and bool(self.diameter)

    @property
    def rings(self) -> Rings:
        """The flanges and collars among its sections."""
        if not self.is_stepped:
            return Rings()
        with unrecorded():
            circle, collar = self.coupling.pitch_circle_diameter, self.collars.diameter
        return rings_among(self.sections, self.need("diameter"), circle, collar)

    @property
    def inner_flanges(self) -> tuple[Ring, ...]:
        """The `rings` away from its ends, if it has more flanges than its ends show."""
        rings = self.rings
        if not rings.inner:
            return ()
        found = rings.inner
        if self.role is Role.THRUST:  # its collars lie between its flanges
            outermost = ((rings.aft, found[0]), (rings.forward, found[-1]))
            near = {ring for end, ring in outermost if not end and min(ring.aft, ring.forward) <= ring.diameter}
            with unrecorded():
                collar = self.collars.diameter or max((each.diameter for each in found if each not in near), default=0)
            found = tuple(
                each for each in found if each in near and collar and abs(each.diameter / collar - 1) > SAME_SIZE - 1
            )
        usual = 1 + (self.role is not Role.PROPELLER)
        flanges = usual if self.coupling.flanges is None else self.coupling.flanges
        shown = bool(rings.forward) + bool(rings.aft and (usual == 2 or flanges > 1))
        circle = self.coupling.pitch_circle_diameter or LEAST_FLANGE * self.need("diameter")
        return tuple(each for each in found if each.diameter >= circle) if flanges > shown else ()

    @property
    def end_sections(self) -> "tuple[ShaftSection | Shaft, ...]":
        """The aftmost and the foremost, but for hubs, flanges and the spigots beyond them."""
        if not self.is_stepped:
            return self, self
        rings, every = self.rings, self._between_flanges()
        aft = self._plain_from(rings.aft.first if rings.aft else 0, 1) or every
        forward = self._plain_from(rings.forward.last if rings.forward else -1, -1) or every[::-1]
        return aft[0], forward[0]

    @property
    def tapered_ends(self) -> tuple[ShaftSection, ...]:
        """The sections at `end_diameter` that a diameter's length of thicker shaft parts from any collar."""
        if not (self.is_stepped and self.end_diameter):
            return ()
        found: list[ShaftSection] = []
        size, plain = self.end_diameter * SAME_SIZE, self._between_flanges()
        for end, inwards in zip(self.end_sections, (self.sections, self.sections[::-1]), strict=True):
            rest = list(takewhile(plain.__contains__, inwards[inwards.index(end) :]))
            thin = list(takewhile(lambda each: each.need("diameter") <= size, rest))
            body = list(takewhile(lambda each: each.need("diameter") > size, rest[len(thin) :]))
            if body and length_of(body) >= body[-1].need("diameter"):
                found += thin
        return tuple(found)

    @property
    def propeller_seat(self) -> tuple[ShaftSection, ...]:
        """The sections abaft the forward face of a hub or a flange at its aft end."""
        flange = self.rings.aft
        return self.sections[: flange.last + 1] if flange else hub_at_the_start(self.sections)

    def _plain_from(self, start: int, step: int) -> "tuple[ShaftSection | Shaft, ...]":
        return tuple(filter(self._between_flanges().__contains__, self.sections[start::step]))

    def _between_flanges(self) -> "tuple[ShaftSection | Shaft, ...]":
        """A flange or a collar is a disc that reaches the bolts, or is as large as the model says that they are."""
        if not (self.sections and self.diameter):
            return (self,)
        with unrecorded():
            coupling = self.coupling
            flange = coupling.pitch_circle_diameter or coupling.flange_diameter or LEAST_FLANGE * self.diameter
            disc = 0.99 * min(flange, self.collars.diameter or math.inf)
        plain = (each for each in self.bare_sections if each.need("diameter") < max(disc, 2 * each.need("length")))
        return tuple(plain) or self.bare_sections

    @property
    def carries_propeller(self) -> bool:
        """By its feature."""
        return self.feature in (Feature.KEYED_PROPELLER, Feature.KEYLESS_PROPELLER, Feature.FLANGED_PROPELLER)

    @property
    def is_forward_part(self) -> bool:
        """Whether its feature is that of a propeller shaft's length forward of the aft bearing."""
        return self.feature in (Feature.FORWARD_OF_BEARING, Feature.FORWARD_OF_SEAL)

    @property
    def is_ordinary_steel(self) -> bool:
        """Carbon, carbon-manganese or alloy steel, which a shaft of no stated `steel` is taken to be."""
        return self.steel in (None, Steel.CARBON, Steel.ALLOY)

    def needs_judging(self) -> bool:
        return self.described

    def completed(self) -> Self:
        with unrecorded():
            if not self.sections:
                return self
            whole = evolve(self, **stepped(self, self.sections))
            return evolve(whole, unread=(*self.unread, *self._against(whole)))

    def _against(self, whole: "Shaft") -> Iterator[Doubt]:
        """The sizes as typed, against the sections. If the lengths differ, the thinnest section may be missing."""
        if self.length and not math.isclose(self.length, whole.need("length"), rel_tol=SAME_LENGTH):
            said = Message("The sections are {length} long.", length=Quantity(whole.need("length"), DISTANCE))
            yield Contradiction("length", said, others=("diameter",))
        for name, sign in (("diameter", 1), ("bore", -1)):
            stated, held = (
                getattr(self, name),
                [getattr(end, name) for each in whole.bare_sections for end in ends_of(each)],
            )
            if name in self.stated_keys and not any(math.isclose(stated, each or 0, rel_tol=1e-3) for each in held):
                said = Message("No section outside a hub has this size: each gives its own.")
                is_weaker = all(sign * stated < sign * (each or 0) for each in held)
                yield Contradiction(name, said, others=()) if is_weaker else Doubt(name, said)

    def _section_objections(self) -> Iterator[Objection | Doubt]:
        yield from self.unread
        if "sections_file" not in self.stated_keys:
            for name in sorted(self.stated_keys & {"sheet", "encoding"}):
                yield Objection(name, "there is no file to read", "give sections_file, or remove the key")
        if self.sections:
            yield from section_objections(self.sections)

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from self._section_objections()
        if self.end_diameter and self.role is not Role.THRUST:
            yield Objection("end_diameter", "only a thrust shaft has tapered ends", "give the least diameter")
        if self.collars.described and self.role is not Role.THRUST:
            yield Objection("collars", "only a thrust shaft has collars", "move the table to the thrust shaft")
        number, thickness, spacing = (getattr(self.collars, name) or 0 for name in ("number", "thickness", "spacing"))
        if self.length and number * thickness + (number - 1) * spacing > self.length:
            others = (*map(self.collars.key, ("thickness", "spacing")), self.key("length"))
            yield Contradiction("collars.number", Message("The collars are longer than their shaft."), others=others)
        if self.diameter is None:
            return
        if self.bore >= min(math.inf if self.sections else self.diameter, self.end_diameter or math.inf):
            yield Objection("bore", "the bore is not smaller than the diameter", "check both values and units")
        for key, outer in (
            ("collars.diameter", self.collars.diameter),
            ("coupling.flange_diameter", self.coupling.flange_diameter),
            ("coupling.pitch_circle_diameter", self.coupling.pitch_circle_diameter),
        ):
            if outer and outer <= self.diameter:
                yield Objection(key, "this is not larger than the shaft's diameter", "check both diameters")


def ends_of(section: ShaftSection | Shaft) -> tuple[ShaftSection | Shaft, ShaftSection | Shaft]:
    return section.ends if isinstance(section, ShaftSection) else (section, section)


@frozen
class Propeller(Part):
    """The model's `[propeller]`."""

    diameter: float | None = quantity(LENGTH, "Propeller diameter")
    pitch: float | None = quantity(LENGTH, "Propeller pitch")
    blades: int | None = count("Number of blades", least=2, most=12)
    controllable_pitch: bool = flag("The pitch is controllable", default=False)
    mass: float | None = quantity(MASS, "Mass of the propeller in air")
    density: float = quantity(DENSITY, "Density of the propeller's metal", default="7600 kg/m^3")
    inertia: float | None = quantity(INERTIA, "Polar moment of inertia of the propeller in air")
    diametral_inertia: float | None = quantity(INERTIA, "Moment of inertia of the propeller about a diameter, in air")
    entrained_water: float = number(
        "Entrained water, as a share of the propeller's inertia", default=0.25, sign="non-negative", most=3
    )
