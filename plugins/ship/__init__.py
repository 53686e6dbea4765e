"""A ship's engine, shafts and propeller, what each shaft carries, and the forms of the rules for a shaft."""

from scantling.core.model.ship.engine import Cycle, Engine, EngineKind
from scantling.core.model.ship.fittings import LinerMaterial, Lining, Lubricant
from scantling.core.model.ship.sections import ShaftSection
from scantling.core.model.ship.shafting import Feature, Propeller, Role, Shaft, Steel
from scantling.plugins.ship.aft_bearing import AftBearing
from scantling.plugins.ship.drive import Drive
from scantling.plugins.ship.forms import ShaftForms

__all__ = [
    "AftBearing",
    "Cycle",
    "Drive",
    "Engine",
    "EngineKind",
    "Feature",
    "LinerMaterial",
    "Lining",
    "Lubricant",
    "Propeller",
    "Role",
    "Shaft",
    "ShaftForms",
    "ShaftSection",
    "Steel",
]
