"""The mass-elastic system as it is drawn, and its total inertias."""

import re
from itertools import pairwise

import pytest

from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.system import system
from scantling.core.exhibits.drawings.mass_elastic import mass_elastic_system
from scantling.core.exhibits.torsion.roles import engine_side, jobs
from scantling.core.exhibits.torsion.tables import system_tables
from scantling.report_templates.drawings import drawing_svg
from scantling.report_templates.presenter import Presenter
from tests.harness import EXAMPLES, model_of
from tests.report_templates.clutched import limited, plant


def chains(*lengths, name="m"):
    """Branches of these lengths from one hub."""
    masses, springs = [{"name": "hub", "inertia": "9 kg*m^2"}], []
    for branch, length in enumerate(lengths):
        names = [f"{name} {branch}.{n}" for n in range(length)]
        masses += ({"name": each, "inertia": "1 kg*m^2"} for each in names)
        springs += (
            {"name": f"to {b}", "between": [a, b], "stiffness": "1 MN*m/rad"} for a, b in pairwise(["hub", *names])
        )
    return model_of("format = 1", {"torsion": {"masses": masses, "springs": springs}})


def totals(model):
    (table,) = (each for each in system_tables(model) if str(each.title).endswith("masses"))
    values = (pair for note in table.notes for pair in note.values)
    return {name: getattr(value, "value", str(value)) for name, value in values}


def test_springs_are_told_by_what_they_do():
    for model, expected in (
        (plant(), {"k1": "spring", "coupling": "coupling", "clutch": "clutch", "pinion / wheel": "mesh"}),
        (model_of(EXAMPLES / "generating-set.toml"), {"damper": "damper", "generator shaft": "spring"}),
    ):
        found = jobs(model)
        assert {link.subject: found[id(link)] for link in layout(model).table.links}.items() >= expected.items()


@pytest.mark.parametrize("way", [1, -1])
def test_a_motor_and_its_coupling_are_known_from_whichever_end_the_table_is_listed(way):
    masses = [
        {"name": "motor", "inertia": "9 kg*m^2"},
        {"name": "hub", "inertia": "2 kg*m^2"},
        {"name": "screw", "inertia": "90 kg*m^2", "propeller": True},
    ]
    springs = [
        {"name": "rubber", "between": ["motor", "hub"], "stiffness": "0.1 MN*m/rad", "permitted_torque": "1 kN*m"},
        {"name": "shaft", "between": ["hub", "screw"], "stiffness": "1 MN*m/rad"},
    ]
    model = model_of("format = 1", {"torsion": {"masses": masses[::way], "springs": springs}})
    assert list(jobs(model).values()) == ["coupling", "spring"]
    assert engine_side(model) == {"motor"}
    (drawing,) = mass_elastic_system(model)
    assert "motor (drives)" in [str(each.text) for each in drawing.callouts]


def test_the_failing_part_alone_is_hatched():
    result = limited("2.5 kN*m")
    svg = drawing_svg(result.drawings[-1], Presenter(result), "n")
    assert svg.count("url(#n-failing)") == 1
    assert re.search(r">coupling <tspan[^>]*>✗ Fail \(1.131\)", svg)


@pytest.mark.parametrize("lengths", [(2,), (14, 14, 3, 14, 14), (69,)])
def test_every_part_has_a_line_of_its_own_on_one_page(lengths):
    (drawing,) = mass_elastic_system(chains(*lengths, name="a very long name " * 9))
    named = [each.beside for each in drawing.callouts if each.subjects]
    assert len(named) == 2 * sum(lengths) + 1
    for side in {x for x, _ in named}:
        assert all(b - a >= 12 for a, b in pairwise(sorted(y for x, y in named if x == side)))
    svg = drawing_svg(drawing, Presenter(limited()), "n")
    assert float(re.search(r'height="([\d.]+)"', svg)[1]) < 930
    assert all(f"0.{n}</text>" in svg for n in range(lengths[0]))


def test_a_system_too_long_for_a_page_is_not_drawn():
    assert not list(mass_elastic_system(chains(70)))


def test_total_inertias_are_referred_and_split_at_the_coupling():
    driven = 12 + 1 + (40 + 1.25 * 330) / 4**2
    expected = {"whole": 79 + driven, "engine": 79, "driven": driven, "ends": "coupling"}
    assert totals(plant()) == pytest.approx(expected)


def test_the_total_holds_the_shafts_own_inertia():
    model = model_of(EXAMPLES / "espol-1-data-sheet.toml")
    assert any(each.inertia for each in system(model).springs)
    assert totals(model)["whole"] == pytest.approx(system(model).tree.inertia.sum())


def test_no_sides_are_given_where_nothing_parts_them():
    assert totals(chains(3)) == {"whole": 12}
