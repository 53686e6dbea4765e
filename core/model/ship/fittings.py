"""What is cut into a shaft or fitted to it, besides its couplings and collars."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import pairwise

from attrs import frozen

from scantling.core.keys.doubts import Contradiction, Doubt, Objection
from scantling.core.keys.fields import choice, flag, quantity, tables
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.units import DENSITY, DISTANCE, LENGTH, PRESSURE


class Lubricant(StrEnum):
    """What a bearing runs in."""

    OIL = "oil"
    WATER = "water"
    GREASE = "grease"


class Lining(StrEnum):
    """What a bearing is lined with."""

    WHITE_METAL = "white-metal"
    SYNTHETIC = "synthetic"  # rubber, reinforced resin or plastic
    LIGNUM_VITAE = "lignum-vitae"


class LinerMaterial(StrEnum):
    """A liner's `material`."""

    BRONZE = "bronze"
    STAINLESS = "stainless"


@frozen
class Fitting(Part):
    def needs_judging(self) -> bool:
        return self.described


@frozen
class Keyway(Fitting):
    """A shaft's keyway. The key itself is judged only under a propeller."""

    fillet_radius: float | None = quantity(
        LENGTH, "Fillet radius at the bottom of the keyway", sign="non-negative", favourable="high"
    )
    key_length: float | None = quantity(LENGTH, "Length of the key that is in shear", favourable="high")
    key_width: float | None = quantity(LENGTH, "Width of the key", favourable="high")
    key_yield_strength: float | None = quantity(PRESSURE, "Yield strength of the key", favourable="high")
    diameter: float | None = quantity(LENGTH, "Diameter of the shaft at mid-length of the key", favourable="high")
    setback: float | None = quantity(
        LENGTH, "Distance from the large end of the cone to the key", sign="non-negative", favourable="high"
    )

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.key_width and self.key_length and self.key_width > self.key_length:
            yield Objection("key_width", "the key is wider than it is long", "check both values and units")
        if self.key_width and self.fillet_radius and 2 * self.fillet_radius > self.key_width:
            yield Objection("fillet_radius", "two such fillets do not fit in the keyway", "check both values and units")


@frozen
class Stretch(Part):
    """A length of the shaft line."""

    start: float = quantity(DISTANCE, "Start, from the aft end of the line", required=True, sign="non-negative")
    end: float = quantity(DISTANCE, "End, from the aft end of the line", required=True)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.end <= self.start:
            yield Objection("end", "this is not forward of the start", "measure both from the aft end of the line")


def overlaps(stretches: Iterable[Stretch]) -> Iterator[Objection]:
    for aft, forward in pairwise(sorted(stretches, key=lambda each: each.start)):
        if forward.start < aft.end * (1 - 1e-9):
            yield Objection(forward.key("start"), f"this lies within {aft.key_path}", "give each length once")


@frozen
class LinerLength(Stretch):
    thickness: float | None = quantity(LENGTH, "Thickness here, if not the liner's")


@frozen
class Liner(Fitting):
    """The sleeve that keeps the sea from a shaft."""

    material: LinerMaterial | None = choice(LinerMaterial, "Material of the liner")
    thickness: float | None = quantity(LENGTH, "Thickness of the liner in way of the bearings", favourable="high")
    thickness_between: float | None = quantity(
        LENGTH, "Thickness of the liner between the bearings, if it differs", favourable="high"
    )
    lengths: tuple[LinerLength, ...] = tables(LinerLength, "Where the liner lies")
    density: float | None = quantity(DENSITY, "Density of the liner")
    elastic_modulus: float | None = quantity(PRESSURE, "Elastic modulus of the liner, if it stiffens the shaft")

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from overlaps(self.lengths)
        name = "thickness_between" if self.thickness_between else "thickness"
        for each in self.lengths:
            if each.thickness and each.thickness < (getattr(self, name) or 0) * (1 - 1e-9):
                said = Message("The liner is thinner here than {key} says.", key=self.key(name))
                yield Contradiction(each.key("thickness"), said, others=(self.key(name),))


@frozen
class PropellerFlange(Fitting):
    """The flange to which a propeller is bolted."""

    thickness: float | None = quantity(LENGTH, "Thickness of the propeller's flange", favourable="high")
    fillet_radius: float | None = quantity(
        LENGTH, "Fillet radius at the base of the propeller's flange", favourable="high"
    )


@frozen
class AftBearing(Part):
    """The bearing next to the propeller, in a stern tube or a strut."""

    lubricant: Lubricant | None = choice(Lubricant, "Lubricant of the aft bearing")
    length: float | None = quantity(LENGTH, "Length of the aft bearing", favourable="high")
    lining: Lining | None = choice(Lining, "Lining of the aft bearing")
    proven: bool | None = flag("The society has accepted tests of this synthetic bearing, so short, in water")

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.lining is Lining.LIGNUM_VITAE and self.lubricant is Lubricant.OIL:
            yield Objection("lining", "lignum vitae runs in water", "check the lining and the lubricant")

    def needs_judging(self) -> bool:
        return self.length is not None
