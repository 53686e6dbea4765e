"""The bearings of the shaft line. Positions are measured forward from the aft end of the propeller shaft."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise, takewhile

from attrs import evolve, frozen

from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import choice, count, flag, number, quantity, tables, text
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.axial import STIFFNESS
from scantling.core.model.ship.lines import lines, unknown_line
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Role, Shaft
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
    line: str | None = text("Shaft line that it is on, if not on each")
    position: float = quantity(DISTANCE, "Distance from the aft end of the line", required=True, sign="non-negative")
    stiffness: float | None = quantity(STIFFNESS, "Radial stiffness of the bearing and its seat")
    offset: float = quantity(LENGTH, "Height of the bearing above the straight line", default="0 mm", sign="any")
    clamped: bool = flag("The shaft cannot tilt here, as at a gearbox flange", default=False)


@frozen
class Disc(Part):
    """A coupling, a wheel or another mass on the line."""

    name: str = text("Name", required=True)
    line: str | None = text("Shaft line that it is on, if not on each")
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

    def on_line(self, name: str) -> "Lateral":
        bearings = tuple(each for each in self.bearings if each.line in (None, name))
        return evolve(self, bearings=bearings, discs=tuple(each for each in self.discs if each.line in (None, name)))

    def objections(self) -> Iterator[Objection | Doubt]:
        for name, parts in (("bearings", self.bearings), ("discs", self.discs)):
            if len(parts) > MOST_PARTS:
                yield Objection(name, f"there are more than {MOST_PARTS}", "join those that are close together")

    def objections_in(self, model: Plant) -> Iterator[Objection | Doubt]:
        parts: tuple[Bearing | Disc, ...] = (*self.bearings, *self.discs)
        if unknown := [each for part in parts for each in unknown_line(model, part.key("line"), part.line)]:
            yield from unknown
            return
        for name, shafts in lines(model).items():
            yield from self.on_line(name)._objections_on(f' "{name}"' if name else "", shafts)
            yield from self.on_line(name)._hub_doubts(shafts)

    def _hub_doubts(self, shafts: tuple[Shaft, ...]) -> Iterator[Doubt]:
        tails = sorted((each for each in shafts if each.role is Role.PROPELLER), key=lambda each: each.place or 0)
        hub = list(takewhile(lambda each: each.in_hub, tails[0].sections)) if tails else []
        for bearing in self.bearings:
            if bearing.position < sum(each.length for each in hub) * (1 - 1e-9):
                said = Message("The bearing {name} stands on what is said to be inside a hub.", name=bearing.name)
                yield Implausible(hub[-1].key("in_hub"), said)

    def _objections_on(self, name: str, shafts: tuple[Shaft, ...]) -> Iterator[Objection]:
        if len(self.bearings) == 1 and not self.bearings[0].clamped:
            mend = "list every bearing, the gearbox's too"
            yield Objection(self.key("bearings"), f"one bearing cannot carry the line{name}", mend)
        lengths = [shaft.length or 0 for shaft in shafts]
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
                    key, f"this is beyond the shaft line{name}, which is {length:.4g} m long", "check the lengths"
                )
        for aft, forward in pairwise(sorted(self.bearings, key=lambda bearing: bearing.position)):
            if forward.position - aft.position <= 3 * SAME_PLACE * length:
                yield Objection(forward.key("position"), f'bearing "{aft.name}" is here too', "check both positions")
