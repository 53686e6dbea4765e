"""Every example, saved as other programs and people would save it, is read as the same model."""

import csv
import io
import json
import random
import re
from pathlib import Path

import attrs
import openpyxl
import pytest

import scantling
from scantling.core.keys.fields import keys_of
from scantling.core.keys.origin import InputFile
from scantling.core.keys.values import Form
from scantling.core.model.model import Model
from scantling.core.readers.editing import with_changes
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from scantling.core.readers.tors import read_tors
from scantling.core.units.reader import split_quantity
from scantling.examples import example_models
from tests.harness import MODELS
from tests.properties.variations import as_shipped, as_written, assert_same, every_example, judged, quantities, shipped

NUMBER = re.compile(r"-?[0-9.]+(?:e[-+]?[0-9]+)?")


def side_files(path):
    return {file.name: file.content for file in as_shipped(path).origin.files[1:]}


def contents(held, place=""):
    """Every value in a model, by its place, without what tells where it was read from."""
    if attrs.has(type(held)) and not isinstance(held, InputFile):
        names = {each.name for each in attrs.fields(type(held))} - {"origin", "analysed", "by_point", "row", "sheet"}
        held = {name: getattr(held, name) for name in names}
    if isinstance(held, dict | tuple | list):
        for key, inner in held.items() if isinstance(held, dict) else enumerate(held):
            yield from contents(inner, f"{place}.{key}")
    elif place.startswith(".rulesets") or place.endswith(".section"):
        yield place, held and held.casefold()
    elif not isinstance(held, InputFile):
        yield place, float(f"{held:.11e}") if isinstance(held, float) else held


def saved_and_loaded(folder, model, others):
    folder = folder / "Cálculo del año (copia 2)"
    for name, content in {"Mi diseño.TOML": model, **others}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return scantling.load(folder / "Mi diseño.TOML")


def assert_reads_alike(path, folder, model, others):
    saved, clean = saved_and_loaded(folder, model, others), as_shipped(path)
    assert dict(contents(saved)) == dict(contents(clean))
    assert len(saved.origin.doubts) == len(clean.origin.doubts)


def toml_of(held):
    if isinstance(held, dict):
        return "{" + ", ".join(f'"{key}" = {toml_of(value)}' for key, value in held.items()) + "}"
    return f"[{', '.join(map(toml_of, held))}]" if isinstance(held, list) else json.dumps(held, default=str)


def file_of(document):
    return "".join(f"{key} = {toml_of(value)}\n" for key, value in document.items()).encode()


@every_example
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(path, tmp_path, encoding):
    def saved(content):
        return content.decode().replace("\n", "\r\n").encode(encoding, errors="replace")

    others = {name: saved(content) for name, content in side_files(path).items()}
    assert_reads_alike(path, tmp_path, saved(path.read_bytes()), others)


def in_capitals(held, part):
    if isinstance(held, list):
        return [in_capitals(each, part) for each in held]
    keys, changed = keys_of(part) if part else {}, {}
    for name, value in held.items():
        key = keys.get(name)
        if (isinstance(value, dict) and name != "set") or (key and key.part):  # what is set holds the names of parts
            value = in_capitals(value, key and key.part)
        elif name in ("rulesets", "section", "steel", "grade", "electrode") or (key and key.form is Form.CHOICE):
            value = [each.swapcase() for each in value] if isinstance(value, list) else value.swapcase()
        changed[name.upper()] = value
    return changed


@every_example
def test_with_keys_and_choices_in_another_case(path, tmp_path):
    assert_reads_alike(path, tmp_path, file_of(in_capitals(as_written(path), Model)), side_files(path))


@every_example
def test_with_decimal_commas_and_no_break_spaces(path, tmp_path):
    changes = {}
    for each in quantities(path):
        if each.unit:
            number, unit = split_quantity(each.typed)
            digits = f"{number:,.16f}".replace(",", "\u202f").replace(".", ",")
            changes[each.key] = f"{digits}\xa0{unit.replace('^2', '²').replace('^3', '³').replace('*', '·')}"
    assert_reads_alike(path, tmp_path, file_of(with_changes(as_written(path), changes)), side_files(path))


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(rows):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(packed)
    return packed.getvalue()


def numbers_as(form, rows):
    return [[form(cell) if NUMBER.fullmatch(cell) else cell for cell in row] for row in rows]


def with_commas(rows):
    return numbers_as(lambda cell: cell.replace(".", ","), rows)


TABLE_FORMS = {
    "semicolons and decimal commas": lambda rows: as_csv(with_commas(rows), ";"),
    "quoted decimal commas": lambda rows: as_csv(with_commas(rows)),
    "tabs": lambda rows: as_csv(rows, "\t"),
    "title and empty rows": lambda rows: as_csv([["Prueba de mar, 1981"], [], *rows[:3], [""] * 3, *rows[3:], []]),
    "columns reversed": lambda rows: as_csv([row[::-1] for row in rows]),
    "headers in capitals": lambda rows: as_csv([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "headers in lower case": lambda rows: as_csv([[cell.lower() for cell in rows[0]], *rows[1:]]),
    "xlsx": lambda rows: as_xlsx(numbers_as(float, rows)),
    "xlsx with numbers as text": lambda rows: as_xlsx([["Trial"], [], *rows]),
    "xlsx with decimal commas as text": lambda rows: as_xlsx(with_commas(rows)),
}


def stem(value):
    return getattr(value, "stem", value)


TABLES = [(path, name) for path in example_models() for name in re.findall(r'"([^"]+\.csv)"', path.read_text("utf-8"))]
every_table = pytest.mark.parametrize(("path", "name"), TABLES, ids=stem)


def with_table_as(form, path, name):
    others = side_files(path)
    content = form(list(csv.reader(io.StringIO(others.pop(name).decode()))))
    renamed = "medición 1" + (".xlsx" if content.startswith(b"PK") else ".csv")
    model = path.read_text("utf-8").replace(f'"{name}"', f'"{renamed}"').encode()
    return model, {**others, renamed: content}


@every_table
@pytest.mark.parametrize("form", TABLE_FORMS)
def test_a_table_as_a_spreadsheet_saves_it(path, name, tmp_path, form):
    assert_reads_alike(path, tmp_path, *with_table_as(TABLE_FORMS[form], path, name))


@pytest.mark.parametrize(("path", "name"), [each for each in TABLES if "survey" in each[1]], ids=stem)
def test_a_survey_in_another_order_and_other_units(path, name, tmp_path):
    conversions = {"(rpm)": ("(Hz)", 1 / 60), "(cpm)": ("(Hz)", 1 / 60), "(um)": ("(mil)", 1 / 25.4)}
    conversions["(mm/s)"] = ("(in/s)", 1 / 25.4)

    def converted(rows):
        header, *body = rows
        for n, heading in enumerate(header):
            for old, (new, factor) in conversions.items():
                if old in heading:
                    header[n] = heading.replace(old, new)
                    for row in body:
                        row[n] = f"{float(row[n]) * factor:.14e}" if NUMBER.fullmatch(row[n]) else row[n]
        return as_csv([header, *random.Random(1).sample(body, len(body))])

    assert_same(shipped(path), judged(saved_and_loaded(tmp_path, *with_table_as(converted, path, name))))


def test_a_side_file_named_with_backslashes(tmp_path):
    path, name = TABLES[0]
    others = side_files(path)
    others[f"datos/{name}"] = others.pop(name)
    model = path.read_text("utf-8").replace(f'"{name}"', f"'datos\\{name}'").encode()
    assert_reads_alike(path, tmp_path, model, others)


def read_with(reader, content):
    return reader(InputFile("side", Path("side"), content), "torsion")


GAS_TABLES = {
    read_traces: [["Ángulo (°)", "Presión (MPa)"], *([str(5 * n), f"{0.125 + 9 / (1 + n):.3f}"] for n in range(72))],
    read_harmonics: [["order", "sine (bar)", "cosine (bar)"], ["0.5", "2.125", "-1.5"], ["1", "3", "0.25"]],
}


@pytest.mark.parametrize("reader", GAS_TABLES, ids=lambda reader: reader.__name__)
@pytest.mark.parametrize("form", TABLE_FORMS)
def test_a_gas_table_as_a_spreadsheet_saves_it(reader, form):
    rows = GAS_TABLES[reader]
    assert read_with(reader, TABLE_FORMS[form](rows)) == read_with(reader, as_csv(rows))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tors_as_windows_saves_it(encoding):
    clean = (MODELS / "geared.tors.json").read_bytes()
    assert read_with(read_tors, clean.decode().replace("\n", "\r\n").encode(encoding)) == read_with(read_tors, clean)


def test_tors_with_keys_and_types_in_capitals():
    clean = (MODELS / "geared.tors.json").read_bytes()
    saved = re.sub(rb'"\w+":|(?<="type": )"\w+"', lambda word: word[0].upper(), clean)
    assert saved != clean
    assert read_with(read_tors, saved) == read_with(read_tors, clean)
