"""All that is kept of one channel's samples."""

import math

import numpy as np
from attrs import evolve
from numpy.typing import NDArray
from scipy.ndimage import convolve1d

from scantling.core.model.ship.channel import Levels
from scantling.core.model.ship.reading import Measure
from scantling.core.signals.clock import Floats
from scantling.core.signals.crest import slopes, true_peak
from scantling.core.signals.drift import drift
from scantling.core.signals.flatness import flatness
from scantling.core.signals.grid import REACH, Grid, on_a_grid
from scantling.core.signals.plateaus import has_plateaus
from scantling.core.signals.spectrum import lines_and_outline, minute_bands, narrow_bands
from scantling.core.signals.stalls import stalled
from scantling.core.signals.timing import supported

_BEYOND = 1.05  # times the greatest sample
_OUTSTANDING = 1.5  # times the size that one sample in a hundred has


def levels_of(times: Floats, values: Floats, measure: Measure) -> Levels:
    """`values` are accelerations or velocities in SI, and NaN where they are blank. `times` do not fall."""
    span, is_blank = float(times[-1] - times[0]), np.isnan(values)
    blanks = np.empty(0)
    if is_blank.any():
        blanks = times[is_blank]
        times, values = times[~is_blank], values[~is_blank]
    if (is_stalled := stalled(times, values)).any():
        times, values = times[~is_stalled], values[~is_stalled]
    levels = _of_samples(times, values, measure, blanks)
    lost_ends = span - (float(times[-1] - times[0]) if len(times) else 0)
    is_a_gap = not levels.rate or lost_ends * levels.rate > 1.5
    return evolve(levels, missing=levels.missing + lost_ends * is_a_gap, has_stalls=bool(is_stalled.any()))


def _of_samples(times: Floats, values: Floats, measure: Measure, blanks: Floats) -> Levels:
    offset = float(values.mean()) if len(values) else 0.0
    if len(values) < 2 or times[-1] == times[0]:
        return Levels(offset=offset)
    looks_clipped, repeats = flatness(values)
    after_blanks, times = np.unique(np.searchsorted(times, blanks)), supported(times, values)
    grid = on_a_grid(times, values - offset)
    timing = Levels(duration=grid.duration, rate=grid.rate / repeats, missing=grid.missing, offset=offset)
    if not np.ptp(values):
        return evolve(timing, is_dead=len(values) >= REACH)
    samples = _remove_drift(grid, values, offset)
    is_velocity = measure is Measure.VELOCITY
    peak, at, most = _peak(grid, samples, times, of_slope=is_velocity)
    peak_velocity = _peak(grid, samples, times)[0] if is_velocity else _peak_of_integral(grid)
    looks_blanked = _are_at_crests(after_blanks, grid, samples)
    del samples
    grid.values[grid.predicted] += grid.scatter  # it belongs in the levels, and in no peak
    integrals, counted = 0 if is_velocity else 1, _counted(grid)
    lines, outline = lines_and_outline(grid.values, grid.step, integrals)
    return evolve(
        timing,
        peak=peak,
        peak_at=at,
        peak_bound=max(peak, most),
        rms=_rms_of_slope(grid) if is_velocity else math.sqrt(grid.values @ grid.values / counted),
        peak_velocity=peak_velocity,
        looks_clipped=looks_clipped or has_plateaus(values[:: round(repeats)]),
        looks_blanked=looks_blanked,
        looks_sorted=len(values) >= REACH
        and bool((values[1:] >= values[:-1]).all() or (values[1:] <= values[:-1]).all()),
        bands=narrow_bands(grid.values, grid.step, counted, integrals),
        minutes=minute_bands(grid.values, grid.step, integrals),
        lines=lines,
        outline=outline,
    )


def _remove_drift(grid: Grid, values: Floats, offset: float) -> Floats:
    """From the grid, and give the samples without it."""
    slow = drift(grid.values, grid.step)
    np.subtract(grid.values, slow, out=grid.values)
    if grid.places is None:
        return grid.values
    return values - offset - np.interp(grid.places, np.arange(len(slow)), slow)


def _counted(grid: Grid) -> float:
    """The values over which a mean square is taken. Predicted ones that fade count for less, and so dilute nothing."""
    guessed = grid.values[grid.predicted]
    taken, theirs = len(grid.values) - len(guessed) - grid.bridged, float(guessed @ guessed)
    others = float(grid.values @ grid.values) - theirs
    return taken + (min(taken * theirs / others, len(guessed)) if others > 0 else 0)


def _peak(grid: Grid, samples: Floats, times: Floats, *, of_slope: bool = False) -> tuple[float, float, float]:
    """With its time, and the most that it may be. Every sample counts as it stands too."""
    sizes = np.abs(np.diff(samples) / np.maximum(np.diff(times), grid.step) if of_slope else samples)
    between, place, most = true_peak(grid, of_slope=of_slope)
    per = grid.step if of_slope else 1.0
    at = times[place] if grid.places is None else np.interp(place, grid.places, times)
    peak, at = max((float(sizes.max()), float(times[sizes.argmax()])), (between / per, float(at)))
    return peak, at, most / per


def _are_at_crests(blanks: NDArray[np.intp], grid: Grid, samples: Floats) -> bool:
    """Whether the blanks before these samples lie where a logger would leave out what is beyond its range."""
    if not len(blanks):
        return False
    sizes = np.abs(samples)
    beside = sizes[(blanks[:, None] + np.arange(-2, 2)).clip(0, len(sizes) - 1)].max(axis=1)
    are_high = beside > max(sizes.max() / 2, _OUTSTANDING * np.quantile(sizes, 0.99))
    if grid.places is not None:
        beyond = grid.predicted[np.abs(grid.values[grid.predicted]) > _BEYOND * sizes.max()]
        are_high |= np.isin(blanks, np.searchsorted(grid.places, beyond))
    return bool(are_high.mean() > 0.02)


def _rms_of_slope(grid: Grid) -> float:
    changes = slopes(grid.values)[grid.trusted] if grid.trusted.any() else np.diff(grid.values)
    return math.sqrt(changes @ changes / len(changes)) / grid.step


def _peak_of_integral(grid: Grid) -> float:
    """A running sum, made exact for a quartic. It is too great by 0.5 % at a quarter of the rate, and 7 % at 0.4."""
    sums = convolve1d(np.cumsum(grid.values), np.array([-17, 308, 5178, 308, -17]) * (grid.step / 5760), mode="nearest")
    sums -= drift(sums, grid.step)
    return true_peak(evolve(grid, values=sums))[0] or float(np.abs(sums).max())
