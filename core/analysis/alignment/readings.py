"""Each reading from the dock, and what it would be if the bearings stood elsewhere."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from attrs import frozen

from scantling.core.analysis.alignment.jacking import Jacked, jackings
from scantling.core.analysis.alignment.open_flanges import opened
from scantling.core.analysis.alignment.statics import Array
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.model.model import Model
from scantling.core.units import FORCE, LENGTH, PERCENTAGE, Kind, Quantity

# Our own estimates of one standard error: of a feeler gauge, and of a jack as a share of the load.
_GAUGE, _JACK = 0.02e-3, 0.05
ERRORS = (
    Assumption("Standard error of a measured gap or sag", Ground.ESTIMATE, value=Quantity(_GAUGE, LENGTH)),
    Assumption("Standard error of a measured jack load", Ground.ESTIMATE, value=Quantity(_JACK, PERCENTAGE)),
)


@frozen(eq=False)
class Reading:
    """`predicted(moves, raised)` is with the bearings moved and the temporary supports raised.

    `tolerance` is the model's, if it has one. A gap or a sag that was not measured `is_guessed` to be as designed.
    """

    key: str
    kind: Kind
    measured: float
    designed: float
    error: float
    tolerance: float | None
    predicted: Callable[[Array, Array], float]
    is_guessed: bool = False


def is_measured(model: Model) -> bool:
    return any(each.reading for each in model.lateral.alignment.jacks) or _is_gauged(model)


def _is_gauged(model: Model) -> bool:
    flanges = model.lateral.alignment.open_flanges
    return any(value is not None for each in flanges for value in (each.measured_sag, each.measured_gap))


def readings(model: Model) -> Iterator[Reading]:
    alignment = model.lateral.alignment
    for each in jackings(model):
        if name := each.jack.reading:
            jacked, measured = Jacked(model, each.jack), getattr(each.jack, name)
            error = _JACK * max(measured, 0.2 * np.abs(jacked.service.state.reactions).mean())
            designed, share = each.reaction / each.factor, alignment.load_tolerance
            predicted = partial(_at_jack, jacked, measured > 3 * error)
            yield Reading(each.jack.key(name), FORCE, measured, designed, error, share and share * designed, predicted)
    for n, flange in enumerate(opened(model).flanges if _is_gauged(model) else ()):
        for name in ("sag", "gap"):
            key, predicted = f"measured_{name}", partial(_at_flange, model, f"{name}s", n)
            designed, measured = predicted(0.0, 0.0), getattr(flange, key)
            if measured is None:
                yield Reading(flange.key(key), LENGTH, designed, designed, 100 * _GAUGE, None, predicted, True)
            else:
                tolerance = getattr(alignment, f"{name}_tolerance")
                yield Reading(flange.key(key), LENGTH, measured, designed, _GAUGE, tolerance, predicted)


def _at_jack(jacked: Jacked, is_loaded: bool, moves: Array, _: Array) -> float:
    """A bearing that was found loaded reads below zero while it is clear, which leads a search back."""
    state, n = jacked.service.moved(moves), jacked.line.index(jacked.jack.bearing)
    if state.reactions[n] > 0:
        return jacked.reading(state)
    return float(-jacked.line.influence[n, n] * state.lifts[n]) if is_loaded else 0.0


def _at_flange(model: Model, among: str, n: int, moves: Array | float, raised: Array | float) -> float:
    return float(getattr(opened(model).opening(moves, raised), among)[n])
