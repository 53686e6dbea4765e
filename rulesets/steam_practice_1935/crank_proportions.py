"""The customary sizes of a crank's parts."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Model, Part, at_least, between, constant, given
from scantling.plugins.steam import Construction, SteamEngine
from scantling.rulesets.steam_practice_1935.ruleset import near, practice

CLAUSE = "Tamaño de las diferentes partes del eje cigüeñal"
WEB_THICKNESS = {Construction.BUILT_UP: (0.6, 0.7), Construction.FORGED: (0.55, 0.65)}


@practice.rule(
    "crank-proportions", each=lambda model: model.steam.crank, clause=CLAUSE, basis=Basis.QUOTED, advisory=True
)
def crank_proportions(model: Model, crank: Part) -> Iterator[Finding]:
    """Crank proportions.

    With D the shaft's diameter: pin B = 1.05 to 1.1 D; eccentric seat D + ¾ in; web thickness 0.6 to 0.7 D
    built up, or 0.55 to 0.65 D forged.

    A built-up web has holes L = D + ¾ in, end radii of 0.88 L and 0.93 L, and at least 0.45 L of metal between
    the holes. A forged web is 1.05 to 1.1 B wide.
    """
    D, B = given("D", SteamEngine(model).crankshaft, "diameter"), given("B", crank, "pin_diameter")
    enlarged = D + constant("3/4 in")
    yield between(B, 1.05 * D, 1.1 * D).about("pin diameter")
    yield near(model, given("K", crank, "eccentric_seat_diameter"), enlarged).about("eccentric seat")
    thinnest, thickest = WEB_THICKNESS[crank.need("construction")]
    yield between(given("A", crank, "web_thickness"), thinnest * D, thickest * D).about("web thickness")
    if crank.need("construction") is Construction.FORGED:
        yield between(given("O", crank, "web_width"), 1.05 * B, 1.1 * B).about("web width")
        return
    L = given("L", crank, "web_hole_diameter")
    yield near(model, L, enlarged).about("web holes")
    yield near(model, given("M", crank, "web_small_radius"), 0.88 * L).about("smaller web radius")
    yield near(model, given("N", crank, "web_large_radius"), 0.93 * L).about("larger web radius")
    yield at_least(given("P", crank, "metal_between_holes"), 0.45 * L).about("metal between the holes")


@practice.rule(
    "crank-clearances", each=lambda model: model.steam.crank, clause=CLAUSE, basis=Basis.QUOTED, advisory=True
)
def crank_clearances(model: Model, crank: Part) -> Iterator[Finding]:
    """End clearances along the crankshaft.

    ¼ to ⅜ in at a main bearing, 2 to 3 in at a coupling, and ¼ to ½ in at an eccentric's seat.
    """
    quarter = constant("1/4 in")
    yield between(given("F", crank, "bearing_clearance"), quarter, constant("3/8 in")).about("main bearing")
    yield between(given("G", crank, "coupling_clearance"), constant("2 in"), constant("3 in")).about("coupling")
    yield between(given("H", crank, "eccentric_clearance"), quarter, constant("1/2 in")).about("eccentric seat")
