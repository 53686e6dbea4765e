import math

import numpy as np
import pytest
from scipy.optimize import brentq

from scantling.core.analysis.alignment.weights import reactions
from scantling.core.analysis.vibration.lateral import lateral_modes, spans, whirl_at
from scantling.core.analysis.vibration.modes import Family, modes_of
from scantling.core.analysis.vibration.orders import shaft_rate
from scantling.core.analysis.vibration.shaft_line import shaft_line
from scantling.core.analysis.vibration.whirl import whirl_frequencies
from scantling.core.errors import InputError
from scantling.core.keys.gaps import MissingData
from tests.harness import model_of
from tests.surveys import ESPOL

E, RHO, D, G = 206e9, 7850, 0.1, 9.80665
EI, MU = E * math.pi * D**4 / 64, RHO * math.pi * D**2 / 4
SHAFT = {"name": "line", "role": "intermediate", "diameter": "100 mm", "length": "4 m"}


def line(*bearings, shaft=None, extra=None, **lateral):
    """A bearing is its position in metres, or that and its other keys."""
    pairs = [each if isinstance(each, tuple) else (each, {}) for each in bearings]
    listed = [{"name": str(x), "position": f"{x} m", **keys} for x, keys in pairs]
    lateral = {"theory": "euler-bernoulli", "bearings": listed, **lateral}
    return model_of("format = 1", {"shafts": [SHAFT | (shaft or {})], "lateral": lateral, **(extra or {})})


def hertz(wave_number):
    return wave_number**2 * math.sqrt(EI / MU) / math.tau


def test_a_simply_supported_span_and_its_convergence():
    assert lateral_modes(line(0, 4)).frequencies[:3] == pytest.approx([hertz(n * math.pi / 4) for n in (1, 2, 3)], 1e-6)
    coarse, fine = (lateral_modes(line(0, 4, elements=n)).frequencies[0] / hertz(math.pi / 4) - 1 for n in (4, 8))
    assert coarse / fine == pytest.approx(16, rel=0.05)


def test_a_short_hollow_span_meets_timoshenkos_equation():
    model = line(0, 0.5, shaft={"length": "0.5 m", "bore": "60 mm"}, theory="timoshenko")
    (length,) = shaft_line(model)
    v, m = E / (2 * 79.3e9) - 1, 0.6**2
    cowper = 6 * (1 + v) * (1 + m) ** 2 / ((7 + 6 * v) * (1 + m) ** 2 + (20 + 12 * v) * m)
    A, I, k, kG = length.area, length.second_moment, math.pi / 0.5, cowper * 79.3e9
    squared = min(np.roots([RHO**2 * I / kG, -(RHO * A + RHO * I * k**2 * (1 + E / kG)), E * I * k**4]))
    assert lateral_modes(model).frequencies[0] == pytest.approx(math.sqrt(squared) / math.tau, rel=1e-4)


def test_a_cantilever():
    found = lateral_modes(line((4, {"clamped": True}))).frequencies[:3]
    assert found == pytest.approx([hertz(root / 4) for root in (1.875104, 4.694091, 7.854757)], rel=1e-5)


def test_a_beam_that_overhangs_its_bearing():
    def balance(k):
        """The rotational stiffnesses of the 3 m span and the 1 m overhang cancel at the bearing between them."""
        span = (1 / math.tanh(3 * k) - 1 / math.tan(3 * k)) / 2
        overhang = (math.cosh(k) * math.sin(k) - math.sinh(k) * math.cos(k)) / (1 + math.cosh(k) * math.cos(k))
        return 1 / span - overhang

    assert lateral_modes(line(1, 4)).frequencies[0] == pytest.approx(hertz(brentq(balance, 0.6, 1.04)), rel=1e-6)


def test_an_overhung_propeller_whirls_as_den_hartogs_disc():
    # Marín López's equations 1.85 to 1.87, with the influence numbers of a massless 1 m overhang on a 3 m span.
    propeller = {"propeller": {"mass": "200 kg", "inertia": "24 kg*m^2"}, "engine": {"gearbox": {"ratio": 2}}}
    model = line(1, 4, shaft={"density": "0.001 kg/m^3"}, extra=propeller, entrained_water=0.5)
    m, J, spin = 300, 15, math.tau * 10
    a11, a12, a22 = (1 / 3 + 1) / EI, (1 / 2 + 1) / EI, (1 + 1) / EI
    both = m * J * (a11 * a22 - a12**2)
    roots = np.sort(np.roots([-both, 2 * spin * both, a22 * J + m * a11, -2 * spin * a22 * J, -1]).real) / math.tau
    found = whirl_at(model, np.linspace(0, 20, 6))
    computed = [-found.backward[1][-1], -found.backward[0][-1], found.forward[0][-1], found.forward[1][-1]]
    assert computed == pytest.approx(roots, rel=1e-4)


def friswell_rotor(**changes):
    """Friswell et al., Dynamics of Rotating Machines (2010), example 5.9.1, as recorded in ROSS."""
    steel = {"elastic_modulus": "211 GPa", "shear_modulus": "81.2 GPa", "density": "7810 kg/m^3"}
    discs = [
        {
            "name": x,
            "position": f"{x} m",
            "mass": f"{m} kg",
            "diametral_inertia": f"{d} kg*m^2",
            "inertia": f"{p} kg*m^2",
        }
        for x, m, d, p in (("0.5", 32.589728, 0.17808928, 0.32956362), ("1", 51.525261, 0.42358058, 0.80508220))
    ]
    soft, shaft = {"stiffness": "1e6 N/m"}, {"diameter": "50 mm", "length": "1.5 m", **steel}
    return line((0, soft), (1.5, soft), shaft=shaft, discs=discs, theory="timoshenko", **changes)


@pytest.mark.parametrize(("elements", "tolerance"), [(6, 1e-4), (80, 1e-3)])
def test_friswells_two_disc_rotor(elements, tolerance):
    model = friswell_rotor(elements=elements)
    found = whirl_at(model, np.linspace(0, 4000 / 60, 9))
    at_rest = [math.tau * f for f in lateral_modes(model).frequencies[:3]]
    assert at_rest == pytest.approx([86.66, 274.31, 716.78], rel=tolerance)
    assert [math.tau * each[-1] for each in found.backward[:3]] == pytest.approx([85.39, 251.78, 600.18], rel=tolerance)
    assert [math.tau * each[-1] for each in found.forward[:2]] == pytest.approx([87.80, 294.71], rel=tolerance)


def test_curves_that_cross_keep_their_modes():
    spins = np.linspace(0, 100, 21)
    forward, backward = whirl_frequencies(np.array([50.0, 60.0]), np.diag([2.0, 0.0]), spins)
    assert forward[:, 0] == pytest.approx(spins + np.hypot(spins, 50))
    assert backward[:, 0] == pytest.approx(np.hypot(spins, 50) - spins)
    assert forward[:, 1] == pytest.approx(60)


def test_a_critical_speed_lies_on_its_whirl_curve():
    model = friswell_rotor(extra={"engine": {"speed": "4000 rpm"}})
    forward, backward = modes_of(model, Family.LATERAL)[1].branches
    speed = forward.critical_speed(1)
    assert whirl_at(model, np.linspace(0, speed, 5)).forward[1][-1] == pytest.approx(speed, rel=1e-4)
    assert backward.critical_speed(1) < forward.frequencies[0] < speed


def test_espol_1_as_the_thesis_idealises_it():
    # Marín López prints 17.5 Hz from finite differences. His beam, 600 and 65 kg/m, has 16.48 Hz.
    bare = {"propeller.inertia": "1e-9 kg*m^2", "lateral.theory": "euler-bernoulli"}
    assert lateral_modes(model_of(ESPOL, bare)).frequencies[0] == pytest.approx(16.48, abs=0.01)


def test_the_default_mesh_has_converged():
    usual, fine = (lateral_modes(model_of(ESPOL, {"lateral.elements": n})).frequencies[:5] for n in (80, 240))
    assert usual == pytest.approx(fine, rel=2e-4)


def test_the_span_of_annex_a():
    model = line(0, 0.3048, shaft={"diameter": "0.8 in", "length": "12 in"})
    assert spans(model)[0].frequency.value == pytest.approx(440.7, abs=0.05)


def test_reactions_of_two_equal_spans():
    assert list(reactions(line(0, 2, 4)).by_bearing.values()) == pytest.approx([MU * G * 2 * n / 8 for n in (3, 10, 3)])


def test_a_raised_or_a_soft_bearing():
    middle, stiffness = MU * G * 2.5, 48 * EI / 4**3
    assert reactions(line(0, (2, {"offset": "1 mm"}), 4)).by_bearing["2"] == pytest.approx(middle + stiffness / 1000)
    soft = {"stiffness": f"{stiffness} N/m", "offset": "1 mm"}
    assert reactions(line(0, (2, soft), 4)).by_bearing["2"] == pytest.approx((middle + stiffness / 1000) / 2)


def test_reactions_under_an_overhung_propeller():
    found = reactions(line(1, 4, extra={"propeller": {"mass": "300 kg"}}, hub_length="0.5 m")).by_bearing
    aft = (300 * 3.75 + MU * 4 * 2) * G / 3
    assert (found["1"], found["4"]) == pytest.approx((aft, (300 + 4 * MU) * G - aft))


def test_unlike_shafts_of_one_role_need_their_places():
    thick = SHAFT | {"name": "a", "diameter": "120 mm"}
    with pytest.raises(MissingData, match=r"shafts\.a\.place"):
        shaft_line(model_of("format = 1", {"shafts": [thick, SHAFT]}))
    shafts = [thick | {"place": 2}, SHAFT | {"place": 1}, SHAFT | {"name": "tail", "role": "propeller"}]
    assert [each.shaft.name for each in shaft_line(model_of("format = 1", {"shafts": shafts}))] == ["tail", "line", "a"]


@pytest.mark.parametrize(("bearings", "said"), [((0, 5), "beyond"), ((1, 1.0001), "here too"), ((1,), "one bearing")])
def test_impossible_bearings_are_refused(bearings, said):
    with pytest.raises(InputError, match=said):
        line(*bearings)


def test_a_propeller_on_a_bearing_that_is_softer_sideways():
    """A disc on a massless shaft: its four freedoms, in both planes at once, by a general eigenvalue solver."""
    from scipy.linalg import block_diag, eigvals

    propeller = {"propeller": {"mass": "200 kg", "inertia": "24 kg*m^2", "blades": 4}, "engine": {"speed": "600 rpm"}}
    bearing = (1, {"stiffness": "8 MN/m", "horizontal_stiffness": "1 MN/m"})
    model = line(bearing, 4, shaft={"density": "0.001 kg/m^3"}, extra=propeller, entrained_water=0.5)
    rigid, lever = np.array([[4 / 3, 3 / 2], [3 / 2, 2]]) / EI, np.array([4 / 3, 1 / 3])
    K = block_diag(*(np.linalg.inv(rigid + np.outer(lever, lever) / k) for k in (8e6, 1e6)))
    M, G = np.diag([300, 15] * 2), np.zeros((4, 4))
    G[1, 3], G[3, 1] = 30 * math.tau * 10, -30 * math.tau * 10
    roots = eigvals(np.block([[0 * M, np.eye(4)], [-K, -G]]), block_diag(np.eye(4), M)).imag / math.tau
    found = whirl_at(model, np.linspace(0, 10, 6))
    assert sorted(each[n][-1] for each in (found.forward, found.backward) for n in (0, 1)) == pytest.approx(
        sorted(roots[roots > 0]), rel=1e-4
    )
    mode = modes_of(model, Family.LATERAL)[0]
    assert mode.frequency.value == pytest.approx(
        math.sqrt(min(eigvals(K[2:, 2:], M[2:, 2:]).real)) / math.tau, rel=1e-4
    )
    assert len(list(mode.criticals(shaft_rate(model)))) == 2  # unbalance drives both


def test_a_makers_beam_whirls_as_the_same_shaft_would():
    machine = {"sections": [{"length": "1 m", "diameter": "100 mm"}]}
    joined = line(0, 4, shaft={"length": "3 m"}, machine=machine)
    assert lateral_modes(joined).frequencies[0] == pytest.approx(hertz(math.pi / 4), rel=1e-6)
