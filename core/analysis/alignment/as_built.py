"""From measured jack loads, gaps and sags, back to where the bearings really are. The bounds are our own estimates."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.alignment.freedoms import Freedom, freedoms, groups, shapes
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.alignment.readings import Reading, is_measured, readings
from scantling.core.analysis.alignment.service import service, services, unloaded
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.cache import once_per_model
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible
from scantling.core.keys.gaps import OutsideScope
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.units import FORCE, Quantity

_MISFIT = 3  # standard errors
_VAGUEST = 0.5e-3  # m: a height with a greater standard error is not determined
_VAGUEST_LOAD = 0.2  # of the mean reaction: likewise
_ANYWHERE = 100.0  # m: the standard error of a height before anything is measured
_STARTS, _SCATTER = 10, 0.8e-3  # other searches, and how far from the design they begin, in m
_MM = 1e-3


@frozen
class Misfit:
    key: str
    measured: Quantity
    nearest: Quantity


@frozen(eq=False)
class AsBuilt:
    """How far each of the `ways` stands above its design, with its standard error; None if it is not determined.

    `moves` of the bearings' setting explain the readings, unless there are `misfits`. They give the true reactions only
    if `are_loads_known`, which they may be where the heights are not. `lacking` is how many more independent readings
    the heights need, and `spare` how many there are to check the others. `departures` are the readings that the
    design does not explain, and `shims` bring them back. `strays` are jack loads that are within their tolerance, but
    further from the design than a jack errs.
    """

    ways: tuple[Freedom, ...]
    heights: tuple[float | None, ...]
    errors: tuple[float | None, ...]
    moves: Array
    are_loads_known: bool
    lacking: int
    spare: int
    departures: tuple[Reading, ...]
    misfits: tuple[Misfit, ...]
    shims: dict[Freedom, float]
    strays: tuple[Reading, ...]


@once_per_model
def as_built(model: Model) -> AsBuilt:
    """Any group may have tilted. If the readings cannot tell, level shims may still bring them back to the design."""
    tilting, every = tuple(freedoms(model, groups(model), all_tilt=True)), list(readings(model))
    found = _fitted(model, tilting, every)
    level = tuple(dict.fromkeys(Freedom(each.group) for each in tilting))
    if found.lacking and found.departures and level != tilting:
        return evolve(found, shims=_fitted(model, level, every).shims)
    return found


@once_per_model
def measured_moves(model: Model) -> Array | None:
    """If the readings show that the line is not as designed, and not how it is, what rests on it is in doubt."""
    if not is_measured(model):
        return None
    found = as_built(model)
    raise_doubt(*_doubts(model, found))
    return found.moves if found.are_loads_known or not found.departures else None


def is_a_guess(model: Model) -> bool:
    """Whether `measured_moves` are only the nearest of many that would give the jacks' readings."""
    return any(each.reading for each in model.lateral.alignment.jacks) and not as_built(model).are_loads_known


def _doubts(model: Model, found: AsBuilt) -> Iterator[Doubt]:
    unsure = Message("This is not what the design gives, and the readings do not determine the bearings' loads.")
    unfit = Message("No heights of the bearings that may move fit this reading and the others together.")
    if found.departures and not found.are_loads_known:  # that a reading is true does not show the design's loads to be
        for key in (each.key for each in found.misfits or found.departures):
            yield Contradiction(key, unfit if found.misfits else unsure, others=())
    if not found.are_loads_known:  # a jack's tolerance is for its own bearing, and says nothing of the others
        yield from (Implausible(each.key, unsure) for each in found.strays)
    for each in found.departures:
        if each.tolerance:
            designed = Quantity(each.designed, each.kind)
            yield Doubt(each.key, Message("This is outside the model's tolerance on {value}.", value=designed))
        if each.kind is FORCE and each.measured <= _MISFIT * each.error:
            yield Doubt(each.key, Message("By this reading, the bearing carries little or nothing."))
    if found.are_loads_known:
        states = {name: each.moved(found.moves) for name, each in services(model).items()}
        yield from (
            evolve(one, text=Message("As measured: {doubt}", doubt=one.text)) for one in unloaded(model, states)
        )


@frozen(eq=False)
class _Search:
    """The unknowns are in millimetres: the height of each way, and then of each temporary support."""

    shape: Array
    readings: Sequence[Reading]

    def residuals(self, sizes: Array) -> Array:
        heights, count = _MM * sizes, self.shape.shape[-1]
        given = (self.shape @ heights[:count], heights[count:])
        misses = [(each.predicted(*given) - each.measured) / each.error for each in self.readings]
        return np.append(misses, heights / _ANYWHERE)

    def cost(self, sizes: Array) -> float:
        return float(np.square(self.residuals(sizes)).sum())

    def fit(self, start: Array) -> Array:
        from scipy.optimize import least_squares

        try:
            return np.array(least_squares(self.residuals, start, ftol=1e-9, gtol=1e-11, max_nfev=25).x)
        except OutsideScope:  # so far from the design, a jack would tip the line
            return start * 0

    def fits(self, count: int) -> list[Array]:
        """The best first. Where contacts change, jacks may read alike at several sets of heights."""
        found = [self.fit(np.zeros(count))]
        if any(each.kind is FORCE for each in self.readings):
            found += map(self.fit, np.random.default_rng(0).normal(0, _SCATTER / _MM, (_STARTS, count)))
        costs = [self.cost(each) for each in found]
        good = [(cost, each) for cost, each in zip(costs, found, strict=True) if cost <= min(costs) + _MISFIT]
        return [each for _, each in sorted(good, key=lambda each: (round(each[0], 2), float(each[1] @ each[1])))]


def _fitted(model: Model, ways: Sequence[Freedom], every: Sequence[Reading]) -> AsBuilt:
    taken, count = [each for each in every if not each.is_guessed], len(ways)
    shape, first = shapes(line_of(model), ways), service(model, None)
    departures = tuple(
        each for each in taken if abs(each.measured - each.designed) > (each.tolerance or _MISFIT * each.error)
    )
    beyond = (each for each in taken if abs(each.measured - each.designed) > _MISFIT * each.error)
    strays = tuple(each for each in beyond if each.kind is FORCE and each not in departures)
    if not count:
        wrong = tuple(_misfit(each, each.designed) for each in departures)
        return AsBuilt((), (), (), shape @ np.zeros(0), False, 0, 0, departures, wrong, {}, strays)
    props = len(model.lateral.alignment.temporary_supports) if any(each.kind is not FORCE for each in taken) else 0
    search = _Search(shape, taken)
    sizes, *others = search.fits(count + props)
    misses = zip(taken, search.residuals(sizes).tolist(), strict=False)
    off_by = ((each, off * each.error) for each, off in misses)
    wrong = tuple(
        _misfit(each, each.measured + off)
        for each, off in off_by
        if abs(off) > max(_MISFIT * each.error, each.tolerance or 0)
    )
    slopes = [_flatter(search.residuals, sizes, step) for step in 1e-3 * np.eye(len(sizes))]
    _, strengths, directions = np.linalg.svd(np.array(slopes).T * 1e6, full_matrices=False)
    spread, heights = (directions.T / strengths)[:count], _MM * sizes[:count]
    errors, rivals = np.linalg.norm(spread, axis=1), [_MM * each[:count] for each in others]
    known = (errors <= _VAGUEST) & np.all(
        [np.abs(each - heights) <= _MISFIT * errors for each in [heights, *rivals]], axis=0
    )
    lacking = 0 if known.all() else max(int((np.linalg.svd(spread, compute_uv=False) > _VAGUEST).sum()), 1)

    def loads(heights: Array) -> Array:
        return first.moved(shape @ heights).reactions

    steps = ((each, 1e-7 / (np.linalg.norm(each) or 1)) for each in spread.T)
    unsure = [np.linalg.norm([_flatter(loads, heights, share * each) / share for each, share in steps], axis=0)]
    unsure += (np.abs(loads(each) - loads(heights)) for each in rivals)
    is_known = not wrong and (not lacking or np.max(unsure) <= _VAGUEST_LOAD * np.abs(first.state.reactions).mean())
    likely = heights if is_known else _MM * _Search(shape, every).fit(0 * sizes)[:count]
    shim = model.lateral.alignment.shim
    shown = [[float(x) if ok else None for x, ok in zip(each, known, strict=True)] for each in (heights, errors)]
    mends = zip(ways, heights.tolist(), strict=True) if departures and not (lacking or wrong) else ()
    shims = {way: -shim * round(each / shim) + 0.0 for way, each in mends}
    spare = len(taken) - int((strengths > 10 / _ANYWHERE).sum())
    return AsBuilt(
        tuple(ways),
        tuple(shown[0]),
        tuple(shown[1]),
        shape @ likely,
        bool(is_known),
        lacking,
        spare,
        departures,
        wrong,
        shims,
        strays,
    )


def _misfit(reading: Reading, nearest: float) -> Misfit:
    return Misfit(reading.key, Quantity(reading.measured, reading.kind), Quantity(nearest, reading.kind))


def _flatter(function: Callable[[Array], Array], at: Array, step: Array) -> Array:
    """The lesser change, up or down: a bearing that only just touches may as well be far below the shaft."""
    here = function(at)
    return min(function(at + step) - here, here - function(at - step), key=lambda each: float(each @ each))
