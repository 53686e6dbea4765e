"""Tables and figures of a survey and its diagnosis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce

from scantling.core.analysis.survey.components import components, dominant_order, every_reading, order_shares
from scantling.core.analysis.survey.diagnosis import FAMILY_NAMES, Candidate, diagnosis
from scantling.core.analysis.survey.peaks import BELOW_SURVEY, NEARNESS, Peak, Sweep, criticals_for, peaks, sweeps
from scantling.core.analysis.vibration.modes import Critical, known_modes
from scantling.core.analysis.vibration.orders import Order, measurable_orders
from scantling.core.keys.fields import keys_of
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship import reading as readings
from scantling.core.model.ship.channel import Recorded
from scantling.core.model.ship.reading import KINDS, NAMES, Direction, Measure, Reading, row_ranges
from scantling.core.model.ship.reading_doubts import is_contradictory
from scantling.core.model.ship.survey import Questionnaire
from scantling.core.results.exhibits import Axis, Band, Cell, Exhibit, Plot, Series, Table
from scantling.core.units import FREQUENCY, PERCENTAGE, SPEED

MOST_ROWS = 200
MOST_SERIES = 10
MOST_POINTS = 300
_WHERE = (Axis("Point"), Axis("Direction"), Axis("Engine speed", SPEED))
_OVERALL = Message("overall level")
_AMPLITUDES = {
    Measure.DISPLACEMENT: Message("Displacement, peak-to-peak"),
    Measure.VELOCITY: Message("Velocity, peak"),
    Measure.ACCELERATION: Message("Acceleration, peak"),
}
# Displacement is shown peak-to-peak, as meters show it.
_SHOWN = {Measure.DISPLACEMENT: 2, Measure.VELOCITY: 1, Measure.ACCELERATION: 1}


def listed(items: Iterable[Message]) -> Message | None:
    said = list(items)
    return (
        reduce(lambda first, second: Message("{first}; {second}", first=first, second=second), said) if said else None
    )


def _where(reading: Reading) -> tuple[Cell, ...]:
    return reading.point, NAMES[reading.direction] if reading.direction else None, reading.speed


def readings_table(model: Model) -> Table:
    survey = model.survey
    by_reading = {id(each.reading): each for each in components(model)}
    shown, notes = list(every_reading(model)), []
    if len(shown) > MOST_ROWS:
        shown.sort(key=lambda each: -(each.peak(Measure.ACCELERATION) or 0))
        said = Message(
            "These are the {shown} highest accelerations of {count} readings.", shown=MOST_ROWS, count=len(shown)
        )
        notes.append(said)
    notes.append(Message("Acceleration that was not measured is worked out from velocity, or else from displacement."))
    rows = []
    for each in shown[:MOST_ROWS]:
        if component := by_reading.get(id(each)):
            order = listed(order.name for order in component.orders)
        else:
            order = _OVERALL if each.band is readings.Band.OVERALL else Message("weighted level")
        if is_contradictory(each, survey.contradiction_factor):
            order = listed(filter(None, (order, Message("in doubt"))))
        read = (_SHOWN[m] * each.amplitudes[m].peak if m in each.amplitudes else None for m in list(Measure)[:2])
        amplitudes = (*read, each.peak(Measure.ACCELERATION))
        if each.band is readings.Band.WEIGHTED:
            order, amplitudes = listed([order or _OVERALL, *map(each.as_read, each.amplitudes)]), (None, None, None)
        rows.append((each.row_name, *_where(each), each.frequency, *amplitudes, order))
    amplitude_axes = (Axis(heading, KINDS[measure]) for measure, heading in _AMPLITUDES.items())
    columns = (Axis("Row"), *_WHERE, Axis("Frequency", FREQUENCY), *amplitude_axes, Axis("Order"))
    taken = survey.defaults("contradiction_factor", "order_tolerance") if by_reading else ()
    return Table("Vibration readings", columns, rows, notes=tuple(notes), assumptions=taken)


def amplitude_plots(model: Model) -> Iterator[Plot]:
    """The dominant order and the overall level against speed, a plot for each direction."""
    dominant = dominant_order(model) or next((each.order for each in order_shares(model) if each.order), None)
    groups: dict[tuple[Order | None, Direction | None, Measure], list[Sweep]] = {}
    for sweep in sweeps(model):
        if sweep.order in (dominant, None):
            groups.setdefault((sweep.order, sweep.direction, sweep.measure), []).append(sweep)
    for (order, direction, measure), group in groups.items():
        speeds = sorted({speed for sweep in group for speed in sweep.speeds})
        if len(speeds) < 2:
            continue
        largest = sorted(group, key=lambda sweep: -max(sweep.amplitudes))[:MOST_SERIES]
        low, high = (1 - BELOW_SURVEY) * speeds[0], (1 + NEARNESS) * speeds[-1]
        marked = [each for each in criticals_for(model, order, direction) if low <= each.speed <= high]
        bands = [Band(_marking(each, order), each.speed, each.speed) for each in sorted(marked, key=lambda c: c.speed)]
        what = order.name if order else _OVERALL
        what = Message("{first}, {second}", first=what, second=NAMES[direction]) if direction else what
        notes = [Message("Vertical lines are the calculated critical speeds.")] if marked else []
        if len(group) > MOST_SERIES:
            notes.append(Message("Only the {count} points that vibrate most are drawn.", count=MOST_SERIES))
        yield Plot(
            Message("Amplitude against speed: {what}", what=what),
            Axis("Engine speed", SPEED),
            Axis(_AMPLITUDES[measure], KINDS[measure]),
            tuple(_series(sweep) for sweep in sorted(largest, key=lambda sweep: sweep.point)),
            tuple(bands),
            y_range=(0, 1.1 * _SHOWN[measure] * max(largest[0].amplitudes) or 1e-6),
            notes=tuple(notes),
        )


def _marking(critical: Critical, order: Order | None) -> Message:
    """The order is named too where the curve is not of one order."""
    mode = critical.branch.name
    if order is None:
        mode = Message("{first}, {second}", first=mode, second=critical.order.name)
    return Message("{mode} at {speed}", mode=mode, speed=critical.rounded_speed)


def _series(sweep: Sweep) -> Series:
    """A long sweep keeps the highest reading of each few, so that no peak is lost."""
    points, stride = list(zip(sweep.amplitudes, sweep.speeds, strict=True)), math.ceil(len(sweep.speeds) / MOST_POINTS)
    kept = [max(points[n : n + stride]) for n in range(0, len(points), stride)]
    amplitudes = [_SHOWN[sweep.measure] * amplitude for amplitude, _ in kept]
    return Series(verbatim(sweep.point), [speed for _, speed in kept], amplitudes, "line-points")


def diagnosis_exhibits(model: Model) -> Iterator[Exhibit]:
    if components(model):
        yield _order_table(model)
    if found := peaks(model):
        yield _peak_table(found)
    notes = [Message("This is advice. It ranks what fits the readings, and does not affect the verdict.")]
    if not components(model):
        notes.append(Message("Overall readings have no orders. Telling the causes apart needs an analyser."))
    if unknown := listed(FAMILY_NAMES[family] for family in known_modes(model)[1]):
        notes.append(Message("No natural frequencies were calculated for these: {families}.", families=unknown))
    if not (candidates := diagnosis(model)):
        yield Exhibit("Likely causes", notes=(Message("The readings point to no cause."), *notes))
        return
    columns = [Axis("Rank"), Axis("Cause"), Axis("Telltale sign"), Axis("Share of the vibration", PERCENTAGE)]
    columns += [Axis("Strongest reading"), Axis("Rows of the readings")]
    if any(each.answers for each in candidates):
        columns.append(Axis("The crew's answers"))
    rows = [(n, *_candidate_cells(each))[: len(columns)] for n, each in enumerate(candidates, 1)]
    yield Table("Likely causes", tuple(columns), rows, notes=tuple(notes))


def _order_table(model: Model) -> Table:
    dominant = dominant_order(model)
    notes = [Message("The dominant order is {order}.", order=dominant.name)] if dominant else []
    if missing := measurable_orders(model).missing:
        notes.append(Message("More orders could be named with {keys}.", keys=", ".join(missing)))
    if not model.engine.gearbox.described and not model.torsion.gears:
        notes.append(Message("The model has no gearbox, so the shaft is taken to turn at the speed in the readings."))
    rows = [
        (
            each.order.name if each.order else Message("no known order"),
            each.order.per_revolution if each.order else None,
            each.readings,
            round(each.share, 3),
            each.largest.velocity,
            each.largest.reading.place,
        )
        for each in order_shares(model)
    ]
    columns = (Axis("Order"), Axis("Cycles in a turn of the engine"), Axis("Readings"))
    strength = (Axis("Share of the vibration", PERCENTAGE), Axis("Highest velocity, peak", KINDS[Measure.VELOCITY]))
    return Table(
        "Orders in the readings",
        (*columns, *strength, Axis("Strongest reading")),
        rows,
        notes=tuple(notes),
        assumptions=model.survey.defaults("order_tolerance"),
    )


def _peak_table(found: Sequence[Peak]) -> Table:
    rows = []
    for peak in sorted(found, key=lambda each: not each.matches)[:MOST_ROWS]:
        sweep = peak.sweep
        amplitude = peak.reading.as_read(peak.reading.source(sweep.measure))
        shape = Message("peak") if peak.index else Message("falling from the lowest speed")
        matches = (_marking(each, sweep.order) for each in peak.matches)
        rows.append(
            (*_where(peak.reading), sweep.order.name if sweep.order else _OVERALL, amplitude, shape, listed(matches))
        )
    cut = Message("These are the first {shown} of {count} peaks.", shown=MOST_ROWS, count=len(found))
    return Table(
        "Peaks of amplitude against speed",
        (*_WHERE, Axis("Order"), Axis("Amplitude"), Axis("Shape of the curve"), Axis("Calculated critical speed")),
        rows,
        notes=(cut,) if len(found) > MOST_ROWS else (),
    )


def _candidate_cells(candidate: Candidate) -> tuple[Cell, ...]:
    questions = keys_of(Questionnaire)
    answers = (
        Message("{question}: yes", question=asked) if yes else Message("{question}: no", question=asked)
        for asked, yes in ((Message(questions[name].meaning), yes) for name, yes in candidate.answers)
    )
    typed = row_ranges((each.sheet, each.row) for each in candidate.readings if not isinstance(each, Recorded))
    files = dict.fromkeys(each.track.file for each in candidate.readings if isinstance(each, Recorded))
    rows = ", ".join(filter(None, (typed, *files)))
    strongest = candidate.readings[0].place if candidate.readings else None
    return candidate.name, candidate.sign, round(candidate.share, 3), strongest, rows, listed(answers)
