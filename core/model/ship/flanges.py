"""Which of a stepped shaft's sections are flanges and collars. The proportions are our own estimates."""

import math
from collections.abc import Sequence

from attrs import frozen

from scantling.core.model.ship.sections import ShaftSection

LEAST_FLANGE = 1.4  # in diameters of its shaft, to have room for bolts
_LEAST_COLLAR = 1.2  # for one that is no thicker than a quarter of its diameter
_FULL_FACE = 0.95  # of a ring's greatest diameter
LONGEST_SPIGOT = 0.5  # in diameters of its shaft


@frozen
class Ring:
    """A flange or a collar: `sections`, which are those from `first` up to `last`, and the lengths on either side."""

    sections: tuple[ShaftSection, ...]
    first: int
    last: int
    aft: float
    forward: float

    @property
    def widest(self) -> ShaftSection:
        return max(self.sections, key=lambda each: each.need("diameter"))

    @property
    def diameter(self) -> float:
        return float(self.widest.need("diameter"))

    @property
    def thickness(self) -> float:
        return length_of(self.sections)


@frozen
class Rings:
    """The flange at each end, beyond which there is at most a spigot, and the others from aft."""

    aft: Ring | None = None
    forward: Ring | None = None
    inner: tuple[Ring, ...] = ()


def length_of(sections: Sequence[ShaftSection]) -> float:
    return math.fsum(each.length for each in sections)


def rings_among(sections: Sequence[ShaftSection], least: float, circle: float | None, collar: float | None) -> Rings:
    """`least` is the shaft's diameter. `circle` and `collar` are those of its bolts and collars, if they are known."""
    sizes = [0.0 if each.in_hub else each.need("diameter") for each in sections]
    found = []
    for n, size in enumerate(sizes):
        face = min(_FULL_FACE * size, circle if circle and circle > least else math.inf)
        first = next((m + 1 for m in reversed(range(n)) if sizes[m] < face), 0)
        last = next((m for m in range(n, len(sizes)) if sizes[m] < face), len(sizes)) - 1
        own = tuple(sections[first : last + 1])
        is_its_peak = bool(own) and n == max(range(first, last + 1), key=sizes.__getitem__)
        stout = min(LEAST_FLANGE * least, circle or math.inf, 0.99 * (collar or math.inf))
        is_a_disc = size >= max(stout, 2 * length_of(own)) or size >= max(_LEAST_COLLAR * least, 4 * length_of(own))
        if is_its_peak and is_a_disc and size > least:
            found.append(Ring(own, first, last, length_of(sections[:first]), length_of(sections[last + 1 :])))

    def at_an_end(beyond: dict[Ring, float]) -> Ring | None:
        near = (ring for ring, length in beyond.items() if length <= LONGEST_SPIGOT * least * (1 + 1e-9))
        return max(near, key=lambda ring: ring.diameter, default=None)

    aft, forward = at_an_end({each: each.aft for each in found}), at_an_end({each: each.forward for each in found})
    inner = (each for each in found if min(each.aft, each.forward) > LONGEST_SPIGOT * least * (1 + 1e-9))
    return Rings(aft, forward, tuple(inner))
