"""A spring as a row of finite elements, in its own terms."""

import math

from attrs import frozen

from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.model.ship.shafting import Shaft

# An element spans at most this many radians of the shortest wave that is excited. Its mass matrix is the mean of
# the lumped and the consistent ones, whose errors cancel: a frequency is then out by (span)⁴/480.
_ELEMENT_SPAN = 0.4
RESOLVED_SPAN = 0.9
_FEWEST_ELEMENTS, _ELEMENTS_WITHOUT_A_SPEED, _MOST_ELEMENTS = 6, 24, 500


@frozen
class Element:
    stiffness: float
    inertia: float


@frozen
class Divided:
    """`elements` run from aft. `section_modulus` is the least along them."""

    elements: tuple[Element, ...]
    section_modulus: float | None
    resolved_omega: float
    assumptions: tuple[Assumption, ...]

    @property
    def stiffness(self) -> float:
        if len(self.elements) == 1:
            return self.elements[0].stiffness
        return 1 / math.fsum(1 / each.stiffness for each in self.elements)

    @property
    def inertia(self) -> float:
        return math.fsum(each.inertia for each in self.elements)


def divided(spring: Spring, shaft: Shaft | None, stated: float | None, highest_omega: float | None) -> Divided:
    """`stated` is the spring's own stiffness, if the model gives one. Otherwise its geometry does."""
    section = shaft or spring
    polar = section.polar_moment
    assumed = list(section.defaults("bore") if polar else ())
    if stated is not None:
        return Divided((Element(stated, 0.0),), _section_modulus(section), math.inf, tuple(assumed))
    section.need("diameter")
    length = spring.length or section.need("length")
    stiffness, inertia = section.shear_modulus * polar / length, section.density * polar * length
    assumed += section.defaults("shear_modulus", "density")
    transit, resolved = math.sqrt(inertia / stiffness), math.inf
    count = spring.elements or _count(spring, transit, highest_omega)
    if inertia and spring.elements:
        text = Message("{name} is divided into {n} elements, as stated.", name=spring.name, n=count)
        assumed.append(Assumption(text, Ground.STATED, spring.key("elements")))
    elif inertia:
        resolved = RESOLVED_SPAN * count / transit
    elements = (Element(stiffness * count, inertia / count),) * count
    return Divided(elements, _section_modulus(section), resolved, tuple(assumed))


def _count(spring: Spring, transit: float, highest_omega: float | None) -> int:
    """`transit` is the time that a wave takes to run the shaft's length."""
    if not transit:
        return 1
    if not highest_omega:
        return _ELEMENTS_WITHOUT_A_SPEED
    count = max(_FEWEST_ELEMENTS, math.ceil(highest_omega * transit / _ELEMENT_SPAN))
    if count > _MOST_ELEMENTS:
        raise OutsideScope(Message("{name} is too long for the orders that excite it.", name=spring.name))
    return count


def _section_modulus(section: Shaft | Spring) -> float | None:
    """Of the plain section, which for a thrust shaft is at its tapered ends, if they are the smaller."""
    ends = section.end_diameter if isinstance(section, Shaft) else None
    diameter = section.diameter and min(section.diameter, ends or math.inf)
    return diameter and math.pi * (diameter**4 - section.bore**4) / (16 * diameter)
