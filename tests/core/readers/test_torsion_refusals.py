"""What the TORS reader must not take in silence."""

from pathlib import Path

import pytest

from scantling.core.errors import InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.tors import read_tors
from tests.core.readers.test_mass_elastic import changed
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


@pytest.mark.parametrize(
    ("entries", "said"),
    [({}, None), ({"damping": 3}, "The damping of gearbox.shaft is used. openTorsion reads this otherwise")],
)
def test_where_opentorsion_ignores_a_damping_a_warning_says_so(entries, said):
    _, doubts = read(read_tors, changed(2, **entries))
    assert [said in str(each.text) for each in doubts] == ([True] if said else [])


def test_gears_sized_in_two_ways_are_warned_of():
    mixed = changed(0, diameter=100).replace('"teeth": 70', '"diameter": 350')
    system, (doubt,) = read(read_tors, mixed)
    assert system.gears[0].ratio == 3.5
    assert "taken from the diameters" in str(doubt.text)
