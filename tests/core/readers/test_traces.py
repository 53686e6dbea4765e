"""Cylinder pressure and its harmonics, as indicators and makers print them."""

import math

import pytest

from scantling.core.analysis.torsion.gas_doubts import gap_doubts, trace_doubts
from scantling.core.errors import InputError
from scantling.core.keys.doubts import Implausible
from scantling.core.model.ship.excitation import Harmonic, Trace
from scantling.core.readers.gas_tables import read_harmonics, read_traces
from tests.core.readers.test_tables import file_of, workbook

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


def test_a_load_in_a_heading_a_sheets_name_or_a_column():
    rows = [[each, bar(each), bar(each) / 2] for each in EVEN]
    header = ["angle (deg)", "pressure (bar)"]
    forms = [
        workbook(S=[["angle (deg)", "Pressure 100 % load (bar)", "p 50% (bar)"], *rows]),
        workbook(**{name: [header, *([row[0], row[n]] for row in rows)] for n, name in ((1, "100 %"), (2, "50% MCR"))}),
        workbook(S=[[*header, "load (%)"], *([row[0], row[n], 100 // n] for n in (1, 2) for row in rows)]),
    ]
    for form in forms:
        traces, _ = read_traces(file_of(form), "gas.trace")
        assert [(each.share, max(each.pressures)) for each in traces] == [(1, 103e5), (0.5, 51.5e5)]
    with pytest.raises(InputError, match="name each by its load"):
        read_traces(file_of(workbook(old=[header, [0, 1]], new=[header, [0, 1]])), "gas.trace")


def test_harmonics_in_blocks_under_their_indicated_pressure():
    block = "Pmi = {} bar\norder,amplitude (bar)\n1,3\n"
    harmonics, doubts = read_harmonics(file_of(block.format(7.5) + block.format(18)), "gas.table")
    assert [each.indicated_pressure for each in harmonics] == [7.5e5, 18e5]
    assert not any(isinstance(each, Implausible) for each in doubts)


@pytest.mark.parametrize(
    ("share", "load", "peak", "is_doubted"),
    [
        *((None, 1.49, 100, False), (None, 1.51, 100, True), (None, -0.07, 50, False), (None, -0.09, 50, True)),
        *((0.125, 0.40, 50, False), (0.125, 0.41, 50, True), (0.65, 0.43, 90, False), (0.65, 0.41, 90, True)),
        *((None, 0.1, 15.1, False), (None, 0.1, 14.9, True)),
    ],
)
def test_a_trace_against_the_rated_load_and_its_own_label(share, load, peak, is_doubted):
    """An eighth of the power is a quarter of the pressure on the propeller curve: 1.3 / 4 + 0.08 is 0.405."""
    assert any(trace_doubts("key", Trace((0,), (1e5 * peak,), share), load * 20e5, 20e5)) is is_doubted


@pytest.mark.parametrize(("left_out", "is_doubted"), [(None, False), (6, True), (13, False)])
def test_an_order_that_one_load_lacks(left_out, is_doubted):
    rows = [
        Harmonic(order=n, indicated_pressure=load)
        for load in (3e5, 9e5)
        for n in range(1, 14)
        if (n, load) != (left_out, 3e5)
    ]
    assert any(gap_doubts("key", rows)) is is_doubted
