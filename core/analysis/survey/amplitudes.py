"""A reading's peak amplitudes, as terms that show how they follow from what was read."""

from scantling.core.formula import PI, Term, computed, sqrt, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message
from scantling.core.model.ship.reading import DERIVATIVE, KINDS, NAMES, Band, Convention, Measure, Reading
from scantling.core.units import FREQUENCY

_SYMBOLS = {Measure.DISPLACEMENT: "s", Measure.VELOCITY: "v", Measure.ACCELERATION: "a"}
_PEAKS = {
    Measure.DISPLACEMENT: Message("Peak displacement"),
    Measure.VELOCITY: Message("Peak velocity"),
    Measure.ACCELERATION: Message("Peak acceleration"),
}


def peak_term(reading: Reading, measure: Measure) -> Term | None:
    """As measured, or else from the nearest measure, as a sine wave. None if that lacks its frequency."""
    reading.mark_used()
    source = reading.source(measure)
    if source is measure:
        return _as_read(reading, source)
    if reading.frequency is None:
        return None
    taken = []
    if reading.band is Band.OVERALL:
        taken.append(Assumption("An overall reading is taken to be wholly at its predominant frequency."))
    circular = 2 * PI * computed("f", reading.frequency, "Frequency of the reading", kind=FREQUENCY, assuming=taken)
    times, read = DERIVATIVE[measure] - DERIVATIVE[source], _as_read(reading, source)
    factor = circular if abs(times) == 1 else circular**2
    return step(_SYMBOLS[measure], factor * read if times > 0 else read / factor, _PEAKS[measure], kind=KINDS[measure])


def _as_read(reading: Reading, measure: Measure) -> Term:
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
