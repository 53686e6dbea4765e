"""The true peak, which lies between the samples."""

import numpy as np
from scipy.signal import oaconvolve

from scantling.core.signals.clock import Floats
from scantling.core.signals.grid import REACH, Grid
from scantling.core.signals.prediction import continued

_PHASES = 8
_PIECE, _REMEMBERED = 1 << 18, 256


def true_peak(grid: Grid, *, of_slope: bool = False) -> tuple[float, int, float]:
    """The greatest size of the band-limited signal, or of its slope in a step, and the sample that it is beside.

    Last comes the most that it may be, with what is only predicted at gaps, lost samples and ends.
    """
    best, place, most = 0.0, 0, 0.0
    kernels = _kernels(np.arange(_PHASES) / _PHASES, of_slope)[:, ::-1]
    for first in range(0, len(grid.values), _PIECE):
        piece = _with_margins(grid.values, first, first + _PIECE)
        sizes = np.abs(oaconvolve(piece[None, :], kernels, axes=1)[:, 2 * REACH : len(piece)]).max(axis=0)
        own = slice(*np.searchsorted(grid.predicted, [first, first + _PIECE]))
        unsure = sizes[grid.predicted[own] - first] + grid.errors[own]
        most = max(most, float(sizes[: len(grid.values) - 1 - first].max(initial=0)), float(unsure.max(initial=0)))
        sizes *= grid.trusted[first : first + _PIECE]
        if sizes.max() > best:
            best, place = float(sizes.max()), first + int(sizes.argmax())
    if best:
        near = _kernels(np.linspace(-0.25, 1.25, 385), of_slope) @ _with_margins(grid.values, place, place + 1)
        best = max(best, float(np.abs(near).max()))
    return best, place, most


def slopes(values: Floats) -> Floats:
    """In a step, at each sample."""
    kernel = _kernels(np.zeros(1), True)[0, ::-1]
    pieces = (_with_margins(values, first, first + _PIECE) for first in range(0, len(values), _PIECE))
    return np.concatenate([np.convolve(piece, kernel, "valid") for piece in pieces])


def _with_margins(values: Floats, first: int, stop: int) -> Floats:
    """Beyond the record's ends they are predicted."""
    early, late = REACH - first, min(stop, len(values)) + REACH - len(values)
    before = continued(values[:_REMEMBERED][::-1], early)[::-1] if early > 0 else values[:0]
    after = continued(values[-_REMEMBERED:], late) if late > 0 else values[:0]
    return np.concatenate([before, values[max(-early, 0) : stop + REACH], after])


def _kernels(delays: Floats, of_slope: bool) -> Floats:
    """For each delay, the weights of the samples round it: a sinc in a Kaiser window, flat to 0.45 of the rate."""
    if of_slope:
        return (_kernels(delays + 1e-4, False) - _kernels(delays - 1e-4, False)) / 2e-4
    offsets = np.arange(-REACH, REACH + 1) - delays[:, None]
    weights = np.sinc(offsets) * (np.i0(9 * np.sqrt(np.maximum(1 - (offsets / (REACH - 1)) ** 2, 0))) - 1)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True), float)
