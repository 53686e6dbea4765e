"""A record's samples, as a file of any format gives them."""

from collections.abc import Sequence

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from scantling.core.errors import BadValue
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import RowCount
from scantling.core.model.ship.reading import Measure
from scantling.core.readers.records.columns import Label
from scantling.core.readers.records.remarks import AT_THE_RAIL, Remark
from scantling.core.readers.records.request import Request
from scantling.core.signals.clock import Floats
from scantling.core.units import read_quantity


@frozen(eq=False)
class Trace:
    """One channel. (`values` − `zero`) × `factor` is in SI, and NaN where a sample is missing.

    The `clock` is each sample's seconds after the first, or else their rate. A size of `rail`, in SI, is clipped.
    """

    label: Label
    values: NDArray[np.generic]
    factor: float
    clock: Floats | float
    rail: float | None = None
    zero: float = 0.0


@frozen(eq=False)
class Samples:
    """`names` are of all the file's channels, read or not. `speeds` are the engine's, beside the first trace.

    `seconds` are those in the unit of time, if only the model gives it. `left_out` is the steady acceleration of
    each channel that is not read, by its label.
    """

    traces: list[Trace]
    names: tuple[str, ...]
    count: RowCount
    doubts: tuple[Doubt, ...] = ()
    derived: str = field(default="", kw_only=True)
    speeds: Floats | None = field(default=None, kw_only=True)
    remarks: Sequence[Remark] = field(default=(), kw_only=True)
    seconds: float | None = field(default=None, kw_only=True)
    left_out: tuple[tuple[Label, float], ...] = field(default=(), kw_only=True)
    shows_gravity: bool = field(default=True, kw_only=True)


def stated_rail(request: Request, measure: Measure) -> float | None:
    if not request.full_scale:
        return None
    try:
        return AT_THE_RAIL * abs(read_quantity(request.full_scale, measure.kind))
    except BadValue as error:
        raise request.bad_key("full_scale", error.problem, error.mend) from None
