"""Choosing the bearings' offsets. The limits are whatever the chosen rules hold the alignment to."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from attrs import frozen

from scantling.checker import Checker
from scantling.core.analysis.alignment import readouts
from scantling.core.analysis.alignment.effects import Reach, mean_load, tracing
from scantling.core.analysis.alignment.freedoms import Freedom, freedoms, groups
from scantling.core.analysis.alignment.optimum import Demand, Optimum, optimum
from scantling.core.analysis.alignment.service import services
from scantling.core.analysis.lines import each_line
from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import Group
from scantling.core.model.ship.bearings import Bearing
from scantling.core.results.findings import Finding, Relation, Status
from scantling.core.results.result import Result
from scantling.core.units import LENGTH, read_quantity
from scantling.overrides import overridden
from scantling.plugins.ruleset import Rule
from scantling.variable import file_name

_FINEST_SHIM = 1e-7  # m


@frozen(eq=False)
class Aligning:
    """`sources` has the finding behind each demand, or the bearing that it keeps loaded.

    `overrides` set the rounded offsets in `model`, of which `result` is the full check. `failing` are its findings
    that an offset bears on.
    """

    ways: tuple[Freedom, ...]
    shim: float
    best: Optimum
    sources: Mapping[Demand, Finding | Bearing]
    before: Model
    model: Model
    overrides: dict[str, object]
    result: Result
    failing: tuple[Finding, ...]
    was_measured: bool

    @property
    def is_found(self) -> bool:
        return self.best.least_rounded > 0 and not self.failing

    def offsets(self, moves: Sequence[float]) -> dict[str, float]:
        return {each.name: _moved(each, self.ways, moves)[0] for each in self.before.lateral.from_aft}


def aligned(model: Model, checker: Checker, moving: Sequence[str] = (), shim: str = "") -> Aligning:
    """What was measured on board is left out, since it is of the old offsets."""
    vocabulary, readings = checker.registry.vocabulary, dict.fromkeys(_readings(model))
    model = overridden(model, readings, vocabulary)
    try:
        for line in each_line(model).values():
            services(line)
        ways = tuple(freedoms(model, [_group(model, each) for each in moving] or groups(model)))
    except MissingData as error:
        raise _fault(model, error.keys[0], "the alignment needs this key", f"give {', '.join(error.keys)}") from None
    except NotApplicable as error:
        raise _fault(model, "lateral", "the line cannot be aligned", str(error.reason)) from None
    _require_apart(model, ways)
    step = _shim(model, shim)
    sources: dict[Demand, Finding | Bearing] = {**dict(_limits(model, checker)[1]), **dict(_contacts(model))}
    best = optimum(list(sources), ways, step)
    overrides = dict(_overrides(model, ways, best.rounded.tolist()))
    moved = overridden(model, overrides, vocabulary)
    result, held = _limits(moved, checker)
    failing = tuple(finding for _, finding in held if finding.status is Status.FAIL)
    return Aligning(ways, step, best, sources, model, moved, overrides, result, failing, bool(readings))


def _fault(model: Model, key: str, problem: str, mend: str) -> InputError:
    return InputError(Fault(problem, mend, file_name(model), key=key))


def _readings(model: Model) -> Iterator[str]:
    for each in (*model.lateral.alignment.jacks, *model.lateral.alignment.open_flanges):
        yield from (each.key(name) for name in sorted(each.stated_keys) if name.startswith("measured_"))


def _group(model: Model, typed: str) -> Group:
    """One of the model's, or a bearing; or bearings, with commas between them."""
    known = {each.name: Group(name=each.name, bearings=(each.name,)) for each in model.lateral.bearings}
    known |= {each.name: each for each in model.lateral.alignment.groups}
    if typed in known:
        return known[typed]
    names = [each.strip() for each in typed.split(",")]
    for name in (each for each in names if each not in known):
        raise _fault(model, "--move", f'there is no bearing or group "{name}"', did_you_mean(name, known))
    return Group(name=" + ".join(names), bearings=tuple(one for name in names for one in known[name].bearings))


def _require_apart(model: Model, ways: Sequence[Freedom]) -> None:
    if not ways:
        raise _fault(model, "lateral.alignment.groups", "no bearing may be moved", "list those that may, or use --move")
    names = [name for each in ways if each.foot is None or each.foot < each.other for name in each.group.bearings]
    for name in (each for each in names if names.count(each) > 1):
        raise _fault(model, "--move", f'bearing "{name}" is named twice', "keep one of them")


def _shim(model: Model, typed: str) -> float:
    try:
        size = read_quantity(typed, LENGTH) if typed else model.lateral.alignment.shim
    except BadValue as error:
        raise _fault(model, "--shim", error.problem, error.mend) from None
    if size < _FINEST_SHIM * (1 - 1e-9):
        raise _fault(
            model, "--shim" if typed else "lateral.alignment.shim", "no shim is so thin", 'give one like "0.05 mm"'
        )
    return size


def _limits(model: Model, checker: Checker) -> tuple[Result, list[tuple[Demand, Finding]]]:
    """Advice is not held to. A limit that is waived is, as the waiver was given for other offsets."""
    with tracing() as made:
        result = checker.check(model, exhibits=False)
    held = []
    for each in result.findings:
        is_advice = each.status is Status.ADVISORY or any(rule.advisory for rule in _rules(checker, each))
        if id(each.actual) in made and each.limit is not None and each.limit.si is not None and not is_advice:
            held.append((Demand(made[id(each.actual)][1], each.limit.si, each.relation is Relation.AT_LEAST), each))
    return result, held


def _rules(checker: Checker, finding: Finding) -> Iterator[Rule]:
    return (rule for each in checker.registry.rulesets.values() for rule in each.rules if rule.name == finding.rule)


def _contacts(model: Model) -> Iterator[tuple[Demand, Bearing]]:
    """Whatever the rules, the shaft must rest on each plain bearing."""
    for bearing in model.lateral.from_aft:
        lines = {name: each for name, each in each_line(model).items() if bearing in each.lateral.bearings}
        if not (bearing.clamped or bearing.clearance == 0):
            reach = Reach(lines, partial(readouts.reaction, bearing.name), mean_load(lines))
            yield Demand(reach.at_rest if bearing.takes_uplift else reach, 0.0, True), bearing


def _moved(bearing: Bearing, ways: Sequence[Freedom], moves: Sequence[float]) -> tuple[float, float]:
    shifts = [
        (size * rise, size * tilt)
        for size, (rise, tilt) in zip(moves, (way.move(bearing) for way in ways), strict=True)
    ]
    return bearing.offset + sum(each for each, _ in shifts), bearing.slope + sum(each for _, each in shifts)


def _overrides(model: Model, ways: Sequence[Freedom], moves: Sequence[float]) -> Iterator[tuple[str, object]]:
    """A bore tilts with its group, which matters only to a clamp, a row of springs, or a bore that has a slope."""
    unit = model.origin.display.unit(LENGTH)
    for bearing in model.lateral.from_aft:
        offset, slope = _moved(bearing, ways, moves)
        if any(bearing.name in each.group.bearings for each in ways):
            yield bearing.key("offset"), f"{round(offset, 10) / LENGTH.factor(unit) + 0.0:.8g} {unit}"
        if abs(slope - bearing.slope) > 1e-12 and (bearing.clamped or bearing.supports > 1 or bearing.slope):
            yield bearing.key("slope"), f"{slope * 1000:.8g} mrad"
