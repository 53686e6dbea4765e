"""A textbook beam and three invented lines, to the digits given."""

import math

import numpy as np
import pytest

from scantling.core.analysis.alignment.data import alignment_data
from tests.alignment_models import TIMOSHENKO, A, line_a, line_b, line_c, offsets, plain, solved


def digits(expected, places, unit=1.0):
    """Half a unit in the last place, and a tenth more for a figure that was rounded from near the middle."""
    return pytest.approx(np.array(expected) * unit, abs=0.6 * 10.0**-places * unit)


def moments(data, places):
    ends = np.array(data["positions_m"][1:])
    return [data["conditions"]["cold"]["moment_nm"][np.abs(ends - x).argmin()][1] for x in places]


def test_kassimalis_beam_on_settling_supports():
    """Structural Analysis, 3rd ed., example 13.14, as PyNite's tests record it. The book rounds as it goes."""
    d, foot, kip = (64 * 7800 / math.pi) ** 0.25, 0.3048, 4448.2216152605
    density = 2 * kip / foot / 9.80665 / (math.pi / 4 * (d * 0.0254) ** 2)
    sunk = [(20 * n * foot, {"offset": f"-{each} in"}) for n, each in enumerate((0, 0.625, 1.5, 0.75))]
    metal = {"diameter": f"{d} in", "elastic_modulus": "29000 ksi", "density": f"{density} kg/m^3"}
    bonded = [(x, {**more, "clearance": "0 mm"}) for x, more in sunk]
    model = plain(60 * foot, bonded, changes={f"shafts.line.{key}": value for key, value in metal.items()})
    found = np.array(solved(model)["reactions_n"]) / kip
    assert found == pytest.approx([-1.098, 122.373, -61.451, 60.176], abs=0.17)
    assert found == digits([-1.181, 122.542, -61.540, 60.180], 3)


@pytest.mark.parametrize(
    ("changes", "condition", "expected"),
    [
        ({}, "cold", [200.233, 54.998, 38.795, 33.921, 106.821, 107.145, 30.892]),
        ({}, "hot", [198.913, 59.666, 30.562, 57.850, 86.659, 108.487, 30.669]),
        ({}, "running", [184.691, 76.304, 27.558, 59.839, 85.175, 108.586, 30.652]),
        (TIMOSHENKO, "cold", [200.231, 55.055, 38.503, 36.210, 104.362, 107.081, 31.363]),
    ],
)
def test_the_reactions_of_line_a(changes, condition, expected):
    found = solved(line_a(changes), condition)["reactions_n"]
    assert found == digits(expected, 3, 1e3)
    assert sum(found) == pytest.approx(572_805, abs=0.6)


def test_line_a_held_straight():
    straight = offsets(*[0] * 7)
    held = {key.replace("offset", "clearance"): "0 mm" for key in straight} | {f"{A}.jacks": None}
    expected = [238.000, -16.565, 58.456, 149.822, -0.920, 114.316, 29.697]
    assert solved(line_a(straight | held))["reactions_n"] == digits(expected, 3, 1e3)


def test_the_shape_of_line_a():
    data = alignment_data(line_a())
    cold, running = (data["conditions"][name] for name in ("cold", "running"))
    assert cold["slopes_rad"] == digits([0.3687, -0.3063, -0.7580, -0.0075, 0.0024, -0.0053, 0.0188], 4, 1e-3)
    assert running["slopes_rad"] == digits([0.3131, -0.2940, -0.7283, -0.0040, 0.0008, -0.0048, 0.0185], 4, 1e-3)
    expected = [-187.737, -112.022, -58.269, -14.662, 65.678, 37.684]
    assert moments(data, [1.92, 5.3, 6.5, 9.4, 14, 14.45]) == digits(expected, 3, 1e3)
    assert cold["deflection_m"][0] == pytest.approx(-0.9812e-3, abs=0.6e-7)
    assert np.max(cold["stress_pa"]) == pytest.approx(187_737 / (math.pi * 0.51**3 / 32), rel=1e-5)


def test_the_influence_numbers_of_line_a():
    expected = [
        [21.4457, -43.1451, 26.9782, -17.8641, 13.3242, -0.8867, 0.1478],
        [-43.1451, 92.9322, -68.4597, 63.1897, -47.1310, 3.1366, -0.5228],
        [26.9782, -68.4597, 74.4147, -141.0435, 114.4579, -7.6172, 1.2695],
        [-17.8641, 63.1897, -141.0435, 1192.5241, -1912.6658, 979.0314, -163.1719],
        [13.3242, -47.1310, 114.4579, -1912.6658, 3895.7831, -2714.4723, 650.7039],
        [-0.8867, 3.1366, -7.6172, 979.0314, -2714.4723, 2564.8702, -824.0620],
        [0.1478, -0.5228, 1.2695, -163.1719, 650.7039, -824.0620, 335.6355],
    ]
    assert np.array(alignment_data(line_a())["influence_n_per_m"]) == digits(expected, 4, 1e6)


def openings(data):
    return [each[name] for each in data["open_flanges"] for name in ("sag_m", "gap_m")]


def of_jacks(data, *names):
    return np.array([[each[name] for name in names] for each in data["jacks"]])


def test_line_a_in_the_dock():
    data = alignment_data(line_a())
    assert openings(data) == digits([1.6211, 0.1426, 0.0393, 0.5189], 4, 1e-3)
    assert data["open_reactions_n"] == digits([218.820, 33.865, 60.827, 102.240, 25.717, 112.543, 29.993], 3, 1e3)
    assert data["temporary_reactions_n"] == digits([18.801], 3, 1e3)
    factors = [[1.0279, 0.9977], [1.0184, 0.9837], [1.4188, 1.3902]]
    assert of_jacks(data, "factor_zero_lift", "factor_lift_off") == digits(factors, 4)
    loads = [[53.508, 55.127], [38.095, 39.439], [23.908, 24.400]]
    assert of_jacks(data, "load_at_zero_lift_n", "load_at_lift_off_n") == digits(loads, 3, 1e3)
    assert of_jacks(data, "lifted_slope_n_per_m") == digits([[90.626], [74.286], [604.608]], 3, 1e6)


def test_a_jacking_curve_is_two_straight_lines():
    curve = alignment_data(line_a())["jacks"][1]["curve"]
    lifts, loads = np.array(curve["lifts_m"]), np.array(curve["loads_n"])
    knee = (39_439 - 38_095) / 74.286e6
    assert loads == pytest.approx(np.minimum(39_439 * lifts / knee, 38_095 + 74.286e6 * lifts), abs=30)


def test_line_b():
    data = alignment_data(line_b())
    cold, hot = data["conditions"].values()
    assert cold["reactions_n"] == digits([6.474, 4.128, 2.767, 3.265], 3, 1e3)
    assert hot["reactions_n"] == digits([6.521, 3.961, 3.385, 2.767], 3, 1e3)
    assert cold["slopes_rad"] == digits([0.4496, -0.4080, -0.0178, 0.0126], 4, 1e-3)
    influence = [
        [0.2190, -0.5336, 1.0325, -0.7180],
        [-0.5336, 1.6467, -5.1520, 4.0388],
        [1.0325, -5.1520, 24.9058, -20.7864],
        [-0.7180, 4.0388, -20.7864, 17.4656],
    ]
    assert np.array(data["influence_n_per_m"]) == digits(influence, 4, 1e6)
    assert moments(data, [0.6, 3.7, 6.8, 7]) == digits([-2.056, -1.743, 0.812, 0.516], 3, 1e3)
    assert openings(data) == digits([-7.7063, 0.9943], 4, 1e-3)
    assert data["open_reactions_n"] == digits([5.031, 6.752, 2.737, 2.114], 3, 1e3)
    assert of_jacks(data, "factor_zero_lift", "factor_lift_off") == digits([[0.9624, 0.9469], [1.3885, 1.3673]], 4)


def test_line_c_on_its_springs():
    data = alignment_data(line_c())
    cold = data["conditions"]["cold"]
    assert cold["reactions_n"] == digits([198.411, 59.115, 34.669, 46.935, 95.675, 103.082, 34.919], 3, 1e3)
    assert cold["slopes_rad"] == digits([0.3958, -0.2945, -0.7538, -0.0203, -0.0112, 0.0041, 0.0397], 4, 1e-3)
    diagonal = [19.4721, 82.2667, 62.3872, 622.1259, 1541.1096, 1127.4404, 207.4124]
    assert np.diag(data["influence_n_per_m"]) == digits(diagonal, 4, 1e6)
    assert openings(data) == digits([1.7564, 0.1319, 0.0807, 0.5117], 4, 1e-3)
    assert of_jacks(data, "factor_zero_lift", "factor_lift_off")[1] == digits([1.0236, 0.9258], 4)


@pytest.mark.parametrize(
    ("heights", "reactions", "clearances"),
    [
        (
            (0, 0, -2.1, -4.95, -4.85, -4.75, -4.65),
            [204.626, 40.992, 61.244, 0, 104.759, 128.065, 33.121],
            [0, 0, 0, 0.0379, 0, 0, 0],
        ),
        (  # main 2 pulls at first, and must come back into contact
            (0, 0, -2.7, -3.35, -3.55, -3.75, -3.95),
            [198.013, 68.507, 0, 163.800, 27.549, 75.835, 39.101],
            [0, 0, 0.6471, 0, 0, 0, 0],
        ),
    ],
)
def test_line_c_lifts_off(heights, reactions, clearances):
    found = solved(line_c(offsets(*heights)))
    assert found["reactions_n"] == digits(reactions, 3, 1e3)
    assert found["clearances_m"] == digits(clearances, 4, 1e-3)


@pytest.mark.parametrize(
    ("slope", "expected", "centre"),
    [(0, [100.728, 63.909, 31.962, 4.700, 0], 0.246), (0.3, [71.600, 51.645, 36.648, 26.708, 21.782], 0.388)],
)
def test_line_c_in_a_long_bush(slope, expected, centre):
    keys = {"supports": 5, "position": "2.668 m", "slope": f"{slope} mrad"}
    data = alignment_data(line_c({f"lateral.bearings.aft tube.{key}": value for key, value in keys.items()}))
    springs = data["conditions"]["cold"]["support_reactions_n"][:5]
    assert springs == digits(expected, 3, 1e3)
    assert np.average(data["supports_m"][:5], weights=springs) - 1.75 == pytest.approx(centre, abs=6e-4)
