"""Shaft alignment: Sec 7, [3.3.2]."""

from collections.abc import Iterator

from scantling.plugins import (
    Assumption,
    Basis,
    Exhibit,
    Finding,
    MissingData,
    Model,
    NotApplicable,
    Part,
    Status,
    constant,
    given,
    holds,
    smaller_of,
    unjudged,
)
from scantling.plugins.alignment import Alignment, Bearing
from scantling.rulesets.rina_2026.ruleset import rina

CLAUSE = "Sec 7, [3.3.2]"


@rina.rule(
    "alignment-scope",
    each=lambda model: [model.lateral.alignment] if Alignment(model).described else [],
    clause=CLAUSE,
    basis=Basis.QUOTED,
    quiet=True,
)
def scope(model: Model, alignment: Part) -> Iterator[Finding]:
    """What the alignment calculation must cover.

    Thermal, static and dynamic effects, and buoyancy: so the line cold; hot with the propeller fully immersed; and
    running under the propeller's or the gear's forces. It holds the engine or the gear to its maker's limits, and gives
    gap and sag or jack loads.
    """
    line = Alignment(model)
    wanted = {
        "conditions (propeller_moment, or loads with running = true)": line.has_condition(
            lambda each: each.is_running and (each.is_thrusting or each.loads)
        ),
        "immersed": "immersed" in alignment.stated_keys,
        "flange_limits": line.has_machine_limits(),
    }
    if lacking := [*line.lacking_cold_and_hot, *(name for name, is_there in wanted.items() if not is_there)]:
        yield unjudged(MissingData(*map(alignment.key, lacking))).about("conditions and limits")
    line.require_dock_figures(flanges=False, jacks=False)
    yield holds(True, "Gap and sag or jack loads are calculated.")


@rina.rule(
    "alignment-loads", each=lambda model: Alignment(model).bearings, clause=CLAUSE, basis=Basis.QUOTED, quiet=True
)
def loads(model: Model, bearing: Bearing) -> Iterator[Finding]:
    """Load on a bearing.

    The reaction is positive, and within the maker's limits, in every condition. If the load falls below 5 % of the
    maker's greatest, whirling must be studied in that condition, and the finding stays open until the model says so.
    """
    line = Alignment(model)
    if bearing.clamped and not bearing.has_a_limit:
        raise NotApplicable("A clamp stands for a machine's flange, whose limits are its maker's.")
    if bearing.least_load:
        yield line.reaction(bearing).at_least(given("R_min", bearing, "least_load")).about("least")
    elif not bearing.clamped:
        yield line.reaction(bearing).at_least(0).strictly().about("least")
    yield line.load(bearing).at_most(greatest := line.greatest_load(bearing)).about("greatest")
    if greatest.si is None or bearing.clamped:
        return
    if bearing.whirling_studied:
        studied = Assumption(
            "Whirling has been studied with this bearing lightly loaded", key=bearing.key("whirling_studied")
        )
        yield holds(True, "The model says that whirling has been studied.").assuming(studied).about("light load")
    else:
        light = line.reaction(bearing).at_least(0.05 * greatest).about("light load")
        yield light if light.status is Status.PASS else light.lacking(bearing.key("whirling_studied"))


@rina.rule(
    "alignment-slope", each=lambda model: Alignment(model).aft_bearings, clause=CLAUSE, basis=Basis.QUOTED, quiet=True
)
def slope(model: Model, bearing: Bearing) -> Finding:
    """Angle of the shaft to the aft bearing.

    At most 0.3 mrad in every static condition. A bearing that fails as one support may be modelled as several, with one
    at each end. The mean angle between those two is then also at most the radial clearance over the length.
    """
    line, most = Alignment(model), constant("0.3 mrad")
    if bearing.supports > 1:
        if not bearing.supports_at_ends:
            raise MissingData(f"{bearing.key('supports_at_ends')} = true")
        most = smaller_of(most, given("c", bearing, "clearance") / 2 / line.length(bearing))
    return line.angle(bearing).static.at_most(most).about("greatest")


@rina.rule(
    "alignment-machine",
    each=lambda model: [*Alignment(model).pairs, *Alignment(model).flanges],
    clause=CLAUSE,
    basis=Basis.QUOTED,
    quiet=True,
)
def machine(model: Model, part: Part) -> Iterator[Finding]:
    """Loads on the engine or the gear.

    Within its maker's limits.
    """
    return Alignment(model).makers_limits(part)


@rina.exhibit
def alignment(model: Model) -> Iterator[Exhibit]:
    return Alignment(model).exhibits()
