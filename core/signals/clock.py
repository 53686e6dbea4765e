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
    """Those of an even clock that was read early or late. Its beat shows in the stamps, whatever samples are lost."""
    if not (usual := np.median(times[_LEAST_STRETCH:] - times[:-_LEAST_STRETCH]) / _LEAST_STRETCH):
        return times
    some = (times[len(times) // 4 :][:8192] - times[len(times) // 4]) / usual
    beats = np.abs(np.fft.rfft(np.bincount((8 * some[some < 8192]).astype(int)), 1 << 18))
    lowest = round(0.95 * (1 << 15))
    step = usual * (1 << 15) / (lowest + beats[lowest : round(1.35 * (1 << 15))].argmax())
    turns, firsts = times / step, np.arange(0, len(times) - 255, 256)
    lags = np.unwrap(np.angle(np.add.reduceat(np.exp(2j * np.pi * turns), firsts))) / (2 * np.pi)
    lag = make_interp_spline(firsts + 128.0, lags, k=1)(np.arange(len(times)))
    counts = np.histogram((turns - lag) % 1, 20, (0, 1))[0]
    rarest = (np.argmin(counts + np.roll(counts, 1)) or 20) / 20  # where one sample's stamps end and the next's begin
    skipped = np.floor(turns - lag - rarest) + 1 - np.arange(len(times))
    skipped = np.minimum.accumulate(skipped[::-1])[::-1]
    return np.maximum.accumulate(step * (np.arange(len(times)) + skipped + lag))


def _tick(steps: Floats) -> float:
    """The last digit of the times, or zero if it is too fine to matter."""
    fitting = (tick for tick in _TICKS if np.abs(steps / tick - np.round(steps / tick)).max() < 0.05)
    return next((tick for tick in fitting if tick < 1.5 * steps.max()), 0.0)


def _smoothed(times: Floats, block: int) -> Floats:
    """Straight lines through the mean time of each block."""
    edges = np.linspace(0, len(times), max(len(times) // block, 2) + 1).astype(int)
    means = np.add.reduceat(times, edges[:-1]) / np.diff(edges)
    return np.asarray(make_interp_spline((edges[:-1] + edges[1:] - 1) / 2, means, k=1)(np.arange(len(times))), float)
