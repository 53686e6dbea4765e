"""What the listed operating conditions leave unchecked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from attrs import evolve

from scantling.core.analysis.torsion.cases import Operation
from scantling.core.analysis.torsion.power_flow import demand, supplied_power
from scantling.core.analysis.torsion.speeds import top_speed
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.fields import keys_of
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.keys.part import Part
from scantling.core.keys.values import Form
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Load, Pitch
from scantling.core.results.findings import Finding, Status
from scantling.core.units import SPEED, Quantity
from scantling.plugins.account.coverage import left_open
from scantling.plugins.account.usage import every_part, keys_read, whole_list
from scantling.plugins.judging import Judged, attributed, place_of

_FULL_LOAD = 0.98  # of the rated torque: a figure that was rounded
_SAME_SPEED = 0.01  # of rated speed


def never_turning(
    whole: Sequence[Judged], running: Sequence[Judged], operations: Sequence[Operation]
) -> Iterator[Judged]:
    """One rule's parts that it deferred, and that every condition leaves out."""
    met = {each.place for each in running}
    note = Message("This part turns in none of the operating conditions. Add one in which it does.")
    for each in whole:
        if each.deferred and each.part and each.place not in met and not _turns(each.part, operations):
            finding = attributed(Finding(status=Status.MISSING_DATA, notes=(note,)), each.rule, each.part.subject)
            yield evolve(each, findings=(finding,), deferred=False)


def _turns(part: Part, operations: Sequence[Operation]) -> bool:
    """A rule may ask nothing of it there, as of a generator that drives."""
    masses = (mass for each in operations for mass in each.cases[0].model.torsion.masses)
    return any(place_of(mass) == place_of(part) for mass in masses)


def lacking_conditions(model: Model, operations: Sequence[Operation]) -> Iterator[Finding]:
    """For a run that judged the torsional vibration."""
    has_a_screw = _has_a_screw(model)
    ahead = [each for each in operations if not has_a_screw or _has_a_screw(each.cases[0].model)]
    at_zero = [each for each in ahead if each.condition.pitch is Pitch.ZERO]
    loaded = [each.cases[0].model for each in ahead if each not in at_zero]
    if model.propeller.controllable_pitch and not at_zero:
        note = Message(
            "A propeller of controllable pitch is checked at zero pitch too. "
            'Add [[torsion.conditions]] for pitch = "full" and for pitch = "zero".'
        )
        yield left_open("conditions", "propeller", note).about("zero pitch")
    if not model.engine.speed or not model.torsion.conditions:
        return
    if not any(_reaches_its_rating(model, each) for each in loaded):
        note = Message("No condition runs the plant at its rated speed and load. Add one that does.")
        yield left_open("conditions", "engine", note).about("full load")
    is_fixed = has_a_screw and not model.propeller.controllable_pitch
    yield from _of_the_ends(model, _at_engine_speed(model, ahead if is_fixed else operations))
    yield from _between(model, _at_engine_speed(model, ahead), is_fixed)


def _at_engine_speed(model: Model, operations: Sequence[Operation]) -> list[Model]:
    """A motor that runs alone stands in for no speed of the engine."""
    cases = (each.cases[0].model for each in operations)
    return [
        each
        for each in cases
        if each.torsion.state.reference == 1 and each.engine.has_pistons == model.engine.has_pistons
    ]


def _of_the_ends(model: Model, cases: Sequence[Model]) -> Iterator[Finding]:
    engine, slack = model.engine, _SAME_SPEED * model.engine.need("speed")
    lowest, highest = engine.lowest_speed, engine.highest_speed
    for key, speed, is_reached in (
        ("lowest_speed", lowest, any((each.engine.lowest_speed or 0) <= (lowest or 0) + slack for each in cases)),
        ("highest_speed", highest, any((each.engine.highest_speed or 0) >= (highest or 0) - slack for each in cases)),
    ):
        if speed and not is_reached:
            note = Message(
                "No condition reaches {speed}, which {key} gives. Add one that does.",
                speed=Quantity(speed, SPEED),
                key=engine.key(key),
            )
            yield left_open("conditions", "engine", note).about(verbatim(key))


def _between(model: Model, cases: Sequence[Model], is_fixed: bool) -> Iterator[Finding]:
    """Only a plant that is governed to one speed keeps off those next below it, and a fixed pitch rules that out."""
    reached, slack = None, _SAME_SPEED * model.engine.need("speed")
    for case in sorted(cases, key=lambda each: each.engine.lowest_speed or 0):
        lowest = case.engine.lowest_speed or 0
        if reached and lowest > reached + slack and (is_fixed or case.torsion.state.load is not Load.CONSTANT_SPEED):
            low, high = Quantity(reached, SPEED), Quantity(lowest, SPEED)
            note = Message(
                "No condition covers {low} to {high}. Widen one, and the rules will bar what they must.",
                low=low,
                high=high,
            )
            yield left_open("conditions", "engine", note).about("speeds between conditions")
        reached = max(reached or 0, top_speed(case.engine))


def _has_a_screw(model: Model) -> bool:
    return not model.torsion.masses or model.torsion.has_a_propeller


def _reaches_its_rating(model: Model, case: Model) -> bool:
    """That of the plant as typed. An engine may be larger than its generator needs."""
    running, nearly = case.torsion.state, 1 - _SAME_SPEED
    if top_speed(case.engine) < nearly * running.reference * model.engine.need("speed") or running.generator_load < 1:
        return False
    with suppress(MissingData, NotApplicable):
        if supplied_power(case) < nearly * model.engine.need("power"):
            return False
        return bool(demand(case).asked(1.0) >= (_FULL_LOAD if _has_a_screw(model) else 1e-9))
    return True


def idle_condition(operation: Operation, judged: Sequence[Judged]) -> Iterator[Doubt]:
    if operation.name and not any(each.attends for each in judged):
        said = Message("No rule had anything to judge in this condition. Check its open clutches, and what drives.")
        yield Doubt(operation.condition.key("name"), said)


def unread_settings(operation: Operation, judged: Sequence[Judged]) -> Iterator[tuple[str, Finding | None]]:
    """Each key that is set and that no rule read in this condition, with a finding if it is a limit."""
    if not operation.condition.set:
        return
    read = set(map(str.casefold, keys_read([operation.reads, *(each.reads for each in judged)])))
    paths = {each.key.rpartition(".")[0].casefold() for each in operation.condition.set}
    parts = (part for part in every_part(operation.whole) if part.key_path.casefold() in paths)
    declared = {part.key(name).casefold(): key for part in parts for name, key in keys_of(type(part)).items()}
    for each in operation.condition.set:
        name = whole_list(each.key).casefold()
        is_a_file = name in declared and declared[name].form is Form.FILE  # it was read on loading
        if not is_a_file and name not in read and name in map(str.casefold, operation.changed):
            key, finding = f"{operation.condition.key('set')}.{each.key}", None
            if name in declared and declared[name].stake == "limit":
                note = Message("{key} is a limit, and nothing was held against it.", key=key)
                finding = evolve(left_open("stated-limit", "model", note), condition=operation.name)
            yield key, finding
