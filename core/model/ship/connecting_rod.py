"""A forked marine connecting rod, and the bolted caps that it shares with main bearings."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import count, number, quantity, table
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.units import LENGTH, PRESSURE

_LENGTH_OVER_WIDTH = 1 / 12, 5  # from an eccentric to a slipper; our own estimate


def journal_doubts(part: Part, width: str, length: str) -> Iterator[Doubt]:
    across, along = getattr(part, width), getattr(part, length)
    if across and along and not _LENGTH_OVER_WIDTH[0] <= along / across <= _LENGTH_OVER_WIDTH[1]:
        large, small = (length, width) if along > across else (width, length)
        yield Implausible(large, Message("This is out of proportion to {other}.", other=part.key(small)))


@frozen
class Cap(Part):
    width: float | None = quantity(LENGTH, "Width of the cap, less any hole")
    thickness: float | None = quantity(LENGTH, "Thickness of the cap, without white metal", favourable="high")
    tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the cap", favourable="high")
    bolt_spacing: float | None = quantity(LENGTH, "Distance between bolt centres, across the pin or shaft")
    bolt_diameter: float | None = quantity(LENGTH, "Bolt diameter")
    bolt_tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the bolts", favourable="high")
    thread_pitch: float = quantity(LENGTH, "Thread pitch", default="1/4 in")

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.bolt_spacing and self.bolt_diameter and self.bolt_spacing <= self.bolt_diameter:
            yield Objection("bolt_spacing", "the bolts overlap", "check the spacing and the bolt diameter")
        if self.thickness and self.bolt_spacing and self.thickness > self.bolt_spacing:
            yield Implausible("thickness", Message("The cap is thicker than its bolts are apart."), side="high")


@frozen
class CrankEnd(Cap):
    lug_thickness: float | None = quantity(LENGTH, "Thickness of the lugs that the bolts pass through")


@frozen
class CrossheadEnd(CrankEnd):
    """One of the two like bearings on the fork."""

    pin_diameter: float | None = quantity(LENGTH, "Crosshead pin diameter")
    pin_length: float | None = quantity(LENGTH, "Length of each of the two crosshead pins")
    bolt_head_diameter: float | None = quantity(LENGTH, "Diameter of the bolt heads")
    bolts_carrying: int = count("Bolts, of the four, taken to carry the load", default=3, most=4)

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from super().objections()
        yield from journal_doubts(self, "pin_diameter", "pin_length")


@frozen
class Fork(Part):
    thickness: float | None = quantity(LENGTH, "Fork thickness")
    tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the fork", favourable="high")
    offsets: tuple[float, ...] = quantity(
        LENGTH, "Distance from a section's neutral axis to the line of the load", many=True, sign="non-negative"
    )
    widths: tuple[float, ...] = quantity(LENGTH, "Width of the fork at that section", many=True)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.offsets and self.widths and len(self.offsets) != len(self.widths):
            problem = f"there are {len(self.widths)} widths for {len(self.offsets)} offsets"
            yield Objection("widths", problem, "give one width for each offset")


@frozen
class ConnectingRod(Part):
    """`[steam.connecting_rod]`. All the rods are taken as alike."""

    length: float | None = quantity(LENGTH, "Rod length between centres")
    diameter: float | None = quantity(LENGTH, "Rod diameter at mid-length")
    top_diameter: float | None = quantity(LENGTH, "Rod diameter at the crosshead end")
    bottom_diameter: float | None = quantity(LENGTH, "Rod diameter at the crank end")
    tensile_strength: float | None = quantity(PRESSURE, "Tensile strength of the rod", favourable="high")
    elastic_modulus: float = quantity(PRESSURE, "Modulus of elasticity", default="30e6 psi", favourable="high")
    safety_factor: float = number("Safety factor of the rod as a column", default=18, least=1, favourable="low")
    crosshead_end: CrossheadEnd = table(CrossheadEnd, "Crosshead end")
    crank_end: CrankEnd = table(CrankEnd, "Crank end")
    fork: Fork = table(Fork, "Fork")

    def needs_judging(self) -> bool:
        return self.described
