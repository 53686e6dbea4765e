"""Material, diameter and the proportions of design features."""

from collections.abc import Iterator

from attrs import evolve

from scantling.core.units import DISTANCE
from scantling.plugins import (
    Basis,
    Finding,
    Model,
    Status,
    Table,
    Term,
    at_least,
    at_most,
    cbrt,
    constant,
    given,
    larger_of,
    smaller_of,
    step,
    tabulated,
    worst_of,
)
from scantling.plugins.ship import Drive, EngineKind, Feature, Shaft, ShaftSection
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

    The factor for a shaft forward of the aft bearing holds only beside one that carries the propeller, and that is
    at least 2.5 rule diameters long.

    That length is measured from the forward face of the hub or flange, where the model shows it.

    Each section outside a hub is held to the shaft's factor, with its own bore. The finding is the worst one's.
    """
    require_covered(shaft)
    k = tabulated("k", factors(shaft).k, "Factor for the design feature")
    ends = shaft.tapered_ends
    body = [each for each in shaft.bare_sections if each not in ends]
    yield worst_of(_at_least_the_rule(model, shaft, each, "diameter", k) for each in body)
    yield from Drive(model).lack_of_a_propeller_end(shaft)
    if Drive(model).carries_propeller(shaft) and any(
        each.feature is Feature.FORWARD_OF_BEARING for each in Drive(model).on_line_of(shaft)
    ):
        required = _rule_diameter(model, shaft, shaft, "diameter", k)
        yield at_least(_length_of_the_aft_part(model, shaft), 2.5 * required).about("length of the aft part")
    if shaft.end_diameter:
        plain = tabulated("k", 1.0, "Factor for the design feature", basis=Basis.UNCONFIRMED)
        drawn = (_at_least_the_rule(model, shaft, each, "diameter", plain) for each in ends)
        yield worst_of([_at_least_the_rule(model, shaft, shaft, "end_diameter", plain), *drawn]).about("tapered ends")


def _length_of_the_aft_part(model: Model, shaft: Shaft) -> Term:
    lengths = [given(f"l_{n}", each, "length") for n, each in enumerate(shaft.propeller_seat, 1)]
    seats = [sum(lengths[1:], lengths[0])] if lengths else []
    is_aftmost = all(
        (shaft.place or 0) <= (each.place or 0) for each in Drive(model).on_line_of(shaft) if each.carries_propeller
    )
    if is_aftmost and model.lateral.hub_length:
        seats.append(given("l_h", model.lateral, "hub_length"))
    if not seats:
        return given("l", shaft, "length")
    seat = larger_of(*seats) if len(seats) > 1 else seats[0]
    return step("l", given("L", shaft, "length") - seat, "Length forward of the hub or flange", kind=DISTANCE)


def _at_least_the_rule(model: Model, shaft: Shaft, section: ShaftSection | Shaft, key: str, k: Term) -> Finding:
    required = _rule_diameter(model, shaft, section, key, k)
    return at_least(given("d_o", section, key), required).showing(given("d_i", section, "bore"))


def _rule_diameter(model: Model, shaft: Shaft, section: ShaftSection | Shaft, key: str, k: Term) -> Term:
    P, n_0 = Drive(model).power(shaft).in_unit("kW"), Drive(model).speed(shaft).in_unit("rpm")
    strength = credited_strength(shaft, 760, Basis.CROSS_CHECKED).in_unit("MPa")
    d_o, d_i, loading = given("d_o", section, key), given("d_i", section, "bore"), P / n_0
    if d_o.si is not None and d_i > 0.4 * d_o:
        loading *= 1 / (1 - (d_i / d_o) ** 4)
    required = _drive_factor(model, shaft) * k * cbrt(loading * (560 / (strength + 160)))
    return step("d", required.with_unit("mm"), "Rule diameter")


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

    The factors hold for a hole of up to 0.3 of the rule diameter at k = 1, as RINA and the Korean Register word it.
    They hold for a slot shorter than 0.8 dₒ and wider than 0.15 dₒ, in a shaft whose bore is under 0.7 dₒ.

    In a stepped shaft, they must hold in whichever section the hole or the slot may be.
    """
    require_covered(shaft)
    d_o = given("d_o", shaft, "diameter")
    if shaft.feature is Feature.RADIAL_HOLE:
        d_h, plain = given("d_h", shaft, "hole_diameter"), tabulated("k", 1.0, "Factor for the design feature")
        rule_diameters = (_rule_diameter(model, shaft, each, "diameter", plain) for each in shaft.bare_sections)
        yield worst_of(at_most(d_h, 0.3 * smaller_of(d, d_o)) for d in rule_diameters)
        return
    for finding in (
        at_most(given("l", shaft, "slot_length"), 0.8 * d_o).about("slot length"),
        at_least(given("e", shaft, "slot_width"), 0.15 * given("d_o", shaft.stoutest_section, "diameter")).about(
            "slot width"
        ),
        worst_of(
            at_most(given("d_i", each, "bore"), 0.7 * given("d_o", each, "diameter")) for each in shaft.bare_sections
        ).about("shaft bore"),
    ):
        yield _strictly(finding).with_basis(Basis.UNCONFIRMED)


def _strictly(finding: Finding) -> Finding:
    actual, limit = finding.actual, finding.limit
    if finding.status is Status.PASS and actual is not None and limit is not None and limit <= actual <= limit:
        return evolve(finding, status=Status.FAIL).noting("The rule does not allow the limit itself.")
    return finding


@m68.exhibit
def sections(model: Model) -> Iterator[Table]:
    return Drive(model).section_tables()
