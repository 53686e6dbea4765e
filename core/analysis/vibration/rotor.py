"""The shaft line as a beam on its bearings, with the propeller overhung at the aft end."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.beam import Array, Beam, Element, assemble, mesh, natural_modes
from scantling.core.analysis.vibration.shaft_line import Length, line_defaults, shaft_line
from scantling.core.formula import Term, given
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.lateral import SAME_PLACE, Disc, Theory
from scantling.core.model.ship.shafting import Propeller, Role
from scantling.core.units import STANDARD_GRAVITY

# Of the propeller's radius. Marín López (1.1.1e) gives 0.5 to 0.6.
RADIUS_OF_GYRATION = 0.55
# The spinning rotor is described by this many standstill modes.
BASIS = 48


@frozen
class Body:
    """The mass and the moments of inertia of a propeller or a disc."""

    mass: float = 0.0
    diametral: float = 0.0
    polar: float = 0.0


@frozen(eq=False)
class Rotor:
    """`beam` includes the bearings' springs, and `free` lists the coordinates that no bearing holds."""

    nodes: list[float]
    beam: Beam
    free: list[int]
    bare_stiffness: Array
    assumptions: tuple[Assumption, ...]

    def deflection_at(self, position: float) -> int:
        return _deflection_at(self.nodes, position)


@once_per_model
def vibrating_rotor(model: Model) -> Rotor:
    """With entrained water, and the rotary inertia of the propeller and the discs."""
    lateral, propeller = model.lateral, model.propeller
    lateral.need("bearings")
    taken = [*lateral.defaults("theory")]
    wet = Body()
    if _has_propeller(model):
        mass = propeller.need("mass") * (1 + lateral.entrained_water)
        polar = _polar_inertia(propeller)
        diametral = _diametral_inertia(propeller, polar)
        wet = Body(mass, *(inertia.value * (1 + propeller.entrained_water) for inertia in (diametral, polar)))
        taken += [*lateral.defaults("entrained_water"), *propeller.defaults("entrained_water")]
        taken += [*polar.assumptions, *diametral.assumptions]
    discs = []
    for disc in lateral.discs:
        polar = given("J_p", disc, "inertia")
        diametral = _diametral_inertia(disc, polar)
        discs.append(Body(disc.mass, diametral.value, disc.inertia))
        taken += [*polar.assumptions, *diametral.assumptions]
    return _rotor(model, wet, discs, taken)


@once_per_model
def standstill(model: Model) -> tuple[Array, Array]:
    """Circular frequencies, and shapes of unit modal mass with a row for every coordinate."""
    rotor = vibrating_rotor(model)
    free = np.ix_(rotor.free, rotor.free)
    circular, found = natural_modes(rotor.beam.stiffness[free], rotor.beam.mass[free], BASIS)
    shapes = np.zeros((len(rotor.beam.mass), len(circular)))
    shapes[rotor.free] = found
    return circular, shapes


def bearing_reactions(model: Model) -> tuple[dict[str, float], tuple[Assumption, ...]]:
    """The upward force of each bearing, by name, under the line's weight and the bearings' offsets."""
    bearings = model.lateral.need("bearings")
    dry = Body(model.propeller.need("mass") if _has_propeller(model) else 0.0)
    at_rest = Assumption("Bearing loads are at rest and in air: no buoyancy, thrust moment or gear force.")
    rotor = _rotor(model, dry, [Body(disc.mass) for disc in model.lateral.discs], [at_rest])
    size = 2 * len(rotor.nodes)
    weight = -STANDARD_GRAVITY * rotor.beam.mass[:, ::2].sum(axis=1)
    load, moved = weight.copy(), np.zeros(size)
    for bearing in bearings:
        if bearing.stiffness:
            load[rotor.deflection_at(bearing.position)] += bearing.stiffness * bearing.offset
        else:
            moved[rotor.deflection_at(bearing.position)] = bearing.offset
    K, free = rotor.beam.stiffness, rotor.free
    moved[free] = np.linalg.solve(K[np.ix_(free, free)], (load - K @ moved)[free])
    forces = rotor.bare_stiffness @ moved - weight
    level = Assumption(
        "A bearing with no offset is on the straight line.", Ground.DEFAULT, model.lateral.key("bearings")
    )
    offsets = [level] if any(bearing.defaults("offset") for bearing in bearings) else []
    reactions = {bearing.name: float(forces[rotor.deflection_at(bearing.position)]) for bearing in bearings}
    return reactions, (*rotor.assumptions, *offsets)


def _has_propeller(model: Model) -> bool:
    return model.propeller.described or bool(model.shafts_of(Role.PROPELLER))


def _polar_inertia(propeller: Propeller) -> Term:
    radius = RADIUS_OF_GYRATION * given("D", propeller, "diameter") / 2
    return given("J_p", propeller, "inertia", otherwise=given("m", propeller, "mass") * radius**2)


def _diametral_inertia(part: Propeller | Disc, polar: Term) -> Term:
    """Half the polar inertia, as of a thin disc, unless it is given."""
    if polar.missing:
        raise MissingData(*polar.missing)
    return given("J_d", part, "diametral_inertia", otherwise=polar / 2)


def _deflection_at(nodes: list[float], position: float) -> int:
    return 2 * int(np.abs(np.array(nodes) - position).argmin())


def _rotor(model: Model, propeller: Body, discs: list[Body], taken: list[Assumption]) -> Rotor:
    lateral, line = model.lateral, shaft_line(model)
    places = [0.0, lateral.hub_length, *(length.end for length in line)]
    places += [*(bearing.position for bearing in lateral.bearings), *(disc.position for disc in lateral.discs)]
    nodes = mesh(places, lateral.elements, SAME_PLACE * line[-1].end)
    hub = nodes[_deflection_at(nodes, lateral.hub_length) // 2]
    beam = assemble(list(_elements(line, nodes, lateral.theory, propeller, hub)))
    points = [(disc.position, body) for disc, body in zip(lateral.discs, discs, strict=True)]
    for position, body in points if hub else [*points, (0.0, propeller)]:
        at = _deflection_at(nodes, position)
        beam.mass[at, at] += body.mass
        beam.mass[at + 1, at + 1] += body.diametral
        beam.gyroscopic[at + 1, at + 1] += body.polar
    bare, held = beam.stiffness.copy(), set()
    for bearing in lateral.bearings:
        at = _deflection_at(nodes, bearing.position)
        if bearing.stiffness:
            beam.stiffness[at, at] += bearing.stiffness
        else:
            held.add(at)
        if bearing.clamped:
            held.add(at + 1)
    if not all(bearing.stiffness for bearing in lateral.bearings):
        taken.append(Assumption("A bearing with no stiffness is rigid.", Ground.DEFAULT, lateral.key("bearings")))
    sheared = ("shear_modulus",) if lateral.theory is Theory.TIMOSHENKO else ()
    taken += line_defaults(line, "bore", "density", "elastic_modulus", *sheared)
    taken += lateral.defaults("hub_length") if propeller.mass else ()
    return Rotor(nodes, beam, [n for n in range(2 * len(nodes)) if n not in held], bare, tuple(taken))


def _elements(
    line: tuple[Length, ...], nodes: list[float], theory: Theory, propeller: Body, hub: float
) -> Iterator[Element]:
    for start, end in pairwise(nodes):
        middle = (start + end) / 2
        length = next((each for each in line if middle < each.end), line[-1])
        shaft, share = length.shaft, 1 / hub if middle < hub else 0.0
        thick = theory is Theory.TIMOSHENKO
        rotary = shaft.density * length.second_moment if thick else 0.0
        yield Element(
            end - start,
            shaft.elastic_modulus * length.second_moment,
            shaft.density * length.area + share * propeller.mass,
            length.shear_coefficient * shaft.shear_modulus * length.area if thick else math.inf,
            rotary + share * propeller.diametral,
            2 * rotary + share * propeller.polar,
        )
