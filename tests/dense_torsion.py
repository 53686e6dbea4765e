"""An independent solver: dense matrices in each mass's own angle, not referred, with the gears as constraints."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh, null_space


class Dense(NamedTuple):
    """`springs` are (one mass, the other, complex stiffness), and `gears` (one, the other, speed of one over other's).

    `ground` is each mass's viscous damping. A stiffness or a damping may be an array, with a value for each frequency.
    """

    inertias: dict
    springs: list
    gears: tuple = ()
    ground: dict | None = None
    modal_damping: float = 0.0

    def _row(self, name):
        """The mass's angle, from the free coordinates."""
        unit = dict(zip(self.inertias, np.eye(len(self.inertias)), strict=True))
        meshes = [unit[one] - ratio * unit[other] for one, other, ratio in self.gears]
        return unit[name] @ null_space(np.array(meshes)) if meshes else unit[name]

    def _on_masses(self, values):
        return sum(np.multiply.outer(value, np.outer(*[self._row(name)] * 2)) for name, value in values.items())

    def _stiffness(self):
        return sum(np.multiply.outer(k, np.outer(*[self._row(a) - self._row(b)] * 2)) for a, b, k in self.springs)

    def _modes(self):
        squares, shapes = eigh(self._stiffness().real, self._on_masses(self.inertias))
        return np.sqrt(squares[1:]), shapes[:, 1:]

    def frequencies(self):
        return self._modes()[0] / (2 * np.pi)

    def angles(self, omega, torques):
        """Each mass's complex amplitude, under torques of the circular frequencies `omega`."""
        mass, w = self._on_masses(self.inertias), omega[:, None, None]
        damping = self._on_masses(self.ground or {})
        if self.modal_damping:
            natural, shapes = self._modes()
            damping = damping + mass @ shapes @ np.diag(2 * self.modal_damping * natural) @ shapes.T @ mass
        load = sum(np.outer(torque * np.ones_like(omega), self._row(name)) for name, torque in torques.items())
        free = np.linalg.solve(self._stiffness() - w**2 * mass + 1j * w * damping, load[..., None])[..., 0]
        return {name: free @ self._row(name) for name in self.inertias}

    def twist(self, n, omega, torques):
        """The amplitude across the nth spring."""
        angles, (one, other, _) = self.angles(omega, torques), self.springs[n]
        return np.abs(angles[one] - angles[other])

    def carried(self, n, omega, torques):
        """The torque in the nth spring, with its damping part."""
        return np.abs(self.springs[n][2]) * self.twist(n, omega, torques)

    def heat(self, n, omega, torques):
        return omega * np.imag(self.springs[n][2]) * self.twist(n, omega, torques) ** 2 / 2
