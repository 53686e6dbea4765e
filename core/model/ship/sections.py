"""The sections of a stepped shaft, and the one plain shaft that is nowhere stronger than they are."""

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

from attrs import evolve, field, frozen

from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.derived import Derivation, Derived, derivation
from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import flag, quantity
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.units import DISTANCE, LENGTH, Quantity

MOST_SECTIONS = 100
SAME_LENGTH = 0.002  # lengths that were rounded, and then added
SAME_SIZE = 1.02  # a diameter or a thickness that was rounded
# In least diameters of the shaft. Our own estimates, for a cone together with the thread of its nut.
_LONGEST_HUB, _THINNEST_IN_A_HUB = 4.5, 0.5
_STEP_OF_A_TAPER, _MOST_STEPS = 0.02, 16  # in diameter. Such steps are as stiff as the cone within about 0.1 %.


@frozen
class ShaftSection(Derived):
    """One of a shaft's `sections`. Once loaded, it holds the shaft's diameter and bore unless it gave its own.

    A tapered one then holds its least diameter.
    """

    length: float = quantity(DISTANCE, "Length of the section", required=True)
    diameter: float | None = quantity(LENGTH, "Diameter of the section, if not the shaft's")
    forward_diameter: float | None = quantity(LENGTH, "Diameter at the forward end of a section that tapers")
    bore: float = quantity(LENGTH, "Bore of the section, if not the shaft's", sign="non-negative")
    in_hub: bool = flag("The section lies inside the hub of a propeller or a coupling", default=False)

    cone: "tuple[ShaftSection, ShaftSection] | None" = field(default=None, kw_only=True, repr=False)

    @property
    def polar_moment(self) -> float:
        """Zero without a diameter."""
        return math.pi * (self.diameter**4 - (self.bore or 0) ** 4) / 32 if self.diameter else 0.0

    @property
    def ends(self) -> "tuple[ShaftSection, ShaftSection]":
        """The section with the diameter of its aft end, and with that of its forward end."""
        return self.cone or (self, self)


def steps_of(section: ShaftSection) -> list[ShaftSection]:
    """Plain sections that stand for it in an analysis, from aft."""
    if not section.cone:
        return [section]
    aft, forward = (each.need("diameter") for each in section.cone)
    n = min(math.ceil(abs(math.log(forward / aft)) / _STEP_OF_A_TAPER), _MOST_STEPS)
    middles = (aft + (forward - aft) * (step + 0.5) / n for step in range(n))
    return [evolve(section, length=section.length / n, diameter=each, cone=None) for each in middles]


def flexibility(section: ShaftSection) -> float:
    """Its length over its polar moment."""
    return math.fsum(each.length / each.polar_moment for each in steps_of(section))


def stepped(shaft: Part, typed: Sequence[ShaftSection]) -> dict[str, Any]:
    """The values that its sections give a shaft.

    Outside the hubs, no section is thinner than its diameter, or hollower in proportion than its bore makes it. So a
    rule that knows nothing of sections, and asks for a least size, errs on the safe side.
    """
    remarks = tuple(_hub_remark(shaft, n, each) for n, each in enumerate(typed, 1) if each.in_hub)
    hubs = _behind(typed, "in_hub", "length")
    hubs |= _behind([each for each in typed if each.in_hub], "diameter", "forward_diameter", "bore")
    sections = [_filled(each, shaft, n, hubs, remarks) for n, each in enumerate(typed, 1)]
    whole = shaft.key("sections")
    values: dict[str, Any] = {"sections": tuple(sections), "length": math.fsum(each.length for each in sections)}
    summed = Derivation("length", whole, _behind(sections, "length"), Message("Length of the sections together"))
    bare = [each for each in sections if not each.in_hub]
    if not bare or not all(each.diameter for each in sections):
        return values | {"derivations": (summed,)}
    thinnest = min(bare, key=lambda each: (each.diameter, -each.bore))
    hollowest = max(bare, key=lambda each: (each.bore / each.need("diameter"), each is thinnest))
    least, bore = _widened(thinnest, "diameter", sections), _widened(hollowest, "bore", sections)
    values |= {"diameter": thinnest.diameter, "bore": hollowest.bore}
    if hollowest.diameter != thinnest.diameter:
        values["bore"] *= thinnest.need("diameter") / hollowest.need("diameter")
        bore = evolve(bore, key=whole, meaning=Message("Bore that makes the thinnest section as hollow as any"))
    if (widest := max(each.bore for each in sections)) > values["bore"] * (1 + 1e-9):
        bore = evolve(bore, remarks=(*bore.remarks, _bore_remark(shaft, values["bore"], widest)))
    return values | {"derivations": (summed, least, bore)}


def _bore_remark(shaft: Part, taken: float, widest: float) -> Assumption:
    text = Message(
        "The bore of {name} is taken as {taken}, to go with its least diameter. A section's bore is {widest}: "
        "hold that to any limit on the bore itself.",
        name=shaft.subject,
        taken=Quantity(taken, LENGTH),
        widest=Quantity(widest, LENGTH),
    )
    return Assumption(text, Ground.ESTIMATE, shaft.key("sections"))


def _behind(parts: Sequence[Part], *names: str) -> frozenset[tuple[str, str]]:
    return frozenset((part.key_path, name) for part in parts for name in names)


def _hub_remark(shaft: Part, n: int, section: ShaftSection) -> Assumption:
    text = Message(
        "Section {n} of {name}, {length} long, lies inside a hub. Its diameter and its stress are not judged.",
        n=n,
        name=shaft.subject,
        length=Quantity(section.length, LENGTH),
    )
    return Assumption(text, Ground.STATED, section.key("in_hub"))


def _filled(
    section: ShaftSection, shaft: Part, n: int, hubs: frozenset[tuple[str, str]], remarks: tuple[Assumption, ...]
) -> ShaftSection:
    """Any doubt of the shaft's own key is one of each section's too."""
    meanings = {"diameter": Message("Diameter of section {n}", n=n), "bore": Message("Bore of section {n}", n=n)}
    values, derivations = {}, []
    for name, meaning in meanings.items():
        giver = section if name in section.stated_keys else shaft
        values[name] = getattr(giver, name)
        behind = hubs | _behind([shaft], name)
        derivations.append(Derivation(name, giver.key(name), behind, meaning, giver.defaults(name), remarks))
    aft = evolve(section, derivations=tuple(derivations), **values)
    if not (aft.diameter and section.forward_diameter) or aft.diameter == section.forward_diameter:
        return aft
    of_diameter = evolve(derivations[0], behind=derivations[0].behind | _behind([section], "forward_diameter"))
    aft = evolve(aft, derivations=(of_diameter, derivations[1]))
    of_diameter = evolve(of_diameter, key=section.key("forward_diameter"))
    forward = evolve(aft, diameter=section.forward_diameter, derivations=(of_diameter, derivations[1]))
    return evolve(min(aft, forward, key=lambda each: each.need("diameter")), cone=(aft, forward))


def _widened(chosen: ShaftSection, name: str, among: Sequence[ShaftSection]) -> Derivation:
    found = derivation(chosen, name)
    assert found is not None
    return evolve(found, behind=found.behind | _behind(among, name, "diameter", "forward_diameter"))


def section_objections(sections: Sequence[ShaftSection]) -> Iterator[Objection | Doubt]:
    if len(sections) > MOST_SECTIONS:
        yield Objection("sections", f"there are more than {MOST_SECTIONS}", "join neighbours that are nearly alike")
    for each in sections:
        if each.diameter and (each.bore or 0) >= each.diameter:
            key = each.key("bore" if "bore" in each.stated_keys else "diameter")
            mend = "check both values; a section has the shaft's diameter and bore unless it gives its own"
            yield Objection(key, "the bore is not smaller than the diameter", mend)
    if all(each.in_hub for each in sections):
        yield Objection(sections[0].key("in_hub"), "every section is inside a hub", "add the rest of the shaft")
    elif all(each.polar_moment > 0 for each in sections):
        yield from _hub_doubts(sections)


def hub_at_the_start(sections: Sequence[ShaftSection]) -> tuple[ShaftSection, ...]:
    return tuple(takewhile(lambda each: each.in_hub, sections))


def as_solid(section: ShaftSection) -> float:
    """The diameter of a solid section that is as strong."""
    return math.cbrt(32 / math.pi * section.polar_moment / section.need("diameter"))


def _hub_doubts(sections: Sequence[ShaftSection]) -> Iterator[Doubt]:
    bare = [each for each in sections if not each.in_hub]
    least, weakest = min(each.need("diameter") for each in bare), min(map(as_solid, bare))
    d, at_the_ends = Quantity(least, LENGTH), list[ShaftSection]()
    for inwards in (sections, sections[::-1]):
        hub = hub_at_the_start(inwards)
        at_the_ends += hub
        if math.fsum(each.length for each in hub) > _LONGEST_HUB * least * (1 + 1e-9):
            yield Implausible(hub[-1].key("in_hub"), Message("This is long for a hub on a shaft of {d}.", d=d))
        for each in hub:
            if as_solid(each) < _THINNEST_IN_A_HUB * weakest * (1 - 1e-9):
                yield Implausible(each.key("in_hub"), Message("This is thin for the cone of a shaft of {d}.", d=d))
    for each in sections:
        if each.in_hub and each not in at_the_ends:
            said = Message("This section is at neither end of its shaft, so it may carry the whole torque.")
            yield Implausible(each.key("in_hub"), said)
