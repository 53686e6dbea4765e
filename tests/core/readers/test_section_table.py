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


def test_sections_are_given_one_way(read):
    with pytest.raises(InputError, match="sections is given too"):
        read(TABLE, {"shafts.tail.sections": [{"length": "1 m"}]})
