"""Material, diameter and the proportions of design features."""

from collections.abc import Iterator

from scantling.plugins import Basis, Finding, Model, Term, at_least, at_most, cbrt, constant, given, step, tabulated
from scantling.plugins.ship import Drive, EngineKind, Feature, Shaft
from scantling.rulesets.iacs_m68.ruleset import credited_strength, factors, is_propeller_shaft, m68, require_covered


@m68.rule("material", each=lambda model: model.shafts, clause="M68.3", basis=Basis.CROSS_CHECKED)
def material(model: Model, shaft: Shaft) -> Finding:
    """Tensile strength of the shaft.

    At least 400 N/mm².
    """
    require_covered(shaft)
    return at_least(given("σ_B", shaft, "tensile_strength"), constant("400 MPa"))


@m68.rule("diameter", each=lambda model: model.shafts, clause="M68.4", basis=Basis.CROSS_CHECKED)
def diameter(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Shaft diameter.

    At least F k ∛[P/n₀ · 1/(1 − (dᵢ/dₒ)⁴) · 560/(σB + 160)], in mm, kW, rpm and N/mm². A bore of up to 0.4 dₒ
    is ignored. F is 95 for the inboard shafts of a turbine, an electric motor or a diesel with a slip coupling,
    and otherwise 100. The design feature gives k.

    σB earns no credit above 760 N/mm² for carbon steel, 800 for alloy steel, or 600 in a propeller shaft.
    """
    require_covered(shaft)
    k = tabulated("k", factors(shaft).k, "Factor for the design feature")
    yield _at_least_the_rule(model, shaft, given("d_o", shaft, "diameter"), k)
    if shaft.end_diameter:
        plain = tabulated("k", 1.0, "Factor for the design feature", basis=Basis.UNCONFIRMED)
        yield _at_least_the_rule(model, shaft, given("d_o", shaft, "end_diameter"), plain).about("tapered ends")


def _at_least_the_rule(model: Model, shaft: Shaft, d_o: Term, k: Term) -> Finding:
    P, n_0 = Drive(model).power(shaft).in_unit("kW"), Drive(model).speed(shaft).in_unit("rpm")
    strength = credited_strength(shaft, 760, Basis.CROSS_CHECKED).in_unit("MPa")
    d_i, loading = given("d_i", shaft, "bore"), P / n_0
    if d_o.si is not None and d_i > 0.4 * d_o:
        loading *= 1 / (1 - (d_i / d_o) ** 4)
    required = _drive_factor(model, shaft) * k * cbrt(loading * (560 / (strength + 160)))
    return at_least(d_o, step("d", required.with_unit("mm"), "Rule diameter")).showing(d_i)


def _drive_factor(model: Model, shaft: Shaft) -> Term:
    engine = model.engine
    smooth = not is_propeller_shaft(shaft) and (
        engine.slip_coupling or (not engine.is_diesel and engine.need("kind") is not EngineKind.STEAM)
    )
    return tabulated("F", 95 if smooth else 100, "Factor for the kind of drive")


@m68.rule(
    "feature-proportions",
    each=lambda model: [shaft for shaft in model.shafts if shaft.feature in (Feature.RADIAL_HOLE, Feature.SLOT)],
    clause="M68.6, notes",
    basis=Basis.CROSS_CHECKED,
)
def feature_proportions(model: Model, shaft: Shaft) -> Iterator[Finding]:
    """Proportions of a radial hole or a slot.

    The factors hold for a hole of up to 0.3 dₒ. They hold for a slot no longer than 0.8 dₒ and no narrower than
    0.15 dₒ, in a shaft whose bore is at most 0.7 dₒ.
    """
    require_covered(shaft)
    d_o = given("d_o", shaft, "diameter")
    if shaft.feature is Feature.RADIAL_HOLE:
        yield at_most(given("d_h", shaft, "hole_diameter"), 0.3 * d_o)
        return
    for finding in (
        at_most(given("l", shaft, "slot_length"), 0.8 * d_o).about("slot length"),
        at_least(given("e", shaft, "slot_width"), 0.15 * d_o).about("slot width"),
        at_most(given("d_i", shaft, "bore"), 0.7 * d_o).about("shaft bore"),
    ):
        yield finding.with_basis(Basis.UNCONFIRMED)
