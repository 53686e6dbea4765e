"""Lloyd's Register's shaft rules for steam reciprocating engines, as Altamirano quotes them."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.lloyds_1935.shafts import lloyds


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [lloyds]
