"""The layout referred to engine speed, with each shaft divided into elements."""

import math
from collections import defaultdict
from collections.abc import Callable

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion import estimates
from scantling.core.analysis.torsion.elements import divided
from scantling.core.analysis.torsion.engines import diesels, ripples
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.load_curves import PROPELLER_CURVE, LoadCurve, curve_of
from scantling.core.analysis.torsion.power_flow import flow, propeller_torque, speed_at_rating
from scantling.core.analysis.torsion.speeds import searched_range, state
from scantling.core.analysis.torsion.springs import Characteristic
from scantling.core.analysis.torsion.tree import Floats, Phasors, Tree
from scantling.core.formula import Term, given
from scantling.core.formula.term import assumptions_behind
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.keys.reads import raise_doubt, unrecorded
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
    """A spring or a mesh. Its torque is that of the real shaft; a mesh's is that on its second mass.

    Figures that vary are those at rated speed, and at the middle frequency of their table.
    """

    part: Spring | Gear
    edges: range
    ratio: float
    stiffness: float = 0.0
    inertia: float = 0.0
    damping: float = 0.0
    section_modulus: float | None = None
    loss: float = 0.0
    varies_with_frequency: bool = False
    varies_with_torque: bool = False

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
    plant, builder = layout(model), _Builder(model)
    for branch in plant.table.branches().values():
        builder.add(branch)
    arrays = {name: np.array([row[name] for row in builder.rows]) for name in _ARRAYS}
    if not arrays["inertia"].any():
        raise OutsideScope("No mass of the torsional system has any inertia.")
    terms = (*plant.terms, *builder.terms)
    return System(
        Tree(
            tuple(builder.parents), tuple(builder.rigid), load=_damping_load(model), varying=builder.varying, **arrays
        ),
        {mass.name: builder.stations[mass.name] for mass in plant.table.masses},
        tuple(builder.links[id(link)] for link in plant.table.links),
        builder.resolved_omega,
        terms,
        tuple(dict.fromkeys([*assumptions_behind(*terms), *plant.assumptions, *builder.assumptions])),
        tuple(builder.lacking),
    )


def _damping_load(model: Model) -> LoadCurve | None:
    """The curve of the load whose damping follows its torque."""
    damped = [mass for mass in layout(model).table.masses if mass.propeller or mass.archer]
    if state(model).condition is None or not damped or not model.engine.speed:
        return None
    curve = curve_of(model, max(damped, key=lambda mass: mass.propeller))
    return None if curve == PROPELLER_CURVE else curve


def _highest_omega(model: Model) -> float | None:
    """At or above that of every exciting torque."""
    torsion, engine = model.torsion, model.engine
    if not engine.speed:
        return None
    branches = layout(model).table.branches()
    blade_order = (model.propeller.blades or 0) * (len(torsion.blade_torques) or 3)
    orders = [
        *(each.order * branches[each.at].ratio for each in torsion.excitations),
        *(order for *_, order in ripples(model)),
        *(blade_order * branch.ratio for branch in branches.values() if branch.mass.propeller),
    ]
    for gas, ratio in [(each.gas, each.ratio) for each in diesels(model)] or [(torsion.gas, 1.0)] * (not orders):
        orders += [ratio * each.order for each in gas.harmonics] or [ratio * torsion.highest_order]
    return math.tau * max(orders) * max(searched_range(engine)[1], *torsion.speeds, 0)


class _Builder:
    def __init__(self, model: Model) -> None:
        self.model, self.reference = model, state(model).reference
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
        self.varying: dict[int, Callable[[Floats, Floats], Phasors]] = {}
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
        return (typed or 0.0) / ((self.reference * ratio) ** 2 if self.model.torsion.referred else 1)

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
        node, ratio, law = self.stations[branch.parent].node, branch.ratio, Characteristic.of(spring)
        stated, loss, lost = law.stiffness, law.loss, 0.0
        if law.varies_with_frequency or law.varies_with_torque:
            typical = self._varying(law, ratio)
            stated, loss, lost = typical.real, 0.0, self._own(typical.imag, ratio)
        shaft = self.shafts[spring.shaft] if spring.shaft else None
        row = divided(spring, shaft, stated and self._own(stated, ratio), self.highest_omega)
        self.assumptions += row.assumptions
        self.resolved_omega = min(self.resolved_omega, row.resolved_omega)
        damping, first, whole = self._own(law.damping, ratio), len(self.rows), row.stiffness
        for element in row.elements if self.starts_aft else reversed(row.elements):
            stiffness, inertia = element.stiffness * ratio**2, element.inertia * ratio**2
            self.rows[node]["inertia"] += inertia / 2
            node = self._node(node)
            self.rows[node].update(
                inertia=inertia / 2,
                shared_inertia=inertia / (6 if spring.elements else 12),
                stiffness=stiffness,
                loss=stiffness * loss + lost * ratio**2,
                edge_damping=damping * ratio**2 * (element.stiffness / whole if whole else 1),
            )
        self.links[id(spring)] = Link(
            *(spring, range(first, node + 1), ratio, whole, row.inertia, damping, row.section_modulus),
            loss=loss + (lost / whole if whole else 0),
            varies_with_frequency=law.varies_with_frequency,
            varies_with_torque=law.varies_with_torque,
        )

    def _varying(self, law: Characteristic, ratio: float) -> complex:
        """Its typical complex stiffness, as typed. The tree gets what departs from that, for the edge to come."""
        engine, scale = self.model.engine, self._own(ratio**2, ratio)
        through = flow(self.model, law.spring) if law.varies_with_torque else None

        def torque(share: Floats) -> Floats:
            return through.torques(self.model, share) if through else 0 * share

        typical = complex(law.dynamic(np.array([law.typical_omega]), torque(np.ones(1)))[0])
        self.varying[len(self.rows)] = lambda omega, share: scale * (law.dynamic(omega, torque(share)) - typical)
        met = torque(np.linspace(*searched_range(engine)) / engine.need("speed")) if through else np.zeros(1)
        self.assumptions += (*law.assumptions(float(met.min())), *(through.assumptions if through else ()))
        raise_doubt(*law.doubts(float(met.max())))
        return typical
