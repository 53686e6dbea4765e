"""Figures of an alignment, rounded to what means something, so that a zero is shown as one."""

from scantling.core.results.exhibits import Axis
from scantling.core.units import DISTANCE

POSITION = Axis("From aft", DISTANCE)


def fine(size: float) -> float:
    """A height to 0.1 µm, or a slope to 0.1 µrad."""
    return round(float(size), 7) + 0.0


def gauged(size: float) -> float:
    """A height to 1 µm."""
    return round(float(size), 6) + 0.0


def coarse(size: float) -> float:
    """A force to 0.1 N, or a moment to 0.1 N·m."""
    return round(float(size), 1) + 0.0
