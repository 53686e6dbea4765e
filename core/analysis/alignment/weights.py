"""The static load on each bearing, for whoever needs one figure."""

from collections.abc import Mapping

from attrs import frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.vibration.shaft_line import has_propeller
from scantling.core.keys.assumptions import Assumption
from scantling.core.model.model import Model


@frozen
class Reactions:
    by_bearing: Mapping[str, float]
    assumptions: tuple[Assumption, ...]


@once_per_model
def reactions(model: Model) -> Reactions:
    """In the first alignment condition. With no alignment: in air, with every bearing holding the shaft."""
    from scantling.core.analysis.alignment.line import line_of, taken_of_the_line
    from scantling.core.analysis.alignment.loads import in_air
    from scantling.core.analysis.alignment.service import design, service

    model.lateral.need("bearings")
    if model.lateral.has_alignment:
        first = service(model, None)
        line, forces, taken = first.line, first.state.rest.forces, first.assumptions
    else:
        loading, line = in_air(model), line_of(model)
        forces = line.upright.under(loading).forces + line.upright.influence @ line.heights(design(line))
        at_rest = Assumption("Bearing loads are at rest and in air: no buoyancy, thrust moment or gear force.")
        taken = (
            at_rest,
            *taken_of_the_line(model),
            *(model.lateral.defaults("hub_length") if has_propeller(model) else ()),
        )
    loads = line.carried @ forces
    return Reactions({each.name: float(loads[line.index(each.name)]) for each in model.lateral.bearings}, taken)
