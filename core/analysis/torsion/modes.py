"""Undamped natural frequencies and mode shapes."""

import math

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats, Tree
from scantling.core.model.model import Model


@frozen(eq=False)
class Modes:
    """Ascending, without rigid-body modes. `twists` is by edge and mode, with the first node's angle in row 0."""

    omega: Floats
    twists: Floats
    angles: Floats

    @property
    def frequencies(self) -> Floats:
        return self.omega / math.tau

    def modal_inertias(self, tree: Tree) -> Floats:
        inertias: Floats = tree.inertia @ self.angles**2 - tree.shared_inertia @ self.twists**2
        return inertias


def modes_of(tree: Tree) -> Modes:
    """Each shape has an amplitude of 1 at the first node, or at its largest if the first node hardly moves.

    The eigenproblem is posed in the twists and solved for 1/ω². That removes the rigid-body modes exactly, lets
    nodes be massless, and keeps the lowest modes accurate beside a very stiff spring.
    """
    elastic = np.flatnonzero(tree.stiffness > 0)
    free = np.flatnonzero((tree.stiffness == 0) & ~np.array(tree.rigid))
    mass = tree.mass_matrix()
    coupling = mass[np.ix_(free, elastic)]
    following = -np.linalg.pinv(mass[np.ix_(free, free)], 1e-13, hermitian=True) @ coupling
    scale = tree.stiffness[elastic] ** -0.5
    mass = mass[np.ix_(elastic, elastic)]
    mass += coupling.T @ following
    mass *= np.outer(scale, scale)
    values, vectors = np.linalg.eigh(mass)
    count = min(_mode_count(tree), int((values > 1e-14 * values.max(initial=0)).sum()))
    values, vectors = values[::-1][:count], vectors[:, ::-1][:, :count] * scale[:, None]
    twists = np.zeros((len(tree), count))
    twists[elastic], twists[free] = vectors, following @ vectors
    angles = tree.angles(twists)
    largest = angles[np.abs(angles).argmax(axis=0), range(count)]
    unit = np.where(np.abs(angles[0]) > 1e-4 * np.abs(largest), angles[0], largest)
    return Modes(values**-0.5, twists / unit, angles / unit)


def _mode_count(tree: Tree) -> int:
    """One for each rigid body that has inertia, less one for each group of them that springs hold together."""
    body, group = list(range(len(tree))), list(range(len(tree)))
    for node, parent in enumerate(tree.parent):
        if tree.rigid[node]:
            body[node] = body[parent]
        if tree.rigid[node] or tree.stiffness[node]:
            group[node] = group[parent]
    massive = np.flatnonzero(tree.inertia).tolist()
    return len({body[node] for node in massive}) - len({group[node] for node in massive})


@once_per_model
def every_mode(model: Model) -> Modes:
    return modes_of(system(model).tree)


@once_per_model
def modes(model: Model) -> Modes:
    """The modes that the division of the shafts into elements resolves."""
    found = every_mode(model)
    count = max(1, int((found.omega <= system(model).resolved_omega).sum()))
    return Modes(found.omega[:count], found.twists[:, :count], found.angles[:, :count])


@once_per_model
def modal_damping(model: Model) -> Floats | None:
    """The damping matrix, in the twists, that adds `torsion.modal_damping` to every mode."""
    if not model.torsion.modal_damping:
        return None
    tree, found = system(model).tree, every_mode(model)
    momenta = tree.mass_matrix() @ found.twists
    matrix: Floats = momenta * (2 * model.torsion.modal_damping * found.omega / found.modal_inertias(tree)) @ momenta.T
    return matrix
