"""Adding orders with their phases: half the range of the sum."""

import math
from collections.abc import Container, Sequence
from fractions import Fraction

import numpy as np

from scantling.core.analysis.torsion.excitation import Line
from scantling.core.analysis.torsion.tree import Floats, Phasors

_SAMPLES_A_CYCLE, _FEWEST_SAMPLES = 16, 256
# Orders that take more cycles than this to come round together pass through nearly every phase to each other.
_MOST_CYCLES = 1024
_SAMPLES_AT_ONCE = 2**17
_BESIDE = np.array([-1, 0, 1])[:, None, None]


class Synthesis:
    """Lines with a common period are added over that period. The half ranges of such families then add."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._families = [(members, _waves(cycles)) for members, cycles in _families(lines)]

    def half_range(self, phasors: Phasors, same_in_every_case: Container[int] = ()) -> Floats:
        """The last axis of `phasors` is the lines'. Infinite where a line is.

        Lines that are the `same_in_every_case` along the second axis are added up only once.
        """
        total = np.zeros(phasors.shape[:-1])
        with np.errstate(all="ignore"):
            for members, waves in self._families:
                cases = phasors[:, :1] if all(n in same_in_every_case for n in members) else phasors
                if waves is None:
                    total += np.abs(cases[..., members[0]])
                    continue
                parts = np.take(cases.astype(np.complex64), members, axis=-1).reshape(-1, len(members))
                parts, step = parts.view(np.float32), max(1, _SAMPLES_AT_ONCE // waves.shape[1])
                halves = [_half_range(parts[n : n + step] @ waves) for n in range(0, len(parts), step)]
                total += np.concatenate(halves).reshape(cases.shape[:-1])
        total[np.isnan(total)] = np.inf
        return total


def _half_range(signals: np.ndarray) -> np.ndarray:
    """Each extreme is the top of the parabola through its sample and the two beside it."""
    rows, samples = signals.shape
    at = np.array([signals.argmax(axis=1), signals.argmin(axis=1)])
    before, extreme, after = signals.ravel()[(at + _BESIDE) % samples + np.arange(rows) * samples]
    bend = 2 * extreme - before - after
    extreme += (after - before) ** 2 / np.where(bend == 0, np.inf, 8 * bend)
    half: np.ndarray = (extreme[0] - extreme[1]) / 2
    return half


def _families(lines: Sequence[Line]) -> list[tuple[list[int], list[int]]]:
    """Each family's lines, and the cycles that each makes in the family's period."""
    families: list[tuple[list[int], list[int]]] = []
    for n in sorted(range(len(lines)), key=lambda n: (bool(2 * lines[n].order % 1), lines[n].order)):
        for members, cycles in families:
            first = lines[members[0]]
            exact = lines[n].order / first.order * cycles[0]
            own = Fraction(exact).limit_denominator(_MOST_CYCLES)
            joined = [*(each * own.denominator for each in cycles), own.numerator]
            if first.source == lines[n].source and math.isclose(own, exact) and max(joined) <= _MOST_CYCLES:
                members.append(n)
                cycles[:] = joined
                break
        else:
            families.append(([n], [1]))
    return families


def _waves(cycles: list[int]) -> np.ndarray | None:
    """The matrix that takes real and imaginary parts to samples of their sum."""
    if len(cycles) == 1:
        return None
    samples = max(_FEWEST_SAMPLES, _SAMPLES_A_CYCLE * max(cycles))
    angles = np.outer(cycles, np.arange(samples) * math.tau / samples)
    return np.stack([np.cos(angles), -np.sin(angles)], axis=1).reshape(-1, samples).astype(np.float32)
