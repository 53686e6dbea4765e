"""What a number format shows besides the digits: a unit, a percent sign, or the number in thousands."""

import operator
import re
from functools import lru_cache

from attrs import frozen

from scantling.core.readers.grid import Shown

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|General|[eE][-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<>|[<>]=?|=) *(-?[0-9]+\.?[0-9]*(?:[eE][-+]?[0-9]{1,2})?)\]")
_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_LONGEST = 300


@frozen
class Style:
    """The stored number is multiplied by `scale`, and shown with `words`."""

    words: str = ""
    scale: float = 1.0

    def shown(self, number: float) -> float:
        words = " ".join(self.words.split()).strip("() ")
        number = number if self.scale == 1 else float(f"{number * self.scale:.15g}")
        return Shown(number, words) if re.search(r"""[^\W\d_]|[%°"<>≤≥]|10""", words) else number


def is_plain(code: str) -> bool:
    """Whether every number shows as itself in this format of Excel's."""
    return all(type(style.shown(1.0)) is float and style.scale == 1 for _, style in _sections(code))


def shown(number: float, code: str) -> float:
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
    digits = [n for n, token in enumerate(tokens) if token in ("0", "#", "?") or token.casefold() == "general"]
    if not digits:
        return Style()
    words, scale = "", 100.0 ** min(tokens.count("%"), 2)
    for n, token in enumerate(tokens):
        if token == "," and n > digits[-1] and set(tokens[digits[-1] + 1 : n]) <= {",", "."}:
            scale /= 1000
        elif token[0] in '"\\':
            words += token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        elif token.startswith("[$"):
            words += token[2:-1].partition("-")[0]
        elif not (digits[0] <= n <= digits[-1] or token[0] in "[_*.,"):
            words += token
    return Style(words.lstrip("-+ "), scale)
