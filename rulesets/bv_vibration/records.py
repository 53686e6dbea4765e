"""The true peak acceleration of a time record. The guidance note names no band or duration, so these are our own."""

import math

from scantling.core.units import FREQUENCY, Quantity
from scantling.plugins import Assumption, Finding, Message, Model, Term, at_most, computed, worst_of
from scantling.plugins.survey import Channel, Measure, Measurements

LEAST_DURATION = 10.0  # s
LEAST_BAND, HARMONICS = 100.0, 2  # Hz, and times the highest exciting order
_TOP, _CROWDED, _SLIGHT = 0.4, 1 / 3, 0.1  # of the rate, of the mean square, and of the limit
BAND = Assumption(
    "A record is taken to hold all the acceleration if it lasts 10 s and reaches 100 Hz and twice the highest exciting "
    "order. These figures are Scantling's own."
)


def recorded_peak(model: Model, channel: Channel, limit: Term, fastest_order: float) -> Finding:
    value = channel.peak(Measure.ACCELERATION) or 0.0
    peak = computed("a", value, "True peak acceleration of the record", kind=Measure.ACCELERATION.kind, assuming=[BAND])
    band = max(LEAST_BAND, HARMONICS * fastest_order * (channel.speed or model.engine.speed or 0))
    finding = Measurements(model).of_record(at_most(peak, limit), channel, duration=LEAST_DURATION, frequency=band)
    top, whole = (channel.weighted(lambda f: math.tau * f, low, math.inf) for low in (_TOP * channel.rate, 0))
    if top**2 > _CROWDED * whole**2 and value > _SLIGHT * limit.value:
        said = Message(
            "Much of the record lies just below {highest}, the most that it can show. "
            "More may lie above: sample faster.",
            highest=Quantity(channel.rate / 2, FREQUENCY),
        )
    elif value <= limit.value < channel.peak_bound:
        said = Message(
            "Where samples are lost or the record ends, the peak may reach {peak}. Record again.",
            peak=Quantity(channel.peak_bound, Measure.ACCELERATION.kind),
        )
    else:
        return finding
    finding = finding.noting(said)
    return finding if finding.leaves_open else worst_of([finding, finding.lacking(model.survey.key("records"))])
