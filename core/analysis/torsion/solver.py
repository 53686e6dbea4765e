"""The steady response of a tree at many frequencies at once.

Each node is eliminated into its parent, which costs O(nodes) a frequency and causes no fill-in. One elimination
serves every load case. Modal damping couples all the nodes, so it takes a dense solve, as does a frequency at which
a pivot vanishes.
"""

from collections.abc import Mapping

import numpy as np

from scantling.core.analysis.torsion.tree import Floats, Phasors, Tree

# Beyond this ratio of a branch's dynamic stiffness to its pivot, half the digits would be lost.
_LARGEST_GROWTH = 1e7
_DENSE_ENTRIES = 2**19


class Solver:
    """Holds the work space for `cases` load cases at up to `frequencies` frequencies, to be used again and again.

    `modal_damping` is a damping matrix of the first angle and the twists.
    """

    def __init__(self, tree: Tree, cases: int, frequencies: int, modal_damping: Floats | None = None) -> None:
        self.tree, self.cases, self.modal_damping = tree, cases, modal_damping
        self._space = np.empty((2 + cases) * len(tree) * frequencies, complex)
        self._rigid = np.flatnonzero(tree.rigid)
        self._last_child = {parent: node for node, parent in enumerate(tree.parent)}

    def twists(self, omega: Floats, share: Floats, loads: Mapping[int, Phasors]) -> Phasors:
        """The parent's angle less the node's, by edge, case and frequency; for a rigid edge, its torque.

        Row 0 is the first node's angle. The next call overwrites the answer.
        `loads` are torques by node, each by case (or one for all) and frequency. They are not changed.
        """
        nodes, size = len(self.tree), len(self.tree) * len(omega)
        ground, edge = self._space[: 2 * size].reshape(2, nodes, -1)
        twists = self._space[2 * size : (2 + self.cases) * size].reshape(nodes, self.cases, -1)
        if self.modal_damping is not None:
            twists[:] = self._dense(omega, share, loads)
            return twists
        self.tree.to_ground(omega, share, ground)
        self.tree.across(omega, share, edge)
        with np.errstate(all="ignore"):
            doubtful = self._along_the_tree(ground, edge, dict(loads), twists)
        if doubtful is not None:
            few = {node: load[:, doubtful] for node, load in loads.items()}
            twists[:, :, doubtful] = self._dense(omega[doubtful], share[doubtful], few)
        return twists

    def _along_the_tree(
        self, ground: Phasors, edge: Phasors, loads: dict[int, Phasors], twists: Phasors
    ) -> np.ndarray | None:
        """Fill `twists`, and give the frequencies at which they cannot be trusted.

        With z the dynamic stiffness of all beyond an edge k, and f their load, the edge twists by
        (z θ − f) / (z + k) when its parent turns by θ.
        """
        parents, rigid = self.tree.parent, self.tree.rigid
        grounds, edges, rows = list(ground), list(edge), list(twists)
        pivot, spare = np.empty((2, ground.shape[1]), complex)
        product = np.empty_like(rows[0])
        loaded = [False] * len(parents)
        for node in range(len(parents) - 1, 0, -1):
            z, k, parent, load = grounds[node], edges[node], parents[node], loads.pop(node, None)
            if rigid[node]:
                grounds[parent] += z
            else:
                np.reciprocal(np.add(z, k, pivot), pivot)
                z *= pivot
                grounds[parent] += np.multiply(z, k, spare)
            if load is not None:
                loaded[node] = True
                if rigid[node]:
                    rows[node][:] = load
                    passed = rows[node].copy()
                else:
                    passed = np.multiply(load, pivot, rows[node]) * k
                if parent in loads:
                    passed += loads[parent]
                loads[parent] = passed
        angles = {0: np.divide(loads.get(0, 0), grounds[0], rows[0]).copy()}
        for node in range(1, len(parents)):
            parent, twist = parents[node], rows[node]
            angle = angles.pop(parent) if self._last_child[parent] == node else angles[parent].copy()
            if loaded[node]:
                np.subtract(np.multiply(grounds[node], angle, product), twist, twist)
            else:
                np.multiply(grounds[node], angle, twist)
            if node in self._last_child:
                angles[node] = angle if rigid[node] else np.subtract(angle, twist, angle)
        # What is left in `ground` is each branch's growth. A zero last pivot shows as NaN in row 0.
        ground[self._rigid] = 0
        np.multiply(rows[0][0], 0, grounds[0])
        growth = ground.view(float).ravel()
        if growth @ growth < _LARGEST_GROWTH**2:
            return None
        return np.flatnonzero(~(np.abs(ground).max(axis=0) < _LARGEST_GROWTH))

    def _dense(self, omega: Floats, share: Floats, loads: Mapping[int, Phasors]) -> Phasors:
        """The unknowns are the first angle, the flexible edges' twists and the rigid edges' torques."""
        tree, nodes = self.tree, len(self.tree)
        paths, rigid = tree.angles(np.eye(nodes)), self._rigid
        inertia, inertia_loss, damping, rated_damping = map(
            tree.on_twists, (tree.inertia, tree.inertia_loss, tree.damping, tree.rated_damping)
        )
        if self.modal_damping is not None:
            damping = damping + self.modal_damping
        answer = np.empty((nodes, self.cases, len(omega)), complex)
        step = max(1, _DENSE_ENTRIES // nodes**2)
        for start in range(0, len(omega), step):
            block = slice(start, start + step)
            w, rated = omega[block, None, None], tree.of_rated_damping(share[block])[:, None, None]
            losses = 1j * w * (damping + rated * rated_damping)
            matrix = np.asarray(w * w * (1j * inertia_loss - inertia) + losses, complex)
            matrix[:, range(nodes), range(nodes)] += tree.across(omega[block], share[block]).T
            matrix[:, :, rigid] = np.eye(nodes)[:, rigid]
            right = np.zeros((len(matrix), nodes, self.cases), complex)
            for node, load in loads.items():
                right += paths[node][:, None] * load[:, block].T[:, None, :]
            answer[:, :, block] = -_solved(matrix, right).transpose(1, 2, 0)
        answer[0] = -answer[0]
        return answer


def _solved(matrices: Phasors, right: Phasors) -> Phasors:
    """Infinite where a matrix is singular, which is an undamped resonance met exactly."""
    try:
        return np.asarray(np.linalg.solve(matrices, right), complex)
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full_like(right, np.inf)
        return np.concatenate([_solved(matrices[n : n + 1], right[n : n + 1]) for n in range(len(matrices))])


def phase(tree: Tree, omega: Floats, share: Floats) -> Floats:
    """The unwrapped phase of the dynamic stiffness matrix's determinant, which rises by π through each resonance.

    Damping keeps every pivot in the upper half plane, so the sum of the pivots' phases needs no unwrapping.
    Without damping it is π times the Sturm count of the natural frequencies below ω.
    """
    ground, edge = tree.to_ground(omega, share), tree.across(omega, share)
    with np.errstate(all="ignore"):
        for node in range(len(tree) - 1, 0, -1):
            z, k = ground[node], edge[node]
            if tree.rigid[node]:
                ground[tree.parent[node]] += z
                z[:] = 1
            else:
                pivot = z + k
                if not pivot.all():
                    pivot[pivot == 0] = 1e-16j * k[pivot == 0]
                ground[tree.parent[node]] += z * k / pivot
                z[:] = pivot
    total: Floats = np.arctan2(np.abs(ground.imag), ground.real).sum(axis=0)
    return total
