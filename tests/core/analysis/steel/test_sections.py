"""Published properties are from the AISC Shapes Database v16.0."""

import pytest

from scantling.core.analysis.steel.sections import section_of
from scantling.plugins.steel import LoadedMember
from scantling.rulesets.aisc_360.ruleset import design_section
from tests.steel_models import alone


def beam(**keys):
    return alone("beams", keys).structure.beams[0]


def designed(**keys):
    model = alone("beams", keys)
    return design_section(LoadedMember(model, model.structure.beams[0]))


def in_inches(*terms):
    return [term.value / 0.0254**term.dimension.length for term in terms]


def test_pipe_with_its_full_wall_is_the_thesis_s():
    section = section_of(beam(section="pipe 10 XS"))
    assert in_inches(section.A, section.x.I, section.x.r) == pytest.approx([16.10, 211.9, 3.63], rel=0.001)


def test_pipe_with_its_design_wall():
    s = designed(section="pipe 8 XS")
    assert in_inches(s.A, s.x.I, s.x.S, s.x.Z, s.x.r) == pytest.approx([11.9, 100, 23.1, 31.0, 2.89], rel=0.005)


@pytest.mark.parametrize(
    ("depth", "width", "wall", "published"),
    [
        (6, 4, "3/8", [6.18, 28.3, 11.9, 14.9, 8.94, 32.8, 14.2, 4.95]),
        (10, 6, "3/16", [5.37, 74.6, 18.0, 34.1, 12.7, 73.8, 19.9, 9.48]),
    ],
)
def test_box_from_the_mill(depth, width, wall, published):
    s = designed(depth=f"{depth} in", width=f"{width} in", wall=f"{wall} in")
    assert in_inches(s.A, s.x.I, s.x.Z, s.y.I, s.y.Z, s.J, s.C, s.x.web) == pytest.approx(published, rel=0.005)


def test_box_of_plate_keeps_its_whole_wall():
    s = designed(depth="5 in", width="24 in", wall="0.5 in", make="plate")
    assert in_inches(s.A, s.x.I, s.J) == pytest.approx([28, 127.3, 399.4], rel=0.0005)


def test_i_by_dimensions_is_the_rolled_shape_without_its_fillets():
    s = section_of(beam(depth="6.2 in", width="6.02 in", flange_thickness="0.365 in", web_thickness="0.26 in"))
    published = [5.87, 41.4, 13.4, 14.9, 13.3, 6.72, 0.240]
    assert in_inches(s.A, s.x.I, s.x.S, s.x.Z, s.y.I, s.y.Z, s.J) == pytest.approx(published, rel=0.055)
    assert in_inches(s.A, s.x.I, s.x.Z, s.y.I) == pytest.approx([5.87, 41.4, 14.9, 13.3], rel=0.012)
