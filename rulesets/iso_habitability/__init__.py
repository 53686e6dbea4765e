"""ISO's guideline values for vibration in occupied spaces."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.iso_habitability.guidelines import habitability


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [habitability]
