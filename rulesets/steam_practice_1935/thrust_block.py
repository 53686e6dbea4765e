"""The multi-collar thrust block."""

from collections.abc import Iterator

from scantling.plugins import PI, Basis, Finding, Model, at_most, between, constant, given, smaller_of, step, tabulated
from scantling.plugins.ship import Drive, Role, Shaft
from scantling.plugins.steam import SteamEngine
from scantling.rulesets.steam_practice_1935.bearing_pressures import THRUST_COLLARS, table_6
from scantling.rulesets.steam_practice_1935.loads import indicated_thrust
from scantling.rulesets.steam_practice_1935.ruleset import near, practice

CLAUSE = "Eje de empuje"
# The tops of the article's ranges.
COLLAR_PRESSURES = {"cargo": "55 psi", "passenger": "80 psi", "battleship": "85 psi", "cruiser": "130 psi"}


def thrust_shafts(model: Model) -> tuple[Shaft, ...]:
    return Drive(model).shafts(Role.THRUST)


@practice.rule("collar-pressure", each=thrust_shafts, clause=CLAUSE, basis=Basis.QUOTED)
def collar_pressure(model: Model, shaft: Shaft) -> Finding:
    """Thrust collar pressure.

    The indicated thrust is the power over the product of speed and pitch. On the collars' effective area it
    gives at most 55 psi in a cargo ship, 80 in a passenger ship, 85 in a battleship and 130 in a cruiser.
    Table 6 allows 80 psi in merchant service and 100 in naval; the lower of the two figures is the limit.
    """
    SteamEngine(model).require_no_other_power(shaft)
    collars = shaft.collars
    face = PI * (given("D", collars, "diameter") ** 2 - given("d", shaft.stoutest_section, "diameter") ** 2) / 4
    area = step("A", given("n", collars, "number") * given("η", collars, "effective_area") * face, "Effective area")
    pressure = step("p", indicated_thrust(model) / area, "Pressure on the collars")
    by_ship = tabulated("p_s", COLLAR_PRESSURES[model.steam.need("ship")], "Greatest pressure for this kind of ship")
    return at_most(pressure, smaller_of(by_ship, table_6(model, THRUST_COLLARS, "p_6")))


@practice.rule("collar-proportions", each=thrust_shafts, clause=CLAUSE, basis=Basis.QUOTED, advisory=True)
def collar_proportions(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Thrust collar proportions.

    The shaft's diameter d is the crankshaft's, and its journal 0.8 to 1.2 d long. Collars are 1.6 to 1.9 d across.
    Their thickness b is 0.13 to 0.16 d, or 0.15 to 0.2 d in a heavy or small engine. They stand 2 to 2.5 b apart,
    or 2.5 to 3 b with hollow shoes. The white metal is about b/6 + 0.08 in thick.
    """
    collars = shaft.collars
    d, b = given("d", shaft.stoutest_section, "diameter"), given("b", collars, "thickness")
    yield between(given("D", collars, "diameter"), 1.6 * d, 1.9 * d).about("collar diameter")
    low, high = (0.15, 0.2) if collars.heavy else (0.13, 0.16)
    yield between(b, low * d, high * d).about("collar thickness").assuming(*collars.defaults("heavy"))
    low, high = (2.5, 3) if collars.hollow_shoes else (2, 2.5)
    spacing = between(given("Z", collars, "spacing"), low * b, high * b)
    yield spacing.about("collar spacing").assuming(*collars.defaults("hollow_shoes"))
    yield near(model, given("w", collars, "white_metal"), b / 6 + constant("0.08 in")).about("white metal")
    yield between(given("l", collars, "journal_length"), 0.8 * d, 1.2 * d).about("journal length")
    yield near(model, d, given("D_c", SteamEngine(model).crankshaft, "diameter", "Crankshaft diameter")).about(
        "shaft diameter"
    )
