"""The shaft line as a beam on its bearings, with the propeller overhung at the aft end."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from attrs import frozen

from scantling.core.analysis.cache import kept
from scantling.core.analysis.vibration.beam import Array, Beam, Element, assemble, mesh, natural_modes
from scantling.core.analysis.vibration.beam_line import Slice, beam_line, taken_of_the_beam
from scantling.core.analysis.vibration.shaft_line import has_propeller
from scantling.core.formula import Term, given
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.lateral import SAME_PLACE, Disc
from scantling.core.model.ship.shafting import Propeller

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
    assumptions: tuple[Assumption, ...]


def vibrating_rotor(model: Model, *, sideways: bool = False) -> Rotor:
    """With entrained water, and the rotary inertia of the propeller and the discs."""
    return kept(model, (vibrating_rotor, sideways), lambda: _vibrating_rotor(model, sideways))


def _vibrating_rotor(model: Model, sideways: bool) -> Rotor:
    lateral, propeller = model.lateral, model.propeller
    lateral.need("bearings")
    taken = [*lateral.defaults("theory")]
    wet = Body()
    if has_propeller(model):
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
    return _rotor(model, wet, discs, taken, sideways)


def standstill(model: Model, *, sideways: bool = False) -> tuple[Array, Array]:
    """Circular frequencies, and shapes of unit modal mass with a row for every coordinate."""
    return kept(model, (standstill, sideways), lambda: _standstill(vibrating_rotor(model, sideways=sideways)))


def _standstill(rotor: Rotor) -> tuple[Array, Array]:
    free = np.ix_(rotor.free, rotor.free)
    circular, found = natural_modes(rotor.beam.stiffness[free], rotor.beam.mass[free], BASIS)
    shapes = np.zeros((len(rotor.beam.mass), len(circular)))
    shapes[rotor.free] = found
    return circular, shapes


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


def _rotor(model: Model, propeller: Body, discs: list[Body], taken: list[Assumption], sideways: bool) -> Rotor:
    lateral, line = model.lateral, beam_line(model)
    places = [0.0, lateral.hub_length, *(each.end for each in line)]
    places += [*(bearing.position for bearing in lateral.bearings), *(disc.position for disc in lateral.discs)]
    nodes = mesh(places, lateral.elements, SAME_PLACE * line[-1].end)
    hub = nodes[_deflection_at(nodes, lateral.hub_length) // 2]
    beam = assemble(list(_elements(line, nodes, propeller, hub)))
    points = [(disc.position, body) for disc, body in zip(lateral.discs, discs, strict=True)]
    for position, body in points if hub else [*points, (0.0, propeller)]:
        at = _deflection_at(nodes, position)
        beam.mass[at, at] += body.mass
        beam.mass[at + 1, at + 1] += body.diametral
        beam.gyroscopic[at + 1, at + 1] += body.polar
    held = set()
    for bearing in lateral.bearings:
        at = _deflection_at(nodes, bearing.position)
        if stiffness := (sideways and bearing.horizontal_stiffness) or bearing.stiffness:
            beam.stiffness[at, at] += stiffness
        else:
            held.add(at)
        if bearing.clamped:
            held.add(at + 1)
    taken += taken_of_the_beam(model)
    taken += lateral.defaults("hub_length") if propeller.mass else ()
    return Rotor(nodes, beam, [n for n in range(2 * len(nodes)) if n not in held], tuple(taken))


def _elements(line: list[Slice], nodes: list[float], propeller: Body, hub: float) -> Iterator[Element]:
    for start, end in pairwise(nodes):
        middle = (start + end) / 2
        here, share = next((each for each in line if middle < each.end), line[-1]), 1 / hub if middle < hub else 0.0
        yield Element(
            end - start,
            here.bending,
            here.mass + share * propeller.mass,
            here.shearing,
            here.rotary + share * propeller.diametral,
            2 * here.rotary + share * propeller.polar,
        )
