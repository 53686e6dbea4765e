"""The response over the whole range of speeds, on a grid that cannot miss a peak."""

import math

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.solver import phase
from scantling.core.analysis.torsion.speeds import FROM_REST, OVERSPEED, searched_range
from scantling.core.analysis.torsion.sweep import Sweep, sweep
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.units import SPEED, Quantity

_BASE_STEP = 0.02  # of rated speed
_CORNERS = (0.3, 0.8, 0.9, 1.0, OVERSPEED)  # shares of rated speed at which the rules change
# A step turns no order's determinant by more than this, so a sample lies within 2 % of each peak before polishing.
_LARGEST_TURN = 0.4
_MOST_PARTS = 8
_NARROWEST = 1e-9  # a resonance narrower than this share of its speed has no damping
_POLISHED = 2e-4
_ENTRIES_AT_ONCE = 2**20


@frozen(eq=False)
class Response:
    """`undamped` are the speeds of resonances without damping. What is found beside them is only a lower bound."""

    sweep: Sweep
    undamped: tuple[float, ...]

    @property
    def notes(self) -> tuple[Message, ...]:
        return tuple(
            Message(
                "The resonance at {speed} has no damping, so nothing limits it. Give the system its damping.",
                speed=Quantity(speed, SPEED),
            )
            for speed in self.undamped[:3]
        )


@once_per_model
def response(model: Model) -> Response:
    return _between(model, *searched_range(model.engine))


@once_per_model
def from_rest(model: Model) -> Response:
    """With the speeds below the lowest running one, which every start and stop passes through."""
    running, lowest = response(model), searched_range(model.engine)[0]
    if (slowest := excitation(model).rated * FROM_REST) >= lowest * (1 - 1e-9):
        return running
    starting = _between(model, slowest, lowest, with_highest=False)
    return Response(starting.sweep.merged(running.sweep), (*starting.undamped, *running.undamped))


def _between(model: Model, lowest: float, highest: float, with_highest: bool = True) -> Response:
    speeds, undamped = _grid(model, lowest, highest)
    found = sweep(model, speeds)
    if len(summits := _summits(found)):
        found = found.merged(sweep(model, summits))
    return Response(found if with_highest else found.without_last(), undamped)


@once_per_model
def reported(model: Model) -> Sweep:
    """At the model's `torsion.speeds`, or else over the whole range."""
    return sweep(model, np.array(model.torsion.speeds)) if model.torsion.speeds else response(model).sweep


def _grid(model: Model, lowest: float, highest: float) -> tuple[Floats, tuple[float, ...]]:
    """Divide each step until no damped resonance of any order can lie hidden in it.

    The undamped natural frequencies would not do as a guide: a heavy damper moves the peaks far from them.
    """
    rated = excitation(model).rated
    steps = np.arange(math.ceil(highest / rated / _BASE_STEP)) * _BASE_STEP
    speeds = np.unique(np.round([*steps, *_CORNERS], 9)) * rated
    speeds = np.array([lowest, *speeds[(speeds > lowest * (1 + 1e-9)) & (speeds < highest * (1 - 1e-9))], highest])
    phases = _phases(model, speeds)
    while True:
        widths, turns = np.diff(speeds), np.abs(np.diff(phases, axis=0)).max(axis=1)
        parts = np.minimum(np.ceil(turns / _LARGEST_TURN), _MOST_PARTS).astype(int)
        coarse = np.flatnonzero((parts > 1) & (widths > _NARROWEST * speeds[1:]))
        if not len(coarse):
            break
        added = np.concatenate([speeds[n] + widths[n] * np.arange(1, parts[n]) / parts[n] for n in coarse])
        speeds, kept = np.unique(np.concatenate([speeds, added]), return_index=True)
        phases = np.concatenate([phases, _phases(model, added)])[kept]
    undamped = speeds[:-1][turns > 1]
    distinct = undamped[np.diff(undamped, prepend=0) > 1e-6 * undamped]
    return speeds, tuple(distinct.tolist())


def _phases(model: Model, speeds: Floats) -> Floats:
    """By speed and order."""
    tree, torques = system(model).tree, excitation(model)
    if model.torsion.modal_damping:  # this loss factor gives each mode the same damping at its resonance
        tree = evolve(tree, loss=tree.loss + 2 * model.torsion.modal_damping * tree.stiffness)
    orders = np.unique(torques.orders)
    omega, share = np.outer(math.tau * speeds, orders).ravel(), np.repeat(speeds / torques.rated, len(orders))
    step = min(2048, max(256, _ENTRIES_AT_ONCE // len(tree)))
    blocks = [phase(tree, omega[n : n + step], share[n : n + step]) for n in range(0, len(omega), step)]
    return np.concatenate(blocks).reshape(len(speeds), -1)


def _summits(found: Sweep) -> Floats:
    """The speeds at which a parabola puts a peak higher than the grid found it, in normal firing or the worst case."""
    by_case = np.concatenate([found.torque, *(each[None] for each in found.probed.values())])
    curves = np.concatenate([by_case[:, 0], by_case.max(axis=1)])
    rows, at = np.nonzero((curves[:, 1:-1] > curves[:, :-2]) & (curves[:, 1:-1] >= curves[:, 2:]))
    x0, x1, x2 = (found.speeds[at + n] for n in range(3))
    y0, y1, y2 = (curves[rows, at + n] for n in range(3))
    with np.errstate(all="ignore"):
        rising, falling = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
        bend = (falling - rising) / (x2 - x0)
        summit = (x0 + x1) / 2 - rising / (2 * bend)
        worth = (-bend * (summit - x1) ** 2 > _POLISHED * y1) & (x2 - x0 > 100 * _NARROWEST * x1)
    # Many springs peak at almost one speed. Each step takes at most seven more.
    step = np.searchsorted(found.speeds, summit[worth]) - 1
    eighths = np.rint(8 * (summit[worth] - found.speeds[step]) / np.diff(found.speeds)[step]).astype(int)
    step, eighths = np.divmod(np.unique((8 * step + eighths)[eighths % 8 > 0]), 8)
    summits: Floats = found.speeds[step] + np.diff(found.speeds)[step] * eighths / 8
    return summits


def detailed_links(model: Model) -> list[Link]:
    """Those that are reported order by order: all, or the named shafts and rated parts, or else the most loaded."""
    links, peaks = system(model).links, reported(model).torque[:, 0].max(axis=1)
    if model.torsion.by_order:
        return list(links)
    named = [link for link in links if isinstance(link.part, Spring) and (link.part.shaft or link.part.has_limits)]
    return named or [links[int(peaks.argmax())]]
