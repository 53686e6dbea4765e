"""What stands outside a table's rows and columns: is it only a title or a remark, or could it bear on a result?

The rule is suspicion. A number is harmless only if its label or its unit shows it to be of something else.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from attrs import frozen

from scantling.core.errors import BadValue
from scantling.core.readers.cells import BLANKS, as_text, is_number
from scantling.core.readers.grid import NO_VALUE, Cell, Shown
from scantling.core.readers.headings import EFFECT, Column, Heading, fold, heading_or_none, without_qualifiers
from scantling.core.readers.table_units import SCALE, factor_or_none, has_unit_names
from scantling.core.units import SPEED
from scantling.core.units.expressions import parse_unit


def _words(spellings: str) -> frozenset[str]:
    return frozenset(spellings.split())


# What a sheet says of its ship, its weather and its instrument. None of these is a place on board.
_PARTICULARS = _words(
    "date year time hour day week serial sn imo mmsi job project contract document doc report drawing dwg page sheet "
    "table figure annex appendix section chapter rev revision version issue edition ref reference trial run model type "
    "draught draft trim depth wind state beaufort bf wave waves swell temperature temp humidity heading course sog "
    "rudder pitch load power length loa lpp beam breadth tonnage dwt built blades cylinders stroke teeth phone tel "
    "samples averages avg lines points sensitivity duration latitude longitude lat lon gps operator phase order orders "
    "iso din bs astm nr ni firmware pmax pcomp mep bmep mcr mode stress modulus position distance weight "
    "fecha ano hora serie proyecto informe plano pagina hoja tabla anexo prueba modelo tipo calado profundidad viento "
    "estado ola temperatura rumbo carga potencia eslora manga palas cilindros fase orden muestras peso"
)
_LIMITS = _words(
    "limit limits alarm alert warning trip range criterion threshold resolution "
    "allowable permitted permissible limite alarma rango admisible"
)
_NUMBERINGS = _words("no nr num number id item index row numero nro")
_REMARKS = _words(
    "note notes remark remarks comment comments nota notas observacion observaciones comentario comentarios"
)
_FILLERS = _words(
    "of the de del la el and y sea water air fwd forward aft mean max min full measuring measurement test hull yard "
    "ship vessel engine sensor overall upper lower mar agua m s c kw kn by"
)
_OF_UNITS = _words(
    "all values value units unit readings amplitudes levels figures valores unidades unidad lecturas todos todas"
)
_NUMBER = re.compile(r"(?<![\w.,/:^#-])([0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?(?![.,/:-]?[0-9])")
_UNIT_AFTER = re.compile(r" ?([^\s,;:()\[\]=0-9][^\s,;:()\[\]=]*)")
_SPEED = re.compile(
    r"(?i)(?<![\w.,])([0-9]{1,2}[ .,][0-9]{3}|[0-9]+(?:[.,][0-9]+)?) ?"
    r"(?:r\.?p\.?m\b|(?:r|rev|1|u)/min|min ?\^?(?:-1|⁻¹))"
)
_NOT_OF_THE_RUN = re.compile(
    r"(?i)rated|nominal|mcr|max|design|shaft|propeller|critical|pump|generat|fan|turbo|eje|h[eé]lice|"
    r"[0-9] ?(?:kw|hp|cv|bhp)|[0-9] ?(?:-|–|to|a) ?[0-9]"
)
_OF_A_FACTOR = re.compile(r"(?i)multipl[iy]|divid|thousands|millions|millones|\bmiles de|/ ?1000?\b")
_PAST_THE_SCALE = re.compile(
    r"(?i)off.?scale|over.?(?:load|range|flow)|out of range|clipp|satura|fuera de escala|^over$|^ol$"
)
_ALSO_WORDS = _words("in m s g t r l h pie pies mil min rad bar degree degrees cycle cycles rev")
_LONGEST = 2000


def is_a_label(text: str) -> bool:
    """Whether it introduces a remark or a particular, as "Note" and "Sea state:" do."""
    words = fold(text[:200]).split()
    return bool(words) and (text.endswith(":") or words[0] in _REMARKS or _is_wholly(text, _PARTICULARS | _LIMITS))


def is_a_particular(label: str) -> bool:
    """Whether every word is of a particular. "Depth sounder" and "bearing no" may be places."""
    return _is_wholly(label, _PARTICULARS | _LIMITS) or bool(
        re.fullmatch(r"(hull|yard|ship|vessel) (no|nr|number)", fold(label))
    )


def _is_wholly(label: str, of: frozenset[str]) -> bool:
    words = set(fold(re.split(r"[(\[]", label[:200])[0]).split())
    return bool(words & of) and words <= of | _FILLERS | _NUMBERINGS


def speeds_in(cells: Sequence[Cell]) -> Iterator[tuple[float, bool]]:
    """Each rotational speed, and whether it may be that of the run, rather than a rating or a range."""
    text = " ".join(as_text(cell)[:_LONGEST] for cell in cells if cell != "")
    text = (
        re.sub(r"(?i)\brpm[\s)\]]*[:=]? *([0-9][0-9.,]*)(?! ?[\w/])", r"\1 rpm", text)
        if not _SPEED.search(text)
        else text
    )
    start = 0
    for found in _SPEED.finditer(text):
        digits = re.sub(r"(?<=[0-9])[ .,](?=[0-9]{3}$)", "", found[1]).replace(",", ".")
        round_it = re.split(r"[;|]", text[start : found.end()])[-1] + re.split(r"[,;|]", text[found.end() :])[0][:12]
        yield float(digits) * SPEED.factor("rpm"), not _NOT_OF_THE_RUN.search(round_it)
        start = found.end()


@frozen
class Margins:
    """Those of a table of `columns`, which is headed by `headings`. `names` are its rows' and the model's."""

    columns: tuple[Column, ...]
    headings: Sequence[Heading]
    names: Collection[str]

    def telling(self, cells: Sequence[Cell]) -> str | None:
        """The first cell of a title or a remark that looks like data, a unit or a factor."""
        label = ""
        for cell in (each for each in cells if each not in BLANKS):
            text = as_text(cell)[:_LONGEST]
            if is_number(cell) and not isinstance(cell, Shown):
                if not self._explains(label, text):
                    return text
            elif cell == NO_VALUE or self._tells(text, label):
                return text
            label = "" if is_number(cell) else text
        return None

    def telling_column(self, heading: str, cells: Sequence[Cell]) -> bool:
        """Whether a column that was not read holds what could bear on a result."""
        filled = [cell for cell in cells if cell not in BLANKS]
        numbers = [
            float(as_text(float(cell) if isinstance(cell, Shown) else cell).replace(",", "."))
            for cell in filled
            if is_number(cell)
        ]
        texts = {as_text(cell)[:_LONGEST] for cell in filled if not is_number(cell) or isinstance(cell, Shown)}
        words = set(fold(heading[:200]).split())
        if words & _LIMITS:
            return False
        if any(self._tells(text, "", loose_numbers=False) for text in texts) or self._is_of_choices(texts):
            return True
        if any(map(_SPEED.search, texts)) and any(column.kind is SPEED for column in self._absent):
            return True
        if not numbers:
            return False
        units = [
            unit
            for each in re.findall(r"[(\[]([^\[\]]*)[)\]]", heading) or heading.split()[1:]
            if (unit := self._unit(each))
        ]
        if any(self._is_wanted(unit, max(map(abs, numbers))) for unit in units) or EFFECT.search(heading):
            return True
        is_a_count = max(numbers) - min(numbers) <= 3 * len(numbers) and all(each % 1 == 0 for each in numbers)
        if not words or words <= _NUMBERINGS | {"n", "unnamed", "0"}:
            return not (is_a_count and (words or "#" in heading or min(numbers) <= len(numbers)))
        names_a_column = any(words & set(fold(column.name).split()) for column in self.columns if column.evidence)
        return names_a_column or not (words & (_PARTICULARS | _NUMBERINGS) or any(map(_is_a_unit, units)))

    @property
    def _absent(self) -> list[Column]:
        return [column for column in self.columns if all(column is not each.column for each in self.headings)]

    def _is_of_choices(self, texts: set[str]) -> bool:
        said = set(map(fold, texts))
        return bool(said) and any(each.in_titles and said <= set(map(fold, each.words)) for each in self._absent)

    def _unit(self, text: str) -> str:
        for column in self.columns:
            text = without_qualifiers(text[:120], column)[0]
        return text.strip(" ,.")

    def _is_wanted(self, unit: str, greatest: float) -> bool:
        """Whether values in this unit could be those of some column. A second speed could not."""
        for column in self.columns:
            factor = factor_or_none(unit, column.kind) if column.kind and column.kind.base else None
            is_of_speeds = bool(column.kind and column.kind.dimension == SPEED.dimension)
            if factor and is_of_speeds:
                if column in self._absent and (column.kind is SPEED) == bool(_SPEED.search(f"1 {unit}")):
                    return True
            elif factor and (not column.evidence or greatest * factor <= column.evidence):
                return True
        return False

    def _explains(self, label: str, number: str) -> bool:
        if fold(label) in self.names:
            return False
        words = fold(label[-200:]).split()
        is_whole = number.isdigit()
        unit = re.search(r"[(\[](.*)[)\]]", label[-200:])
        if unit and self._is_evidence(number, self._unit(unit[1])):
            return _is_wholly(label, _LIMITS | _PARTICULARS)
        if (unit and _is_a_unit(unit[1])) or (is_whole and (label.endswith("#") or set(words[-1:]) & _NUMBERINGS)):
            return True
        column = heading_or_none(label.rstrip(":= "), self.columns)
        return not column.column.evidence if column else bool(set(words[-3:]) & (_PARTICULARS | _LIMITS))

    def _is_evidence(self, number: str, unit: str) -> bool:
        size = abs(float(number.replace(",", ".")))
        factors = (
            (factor_or_none(unit, each.kind), each.evidence) for each in self.columns if each.kind and each.evidence
        )
        return any(factor and size * factor <= most for factor, most in factors) if unit else False

    def _tells(self, text: str, label: str, *, loose_numbers: bool = True) -> bool:
        has_effect = EFFECT.search(text) and any(
            each.column.name == "inertia" and not each.effect for each in self.headings
        )
        if has_effect or _OF_A_FACTOR.search(text) or _PAST_THE_SCALE.search(text) or self._has_a_scale(text):
            return True
        for found in _NUMBER.finditer(re.sub(r"(?<=[^\W\d]),(?=[0-9])", ";", text)):
            before = re.split(r"[,;(|\t0-9]", text[: found.start()])[-1].strip() or (label if found.start() < 3 else "")
            after = _UNIT_AFTER.match(text, found.end())
            unit = after[1].rstrip(".") if after else ""
            if self._is_evidence(found[1], unit) and unit != "in":
                if not _is_wholly(before, _LIMITS | _PARTICULARS):
                    return True
            elif loose_numbers and not (unit and (_is_a_unit(unit) or found[1].isdigit())):
                stands_apart = re.search(
                    r"[;|\t,]$|(?:\b[VHALTXYZ]|(?i:vertical|horizontal|axial)) +$", text[: found.start()]
                )
                is_of_a_factor = re.search(r"(?i)factor|gain|scale|escala|ganancia", before)
                if (stands_apart or is_of_a_factor or not found[1].isdigit()) and not self._explains(before, found[1]):
                    return True
        return self._has_another_unit(f"{label} {text}")

    def _has_a_scale(self, text: str) -> bool:
        """10-6 may be a date, E2 a type, and 2 x 1000 a count."""
        for found in SCALE.finditer(text):
            is_plain = re.fullmatch(r"10[-−+][0-9]+|[eE][0-9]+", found[0]) and found[0] != text.strip("()[] ")
            if not is_plain and not re.search(r"[0-9] ?$", text[: found.start()]):
                return True
        return False

    def _has_another_unit(self, text: str) -> bool:
        """One that stands without a number, and that no column of its kind is in. Likewise a convention."""
        words = fold(text).split()
        is_of_units = bool(_OF_UNITS.intersection(words)) or len(words) <= 3
        of_values = [each for each in self.headings if each.factor and each.column.kind and each.column.kind.base]
        bare = re.sub(r"[0-9][0-9.,]* ?[^\s,;]+", " ", text)
        pieces = [each.rstrip(".") for each in re.findall(r"[^\s,;:()\[\]=]+", bare)[:100]]
        for n, piece in enumerate(pieces):
            is_a_word = piece.casefold() in _ALSO_WORDS or (piece.isalpha() and not is_of_units and len(piece) > 3)
            follows_in = (
                n > 0
                and pieces[n - 1].casefold() in ("in", "en", *_OF_UNITS)
                and (piece != "in" or n == len(pieces) - 1)
            )
            if (is_a_word and not follows_in and pieces != ["g"]) or len(piece) > 20 or _SPEED.search(f"1 {piece}"):
                continue
            factors = {each: factor_or_none(piece, each.column.kind) for each in of_values if each.column.kind}
            ratios = [factor / (each.factor or 1) for each, factor in factors.items() if factor]
            if (
                ratios
                and all(abs(ratio - 1) > 1e-9 for ratio in ratios)
                and not any(piece in each.text for each in of_values)
            ):
                return True
        qualified = [each for each in self.headings if each.column.qualifiers and each.qualifier]
        said = without_qualifiers(bare[:200], qualified[0].column)[1] if qualified and is_of_units else frozenset()
        return bool(said - {each.qualifier for each in qualified})


def _is_a_unit(text: str) -> bool:
    try:
        return bool(
            re.fullmatch(r"(?i)[°º] ?[CF]|kts?|kn|m?[VA]|mV/\S+|dB\S*|nm|%\S*", text)
            or (has_unit_names(text) and parse_unit(text).factor)
        )
    except BadValue:
        return False


def stated_in(cells: Sequence[Cell], columns: Sequence[Column]) -> Mapping[Column, str]:
    """The text that a title gives for a whole column: "Point: A", or "Vertical" alone."""
    filled = [as_text(cell) for cell in cells if cell != ""]
    pairs = [each.split(":", 1) for text in filled for each in re.split(r"[,;]", text[:_LONGEST]) if ":" in each]
    pairs += [
        [label.rstrip(": "), value] for label, value in pairwise(filled) if len(filled) == 2 or label.endswith(":")
    ]
    found = {}
    for column in (each for each in columns if each.in_titles and each.kind is None):
        for label, value in pairs:
            if value.strip() and heading_or_none(label, (column,)):
                found[column] = value.strip()
        if len(filled) == 1 and len(filled[0]) > 4 and fold(filled[0][:40]) in map(fold, column.words):
            found[column] = filled[0]
    return found
