"""Whether uneven times are those of the samples, or only those at which a phone stamped an even sensor's."""

import numpy as np
from scipy.signal import welch

from scantling.core.signals.clock import Floats, without_jitter
from scantling.core.signals.grid import are_even, on_a_grid

_FEWEST, _TRIED = 512, 16384  # samples
_LEAST_SHIFT, _MOST_SHIFT = 0.005, 4.0  # steps


def supported(times: Floats, values: Floats) -> Floats:
    """The wrong times smear each line of the spectrum into noise, so the right ones leave the lower floor."""
    if len(times) < _FEWEST or are_even(steps := np.diff(times)) or not (usual := np.median(steps)):
        return times
    even = without_jitter(times)
    if not _LEAST_SHIFT < np.quantile(np.abs(even - times), 0.999) / usual < _MOST_SHIFT:
        return times
    first = max(min(int(np.abs(np.diff(values)).argmax()) - _TRIED // 2, len(times) - _TRIED), 0)
    part = slice(first, first + _TRIED)
    if not all(np.ptp(each[part]) for each in (times, even, values)):
        return times
    return min(times, even, key=lambda each: _floor(each[part], values[part]))


def _floor(times: Floats, values: Floats) -> float:
    """The mean logarithm of the spectrum, up to 0.4 of the rate."""
    even = on_a_grid(times, values - values.mean()).values
    power = welch(even, nperseg=min(len(even), 256), window="blackmanharris")[1]
    return float(np.log(power[: 4 * len(power) // 5] + 1e-10 * power.max() + 1e-300).mean())
