"""The water that moves with a hull in vertical vibration."""

import math


def lewis_range(half_breadth: float, draught: float) -> tuple[float, float]:
    """The least and greatest area coefficients for which a Lewis form exists and does not cross itself."""
    ratio = min(half_breadth / draught, draught / half_breadth)
    return 3 * math.pi / 32 * (2 - ratio), math.pi / 32 * (10 + ratio + 1 / ratio)


def lewis_coefficient(half_breadth: float, draught: float, area_coefficient: float) -> float:
    """The added mass of a Lewis form over that of a half circle of the same breadth (Lewis, 1929).

    >>> round(lewis_coefficient(3, 1, math.pi / 4), 9)  # any half ellipse
    1.0
    """
    flatness = (half_breadth - draught) / (half_breadth + draught)
    fullness = 4 * area_coefficient / math.pi
    c = 3 + fullness + (1 - fullness) * flatness**2
    a_3 = (3 - c + math.sqrt(max(9 - 2 * c, 0))) / c
    a_1 = (1 + a_3) * flatness
    return ((1 + a_1) ** 2 + 3 * a_3**2) / (1 + a_1 + a_3) ** 2


def wave_number(nodes: int, length: float) -> float:
    """Of a uniform free beam with so many nodes, to within 0.4 %."""
    return (nodes - 0.5) * math.pi / length


def flow_factor(nodes: int, length: float, half_breadth: float) -> float:
    """The share of the added mass that is left when water can flow along the hull, from crest to trough.

    This is the potential flow round a long circular cylinder that bends in a sine wave.
    """
    from scipy.special import k0e, k1e

    x = wave_number(nodes, length) * half_breadth
    return float(1 / (1 + x * k0e(x) / k1e(x))) if x else 1.0
