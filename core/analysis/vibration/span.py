"""How far its steps, flanges and discs lower the frequency of a simply supported span."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from scantling.core.analysis.vibration.shaft_line import Length
from scantling.core.model.ship.lateral import Disc

_CELLS, _ROUNDS = 100, 12


def lowering(within: Sequence[Length], plain: Length, discs: Sequence[Disc], start: float, end: float) -> float:
    """The span's frequency over that of one like `plain` throughout, and never above 1.

    A flange adds its mass but no stiffness, as bending does not spread into so short a length.
    """
    borne = [each for each in discs if start < each.position < end]
    if not borne and all(each.shaft is plain.shaft and each.section is plain.section for each in within):
        return 1.0
    steps = (each.start for each in within if start < each.start < end)
    even = (start + (end - start) * n / _CELLS for n in range(1, _CELLS))
    nodes = sorted({start, end, *steps, *even, *(each.position for each in borne)})
    cells = [next((each for each in within if each.end > (a + b) / 2), within[-1]) for a, b in pairwise(nodes)]

    def rigidity(length: Length) -> float:
        own = length.shaft.elastic_modulus * length.second_moment
        is_short = length is not plain and 2 * (length.end - length.start) < length.section.need("diameter")
        return min(own, rigidity(plain)) if is_short else own

    def squared(lengths: Sequence[Length], points: Sequence[Disc]) -> float:
        masses = _at_nodes(nodes, [each.shaft.density * each.area for each in lengths])
        for disc in points:
            masses[nodes.index(disc.position)] += disc.mass
        return _lowest_squared(nodes, masses, _at_nodes(nodes, [1 / rigidity(each) for each in lengths]))

    ratio = math.sqrt(squared(cells, borne) / squared([plain] * len(cells), ()))
    return ratio if ratio < 1 - 1e-9 else 1.0


def _at_nodes(nodes: Sequence[float], per_length: Sequence[float]) -> list[float]:
    halves = [each * (b - a) / 2 for each, (a, b) in zip(per_length, pairwise(nodes), strict=True)]
    return [aft + forward for aft, forward in pairwise([0.0, *halves, 0.0])]


def _moments(nodes: Sequence[float], loads: Sequence[float]) -> list[float]:
    """Under point loads. With curvatures for loads, they are the deflections."""
    start, end = nodes[0], nodes[-1]
    aft = accumulate(load * (x - start) for x, load in zip(nodes, loads, strict=True))
    forward = [*accumulate(load * (end - x) for x, load in zip(nodes[:0:-1], loads[:0:-1], strict=True))][::-1]
    return [
        (a * (end - x) + b * (x - start)) / (end - start) for x, a, b in zip(nodes, aft, [*forward, 0.0], strict=True)
    ]


def _lowest_squared(nodes: Sequence[float], masses: Sequence[float], flexibilities: Sequence[float]) -> float:
    """Stodola's iteration. The least ratio of one shape to the next is a lower bound of the circular frequency²."""
    shape, bound = [1.0] * len(nodes), 0.0
    for _ in range(_ROUNDS):
        moments = _moments(nodes, [mass * y for mass, y in zip(masses, shape, strict=True)])
        bent = _moments(nodes, [moment * each for moment, each in zip(moments, flexibilities, strict=True)])
        bound = min(before / after for before, after in zip(shape, bent, strict=True) if after > 0)
        shape = [y * bound for y in bent]
    return bound
