"""A mass-elastic table from CSV or a workbook: a row for each mass, with the spring or gear beside it."""

import re
from collections.abc import Iterator
from typing import Any, TypeVar

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import keys_of
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.keys.values import Form, read_value, same_name
from scantling.core.model.ship.mass_elastic import DAMPING, FLEXIBILITY, MOST_MASSES, Gear, Mass, MassElastic, Spring
from scantling.core.readers.tables import Column, DataTable, Row, read_table
from scantling.core.units import DISTANCE, INERTIA, LENGTH, NUMBER, TORSIONAL_STIFFNESS

P = TypeVar("P", bound=Part)

_YES_OR_NO = {**dict.fromkeys(("yes", "true", "x", "si", "1"), True), **dict.fromkeys(("no", "false", "0"), False)}
_COLUMNS = (
    Column("name", ("mass", "masa", "nombre", "station", "estacion"), required=True),
    Column(
        "inertia",
        ("J", "inercia", "GD2", "PD2", "WR2", "WK2"),
        INERTIA,
        required=True,
        may_be_empty=True,
        sign="non-negative",
    ),
    Column("damping", ("absolute damping", "amortiguamiento"), DAMPING, sign="non-negative"),
    Column("magnifier", ("amplificador",), NUMBER, sign="positive"),
    Column("archer", (), NUMBER, sign="non-negative"),
    Column("cylinders", ("cylinder", "cilindro", "cilindros")),
    Column("engine", ("motor",), NUMBER, sign="positive"),
    Column("propeller", ("helice",), words=_YES_OR_NO),
    Column("joins", ("joined to", "unida a")),
    Column("spring", ("resorte",)),
    Column("stiffness", ("K", "rigidez"), TORSIONAL_STIFFNESS, sign="non-negative"),
    Column("flexibility", ("flexibilidad",), FLEXIBILITY, sign="positive"),
    Column("spring damping", ("relative damping", "amortiguamiento interno"), DAMPING, sign="non-negative"),
    Column("loss factor", ("factor de perdidas",), NUMBER, sign="non-negative"),
    Column("shaft", ("eje",)),
    Column("length", ("longitud",), DISTANCE, sign="positive"),
    Column("diameter", ("diametro",), LENGTH, sign="positive"),
    Column("bore", ("diametro interior",), LENGTH, sign="non-negative"),
    Column("ratio", ("gear ratio", "reduccion"), NUMBER, sign="positive"),
)
_SUM = re.compile(r"(?:(?:sub)?total(?:e?s)?|suma?|σ)\W*$")
_OF_A_MASS = ("name", "inertia", "damping", "magnifier", "archer", "engine", "propeller")
_OF_A_SPRING = {key: key for key in ("stiffness", "flexibility", "shaft", "length", "diameter", "bore")} | {
    "damping": "spring damping",
    "loss_factor": "loss factor",
}


def read_mass_elastic(file: InputFile, key_path: str) -> tuple[MassElastic, tuple[Doubt, ...]]:
    table = read_table(file, _COLUMNS)
    if len(table.rows) > MOST_MASSES:
        problem = f"the table has more than {MOST_MASSES} masses"
        raise InputError(table.fault(table.rows[MOST_MASSES], "", problem, "lump neighbouring masses together"))
    faults: list[Fault] = []
    masses: dict[str, Mass] = {}
    springs: dict[str, Spring] = {}
    gears: list[Gear] = []

    def made(cls: type[P], row: Row, path: str, **values: Any) -> P:
        part, objections = checked_part(cls, f"{key_path}.{path}", values)
        columns = _OF_A_SPRING if cls is Spring else {}
        faults.extend(table.fault(row, columns.get(o.key, o.key), o.problem, o.mend) for o in objections)
        return part

    for row, pair in zip(table.rows, _pairs(table), strict=True):
        name = row["name"]
        cylinders = tuple(re.split(r"[\s,;+&/]+", row["cylinders"])) if row["cylinders"] else None
        if _SUM.match(same_name(name)):
            faults.append(table.fault(row, "name", f'"{name}" looks like a sum', "remove the row, or rename the mass"))
        if same_name(name) in masses:
            faults.append(table.fault(row, "name", f'the name "{name}" is used twice', "give each its own name"))
        masses[same_name(name)] = made(
            Mass, row, f"masses.{name}", cylinders=cylinders, **{key: row[key] for key in _OF_A_MASS}
        )
        if pair is None:
            continue
        if row["ratio"] and _has_spring(row):
            faults.append(table.fault(row, "ratio", "the row has a spring and a gear", "give each a row of its own"))
        elif row["ratio"]:
            gears.append(made(Gear, row, f"gears.{name}", name=row["spring"], between=pair, ratio=row["ratio"]))
        else:
            spring = row["spring"] or " / ".join(pair)
            if same_name(spring) in springs:
                faults.append(table.fault(row, "spring", f'the name "{spring}" is used twice', "give each its own"))
            values = {key: row[column] for key, column in _OF_A_SPRING.items()}
            springs[same_name(spring)] = made(Spring, row, f"springs.{spring}", name=spring, between=pair, **values)
    if faults:
        raise InputError(*faults)
    read = MassElastic(tuple(masses.values()), tuple(springs.values()), tuple(gears))
    return read, tuple(table.doubts(f"{key_path}.file"))


def checked_part(cls: type[P], key_path: str, values: dict[str, Any]) -> tuple[P, list[Objection]]:
    """A part from SI values, held to the ranges that its keys declare. A value of None is left out."""
    stated = {name: value for name, value in values.items() if value is not None}
    objections = []
    for name, value in stated.items():
        key = keys_of(cls)[name]
        try:
            if key.form in (Form.NUMBER, Form.COUNT):
                stated[name] = tuple(read_value(key, each) for each in value) if key.many else read_value(key, value)
        except BadValue as error:
            objections.append(Objection(name, error.problem, error.mend))
    part = cls(key_path=key_path, stated_keys=frozenset(stated), **stated)
    return part, objections or [each for each in part.objections() if isinstance(each, Objection)]


def _has_spring(row: Row) -> bool:
    return any(row[column] for column in _OF_A_SPRING.values())


def _pairs(table: DataTable) -> Iterator[tuple[str, str] | None]:
    """The masses that each row's link joins. Makers put a spring on the row before it, or on the row after."""
    rows = table.rows
    spelt = {same_name(row["name"]): row["name"] for row in rows}
    linked = [bool(_has_spring(row) or row["ratio"] or row["joins"] or row["spring"]) for row in rows]
    to_the_next = linked[0] and not any(row["joins"] for row in rows)
    if linked[0] and (linked[-1] or not to_the_next):
        mend = "leave the spring empty in the first row, or, if each leads to the next mass, in the last"
        raise InputError(table.fault(rows[0], "", "there is one link too many", mend))
    for n, row in enumerate(rows):
        if not linked[n]:
            yield None
        elif to_the_next:
            yield row["name"], rows[n + 1]["name"]
        else:
            yield spelt.get(same_name(row["joins"] or ""), row["joins"]) or rows[n - 1]["name"], row["name"]
