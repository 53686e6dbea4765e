"""Vibration measured on board: the points, their readings and the amplitudes that limits are written in."""

from collections.abc import Iterable, Iterator

from attrs import frozen

from scantling.core.analysis.survey.amplitudes import peak_term
from scantling.core.analysis.survey.runs import runs
from scantling.core.exhibits.survey import amplitude_plots, diagnosis_exhibits, readings_table
from scantling.core.formula import Term
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.reading import Band, Direction, Measure, Reading, Spectrum, spectra
from scantling.core.model.ship.reading_doubts import contradiction, is_contradictory
from scantling.core.model.ship.survey import Category, Point, Space
from scantling.core.results.comparisons import worst_of
from scantling.core.results.exhibits import Exhibit, Plot, Table
from scantling.core.results.findings import Finding
from scantling.core.units import SPEED, Quantity

__all__ = ["Category", "Direction", "Measure", "Measurements", "Point", "Reading", "Space", "Spectrum"]

_SERVICE = 0.7  # of rated speed, which is a third of the power. Our own figure.
_AT_SERVICE_SPEED = Assumption(
    "The trial is taken to have reached service speed: the model does not give both its speed and the rated one.",
    Ground.ESTIMATE,
)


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
        """A pass stays open, and a failure cannot be waived, unless one of its `readings` is at service speed.

        That is 70 % of rated speed or more. The reading must be above zero, and in the `direction` if one is given.
        """
        engine, survey = self._model.engine, self._model.survey
        wanted = [each for each in readings if direction is None or each.direction in (direction, None)]
        rated = engine.speed or engine.highest_speed
        least = _SERVICE * (rated or max(each.speed or 0 for each in survey.measured))
        fast = [each for each in wanted if each.speed is None or each.speed >= least * (1 - 1e-9)]
        live = [each for each in fast if any(each.peak(measure) for measure in each.measures)]
        if live:
            is_known = rated and any(each.speed is not None for each in live)
            return finding if is_known else finding.assuming(_AT_SERVICE_SPEED)
        if direction and not wanted:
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
        return worst_of([finding, finding.lacking(survey.key("readings"))])

    def table(self) -> Table:
        """The readings, with their orders."""
        return readings_table(self._model)

    def plots(self) -> Iterator[Plot]:
        """Amplitude against speed, for each direction."""
        return amplitude_plots(self._model)

    def diagnosis(self) -> Iterator[Exhibit]:
        """The orders, the peaks and the likely causes."""
        return diagnosis_exhibits(self._model)
