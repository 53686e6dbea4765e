"""ANSI/AISC 360-16, by allowable strength or by load and resistance factors."""

# Each module adds its rules to the ruleset as it is imported.
from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.aisc_360 import bearing, bolts, combined, members, welds  # noqa: F401
from scantling.rulesets.aisc_360.ruleset import aisc


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [aisc]
