"""The slider crank and an ideal diesel cycle.

A harmonic C of order v stands for Re(C exp(i v θ)), with θ from firing top dead centre: C = cosine − i sine.
"""

import math

import numpy as np
from attrs import frozen

from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.model.ship.engine import Cycle

BAR = 1e5
_STEPS = 720  # in a revolution
_COMPRESSION, _EXPANSION = 1.36, 1.30  # polytropic exponents

# Round figures for turbocharged engines, in bar absolute: mean indicated, charge, compression and peak pressure.
_PRESSURES = {
    Cycle.TWO_STROKE: ((0, 1.0, 36, 36), (7, 1.4, 50, 70), (13, 2.4, 90, 115), (19, 3.6, 135, 155)),
    Cycle.FOUR_STROKE: ((0, 1.0, 38, 38), (8, 1.2, 45, 70), (16, 2.2, 85, 120), (24, 3.2, 130, 160)),
}


def usual_pressures(cycle: Cycle, indicated: float) -> Floats:
    """Charge, compression and peak pressure. Above the last row they rise in proportion to the load."""
    loads, *columns = np.array(_PRESSURES[cycle]).T * BAR
    pressures: Floats = np.array([np.interp(indicated, loads, column) for column in columns])
    return pressures * max(1.0, float(indicated / loads[-1]))


def highest_usual_load(cycle: Cycle) -> float:
    return _PRESSURES[cycle][-1][0] * BAR


@frozen(eq=False)
class Crank:
    """One cycle in equal steps. `travel` is the piston's from top dead centre, in crank radii."""

    revolutions: int
    angles: Floats
    travel: Floats
    lever: Floats

    @classmethod
    def of(cls, cycle: Cycle, radius_over_rod: float) -> "Crank":
        angles = np.arange(_STEPS * cycle.revolutions) * math.tau / _STEPS
        sine, cosine = np.sin(angles), np.cos(angles)
        root = np.sqrt(1 - (radius_over_rod * sine) ** 2)
        travel = 1 - cosine + (1 - root) / radius_over_rod
        return cls(cycle.revolutions, angles, travel, sine * (1 + radius_over_rod * cosine / root))

    def _harmonics(self, values: Floats, orders: Floats) -> Phasors:
        spectrum: Phasors = np.fft.rfft(values)[np.rint(orders * self.revolutions).astype(int)]
        return 2 * spectrum / len(values)

    def gas_harmonics(self, pressure: Floats, orders: Floats) -> Phasors:
        """Of tangential pressure, from the absolute pressure above the piston and one bar below it."""
        return self._harmonics((pressure - BAR) * self.lever, orders)

    def inertia_harmonics(self, orders: Floats) -> Phasors:
        """Of the reciprocating mass's torque, −m r² ω² x′x″, for m r² ω² = 1. No series is cut short."""
        harmonics: Phasors = -1j * orders * self._harmonics(self.lever**2 / 2, orders)
        return harmonics

    def indicated_pressure(self, pressure: Floats) -> float:
        return float(pressure @ self.lever) * math.pi / _STEPS

    def motored(self, pressure: Floats) -> Floats:
        """The cycle without fuel: its expansion retraces its compression."""
        half = len(pressure) // 2
        return np.concatenate([pressure[:1], pressure[:half:-1], pressure[half:]])

    def dual_cycle(self, indicated: float, charge: float, compression: float, peak: float) -> Floats:
        """Polytropic compression, a rise to the peak, and burning at that pressure until the load is met.

        At a light load the rise alone is enough, and the peak is not reached.
        """
        clearance = 2 / ((compression / charge) ** (1 / _COMPRESSION) - 1)
        volume, stroke = clearance + self.travel, _STEPS // 2
        pressure = np.full(len(volume), charge)
        pressure[-stroke:] = compression * (clearance / volume[-stroke:]) ** _COMPRESSION
        pressure[0] = compression
        if indicated <= 0:
            return self.motored(pressure)
        # The work of expansion that is needed, and that given by each cut-off, for a pressure of 1.
        needed = 2 * indicated - float(pressure[stroke:] @ self.lever[stroke:]) * math.tau / _STEPS
        cut_offs = volume[:stroke]
        expanded = cut_offs / (_EXPANSION - 1) * (1 - (cut_offs / (clearance + 2)) ** (_EXPANSION - 1))
        work = cut_offs - clearance + expanded
        cut_off = np.interp(needed / peak, work, cut_offs)
        pressure[1:stroke] = min(peak, needed / work[0]) * np.minimum(1, cut_off / volume[1:stroke]) ** _EXPANSION
        return pressure


def ideal_harmonics(crank: Crank, cycle: Cycle, load: float, orders: Floats, *, fuelled: bool = True) -> Phasors:
    """Of the dual cycle with the usual pressures for this mean indicated pressure."""
    pressure = crank.dual_cycle(load, *usual_pressures(cycle, load))
    return crank.gas_harmonics(pressure if fuelled else crank.motored(pressure), orders)
