"""Where along one numeric key a design passes. The passing set may be in several pieces."""

import math
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise

from attrs import frozen

from scantling.core.results.comparisons import UNBOUNDED
from scantling.studies.choices import Choice
from scantling.studies.trials import Check, Judgement, Outcome, Study, Trial

NEAR, FAR = 4.0, 100.0  # the present value is divided and multiplied by these
POINTS = 65
PRECISION = 1e-8
MOST_TRIALS = 1500
_PEAKS = 8  # how many peaks and troughs between scanned points are looked into
_WINDOW = 1e-5  # the narrowest passing stretch that is looked for between two different obstacles


@frozen
class Stretch:
    """Scanned values, in SI, with one outcome. `below` and `above` are the next scanned, if the scan went on."""

    outcome: Outcome
    low: float
    high: float
    below: float | None
    above: float | None


class Scan:
    """`fixed` are the values of the study's other variables, which come first. `start` is the present value."""

    def __init__(self, study: Study, choice: Choice, start: float | None, *fixed: object) -> None:
        self.study, self.target, self.span, self.start, self.fixed = study, choice.variable, choice.span, start, fixed
        self.trials: dict[float, Trial] = {}
        self._judged: dict[float, Judgement] = {}
        self._known = -1
        self._scale = max(map(abs, self.span)) if self.span else abs(start or 0)

    def trial(self, value: float) -> Trial:
        value = float(round(value) if self.target.whole else value)
        if value not in self.trials:
            self.trials[value] = self.study.trial(*self.fixed, self.target.typed(value))
        return self.trials[value]

    def judged(self, value: float) -> Judgement:
        trial = self.trial(value)
        if self._known != self.study.knowledge:
            self._known, self._judged = self.study.knowledge, {}
        if value not in self._judged:
            self._judged[value] = self.study.judge(trial)
        return self._judged[value]

    def passes(self, value: float) -> bool:
        return self.judged(value).outcome is Outcome.PASS

    def hopeless(self) -> bool:
        """Whether some check is broken by the very same figures at a few values spread over the range."""
        values = self._first_values()
        tried = [self.trial(value) for value in (*values[:: len(values) // 4], max(values))]
        first, *others = [each.marks for each in tried if not each.refusal] or [{}]
        return len(others) > 1 and any(
            check in self.study.dependent and all(mark.matches(other.get(check)) for other in others)
            for check, mark in first.items()
            if mark.outcome is Outcome.FAIL and mark.utilisation is not None and mark.utilisation < UNBOUNDED
        )

    def search(self) -> None:
        self._cover(self._first_values())
        if self.span or not self.start or len({self.passes(value) for value in self.trials}) > 1:
            return
        # With a list there are many scans to make, so one goes further only if it was doing best at an end.
        ends = min(self.trials), max(self.trials)
        if not self.fixed or min(map(self._excess, ends)) <= min(map(self._excess, list(self.trials))):
            self._cover(self._signed(_geometric(self._scale / FAR, self._scale * FAR, POINTS // 2)))

    def stretches(self) -> list[Stretch]:
        values = sorted(self.trials)
        below, above = {b: a for a, b in pairwise(values)}, dict(pairwise(values))
        runs = ((outcome, list(run)) for outcome, run in groupby(values, lambda value: self.judged(value).outcome))
        return [Stretch(outcome, run[0], run[-1], below.get(run[0]), above.get(run[-1])) for outcome, run in runs]

    def edge_of(self, check: Check, near: float) -> float | None:
        """The value nearest to `near`, where it does not, at which one check passes."""

        def met(value: float) -> bool:
            mark = self.trial(value).marks.get(check)
            return mark is not None and mark.outcome is Outcome.PASS

        values = sorted(self.trials, key=lambda value: abs(value - near))
        if (first := next((n for n, value in enumerate(values) if met(value)), None)) is None:
            return None
        inside = values[first]
        outside = min(values[:first] or [inside], key=lambda value: abs(value - values[first]))
        for _ in range(12):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if met(middle) else (inside, middle)
        return inside

    def _first_values(self) -> list[float]:
        present = [] if self.start is None else [self.start]
        if self.span:
            low, high = self.span
            even = [low + (high - low) * n / (POINTS - 1) for n in range(1, POINTS - 1)]
            spread = _geometric(low, high, POINTS)[1:-1] if low > 0 else even
            return [low, *spread, high, *(value for value in present if low < value < high)]
        if self.start:
            spread = _geometric(self._scale / NEAR, self._scale * NEAR, POINTS)
            return [*present, *self._signed(value for value in spread if not math.isclose(value, self._scale))]
        one = self.target.kind.factor(self.target.unit)
        return [*present, *self._signed(_geometric(one / 1e3, one * 1e7, 2 * POINTS))]

    def _signed(self, sizes: Iterable[float]) -> list[float]:
        sign, values = self.target.declared.sign, list(sizes)
        if sign == "positive" or self.study.trial(*self.fixed, self.target.typed(0)).refusal:
            return values
        values += (min(values) / 2**n for n in range(1, 7))  # on the way to zero
        negative = [-value for value in values] if sign == "any" and not self.target.whole else []
        return [*values, *negative, 0.0]

    def _cover(self, values: Iterable[float]) -> None:
        for value in values:
            self.judged(value)
        self.study.settle()
        self._look_into_peaks()
        while len(self.trials) < MOST_TRIALS:
            before = len(self.trials)
            for low, high in pairwise(sorted(self.trials)):
                self._narrow(low, high)
            if len(self.trials) == before:
                break
        for low, high in pairwise(sorted(self.trials)):  # a limit is often a round figure, and is then given as one
            factor = self.target.kind.factor(self.target.unit)
            if (
                self.passes(low) != self.passes(high)
                and low < (rounded := float(f"{low / factor:.5g}") * factor) < high
            ):
                self.judged(rounded)

    def _narrow(self, low: float, high: float) -> None:
        size = max(abs(low), abs(high), 1e-3 * self._scale, 1e-6 * self.target.kind.factor(self.target.unit))
        if high - low <= (1 if self.target.whole else 4 * PRECISION * size) or len(self.trials) >= MOST_TRIALS:
            return
        if self.passes(low) != self.passes(high):
            from scipy.optimize import brentq

            # Only the trials matter, not the root: it leaves one on each side. One of them may change the ends' signs.
            ends = {value: self._excess(value) for value in (low, high)}
            brentq(lambda x: ends.get(x) or self._excess(x), low, high, xtol=PRECISION * size, disp=False)
            if self.target.whole:
                self.judged((low + high) / 2)
        elif not self.passes(low) and high - low > _WINDOW * size and not self._causes(low) & self._causes(high):
            self.judged((low + high) / 2)

    def _excess(self, value: float) -> float:
        """Below zero where it passes, and above where it does not."""
        judged = self.judged(value)
        over = min(judged.utilisation or 0, 10) - 1
        if judged.outcome is Outcome.PASS:
            return min(over, -1e-15)
        return over if over > 0 else 1.0

    def _causes(self, value: float) -> set[object]:
        marks, judged = self.trials[value].marks, self.judged(value)
        named = {(check.place, check in marks and marks[check].relation) for check in judged.obstacles}
        return {*named} or {judged.outcome}

    def _look_into_peaks(self) -> None:
        """A resonance can fail between two values that pass, and a trough can pass between two that fail."""
        values = sorted(self.trials)
        peaks: list[tuple[float, float, float, Callable[[float], float]]] = []
        for low, middle, high in zip(values, values[1:], values[2:], strict=False):
            outcomes = {self.judged(value).outcome for value in (low, middle, high)}
            depths: list[Callable[[float], float]] = [self._excess] if outcomes == {Outcome.FAIL} else []
            if outcomes == {Outcome.PASS}:
                depths = [self._margin(check) for check in self.trials[middle].marks if check in self.study.dependent]
            for depth in depths:
                sides = depth(low), depth(high)
                if depth(middle) <= min(sides) and depth(middle) < max(sides) - 1e-6:
                    peaks.append((depth(middle), low, high, depth))
        for _, low, high, depth in sorted(peaks, key=lambda peak: peak[:3])[:_PEAKS]:
            from scipy.optimize import minimize_scalar

            minimize_scalar(depth, bounds=(low, high), options={"xatol": (high - low) / 200, "maxiter": 12})

    def _margin(self, check: Check) -> Callable[[float], float]:
        def margin(value: float) -> float:
            mark = self.trial(value).marks.get(check)
            return 1 - ((mark and mark.utilisation) or 0)

        return margin


def _geometric(low: float, high: float, count: int) -> list[float]:
    return [low * (high / low) ** (n / (count - 1)) for n in range(count)]
