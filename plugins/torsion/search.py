"""The speeds at which a response must be found, so that none that breaks a limit is passed over.

The response's own speeds resolve its peaks. It may come nearest to a limit that slopes or jumps between them.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from scantling.core.analysis.torsion.curves import Curve, Stretch
from scantling.core.analysis.torsion.tree import Floats
from scantling.plugins.torsion.sampling import Sampled

_CLOSE = 0.95  # a utilisation that is worth a second look; between two speeds it rises by about 1 %
_HIDDEN = 1.02  # times the utilisation at the speeds on either side
_ROUNDS, _PARTS = 3, 16


def settled(
    curve_with: Callable[[Sequence[float]], Curve], limits: Iterable[Sampled], lowest: float, highest: float
) -> Curve:
    """The curve, with more points wherever they could change a verdict from `lowest` to `highest`."""
    shares = [lowest, highest]
    curve = curve_with(shares)
    lowest, highest = max(lowest, curve.shares[0]), min(highest, curve.shares[-1])
    if lowest >= highest:
        return curve
    scans = [(limit, *limit.scan(lowest, highest)) for limit in limits if limit.has_value]
    added = [share for *_, corners in scans for share in corners.tolist()]
    for _ in range(_ROUNDS):
        added += [share for limit, scan, _ in scans for share in _doubtful(curve, limit, scan)]
        if not added:
            break
        shares, added = shares + added, []
        curve = curve_with(shares)
    return curve


def stretches(
    curve_with: Callable[[Sequence[float]], Curve], curve: Curve, limit: Callable[[Floats], Floats]
) -> list[Stretch]:
    """Over the limit. Near a peak the curve bulges above its chords, so an end found on a chord is moved outwards."""
    found, rated = curve.above(limit(curve.shares)), curve.model.engine.need("speed")
    if not found:
        return []

    def over(speeds: Floats) -> np.ndarray:
        finer = curve_with((speeds / rated).tolist())
        return np.interp(speeds, finer.speeds, finer.values) > limit(speeds / rated)

    def moved(end: float, side: int) -> float:
        outside = curve.speeds[side * curve.speeds > side * end]
        if not len(outside):
            return end
        beyond = outside[0 if side > 0 else -1]
        for _ in range(_ROUNDS):
            speeds = np.linspace(end, beyond, _PARTS + 1)
            last = np.flatnonzero(over(speeds[:-1])).max(initial=0)
            end, beyond = speeds[last], speeds[last + 1]
        return float(beyond)

    inward = over(np.array([(each.start, each.end) for each in found]).ravel()).reshape(-1, 2)
    return [
        Stretch(moved(each.start, -1) if first else each.start, moved(each.end, 1) if last else each.end, each.peaks)
        for each, (first, last) in zip(found, inward, strict=True)
    ]


def utilisations(values: Floats, allowed: Floats) -> Floats:
    """Nil where there is no limit."""
    with np.errstate(invalid="ignore"):
        used: Floats = np.divide(values, allowed, out=np.where(values > allowed, np.inf, 0.0), where=allowed > 0)
    return used


def _doubtful(curve: Curve, limit: Sampled, scan: Floats) -> list[float]:
    """Round each crest of utilisation that all but breaks the limit, or that only the limit's own samples show."""
    within = (scan[0] <= curve.shares) & (curve.shares <= scan[-1])
    known = curve.shares[within]
    if len(known) < 2:
        return []
    shares = np.union1d(known, scan)
    used = utilisations(np.interp(shares, curve.shares, curve.values), limit.values(shares))
    padded, found = np.pad(used, 1), used[np.searchsorted(shares, known)]
    added: list[float] = []
    for n in np.flatnonzero((used > padded[:-2]) & (used >= padded[2:])):
        before = max(int(np.searchsorted(known, shares[n], "left")) - 1, 0)
        after = min(int(np.searchsorted(known, shares[n], "right")), len(known) - 1)
        seen = found[before : after + 1].max()
        if used[n] > _HIDDEN * seen or (used[n] > _CLOSE and seen <= 1):
            added += [shares[n], *np.linspace(known[before], known[after], _PARTS + 1)[1:-1]]
    return added
