"""Undamped natural frequencies and mode shapes."""

import math

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.speeds import searched_range, top_share
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats, Tree
from scantling.core.model.model import Model

_MOST_FOLLOWED, _MOST_ROUNDS, _SPEEDS = 20, 60, 25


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
    """Those that the division of the shafts into elements resolves, at the load of the top speed."""
    plant, engine = system(model), model.engine
    is_loaded = any(link.varies_with_torque for link in plant.links)
    return _modes_at(model, top_share(engine) if is_loaded else 1.0)


def _modes_at(model: Model, share: float) -> Modes:
    """Where a stiffness varies with frequency, each mode is found with the stiffness of its own."""
    plant, typical = system(model), every_mode(model)
    count = max(1, int((typical.omega <= plant.resolved_omega).sum()))
    found = (
        modes_of(plant.tree.at(float(typical.omega[-1]), share))
        if plant.tree.varying and len(typical.omega)
        else typical
    )
    omega, twists, angles = (each[..., :count].copy() for each in (found.omega, found.twists, found.angles))
    for n in range(min(len(omega), _MOST_FOLLOWED) if any(each.varies_with_frequency for each in plant.links) else 0):
        own = _self_consistent(plant.tree, n, float(typical.omega[n]), share)
        omega[n], twists[:, n], angles[:, n] = own.omega[n], own.twists[:, n], own.angles[:, n]
    return Modes(omega, twists, angles)


def _self_consistent(tree: Tree, n: int, omega: float, share: float) -> Modes:
    for _ in range(_MOST_ROUNDS):
        found = modes_of(tree.at(omega, share))
        if math.isclose(omega, omega := float(found.omega[n]), rel_tol=1e-9):
            break
    return found


@once_per_model
def frequencies_by_speed(model: Model) -> tuple[list[float], list[list[float]]]:
    """Speeds from end to end of the searched range, and each mode's frequency at them."""
    ends = searched_range(model.engine)
    if not any(link.varies_with_torque for link in system(model).links):
        return list(ends), [[each, each] for each in modes(model).frequencies.tolist()]
    speeds, rated = np.linspace(*ends, _SPEEDS).tolist(), model.engine.need("speed")
    return speeds, np.array([_modes_at(model, speed / rated).frequencies for speed in speeds]).T.tolist()


@once_per_model
def modal_damping(model: Model) -> Floats | None:
    """The damping matrix, in the twists, that adds `torsion.modal_damping` to every mode."""
    if not model.torsion.modal_damping:
        return None
    tree, found = system(model).tree, every_mode(model)
    momenta = tree.mass_matrix() @ found.twists
    matrix: Floats = momenta * (2 * model.torsion.modal_damping * found.omega / found.modal_inertias(tree)) @ momenta.T
    return matrix
