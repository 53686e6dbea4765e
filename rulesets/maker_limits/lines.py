"""The makers' limits on an aligned shaft line: its bearings' loads, and what it puts on the engine or the gear."""

from collections.abc import Iterator

from scantling.plugins import Basis, Exhibit, Finding, Model, Part, Status, given
from scantling.plugins.alignment import Alignment, Bearing
from scantling.rulesets.maker_limits.ruleset import limited_bearings, limited_machines, makers


def _unloaded(model: Model) -> list[Bearing]:
    line, is_judged = Alignment(model), limited_bearings(model) or limited_machines(model)
    free = (each for each in model.lateral.bearings if is_judged and each.least_load is None and not each.clamped)
    return [each for each in free if line.reaction(each).at_least(0).strictly().status is not Status.PASS]


makers.omit("a bearing's loss of load, unless it has a least_load", governs=_unloaded)


@makers.rule("alignment-loads", each=limited_bearings, clause="greatest_load and its kin", basis=Basis.USER, quiet=True)
def loads(model: Model, bearing: Bearing) -> Iterator[Finding]:
    """Load on a bearing.

    Within the maker's figures in every alignment condition that the model lists. The greatest is on the resultant of
    both planes, and a pressure is over the bearing's length and its diameter. A least load of zero asks for contact.
    """
    line = Alignment(model)
    if bearing.least_load is not None:
        least = line.reaction(bearing).at_least(given("R_min", bearing, "least_load")).about("least")
        yield least if bearing.least_load else least.strictly()
    if bearing.greatest_load or bearing.greatest_pressure:
        yield line.load(bearing).at_most(line.greatest_load(bearing)).about("greatest")


@makers.rule("alignment-machine", each=limited_machines, clause="pairs and flange_limits", basis=Basis.USER, quiet=True)
def machine(model: Model, part: Part) -> Iterator[Finding]:
    """Loads on the engine or the gear.

    The difference between the loads of two bearings, and the shear and the moment at a flange, are within the maker's
    figures. Both planes count together, but a maker's diagram is of the vertical plane.
    """
    return Alignment(model).makers_limits(part)


@makers.exhibit
def alignment(model: Model) -> Iterator[Exhibit]:
    return Alignment(model).exhibits()
