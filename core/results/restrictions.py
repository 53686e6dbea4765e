"""Wording and comparing operating restrictions. One that bars a range has its ends as the values `low` and `high`."""

import math
from collections.abc import Iterable

from scantling.core.messages import Message
from scantling.core.units import SPEED, Quantity

_NARROWEST = 0.01  # of rated speed; our own estimate


def _outwards(low: float, high: float) -> dict[str, Quantity]:
    """Rounded to a tenth of a revolution a minute."""
    return {
        "low": Quantity(max(math.floor(600 * low), 0) / 600, SPEED),
        "high": Quantity(math.ceil(600 * high) / 600, SPEED),
    }


def in_normal_firing(low: float, high: float) -> Message:
    return Message("Barred speed range: {low} to {high}. Pass through it quickly.", **_outwards(low, high))


def while_misfiring(low: float, high: float) -> Message:
    if math.isinf(high):
        return Message("With a cylinder misfiring, do not run above {low}.", low=_outwards(low, low)["low"])
    return Message("With a cylinder misfiring, do not run steadily from {low} to {high}.", **_outwards(low, high))


_OF_MISFIRING = while_misfiring(0, 0).template, while_misfiring(0, math.inf).template


def span(restriction: Message) -> tuple[float, float] | None:
    """The range that it bars, in SI. With only a `low`, it bars all above."""
    values = {name: value.value for name, value in restriction.values if isinstance(value, Quantity)}
    return (values["low"], values.get("high", math.inf)) if "low" in values else None


def barred_speeds(restrictions: Iterable[Message]) -> list[tuple[float, float]]:
    """Of those that are worded here. Another's range may be one to keep within."""
    ours = (*_OF_MISFIRING, in_normal_firing(0, 0).template)
    return [ends for each in restrictions if each.template in ours and (ends := span(each))]


def for_the_bridge(restrictions: Iterable[Message]) -> tuple[Message, ...]:
    """Each once, and last those for misfiring, joined where they overlap: every rule and part adds its own."""
    every = dict.fromkeys(restrictions)
    misfiring = enveloping(each for each in every if each.template in _OF_MISFIRING)
    return (*(each for each in every if each.template not in _OF_MISFIRING), *misfiring)


def leave_nothing(ranges: Iterable[tuple[float, float]], lowest: float, highest: float) -> bool:
    """Whether the ranges cover all from `lowest` to `highest`, but for gaps too narrow to hold a speed in."""
    free = lowest
    for low, high in sorted(ranges):
        if low <= free + _NARROWEST * highest and high >= free:
            if high >= highest:
                return True
            free = high
    return False


def beyond(new: Iterable[Message], old: Iterable[Message], slack: float = 0.0) -> list[Message]:
    """Those of `new` that forbid something which `old` allows. A range may grow by the share `slack` at each end."""
    known = list(old)

    def is_covered(restriction: Message) -> bool:
        ends = span(restriction)
        alike = (span(each) for each in known if each.template == restriction.template)
        return restriction in known or any(
            ends and other and other[0] * (1 - slack) <= ends[0] and ends[1] <= other[1] * (1 + slack)
            for other in alike
        )

    return [each for each in dict.fromkeys(new) if not is_covered(each)]


def enveloping(restrictions: Iterable[Message]) -> list[Message]:
    """With the ranges of one wording joined where they overlap."""
    joined: list[Message] = []
    for each in sorted(dict.fromkeys(restrictions), key=lambda each: (each.template, span(each) or (0, 0))):
        ends, last = span(each), span(joined[-1]) if joined and joined[-1].template == each.template else None
        if not (ends and last and ends[0] <= last[1]):
            joined.append(each)
        elif ends[1] > last[1]:
            joined[-1] = Message(each.template, **{**dict(each.values), "low": dict(joined[-1].values)["low"]})
    return joined
