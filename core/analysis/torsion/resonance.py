"""Each mode's nodes and vector sums, and the hand estimates of a resonance that cross-check the full response.

The estimates are those of Marín López (ESPOL, 1982): equations 1.104 and 1.111, and annex C.
"""

import cmath
import math

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.criticals import Critical, critical_speeds
from scantling.core.analysis.torsion.engines import diesels
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.firing import firing_angles
from scantling.core.analysis.torsion.load_curves import curve_of
from scantling.core.analysis.torsion.modes import modes
from scantling.core.analysis.torsion.power_flow import propeller_torque
from scantling.core.analysis.torsion.sweep import order_torques
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.model.model import Model

_INCH = 0.0254
_ARCHER_FACTOR = 30
_MOST_ESTIMATES = 12


@frozen
class Node:
    """`along` is the share of the spring's flexibility from its first mass."""

    spring: str
    along: float


@frozen
class Resonance:
    """Torques of the one order, in the real shaft, in the spring that the mode twists hardest."""

    critical: Critical
    link: Link
    forced: float
    energy_balance: float
    r_factor: float | None
    lloyds: float | None


def nodes(model: Model, mode: int) -> list[Node]:
    plant, shape = system(model), modes(model).angles[:, mode - 1]
    side = (shape > 1e-9 * np.abs(shape).max()).tolist()
    found = []
    for link in plant.springs:
        for n, edge in enumerate(link.edges if link.stiffness else ()):
            parent = plant.tree.parent[edge]
            if side[parent] != side[edge]:
                along = (n + min(max(float(shape[parent] / (shape[parent] - shape[edge])), 0), 1)) / len(link.edges)
                backwards = plant.stations[link.part.between[0]].node == link.edges[-1]
                found.append(Node(link.name, 1 - along if backwards else along))
    return found


def vector_sum(model: Model, mode: int, order: float) -> float | None:
    """Of the cylinders' relative amplitudes, each turned by its firing angle. None if the order is not the engine's."""
    stations, lags, shape = system(model).stations, model.torsion.engine_angles, modes(model).angles[:, mode - 1]
    sums = []
    for diesel in diesels(model):
        engine, own = diesel.engine, round(order / diesel.ratio, 9)
        known = engine.firing_angles or engine.firing_order or engine.cylinder_count == 1
        if known and engine.cycle and not (own * engine.cycle.revolutions) % 1:
            angles, lag = firing_angles(diesel.model, diesel.masses), lags[diesel.number - 1] if lags else 0
            throws = ((shape[stations[mass.name].node], n) for mass in diesel.masses for n in mass.cylinders)
            sums.append(sum(cmath.rect(amplitude, -own * (angles[n - 1] + lag)) for amplitude, n in throws))
    if not sums:
        return None
    return float(abs(sum(sums)) if lags else sum(map(abs, sums)))


def r_factor(node_count: int, bore: float, rated: float) -> float:
    """Table IV, from Seward. A range is read at its top, and a bore between 4 and 8 in as chapter IV reads it."""
    if node_count > 1:
        return next((R for rpm, R in ((1000, 35), (500, 40), (250, 45)) if rated * 60 >= rpm), 55)
    return next((R for inches, R in ((20, 60), (8, 50), (4.001, 40)) if bore >= inches * _INCH), 35)


def engine_magnifier(static_amplitude: float) -> float:
    """Lloyd's, from the equilibrium amplitude of the first cylinder in radians."""
    return float(3.8 * static_amplitude**-0.25)


@once_per_model
def resonances(model: Model) -> tuple[Resonance, ...]:
    """The strongest few, by the energy balance."""
    plant, torques, found = system(model), excitation(model), modes(model)
    tree, criticals = plant.tree, critical_speeds(model)
    if not criticals:
        return ()
    speeds, which = np.array([each.speed for each in criticals]), [each.mode - 1 for each in criticals]
    own = np.isclose(torques.orders, [[each.order] for each in criticals], rtol=1e-9, atol=0)
    loads = torques.loads(speeds).items()
    by_line = sum(load.reshape(own.shape) * found.angles[node, which][:, None] for node, load in loads)
    work = (np.abs(by_line) * own).sum(axis=1)
    omega, inertia = found.omega[which], found.modal_inertias(tree)[which]
    a2, t2 = found.angles**2, found.twists**2
    of_rated = tree.of_rated_damping(speeds / torques.rated)
    viscous = (tree.damping @ a2 + tree.edge_damping @ t2)[which] + (tree.rated_damping @ a2)[which] * of_rated
    lost = (tree.loss @ t2)[which] + sum(
        added(omega, speeds / torques.rated).imag * t2[edge, which] for edge, added in tree.varying.items()
    )
    hysteretic = (tree.inertia_loss @ a2)[which] + 2 * (model.torsion.modal_damping or 0) * inertia
    with np.errstate(all="ignore"):
        amplitude = work / (omega * viscous + omega**2 * hysteretic + lost)
    modal_torques = np.abs(tree.stiffness[:, None] * found.twists)
    edges, hardest = modal_torques.argmax(axis=0)[which], modal_torques.max(axis=0)[which]
    strongest = sorted(np.argsort(-np.nan_to_num(amplitude * hardest))[:_MOST_ESTIMATES].tolist())
    links = [next(link for link in plant.springs if edges[n] in link.edges) for n in strongest]
    forced = np.abs(order_torques(model, speeds[strongest], links))
    estimates = []
    for row, (n, link) in enumerate(zip(strongest, links, strict=True)):
        critical, per_radian = criticals[n], float(hardest[n]) / link.ratio
        by_factor = by_lloyds = None
        if vector_sum(model, critical.mode, critical.order) is not None and work[n]:
            first = abs(found.angles[torques.firings[0].node, which[n]])
            static = float(work[n] / (omega[n] ** 2 * inertia[n]))
            factor = r_factor(critical.mode, diesels(model)[0].engine.need("bore"), torques.rated)
            if first > 1e-6:
                by_factor = float(factor * work[n] / first / link.ratio)
                by_lloyds = static * _magnifier(model, critical, static * first, float(inertia[n])) * per_radian
        full = float(forced[row, row, own[n]].sum())
        estimates.append(Resonance(critical, link, full, float(amplitude[n]) * per_radian, by_factor, by_lloyds))
    return tuple(estimates)


def _magnifier(model: Model, critical: Critical, static: float, inertia: float) -> float:
    """Of the engine and the propellers together. Annex C's M_p is ω Σ J a² / (c a_p²), with Archer's damping c."""
    shape, rated = modes(model).angles[:, critical.mode - 1], model.engine.need("speed")
    damping = 0.0
    for station in system(model).stations.values():
        if station.mass.propeller:
            torque = propeller_torque(model, station.mass, station.ratio).value
            torque *= curve_of(model, station.mass)(critical.speed / rated)
            archer = _ARCHER_FACTOR * torque / (60 * critical.speed * station.ratio)
            damping += archer * (station.ratio * shape[station.node]) ** 2
    return 1 / math.hypot(1 / engine_magnifier(static), damping / (math.tau * critical.frequency * inertia))
