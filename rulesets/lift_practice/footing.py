"""The footing and the soil."""

from collections.abc import Iterator

from scantling.plugins import (
    Basis,
    Finding,
    Message,
    Model,
    NotApplicable,
    OutsideScope,
    Part,
    Term,
    at_least,
    at_most,
    given,
    holds,
    larger_of,
    lookup,
    sqrt,
    step,
    tabulated,
    unjudged,
)
from scantling.plugins.lift import SOIL_PRESSURE, LoadedLift
from scantling.plugins.steel import governing
from scantling.rulesets.lift_practice.circuit import cylinder_bore
from scantling.rulesets.lift_practice.ruleset import Options, described, practice
from scantling.rulesets.lift_practice.soil import OnSoil, on_soil

# Table 2-6, in kgf/cm².
SOILS = {
    "massive-rock": 100,
    "laminated-rock": 35,
    "broken-rock": 10,
    "hardpan": 10,
    "compact-gravel": 5,
    "loose-coarse-sand": 3,
    "compact-fine-sand": 3,
    "loose-fine-sand": 1,
    "hard-clay": 6,
    "medium-clay": 4,
    "sandy-clay": 2.5,
    "soft-clay": 1,
}
# Table 2-7: the depth as a share of the overhang, by the pressure in kgf/cm² up to which it holds.
DEPTHS = {1: 0.8, 1.5: 0.9, 2: 1.2, 3: 1.5, 3.5: 1.6, 4: 1.7, 4.5: 1.8, 5: 1.9}


def footings(model: Model) -> list[Part]:
    return described(model.lift.footing)


def _allowed(footing: Part) -> Term:
    if "soil" not in footing.stated_keys:
        return given("q_a", footing, "allowable_pressure")
    soil = str(footing.need("soil"))
    what = Message("Allowable pressure on {soil}", soil=soil)
    return tabulated("q_a", f"{SOILS[soil]} kgf/cm^2", what, kind=SOIL_PRESSURE)


@practice.rule("soil-pressure", each=footings, clause="Table 2-6", basis=Basis.QUOTED)
def soil_pressure(model: Model, footing: Part) -> Iterator[Finding]:
    """Pressure on the soil.

    The mean pressure is at most the soil's allowable one. So is the pressure under the edge, unless a slab carries
    the overturning moment. The thesis checks only the mean.
    """
    allowed, cases = _allowed(footing), on_soil(model)

    def at_the_edge(case: OnSoil) -> Finding:
        if case.stands:
            return at_most(case.edge, allowed)
        return holds(False, "The resultant falls outside the footing, so no soil can carry it.").showing(case.e, case.B)

    yield governing(cases, lambda case: at_most(case.mean, allowed)).about("mean pressure")
    if not LoadedLift(model).slab:
        yield (
            governing(cases, at_the_edge).about("edge pressure").assuming(*footing.defaults("slab_carries_overturning"))
        )


@practice.rule("overturning", each=footings, clause="Cimentación del elevador", basis=Basis.USER)
def overturning(model: Model, footing: Part) -> Finding:
    """Overturning of the footing.

    The whole vertical load, acting half the footing's side from its edge, resists the overturning moment with the
    user's factor of safety. Soil against the sides is not counted. The thesis does not make this check.
    """
    if stated := LoadedLift(model).slab:
        return unjudged(NotApplicable("The model states that a slab carries the moment.")).assuming(*stated)
    factor = given("FS", model.section(Options), "overturning_factor")

    def judge(case: OnSoil) -> Finding:
        return at_most(case.M, step("M_R", case.N * case.B / (2 * factor), "Moment that the footing may resist"))

    return governing(on_soil(model), judge).assuming(*footing.defaults("slab_carries_overturning"))


@practice.rule("footing-depth", each=footings, clause="Table 2-7", basis=Basis.QUOTED)
def footing_depth(model: Model, footing: Part) -> Iterator[Finding]:
    """Depth of the footing.

    The overhang beyond the cylinder's bore is a cantilever of plain concrete, allowed 5 kgf/cm² in tension. The table
    gives its depth for the next higher pressure. At 1.5 kgf/cm² the table gives less than bending does, so both hold.
    """
    cases, h = on_soil(model), given("h", footing, "depth")
    c = step("c", (given("B", footing, "width") - cylinder_bore(model)) / 2, "Overhang of the footing")

    rows = {f"{up_to} kgf/cm^2": share for up_to, share in DEPTHS.items()}

    def judge(q: Term) -> Finding:
        share = lookup("k_h", rows, "Depth as a share of the overhang", at=q, interpolate=False)
        tabled = step("h_t", share * c, "Depth by the table")
        tension = tabulated("f_t", "5 kgf/cm^2", "Allowable tension in the concrete")
        return at_least(h, larger_of(tabled, step("h_b", c * sqrt(3 * q / tension), "Depth for bending")))

    def at_the_edge(case: OnSoil) -> Finding:
        if not case.stands:
            raise OutsideScope("The footing overturns, so it has no edge pressure to be designed for.")
        return judge(case.edge)

    yield governing(cases, lambda case: judge(case.mean)).about("mean pressure")
    if not LoadedLift(model).slab:
        yield governing(cases, at_the_edge).about("edge pressure")
