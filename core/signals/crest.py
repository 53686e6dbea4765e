"""The true peak, which lies between the samples."""

import numpy as np
from numpy.typing import NDArray
from scipy.signal import oaconvolve

from scantling.core.signals.clock import Floats
from scantling.core.signals.grid import REACH

_PHASES = 8
_PIECE = 1 << 18


def true_peak(values: Floats, trusted: NDArray[np.bool_], *, of_slope: bool = False) -> tuple[float, int]:
    """The greatest size of the band-limited signal, or of its slope in a step, and the sample that it is beside."""
    best, place = 0.0, 0
    kernels = _kernels(np.arange(_PHASES) / _PHASES, of_slope)[:, ::-1]
    for first in range(0, len(values) - 2 * REACH, _PIECE):
        piece = values[first : first + _PIECE + 2 * REACH]
        sizes = np.abs(oaconvolve(piece[None, :], kernels, axes=1)[:, 2 * REACH : len(piece)]).max(axis=0)
        sizes *= trusted[first + REACH : first + REACH + len(sizes)]
        if sizes.max() > best:
            best, place = float(sizes.max()), first + REACH + int(sizes.argmax())
    if best:
        near = _kernels(np.linspace(-0.25, 1.25, 385), of_slope) @ values[place - REACH : place + REACH + 1]
        best = max(best, float(np.abs(near).max()))
    return best, place


def slopes(values: Floats) -> Floats:
    """In a step, at each sample. Those near the ends mean nothing."""
    return np.asarray(oaconvolve(values, _kernels(np.zeros(1), True)[0, ::-1], "same"), float)


def _kernels(delays: Floats, of_slope: bool) -> Floats:
    """For each delay, the weights of the samples round it: a sinc in a Kaiser window, flat to 0.45 of the rate."""
    if of_slope:
        return (_kernels(delays + 1e-4, False) - _kernels(delays - 1e-4, False)) / 2e-4
    offsets = np.arange(-REACH, REACH + 1) - delays[:, None]
    weights = np.sinc(offsets) * (np.i0(9 * np.sqrt(np.maximum(1 - (offsets / (REACH - 1)) ** 2, 0))) - 1)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True), float)
