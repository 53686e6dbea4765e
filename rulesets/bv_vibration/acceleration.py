"""Each measuring point's worst reading against the limit for what it is on."""

from collections.abc import Iterator

from attrs import evolve

from scantling.core.analysis.survey.completeness import unexplained
from scantling.core.analysis.vibration.orders import exciting_orders
from scantling.core.exhibits.survey import amplitude_plots, readings_table
from scantling.core.model.ship.reading import KINDS, Band, Measure, Reading, Spectrum, spectra
from scantling.core.model.ship.reading_doubts import contradiction, is_contradictory
from scantling.core.model.ship.survey import Category, Point
from scantling.core.units import STANDARD_GRAVITY, Quantity
from scantling.plugins import (
    Basis,
    Exhibit,
    Finding,
    Message,
    MissingData,
    Model,
    NotApplicable,
    Ruleset,
    Source,
    Status,
    Term,
    at_most,
    step,
    tabulated,
    unjudged,
    worst_of,
)
from scantling.rulesets.bv_vibration.peaks import acceleration_term, estimated_acceleration, guessed_frequency

ACCELERATION = KINDS[Measure.ACCELERATION]
# In multiples of gravity.
LIMITS = {
    Category.SUPPORTING_STRUCTURE: (1.0, Message("Limit for structure that carries auxiliaries or pipes")),
    Category.FREE_STRUCTURE: (1.5, Message("Limit for free parts of the steel structure")),
    Category.MACHINERY: (1.0, Message("Limit for engines and auxiliaries")),
    Category.MACHINERY_STIFFENER: (1.2, Message("Limit for stiffeners of machinery")),
}


def has_structure_points(model: Model) -> bool:
    survey = model.survey
    return survey.described and (not survey.points or any(point.category or not point.space for point in survey.points))


bureau_veritas = Ruleset(
    "bv-vibration",
    title="Bureau Veritas limits on measured vibration",
    source=Source(
        "Bureau Veritas, guidance note 138 BM.3 E",
        "edition not stated",
        quoted_in="J. R. Marín López, “Metodología para determinar problemas vibracionales en buques pesqueros”, "
        "ESPOL, 1982, 3.1",
    ),
    scope="It covers a [survey] with points on machinery or structure.",
    applies=has_structure_points,
)


def points(model: Model) -> tuple[Point, ...]:
    return model.survey.points or model.survey.need("readings")


@bureau_veritas.rule(
    "acceleration", each=points, clause="Limits for structures, engines and auxiliaries", basis=Basis.QUOTED
)
def acceleration(model: Model, point: Point) -> Finding:
    """Vibratory acceleration.

    The peak acceleration is at most 1 g on structure that carries auxiliaries or pipes, 1.5 g on free parts of the
    steel structure, 1 g on machinery, and 1.2 g on its stiffeners. Each point is judged by its worst reading.

    Measured acceleration is used, or else velocity, or else displacement. An overall velocity or displacement with
    no frequency cannot pass, unless the components read with it add up to it: its acceleration is only estimated.
    """
    if point.space and not point.category:
        raise NotApplicable("The point is in an occupied space, and has no category of structure or machinery.")
    multiple, text = LIMITS[point.need("category")]
    gravity = tabulated("g", f"{STANDARD_GRAVITY} m/s^2", "Standard gravity")
    limit = step("a_max", multiple * gravity, text, kind=ACCELERATION)
    usable = [each for each in model.survey.by_point.get(point.name, ()) if each.band is not Band.WEIGHTED]
    if not usable:
        return unjudged(MissingData(model.survey.key("readings"))).noting("The point has no unweighted reading.")
    found = spectra(usable)
    judged = [each for each in usable if each.peak(Measure.ACCELERATION) is not None]
    cases = [_measured(model, judged, found, limit)] if judged else []
    unknown = [each for spectrum in found for each in unexplained(spectrum) if each.peak(Measure.ACCELERATION) is None]
    return worst_of([*cases, *([_estimated(model, unknown, limit)] if unknown else [])])


def _measured(model: Model, readings: list[Reading], found: list[Spectrum], limit: Term) -> Finding:
    worst = max(readings, key=lambda each: each.peak(Measure.ACCELERATION) or 0)
    actual = acceleration_term(worst)
    assert actual is not None
    finding = at_most(actual, limit).in_case(worst.place)
    doubtful = [each for each in readings if is_contradictory(each, model.survey.contradiction_factor)]
    if worst in doubtful:
        finding = finding.noting(contradiction(worst))
    if finding.status is not Status.PASS:
        return finding
    for each in doubtful:
        if max(each.peak(Measure.ACCELERATION, source) or 0 for source in each.amplitudes) > limit.value:
            said = Message(
                "By its other amplitude the reading at {place} is above the limit: measure it again.", place=each.place
            )
            finding = finding.noting(said)
            break
    together = max(sum(each.peak(Measure.ACCELERATION) or 0 for each in one.of(Band.COMPONENT)) for one in found)
    if together > limit.value:
        total = Quantity(together, ACCELERATION)
        finding = finding.noting(
            Message("Components read together could add up to {total}, above the limit.", total=total)
        )
    return finding


def _estimated(model: Model, readings: list[Reading], limit: Term) -> Finding:
    likeliest = exciting_orders(model).known[0]

    def guessed(each: Reading) -> float:
        return evolve(each, frequency=guessed_frequency(each, likeliest)[0]).peak(Measure.ACCELERATION) or 0

    worst = max(readings, key=guessed)
    guess = estimated_acceleration(worst, likeliest)
    finding = evolve(
        Finding(status=Status.MISSING_DATA) if guess is None else at_most(guess, limit),
        status=Status.MISSING_DATA,
        utilisation=None,
        missing=(model.survey.key("readings.frequency"),),
    )
    finding = finding.in_case(worst.place).noting(
        "An overall reading with no frequency does not give the acceleration."
    )
    if guess is None:
        return finding
    if guess > limit:
        return finding.noting(Message("The estimate, {value}, is above the limit.", value=guess.quantity))
    return finding.noting(Message("The estimate is {value}; the true value may be far higher.", value=guess.quantity))


@bureau_veritas.exhibit
def readings(model: Model) -> Iterator[Exhibit]:
    yield readings_table(model)
    yield from amplitude_plots(model)
