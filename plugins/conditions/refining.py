"""More cases between two, wherever a resonance that lies between them could break a limit that both meet."""

import math
from collections.abc import Callable, Iterator, Sequence

from scantling.core.analysis.torsion.cases import Case, between
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.results.findings import Finding, Status
from scantling.plugins.judging import Judged

_LEAST_LOSS = 0.02  # of a mode, where its spring states less. Our own estimate.
_ALIKE = 1.002  # two utilisations, of a check that the spring hardly moves; and a growth not worth a further case
_SHORTEST = 1 / 64  # of the way between two neighbours


def refine(one: Case, other: Case, judged: Callable[[Case], Sequence[Judged]]) -> None:
    """`judged` gives what is found in a case, and judges one that is new."""
    if not (widths := _half_widths(one, other)):
        return
    waiting = [((0.0, one), (1.0, other))]
    for (start, first), (end, last) in waiting:
        # Half way between, a peak is at most this many times the response at the higher end.
        growth = math.hypot(1, widths * (end - start))
        if growth > _ALIKE and end - start > _SHORTEST and any(_near(judged(first), judged(last), growth)):
            middle = (share := (start + end) / 2), between(one, other, share)
            judged(middle[1])
            waiting += [((start, first), middle), (middle, (end, last))]


def _half_widths(one: Case, other: Case) -> float:
    """Half the step in a spring's stiffness, over its loss factor: the narrowest that a peak in that spring can be."""
    from scantling.core.analysis.torsion.system import system

    try:
        pairs = zip(system(one.model).springs, system(other.model).springs, strict=True)
        omega = math.tau * min(natural_frequencies(one.model), default=0)
    except (MissingData, NotApplicable):
        return 0.0
    widths = [0.0]
    for ends in (each for each in pairs if each[0].stiffness and each[1].stiffness):
        loss = max(min(each.loss + omega * each.damping / each.stiffness for each in ends), _LEAST_LOSS)
        widths.append(abs(math.log(ends[0].stiffness / ends[1].stiffness)) / 2 / loss)
    return max(widths)


def _near(first: Sequence[Judged], last: Sequence[Judged], growth: float) -> Iterator[bool]:
    ones, others = _passes(first), _passes(last)
    for one, other in ((ones[check], others[check]) for check in ones.keys() & others.keys()):
        low, high = sorted(each.utilisation or 0 for each in (one, other))
        is_moved = high > _ALIKE * low or one.restrictions != other.restrictions
        yield is_moved and (high * growth > 1 or len(one.restrictions) != len(other.restrictions))


def _passes(judged: Sequence[Judged]) -> dict[tuple[object, ...], Finding]:
    binding = (finding for each in judged if not each.rule.advisory for finding in each.findings)
    return {(each.rule, each.subject, each.aspect): each for each in binding if each.status is Status.PASS}
