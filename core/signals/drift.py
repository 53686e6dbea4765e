"""What a record holds that is not vibration: gravity, a sensor's drift, and the ship's motion in the sea."""

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.signal import firwin, upfirdn

from scantling.core.signals.clock import Floats
from scantling.core.signals.prediction import continued

# All below 0.45 Hz is drift, and nothing above 0.89 Hz, where the one-third octave band of 1 Hz begins.
_CORNER, _HALF_LENGTH = 0.67, 5.0  # Hz, and seconds
_SLOW_RATE = 8.0
_SHORTEST, _REMEMBERED = 3.0, 30.0  # seconds


def drift(values: Floats, step: float) -> Floats:
    """The slow part of even samples. It is predicted beyond their ends, so that the filter has no transient there."""
    places, stride = np.arange(len(values), dtype=float), int(1 / step / _SLOW_RATE)
    if len(values) * step < _SHORTEST or stride < 2:
        return _straight(values, places)
    thinning = firwin(8 * stride + 1, 1 / stride, window=("kaiser", 9.0))
    slow, rate = upfirdn(thinning, values, down=stride)[8 : (len(values) - 1) // stride + 1], 1 / (step * stride)
    half, recent = round(_HALF_LENGTH * rate), round(_REMEMBERED * rate)
    before, after = continued(slow[:recent][::-1], half + 8)[::-1], continued(slow[-recent:], half + 8)
    smoothing = firwin(2 * half + 1, _CORNER, window=("kaiser", 6.8), fs=rate)
    smooth = np.convolve(np.concatenate([before, slow, after]), smoothing, "valid")
    return np.asarray(make_interp_spline((np.arange(len(smooth)) - 4) * stride, smooth)(places), float)


def _straight(values: Floats, places: Floats) -> Floats:
    """A level or a sloping line, whichever leaves less: a slope through a cycle or two would add to their peak."""
    weights = np.hanning(len(values) + 2)[1:-1]
    slope, first = np.polyfit(places, values, 1, w=np.sqrt(weights))
    lines: list[Floats] = [np.full(len(values), values.mean()), first + slope * places]
    return min(lines if len(values) >= 16 else lines[:1], key=lambda line: float(np.abs(values - line).max()))
