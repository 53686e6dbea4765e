"""Vibration measured on board."""

import difflib
from collections.abc import Iterator, Mapping
from enum import StrEnum
from itertools import combinations, islice

from attrs import field, frozen

from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import choice, flag, large_file, number, quantity, table, tables, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.ship.channel import Channel
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.reading import Convention, Direction, Reading
from scantling.core.model.ship.reading_doubts import reading_doubts
from scantling.core.model.ship.record import Record
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.units import PERCENTAGE, SPEED, Quantity

MOST_DOUBTS = 50


class Category(StrEnum):
    MACHINERY = "machinery"
    MACHINERY_STIFFENER = "machinery-stiffener"
    SUPPORTING_STRUCTURE = "supporting-structure"
    FREE_STRUCTURE = "free-structure"


class Space(StrEnum):
    PASSENGER_CABIN = "passenger-cabin"
    PUBLIC_SPACE = "public-space"
    CREW_ACCOMMODATION = "crew-accommodation"
    OFFICE = "office"
    OPEN_DECK = "open-deck"
    BRIDGE = "bridge"
    ENGINE_CONTROL_ROOM = "engine-control-room"
    WORK_SPACE = "work-space"


class Area(StrEnum):
    A = "A"
    B = "B"
    C = "C"


class Instrument(StrEnum):
    ANALYSER = "analyser"
    METER = "meter"


@frozen
class Point(Part):
    """One of `[[survey.points]]`, or a point that only the readings name."""

    name: str = text("Name, as in the readings", required=True)
    description: str | None = text("Where the point is")
    category: Category | None = choice(Category, "What the point is on")
    space: Space | None = choice(Space, "Kind of occupied space")
    area: Area | None = choice(Area, "Area classification of ISO 6954, if not the one that the space implies")

    def needs_judging(self) -> bool:
        return True


@frozen
class Axes(Part):
    """Instruments and yards do not agree on these, so none is assumed."""

    x: Direction | None = choice(Direction, "Direction of the X axis")
    y: Direction | None = choice(Direction, "Direction of the Y axis")
    z: Direction | None = choice(Direction, "Direction of the Z axis")

    def objections(self) -> Iterator[Objection | Doubt]:
        for first, second in combinations("xyz", 2):
            if getattr(self, first) and getattr(self, first) is getattr(self, second):
                yield Objection(second, f"{first} has this direction too", "give each axis its own")


@frozen
class Questionnaire(Part):
    """The crew's answers to the questions of Marín López, 2.1. A question left out was not answered."""

    shaft_broke: bool | None = flag("The shaft has broken")
    shaft_broke_at: float | None = quantity(SPEED, "Engine speed at which the shaft broke")
    gearbox_repaired_often: bool | None = flag("The gearbox is repaired often")
    gearbox_noise: bool | None = flag("The gearbox is noisy")
    gearbox_noise_at: float | None = quantity(SPEED, "Engine speed at which the gearbox is noisy")
    thrust_bearing_wears: bool | None = flag("The thrust bearing wears quickly")
    foundation_bolts_break: bool | None = flag("The engine's foundation bolts bend or break")
    bearings_wear: bool | None = flag("The shaft bearings wear quickly")
    alignment_overdue: bool | None = flag("The shaft line was last aligned long ago")
    propeller_struck: bool | None = flag("The ship has grounded, or the propeller has struck something")
    balancing_overdue: bool | None = flag("The propeller was last balanced long ago")
    whole_ship_vibrates: bool | None = flag("The whole ship vibrates")
    whole_ship_vibrates_at: float | None = quantity(SPEED, "Engine speed at which the whole ship vibrates")

    def speed_of(self, question: str) -> float | None:
        return getattr(self, f"{question}_at", None)

    def answer(self, question: str) -> bool | None:
        """Naming a speed is a yes."""
        return True if self.speed_of(question) else getattr(self, question)

    def objections(self) -> Iterator[Objection | Doubt]:
        for question in ("shaft_broke", "gearbox_noise", "whole_ship_vibrates"):
            if self.speed_of(question) and getattr(self, question) is False:
                yield Objection(f"{question}_at", f"{question} is false", "remove the speed, or answer true")


@frozen
class Survey(Part):
    readings: InputFile | None = large_file("Table of readings")
    records: tuple[Record, ...] = tables(Record, "Time records")
    sheet: str | None = text("The one sheet of a workbook to read")
    encoding: str | None = text("Encoding of the text files, such as cp1251, if not UTF-8 or Windows-1252")
    point: str | None = text("Point, for a file that has no such column")
    axes: Axes = table(Axes, "Directions of the instrument's axes")
    instrument: Instrument | None = choice(Instrument, "Instrument: a meter's readings are all overall")
    speed: float | None = quantity(SPEED, "Engine speed, for a table that has no such column")
    speed_unit: str | None = text("Unit of the speed column")
    frequency_unit: str | None = text("Unit of the frequency column")
    displacement_unit: str | None = text("Unit of the displacement column")
    velocity_unit: str | None = text("Unit of the velocity column")
    acceleration_unit: str | None = text("Unit of the acceleration column")
    displacement_convention: Convention | None = choice(Convention, "Amplitude convention of the displacements")
    velocity_convention: Convention | None = choice(Convention, "Amplitude convention of the velocities")
    acceleration_convention: Convention | None = choice(Convention, "Amplitude convention of the accelerations")
    contradiction_factor: float = number("Factor by which a reading's amplitudes may disagree", default=1.8, least=1)
    order_tolerance: float = quantity(
        PERCENTAGE, "Tolerance in matching a frequency to an order", default="4 %", most="20 %"
    )
    category: Category | None = choice(Category, "What the points that are not listed are on")
    points: tuple[Point, ...] = tables(Point, "Measuring points")
    questionnaire: Questionnaire = table(Questionnaire, "The crew's answers")

    measured: tuple[Reading, ...] = field(default=(), kw_only=True, repr=False, eq=False)
    by_point: Mapping[str, list[Reading]] = field(factory=dict, kw_only=True, repr=False, eq=False)
    recorded: tuple[Channel, ...] = field(default=(), kw_only=True, repr=False, eq=False)
    unread: tuple[Doubt, ...] = field(default=(), kw_only=True, repr=False, eq=False)

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from self.unread
        yield from islice(self._likely_slips(), MOST_DOUBTS)
        doubts = reading_doubts(self.measured, self.contradiction_factor)
        yield from (Doubt("readings", said) for said in islice(doubts, MOST_DOUBTS))
        if more := sum(1 for _ in doubts):
            yield Doubt("readings", Message("{count} more readings are in doubt.", count=more))

    def _likely_slips(self) -> Iterator[Doubt]:
        """A point that is not listed takes the survey's category, even if its name is a listed one's, misspelt."""
        unlike = {
            same_name(each.name): each for each in self.points if each.described and each.category is not self.category
        }
        for point in (each for each in self.points if unlike and not each.described):
            for name in difflib.get_close_matches(same_name(point.name)[:100], unlike, n=1, cutoff=0.75):
                said = Message(
                    "The readings at {name} are judged as on {category}, but its name is like {other}. "
                    "Correct it, or list the point.",
                    name=point.name,
                    category=str(self.category),
                    other=unlike[name].name,
                )
                yield Implausible(point.key_path, said, others=(point.key("name"), unlike[name].key("name")))

    def objections_in(self, model: Plant) -> Iterator[Objection | Doubt]:
        rated = model.engine.highest_speed or model.engine.speed
        fastest = max((reading.speed or 0 for reading in self.measured), default=0)
        if rated and fastest > 1.2 * rated:
            said = Message("A reading is at {speed}, far above the engine's speed.", speed=Quantity(fastest, SPEED))
            yield Implausible(self.key("readings"), said, others=(self.key("by_point"),))
        for key, speed in {each.track.key: each.speed or 0 for each in self.recorded}.items():
            if rated and speed > 1.2 * rated:
                said = Message("A reading is at {speed}, far above the engine's speed.", speed=Quantity(speed, SPEED))
                yield held_open(key, "speed", said)
