"""The bearings of the shaft line. Positions are measured forward from the aft end of the propeller shaft."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import choice, count, flag, number, quantity, tables, text
from scantling.core.keys.part import Part
from scantling.core.model.ship.axial import STIFFNESS
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Role
from scantling.core.units import DISTANCE, INERTIA, LENGTH, MASS

# Places nearer than this share of the line's length are one place.
SAME_PLACE = 1e-4
MOST_PARTS = 100


class Theory(StrEnum):
    TIMOSHENKO = "timoshenko"
    EULER_BERNOULLI = "euler-bernoulli"


@frozen
class Bearing(Part):
    name: str = text("Name", required=True)
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")
    stiffness: float | None = quantity(STIFFNESS, "Radial stiffness of the bearing and its seat")
    offset: float = quantity(LENGTH, "Height of the bearing above the straight line", default="0 mm", sign="any")
    clamped: bool = flag("The shaft cannot tilt here, as at a gearbox flange", default=False)


@frozen
class Disc(Part):
    """A coupling, a wheel or another mass on the line."""

    name: str = text("Name", required=True)
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")
    mass: float = quantity(MASS, "Mass", required=True)
    inertia: float = quantity(INERTIA, "Polar moment of inertia", default="0 kg*m^2", sign="non-negative")
    diametral_inertia: float | None = quantity(INERTIA, "Moment of inertia about a diameter")


@frozen
class Lateral(Part):
    bearings: tuple[Bearing, ...] = tables(Bearing, "Bearings")
    discs: tuple[Disc, ...] = tables(Disc, "Masses on the line, besides the propeller")
    hub_length: float = quantity(
        DISTANCE, "Length at the aft end over which the propeller is spread", default="0 m", sign="non-negative"
    )
    entrained_water: float = number(
        "Entrained water in lateral vibration, as a share of the propeller's mass",
        default=0.25,
        sign="non-negative",
        most=5,
    )
    theory: Theory = choice(Theory, "Beam theory", default="timoshenko")
    elements: int = count("Number of beam elements, at least", default=80, most=400)

    def needs_judging(self) -> bool:
        return self.described

    def objections(self) -> Iterator[Objection | Doubt]:
        if len(self.bearings) == 1 and not self.bearings[0].clamped:
            yield Objection("bearings", "one bearing cannot carry the line", "list every bearing, the gearbox's too")
        for name, parts in (("bearings", self.bearings), ("discs", self.discs)):
            if len(parts) > MOST_PARTS:
                yield Objection(name, f"there are more than {MOST_PARTS}", "join those that are close together")

    def objections_in(self, model: Plant) -> Iterator[Objection | Doubt]:
        lengths = [shaft.length or 0 for shaft in model.shafts if shaft.role is not Role.CRANK]
        if not lengths or not all(lengths):
            return
        length = sum(lengths)
        parts: tuple[Bearing | Disc, ...] = (*self.bearings, *self.discs)
        for key, place in [
            (self.key("hub_length"), self.hub_length),
            *((p.key("position"), p.position) for p in parts),
        ]:
            if place > length * (1 + SAME_PLACE):
                yield Objection(
                    key, f"this is beyond the shaft line, which is {length:.4g} m long", "check the lengths"
                )
        for aft, forward in pairwise(sorted(self.bearings, key=lambda bearing: bearing.position)):
            if forward.position - aft.position <= 3 * SAME_PLACE * length:
                yield Objection(forward.key("position"), f'bearing "{aft.name}" is here too', "check both positions")
