"""What can be wrong with an input, and what can stop a calculation."""

import difflib
from collections.abc import Iterable

from attrs import frozen

from scantling.core.messages import Message, as_message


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


class MissingData(Exception):
    """The calculation needs model keys that were not given."""

    def __init__(self, *keys: str) -> None:
        super().__init__(*keys)
        self.keys = keys


class NotApplicable(Exception):
    """The rule asks nothing of this part. The verdict is unaffected."""

    def __init__(self, reason: str | Message) -> None:
        super().__init__(reason)
        self.reason = as_message(reason)


class OutsideScope(NotApplicable):
    """The part needs checking, but lies outside the method's range. The verdict cannot be compliant."""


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
