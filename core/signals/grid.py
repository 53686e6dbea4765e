"""Samples on an even grid, with their lost ones predicted and their gaps bridged."""

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline
from scipy.ndimage import maximum_filter1d
from scipy.signal import firwin2, resample_poly

from scantling.core.signals.clock import Floats
from scantling.core.signals.prediction import restore

REACH = 32  # samples to either side on which a value between samples depends

_LOST, _GAP = 1.6, 2.5  # usual steps. One lost sample is no gap, and two are.
_MOST_LOST = 0.3  # of the steps. More are taken for an uneven clock.
_LONGEST_BRIDGE, _LONGEST_MEAN = 2.0, 0.25  # seconds
_DEGREE = 5
_WILD = 1.15  # A spline whose rms is this far above the samples' shows that the times are not theirs.
_PREDICTED = 128  # samples into a gap, from either side
_CLEAR = 4  # samples from a gap or an end, within which a value between samples rests on prediction


@frozen(eq=False)
class Grid:
    """`values` are `step` seconds apart. `places` say where among them each sample lies, unless they are the samples.

    Those at `predicted` may be wrong by their `errors`, and lack their `scatter`. `bridged` more lie on straight lines.
    The `trusted` ones are clear of gaps and ends. `rate` is what the samples resolve, less than 1/`step` if they are
    uneven. `duration` leaves out the seconds `missing` in gaps.
    """

    values: Floats
    step: float
    places: Floats | None
    trusted: NDArray[np.bool_]
    rate: float
    duration: float
    missing: float = 0.0
    bridged: int = 0
    predicted: NDArray[np.int_] = field(factory=lambda: np.empty(0, int))
    errors: Floats = field(factory=lambda: np.empty(0))
    scatter: Floats = field(factory=lambda: np.empty(0))


def on_a_grid(times: Floats, values: Floats) -> Grid:
    """`times` do not fall, and the last is after the first."""
    steps = np.diff(times)
    if are_even(steps) or len(times) < REACH:
        step, count = float(steps.mean()), len(values)
        return Grid(values, step, None, _clear_of([], count), 1 / step, count * step)
    usual = np.median(steps[steps > 0])
    apart = np.concatenate([[True], steps > 0.2 * usual])  # a spline swings wildly between samples that nearly meet
    steps = np.diff(times[apart])
    gaps = steps > max(_GAP * usual, steps.min())
    counts, lasting = _counts(steps, gaps, usual), float(steps[~gaps].sum())
    step = lasting / int(counts[~gaps].sum())
    rate, missing = lasting / float((steps[~gaps] ** 2).sum()), float((steps[gaps] - step).sum())
    bridges = np.minimum(steps[gaps], _LONGEST_BRIDGE) / step
    counts[gaps] = np.maximum(np.round(bridges * min(1, len(steps) / max(bridges.sum(), 1))), 2)
    own = np.concatenate([[0], np.cumsum(counts)])
    knots = np.concatenate([[0], np.cumsum(np.repeat(np.where(gaps, 1, steps / step / counts), counts))])
    in_gaps, broken = np.repeat(gaps, counts), np.flatnonzero(counts > 1)
    del steps, counts  # in a long record each array is large
    filled = _bridged(values[apart], own, broken, max(round(_LONGEST_MEAN / step), 1))
    is_lost = np.ones(len(filled), bool)
    is_lost[own] = False
    is_lost &= maximum_filter1d(~is_lost, 2 * _PREDICTED + 1)  # the middle of a long gap stays a straight line
    (errors, scatter), bridged = restore(filled, is_lost), len(filled) - len(own) - int(is_lost.sum())
    smooth = None if are_even(np.diff(knots)) or len(knots) < REACH else _interpolated(knots, filled)
    if smooth is not None and smooth.std() <= _WILD * filled.std():
        filled = smooth
    else:
        knots = np.arange(len(knots), dtype=float)
    breaks, predicted = (
        np.round(each).astype(int).clip(0, len(filled) - 1) for each in (knots[1:][in_gaps], knots[is_lost])
    )
    places, duration = knots[own], lasting + step * (int(gaps.sum()) + 1)
    if not apart.all():
        places = np.interp(times, times[apart], places)
    trusted = _clear_of(breaks, len(filled))
    return Grid(filled, step, places, trusted, rate, duration, missing, bridged, predicted, errors, scatter)


def are_even(steps: Floats) -> bool:
    return bool(np.ptp(steps) <= 0.02 * steps.mean())


def _counts(steps: Floats, gaps: NDArray[np.bool_], usual: float) -> NDArray[np.int_]:
    """Two for a step that has lost a sample, if the clock is regular enough to tell."""
    shares = steps[~gaps] / usual
    is_regular = np.mean(np.abs(shares - np.round(shares)) < 0.3) > 0.85 and np.mean(shares > _LOST) < _MOST_LOST
    return np.where(is_regular & (steps > _LOST * usual), 2, 1)


def _clear_of(breaks: NDArray[np.int_] | list[int], count: int) -> NDArray[np.bool_]:
    marked = np.zeros(count, np.uint8)
    marked[breaks] = marked[[0, -1]] = 1
    return np.asarray(maximum_filter1d(marked, 2 * _CLEAR + 1) == 0)


def _bridged(values: Floats, own: NDArray[np.int_], gaps: NDArray[np.int_], most: int) -> Floats:
    """A bridge is a straight line between the means on either side, each over about the gap's own length."""
    if not len(gaps):
        return values
    sums, width = np.concatenate([[0], np.cumsum(values)]), np.minimum(own[gaps + 1] - own[gaps], most)
    first, last = np.maximum(gaps + 1 - width, 0), np.minimum(gaps + 1 + width, len(values))
    before, after = (
        (sums[gaps + 1] - sums[first]) / (gaps + 1 - first),
        (sums[last] - sums[gaps + 1]) / (last - gaps - 1),
    )
    del sums
    ends = np.column_stack([own[gaps] + 0.25, own[gaps + 1] - 0.25]).ravel()
    filled = np.interp(np.arange(own[-1] + 1.0), ends, np.column_stack([before, after]).ravel())
    filled[own] = values
    return np.asarray(filled, float)


def _interpolated(knots: Floats, values: Floats) -> Floats:
    """At whole numbers. A spline loses amplitude towards half the rate, so it is read twice as finely and equalised."""
    fine = make_interp_spline(knots, values, k=_DEGREE)(np.arange(2 * round(knots[-1]) + 1) / 2)
    frequencies = np.linspace(0, 0.49, 50)
    gains = sum((frequencies / (frequencies + image)) ** (_DEGREE + 1) for image in (-2, -1, 1, 2)) + np.ones(50)
    taps = firwin2(4 * REACH + 1, [*frequencies, 0.5, 1], [*gains, 0, 0], window=("kaiser", 6.0), fs=2)
    return np.asarray(resample_poly(fine, 1, 2, window=taps / taps.sum(), padtype="reflect"), float)
