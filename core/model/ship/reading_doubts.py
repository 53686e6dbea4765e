"""Readings that cannot all be right."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from scantling.core.messages import Message
from scantling.core.model.ship.reading import KINDS, NAMES, TO_PEAK, Band, Measure, Reading, spectra
from scantling.core.units import Quantity


def is_contradictory(reading: Reading, factor: float) -> bool:
    """Whether the amplitudes are more than `factor` apart, for a sine wave. Overall, only one that is too low tells."""
    if len(reading.amplitudes) < 2:
        return False
    if reading.band is not Band.COMPONENT:
        return any((reading.highest(each) or 0) > factor * (reading.peak(each) or 0) for each in reading.measures)
    velocities = reading.velocities()
    return max(velocities) > factor * min(velocities)


def contradiction(reading: Reading) -> Message:
    """What a contradictory reading says, by the two amplitudes that agree least."""
    if reading.band is not Band.COMPONENT:
        low = max(reading.measures, key=lambda each: (reading.highest(each) or 0) / (reading.peak(each) or 1e-30))
        return Message(
            "The reading at {place} contradicts itself: {read} is too little for its other amplitudes.",
            place=reading.place,
            read=reading.as_read(low),
        )
    implied = dict(zip(reading.amplitudes, reading.velocities(), strict=True))
    source, measure = max(combinations(implied, 2), key=lambda pair: abs(implied[pair[0]] - implied[pair[1]]))
    expected = (reading.peak(measure, source) or 0.0) / TO_PEAK[reading.amplitudes[measure].convention]
    shown = KINDS[measure].factor(KINDS[measure].si)
    return Message(
        "The reading at {place} contradicts itself: {source} means {expected} at that frequency, but {read} was read.",
        place=reading.place,
        source=reading.as_read(source),
        expected=Quantity(float(f"{expected / shown:.2g}") * shown, KINDS[measure]),
        read=reading.as_read(measure),
    )


def reading_doubts(readings: Sequence[Reading], factor: float) -> Iterator[Message]:
    yield from (contradiction(reading) for reading in readings if is_contradictory(reading, factor))
    if not any(reading.band is Band.OVERALL for reading in readings):
        return
    for spectrum in spectra(readings):
        read = {measure for each in spectrum.components for measure in each.measures}
        for overall, (measure, total) in spectrum.shortfalls().items() if read else ():
            if measure in read or measure is not Measure.ACCELERATION:  # it lies above the range of the others
                yield Message(
                    "The components at {place} add up to {total}, less than the overall {measure} of {read}: "
                    "one was missed.",
                    place=overall.place,
                    total=Quantity(total / TO_PEAK[overall.amplitudes[measure].convention], KINDS[measure]),
                    measure=NAMES[measure],
                    read=overall.as_read(measure),
                )
