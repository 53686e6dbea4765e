"""Samples that were not taken, by linear prediction from those that were."""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_solve_banded, cholesky_banded, solve_banded
from scipy.ndimage import maximum_filter1d
from scipy.signal import lfilter, lfiltic

from scantling.core.signals.clock import Floats

_ORDER, _ROUNDS = 32, 3
_PIECE, _OVERLAP = 8192, 256  # samples. Each piece has a predictor of its own.
# A lost sample may be off by 1.5 times the misprediction beside it, less what noise alone gives, in times its rms.
_ALLOWANCE, _NOISE = 1.5, 3.0


def continued(series: Floats, count: int) -> Floats:
    """The next values."""
    mean = series.mean()
    past = series - mean
    weights, _ = _predictor(past, np.ones(len(past), bool))
    if len(weights) == 1:
        return np.full(count, mean)
    future = lfilter([1.0], weights, np.zeros(count), zi=lfiltic([1.0], weights, past[::-1]))[0]
    most = 2 * np.abs(past).max()
    return np.asarray(mean + np.clip(future, -most, most), float)


def restore(values: Floats, lost: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Put the likeliest values in place of the `lost` ones. Give by how much each may be wrong, and its scatter.

    The likeliest values lack whatever cannot be predicted. The scatter is noise of that spectrum, alike in every run.
    """
    found, chance = [np.empty((2, 0))], np.random.RandomState(0)
    for first in range(0, len(values), _PIECE):
        own = slice(first, first + _PIECE)
        if lost[own].any():
            start = max(min(first - _OVERLAP, len(values) - _PIECE), 0)
            around, within = slice(start, own.stop + _OVERLAP), slice(first - start, own.stop - start)
            restored = _restored(values[around], lost[around], chance)[:, within]
            values[own] = restored[0]
            found.append(restored[1:, lost[own]])
    errors, scatter = np.concatenate(found, axis=1)
    return errors, scatter


def _restored(values: Floats, lost: NDArray[np.bool_], chance: np.random.RandomState) -> Floats:
    """Those that leave the least error of prediction. The predictor is then fitted again, to them too."""
    mean, places = values.mean(), np.flatnonzero(lost)
    series, known, most = values - mean, ~lost, 3 * np.abs(values - mean).max()
    scatter, draws = np.zeros(len(values)), chance.standard_normal(len(places))
    for _ in range(_ROUNDS):
        weights, noise = _predictor(series + scatter, known)
        ties = np.convolve(weights, weights[::-1]) / (weights @ weights)
        by_lag = np.append(ties[len(weights) - 1 :], 0)
        bands = np.zeros((min(len(weights), len(places)), len(places)))
        for lag, band in enumerate(bands[::-1]):
            band[lag:] = by_lag[np.minimum(places[lag:] - places[: len(places) - lag], len(weights))]
        bands[-1] += 1e-9
        root, noise = cholesky_banded(bands), noise / np.linalg.norm(weights)
        change = cho_solve_banded((root, False), _misses(series, ties, places)[places])
        series[places] = np.clip(series[places] - change, -most, most)
        scatter[places] = np.clip(noise * solve_banded((0, len(root) - 1), root, draws), -most, most)
        known = np.ones(len(series), bool)
    errors = _ALLOWANCE * (maximum_filter1d(np.abs(_misses(series, ties, places)), 7) - _NOISE * noise).clip(0)
    return np.array([np.where(lost, series + mean, values), errors, scatter])


def _misses(series: Floats, ties: Floats, lost: NDArray[np.intp]) -> Floats:
    """By how much each value differs from what those on both sides of it predict."""
    reach = len(ties) // 2
    before = continued(series[:_OVERLAP][::-1], reach)[::-1] if lost[0] < 2 * reach else np.zeros(reach)
    after = continued(series[-_OVERLAP:], reach) if lost[-1] >= len(series) - 2 * reach else np.zeros(reach)
    return np.asarray(np.convolve(np.concatenate([before, series, after]), ties, "valid"), float)


def _predictor(series: Floats, known: NDArray[np.bool_]) -> tuple[Floats, float]:
    """Burg's, from the stretches that are wholly `known`, and the rms of its error."""
    forward, backward, whole, weights = series[1:], series[:-1], known[1:] & known[:-1], np.ones(1)
    error = series[known].var() if known.any() else 0.0
    least = 1e-9 * error
    for order in range(min(_ORDER, len(series) // 3)):
        ahead, behind = forward[whole], backward[whole]
        left = ahead @ ahead + behind @ behind
        if left <= least * len(ahead) or len(ahead) < 2 * order:
            break
        reflection = -2 * (ahead @ behind) / left
        error = left / len(ahead) / 2 * max(1 - float(reflection) ** 2, 0.0)
        weights = np.append(weights, 0) + reflection * np.append(0, weights[::-1])
        forward, backward = (forward + reflection * backward)[1:], (backward + reflection * forward)[:-1]
        whole = whole[1:] & whole[:-1]
    return weights, float(np.sqrt(error))
