import pytest

from scantling.core.errors import InputError
from scantling.plugins import Status
from scantling.plugins.runner import run
from tests.core.model.test_sections import PLANT, status
from tests.harness import model_of, registry

TABLE = """Section,Length (mm),Diameter (mm),Bore (mm),In hub
cone,300,110,,yes
body,6000,,,
journal,500,150,40,
flange,40,300,,
"""


@pytest.fixture
def read(tmp_path):
    def model(table, changes=None):
        (tmp_path / "tail.csv").write_text(table, encoding="utf-8")
        (tmp_path / "plant.toml").write_text(PLANT + 'sections_file = "tail.csv"')
        return model_of(tmp_path / "plant.toml", changes)

    return model


def test_an_empty_cell_takes_the_shafts_size(read):
    model = read(TABLE)
    found = [(each.length, each.diameter, each.bore, each.in_hub) for each in model.shafts[0].sections]
    expected = [(0.3, 0.11, 0, True), (6, 0.14, 0, False), (0.5, 0.15, 0.04, False), (0.04, 0.3, 0, False)]
    assert found == [pytest.approx(each) for each in expected]
    assert (model.origin.rows["tail.csv"].read, model.origin.doubts, status(model)) == (4, (), Status.PASS)
    assert "shafts.tail.sections_file" not in run(model, registry(), ["iacs-m68"]).unused


def test_a_total_is_no_section(read):
    model = read(TABLE + "Total,6840,,,\n")
    assert (model.shafts[0].length, model.origin.rows["tail.csv"].remarks) == (pytest.approx(6.84), "6")


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("Total,7000,,,", "not that of the other rows"),
        (",6840,,,", "may be the sum"),
        ("neck,,100,,", "empty"),
        ("neck,100,1oo,,", "1oo"),
        ("neck,-100,100,,", "impossible"),
        ("neck,100,100,100,", "bore is not smaller"),
        ("neck,100,100,,perhaps", "not a choice"),
    ],
)
def test_a_bad_row_is_named(read, row, problem):
    with pytest.raises(InputError) as error:
        read(f"{TABLE}{row}\n")
    assert (error.value.faults[0].line, problem in error.value.faults[0].problem) == (6, True)


@pytest.mark.parametrize(
    "table",
    [
        "Length (mm),Diameter (mm),d2 (mm)\n6000,140,120\n500,150,120\n",
        "Listed from forward\nLength (mm),Diameter (mm)\n6000,140\n500,150\n",
        "Length (mm),Diameter (mm)\n6000,140\n500,150\n\nturned down to 110 mm at the seal\n",
    ],
)
def test_what_was_not_read_and_may_matter_leaves_the_diameter_open(read, table):
    assert status(read(table)) is Status.MISSING_DATA


SIZES = "Length (mm),Diameter (mm)"


@pytest.mark.parametrize(
    ("table", "odd", "ordinary"),
    [
        (f"No,{SIZES}\n1,500,150\n2,6000,140\n{{}},500,150", "4", "3"),
        (f"No,Section,{SIZES}\n10,a,500,150\n{{}},b,6000,140", "5", "20"),
        (f"Section,{SIZES}\nS1,500,150\n{{}},6000,140", "S3", "S2"),
        (f"{SIZES}\n6000,140\n{{}}\n{SIZES}\n500,150", "Second piece", ""),
        (f"{{}}\n{SIZES}\n6000,140", "Intermediate shaft", "Tail shaft"),
        (f"Shaft,{SIZES}\ntail,6000,140\n{{}},500,150", "other", "Tail"),
        (f"Section,{SIZES}\nbody,6000,140\n{{}},300,", "neck Ø110", "journal Ø140"),
        (f"Section,{SIZES}\nbody,6000,140\n{{}},300,", "neck 110", "bearing 2"),
        (f"Section,{SIZES}\nbody,6000,140\n{{}},300,150", "bore 130", "journal 150 mm"),
        (f"{SIZES},Remarks\n6000,140,{{}}", "bore 130", "see drawing 1234"),
        (f"{SIZES},Remarks\n6000,140,{{}}", "worn to 110", "polished"),
        (f"{SIZES},UTS (MPa)\n6000,140,{{}}", "400", "560"),
        (f"{SIZES},Material\n6000,140,{{}}", "bronze", "C45"),
    ],
)
def test_a_sign_of_lost_information_leaves_the_diameter_open(read, table, odd, ordinary):
    assert [status(read(table.format(each))) for each in (odd, ordinary)] == [Status.MISSING_DATA, Status.PASS]


def test_a_row_cannot_be_set(read):
    with pytest.raises(InputError, match="the rows of a file cannot be set"):
        read(TABLE, {"shafts.tail.sections[3].diameter": "200 mm"})


def test_the_report_lists_the_rows_once(read):
    shown = run(read(TABLE), registry(), ["iacs-m68", "vibration-practice"]).exhibits
    (table,) = (each for each in shown if "tail.csv" in str(each.title))
    assert [row[2] for row in table.rows] == pytest.approx([0.11, 0.14, 0.15, 0.3])


def test_sections_are_given_one_way(read):
    with pytest.raises(InputError, match="sections is given too"):
        read(TABLE, {"shafts.tail.sections": [{"length": "1 m"}]})
