"""Vibration measured on board: the points, their readings and the amplitudes that limits are written in."""

from collections.abc import Iterable, Iterator

from attrs import frozen

from scantling.core.analysis.survey.amplitudes import peak_term
from scantling.core.analysis.survey.runs import runs
from scantling.core.exhibits.survey import amplitude_plots, diagnosis_exhibits, readings_table
from scantling.core.formula import Term
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.reading import Band, Direction, Measure, Reading, Spectrum, spectra
from scantling.core.model.ship.reading_doubts import contradiction, is_contradictory
from scantling.core.model.ship.survey import Category, Point, Space
from scantling.core.results.exhibits import Exhibit, Plot, Table
from scantling.core.results.findings import Finding, Status
from scantling.core.units import SPEED, Quantity

__all__ = ["Category", "Direction", "Measure", "Measurements", "Point", "Reading", "Space", "Spectrum"]

_SERVICE = 0.7  # of rated speed, which is a third of the power. Our own figure.


@frozen(eq=False)
class Measurements:
    """The readings of the model's `[survey]`."""

    _model: Model

    def readings(self, point: Point) -> list[Reading]:
        """A point's components and overall readings, in the file's order. Frequency-weighted ones are in `spectra`."""
        return [each for each in self._model.survey.by_point.get(point.name, ()) if each.band is not Band.WEIGHTED]

    def spectra(self, point: Point, *, allow_drift: bool = False) -> list[Spectrum]:
        """All of a point's readings, by direction and speed.

        With `allow_drift`, speeds within 2 % of a middle one are one, and a component that was read twice counts once.
        """
        return (runs if allow_drift else spectra)(self._model.survey.by_point.get(point.name, ()))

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
        """A pass stays open unless one of its `readings` is at 70 % of rated speed or more, and in the `direction`."""
        wanted = [each for each in readings if direction is None or each.direction in (direction, None)]
        rated = self._model.engine.speed
        if direction and not wanted:
            said = Message("Nothing was read in the {direction} direction.", direction=direction.label)
        elif rated and all(each.speed is not None and each.speed < _SERVICE * rated * (1 - 1e-9) for each in wanted):
            said = Message(
                "Nothing was read near service speed: at {speed} or more.", speed=Quantity(_SERVICE * rated, SPEED)
            )
            if direction:
                said = Message(
                    "{doubt} The {direction} direction is needed there.", doubt=said, direction=direction.label
                )
        else:
            return finding
        lacking = finding.lacking(self._model.survey.key("readings")) if finding.status is Status.PASS else finding
        return lacking.noting(said)

    def table(self) -> Table:
        """The readings, with their orders."""
        return readings_table(self._model)

    def plots(self) -> Iterator[Plot]:
        """Amplitude against speed, for each direction."""
        return amplitude_plots(self._model)

    def diagnosis(self) -> Iterator[Exhibit]:
        """The orders, the peaks and the likely causes."""
        return diagnosis_exhibits(self._model)
