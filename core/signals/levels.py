"""All that is kept of one channel's samples."""

import math

import numpy as np
from attrs import evolve
from scipy.ndimage import convolve1d

from scantling.core.model.ship.channel import Levels
from scantling.core.model.ship.reading import Measure
from scantling.core.signals.clock import Floats
from scantling.core.signals.crest import slopes, true_peak
from scantling.core.signals.drift import drift
from scantling.core.signals.flatness import flatness
from scantling.core.signals.grid import REACH, Grid, on_a_grid
from scantling.core.signals.spectrum import lines_and_outline, minute_bands, narrow_bands


def levels_of(times: Floats, values: Floats, measure: Measure) -> Levels:
    """`values` are finite accelerations or velocities in SI, and `times` do not fall."""
    offset = float(values.mean()) if len(values) else 0.0
    if len(values) < 2 or times[-1] == times[0]:
        return Levels(offset=offset)
    grid = on_a_grid(times, values - offset)
    looks_clipped, repeats = flatness(values)
    timing = Levels(duration=grid.measured * grid.step, rate=grid.rate / repeats, missing=grid.missing, offset=offset)
    if not np.ptp(values):
        return evolve(timing, is_dead=len(values) >= REACH)
    slow = drift(grid.values, grid.step)
    samples = values - offset - np.interp(grid.places, np.arange(len(slow)), slow)
    grid = evolve(grid, values=grid.values - slow)
    del slow
    is_velocity = measure is Measure.VELOCITY
    peak, at = _peak(grid, samples, times, of_slope=is_velocity)
    integrals = 0 if is_velocity else 1
    lines, outline = lines_and_outline(grid.values, grid.step, integrals)
    return evolve(
        timing,
        peak=peak,
        peak_at=at,
        rms=_rms_of_slope(grid) if is_velocity else math.sqrt(grid.values @ grid.values / grid.measured),
        peak_velocity=_peak(grid, samples, times)[0] if is_velocity else _peak_of_integral(grid),
        looks_clipped=looks_clipped,
        bands=narrow_bands(grid.values, grid.step, grid.measured, integrals),
        minutes=minute_bands(grid.values, grid.step, integrals),
        lines=lines,
        outline=outline,
    )


def _peak(grid: Grid, samples: Floats, times: Floats, *, of_slope: bool = False) -> tuple[float, float]:
    """With its time. Every sample counts as it stands too, so none is lost beside a gap or an end."""
    sizes = np.abs(np.diff(samples) / np.maximum(np.diff(times), grid.step) if of_slope else samples)
    between, place = true_peak(grid.values, grid.trusted, of_slope=of_slope)
    return max(
        (float(sizes.max()), float(times[sizes.argmax()])),
        (between / grid.step if of_slope else between, float(np.interp(place, grid.places, times))),
    )


def _rms_of_slope(grid: Grid) -> float:
    changes = slopes(grid.values)[grid.trusted] if grid.trusted.any() else np.diff(grid.values)
    return math.sqrt(changes @ changes / len(changes)) / grid.step


def _peak_of_integral(grid: Grid) -> float:
    """A running sum, made exact for a quartic. It is too great by 0.5 % at a quarter of the rate, and 7 % at 0.4."""
    sums = convolve1d(np.cumsum(grid.values), np.array([-17, 308, 5178, 308, -17]) * (grid.step / 5760), mode="nearest")
    sums -= drift(sums, grid.step)
    return true_peak(sums, grid.trusted)[0] or float(np.abs(sums).max())
