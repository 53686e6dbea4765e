"""From measured jack loads, gaps and sags, back to where the bearings really are."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.alignment.freedoms import Freedom, freedoms, groups, shapes
from scantling.core.analysis.alignment.jacking import Jacking, jackings
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.alignment.open_flanges import opened
from scantling.core.analysis.alignment.service import Service, service
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.cache import once_per_model
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Implausible
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.units import FORCE, LENGTH, PERCENTAGE, Kind, Quantity

# Our own estimates of one standard error: of a feeler gauge, and of a jack as a share of the load.
_GAUGE, _JACK = 0.02e-3, 0.05
_MISFIT = 3  # standard errors
_VAGUEST = 0.5e-3  # m: a height with a greater standard error is not determined
_VAGUEST_LOAD = 0.2  # of the mean reaction: likewise
_ANYWHERE = 100.0  # m: the standard error of a height before anything is measured


@frozen(eq=False)
class _Reading:
    """`predicted(moves, raised, bonded)` is with the bearings moved and the temporary supports raised."""

    key: str
    kind: Kind
    measured: float
    error: float
    predicted: Callable[[Array, Array, bool], float]


@frozen
class Misfit:
    key: str
    measured: Quantity
    nearest: Quantity


@frozen(eq=False)
class AsBuilt:
    """How far each of the `ways` stands above its design, with its standard error; None if it is not determined.

    `moves` are those of the bearings' setting, if the readings fit them and determine the reactions, which they may
    without determining the heights. `lacking` is how many more independent readings the heights need. `surprises` are
    the readings that the design does not explain, and `misfits` those that no moves do. `shims` bring them all back.
    """

    ways: tuple[Freedom, ...]
    heights: tuple[float | None, ...]
    errors: tuple[float | None, ...]
    moves: Array | None
    lacking: int
    surprises: tuple[Misfit, ...]
    misfits: tuple[Misfit, ...]
    shims: dict[Freedom, float]
    assumptions: tuple[Assumption, ...]


def is_measured(model: Model) -> bool:
    alignment = model.lateral.alignment
    at_flanges = (value for each in alignment.open_flanges for value in (each.measured_sag, each.measured_gap))
    return any(each.reading for each in alignment.jacks) or any(value is not None for value in at_flanges)


@once_per_model
def as_built(model: Model) -> AsBuilt:
    """Any group may have tilted. If the readings cannot tell, level shims may still bring them back to the design."""
    tilting = tuple(freedoms(model, groups(model), all_tilt=True))
    found = _fitted(model, tilting)
    level = tuple(dict.fromkeys(Freedom(each.group) for each in tilting))
    return evolve(found, shims=_fitted(model, level).shims) if found.lacking and level != tilting else found


def measured_moves(model: Model) -> Array | None:
    """If the readings show that the line is not as designed, and not how it is, what rests on it is in doubt."""
    if not is_measured(model):
        return None
    found = as_built(model)
    for each in (found.misfits or found.surprises) if found.moves is None else ():
        said = Message("This is not what the design gives, and the readings do not determine the bearings' loads.")
        raise_doubt(Implausible(each.key, said))
    return found.moves


def _fitted(model: Model, ways: Sequence[Freedom]) -> AsBuilt:
    from scipy.optimize import least_squares

    line, readings, count = line_of(model), list(_readings(model)), len(ways)
    shape, props = shapes(line, ways), len(model.lateral.alignment.temporary_supports)

    def residuals(millimetres: Array, bonded: bool) -> Array:
        heights = millimetres / 1000
        given = (shape @ heights[:count], heights[count:], bonded)
        return np.append(
            [(each.predicted(*given) - each.measured) / each.error for each in readings], heights / _ANYWHERE
        )

    def misfits(millimetres: Array) -> tuple[Misfit, ...]:
        return tuple(
            Misfit(each.key, Quantity(each.measured, each.kind), Quantity(each.measured + off * each.error, each.kind))
            for each, off in zip(readings, residuals(millimetres, False).tolist(), strict=False)
            if abs(off) > _MISFIT
        )

    taken = (
        Assumption("Standard error of a measured gap or sag", Ground.ESTIMATE, value=Quantity(_GAUGE, LENGTH)),
        Assumption("Standard error of a measured jack load", Ground.ESTIMATE, value=Quantity(_JACK, PERCENTAGE)),
    )
    sizes = np.zeros(count + props)
    surprises = misfits(sizes)
    if not count:
        return AsBuilt((), (), (), None, 0, surprises, surprises, {}, taken)
    for bonded in (True, False):  # a bearing that has lost its load tells a search nothing
        sizes = least_squares(partial(residuals, bonded=bonded), sizes, xtol=1e-12, ftol=1e-14, gtol=1e-12).x
    slopes = [_flatter(partial(residuals, bonded=False), sizes, step) for step in 1e-3 * np.eye(len(sizes))]
    _, strengths, directions = np.linalg.svd(np.array(slopes).T * 1e6, full_matrices=False)
    spread = (directions.T / strengths)[:count]
    errors, heights = np.linalg.norm(spread, axis=1), sizes[:count] / 1000
    known, wrong = errors <= _VAGUEST, misfits(sizes)
    lacking = 0 if known.all() else max(int((np.linalg.svd(spread, compute_uv=False) > _VAGUEST).sum()), 1)
    shown = [tuple(float(x) if ok else None for x, ok in zip(each, known, strict=True)) for each in (heights, errors)]
    first, shim = service(model, None), model.lateral.alignment.shim

    def loads(heights: Array) -> Array:
        return first.moved(shape @ heights).reactions

    steps = ((each, 1e-7 / (np.linalg.norm(each) or 1)) for each in spread.T)
    unsure = np.linalg.norm([_flatter(loads, heights, share * each) / share for each, share in steps], axis=0)
    is_known = not wrong and (not lacking or unsure.max() <= _VAGUEST_LOAD * np.abs(first.state.reactions).mean())
    shims = (
        {}
        if lacking or wrong
        else {way: -shim * round(each / shim) + 0.0 for way, each in zip(ways, heights.tolist(), strict=True)}
    )
    return AsBuilt(
        tuple(ways), shown[0], shown[1], shape @ heights if is_known else None, lacking, surprises, wrong, shims, taken
    )


def _flatter(function: Callable[[Array], Array], at: Array, step: Array) -> Array:
    """The lesser change, up or down: a bearing that only just touches may as well be far below the shaft."""
    here = function(at)
    return min(function(at + step) - here, here - function(at - step), key=lambda each: float(each @ each))


def _readings(model: Model) -> Iterator[_Reading]:
    for each in jackings(model):
        if name := each.jack.reading:
            coupled, measured = service(model, each.condition), getattr(each.jack, name)
            least = 0.2 * np.abs(coupled.state.reactions).mean()
            predicted = partial(_jack_load, coupled, each, measured > 0)
            yield _Reading(each.jack.key(name), FORCE, measured, _JACK * max(measured, least), predicted)
    flanges = sorted(model.lateral.alignment.open_flanges, key=lambda each: each.position)
    for n, flange in enumerate(flanges):
        for name, among in (("measured_sag", "sags"), ("measured_gap", "gaps")):
            if (measured := getattr(flange, name)) is not None:
                yield _Reading(flange.key(name), LENGTH, measured, _GAUGE, partial(_at_flange, model, among, n))


def _jack_load(coupled: Service, jacking: Jacking, is_loaded: bool, moves: Array, _: Array, bonded: bool) -> float:
    """A bearing that was found loaded is given a load below zero while it is clear, to lead the search back."""
    state, n = coupled.moved(moves, bonded=bonded), coupled.line.index(jacking.jack.bearing)
    pull = coupled.line.influence[n, n] * state.lifts[n] if is_loaded else 0.0
    return float((state.reactions[n] - pull) / jacking.factor)


def _at_flange(model: Model, among: str, n: int, moves: Array, raised: Array, _: bool) -> float:
    return float(getattr(opened(model).opening(moves, raised), among)[n])
