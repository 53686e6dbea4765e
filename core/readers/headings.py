"""The columns that a table may have, and what a heading says: which column, in what unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from attrs import evolve, field, frozen

from scantling.core.errors import BadValue, slip_for
from scantling.core.keys.values import Sign
from scantling.core.readers.table_units import SCALE, scale_of, unit_factor
from scantling.core.units import INERTIA, Kind

EFFECT = re.compile(r"(?i)(?<![^\W_])(?:[GPW]D|W[RK])\^?[2²]")
_LONGEST = 120
_WORD = re.compile(r"[^\W_]+")
_BRACKETS = str.maketrans("（）［］【】{}／", "()[][]()/")
# Words that go with an amplitude, and say nothing of its kind.
_ANY_AMPLITUDE = re.compile(
    r"(?i)(?<![^\W_])(?:overall|global|amplitude?|ampl?|level|nivel|value|valor|reading|lectura|measured|"
    r"vibration|vibraci[oó]n|vib|axis|eje)(?![^\W_])\.?"
)


@frozen(eq=False)
class Column:
    """A column of text or, given a `kind`, of numbers.

    `name` and `aliases` match in any case, with or without accents. A `required` column must be there and, unless
    it `may_be_empty`, filled in every row. `words` maps what a cell may say to the value that it stands for: the
    only choices in a text column, or alternatives to a number. `qualifiers` does so for phrases in the heading, and
    `variants` for those by which a table may have the column several times, as for each axis.

    `evidence` marks what the table is kept for, and is the greatest value, in SI, that could be of it. A column that is
    known `by_unit` needs no name. One `in_titles` may be stated once, above its rows. `scales` is the sign of the
    powers of ten that its unit may have, if only one can be meant. `hint` is the mend for a heading without a unit.
    `caution` is a pattern of the words by which a remark, or an unread column, may change this one's values.
    """

    name: str
    aliases: tuple[str, ...] = ()
    kind: Kind | None = None
    required: bool = False
    may_be_empty: bool = False
    sign: Sign = "any"
    words: Mapping[str, object] = field(factory=dict)
    qualifiers: Mapping[str, object] = field(factory=dict)
    variants: Mapping[str, object] = field(factory=dict)
    evidence: float = 0
    by_unit: bool = False
    in_titles: bool = False
    scales: int = 0
    hint: str = ""
    caution: str = ""


@frozen
class Heading:
    """A column as one table heads it. `factor` takes its numbers to SI, and is None if no unit is given.

    `effect` is the name, such as GD², of what stands in a column of inertias in their place. `rank` is the place of the
    name that it goes by among its column's, and comes after them all if it has none.
    """

    column: Column
    text: str
    unit: str = ""
    factor: float | None = None
    qualifier: object = None
    effect: str = ""
    variant: object = None
    rank: int = 0

    @property
    def is_named(self) -> bool:
        return self.rank <= len(self.column.aliases)


def spelt(spellings: str) -> tuple[str, ...]:
    return tuple(spellings.split(", "))


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """The words of a text, without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("∞", "inf").replace("n°", "no"))
    return " ".join(_WORD.findall("".join(each for each in letters if not unicodedata.combining(each))))


@lru_cache(maxsize=256)
def _names(column: Column) -> dict[str, int]:
    return {fold(name): rank for rank, name in reversed(list(enumerate((column.name, *column.aliases))))}


def named_columns(text: str, columns: Sequence[Column]) -> list[tuple[Column, int]]:
    """The columns whose name starts the heading, each with where that name ends. The longest name comes first."""
    if len(text) > _LONGEST:
        return []
    starts = {fold(text[: word.end()]): word.end() for word in re.finditer(r"(?i:\bn°)|[^\W_]+", text)}
    found = [(column, end) for column in columns for name, end in starts.items() if name in _names(column)]
    return sorted(found, key=lambda each: -each[1])


def read_heading(text: str, columns: Sequence[Column]) -> Heading | None:
    """What a heading says, or None if it names no column. Raises `BadValue` if its unit cannot be read."""
    text = unicodedata.normalize("NFC", " ".join(text.translate(_BRACKETS).split()))
    if len(text) > _LONGEST:
        return None
    errors: list[BadValue] = []
    readings: list[tuple[int, Heading]] = []
    for column, end in named_columns(text, columns):
        try:
            if heading := _read_as(column, text, end):
                readings.append((end, heading))
        except BadValue as error:
            errors.append(error)
    if readings:
        rivals = {heading.column.name: heading for end, heading in readings if end == readings[0][0]}
        plain = [heading for heading in rivals.values() if heading.column.kind and not heading.column.kind.base]
        if len(rivals) > 1 and len(plain) != 1:
            raise BadValue(f"this may be {' or '.join(rivals)}", "add the unit to the heading")
        return plain[0] if plain else readings[0][1]
    for column in columns:
        if (column.qualifiers or column.variants) and (heading := _in_any_order(text, column)):
            return heading
    if errors:
        raise errors[0]
    return None


@lru_cache(maxsize=4096)
def heading_or_none(text: str, columns: tuple[Column, ...]) -> Heading | None:
    try:
        return read_heading(text, columns)
    except BadValue:
        return None


def resembled(text: str, columns: Sequence[Column]) -> Column | None:
    """The column that an unknown heading is a misspelling of."""
    names = {name: column for column in columns for name in _names(column) if len(name) > 4}
    meant = slip_for(fold(re.split(r"[(\[]", text[:_LONGEST])[0]), names)
    return names[meant] if meant else None


def variant_in(text: str, columns: Sequence[Column]) -> object:
    """What a text stands for if it is a variant's name and no more, as "V" or "X axis" is."""
    said = fold(_ANY_AMPLITUDE.sub(" ", text[:_LONGEST]))
    return next((column.variants[said] for column in columns if said in column.variants), None)


def _in_any_order(text: str, column: Column) -> Heading | None:
    """As in "rms velocity (mm/s)", "overall velocity H", "Vrms (mm/s)" or "X (g peak)"."""
    plain, said = without_qualifiers(re.sub(r"(?i)(?<=\b[a-z])(?=rms\b|eff\b|pk\b|peak\b)", " ", text), column)
    plain = _ANY_AMPLITUDE.sub(" ", plain) if column.by_unit else plain
    outside = re.split(r"[(\[]", plain)[0]
    for varied, variants in (_without_variants(outside, plain, column), _without_variants(plain, plain, column)):
        varied = re.sub(r"\(\s*\)", "", varied.replace("%", " ") if variants else varied).strip(" _-,:")
        ends = [end for _, end in named_columns(varied, [column])]
        if column.by_unit and not ends:
            varied, ends = re.sub(rf"(?i)^{column.name[0]}\b", "", varied), [0]
        for end in ends if len(said) < 2 and len(variants) < 2 else ():
            try:
                heading = _read_as(column, varied, end)
            except BadValue:
                continue
            if heading and (end or heading.factor):
                return evolve(heading, text=text, qualifier=next(iter(said), None), variant=next(iter(variants), None))
    return None


def _without_variants(start: str, text: str, column: Column) -> tuple[str, frozenset[object]]:
    """Those in its `start`. An x before a power of ten is no axis."""
    scale = SCALE.search(start)
    start = start[: scale.start()] if scale else start
    rest, said = _without(start, tuple(column.variants.items()))
    return rest + text[len(start) :], said


def _read_as(column: Column, text: str, end: int) -> Heading | None:
    rest, said = without_qualifiers(text[end:], column)
    if len(said) > 1:
        raise BadValue(f"the heading says both {' and '.join(sorted(map(str, said)))}", "keep the right one")
    rank = _names(column).get(fold(text[:end]), len(column.aliases) + 1)
    heading = Heading(column, text, qualifier=next(iter(said), None), rank=rank)
    if column.kind is None:
        return heading if not _bare(rest) or rest.lstrip().startswith(("(", "[")) else None
    if column.kind is INERTIA and (effect := EFFECT.search(text)):
        rest, heading = rest.replace(effect[0], "", 1), evolve(heading, effect=effect[0])
    scale = _scale(rest, column)
    unit = _bare(rest.replace(scale, " ", 1) if scale else rest)
    if not unit and not scale:
        try:  # a column that is headed by its unit alone, as "RPM" is
            own = text[:end] if end > 1 and column.kind.base else ""
            return evolve(heading, unit=own, factor=column.kind.factor(own))
        except BadValue:
            return heading
    if not column.kind.base and unit in ("-", "–", "/", "1"):
        unit = ""
    if not rest.lstrip().startswith(("(", "[")):
        unit = re.sub(r"(?i)^(?:in|en) (?=[^\W\d])", "", unit)
    unit = f"{scale} {unit}".strip()
    return evolve(heading, unit=unit, factor=unit_factor(f"{unit} {heading.effect}".strip(), column.kind))


def _scale(rest: str, column: Column) -> str:
    """A power of ten multiplies the unit. "J × 10³ (kg·m²)" may as well mean that the inertias were multiplied."""
    scale = SCALE.search(rest)
    if not scale:
        return ""
    is_apart = not rest[: scale.start()].strip(" ([,") and re.match(r"[ )\]]*[(\[]", rest[scale.end() :])
    sign = 1 if scale_of(scale[0]) >= 1 else -1
    if sign == -column.scales or (is_apart and not column.scales):
        example = f"(10^{3 * (column.scales or sign)} {column.kind.si if column.kind else ''})"
        mend = f'write the power of ten that multiplies each value beside the unit, like "{example}"'
        raise BadValue(f'"{scale[0].strip()}" may multiply the values or divide them', mend)
    return scale[0].strip()


def without_qualifiers(text: str, column: Column) -> tuple[str, frozenset[object]]:
    return _without(text, tuple(column.qualifiers.items()))


@lru_cache(maxsize=1024)
def _without(text: str, phrases: tuple[tuple[str, object], ...]) -> tuple[str, frozenset[object]]:
    said = set()
    for phrase, value in sorted(phrases, key=lambda each: -len(each[0])):
        pattern = r"(?<![^\W_])" + r"[\W_]{0,3}".join(fold(phrase).split()) + r"(?![^\W_])\.?"
        text, times = re.subn(pattern, " ", text, flags=re.IGNORECASE)
        if times:
            said.add(value)
    return text, frozenset(said)


def _bare(unit: str) -> str:
    """A unit without the brackets and punctuation round it. A program's `mm_s` is `mm/s`."""
    unit = re.sub(r"\([\s,]*\)|\[[\s,]*\]", "", unit).strip(" _,:;./*·")
    if unit[:1] + unit[-1:] in ("()", "[]"):
        unit = unit[1:-1].strip(" _,:;*·")
    return re.sub(r"_(?=s(?:ec|eg)?[2²]?$|rad$|min$)", "/", unit, flags=re.IGNORECASE).replace("_", " ").strip()
