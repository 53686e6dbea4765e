"""The columns that a table may have, and what a heading says: which column, in what unit."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product

from attrs import field, frozen

from scantling.core.errors import BadValue
from scantling.core.keys.values import Sign
from scantling.core.units import INERTIA, Kind, read_quantity
from scantling.core.units.reader import FLYWHEEL_EFFECT

_LONGEST = 120
_WORD = re.compile(r"[^\W_]+")


@frozen(eq=False)
class Column:
    """A column of text or, given a `kind`, of numbers.

    `name` and `aliases` match in any case, with or without accents. A `required` column must be there and, unless
    it `may_be_empty`, filled in every row. `words` maps what a cell may say to the value that it stands for: the
    only choices in a text column, or alternatives to a number. `qualifiers` does so for phrases in the heading.
    """

    name: str
    aliases: tuple[str, ...] = ()
    kind: Kind | None = None
    required: bool = False
    may_be_empty: bool = False
    sign: Sign = "any"
    words: Mapping[str, object] = field(factory=dict)
    qualifiers: Mapping[str, object] = field(factory=dict)


@frozen
class Heading:
    """A column as one table heads it. `factor` takes its numbers to SI, and is None if no unit is given.

    `effect` is the name, such as GD², of what stands in a column of inertias in their place.
    """

    column: Column
    text: str
    unit: str = ""
    factor: float | None = None
    qualifier: object = None
    effect: str = ""


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """The words of a text, without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(_WORD.findall("".join(each for each in letters if not unicodedata.combining(each))))


def named_columns(text: str, columns: Sequence[Column]) -> list[tuple[Column, int]]:
    """The columns whose name starts the heading, each with where that name ends. The longest name comes first."""
    if len(text) > _LONGEST:
        return []
    starts = {fold(text[: word.end()]): word.end() for word in _WORD.finditer(text)}
    found = [
        (column, starts[fold(name)])
        for column in columns
        for name in (column.name, *column.aliases)
        if fold(name) in starts
    ]
    return sorted(found, key=lambda each: -each[1])


def read_heading(text: str, columns: Sequence[Column]) -> Heading | None:
    """What a heading says, or None if it names no column. Raises `BadValue` if its unit cannot be read."""
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    errors: list[BadValue] = []
    for column in columns if len(text) <= _LONGEST else ():
        if column.qualifiers and not named_columns(text, [column]):  # as in "rms velocity (mm/s)"
            plain, said = _without_qualifiers(text, column)
            if len(said) == 1 and (heading := _quietly(plain, column)):
                return Heading(column, text, heading.unit, heading.factor, next(iter(said)))
    readings = []
    for column, end in named_columns(text, columns):
        try:
            if heading := _read_as(column, text, end):
                readings.append((end, heading))
        except BadValue as error:
            errors.append(error)
    if readings:
        rivals = dict.fromkeys(heading.column.name for end, heading in readings if end == readings[0][0])
        if len(rivals) > 1:
            raise BadValue(f"this may be {' or '.join(rivals)}", "add the unit to the heading")
        return readings[0][1]
    if errors:
        raise errors[0]
    return None


def resembled(text: str, columns: Sequence[Column]) -> Column | None:
    """The column that an unknown heading may be a misspelling of."""
    names = {fold(name): column for column in columns for name in (column.name, *column.aliases)}
    close = difflib.get_close_matches(fold(re.split(r"[(\[]", text[:_LONGEST])[0]), names, n=1, cutoff=0.8)
    return names[close[0]] if close else None


def unit_factor(unit: str, kind: Kind) -> float:
    """The factor to SI. A unit in the wrong case, as in a heading in capitals, counts if it can mean only one thing."""
    if FLYWHEEL_EFFECT.search(unit):
        return read_quantity(f"1 {unit}", kind)
    try:
        return kind.factor(unit)
    except BadValue:
        factors = _factors_in_any_case(unit, kind)
        if len(factors) != 1:
            raise
        return next(iter(factors))


@lru_cache(maxsize=256)
def _factors_in_any_case(unit: str, kind: Kind) -> frozenset[float]:
    """Millipascals, millinewtons and milliwatts are not looked for: no table that is read here has them."""
    factors = set()
    if sum(map(str.isalpha, unit)) <= 8:
        for letters in product(*({each.lower(), each.upper()} for each in unit)):
            spelling = "".join(letters)
            try:
                if not re.search(r"(?<![^\W\d])m(?:Pa|N|W)", spelling):
                    factors.add(kind.factor(spelling))
            except BadValue:
                continue
    return frozenset(factors)


def _quietly(text: str, column: Column) -> Heading | None:
    try:
        return read_heading(text.strip(), [column])
    except BadValue:
        return None


def _read_as(column: Column, text: str, end: int) -> Heading | None:
    rest, said = _without_qualifiers(text[end:], column)
    if len(said) > 1:
        raise BadValue(f"the heading says both {' and '.join(sorted(map(str, said)))}", "keep the right one")
    qualifier = next(iter(said), None)
    if column.kind is INERTIA and (effect := re.search(r"(?i)(?<![^\W_])(?:[GPW]D|W[RK])\^?[2²]", text)):
        unit = _bare(rest.replace(effect[0], "", 1))
        factor = unit_factor(f"{unit} {effect[0]}", INERTIA) if unit else None
        return Heading(column, text, unit, factor, effect=effect[0])
    unit = _bare(rest)
    if column.kind is None:
        return Heading(column, text) if not unit or rest.lstrip().startswith(("(", "[")) else None
    if not unit:
        try:  # a column that is headed by its unit alone, as "RPM" is
            own = text[:end] if end > 1 and column.kind.base else ""
            return Heading(column, text, own, column.kind.factor(own), qualifier)
        except BadValue:
            return Heading(column, text, qualifier=qualifier)
    if not column.kind.base and unit == "-":
        unit = ""
    if not rest.lstrip().startswith(("(", "[")):
        unit = re.sub(r"(?i)^(?:in|en) (?=[^\W\d])", "", unit)
    return Heading(column, text, unit, unit_factor(unit, column.kind), qualifier)


@lru_cache(maxsize=1024)
def _without_qualifiers(text: str, column: Column) -> tuple[str, frozenset[object]]:
    said = set()
    for phrase in sorted(column.qualifiers, key=len, reverse=True):
        pattern = r"(?<![^\W_])" + r"[\W_]{0,3}".join(fold(phrase).split()) + r"(?![^\W_])\.?"
        text, times = re.subn(pattern, " ", text, flags=re.IGNORECASE)
        if times:
            said.add(column.qualifiers[phrase])
    return text, frozenset(said)


def _bare(unit: str) -> str:
    """A unit without the brackets and punctuation round it. A program's `mm_s` is `mm/s`."""
    unit = re.sub(r"\(\s*\)|\[\s*\]", "", unit).strip(" _,:;./")
    if unit[:1] + unit[-1:] in ("()", "[]"):
        unit = unit[1:-1].strip(" _,:;")
    return re.sub(r"_(?=s(?:ec|eg)?[2²]?$|rad$|min$)", "/", unit, flags=re.IGNORECASE).replace("_", " ").strip()
