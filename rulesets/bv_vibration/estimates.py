"""The acceleration of an overall reading that has no frequency, as far as it can be guessed."""

import math

from scantling.core.units import FREQUENCY
from scantling.plugins import PI, Message, Term, computed, step
from scantling.plugins.survey import Measure, Measurements, Reading
from scantling.plugins.vibration import Order


def guessed_acceleration(reading: Reading, likeliest: Order) -> float:
    """The value of `estimated_acceleration`, or zero, quickly enough to rank a whole survey by."""
    source, circular = reading.source(Measure.ACCELERATION), math.tau * _frequency(reading, likeliest)
    return (reading.peak(source) or 0) * circular ** (1 if source is Measure.VELOCITY else 2)


def estimated_acceleration(survey: Measurements, reading: Reading, likeliest: Order) -> Term | None:
    """As if the whole of it were at one frequency: that which its two amplitudes give, or else the likeliest order."""
    if _has_both(reading):
        ratio = survey.peak(reading, Measure.VELOCITY) / (2 * PI * survey.peak(reading, Measure.DISPLACEMENT))
        f = step("f", ratio, "Frequency of a sine wave with both amplitudes", kind=FREQUENCY)
    elif frequency := _frequency(reading, likeliest):
        f = computed("f", frequency, Message("Frequency, taken as {rate}", rate=likeliest.name), kind=FREQUENCY)
    else:
        return None
    source, circular = reading.source(Measure.ACCELERATION), 2 * PI * f
    acceleration = (circular if source is Measure.VELOCITY else circular**2) * survey.peak(reading, source)
    return step("a", acceleration, "Peak acceleration, estimated", kind=Measure.ACCELERATION.kind)


def _has_both(reading: Reading) -> bool:
    return Measure.VELOCITY in reading.measures and bool(reading.peak(Measure.DISPLACEMENT))


def _frequency(reading: Reading, likeliest: Order) -> float:
    velocity, displacement = reading.peak(Measure.VELOCITY), reading.peak(Measure.DISPLACEMENT)
    if velocity is not None and displacement:
        return velocity / (math.tau * displacement)
    return likeliest.per_revolution * (reading.speed or 0)
