"""IACS UR M68: dimensions of propulsion shafts and their permissible torsional vibration stresses."""

from scantling.plugins import Ruleset, hookimpl
from scantling.rulesets.iacs_m68 import diameters, stresses  # noqa: F401
from scantling.rulesets.iacs_m68.ruleset import m68


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    return [m68]
