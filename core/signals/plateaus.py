"""Crests that were cut off before noise or a filter blurred them, as in a sensor whose amplifier saturates."""

import numpy as np

from scantling.core.signals.clock import Floats

_TRIED, _FEWEST = 1 << 16, 256  # samples
_BINS, _WIDTHS = 200, (2, 3, 4, 6, 8, 12, 16, 20, 28)  # from the mean to the crests, and of a plateau
# The time on a plateau over that in as wide a band under it. A sine has 2.4, and two harmonics at their flattest 10.
_PILED = 10.0
_ABOVE = 0.15  # of the time on a plateau
_LEAST_CRESTS, _LEAST_DWELL = 5, 3  # and the samples that each lasts


def has_plateaus(values: Floats) -> bool:
    if len(values) < _FEWEST:
        return False
    for sign, place in ((1, values.argmax()), (-1, values.argmin())):
        first = max(min(int(place) - _TRIED // 2, len(values) - _TRIED), 0)
        if _is_flat_on_top(sign * values[first : first + _TRIED]):
            return True
    return False


def _is_flat_on_top(values: Floats) -> bool:
    """It is read at scattered moments between the samples, or a sine in step with them would pile up too."""
    values = values - values.mean()
    if (top := np.quantile(values, 0.999)) <= 1e-9 * np.ptp(values):
        return False
    values *= _BINS / top
    quantum, count = np.diff(np.unique(values)).min(), len(values) - 1
    between = values[:-1] + np.diff(values) * (np.arange(count) * 0.6180339887 % 1)
    above = count - np.searchsorted(np.sort(between), np.arange(2 * _BINS))
    for width in (each for each in _WIDTHS if each >= 3 * quantum):
        feet = np.arange(_BINS // 2, _BINS)
        on, under, over = above[feet] - above[feet + width], above[feet - width] - above[feet], above[feet + width]
        piled = np.where(over <= _ABOVE * on, on / (under + 2 * np.sqrt(under + 1)), 0)
        if piled.max() > _PILED:
            foot = feet[piled.argmax()]
            is_up = values[(values >= foot) | (values < foot - 2 * width)] >= foot
            crests = np.count_nonzero(is_up[1:] & ~is_up[:-1])
            if crests >= _LEAST_CRESTS and np.count_nonzero(is_up) >= _LEAST_DWELL * crests:
                return True
    return False
