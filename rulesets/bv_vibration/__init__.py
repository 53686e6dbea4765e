"""Bureau Veritas's limits on the acceleration of structure and machinery, as Marín López quotes them."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.bv_vibration.acceleration import bureau_veritas


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [bureau_veritas]
