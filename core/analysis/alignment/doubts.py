"""Values of an alignment that may flatter it. The proportions are our own wide estimates."""

from collections.abc import Iterator

import numpy as np

from scantling.core.analysis.alignment.line import Line
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.vibration.propeller_weight import dry_propeller, propeller_position, propeller_weight
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import BearingPair, FlangeLimit
from scantling.core.model.ship.bearings import Bearing
from scantling.core.model.ship.shafting import Role
from scantling.core.units import FORCE, LENGTH, Quantity

_PROPELLER = 0.15e6, 6e6  # its weight over the cube of its shaft's diameter, in N/m³
_KEPT_AFLOAT = 0.9, 1.1  # of what its mass and density give; a cap and a nut may be counted in one and not the other
_LEAST_OVERHANG = 0.7  # diameters, from the propeller's centre of gravity to the aft bearing's support
# Over the square of the shaft's diameter, in Pa; or over its cube, for a moment.
_MOST = {"greatest_load": 6e6, "greatest_difference": 1e6, "greatest_shear": 4e6, "greatest_moment": 8e6}
_LONGEST, _NEAR_A_JOINT = 5, 0.5  # diameters


def line_doubts(model: Model, line: Line) -> Iterator[Doubt]:
    for bearing in (each for each in line.bearings[:-1] if each.clamped):
        said = Message("A clamp stands for a machine's flange, but the line has a bearing forward of this one.")
        yield Implausible(bearing.key("clamped"), said)
    for condition in model.lateral.alignment.conditions:
        if condition.hot and not any(each.by > 0 for each in condition.rise):
            yield Implausible(condition.key("hot"), Message("The machinery is hot, but no bearing of this line rises."))
    yield from _propeller_doubts(model, line)


def _propeller_doubts(model: Model, line: Line) -> Iterator[Doubt]:
    alignment, aft = model.lateral.alignment, line.bearings[0]
    if not model.shafts_of(Role.PROPELLER):
        return
    d, weight = max(each.diameter for each in line.beside(aft.position)), propeller_weight(model, 1).value
    is_stated = alignment.propeller_weight is not None
    key = alignment.key("propeller_weight") if is_stated else model.propeller.key("mass")
    if not _PROPELLER[0] <= weight / d**3 <= _PROPELLER[1]:
        yield Implausible(key, Message("This is out of proportion to its shaft, of {d}.", d=Quantity(d, LENGTH)))
    if is_stated and model.propeller.mass:
        by_mass = dry_propeller(model).value * (1 - alignment.water_density / model.propeller.density)
        if not _KEPT_AFLOAT[0] * by_mass <= weight <= _KEPT_AFLOAT[1] * by_mass:
            said = Message(
                "By its mass and density, the propeller weighs {weight} in water.", weight=Quantity(by_mass, FORCE)
            )
            yield Contradiction(key, said, others=(model.propeller.key("mass"),))
    if aft.position - propeller_position(model) < _LEAST_OVERHANG * d:
        said = Message("The propeller hardly overhangs this bearing. Positions run from the aft end of the shaft.")
        yield Implausible(aft.key("position"), said)


def _joints(line: Line) -> Array:
    return np.array([*{each.end for each in line.cells}, *(each.position for each in line.bearings if each.clamped)])


def limit_doubts(line: Line, part: Bearing | BearingPair | FlangeLimit) -> Iterator[Doubt]:
    at = line.positions[line.index(part.bearings[0])] if isinstance(part, BearingPair) else part.position
    d = min(each.outside for each in line.beside(at))
    if isinstance(part, FlangeLimit) and not line.positions[0] < at <= line.positions[-1] * (1 + 1e-9):
        said = Message("This flange is not between two bearings. Describe the machine's shaft and its bearings too.")
        yield Implausible(part.key("position"), said)
    elif isinstance(part, FlangeLimit) and np.abs(_joints(line) - at).min() > _NEAR_A_JOINT * d:
        said = Message("The line has no step, no end of a shaft and no clamp here, and so no flange.")
        yield Implausible(part.key("position"), said)
    sizes: list[tuple[Part, str, float]] = [
        (part, name, most * d ** (3 if name == "greatest_moment" else 2)) for name, most in _MOST.items()
    ]
    for corner in part.envelope if isinstance(part, FlangeLimit) else ():
        sizes += [
            (corner, "shear", _MOST["greatest_shear"] * d**2),
            (corner, "moment", _MOST["greatest_moment"] * d**3),
        ]
    for giver, name, most in (*sizes, (part, "length", _LONGEST * d)):
        if name in giver.stated_keys and abs(getattr(giver, name)) > most:
            said = Message("This is out of proportion to its shaft, of {d}.", d=Quantity(d, LENGTH))
            yield Implausible(giver.key(name), said)
