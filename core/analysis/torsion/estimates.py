"""Estimates of a small diesel plant's parts from its data sheet.

The relations are those of J. R. Marín López, "Metodología para determinar problemas vibracionales en buques
pesqueros" (ESPOL, 1982), 1.1.1 and 1.1.5, at the values that his chapter IV takes from each range.
"""

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.formula import PI, Term, constant, estimate, given, step, tabulated
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.couplings import DAMPING
from scantling.core.model.ship.engine import Cycle
from scantling.core.model.ship.shafting import Role
from scantling.core.units import INERTIA

# Table III: the factor K of equation 1.39, by cycle and number of cylinders.
_FLYWHEEL_FACTORS = {
    Cycle.FOUR_STROKE: {5: 4.5e6, 6: 1.5e6, 7: 2.0e6, 8: 1.2e6},
    Cycle.TWO_STROKE: {5: 0.5e6, 6: 0.3e6},
}
_DENSITY = tabulated("ρ", "8020 kg/m^3", "Density of the engine's steel")
_MODULUS = tabulated("G", "8.4e5 kgf/cm^2", "Shear modulus of the engine's steel")
_ROD_MASS = constant("35 g/cm^2")  # of piston area
_PROPELLER_DAMPING = 0.6 * 3.8  # times the mean torque over the angular speed


def stated_or(symbol: str, part: Part, key: str, relation: Term) -> Term:
    """The key, or else the estimate. If neither can be had, the estimate's own inputs are asked for."""
    if key not in part.stated_keys and relation.si is None:
        return relation
    return given(symbol, part, key, otherwise=relation)


def piston_area(model: Model) -> Term:
    return step("A", PI * given("D", model.engine, "bore") ** 2 / 4, "Piston area")


def crank_radius(model: Model) -> Term:
    return step("r", given("S", model.engine, "stroke") / 2, "Crank radius")


def rod_mass(model: Model) -> Term:
    return stated_or("m_b", model.torsion.data_sheet, "rod_mass", _ROD_MASS * piston_area(model))


def reciprocating_mass(model: Model) -> Term:
    """A light-alloy piston and 40 % of the rod."""
    piston, rod = constant("23 g/cm^2") * piston_area(model), _ROD_MASS * piston_area(model)
    if not model.torsion.masses:  # beside a table, the data sheet's keys cannot replace these
        piston, rod = stated_or("m_e", model.torsion.data_sheet, "piston_mass", piston), rod_mass(model)
    return stated_or("m_rec", model.engine, "reciprocating_mass", piston + 0.4 * rod)


@frozen
class Throw:
    """A crank throw by the proportions of Table II."""

    pin: Term
    pin_length: Term
    pin_bore: Term
    journal: Term
    journal_bore: Term
    web_thickness: Term
    web_width: Term


@once_per_model
def throw(model: Model) -> Throw:
    sheet, D = model.torsion.data_sheet, given("D", model.engine, "bore")
    pin = stated_or("d_mb", sheet, "pin_diameter", 0.71 * D)
    pin_bore = step("d_0", 0.6 * pin, "Bore of the crank pin")
    crankshaft = next((shaft for shaft in model.shafts_of(Role.CRANK) if shaft.diameter), None)
    if crankshaft and "journal_diameter" not in sheet.stated_keys:
        journal, journal_bore = given("d_ma", crankshaft, "diameter"), given("d_i", crankshaft, "bore")
    else:
        journal = stated_or("d_ma", sheet, "journal_diameter", 0.775 * pin)
        journal_bore = step("d_i", 0.6 / 0.775 * journal, "Bore of the main journal")
    length = step("l_mb", (0.975 if model.engine.vee_angle else 0.85) * pin, "Length of the crank pin")
    web = step("e", 0.26 * D, "Web thickness"), step("b", 1.2 * D, "Web width")
    return Throw(pin, length, pin_bore, journal, journal_bore, *web)


def _polar(diameter: Term, bore: Term) -> Term:
    return PI * (diameter**4 - bore**4) / 32


@once_per_model
def throw_inertia(model: Model) -> Term:
    """Equation 1.21, with the rotating part doubled for the counterweights. The webs' mass is at half the radius."""
    crank, r, rods = throw(model), crank_radius(model), 2 if model.engine.vee_angle else 1
    pin = _DENSITY * PI * (crank.pin**2 - crank.pin_bore**2) / 4 * crank.pin_length
    webs = 2 * _DENSITY * crank.web_thickness * crank.web_width * r
    rotating = step("J_rot", (pin + webs / 4 + rods * 0.6 * rod_mass(model)) * r**2, "Inertia of the rotating parts")
    relation = 2 * rotating + rods * reciprocating_mass(model) * r**2 / 2
    return stated_or("J_c", model.torsion.data_sheet, "throw_inertia", relation)


def throw_stiffness(model: Model) -> Term:
    """Seward's relation (1.1.1f) with α = 1: pin and journal in series, each longer by one web's thickness."""
    crank = throw(model)
    of_pin = (crank.pin_length + crank.web_thickness) / _polar(crank.pin, crank.pin_bore)
    of_journal = (0.525 * crank.journal + crank.web_thickness) / _polar(crank.journal, crank.journal_bore)
    return stated_or("K_c", model.torsion.data_sheet, "throw_stiffness", _MODULUS / (of_pin + of_journal))


def flywheel_stiffness(model: Model) -> Term:
    crank = throw(model)
    relation = _MODULUS * _polar(crank.journal, crank.journal_bore) / (0.775 * crank.journal)
    return stated_or("K_v", model.torsion.data_sheet, "flywheel_stiffness", relation)


def gear_shaft_stiffness(model: Model, symbol: str, key: str) -> Term:
    """A solid shaft of the size of the end journal."""
    journal = throw(model).journal
    return given(symbol, model.torsion.data_sheet, key, otherwise=_MODULUS * PI * journal**4 / 32 / (0.775 * journal))


def flywheel_inertia(model: Model) -> Term:
    """Equations 1.39 and 1.42 for a speed fluctuation of 1 in 30, and a fifth more for a geared plant's clutch."""
    engine, sheet = model.engine, model.torsion.data_sheet
    if sheet.flywheel_inertia:
        return given("J_v", sheet, "flywheel_inertia")
    factor = _FLYWHEEL_FACTORS[engine.need("cycle")].get(engine.cylinder_count or 0)
    if factor is None or engine.vee_angle:
        raise MissingData(sheet.key("flywheel_inertia"))
    K = tabulated("K", factor, "Flywheel factor")
    power, speed = given("N_e", engine, "power").in_unit("hp"), given("n", engine, "speed").in_unit("rpm")
    PD2 = step("PD²", (30 * K * power / speed**3).with_unit("kg*m^2"), "Flywheel effect of the rim")
    bare = step("J_0", 1.03 * PD2 / 4, "Inertia of the flywheel alone")
    return stated_or("J_v", sheet, "flywheel_inertia", 1.2 * bare if engine.gearbox.described else bare)


def gear_inertias(model: Model, stage: int, ratio: float) -> tuple[Term, Term]:
    """Of the pinion and the wheel of a stage, counted from 0. Equations 1.44 to 1.49, with faces of 0.45 D."""
    sheet = model.torsion.data_sheet
    D = (1.25 if stage else 1.15) * throw(model).journal
    pinion = _DENSITY * PI * D**4 / 32 * 0.45 * D
    wheel = _DENSITY * PI * (ratio * D) ** 4 / 32 * (0.6 * 0.45 + 0.005) * ratio * D

    def one(symbol: str, index: int, relation: Term, text: Message) -> Term:
        return given(symbol, sheet, "gear_inertias", text, index=index, otherwise=relation)

    return (
        one(f"J_p{stage + 1}", 2 * stage, pinion, Message("Inertia of pinion {n}", n=stage + 1)),
        one(f"J_r{stage + 1}", 2 * stage + 1, wheel, Message("Inertia of wheel {n}", n=stage + 1)),
    )


def throw_damping(model: Model) -> Term:
    """Equation 1.93."""
    J = throw_inertia(model).in_unit("lbf*ft*s^2")
    return stated_or("c_c", model.torsion.data_sheet, "throw_damping", (25 * J**0.8).with_unit("lbf*ft*s"))


def loss_factor(model: Model) -> Term:
    """Equation 1.94: 5 % of the strain energy is lost in each cycle of the vibration."""
    return given("η", model.torsion.data_sheet, "loss_factor", otherwise=0.05 / (2 * PI))


def propeller_inertia(model: Model) -> Term:
    """With its entrained water. The radius of gyration is taken as 0.55 of the radius (1.1.1e)."""
    propeller = model.propeller
    from_mass = given("m_p", propeller, "mass") * (0.55 * given("D_p", propeller, "diameter") / 2) ** 2
    wet = given("J_air", propeller, "inertia", otherwise=from_mass) * (1 + given("w", propeller, "entrained_water"))
    return step("J_p", wet, "Inertia of the propeller with its entrained water", kind=INERTIA)


def propeller_damping(torque: Term, speed: Term, key: str) -> Term:
    """Equation 1.92 at rated speed. Along the propeller curve it is proportional to the speed."""
    relation = _PROPELLER_DAMPING * torque / (2 * PI * speed)
    return estimate("c_p", relation, "Propeller damping at rated speed", key=key, kind=DAMPING)


def archer_factor(key: str) -> Term:
    """The same equation, as the factor on the mean torque in N·m over the speed in rpm."""
    return estimate("a_p", _PROPELLER_DAMPING * 60 / (2 * PI), "Archer's factor of the propeller's damping", key=key)


def archer_damping(factor: Term, torque: Term, speed: Term) -> Term:
    damping = (factor * torque.in_unit("N*m") / speed.in_unit("rpm")).with_unit("N*m*s")
    return step("c_p", damping, "Propeller damping at rated speed", kind=DAMPING)
