"""IACS UR M34: scantlings of coupling flanges."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.iacs_m34.couplings import m34


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [m34]
