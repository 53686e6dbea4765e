"""Lateral vibration of the shaft line, its spans, and the static loads on its bearings."""

import math
from collections.abc import Sequence
from itertools import pairwise

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.lines import each_line
from scantling.core.analysis.torsion.speeds import propeller_ratio
from scantling.core.analysis.vibration.shaft_line import shaft_line
from scantling.core.analysis.vibration.span import lowering
from scantling.core.formula import PI, Term, computed, given, sqrt, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.lateral import SAME_PLACE, Bearing
from scantling.core.model.ship.sections import ShaftSection
from scantling.core.model.ship.shafting import Shaft
from scantling.core.units import DISTANCE, FREQUENCY, NUMBER

MODES = 12
SPEED_STEPS = 40
# √(E/ρ) in m/s. The span formula has 5,130 in its constant, which is far too high for a bronze.
_SLOWEST_STEEL = 5000
Curves = tuple[tuple[float, ...], ...]


@frozen
class LateralModes:
    """At standstill, in Hz. `shapes` are deflections at `positions`, scaled to a largest value of 1.

    They are the vertical ones. There are `horizontal` frequencies only where they differ.
    """

    frequencies: tuple[float, ...]
    horizontal: tuple[float, ...]
    positions: tuple[float, ...]
    shapes: Curves
    assumptions: tuple[Assumption, ...]


@frozen
class Whirl:
    """For each mode, its frequency in Hz at each of the engine's `speeds`."""

    speeds: tuple[float, ...]
    forward: Curves
    backward: Curves


@frozen
class BearingSpan:
    """Between two bearings. `shaft` is the thinnest there, and `section` the thinnest of it there.

    `lowering` is the factor on its frequency for the flanges, steps and discs that it carries.
    """

    aft: Bearing
    forward: Bearing
    shaft: Shaft
    section: ShaftSection | Shaft
    lowering: float = 1.0

    @property
    def length(self) -> Term:
        ends = given("x_2", self.forward, "position") - given("x_1", self.aft, "position")
        return step("l", ends, "Span between the bearings", kind=DISTANCE)

    @property
    def frequency(self) -> Term:
        """A simply supported shaft, by the formula for steel that Marín López takes from Harris and Crede."""
        d = given("d", self.section, "diameter")
        across = sqrt(d**2 + given("d_i", self.section, "bore") ** 2) if self.section.bore else d
        r = step("r", across / 4, "Radius of gyration of the section")
        formula = (317300 * r.in_unit("in") / self.length.in_unit("in") ** 2).with_unit("Hz")
        if math.sqrt(self.shaft.elastic_modulus / self.shaft.density) < _SLOWEST_STEEL:
            sound = sqrt(given("E", self.shaft, "elastic_modulus") / given("ρ", self.shaft, "density"))
            formula = PI / 2 * r * sound / self.length**2
        if self.lowering < 1:
            formula *= computed("k_m", self.lowering, "Factor for the span's flanges, steps and discs", kind=NUMBER)
        return step("f_s", formula, "Natural frequency of the span alone", kind=FREQUENCY)


def spans(model: Model) -> list[BearingSpan]:
    """From aft, line by line."""
    return [span for line in each_line(model).values() for span in _spans(line)]


def _spans(model: Model) -> list[BearingSpan]:
    """A machine's own spans are its maker's concern; the one that reaches into it is taken as plain shaft there."""
    line = shaft_line(model)
    slack = SAME_PLACE * line[-1].end
    found = []
    for aft, forward in pairwise(model.lateral.from_aft):
        if aft.position >= line[-1].end - slack:
            break
        within = [each for each in line if each.start < forward.position - slack and each.end > aft.position + slack]
        thinnest = min(within, key=lambda each: (each.section not in each.shaft.bare_sections, each.second_moment))
        factor = lowering(within, thinnest, model.lateral.discs, aft.position, forward.position)
        found.append(BearingSpan(aft, forward, thinnest.shaft, thinnest.section, factor))
    return found


def is_round(model: Model) -> bool:
    """Whether every bearing is as stiff sideways as it is upright."""
    return all(each.horizontal_stiffness in (None, each.stiffness) for each in model.lateral.bearings)


@once_per_model
def lateral_modes(model: Model) -> LateralModes:
    from scantling.core.analysis.vibration.rotor import standstill, vibrating_rotor

    rotor = vibrating_rotor(model)
    circular, shapes = standstill(model)
    deflections = shapes[::2, :MODES].T
    scaled = tuple(tuple((each / (each[abs(each).argmax()] or 1)).tolist()) for each in deflections)
    sideways = circular[:0] if is_round(model) else standstill(model, sideways=True)[0]
    vertical, horizontal = (tuple((each[:MODES] / math.tau).tolist()) for each in (circular, sideways))
    return LateralModes(vertical, horizontal, tuple(rotor.nodes), scaled, rotor.assumptions)


@once_per_model
def whirl(model: Model) -> Whirl:
    """From rest to twice the engine's highest speed, so that a critical speed above the running range is found."""
    engine = model.engine
    if not (highest := engine.highest_speed or engine.speed):
        raise MissingData(engine.key("speed"))
    return whirl_at(model, [2 * highest * n / SPEED_STEPS for n in range(SPEED_STEPS + 1)])


def whirl_at(model: Model, speeds: Sequence[float]) -> Whirl:
    """`speeds` rise from zero, in steps small enough for each shape to be followed."""
    import numpy as np

    from scantling.core.analysis.vibration.rotor import standstill, vibrating_rotor
    from scantling.core.analysis.vibration.whirl import elliptic_frequencies, whirl_frequencies

    circular, shapes = standstill(model)
    turning, spins = vibrating_rotor(model).beam.gyroscopic, math.tau * propeller_ratio(model) * np.array(speeds)
    if is_round(model):
        branches = whirl_frequencies(circular, shapes.T @ turning @ shapes, spins)
    else:
        sideways, across = standstill(model, sideways=True)
        n = min(len(circular), len(sideways))
        branches = elliptic_frequencies(circular[:n], sideways[:n], shapes[:, :n].T @ turning @ across[:, :n], spins)
    forward, backward = (tuple(map(tuple, (each.T[:MODES] / math.tau).tolist())) for each in branches)
    return Whirl(tuple(speeds), forward, backward)
