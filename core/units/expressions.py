"""Compound units: `kgf·m·s²`, `rad/(N*m)`, `N/mm2`, `kNm`."""

import re
from functools import lru_cache

from scantling.core.errors import BadValue, did_you_mean
from scantling.core.units.catalogue import AMBIGUOUS, CASE_FREE, UNITS, Unit

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻·⋅×μ\"″”'′’", "0123456789-***µ\"\"\"'''")
_MARKS = {'"': "in", "'": "ft"}
_FACTOR = re.compile(r"""(?P<name>[^\W\d]+|[%°"'])(?:\^?(?P<power>-?[1-9])(?!\d))?""")
# A force or mass run together with a length, as data sheets print them.
_RUN_TOGETHER = re.compile(r"([GMk]?N|kgf|kp|kg|lbf|lb)(mm|cm|m|in|ft)(s)?")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit. Everything after a `/` divides, so a product there needs brackets."""
    plain = text.translate(_PLAIN).replace("**", "^").strip()
    if not plain:
        return Unit(1)
    above, *below = (piece.strip() for piece in plain.split("/"))
    unit = Unit(1) if below and above in ("1", "") else _product(_unbracketed(above), text)
    for divisor in below:
        inner = _unbracketed(divisor)
        if inner == divisor and len(_factors(inner)) > 1:
            raise BadValue(f'the unit "{text}" can be read in two ways', f'use brackets: "{above}/({divisor})"')
        unit *= _product(inner, text) ** -1
    return unit


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text.startswith("(") and text.endswith(")") else text


def _factors(text: str) -> list[str]:
    return re.split(r"\s*[*.]\s*|\s+|(?<=[^\W\d])-(?=[^\W\d])", text.removesuffix("."))


def _product(text: str, whole: str) -> Unit:
    unit = Unit(1)
    for factor in _factors(text):
        match = _FACTOR.fullmatch(factor)
        if not match:
            raise BadValue(f'cannot read the unit "{whole}"', 'write it like "mm", "kgf/cm^2" or "N*m/rad"')
        name = _MARKS.get(match["name"], match["name"])
        together = None if name in UNITS else _RUN_TOGETHER.fullmatch(name)
        *first, last = filter(None, together.groups()) if together else [name]
        for piece in first:
            unit *= _named(piece)
        unit *= _named(last) ** int(match["power"] or 1)
    return unit


def _named(name: str) -> Unit:
    if name.casefold() in AMBIGUOUS:
        raise BadValue(f'"{name}" is ambiguous', AMBIGUOUS[name.casefold()])
    unit = UNITS.get(name) or CASE_FREE.get(name.casefold())
    if unit:
        return unit
    same_letters = [f'"{known}"' for known in UNITS if known.casefold() == name.casefold()]
    mend = f"did you mean {' or '.join(same_letters)}?" if same_letters else did_you_mean(name, UNITS)
    raise BadValue(f'unknown unit "{name}"', mend)
