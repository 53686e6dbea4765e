"""The likely causes of the measured vibration, ranked. This is advice, and no finding depends on it.

Resonances that a peak bears out come first. Within each group, causes rank by the share of the measured velocity
that they would explain, raised by the crew's answers for them and lowered by those against.
"""

from collections.abc import Iterator, Sequence

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.survey.causes import DESCRIPTIONS, QUESTIONS, Cause, Plant, causes_of
from scantling.core.analysis.survey.components import Component, components, every_reading
from scantling.core.analysis.survey.peaks import NEARNESS, Peak, peaks
from scantling.core.analysis.torsion.speeds import propeller_ratio
from scantling.core.analysis.vibration.modes import Critical, Family, known_modes
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.reading import Direction, Measure, Reading
from scantling.core.model.ship.survey import Questionnaire

# What one answer of the crew multiplies or divides a cause's share by.
WEIGHT_OF_ANSWER = 1.5
FAMILY_NAMES = {
    Family.TORSION: Message("torsional"),
    Family.AXIAL: Message("axial"),
    Family.LATERAL: Message("lateral"),
    Family.HULL: Message("hull girder"),
}


@frozen
class Candidate:
    """`readings` are the strongest first. `answers` pairs each question that bears on it with the crew's answer."""

    cause: Cause
    name: Message
    sign: Message
    share: float
    readings: tuple[Reading, ...]
    answers: tuple[tuple[str, bool], ...]
    critical: Critical | None = None

    @property
    def score(self) -> float:
        return self.share * WEIGHT_OF_ANSWER ** sum(1 if yes else -1 for _, yes in self.answers)


@once_per_model
def diagnosis(model: Model) -> tuple[Candidate, ...]:
    found = [*_resonances(model), *_faults(model)]
    found += _hearsay(model, found)
    return tuple(sorted(found, key=lambda each: (each.critical is None, -each.score, -len(each.answers))))


def _answers(crew: Questionnaire, topic: Cause | Family, speed: float | None = None) -> tuple[tuple[str, bool], ...]:
    """A complaint at a speed far from the critical speed says nothing of that resonance."""
    return tuple(
        (question, answer)
        for question in QUESTIONS.get(topic, ())
        if (answer := crew.answer(question)) is not None
        and not (speed and (named := crew.speed_of(question)) and abs(speed / named - 1) > 2 * NEARNESS)
    )


def _resonances(model: Model) -> Iterator[Candidate]:
    strength = {id(each.reading): each.velocity for each in components(model)}
    for reading in every_reading(model):
        strength.setdefault(id(reading), reading.peak(Measure.VELOCITY) or 0.0)
    whole = sum(strength.values()) or 1
    groups: dict[object, tuple[Critical | None, list[Peak]]] = {}
    for peak in peaks(model):
        for critical in peak.matches:
            groups.setdefault((critical.mode, critical.order), (critical, []))[1].append(peak)
        if not peak.matches:
            groups.setdefault(None, (None, []))[1].append(peak)
    for matched, group in groups.values():
        share = sum(strength[id(peak.reading)] / max(len(peak.matches), 1) for peak in group) / whole
        readings = tuple(sorted((peak.reading for peak in group), key=lambda each: -strength[id(each)]))
        if matched is None:
            name = Message("A resonance that was not calculated")
            sign = Message("The amplitude falls as the speed rises, and no calculated critical speed is near.")
            yield Candidate(Cause.RESONANCE, name, sign, share, readings, ())
            continue
        name = Message("Resonance of {mode} with {order}", mode=matched.mode.name, order=matched.order.name)
        sign = Message("A peak near the critical speed of {speed}.", speed=matched.rounded_speed)
        answers = _answers(model.survey.questionnaire, matched.mode.family, matched.speed)
        yield Candidate(Cause.RESONANCE, name, sign, share, readings, answers, matched)


def _faults(model: Model) -> Iterator[Candidate]:
    engine, found = model.engine, components(model)
    pistons = engine.has_pistons and bool(engine.kind or engine.cylinder_count)
    geared = engine.gearbox.described or bool(model.torsion.gears)
    plant = Plant(propeller_ratio(model), pistons, geared and not engine.gearbox.teeth)
    axial, whole = _strongly_axial(found), sum(each.velocity for each in found) or 1
    lateral = [mode for mode in known_modes(model)[0] if mode.family is Family.LATERAL]
    first_critical = lateral[0].branches[0].critical_speed(plant.shaft_ratio) if lateral else 0.0
    shares, behind = dict[Cause, float](), dict[Cause, list[Component]]()
    for each in filter(lambda each: each.velocity, found):
        causes = list(causes_of(each, plant, (each.reading.point, each.reading.speed, each.order) in axial))
        if Cause.WHIRL in causes and (each.reading.speed or 0) < first_critical:  # it needs a supercritical shaft
            causes.remove(Cause.WHIRL)
        for cause in causes:
            shares[cause] = shares.get(cause, 0) + each.velocity / whole / len(causes)
            behind.setdefault(cause, []).append(each)
    for cause, share in shares.items():
        readings = tuple(each.reading for each in sorted(behind[cause], key=lambda each: -each.velocity))
        yield Candidate(cause, *DESCRIPTIONS[cause], share, readings, _answers(model.survey.questionnaire, cause))


def _strongly_axial(found: Sequence[Component]) -> set[object]:
    """The points, speeds and orders at which the axial amplitude is above half the largest radial one."""
    largest: dict[bool, dict[object, float]] = {True: {}, False: {}}
    for each in found:
        where = (each.reading.point, each.reading.speed, each.order)
        side = largest[each.reading.direction is Direction.LONGITUDINAL]
        side[where] = max(side.get(where, 0), each.velocity)
    return {where for where, axial in largest[True].items() if axial > largest[False].get(where, 0) / 2}


def _hearsay(model: Model, found: Sequence[Candidate]) -> list[Candidate]:
    """What the crew's answers point to, and no reading does."""
    covered = {each.critical.mode.family if each.critical else each.cause for each in found}
    sign = Message("Only the crew's answers point to this.")
    candidates = []
    for topic in QUESTIONS:
        answers = _answers(model.survey.questionnaire, topic)
        if topic in covered or not any(yes for _, yes in answers):
            continue
        if isinstance(topic, Family):
            name = Message("Resonance: {family}", family=FAMILY_NAMES[topic])
            candidates.append(Candidate(Cause.RESONANCE, name, sign, 0.0, (), answers))
        else:
            candidates.append(Candidate(topic, DESCRIPTIONS[topic][0], sign, 0.0, (), answers))
    return candidates
