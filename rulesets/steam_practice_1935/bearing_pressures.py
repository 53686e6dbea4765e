"""Bearing pressures, on length times diameter."""

from scantling.plugins import (
    Basis,
    Calculation,
    Finding,
    Message,
    Model,
    OutsideScope,
    Part,
    Term,
    at_most,
    given,
    step,
    tabulated,
)
from scantling.plugins.steam import ConnectingRod, MainBearing, Service, Side, SteamEngine
from scantling.rulesets.steam_practice_1935.loads import centrifugal_force, crank_pin_load, main_bearing_load, rod_load
from scantling.rulesets.steam_practice_1935.ruleset import practice

CLAUSE = "Presión sobre los descansos, tabla 6"

# Table 6 gives each as a range. These are the tops of the ranges, in psi: merchant, naval.
CRANK_PIN = (250, 350)
CROSSHEAD_PIN = (1000, 1200)
THRUST_COLLARS = (80, 100)
MAIN_BEARINGS = {
    (1, Side.FORWARD): (200, 300),
    (1, Side.AFT): (200, 300),
    (2, Side.FORWARD): (250, 350),
    (2, Side.AFT): (300, 400),
    (3, Side.FORWARD): (325, 425),
    (3, Side.AFT): (350, 500),
    (4, Side.FORWARD): (375, 525),
    (4, Side.AFT): (400, 600),
}
OTHER_BEARINGS = {
    "guide": (70, 100),
    "link-block-pin": (1000, 1200),
    "link-block-brass": (400, 500),
    "eccentric-rod-pin": (950, 1100),
    "drag-link-pin": (700, 800),
    "eccentric": (150, 200),
}


def table_6(model: Model, row: tuple[int, int], symbol: str = "p_max") -> Term:
    merchant, naval = row
    if model.steam.service is Service.NAVAL:
        return tabulated(symbol, f"{naval} psi", "Greatest pressure in Table 6, naval service")
    description = Message("Greatest pressure in Table 6, merchant service")
    return tabulated(symbol, f"{merchant} psi", description, assuming=model.steam.defaults("service"))


def main_bearings(model: Model) -> tuple[MainBearing, ...]:
    bearings: tuple[MainBearing, ...] = model.steam.need("main_bearings")
    return bearings


@practice.rule("crank-pin-pressure", each=lambda model: model.steam.crank, clause=CLAUSE, basis=Basis.QUOTED)
def crank_pin_pressure(model: Model, crank: Part) -> Finding:
    """Crank pin pressure.

    The mean load is 1.6 × 21,000 lbf for each ihp of the most powerful cylinder, over the piston speed in ft/min.
    The pressure is at most 250 psi in merchant service and 350 psi in naval.
    """
    area = given("d_p", crank, "pin_diameter") * given("l_p", crank, "pin_length")
    return at_most(step("p", crank_pin_load(model) / area, "Mean pressure"), table_6(model, CRANK_PIN))


@practice.rule("main-bearing-pressure", each=main_bearings, clause=CLAUSE, basis=Basis.QUOTED)
def main_bearing_pressure(model: Model, bearing: MainBearing) -> Finding:
    """Main bearing pressure.

    The mean load is 21,000 (H + a h) / v lbf: H is the ihp of the cylinders ahead, h that of the bearing's own,
    and v the piston speed in ft/min. The factor a comes from the article's figure 27, which is lost, so it is an
    input. The limit rises from forward to aft, from 200 to 400 psi in merchant service and 300 to 600 psi in naval.

    A combined bearing carries Table 9's share of the two separate loads. Table 6 has no row for it, so it takes
    the lower of the two limits.
    """
    row = MAIN_BEARINGS.get((bearing.cylinder, Side.AFT if bearing.side is Side.COMBINED else bearing.side))
    if row is None:
        raise OutsideScope("Table 6 stops at the fourth cylinder.")
    area = given("D", SteamEngine(model).crankshaft, "diameter") * given("l", bearing, "length")
    return at_most(step("p", main_bearing_load(model, bearing) / area, "Mean pressure"), table_6(model, row))


@practice.rule("crosshead-pressure", each=lambda model: model.steam.connecting_rod, clause=CLAUSE, basis=Basis.QUOTED)
def crosshead_pressure(model: Model, rod: ConnectingRod) -> Finding:
    """Crosshead pin pressure.

    The rod's greatest load on the two pins: at most 1,000 psi in merchant service and 1,200 psi in naval.
    """
    end = rod.crosshead_end
    area = 2 * given("d_x", end, "pin_diameter") * given("l_x", end, "pin_length")
    return at_most(step("p", rod_load(model) / area, "Greatest pressure"), table_6(model, CROSSHEAD_PIN))


@practice.rule(
    "other-bearing-pressure", each=lambda model: model.steam.need("other_bearings"), clause=CLAUSE, basis=Basis.QUOTED
)
def other_bearing_pressure(model: Model, bearing: Part) -> Finding:
    """Guide and valve gear pressures.

    On the greatest load, in psi, merchant and naval: crosshead guide 70 and 100; link block pin 1,000 and 1,200;
    link block brasses 400 and 500; eccentric rod pins 950 and 1,100; drag link pins 700 and 800; eccentrics
    150 and 200.

    The loads are inputs. Left out, a guide's is the side thrust of the rod at its greatest load and angle.
    """
    side_thrust = None
    if bearing.need("surface") == "guide" and "load" not in bearing.stated_keys:
        side_thrust = (
            rod_load(model) * SteamEngine(model).crank_radius / given("l", model.steam.connecting_rod, "length")
        )
    load = given("F", bearing, "load", otherwise=side_thrust)
    pressure = step("p", load / (given("b", bearing, "width") * given("l_b", bearing, "length")), "Greatest pressure")
    return at_most(pressure, table_6(model, OTHER_BEARINGS[bearing.need("surface")]))


@practice.exhibit
def centrifugal(model: Model) -> Calculation:
    note = Message("The main bearings' load factors are read against this force in the article's figure 27.")
    return Calculation("Centrifugal force of a crank", (centrifugal_force(model),), notes=(note,))
