"""IACS UR M52: the length of the aftmost propeller shaft bearing."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.iacs_m52.bearing import m52


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [m52]
