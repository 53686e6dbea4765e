"""A record's column of times."""

import numpy as np
from numpy.typing import NDArray

from scantling.core.readers.records.request import Request
from scantling.core.signals.clock import Floats, steadied

_DAY = 86_400.0
_AGREEMENT = 0.05
_FINEST, _LONGEST = 1e-9, 1e9  # seconds


def elapsed(
    stamps: Floats, rows: NDArray[np.int_] | None, factor: float | None, request: Request, *, of_day: bool = False
) -> Floats:
    """Seconds after the first sample. Without a `factor` to seconds, the stated rate gives it."""
    if len(blank := np.flatnonzero(~np.isfinite(stamps))):
        row = None if rows is None else int(rows[blank[0]])
        raise request.refusal("a sample has no time", "give it, or remove the row", row)
    stamps = stamps - stamps[0]
    if of_day:
        stamps[1:] += _DAY * np.cumsum(np.diff(stamps) < -_DAY / 2)
    if len(back := np.flatnonzero(np.diff(stamps) < 0)):
        row = None if rows is None else int(rows[back[0] + 1])
        mend = "put each record in a file of its own, in order of time"
        raise request.refusal(f"the time runs backwards at sample {back[0] + 2}", mend, row)
    if len(stamps) > 1 and not stamps[-1] * (factor or 1) >= _FINEST:
        raise request.refusal("the time never advances", "write it with more digits, or remove it and give the rate")
    times = steadied(stamps * (factor or 1))
    if request.sample_rate and len(times) > 1:
        steps = np.diff(times)
        step = steps[steps <= 2.5 * np.median(steps[steps > 0])].mean() if times[-1] > times[0] else 1.0
        if not factor:
            times /= step * request.sample_rate
        elif abs(step * request.sample_rate - 1) > _AGREEMENT:
            problem = f"the times in {request.name} give {1 / step:.4g} Hz"
            raise request.bad_key("sample_rate", problem, "correct the rate or the unit of time, or remove the key")
    if times[-1] - times[0] > _LONGEST:
        raise request.refusal("the times span over 30 years", "check their unit, and the last of them")
    return np.asarray(np.round(times - times[0], 9), float)
