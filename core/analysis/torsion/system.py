"""The layout referred to engine speed, with each shaft divided into elements."""

import math
from collections import defaultdict

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion import estimates
from scantling.core.analysis.torsion.elements import divided
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.power_flow import propeller_torque, speed_at_rating
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.tree import Tree
from scantling.core.formula import Term, given
from scantling.core.formula.term import assumptions_behind
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.keys.reads import unrecorded
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Branch, Gear, Mass, Spring

_ARRAYS = (
    *("inertia", "inertia_loss", "damping", "rated_damping"),
    *("stiffness", "shared_inertia", "loss", "edge_damping"),
)


@frozen
class Station:
    """`ratio` is the speed over the engine's. The values are the mass's own, not referred."""

    mass: Mass
    node: int
    ratio: float
    inertia: float
    damping: float


@frozen
class Link:
    """A spring or a mesh. Its torque is that of the real shaft; a mesh's is that on its second mass."""

    part: Spring | Gear
    edges: range
    ratio: float
    stiffness: float = 0.0
    inertia: float = 0.0
    damping: float = 0.0
    section_modulus: float | None = None

    @property
    def name(self) -> str:
        return self.part.subject


@frozen(eq=False)
class System:
    """`links` holds the springs in the model's order, then the meshes. `lacking` are keys that only damping needs."""

    tree: Tree
    stations: dict[str, Station]
    links: tuple[Link, ...]
    resolved_omega: float
    terms: tuple[Term, ...]
    assumptions: tuple[Assumption, ...]
    lacking: tuple[str, ...]

    @property
    def springs(self) -> tuple[Link, ...]:
        return tuple(link for link in self.links if isinstance(link.part, Spring))


@once_per_model
def system(model: Model) -> System:
    plant = layout(model)
    builder = _Builder(model)
    for branch in plant.table.branches().values():
        builder.add(branch)
    arrays = {name: np.array([row[name] for row in builder.rows]) for name in _ARRAYS}
    if not arrays["inertia"].any():
        raise OutsideScope("No mass of the torsional system has any inertia.")
    terms = (*plant.terms, *builder.terms)
    return System(
        Tree(tuple(builder.parents), tuple(builder.rigid), **arrays),
        {mass.name: builder.stations[mass.name] for mass in plant.table.masses},
        tuple(builder.links[id(link)] for link in plant.table.links),
        builder.resolved_omega,
        terms,
        tuple(dict.fromkeys([*assumptions_behind(*terms), *plant.assumptions, *builder.assumptions])),
        tuple(builder.lacking),
    )


def _highest_omega(model: Model) -> float | None:
    """At or above that of every exciting torque."""
    torsion, engine = model.torsion, model.engine
    if not engine.speed:
        return None
    branches = layout(model).table.branches()
    blade_order = (model.propeller.blades or 0) * (len(torsion.blade_torques) or 3)
    orders = [
        *(each.order * branches[each.at].ratio for each in torsion.excitations),
        *(blade_order * branch.ratio for branch in branches.values() if branch.mass.propeller),
    ]
    if not orders or any(branch.mass.cylinders for branch in branches.values()):
        orders += [each.order for each in torsion.gas.harmonics] or [torsion.highest_order]
    return math.tau * max(orders) * max(searched_range(engine)[1], *torsion.speeds, 0)


class _Builder:
    def __init__(self, model: Model) -> None:
        self.model = model
        with unrecorded():  # it only sets how finely the shafts are divided
            self.highest_omega = _highest_omega(model)
        self.shafts = {shaft.name: shaft for shaft in model.shafts}
        self.starts_aft = layout(model).table.masses[0].propeller
        self.parents: list[int] = []
        self.rigid: list[bool] = []
        self.rows: list[dict[str, float]] = []
        self.stations: dict[str, Station] = {}
        self.links: dict[int, Link] = {}
        self.terms: list[Term] = []
        self.assumptions: list[Assumption] = []
        self.lacking: list[str] = []
        self.resolved_omega = math.inf

    def add(self, branch: Branch) -> None:
        link = branch.link
        if link is None:
            self._node(-1)
        elif isinstance(link, Gear):
            parent = self.stations[branch.parent]
            node = self._node(parent.node, rigid=True)
            ratio = branch.ratio if link.between[1] == branch.mass.name else parent.ratio
            self.links[id(link)] = Link(link, range(node, node + 1), ratio)
        else:
            self._spring(link, branch)
        self._mass(branch.mass, branch.ratio)

    def _node(self, parent: int, rigid: bool = False) -> int:
        self.parents.append(parent)
        self.rigid.append(rigid)
        self.rows.append(defaultdict(float))
        return len(self.rows) - 1

    def _own(self, typed: float | None, ratio: float) -> float:
        return (typed or 0.0) / (ratio**2 if self.model.torsion.referred else 1)

    def _mass(self, mass: Mass, ratio: float) -> None:
        inertia, damping, rated_damping = self._own(mass.inertia, ratio), self._own(mass.damping, ratio), 0.0
        if mass.inertia is None:
            self.terms.append(estimates.propeller_inertia(self.model))
            inertia = self.terms[-1].value
        is_estimated = mass.propeller and mass.damping is None and mass.magnifier is None
        if is_estimated or ((mass.propeller or mass.power) and mass.archer is not None):
            try:
                self.terms.append(self._propeller_damping(mass, ratio))
                rated_damping = self.terms[-1].value
            except MissingData as error:
                self.lacking += error.keys
        row = self.rows[-1]
        row["inertia"] += inertia * ratio**2
        row["inertia_loss"] = inertia * ratio**2 / (mass.magnifier or math.inf)
        row["damping"], row["rated_damping"] = damping * ratio**2, rated_damping * ratio**2
        self.stations[mass.name] = Station(mass, len(self.rows) - 1, ratio, inertia, damping + rated_damping)

    def _propeller_damping(self, mass: Mass, ratio: float) -> Term:
        sheet = self.model.torsion.data_sheet
        if sheet.propeller_damping is not None:
            return given("c_p", sheet, "propeller_damping")
        torque, speed = propeller_torque(self.model, mass, ratio), speed_at_rating(self.model, ratio)
        if not self.model.torsion.masses:
            return estimates.propeller_damping(torque, speed, sheet.key("propeller_damping"))
        factor = given("a_p", mass, "archer", otherwise=estimates.archer_factor(mass.key("archer")))
        return estimates.archer_damping(factor, torque, speed)

    def _spring(self, spring: Spring, branch: Branch) -> None:
        node, ratio, stated = self.stations[branch.parent].node, branch.ratio, spring.stated_stiffness
        shaft = self.shafts[spring.shaft] if spring.shaft else None
        row = divided(spring, shaft, stated and self._own(stated, ratio), self.highest_omega)
        self.assumptions += row.assumptions
        self.resolved_omega = min(self.resolved_omega, row.resolved_omega)
        damping, first, whole = self._own(spring.damping, ratio), len(self.rows), row.stiffness
        for element in row.elements if self.starts_aft else reversed(row.elements):
            stiffness, inertia = element.stiffness * ratio**2, element.inertia * ratio**2
            self.rows[node]["inertia"] += inertia / 2
            node = self._node(node)
            self.rows[node].update(
                inertia=inertia / 2,
                shared_inertia=inertia / (6 if spring.elements else 12),
                stiffness=stiffness,
                loss=stiffness * (spring.loss or 0),
                edge_damping=damping * ratio**2 * (element.stiffness / whole if whole else 1),
            )
        edges = range(first, node + 1)
        self.links[id(spring)] = Link(spring, edges, ratio, whole, row.inertia, damping, row.section_modulus)
