"""Shaft alignment: Guidance, Annex 5-12. A model that describes an alignment is held to it at any size of shaft."""

from collections.abc import Iterator

from scantling.plugins import (
    Basis,
    Exhibit,
    Finding,
    MissingData,
    Model,
    NotApplicable,
    Part,
    Term,
    at_least,
    at_most,
    constant,
    given,
    holds,
    step,
    unjudged,
)
from scantling.plugins.alignment import Alignment, Bearing, Draught
from scantling.plugins.ship import Drive
from scantling.rulesets.kr_2025.ruleset import kr


def _whole(model: Model) -> list[Part]:
    return [model.lateral.alignment] if Alignment(model).described else []


def _has(model: Model, *draughts: Draught, hot: bool) -> bool:
    """A static condition."""
    return Alignment(model).has_condition(
        lambda each: each.draught in draughts and each.is_hot == hot and not each.is_running
    )


def _lacking_draughts(model: Model) -> list[str]:
    wanted = {
        'draught = "dock" or "launched", hot = false': _has(model, Draught.DOCK, Draught.LAUNCHED, hot=False),
        'draught = "ballast", hot = true': _has(model, Draught.BALLAST, hot=True),
        'draught = "laden", hot = true': _has(model, Draught.LADEN, hot=True),
    }
    return [f"conditions ({keys}, running = false)" for keys, is_there in wanted.items() if not is_there]


def _greatest_load(model: Model, bearing: Bearing) -> Term:
    line = Alignment(model)
    bends = line.has_condition(lambda each: each.draught is Draught.LADEN and each.is_hot and each.bends_hull)
    if bends and not _lacking_draughts(model):
        return line.greatest_load(bearing)
    return step("R_80", 0.8 * line.greatest_load(bearing), "Greatest load without hull deflection")


@kr.rule("alignment-scope", each=_whole, clause="Annex 5-12, 2 and 3 (1)", basis=Basis.QUOTED, quiet=True)
def scope(model: Model, alignment: Part) -> Iterator[Finding]:
    """What the alignment calculation must cover.

    It is made at the greatest tolerances, and with the engine hot and the propeller fully immersed. With hull
    deflection, it covers the ship cold in dock or as launched, and hot both in ballast and laden. It holds the engine
    or the gear to its maker's limits, and gives gap and sag, and the jacks' factors.
    """
    line, speeds = Alignment(model), [Drive(model).speed(each).si for each in Drive(model).tail_shafts]
    lacking = _lacking_draughts(model) if line.has_condition(lambda each: each.bends_hull) else []
    lacking += line.lacking_cold_and_hot
    if not line.has_machine_limits(at_a_flange=model.engine.is_diesel and model.engine.speed in speeds):
        lacking.append("flange_limits")
    lacking += [name for name in ("sag_tolerance", "gap_tolerance") if not getattr(alignment, name)]
    if lacking:
        yield unjudged(MissingData(*map(alignment.key, lacking))).about("conditions and limits")
    line.require_dock_figures(flanges=True, jacks=True)
    yield holds(True, "Gap and sag, and the jacks' factors, are calculated.")


@kr.rule(
    "alignment-loads",
    each=lambda model: Alignment(model).bearings,
    clause="Annex 5-12, 2 (2), and (3) (A) and (B)",
    basis=Basis.QUOTED,
    quiet=True,
)
def loads(model: Model, bearing: Bearing) -> Iterator[Finding]:
    """Load on a bearing.

    The reaction is positive, and within the maker's limits, in every condition and at the tolerances on gap and sag.
    Unless hull deflection is calculated, it is at most 80 % of the maker's greatest.

    The Society may accept an unloaded bearing after further measurements and a study of whirling. That is a waiver.
    """
    line = Alignment(model).within_tolerances
    if bearing.clamped and not bearing.has_a_limit:
        raise NotApplicable("A clamp stands for a machine's flange, whose limits are its maker's.")
    if bearing.least_load:
        yield line.reaction(bearing).at_least(given("R_min", bearing, "least_load")).about("least")
    elif not bearing.clamped:
        yield line.reaction(bearing).at_least(0).strictly().about("least")
    yield line.load(bearing).at_most(_greatest_load(model, bearing)).about("greatest")


@kr.rule(
    "alignment-slope",
    each=lambda model: Alignment(model).aft_bearings,
    clause="Annex 5-12, 2 (3) (E)",
    basis=Basis.QUOTED,
    quiet=True,
)
def slope(model: Model, bearing: Bearing) -> Iterator[Finding]:
    """Slope of the shaft in the aft bearing.

    From zero to 0.3 mrad in every static condition, with the shaft falling aft more than the bore. The bore itself does
    not rise aft. In a row of springs, the slope is taken at the centre of their load.
    """
    relative = Alignment(model).within_tolerances.slope(bearing).static
    yield relative.at_most(constant("0.3 mrad")).about("greatest")
    yield relative.at_least(0).about("least")
    if bearing.slope:
        yield at_least(given("θ_b", bearing, "slope"), 0).about("bore")


@kr.rule(
    "alignment-machine",
    each=lambda model: [*Alignment(model).pairs, *Alignment(model).flanges],
    clause="Annex 5-12, 2 (3) (C) and (D)",
    basis=Basis.QUOTED,
    quiet=True,
)
def machine(model: Model, part: Part) -> Iterator[Finding]:
    """Loads on the engine or the gear.

    Within its maker's limits, at the tolerances on gap and sag.
    """
    return Alignment(model).within_tolerances.makers_limits(part)


@kr.rule(
    "alignment-tolerances", each=_whole, clause="Annex 5-12, 4 (3), 5 (4) and 5 (5)", basis=Basis.QUOTED, quiet=True
)
def tolerances(model: Model, alignment: Part) -> Iterator[Finding]:
    """Tolerances, and what was measured on board.

    Gap and sag are within 0.1 mm of the calculated values, and a bearing's load within 20 %. No stated tolerance is
    wider.
    """
    line, most = Alignment(model), constant("0.1 mm")
    yield at_most(given("δ_s", alignment, "sag_tolerance"), most).about("sag")
    yield at_most(given("δ_g", alignment, "gap_tolerance"), most).about("gap")
    if model.lateral.alignment.load_tolerance:
        yield at_most(given("δ_R", alignment, "load_tolerance"), 0.2).about("load")
    for name, measured, calculated in line.measured_openings():
        yield at_most(step("δ", abs(measured - calculated), "Departure from the calculation"), most).about(name)
    for name, measured, calculated in line.measured_loads():
        yield at_most(step("δ", abs(measured - calculated), "Departure from the calculation"), 0.2 * calculated).about(
            name
        )


@kr.exhibit
def alignment(model: Model) -> Iterator[Exhibit]:
    return Alignment(model).exhibits()
