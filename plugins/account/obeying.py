"""Whether the restrictions of all the rules, taken together, leave the engine a speed to run at."""

from collections.abc import Iterable, Iterator, Sequence

from attrs import evolve

from scantling.core.analysis.torsion.cases import operations
from scantling.core.analysis.torsion.speeds import lowest_speed, top_speed
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Load
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import barred_speeds, leave_nothing
from scantling.plugins.account.coverage import left_open


def leaves_no_speed(model: Model, ranges: Iterable[tuple[float, float]]) -> bool:
    """A plant that runs at constant speed has only that one."""
    top = top_speed(model.engine)
    if model.torsion.state.load is Load.CONSTANT_SPEED:
        return any(low <= top <= high for low, high in ranges)
    return leave_nothing(ranges, min(lowest_speed(model.engine).value, top), top)


def want_of_a_speed(model: Model, findings: Sequence[Finding]) -> Iterator[Finding]:
    """A rule that finds as much by itself fails."""
    for name, plant in [(each.name, each.cases[0].model) for each in operations(model)] or [(None, model)]:
        held = (each for each in findings if each.status is not Status.FAIL and each.condition in (None, name))
        granted = [text for each in held for text in each.restrictions]
        if granted and plant.engine.speed and leaves_no_speed(plant, barred_speeds(granted)):
            note = Message("Together, the operating restrictions leave no speed at which the engine may run.")
            yield evolve(left_open("restrictions", "engine", note), condition=name)
