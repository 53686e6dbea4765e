"""The governing utilisation over a grid of one or two keys."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product

from attrs import frozen

from scantling.checker import Checker
from scantling.core.errors import Fault, InputError
from scantling.core.model.model import Model
from scantling.studies.choices import Choice
from scantling.studies.grid import Grid, Point
from scantling.studies.sweep_report import sweep_html, sweep_text
from scantling.studies.trials import Outcome, Study, by_check
from scantling.variable import Variable

MOST_POINTS = 10_000
_USUAL_POINTS = {1: 21, 2: 9}

Track = Callable[[Sequence[tuple[object, ...]]], Iterable[tuple[object, ...]]]


@frozen(kw_only=True)
class Sweep(Grid):
    """`points` run through the last key fastest. `result` is the check of the model as it is, without its figures.

    `unaffected` are its failures and gaps that no point changed, which are left out of each point's outcome.
    """

    def __str__(self) -> str:
        return sweep_text(self)

    def _repr_html_(self) -> str:
        from scantling.report_templates.pages import framed

        return framed(sweep_html(self), self.result.project)


def swept(
    model: Model, checker: Checker, choices: Sequence[Choice], points: Sequence[int] = (), track: Track = iter
) -> Sweep:
    """`points` are the counts along each range, or one count for all."""
    ranges = sum(not each.listed for each in choices)
    if len(points) not in (0, 1, ranges) or not all(2 <= count <= MOST_POINTS for count in points):
        raise InputError(Fault("these are not counts of points", f"give one for each range, from 2 to {MOST_POINTS}"))
    counts = iter([*(points or [_USUAL_POINTS[len(choices)]])] * 2)
    axes = [each.listed or _spread(each, next(counts)) for each in choices]
    if (total := math.prod(map(len, axes))) > MOST_POINTS:
        raise InputError(Fault(f"the sweep has {total} points", f"ask for at most {MOST_POINTS}"))
    study = Study(model, checker, [each.variable for each in choices])
    trials = [(typed, study.trial(*typed)) for typed in track(list(product(*axes)))]
    study.require_dependence()
    found = []
    for typed, trial in trials:
        judged = study.judge(trial)
        has_number = judged.outcome in (Outcome.PASS, Outcome.FAIL, Outcome.LAPSED)
        found.append(
            Point(
                values=tuple(map(_in_si, study.variables, typed)),
                outcome=judged.outcome,
                utilisation=judged.utilisation if has_number else None,
                governing=judged.governing or next(iter(judged.obstacles), None),
                verdict=trial.verdict,
                restrictions=trial.restrictions,
                refusal=trial.refusal,
            )
        )
    findings = by_check(study.result)
    unaffected = (findings[check] for check in study.standing(study.present))
    return Sweep(
        variables=tuple(study.variables), points=tuple(found), unaffected=tuple(unaffected), result=study.result
    )


def _spread(choice: Choice, count: int) -> tuple[object, ...]:
    target = choice.variable
    if not choice.span:
        raise target.fault("a sweep needs a range", f"write {target.key}=FROM..TO")
    low, high = choice.span
    values = (low + (high - low) * n / (count - 1) for n in range(count))
    return tuple(dict.fromkeys(target.typed(round(value) if target.whole else value) for value in values))


def _in_si(target: Variable, typed: object) -> object:
    if not target.numeric:
        return typed
    value = target.read(str(typed))
    return round(value) if target.whole else value
