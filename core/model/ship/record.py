"""A time record that a survey names."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import choice, count, large_file, quantity, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.model.ship.reading import Direction
from scantling.core.units import FREQUENCY, SPEED, TIME


@frozen
class Record(Part):
    """One of `[[survey.records]]`: samples of acceleration or velocity, at one point and one speed."""

    file: InputFile = large_file("Time record: a table, a WAV or a UFF file", required=True)
    point: str | None = text("Point at which it was recorded")
    speed: float | None = quantity(SPEED, "Engine speed during the record")
    channels: tuple[int, ...] = count("Channels to read, counting from 1, if not all", many=True)
    direction: Direction | None = choice(Direction, "Direction of its one channel")
    directions: tuple[Direction, ...] = choice(Direction, "Direction of each channel, in order", many=True)
    unit: str | None = text("Unit of the samples, if the file gives none")
    time_unit: str | None = text("Unit of the times, if the file gives none")
    sample_rate: float | None = quantity(FREQUENCY, "Sampling rate, if the file gives no times", most="10000 kHz")
    sensitivity: str | None = text("Sensitivity of a WAV file's sensor, such as 100 mV/g")
    full_scale: str | None = text("End of the range, such as 16 g; with a sensitivity, such as 5 V")
    start: float | None = quantity(TIME, "Time after the first sample from which to judge", sign="non-negative")
    end: float | None = quantity(TIME, "Time after the first sample up to which to judge")

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.direction and self.directions:
            yield Objection("direction", "directions is given too", "keep one of them")
        if len(set(self.channels)) < len(self.channels):
            yield Objection("channels", "a channel is listed twice", "list each once")
        if self.start and self.end and self.end <= self.start:
            yield Objection("end", "the end is not after the start", "count both from the first sample")
