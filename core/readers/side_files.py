"""A part with what its side files add."""

from collections.abc import Sequence
from typing import TypeVar, cast

from attrs import evolve

from scantling.core.keys.part import Part
from scantling.core.model.ship.excitation import Gas
from scantling.core.model.ship.mass_elastic import Mass, Spring
from scantling.core.model.ship.survey import Survey
from scantling.core.model.ship.torsion import Torsion
from scantling.core.model.usual_ranges import range_doubts
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from scantling.core.readers.mass_elastic_table import read_mass_elastic
from scantling.core.readers.survey_files import with_readings
from scantling.core.readers.tors import read_tors

P = TypeVar("P", bound=Part)
Named = TypeVar("Named", Mass, Spring)


def completed(part: P) -> P:
    """A plugin's part reads its own files. Raises `InputError`."""
    match part:
        case Gas():
            return cast(P, _with_gas_forces(part))
        case Torsion():
            return cast(P, _with_table(part))
        case Survey():
            return cast(P, with_readings(part))
        case _:
            return part.completed()


def _with_gas_forces(gas: Gas) -> Gas:
    if gas.table:
        harmonics, unread = read_harmonics(gas.table, gas.key("table"))
        return evolve(gas, harmonics=harmonics, unread=unread)
    if gas.pressure_trace:
        traces, unread = read_traces(gas.pressure_trace, gas.key("pressure_trace"))
        return evolve(gas, traces=traces, unread=unread)
    return gas


def _with_table(torsion: Torsion) -> Torsion:
    if not torsion.file:
        return torsion
    read, unread = (read_tors if torsion.is_tors else read_mass_elastic)(torsion.file, torsion.key_path)
    typed = {part.key_path: part.stated_keys for part in (*torsion.masses, *torsion.springs)}
    for table, parts in (("masses", read.masses), ("springs", read.springs), ("gears", read.gears)):
        for part in parts:
            unread += tuple(range_doubts(f"torsion.{table}", part, part.stated_keys - typed.get(part.key_path, set())))
    masses, springs = _overlaid(read.masses, torsion.masses), _overlaid(read.springs, torsion.springs)
    return evolve(torsion, masses=masses, springs=springs, gears=(*read.gears, *torsion.gears), unread=unread)


def _overlaid(read: Sequence[Named], typed: Sequence[Named]) -> tuple[Named, ...]:
    parts = {part.name: part for part in read}
    for part in typed:
        under = parts.get(part.name, part)
        stated = {key: getattr(part, key) for key in part.stated_keys}
        parts[part.name] = evolve(under, stated_keys=under.stated_keys | part.stated_keys, **stated)
    return tuple(parts.values())
