"""What can be wrong with an input or a formula."""

import re
from collections.abc import Iterable

from attrs import frozen

_MOST_LISTED = 40


@frozen
class Fault:
    """One thing wrong with an input: where it is, what it is, and how to mend it."""

    problem: str
    mend: str = ""
    file: str = ""
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        said = ": ".join(piece for piece in (place, self.key, self.problem) if piece)
        return f"{said}; {self.mend}" if self.mend else said


class InputError(Exception):
    """Input that cannot be used. It holds every fault that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class BadValue(ValueError):
    """One value that cannot be read. Whoever knows its file and key turns it into a `Fault`."""

    def __init__(self, problem: str, mend: str = "") -> None:
        super().__init__(problem, mend)
        self.problem = problem
        self.mend = mend

    def __str__(self) -> str:
        return str(Fault(self.problem, self.mend))


class FormulaError(ArithmeticError):
    """A formula whose dimensions disagree, or that has no finite value."""


def did_you_mean(typed: str, known: Iterable[str]) -> str:
    """The mend for a name that is not among the known ones. Only a slip of the keys is put right.

    A name that is merely alike may mean another thing: radial is not axial, and M10 is not M30.
    """
    names = list({name.casefold(): name for name in known}.values())
    if meant := slip_for(typed, names):
        return f'did you mean "{meant}"?'
    if not names:
        return "there is none to choose from"
    if len(names) > _MOST_LISTED:  # those that share a word are listed first
        words = set(_words(typed))
        names.sort(key=lambda name: -len(words.intersection(_words(name))))
    return "use one of: " + ", ".join(names[:_MOST_LISTED]) + (", …" if len(names) > _MOST_LISTED else "")


def slip_for(typed: str, known: Iterable[str]) -> str | None:
    """The one name of which `typed` is a misspelling: word for word, with the same numbers and short words."""
    words, names = _words(typed), {name: _words(name) for name in known}
    same = [name for name, its in names.items() if _digits(its) == _digits(words) and "".join(its) == "".join(words)]
    near = same or [
        name
        for name, its in names.items()
        if len(its) == len(words)
        and (all(map(_is_slip, words, its)) or (sorted(its) == sorted(words) and not _digits(its)))
    ]
    return near[0] if len(near) == 1 else None


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+(?:[.,/]\d+)?", name[:200].casefold())


def _digits(words: list[str]) -> list[str]:
    return [word for word in words if word[0].isdigit()]


def _is_slip(typed: str, word: str) -> bool:
    """One letter lost, added, changed or swapped. In a long word two, but not at its start, where un- and in- stand.

    Of numbers, only an edition's year may have its digits swapped.
    """
    longest = max(len(typed), len(word))
    if typed == word or longest < 4 or not (typed + word).isalpha():
        return typed == word or (re.fullmatch(r"(19|20)\d\d", word) is not None and sorted(typed) == sorted(word))
    return _within_edits(typed, word, 2 if longest >= 8 and typed[:2] == word[:2] else 1)


def _within_edits(one: str, other: str, edits: int) -> bool:
    while one and one[:1] == other[:1]:
        one, other = one[1:], other[1:]
    if one == other or not edits:
        return one == other
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    rests += [(one[2:], other[2:])] if one[:2] == other[1::-1] else []
    return any(_within_edits(*rest, edits - 1) for rest in rests)
