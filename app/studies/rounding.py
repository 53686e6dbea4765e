"""Round figures on the safe side of a limit."""

import math
from collections.abc import Iterator

from attrs import evolve

from scantling.variable import Variable, plain_unit

_DIGITS = range(4, 10)
_STEPS_TRIED = 12  # from the end of a passing stretch, before that end is given up


def roundings(target: Variable, boundary: float, inward: int, step: str) -> Iterator[str]:
    """Round values at the boundary and inside it, as they would be typed."""
    if step or target.whole:
        stock = evolve(target, unit=plain_unit(step)) if step else target
        size = target.read(step) if step else 1.0
        first = round(boundary / size)
        yield from (stock.typed((first + inward * n) * size) for n in range(_STEPS_TRIED))
        return
    shown = boundary / target.kind.factor(target.unit)
    for digits in _DIGITS if shown else ():
        decimals = digits - 1 - math.floor(math.log10(abs(shown)))
        for n in (0, inward):
            rounded = round(shown, decimals) + n * 10.0**-decimals
            yield f"{rounded:.{max(decimals, 0)}f} {target.unit}".strip()
    yield target.typed(boundary)
