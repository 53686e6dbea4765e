"""The shaft line as a beam. Positions are measured forward from the aft end of the propeller shaft."""

import math
from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise
from typing import Self

from attrs import evolve, frozen

from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import choice, count, flag, number, quantity, table, tables, text
from scantling.core.keys.part import Part
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.alignment import Alignment, OnLine
from scantling.core.model.ship.alignment_objections import alignment_objections, unknown_names
from scantling.core.model.ship.bearings import Bearing as Bearing
from scantling.core.model.ship.bearings import bush_objections, row
from scantling.core.model.ship.flanges import length_of
from scantling.core.model.ship.lines import lines, misspelt_lines, starts, unknown_line
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.sections import hub_at_the_start
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.units import DENSITY, DISTANCE, INERTIA, LENGTH, MASS, PRESSURE, Quantity

# Places nearer than this share of the line's length are one place.
SAME_PLACE = 1e-4
MOST_PARTS = 100
_SAME_HUB = 1.1  # in its length. Our own estimate.


class Theory(StrEnum):
    TIMOSHENKO = "timoshenko"
    EULER_BERNOULLI = "euler-bernoulli"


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
class MachineSection(Part):
    length: float = quantity(DISTANCE, "Length of the section", required=True)
    diameter: float = quantity(LENGTH, "Diameter of the section", required=True)
    bore: float = quantity(LENGTH, "Bore of the section", default="0 mm", sign="non-negative")
    weightless: bool = flag("The section's weight is among the discs or the loads", default=False)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.bore >= self.diameter:
            yield Objection("bore", "the bore is not smaller than the diameter", "check both values and units")


@frozen
class Machine(Part):
    """The beam that its maker gives for an engine's or a gear's own shaft. It continues every line forward."""

    sections: tuple[MachineSection, ...] = tables(MachineSection, "Sections, from aft")
    elastic_modulus: float = quantity(PRESSURE, "Elastic modulus", default="206 GPa")
    shear_modulus: float = quantity(PRESSURE, "Shear modulus", default="79.3 GPa")
    density: float = quantity(DENSITY, "Density", default="7850 kg/m^3")


@frozen
class Lateral(Part):
    bearings: tuple[Bearing, ...] = tables(Bearing, "Bearings")
    discs: tuple[Disc, ...] = tables(Disc, "Masses on the line, besides the propeller")
    machine: Machine = table(Machine, "The engine's or the gear's shaft, as a beam forward of the last shaft")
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
    shear_coefficient: float | None = number("Shear coefficient of every section, if not Cowper's", most=10)
    elements: int = count("Number of beam elements, at least", default=80, most=400)
    alignment: Alignment = table(Alignment, "Shaft alignment")

    @property
    def has_alignment(self) -> bool:
        """Whether the model has that table, even an empty one."""
        return "alignment" in self.stated_keys

    @property
    def from_aft(self) -> list[Bearing]:
        return sorted(self.need("bearings"), key=lambda bearing: bearing.position)

    def needs_judging(self) -> bool:
        """With an alignment, each bearing does."""
        return self.described and not self.has_alignment

    def completed(self) -> Self:
        with unrecorded():
            bearings = tuple(evolve(each, is_aligned=True) for each in self.bearings)
            return evolve(self, bearings=bearings) if self.has_alignment else self

    def on_line(self, name: str) -> "Lateral":
        bearings = tuple(each for each in self.bearings if each.line in (None, name))
        discs = tuple(each for each in self.discs if each.line in (None, name))
        alignment = self.alignment.on_line(name, {each.name for each in bearings})
        return evolve(self, bearings=bearings, discs=discs, alignment=alignment)

    def objections(self) -> Iterator[Objection | Doubt]:
        for name, parts in (
            ("bearings", self.bearings),
            ("discs", self.discs),
            ("machine.sections", self.machine.sections),
        ):
            if len(parts) > MOST_PARTS:
                yield Objection(name, f"there are more than {MOST_PARTS}", "join those that are close together")
        if sum(each.supports for each in self.bearings) > 2 * MOST_PARTS:
            yield Objection(
                "bearings", f"these have more than {2 * MOST_PARTS} supports", "give the rows fewer springs"
            )

    def objections_in(self, model: Plant) -> Iterator[Objection | Doubt]:
        parts: tuple[Bearing | Disc | OnLine, ...] = (*self.bearings, *self.discs, *self.alignment.placed)
        unknown = [each for part in parts for each in unknown_line(model, part.key("line"), part.line)]
        if unknown := unknown or list(unknown_names(self.alignment, self.bearings)):
            yield from unknown
            return
        for name, shafts in () if misspelt_lines(model) else lines(model).items():
            own = self.on_line(name)
            yield from own._objections_on(f' "{name}"' if name else "", shafts)
            yield from bush_objections(own.bearings, shafts)
            yield from alignment_objections(own.alignment, own.bearings)
            for shaft, start in starts(shafts):
                yield from _liner_objections(shaft, start)
                yield from own._bearings_in_hubs(shaft, start)
                if shaft.role is Role.PROPELLER and not start:
                    yield from own._hub_length_doubts(shaft)
                if shaft.is_forward_part:
                    yield from own._aft_bearing_doubts(shaft, start)

    def _bearings_in_hubs(self, shaft: Shaft, start: float) -> Iterator[Doubt]:
        """A clamp may stand for a coupling's hub, and a bearing at a shaft's very end for the gearbox's."""
        aft, forward = hub_at_the_start(shaft.sections), hub_at_the_start(shaft.sections[::-1])
        end = start + length_of(shaft.sections)
        for hub, low in ((aft, start), (forward, end - length_of(forward))):
            for bearing in self.bearings if hub else ():
                is_past_its_start = not low or (bearing.position > low * (1 + 1e-9) and not bearing.clamped)
                if is_past_its_start and bearing.position < (low + length_of(hub)) * (1 - 1e-9):
                    said = Message("The bearing {name} stands on what is said to be inside a hub.", name=bearing.name)
                    yield Implausible(hub[-1].key("in_hub"), said)

    def _hub_length_doubts(self, shaft: Shaft) -> Iterator[Doubt]:
        """The thread of the nut, a thinner section of up to a diameter's length, may lie abaft the hub."""
        if not (self.hub_length and shaft.is_stepped and (hub := hub_at_the_start(shaft.sections))):
            return
        thread = length_of([each for each in hub[:1] if each.need("diameter") < hub[-1].need("diameter")])
        if length_of(hub) - min(thread, shaft.need("diameter")) > _SAME_HUB * self.hub_length:
            length = Quantity(self.hub_length, DISTANCE)
            said = Message("By {key}, the hub is only {length} long.", key=self.key("hub_length"), length=length)
            yield Implausible(hub[-1].key("in_hub"), said)

    def _aft_bearing_doubts(self, shaft: Shaft, start: float) -> Iterator[Doubt]:
        aftmost = min(self.bearings, key=lambda each: each.position, default=None)
        if aftmost and aftmost.position >= start * (1 - 1e-9):
            said = Message("This shaft begins abaft the aftmost bearing, {name}.", name=aftmost.name)
            yield Implausible(shaft.key("feature"), said)

    def _objections_on(self, name: str, shafts: tuple[Shaft, ...]) -> Iterator[Objection]:
        if len(self.bearings) == 1 and not self.bearings[0].clamped:
            mend = "list every bearing, the gearbox's too"
            yield Objection(self.key("bearings"), f"one bearing cannot carry the line{name}", mend)
        lengths = [shaft.length or 0 for shaft in shafts]
        if not lengths or not all(lengths):
            return
        length = sum(lengths) + sum(each.length for each in self.machine.sections)
        parts: tuple[Bearing | Disc, ...] = (*self.bearings, *self.discs)
        for key, place in [
            (self.key("hub_length"), self.hub_length),
            *((p.key("position"), p.position) for p in parts),
            *self.alignment.places,
            *(
                (each.key("supports"), max(x for x, _ in row(each, self.bearings, shafts)))
                for each in self.bearings
                if each.supports > 1
            ),
        ]:
            if place > length * (1 + SAME_PLACE):
                yield Objection(
                    key, f"this is beyond the shaft line{name}, which is {length:.4g} m long", "check the lengths"
                )
        for aft, forward in pairwise(sorted(self.bearings, key=lambda bearing: bearing.position)):
            if forward.position - aft.position <= 3 * SAME_PLACE * length:
                yield Objection(forward.key("position"), f'bearing "{aft.name}" is here too', "check both positions")


def _liner_objections(shaft: Shaft, start: float) -> Iterator[Objection]:
    end = start + (shaft.length or math.inf)
    for each in shaft.liner.lengths:
        if each.start < start * (1 - SAME_PLACE) or each.end > end * (1 + SAME_PLACE):
            mend = f"measure from the aft end of the line; the shaft lies from {start:.4g} to {end:.4g} m"
            yield Objection(each.key("end" if each.end > end else "start"), "this is off its shaft", mend)
