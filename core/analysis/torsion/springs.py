"""A coupling's or a damper's stiffness and damping in the case in hand, from its maker's tables."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Implausible
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.couplings import DAMPING_KEYS, AtFrequency, AtTorque, Variant, gives
from scantling.core.model.ship.mass_elastic import Spring
from scantling.core.units import FREQUENCY, TORQUE, Quantity

_BEYOND_THE_TABLE = 1.25  # of its last torque. The speeds that are searched reach 1.1 of the rated torque.


@frozen(eq=False)
class Characteristic:
    """`stiff` and `lossy` are the spring or its variant, whichever gives the stiffness and the damping."""

    spring: Spring
    variant: Variant | None
    stiff: Spring | Variant
    lossy: Spring | Variant

    @classmethod
    def of(cls, spring: Spring) -> "Characteristic":
        variant = spring.variant
        if variant is None:
            return cls(spring, None, spring, spring)
        rows = (variant, *variant.by_torque, *variant.by_frequency)
        stiff, lossy = (variant if gives(rows, *keys) else spring for keys in (["stiffness"], DAMPING_KEYS))
        return cls(spring, variant, stiff, lossy)

    @property
    def _stiffer(self) -> float:
        return ((self.variant.stiffness_factor if self.variant else None) or 1) * self.spring.stiffer

    @property
    def _lossier(self) -> float:
        return ((self.variant.damping_factor if self.variant else None) or 1) * self.spring.lossier

    @property
    def _factors(self) -> Sequence[AtFrequency]:
        tables = (each.by_frequency for each in (self.variant, self.spring) if each)
        return next((rows for rows in tables if gives(rows, "stiffness_factor")), ())

    @property
    def _frequency_rows(self) -> Sequence[AtFrequency]:
        of_stiffness = self.stiff.by_frequency if gives(self.stiff.by_frequency, "stiffness") else self._factors
        return of_stiffness or (self.lossy.by_frequency if gives(self.lossy.by_frequency, *DAMPING_KEYS) else ())

    @property
    def _torque_rows(self) -> Sequence[AtTorque]:
        return self.stiff.by_torque or (self.lossy.by_torque if gives(self.lossy.by_torque, *DAMPING_KEYS) else ())

    @property
    def varies_with_frequency(self) -> bool:
        return bool(self._frequency_rows)

    @property
    def varies_with_torque(self) -> bool:
        return bool(self._torque_rows)

    @property
    def typical_omega(self) -> float:
        rows = self._frequency_rows
        return math.tau * rows[len(rows) // 2].frequency if rows else 1.0

    @property
    def stiffness(self) -> float | None:
        """If no table gives it. None is for a shaft, whose geometry does."""
        stated = self.spring.stated_stiffness if self.stiff is self.spring else self.stiff.stiffness
        return stated and stated * self._stiffer

    @property
    def loss(self) -> float:
        """The loss factor, if no table gives it."""
        return (self.lossy.loss or 0) * self._lossier

    @property
    def damping(self) -> float:
        """The viscous damping, if no table gives it."""
        return (self.lossy.damping or 0) * self._lossier

    def dynamic(self, omega: Floats, torque: Floats) -> Phasors:
        """The complex stiffness under a mean `torque`, without the constant viscous `damping`.

        Beyond a table's ends its figures stay level; but a viscous damping then falls as the frequency rises.
        """
        frequency, stiff, lossy = omega / math.tau, self.stiff, self.lossy
        if gives(stiff.by_frequency, "stiffness"):
            stiffness = self._stiffer * self._along(stiff.by_frequency, "stiffness", frequency)
        elif stiff.by_torque:
            stiffness = self._stiffer * self._along(stiff.by_torque, "stiffness", torque)
        else:
            stiffness = np.full_like(omega, self.stiffness or 0)
        if self._factors and not gives(stiff.by_frequency, "stiffness"):
            stiffness = stiffness * self._along(self._factors, "stiffness_factor", frequency)
        losing, highest = stiffness * self.loss, math.inf
        if gives(lossy.by_frequency, *DAMPING_KEYS):
            highest = math.tau * lossy.by_frequency[-1].frequency
        tables: list[tuple[Sequence[AtTorque | AtFrequency], Floats]]
        tables = [(lossy.by_torque, torque), (lossy.by_frequency, frequency)]
        for rows, at in (each for each in tables if gives(each[0], *DAMPING_KEYS)):
            viscous = np.minimum(omega, highest) * self._along(rows, "damping", at)
            losing = self._lossier * (stiffness * self._along(rows, "loss", at) + viscous)
        dynamic: Phasors = stiffness + 1j * losing
        return dynamic

    def _along(self, rows: Sequence[AtTorque | AtFrequency], name: str, at: Floats) -> Floats:
        values: Floats = np.interp(at, self._places(rows), [getattr(row, name) or 0 for row in rows])
        return values

    def _places(self, rows: Sequence[AtTorque | AtFrequency]) -> list[float]:
        with unrecorded():  # to scale a table by a limit is not to hold anything against it
            scale = self.spring.need("rated_torque") if gives(rows, "share") else 1
        return [scale * row.place for row in rows]

    def assumptions(self, least_torque: float) -> Iterator[Assumption]:
        name = self.spring.name
        if rows := self._frequency_rows:
            low, high = (Quantity(rows[n].frequency, FREQUENCY) for n in (0, -1))
            text = Message(
                "The figures of {name} are carried on below {low} and above {high}.", name=name, low=low, high=high
            )
            yield Assumption(text, Ground.ESTIMATE, self.spring.key("by_frequency"))
        if self._torque_rows and least_torque < (first := self._places(self._torque_rows)[0]) * (1 - 1e-9):
            text = Message(
                "Below {torque}, {name} is as stiff as at that torque.", torque=Quantity(first, TORQUE), name=name
            )
            yield Assumption(text, Ground.ESTIMATE, self.spring.key("by_torque"))

    def doubts(self, greatest_torque: float) -> Iterator[Implausible]:
        if self._torque_rows and greatest_torque > _BEYOND_THE_TABLE * (last := self._places(self._torque_rows)[-1]):
            text = Message(
                "The mean torque reaches {torque}, but the table ends at {last}.",
                torque=Quantity(greatest_torque, TORQUE),
                last=Quantity(last, TORQUE),
            )
            yield Implausible(self.spring.key("by_torque"), text)


def stiffnesses_at(spring: Spring, torque: float) -> list[float]:
    """Under a mean torque: as typed, and in each variant."""
    laws = (
        Characteristic.of(evolve(spring, in_variant=name)) for name in ("", *(each.name for each in spring.variants))
    )
    return [float(law.dynamic(np.array([law.typical_omega]), np.array([torque]))[0].real) for law in laws]


def frequency_weights(spring: Spring, omega: Floats) -> Floats | None:
    """The maker's factor on a vibratory torque. Beyond a table's end it rises as the square root of the frequency."""
    frequency = omega / math.tau
    if gives(rows := spring.by_frequency, "torque_factor"):
        within = np.interp(frequency, [row.frequency for row in rows], [row.torque_factor or 1 for row in rows])
        beyond: Floats = within * np.sqrt(np.maximum(frequency / rows[-1].frequency, 1))
        return beyond
    if spring.reference_frequency:
        return np.sqrt(np.maximum(frequency / spring.reference_frequency, 1))
    return None
