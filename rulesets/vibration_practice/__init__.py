"""Design practice against vibration, from Marín López's thesis. All of it is advice, and none a society's rule."""

# Each module adds its rules to the ruleset as it is imported.
from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.vibration_practice import bearings, excitation, resonance, survey  # noqa: F401
from scantling.rulesets.vibration_practice.ruleset import practice


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [practice]
