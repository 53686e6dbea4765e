import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scantling.core.errors import InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers import workbooks
from scantling.core.readers.files import decode
from scantling.core.readers.header import Given
from scantling.core.readers.headings import Column
from scantling.core.readers.tables import read_table
from scantling.core.units import INERTIA, LENGTH, PRESSURE, SPEED

COLUMNS = [
    Column("point", ("punto",), required=True),
    Column("speed", ("rpm", "régimen"), SPEED, sign="positive"),
    Column("travel", ("desplazamiento",), LENGTH, qualifiers={"peak": "0-p", "peak to peak": "p-p"}),
    Column("pressure", (), PRESSURE),
    Column("side", words={"port": "P", "babor": "P"}),
]
CLEAN = "point,speed (rpm),travel (µm)\nCaña,900,5.5\nB,1200,\n"
EXPECTED = [("Caña", 15, pytest.approx(5.5e-6)), ("B", 20, None)]


def file_of(content):
    return InputFile("t.csv", Path("t.csv"), content.encode() if isinstance(content, str) else content)


def values(content, **options):
    return [
        (row["point"], row["speed"], row["travel"]) for row in read_table(file_of(content), COLUMNS, **options).rows
    ]


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        read_table(file_of(content), COLUMNS, **options)
    return str(caught.value)


def told(content, **options):
    return "\n".join(str(each.text) for each in read_table(file_of(content), COLUMNS, **options).account.doubts("key"))


def workbook(merge=None, **pages):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in pages.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
        if merge:
            page.merge_cells(merge)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be", "cp1252"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    saved = CLEAN.replace("\n", end).encode(encoding)
    assert decode(file_of(saved)) == CLEAN
    assert values(saved) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "point;speed (rpm);travel (um)\nCaña;900;5,5\nB;1 200;-\n",
        "point\tspeed [r/min]\ttravel, um\nCaña\t900\t5,5\nB\t1200\n",
        "point|RPM|travel_um\nCaña|900|5.5\nB|1200|\n",
        'point,speed (rpm),travel (um)\nCaña,900,"5,5"\nB,1200,\n',
        "Trial\nPoint: all, Speed: 900 rpm\n\nDESPLAZAMIENTO (UM),PUNTO,REGIMEN (RPM)\n5.5,Caña,900\n,,\n,B,1200",
        "sep=;\npoint;speed;travel\n;rpm;(µm)\nCaña;900;5,5\nB;1200;\n",
        "point,speed,travel\nCaña,15 Hz,0.0055 mm\nB,1200 rpm,\n",
        "point,speed (rpm),travel (um)\nCaña,900,5.5\nSecond run\nspeed (Hz),point\n20,B\n",
        "point  speed (rpm) travel (um)\nCaña   900  5.5\nB 1200 -\n",
        "point,speed (rpm),travel (um)\n-,r/min,[µm]\nCaña,900,5.5\nB,1200,\n",
        "point,speed（rpm）,travel［10^-3 mm］\nCaña,900,5.5\nB,1200,\n",
        ",Engine,x 10^-6\npoint,speed (rpm),travel (m)\nCaña,900,5.5\nB,1200,\n\nRead in a calm sea, by the yard\n",
        "point,speed,travel\nCaña,900 rpm,55e-4 mm\nB,1200 rpm,\n",
        ",point,speed (rpm),travel (um)\n0,Caña,900,5.5\n1,B,1200,\n",
    ],
)
def test_same_values_however_saved(text):
    assert values(text) == EXPECTED


def test_other_cells_settle_the_decimal_mark():
    assert values("point;travel (m)\nA;1,250\nB;0,5\n")[0][2] == 1.25
    assert values("point;travel (m)\nA;1.250\nB;0.5\n")[0][2] == 1.25
    assert values("point,travel (m)\nA,1.250\n")[0][2] == 1.25
    for text in ('point,travel (m)\nA,"600,000"\nB,0.5\n', "point;travel (m)\nA;600.000\nB;0,5\n"):
        assert values(text)[0][2] == 600_000
        assert "read as thousands" in told(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("point;travel (m)\nA;1,250\n", 'row 2, column "travel (m)": "1,250" is ambiguous'),
        ("point;travel (m)\nA;1.250\nB;0,5\nC;0.5\n", '"1.250" is ambiguous'),
        ("point\ttravel (m)\nA\t30.000\n", '"30.000" is ambiguous'),
        ('point,travel (m)\nA,"1,250"\nB,5\n', '"1,250" is ambiguous'),
        ("point,travel (m)\nA,5,9\n", "row 2: the row has 3 cells and the header 2"),
        ("point,travel (m),rpm\nA,5,9,\n", "the row has 4 cells"),
        ("point;travel (m)\nA;5;9\n", 'column "C": "9" is under no heading'),
        ("point,travel (m)\n\nA,5x\n", 't.csv:3: row 3, column "travel (m)"'),
        ("point,travel (m)\nA,nan\n", "does not start with a number"),
        ("point,travel (m)\nA,1e999\n", "out of all range"),
        ("point,travel (m)\n,1\n", "the cell is empty"),
        ("point,rpm\nA,-1\n", "above zero"),
        ("point,travel\nA,1\n", "the column has no unit"),
        ("point,travel (kg)\nA,1\n", "not a unit of length"),
        ("point,rpm,travle (m)\nA,1,1\n", 'did you mean "travel"'),
        ("point,travel (m),travel (mm)\nA,1,1\n", "two columns"),
        ("rpm,travel (m)\n1,1\n", "no point column"),
        ("point,side\nA,prot\n", 'did you mean "port"'),
        ('point,travel (m)\n"A,1\nB,2\nC,3\n', "quotation mark"),
        ("A,900,1\npoint,rpm,travel (m)\nA,900,1\n", "above the header"),
        ("point,rpm\n", "no rows"),
        ("a,b\n1,2\n", "no row is a header"),
        ("\n \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "this is a picture"),
        (b"%PDF-1.7\n", "this is a PDF"),
        (b"\x01\x02\x03", "binary"),
        ("<html><table><tr><td>point</td></tr></table></html>", "this is HTML"),
        ('point;side;travel (m)\nA;port;1\n";port;2\n";port;3\n', "quotation mark"),
        ('point;side;travel (m)\nA;";2\nB;";3\n', "quotation mark"),
        ('point;side;travel (m)\n"big;port;2\n"small;port;3\n', "quotation mark"),
        ('point;rpm;travel (m)\nA;1;1\n";";3\n', "quotation mark"),
        ("point,travel (m)\n,mm\nA,1\n", 'the row below gives this column in "mm"'),
        ("point,travel [x 10^3] (m)\nA,1\n", "may multiply the values or divide them"),
        ("point,travel (10E3 m)\nA,1\n", "write a power of ten like"),
        (b"PK\x03\x04 cut short", "cannot read the workbook"),
        ("point,rpm\nCaña,1\n".encode() + "Caña,2\n".encode("cp1252"), "mixes encodings"),
    ],
)
def test_refusals(text, said):
    assert said in refusal(text)


def test_a_short_row_is_warned_of():
    assert "t.csv: 1, from row 3" in told("point,rpm,travel (m)\nA,1,1\nB,1\nC,1,\n")


def test_faults_are_listed_together_up_to_a_limit():
    assert len(refusal("point,rpm\nA,x\nB,1\nC,y\n").splitlines()) == 2
    assert refusal("point,rpm\n" + "A,x\n" * 1000).splitlines()[-1].endswith("mend these first")


@pytest.mark.parametrize(
    ("heading", "qualifier"),
    [("travel (mm peak)", "0-p"), ("travel (mm, Peak-to-Peak)", "p-p"), ("peak travel [mm]", "0-p")],
)
def test_qualifiers(heading, qualifier):
    (row,) = read_table(file_of(f"point;rpm;{heading}\nA;1;2\n"), COLUMNS).rows
    assert (row["travel"], row.headings["travel"].qualifier) == (0.002, qualifier)


def test_units_from_the_model_fill_in_but_never_overrule():
    assert values("point,travel\nA,2\n", given=Given({"travel": "mm"})) == [("A", None, 0.002)]
    assert "the model gives" in refusal("point,travel (m)\nA,2\n", given=Given({"travel": "mm"}))


def test_workbook_with_title_text_numbers_and_notes():
    rows = [["Trial"], [], [None, "Punto", "RPM", "travel (um)", "by"], [None, "Caña", "900", "5,5"], [None, "B", 1200]]
    saved = workbook(Notes=[["calm sea"]], Data=rows)
    assert values(saved) == EXPECTED
    table = read_table(file_of(saved), COLUMNS)
    assert [row.number for row in table.rows] == [4, 5]
    assert told(saved) == "The column “by” of t.csv was not read.\nThe sheet “Notes” of t.csv was not read."


def test_several_sheets():
    saved = workbook(One=[["point", "rpm"], [1, 60]], Two=[["point", "rpm"], [2, 120]])
    assert "several sheets" in refusal(saved)
    assert values(saved, sheet="two") == [("2", 2, None)]
    assert values(saved, every_sheet=True) == [("1", 1, None), ("2", 2, None)]


def test_merged_cells_hold_for_each_row():
    assert values(workbook("B2:B3", S=[["point", "rpm"], ["A", 60], ["B"]])) == [("A", 1, None), ("B", 1, None)]


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1"])
def test_a_cell_without_a_value_is_not_taken_for_empty(cell):
    saved = workbook(S=[["point", "rpm"], ["A", cell], ["B", 1]])
    assert 'sheet "S", row 2, column "rpm": the cell holds an error' in refusal(saved)


def test_one_row_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr("scantling.core.readers.rows.MOST_ROWS", 3)
    assert len(values("point,rpm\n" + "A,1\n" * 3)) == 3
    assert "row 5: the table has more than 3 rows" in refusal("point,rpm\n" + "A,1\n" * 4)


def test_limits(monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD400000"] = 1
    book.save(saved := io.BytesIO())
    assert "reaches XFD400000" in refusal(saved.getvalue())
    assert "more than 500000 rows" in refusal("point,rpm\n" + "A,1\n" * 600_000)
    monkeypatch.setattr(workbooks, "MOST_UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", " " * (10**6 + 1))
    assert "unpacks to more than 1 MB" in refusal(packed.getvalue())


@given(st.text('AB019,;.\t\n"e- ()', max_size=60) | st.text(max_size=30))
def test_any_text_gives_rows_or_a_clear_error(text):
    try:
        outcome = read_table(file_of(f"point,rpm,travel (mm)\n{text}"), COLUMNS).rows
    except InputError as error:
        outcome = [fault.mend for fault in error.faults]
    assert outcome
    assert all(outcome)


def test_a_heading_in_one_case_is_never_in_millipascals():
    for unit in ("MPA", "mpa"):
        assert read_table(file_of(f"point,PRESSURE ({unit})\nA,1\n"), COLUMNS).rows[0]["pressure"] == 1e6


def test_a_row_of_data_that_names_two_columns_is_not_a_header():
    columns = [Column("name", required=True), Column("propeller"), Column("shaft")]
    table = read_table(file_of("Shaft,Propeller\nname,shaft\nengine,\npropeller,shaft\n"), columns)
    assert [row["name"] for row in table.rows] == ["engine", "propeller"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("GD² (kgf·m²)", "10"), ("J (kgm2 PD2)", "10"), ("J GD2 [kg m2]", "10"), ("GD2", "10 kgm²"), ("J", "10 kgm² GD²")],
)
def test_a_column_of_gd2_is_four_times_the_inertia(heading, cell):
    columns = [Column("point"), Column("J", ("GD2",), INERTIA, evidence=1e9)]
    assert read_table(file_of(f"point,{heading}\nA,{cell}\n"), columns).rows[0]["J"] == pytest.approx(2.5)
    with pytest.raises(InputError, match="a unit of GD²"):
        read_table(file_of("point,J (kgf·m²)\nA,10\n"), columns)
