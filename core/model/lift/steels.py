"""Structural steels by name, with their specified minimum strengths."""

from enum import StrEnum
from typing import NamedTuple

from attrs import frozen

from scantling.core.keys.doubts import Objection
from scantling.core.keys.fields import choice, quantity
from scantling.core.keys.part import Part
from scantling.core.units import PRESSURE

KSI = PRESSURE.factor("ksi")


class Steel(StrEnum):
    A7 = "A7"
    A36 = "A36"
    A53_B = "A53-B"
    A500_B = "A500-B"
    A500_C = "A500-C"
    A572_50 = "A572-50"
    A992 = "A992"


class Strengths(NamedTuple):
    """In ksi."""

    yielding: float
    yielding_as_round_tube: float
    tensile: float


STRENGTHS = {
    Steel.A7: Strengths(33, 33, 60),
    Steel.A36: Strengths(36, 36, 58),
    Steel.A53_B: Strengths(35, 35, 60),
    Steel.A500_B: Strengths(46, 42, 58),
    Steel.A500_C: Strengths(50, 46, 62),
    Steel.A572_50: Strengths(50, 50, 65),
    Steel.A992: Strengths(50, 50, 65),
}


@frozen
class SteelPart(Part):
    """A part of one steel, given by name or by its strengths. In a joint, it is the steel of the plates."""

    steel: Steel | None = choice(Steel, "Steel")
    yield_strength: float | None = quantity(PRESSURE, "Yield strength", most="100 ksi", favourable="high")
    tensile_strength: float | None = quantity(PRESSURE, "Tensile strength", most="200 ksi", favourable="high")

    def needs_judging(self) -> bool:
        return self.described

    def steel_objections(self) -> list[Objection]:
        if self.steel:
            stated = (key for key in ("yield_strength", "tensile_strength") if getattr(self, key))
            return [Objection(key, "the steel is also named", "give its name or its strengths") for key in stated]
        if self.yield_strength and self.tensile_strength and self.tensile_strength < self.yield_strength:
            return [Objection("tensile_strength", "this is below the yield strength", "check both values")]
        return []
