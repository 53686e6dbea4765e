"""Gas harmonics and cylinder pressure traces from CSV or a workbook."""

import math
from itertools import pairwise

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile
from scantling.core.model.ship.excitation import Harmonic, Trace
from scantling.core.readers.mass_elastic_table import checked_part
from scantling.core.readers.tables import Column, DataTable, Row, read_table
from scantling.core.units import ANGLE, NUMBER, PRESSURE

_HARMONICS = (
    Column("order", ("orden",), NUMBER, required=True, sign="positive"),
    Column("indicated pressure", ("MIP", "IMEP", "pmi"), PRESSURE, sign="non-negative"),
    Column("sine", ("sin", "seno"), PRESSURE),
    Column("cosine", ("cos", "coseno"), PRESSURE),
    Column("amplitude", ("resultant", "amplitud", "resultante"), PRESSURE, sign="non-negative"),
    Column("phase", ("fase",), ANGLE),
)
_TRACE = (
    Column("angle", ("crank angle", "angulo"), ANGLE, required=True),
    Column("pressure", ("cylinder pressure", "presion"), PRESSURE, required=True),
    Column("load", ("carga",)),
)
_LONGEST_STEP = math.radians(10.001)


def read_harmonics(file: InputFile, key: str) -> tuple[tuple[Harmonic, ...], tuple[Doubt, ...]]:
    table = read_table(file, _HARMONICS)
    harmonics, faults = [], []
    for row in table.rows:
        values = {column.name.replace(" ", "_"): row[column.name] for column in _HARMONICS}
        harmonic, objections = checked_part(Harmonic, key, values)
        harmonics.append(harmonic)
        faults += [table.fault(row, each.key, each.problem, each.mend) for each in objections]
    if faults:
        raise InputError(*faults)
    return tuple(harmonics), tuple(table.doubts(key))


def read_traces(file: InputFile, key: str) -> tuple[tuple[Trace, ...], tuple[Doubt, ...]]:
    """One trace for each name in the column `load`."""
    table = read_table(file, _TRACE)
    loads: dict[str | None, list[Row]] = {}
    for row in table.rows:
        loads.setdefault(row["load"], []).append(row)
    return tuple(_trace(table, rows) for rows in loads.values()), tuple(table.doubts(key))


def _trace(table: DataTable, rows: list[Row]) -> Trace:
    for before, row in pairwise(rows):
        if not 0 < row["angle"] - before["angle"] <= _LONGEST_STEP:
            mend = "list one cycle in rising steps of at most 10 deg"
            raise InputError(table.fault(row, "angle", "the angle does not follow from the one before", mend))
    span = rows[-1]["angle"] - rows[0]["angle"]
    if not any(-1e-6 <= turns * math.tau - span <= _LONGEST_STEP for turns in (1, 2)):
        problem = f"the trace spans {math.degrees(span):.4g} deg"
        raise InputError(table.fault(rows[-1], "angle", problem, "give one whole cycle, of 360 or 720 deg"))
    peak = max(rows, key=lambda row: row["pressure"])
    if abs(math.remainder(peak["angle"], math.tau * round(span / math.tau))) > math.radians(45):
        mend = "count the angle from firing top dead centre"
        raise InputError(table.fault(peak, "angle", "the peak pressure is far from 0 deg", mend))
    return Trace(tuple(row["angle"] for row in rows), tuple(row["pressure"] for row in rows))
