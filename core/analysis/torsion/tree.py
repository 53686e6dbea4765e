"""A torsional system as arrays, referred to engine speed."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np
from attrs import evolve, field, frozen
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Phasors: TypeAlias = NDArray[np.complex128]


@frozen(eq=False)
class Tree:
    """Node i > 0 hangs from node `parent[i]` < i by edge i. Edge 0 is unused.

    At circular frequency ω and share λ of rated speed, the dynamic stiffness of a node to ground is
    −ω² (inertia − i inertia_loss) + i ω (damping + λ rated_damping), and that of an edge is
    stiffness + ω² shared_inertia + i (loss + ω edge_damping). `shared_inertia` is the off-diagonal term of a
    shaft element's mass matrix. A `rigid` edge is a gear mesh.

    Where the load is not on the propeller curve, `load(λ)` / λ takes the place of λ. `varying(ω, λ)` gives, by edge,
    what a coupling's or a damper's tables add to its dynamic stiffness.
    """

    parent: tuple[int, ...]
    rigid: tuple[bool, ...]
    inertia: Floats
    inertia_loss: Floats
    damping: Floats
    rated_damping: Floats
    stiffness: Floats
    shared_inertia: Floats
    loss: Floats
    edge_damping: Floats
    load: Callable[[Floats], Floats] | None = None
    varying: Mapping[int, Callable[[Floats, Floats], Phasors]] = field(factory=dict)

    def __len__(self) -> int:
        return len(self.parent)

    def to_ground(self, omega: Floats, share: Floats, out: Phasors | None = None) -> Phasors:
        """By node and frequency."""
        terms = (self.inertia, self.inertia_loss, self.damping, self.rated_damping)
        return _combined(terms, (-omega * omega,), (omega * omega, omega, omega * self.of_rated_damping(share)), out)

    def of_rated_damping(self, share: Floats) -> Floats:
        return share if self.load is None else self.load(share) / share

    def across(self, omega: Floats, share: Floats, out: Phasors | None = None) -> Phasors:
        """By edge and frequency."""
        terms = (self.stiffness, self.shared_inertia, self.loss, self.edge_damping)
        across = _combined(terms, (1.0, omega * omega), (1.0, omega), out)
        for edge, added in self.varying.items():
            across[edge] += added(omega, share)
        return across

    def of_edge(self, edge: int, omega: Floats, share: Floats) -> Phasors:
        """One edge's complex stiffness, without its inertia."""
        own: Phasors = self.stiffness[edge] + 1j * (self.loss[edge] + omega * self.edge_damping[edge])
        return own + self.varying[edge](omega, share) if edge in self.varying else own

    def at(self, omega: float, share: float = 1.0) -> "Tree":
        """With each edge as it is at one frequency and speed."""
        if not self.varying:
            return self
        added = np.zeros(len(self), complex)
        for edge, varying in self.varying.items():
            added[edge] = varying(np.array([omega]), np.array([share]))[0]
        return evolve(self, stiffness=self.stiffness + added.real, loss=self.loss + added.imag, varying={})

    def summed_beyond(self, by_node: Floats) -> Floats:
        """For each edge, the sum of the rows of all the nodes beyond it. Row 0 is the sum of all."""
        sums = by_node.copy()
        for node in range(len(self) - 1, 0, -1):
            sums[self.parent[node]] += sums[node]
        return sums

    def angles(self, twists: Floats) -> Floats:
        """The rows of the nodes' angles, from the edges' twists. Row 0 is the first node's angle."""
        angles = twists.copy()
        for node in range(1, len(self)):
            angles[node] += angles[self.parent[node]]
        return angles

    def on_twists(self, by_node: Floats) -> Floats:
        """A diagonal matrix of the nodes' angles, as a matrix of the first angle and the twists."""
        return self.summed_beyond(by_node[:, None] * self.angles(np.eye(len(self))))

    def mass_matrix(self) -> Floats:
        """Of the first angle and the twists."""
        matrix = self.on_twists(self.inertia)
        matrix[np.diag_indices(len(self))] -= self.shared_inertia
        return matrix


def _combined(
    terms: tuple[Floats, ...],
    real: tuple[Floats | float, ...],
    imaginary: tuple[Floats | float, ...],
    out: Phasors | None,
) -> Phasors:
    """Σ term ⊗ factor. One real matrix product fills both parts, several times faster than broadcasting."""
    factors = np.zeros((len(terms), np.size(imaginary[-1]), 2))
    for n, factor in enumerate((*real, *imaginary)):
        factors[n, :, int(n >= len(real))] = factor
    into = None if out is None else out.view(np.float64)
    product: Floats = np.matmul(np.column_stack(terms), factors.reshape(len(terms), -1), out=into)
    return product.view(np.complex128)
