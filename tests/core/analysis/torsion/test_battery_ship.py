"""The 64 TEU ship against China Classification Society's COMPASS, as in github.com/lidderbus/gearbox-new."""

from functools import cache

import pytest

from scantling.core.analysis.torsion.data import torsion_data
from scantling.plugins.runner import run
from tests.harness import EXAMPLES, model_of, registry

SHIP = EXAMPLES / "battery-ship.toml"
# By motor rpm: MPa in the intermediate and the tail shaft, and kN·m in the coupling.
PRINTED = {
    150: (0.014, 0.014, 0.001),
    300: (0.056, 0.057, 0.003),
    481: (0.152, 0.154, 0.009),
    666: (0.317, 0.321, 0.019),
    910: (0.700, 0.705, 0.042),
    1112: (1.260, 1.265, 0.077),
    1337: (2.278, 2.277, 0.142),
    1500: (3.072, 3.060, 0.196),
    1642: (3.375, 3.351, 0.220),
    1800: (3.255, 3.221, 0.218),
}


@cache
def analysed():
    return torsion_data(model_of(SHIP, {"torsion.speeds": [f"{rpm} rpm" for rpm in PRINTED]}))


def test_the_printed_frequencies():
    cpm = [60 * each for each in analysed()["frequencies_hz"][:5]]
    assert cpm == pytest.approx([1112.1, 2886.6, 13794.09, 15296.2, 33131.79], rel=5e-4)


@pytest.mark.parametrize("rpm", PRINTED)
def test_the_printed_stresses_and_coupling_torque(rpm):
    response = analysed()["response"]
    n, stress = response["speeds_rpm"].index(rpm), response["stress_pa"]
    found = stress["6 / 7"][n] / 1e6, stress["7 / 8"][n] / 1e6, response["carried_torque_nm"]["2 / 3"][n] / 1e3
    assert found == pytest.approx(PRINTED[rpm], rel=0.015, abs=0.0005)


def test_what_the_source_does_not_give_leaves_the_verdict_incomplete():
    result = run(model_of(SHIP), registry(), exhibits=False)
    assert result.verdict == "incomplete"
    assert "shafts.tail.tensile_strength" in {key for each in result.findings for key in each.missing}
