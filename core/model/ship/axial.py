"""What axial vibration needs besides the shafts and the propeller."""

from collections.abc import Iterator
from itertools import pairwise

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import number, quantity, table
from scantling.core.keys.part import Part
from scantling.core.units import AREA, DISTANCE, FORCE, MASS, PRESSURE, Kind

STIFFNESS = Kind("linear stiffness", "N/m", "MN/m", "lbf/in", "kgf/m")
DAMPING = Kind("linear damping", "N*s/m", "kN*s/m", "lbf*s/in", "kgf*s/m")
GIRDER_MOMENT = Kind("second moment of a girder", "m^4", "m^4", "ft^4", "m^4")
_MOST_HARMONICS = 8


@frozen
class Foundation(Part):
    """The bottom and the engine girders, as a beam between the engine room's bulkheads."""

    span: float | None = quantity(DISTANCE, "Distance between the bulkheads")
    thrust_position: float | None = quantity(
        DISTANCE, "Distance of the thrust bearing from the aft bulkhead", sign="non-negative"
    )
    thrust_height: float | None = quantity(DISTANCE, "Height of the shaft above the beam's neutral axis")
    elastic_modulus: float | None = quantity(PRESSURE, "Elastic modulus of the foundation")
    second_moments: tuple[float, ...] = quantity(GIRDER_MOMENT, "Second moment of area, from aft", many=True)
    steps: tuple[float, ...] = quantity(DISTANCE, "Where the section changes, from the aft bulkhead", many=True)
    seat_height: float | None = quantity(DISTANCE, "Height of the thrust bearing's seat")
    seat_shear_area: float | None = quantity(AREA, "Shear area of the seat's longitudinal webs")
    seat_second_moment: float | None = quantity(GIRDER_MOMENT, "Second moment of area of the seat, in plan")
    shear_modulus: float | None = quantity(PRESSURE, "Shear modulus of the seat")

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.span and (self.thrust_position or 0) > self.span * (1 + 1e-9):
            yield Objection("thrust_position", "the thrust bearing is outside the span", "check both distances")
        if self.second_moments and len(self.steps) != len(self.second_moments) - 1:
            problem = f"there are {len(self.steps)} steps between {len(self.second_moments)} sections"
            yield Objection("steps", problem, "give one position for each change of section")
        if any(later <= earlier for earlier, later in pairwise([*self.steps, self.span or float("inf")])):
            yield Objection("steps", "the steps are not in order within the span", "list them from aft")


@frozen
class Axial(Part):
    machinery_mass: float | None = quantity(
        MASS, "Mass that moves with the thrust bearing, such as engine and gearbox", sign="non-negative"
    )
    foundation_stiffness: float | None = quantity(STIFFNESS, "Axial stiffness of the thrust bearing's foundation")
    entrained_water: float = number(
        "Entrained water in axial vibration, as a share of the propeller's mass",
        default=0.6,
        sign="non-negative",
        most=5,
    )
    thrust_variation: tuple[float, ...] = quantity(
        FORCE,
        "Amplitude of the thrust at rated speed: at blade rate, twice that, and so on",
        many=True,
        sign="non-negative",
    )
    speed_exponent: float = number("Power of the speed with which it varies", default=2, sign="non-negative", most=6)
    propeller_damping: float | None = quantity(DAMPING, "Axial damping of the propeller")
    foundation_damping: float = quantity(
        DAMPING, "Axial damping of the foundation", default="0 kN*s/m", sign="non-negative"
    )
    foundation: Foundation = table(Foundation, "The foundation beam, if its stiffness is not given")

    def needs_judging(self) -> bool:
        return self.described

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.foundation_stiffness and self.foundation.described:
            yield Objection("foundation_stiffness", "[axial.foundation] is given too", "keep one of them")
        if len(self.thrust_variation) > _MOST_HARMONICS:
            yield Objection("thrust_variation", f"there are more than {_MOST_HARMONICS} harmonics", "give the lowest")
