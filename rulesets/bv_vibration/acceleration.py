"""Each measuring point's worst reading against the limit for what it is on."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.units import STANDARD_GRAVITY
from scantling.plugins import (
    Assumption,
    Basis,
    Doubt,
    Exhibit,
    Finding,
    Implausible,
    Message,
    MissingData,
    Model,
    NotApplicable,
    Objection,
    Part,
    Ruleset,
    Source,
    Term,
    at_most,
    computed,
    given,
    number,
    step,
    tabulated,
    unjudged,
    worst_of,
)
from scantling.plugins.survey import Category, Measure, Measurements, Point, Reading, Spectrum
from scantling.plugins.vibration import Vibration
from scantling.rulesets.bv_vibration.bounds import Peak, greatest_peak, least_peak
from scantling.rulesets.bv_vibration.estimates import estimated_acceleration, guessed_acceleration
from scantling.rulesets.bv_vibration.records import recorded_peak

ACCELERATION = Measure.ACCELERATION.kind
# In multiples of gravity.
LIMITS = {
    Category.SUPPORTING_STRUCTURE: (1.0, Message("Limit for structure that carries auxiliaries or pipes")),
    Category.FREE_STRUCTURE: (1.5, Message("Limit for free parts of the steel structure")),
    Category.MACHINERY: (1.0, Message("Limit for engines and auxiliaries")),
    Category.MACHINERY_STIFFENER: (1.2, Message("Limit for stiffeners of machinery")),
}
SPREAD = Assumption(
    "What no component explains in an overall reading is taken to lie no higher than three times its predominant "
    "frequency, the highest component or the highest exciting order."
)


@frozen
class Options(Part):
    """The guidance note gives no such figure."""

    crest_factor: float = number(
        "Greatest ratio of the peak acceleration to its rms", default=4, least=1.4, favourable="low"
    )

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.crest_factor < 3:
            yield Implausible("crest_factor", Message("A diesel's crest factor is seldom below 3."), side="low")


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
    options=Options,
)
bureau_veritas.omit("the number and places of the points, and the conditions of the trial")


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

    Components read together give a peak of at least their joint rms, and at most their sum. An overall rms gives one
    of at most the option crest_factor times itself. A point passes only if the upper bound does.

    A time record gives its true peak, from 1 Hz up. It cannot pass if it is clipped, lasts under 10 s, or does not
    reach 100 Hz and twice the highest exciting order. Those figures are Scantling's own.
    """
    if point.space and not point.category:
        raise NotApplicable("The point is in an occupied space, and has no category of structure or machinery.")
    multiple, text = LIMITS[point.need("category")]
    gravity = tabulated("g", f"{STANDARD_GRAVITY} m/s^2", "Standard gravity")
    limit = step("a_max", multiple * gravity, text, kind=ACCELERATION)
    survey = Measurements(model)
    usable, channels = survey.readings(point, records=False), survey.channels(point)
    if not usable and not channels:
        return unjudged(MissingData(model.survey.key("readings"))).noting("The point has no unweighted reading.")
    found = survey.spectra(point, allow_drift=True, records=False)
    judged = [each for each in usable if each.peak(Measure.ACCELERATION) is not None]
    cases = [_measured(model, judged, found, limit)] if judged else []
    unmeasured = (one for one in found if not any(Measure.ACCELERATION in each.measures for each in one.overall))
    unknown = [each for one in unmeasured for each in one.unexplained if each.peak(Measure.ACCELERATION) is None]
    cases += [_estimated(model, unknown, limit)] if unknown else []
    channels.sort(key=lambda each: -(each.peak(Measure.ACCELERATION) or 0))
    cases += [recorded_peak(model, each, limit, _fastest_order(model)) for each in channels]
    return survey.in_service(worst_of(cases), [*usable, *channels])


def _measured(model: Model, readings: list[Reading], found: list[Spectrum], limit: Term) -> Finding:
    survey, worst = Measurements(model), max(readings, key=lambda each: each.peak(Measure.ACCELERATION) or 0)
    finding = at_most(survey.peak(worst, Measure.ACCELERATION), limit).in_case(worst.place)
    if doubt := survey.contradiction(worst):
        finding = finding.noting(doubt)
    fullest = max(found, key=least_peak)
    least = computed(
        "a", least_peak(fullest), "Joint rms of the components, which their peak exceeds", kind=ACCELERATION
    )
    if least > limit and least.value > (worst.peak(Measure.ACCELERATION) or 0):
        finding = at_most(least, limit).in_case(fullest.readings[0].place_without_frequency)
    crest = given("k_c", model.section(Options), "crest_factor")
    fastest = _fastest_order(model) if any(each.frequency for one in found for each in one.overall) else 1.0
    bounds = [(greatest_peak(each, crest.value, fastest), each) for each in found]
    bounds += [
        (Peak(each.highest(Measure.ACCELERATION) or 0), spectrum)
        for spectrum in found
        for each in spectrum.overall
        if survey.contradiction(each)
    ]
    bound, spectrum = max(bounds, key=lambda each: each[0].value)
    if finding.actual is None or bound.value <= finding.actual.value * (1 + 1e-9):
        return finding
    taken = [*(crest.assumptions if bound.by_crest else ()), *([SPREAD] if bound.by_spread else [])]
    most = computed("a_up", bound.value, "Upper bound of the peak acceleration", kind=ACCELERATION, assuming=taken)
    said = Message(
        "At {place} the peak may be as much as {most}.",
        place=spectrum.readings[0].place_without_frequency,
        most=most.quantity,
    )
    finding = finding.showing(most).noting(said)
    if most <= limit:
        return finding
    finding = finding.noting("Measure the overall peak acceleration there.")
    return worst_of([finding, finding.lacking(model.survey.key("readings"))])


def _fastest_order(model: Model) -> float:
    """In cycles a turn of the engine."""
    if model.engine.cylinder_count or model.propeller.blades:
        return max(order.per_revolution for order in Vibration(model).orders)
    return 1.0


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
    yield from Measurements(model).records()
    yield Measurements(model).table()
    yield from Measurements(model).plots()
