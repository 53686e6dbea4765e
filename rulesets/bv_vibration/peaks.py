"""Readings as the levels that limits are written in: peak acceleration, and frequency-weighted velocity."""

import math

from scantling.core.analysis.survey.completeness import remainder
from scantling.core.analysis.vibration.orders import Order
from scantling.core.formula import PI, Term, computed, sqrt, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message
from scantling.core.model.ship.reading import DERIVATIVE, KINDS, NAMES, Band, Convention, Measure, Reading
from scantling.core.units import FREQUENCY

# The weighting Wm of ISO 2631-2: a first-order corner between two second-order band limits, in Hz.
CORNER, LOW_CUT, HIGH_CUT = 5.684, 0.794, 100.0
# The outer edges of the one-third octave bands of 1 Hz and 80 Hz.
WEIGHTED_BAND = (10**-0.05, 10**1.95)

_SYMBOLS = {Measure.DISPLACEMENT: "s", Measure.VELOCITY: "v", Measure.ACCELERATION: "a"}


def peak_term(reading: Reading, measure: Measure) -> Term:
    """One amplitude as it was read, and from that its peak."""
    amplitude, symbol, name = reading.amplitudes[measure], _SYMBOLS[measure], NAMES[measure]
    text = Message("Measured {measure}, {convention}", measure=name, convention=NAMES[amplitude.convention])
    if amplitude.convention is Convention.PEAK:
        return computed(symbol, amplitude.value, text, kind=KINDS[measure])
    is_rms = amplitude.convention is Convention.RMS
    read = computed(f"{symbol}_{'rms' if is_rms else 'pp'}", amplitude.value, text, kind=KINDS[measure])
    taken = []
    if is_rms and reading.band is Band.OVERALL:
        taken.append(Assumption("An overall rms reading is taken as one sine wave; its true peak may be higher."))
    peak = sqrt(2) * read if is_rms else read / 2
    return step(symbol, peak, Message("Peak {measure}", measure=name), kind=KINDS[measure], assuming=taken)


def acceleration_term(reading: Reading) -> Term | None:
    """The peak acceleration as measured, or else from velocity, or else from displacement. None without a frequency."""
    source = reading.source(Measure.ACCELERATION)
    if source is Measure.ACCELERATION:
        return peak_term(reading, source)
    if reading.frequency is None:
        return None
    taken = []
    if reading.band is Band.OVERALL:
        taken.append(Assumption("An overall reading is taken to be wholly at its predominant frequency."))
    f = computed("f", reading.frequency, "Frequency of the reading", kind=FREQUENCY, assuming=taken)
    return _accelerating(f, reading, Message("Peak acceleration"))


def guessed_frequency(reading: Reading, likeliest: Order) -> tuple[float, bool]:
    """For an overall reading without one, and whether its two amplitudes gave it. Zero if nothing does."""
    velocity, displacement = (reading.amplitudes.get(each) for each in (Measure.VELOCITY, Measure.DISPLACEMENT))
    if velocity and displacement and displacement.value:
        return velocity.peak / (math.tau * displacement.peak), True
    return likeliest.per_revolution * (reading.speed or 0), False


def estimated_acceleration(reading: Reading, likeliest: Order) -> Term | None:
    """As if the whole of an overall reading were at its guessed frequency."""
    frequency, by_amplitudes = guessed_frequency(reading, likeliest)
    if by_amplitudes:
        ratio = peak_term(reading, Measure.VELOCITY) / (2 * PI * peak_term(reading, Measure.DISPLACEMENT))
        f = step("f", ratio, "Frequency of a sine wave with both amplitudes", kind=FREQUENCY)
    elif frequency:
        f = computed("f", frequency, Message("Frequency, taken as {rate}", rate=likeliest.name), kind=FREQUENCY)
    else:
        return None
    return _accelerating(f, reading, Message("Peak acceleration, estimated"))


def _accelerating(f: Term, reading: Reading, text: Message) -> Term:
    source, circular = reading.source(Measure.ACCELERATION), 2 * PI * f
    factor = circular if DERIVATIVE[source] == 1 else circular**2
    return step("a", factor * peak_term(reading, source), text, kind=KINDS[Measure.ACCELERATION])


def velocity_weighting(frequency: float) -> float:
    """Wm for velocity.

    >>> round(velocity_weighting(5.684), 3)
    0.707
    """
    band_limits = math.hypot(1, (LOW_CUT / frequency) ** 2) * math.hypot(1, (frequency / HIGH_CUT) ** 2)
    return frequency / math.hypot(frequency, CORNER) / band_limits


def in_weighted_band(component: Reading) -> bool:
    return WEIGHTED_BAND[0] <= (component.frequency or 0) <= WEIGHTED_BAND[1]


def rms_velocity(component: Reading) -> float:
    return (component.peak(Measure.VELOCITY) or 0) / math.sqrt(2)


def weighted_level(components: list[Reading]) -> float:
    """The overall frequency-weighted rms velocity of components within the band."""
    return math.hypot(*(velocity_weighting(each.frequency or 0) * rms_velocity(each) for each in components))


def weighted_reading(reading: Reading) -> float:
    """A weighted level as a velocity. The two weightings are such that the ratio is the same at every frequency."""
    ((measure, amplitude),) = reading.amplitudes.items()
    return amplitude.value if measure is Measure.VELOCITY else amplitude.value / (math.tau * CORNER)


def weighted_ceiling(overall: Reading, components: list[Reading]) -> float | None:
    """What the weighted level of an unweighted reading cannot exceed: no weight is above 1, nor an rms above a peak.

    Of an rms reading, the part that the `components` within the band explain takes their weights.
    """
    for measure, per_velocity in ((Measure.VELOCITY, 1.0), (Measure.ACCELERATION, math.tau * CORNER)):
        if amplitude := overall.amplitudes.get(measure):
            if amplitude.convention is not Convention.RMS:
                return amplitude.peak / per_velocity
            return math.hypot(weighted_level(components), remainder(overall, measure, components) / per_velocity)
    return None
