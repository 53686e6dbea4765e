"""Which readings belong together."""

import math
from collections.abc import Iterable, Iterator

from scantling.core.model.ship.reading import Band, Measure, Reading, Spectrum, spectra

# A governor wanders by about this much while one point is read.
SAME_SPEED = 0.02


def runs(readings: Iterable[Reading]) -> list[Spectrum]:
    """The spectra, with those of one point and direction joined where their speeds are the same but for drift."""
    groups: list[list[Spectrum]] = []
    latest: dict[object, list[Spectrum]] = {}
    for spectrum in sorted(spectra(readings), key=_speed):
        place = spectrum.readings[0].point, spectrum.readings[0].direction
        if place in latest and _speed(spectrum) <= (1 + SAME_SPEED) * _speed(latest[place][0]):
            latest[place].append(spectrum)
        else:
            latest[place] = [spectrum]
            groups.append(latest[place])
    return [group[0] if len(group) == 1 else Spectrum(tuple(_once_each(group))) for group in groups]


def _speed(spectrum: Spectrum) -> float:
    return spectrum.readings[0].speed or 0.0


def _once_each(group: list[Spectrum]) -> Iterator[Reading]:
    """A component that was read again at another of the speeds counts once, at its largest."""
    readings = [each for spectrum in group for each in spectrum.readings]
    yield from (each for each in readings if each.band is not Band.COMPONENT)
    repeats: list[list[Reading]] = []
    for each in sorted((each for each in readings if each.band is Band.COMPONENT), key=_frequency):
        if repeats and _frequency(each) <= (1 + 2 * SAME_SPEED) * _frequency(repeats[-1][0]):
            repeats[-1].append(each)
        else:
            repeats.append([each])
    for near in repeats:
        yield from max(spectra(near), key=_size).readings


def _frequency(component: Reading) -> float:
    return component.frequency or 0.0


def _size(spectrum: Spectrum) -> float:
    return math.hypot(*(each.peak(Measure.VELOCITY) or 0.0 for each in spectrum.readings))
