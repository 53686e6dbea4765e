"""The ways in which a plant is run."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise

from attrs import field, frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import choice, quantity, settings, tables, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.keys.values import Setting
from scantling.core.units import PERCENTAGE, POWER, SPEED

MOST_CONDITIONS, _MOST_LOADS = 40, 12


class Pitch(StrEnum):
    FULL = "full"
    ZERO = "zero"


class Load(StrEnum):
    PROPELLER_CURVE = "propeller-curve"
    CONSTANT_SPEED = "constant-speed"
    CONSTANT_TORQUE = "constant-torque"
    COMBINATOR = "combinator"


@frozen
class CombinatorPoint(Part):
    speed: float = quantity(SPEED, "Engine speed", required=True)
    power: float = quantity(POWER, "Power that the propellers absorb", required=True)


@frozen
class Condition(Part):
    """One of `[[torsion.conditions]]`."""

    name: str = text("Name", required=True)
    open: tuple[str, ...] = text("Spring that stands for an open clutch", many=True)
    keep: str | None = text("A mass of the part to check, if the open clutches leave several that run")
    motoring: tuple[str, ...] = text("Mass that drives in, with the power that it would otherwise absorb", many=True)
    pitch: Pitch | None = choice(Pitch, "Pitch of a controllable-pitch propeller")
    load: Load | None = choice(Load, "How the load varies with speed")
    power: float | None = quantity(POWER, "Power that the propellers absorb at the top speed, or at rated if lower")
    combinator: tuple[CombinatorPoint, ...] = tables(CombinatorPoint, "Combinator curve")
    loads: tuple[float, ...] = quantity(
        PERCENTAGE, "Share of full load that is worked as a case", many=True, sign="non-negative", most="120 %"
    )
    lowest_speed: float | None = quantity(SPEED, "Lowest running speed", favourable="high")
    highest_speed: float | None = quantity(SPEED, "Highest running speed", favourable="low")
    set: tuple[Setting, ...] = settings("Keys that are set anew")

    # What the settings come to, for `with_values`, the doubts that only they raise, and the files read.
    values: tuple[Setting, ...] = field(default=(), kw_only=True, repr=False)
    doubts: tuple[Doubt, ...] = field(default=(), kw_only=True, repr=False)
    files: tuple[InputFile, ...] = field(default=(), kw_only=True, repr=False)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.lowest_speed and self.highest_speed and self.lowest_speed > self.highest_speed:
            yield Objection("lowest_speed", "this is above highest_speed", "check both speeds")
        if len(self.loads) > _MOST_LOADS:
            yield Objection("loads", f"there are more than {_MOST_LOADS}", "leave some out")
        if self.load is Load.COMBINATOR and not self.combinator:
            yield Objection("combinator", "the key is missing", 'add rows like { speed = "600 rpm", power = "90 kW" }')
        if not self.combinator:
            return
        if len(self.combinator) < 2 or any(two.speed <= one.speed for one, two in pairwise(self.combinator)):
            yield Objection("combinator", "these rows make no curve", "give two or more, with the speed rising")
        if self.load not in (None, Load.COMBINATOR):
            yield Objection("load", "a combinator is given too", 'write "combinator", or remove the table')
        if self.power:
            yield Objection("power", "the combinator gives the power too", "keep one of them")
        if self.pitch:
            yield Objection("pitch", "the combinator sets the pitch", "give this pitch a condition of its own")
        first, last = self.combinator[0].speed, self.combinator[-1].speed
        for key, speed in (("lowest_speed", self.lowest_speed), ("highest_speed", self.highest_speed)):
            if speed and not first * (1 - 1e-9) <= speed <= last * (1 + 1e-9):
                yield Objection(key, "the combinator does not reach this speed", "add a row, or remove the key")


@frozen
class State:
    """How a plant is running. The default is the plant as it is typed, with every clutch shut.

    While it is `undecided`, nothing that depends on the condition can be worked out. `reference` is the speed of
    the first mass over that of the typed table's first. `full_power` is what the propellers that still turn absorb
    with every clutch shut and the take-offs idle; with `on_its_curve`, they keep to that.
    The loads are shares of the full ones.
    """

    condition: Condition | None = None
    undecided: bool = False
    load: Load = Load.PROPELLER_CURVE
    generators: tuple[str, ...] = ()
    stepped: tuple[str, ...] = ()  # the take-offs that `generator_load` is for
    reference: float = 1.0
    full_power: float | None = None
    is_reduced: bool = False  # by a driver or a propeller that is declutched
    on_its_curve: bool = False
    propeller_load: float = 1.0
    generator_load: float = 1.0
