"""The least and the greatest peak acceleration that the readings of one run allow."""

import math
from typing import NamedTuple

from scantling.plugins.survey import Measure, Reading, Spectrum

_SPREAD = 3  # times the predominant frequency. Our own figure.
_DERIVATIVES = {Measure.ACCELERATION: 0, Measure.VELOCITY: 1, Measure.DISPLACEMENT: 2}


class Peak(NamedTuple):
    """With whether it rests on the crest factor, and on how far an overall reading spreads in frequency."""

    value: float
    by_crest: bool = False
    by_spread: bool = False


def least_peak(spectrum: Spectrum) -> float:
    """The components' joint rms."""
    return math.hypot(*(each.peak(Measure.ACCELERATION) or 0 for each in spectrum.components)) / math.sqrt(2)


def greatest_peak(spectrum: Spectrum, crest: float, fastest_order: float) -> Peak:
    """An overall peak acceleration settles it, unless the components show that it cannot be right."""
    peaks = [each.highest(Measure.ACCELERATION) or 0 for each in spectrum.components]
    rms = math.hypot(*peaks) / math.sqrt(2)
    direct = [each for each in spectrum.overall if Measure.ACCELERATION in each.measures]
    measured = [each.peak(Measure.ACCELERATION) or 0 for each in direct if each.rms(Measure.ACCELERATION) is None]
    if measured and max(measured) >= max([rms, *(each.rms(Measure.ACCELERATION) or 0 for each in direct)]):
        return Peak(max(measured))
    together = min(Peak(sum(peaks)), Peak(crest * rms, by_crest=True))
    bounds = (_with_the_rest(each, spectrum, together, crest, fastest_order) for each in direct or spectrum.overall)
    return max([together, *bounds])


def _with_the_rest(overall: Reading, spectrum: Spectrum, together: Peak, crest: float, fastest_order: float) -> Peak:
    """The components, and what the overall reading holds besides them."""
    source, components = overall.source(Measure.ACCELERATION), spectrum.components
    if (rms := overall.rms(source)) is None:
        rest = max((overall.peak(source) or 0) - sum(each.peak(source) or 0 for each in components), 0)
    elif source is Measure.ACCELERATION:
        rest = overall.remainder(source, components)
        bound = min(together.value + crest * rest, max(crest * rms, together.value))
        return Peak(bound, by_crest=together.by_crest or rest > 0)
    else:
        rest = math.sqrt(2) * overall.remainder(source, components)
    if source is Measure.ACCELERATION or not rest:
        return Peak(together.value + rest, together.by_crest)
    highest = max((each.frequency or 0 for each in components), default=0)
    if overall in spectrum.unexplained:
        if overall.frequency is None:
            return together  # it is left open by itself
        highest = max(highest, _SPREAD * overall.frequency, fastest_order * (overall.speed or 0))
    return Peak(together.value + rest * (math.tau * highest) ** _DERIVATIVES[source], together.by_crest, True)
