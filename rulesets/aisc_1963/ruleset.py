"""The ruleset. The Specification itself was not read, so its section numbers are unconfirmed."""

from scantling.core.exhibits.load_path import load_path_tables
from scantling.plugins import Ruleset, Source
from scantling.plugins.steel.demands import has_steel

SPECIFICATION = Source(
    "AISC, Specification for the Design, Fabrication and Erection of Structural Steel for Buildings", "1963"
)
AS_QUOTED = Source(
    SPECIFICATION.publication,
    SPECIFICATION.edition,
    quoted_in="M. Vela Ruiz, “Cálculo y diseño de un elevador hidráulico de 5 toneladas”",
)

aisc = Ruleset(
    "aisc-1963",
    title="AISC Specification of 1963, allowable stress design",
    source=SPECIFICATION,
    scope="It covers a [lift], and the steel members and joints of a [structure].",
    applies=has_steel,
)
aisc.exhibit(load_path_tables)
