"""The diagnosis of a survey. It adds tables and figures, and no finding."""

from collections.abc import Iterator

from scantling.core.exhibits.survey import amplitude_plots, diagnosis_exhibits
from scantling.plugins import Exhibit, Model
from scantling.rulesets.vibration_practice.ruleset import practice


@practice.exhibit
def likely_causes(model: Model) -> Iterator[Exhibit]:
    yield from amplitude_plots(model)
    yield from diagnosis_exhibits(model)
