"""Each load, and each kind of shaft and bearing, against a hand calculation."""

import math

import numpy as np
import pytest

from scantling.core.analysis.alignment.data import alignment_data
from scantling.core.errors import InputError
from scantling.core.keys.gaps import MissingData, OutsideScope
from tests.alignment_models import EI, WEIGHT, A, line_a, line_b, plain, solved

G = 9.80665
CLAMPED = {"clamped": True}


def tip(model):
    return solved(model)["deflection_m"][0]


def test_a_cantilever_with_shear_and_an_end_couple():
    """A couple bends it, and shears nothing."""
    theory = {"lateral.theory": "timoshenko", "lateral.shear_coefficient": 0.9}
    bare = tip(plain(1, [(1, CLAMPED)], changes=theory))
    assert bare == pytest.approx(-WEIGHT / (8 * EI) - WEIGHT / (2 * 0.9 * 79.3e9 * math.pi * 0.01))
    loaded = plain(1, [(1, CLAMPED)], {"loads": [{"position": "0 m", "moment": "10 kN*m"}]}, theory)
    assert tip(loaded) - bare == pytest.approx(1e4 / (2 * EI))


def test_a_tilted_clamp_loads_its_prop():
    found = solved(plain(4, [0, (4, {**CLAMPED, "slope": "-0.1 mrad"})]))
    assert found["reactions_n"][0] == pytest.approx(3 / 8 * WEIGHT * 4 - 3 * EI * 1e-4 / 16)


def test_a_tapered_cantilever():
    """From d at the tip to D at the root, a tip load deflects it by 64 P L³ / (3 π E d D³)."""
    cone = {"shafts.line.sections": [{"length": "2 m", "diameter": "160 mm", "forward_diameter": "200 mm"}]}
    bare, loaded = (
        plain(2, [(2, CLAMPED)], {"loads": [{"position": "0 m", "downward": f"{P} kN"}]}, cone) for P in (0, 10)
    )
    assert tip(bare) - tip(loaded) == pytest.approx(64 * 1e4 * 8 / (3 * math.pi * 206e9 * 0.16 * 0.2**3), rel=2e-3)
    assert solved(bare)["reactions_n"] == pytest.approx(
        [7850 * G * math.pi * 2 / 12 * (0.16**2 + 0.032 + 0.04)], rel=1e-4
    )


def test_a_hollow_shaft_displaces_its_whole_outside():
    sea = {"immersed": [{"start": "0 m", "end": "4 m", "density": "1025 kg/m^3"}]}
    found = solved(plain(4, [0, 4], sea, {"shafts.line.bore": "100 mm"}))["reactions_n"]
    assert found == pytest.approx([2 * WEIGHT * (0.75 - 1025 / 7850)] * 2)


@pytest.mark.parametrize("modulus", [None, 100e9])
def test_a_liner_weighs_and_stiffens_only_if_it_has_a_modulus(modulus):
    liner = {"thickness": "15 mm", "density": "8800 kg/m^3", "lengths": [{"start": "0 m", "end": "4 m"}]}
    liner |= {"elastic_modulus": f"{modulus} Pa"} if modulus else {}
    found = solved(plain(4, [0, 4], changes={"shafts.line.liner": liner}))
    w, stiffness = (
        WEIGHT + 8800 * G * math.pi / 4 * (0.23**2 - 0.04),
        EI + (modulus or 0) * math.pi / 64 * (0.23**4 - 0.2**4),
    )
    assert min(found["deflection_m"]) == pytest.approx(-5 * w * 4**4 / (384 * stiffness))
    assert np.max(found["stress_pa"]) == pytest.approx(w * 2 * 206e9 * 0.1 / stiffness)


def test_a_liner_that_is_not_placed_is_asked_for():
    with pytest.raises(MissingData, match=r"liner\.lengths"):
        solved(plain(4, [0, 4], changes={"shafts.line.liner": {"thickness": "15 mm", "material": "bronze"}}))


@pytest.mark.parametrize(
    ("condition", "share", "flooded"),
    [({"draught": "dock"}, 0, 0), ({"immersion": "30 %"}, 0.3, 0), ({"immersion": "50 %"}, 0.5, 0.5), ({}, 1, 1)],
)
@pytest.mark.parametrize("by_mass", [False, True])
def test_a_propeller_partly_immersed(condition, share, flooded, by_mass):
    """The oil in the stern tube stays, whatever the draught."""
    dry = 130e3 / (1 - 1025 / 7600)
    changes = {f"{A}.conditions": [{"name": "cold", **condition}]}
    changes |= {f"{A}.propeller_weight": None, "propeller.mass": f"{dry / G} kg"} if by_mass else {}
    sea = 1025 * G * math.pi / 4 * (0.48**2 * 1.3 + 0.51**2 * 0.3)
    expected = 572_805 + (1 - share) * (dry - 130e3) + (1 - flooded) * sea
    assert sum(solved(line_a(changes))["reactions_n"]) == pytest.approx(expected, abs=1)


def hull(curve):
    points = [{"position": f"{x} m", "by": f"{curve(x)} m"} for x in (0, 4, 9, 13, 18)]
    return solved(line_a({f"{A}.conditions": [{"name": "cold", "hull_deflection": points}]}))


def test_a_hull_that_only_trims_changes_nothing():
    level, trimmed = solved(line_a()), hull(lambda x: 0.002 + 4e-4 * x)
    assert trimmed["reactions_n"] == pytest.approx(level["reactions_n"])
    assert trimmed["relative_slopes_rad"] == pytest.approx(level["relative_slopes_rad"], abs=1e-12)


def test_a_bent_hull_moves_each_bearing_and_tilts_its_bore():
    data, bent = alignment_data(line_a()), hull(lambda x: -2e-6 * x**2)
    x = np.array([1.92, 5.3, 9.4, 14.45, 15.3, 16.18, 17.06])
    expected = data["conditions"]["cold"]["reactions_n"] + np.array(data["influence_n_per_m"]) @ (-2e-6 * x**2)
    assert bent["reactions_n"] == pytest.approx(expected)
    assert bent["relative_slopes_rad"][0] == pytest.approx(bent["slopes_rad"][0] - 0.2e-3 + 4e-6 * 1.92)


def test_a_side_offset_on_a_softer_seat():
    middle = {"side_offset": "1 mm", "horizontal_stiffness": "2 MN/m"}
    force = 1e-3 / (8**3 / (48 * EI) + 1 / 2e6)
    assert solved(plain(8, [0, (4, middle), 8]))["side_reactions_n"] == pytest.approx([-force / 2, force, -force / 2])


def test_a_gear_force_lifts_the_shaft_against_its_cap():
    up = {"loads": [{"position": "4 m", "downward": "-60 kN"}]}
    capped = {"clearance": "0.3 mm"}
    found = solved(plain(4, [0, (4, capped)], up))
    assert found["reactions_n"] == pytest.approx([2 * WEIGHT, 2 * WEIGHT - 60e3])
    assert found["clearances_m"] == pytest.approx([0, 0.3e-3])
    with pytest.raises(OutsideScope, match="the line would tip over its support at 0 m"):
        solved(plain(4, [0, 4], up))


def test_an_open_piece_that_would_tip_is_named():
    for changes, said in (
        ({f"{A}.temporary_supports": None}, "from 6.5 m to 14 m would tip over its support at 9.4 m"),
        (
            {f"{A}.hold_downs": None, f"{A}.propeller_weight": "200 kN"},
            "from 0 m to 6.5 m would tip over its support at 1.92 m",
        ),
    ):
        with pytest.raises(OutsideScope, match=said):
            alignment_data(line_a(changes))


def test_a_temporary_support_stands_where_the_coupled_shaft_lies():
    data = alignment_data(line_a())
    height = np.interp(13, data["positions_m"], data["conditions"]["cold"]["deflection_m"])
    by_default, stated = (line_a({f"{A}.temporary_supports[1].offset": each}) for each in (None, f"{height} m"))
    assert alignment_data(by_default)["open_flanges"] == [
        pytest.approx(each) for each in alignment_data(stated)["open_flanges"]
    ]


def test_a_side_offset_shows_as_a_side_sag():
    aside = {f"lateral.bearings.{name}.side_offset": "0.3 mm" for name in ("gear aft", "gear forward")}
    (flange,) = alignment_data(line_b(aside))["open_flanges"]
    assert (flange["side_sag_m"], flange["side_gap_m"]) == pytest.approx((-0.3e-3, 0), abs=1e-12)


def test_a_jack_beside_one_of_two_bearings_weighs_by_the_lever():
    (jack,) = alignment_data(plain(4, [0, 4], {"jacks": [{"bearing": "b1", "position": "3.5 m"}]}))["jacks"]
    assert (jack["factor_zero_lift"], jack["factor_lift_off"]) == pytest.approx((3.5 / 4, 3.5 / 4))


def test_the_factors_hold_when_another_bearing_unloads_first():
    """The far bearing lifts off, so at lift-off the jack and the first bearing carry the shaft alone."""
    jacks = {"jacks": [{"bearing": "b1", "position": "6.4 m"}]}
    data = alignment_data(plain(8, [0, 6, (8, {"offset": "1.3 mm"})], jacks))
    reaction = data["conditions"]["cold"]["reactions_n"][1]
    assert data["conditions"]["cold"]["reactions_n"][2] > 0
    assert reaction / data["jacks"][0]["factor_lift_off"] == pytest.approx(8 * WEIGHT * 4 / 6.4)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({f"{A}.jacks[1].bearing": "foward tube"}, 'did you mean "forward tube"'),
        ({f"{A}.jacks[1].position": "10 m"}, "lies between the jack and its bearing"),
        ({f"{A}.jacks[1].position": "5.3 m"}, "the bearing's own position"),
        ({f"{A}.jacks[1].condition": "warm"}, 'no condition "warm"'),
        ({f"{A}.loads.throw 1.position": "25 m"}, "beyond the shaft line"),
        ({f"{A}.immersed[2].start": "1 m"}, "lies within"),
        ({f"{A}.open_flanges[1].position": "5.3 m"}, "is here too"),
        (
            {
                f"{A}.conditions": [
                    {"name": "a", "rise": [{"bearing": name, "by": "1 mm"} for name in ("engine", "main 2")]}
                ]
            },
            "named twice",
        ),
        (
            {
                f"{A}.conditions": [
                    {"name": "a", "hull_deflection": [{"position": f"{x} m", "by": "0 mm"} for x in (0, 15)]}
                ]
            },
            "does not reach",
        ),
        ({f"{A}.conditions": [{"name": "a", "running": False, "propeller_lift": "1 kN"}]}, "a propeller at rest"),
        ({"lateral.bearings.aft tube.supports": 3}, "the springs have no stiffness"),
        ({"lateral.bearings.aft tube.aft_edge": "2 m"}, "outside the bearing"),
        ({"lateral.bearings.forward tube.position": "2.5 m"}, "overlaps"),
        ({"shafts.tail.liner": {"thickness": "25 mm", "lengths": [{"start": "1 m", "end": "8 m"}]}}, "off its shaft"),
        (
            {
                f"{A}.flange_limits.engine flange.envelope": [
                    {"shear": f"{q} kN", "moment": f"{m} kN*m"} for q, m in ((0, 0), (9, 9), (9, 0), (0, 9))
                ]
            },
            "no convex figure",
        ),
    ],
)
def test_refusals(changes, said):
    with pytest.raises(InputError, match=said):
        line_a(changes)
