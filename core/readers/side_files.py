"""A part with what its side files add."""

from typing import TypeVar, cast

from attrs import evolve

from scantling.core.keys.part import Part
from scantling.core.model.ship.excitation import Gas
from scantling.core.model.ship.shafting import Shaft
from scantling.core.model.ship.survey import Survey
from scantling.core.model.ship.torsion import Torsion
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from scantling.core.readers.section_table import with_sections
from scantling.core.readers.survey_files import with_readings
from scantling.core.readers.torsion_files import with_table

P = TypeVar("P", bound=Part)


def completed(part: P) -> P:
    """A plugin's part reads its own files. Raises `InputError`."""
    match part:
        case Gas():
            return cast(P, _with_gas_forces(part))
        case Torsion():
            return cast(P, with_table(part))
        case Shaft():
            return cast(P, with_sections(part).completed())
        case Survey():
            return cast(P, with_readings(part))
        case _:
            return part.completed()


def _with_gas_forces(gas: Gas) -> Gas:
    if gas.table:
        harmonics, unread = read_harmonics(evolve(gas.table, encoding=gas.encoding), gas.key("table"), gas.sheet)
        return evolve(gas, harmonics=harmonics, unread=unread)
    if gas.pressure_trace:
        file = evolve(gas.pressure_trace, encoding=gas.encoding)
        traces, unread = read_traces(file, gas.key("pressure_trace"), gas.sheet)
        return evolve(gas, traces=traces, unread=unread)
    return gas
