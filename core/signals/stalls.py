"""Stretches that a logger filled with zeros or with its last value, while the sensor gave nothing."""

import numpy as np
from numpy.typing import NDArray

from scantling.core.signals.clock import Floats

_BESIDE = 16  # runs of equal samples on either side, which show how lively the signal is there
# Times the usual run beside it. A rounded sine rests for up to 12 times on a crest, and leaves it by small steps.
_LONG, _SHORT = 20, 6
_LIVELY, _ABRUPT = 2.5, 8  # steps of the converter
_PILED = 8  # times the samples at any level near zero
_LONGEST_CREST = 0.5  # seconds


def stalled(times: Floats, values: Floats) -> NDArray[np.bool_]:
    """A quiet signal in coarse steps rests too, but it only flickers before and after. A flat crest is clipping."""
    found = np.zeros(len(values), bool)
    levels, counts = np.unique(values, return_counts=True)
    if len(levels) < 4 or len(levels) == len(values):
        return found
    quantum, zero = np.diff(levels).min(), int(np.searchsorted(levels, 0))
    near = np.concatenate([counts[max(zero - 4, 0) : zero], counts[zero + 1 : zero + 5]])
    if zero < len(levels) and levels[zero] == 0 and counts[zero] > _PILED * (near.max() + 1):
        edges = np.flatnonzero(np.diff(values == 0))
        if np.median(np.abs(values[edges] + values[edges + 1])) > _ABRUPT * quantum:
            found = values == 0
    starts = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1], [True]]))
    runs = np.diff(starts)
    long = np.flatnonzero(runs >= _SHORT)
    for some in np.array_split(long, len(long) // 50_000 + 1):
        for n in some[_are_stalls(some, runs, starts, times, values, quantum)]:
            first, last = starts[n], starts[n + 1] - 1
            is_a_crest = values[first] in (levels[0], levels[-1]) and times[last] - times[first] < _LONGEST_CREST
            if not values[first] or not is_a_crest:
                found[first + bool(values[first]) : last + 1] = True
    return found


def _are_stalls(
    some: NDArray[np.intp],
    runs: NDArray[np.intp],
    starts: NDArray[np.intp],
    times: Floats,
    values: Floats,
    quantum: float,
) -> NDArray[np.bool_]:
    """Of `some` of the runs, by both their sides. At an end of the record one side is enough."""
    held = values[starts[some]]
    is_long, is_short, leaps = np.ones(len(some), bool), np.ones(len(some), bool), np.zeros(len(some))
    for way in (-1, 1):
        beside = (some[:, None] + way * np.arange(1, _BESIDE + 1)).clip(0, len(runs) - 1)
        is_an_end = (some < _BESIDE) if way < 0 else (some >= len(runs) - _BESIDE)
        times_usual, theirs = runs[some] / np.median(runs[beside], axis=1), values[starts[beside]]
        stands_out = (times_usual >= _LONG) & (runs[some] >= _SHORT * np.sort(runs[beside])[:, -3])
        is_long &= is_an_end | (stands_out & (np.ptp(theirs, axis=1) > _LIVELY * quantum))
        paces = np.median(np.abs(np.diff(theirs)), axis=1)
        is_short &= is_an_end | ((times_usual >= _SHORT) & (paces > _ABRUPT * quantum))
        leaps = np.maximum(leaps, np.abs(theirs[:, 0] - held))
    is_long &= (leaps > _LIVELY * quantum) | (times[starts[some + 1] - 1] - times[starts[some]] > _LONGEST_CREST)
    return np.asarray((is_long | (is_short & (leaps > _ABRUPT * quantum))) & (len(runs) > 2 * _BESIDE))
