"""Samples that repeat: at the end of a sensor's range, or because a logger reads it faster than it changes."""

import numpy as np

from scantling.core.signals.clock import Floats

_FEW_LEVELS = 8
_LEAST_RUN = 3
# Times the samples at any level near it. A rounded sine has up to 2.4 times, and by chance more.
_PILED, _PILED_ON_A_CREST = 4, 8
_QUANTA = 4.5  # the most by which a rounded sine leaves a crest of three equal samples


def flatness(values: Floats) -> tuple[bool, float]:
    """Whether the crests look cut off, and how many samples there are for each new value."""
    if not (span := np.ptp(values)):
        return False, 1.0
    values = np.round((values - values.min()) / span, 9)
    levels, counts = np.unique(values, return_counts=True)
    starts = np.concatenate([[0], np.flatnonzero(np.diff(values)) + 1])
    runs, held = np.diff(starts, append=len(values)), values[starts]
    if len(levels) < _FEW_LEVELS:
        return bool(np.median(runs) >= _LEAST_RUN and counts[0] + counts[-1] > len(values) / 2), 1.0
    jumps = np.abs(np.diff(held, prepend=held[1]))
    is_held = np.mean(runs > 1) > 0.25 and np.median(jumps) > _QUANTA * np.diff(levels).min()
    repeats = float(np.minimum(runs, 2 * np.median(runs)).mean()) if is_held else 1.0
    for end in (slice(_FEW_LEVELS), slice(None, -_FEW_LEVELS - 1, -1)):
        outer, pile = levels[end], counts[end]
        is_piled = pile[0] > (_PILED_ON_A_CREST if np.ptp(outer) < 0.01 else _PILED) * pile[1:].max()
        is_cut = (held == outer[0]) & (runs >= _LEAST_RUN * repeats) & (jumps > _QUANTA * _quantum(outer))
        if is_piled or is_cut.any():
            return True, repeats
    return False, repeats


def _quantum(levels: Floats) -> float:
    """The step of the converter, or zero if the levels show none."""
    gaps = np.abs(np.diff(levels))
    multiples = gaps / gaps.min()
    if multiples.max() < 2.01:  # even steps, written with few digits
        return float(gaps.max())
    return float(gaps.min()) if np.abs(multiples - np.round(multiples)).max() < 0.15 else 0.0
