"""Gas harmonics and cylinder pressure traces from CSV or a workbook."""

import math
import re
from itertools import pairwise

from attrs import evolve

from scantling.core.errors import Fault, InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile
from scantling.core.model.ship.excitation import Harmonic, Trace
from scantling.core.readers.headings import Column, spelt
from scantling.core.readers.mass_elastic_table import checked_part
from scantling.core.readers.rows import MOST_FAULTS, Row
from scantling.core.readers.tables import DataTable, read_table
from scantling.core.units import ANGLE, NUMBER, PRESSURE
from scantling.core.units.catalogue import GAUGE

_HARMONICS = (
    Column("order", spelt("orden, harmonic order, harmonic"), NUMBER, required=True, sign="non-negative"),
    Column(
        "indicated pressure",
        spelt("MIP, IMEP, pmi, mean indicated pressure, Pi, presion indicada, presion media indicada"),
        PRESSURE,
        sign="non-negative",
        evidence=5e6,
        in_titles=True,
    ),
    Column("sine", ("sin", "seno"), PRESSURE, evidence=5e6),
    Column("cosine", ("cos", "coseno"), PRESSURE, evidence=5e6),
    Column(
        "amplitude",
        spelt("resultant, amplitud, resultante"),
        PRESSURE,
        sign="non-negative",
        evidence=5e6,
        caution=r"\br\.?m\.?s\b|root mean|effective val|efica[zc]",
    ),
    Column("phase", spelt("fase, phase angle"), ANGLE),
)
_FROM_TOP_DEAD_CENTRE = dict.fromkeys(spelt("CA, KW, crank angle, crank, ATDC, a TDC, after TDC, from TDC"), "after")
_TRACE = (
    Column(
        "angle",
        spelt("crank angle, angulo, crankangle, angulo de ciguenal, CA, CAD"),
        ANGLE,
        required=True,
        caution=r"(?:\b(?:tdc|pms|ot)\b|dead cent|offset|shift|desfase)\D{0,25}(?:0[.,]0*)?[1-9]",
        qualifiers={**_FROM_TOP_DEAD_CENTRE, **dict.fromkeys(spelt("BTDC, before TDC"), "before")},
    ),
    Column(
        "pressure",
        spelt("cylinder pressure, presion, cyl pressure, in cylinder pressure, gas pressure, pcyl, p cyl, p"),
        PRESSURE,
        required=True,
        qualifiers={
            **dict.fromkeys(spelt("abs, absolute, a, absoluta"), "absolute"),
            **dict.fromkeys(spelt("g, gauge, rel, relative, manometrica"), "gauge"),
        },
        variants={
            text: f"{n} %" for n in range(5, 120, 5) for text in (f"at {n} load", f"{n} load", f"load {n}", f"{n}")
        },
        evidence=1e8,
    ),
    Column("load", ("carga",)),
)
_ATMOSPHERE = PRESSURE.factor("atm")
# A longer step does no harm far from the top, where the pressure hardly changes. Our own figures.
_FINE_STEP, _LONGEST_STEP, _NEAR_THE_TOP, _FLAT = math.radians(10.001), math.radians(90.001), math.radians(60), 0.03


def read_harmonics(
    file: InputFile, key: str, sheet: str | None = None
) -> tuple[tuple[Harmonic, ...], tuple[Doubt, ...]]:
    table = read_table(file, _HARMONICS, sheet=sheet)
    table = table.without([row for row in table.rows if row["order"] == 0])  # the mean, which excites nothing
    harmonics, faults = [], []
    has_loads = any(row["indicated pressure"] is not None for row in table.rows)
    seen: set[tuple[float, float | None]] = set()
    for row in table.rows:
        values = {column.name.replace(" ", "_"): row[column.name] for column in _HARMONICS}
        if _has_both_forms(row):
            values |= {"amplitude": None, "phase": None}
        if (row["order"], row["indicated pressure"]) in seen or (has_loads and row["indicated pressure"] is None):
            mend = 'give each row its own, in a column like "indicated pressure (bar)"'
            raise InputError(table.fault(row, "", "nothing says which load this row is for", mend))
        seen.add((row["order"], row["indicated pressure"]))
        harmonic, objections = checked_part(Harmonic, key, values)
        harmonics.append(harmonic)
        faults += [table.fault(row, each.key, each.problem, each.mend) for each in objections]
    if faults or not harmonics:
        raise InputError(
            *faults[:MOST_FAULTS] or [Fault("no row has an order above 0", "fill in the table", file.name)]
        )
    return tuple(harmonics), tuple(table.account.doubts(key, f"{key.rpartition('.')[0]}.harmonics"))


def _has_both_forms(row: Row) -> bool:
    """Sine and cosine, and a resultant that agrees with them."""
    sine, cosine, amplitude = row["sine"], row["cosine"], row["amplitude"]
    return None not in (sine, cosine, amplitude) and math.isclose(
        math.hypot(sine, cosine), amplitude, rel_tol=0.02, abs_tol=100
    )


def read_traces(file: InputFile, key: str, sheet: str | None = None) -> tuple[tuple[Trace, ...], tuple[Doubt, ...]]:
    """One trace for each load: by its name in the column `load`, in the pressure's heading, or in the sheet's."""
    table = read_table(file, _TRACE, sheet=sheet, every_sheet=True)
    sheets = list(dict.fromkeys(row.sheet for row in table.rows))
    if len(sheets) > 1 and None in map(_share, sheets):
        mend = 'name each by its load, like "75 %"; or name one beside the file in the model, as its sheet'
        raise InputError(Fault(f"several sheets hold a trace: {', '.join(sheets)}", mend, file.name))
    loads: dict[tuple[str, object], list[Row]] = {}
    for row in table.rows:
        loads.setdefault((row.sheet, row.variant or _load(row)), []).append(_absolute_and_after(row))
    traces = tuple(
        evolve(
            _trace(table, rows[::-1] if rows[0]["angle"] > rows[-1]["angle"] else rows), share=_share(f"{load} {name}")
        )
        for (name, load), rows in loads.items()
    )
    return traces, tuple(table.account.doubts(key, f"{key.rpartition('.')[0]}.traces"))


def _load(row: Row) -> str:
    in_percent = row["load"] and "%" in row.headings["load"].text
    return f"{row['load']}{' %' * bool(in_percent)}"


def _share(label: str) -> float | None:
    """Of the rated power, if the label gives it."""
    found = re.search(r"(?<![0-9.,])([0-9]{1,3})(?:[.,][0-9]+)? ?%", label)
    return int(found[1]) / 100 if found else None


def _absolute_and_after(row: Row) -> Row:
    angle, pressure = row.headings["angle"], row.headings["pressure"]
    is_gauge = pressure.qualifier == "gauge" or pressure.unit.casefold() in GAUGE
    sign = -1 if angle.qualifier == "before" else 1
    return evolve(row, values={"angle": sign * row["angle"], "pressure": row["pressure"] + is_gauge * _ATMOSPHERE})


def _trace(table: DataTable, rows: list[Row]) -> Trace:
    peak = max(rows, key=lambda row: row["pressure"])
    span = rows[-1]["angle"] - rows[0]["angle"]
    cycle = math.tau * (1 if span < math.tau + 1e-6 else 2)

    def follows(before: Row, row: Row, step: float) -> bool:
        is_far = all(abs(math.remainder(each["angle"], cycle)) >= _NEAR_THE_TOP for each in (before, row))
        is_flat = abs(row["pressure"] - before["pressure"]) <= _FLAT * peak["pressure"]
        return step <= (_LONGEST_STEP if is_far and is_flat else _FINE_STEP)

    for before, row in pairwise(rows):
        if not ((step := row["angle"] - before["angle"]) > 0 and follows(before, row, step)):
            mend = "list one cycle in order, in steps of at most 10 deg wherever the pressure changes"
            raise InputError(table.fault(row, "angle", "the angle does not follow from the one before", mend))
    if span > cycle + 1e-6 or not follows(rows[-1], rows[0], cycle - span):
        problem = f"the trace spans {math.degrees(span):.4g} deg"
        raise InputError(table.fault(rows[-1], "angle", problem, "give one whole cycle, of 360 or 720 deg"))
    if abs(math.remainder(peak["angle"], cycle)) > math.radians(45):
        mend = "count the angle from firing top dead centre"
        raise InputError(table.fault(peak, "angle", "the peak pressure is far from 0 deg", mend))
    return Trace(tuple(row["angle"] for row in rows), tuple(row["pressure"] for row in rows))
