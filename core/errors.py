"""What can be wrong with an input or a formula."""

import difflib
from collections.abc import Iterable

from attrs import frozen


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
    """The mend for a name that is not among the known ones."""
    by_folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(typed.casefold()[:100], by_folded, n=1)
    if close:
        return f'did you mean "{by_folded[close[0]]}"?'
    names = list(by_folded.values())
    if not names:
        return "there is none to choose from"
    return "use one of: " + ", ".join(names[:30]) + (", …" if len(names) > 30 else "")
