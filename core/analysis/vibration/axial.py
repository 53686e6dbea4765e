"""Axial vibration: the propeller, the shaft line, and the machinery on its foundation (Marín López, 1.1.2)."""

import math
from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.shaft_line import shaft_line
from scantling.core.formula import PI, Term, given, sqrt, step, total
from scantling.core.formula.term import assumptions_behind
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.axial import STIFFNESS, Foundation
from scantling.core.model.ship.shafting import ends_of
from scantling.core.units import FREQUENCY, Kind

FLEXIBILITY = Kind("linear flexibility", "m/N", "µm/kN", "mil/kip", "µm/tf")
MODES = 3
ELEMENTS = 120


@frozen
class AxialModes:
    """`frequencies` are those of the distributed shaft, and `two_masses` the two-mass estimate, in Hz."""

    frequencies: tuple[float, ...]
    two_masses: tuple[Term, ...]
    foundation: Term
    assumptions: tuple[Assumption, ...]


def foundation_stiffness(model: Model) -> Term:
    """As given, or from the turning of the bottom under the thrust's moment and the yielding of the seat."""
    beam = model.axial.foundation
    if not beam.described:
        return given("K_1", model.axial, "foundation_stiffness")
    h, E = given("h", beam, "thrust_height"), given("E_f", beam, "elastic_modulus")
    flexibilities = [step("δ_r", h**2 / E * total(_turning(beam)), "Turning of the bottom", kind=FLEXIBILITY)]
    seat = given("h_s", beam, "seat_height")
    if beam.seat_shear_area or beam.shear_modulus or (beam.seat_height and not beam.seat_second_moment):
        shear = seat / (given("G_s", beam, "shear_modulus") * given("A_s", beam, "seat_shear_area"))
        flexibilities.append(step("δ_s", shear, "Shear of the seat", kind=FLEXIBILITY))
    if beam.seat_second_moment:
        bending = seat**3 / (3 * E * given("I_s", beam, "seat_second_moment"))
        flexibilities.append(step("δ_b", bending, "Bending of the seat", kind=FLEXIBILITY))
    rigid = Assumption("The thrust bearing's seat is taken as rigid.", key=beam.key("seat_height"))
    text = Message("Axial stiffness of the thrust bearing's foundation")
    return step("K_1", 1 / total(flexibilities), text, kind=STIFFNESS, assuming=[] if beam.seat_height else [rigid])


def _turning(beam: Foundation) -> Iterator[Term]:
    """∫ m²/I dx, piece by piece, for a unit moment at the thrust bearing of a simply supported beam."""
    L, a = given("L_f", beam, "span"), given("a", beam, "thrust_position")
    steps = [given(f"x_{n + 1}", beam, "steps", index=n) for n in range(len(beam.steps))]
    beam.need("second_moments")
    for n, (start, end) in enumerate(zip([None, *steps], [*steps, L], strict=True)):
        I = given(f"I_{n + 1}", beam, "second_moments", index=n)
        if start is None or start < a:
            reach = end if end < a else a
            yield (reach**3 if start is None else reach**3 - start**3) / (3 * L**2 * I)
        if end > a:
            rest = (L - (start if start is not None and start > a else a)) ** 3
            yield (rest if end is L else rest - (L - end) ** 3) / (3 * L**2 * I)


@once_per_model
def axial_modes(model: Model) -> AxialModes:
    K_1 = foundation_stiffness(model)
    machinery = given("m_e", model.axial, "machinery_mass")
    water = given("w", model.axial, "entrained_water")
    propeller = step("m_w", given("m_p", model.propeller, "mass") * (1 + water), "Propeller with entrained water")
    flexibilities, masses = [], []
    for n, length in enumerate(shaft_line(model), 1):
        shaft, section = length.shaft, length.section
        aft, forward = ends_of(section)
        d, bore, l = (
            given(f"d_{n}", aft, "diameter"),
            given(f"b_{n}", section, "bore"),
            given(f"l_{n}", section, "length"),
        )
        square = d**2 if aft is forward else d * given(f"D_{n}", forward, "diameter")
        A = step(f"A_{n}", PI * (square - bore**2) / 4, Message("Section of shaft {name}", name=shaft.name))
        flexibilities.append(l / (given(f"E_{n}", shaft, "elastic_modulus") * A))
        masses.append(given(f"ρ_{n}", shaft, "density") * A * l)
    K_2 = step("K_2", 1 / total(flexibilities), "Axial stiffness of the shaft line", kind=STIFFNESS)
    shafts = step("m_s", total(masses), "Mass of the shaft line")
    M_1 = step("M_1", machinery + shafts / 3, "Mass at the thrust bearing")
    M_2 = step("M_2", propeller + shafts / 3, "Mass at the propeller")
    half = step("B", ((K_1 + K_2) / M_1 + K_2 / M_2) / 2, "Mean of the two squared circular frequencies")
    root = sqrt(half**2 - K_1 * K_2 / (M_1 * M_2))
    f_1 = step("f_1", sqrt(half - root) / (2 * PI), "First natural frequency of the two masses", kind=FREQUENCY)
    f_2 = step("f_2", sqrt(half + root) / (2 * PI), "Second natural frequency of the two masses", kind=FREQUENCY)
    if f_1.missing:
        raise MissingData(*f_1.missing)
    frequencies = distributed(model, propeller.value, machinery.value, K_1.value, ELEMENTS)
    return AxialModes(frequencies, (f_1, f_2), K_1, assumptions_behind(f_1))


def distributed(model: Model, propeller: float, machinery: float, stiffness: float, elements: int) -> tuple[float, ...]:
    """Bar elements. The mean of the lumped and consistent masses makes their error fall as the fourth power."""
    import numpy as np

    from scantling.core.analysis.vibration.beam import natural_modes

    line = [each for length in shaft_line(model) for each in length.steps()]
    pieces = [(length, math.ceil(elements * (length.end - length.start) / line[-1].end)) for length in line]
    bars = [(length, (length.end - length.start) / count) for length, count in pieces for _ in range(count)]
    K, M = np.zeros((2, len(bars) + 1, len(bars) + 1))
    for n, (length, l) in enumerate(bars):
        K[n : n + 2, n : n + 2] += length.shaft.elastic_modulus * length.area / l * np.array([[1, -1], [-1, 1]])
        M[n : n + 2, n : n + 2] += length.shaft.density * length.area * l / 12 * np.array([[5, 1], [1, 5]])
    M[0, 0] += propeller
    M[-1, -1] += machinery
    K[-1, -1] += stiffness
    return tuple((natural_modes(K, M, MODES)[0] / math.tau).tolist())
