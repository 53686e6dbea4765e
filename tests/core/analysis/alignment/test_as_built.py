"""A line is built wrongly, measured, and found again."""

import numpy as np
import pytest

from scantling.core.analysis.alignment.data import alignment_data
from tests.alignment_models import SPRINGS, A, line_a, offsets, solved

DESIGN = [0, 0, -2.3, -4.6, -4.6, -4.6, -4.6]
LEVEL = [0, 0, -2.2, -4.45, -4.45, -4.45, -4.45]
TILTED = [0, 0, -2.2, *(-4.45 + 0.04 * (x - 14.45) for x in (14.45, 15.3, 16.18, 17.06))]


def jack_readings(built, jacks, key="zero_lift"):
    found = alignment_data(line_a(offsets(*built)))["jacks"]
    return {f"{A}.jacks[{n + 1}].measured_at_{key}": f"{found[n][f'load_at_{key}_n']} N" for n in jacks}


def flange_readings(built, support="-4 mm"):
    found = alignment_data(line_a(offsets(*built) | {f"{A}.temporary_supports[1].offset": support}))["open_flanges"]
    return {
        f"{A}.open_flanges[{n}].measured_{key}": f"{each[f'{key}_m']} m"
        for n, each in enumerate(found, 1)
        for key in ("sag", "gap")
    }


def as_built(readings):
    return alignment_data(line_a({f"{A}.shim": "0.05 mm", **readings}))["as_built"]


@pytest.mark.parametrize(
    "readings",
    [lambda: flange_readings(TILTED, support="-3.7 mm"), lambda: flange_readings(TILTED) | jack_readings(TILTED, [0])],
)
def test_enough_readings_find_the_offsets(readings):
    found = as_built(readings())
    assert np.array(found["offsets_m"]) * 1000 == pytest.approx(TILTED, abs=1e-4)
    assert [each["add_m"] for each in found["shims"]] == pytest.approx([-0.1e-3, -0.15e-3, -0.25e-3])
    assert (found["readings_lacking"], found["misfits"]) == (0, [])


@pytest.mark.parametrize("key", ["zero_lift", "lift_off"])
def test_three_jacks_give_the_loads_and_a_mend_but_not_the_engines_tilt(key):
    found = as_built(jack_readings(TILTED, range(3), key))
    assert found["reactions_n"] == pytest.approx(solved(line_a(offsets(*TILTED)))["reactions_n"], abs=5)
    assert (found["offsets_m"], found["readings_lacking"]) == (None, 1)
    intermediate, engine = (1000 * each["add_m"] for each in found["shims"])
    mended = np.add(TILTED, [0, 0, intermediate, *[engine] * 4])
    assert solved(line_a(offsets(*mended)))["reactions_n"] == pytest.approx(solved(line_a())["reactions_n"], abs=3000)


def test_one_reading_determines_nothing():
    found = as_built(jack_readings(LEVEL, [1]))
    assert (found["offsets_m"], found["reactions_n"], found["readings_lacking"], found["shims"]) == (None, None, 2, [])


def test_a_load_of_zero_does_not_say_how_far_down_a_bearing_is():
    sunk = [0, 0, -3.2, *DESIGN[3:]]
    alone = {
        f"{A}.groups": [{"name": "intermediate bearing", "bearings": ["intermediate bearing"]}],
        f"{A}.conditions": None,
    }
    readings = alone | jack_readings(sunk, [0]) | {f"{A}.jacks[2].measured_at_zero_lift": "0 kN"}
    found = as_built(readings)
    assert (found["heights"][0]["above_design_m"], found["shims"]) == (None, [])


def test_a_reading_that_nothing_explains_is_named_and_no_shim_is_offered():
    found = as_built(
        flange_readings(DESIGN) | jack_readings(DESIGN, [0, 2]) | {f"{A}.jacks[2].measured_at_zero_lift": "90 kN"}
    )
    assert f"{A}.jacks[2].measured_at_zero_lift" in found["misfits"]
    assert found["shims"] == []


def test_the_standard_error_is_that_of_the_readings():
    """With the temporary support 3.6 m from the bearing, and the flange 2.9 m abaft it: h = −s − 2.9 g / D."""
    first = {key: value for key, value in flange_readings(DESIGN).items() if "[1]" in key}
    found = as_built(first)["heights"][0]
    assert found["error_m"] == pytest.approx(0.02e-3 * np.hypot(1, 2.9 / 0.9), rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_what_jacks_are_said_to_determine_is_true(seed):
    """Far enough out for contacts to change, on the line or during the jacking."""
    up, engine = np.random.default_rng(seed).uniform(-0.8, 0.8, 2) if seed else (0.7, 0.3)
    places = {"forward tube": 5.9, "intermediate bearing": 9.9, "main 2": 15.2}
    jacks = [{"bearing": name, "position": f"{x} m"} for name, x in places.items() if seed or x != 9.9]
    built = alignment_data(
        line_a({**SPRINGS, **offsets(*np.add(DESIGN, [0, 0, up, *[engine] * 4])), f"{A}.jacks": jacks})
    )
    read = [
        jack | {"measured_at_lift_off": f"{each['load_at_lift_off_n']} N"}
        for jack, each in zip(jacks, built["jacks"], strict=True)
    ]
    found = as_built({**SPRINGS, f"{A}.jacks": read})
    assert found["misfits"] == []
    for each, true in zip(found["heights"], (up, engine, engine), strict=True):
        assert each["above_design_m"] is None or each["above_design_m"] == pytest.approx(
            true / 1000, abs=3 * each["error_m"]
        )
    assert found["reactions_n"] is None or found["reactions_n"] == pytest.approx(
        built["conditions"]["cold"]["reactions_n"], abs=17e3
    )
