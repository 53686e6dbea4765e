"""Outlines that drawings share."""

from scantling.core.results.exhibits import Point


def box(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def upright(width: float, bottom: float, top: float, x: float = 0.0) -> tuple[Point, ...]:
    """A box centred on the vertical through `x`."""
    return box(x - width / 2, bottom, x + width / 2, top)


def lying(diameter: float, left: float, right: float) -> tuple[Point, ...]:
    """A box centred on y = 0."""
    return box(left, -diameter / 2, right, diameter / 2)
