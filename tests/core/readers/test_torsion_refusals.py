"""What the mass-elastic and TORS readers must not take in silence."""

from pathlib import Path

import pytest

from scantling.core.errors import InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.mass_elastic_table import read_mass_elastic
from scantling.core.readers.tors import read_tors
from tests.harness import MODELS

TORS = (MODELS / "geared.tors.json").read_text(encoding="utf-8")


def read(reader, text):
    return reader(InputFile("side", Path("side"), text.encode()), "torsion")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"parent"', '"parnet"', 'did you mean "parent"'),
        ('"inertia": 70', '"inertia": 70, "Inertia": 7', "given twice"),
        ('"inertia": 70', '"inertia": NaN', "NaN is impossible"),
        ('"inertia": 70', '"inertia": 1e200', "from 0 to 1e20"),
        ('"name": "coupling"', '"name": "MOTOR"', "no name of its own"),
        ('"name": "coupling"', '"name": "\\ud800"', "no name of its own"),
    ],
)
def test_tors_refusals(old, new, said):
    with pytest.raises(InputError, match=said):
        read(read_tors, TORS.replace(old, new))


def test_a_foreign_key_in_tors_is_warned_of_once():
    _, doubts = read(read_tors, TORS.replace('"type"', '"colour": 1, "type"'))
    assert [str(each.text) for each in doubts] == ["The key “colour” of side was not read."]


def test_masses_that_differ_only_in_case():
    with pytest.raises(InputError, match="used twice"):
        read(read_mass_elastic, "name,J (kgm2),K (MNm/rad)\na,1,\nA,2,3\n")


def test_a_row_of_totals_is_not_one_more_mass():
    with pytest.raises(InputError, match=r"row 4.*looks like a sum"):
        read(read_mass_elastic, "name,J (kgm2),K (MNm/rad)\na,1,\nb,2,3\nTOTAL:,3,3\n")


def test_a_last_row_of_words_alone_is_read():
    text = "name,GD² (kgf·m²),propeller,shaft,joins\nmotor,10,,,\npropeller,,yes,shaft,Motor\n"
    system, _ = read(read_mass_elastic, text)
    assert [(mass.name, mass.inertia) for mass in system.masses] == [("motor", pytest.approx(2.5)), ("propeller", None)]
    assert system.springs[0].between == ("motor", "propeller")
