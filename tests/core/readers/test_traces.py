"""Cylinder pressure and its harmonics, as indicators and makers print them."""

import math

import pytest

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Implausible
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from tests.core.readers.test_tables import file_of

EVEN = range(-180, 180, 5)
UNEVEN = [-180, -150, -120, -90, *range(-80, -20, 10), *range(-20, 40), *range(40, 100, 10), 120, 150]


def bar(angle):
    return 3 + 100 * math.exp(-((angle / 30) ** 2))


def trace(header, angles=EVEN, pressure=bar):
    (found,), doubts = read_traces(file_of("\n".join([header, *(f"{a},{pressure(a)}" for a in angles)])), "gas.trace")
    assert not doubts
    return dict(zip((round(math.degrees(each)) for each in found.angles), found.pressures, strict=True))


@pytest.mark.parametrize(
    "angle", ["Crank angle (°CA)", "angle [deg CA]", "angle (CAD)", "CA (deg ATDC)", "angle (°KW)"]
)
@pytest.mark.parametrize("pressure", ["Pressure (bar abs)", "p_cyl [bar(a)]", "pressure (bara)", "Abs. pressure (bar)"])
def test_headings(angle, pressure):
    assert trace(f"{angle},{pressure}") == pytest.approx({each: 1e5 * bar(each) for each in EVEN})


@pytest.mark.parametrize("unit", ["barg", "bar(g)", "bar gauge"])
def test_a_gauge_pressure_is_made_absolute(unit):
    assert trace(f"angle (deg),pressure ({unit})")[0] == pytest.approx(103e5 + 101325)


def test_angles_before_top_dead_centre_run_backwards():
    assert trace("angle (deg BTDC),pressure (bar)", EVEN[::-1], lambda a: bar(a + 10))[10] == pytest.approx(103e5)


def test_steps_may_be_long_only_where_the_pressure_hardly_changes():
    assert list(trace("angle (deg),pressure (bar)", UNEVEN)) == UNEVEN
    with pytest.raises(InputError, match="does not follow"):
        trace("angle (deg),pressure (bar)", [each for each in UNEVEN if not 0 <= each <= 15])
    with pytest.raises(InputError, match="the trace spans 180 deg"):
        trace("angle (deg),pressure (bar)", range(-90, 91, 5))


@pytest.mark.parametrize(
    ("title", "matters"),
    [
        ("TDC at 4 deg", True),
        ("Offset: 0.5 °CA", True),
        ("Gauge pressures", True),
        ("TDC at 0 deg", False),
        ("Scavenge pressure 2.4 bar", False),
    ],
)
def test_a_title_that_shifts_the_trace(title, matters):
    rows = [title, "", "angle (deg),pressure (bar)", *(f"{each},{bar(each)}" for each in EVEN)]
    _, doubts = read_traces(file_of("\n".join(rows)), "gas.trace")
    assert any(isinstance(each, Implausible) for each in doubts) is matters


def test_harmonics_with_their_mean_and_in_both_forms():
    text = "order,sine (bar),cosine (bar),amplitude (bar),phase (deg)\n0,0,7,7,90\n1,3,4,5,53"
    (harmonic,), doubts = read_harmonics(file_of(text), "gas.table")
    assert (harmonic.order, harmonic.sine, harmonic.cosine, doubts) == (1, 3e5, 4e5, ())
    assert isinstance(read_harmonics(file_of(f"Amplitudes are rms\n\n{text}"), "gas.table")[1][0], Implausible)
    with pytest.raises(InputError, match=r"row 3.*unclear"):
        read_harmonics(file_of(text.replace("4,5", "4,9")), "gas.table")
    with pytest.raises(InputError, match="row 4: nothing says which load"):
        read_harmonics(file_of(f"{text}\n1,6,8,10,53"), "gas.table")
