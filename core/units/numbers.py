"""Numbers as engineers type them: `14 1/2`, `14½`, `368,3`, `1 500`, `4.0×10^5`."""

import math
import re
import unicodedata

from scantling.core.errors import BadValue

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = str.maketrans("⁄∕−–‐‑´", "//----'", "\u200b\u200e\u200f\u2060\ufeff")
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<above>[0-9]+)/(?P<below>[0-9]+)")
_DECIMAL = re.compile(
    r"(?P<digits>[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)*\.?|[.,][0-9]+)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+)| ?[xX×*·⋅] ?10(?:\^|\*\*)(?P<power>[-+]?[0-9]+))?"
)
_INCH_FRACTIONS = (16, 32, 64, 128)
# A decimal point to most readers, and a thousands separator to Spanish and German ones.
_POINT_OR_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9.,eE]| ?[xX×*·⋅] ?10)")


def tidy(text: str) -> str:
    """One plain spelling of spaces, minus signs, inch marks, fraction signs and powers of ten."""
    if not text.isascii():
        text = re.sub(r"[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
        text = re.sub(r"(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
        text = unicodedata.normalize("NFC", text).translate(_PLAIN)
    return " ".join(re.sub(r"['′’]{2}", '"', text).split())


def split_number(text: str) -> tuple[float, str]:
    """The number that tidied `text` starts with, and what follows it."""
    sign = -1.0 if text.startswith("-") else 1.0
    unsigned = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if unsigned.startswith("10^"):
        unsigned = f"1×{unsigned}"
    if match := _FRACTION.match(unsigned):
        value = _fraction(match)
    elif match := _DECIMAL.match(unsigned):
        digits = _with_point(match["digits"])
        value = float(f"{digits}e{match['exponent'] or match['power'] or 0}")
        if value == 0 != float(digits):
            raise BadValue(f'"{text}" is too small', "check the exponent")
    else:
        raise BadValue(f'"{text}" does not start with a number', 'write a finite number, like "14.5"')
    if not math.isfinite(value):
        raise BadValue(f'"{text}" is too large', "check the exponent")
    return sign * value or 0.0, unsigned[match.end() :].strip()


def as_thousands(text: str) -> str | None:
    """`3333 ihp` for `3.333 ihp`, and None for a text whose point can only be a decimal one."""
    plain = tidy(text)
    return plain.replace(".", "", 1) if _POINT_OR_THOUSANDS.match(plain) else None


def decimal_mark(text: str) -> str:
    """The decimal mark that the writer of this number uses, or "" if the number does not show it."""
    match = None if as_thousands(text) else _DECIMAL.match(tidy(text).lstrip("+- "))
    marks = re.findall(r"[.,]", match["digits"]) if match else []
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks else ""


def _fraction(match: re.Match[str]) -> float:
    above, below = float(match["above"]), float(match["below"])
    # 141/2 has lost its space, and 1500/1800 is two values.
    is_usual = above <= 9 or (above < below and below in _INCH_FRACTIONS)
    if below == 0 or (match["whole"] and above >= below) or not is_usual:
        mend = 'give one value, like "14 1/2" or "14.5"'
        raise BadValue(f'"{match[0]}" is not a proper fraction, or is two values', mend)
    return float(match["whole"] or 0) + above / below


def _with_point(digits: str) -> str:
    if " " in digits:
        return digits.replace(" ", "").replace(",", ".")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise BadValue(f'"{digits}" is ambiguous', f"write {digits.replace(',', '')} or {digits.replace(',', '.')}")
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}(\{group}[0-9]{{3}})+(\{point}[0-9]+)?", digits):
            return digits.replace(group, "").replace(point, ".")
    raise BadValue(f'cannot read the number "{digits}"', "use one decimal mark, and no thousands separator")
