"""Vibration measured on board: the points, their readings and the amplitudes that limits are written in."""

from collections.abc import Iterable, Iterator

from attrs import frozen

from scantling.core.analysis.survey.amplitudes import peak_term
from scantling.core.analysis.survey.runs import runs
from scantling.core.analysis.survey.shortcomings import shortcomings
from scantling.core.exhibits.records import described, record_exhibits
from scantling.core.exhibits.survey import amplitude_plots, diagnosis_exhibits, readings_table
from scantling.core.formula import Term
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.channel import Channel, Recorded, readings_of
from scantling.core.model.ship.reading import Band, Direction, Measure, Reading, Spectrum, spectra
from scantling.core.model.ship.reading_doubts import contradiction, is_contradictory
from scantling.core.model.ship.record_doubts import held_open
from scantling.core.model.ship.survey import Category, Point, Space
from scantling.core.results.comparisons import worst_of
from scantling.core.results.exhibits import Exhibit, Plot, Table
from scantling.core.results.findings import Finding
from scantling.core.units import SPEED, Quantity

__all__ = ["Category", "Channel", "Direction", "Measure", "Measurements", "Point", "Reading", "Space", "Spectrum"]

_SERVICE = 0.7  # of rated speed, which is a third of the power. Our own figure.
_LEAST_DURATION, _LEAST_BAND = 10.0, 100.0  # s and Hz, for a rule that asks nothing of a record. Our own figures.
_AT_SERVICE_SPEED = Assumption(
    "The trial is taken to have reached service speed: the model does not give both its speed and the rated one.",
    Ground.ESTIMATE,
)
_THREE_AXES = Assumption("A record's three channels are taken as three axes at one point, of which one is vertical.")


@frozen(eq=False)
class Measurements:
    """The readings of the model's `[survey]`."""

    _model: Model

    def readings(self, point: Point, *, records: bool = True) -> list[Reading]:
        """A point's components and overall readings, in the file's order. Frequency-weighted ones are in `spectra`.

        With `records`, each of its `channels` follows, and the lines of its spectrum. One that is clipped, lasts under
        10 s or does not reach 100 Hz then leaves the rule's findings open.
        """
        typed = (each for each in self._model.survey.by_point.get(point.name, ()) if each.band is not Band.WEIGHTED)
        return [
            *typed,
            *(each for spectrum in (self._recorded(point) if records else ()) for each in spectrum.readings),
        ]

    def spectra(self, point: Point, *, allow_drift: bool = False, records: bool = True) -> list[Spectrum]:
        """All of a point's readings, by direction and speed. With `records`, each channel is a spectrum of its own.

        With `allow_drift`, speeds within 2 % of a middle one are one, and a component that was read twice counts once.
        """
        typed = (runs if allow_drift else spectra)(self._model.survey.by_point.get(point.name, ()))
        return [*typed, *(self._recorded(point) if records else ())]

    def _recorded(self, point: Point) -> Iterator[Spectrum]:
        for channel in self.channels(point):
            for said in shortcomings(channel, _LEAST_DURATION, _LEAST_BAND):
                raise_doubt(held_open(channel.track.key, "samples", said))
            yield Spectrum(tuple(readings_of(channel)))

    def channels(self, point: Point) -> list[Channel]:
        """Those of a point's time records. Pass the finding on each through `of_record`."""
        found = [each for each in self._model.survey.recorded if each.point == point.name]
        for each in found:
            each.mark_used()
        return found

    def of_record(self, finding: Finding, channel: Channel, *, duration: float, frequency: float) -> Finding:
        """The finding, with its channel named and described.

        A pass stays open, and a failure cannot be waived, if the channel is clipped, lasts under `duration` seconds, or
        has under two samples in a cycle of `frequency`.
        """
        finding = finding.in_case(channel.place)
        wanting = list(shortcomings(channel, duration, frequency))
        for said in (*wanting, *described(channel)):
            finding = finding.noting(said)
        return worst_of([finding, finding.lacking(channel.track.key)]) if wanting else finding

    def peak(self, reading: Reading, measure: Measure) -> Term:
        """As measured, or else converted as a sine wave. That is missing data for a reading with no frequency."""
        term = peak_term(reading, measure)
        if term is None:
            raise MissingData(self._model.survey.key("readings.frequency"))
        return term

    def contradiction(self, reading: Reading) -> Message | None:
        """A sentence, if the reading's amplitudes cannot all be right."""
        return contradiction(reading) if is_contradictory(reading, self._model.survey.contradiction_factor) else None

    def in_service(self, finding: Finding, readings: Iterable[Reading], direction: Direction | None = None) -> Finding:
        """A pass stays open, and a failure cannot be waived, unless one of its `readings` is at service speed.

        That is 70 % of rated speed or more. The reading must be above zero, and in the `direction` if one is given.
        A channel whose direction is not known counts only as one of three axes.
        """
        engine, survey = self._model.engine, self._model.survey
        wanted = [each for each in readings if direction is None or each.direction in (direction, None)]
        unplaced = [each for each in wanted if isinstance(each, Recorded) and direction and not each.direction]
        unplaced = [each for each in unplaced if not each.track.one_of_three]
        wanted = [each for each in wanted if each not in unplaced]
        rated = engine.speed or engine.highest_speed
        least = _SERVICE * (rated or max(each.speed or 0 for each in (*survey.measured, *survey.recorded)))
        fast = [each for each in wanted if each.speed is None or each.speed >= least * (1 - 1e-9)]
        live = [each for each in fast if _is_live(each)]
        if live:
            if direction and all(isinstance(each, Recorded) and not each.direction for each in live):
                finding = finding.assuming(_THREE_AXES)
            is_known = rated and any(each.speed is not None for each in live)
            return finding if is_known else finding.assuming(_AT_SERVICE_SPEED)
        key = survey.key("records" if survey.records and not survey.by_point else "readings")
        if direction and unplaced:
            said = Message("Nothing says which channel is {direction}.", direction=direction.label)
            key = unplaced[0].track.direction_key
        elif direction and not wanted:
            said = Message("Nothing was read in the {direction} direction.", direction=direction.label)
        elif fast:
            said = Message("At service speed it reads zero, as a dead channel does.")
        else:
            said = Message("Nothing was read near service speed: at {speed} or more.", speed=Quantity(least, SPEED))
            if direction:
                said = Message(
                    "{doubt} The {direction} direction is needed there.", doubt=said, direction=direction.label
                )
        finding = finding.noting(said)
        return worst_of([finding, finding.lacking(key)])

    def table(self) -> Table:
        """The readings, with their orders."""
        return readings_table(self._model)

    def records(self) -> Iterator[Exhibit]:
        """The time records, if there are any: a table of their channels, and the spectrum of each."""
        return record_exhibits(self._model)

    def plots(self) -> Iterator[Plot]:
        """Amplitude against speed, for each direction."""
        return amplitude_plots(self._model)

    def diagnosis(self) -> Iterator[Exhibit]:
        """The orders, the peaks and the likely causes."""
        return diagnosis_exhibits(self._model)


def _is_live(reading: Reading) -> bool:
    """A channel that is too short to tell is left open for that."""
    if isinstance(reading, Channel):
        return not reading.levels.is_dead
    return any(reading.peak(measure) for measure in reading.measures)
