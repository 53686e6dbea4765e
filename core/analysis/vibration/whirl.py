"""Forward and backward whirl of a spinning beam."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from scantling.core.analysis.vibration.beam import Array


def whirl_frequencies(standstill: Array, gyroscopic: Array, spins: Array) -> tuple[Array, Array]:
    """Each standstill mode's forward and backward frequency at each spin, a row a spin, all in rad/s.

    The bearings are equally stiff in every direction.

    `gyroscopic` is in the coordinates of the standstill modes, and `spins` start from zero. With the two planes
    as one complex deflection, (W² + ω Ω G − ω²) q = 0, which in (W q, ω q) is a symmetric eigenproblem whose
    positive roots whirl forward. Each root is followed by its shape, so that curves which cross keep their modes.
    """
    size, identity = len(standstill), np.eye(len(standstill))
    shapes = np.block([[identity, identity], [identity, -identity]]) / np.sqrt(2)
    system = np.block([[0 * identity, np.diag(standstill)], [np.diag(standstill), 0 * identity]])
    rows = []
    for spin in spins:
        system[size:, size:] = spin * gyroscopic
        roots, vectors = np.linalg.eigh(system)
        order = np.empty(2 * size, dtype=int)
        for branch, found in ((np.s_[:size], np.arange(size, 2 * size)), (np.s_[size:], np.arange(size))):
            likeness = (shapes[:, branch].T @ vectors[:, found]) ** 2
            order[branch] = found[linear_sum_assignment(likeness, maximize=True)[1]]
        shapes = vectors[:, order]
        rows.append(np.abs(roots[order]))
    return np.array(rows)[:, :size], np.array(rows)[:, size:]


def elliptic_frequencies(vertical: Array, horizontal: Array, gyroscopic: Array, spins: Array) -> tuple[Array, Array]:
    """The same, where the two planes have modes of their own: the higher and the lower of each pair.

    `gyroscopic` is between the vertical modes and the horizontal ones. With these a quarter of a turn behind, the
    problem has the form above in both sets together, and each frequency is one of its positive roots.
    """
    size, none = len(vertical), np.zeros_like(gyroscopic)
    both = np.block([[none, gyroscopic], [gyroscopic.T, none]])
    roots = whirl_frequencies(np.append(vertical, horizontal), both, spins)[0]
    return np.maximum(roots[:, :size], roots[:, size:]), np.minimum(roots[:, :size], roots[:, size:])
