"""The causes of vibration and their signs, from chapter III of Marín López and the table that he takes from IRD."""

from collections.abc import Iterator
from enum import StrEnum

from attrs import frozen

from scantling.core.analysis.survey.components import Component
from scantling.core.analysis.vibration.modes import Family
from scantling.core.analysis.vibration.orders import Exciter
from scantling.core.messages import Message

# "Several times the rpm" and "about half the rpm", as figures.
HIGH_ORDER = 4.0
HALF_SPEED = (0.4, 0.55)


class Cause(StrEnum):
    RESONANCE = "resonance"
    UNBALANCE = "unbalance"
    MISALIGNMENT = "misalignment"
    LOOSENESS = "looseness"
    BEARINGS = "bearings"
    GEARS = "gears"
    CAVITATION = "cavitation"
    WHIRL = "whirl"
    PROPELLER = "propeller-forces"
    RECIPROCATING = "reciprocating-forces"


# Each cause's name, and the sign by which it is known.
DESCRIPTIONS = {
    Cause.UNBALANCE: (Message("Unbalance or an eccentric shaft"), Message("Once a revolution, mainly radial.")),
    Cause.MISALIGNMENT: (
        Message("Misalignment or a bent shaft"),
        Message("Once a revolution with axial vibration above half the radial, or two or three times a revolution."),
    ),
    Cause.LOOSENESS: (Message("Mechanical looseness"), Message("Twice a revolution.")),
    Cause.BEARINGS: (Message("Damaged rolling bearings"), Message("A high frequency that fits no order.")),
    Cause.GEARS: (
        Message("Worn or noisy gears"),
        Message("The mesh rate or, if the teeth are not given, a high frequency that fits no order."),
    ),
    Cause.CAVITATION: (Message("Cavitation"), Message("A high frequency that fits no order.")),
    Cause.WHIRL: (Message("Self-excited whirl"), Message("About half the speed of the shaft.")),
    Cause.PROPELLER: (Message("Propeller forces in an uneven wake"), Message("Blade rate and its multiples.")),
    Cause.RECIPROCATING: (Message("Forces of the pistons"), Message("The engine's own orders.")),
}

# The questions to which a yes points to a cause, or to resonance of a family of modes.
QUESTIONS: dict[Cause | Family, tuple[str, ...]] = {
    Family.TORSION: ("shaft_broke", "gearbox_repaired_often", "gearbox_noise"),
    Family.AXIAL: ("thrust_bearing_wears", "foundation_bolts_break"),
    Family.LATERAL: ("bearings_wear",),
    Family.HULL: ("whole_ship_vibrates",),
    Cause.UNBALANCE: ("propeller_struck", "balancing_overdue"),
    Cause.MISALIGNMENT: ("propeller_struck", "alignment_overdue", "bearings_wear"),
    Cause.LOOSENESS: ("foundation_bolts_break",),
    Cause.BEARINGS: ("bearings_wear",),
    Cause.GEARS: ("gearbox_repaired_often", "gearbox_noise"),
}


@frozen
class Plant:
    """What the signs depend on. `shaft_ratio` is the shaft's speed over the engine's."""

    shaft_ratio: float
    pistons: bool
    teeth_unknown: bool


def causes_of(component: Component, plant: Plant, strongly_axial: bool) -> Iterator[Cause]:
    """`strongly_axial`: at this point, speed and order the axial vibration is above half the largest radial."""
    order, ratio = component.order, component.per_revolution or 0
    if order is None:
        if HALF_SPEED[0] <= ratio / plant.shaft_ratio <= HALF_SPEED[1]:
            yield Cause.WHIRL
        elif ratio >= HIGH_ORDER * max(1, plant.shaft_ratio):
            yield from (Cause.BEARINGS, Cause.CAVITATION, *([Cause.GEARS] if plant.teeth_unknown else []))
    elif order.exciter is Exciter.BLADE:
        yield Cause.PROPELLER
    elif order.exciter is Exciter.MESH:
        yield Cause.GEARS
    elif order.exciter is Exciter.FIRING:
        yield Cause.RECIPROCATING
    else:
        if order.multiple == 1:
            yield Cause.MISALIGNMENT if strongly_axial else Cause.UNBALANCE
        elif order.multiple > 1:
            yield from (Cause.MISALIGNMENT, *([Cause.LOOSENESS] if order.multiple == 2 else []))
        elif plant.shaft_ratio == 1:
            yield Cause.WHIRL
        if plant.pistons and (order.exciter is Exciter.ENGINE or plant.shaft_ratio == 1):
            yield Cause.RECIPROCATING
