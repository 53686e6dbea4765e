"""A typed quantity into SI."""

import math
import re

from scantling.core.errors import BadValue
from scantling.core.units.kinds import LENGTH, Kind
from scantling.core.units.numbers import split_number, tidy

_LONGEST = 200
_FEET_THEN_INCHES = re.compile(r"(?:['′’]|ft\.?|feet|foot) ?-? ?(?P<inches>[0-9].*)")


def split_quantity(text: str) -> tuple[float, str]:
    """The number and the unit of a typed quantity. Feet and inches come back as inches."""
    if len(text) > _LONGEST:
        raise BadValue(f"the value is longer than {_LONGEST} characters", "write one number and its unit")
    number, unit = split_number(tidy(text))
    if mixed := _FEET_THEN_INCHES.fullmatch(unit):
        inches, inch_unit = split_number(mixed["inches"])
        if inches >= 12 or (inch_unit and LENGTH.factor(inch_unit) != LENGTH.factor("in")):
            raise BadValue(f'cannot read "{text}" as feet and inches', 'write it like "1 ft 2.5 in"')
        return math.copysign(12 * abs(number) + inches, number), "in"
    return number, unit


def read_quantity(text: str, kind: Kind) -> float:
    """The value of `text` in the kind's base unit.

    >>> round(read_quantity("14 1/2 in", LENGTH), 4)
    0.3683
    """
    number, unit = split_quantity(text)
    if not unit and kind.base:
        raise no_unit(text.strip(), kind)
    value = number * kind.factor(unit)
    if not math.isfinite(value):
        raise BadValue(f'"{text}" is too large', "check the exponent")
    return value


def no_unit(number: object, kind: Kind) -> BadValue:
    examples = " or ".join(dict.fromkeys(f'"{number} {unit}"' for unit in (kind.si, kind.us)))
    return BadValue(f"{number} has no unit", f"write the {kind.name} in quotes with its unit, like {examples}")
