"""A workbook is read as the user sees it, in each format."""

import io
import zipfile
from xml.sax.saxutils import escape

import pytest
import xlsxwriter
import xlwt

from scantling.core.readers.tables import read_table
from scantling.core.readers.workbooks.number_formats import shown
from tests.core.readers.test_tables import COLUMNS, file_of, refusal, told, values, workbook
from tests.core.readers.test_workbooks import packed

HEADER = ["point", "rpm", "travel (mm)"]


def as_xlsx(rows, unit=None, merge=None, hidden=None, note=None):
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    book.add_worksheet("Cover")
    page, style = book.add_worksheet("S"), book.add_format({"num_format": f'0.0" {unit}"' if unit else "General"})
    if merge:
        page.merge_range(*merge, "")
    for n, row in enumerate(rows):
        for m, cell in enumerate(row):
            page.write(n, m, cell, style if m == 2 else None)
    {
        "row": lambda: page.set_row(1, options={"hidden": True}),
        "column": lambda: page.set_column(2, 2, options={"hidden": True}),
        "sheet": page.hide,
        None: list,
    }[hidden]()
    if note:
        page.write_comment(1, 2, note)
    book.close()
    return saved.getvalue()


def as_xls(rows, unit=None, merge=None, hidden=None):
    book = xlwt.Workbook()
    page = book.add_sheet("S", cell_overwrite_ok=True)
    style = xlwt.easyxf(num_format_str=f'0.0" {unit}"' if unit else "General")
    if merge:
        page.merge(merge[0], merge[2], merge[1], merge[3])
    for n, row in enumerate(rows):
        for m, cell in enumerate(row):
            cell = xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell
            page.write(n, m, cell, style if m == 2 else xlwt.Style.default_style)
    page.row(1).hidden, page.col(2).hidden, page.visibility = (
        hidden == "row",
        hidden == "column",
        int(hidden == "sheet"),
    )
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def as_ods(rows, unit=None, merge=None, hidden=None, note=None):
    def cell(value, n, m):
        more = ' table:style-name="c"' * (m == 2)
        if merge and (n, m) == merge[:2]:
            more += f' table:number-rows-spanned="{merge[2] - n + 1}" table:number-columns-spanned="{merge[3] - m + 1}"'
        comment = f"<office:annotation><text:p>{note}</text:p></office:annotation>" if note and (n, m) == (1, 2) else ""
        if value is None:
            return "<table:covered-table-cell/>"
        if str(value).startswith("="):
            return f'<table:table-cell table:formula="of:{value}" office:value-type="float" office:value="0"/>'
        typed = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell{more} office:value-type={typed}>{comment}{text}</table:table-cell>"

    def seen(what, is_it):
        return ' table:visibility="collapse"' * (hidden == what and is_it)

    columns = "".join(f"<table:table-column{seen('column', m == 2)}/>" for m in range(3))
    lines = "".join(
        f"<table:table-row{seen('row', n == 1)}>"
        f"{''.join(cell(each, n, m) for m, each in enumerate(row))}</table:table-row>"
        for n, row in enumerate(rows)
    )
    styles = (
        f'<number:number-style style:name="n"><number:number/>'
        f"<number:text> {unit or ''}</number:text></number:number-style>"
        '<style:style style:name="c" style:family="table-cell" style:data-style-name="n"/>'
        '<style:style style:name="t" style:family="table">'
        f'<style:table-properties table:display="{str(hidden != "sheet").lower()}"/></style:style>'
    )
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "number", "style"))
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles><office:body>"
        f'<office:spreadsheet><table:table table:name="S" table:style-name="t">{columns}{lines}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return packed({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


every_format = pytest.mark.parametrize("saved", [as_xlsx, as_xls, as_ods])


@every_format
def test_a_unit_in_the_number_format_is_the_cells_own(saved):
    rows = [HEADER, ["A", 60, 1.5]]
    assert values(saved(rows)) == [("A", 1, pytest.approx(0.0015))]
    assert not told(saved(rows))
    assert values(saved(rows, unit="in")) == [("A", 1, pytest.approx(0.0381))]
    assert 'the cell shows "1.5 dB"' in refusal(saved(rows, unit="dB"))


@every_format
def test_a_merged_cell_holds_for_each_of_its_rows(saved):
    rows = [["point", "rpm", None, "travel (mm)"], ["A", 60, None, 1], ["B", None, None, 2]]
    assert values(saved(rows, merge=(1, 1, 2, 2))) == [("A", 1, 0.001), ("B", 1, 0.002)]


@every_format
def test_a_value_under_a_merged_cell_is_not_lost_in_silence(saved):
    assert "hides another value" in told(saved([HEADER, ["A", 60, 1], ["B", 60, 9]], merge=(1, 2, 2, 2)))


@every_format
@pytest.mark.parametrize(("hidden", "said"), [("row", "Rows S!2 "), ("column", "Columns S!C "), ("sheet", "“S”")])
def test_what_is_hidden_is_read_and_told(saved, hidden, said):
    content = saved([HEADER, ["A", 60, 1]], hidden=hidden)
    assert values(content) == [("A", 1, 0.001)]
    assert said in told(content)
    assert "hidden" in told(content)


@every_format
def test_a_formula_that_was_never_calculated_is_not_taken_for_zero_or_empty(saved):
    content = saved([HEADER, ["A", 60, "=15/9.81"]])
    assert "never" in (told if saved is as_xls else refusal)(content)


def with_a_superscript(form, text, power):
    rows = [HEADER, ["A", 60, text + power]]
    if form == "ods":
        members = zipfile.ZipFile(io.BytesIO(as_ods(rows)))
        style = '<style:style style:name="up"><style:text-properties style:text-position="super 58%"/></style:style>'
        content = members.read("content.xml").decode().replace("</office:automatic", f"{style}</office:automatic")
        content = content.replace(f">{text}{power}<", f'>{text}<text:span text:style-name="up">{power}</text:span><')
        return packed({**{name: members.read(name) for name in members.namelist()}, "content.xml": content})
    saved = io.BytesIO()
    book = xlsxwriter.Workbook(saved) if form == "xlsx" else xlwt.Workbook()
    page = book.add_worksheet() if form == "xlsx" else book.add_sheet("S")
    for n, m in [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1)]:
        page.write(n, m, rows[n][m])
    if form == "xlsx":
        page.write_rich_string(1, 2, text, book.add_format({"font_script": 1}), power)
        book.close()
    else:
        page.write_rich_text(1, 2, [text, (power, xlwt.easyfont("escapement superscript"))])
        book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods"])
def test_a_superscript_is_no_digit(form):
    assert values(with_a_superscript(form, "10", "3")) == [("A", 1, 1)]
    assert 'cannot read "50¹"' in refusal(with_a_superscript(form, "50", "1"))


def test_the_words_of_a_format_go_with_a_text_and_with_a_points_number():
    assert shown("1.5", '@" in/s"') == shown("1.5", '0;0;0;@" in/s"') == "1.5 in/s"
    assert shown("1.5", '0.0" in/s"') == "1.5"
    assert [shown(1.0, code).text for code in ('"P"0', '0" S"')] == ["P1", "1 S"]


def test_a_hidden_sheet_is_not_the_one_suggested():
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    for page in map(book.add_worksheet, ("old", "new")):
        page.write_row(0, 0, HEADER)
    page.activate()
    book.get_worksheet_by_name("old").hide()
    book.close()
    assert '"new", "old" (hidden); name one beside the file in the model, like sheet = "new"' in refusal(
        saved.getvalue()
    )


def test_a_formula_saved_with_its_value_is_read():
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    page = book.add_worksheet()
    page.write_row(0, 0, HEADER)
    page.write_row(1, 0, ["A", 60, 0])
    page.write_formula(1, 1, "=2*60", None, 120)
    book.close()
    assert values(saved.getvalue()) == [("A", 2, 0)]


@pytest.mark.parametrize("saved", [as_xlsx, as_ods])
def test_a_comment_on_a_cell_is_told(saved):
    said = told(saved([HEADER, ["A", 60, 1]], note="x 10 on this range"))
    assert "Row S!2 of t.csv has “x 10 on this range”, which was not read. It looks like" in said


@pytest.mark.parametrize(
    ("code", "number", "seen", "words"),
    [
        ("0%", 0.01, 1, "%"),
        ('0"%"', 1, 1, "%"),
        ("0.0,,", 4.5e6, 4.5, None),
        ('#,##0.0,," MNm/rad"', 4.5e6, 4.5, "MNm/rad"),
        (r"0.0\ \i\n", 2, 2, "in"),
        ('General" rpm"', 2, 2, "rpm"),
        ('[>=1000]0.0," kN";0" N"', 1500, 1.5, "kN"),
        ('[>=1000]0.0," kN";0" N"', 500, 500, "N"),
        ('">"0.0', 5, 5, ">"),
        ("[$in/s] 0.0", 5, 5, "in/s"),
        ("#,##0.00 [$€-407]", 5, 5, None),
        ("#,##0.00", 1500, 1500, None),
        ("0.00E+00", 1500, 1500, None),
        ("# ?/?", 1.5, 1.5, None),
        ('_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', 0, 0, None),
        ("[Red]0.0;[Blue]-0.0", 2, 2, None),
    ],
)
def test_number_formats(code, number, seen, words):
    cell = shown(number, code)
    assert (float(cell), getattr(cell, "words", None)) == (seen, words)


def test_only_the_chosen_sheet_must_be_within_the_limits():
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    book.add_worksheet("log").write("XFD400000", 1)
    page = book.add_worksheet("S")
    page.write_row(0, 0, HEADER)
    page.write_row(1, 0, ["A", 60, 1])
    book.close()
    assert told(saved.getvalue(), sheet="S") == "The sheet “log” of t.csv was not read."


@pytest.mark.parametrize(
    ("rows", "matters"),
    [
        ([["Draught", "4 m"], ["Year", 2026]], False),
        ([["Rev", "Date"], [0, "2026-03-12"]], False),
        ([["gearbox", 60]], True),
        ([["Ort", "Wert"], ["Getriebe", 60]], True),
    ],
)
def test_a_sheet_without_a_header_may_hold_data(rows, matters):
    table = read_table(file_of(workbook(S=[HEADER, ["A", 60, 1]], Other=rows)), COLUMNS)
    assert bool(table.account.worries) is matters
