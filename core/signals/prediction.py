"""Samples that were not taken, by linear prediction from those that were."""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solveh_banded
from scipy.ndimage import maximum_filter1d
from scipy.signal import lfilter, lfiltic

from scantling.core.signals.clock import Floats

_ORDER, _ROUNDS = 32, 3
_PIECE, _OVERLAP = 8192, 256  # samples. Each piece has a predictor of its own.
_ALLOWANCE = 1.5  # times the most by which a sample beside a lost one is mispredicted


def continued(series: Floats, count: int) -> Floats:
    """The next values."""
    mean = series.mean()
    past = series - mean
    weights = _predictor(past, np.ones(len(past), bool))
    if len(weights) == 1:
        return np.full(count, mean)
    future = lfilter([1.0], weights, np.zeros(count), zi=lfiltic([1.0], weights, past[::-1]))[0]
    most = 2 * np.abs(past).max()
    return np.asarray(mean + np.clip(future, -most, most), float)


def restore(values: Floats, lost: NDArray[np.bool_]) -> Floats:
    """Put the likeliest values in place of the `lost` ones, and give by how much each of those may be wrong."""
    errors = np.zeros(len(values))
    for first in range(0, len(values), _PIECE):
        own = slice(first, first + _PIECE)
        if lost[own].any():
            start = max(min(first - _OVERLAP, len(values) - _PIECE), 0)
            around, within = slice(start, own.stop + _OVERLAP), slice(first - start, own.stop - start)
            values[own], errors[own] = (each[within] for each in _restored(values[around], lost[around]))
    return np.asarray(errors[lost], float)


def _restored(values: Floats, lost: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Those that leave the least error of prediction. The predictor is then fitted again, to them too."""
    mean, places = values.mean(), np.flatnonzero(lost)
    series, known, most = values - mean, ~lost, 3 * np.abs(values - mean).max()
    for _ in range(_ROUNDS):
        weights = _predictor(series, known)
        ties = np.convolve(weights, weights[::-1]) / (weights @ weights)
        by_lag = np.append(ties[len(weights) - 1 :], 0)
        bands = np.zeros((min(len(weights), len(places)), len(places)))
        for n, band in enumerate(bands):
            band[: len(places) - n] = by_lag[np.minimum(places[n:] - places[: len(places) - n], len(weights))]
        bands[0] += 1e-9
        misses = _misses(series, ties, places)[places]
        change = solveh_banded(bands, misses, lower=True) if len(places) > 1 else misses
        series[places] = np.clip(series[places] - change, -most, most)
        known = np.ones(len(series), bool)
    errors = _ALLOWANCE * maximum_filter1d(np.abs(_misses(series, ties, places)), 7)
    return np.where(lost, series + mean, values), errors


def _misses(series: Floats, ties: Floats, lost: NDArray[np.intp]) -> Floats:
    """By how much each value differs from what those on both sides of it predict."""
    reach = len(ties) // 2
    before = continued(series[:_OVERLAP][::-1], reach)[::-1] if lost[0] < 2 * reach else np.zeros(reach)
    after = continued(series[-_OVERLAP:], reach) if lost[-1] >= len(series) - 2 * reach else np.zeros(reach)
    return np.asarray(np.convolve(np.concatenate([before, series, after]), ties, "valid"), float)


def _predictor(series: Floats, known: NDArray[np.bool_]) -> Floats:
    """Burg's, from the stretches that are wholly `known`."""
    forward, backward, whole, weights = series[1:], series[:-1], known[1:] & known[:-1], np.ones(1)
    least = 1e-9 * (series @ series) / len(series)
    for order in range(min(_ORDER, len(series) // 3)):
        ahead, behind = forward[whole], backward[whole]
        left = ahead @ ahead + behind @ behind
        if left <= least * len(ahead) or len(ahead) < 2 * order:
            break
        reflection = -2 * (ahead @ behind) / left
        weights = np.append(weights, 0) + reflection * np.append(0, weights[::-1])
        forward, backward = (forward + reflection * backward)[1:], (backward + reflection * forward)[:-1]
        whole = whole[1:] & whole[:-1]
    return weights
