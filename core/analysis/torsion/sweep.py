"""The damped response at chosen engine speeds."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.modes import modal_damping
from scantling.core.analysis.torsion.solver import Solver
from scantling.core.analysis.torsion.synthesis import Synthesis
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Spring

# A block's rows stay in the processor's cache, yet are long enough to make numpy's cost a call negligible.
_BLOCK, _SMALLEST_BLOCK, _BLOCK_ENTRIES = 4096, 1024, 2**21


@frozen(eq=False)
class Sweep:
    """Case 0 is normal firing. Torques are half ranges in the real shaft, and the greatest along it.

    `torque` is elastic, by link, case and speed. For a coupling or a damper, by its link's number, `carried` is the
    torque with its damping part, and `heat` the power lost, both by case and speed.
    """

    speeds: Floats
    torque: Floats
    carried: dict[int, Floats]
    heat: dict[int, Floats]

    def without_last(self) -> "Sweep":
        carried, heat = ({link: each[:, :-1] for link, each in held.items()} for held in (self.carried, self.heat))
        return Sweep(self.speeds[:-1], self.torque[..., :-1], carried, heat)

    def merged(self, other: "Sweep") -> "Sweep":
        order = np.argsort(np.concatenate([self.speeds, other.speeds]))

        def both(one: Floats, another: Floats) -> Floats:
            return np.concatenate([one, another], axis=-1)[..., order]

        return Sweep(
            both(self.speeds, other.speeds),
            both(self.torque, other.torque),
            {link: both(values, other.carried[link]) for link, values in self.carried.items()},
            {link: both(values, other.heat[link]) for link, values in self.heat.items()},
        )


def is_rated(link: Link) -> bool:
    """Whether this is a coupling or a damper with a maker's limit, or a damper with no spring."""
    part = link.part
    return isinstance(part, Spring) and (part.has_limits or not link.stiffness)


@once_per_model
def _synthesis(model: Model) -> Synthesis:
    return Synthesis(excitation(model).lines)


def _blocks(model: Model, speeds: Floats, misfiring: bool) -> Iterator[tuple[slice, Phasors]]:
    """Twists by edge, case, speed and line, for some of the speeds at a time. A shaft at rest does not vibrate."""
    tree, torques = system(model).tree, excitation(model)
    cases, lines = 1 + misfiring * len(torques.firings), len(torques.lines)
    frequencies = max(_SMALLEST_BLOCK, min(_BLOCK, _BLOCK_ENTRIES // len(tree))) // math.isqrt(cases)
    step = max(1, min(len(speeds), frequencies // lines))
    solver = Solver(tree, cases, step * lines, modal_damping(model))
    for start in range(0, len(speeds), step):
        block = slice(start, start + step)
        at_rest = speeds[block] == 0
        some = np.where(at_rest, torques.rated, speeds[block])
        omega, share = np.outer(math.tau * some, torques.orders).ravel(), np.repeat(some / torques.rated, lines)
        twists = solver.twists(omega, share, torques.loads(some, misfiring)).reshape(len(tree), cases, -1, lines)
        twists[:, :, at_rest] = 0
        yield block, twists


def _gains(model: Model) -> Floats:
    """For each edge, the real torque that a unit of the solver's answer stands for."""
    tree = system(model).tree
    gains = np.where(tree.rigid, 1.0, tree.stiffness)
    for link in system(model).links:
        gains[link.edges.start : link.edges.stop] /= link.ratio
    return gains


def order_torques(model: Model, speeds: Floats, links: Sequence[Link]) -> Phasors:
    """Elastic torques in normal firing, by link, speed and line. In a divided shaft, the largest of each line."""
    gains = _gains(model)
    torques = np.empty((len(links), len(speeds), len(excitation(model).lines)), complex)
    for block, twists in _blocks(model, speeds, misfiring=False):
        for n, link in enumerate(links):
            first, last = link.edges.start, link.edges.stop
            twist = twists[first, 0]
            if last > first + 1:
                along = twists[first:last, 0]
                twist = np.take_along_axis(along, np.abs(along).argmax(axis=0)[None], axis=0)[0]
            np.multiply(twist.view(float), gains[first], out=torques[n, block].view(float))
    return torques


def sweep(model: Model, speeds: Floats, *, misfiring: bool = True, also: int | None = None) -> Sweep:
    """The link numbered `also` gets its whole torque and its heat, as the couplings and dampers do."""
    plant, torques, synthesis = system(model), excitation(model), _synthesis(model)
    shape = (1 + misfiring * len(torques.firings), len(speeds))
    steady = set(range(len(torques.lines))).difference(*(firing.lines.tolist() for firing in torques.firings))
    by_edge = np.zeros((len(plant.tree), *shape))
    rated = [n for n, link in enumerate(plant.links) if is_rated(link) or n == also]
    carried, heat = ({n: np.empty(shape) for n in rated} for _ in range(2))
    for block, twists in _blocks(model, speeds, misfiring):
        by_edge[1:, :, block] = synthesis.half_range(twists[1:], steady)
        for n in rated:
            carried[n][:, block], heat[n][:, block] = _in_a_damper(model, plant.links[n], speeds[block], twists)
    with np.errstate(invalid="ignore"):
        by_edge *= _gains(model)[:, None, None]
    by_edge[np.isnan(by_edge)] = np.inf
    torque = np.array([by_edge[link.edges.start : link.edges.stop].max(axis=0) for link in plant.links])
    return Sweep(speeds, torque, carried, heat)


def _in_a_damper(model: Model, link: Link, speeds: Floats, twists: Phasors) -> tuple[Floats, Floats]:
    """The whole torque and the heat. Lines of one order from different sources are taken to be in phase."""
    tree, orders, edge = system(model).tree, excitation(model).orders, link.edges.start
    own = twists[edge : link.edges.stop]
    omega = np.outer(math.tau * speeds, orders)
    losing = tree.loss[edge] + omega * tree.edge_damping[edge]
    with np.errstate(invalid="ignore"):
        carried = _synthesis(model).half_range(own * (tree.stiffness[edge] + 1j * losing)).max(axis=0) / link.ratio
        sizes = np.abs(own)
        heat = (omega * losing * sizes * (sizes @ (orders[:, None] == orders))).sum(axis=(0, -1)) / 2
    return carried, np.where(np.isnan(heat), np.inf, heat)
