"""One reading of a vibration meter or analyser."""

import math
from collections.abc import Iterable, Mapping
from enum import StrEnum
from itertools import groupby

from attrs import evolve, field, frozen

from scantling.core.keys.reads import current
from scantling.core.messages import Message
from scantling.core.units import FREQUENCY, SPEED, Kind, Quantity


class Convention(StrEnum):
    PEAK = "peak"
    PEAK_TO_PEAK = "peak-to-peak"
    RMS = "rms"


class Direction(StrEnum):
    LONGITUDINAL = "longitudinal"
    VERTICAL = "vertical"
    HORIZONTAL = "horizontal"

    @property
    def label(self) -> Message:
        """Its name, in the report's language."""
        return NAMES[self]


class Measure(StrEnum):
    DISPLACEMENT = "displacement"
    VELOCITY = "velocity"
    ACCELERATION = "acceleration"

    @property
    def kind(self) -> Kind:
        """With the units that vibration is read in."""
        return KINDS[self]


class Band(StrEnum):
    """What the instrument let through."""

    COMPONENT = "component"
    OVERALL = "overall"
    WEIGHTED = "weighted"  # overall, with the frequency weighting for habitability


# Vibration is read in these units whatever the ship is built in.
KINDS = {
    Measure.DISPLACEMENT: Kind("vibration displacement", "m", "µm", "µm", "µm"),
    Measure.VELOCITY: Kind("vibration velocity", "m/s", "mm/s", "mm/s", "mm/s"),
    Measure.ACCELERATION: Kind("vibration acceleration", "m/s^2", "g", "g", "g"),
}
DERIVATIVE = {Measure.DISPLACEMENT: 0, Measure.VELOCITY: 1, Measure.ACCELERATION: 2}
TO_PEAK = {Convention.PEAK: 1.0, Convention.PEAK_TO_PEAK: 0.5, Convention.RMS: math.sqrt(2)}
NAMES: dict[StrEnum, Message] = {
    Convention.PEAK: Message("peak"),
    Convention.PEAK_TO_PEAK: Message("peak-to-peak"),
    Convention.RMS: Message("rms"),
    Direction.LONGITUDINAL: Message("longitudinal"),
    Direction.VERTICAL: Message("vertical"),
    Direction.HORIZONTAL: Message("horizontal"),
    Measure.DISPLACEMENT: Message("displacement"),
    Measure.VELOCITY: Message("velocity"),
    Measure.ACCELERATION: Message("acceleration"),
}
# Components that make up this share of an overall reading explain it: no real spectrum closes exactly. Our own figure.
CLOSES = 0.95


@frozen
class Amplitude:
    """In SI, in the convention in which it was read."""

    value: float
    convention: Convention

    @property
    def peak(self) -> float:
        return self.value * TO_PEAK[self.convention]


@frozen
class Reading:
    """One row of a survey. `speed` is the engine's. An overall reading's `frequency` is the predominant one.

    A weighted reading that has a `frequency` is that of one band.
    """

    row: int
    sheet: str
    point: str
    direction: Direction | None
    speed: float | None
    frequency: float | None
    band: Band
    amplitudes: Mapping[Measure, Amplitude] = field(hash=False)

    @property
    def measures(self) -> tuple[Measure, ...]:
        """Those that were read."""
        return tuple(self.amplitudes)

    def rms(self, measure: Measure) -> float | None:
        """The amplitude, if it was read as an rms value. A frequency-weighted one always is."""
        self.mark_used()
        amplitude = self.amplitudes.get(measure)
        return amplitude.value if amplitude and amplitude.convention is Convention.RMS else None

    def remainder(self, measure: Measure, components: Iterable["Reading"]) -> float:
        """The rms of what an overall rms reading holds besides the components: their squares add."""
        known = sum((each.peak(measure) or 0.0) ** 2 / 2 for each in components)
        return math.sqrt(max(self.amplitudes[measure].value ** 2 - known * (1 + 1e-9), 0))

    def source(self, measure: Measure) -> Measure:
        """The measure that gives `measure` best: itself, or else the nearest, and the higher of two as near."""
        if measure in self.amplitudes:
            return measure
        return Measure.VELOCITY if Measure.VELOCITY in self.amplitudes else self._highest_first()[0]

    def peak(self, measure: Measure, source: Measure | None = None) -> float | None:
        """As read, or converted from `source` as a sine wave. None if that needs a frequency and there is none."""
        self.mark_used()
        source = source or self.source(measure)
        if source is measure:
            return self.amplitudes[source].peak
        if self.frequency is None:
            return None
        return self.amplitudes[source].peak * (math.tau * self.frequency) ** (DERIVATIVE[measure] - DERIVATIVE[source])

    def highest(self, measure: Measure) -> float | None:
        """The greatest peak that any of the amplitudes gives.

        An overall reading's faster measures hold higher frequencies too, so they are not converted down. With no
        frequency, its displacement and velocity give an acceleration of v²/s.
        """
        peaks = [
            self.peak(measure, source)
            for source in self.amplitudes
            if self.band is Band.COMPONENT or DERIVATIVE[source] <= DERIVATIVE[measure]
        ]
        if measure is Measure.ACCELERATION and self.frequency is None and len(self.amplitudes) == len(Measure):
            displacement, velocity = (self.amplitudes[each].peak for each in (Measure.DISPLACEMENT, Measure.VELOCITY))
            peaks.append(velocity**2 / displacement if displacement else None)
        return max((each for each in (self.peak(measure), *peaks) if each is not None), default=None)

    def mark_used(self) -> None:
        if (reads := current.get()) is not None:
            reads.rows.add((self.sheet, self.row))

    def velocities(self) -> list[float]:
        """The peak velocity that each amplitude of a component implies. They should agree."""
        return [self.peak(Measure.VELOCITY, source) or 0.0 for source in self.amplitudes]

    def as_read(self, measure: Measure) -> Message:
        amplitude = self.amplitudes[measure]
        value = Quantity(amplitude.value, KINDS[measure])
        return Message("{value} {convention}", value=value, convention=NAMES[amplitude.convention])

    @property
    def row_name(self) -> str:
        return _row_name(self.sheet, self.row)

    @property
    def place(self) -> Message:
        """Enough to find the reading, on board and in the file."""
        return self._place(self.frequency)

    @property
    def place_without_frequency(self) -> Message:
        """For a level that is summed over frequencies."""
        return self._place(None)

    def _place(self, at: float | None) -> Message:
        said = Message("point {point}", point=self.point)
        speed = Quantity(self.speed, SPEED) if self.speed is not None else None
        frequency = Quantity(at, FREQUENCY) if at else None
        for detail in (NAMES[self.direction] if self.direction else None, speed, frequency):
            if detail:
                said = Message("{first}, {second}", first=said, second=detail)
        return self._found_in(said)

    def _found_in(self, place: Message) -> Message:
        return Message("{place} (row {row})", place=place, row=self.row_name)

    def _highest_first(self) -> list[Measure]:
        return sorted(self.amplitudes, key=lambda measure: -DERIVATIVE[measure])


@frozen
class Spectrum:
    """All that was read at one point, in one direction, at one speed."""

    readings: tuple[Reading, ...]

    def of(self, band: Band) -> list[Reading]:
        return [reading for reading in self.readings if reading.band is band]

    @property
    def components(self) -> list[Reading]:
        """The readings that are each of one frequency."""
        return self.of(Band.COMPONENT)

    @property
    def overall(self) -> list[Reading]:
        """The unweighted readings of all frequencies together."""
        return self.of(Band.OVERALL)

    @property
    def weighted(self) -> list[Reading]:
        """The overall levels that were read with the frequency weighting for habitability, and those of the `bands`."""
        levels = [each for each in self.of(Band.WEIGHTED) if each.frequency is None]
        for measure in Measure:
            if bands := [each for each in self.bands if measure in each.amplitudes]:
                level = Amplitude(math.hypot(*(each.rms(measure) or 0 for each in bands)), Convention.RMS)
                levels.append(evolve(bands[0], frequency=None, amplitudes={measure: level}))
        return levels

    @property
    def bands(self) -> list[Reading]:
        """The weighted readings that are each of one band of frequencies. Their squares add."""
        return [each for each in self.of(Band.WEIGHTED) if each.frequency is not None]

    @property
    def unexplained(self) -> list[Reading]:
        """The `overall` readings of which the components make up less than 95 %. These alone cannot then pass."""
        short, components, most = self.shortfalls(), self.components, math.sqrt(1 - CLOSES**2)
        return [
            overall
            for overall in self.overall
            if overall in short
            or any(
                (rms := overall.rms(each)) and overall.remainder(each, components) > most * rms
                for each in overall.measures
            )
        ]

    def shortfalls(self) -> dict[Reading, tuple[Measure, float]]:
        """The overall readings that the components add up to less than, with the measure and the components' sum.

        Components cannot add up to less than their whole unless one was missed (Marín López, 2.2.2).
        """
        overalls = self.of(Band.OVERALL)
        components = self.of(Band.COMPONENT) if overalls else []
        sums = {measure: sum(each.peak(measure) or 0.0 for each in components) for measure in Measure if overalls}
        return {
            overall: (measure, sums[measure])
            for overall in overalls
            for measure, amplitude in overall.amplitudes.items()
            if sums[measure] < amplitude.peak * CLOSES or not components
        }


def spectra(readings: Iterable[Reading]) -> list[Spectrum]:
    grouped: dict[tuple[str, Direction | None, float | None], list[Reading]] = {}
    for reading in readings:
        grouped.setdefault((reading.point, reading.direction, reading.speed), []).append(reading)
    return [Spectrum(tuple(group)) for group in grouped.values()]


def row_ranges(rows: Iterable[tuple[str, int]], most: int = 100) -> str:
    """Rows, each with its sheet, as ranges. Past `most` ranges, the rest of the rows are counted.

    >>> row_ranges([("", 9), ("", 2), ("", 3), ("", 4), ("B", 7)])
    '2–4, 9, B!7'
    """
    numbered = enumerate(sorted(set(rows)))
    runs = [[row for _, row in run] for _, run in groupby(numbered, lambda each: (each[1][0], each[1][1] - each[0]))]
    said = [_row_name(*run[0]) + (f"–{run[-1][1]}" if len(run) > 1 else "") for run in runs[:most]]
    return ", ".join(said) + (f" … (+{sum(map(len, runs[most:]))})" if runs[most:] else "")


def _row_name(sheet: str, row: int) -> str:
    return f"{sheet}!{row}" if sheet else str(row)
