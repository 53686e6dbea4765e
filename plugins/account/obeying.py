"""Whether the restrictions of all the rules, taken together, leave the engine a speed to run at."""

from collections.abc import Iterator, Sequence

from scantling.core.analysis.torsion.speeds import lowest_speed
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import barred_speeds, leave_nothing
from scantling.plugins.account.coverage import left_open


def want_of_a_speed(model: Model, findings: Sequence[Finding]) -> Iterator[Finding]:
    """A rule that finds as much by itself fails."""
    granted = [text for each in findings if each.status is not Status.FAIL for text in each.restrictions]
    rated = model.engine.speed
    if granted and rated and leave_nothing(barred_speeds(granted), lowest_speed(model.engine).value, rated):
        note = Message("Together, the operating restrictions leave no speed at which the engine may run.")
        yield left_open("restrictions", "engine", note)
