"""When the samples were taken, by a clock that may be too coarse to say."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

Floats: TypeAlias = NDArray[np.float64]

_TICKS = (1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
_LEAST_STRETCH = 16


def steadied(times: Floats) -> Floats:
    """Times that were only rounded, or stamped a batch at a time, as the even ones that they stand for.

    Times that are truly uneven are left as they are, and so are gaps.
    """
    steps = np.diff(times)
    if len(times) < _LEAST_STRETCH or times[-1] == times[0]:
        return times
    moving = steps[steps > 0.25 * steps[steps <= np.quantile(steps, 0.99)].mean()]
    usual, to_a_stamp = float(np.median(moving)), len(steps) / len(moving)
    in_batches = to_a_stamp > 4 / 3
    tick = usual if in_batches else _tick(steps[-2000:])
    if not tick or (to_a_stamp == 1 and np.mean(steps < 1.5 * tick) > 0.99):  # a longer step is a lost sample
        return times
    longest = 2.5 * tick if in_batches else moving[moving < usual + 1.5 * tick].mean() + 1.2 * tick
    edges = np.concatenate([[0], np.flatnonzero(steps > longest) + 1, [len(times)]])
    steady = times.copy()
    for n in np.flatnonzero(np.diff(edges) >= _LEAST_STRETCH):
        stretch = steady[edges[n] : edges[n + 1]]
        smooth = _smoothed(stretch, max(256, round(16 * to_a_stamp)))
        if np.quantile(np.abs(smooth - stretch), 0.999) <= (1.5 if in_batches else 1.0) * tick:
            stretch[:] = smooth
    return np.maximum.accumulate(steady)


def without_jitter(times: Floats) -> Floats:
    """Those of an even clock that was read early or late. A sample is lost only if the later ones stay late."""
    step = np.median(times[_LEAST_STRETCH:] - times[:-_LEAST_STRETCH]) / _LEAST_STRETCH
    steps = np.diff(times)
    if not step:
        return times
    if np.mean(np.abs(steps / np.median(steps) % 1 - 0.5) > 0.25) > 0.9:  # many losses would lengthen it
        step = steps[steps < 1.5 * np.median(steps)].mean()
    late, lost = times / step - np.arange(len(times)), np.zeros(len(times))
    long, near = np.flatnonzero(steps > 1.5 * step), np.arange(7)
    before = np.median(late[(long[:, None] - near).clip(0)], axis=1)
    after = np.median(late[(long[:, None] + 1 + near).clip(0, len(times) - 1)], axis=1)
    lost[long + 1] = np.round(np.minimum(after - before, steps[long] / step - 1)).clip(0)
    late -= np.cumsum(lost)
    return np.maximum.accumulate(times + step * (_smoothed(late, 256) - late))


def _tick(steps: Floats) -> float:
    """The last digit of the times, or zero if it is too fine to matter."""
    fitting = (tick for tick in _TICKS if np.abs(steps / tick - np.round(steps / tick)).max() < 0.05)
    return next((tick for tick in fitting if tick < 1.5 * steps.max()), 0.0)


def _smoothed(times: Floats, block: int) -> Floats:
    """Straight lines through the mean time of each block."""
    edges = np.linspace(0, len(times), max(len(times) // block, 2) + 1).astype(int)
    means = np.add.reduceat(times, edges[:-1]) / np.diff(edges)
    return np.asarray(make_interp_spline((edges[:-1] + edges[1:] - 1) / 2, means, k=1)(np.arange(len(times))), float)
