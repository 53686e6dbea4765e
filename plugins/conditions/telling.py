"""An operating condition as a result holds it."""

from collections.abc import Iterator
from contextlib import suppress

from scantling.core.analysis.torsion.cases import Operation
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.speeds import top_speed
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Load, Pitch
from scantling.core.results.result import ConditionRun
from scantling.core.units import POWER, Quantity

_MOST_FREQUENCIES = 3
_LOADS = {
    Load.PROPELLER_CURVE: Message("load on the propeller curve"),
    Load.CONSTANT_SPEED: Message("constant speed"),
    Load.CONSTANT_TORQUE: Message("constant torque"),
    Load.COMBINATOR: Message("load by the combinator"),
}
_PITCHES = {Pitch.FULL: Message("full pitch"), Pitch.ZERO: Message("zero pitch")}


def told(model: Model, operation: Operation) -> ConditionRun:
    case = operation.cases[0].model
    engine, reference, frequencies = case.engine, case.torsion.state.reference, tuple[float, ...]()
    with suppress(MissingData, NotApplicable):
        frequencies = natural_frequencies(case)[:_MOST_FREQUENCIES]
    is_raised = (engine.lowest_speed or 0) > reference * (model.engine.lowest_speed or 0) * (1 + 1e-9)
    return ConditionRun(
        operation.condition.name,
        tuple(_setting(model, operation)),
        engine.lowest_speed,
        engine.highest_speed or engine.speed,
        is_raised or bool(engine.speed and top_speed(engine) < engine.speed),
        tuple(each.label for each in operation.cases if each.label),
        frequencies,
    )


def _setting(model: Model, operation: Operation) -> Iterator[Message]:
    condition, case = operation.condition, operation.cases[0].model
    yield from [_PITCHES[condition.pitch]] if condition.pitch else ()
    yield from (Message("{name} open", name=name) for name in condition.open)
    yield from (Message("{name} driving", name=name) for name in condition.motoring)
    load, masses = case.torsion.state.load, case.torsion.masses
    is_off_the_line = load is Load.PROPELLER_CURVE and masses and not case.torsion.has_a_propeller
    yield Message("torque as the square of the speed") if is_off_the_line else _LOADS[load]
    if condition.power:
        yield Message("{power} to the propellers", power=Quantity(condition.power, POWER))
    if case.torsion.state.reference != 1:
        yield Message("speeds are those of {name}", name=_leader(case))
    yield from (verbatim(str(each)) for each in condition.set)


def _leader(case: Model) -> str | Message:
    first = case.torsion.masses[0]
    other = case.torsion.other_engine(first.engine) if first.cylinders else None
    return (other.name or Message("engine {n}", n=other.number)) if other else first.name
