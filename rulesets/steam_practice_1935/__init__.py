"""Design practice for marine steam engines, from Altamirano's articles. None of it is a society's rule."""

# Each module adds its rules to the ruleset as it is imported.
from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.steam_practice_1935 import (  # noqa: F401
    bearing_caps,
    bearing_pressures,
    connecting_rod,
    couplings,
    crank_proportions,
    crankshaft_stress,
    thrust_block,
    vibration,
)
from scantling.rulesets.steam_practice_1935.ruleset import practice


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [practice]
