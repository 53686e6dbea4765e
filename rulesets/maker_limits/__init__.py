"""The limits that the maker of a coupling, a damper, an engine or a bearing sets."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.maker_limits import couplings, engines, lines  # noqa: F401
from scantling.rulesets.maker_limits.ruleset import makers


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [makers]
