"""RINA's rules of 2026 for main propulsion shafting and shaft vibrations."""

# Rules are reported in the order of these imports.
# ruff: noqa: I001
from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.rina_2026 import shafts, couplings, fittings, alignment, stresses, machines, submission  # noqa: F401
from scantling.rulesets.rina_2026.ruleset import rina


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [rina]
