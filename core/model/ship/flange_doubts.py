"""A stepped shaft's sections, against the keys that give its flanges, collars and ends. The tolerances are our own."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from scantling.core.keys.derived import source_key
from scantling.core.keys.doubts import Contradiction, Doubt
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.flanges import Ring
from scantling.core.model.ship.sections import SAME_SIZE
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.units import LENGTH, Quantity

_WITH_ITS_MATE = 2.1  # a section may take in the fillet, or the other half of the coupling
_LIKE_A_COLLAR = 0.9  # of the greatest; a smaller ring throws oil


def flange_doubts(shaft: Shaft) -> Iterator[Doubt]:
    if shaft.is_stepped:
        yield from (*_of_the_coupling(shaft), *_of_the_collars(shaft), *_of_the_ends(shaft))


def _against(part: Part, name: str, found: float, source: str) -> Contradiction:
    said = Message("By {key}, this is {size}.", key=source, size=Quantity(found, LENGTH))
    return Contradiction(part.key(name), said, others=(source,))


def _of_the_sizes(part: Part, diameter: str, thickness: str, rings: Sequence[Ring]) -> Iterator[Doubt]:
    """None may be smaller than stated. One may be larger, as a flywheel's flange is, if another is as stated."""
    for name, most, sizes in (
        (diameter, SAME_SIZE, [(each.diameter, source_key(each.widest, "diameter")) for each in rings]),
        (thickness, _WITH_ITS_MATE, [(each.thickness, each.widest.key("length")) for each in rings]),
    ):
        if (stated := getattr(part, name)) and sizes and not stated / SAME_SIZE <= min(sizes)[0] <= stated * most:
            yield _against(part, name, *min(sizes))


def _of_the_coupling(shaft: Shaft) -> Iterator[Doubt]:
    coupling, rings = shaft.coupling, shaft.rings
    is_the_propellers = shaft.role is Role.PROPELLER and (coupling.flanges or 0) < 2
    ends = [each for each in (None if is_the_propellers else rings.aft, rings.forward) if each]
    flanges = [*ends, *shaft.inner_flanges]
    if coupling.flanges == 0 and ends:
        source = source_key(ends[0].widest, "diameter")
        said = Message("By {key}, the shaft has a flange.", key=source)
        yield Contradiction(coupling.key("flanges"), said, others=(source,))
    yield from _of_the_sizes(coupling, "flange_diameter", "flange_thickness", flanges)
    if not (circle := coupling.pitch_circle_diameter):
        return
    too_small: list[Part] = [each.widest for each in flanges if each.diameter <= circle + (coupling.bolt_diameter or 0)]
    for section in too_small or [each for each in [shaft.section_at_flange] if each.need("diameter") >= circle]:
        source = source_key(section, "diameter")
        said = Message("By {key}, the flange has no room for bolts on this circle.", key=source)
        yield Contradiction(coupling.key("pitch_circle_diameter"), said, others=(source,))


def _of_the_collars(shaft: Shaft) -> Iterator[Doubt]:
    collars, inner = shaft.collars, [each for each in shaft.rings.inner if each not in shaft.inner_flanges]
    if not collars.described:
        return
    rings = [each for each in inner if each.diameter >= _LIKE_A_COLLAR * max(ring.diameter for ring in inner)]
    metal = sum(each.thickness for each in rings)
    is_lumped = len(rings) == 1 and metal * SAME_SIZE >= (collars.number or 1) * (collars.thickness or metal * 2)
    sizes = _of_the_sizes(collars, "diameter", "thickness", rings)
    yield from (each for each in sizes if not (is_lumped and each.key == collars.key("thickness")))
    if rings and collars.number and collars.number != len(rings) and not is_lumped:
        said = Message("The number of collars among the sections is {n}.", n=len(rings))
        yield Contradiction(collars.key("number"), said, others=(shaft.key("sections"),))
    for aft, forward in pairwise(rings) if collars.spacing else ():
        gap = forward.aft - aft.aft - aft.thickness
        if not 1 / SAME_SIZE <= gap / collars.need("spacing") <= SAME_SIZE:
            yield _against(collars, "spacing", gap, shaft.sections[aft.last + 1].key("length"))
            break
    if collars.diameter and (stoutest := shaft.stoutest_section).need("diameter") >= collars.diameter:
        source = source_key(stoutest, "diameter")
        said = Message("By {key}, the shaft is as thick as its collars.", key=source)
        yield Contradiction(collars.key("diameter"), said, others=(source,))


def _of_the_ends(shaft: Shaft) -> Iterator[Doubt]:
    thinner = min(shaft.end_sections, key=lambda each: each.need("diameter"))
    if shaft.end_diameter and not 1 / SAME_SIZE <= thinner.need("diameter") / shaft.end_diameter <= SAME_SIZE:
        yield _against(shaft, "end_diameter", thinner.need("diameter"), source_key(thinner, "diameter"))
