"""A typed quantity into SI."""

import math
import re
from functools import lru_cache

from scantling.core.errors import BadValue
from scantling.core.units.catalogue import STANDARD_GRAVITY
from scantling.core.units.expressions import LONGEST, parse_unit
from scantling.core.units.kinds import ACCELERATION, INERTIA, Kind
from scantling.core.units.numbers import split_number, tidy

# After a word the inches need their unit, since ft2 is an area and ft3/min a flow.
_FEET_THEN_INCHES = re.compile(
    r"""(?i)(?:['′’]|(?:ft\.?|feet|foot|pies?)(?=.*(?:["″”]|(?<!m)in|pulg|plg)[a-z.]*$)) ?-? ?(?P<inches>[0-9].*)"""
)
# A weight times the square of the diameter of gyration (GD², PD², WD²), or of its radius (WR², WK²).
FLYWHEEL_EFFECT = re.compile(r"(?i)(?:^| |\()(?:(?P<diameter>[GPW]D)|W[RK])\^?[2²](?:\)|$| ?[=:] ?| )")


@lru_cache(maxsize=4096)
def split_quantity(text: str) -> tuple[float, str]:
    """The number and the unit of a typed quantity. Feet and inches come back as inches, and GD² as an inertia."""
    if len(text) > LONGEST:
        raise BadValue(f"the value is longer than {LONGEST} characters", "write one number and its unit")
    plain = tidy(text)
    if named := FLYWHEEL_EFFECT.search(plain):
        return _inertia(plain, named), INERTIA.base
    number, unit = split_number(plain)
    if mixed := _FEET_THEN_INCHES.fullmatch(unit):
        inches, inch_unit = split_number(mixed["inches"])
        if inches >= 12 or number % 1 or (inch_unit and parse_unit(inch_unit) != parse_unit("in")):
            raise BadValue(f'cannot read "{text}" as feet and inches', 'write it like "1 ft 2.5 in"')
        return (-1 if plain.startswith("-") else 1) * (12 * abs(number) + inches), "in"
    return number, unit


def read_quantity(text: str, kind: Kind) -> float:
    """The value of `text` in the kind's base unit.

    >>> from scantling.core.units import LENGTH
    >>> round(read_quantity("14 1/2 in", LENGTH), 4)
    0.3683
    """
    number, unit = split_quantity(text)
    if not unit and kind.base:
        raise no_unit(text.strip(), kind)
    value = number * kind.factor(unit)
    if not math.isfinite(value) or value == 0 != number:
        raise BadValue(f'"{text}" is too {"large" if value else "small"}', "check the exponent")
    return value


def no_unit(number: object, kind: Kind) -> BadValue:
    examples = " or ".join(dict.fromkeys(f'"{number} {unit}"' for unit in (kind.si, kind.us)))
    return BadValue(f"{number} has no unit", f"write the {kind.name} in quotes with its unit, like {examples}")


def _inertia(text: str, named: re.Match[str]) -> float:
    before, after = text[: named.start()].strip(), text[named.end() :].strip()
    number, unit = split_number(before or after)
    if (before and after) or not unit:
        raise BadValue(f'cannot read "{text}"', 'write it like "10.4 kgf*m^2 GD2"')
    typed = parse_unit(unit)
    as_mass = {INERTIA.dimension: 1.0, INERTIA.dimension * ACCELERATION.dimension: 1 / STANDARD_GRAVITY}
    if typed.dimension not in as_mass or typed.angle:
        raise BadValue(f'"{unit}" is not a unit of GD² or WR²', "use a unit such as kgf*m^2, kg*m^2 or lb*ft^2")
    return number * typed.factor * as_mass[typed.dimension] / (4 if named["diameter"] else 1)
