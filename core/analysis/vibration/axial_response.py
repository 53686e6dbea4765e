"""The steady axial response to the propeller's varying thrust, by the wave solution along each length of shaft."""

import math

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.speeds import running_range
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.analysis.vibration.beam import Array
from scantling.core.analysis.vibration.orders import Order, blade_rate
from scantling.core.analysis.vibration.shaft_line import shaft_line
from scantling.core.keys.assumptions import Assumption
from scantling.core.model.model import Model

_SPEEDS = 200
_NEAR = np.geomspace(1e-5, 0.1, 40)  # shares of a critical speed, on either side of it


@frozen(eq=False)
class AxialResponse:
    """Amplitudes, with a row for each order and a column for each of the engine's speeds.

    `propeller` and `thrust_bearing` are motions, and `foundation` is the force in it.
    """

    speeds: Array
    orders: tuple[Order, ...]
    propeller: Array
    thrust_bearing: Array
    foundation: Array
    assumptions: tuple[Assumption, ...]


def receptances(model: Model, omega: Array) -> Array:
    """The three amplitudes under a unit force at the propeller."""
    axial, stiffness = model.axial, axial_modes(model).foundation.value
    seat = stiffness + 1j * omega * axial.foundation_damping
    motion: NDArray[np.complex128] = np.ones_like(seat)
    thrust = seat - axial.need("machinery_mass") * omega**2
    for length in [each for whole in shaft_line(model) for each in whole.steps()][::-1]:
        wave = omega * math.sqrt(length.shaft.density / length.shaft.elastic_modulus)
        turn, impedance = wave * (length.end - length.start), length.shaft.elastic_modulus * length.area * wave
        cos, sin = np.cos(turn), np.sin(turn)
        motion, thrust = motion * cos + thrust * sin / impedance, thrust * cos - motion * impedance * sin
    mass = model.propeller.need("mass") * (1 + axial.entrained_water)
    force = thrust + (1j * omega * axial.need("propeller_damping") - mass * omega**2) * motion
    return np.array(np.abs([motion, np.ones_like(seat), seat]) / np.abs(force))


@once_per_model
def axial_response(model: Model) -> AxialResponse:
    """Over the running range, and closely round each critical speed in it."""
    axial, modes, (low, high) = model.axial, axial_modes(model), running_range(model.engine)
    forces = axial.need("thrust_variation")
    orders = tuple(blade_rate(model).times(n) for n in range(1, len(forces) + 1))
    criticals = np.array([f / each.per_revolution for f in modes.frequencies for each in orders])
    near = np.outer(criticals, np.concatenate([1 - _NEAR, [1], 1 + _NEAR])).ravel()
    speeds = np.unique(np.append(np.linspace(low, high, _SPEEDS + 1), near[(low < near) & (near < high)]))
    share = (speeds / model.engine.need("speed")) ** axial.speed_exponent
    rows = [
        force * share * receptances(model, math.tau * each.per_revolution * speeds)
        for force, each in zip(forces, orders, strict=True)
    ]
    taken = (*modes.assumptions, *axial.defaults("speed_exponent", "foundation_damping"))
    propeller, bearing, foundation = np.array(rows).swapaxes(0, 1)
    return AxialResponse(speeds, orders, propeller, bearing, foundation, taken)
