"""Units as tables print them: in capitals, with a power of ten, and without the brackets that a model needs."""

import re
from functools import lru_cache
from itertools import product

from scantling.core.errors import BadValue
from scantling.core.units import Kind, read_quantity
from scantling.core.units.catalogue import UNITS
from scantling.core.units.numbers import tidy
from scantling.core.units.reader import FLYWHEEL_EFFECT

# 10^6, 10⁶, 10-6, E-10, 1e6 and x1000. 10E6 is left out: it is a million to some, and ten million to others.
SCALE = re.compile(
    r"(?:(?:(?<![^\W\d])[xX]|[×*·]) ?|(?<![\w.^]))"
    r"(?:10(?: ?(?:\^|\*\*) ?(?:[-−+]?[0-9]{1,2}|\([-−+]?[0-9]{1,2}\))|"
    r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}|[-−+][0-9]{1,2})|(?:1(?:\.0+)?)?[eE][-−+]?[0-9]{1,2})(?![0-9])"
    r"|(?:(?<![^\W\d])[xX]|[×*]) ?(?:10(?:00)?(?:[ ,]?000){0,3}|100|0[.,]0*1)(?![0-9.,^eE⁰¹²³⁴⁵⁶⁷⁸⁹⁻])"
)
_NAMES = "|".join(re.escape(name.casefold()) for name in (*UNITS, "per", "sq", "cu", "gs", "gn", "mg"))
_UNIT_NAMES = re.compile(rf"{_NAMES}|[gpw]d|w[rk]|[ºa-z]|(?:[gmk]|da)?(?:n|kgf?|kp|lbf?|tf?)(?:mm|cm|m|in|ft)s?")


def scale_of(text: str) -> float:
    """The value of what `SCALE` matched."""
    plain = re.sub(r"^[xX×*·] ?|[ ()]", "", tidy(text)).replace("**", "^")
    if power := re.fullmatch(r"(?:10\^|10(?=[-+])|(?:1(?:\.0+)?)?[eE])([-+]?[0-9]+)", plain):
        return 10.0 ** int(power[1])
    return float(plain.replace(",", ".") if plain.startswith("0") else plain.replace(",", ""))


@lru_cache(maxsize=1024)
def unit_factor(unit: str, kind: Kind) -> float:
    """The factor to SI. A unit in the wrong case, or like `rad/N.m`, counts if it can mean only one thing."""
    if scale := SCALE.search(unit):
        rest = f"{unit[: scale.start()]} {unit[scale.end() :]}".strip(" *·")
        if kind.base and not rest:
            raise BadValue(f'"{unit}" has no unit', f'write both, like "10^3 {kind.si}"')
        return scale_of(scale[0]) * _plain_factor(rest, kind)
    return _plain_factor(unit, kind)


@lru_cache(maxsize=4096)
def has_unit_names(text: str) -> bool:
    """A quick test, which most words fail: whether its letters could spell units, in some case."""
    return all(map(_UNIT_NAMES.fullmatch, re.findall(r"[^\W\d⁰¹²³⁴]+", SCALE.sub(" ", text).casefold())))


def factor_or_none(unit: str, kind: Kind) -> float | None:
    try:
        return unit_factor(unit, kind) if has_unit_names(unit) else None
    except BadValue:
        return None


def _plain_factor(unit: str, kind: Kind) -> float:
    if re.match(r"[-+]?[.,]?[0-9](?! ?/)", unit):
        raise BadValue(f'cannot read the unit "{unit}"', 'write a power of ten like "10^6" or "1e-10", before the unit')
    if FLYWHEEL_EFFECT.search(unit):
        return read_quantity(f"1 {unit}", kind)
    try:
        return kind.factor(unit)
    except BadValue:
        bracketed = re.sub(r"^([^/()]+)/([^/()]+)$", r"\1/(\2)", unit)
        factors = _factors_in_any_case(bracketed, kind)
        if len(factors) != 1:
            raise
        return next(iter(factors))


@lru_cache(maxsize=1024)
def _factors_in_any_case(unit: str, kind: Kind) -> frozenset[float]:
    """Millipascals, millinewtons and milliwatts are not looked for: no table that is read here has them."""
    factors = set()
    has_few_letters = sum(map(str.isalpha, unit)) <= 8 and has_unit_names(unit)
    spellings = map("".join, product(*({each.lower(), each.upper()} for each in unit))) if has_few_letters else ()
    for spelling in (unit, *spellings):
        try:
            if not re.search(r"(?<![^\W\d])m(?:Pa|N|W)", spelling):
                factors.add(kind.factor(spelling))
                if spelling is unit:
                    break
        except BadValue:
            continue
    return frozenset(factors)
