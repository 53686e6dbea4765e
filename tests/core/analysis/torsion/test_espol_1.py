"""B/P ESPOL 1: J. R. Marín López, ESPOL, 1982, chapter IV and annex C, with the slips put right."""

import math

import numpy as np
import pytest

from scantling.core.analysis.torsion.criticals import critical_speeds, natural_frequencies
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.gas import cylinder, effective_pressure
from scantling.core.analysis.torsion.holzer import holzer
from scantling.core.analysis.torsion.resonance import engine_magnifier, nodes, r_factor, resonances, vector_sum
from scantling.core.analysis.torsion.system import system
from scantling.core.formula.term import named_terms
from scantling.core.keys.assumptions import Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.units import Quantity
from tests.harness import model_of
from tests.torsion_models import DATA_SHEET, ESPOL, KGF


@pytest.fixture(scope="module")
def table_v():
    return model_of(ESPOL)


@pytest.fixture(scope="module")
def sheet():
    return model_of(DATA_SHEET)


def test_natural_frequencies(table_v):
    assert math.tau * np.array(natural_frequencies(table_v)[:3]) == pytest.approx([74.68, 1075.5, 2702.5], rel=1e-4)
    assert [node.spring for node in nodes(table_v, 1)] == ["tail"]


def test_order_9_meets_mode_2_in_the_running_range(table_v):
    (met,) = [each for each in critical_speeds(table_v) if (each.mode, each.order) == (2, 9)]
    assert 60 * met.speed == pytest.approx(1141, abs=0.5)


@pytest.mark.parametrize(("below", "above"), [(76.55, 76.65), (1800.5, 1801.5)])
def test_zeros_of_the_damped_residual(table_v, below, above):
    low, high = (holzer(system(table_v).tree, omega)[-1][1].real for omega in (below, above))
    assert low * high < 0


def test_table_vi(table_v):
    amplitude, residual = holzer(system(table_v).tree, 76.5)[-1]
    assert amplitude == pytest.approx(-1.645 + 0.585j, abs=1e-3)
    assert residual / KGF == pytest.approx(-20 - 1160j, abs=7)


def test_vector_sums(table_v):
    assert [vector_sum(table_v, 1, order) for order in (1, 1.5)] == pytest.approx([0.0022, 0.0113], abs=5e-5)
    assert vector_sum(table_v, 1, 3) == pytest.approx(5.985, abs=5e-4)


def test_table_ix_stress_is_that_of_the_real_shaft():
    """The thesis's 2.91 kgf/cm² of order 1, with its Σa = 0.01 scaled to the true one."""
    harmonic = {"order": 1, "sine": "2.798 kgf/cm^2", "cosine": "0.80 kgf/cm^2"}
    model = model_of(ESPOL, {"torsion.gas.harmonics": [harmonic], "engine.reciprocating_mass": "0 kg"})
    (found,) = [each for each in resonances(model) if each.critical.order == 1]
    stress = found.r_factor / found.link.section_modulus * 0.01 / vector_sum(model, 1, 1)
    assert stress / KGF / 1e4 == pytest.approx(33.5, rel=2e-3)


def test_the_empirical_factors():
    assert engine_magnifier(3.8373e-4) == pytest.approx(27.15, abs=0.005)
    assert [r_factor(1, bore, 20) for bore in (0.1, 0.159, 0.25, 0.6)] == [35, 40, 50, 60]
    assert [r_factor(2, 0.159, rpm / 60) for rpm in (1225, 700, 300, 100)] == [35, 40, 45, 55]


def test_the_energy_balance_meets_the_forced_response_at_a_sharp_resonance(sheet):
    (ninth,) = [each for each in resonances(sheet) if (each.critical.mode, each.critical.order) == (2, 9)]
    assert ninth.energy_balance == pytest.approx(ninth.forced, rel=0.01)
    assert 0.5 < ninth.lloyds / ninth.forced < 2


def test_pressures(sheet):
    assert effective_pressure(sheet).value / KGF / 1e4 == pytest.approx(13.09, abs=0.005)
    assert cylinder(sheet).rated_load / KGF / 1e4 == pytest.approx(15.05, abs=0.005)


@pytest.mark.parametrize(
    ("symbol", "unit", "printed", "tolerance"),
    [
        *(("m_e", "kg", 4.57, 2e-3), ("m_b", "kg", 6.95, 2e-3), ("m_rec", "kg", 7.35, 2e-3)),
        *(("d_mb", "cm", 11.29, 1e-3), ("d_ma", "cm", 8.75, 1e-3), ("J_rot", "kg*m^2", 0.126, 0.01)),
        *(("J_c", "kgf*m*s^2", 0.03, 0.01), ("PD²", "kg*m^2", 10.404, 1e-4), ("J_0", "kgf*m*s^2", 0.273, 1e-3)),
        *(("J_p1", "kgf*m*s^2", 3.72e-4, 5e-3), ("J_p2", "kgf*m*s^2", 5.67e-4, 5e-3)),
        *(("J_r1", "kgf*m*s^2", 3.33e-3, 0.015), ("J_r2", "kgf*m*s^2", 5.07e-3, 0.015)),
        *(("K_v", "kgf*m/rad", 4.57e5, 2e-3), ("K_g", "kgf*m/rad", 7.13e5, 2e-3), ("J_p", "kgf*m*s^2", 2.74, 2e-3)),
        *(("Q", "kgf*m", 741, 1e-3), ("c_p", "kgf*m*s/rad", 38.72, 1e-3), ("c_c", "kgf*m*s/rad", 1.03, 0.02)),
        # From the printed H_c, H_s, l_mb, l_ma and e. The printed 4.00e5 leaves out the journal's length.
        ("K_c", "kgf*m/rad", 8.4e9 / ((0.096 + 0.0413) / 13.9e-6 + (0.0459 + 0.0413) / 3.69e-6), 5e-3),
    ],
)
def test_estimates(sheet, symbol, unit, printed, tolerance):
    (term,) = [term for term in named_terms(*system(sheet).terms) if term.label.symbol == symbol]
    assert term.quantity.to(unit) == pytest.approx(printed, rel=tolerance)


def test_the_data_sheet_finds_the_first_mode_of_table_v(sheet):
    assert math.tau * natural_frequencies(sheet)[0] == pytest.approx(74.68, rel=0.015)


def test_each_estimate_gives_way_to_its_key(sheet):
    estimates = [each for each in excitation(sheet).assumptions if each.ground is Ground.ESTIMATE]
    single = [each for each in estimates if isinstance(each.value, Quantity)]
    single = [each for each in single if "gear_inertias" not in each.key and "blade_torques" not in each.key]
    assert len(single) > 15
    for each in single:
        typed = f"{1.1 * each.value.value!r} {each.value.kind.base}" if each.value.kind.base else 1.1 * each.value.value
        changed = model_of(DATA_SHEET, {each.key: typed})
        assert each.key not in {other.key for other in excitation(changed).assumptions}
        assert fingerprint(changed) != fingerprint(sheet), each.key


def fingerprint(model):
    tree, gas = system(model).tree, cylinder(model)
    arrays = (tree.inertia, tree.stiffness, tree.loss, tree.damping, tree.rated_damping, gas.firing, gas.reciprocating)
    return [array.tobytes() for array in arrays]


def test_listed_estimates_give_way_too():
    changes = {"torsion.data_sheet.gear_inertias": ["1 kg*m^2"] * 4, "torsion.blade_torques": ["5 %"]}
    model = model_of(DATA_SHEET, changes)
    assert system(model).stations["wheel 2"].inertia == 1
    assert not [each for each in excitation(model).assumptions if each.key.partition("[")[0] in changes]


def test_a_propeller_known_only_by_its_mass():
    model = model_of(DATA_SHEET, {"propeller.inertia": None})
    assert system(model).stations["propeller"].inertia == pytest.approx(1.25 * 246 * (0.55 * 27 * 0.0254) ** 2)


def test_table_iii_is_not_extrapolated():
    with pytest.raises(MissingData, match="flywheel_inertia"):
        system(model_of(DATA_SHEET, {"engine.firing_order": [1, 3, 4, 2]}))
