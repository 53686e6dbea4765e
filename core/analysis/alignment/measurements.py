"""What was measured on board, beside what was calculated."""

from collections.abc import Iterator
from itertools import product

from attrs import frozen

from scantling.core.analysis.alignment.jacking import jackings
from scantling.core.analysis.alignment.open_flanges import opened
from scantling.core.formula import Term, computed, given, step
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import BearingPair, OpenFlange
from scantling.core.units import DISTANCE, FORCE, LENGTH, NUMBER, PERCENTAGE, Quantity


@frozen
class Measurement:
    name: Message
    measured: Term
    calculated: Term
    bearing: str = ""
    condition: str = ""


def flange_name(flange: OpenFlange) -> Message:
    return (
        verbatim(flange.name)
        if flange.name
        else Message("flange at {place}", place=Quantity(flange.position, DISTANCE))
    )


def measured_loads(model: Model) -> Iterator[Measurement]:
    for each in jackings(model) if any(jack.reading for jack in model.lateral.alignment.jacks) else ():
        if key := each.jack.reading:
            is_at_zero = key == "measured_at_zero_lift"
            text = Message("Jack factor at zero lift") if is_at_zero else Message("Jack factor at lift-off")
            factor = computed("C_0" if is_at_zero else "C_1", each.factor, text, kind=NUMBER)
            measured = step("R_j", factor * given("F_j", each.jack, key), "Measured load on the bearing", kind=FORCE)
            calculated = computed("R", each.reaction, "Reaction of the bearing", kind=FORCE, assuming=each.assumptions)
            name = Message(
                "{bearing}, by the jack at {place}, {condition}",
                bearing=each.jack.bearing,
                place=Quantity(each.jack.position, DISTANCE),
                condition=each.condition,
            )
            yield Measurement(name, measured, calculated, each.jack.bearing, each.condition)


def measured_differences(model: Model, pair: BearingPair, as_share: bool) -> Iterator[Term]:
    """Wherever both bearings were weighed in one condition in which the pair's limit holds."""
    found = [each for each in measured_loads(model) if each.condition in (pair.conditions or [each.condition])]
    for one, other in product(found, repeat=2):
        if (one.bearing, other.bearing) == pair.bearings and one.condition == other.condition:
            R_1, R_2 = (
                computed(f"R_{n}", each.measured.value, each.name, kind=FORCE) for n, each in enumerate((one, other), 1)
            )
            if not as_share:
                yield step("ΔR", abs(R_1 - R_2), "Difference of the loads", kind=FORCE)
            elif R_1.value + R_2.value:
                yield step("s", abs(R_1 - R_2) / (R_1 + R_2), "Difference over the sum", kind=PERCENTAGE)


def measured_openings(model: Model) -> Iterator[Measurement]:
    for n, flange in enumerate(sorted(model.lateral.alignment.open_flanges, key=lambda each: each.position)):
        if flange.measured_sag is not None:
            sag = computed("s", opened(model).opening().sags[n], "Sag", kind=LENGTH, assuming=opened(model).assumptions)
            yield Measurement(
                Message("sag, {flange}", flange=flange_name(flange)), given("s_m", flange, "measured_sag"), sag
            )
        if flange.measured_gap is not None:
            gap = computed("g", opened(model).opening().gaps[n], "Gap", kind=LENGTH, assuming=opened(model).assumptions)
            yield Measurement(
                Message("gap, {flange}", flange=flange_name(flange)), given("g_m", flange, "measured_gap"), gap
            )
