"""A spring as a row of finite elements, in its own terms."""

import math
from collections.abc import Iterator
from itertools import chain

from attrs import frozen

from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.derived import derivation
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.model.ship.sections import SAME_LENGTH, ShaftSection, steps_of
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
    """`elements` run from aft. `section_modulus` is the least along them, outside a hub."""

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
    """`stated` is the spring's own stiffness, if the model gives one. Otherwise its geometry does.

    No element spans a step. A spring that is shorter than its stepped shaft is the aft part of it.
    """
    section = shaft or spring
    polar = section.polar_moment
    assumed = list(section.defaults("bore") if polar else ())
    if of_sections := derivation(section, "diameter"):
        assumed += of_sections.remarks
    if stated is not None:
        return Divided((Element(stated, 0.0),), _section_modulus(section), math.inf, tuple(assumed))
    section.need("diameter")
    length = spring.length or section.need("length")
    steps = list(_steps(shaft, length)) if shaft and shaft.sections else [(length, polar)]
    bars = [Element(section.shear_modulus * J / l, section.density * J * l) for l, J in steps]
    assumed += section.defaults("shear_modulus", "density")
    transits, resolved = [math.sqrt(bar.inertia / bar.stiffness) for bar in bars], math.inf
    count = spring.elements or _count(spring, sum(transits), highest_omega)
    counts = [max(math.ceil(count * l / length - 1e-9), 1) for l, _ in steps]
    if section.density and spring.elements:
        text = Message("{name} is divided into {n} elements, as stated.", name=spring.name, n=count)
        if sum(counts) != count:
            text = Message("{name} is divided into {n} elements, to follow its steps.", name=spring.name, n=sum(counts))
        assumed.append(Assumption(text, Ground.STATED, spring.key("elements")))
    elif section.density:
        resolved = min(RESOLVED_SPAN * n / transit for n, transit in zip(counts, transits, strict=True))
    rows = ((Element(bar.stiffness * n, bar.inertia / n),) * n for bar, n in zip(bars, counts, strict=True))
    return Divided(tuple(chain.from_iterable(rows)), _section_modulus(section), resolved, tuple(assumed))


def _steps(shaft: Shaft, length: float) -> Iterator[tuple[float, float]]:
    """The length and the polar moment of each section within `length` of the aft end."""
    left = math.inf if length * (1 + SAME_LENGTH) >= shaft.need("length") else length
    for section in chain.from_iterable(map(steps_of, shaft.sections)):
        if left > 1e-9 * length:
            yield min(section.length, left), section.polar_moment
        left -= section.length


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
    """Of the weakest section, which for a thrust shaft is at its tapered ends, if they are the smaller."""
    ends = section.end_diameter if isinstance(section, Shaft) else None
    if not section.diameter:
        return None
    bare: tuple[ShaftSection | Shaft | Spring, ...] = (
        section.bare_sections if isinstance(section, Shaft) else (section,)
    )
    sizes = [(each.need("diameter"), each.bore) for each in bare] + ([(ends, section.bore)] if ends else [])
    return float(min(math.pi * (diameter**4 - bore**4) / (16 * diameter) for diameter, bore in sizes))
