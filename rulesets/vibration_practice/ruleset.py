"""The ruleset and its options. Clauses are the thesis's sections."""

from attrs import frozen

from scantling.core.units import PERCENTAGE
from scantling.plugins import Model, Part, Ruleset, Source, quantity


@frozen
class Options(Part):
    """The thesis gives none of these figures."""

    resonance_margin: float = quantity(
        PERCENTAGE, "Least distance of a critical speed from the running range", default="20 %", most="90 %"
    )
    order_separation: float = quantity(
        PERCENTAGE, "Least distance between a propeller order and an engine order", default="5 %", most="100 %"
    )
    span_tolerance: float = quantity(
        PERCENTAGE, "Tolerance on a bearing span of about 18 diameters", default="10 %", sign="non-negative"
    )
    least_bearing_load: float = quantity(
        PERCENTAGE, "Least load on a bearing, as a share of the line's weight", default="1 %", most="100 %"
    )


def has_vibration_data(model: Model) -> bool:
    engine = model.engine
    shaken = ((engine.cycle and engine.cylinder_count) or model.torsion.masses) and model.propeller.blades
    return bool(shaken) or any(part.described for part in (model.axial, model.lateral, model.hull, model.survey))


practice = Ruleset(
    "vibration-practice",
    title="Design practice against vibration of shafting and hull",
    source=Source(
        "J. R. Marín López, “Metodología para determinar problemas vibracionales en buques pesqueros”", "ESPOL, 1982"
    ),
    scope="It covers a diesel or a mass-elastic table with its propeller, and any model with [axial], [lateral], "
    "[hull] or [survey].",
    applies=has_vibration_data,
    options=Options,
)
practice.omit("the amplitudes of axial, lateral and hull vibration")
