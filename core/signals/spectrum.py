"""A record's velocity by frequency. `integrals` is 1 for samples of acceleration, and 0 for those of velocity."""

import math

import numpy as np
from scipy.fft import next_fast_len, rfft, rfftfreq
from scipy.ndimage import median_filter
from scipy.signal import find_peaks, welch
from scipy.signal.windows import tukey

from scantling.core.model.ship.channel import LOWEST, Pairs
from scantling.core.signals.clock import Floats

_MINUTE, _MOST_MINUTES = 60.0, 400
_FADE, _SEGMENT = 0.005, 4.0  # seconds
_MOST_LINES, _LEAST_LINE, _ABOVE_THE_FLOOR = 8, 0.1, 10.0  # of the greatest amplitude, and times the power round it
_WANDER = 0.015
_MOST_DRAWN = 400


def narrow_bands(values: Floats, step: float, measured: float, integrals: int, in_a_decade: int = 100) -> Pairs:
    """The middle and the mean square of each band. There is no window, so every moment of the record counts alike."""
    if not integrals:  # a jump from the last sample to the first would pass for a great acceleration
        values = values * tukey(len(values), 2 * max(4, _FADE / step) / len(values))
    size = next_fast_len(len(values), real=True)
    frequencies, squares = rfftfreq(size, step), np.abs(rfft(values, size)) ** 2 * (2 / size / measured)
    squares[-1] /= 1 if size % 2 else 2
    first = np.searchsorted(frequencies, LOWEST)
    frequencies, squares = frequencies[first:], squares[first:] / (2 * np.pi * frequencies[first:]) ** (2 * integrals)
    bands = (in_a_decade * np.log10(frequencies / LOWEST)).astype(int)
    sums, moments = np.bincount(bands, squares), np.bincount(bands, squares * frequencies)
    return _pairs(moments[sums > 0] / sums[sums > 0], sums[sums > 0].astype(float))


def minute_bands(values: Floats, step: float, integrals: int) -> tuple[Pairs, ...]:
    """The one-third octave bands of minutes that overlap by half or more, if the record is longer than one."""
    length = round(_MINUTE / step)
    if not 16 <= length < len(values):
        return ()
    count = min(math.ceil(2 * (len(values) - length) / length) + 1, _MOST_MINUTES)
    starts = np.linspace(0, len(values) - length, count).astype(int)
    return tuple(narrow_bands(values[first : first + length], step, length, integrals, 10) for first in starts)


def lines_and_outline(values: Floats, step: float, integrals: int) -> tuple[Pairs, Pairs]:
    """The peak velocity of the lines that stand out, and of the spectrum in few enough points to draw."""
    length = min(round(_SEGMENT / step), len(values))
    if length < 16:
        return (), ()
    frequencies, power = _averaged(values, step, length)
    frequencies, power = frequencies[frequencies >= LOWEST], power[frequencies >= LOWEST]
    if len(power) < 3:
        return (), ()
    per_velocity = (2 * np.pi * frequencies) ** integrals
    amplitudes = np.sqrt(2 * power) / per_velocity
    groups = (np.log(frequencies / LOWEST) / np.log(frequencies[-1] / LOWEST) * _MOST_DRAWN).astype(int)
    drawn = np.lexsort((amplitudes, groups))[np.append(np.diff(groups) > 0, True)]
    return _lines(frequencies, power, per_velocity), _pairs(frequencies[drawn], amplitudes[drawn])


def _averaged(values: Floats, step: float, length: int) -> tuple[Floats, Floats]:
    """Welch's spectrum, a few segments at a time to save memory."""
    pieces = [
        values[first : first + 8 * length + length // 2] for first in range(0, len(values) - length + 1, 8 * length)
    ]
    spectra = (
        len(each) * welch(each, 1 / step, nperseg=length, nfft=2 * length, scaling="spectrum")[1] for each in pieces
    )
    return np.asarray(rfftfreq(2 * length, step), float), np.asarray(sum(spectra) / sum(map(len, pieces)), float)


def _lines(frequencies: Floats, power: Floats, per_velocity: Floats) -> Pairs:
    """A line takes all the power near it, as the engine's speed wanders. A sine's sums to three times its crest."""
    crests = find_peaks(power, height=_ABOVE_THE_FLOOR * median_filter(power, 81, mode="mirror"))[0]
    left, found = power.copy(), []
    for crest in crests[np.argsort(-power[crests] / per_velocity[crests] ** 2)][: 5 * _MOST_LINES]:
        if left[crest]:
            width = max(4, round(_WANDER * frequencies[crest] / (frequencies[1] - frequencies[0])))
            near = slice(max(crest - width, 0), crest + width + 1)
            middle = np.average(frequencies[near], weights=left[near])
            scale = np.interp(middle, frequencies, per_velocity)
            found.append((float(middle), float(np.sqrt(2 * left[near].sum() / 3) / scale)))
            left[near] = 0
    found.sort(key=lambda line: -line[1])
    return tuple(sorted(line for line in found[:_MOST_LINES] if line[1] >= _LEAST_LINE * found[0][1]))


def _pairs(first: Floats, second: Floats) -> Pairs:
    return tuple(zip(first.tolist(), second.tolist(), strict=True))
