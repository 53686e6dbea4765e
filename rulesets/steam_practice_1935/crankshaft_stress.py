"""The crankshaft under torsion and bending together, at its aftermost bearing."""

from scantling.core.analysis.steam.particulars import crank_radius, shafts, stages
from scantling.core.model.shafting import Role, Shaft
from scantling.core.model.steam import Service
from scantling.plugins import (
    PI,
    Basis,
    Finding,
    Model,
    OutsideScope,
    Term,
    at_most,
    constant,
    given,
    sqrt,
    step,
    tabulated,
)
from scantling.rulesets.steam_practice_1935.loads import greatest_torque
from scantling.rulesets.steam_practice_1935.ruleset import practice

# The bending force as a share of the force that gives the greatest torque, by number of cylinders.
BENDING_FACTORS = {3: 0.8, 4: 1.0}
NAVAL_STEEL = constant("95000 psi")


def crankshafts(model: Model) -> tuple[Shaft, ...]:
    return shafts(model, Role.CRANK)


@practice.rule("equivalent-torque", each=crankshafts, clause="Momento de torsión equivalente", basis=Basis.QUOTED)
def equivalent_torque(model: Model, shaft: Shaft) -> Finding:
    """Crankshaft stress by equivalent torque.

    T₁ = B + √(T² + B²) on the polar section modulus, solid or hollow. The limit is an eighth of the tensile
    strength, or 12,000 psi for a naval shaft of 95,000 psi steel or better.
    """
    T, B = greatest_torque(model), _bending_moment(model)
    T_1 = step("T_1", B + _resultant(T, B), "Equivalent torque")
    stress = step("f", T_1 / (2 * _section_modulus(shaft)), "Stress by equivalent torque")
    strength = given("σ_B", shaft, "tensile_strength")
    if _of_naval_steel(model, strength):
        limit = tabulated("f_max", "12000 psi", "Working stress of naval steel")
    else:
        limit = strength / tabulated("n", 8, "Safety factor")
    return at_most(stress, limit).showing(strength).assuming(*model.steam.defaults("service"))


@practice.rule("equivalent-moment", each=crankshafts, clause="Momento de flexión equivalente", basis=Basis.QUOTED)
def equivalent_moment(model: Model, shaft: Shaft) -> Finding:
    """Crankshaft stress by equivalent moment.

    B₁ = 0.35 B + 0.65 √(T² + B²) on the section modulus. The article's theory section misprints 0.55;
    its example has 0.65.

    A naval shaft of 95,000 psi steel or better is allowed 14,000 psi. For other shafts the article gives only
    the stresses found in shafts built to Lloyd's rules, 6,600 to 8,800 psi; the top of that range is the limit.
    """
    T, B = greatest_torque(model), _bending_moment(model)
    B_1 = step("B_1", 0.35 * B + 0.65 * _resultant(T, B), "Equivalent bending moment")
    stress = step("f", B_1 / _section_modulus(shaft), "Stress by equivalent moment")
    strength = given("σ_B", shaft, "tensile_strength")
    if _of_naval_steel(model, strength):
        return at_most(stress, tabulated("f_max", "14000 psi", "Working stress of naval steel")).showing(strength)
    limit = tabulated("f_max", "8800 psi", "Greatest stress found in shafts built to Lloyd's rules")
    return at_most(stress, limit).assuming(*model.steam.defaults("service"))


def _of_naval_steel(model: Model, strength: Term) -> bool:
    return model.steam.service is Service.NAVAL and strength >= NAVAL_STEEL


def _resultant(T: Term, B: Term) -> Term:
    return step("R", sqrt(T**2 + B**2), "Resultant of torque and bending moment")


def _section_modulus(shaft: Shaft) -> Term:
    D, d = given("D", shaft, "diameter"), given("d", shaft, "bore")
    return step("Z", PI * (D**4 - d**4) / (32 * D), "Section modulus")


def _bending_moment(model: Model) -> Term:
    factor = BENDING_FACTORS.get(len(model.engine.need("bores")))
    if factor is None:
        raise OutsideScope("The bending force is given for engines of three and four cylinders.")
    k = tabulated("k", factor, "Bending force over the force of the greatest torque")
    W = step("W", k * greatest_torque(model) / crank_radius(model.engine), "Bending force")
    return step("B", W * _span(model) / 8, "Greatest bending moment")


def _span(model: Model) -> Term:
    """From the drawing, or else the top of the article's range for the engine's kind."""
    engine, crank = model.engine, model.steam.crank
    if crank.span:
        return given("l", crank, "span")
    share = 0.7
    if (len(engine.bores), stages(engine).value) == (4, 3):
        share = 0.85 if model.steam.service is Service.NAVAL else 0.95
    low_pressure = given("d_LP", engine, "bores", "Bore of the low-pressure cylinder", index=len(engine.bores) - 1)
    return given("l", crank, "span", otherwise=share * low_pressure)
