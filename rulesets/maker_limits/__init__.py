"""The limits that a coupling's or a damper's maker sets."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.maker_limits.couplings import makers


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [makers]
