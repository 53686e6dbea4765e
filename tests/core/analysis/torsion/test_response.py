"""The solver, the synthesis and the search, against openTorsion, closed forms and brute force."""

import math

import numpy as np
import pytest

from benchmarks.torsion_plants import OpenTorsion, random_plant
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.analysis.torsion.excitation import Line, excitation
from scantling.core.analysis.torsion.resonance import nodes
from scantling.core.analysis.torsion.response import response
from scantling.core.analysis.torsion.solver import Solver
from scantling.core.analysis.torsion.sweep import order_torques, sweep
from scantling.core.analysis.torsion.synthesis import Synthesis
from scantling.core.analysis.torsion.system import system
from scantling.core.exhibits.torsion.report import report_exhibits
from tests.harness import model_of
from tests.torsion_models import DATA_SHEET, GEARED, TWO_STROKE, chain, electric, response_of, torque

SPEEDS = np.linspace(1, 17, 9)


def brute_half_range(phasors, orders, revolutions):
    angles = np.linspace(0, math.tau * revolutions, 20001)
    signal = (phasors @ np.exp(1j * np.outer(orders, angles))).real
    return np.ptp(signal, axis=-1) / 2


@pytest.mark.parametrize("seed", range(12))
def test_random_chains_and_geared_trees_agree_with_opentorsion(seed):
    plant = random_plant(8 + seed, seed, branches=seed % 4 * (seed > 3), orders=6, cylinders=1 + seed % 5)
    model, theirs = model_of(plant.toml([600.0])), OpenTorsion(plant)
    expected = theirs.speed_by_speed(SPEEDS)
    assert natural_frequencies(model) == pytest.approx(theirs.frequencies(), rel=1e-7)
    assert order_torques(model, SPEEDS, system(model).springs) == pytest.approx(expected, rel=1e-6, abs=1e-6)
    total = sweep(model, SPEEDS).torque[: len(expected), 0]
    assert total == pytest.approx(brute_half_range(expected, plant.orders, 2), rel=1e-3)
    assert (total < 0.95 * np.abs(expected).sum(axis=-1)).any()  # openTorsion's own total adds magnitudes


def test_the_dense_solve_agrees_with_the_tree_in_every_case_and_mesh():
    model = model_of(DATA_SHEET)
    tree, torques, speeds = system(model).tree, excitation(model), np.array([9.0, 19.0])
    omega, share = (
        np.outer(math.tau * speeds, torques.orders).ravel(),
        np.repeat(speeds / torques.rated, len(torques.lines)),
    )
    loads = torques.loads(speeds, misfiring=True)
    fast, dense = (
        Solver(tree, 7, len(omega), damping).twists(omega, share, loads)[1:]
        for damping in (None, np.zeros((len(tree),) * 2))
    )
    assert (np.abs(fast - dense).max(axis=(1, 2)) < 1e-8 * np.abs(dense).max(axis=(1, 2))).all()


def test_a_mesh_carries_the_shafts_torque_less_the_wheels_inertia():
    model = model_of(GEARED, {"torsion.masses.wheel.inertia": "0 kg*m^2"})
    found = response_of(model)
    assert found["mesh_torque_nm"]["pinion / wheel"] == pytest.approx(found["torque_nm"]["line"])


def test_a_distributed_shaft_meets_the_wave_solution():
    """A free bar driven at one end carries T sin(β(L − x)) / sin(βL)."""
    spring = {"name": "bar", "between": ["m0", "m1"], "length": "100 m", "diameter": "300 mm"}
    stated = {"torsion.springs": [spring], "torsion.excitations": [torque("m0", 8, 1000)], "torsion.speeds": ["90 rpm"]}
    beta_l = math.tau * 12 * 100 / math.sqrt(79.3e9 / 7850)
    found = response_of(electric(chain([0, 0], []), stated))["torque_nm"]["bar"]
    assert found == pytest.approx([1000 / math.sin(beta_l)], rel=0.02)


@pytest.mark.parametrize(("orders", "revolutions"), [([1, 2], 1), ([0.8, 1, 1.6], 5), (list(np.arange(1, 33) / 2), 2)])
def test_synthesis_against_brute_force(orders, revolutions):
    chance = np.random.default_rng(1)
    phasors = chance.normal(size=(200, len(orders), 2)).view(complex)[..., 0]
    found = Synthesis([Line(0, float(order)) for order in orders]).half_range(phasors)
    assert found == pytest.approx(brute_half_range(phasors, orders, revolutions), rel=3e-3)


@pytest.mark.parametrize("lines", [[Line(0, 1), Line(0, math.sqrt(2))], [Line(0, 1), Line(1, 2)]])
def test_orders_whose_phases_drift_or_are_unknown_add_in_full(lines):
    assert Synthesis(lines).half_range(np.array([[3, 4j]])) == pytest.approx([7])


@pytest.mark.parametrize("loss_factor", [0.3, 0.02, 1e-3, 1e-6])
def test_no_peak_falls_between_grid_points(loss_factor):
    damped = {"torsion.springs.s0.loss_factor": loss_factor, "torsion.excitations": [torque("m0", 7, 100)]}
    found = response_of(electric(chain([3, 1], [1234.5]), damped))
    assert max(found["torque_nm"]["s0"]) == pytest.approx(100 / 4 / loss_factor, rel=1e-3)
    assert not found["undamped_rpm"]


def test_a_peak_that_a_heavy_damper_moves_off_every_natural_frequency():
    """The damper locks two masses, so the system rings as 1 against 2 kg·m²."""
    locked = {"torsion.springs.s1.damping": "1e5 N*m*s/rad", "torsion.excitations": [torque("m0", 6, 10)]}
    model = electric(chain([1, 1, 1], [1000, 10]), locked)
    critical = math.sqrt(1000 * 1.5) / math.tau / 6
    near = sweep(model, critical * np.linspace(0.9999, 1.0001, 2001)).torque[0].max()
    assert min(abs(f / 6 / critical - 1) for f in natural_frequencies(model)) > 0.1
    assert response(model).sweep.torque[0].max() == pytest.approx(near, rel=1e-3)


@pytest.mark.parametrize("path", [DATA_SHEET, TWO_STROKE])
def test_a_far_finer_grid_finds_no_higher_peak(path):
    model = model_of(path)
    found = response(model).sweep
    fine = sweep(model, np.linspace(found.speeds[0], found.speeds[-1], 1500))
    for cases in (slice(0, 1), slice(1, None)):
        assert (fine.torque[:, cases].max(axis=(1, 2)) < 1.002 * found.torque[:, cases].max(axis=(1, 2))).all()


def test_an_undamped_resonance_is_named():
    model = electric(chain([1, 1], [800]), {"torsion.excitations": [torque("m0", 6, 10)]})
    assert response_of(model)["undamped_rpm"] == pytest.approx([60 * 40 / math.tau / 6])
    assert "has no damping" in str(response(model).notes[0])


def test_an_undamped_resonance_met_exactly_is_null_or_vast():
    at = {"torsion.speeds": ["1 Hz"], "torsion.excitations": [torque("m0", 1, 10)]}
    (found,) = response_of(electric(chain([2, 2], [math.tau * math.tau]), at))["torque_nm"]["s0"]
    assert found is None or found > 1e12


@pytest.mark.parametrize("detuning", [0, 1e-15, 1e-12])
def test_a_zero_pivot_gives_the_tuned_absorber(detuning):
    """The last mass holds the middle one still, so its spring takes all of the torque put there."""
    stated = {"torsion.speeds": ["1 Hz"], "torsion.excitations": [torque("m1", 1, 10)]}
    found = response_of(electric(chain([3, 5, 1], [700, math.tau * math.tau * (1 + detuning)]), stated))["torque_nm"]
    assert [*found["s0"], *found["s1"]] == pytest.approx([0, 10], abs=1e-7)


def test_a_shaft_at_rest_does_not_vibrate():
    found = response_of(model_of(GEARED, {"torsion.speeds": ["0 rpm", "600 rpm"]}))["torque_nm"]["line"]
    assert found[0] == 0 < found[1]


def test_massless_nodes_put_springs_in_series():
    model = electric(chain([0, 2, 0, 0, 6, 0], [5, 100, 200, 400, 5]))
    assert natural_frequencies(model) == pytest.approx([math.sqrt(1 / (1 / 100 + 1 / 200 + 1 / 400) / 1.5) / math.tau])


def test_a_very_stiff_spring_spoils_neither_the_low_mode_nor_its_own_torque():
    stated = {"torsion.speeds": ["1 rpm"], "torsion.excitations": [torque("m0", 1, 12)]}
    model = electric(chain([1, 1, 2], [1e15, 1e5]), stated)
    assert natural_frequencies(model)[0] == pytest.approx(math.sqrt(1e5) / math.tau, rel=1e-9)
    assert response_of(model)["torque_nm"]["s0"] == pytest.approx([9], rel=1e-6)


def test_the_node_of_two_masses_divides_the_spring_inversely():
    (node,) = nodes(electric(chain([3, 1], [100])), 1)
    assert (node.spring, node.along) == ("s0", pytest.approx(0.25))


def test_a_viscous_damper_has_no_mode_of_its_own_and_sheds_the_work_put_in():
    ring = {"torsion.springs.s1.damping": "30 N*m*s/rad", "torsion.speeds": ["60 rpm"]}
    model = electric(chain([2, 2, 1], [900, 0]), ring, {"torsion.excitations": [torque("m0", 4, 50)]})
    w = math.tau * 4
    c = 30j * w
    matrix = np.array([[900, -900, 0], [-900, 900 + c, -c], [0, -c, c]]) - w**2 * np.diag([2, 2, 1])
    work = -w * 50 * np.linalg.solve(matrix, [50, 0, 0])[0].imag / 2
    assert natural_frequencies(model) == pytest.approx([30 / math.tau])
    assert response_of(model)["heat_w"]["s1"] == pytest.approx([work])


def test_a_magnifier_is_the_gain_at_resonance():
    stated = {f"torsion.masses.m{n}.magnifier": 50 for n in (0, 1)} | {"torsion.excitations": [torque("m0", 6, 10)]}
    assert max(response_of(electric(chain([1, 1], [800]), stated))["torque_nm"]["s0"]) == pytest.approx(250, rel=2e-3)


def test_a_referred_table_gives_the_same_real_torques():
    referred = {
        "torsion.referred": True,
        "torsion.masses.wheel.inertia": f"{7 / 16} kg*m^2",
        "torsion.masses.propeller.inertia": f"{60 / 16} kg*m^2",
        "torsion.masses.propeller.damping": f"{1200 / 16} N*m*s/rad",
        "torsion.springs.line.stiffness": f"{700 / 16} kN*m/rad",
    }
    own, other = (response_of(model_of(GEARED, changes))["torque_nm"]["line"] for changes in ({}, referred))
    assert other == pytest.approx(own)


def test_an_electric_drive_from_its_data_sheet():
    """Two masses on a light shaft behind a flexible coupling."""
    shaft = {"name": "tail", "role": "propeller", "diameter": "100 mm", "length": "2 m", "density": "1 kg/m^3"}
    sheet = {"engine_inertia": "30 kg*m^2", "coupling_stiffness": "200 kN*m/rad", "coupling_loss_factor": 0.1}
    model = electric(
        {"shafts": [shaft], "propeller": {"inertia": "8 kg*m^2", "blades": 4}, "torsion.data_sheet": sheet}
    )
    flexibility = 1 / 200e3 + 2 / (79.3e9 * math.pi * 0.1**4 / 32)
    assert natural_frequencies(model)[0] == pytest.approx(
        math.sqrt((1 / 30 + 1 / 10) / flexibility) / math.tau, rel=1e-5
    )
    assert set(response_of(model)["torque_nm"]) == {"coupling", "tail"}


def test_a_system_with_no_mode_still_has_a_response():
    model = electric(chain([5, 0], [100]), {"torsion.excitations": [torque("m1", 2, 10)], "torsion.speeds": ["50 rpm"]})
    assert natural_frequencies(model) == ()
    assert response_of(model)["torque_nm"]["s0"] == pytest.approx([10])
    assert report_exhibits(model)
