"""What a number format shows besides the digits: a unit, a percent sign, or the number in thousands."""

import operator
import re
from collections.abc import Iterable
from functools import lru_cache

from attrs import frozen

from scantling.core.readers.grid import Cell, Shown

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|General|[eE][-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<>|[<>]=?|=) *(-?[0-9]+\.?[0-9]*(?:[eE][-+]?[0-9]{1,2})?)\]")
_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_WORDS = re.compile(r"""[^\W\d_]|[%°"<>≤≥]|10""")
_SUPERSCRIPTS = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")
_LONGEST = 300


@frozen
class Style:
    """The stored number is multiplied by `scale`, and shown with the words `before` and `after` it."""

    before: str = ""
    after: str = ""
    scale: float = 1.0

    def shown(self, cell: Cell) -> Cell:
        words = " ".join(f"{self.before} {self.after}".split()).strip("()+- ")
        if isinstance(cell, str):
            return f"{self.before}{cell}{self.after}".strip() if cell and _WORDS.search(words) else cell
        number = cell if self.scale == 1 else float(f"{cell * self.scale:.15g}")
        text = f"{self.before}{number:.15g}{self.after}".strip()
        return Shown(number, words, text) if _WORDS.search(words) else number


@lru_cache(maxsize=256)
def is_plain(code: str) -> bool:
    """Whether every value shows as itself in this format of Excel's."""
    return all(type(style.shown(1.0)) is float and style.scale == 1 for _, style in _sections(code))


def shown(number: Cell, code: str) -> Cell:
    if isinstance(number, str) or code.partition(";")[0].lstrip().startswith("@"):
        return _sections(code)[-1][1].shown(number) if "@" in code else number
    sections = _sections(code)[:3]
    if any(condition for condition, _ in sections):
        met = (style for test, style in sections if not test or _HOLDS[test[1]](number, float(test[2])))
        return next(met, Style()).shown(number)
    by_sign = 0 if number > 0 else 1 if number < 0 else 2
    return sections[by_sign if by_sign < len(sections) else 0][1].shown(number)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[tuple[re.Match[str] | None, Style]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [(next(filter(None, map(_CONDITION.match, tokens)), None), _style(tokens)) for tokens in sections]


def _style(tokens: list[str]) -> Style:
    digits = [n for n, token in enumerate(tokens) if token in ("0", "#", "?", "@") or token.casefold() == "general"]
    if not digits:
        return Style()
    words, scale = ["", ""], 100.0 ** min(tokens.count("%"), 2)
    for n, token in enumerate(tokens):
        if token == "," and n > digits[-1] and set(tokens[digits[-1] + 1 : n]) <= {",", "."}:
            scale /= 1000
        elif token[0] in '"\\':
            words[n > digits[0]] += token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        elif token.startswith("[$"):
            words[n > digits[0]] += token[2:-1].partition("-")[0]
        elif not (digits[0] <= n <= digits[-1] or token[0] in "[_*.,"):
            words[n > digits[0]] += token
    return Style(words[0], words[1], scale)


def raised(runs: Iterable[tuple[str, bool]]) -> dict[str, str]:
    """A text in runs, each a superscript or not: as it is stored, and as it shows, if that differs."""
    pieces = [(text, text.translate(_SUPERSCRIPTS) if is_raised else text) for text, is_raised in runs]
    stored, seen = ("".join(each[n] for each in pieces).strip() for n in (0, 1))
    return {stored: seen} if stored != seen else {}
