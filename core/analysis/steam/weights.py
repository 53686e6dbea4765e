"""Masses of the moving parts, from Altamirano's approximate relations."""

from scantling.core.analysis.steam.particulars import crank_radius, crankshaft, cylinder_power, cylinders, stages
from scantling.core.formula import PI, Term, given, step, tabulated, total
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.steam import Construction


def _piston_share(stage: int, last: int) -> float:
    """A piston's mass for its area, as a share of the high-pressure piston's."""
    if stage == 1:
        return 1.0
    return {last: 0.75, last - 1: 0.85}.get(stage, 1.0)


def moving_parts(model: Model, number: int) -> tuple[Term, Term, Term]:
    """For one cylinder: the piston; the piston rod, crosshead and shoe; and the connecting rod."""
    engine, cylinder = model.engine, cylinders(model)[number - 1]
    name, last = cylinder.name, int(stages(engine).value)
    stage = cylinder.stage or min(number, last)
    bore = Message("Bore of cylinder {name}", name=name)
    d = given(f"d_{number}", engine, "bores", bore, index=len(engine.bores) - 1 if stage == last else stage - 1)
    p = given("p", engine, "boiler_pressure").in_unit("psi")
    k = tabulated(f"k_{number}", _piston_share(stage, last), "Piston mass for its area, relative to high pressure")
    H = cylinder_power(model, number).in_unit("hp")
    l, r = given("l", model.steam.connecting_rod, "length"), crank_radius(engine)
    piston = (0.008 * k * p * (PI * d.in_unit("in") ** 2 / 4)).with_unit("lb")
    crosshead = (2.35 * H).with_unit("lb")
    rod = (0.92 * H * (2 + 2 * l / (5 * r))).with_unit("lb")
    return (
        step(f"m_p{number}", piston, Message("Piston, {name}", name=name)),
        step(f"m_x{number}", crosshead, Message("Piston rod, crosshead and shoe, {name}", name=name)),
        step(f"m_b{number}", rod, Message("Connecting rod, {name}", name=name)),
    )


def reciprocating_mass(model: Model, number: int) -> Term:
    cylinder = cylinders(model)[number - 1]
    description = Message("Reciprocating mass, {name}", name=cylinder.name)
    if model.engine.reciprocating_mass and not cylinder.reciprocating_mass:
        return given(f"m_{number}", model.engine, "reciprocating_mass", description)
    estimated = None if cylinder.reciprocating_mass else total(moving_parts(model, number))
    return given(f"m_{number}", cylinder, "reciprocating_mass", description, otherwise=estimated)


def rotating_mass(model: Model) -> Term:
    """One crank's pin and webs. A built-up web counts as a disc round the pin; a forged one has no relation."""
    crank = model.steam.crank
    if crank.rotating_mass or crank.construction is not Construction.BUILT_UP:
        return given("m_c", crank, "rotating_mass")
    density = given("ρ", crankshaft(model), "density")
    pin = step(
        "m_pin",
        density * given("l_p", crank, "pin_length") * (PI * given("d_p", crank, "pin_diameter") ** 2 / 4),
        "Crank pin",
    )
    webs = step(
        "m_web",
        2 * density * given("A", crank, "web_thickness") * PI * given("M", crank, "web_small_radius") ** 2,
        "Two webs",
    )
    if missing := (pin + webs).missing:
        raise MissingData(*missing)
    return given("m_c", crank, "rotating_mass", otherwise=pin + webs)
