"""The one-node torsional frequency of a direct-drive steam plant, as two masses on one shaft."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.steam.particulars import crank_radius, cranks, cylinders, require_direct_drive, shafts
from scantling.core.analysis.steam.weights import reciprocating_mass, rotating_mass
from scantling.core.formula import PI, Term, computed, given, sqrt, step, total
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.lines import lines
from scantling.core.model.ship.sections import ShaftSection, flexibility
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.units import DISTANCE, LENGTH, SPEED, TORSIONAL_STIFFNESS


@frozen
class TwoMass:
    """The inertias are those of the engine and of the propeller with its water, without the shaft's share."""

    engine_inertia: Term
    propeller_inertia: Term
    reduced_length: Term
    frequency: Term
    node_from_propeller: Term


def engine_inertia(model: Model) -> Term:
    """Reciprocating parts travel two strokes while the pin travels π, so 2/π of their mass is put at the pin."""
    reciprocating = total(reciprocating_mass(model, n) for n in range(1, len(cylinders(model)) + 1))
    at_pin = 2 / PI * reciprocating + cranks(model.engine) * rotating_mass(model)
    mass = step("m_e", at_pin, "Mass of the engine, referred to the crank pin")
    return step("J_e", mass * crank_radius(model.engine) ** 2, "Inertia of the engine")


def propeller_inertia(model: Model) -> Term:
    propeller = model.propeller
    wet = given("J_air", propeller, "inertia") * (1 + given("w", propeller, "entrained_water"))
    return step("J_p", wet, "Inertia of the propeller with its entrained water")


@once_per_model
def two_mass(model: Model) -> TwoMass:
    require_direct_drive(model.engine)
    if len(lines(model)) > 1:
        raise OutsideScope("The model has several shaft lines, and this is worked out for one line at a time.")
    between = model.shafts_of(Role.THRUST, Role.INTERMEDIATE)
    line = [*shafts(model, Role.CRANK), *between, *shafts(model, Role.PROPELLER)]
    thinnest = min(line, key=lambda shaft: shaft.diameter or 0)
    d = given("d_0", thinnest, "diameter", "Reference diameter: that of the thinnest shaft")
    G = given("G_0", thinnest, "shear_modulus")
    lengths = (_reduced_length(shaft, n, d, G) for n, shaft in enumerate(line, 1))
    L = step("L", total(lengths), "Reduced length of the shafting", kind=DISTANCE)
    polar = step("I_p", PI * d**4 / 32, "Polar second moment of the reference section")
    k = step("k", G * polar / L, "Stiffness of the shafting", kind=TORSIONAL_STIFFNESS)

    J_e, J_p = engine_inertia(model), propeller_inertia(model)
    J_s = step("J_s", given("ρ_0", thinnest, "density") * polar * L / 3, "A third of the reduced shaft's inertia")
    # Each end takes the share of the shaft that lies between it and the node.
    J_1 = step("J_1", J_e + J_s * (J_p / (J_e + J_p)), "Inertia at the engine")
    J_2 = step("J_2", J_p + J_s * (J_e / (J_e + J_p)), "Inertia at the propeller")
    frequency = step("f", 1 / (2 * PI) * sqrt(k * (J_1 + J_2) / (J_1 * J_2)), "Natural frequency, one node", kind=SPEED)
    node = step("x", L * (J_1 / (J_1 + J_2)), "Reduced length from the propeller to the node", kind=DISTANCE)
    return TwoMass(J_e, J_p, L, frequency, node)


def _reduced_length(shaft: Shaft, n: int, reference: Term, modulus: Term) -> Term:
    """The length of solid reference shaft that twists as much as this one."""
    if shaft.sections:
        whole, assumed = _of_the_sections(shaft, n, reference), []
    else:
        whole, assumed = _of_a_plain_shaft(shaft, n, reference), list(_uncounted_flanges(shaft))
    if shaft.shear_modulus != modulus.value:
        whole *= modulus / given(f"G_{n}", shaft, "shear_modulus")
    if shaft.role is Role.CRANK:  # the engine's mass stands at the middle of the crankshaft
        whole /= 2
    assumed = [*shaft.defaults("bore", "shear_modulus"), *assumed]
    return step(f"L_{n}", whole, _of(shaft, Message("Reduced length")), kind=DISTANCE, assuming=assumed)


def _of(shaft: Shaft, text: Message) -> Message:
    return Message("{what}, {name}", what=text, name=shaft.name)


def _reduced(length: Term, diameter: Term, bore: Term, reference: Term) -> Term:
    if bore.value:
        return length * (reference**4 / (diameter**4 - bore**4))
    return length * (reference / diameter) ** 4


def _of_the_sections(shaft: Shaft, n: int, reference: Term) -> Term:
    """Flanges and collars count as far as they are among the sections."""
    sizes = (
        (given(f"l_{n}.{m}", each, "length"), _twisting(f"D_{n}.{m}", each), given(f"b_{n}.{m}", each, "bore"))
        for m, each in enumerate(shaft.sections, 1)
    )
    return total(_reduced(length, diameter, bore, reference) for length, diameter, bore in sizes)


def _twisting(symbol: str, section: ShaftSection) -> Term:
    if not section.cone:
        return given(symbol, section, "diameter")
    diameter = (32 / PI.value * section.length / flexibility(section) + section.bore**4) ** 0.25
    return computed(symbol, diameter, "Diameter of a plain section that twists as much as the taper", kind=LENGTH)


def _of_a_plain_shaft(shaft: Shaft, n: int, reference: Term) -> Term:
    length = given(f"l_{n}", shaft, "length", _of(shaft, Message("Shaft length")))
    bore = given(f"b_{n}", shaft, "bore", _of(shaft, Message("Shaft bore")))
    thickenings: list[tuple[Term, Term]] = []
    coupling, collars = shaft.coupling, shaft.collars
    if coupling.flanges:
        flanges = given(f"n_f{n}", coupling, "flanges") * given(f"t_f{n}", coupling, "flange_thickness")
        thickenings.append((flanges, given(f"D_f{n}", coupling, "flange_diameter")))
    if collars.described:
        rings = given(f"n_k{n}", collars, "number") * given(f"t_k{n}", collars, "thickness")
        thickenings.append((rings, given(f"D_k{n}", collars, "diameter")))
    plain = length
    for thickness, _ in thickenings:
        plain -= thickness
    if plain.si is not None and plain <= 0:
        raise OutsideScope(Message("The flanges and collars of {name} are longer than the shaft.", name=shaft.name))
    diameter = given(f"D_{n}", shaft, "diameter", _of(shaft, Message("Shaft diameter")))
    return total(_reduced(*piece, bore, reference) for piece in [(plain, diameter), *thickenings])


def _uncounted_flanges(shaft: Shaft) -> Iterator[Assumption]:
    if shaft.coupling.flanges is None:
        text = Message("The flanges of {name} are not counted in its reduced length.", name=shaft.name)
        yield Assumption(text, Ground.DEFAULT, shaft.coupling.key("flanges"))
