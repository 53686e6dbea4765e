"""Which findings change when inputs stray within their tolerances. The verdict stays that of the nominal values."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from attrs import evolve, frozen

from scantling.checker import Checker
from scantling.core.keys.doubts import Doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Table
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import beyond, enveloping
from scantling.core.results.result import Result
from scantling.core.units import Quantity
from scantling.overrides import shadowed
from scantling.report_templates.presenter import Presenter
from scantling.studies.spreads import Spread, changes_at, spreads_of
from scantling.studies.trials import Check, Mark, Outcome, Study, Trial
from scantling.studies.wording import OUTCOMES, named

_KEY = "tolerance"
_INPUTS = Message("Inputs varied within a tolerance")
_FINDINGS = Message("Findings within the tolerance")
_FEW = 3  # up to this many inputs, every corner is tried and each input is sampled closely
_MOST_CORNERS = 64


def with_tolerances(result: Result, model: Model, checker: Checker, tolerances: Mapping[str, object]) -> Result:
    """`result` with a table of the inputs varied, one of the findings moved, and a warning for each that changes."""
    spreads, unvaried = spreads_of(result, model, tolerances)
    study = Study(model, checker, [])
    few = len(spreads) <= _FEW
    shares = [n / 8 for n in range(-8, 9) if n] if few else [-1, -0.5, 0.5, 1]
    alone: dict[Spread, dict[float, Trial]] = {}
    for spread in spreads:
        trials = {share: study.trial_of(changes_at({spread: share})) for share in shares}
        if all(each.refusal for each in trials.values()) or not _reproduces(study, spread):
            unvaried.append(spread.target.key)
        else:
            alone[spread] = trials
    corners = [dict(zip(alone, signs, strict=True)) for signs in product((-1, 1), repeat=len(alone))] if few else []
    together = [study.trial_of(changes_at(each)) for each in corners or _corners(study, alone) if len(each) > 1]
    trials_made = [*(trial for each in alone.values() for trial in each.values()), *together]
    show = Presenter(result)
    moved = _moved(study, trials_made, alone)
    held = (each.text for each in shadowed(model, (spread.target.key for spread in alone)))
    limits = (*_limits(unvaried, trials_made), *held)
    restrictions = list(_restrictions(study.present, trials_made))
    warnings = [*_changed(moved, show), *restrictions, *limits]
    if not alone:
        summary = Message("No input could be varied, so the tolerance shows nothing.")
    elif changing := sum(bool(each.others) for each in moved):
        summary = Message(
            "Findings that change within the tolerance: {n}. The verdict is for the nominal values.", n=changing
        )
    elif restrictions:
        summary = Message("The operating restrictions change within the tolerance. Those stated are the nominal ones.")
    else:
        summary = Message(
            "No finding changed its status in {n} trials within the tolerance.",
            n=sum(not each.refusal for each in trials_made),
        )
    tables = (
        (evolve(_inputs_table(list(alone)), notes=limits), _findings_table(moved, summary, restrictions, show))
        if alone
        else ()
    )
    return evolve(
        result,
        warnings=(*result.warnings, *(Doubt(_KEY, text) for text in (summary, *warnings))),
        exhibits=(*result.exhibits, *tables),
    )


def tolerance_tables(result: Result) -> list[Table]:
    return [each for each in result.exhibits if isinstance(each, Table) and each.title in (_INPUTS, _FINDINGS)]


def _reproduces(study: Study, spread: Spread) -> bool:
    """Whether stating an estimate as it stands leaves the findings as they are. If not, its key means more than it."""
    if spread.target.value is not None:
        return True
    marks = study.trial_of(changes_at({spread: 0})).marks
    return all(
        check in marks and abs(_gain(mark, marks[check])) < 0.01
        for check, mark in study.present.marks.items()
        if mark.utilisation
    )


def _corners(study: Study, alone: Mapping[Spread, Mapping[float, Trial]]) -> list[dict[Spread, float]]:
    """For each check, every input at once where it alone did the most harm; for a failure, the most good."""
    corners: list[dict[Spread, float]] = []
    marks = study.present.marks
    for check in sorted(marks, key=lambda each: abs((marks[each].utilisation or 0) - 1)):
        sign, corner = 1 if marks[check].outcome is Outcome.PASS else -1, {}
        for spread, trials in alone.items():
            gains = {share: sign * _gain(marks[check], trial.marks.get(check)) for share, trial in trials.items()}
            if gains[share := max(gains, key=gains.__getitem__)] > 1e-9:
                corner[spread] = share
        if len(corner) > 1 and corner not in corners:
            corners.append(corner)
    return corners[:_MOST_CORNERS]


def _gain(nominal: Mark, mark: Mark | None) -> float:
    if mark is None or mark.utilisation is None or nominal.utilisation is None:
        return 0.0
    return mark.utilisation - nominal.utilisation


@frozen
class _Movement:
    """`nominal` is None for a check that only some trials make. `others` are its outcomes besides the nominal one."""

    check: Check
    nominal: Mark | None
    least: float | None
    most: float | None
    others: tuple[Outcome, ...]
    lever: str


def _moved(study: Study, trials: Sequence[Trial], alone: Mapping[Spread, Mapping[float, Trial]]) -> list[_Movement]:
    made = [each for each in (study.present, *trials) if not each.refusal]
    moved = []
    for check in dict.fromkeys(check for trial in made for check in trial.marks):
        nominal, marks = study.present.marks.get(check), [trial.marks.get(check) for trial in made]
        if all(mark is not None and mark.matches(nominal) for mark in marks):
            continue
        outcomes = {mark.outcome for mark in marks if mark}
        if not all(any(other.stands_for(check) for other in trial.marks) for trial in made):  # not merely renamed
            outcomes.add(Outcome.LAPSED)
        outcomes -= {nominal.outcome} if nominal else {Outcome.LAPSED, Outcome.PASS}
        ratios = [mark.utilisation for mark in marks if mark and mark.utilisation is not None]
        levers = {
            spread.target.key: max(abs(_gain(nominal, trial.marks.get(check))) for trial in each.values())
            for spread, each in alone.items()
            if nominal
        }
        lever = max((key for key in levers if levers[key] > 1e-9), key=levers.__getitem__, default="")
        others = tuple(each for each in Outcome if each in outcomes)
        moved.append(_Movement(check, nominal, min(ratios, default=None), max(ratios, default=None), others, lever))
    return sorted(moved, key=lambda each: (not each.others, -(each.most or 0)))


def _changed(moved: Sequence[_Movement], show: Presenter) -> Iterator[Message]:
    for each in moved:
        check = named(each.check)
        if Outcome.FAIL in each.others and each.most:
            yield Message(
                "{check} fails within the tolerance, at up to {ratio}.", check=check, ratio=_ratio(each.most, show)
            )
        elif Outcome.FAIL in each.others:
            yield Message("{check} fails within the tolerance.", check=check)
        elif Outcome.INCOMPLETE in each.others:
            yield Message("{check} cannot be checked over all of the tolerance.", check=check)
        elif Outcome.PASS in each.others:
            yield Message("{check} does not pass, but would in a part of the tolerance.", check=check)
        elif each.others:
            yield Message("{check} is not made in a part of the tolerance.", check=check)


def _restrictions(nominal: Trial, trials: Sequence[Trial]) -> Iterator[Message]:
    """Those that would cover every trial, where the nominal ones do not."""
    needed = enveloping([*nominal.restrictions, *(each for trial in trials for each in trial.restrictions)])
    for each in beyond(needed, nominal.restrictions):
        yield Message("A part of the tolerance needs this restriction: {restriction}", restriction=each)


def _limits(unvaried: Sequence[str], trials: Sequence[Trial]) -> Iterator[Message]:
    if unvaried:
        yield Message("These could not be varied: {keys}.", keys=", ".join(dict.fromkeys(unvaried)))
    for fault in dict.fromkeys(f"{each.refusal.key}: {each.refusal.problem}" for each in trials if each.refusal):
        yield Message("A part of the tolerance is refused as input, and was not checked: {fault}.", fault=fault)


def _ratio(value: float | None, show: Presenter) -> str:
    return show.utilisation(Finding(status=Status.PASS, utilisation=value))


def _inputs_table(spreads: Sequence[Spread]) -> Table:
    def row(each: Spread) -> tuple[str | Quantity, ...]:
        values = (Quantity(each.at(share), each.target.kind) for share in (0, -1, 1))
        return (each.target.key, each.stated, *values)

    return Table(
        _INPUTS, (Axis("Key"), Axis("Tolerance"), Axis("Nominal"), Axis("From"), Axis("To")), map(row, spreads)
    )


def _findings_table(
    moved: Sequence[_Movement], summary: Message, restrictions: Sequence[Message], show: Presenter
) -> Table:
    def row(each: _Movement) -> tuple[str | Message | None, ...]:
        ratios = (_ratio(value, show) for value in (each.nominal and each.nominal.utilisation, each.least, each.most))
        worst = min(
            each.others, key=[Outcome.FAIL, Outcome.INCOMPLETE, Outcome.PASS, Outcome.LAPSED].index, default=None
        )
        return (
            named(each.check),
            each.nominal and OUTCOMES[each.nominal.outcome],
            worst and OUTCOMES[worst],
            *ratios,
            each.lever or None,
        )

    columns = (
        *(Axis("Check"), Axis("Nominal"), Axis("Changes to")),
        *(Axis("Utilisation"), Axis("Least"), Axis("Greatest"), Axis("Most sensitive to")),
    )
    method = Message(
        "Each input was varied alone, and then with the others. This samples the tolerance, and is no proof. "
        "Waivers and advisory findings are not counted."
    )
    limits = Message(
        "Within a barred range a stress is held to a higher limit, so its utilisation may fall as it rises."
    )
    notes = (summary, *restrictions, *([limits] if restrictions else []), method)
    return Table(_FINDINGS, columns, map(row, moved), notes=notes)
