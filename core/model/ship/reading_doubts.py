"""Readings that cannot all be right."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from scantling.core.messages import Message
from scantling.core.model.ship.reading import KINDS, NAMES, TO_PEAK, Band, Reading, spectra
from scantling.core.units import Quantity

# Half the shaft rate behind a reduction of 15 to 1.
LOWEST_ORDER = 1 / 30


def is_contradictory(reading: Reading, factor: float) -> bool:
    """Whether a component's amplitudes are more than `factor` apart, for a sine wave of its frequency."""
    if reading.band is not Band.COMPONENT or len(reading.amplitudes) < 2:
        return False
    velocities = reading.velocities()
    return max(velocities) > factor * min(velocities)


def contradiction(reading: Reading) -> Message:
    """What a contradictory reading says, by the two amplitudes that agree least."""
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
    for reading in readings:
        if reading.frequency and reading.speed and reading.frequency < reading.speed * LOWEST_ORDER:
            yield Message("The frequency at {place} is far below any order: check its unit.", place=reading.place)
    if not any(reading.band is Band.OVERALL for reading in readings):
        return
    for spectrum in spectra(readings):
        if spectrum.of(Band.COMPONENT):
            for overall, (measure, total) in spectrum.shortfalls().items():
                yield Message(
                    "The components at {place} add up to {total}, less than the overall {measure} of {read}: "
                    "one was missed.",
                    place=overall.place,
                    total=Quantity(total / TO_PEAK[overall.amplitudes[measure].convention], KINDS[measure]),
                    measure=NAMES[measure],
                    read=overall.as_read(measure),
                )
