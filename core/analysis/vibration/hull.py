"""Vertical modes of the hull girder, as a free beam with added mass (Marín López, 1.3)."""

import math
from collections.abc import Callable
from enum import StrEnum
from itertools import pairwise

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.added_mass import flow_factor, lewis_coefficient, lewis_range, wave_number
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.hull import Hull, Section
from scantling.core.units import NUMBER, Quantity

# Beyond five nodes a hull no longer bends as one beam.
NODES = (2, 3, 4, 5)
_SAMPLES = 16
Curve = list[tuple[float, float]]


class Shear(StrEnum):
    NONE = "none"
    TAYLOR = "taylor"
    SHEAR_AREA = "shear-area"


@frozen
class HullMode:
    """In Hz: `bending_frequency` is before the shear correction, and `frequency` after."""

    nodes: int
    bending_frequency: float
    frequency: float
    flow_factor: float
    added_mass: float
    shape: tuple[float, ...]


@frozen
class HullModes:
    modes: tuple[HullMode, ...]
    positions: tuple[float, ...]
    mass: float
    shear: Shear
    assumptions: tuple[Assumption, ...]


@once_per_model
def hull_modes(model: Model) -> HullModes:
    import numpy as np

    from scantling.core.analysis.vibration.beam import Array, Element, assemble, natural_modes

    hull = model.hull
    start, end = min(each.start for each in hull.need("weights")), max(each.end for each in hull.weights)
    length = end - start
    edges = np.linspace(start, end, hull.elements + 1)
    samples = start + length * (np.arange(hull.elements * _SAMPLES) + 0.5) / (hull.elements * _SAMPLES)

    def sampled(curve: Curve) -> Array:
        """A row of values along each element."""
        positions, values = zip(*curve, strict=True)
        return np.asarray(np.interp(samples, positions, values)).reshape(hull.elements, _SAMPLES)

    def solved(mass: Array, shear: Array) -> tuple[Array, Array]:
        step = length / hull.elements
        beam = assemble([Element(step, *each) for each in zip(bending, mass, shear, strict=True)])
        shift = (wave_number(2, length) ** 4 * bending.mean() / mass.mean()) / 10
        circular, shapes = natural_modes(beam.stiffness, beam.mass, NODES[-1] + 1, shift)
        return circular / math.tau, shapes[::2]

    # Flexibilities add along an element, so its stiffness is the harmonic mean.
    bending = hull.need("elastic_modulus") / (1 / sampled(_curve(hull, "second_moment"))).mean(axis=1)
    stiff_in_shear = np.full(hull.elements, math.inf)
    method = _shear_method(hull)
    if method is Shear.SHEAR_AREA:
        shear = hull.need("shear_modulus") / (1 / sampled(_curve(hull, "shear_area"))).mean(axis=1)
    weight = np.array([_mean_weight(hull, *ends) for ends in pairwise(edges.tolist())])
    taken = list(hull.defaults("water_density"))
    breadths = _curve(hull, "half_breadth")
    coefficients = _coefficients(hull, taken.append)
    water = (math.pi / 2 * hull.water_density * sampled(coefficients) * sampled(breadths) ** 2).mean(axis=1)
    modes = []
    for nodes in NODES:
        factor = _flow_factor(hull, nodes, length, max(breadth for _, breadth in breadths))
        frequencies, shapes = solved(weight + factor * water, stiff_in_shear)
        unsheared = corrected = float(frequencies[nodes])  # after the two rigid-body modes
        if method is Shear.SHEAR_AREA:
            frequencies, shapes = solved(weight + factor * water, shear)
            corrected = float(frequencies[nodes])
        elif method is Shear.TAYLOR:
            corrected /= math.sqrt(1 + taylor_ratio(hull, nodes, length))
        shape = shapes[:, nodes] / math.copysign(abs(shapes[:, nodes]).max(), shapes[0, nodes])
        added = float(factor * water.mean() * length)
        modes.append(HullMode(nodes, unsheared, corrected, factor, added, tuple(shape.tolist())))
    if len(hull.flow_factors) < len(NODES):
        text = Message("Flow factors that are not given follow those of a long cylinder.")
        taken.append(Assumption(text, Ground.ESTIMATE, hull.key("flow_factors")))
    if method is Shear.TAYLOR:
        text = Message("Taylor's shear correction is for two nodes; for more it is scaled by the wave number squared.")
        taken.append(Assumption(text, Ground.ESTIMATE))
    return HullModes(tuple(modes), tuple(edges.tolist()), float(weight.mean() * length), method, tuple(taken))


def taylor_ratio(hull: Hull, nodes: int, length: float) -> float:
    """Shear deflection over bending deflection."""
    two_nodes = 100 * float(hull.need("shear_coefficient") / (length / hull.need("depth")) ** 2)
    return two_nodes * (wave_number(nodes, length) / wave_number(2, length)) ** 2


def _shear_method(hull: Hull) -> Shear:
    if hull.shear_modulus and hull.shear_coefficient is None:
        return Shear.SHEAR_AREA
    if any(section.shear_area for section in hull.sections):
        return Shear.SHEAR_AREA
    return Shear.NONE if hull.shear_coefficient is None else Shear.TAYLOR


def _mean_weight(hull: Hull, start: float, end: float) -> float:
    overlaps = ((each, min(end, each.end) - max(start, each.start)) for each in hull.weights)
    return sum(each.intensity * overlap for each, overlap in overlaps if overlap > 0) / (end - start)


def _curve(hull: Hull, name: str) -> Curve:
    curve = [(each.position, getattr(each, name)) for each in hull.sections if getattr(each, name) is not None]
    if not curve:
        raise MissingData(hull.key(f"sections.{name}"))
    return sorted(curve)


def _coefficients(hull: Hull, note: Callable[[Assumption], None]) -> Curve:
    """A section without breadth needs no coefficient, and takes its neighbours'."""
    wetted = [each for each in hull.sections if each.half_breadth or each.added_mass_coefficient is not None]
    return sorted((each.position, _coefficient(each, note)) for each in wetted) or [(0.0, 0.0)]


def _coefficient(section: Section, note: Callable[[Assumption], None]) -> float:
    if section.added_mass_coefficient is not None:
        return section.added_mass_coefficient
    key = section.key("added_mass_coefficient")
    if not section.draught and not section.area_coefficient:
        raise MissingData(key)
    breadth, draught, fullness = map(section.need, ("half_breadth", "draught", "area_coefficient"))
    least, greatest = lewis_range(breadth, draught)
    coefficient = lewis_coefficient(breadth, draught, min(max(fullness, least), greatest))
    if not least <= fullness <= greatest:
        text = Message("No Lewis form has this section's area, so the nearest one gives its added mass coefficient")
        note(Assumption(text, Ground.ESTIMATE, key, Quantity(coefficient, NUMBER)))
    return coefficient


def _flow_factor(hull: Hull, nodes: int, length: float, breadth: float) -> float:
    """As given, or else a cylinder's, scaled to meet the last that is given."""
    known = hull.flow_factors
    if nodes - 2 < len(known):
        return known[nodes - 2]
    factor = flow_factor(nodes, length, breadth)
    if known:
        factor *= known[-1] / flow_factor(len(known) + 1, length, breadth)
    return factor
