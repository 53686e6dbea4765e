"""The aligned shaft line: its bearings' loads and slopes in each condition, and the makers' limits on them."""

from scantling.core.model.ship.alignment import AlignmentCondition, Draught
from scantling.core.model.ship.bearings import Bearing
from scantling.plugins.alignment.effect import Effect
from scantling.plugins.alignment.line import Alignment

__all__ = ["Alignment", "AlignmentCondition", "Bearing", "Draught", "Effect"]
