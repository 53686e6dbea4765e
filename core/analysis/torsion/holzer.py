"""Holzer's table with damping: the amplitudes along a chain that is shaken at its far end."""

import numpy as np

from scantling.core.analysis.torsion.tree import Tree
from scantling.core.keys.gaps import NotApplicable


def holzer(tree: Tree, omega: float) -> list[tuple[complex, complex]]:
    """Each node's amplitude and the torque that leaves it, for an amplitude of 1 at the first. All are referred.

    The last torque is the residual. Without damping it vanishes at a natural frequency. With heavy damping the
    zeros of its real part are no natural frequencies.
    """
    if any(parent != node for node, parent in enumerate(tree.parent[1:])):
        raise NotApplicable("Holzer's recurrence is for a system without branches.")
    at = np.array([omega])
    ground, across = tree.to_ground(at, np.ones(1))[:, 0].tolist(), tree.across(at, np.ones(1))[:, 0].tolist()
    rows = [(1 + 0j, ground[0])]
    for node in range(1, len(tree)):
        amplitude, torque = rows[-1]
        amplitude += 0 if tree.rigid[node] else torque / across[node]
        rows.append((amplitude, torque + ground[node] * amplitude))
    return rows
