"""The Korean Register's rules of 2025 for propulsion shafting and its torsional vibration."""

# Rules are reported in the order of these imports.
# ruff: noqa: I001
from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.kr_2025 import shafts, couplings, fittings, alignment, stresses, engines, submission  # noqa: F401
from scantling.rulesets.kr_2025.ruleset import kr


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [kr]
