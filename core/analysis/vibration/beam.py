"""Finite elements of a straight Timoshenko beam. Each node has a deflection and a tilt, in that order."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from attrs import frozen
from numpy.typing import NDArray
from scipy.linalg import eigh

Array = NDArray[np.float64]

# Four Gauss points integrate the product of two cubics exactly.
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@frozen
class Element:
    """Mass and the two rotary inertias are per length. Infinite shear stiffness makes an Euler–Bernoulli beam."""

    length: float
    bending_stiffness: float
    mass: float
    shear_stiffness: float = math.inf
    diametral_inertia: float = 0.0
    polar_inertia: float = 0.0


@frozen(eq=False)
class Beam:
    stiffness: Array
    mass: Array
    gyroscopic: Array


def mesh(places: Iterable[float], elements: int, nearest: float) -> list[float]:
    """Nodes at the `places`, and between them enough for `elements`. Places closer than `nearest` share a node."""
    first, *others = sorted(places)
    fixed = [first]
    for place in others:
        if place - fixed[-1] > nearest:
            fixed.append(place)
    longest = (fixed[-1] - first) / elements
    nodes = [first]
    for start, end in pairwise(fixed):
        nodes += np.linspace(start, end, math.ceil((end - start) / longest - 1e-9) + 1)[1:].tolist()
    return nodes


def assemble(elements: Sequence[Element]) -> Beam:
    size = 2 * len(elements) + 2
    beam = Beam(np.zeros((size, size)), np.zeros((size, size)), np.zeros((size, size)))
    stiffness, translation, rotation = _matrices(elements)
    for n, element in enumerate(elements):
        block = np.s_[2 * n : 2 * n + 4, 2 * n : 2 * n + 4]
        beam.stiffness[block] += stiffness[n]
        beam.mass[block] += element.mass * translation[n] + element.diametral_inertia * rotation[n]
        beam.gyroscopic[block] += element.polar_inertia * rotation[n]
    return beam


def natural_modes(stiffness: Array, mass: Array, count: int, shift: float = 0.0) -> tuple[Array, Array]:
    """The lowest frequencies in rad/s, and shapes of unit modal mass. A free beam needs a `shift` in rad²/s².

    Solving for 1/ω² keeps the low modes exact however short an element is.
    """
    size = len(mass)
    inverse, shapes = eigh(mass, stiffness + shift * mass, subset_by_index=(max(size - count, 0), size - 1))
    inverse, shapes = inverse[::-1], shapes[:, ::-1]
    sound = inverse > 1e-13 * inverse[0]
    return np.sqrt(np.maximum(1 / inverse[sound] - shift, 0)), shapes[:, sound] / np.sqrt(inverse[sound])


def _matrices(elements: Sequence[Element]) -> tuple[Array, Array, Array]:
    """Each one's stiffness, and its mass matrices for unit mass and rotary inertia, from the static shape functions."""
    columns = np.array([(each.length, each.bending_stiffness, each.shear_stiffness) for each in elements])
    l, bending, shear = columns.T[:, :, None, None]
    phi = 12 * bending / (shear * l**2)
    near, far, twelve = (4 + phi) * l**2, (2 - phi) * l**2, np.full_like(l, 12)
    pattern = [
        [twelve, 6 * l, -twelve, 6 * l],
        [6 * l, near, -6 * l, far],
        [-twelve, -6 * l, twelve, -6 * l],
        [6 * l, far, -6 * l, near],
    ]
    x = (_ROOTS + 1) / 2
    forward = 3 * x**2 - 2 * x**3 + phi * x
    arch = x - x**2
    deflection = np.hstack([1 + phi - forward, l * arch * (1 - x + phi / 2), forward, -l * arch * (x + phi / 2)])
    tilt = np.hstack([-6 * arch / l, (1 - x) * (1 + phi) - 3 * arch, 6 * arch / l, x * (1 + phi) - 3 * arch])
    weights = _WEIGHTS * l / 2 / (1 + phi) ** 2
    stiffness = bending / ((1 + phi) * l**3) * np.block(pattern)
    return stiffness, (deflection * weights) @ deflection.swapaxes(1, 2), (tilt * weights) @ tilt.swapaxes(1, 2)
