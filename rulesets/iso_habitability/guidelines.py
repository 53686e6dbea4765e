"""The limits of ISO 6954:2000 and of its successor, ISO 20283-5:2016, in mm/s rms."""

from collections.abc import Iterator
from enum import StrEnum

from attrs import frozen

from scantling.plugins import (
    Assumption,
    Basis,
    Exhibit,
    Finding,
    Ground,
    Message,
    Model,
    NotApplicable,
    Part,
    Ruleset,
    Source,
    Table,
    choice,
    tabulated,
)
from scantling.plugins.survey import Measurements, Point, Space
from scantling.rulesets.iso_habitability.weighted import VELOCITY, against, level_table

ISO_6954 = Source("ISO 6954", "2000", quoted_in="Nippon Foundation library, report 2002/00297")
ISO_20283 = Source("ISO 20283-5", "2016")

# Adverse comments are not probable below the first, and probable above the second.
AREA_LIMITS = {"A": (2, 4), "B": (3, 6), "C": (4, 8)}
# ISO 6954's areas are passenger cabins, crew accommodation and working areas. It places no other space.
AREAS = {
    Space.PASSENGER_CABIN: "A",
    Space.CREW_ACCOMMODATION: "B",
    Space.OFFICE: "C",
    Space.BRIDGE: "C",
    Space.ENGINE_CONTROL_ROOM: "C",
    Space.WORK_SPACE: "C",
}
SPACE_LIMITS = {
    Space.PASSENGER_CABIN: (3.5, Basis.CROSS_CHECKED),
    Space.PUBLIC_SPACE: (3.5, Basis.CROSS_CHECKED),
    Space.CREW_ACCOMMODATION: (3.5, Basis.CROSS_CHECKED),
    Space.OFFICE: (4.5, Basis.UNCONFIRMED),
    Space.OPEN_DECK: (4.5, Basis.UNCONFIRMED),
    Space.BRIDGE: (5.0, Basis.CROSS_CHECKED),
    Space.ENGINE_CONTROL_ROOM: (5.0, Basis.CROSS_CHECKED),
    Space.WORK_SPACE: (6.0, Basis.CROSS_CHECKED),
}


class Standard(StrEnum):
    BOTH = "both"
    ISO_6954 = "iso-6954"
    ISO_20283 = "iso-20283-5"


@frozen
class Options(Part):
    standard: Standard = choice(Standard, "Habitability standard to judge by", default="both")


habitability = Ruleset(
    "iso-habitability",
    title="ISO guidelines for vibration in occupied spaces",
    source=Source("ISO 6954:2000 and ISO 20283-5", "2016"),
    scope="It covers a [survey] with points that name their kind of space.",
    applies=lambda model: any(point.space or point.area for point in model.survey.points),
    options=Options,
)
habitability.omit("the number and places of the points, and the conditions of the trial")


def points(model: Model, standard: Standard) -> list[Point]:
    """All but those on machinery or structure outside any occupied space."""
    if model.section(Options).standard not in (Standard.BOTH, standard):
        raise NotApplicable("The model chooses the other standard.")
    return [point for point in model.survey.points if point.space or point.area or not point.category]


def area_limit(model: Model, point: Point, line: int, text: Message) -> Finding:
    area = point.area or AREAS.get(point.need("space")) or point.need("area")
    taken = Assumption(
        "Area classification of ISO 6954, from the kind of space", Ground.DEFAULT, point.key("area"), str(area)
    )
    limit = tabulated(
        "v_max", f"{AREA_LIMITS[area][line]} mm/s", text, kind=VELOCITY, assuming=[] if point.area else [taken]
    )
    finding = against(model, point, limit, advice=line == 0)
    if point.space in AREAS and area > AREAS[point.space]:
        said = Message(
            "The model gives area {given}, where its space implies {area}.", given=str(area), area=AREAS[point.space]
        )
        return finding.noting(said)
    return finding


@habitability.rule(
    "iso-6954",
    each=lambda model: points(model, Standard.ISO_6954),
    clause="Guideline values",
    basis=Basis.CROSS_CHECKED,
    source=ISO_6954,
)
def adverse_comments(model: Model, point: Point) -> Finding:
    """Vibration at which complaints are likely.

    The overall frequency-weighted rms velocity from 1 to 80 Hz is at most 4 mm/s in passenger cabins (area A),
    6 mm/s in crew accommodation (B) and 8 mm/s in working areas (C). Each direction and speed is judged by itself.

    A time record cannot pass if it is clipped, lasts under 60 s, or has under 178 samples a second.
    """
    return area_limit(model, point, 1, Message("Level above which complaints are likely"))


@habitability.rule(
    "iso-6954-comfort",
    each=lambda model: points(model, Standard.ISO_6954),
    clause="Guideline values",
    basis=Basis.CROSS_CHECKED,
    advisory=True,
    source=ISO_6954,
)
def comfort(model: Model, point: Point) -> Finding:
    """Vibration at which complaints are unlikely.

    Complaints are unlikely below 2 mm/s in area A, 3 mm/s in B and 4 mm/s in C. Between this and the upper line
    lies the vibration that is commonly met and accepted on board.
    """
    return area_limit(model, point, 0, Message("Level below which complaints are unlikely"))


@habitability.rule(
    "iso-20283-5",
    each=lambda model: points(model, Standard.ISO_20283),
    clause="Guideline values",
    basis=Basis.CROSS_CHECKED,
    source=ISO_20283,
)
def guideline_value(model: Model, point: Point) -> Finding:
    """Vibration in an occupied space.

    The overall frequency-weighted rms velocity from 1 to 80 Hz is at most 3.5 mm/s in cabins, public spaces and
    crew accommodation, 4.5 in offices and on open recreation decks, 5 on the bridge and in the engine control room,
    and 6 in work spaces. The standard is for passenger and merchant ships on voyages of 24 hours or more.
    """
    value, basis = SPACE_LIMITS[point.need("space")]
    limit = tabulated("v_max", f"{value} mm/s", "Guideline value for this kind of space", kind=VELOCITY, basis=basis)
    return against(model, point, limit)


@habitability.exhibit
def weighted_levels(model: Model) -> Table:
    return level_table(model, [point for point in model.survey.points if point.space or point.area])


@habitability.exhibit
def records(model: Model) -> Iterator[Exhibit]:
    return Measurements(model).records()
