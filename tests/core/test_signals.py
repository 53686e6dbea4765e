import math

import numpy as np
import pytest
from scipy.signal import butter, lfilter

from scantling.core.model.ship.reading import Measure
from scantling.core.signals.clock import steadied
from scantling.core.signals.flatness import flatness
from scantling.core.signals.levels import levels_of
from scantling.core.signals.plateaus import has_plateaus
from scantling.core.signals.stalls import stalled
from tests.records import G, clock, sine

T = clock(20)
ROOT_HALF = math.sqrt(0.5)


def levels(values, times=T, measure=Measure.ACCELERATION):
    return levels_of(steadied(times), values, measure)


def velocity_rms(found):
    return math.sqrt(sum(square for _, square in found.bands))


def chance():
    return np.random.default_rng(1)


@pytest.mark.parametrize("frequency", [1.5, 5, 31.3, 100, 160, 178])
def test_a_sine_on_gravity(frequency):
    """At 100 Hz every sample is at 0.71 of the peak."""
    found = levels(G + sine(T, 1, frequency, math.pi / 4))
    assert (found.peak, found.rms, found.offset) == pytest.approx((1, ROOT_HALF, G), rel=2e-3)
    assert velocity_rms(found) == pytest.approx(ROOT_HALF / (math.tau * frequency), rel=5e-3)
    assert found.lines == (pytest.approx((frequency, 1 / (math.tau * frequency)), rel=0.02),)
    assert (found.duration, found.rate, found.looks_clipped) == (pytest.approx(20), pytest.approx(400), False)


def test_two_sines_in_phase_add_their_peaks_and_their_squares():
    found = levels(sine(T, 2, 10, math.pi / 2) + sine(T, 1, 70, math.pi / 2))
    assert (found.peak, found.rms) == pytest.approx((3, math.sqrt(2.5)), rel=1e-3)
    assert [frequency for frequency, _ in found.lines] == pytest.approx([10], rel=1e-3)  # the other is under a tenth


@pytest.mark.parametrize("at", [0.5, 10, 19.5])
def test_one_knock_between_two_samples(at):
    lag = T - at - 0.00125
    found = levels(np.cos(math.tau * 120 * lag) * np.exp(-((lag / 0.02) ** 2)))
    assert (found.peak, found.peak_at) == (pytest.approx(1, rel=1e-3), pytest.approx(at, abs=0.003))


@pytest.mark.parametrize("place", [0, 3, -1])
def test_a_sample_at_an_end_counts(place):
    values = sine(T, 0.01)
    values[place] = 5
    assert levels(values).peak == pytest.approx(5, rel=0.01)


@pytest.mark.parametrize("start", [0, 9, 18])
def test_a_burst_counts_alike_wherever_it_is(start):
    values = sine(T, 1, 20, math.pi / 2) * ((start <= T) & (start + 2 > T))
    values += sine(T, 1e-6)  # exact zeros would be a stall
    assert velocity_rms(levels(values)) == pytest.approx(math.sqrt(0.1 / 2) / (math.tau * 20), rel=0.01)


@pytest.mark.parametrize("frequency", [1.5, 10, 80])
def test_sway_and_drift_are_removed_up_to_the_ends(frequency):
    found = levels(G + sine(T, 2, 0.12) + sine(T, 0.7, 0.3, 0) + 0.01 * T + sine(T, 1, frequency))
    assert (found.peak, found.rms) == pytest.approx((1, ROOT_HALF), rel=0.015)
    assert found.peak_velocity == pytest.approx(1 / (math.tau * frequency), rel=0.05)


@pytest.mark.parametrize("frequency", [2, 10, 100, 160])
def test_a_velocity_is_differentiated(frequency):
    found = levels(0.01 + sine(T, 0.02, frequency), measure=Measure.VELOCITY)
    most = 0.02 * math.tau * frequency
    assert (found.peak, found.rms, found.peak_velocity) == pytest.approx((most, most * ROOT_HALF, 0.02), rel=3e-3)
    assert velocity_rms(found) == pytest.approx(0.02 * ROOT_HALF, rel=3e-3)


@pytest.mark.parametrize(("frequency", "within"), [(10, 0.001), (80, 0.005), (120, 0.03)])
def test_uneven_samples_lose_no_amplitude(frequency, within):
    """Straight lines between them would lose a quarter at 120 Hz."""
    times = T + chance().uniform(-0.2, 0.2, len(T)) / 400
    found = levels(sine(times, 1, frequency), times)
    assert 0.9999 <= found.peak <= 1 + within
    assert found.rms == pytest.approx(ROOT_HALF, rel=5e-3)


@pytest.mark.parametrize(
    "stamps", [np.round(T, 3), np.floor(T + 0.3), np.ceil(50 * T + 1e-6) / 50], ids=["ms", "s", "batches"]
)
def test_a_coarse_clock_stands_for_an_even_one(stamps):
    found = levels(sine(T, 1, 80.3), stamps)
    assert (found.peak, found.rms, found.rate, found.missing) == pytest.approx((1, ROOT_HALF, 400, 0), rel=5e-3)


def test_lost_samples_lower_the_rate_and_lose_no_amplitude():
    times = T[chance().random(len(T)) > 0.02]
    found = levels(sine(times, 1, 150.3), times)
    assert 1 <= found.peak < 1.05
    assert found.rms == pytest.approx(ROOT_HALF, rel=0.01)
    assert found.rate == pytest.approx(400 * 0.98 / 1.02, rel=0.01)


@pytest.mark.parametrize("gap", [0.05, 1.3, 5000])
def test_a_gap_dilutes_no_level(gap):
    times = T + gap * (T > 8)
    found = levels(G + sine(times, 1), times)
    assert (found.duration, found.missing, found.rms) == pytest.approx((20, gap, ROOT_HALF), rel=2e-3)
    assert found.peak == pytest.approx(1, rel=0.03)
    assert velocity_rms(found) == pytest.approx(ROOT_HALF / (math.tau * 23.7), rel=0.03)


@pytest.mark.parametrize("count", [2, 3, 17, 40, 400])
def test_a_few_samples_give_no_more_than_their_range(count):
    assert 0 < levels(G + sine(T[:count], 1, 10), T[:count]).peak < 1.01


@pytest.mark.parametrize("frequency", [2, 20, 23.7, 150.3])
@pytest.mark.parametrize("noise", [0, 0.02])
@pytest.mark.parametrize("quantum", [1e-9, 1e-4, 0.02])
def test_flat_crests(frequency, noise, quantum):
    values = np.round((sine(T, 1, frequency) + noise * chance().normal(size=len(T))) / quantum) * quantum
    assert not flatness(values)[0]
    assert flatness(np.minimum(values, 0.6))[0]
    assert flatness(np.maximum(values, -0.6))[0]


def test_a_few_clipped_knocks_and_a_square_wave():
    values = chance().normal(size=len(T))
    values[::1000] = 8
    assert flatness(values)[0]
    assert flatness(np.sign(sine(T, 1, 10)))[0]


def test_values_that_are_held_are_not_new_samples():
    assert levels(np.repeat(sine(T[::4], 1, 7.3), 4)).rate == pytest.approx(100)
    assert levels(np.round(sine(T, 20, 2))).rate == pytest.approx(400)


@pytest.mark.parametrize("lost", [[4000], range(25, 8000, 50)], ids=["one", "many"])
def test_a_crest_beside_a_lost_sample(lost):
    """Every sample is at 0.71 of it."""
    burst = sine(T, 1, 100, math.pi / 4) * np.exp(-(((T - 10) / 0.06) ** 2)) + 1e-3 * chance().normal(size=len(T))
    found = levels(np.delete(burst, lost), np.delete(T, lost))
    assert (found.peak, found.peak_bound) == pytest.approx((1, 1), rel=0.025)


def test_a_crest_in_a_gap_is_only_a_bound():
    burst = sine(T, 1, 100, math.pi / 4) * np.exp(-(((T - 10) / 0.06) ** 2))
    found = levels(np.delete(burst, [4000, 4001]), np.delete(T, [4000, 4001]))
    assert found.peak < found.peak_bound == pytest.approx(1, rel=0.025)


def test_a_crest_near_the_end():
    lag = T - T[-12] - 0.00125
    assert levels(np.cos(math.tau * 100 * lag) * np.exp(-((lag / 0.02) ** 2))).peak == pytest.approx(1, rel=0.02)


@pytest.mark.parametrize(("lost", "period"), [(1, 25), (3, 100), (80, 800)])
def test_gaps_neither_inflate_nor_dilute_a_level(lost, period):
    kept = (np.arange(len(T)) + period // 2) % period >= lost
    tone, noisy = G + sine(T, 1, 70.35, math.pi / 2), sine(T, 3, 150.3) + 0.5 * chance().normal(size=len(T))
    assert velocity_rms(levels(tone[kept], T[kept])) == pytest.approx(ROOT_HALF / (math.tau * 70.35), rel=0.01)
    low = [sum(f * f * square for f, square in levels(noisy[k], T[k]).bands if f < 100) for k in (kept, T >= 0)]
    assert low[0] == pytest.approx(low[1], rel=0.04)


@pytest.mark.parametrize("lost", [0, 0.01])
@pytest.mark.parametrize("is_late", [False, True])
def test_an_even_sensor_with_jittery_stamps(is_late, lost):
    jitter = chance().exponential(3e-4, len(T)) if is_late else chance().uniform(-5e-4, 5e-4, len(T))
    kept = np.random.default_rng(2).random(len(T)) >= lost
    assert levels(sine(T, 1, 47)[kept], np.sort(T + jitter)[kept]).peak == pytest.approx(1, rel=5e-3)


@pytest.mark.parametrize("quantum", [1e-6, 0.1])
@pytest.mark.parametrize("fill", ["zeros", "last"])
def test_a_stall_is_a_gap(fill, quantum):
    values = np.round((G + sine(T, 1)) / quantum) * quantum
    values[2000:4000], values[6000:] = (0, 0) if fill == "zeros" else (values[1999], values[5999])
    found = levels(values)
    assert (found.duration, found.missing, found.rms) == pytest.approx((10, 10, ROOT_HALF), rel=0.01)


@pytest.mark.parametrize("noise", [0, 0.1, 0.3])
@pytest.mark.parametrize(("size", "frequency"), [(0.6, 12.3), (3, 0.15), (40, 0.15), (20, 2)])
def test_a_quiet_signal_in_coarse_steps_does_not_stall(size, frequency, noise):
    assert not stalled(T, np.round(sine(T, size, frequency) + noise * chance().normal(size=len(T)))).any()


@pytest.mark.parametrize("frequency", [7.3, 11.7, 20, 40])
def test_flat_crests_under_noise(frequency):
    wave, noise = sine(T, 1, frequency, 0), 0.005 * chance().normal(size=len(T))
    for harmonic, size in ((1, 0), (2, 0.4), (3, 0.11), (3, 0.2), (3, 0.33), (1.37, 1)):
        assert not has_plateaus(wave + sine(T, size, harmonic * frequency, math.pi / 2 * (harmonic == 2)) + noise)
    assert has_plateaus(np.clip(sine(T, 1, frequency + 0.01), -0.6, 0.6) + noise)


def test_flat_crests_behind_a_filter():
    assert has_plateaus(lfilter(*butter(4, 0.4), np.clip(sine(T, 1.3, 11.7), -0.8, 0.8)))
