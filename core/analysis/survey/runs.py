"""Which readings belong together."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from scantling.core.model.ship.reading import Band, Measure, Reading, Spectrum, spectra

# A governor wanders by about this much to either side while one point is read.
DRIFT = 0.02


def runs(readings: Iterable[Reading]) -> list[Spectrum]:
    """The spectra, with those of one point and direction joined where their speeds are the same but for drift.

    Every widest set of such speeds is a run, so one spectrum may be in several.
    """
    sizes: dict[int, float] = {}
    places: dict[object, list[Spectrum]] = {}
    for spectrum in sorted(spectra(readings), key=_speed):
        places.setdefault((spectrum.readings[0].point, spectrum.readings[0].direction), []).append(spectrum)
    return [Spectrum(tuple(_once_each(group, sizes))) for place in places.values() for group in _within_drift(place)]


def _within_drift(rising: list[Spectrum]) -> Iterator[list[Spectrum]]:
    """In a slow run-up, a run begins at every eighth of the drift."""
    speeds, reached, begun = list(map(_speed, rising)), 0, -math.inf
    for first, speed in enumerate(speeds):
        last = bisect_right(speeds, speed * (1 + DRIFT) / (1 - DRIFT))
        if last > reached and (speed > begun * (1 + DRIFT / 8) or last == len(speeds) or first >= reached):
            yield rising[first:last]
            reached, begun = last, speed


def _speed(spectrum: Spectrum) -> float:
    return spectrum.readings[0].speed or 0.0


def _once_each(group: list[Spectrum], sizes: dict[int, float]) -> Iterator[Reading]:
    """A component or a band that was read again, at the same speed or another, counts once, at its largest."""
    kinds: dict[object, list[Reading]] = {}
    for each in (each for spectrum in group for each in spectrum.readings):
        if each.band is Band.OVERALL or each.frequency is None:
            yield each
        else:
            kinds.setdefault(each.band if each.band is Band.COMPONENT else each.measures, []).append(each)
    for alike in kinds.values():
        repeats: list[list[Reading]] = []
        for each in sorted(alike, key=_frequency):
            if repeats and _frequency(each) <= (1 + 2 * DRIFT) * _frequency(repeats[-1][0]):
                repeats[-1].append(each)
            else:
                repeats.append([each])
        for near in repeats:
            yield from near if len(near) == 1 else _of_the_worst_speed(near, sizes)


def _of_the_worst_speed(near: list[Reading], sizes: dict[int, float]) -> Iterable[Reading]:
    """`sizes` keeps each reading's velocity by its identity, as a reading is in many runs."""
    speeds: dict[float | None, dict[float | None, Reading]] = {}
    for each in near:
        if id(each) not in sizes:
            sizes[id(each)] = each.highest(Measure.VELOCITY) or 0.0
        lines = speeds.setdefault(each.speed, {})
        if sizes[id(each)] > sizes[id(lines.setdefault(each.frequency, each))]:
            lines[each.frequency] = each
    return max(speeds.values(), key=lambda lines: math.hypot(*[sizes[id(each)] for each in lines.values()])).values()


def _frequency(component: Reading) -> float:
    return component.frequency or 0.0
