"""Flange couplings and their bolts."""

from collections.abc import Iterator

from scantling.plugins import (
    Assumption,
    Basis,
    Finding,
    Message,
    Model,
    OutsideScope,
    Table,
    Term,
    at_least,
    between,
    given,
    sqrt,
    step,
    tabulated,
)
from scantling.plugins.ship import Drive, Role, Shaft
from scantling.plugins.steam import Construction, SteamEngine
from scantling.rulesets.steam_practice_1935.bolting import bolt_stress
from scantling.rulesets.steam_practice_1935.loads import indicated_thrust
from scantling.rulesets.steam_practice_1935.ruleset import near, practice

CLAUSE = "Pernos de los machones"
FLANGE_THICKNESS = {Construction.BUILT_UP: (0.25, 0.28), Construction.FORGED: (0.2, 0.22)}
USUAL_BOLTS = {3: 6, 4: 8}  # by number of cranks


@practice.rule("coupling-bolts", each=lambda model: model.shafts, clause=CLAUSE, basis=Basis.QUOTED)
def coupling_bolts(model: Model, shaft: Shaft) -> Finding:
    """Coupling bolt diameter.

    The bolts are as strong in shear as the shaft: d = (D/2) √(D (1 − c⁴) / (n J)), for n bolts on the
    radius J, where c is the shaft's bore over its diameter D. Bolts weaker than the shaft's steel need more,
    by the root of the ratio of strengths. The bolts must be fitted.

    A propeller shaft is enlarged for bending, so its bolts match the shaft ahead if that is the weaker.
    """
    coupling, matched = shaft.coupling, _shaft_to_match(model, shaft)
    if not coupling.fitted_bolts:
        raise OutsideScope("The formula is for fitted bolts, which carry the torque in shear.")
    whose = None if matched is shaft else Message("Diameter of the shaft ahead, {name}", name=matched.name)
    section = matched.section_at_flange
    D, n = given("D", section, "diameter", whose), given("n", coupling, "bolts")
    c = step("c", given("b", section, "bore") / D, "Bore ratio", assuming=coupling.defaults("fitted_bolts"))
    required = D / 2 * sqrt(D * (1 - c**4) / (n * _pitch_radius(shaft)))
    d = given("d", coupling, "bolt_diameter")
    if not coupling.bolt_tensile_strength:
        return at_least(d, required).assuming(Assumption("Coupling bolts are of a steel as strong as their shaft's."))
    weakness = given("σ_B", matched, "tensile_strength") / given("σ_b", coupling, "bolt_tensile_strength")
    return at_least(d, required * sqrt(weakness) if weakness > 1 else required)


def _shaft_to_match(model: Model, shaft: Shaft) -> Shaft:
    """Which intermediate shaft comes next is not known, so the stoutest is taken."""
    line = Drive(model).on_line_of(shaft)
    intermediate, thrust = ([each for each in line if each.role is role] for role in (Role.INTERMEDIATE, Role.THRUST))
    ahead = intermediate or thrust
    if shaft.role is not Role.PROPELLER or not ahead or not all(each.diameter for each in (shaft, *ahead)):
        return shaft
    return min(shaft, max(ahead, key=_stoutness), key=_stoutness)


def _stoutness(shaft: Shaft) -> float:
    """In proportion to the polar section modulus."""
    section = shaft.section_at_flange
    diameter: float = section.need("diameter")
    return (diameter**4 - section.bore**4) / diameter


@practice.rule("nut-clearance", each=lambda model: model.shafts, clause=CLAUSE, basis=Basis.QUOTED)
def nut_clearance(model: Model, shaft: Shaft) -> Finding:
    """Room for the coupling nuts.

    The bolt circle lies at least half a nut's width across corners outside the shaft, or the nut cannot turn.
    """
    J = _pitch_radius(shaft)
    swept = given("D", shaft.section_at_flange, "diameter") / 2 + given("e", shaft.coupling, "nut_across_corners") / 2
    least = step("J_min", swept, "Least radius at which the nut turns")
    return at_least(J, least).showing(step("s", J - least, "Space between shaft and nut"))


def in_the_pull(model: Model) -> list[Shaft]:
    """The intermediate shafts, and any other abaft the thrust block whose bolts' threads and steel are given."""
    return [
        shaft
        for shaft in model.shafts
        if shaft.role is Role.INTERMEDIATE
        or (shaft.role is not Role.CRANK and shaft.coupling.bolt_tensile_strength and shaft.coupling.thread_diameter)
    ]


@practice.rule("coupling-bolt-threads", each=in_the_pull, clause=CLAUSE, basis=Basis.UNCONFIRMED)
def coupling_bolt_threads(model: Model, shaft: Shaft) -> Finding:
    """Coupling bolt threads, going astern.

    The threads carry the propeller's pull. The article gives no figures for this, so the pull is taken as the
    indicated thrust, and the safety factor as the 10 of its other bolts.
    """
    SteamEngine(model).require_no_other_power(shaft)
    coupling = shaft.coupling
    load = step("P_b", indicated_thrust(model) / given("z", coupling, "bolts"), "Pull on one bolt")
    return bolt_stress(coupling, load, given("d_t", coupling, "thread_diameter"))


@practice.rule(
    "coupling-proportions", each=lambda model: model.shafts, clause=CLAUSE, basis=Basis.QUOTED, advisory=True
)
def coupling_proportions(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Coupling proportions.

    The bolt circle's radius J is about 0.7 D, and the flange's diameter about 2 (J + d).

    On the crank and thrust shafts there are six bolts with three cranks and eight with four, and the flange is
    0.25 to 0.28 D thick if the crankshaft is built up, or 0.2 to 0.22 D if it is forged.
    """
    coupling = shaft.coupling
    D, J, d = (
        given("D", shaft.section_at_flange, "diameter"),
        _pitch_radius(shaft),
        given("d", coupling, "bolt_diameter"),
    )
    yield near(model, J, 0.7 * D).about("bolt circle")
    yield near(model, given("D_f", coupling, "flange_diameter"), 2 * (J + d)).about("flange diameter")
    if shaft.role not in (Role.CRANK, Role.THRUST):
        return
    n_cranks = SteamEngine(model).cranks
    if usual := USUAL_BOLTS.get(int(n_cranks.value)):
        least = tabulated("n_min", usual, "Usual number of bolts")
        yield at_least(given("n", coupling, "bolts"), least).showing(n_cranks).about("number of bolts")
    thinnest, thickest = FLANGE_THICKNESS[model.steam.crank.need("construction")]
    yield between(given("E", coupling, "flange_thickness"), thinnest * D, thickest * D).about("flange thickness")


def _pitch_radius(shaft: Shaft) -> Term:
    return step("J", given("D_b", shaft.coupling, "pitch_circle_diameter") / 2, "Radius of the bolt circle")


@practice.exhibit
def sections(model: Model) -> Iterator[Table]:
    return Drive(model).section_tables()
