"""Numbers as engineers type them: `14 1/2`, `14½`, `368,3`, `1 500`, `4.0×10^5`."""

import math
import re
import unicodedata

from scantling.core.errors import BadValue

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<above>[0-9]+)/(?P<below>[0-9]+)")
_DECIMAL = re.compile(
    r"(?P<digits>[0-9]{1,3}(?: [0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)*\.?|[.,][0-9]+)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+)| ?[x×*·] ?10(?:\^|\*\*)(?P<power>[-+]?[0-9]+))?"
)


def tidy(text: str) -> str:
    """One plain spelling of spaces, minus signs, fraction signs and powers of ten."""
    text = re.sub(r"[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    text = re.sub(r"(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    return " ".join(text.replace("⁄", "/").replace("−", "-").split())


def split_number(text: str) -> tuple[float, str]:
    """The number that tidied `text` starts with, and what follows it."""
    sign = -1.0 if text.startswith("-") else 1.0
    unsigned = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if match := _FRACTION.match(unsigned):
        above, below = float(match["above"]), float(match["below"])
        if below == 0 or (match["whole"] and above >= below) or (above > below and above > 9):
            raise BadValue(f'"{match[0]}" is not a proper fraction', 'write it like "14 1/2", or as a decimal')
        value = float(match["whole"] or 0) + above / below
    elif match := _DECIMAL.match(unsigned):
        value = float(f"{_with_point(match['digits'])}e{match['exponent'] or match['power'] or 0}")
    else:
        raise BadValue(f'"{text}" does not start with a number', 'write a finite number, like "14.5"')
    if not math.isfinite(value):
        raise BadValue(f'"{text}" is too large', "check the exponent")
    return sign * value, unsigned[match.end() :].strip()


def _with_point(digits: str) -> str:
    if " " in digits:
        return digits.replace(" ", "").replace(",", ".")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        as_thousands, as_decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise BadValue(f'"{digits}" is ambiguous', f"write {as_thousands} or {as_decimal}")
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}(\{group}[0-9]{{3}})+(\{point}[0-9]+)?", digits):
            return digits.replace(group, "").replace(point, ".")
    raise BadValue(f'cannot read the number "{digits}"', "use one decimal mark, and no thousands separator")
