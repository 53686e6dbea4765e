"""A shaft's sections from CSV or a workbook: a row for each, from aft."""

import math
import re

from attrs import evolve

from scantling.core.errors import Fault, InputError
from scantling.core.keys.reads import unrecorded
from scantling.core.model.ship.sections import MOST_SECTIONS, SAME_LENGTH, ShaftSection
from scantling.core.model.ship.shafting import Shaft
from scantling.core.model.usual_ranges import range_doubts
from scantling.core.readers.header import Given
from scantling.core.readers.headings import Column, fold, spelt
from scantling.core.readers.mass_elastic_table import checked_part
from scantling.core.readers.rows import MOST_FAULTS, Row
from scantling.core.readers.section_doubts import heed
from scantling.core.readers.tables import DataTable, read_table
from scantling.core.units import DENSITY, DISTANCE, LENGTH, PRESSURE

_YES_OR_NO = dict.fromkeys(spelt("yes, true, x, 1, si"), True) | dict.fromkeys(spelt("no, false, 0"), False)
_NUMBER_NEAR = r"(?:{0})[^0-9;]{{0,15}}[0-9]|[0-9][^0-9;]{{0,6}}(?:{0})"
_OF_A_DIAMETER = _NUMBER_NEAR.format(
    r"[øϕφ⌀∅]|\bd ?=|\b(?:dia|diameter|di[aá]metro|od)\b|"
    r"\b(?:neck(?:ed)?|undercut|groove|turned|worn|reduced|machined|rebaj\w+)\b"
)
_OF_A_BORE = _NUMBER_NEAR.format(r"\b(?:bored?|hole|drilled|i\.d|inner|inside|interior|taladro|agujero)\b")
_COLUMNS = (
    Column("name", spelt("section, shaft section, description, part, nombre, tramo, seccion, descripcion")),
    Column("number", spelt("no, nr, num, item, index, row, pos, section no, section number, numero, nro")),
    Column("shaft", spelt("shaft name, eje")),
    Column("line", spelt("shaft line, side, linea, banda")),
    Column(
        "length",
        spelt("section length, L, longitud, largo"),
        DISTANCE,
        required=True,
        sign="positive",
        evidence=200,
        caution=r"\bfrom (?:the )?(?:forward|fore|fwd|engine|gear)|\b(?:forward|fore|fwd) to aft|\bdesde (?:la )?proa",
    ),
    Column(
        "diameter",
        spelt("outer diameter, outside diameter, shaft diameter, outer dia, dia, OD, diametro, diametro exterior"),
        LENGTH,
        required=True,
        may_be_empty=True,
        sign="positive",
        evidence=3,
        caution=rf"\bradi(?:us|i|o)\b|\btaper|\bconic|\bover (?:the )?(?:liner|sleeve)|{_OF_A_DIAMETER}",
    ),
    Column(
        "bore",
        spelt("inner diameter, inside diameter, bore diameter, inner dia, ID, diametro interior"),
        LENGTH,
        sign="non-negative",
        evidence=3,
        caution=rf"\bhollow\b|\bhuec[oa]\b|\bid[ :=]*[0-9]{{2,3}}\b|{_OF_A_BORE}",
    ),
    Column("in hub", spelt("inside hub, hub, en el cubo"), words=_YES_OR_NO),
    Column("material", spelt("steel, grade, steel grade, acero")),
    Column("tensile strength", spelt("UTS, Rm, ultimate tensile strength, tensile, strength, resistencia"), PRESSURE),
    Column("yield strength", spelt("yield, yield stress, Re, ReH, fluencia"), PRESSURE),
    Column("elastic modulus", spelt("E, Young's modulus, modulus of elasticity"), PRESSURE),
    Column("shear modulus", spelt("G, modulus of rigidity"), PRESSURE),
    Column("density", spelt("densidad"), DENSITY),
)
_TOTAL = re.compile(r"\b(?:total|sum|suma|overall)\b")
_SIZES = ("length", "diameter", "bore")


def with_sections(shaft: Shaft) -> Shaft:
    """The shaft with the sections of its file, if it names one. Raises `InputError`."""
    if not (file := shaft.sections_file):
        return shaft
    key = shaft.key("sections_file")
    if shaft.sections:
        raise InputError(Fault("sections is given too", "keep one of them", key=key))
    table = read_table(evolve(file, encoding=shaft.encoding), _COLUMNS, given=Given(is_a_chain=True), sheet=shaft.sheet)
    table = _without_total(table)
    with unrecorded():
        sections = _sections(table, shaft)
        heed(table, shaft)
        unusual = [doubt for each in sections for doubt in range_doubts("shafts.sections", each, each.stated_keys)]
        return evolve(shaft, sections=sections, unread=(*table.account.doubts(key, *map(shaft.key, _SIZES)), *unusual))


def _without_total(table: DataTable) -> DataTable:
    """A row of sums would pass for one more section, of the shaft's own diameter."""
    *others, last = table.rows
    is_the_sum = math.isclose(last["length"], math.fsum(row["length"] for row in others), rel_tol=SAME_LENGTH)
    if is_the_sum and last["diameter"] is None:
        if _is_a_total(last):
            table = table.without([last])
        elif len(others) > 1 and not _label(last):
            mend = 'name it "total" in a column "name", or remove it; if it is a section, give its diameter'
            raise InputError(table.fault(last, "length", "this may be the sum of the rows above", mend))
    for row in filter(_is_a_total, table.rows):
        mend = "check that no section is missing, and keep one total, in the last row and with no diameter"
        raise InputError(table.fault(row, "length", "this total is not that of the other rows", mend))
    return table


def _is_a_total(row: Row) -> bool:
    return bool(_TOTAL.search(_label(row)))


def _label(row: Row) -> str:
    return fold(" ".join(filter(None, (row["number"], row["name"]))))


def _sections(table: DataTable, shaft: Shaft) -> tuple[ShaftSection, ...]:
    sections, faults = [], []
    for n, row in enumerate(table.rows, 1):
        values = {name: row[name] for name in _SIZES} | {"in_hub": row["in hub"]}
        sections.append(checked_part(ShaftSection, shaft.key(f"sections[{n}]"), values)[0])
        if (shaft.bore if row["bore"] is None else row["bore"]) >= (row["diameter"] or shaft.diameter or math.inf):
            mend = "check both values and units; an empty cell takes the shaft's own"
            faults.append(table.fault(row, "", "the bore is not smaller than the diameter", mend))
        if "length" in row.merged:
            faults.append(table.fault(row, "length", "one length is merged over several rows", "give each its own"))
        if n == MOST_SECTIONS + 1:
            problem = f"there are more than {MOST_SECTIONS} sections"
            faults.append(table.fault(row, "", problem, "join neighbours that are nearly alike"))
    if faults:
        raise InputError(*faults[:MOST_FAULTS])
    return tuple(sections)
