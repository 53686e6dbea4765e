"""Published cases are from Robert Wang's ezbolt and ezweld (github.com/wcfrobert)."""

import random

import pytest

from scantling.core.analysis.steel.bolts import bolt_shear, bolt_tension
from scantling.core.analysis.steel.welds import line_force, seam_of
from scantling.core.keys.gaps import OutsideScope
from scantling.plugins.steel import LoadedBolts, LoadedWelds
from tests.harness import value_in
from tests.steel_models import alone, inches


def loads(**kips):
    return {key: f"{value} kip" + ("*in" if key[:3] in ("mom", "tor") else "") for key, value in kips.items()}


def on_bolts(force, x, y, pivot=None, **kips):
    model = alone("bolt_groups", {"x": inches(*x), "y": inches(*y), "pivot_distance": pivot, "live": loads(**kips)})
    (bolts,) = model.structure.bolt_groups
    term = force(bolts, LoadedBolts(model, bolts).forces()[0])
    return None if term is None else value_in(term, "kip")


def on_welds(keys, **kips):
    model = alone("welds", keys | {"live": loads(**kips)})
    (welds,) = model.structure.welds
    return value_in(line_force(seam_of(welds), LoadedWelds(model, welds).forces()[0]), "kip/in")


def test_ezbolt_s_published_case():
    assert on_bolts(bolt_shear, [0] * 4, [0, 3, 6, 9], shear_y=-40, torsion=-160) == pytest.approx(18.87, abs=0.005)


@pytest.mark.parametrize("seed", range(25))
def test_random_bolt_groups_agree_with_ezbolt(seed):
    ezbolt = pytest.importorskip("ezbolt")
    draw = random.Random(seed)
    points = [(round(draw.uniform(-20, 20), 3), round(draw.uniform(-20, 20), 3)) for _ in range(draw.randint(2, 14))]
    Vx, Vy, Mz = (round(draw.uniform(-size, size), 3) for size in (60, 60, 900))
    oracle = ezbolt.BoltGroup()
    for point in points:
        oracle.add_bolt_single(*point)
    oracle.Vx, oracle.Vy, oracle.torsion, oracle.bolt_capacity = Vx, Vy, Mz, 1
    ours = on_bolts(bolt_shear, *zip(*points, strict=True), shear_x=Vx, shear_y=Vy, torsion=Mz)
    assert ours == pytest.approx(oracle.solve_elastic()["Bolt Demand"], rel=1e-9)


def test_three_bolts_in_overturning_are_statically_determinate():
    # On an L the bolt at (0, 6) alone has an arm about the x axis, on which the centroid's tension has 2 in.
    assert on_bolts(bolt_tension, [0, 4, 0], [0, 0, 6], moment_x=60, tension=3) == pytest.approx((60 + 3 * 2) / 6)
    assert on_bolts(bolt_tension, [0, 4, 0], [0, 0, 6], moment_y=60) == pytest.approx(60 / 4)


@pytest.mark.parametrize("sign", [1, -1])
def test_tipping_on_an_edge(sign):
    assert on_bolts(bolt_tension, [0, 0], [-2, 2], "4 in", moment_x=sign * 80) == pytest.approx(80 * 6 / (6**2 + 2**2))


def test_a_joint_that_lifts_off_its_pivot_shares_its_tension():
    assert on_bolts(bolt_tension, [0, 0], [-2, 2], "4 in", moment_x=4, tension=100) == pytest.approx(50 + 1)


def test_a_joint_that_stays_pressed_pulls_no_bolt():
    assert on_bolts(bolt_tension, [0, 0], [-2, 2], "4 in", moment_x=39, tension=-10) is None


@pytest.mark.parametrize(
    ("force", "x", "y", "load"),
    [
        (bolt_shear, [1], [1], "torsion"),
        (bolt_tension, [0, 3], [1, 1], "moment_x"),
        (bolt_tension, [0, 3], [0, 3], "moment_x"),
    ],
)
def test_a_group_without_a_lever_arm_is_not_passed(force, x, y, load):
    with pytest.raises(OutsideScope):
        on_bolts(force, x, y, **{load: 10})


@pytest.mark.parametrize(
    ("keys", "kips", "published"),
    [
        ({"outline": "sides", "width": "6 in", "depth": "8 in"}, {"shear_y": -50, "moment_x": 120}, 6.435),
        ({"outline": "rectangle", "width": "4 in", "depth": "6 in"}, {"moment_x": 240, "moment_y": 120}, 10.76),
        ({"outline": "circle", "diameter": "12 in"}, {"shear_y": -50, "moment_x": 120}, 1.70),
    ],
)
def test_ezweld_s_published_cases(keys, kips, published):
    assert on_welds(keys, **kips) == pytest.approx(published, abs=0.003)


def test_a_channel_has_blodgett_s_polar_moment_as_an_outline_and_as_a_run():
    b, d = 4, 10
    J = (2 * b + d) ** 3 / 12 - b**2 * (b + d) ** 2 / (2 * b + d)
    expected = 100 * ((b - b**2 / (2 * b + d)) ** 2 + (d / 2) ** 2) ** 0.5 / J
    assert on_welds({"outline": "channel", "width": "4 in", "depth": "10 in"}, torsion=100) == pytest.approx(expected)
    assert on_welds({"runs": [{"x": inches(5, 1, 1, 5), "y": inches(0, 0, 10, 10)}]}, torsion=100) == pytest.approx(
        expected
    )
