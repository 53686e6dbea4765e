"""Random torsional plants, written both as a Scantling model and as an openTorsion assembly."""

import cmath
import math
import random
from dataclasses import dataclass
from typing import Any

import numpy as np

RATED_RPM = 1000.0


@dataclass
class Plant:
    """Each part's own values, in SI. Mass 0 turns at engine speed, and every link leads away from it."""

    masses: list[tuple[float, float]]  # inertia, damping
    springs: list[tuple[int, int, float, float]]  # from, to, stiffness, damping
    gears: list[tuple[int, int, float]]  # from, to, speed of the first over that of the second
    orders: list[float]  # of the engine's speed
    torques: dict[int, list[complex]]  # by mass, then by order; constant with speed

    def ratios(self) -> list[float]:
        """Signed: a mesh reverses the sense of rotation."""
        ratios = [1.0] * len(self.masses)
        links = [(one, other, 1.0) for one, other, *_ in self.springs] + [(a, b, -1 / r) for a, b, r in self.gears]
        for one, other, step in sorted(links, key=lambda link: link[1]):
            ratios[other] = ratios[one] * step
        return ratios

    def toml(self, speeds_rpm: list[float]) -> str:
        lines = [f'engine = {{ kind = "electric", speed = "{RATED_RPM} rpm" }}', "[torsion]"]
        lines.append(f"speeds = {[f'{speed!r} rpm' for speed in speeds_rpm]}")
        for n, (inertia, damping) in enumerate(self.masses):
            lines += ["[[torsion.masses]]", f'name = "m{n}"', f'inertia = "{inertia!r} kg*m^2"']
            lines.append(f'damping = "{damping!r} N*m*s/rad"')
        for one, other, stiffness, damping in self.springs:
            lines += ["[[torsion.springs]]", f'name = "s{other}"', f'between = ["m{one}", "m{other}"]']
            lines += [f'stiffness = "{stiffness!r} N*m/rad"', f'damping = "{damping!r} N*m*s/rad"']
        for one, other, ratio in self.gears:
            lines += ["[[torsion.gears]]", f'between = ["m{one}", "m{other}"]', f"ratio = {ratio!r}"]
        ratios = self.ratios()
        for mass, torques in self.torques.items():
            for order, torque in zip(self.orders, torques, strict=True):
                lines += ["[[torsion.excitations]]", f'at = "m{mass}"', f"order = {order / abs(ratios[mass])!r}"]
                lines += [f'amplitude = "{abs(torque)!r} N*m"', f'phase = "{cmath.phase(torque)!r} rad"']
        return "\n".join(lines)


def random_plant(masses: int, seed: int = 0, *, branches: int = 0, orders: int = 24, cylinders: int = 6) -> Plant:
    """A chain, with `branches` further chains that are each geared to a mass of an earlier one."""
    chance = random.Random(seed)
    plant = Plant([], [], [], [n / 2 for n in range(1, orders + 1)], {})
    starts = {masses * n // (branches + 1) for n in range(1, branches + 1)}
    for n in range(masses):
        plant.masses.append((chance.uniform(0.5, 20), chance.uniform(0, 30)))
        if n in starts:
            plant.gears.append((chance.randrange(1, n), n, chance.uniform(0.5, 3)))
        elif n:
            plant.springs.append((n - 1, n, chance.uniform(1e6, 2e7), chance.uniform(5, 200)))
    for mass in {*range(min(cylinders, masses - 1)), masses - 1}:
        plant.torques[mass] = [
            cmath.rect(chance.uniform(50, 2000) / order, chance.uniform(-3, 3)) for order in plant.orders
        ]
    return plant


class OpenTorsion:
    """The plant in openTorsion. Torques are by spring, speed and order, in Scantling's sense."""

    def __init__(self, plant: Plant) -> None:
        import opentorsion as ot

        wheels: dict[int, Any] = {}
        gears = []
        for one, other, ratio in plant.gears:
            if one not in wheels:
                wheels[one] = ot.Gear(one, 0, 1.0)
                gears.append(wheels[one])
            wheels[other] = ot.Gear(other, 0, wheels[one].R * ratio, parent=wheels[one])
            gears.append(wheels[other])
        shafts = [ot.Shaft(one, other, k=k, c=c) for one, other, k, c in plant.springs]
        disks = [ot.Disk(n, inertia, c=damping) for n, (inertia, damping) in enumerate(plant.masses)]
        self.ot, self.assembly = ot, ot.Assembly(shafts, disks, gears or None)
        senses = np.sign(plant.ratios())
        self.loads = np.zeros((len(plant.masses), len(plant.orders)), complex)
        for mass, torques in plant.torques.items():
            self.loads[mass] = senses[mass] * np.array(torques)
        if gears:
            self.loads = self.assembly.T(self.assembly.E()).T @ self.loads
        self.orders = np.array(plant.orders)
        self.senses = senses[[one for one, *_ in plant.springs]][:, None, None]

    def frequencies(self) -> np.ndarray:
        return np.sort(np.sqrt(np.abs(self.assembly.undamped_modal_analysis()[0])))[1:] / math.tau

    def speed_by_speed(self, speeds: np.ndarray) -> np.ndarray:
        """As its examples do it: `vibratory_torque` once for each speed, in revolutions a second."""
        torques = []
        for speed in speeds:
            excitation = self.ot.PeriodicExcitation(len(self.loads), math.tau * speed * self.orders)
            excitation.U = self.loads
            torques.append(self.assembly.vibratory_torque(excitation)[0])
        return self.senses * np.stack(torques, axis=1)

    def all_at_once(self, speeds: np.ndarray) -> np.ndarray:
        """Its fastest route: one call of `ss_response`, and one product for the torques."""
        omegas = np.outer(math.tau * speeds, self.orders).ravel()
        angles = self.assembly.ss_response(np.tile(self.loads, len(speeds)), omegas)[0]
        return self.senses * (self.assembly.S @ angles).reshape(-1, len(speeds), len(self.orders))
