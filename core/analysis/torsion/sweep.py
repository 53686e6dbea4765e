"""The damped response at chosen engine speeds."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from attrs import frozen

from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.modes import modal_damping
from scantling.core.analysis.torsion.probes import Probe, Solved, standing_probes, synthesis
from scantling.core.analysis.torsion.solver import Solver
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.model.model import Model

# A block's rows stay in the processor's cache, yet are long enough to make numpy's cost a call negligible.
_BLOCK, _SMALLEST_BLOCK, _BLOCK_ENTRIES = 4096, 1024, 2**21


@frozen(eq=False)
class Sweep:
    """Case 0 is normal firing. Torques are half ranges in the real shaft, and the greatest along it.

    `torque` is elastic, by link, case and speed. What is `probed` is by case and speed.
    """

    speeds: Floats
    torque: Floats
    probed: dict[Probe, Floats]

    def without_last(self) -> "Sweep":
        return Sweep(
            self.speeds[:-1], self.torque[..., :-1], {probe: each[:, :-1] for probe, each in self.probed.items()}
        )

    def merged(self, other: "Sweep") -> "Sweep":
        order = np.argsort(np.concatenate([self.speeds, other.speeds]))

        def both(one: Floats, another: Floats) -> Floats:
            return np.concatenate([one, another], axis=-1)[..., order]

        probed = {probe: both(values, other.probed[probe]) for probe, values in self.probed.items()}
        return Sweep(both(self.speeds, other.speeds), both(self.torque, other.torque), probed)


def _blocks(model: Model, speeds: Floats, misfiring: bool, imbalance: float = 0.0) -> Iterator[tuple[slice, Solved]]:
    """Some of the speeds at a time. A shaft at rest does not vibrate."""
    tree, torques = system(model).tree, excitation(model)
    whole, lines = 1 + misfiring * len(torques.firings), len(torques.lines)
    cases = whole + bool(imbalance) * len(torques.firings)
    frequencies = max(_SMALLEST_BLOCK, min(_BLOCK, _BLOCK_ENTRIES // len(tree))) // math.isqrt(cases)
    step = max(1, min(len(speeds), frequencies // lines))
    solver = Solver(tree, cases, step * lines, modal_damping(model))
    for start in range(0, len(speeds), step):
        block = slice(start, start + step)
        at_rest = speeds[block] == 0
        some = np.where(at_rest, torques.rated, speeds[block])
        omega, share = np.outer(math.tau * some, torques.orders).ravel(), np.repeat(some / torques.rated, lines)
        loads = torques.loads(some, misfiring, imbalance)
        twists = solver.twists(omega, share, loads).reshape(len(tree), cases, -1, lines)
        twists[:, :, at_rest] = 0
        yield block, Solved(model, some, twists, whole)


def _gains(model: Model) -> Floats:
    """For each edge, the real torque that a unit of `_elastic` stands for."""
    tree = system(model).tree
    gains = np.where(tree.rigid, 1.0, tree.stiffness)
    for link in system(model).links:
        gains[link.edges.start : link.edges.stop] /= link.ratio
    return gains


def _elastic(solved: Solved) -> Phasors:
    """The twists, with those of a varying spring changed to what would give its torque at its typical stiffness."""
    tree = system(solved.model).tree
    for edge in (each for each in tree.varying if tree.stiffness[each]):
        solved.twists[edge] *= solved.stiffness(edge).real / tree.stiffness[edge]
    return solved.twists


def order_torques(model: Model, speeds: Floats, links: Sequence[Link]) -> Phasors:
    """Elastic torques with equal cylinders, by link, speed and line. In a divided shaft, the largest of each line."""
    gains = _gains(model)
    torques = np.empty((len(links), len(speeds), len(excitation(model).lines)), complex)
    for block, solved in _blocks(model, speeds, misfiring=False):
        twists = _elastic(solved)
        for n, link in enumerate(links):
            first, last = link.edges.start, link.edges.stop
            if last > first + 1:
                along = twists[first:last, 0] * gains[first:last, None, None]
                torques[n, block] = np.take_along_axis(along, np.abs(along).argmax(axis=0)[None], axis=0)[0]
            else:
                np.multiply(twists[first, 0].view(float), gains[first], out=torques[n, block].view(float))
    return torques


def sweep(model: Model, speeds: Floats, *, misfiring: bool = True, also: Iterable[Probe] = ()) -> Sweep:
    """With the standing probes, and those `also` asked for."""
    plant, torques, adding = system(model), excitation(model), synthesis(model)
    cases, imbalance = 1 + misfiring * len(torques.firings), model.torsion.cylinder_imbalance if torques.firings else 0
    steady = set(range(len(torques.lines))).difference(*(firing.lines.tolist() for firing in torques.firings))
    by_edge = np.zeros((len(plant.tree), cases, len(speeds)))
    probed = {probe: np.empty((cases, len(speeds))) for probe in (*standing_probes(model), *also)}
    for block, solved in _blocks(model, speeds, misfiring, imbalance or 0.0):
        for probe, values in probed.items():
            values[:, block] = solved.measured(probe)
        twists = _elastic(solved)[1:]
        by_edge[1:, :, block] = adding.half_range(twists[:, :cases], steady)
        if imbalance:
            by_edge[1:, 0, block] += adding.half_range(twists[:, cases:]).sum(axis=1)
    with np.errstate(invalid="ignore"):
        by_edge *= _gains(model)[:, None, None]
    by_edge[np.isnan(by_edge)] = np.inf
    torque = np.array([by_edge[link.edges.start : link.edges.stop].max(axis=0) for link in plant.links])
    return Sweep(speeds, torque, probed)
