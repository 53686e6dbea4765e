"""The diagnosis of a survey. It adds tables and figures, and no finding."""

from collections.abc import Iterator

from scantling.plugins import Exhibit, Model
from scantling.plugins.survey import Measurements
from scantling.rulesets.vibration_practice.ruleset import practice


@practice.exhibit
def likely_causes(model: Model) -> Iterator[Exhibit]:
    yield from Measurements(model).records()
    yield from Measurements(model).plots()
    yield from Measurements(model).diagnosis()
