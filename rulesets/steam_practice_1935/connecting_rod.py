"""The connecting rod: body, bolts, fork and caps."""

from collections.abc import Iterator

from scantling.plugins import (
    PI,
    Basis,
    Finding,
    Message,
    Model,
    Part,
    Term,
    at_least,
    at_most,
    between,
    constant,
    given,
    sqrt,
    step,
    tabulated,
)
from scantling.plugins.steam import ConnectingRod, SteamEngine
from scantling.rulesets.steam_practice_1935.bolting import bolt_stress, cap_thickness
from scantling.rulesets.steam_practice_1935.loads import rod_load
from scantling.rulesets.steam_practice_1935.ruleset import near, practice

CROSSHEAD_END, CRANK_END = Message("crosshead end"), Message("crank end")


def the_rod(model: Model) -> ConnectingRod:
    return model.steam.connecting_rod


@practice.rule("rod-diameter", each=the_rod, clause="Diámetro de las bielas", basis=Basis.QUOTED)
def rod_diameter(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Connecting rod diameter at mid-length.

    The rod is a column: D² = √(1.8 F C l²/E + F²) + F, with F = 2 P/(π f). C is the tensile strength and f is
    C over the safety factor. The article's text asks for a factor of 18, which is the default; its example uses 12.

    The article only proportions the ends. Where they are given, they are held to the stress f in plain compression.
    """
    C, E, l = (given("C", rod, "tensile_strength"), given("E", rod, "elastic_modulus"), given("l", rod, "length"))
    f = step("f", C / given("n", rod, "safety_factor"), "Working stress")
    F = step("F", 2 * rod_load(model) / (PI * f), "Auxiliary area")
    finding = at_least(given("D", rod, "diameter"), sqrt(sqrt(1.8 * F * C * l**2 / E + F**2) + F))
    if rod.safety_factor < 18:
        finding = finding.with_basis(Basis.USER).noting(
            "The safety factor is below the 18 that the article's text asks for."
        )
    yield finding
    for key, end in (("top_diameter", CROSSHEAD_END), ("bottom_diameter", CRANK_END)):
        if key in rod.stated_keys:
            yield at_least(given("D_e", rod, key), sqrt(2 * F)).about(end).with_basis(Basis.UNCONFIRMED)


@practice.rule("rod-bolts", each=the_rod, clause="Pernos de la biela", basis=Basis.CROSS_CHECKED)
def rod_bolts(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Connecting rod bolts.

    Two bolts carry the rod's greatest load at the crank end. Of the four at the crosshead end, three are taken
    to carry it, as the article advises.

    The article's table of bolt loads is lost. The stress at the root of the thread is held to a tenth of the
    tensile strength, as in the one row that the text quotes.
    """
    P, carrying = rod_load(model), given("z", rod.crosshead_end, "bolts_carrying")
    for end, share, name in ((rod.crosshead_end, P / carrying, CROSSHEAD_END), (rod.crank_end, P / 2, CRANK_END)):
        yield bolt_stress(end, step("P_b", share, "Load on one bolt"), given("d_b", end, "bolt_diameter")).about(name)


@practice.rule("rod-caps", each=the_rod, clause="Tapas de las bielas", basis=Basis.QUOTED)
def rod_caps(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Connecting rod cap thickness.

    At least √(W l / (f B)): l is the distance between the bolts, B the cap's width and f a tenth of its tensile
    strength. W is the rod's greatest load at the crank end, and half of it on each crosshead cap.
    """
    P = rod_load(model)
    yield cap_thickness(rod.crosshead_end, step("P_x", P / 2, "Load on one crosshead cap")).about(CROSSHEAD_END)
    yield cap_thickness(rod.crank_end, P).about(CRANK_END)


@practice.rule("rod-fork", each=the_rod, clause="Horquillas de la biela", basis=Basis.QUOTED)
def rod_fork(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Fork width.

    Each arm carries half the load P in compression and bending. A section whose neutral axis lies x from the line
    of the load is at least (P / (4 b f)) (1 + √(1 + 48 b f x / P)) wide, where b is the fork's thickness and f a
    twelfth of its tensile strength.
    """
    fork, P = rod.fork, rod_load(model)
    b = given("b", fork, "thickness")
    f = step("f", given("σ_B", fork, "tensile_strength") / tabulated("n", 12, "Safety factor"), "Working stress")
    for n in range(len(fork.need("offsets"))):
        x = given("x", fork, "offsets", index=n)
        required = P / (4 * b * f) * (1 + sqrt(1 + 48 * b * f * x / P))
        yield at_least(given("h", fork, "widths", index=n), required).about(Message("at {offset}", offset=x.quantity))


@practice.rule(
    "rod-proportions", each=the_rod, clause="Adelgazamiento del cuerpo de la biela", basis=Basis.QUOTED, advisory=True
)
def rod_proportions(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Connecting rod length and taper.

    The rod is 4 to 5 crank radii long. It tapers from about 1.1 of its mid-length diameter at the crank end to
    about 0.9 at the crosshead end, and the fork is at least as thick as that end.
    """
    r, D, top = SteamEngine(model).crank_radius, given("D", rod, "diameter"), given("D_t", rod, "top_diameter")
    yield between(given("l", rod, "length"), 4 * r, 5 * r).about("length")
    yield near(model, top, 0.9 * D).about("taper at the crosshead end")
    yield near(model, given("D_b", rod, "bottom_diameter"), 1.1 * D).about("taper at the crank end")
    yield at_least(given("b", rod.fork, "thickness"), top).about("fork thickness")


@practice.rule("rod-end-proportions", each=the_rod, clause="Cajas de la biela", basis=Basis.QUOTED, advisory=True)
def rod_end_proportions(model: Model, rod: ConnectingRod) -> Iterator[Finding]:
    """Connecting rod end proportions.

    Lugs and caps are about 0.8 of the pin's length at the crosshead end, and 0.7 at the crank end. Lugs are at
    least as thick as their bolts, which have at least four threads to the inch. The bolts clear the pin by about
    ¼ in at the crosshead end and ½ in at the crank end, and their heads clear the fork.
    """
    top, crank = rod.crosshead_end, model.steam.crank
    pin = given("d_x", top, "pin_diameter"), given("l_x", top, "pin_length")
    yield from _end_proportions(model, top, CROSSHEAD_END, *pin, 0.8, "1/4 in")
    pin = given("d_p", crank, "pin_diameter"), given("l_p", crank, "pin_length")
    yield from _end_proportions(model, rod.crank_end, CRANK_END, *pin, 0.7, "1/2 in")
    clear_of_fork = given("b", rod.fork, "thickness") + given("d_h", top, "bolt_head_diameter")
    yield at_least(given("l_b", top, "bolt_spacing"), clear_of_fork).about("bolt heads clear of the fork")


def _end_proportions(
    model: Model, end: Part, name: Message, pin_diameter: Term, pin_length: Term, width: float, clearance: str
) -> Iterator[Finding]:
    bolt = given("d_b", end, "bolt_diameter")
    spacing = pin_diameter + bolt + 2 * constant(clearance)
    yield near(model, given("B", end, "width"), width * pin_length).about(Message("cap width, {end}", end=name))
    yield near(model, given("l_b", end, "bolt_spacing"), spacing).about(Message("bolt spacing, {end}", end=name))
    yield at_least(given("t", end, "lug_thickness"), bolt).about(Message("lug thickness, {end}", end=name))
    if "thread_pitch" in end.stated_keys:
        yield at_most(given("p", end, "thread_pitch"), constant("1/4 in")).about(
            Message("thread pitch, {end}", end=name)
        )
