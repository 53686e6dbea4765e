"""The ruleset and its options. Clauses are the thesis's equations, tables and headings."""

from attrs import frozen

from scantling.core.analysis.steel.materials import yield_strength
from scantling.core.exhibits.load_path import load_path_tables
from scantling.core.model.lift.steels import SteelPart
from scantling.plugins import Part, Ruleset, Source, Term, constant, estimate, number, tabulated


@frozen
class Options(Part):
    """The thesis gives no such figure."""

    overturning_factor: float = number("Factor of safety against overturning", default=1.5, least=1)


practice = Ruleset(
    "lift-practice",
    title="Design practice for hydraulic lifts",
    source=Source(
        "M. Vela Ruiz, “Cálculo y diseño de un elevador hidráulico de 5 toneladas”",
        "Universidad Nacional de Ingeniería, Lima, 1964",
    ),
    scope="It covers a single-post hydraulic [lift].",
    applies=lambda model: model.lift.described,
    options=Options,
)
practice.exhibit(load_path_tables)

WORKING_STRESS = tabulated("σ_w", "20000 psi", "Working stress of structural steel")


def working_stress(part: SteelPart) -> Term:
    """The structural steels of the thesis's day yield at 33 ksi or more."""
    F_y, weakest = yield_strength(part), constant("33 ksi")
    if F_y >= weakest:
        return WORKING_STRESS
    return estimate("σ′_w", WORKING_STRESS * F_y / weakest, "Working stress, in proportion to a lower yield strength")
