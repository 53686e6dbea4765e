"""The hull as a beam. Positions may be measured from any one origin, towards either end."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import count, number, quantity, tables
from scantling.core.keys.part import Part
from scantling.core.model.ship.axial import GIRDER_MOMENT
from scantling.core.units import DENSITY, DISTANCE, MASS, PRESSURE, Kind

MASS_PER_LENGTH = Kind("mass per length", "kg/m", "t/m", "lb/ft", "t/m")
GIRDER_AREA = Kind("area of a girder", "m^2", "m^2", "ft^2", "m^2")
MOST_PARTS = 2000


@frozen
class Weight(Part):
    """A mass spread evenly over a stretch. Stretches that overlap add up."""

    start: float = quantity(DISTANCE, "Where the stretch starts", required=True, sign="any")
    end: float = quantity(DISTANCE, "Where the stretch ends", required=True, sign="any")
    mass: float | None = quantity(MASS, "Mass on the stretch")
    mass_per_length: float | None = quantity(MASS_PER_LENGTH, "Mass per length")

    @property
    def intensity(self) -> float:
        return self.mass_per_length or self.need("mass") / (self.end - self.start)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.end <= self.start:
            yield Objection("end", "the stretch does not end after it starts", "check both positions")
        if (self.mass is None) == (self.mass_per_length is None):
            yield Objection("mass", "the stretch needs either mass or mass_per_length", "give one of them")


@frozen
class Section(Part):
    """Each curve runs straight between the sections that give it, and level beyond them."""

    position: float = quantity(DISTANCE, "Position of the section", required=True, sign="any")
    second_moment: float | None = quantity(GIRDER_MOMENT, "Second moment of area about the neutral axis")
    shear_area: float | None = quantity(GIRDER_AREA, "Effective shear area")
    half_breadth: float | None = quantity(DISTANCE, "Half breadth at the waterline", sign="non-negative")
    added_mass_coefficient: float | None = number("Added mass coefficient", sign="non-negative", most=5)
    draught: float | None = quantity(DISTANCE, "Draught of the section, for a Lewis form")
    area_coefficient: float | None = number("Immersed area over breadth times draught, for a Lewis form", most=3)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.half_breadth is None and (self.added_mass_coefficient or self.draught or self.area_coefficient):
            yield Objection("half_breadth", "the key is missing", "add it: the added mass depends on it")


@frozen
class Hull(Part):
    weights: tuple[Weight, ...] = tables(Weight, "The weight curve, without added mass")
    sections: tuple[Section, ...] = tables(Section, "Cross-sections")
    elastic_modulus: float | None = quantity(PRESSURE, "Elastic modulus of the hull")
    shear_modulus: float | None = quantity(PRESSURE, "Shear modulus of the hull")
    depth: float | None = quantity(DISTANCE, "Depth of the hull")
    shear_coefficient: float | None = number("Coefficient of Taylor's shear correction", sign="non-negative")
    water_density: float = quantity(DENSITY, "Density of the water", default="1025 kg/m^3")
    flow_factors: tuple[float, ...] = number(
        "Factor on the added mass for three-dimensional flow, from the two-node mode up", many=True, most=1
    )
    elements: int = count("Number of beam elements", default=100, least=4, most=400)

    def needs_judging(self) -> bool:
        return self.described

    def objections(self) -> Iterator[Objection | Doubt]:
        if max(len(self.weights), len(self.sections)) > MOST_PARTS:
            yield Objection("weights", f"there are more than {MOST_PARTS} weights or sections", "join some of them")
        if self.shear_coefficient is not None and any(section.shear_area for section in self.sections):
            yield Objection("shear_coefficient", "the sections give shear areas too", "keep one of the two methods")
        positions: set[float] = set()
        for section in self.sections:
            if section.position in positions:
                yield Objection(section.key("position"), "another section is here too", "join the two")
            positions.add(section.position)
        if self.weights:
            yield from self._extent_objections()

    def _extent_objections(self) -> Iterator[Objection]:
        stretches = sorted(self.weights, key=lambda weight: weight.start)
        start = reach = stretches[0].start
        slack = 0.002 * (max(weight.end for weight in stretches) - start)
        for weight in stretches:
            if weight.start > reach + slack:
                problem = f"nothing weighs between {reach:.4g} m and {weight.start:.4g} m"
                yield Objection(weight.key("start"), problem, "cover the whole hull with weights")
            reach = max(reach, weight.end)
        for section in self.sections:
            if not start - slack <= section.position <= reach + slack:
                yield Objection(section.key("position"), "this is outside the weight curve", "use one origin for both")
