"""What a ruleset is written with. Kinds of quantity come from `scantling.core.units`."""

from scantling.core.analysis.cache import once_per_model
from scantling.core.errors import Fault, InputError
from scantling.core.formula import (
    PI,
    Term,
    cbrt,
    computed,
    conditional,
    constant,
    cos,
    estimate,
    exp,
    fraction,
    given,
    larger_of,
    ln,
    log10,
    lookup,
    sin,
    smaller_of,
    sqrt,
    step,
    tabulated,
    tan,
    total,
)
from scantling.core.formula.citation import Basis, Source
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible, Objection
from scantling.core.keys.fields import choice, count, day, flag, number, quantity, side_file, table, tables, text
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.readers.files import decode
from scantling.core.readers.model_file import Reader
from scantling.core.results.comparisons import at_least, at_most, between, holds, unjudged, worst_of
from scantling.core.results.exhibits import (
    Axis,
    Band,
    Calculation,
    Callout,
    Drawing,
    Exhibit,
    Plot,
    Series,
    Shape,
    Span,
    Table,
)
from scantling.core.results.findings import Finding, Relation, Status
from scantling.core.results.result import Result
from scantling.plugins.errors import API_VERSION, requires_api
from scantling.plugins.hooks import Analysis, ReportFormat, ReportOptions, hookimpl
from scantling.plugins.ruleset import Ruleset

__all__ = [
    "API_VERSION",
    "PI",
    "Analysis",
    "Assumption",
    "Axis",
    "Band",
    "Basis",
    "Calculation",
    "Callout",
    "Contradiction",
    "Doubt",
    "Drawing",
    "Exhibit",
    "Fault",
    "Finding",
    "Ground",
    "Implausible",
    "InputError",
    "InputFile",
    "Message",
    "MissingData",
    "Model",
    "NotApplicable",
    "Objection",
    "OutsideScope",
    "Part",
    "Plot",
    "Reader",
    "Relation",
    "ReportFormat",
    "ReportOptions",
    "Result",
    "Role",
    "Ruleset",
    "Series",
    "Shaft",
    "Shape",
    "Source",
    "Span",
    "Status",
    "Table",
    "Term",
    "at_least",
    "at_most",
    "between",
    "cbrt",
    "choice",
    "computed",
    "conditional",
    "constant",
    "cos",
    "count",
    "day",
    "decode",
    "estimate",
    "exp",
    "flag",
    "fraction",
    "given",
    "holds",
    "hookimpl",
    "larger_of",
    "ln",
    "log10",
    "lookup",
    "number",
    "once_per_model",
    "quantity",
    "requires_api",
    "side_file",
    "sin",
    "smaller_of",
    "sqrt",
    "step",
    "table",
    "tables",
    "tabulated",
    "tan",
    "text",
    "total",
    "unjudged",
    "verbatim",
    "worst_of",
]
