"""What is found at a link or a mass besides the elastic torque."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.speeds import state
from scantling.core.analysis.torsion.springs import frequency_weights
from scantling.core.analysis.torsion.synthesis import Synthesis
from scantling.core.analysis.torsion.system import Link, Station, system
from scantling.core.analysis.torsion.tree import Floats, Phasors
from scantling.core.keys.reads import unrecorded
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Spring


class Measure(Enum):
    """The first three are of a spring, and the others of a mass. Each is of the real part, not referred."""

    CARRIED = auto()  # the torque with its damping part
    WEIGHTED = auto()  # the same, with the maker's factor for each order's frequency
    HEAT = auto()
    ANGLE = auto()
    ORDER_ANGLE = auto()  # of the strongest order
    ACCELERATION = auto()


class Probe(NamedTuple):
    measure: Measure
    name: str


_LIMITED = {
    Measure.ANGLE: "permitted_amplitude",
    Measure.ORDER_ANGLE: "permitted_order_amplitude",
    Measure.ACCELERATION: "permitted_acceleration",
}


@once_per_model
def standing_probes(model: Model) -> tuple[Probe, ...]:
    """Those that a rule is likely to ask for, and whose peaks the search then finds."""
    plant, probes = system(model), list[Probe]()
    with unrecorded():
        for link in plant.springs:
            if isinstance(spring := link.part, Spring) and (spring.has_limits or not link.stiffness):
                weighted = [Measure.WEIGHTED] if frequency_weights(spring, np.ones(1)) is not None else []
                probes += (Probe(measure, link.name) for measure in (Measure.CARRIED, Measure.HEAT, *weighted))
        for name, station in plant.stations.items():
            is_a_rotor = name in state(model).generators
            for measure, key in _LIMITED.items():
                if key in station.mass.stated_keys or (is_a_rotor and measure is not Measure.ORDER_ANGLE):
                    probes.append(Probe(measure, name))
    return tuple(probes)


@once_per_model
def synthesis(model: Model) -> Synthesis:
    return Synthesis(excitation(model).lines)


def with_imbalance(by_case: Floats, cases: int) -> Floats:
    """The first `cases`. Any others are the cylinders' departures, and each adds to normal firing at its worst."""
    if len(by_case) == cases:
        return by_case
    return np.concatenate([by_case[:1] + by_case[cases:].sum(axis=0), by_case[1:cases]])


@frozen(eq=False)
class Solved:
    """`twists` are by edge, case, speed and line. After the first `cases` come those of unequal cylinders."""

    model: Model
    speeds: Floats
    twists: Phasors
    cases: int

    @property
    def omega(self) -> Floats:
        return np.outer(math.tau * self.speeds, excitation(self.model).orders)

    def stiffness(self, edge: int) -> Phasors:
        """Complex, by speed and line."""
        omega = self.omega
        share = np.broadcast_to((self.speeds / excitation(self.model).rated)[:, None], omega.shape)
        return system(self.model).tree.of_edge(edge, omega, share)

    def measured(self, probe: Probe) -> Floats:
        """By case and speed."""
        plant = system(self.model)
        with np.errstate(invalid="ignore"):
            if probe.measure in _LIMITED:
                found = self._of_a_mass(probe.measure, plant.stations[probe.name])
            else:
                found = self._of_a_spring(
                    probe.measure, next(each for each in plant.springs if each.name == probe.name)
                )
        return np.where(np.isnan(found), np.inf, found)

    def _half_range(self, phasors: Phasors) -> Floats:
        return with_imbalance(synthesis(self.model).half_range(phasors), self.cases)

    def _of_a_spring(self, measure: Measure, link: Link) -> Floats:
        if measure is Measure.HEAT:
            return sum((self._heat(edge) for edge in link.edges), np.zeros(1))
        torques = [self.twists[edge] * (self.stiffness(edge) / link.ratio) for edge in link.edges]
        if measure is Measure.WEIGHTED and isinstance(link.part, Spring):
            weights = frequency_weights(link.part, self.omega)
            torques += [] if weights is None else [each * weights for each in torques]  # they never lessen the sum
        greatest: Floats = np.max([self._half_range(each) for each in torques], axis=0)
        return greatest

    def _heat(self, edge: int) -> Floats:
        """Lines of one order from different sources are taken to be in phase."""
        sizes, orders = with_imbalance(np.abs(self.twists[edge]), self.cases), excitation(self.model).orders
        heat: Floats = (self.omega * self.stiffness(edge).imag * sizes * (sizes @ (orders[:, None] == orders))).sum(-1)
        return heat / 2

    def _of_a_mass(self, measure: Measure, station: Station) -> Floats:
        tree, angle, node = system(self.model).tree, self.twists[0].copy(), station.node
        while node:
            angle -= 0 if tree.rigid[node] else self.twists[node]
            node = tree.parent[node]
        angle *= station.ratio
        if measure is Measure.ORDER_ANGLE:
            sizes, orders = with_imbalance(np.abs(angle), self.cases), excitation(self.model).orders
            strongest: Floats = (sizes @ (orders[:, None] == orders)).max(axis=-1)
            return strongest
        return self._half_range(angle * self.omega**2 if measure is Measure.ACCELERATION else angle)
