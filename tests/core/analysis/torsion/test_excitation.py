"""Gas and inertia harmonics, firing, misfiring and the propeller."""

import math

import numpy as np
import pytest

from scantling.core.analysis.torsion.cycle import BAR, Crank, usual_pressures
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.firing import firing_angles
from scantling.core.analysis.torsion.gas import cylinder
from scantling.core.analysis.torsion.sweep import order_torques, sweep
from scantling.core.analysis.torsion.system import system
from scantling.core.errors import InputError
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.model.ship.engine import Cycle
from tests.harness import model_of
from tests.torsion_models import DATA_SHEET, KGF, TWO_STROKE, chain, response_of, torque

TWO, FOUR = Cycle


def ideal(cycle, ratio, bar):
    crank = Crank.of(cycle, ratio)
    return crank, crank.dual_cycle(bar * BAR, *usual_pressures(cycle, bar * BAR))


def said(model):
    return " ".join(str(each.text) for each in excitation(model).assumptions)


@pytest.mark.parametrize(
    ("cycle", "ratio", "load", "expected"),
    [  # the same ideal cycle, worked by another program
        (TWO, 0.45, 7, [7.14, 6.98, 5.30, 3.74, 2.57, 1.76, 1.18, 0.80, 0.54, 0.38, 0.26, 0.20]),
        (TWO, 0.45, 19, [20.69, 19.08, 14.14, 9.88, 6.67, 4.42, 2.81, 1.77, 1.06, 0.67, 0.45, 0.39]),
        (FOUR, 0.27, 16, [5.82, 7.93, 6.93, 6.44, 5.41, 4.61, 3.88, 3.18, 2.59, 2.12, 1.74, 1.40, 1.12, 0.90]),
    ],
)
def test_the_ideal_cycle(cycle, ratio, load, expected):
    crank, pressure = ideal(cycle, ratio, load)
    orders = np.arange(1, len(expected) + 1) / cycle.revolutions
    assert np.abs(crank.gas_harmonics(pressure, orders)) / BAR == pytest.approx(expected, abs=0.012)


@pytest.mark.parametrize("load", [0, 0.5, 3, 12, 30])
def test_the_mean_tangential_pressure_is_the_loads(load):
    crank, pressure = ideal(FOUR, 0.27, load)
    assert crank.gas_harmonics(pressure, np.zeros(1))[0].real / 2 / BAR == pytest.approx(load / math.tau, abs=3e-3)


def test_the_ideal_cycle_beside_table_ix():
    """Marín López read 2.65 and 0.80 kgf/cm² for order 1, and 2.32 for order 1½, from published curves."""
    gas = cylinder(model_of(DATA_SHEET))
    found = gas.pressures(np.array([5.25, 2.38]) * KGF * 1e4) / KGF / 1e4
    assert [-found[0, 1].imag, found[0, 1].real, abs(found[1, 2])] == pytest.approx([2.65, 0.80, 2.32], rel=0.15)


def test_inertia_harmonics_are_equation_1_110_with_its_half():
    sines = -Crank.of(TWO, 0.05).inertia_harmonics(np.arange(1.0, 5)).imag
    assert sines == pytest.approx([0.05 / 4, -1 / 2, -3 * 0.05 / 4, -(0.05**2) / 4], rel=2e-3)


def test_gas_and_inertia_add_as_vectors():
    harmonic = {"order": 2, "sine": "5 bar", "cosine": "-1 bar"}
    gas = cylinder(model_of(DATA_SHEET, {"torsion.gas.harmonics": [harmonic], "engine.reciprocating_mass": "7 kg"}))
    swept, inertia = math.pi / 4 * 0.159**2 * 0.1015, 7 * (0.1015 * math.tau * 1225 / 60) ** 2
    assert gas.torques(np.ones(1))[0, 0] == pytest.approx(-1e5 * swept - 1j * (5e5 * swept - inertia / 2), rel=2e-3)


def degrees(**engine):
    return np.degrees(firing_angles(model_of("format = 1", {"engine": engine})))


def test_firing_angles():
    assert degrees(cycle="four-stroke", firing_order=[1, 5, 3, 6, 2, 4]) == pytest.approx([0, 480, 240, 600, 120, 360])
    assert degrees(cycle="two-stroke", firing_order=[3, 2, 1]) == pytest.approx([0, 240, 120])
    assert degrees(cycle="two-stroke", firing_angles=["0 deg", "170 deg"]) == pytest.approx([0, 170])


@pytest.mark.parametrize(("vee", "intervals"), [(60, {60}), (45, {45, 75})])
def test_a_v_engine_fires_as_its_angle_allows(vee, intervals):
    order = [1, 12, 5, 8, 3, 10, 6, 7, 2, 11, 4, 9]
    angles = degrees(cycle="four-stroke", firing_order=order, vee_angle=f"{vee} deg")
    assert set(np.diff(angles[np.array(order) - 1]).round()) == intervals
    assert (angles[6:] - angles[:6]) % 360 == pytest.approx([vee] * 6)


def test_a_firing_order_that_no_v_has():
    with pytest.raises(OutsideScope, match="firing_angles"):
        degrees(cycle="four-stroke", firing_order=[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 11], vee_angle="20 deg")


def test_a_v_engines_data_sheet_puts_two_cylinders_on_a_throw():
    changes = {"engine.firing_order": [1, 12, 5, 8, 3, 10, 6, 7, 2, 11, 4, 9], "engine.vee_angle": "60 deg"}
    model = model_of(DATA_SHEET, {**changes, "torsion.data_sheet.flywheel_inertia": "4 kg*m^2"})
    assert system(model).stations["throw 2"].mass.cylinders == (2, 8)
    assert sweep(model, np.array([15.0])).torque.shape[1] == 13


ROWS = [
    {"order": 1, "indicated_pressure": f"{load} bar", "sine": f"{sine} bar", "cosine": "0 bar"}
    for load, sine in ((0, 2), (10, 7))
]
BASE = """engine = { kind = "diesel", cycle = "two-stroke", speed = "100 rpm", bore = "0.2 m", stroke = "0.4 m", \
indicated_pressure = "10 bar", reciprocating_mass = "0 kg", firing_order = [1, 2], power = "20 kW" }"""
SWEPT = math.pi * 0.1**2 * 0.2 * 1e5  # N·m for each bar


def twin_cylinder(changes=None):
    """Both cylinders on one mass, joined almost rigidly to its equal, which therefore takes half the torque."""
    stated = {"torsion.masses.m0.cylinders": [1, 2], "torsion.gas.harmonics": ROWS}
    return model_of(BASE, {**chain([1, 1], [1e12]), **stated, **(changes or {})})


def test_misfiring_leaves_the_difference_between_two_opposed_cylinders():
    """At half speed the live cylinder is at 2 × 2.5 bar; at full speed it can do no more than its rated 10 bar."""
    found = sweep(twin_cylinder({"torsion.gas.charge_pressure": "1 bar"}), np.array([50, 100]) / 60).torque[0] / SWEPT
    assert found == pytest.approx(np.array([[0, 0], [2.5 / 2, 5 / 2], [2.5 / 2, 5 / 2]]), abs=1e-6)


def test_cylinders_equal_the_same_torques_stated_one_by_one():
    harmonics = [{"order": v, "amplitude": f"{c} bar", "phase": f"{p} deg"} for v, c, p in ((3, 5, 10), (4, 3, -40))]
    bare = {"engine.reciprocating_mass": "0 kg", "torsion.blade_torques": ["0 %"]}
    with_gas = model_of(TWO_STROKE, {**bare, "torsion.gas.harmonics": harmonics})
    swept, firing = math.pi / 4 * 0.5**2 * 1.1 * 1e5, dict(zip([1, 5, 3, 4, 2, 6], range(0, 360, 60), strict=True))
    stated = [
        torque(f"cylinder {n}", v, c * swept, p - 90 - v * angle)
        for n, angle in firing.items()
        for v, c, p in ((3, 5, 10), (4, 3, -40))
    ]
    unmarked = {f"torsion.masses.cylinder {n}.cylinders": None for n in firing}
    by_hand = model_of(TWO_STROKE, {**bare, **unmarked, "torsion.excitations": stated})
    one, other = (sweep(model, np.array([0.7, 1.9])).torque[:, 0] for model in (with_gas, by_hand))
    assert one == pytest.approx(other, rel=1e-5)


def test_no_table_is_extrapolated_in_silence():
    assert "extrapolated beyond the indicated pressures given" in said(twin_cylinder())
    assert "extrapolated" not in said(twin_cylinder({"engine.indicated_pressure": "9 bar"}))
    single = said(twin_cylinder({"torsion.gas.harmonics": [{"order": 1, "amplitude": "3 bar"}]}))
    assert all(words in single for words in ("unchanged at every load", "phases of the gas", "ideal compression"))


def test_a_harmonics_file_reads_as_the_typed_rows(tmp_path):
    file = tmp_path / "gas.csv"
    file.write_text("Order;MIP (bar);Sine (MPa);Cosine (MPa)\n1;0;0,2;0\n1;10;0,7;0\n")
    read = twin_cylinder({"torsion.gas.harmonics": None, "torsion.gas.table": str(file)})
    assert cylinder(read).firing == pytest.approx(cylinder(twin_cylinder()).firing)


def traced(tmp_path, angles, bars):
    file = tmp_path / "trace.csv"
    file.write_text(
        "angle (deg),pressure (bar)\n" + "".join(f"{a},{p:.6f}\n" for a, p in zip(angles, bars, strict=True))
    )
    changes = {"torsion.gas.harmonics": None, "torsion.gas.pressure_trace": str(file), "engine.rod_length": "1000 m"}
    return twin_cylinder(changes)


def test_a_pressure_trace(tmp_path):
    """With an endless rod, (41 + 40 cos θ + 20 sin θ − 1) sin θ is 10 + 40 sin θ + 20 sin 2θ − 10 cos 2θ."""
    angles = np.arange(-180, 181)
    gas = cylinder(traced(tmp_path, angles, 41 + 40 * np.cos(np.radians(angles)) + 20 * np.sin(np.radians(angles))))
    assert gas.loads / BAR == pytest.approx([0, 10 * math.pi], abs=0.01)
    assert gas.firing[1, :3] / BAR == pytest.approx([-40j, -10 - 20j, 0], abs=0.02)
    assert gas.misfiring[1].real == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("angles", "peak", "words"),
    [(range(0, 180), 0, "spans 179"), (range(0, 360), 180, "far from 0"), (range(0, 360, 30), 0, "at most 10")],
)
def test_a_bad_trace_is_refused(tmp_path, angles, peak, words):
    with pytest.raises(InputError, match=words):
        traced(tmp_path, angles, [100 if angle == peak else 2 for angle in angles])


def test_twin_engines_are_taken_at_their_worst_phase():
    """In phase they load the wheel's shaft; in opposition, each other. Left unstated, both are covered."""
    masses = {"torsion.masses.m0.cylinders": [1], "torsion.masses.m2.cylinders": [1], "torsion.masses.m2.engine": 2}
    stated = {**chain([1, 1, 1], [1e12, 1e12]), **masses, "engine.firing_order": [1], "torsion.gas.harmonics": ROWS}

    def shaft(*angles):
        model = model_of(BASE, {**stated, "torsion.engine_angles": [f"{each} deg" for each in angles] or None})
        return sweep(model, np.array([100 / 60])).torque[0, 0, 0] / SWEPT

    assert [shaft(0, 0), shaft(0, 180), shaft()] == pytest.approx([7 / 3, 7, 7])


def test_blade_orders_follow_the_propellers_speed_and_torque():
    stated = {"torsion.masses.m1.propeller": True, "torsion.masses.m1.damping": "0 N*m*s/rad", "propeller.blades": 5}
    model = model_of(
        'engine = { kind = "turbine", speed = "60 rpm", power = "1 MW" }', {**chain([1, 1], [1e12]), **stated}
    )
    found = np.abs(order_torques(model, np.array([0.5]), system(model).springs))[0, 0]
    assert list(excitation(model).orders) == [5, 10, 15]
    assert found == pytest.approx(np.array([0.05, 0.015, 0.005]) * 1e6 / math.tau / 4 / 2)


def test_a_diesel_without_its_cylinders_is_not_taken_as_smooth():
    model = model_of(TWO_STROKE, {f"torsion.masses.cylinder {n}.cylinders": None for n in range(1, 7)})
    with pytest.raises(MissingData, match="cylinders"):
        excitation(model)
    assert response_of(model) == {"speeds_rpm": [], "torque_nm": {}}


@pytest.mark.parametrize(("phase", "share"), [(None, 1), ("90 deg", 0)])
def test_a_torque_of_unknown_phase_cancels_nothing(phase, share):
    """The engine's one order is SWEPT sin 2θ from each cylinder. Half of the sum, less any opposed torque, twists."""
    opposed = {"at": "m0", "order": 2, "amplitude": f"{2 * SWEPT} N*m", **({"phase": phase} if phase else {})}
    harmonics = [{"order": 2, "sine": "1 bar", "cosine": "0 bar"}]
    changes = {"torsion.masses.m0.cylinders": [1, 2], "torsion.gas.harmonics": harmonics}
    model = model_of(BASE, {**chain([1, 1], [1e12]), **changes, "torsion.excitations": [opposed]})
    assert sweep(model, np.array([1.0])).torque[0, 0, 0] == pytest.approx(share * 2 * SWEPT, abs=1e-3)


def test_a_stated_torque_is_said_to_replace_the_blades():
    assert "no blade torques" in said(model_of(TWO_STROKE, {"torsion.excitations": [torque("propeller", 1, 10)]}))


def test_an_indicated_pressure_that_cannot_give_the_power():
    """9000 kW at 120 rpm from six cylinders of 500 × 2200 mm is 17.36 bar."""
    assert cylinder(model_of(TWO_STROKE, {"engine.indicated_pressure": "17.4 bar"})).rated_load == pytest.approx(17.4e5)
    with pytest.raises(OutsideScope, match="indicated_pressure"):
        cylinder(model_of(TWO_STROKE, {"engine.indicated_pressure": "16.5 bar"}))


@pytest.mark.parametrize("load", [9, 11])
def test_a_light_trace_is_not_stretched_to_rated_load(tmp_path, load):
    crank, pressure = ideal(TWO, 1100 / 2300, load)
    rows = (f"{angle:.2f},{each / BAR:.4f}" for angle, each in zip(np.degrees(crank.angles), pressure, strict=True))
    (tmp_path / "p.csv").write_text("\n".join(["angle (deg),pressure (bar)", *rows]))
    (tmp_path / "m.toml").write_text(TWO_STROKE.read_text(encoding="utf-8"), encoding="utf-8")
    model = model_of(
        tmp_path / "m.toml", {"torsion.gas.pressure_trace": "p.csv", "engine.indicated_pressure": "20 bar"}
    )
    if load < 10:
        with pytest.raises(OutsideScope, match="less than half"):
            cylinder(model)
    else:
        assert cylinder(model).loads[-1] == pytest.approx(load * BAR, rel=0.01)
