"""What stands outside a table's rows and columns: is it only a title or a remark, or could it bear on a result?

The rule is suspicion. A number is harmless only if its label or its unit shows it to be of something else.
"""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise, zip_longest

from attrs import frozen

from scantling.core.errors import BadValue
from scantling.core.readers.captions import LIMITS, LONGEST, NUMBERINGS, PARTICULARS, RATINGS, SPEED_IN_TEXT, is_wholly
from scantling.core.readers.cells import BLANKS, as_digits, as_text, is_number, is_quantity
from scantling.core.readers.grid import NO_VALUE, Cell, Shown
from scantling.core.readers.headings import EFFECT, Column, Heading, fold, heading_or_none, spelt, without_qualifiers
from scantling.core.readers.table_units import SCALE, factor_or_none, has_unit_names
from scantling.core.units import INERTIA, SPEED
from scantling.core.units.expressions import parse_unit

_NUMBER = re.compile(r"(?<![\w.,/:^#-])([0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?(?![.,/:-]?[0-9])")
_START_OF_A_RANGE = re.compile(r"(?<![\w.,/:-])[0-9][0-9.,]* ?[-–] ?(?=[0-9][0-9.,]* ?[^\W\d])")
_GRAVITY = re.compile(r"\b(?:1 ?)?[gG] ?= ?9[.,]8[0-9]* ?m/s\S*")
_UNIT_AFTER = re.compile(r" ?([^\s,;:()\[\]=0-9][^\s,;:()\[\]=]*)")
_AFTER_A_SEPARATOR = re.compile(
    r"[;|\t,]$|(?:\b[VHALTXYZ]|(?i:vertical|horizontal|axial|factor|gain|scale|escala))[: =]+$"
)
_OF_A_FACTOR = re.compile(
    r"(?i)multipl[iy]|divid|thousands|millions|millones|\bmiles de|/ ?1000?\b|at+enua[td]|"
    r"[0-9].*\b(?:actual|instead|wrong|should be|en vez de)\b"
)
_PAST_THE_SCALE = re.compile(
    r"(?i)(?<!no )(?<!not )(?<!sin )\b(?:off.?scale|over.?(?:load|range|flow)|out of range|clipp|satura|"
    r"fuera de escala|sobrecarga|ovld?\b)|^over$|^ol$"
)
_OF_UNITS = re.compile(
    r"(?i)\b(?:all|values?|units?|readings|amplitudes|levels|figures|valores|unidad(?:es)?|tod[oa]s)\b"
)
_ALSO_WORDS = re.compile(r"(?i)in|[msgtrlh]|pies?|mil|min|rad|bar|degrees?|cycles?|rev")
_NO_QUALIFIER = re.compile(r"(?i)(?<![\w(.-])\w(?![\w).-])|\b(?:aft|after|fore) ?peak")
_ORDINALS = frozenset(("run", "trial", "load", "position", "points", "prueba", "carga"))
_PLACES = frozenset(spelt("frame, fr, deck, channel, ch, sensor, cabin, room, point, cuaderna, cubierta, canal"))
_WITH_A_PARTICULAR = frozenset(
    spelt("sea, water, air, oil, engine, ship, fwd, aft, mean, angle, shape, section, of, de, del, mar")
)
_NO = frozenset(("no", "n", "0", "false", "ok", "none"))


@frozen
class Margins:
    """Those of a table of `columns`, which is headed by `headings`. `names` are its rows' and the model's.

    If the table `is_a_chain`, the order of its rows matters.
    """

    columns: tuple[Column, ...]
    headings: Sequence[Heading]
    names: Collection[str]
    is_a_chain: bool = False

    def telling(self, cells: Sequence[Cell]) -> str | None:
        """The first cell of a title or a remark that looks like data, a unit or a factor."""
        filled, label = [cell for cell in cells if cell not in BLANKS], ""
        for cell, following in pairwise([*filled, ""]):
            text, unit = as_text(cell)[:LONGEST], as_text(following)[:20]
            if is_number(cell) and not isinstance(cell, Shown):
                has_another_unit = len(unit) > 1 and _is_a_unit(unit) and not self._is_evidence(text, unit)
                if not (has_another_unit or self._explains(label, text)):
                    return text
            elif cell == NO_VALUE or self._has_a_value(text, label, loose=True) or self.changes_values(text, label):
                return text
            label = "" if is_number(cell) else text
        whole = " ".join(map(as_text, filled))[:LONGEST]
        return whole if self._is_a_caution(whole) else None

    def changes_values(self, text: str, label: str = "") -> bool:
        """Whether it gives a factor, another unit or convention, or says that a value is not what it seems."""
        has_effect = EFFECT.search(text) and any(
            each.column.kind is INERTIA and not each.effect for each in self.headings
        )
        if has_effect or _OF_A_FACTOR.search(text) or _PAST_THE_SCALE.search(text) or _has_a_scale(text):
            return True
        return self._has_another_unit(f"{label} {text}") or self._has_another_convention(f"{label} {text}")

    def telling_sheet(self, lines: Sequence[Sequence[Cell]]) -> bool:
        """One without the table: a list of particulars, or a table of something else, such as revisions."""
        telling = [n for n, cells in enumerate(lines) if self.telling(cells)]
        if not telling or not telling[0] or any(map(is_quantity, header := lines[telling[0] - 1])):
            return bool(telling)
        columns = zip_longest(header, *lines[telling[0] :], fillvalue="")
        return any(self.telling_column(as_text(heading), cells) for heading, *cells in columns)

    def telling_column(self, heading: str, cells: Sequence[Cell]) -> bool:
        """Whether a column that was not read holds what could bear on a result."""
        heading, filled = heading[:200], [cell for cell in cells if cell not in BLANKS]
        if _PAST_THE_SCALE.search(heading):
            return any(fold(as_text(cell)[:20]) not in _NO for cell in filled)
        if filled and self._is_a_caution(f"{heading} {as_text(filled[0])[:200]}"):
            return True
        if LIMITS.intersection(fold(heading).split()):
            return False
        numbers = [float(as_digits(cell).replace(",", ".")) for cell in filled if is_number(cell)]
        texts = {as_text(cell)[:LONGEST] for cell in filled if not is_number(cell) or isinstance(cell, Shown)}
        return self._are_telling(texts) or (bool(numbers) and not self._explains_all(heading, numbers))

    @property
    def _absent(self) -> list[Column]:
        return [column for column in self.columns if all(column is not each.column for each in self.headings)]

    def _is_a_caution(self, text: str) -> bool:
        return any(column.caution and re.search(column.caution, text, re.IGNORECASE) for column in self.columns)

    def _are_telling(self, texts: set[str]) -> bool:
        """Of an unread column's texts, which may also be the choices or the speeds of a column that is absent."""
        said = set(map(fold, texts))
        for column in (each for each in self._absent if each.in_titles and said):
            if said <= set(map(fold, column.words)) or (column.kind is SPEED and any(map(SPEED_IN_TEXT.search, texts))):
                return True
        return any(
            self._has_a_value(each, "") or self.changes_values(each) or self._is_a_caution(each) for each in texts
        )

    def _explains_all(self, heading: str, numbers: list[float]) -> bool:
        """Whether a heading shows its numbers to be of something else. "Run 2" does not."""
        words, greatest = set(fold(heading).split()), max(map(abs, numbers))
        units = [
            unit
            for each in re.findall(r"[(\[]([^\[\]]*)[)\]]", heading) or heading.split()[1:]
            if (unit := self._unit(each))
        ]
        if any(self._is_wanted(unit, greatest) for unit in units) or EFFECT.search(heading):
            return False
        is_whole = all(each % 1 == 0 for each in numbers)
        if not words or words <= NUMBERINGS | {"n", "unnamed", "0"}:
            is_a_count = is_whole and max(numbers) - min(numbers) <= 2 * len(set(numbers))
            is_a_count &= max(numbers) > min(numbers) or numbers[0] <= 1
            is_a_count &= not self.is_a_chain or len({after - before for before, after in pairwise(numbers)}) < 2
            return is_a_count and bool(words or "#" in heading or min(numbers) <= len(numbers))
        if any(words & set(fold(column.name).split()) for column in self.columns if column.evidence):
            return False
        if "crest" in words:  # it follows from a peak and an rms, if both are read
            return (
                len(
                    {
                        each.qualifier
                        for each in self.headings
                        if each.column.kind and each.column.name == "acceleration"
                    }
                )
                > 1
            )
        if any(map(str.isdigit, words)) or "mode" in words:
            return "mode" in words
        known = PARTICULARS | NUMBERINGS | _PLACES if is_whole else PARTICULARS - _ORDINALS
        is_a_particular = words & known and all(
            each in known or each in _WITH_A_PARTICULAR or each.isdigit() for each in words
        )
        return bool(is_a_particular) or any(map(_is_a_unit, units))

    def _unit(self, text: str) -> str:
        for column in self.columns:
            text = without_qualifiers(text[:120], column)[0]
        return text.strip(" ,.")

    def _is_wanted(self, unit: str, greatest: float) -> bool:
        """Whether values in this unit could be those of some column. A second speed could not."""
        for column in self.columns:
            factor = factor_or_none(unit, column.kind) if column.kind and column.kind.base else None
            if factor and column.kind and column.kind.dimension == SPEED.dimension:
                if column in self._absent and (column.kind is SPEED) == bool(SPEED_IN_TEXT.search(f"1 {unit}")):
                    return True
            elif factor and (not column.evidence or greatest * factor <= column.evidence):
                return True
        return False

    def _explains(self, label: str, number: str) -> bool:
        if fold(label) in self.names:
            return False
        words, is_whole = fold(label[-200:]).split(), number.isdigit()
        unit = re.search(r"[(\[](.*)[)\]]", label[-200:])
        if unit and self._is_evidence(number, self._unit(unit[1])):
            return is_wholly(label, RATINGS)
        if (unit and _is_a_unit(unit[1])) or (is_whole and (label.endswith("#") or set(words[-1:]) & NUMBERINGS)):
            return True
        if heading := heading_or_none(label.rstrip(":= "), self.columns):
            return not heading.column.evidence
        return bool(set(words[-3:]) & (PARTICULARS | RATINGS) - (frozenset() if is_whole else _ORDINALS))

    def _is_evidence(self, number: str, unit: str) -> bool:
        size, kinds = abs(float(number.replace(",", "."))), [each for each in self.columns if each.evidence]
        factors = ((factor_or_none(unit, each.kind), each.evidence) for each in kinds if each.kind)
        return unit not in ("", "in") and any(factor and size * factor <= most for factor, most in factors)

    def _has_a_value(self, text: str, label: str, *, loose: bool = False) -> bool:
        """One of the table's own kind. If `loose`, also a bare number that is more than part of a phrase."""
        text = re.sub(r"(?<=[^\W\d]),(?=[0-9])", ";", _START_OF_A_RANGE.sub("", _GRAVITY.sub("", text)))
        for found in _NUMBER.finditer(text):
            start, after = text[: found.start()], _UNIT_AFTER.match(text, found.end())
            before = re.split(r"[,;(|\t0-9]", start)[-1].strip() or (label if len(start) < 3 else "")
            unit = after[1].rstrip(".") if after else ""
            if self._is_evidence(found[1], unit):
                is_of_a_place = re.search(r"(?i)\b(?:at|on|en) [^\W\d]", text[found.end() :])
                if is_of_a_place or not (is_wholly(before, RATINGS) or before.endswith("±")):
                    return True
            elif loose and not (unit and (_is_a_unit(unit) or found[1].isdigit())):
                stands_alone = _AFTER_A_SEPARATOR.search(start) or not found[1].isdigit()
                if (
                    stands_alone or (before.endswith((":", "=")) and fold(before) in self.names)
                ) and not self._explains(before, found[1]):
                    return True
        return False

    def _has_another_unit(self, text: str) -> bool:
        """One that stands without a number, and that no column of its kind is in."""
        is_of_units = bool(_OF_UNITS.search(text)) or len(text.split()) <= 3
        of_values = [each for each in self.headings if each.factor and each.column.kind and each.column.kind.base]
        bare = re.sub(r"[0-9][-–0-9.,]* ?[^\s,;]+", " ", text)
        pieces = [each.rstrip(".") for each in re.findall(r"[^\s,;:()\[\]=]+", bare)[:100]]
        for n, piece in enumerate(pieces):
            is_a_word = _ALSO_WORDS.fullmatch(piece) or (piece.isalpha() and not is_of_units and len(piece) > 3)
            is_announced = n > 0 and (pieces[n - 1].casefold() in ("in", "en") or _OF_UNITS.match(pieces[n - 1]))
            if is_a_word and pieces != ["g"] and not (is_announced and (piece != "in" or n == len(pieces) - 1)):
                continue
            if len(piece) > 20 or not has_unit_names(piece) or SPEED_IN_TEXT.search(f"1 {piece}"):
                continue
            factors = ((factor_or_none(piece, each.column.kind), each) for each in of_values if each.column.kind)
            agree = [
                piece in each.text or abs(factor / (each.factor or 1) - 1) < 1e-9 for factor, each in factors if factor
            ]
            if agree and not any(agree):
                return True
        return False

    def _has_another_convention(self, text: str) -> bool:
        """One by which the values would be greater. A column lists its qualifiers from the mildest."""
        qualified = [each for each in self.headings if each.column.evidence and each.column.qualifiers]
        if not qualified or is_wholly(re.split(r"[:0-9]", text)[0], RATINGS):
            return False
        column = qualified[0].column
        order = list(dict.fromkeys(column.qualifiers.values()))
        taken = [order.index(each.qualifier or order[0]) for each in qualified]
        said = map(order.index, without_qualifiers(_NO_QUALIFIER.sub(" ", text[:200]), column)[1])
        return max(said, default=0) > (min if re.search(r"(?i)\b(?:all|tod[oa]s)\b", text) else max)(taken)


def _has_a_scale(text: str) -> bool:
    """10-6 may be a date, M/E-2 an engine, and 2 x 1000 a count."""
    for found in SCALE.finditer(text):
        unit = _UNIT_AFTER.match(text, found.end())
        is_clear = found[0] == text.strip("()[] ") or (unit and len(unit[1]) > 2 and has_unit_names(unit[1]))
        is_plain = re.fullmatch(r"10[-−+][0-9]+|[eE][-−+]?[0-9]+", found[0]) and not is_clear
        if not is_plain and not re.search(r"[0-9] ?$", text[: found.start()]):
            return True
    return False


def _is_a_unit(text: str) -> bool:
    if re.fullmatch(r"(?i)[°º] ?[CF]|K|kts?|kn|m?[VA]|mV/\S+|dB\S*|nm|%\S*", text):
        return True
    try:
        return has_unit_names(text) and bool(parse_unit(text).factor)
    except BadValue:
        return False
