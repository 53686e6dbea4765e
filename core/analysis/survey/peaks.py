"""Peaks of amplitude against speed, and the calculated critical speeds that they match (Marín López, 3.2).

Every excitation grows with speed, so an amplitude that falls as the speed rises is leaving a resonance.
"""

from collections.abc import Iterator, Sequence

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.survey.components import components, every_reading
from scantling.core.analysis.vibration.modes import Critical, Family, known_modes
from scantling.core.analysis.vibration.orders import Order, exciting_orders
from scantling.core.model.model import Model
from scantling.core.model.ship.reading import Band, Direction, Measure, Reading

# An amplitude must rise and fall by this factor to be a peak, and not scatter.
PROMINENCE = 1.2
# A critical speed matches a peak if it lies between the speeds on either side, or within this share of the peak's.
NEARNESS = 0.1
# How far below the lowest speed of the survey the cause of an amplitude that only falls is looked for.
BELOW_SURVEY = 0.25
FELT_IN = {
    Family.TORSION: tuple(Direction),
    Family.AXIAL: (Direction.LONGITUDINAL,),
    Family.LATERAL: (Direction.VERTICAL, Direction.HORIZONTAL),
    Family.HULL: (Direction.VERTICAL,),
}


@frozen(eq=False)
class Sweep:
    """One order, or the overall level, at one point in one direction: peak amplitudes at rising speeds."""

    point: str
    direction: Direction | None
    order: Order | None
    measure: Measure
    speeds: tuple[float, ...]
    amplitudes: tuple[float, ...]
    readings: tuple[Reading, ...]


@frozen(eq=False)
class Peak:
    """`matches` are the critical speeds that may be its cause, the nearest first."""

    sweep: Sweep
    index: int
    matches: tuple[Critical, ...]

    @property
    def reading(self) -> Reading:
        return self.sweep.readings[self.index]

    @property
    def speed(self) -> float:
        return self.sweep.speeds[self.index]


@once_per_model
def sweeps(model: Model) -> tuple[Sweep, ...]:
    groups: dict[tuple[str, Direction | None, Order | None], list[Reading]] = {}
    ordered = [(each.reading, each.order) for each in components(model) if each.order]
    overall = [(each, None) for each in every_reading(model) if each.band is Band.OVERALL and each.speed]
    for reading, order in (*ordered, *overall):
        groups.setdefault((reading.point, reading.direction, order), []).append(reading)
    return tuple(_sweep(*where, readings) for where, readings in groups.items())


def _sweep(point: str, direction: Direction | None, order: Order | None, readings: list[Reading]) -> Sweep:
    """In displacement, as is usual, unless overall readings give more of another measure."""
    measure = Measure.DISPLACEMENT
    if order is None:
        measure = max(Measure, key=lambda each: sum(each in reading.amplitudes for reading in readings))
    by_speed: dict[float, tuple[float, Reading]] = {}
    for reading in readings:
        amplitude, speed = reading.peak(measure), reading.speed or 0
        if amplitude is not None and (speed not in by_speed or amplitude > by_speed[speed][0]):
            by_speed[speed] = amplitude, reading
    speeds = tuple(sorted(by_speed))
    amplitudes, kept = zip(*(by_speed[speed] for speed in speeds), strict=True)
    return Sweep(point, direction, order, measure, speeds, amplitudes, kept)


def peak_indices(amplitudes: Sequence[float]) -> Iterator[int]:
    """The crests that are followed by a real fall. One at the lowest speed may be the flank of a peak below it.

    >>> list(peak_indices([9, 5, 5.2, 5, 8, 3, 7]))
    [0, 4]
    """
    crest, trough = 0, None
    for n, amplitude in enumerate(amplitudes):
        if trough is not None:
            if amplitude > PROMINENCE * trough:
                crest, trough = n, None
            else:
                trough = min(trough, amplitude)
        elif amplitude > amplitudes[crest]:
            crest = n
        elif PROMINENCE * amplitude < amplitudes[crest]:
            yield crest
            trough = amplitude


def criticals_for(model: Model, order: Order | None, direction: Direction | None) -> list[Critical]:
    """The critical speeds that could show in a sweep. An overall level may show any exciting order."""
    orders = (order,) if order else exciting_orders(model).known
    felt = (mode for mode in known_modes(model)[0] if direction is None or direction in FELT_IN[mode.family])
    return [critical for mode in felt for each in orders for critical in mode.criticals(each)]


@once_per_model
def peaks(model: Model) -> tuple[Peak, ...]:
    criticals: dict[tuple[Order | None, Direction | None], list[Critical]] = {}
    found = []
    for sweep in sweeps(model):
        for n in peak_indices(sweep.amplitudes):
            if (sweep.order, sweep.direction) not in criticals:
                criticals[sweep.order, sweep.direction] = criticals_for(model, sweep.order, sweep.direction)
            found.append(Peak(sweep, n, _matching(sweep.speeds, n, criticals[sweep.order, sweep.direction])))
    return tuple(found)


def _matching(speeds: Sequence[float], n: int, criticals: list[Critical]) -> tuple[Critical, ...]:
    """One critical speed for each mode, so that the two whirls of a mode count once."""
    speed = speeds[n]
    low = min(speeds[n - 1], (1 - NEARNESS) * speed) if n else (1 - BELOW_SURVEY) * speed
    high = max(speeds[n + 1], (1 + NEARNESS) * speed)
    near = sorted((each for each in criticals if low <= each.speed <= high), key=lambda each: abs(each.speed - speed))
    return tuple(each for k, each in enumerate(near) if all(other.mode is not each.mode for other in near[:k]))
