"""One shaft line, divided at every place that matters, on its bearings."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from attrs import frozen

from scantling.core.analysis.alignment.statics import Array, Girder, Support, Supported
from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.beam_line import Slice, beam_line, taken_of_the_beam
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.bearings import Bearing, edges, row

# A moment's peak between two of these lies within 0.4 % of the span's own sagging moment above them.
_CELLS_IN_A_SPAN = 16


@frozen(eq=False, slots=False)
class Line:
    """`bearings` run from aft. Each support has an `owner` among them.

    A setting of the bearings is two rows: the height of each at its position, and the slope of its bore.
    """

    girder: Girder
    cells: tuple[Slice, ...]
    bearings: tuple[Bearing, ...]
    supports: tuple[Support, ...]
    owners: tuple[int, ...]

    @property
    def x(self) -> Array:
        return self.girder.x

    def node(self, position: float) -> int:
        return _nearest(self.x, position)

    def sides(self, position: float) -> slice:
        """Of a curve of shear or moment: just abaft the position, and just forward of it."""
        node = self.node(position)
        return slice(max(2 * node - 1, 0), 2 * node + 1)

    def beside(self, position: float) -> tuple[Slice, ...]:
        node = self.node(position)
        return self.cells[max(node - 1, 0) : node + 1]

    def index(self, name: str) -> int:
        return self._indices[name]

    def has(self, name: str) -> bool:
        return name in self._indices

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {each.subject: n for n, each in enumerate(self.bearings)}

    @cached_property
    def positions(self) -> Array:
        return np.array([each.position for each in self.bearings])

    @cached_property
    def places(self) -> Array:
        """Of the supports."""
        return np.array([self.x[each.node] for each in self.supports])

    @cached_property
    def carried(self) -> Array:
        """For each bearing, 1 at each support that gives it a force."""
        pushing = np.array([not each.is_clamp for each in self.supports])
        return np.array((np.arange(len(self.bearings))[:, None] == self.owners) & pushing, dtype=float)

    def least(self, of_supports: Array) -> Array:
        """Within each bearing."""
        return np.array(np.where(self.carried > 0, of_supports, np.inf).min(axis=1))

    def heights(self, setting: Array) -> Array:
        """Of each support's foot; or a clamp's slope."""
        height, slope = setting[:, self.owners]
        arms = self.places - self.positions[list(self.owners)]
        return np.array(np.where(self.carried.any(axis=0), height + slope * arms, slope))

    @cached_property
    def upright(self) -> Supported:
        return Supported(self.girder, self.supports)

    @property
    def influence(self) -> Array:
        """The change of each bearing's reaction, by row, when another is raised. Every support is in contact."""
        return self.carried @ self.upright.influence @ self.carried.T


def _nearest(x: Array, position: float) -> int:
    return int(np.abs(x - position).argmin())


@once_per_model
def line_of(model: Model) -> Line:
    lateral, beam = model.lateral, beam_line(model)
    bearings, ends = lateral.from_aft, np.array([each.end for each in beam])
    rows = [row(each, bearings, model.shafts) for each in bearings]
    places = [0.0, *ends, lateral.hub_length, lateral.hub_length / 2, *(each.position for each in lateral.discs)]
    places += (x for each in rows for x, _ in each)
    places += (place for _, place in lateral.alignment.places)
    places += edges(bearings[0], bearings, model.shafts) if bearings[0].aft_edge is not None else ()
    x = _nodes(places, [0.0, *(each.position for each in bearings), ends[-1]])
    within = np.searchsorted(ends[:-1], (x[:-1] + x[1:]) / 2)
    cells = tuple(beam[n] for n in within.tolist())
    girder = Girder(x, *np.array([(each.bending, each.shearing) for each in beam])[within].T)
    held = [(n, each) for n, bearing in enumerate(bearings) for each in _supports(bearing, rows[n], x)]
    owners, supports = zip(*held, strict=True)
    return Line(girder, cells, tuple(bearings), supports, owners)


def _nodes(places: Iterable[float], posts: Sequence[float]) -> Array:
    even = np.interp(np.arange(_CELLS_IN_A_SPAN * (len(posts) - 1)) / _CELLS_IN_A_SPAN, range(len(posts)), posts)
    x = np.sort(np.minimum(np.append(list(places), even), posts[-1]))
    return np.append(x[0], x[1:][x[1:] - x[:-1] > 1e-11 * posts[-1]])


def _supports(bearing: Bearing, places: Sequence[tuple[float, float]], x: Array) -> list[Support]:
    clearance = 0.0 if bearing.clamped else math.inf if bearing.clearance is None else bearing.clearance
    springs = [Support(_nearest(x, at), share * (bearing.stiffness or math.inf), clearance) for at, share in places]
    return [*springs, Support(springs[0].node, is_clamp=True)] if bearing.clamped else springs


def taken_of_the_line(model: Model) -> Iterable[Assumption]:
    key, bearings = model.lateral.key("bearings"), model.lateral.bearings
    yield from taken_of_the_beam(model)
    if level := [each.name for each in bearings if each.defaults("offset")]:
        text = Message("On the straight line, as no offset is given: {names}.", names=", ".join(level))
        yield Assumption(text, Ground.DEFAULT, key)
    for each in bearings:
        if each.supports > 1 and each.aft_edge is None:
            yield Assumption("The bearing's position is its middle.", Ground.DEFAULT, each.key("aft_edge"))
