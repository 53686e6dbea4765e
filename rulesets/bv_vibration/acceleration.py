"""Each measuring point's worst reading against the limit for what it is on."""

from collections.abc import Iterator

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
from scantling.plugins.survey import Category, Measure, Measurements, Point, Reading, Spectrum
from scantling.plugins.vibration import Vibration
from scantling.rulesets.bv_vibration.estimates import estimated_acceleration, guessed_acceleration

ACCELERATION = Measure.ACCELERATION.kind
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
    survey = Measurements(model)
    usable = survey.readings(point)
    if not usable:
        return unjudged(MissingData(model.survey.key("readings"))).noting("The point has no unweighted reading.")
    found = survey.spectra(point)
    judged = [each for each in usable if each.peak(Measure.ACCELERATION) is not None]
    cases = [_measured(survey, judged, found, limit)] if judged else []
    unknown = [each for spectrum in found for each in spectrum.unexplained if each.peak(Measure.ACCELERATION) is None]
    return worst_of([*cases, *([_estimated(model, unknown, limit)] if unknown else [])])


def _measured(survey: Measurements, readings: list[Reading], found: list[Spectrum], limit: Term) -> Finding:
    worst = max(readings, key=lambda each: each.peak(Measure.ACCELERATION) or 0)
    finding = at_most(survey.peak(worst, Measure.ACCELERATION), limit).in_case(worst.place)
    if doubt := survey.contradiction(worst):
        finding = finding.noting(doubt)
    if finding.status is not Status.PASS:
        return finding
    for each in readings:
        highest = max(each.peak(Measure.ACCELERATION, source) or 0 for source in each.measures)
        if highest > limit.value and survey.contradiction(each):
            said = Message(
                "By its other amplitude the reading at {place} is above the limit: measure it again.", place=each.place
            )
            finding = finding.noting(said)
            break
    together = max(sum(each.peak(Measure.ACCELERATION) or 0 for each in one.components) for one in found)
    if together > limit.value:
        total = Quantity(together, ACCELERATION)
        finding = finding.noting(
            Message("Components read together could add up to {total}, above the limit.", total=total)
        )
    return finding


def _estimated(model: Model, readings: list[Reading], limit: Term) -> Finding:
    likeliest, key = Vibration(model).orders[0], model.survey.key("readings.frequency")
    worst = max(readings, key=lambda each: guessed_acceleration(each, likeliest))
    guess = estimated_acceleration(Measurements(model), worst, likeliest)
    finding = unjudged(MissingData(key)) if guess is None else at_most(guess, limit).lacking(key)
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
    yield Measurements(model).table()
    yield from Measurements(model).plots()
