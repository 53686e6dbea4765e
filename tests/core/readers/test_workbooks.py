"""Workbooks as programs other than Excel write them."""

import io
import zipfile
from pathlib import Path

import pytest

from tests.core.readers.test_tables import refusal, values, workbook

SHEET = "xl/worksheets/sheet1.xml"


def packed(members):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return saved.getvalue()


def xlsx(rows):
    with zipfile.ZipFile(io.BytesIO(workbook(S=[["point", "rpm"], ["A", 60]]))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return packed({**members, SHEET: members[SHEET].replace(b"</sheetData>", f"{rows}</sheetData>".encode())})


def ods(cell, repeats=1):
    def row(*cells, times=1):
        return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'

    def text(words):
        return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>'

    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    blank = '<table:table-cell table:number-columns-repeated="1024"/>'
    rows = row(text("point"), text("rpm")) + row(text("A"), cell, times=repeats) + row(blank, times=1_000_000)
    body = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
    content = f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>"
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return packed({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


@pytest.mark.parametrize(
    "cell", ['<c t="e" r="B3"><v>#N/A</v></c>', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "<c s='0'><f>1+1</f><v/></c>"]
)
def test_an_xlsx_cell_without_a_value_however_it_is_written(cell):
    assert 'row 3, column "rpm": the cell holds an error' in refusal(xlsx(f"<row><c><v>2</v></c>{cell}</row>"))


def test_a_calculated_formula_is_its_value():
    assert values(xlsx("<row><c><v>2</v></c><c><f>60*2</f><v>120</v></c></row>")) == [("A", 1, None), ("2", 2, None)]


def test_cells_that_give_no_place_count_towards_the_limit():
    assert "reaches CV400000" in refusal(xlsx(f'<row r="400000">{"<c><v>1</v></c>" * 100}</row>'))


def test_ods():
    number = '<table:table-cell office:value-type="float" office:value="60"/>'
    assert values(ods(number, repeats=2)) == [("A", 1, None)] * 2
    assert "reaches B900001" in refusal(ods(number, repeats=900_000))
    error = 'table:formula="of:=1/0" office:value-type="string" office:string-value="" calcext:value-type="error"'
    assert "the cell holds an error" in refusal(ods(f"<table:table-cell {error}/>"))


def test_an_error_in_xls_is_not_taken_for_empty():
    content = (Path(__file__).parent / "workbooks" / "error-cell.xls").read_bytes()  # C3 holds #DIV/0!
    assert 'row 3, column "travel (µm)": the cell holds an error' in refusal(content)


def test_xlsb_is_refused():
    assert "xlsb format is not read; save it again as .xlsx" in refusal(packed({"xl/workbook.bin": b""}))
