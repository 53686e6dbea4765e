"""Crests that were cut off before noise or a filter blurred them, as in a sensor whose amplifier saturates."""

import numpy as np
from scipy.signal import find_peaks, welch

from scantling.core.signals.clock import Floats

_TRIED, _FEWEST = 1 << 16, 256  # samples
_BINS, _WIDTHS = 200, (2, 3, 4, 6, 8, 12, 16, 20, 28, 36)  # from the mean to the crests, and of a plateau
# The time on a plateau over that in as wide a band under it. A sine has 2.4, and two harmonics at their flattest 10.
# Clipping makes many harmonics, so less will do in a spectrum of many lines.
_PILED, _PILED_WITH_LINES, _MANY_LINES = 10.0, 5.0, 4
_ABOVE = 0.15  # of the time on a plateau
_LEAST_CRESTS, _LEAST_DWELL = 5, 3  # and the samples that each lasts


def has_plateaus(values: Floats) -> bool:
    if len(values) < _FEWEST:
        return False
    for sign, place in ((1, values.argmax()), (-1, values.argmin())):
        first = max(min(int(place) - _TRIED // 2, len(values) - _TRIED), 0)
        part = sign * values[first : first + _TRIED]
        if _is_flat_on_top(part, has_lines=_lines(part) >= _MANY_LINES):
            return True
    return False


def _lines(values: Floats) -> int:
    """Those that stand clear of the noise, and have a three-thousandth of the greatest amplitude."""
    power = welch(values, nperseg=min(len(values), 4096), window="blackmanharris")[1]
    return len(find_peaks(power, prominence=max(1e-7 * power.max(), 10 * np.median(power)))[0])


def _is_flat_on_top(values: Floats, *, has_lines: bool) -> bool:
    """A sine in step with the samples piles them up too, at a few levels. Many lines are also read between them."""
    values = values - values.mean()
    if (top := np.quantile(values, 0.999)) <= 1e-9 * np.ptp(values):
        return False
    values *= _BINS / top
    quantum, feet = np.diff(np.unique(values)).min(), np.arange(_BINS // 2, _BINS)
    between = values[:-1] + np.diff(values) * (np.arange(len(values) - 1) * 0.6180339887 % 1)
    least = _PILED_WITH_LINES if has_lines else _PILED
    for series, dwell in ((values, 0), (between, _LEAST_DWELL))[: 1 + has_lines]:
        above = len(series) - np.searchsorted(np.sort(series), np.arange(2 * _BINS))
        for width in (each for each in _WIDTHS if each >= 3 * quantum):
            on, under = above[feet] - above[feet + width], above[feet - width] - above[feet]
            piled = np.where(above[feet + width] <= _ABOVE * on, on / (under + 2 * np.sqrt(under + 1)), 0)
            foot = feet[piled.argmax()]
            flank = above[: foot - width + 1] - above[width : foot + 1]
            if piled.max() > least and (dwell or flank.min() > np.median(flank) / 2):
                is_up = values[(values >= foot) | (values < foot - 2 * width)] >= foot
                crests = np.count_nonzero(is_up[1:] & ~is_up[:-1])
                if crests >= _LEAST_CRESTS and np.count_nonzero(is_up) >= dwell * crests:
                    return True
    return False
