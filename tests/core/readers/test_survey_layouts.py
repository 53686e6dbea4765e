"""Surveys as instruments and yards lay them out, and what stands round the table."""

import pytest

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Implausible
from scantling.core.keys.origin import RowCount
from scantling.core.model.ship.reading import Measure
from tests.core.readers.test_tables import workbook
from tests.surveys import surveyed, warnings

AXES = {"x": "longitudinal", "y": "horizontal", "z": "vertical"}
PLAIN = "point,direction,velocity (mm/s peak)\nA,V,3"


def read(folder, text, **survey):
    return surveyed(folder, "", header=text, category="machinery", **survey)


def is_open(model):
    return any(isinstance(each, Implausible) and "survey.by_point" in each.others for each in model.origin.doubts)


@pytest.mark.parametrize(
    ("text", "survey"),
    [
        ("point,V (mm/s rms),H (mm/s rms),A (mm/s rms)\nA,3,4,5", {}),
        ("point,velocity V (mm/s rms),Horizontal velocity (mm/s rms),vel_axial_mm_s_rms\nA,3,4,5", {}),
        ("Point,Velocity (mm/s eff),,\n,V,H,A\nA,3,4,5", {}),
        ("Velocity mm/s rms\nPoint,V,H,A\nA,3,4,5", {}),
        ("Point,V,H,A\n,mm/s rms,mm/s rms,mm/s rms\nA,3,4,5", {}),
        ("point,Z [mm/s RMS],Y [mm/s RMS],X-axis [mm/s RMS]\nA,3,4,5", {"axes": AXES}),
        ("point,Z,Y,X\nA,3,4,5", {"axes": AXES, "velocity_unit": "mm/s", "velocity_convention": "rms"}),
        ("point,axis,Overall velocity (mm/s rms)\nA,Z,3\nA,Y,4\nA,X,5", {"axes": AXES}),
        ("direction,Vrms (mm/s)\nV,3\nH,4\nA,5", {"point": "A"}),
        ("Point: A\nVertical\nHz,Amplitude (mm/s rms)\n,3\nHorizontal\n,4\nDirection: axial\n,5", {}),
        ('point,direction,velocity (mm/s rms)\nA,V,3\n"""",H,4 mm/s rms\nidem,A,5', {}),
    ],
)
def test_three_directions_however_laid_out(tmp_path, text, survey):
    model = read(tmp_path, text, **survey)
    found = {(each.point, each.direction): each.rms(Measure.VELOCITY) for each in model.survey.measured}
    assert found == pytest.approx({("A", "vertical"): 0.003, ("A", "horizontal"): 0.004, ("A", "longitudinal"): 0.005})
    assert not warnings(model)


def test_each_axis_may_have_its_own_frequency(tmp_path):
    text = "Point,Vertical,,Horizontal,\n,Freq (Hz),Vel (mm/s pk),Freq (Hz),Vel (mm/s pk)\nA,10,4,20,5"
    found = [(each.direction, each.frequency) for each in read(tmp_path, text).survey.measured]
    assert found == [("vertical", 10), ("horizontal", 20)]


def test_an_analysers_export_with_peak_and_rms_and_a_closing_maximum(tmp_path):
    text = "point,Dominant frequency (Hz),acceleration (g peak),acceleration (g rms),crest factor\n"
    text += "A,20,0.9,0.3,3\nMax,,{},,"
    model = read(tmp_path, text.format(0.9))
    found = [
        (each.band, each.frequency, each.amplitudes[Measure.ACCELERATION].convention) for each in model.survey.measured
    ]
    assert found == [("overall", 20, "peak"), ("overall", 20, "rms")]
    assert not is_open(model)
    assert read(tmp_path, text.format(1.9)).survey.measured[-1].point == "Max"


def test_d_v_and_a_alone_are_measures_and_not_axes(tmp_path):
    (reading,) = read(tmp_path, "point,D (um pk),V (mm/s pk),A (mg pk)\nA,30,4,500").survey.measured
    assert reading.direction is None
    assert list(map(reading.peak, Measure)) == pytest.approx([30e-6, 0.004, 0.5 * 9.80665])


@pytest.mark.parametrize("unit", ["G", "Gs", "G's", "g’s"])
def test_spellings_of_g(tmp_path, unit):
    (reading,) = read(tmp_path, f"point,acceleration ({unit} peak)\nA,2").survey.measured
    assert reading.peak(Measure.ACCELERATION) == 2 * 9.80665


@pytest.mark.parametrize(
    ("text", "survey", "said"),
    [
        ("point,X (g peak),Y (g peak)\nA,1,2", {"axes": {"x": "vertical"}}, "which way the Y axis points"),
        ("point,X (g peak)\nA,1", {"axes": {"x": "vertical", "z": "vertical"}}, "x has this direction too"),
        ("Hz,velocity (mm/s rms)\n5,1", {}, "name the one point as survey.point"),
        ("point,velocity (dB)\nA,100", {}, "depends on its reference"),
        ("point,acceleration (g peak)\nA,1.2 g rms", {}, "says rms, and the column does not"),
        ("point,Hz,velocity (mm/s rms)\nA,0,30\nA,25,1\nA,50,1", {}, "0 is impossible here"),
        (f"gearbox,V,60 mm/s\n{PLAIN}", {}, "row 1: this row of data is above the header"),
        (f"{PLAIN}\n\nmain engine free end,V,l.8", {}, "row 4"),
        ("point,V (mm/s rms),point,H (mm/s rms)\nA,1,B,2", {}, "point has two columns"),
        ("point,1000 rpm,1200 rpm\n,g peak,g peak\nA,1,2", {}, "a column for each speed"),
        (PLAIN, {"encoding": "klingon"}, 'there is no encoding "klingon"'),
    ],
)
def test_refusals(tmp_path, text, survey, said):
    with pytest.raises(InputError) as caught:
        read(tmp_path, text, **survey)
    assert said in str(caught.value)


def test_a_spectrum_is_read_without_its_steady_line(tmp_path):
    model = read(tmp_path, "Hz,velocity (mm/s rms)\n0,70\n0.5,0.1\n1,0.2\n1.5,3", point="A")
    assert [each.frequency for each in model.survey.measured] == [0.5, 1, 1.5]
    assert model.origin.rows == {"s.csv": RowCount(3, "2")}


TITLES = """Sea trial of MV Anna, 12 March 2026
Date:,12/03/2026
Hull no,1234
Draught,4.2 m
Sea state,3
Instrument,VibXpert II s/n 12345
Limit: 1 g
ISO 20283-5:2016
Rev. 1.2
Frequency range 10-1000 Hz
Wind 5 m/s; 1 g = 9.81 m/s²
No overload on M/E-2
Sensor: PCB 356A16 ±50 g
Velocity in mm/s, peak values
"""


@pytest.mark.parametrize("table", [PLAIN, "point,velocity (mm/s peak)\nA,3"])
def test_an_ordinary_title_block_is_passed_over_and_counted(tmp_path, table):
    model = read(tmp_path, f"{TITLES}\n{table}")
    assert not warnings(model)
    assert model.origin.rows == {"s.csv": RowCount(1, "1–14")}


@pytest.mark.parametrize("remark", ["\nMeasured in a calm sea", "Measured by:,J. Smith", "Note: 4 persons on board"])
def test_a_remark_under_the_table_is_warned_of(tmp_path, remark):
    model = read(tmp_path, f"{PLAIN}\n{remark}")
    assert (len(warnings(model)), is_open(model), len(model.survey.measured)) == (1, False, 1)


@pytest.mark.parametrize(
    "text",
    [
        "All values in in/s",
        "Values are rms",
        "Amplitude: r.m.s.",
        "Detection: TrueRMS",
        "valores eficaces",
        "Full load 60 mm/s",
        "Alarm: 60 mm/s at the gearbox",
        "Between 1.2-1.8 g",
        "Attenuator 20 dB in",
        "Engine speed 50 %",
        "Readings x 10",
        "To be multiplied by the probe's factor",
        "Correction factor 2",
        "Gearbox read 1.8 g before the repair",
        "gearbox;V;60",
        "gearbox V 60",
        "gearbox,sideways,60",
        ",,,,60",
        "Note: the gearbox sensor overloaded",
        "main engine free end,V,off scale",
    ],
)
@pytest.mark.parametrize("place", ["{text}\n\n{table}", "{table}\n\n{text}", "{table}\n{text}\n{table}"])
def test_what_looks_like_data_a_unit_or_a_factor_is_never_passed_over(tmp_path, text, place):
    try:
        assert is_open(read(tmp_path, place.format(text=text, table=PLAIN)))
    except InputError as error:
        assert "s.csv" in error.faults[0].file  # noqa: PT017


@pytest.mark.parametrize(
    ("heading", "cell", "matters"),
    [
        ("remarks", "a little noisy", False),
        ("No.", "1", False),
        ("Temp (°C)", "40", False),
        ("Phase (deg)", "100", False),
        ("Load (%)", "85", False),
        ("Alarm limit (mm/s)", "7.1", False),
        ("Frame (m)", "42", False),
        ("remarks", "peaks of 1.8 g", True),
        ("unit", "in/s", True),
        ("Schwinggeschwindigkeit", "60", True),
        ("second try (mm/s)", "60", True),
        ("Overload", "Yes", True),
        ("Overload", "no", False),
        ("status", "OVLD", True),
        ("Run 2", "60", True),
        ("100 % load", "1.8", True),
        ("No.", "60", True),
        ("Frame", "42", False),
        ("Sea state", "3", False),
        ("Full power", "50.3", True),
        ("Full load", "60", True),
        ("crest factor", "6", True),
        ("Shaft rpm", "100", True),
    ],
)
def test_a_column_that_is_not_read(tmp_path, heading, cell, matters):
    model = read(tmp_path, f"point,velocity (mm/s peak),{heading}\nA,3,{cell}")
    assert f"“{heading}”" in warnings(model)[0]
    assert is_open(model) is matters


def test_a_number_that_slipped_out_of_its_column(tmp_path):
    assert is_open(read(tmp_path, "point,Hz,velocity (mm/s peak)\nA,20,3\ngearbox,60"))
    assert not is_open(read(tmp_path, "point,Hz,velocity (mm/s peak)\nA,20,3\ngearbox,60,"))


def test_a_column_that_is_renamed_part_of_the_way_down(tmp_path):
    assert is_open(read(tmp_path, "point,Hz,velocity (mm/s peak)\nA,20,3\n,Order,\nB,4,25"))


def test_a_point_that_was_not_measured_is_named(tmp_path):
    assert "Nothing was read at: gearbox." in warnings(read(tmp_path, f"{PLAIN}\ngearbox,V,"))[0]


def test_a_speed_in_a_title_holds_for_the_rows_under_it(tmp_path):
    model = read(tmp_path, f"Run at 900 rpm\n{PLAIN}\n1 200 r/min\nA,V,4")
    assert [each.speed for each in model.survey.measured] == [15, 20]
    assert not is_open(model)


@pytest.mark.parametrize(
    ("text", "survey", "matters"),
    [
        (f"{PLAIN}\n\nAll measured at 400 rpm", {}, True),
        ("point (at 400 rpm),velocity (mm/s peak)\nA,3", {}, True),
        ("point,velocity (mm/s peak),400 rpm\nA,3,", {}, True),
        (f"{PLAIN}\n1200 rpm\nA,V,4", {}, True),
        (f"Run at 400 rpm\n{PLAIN}", {"speed": "1200 rpm"}, True),
        (f"Engine speed,600\n{PLAIN}", {"speed": "1200 rpm"}, True),
        (f"25 % MCR at 600 tr/min\n{PLAIN}", {"speed": "1200 rpm"}, True),
        ("Point: engine\nHz,velocity (mm/s peak)\n5,3", {"point": "mast"}, True),
        ("Point: mast\nHz,velocity (mm/s peak)\n5,3\nGearbox foot\n5,3", {}, True),
        ("Point: mast\nHz,velocity (mm/s peak)\n5,3\n\nGearbox foot\nHz,velocity (mm/s peak)\n5,3", {}, True),
        ("Sea trial\nPoint: mast\nHz,velocity (mm/s peak)\n5,3\nPoint: deck\n5,3\nThe end", {}, False),
        (f"Run at 1190 rpm\n{PLAIN}", {"speed": "1200 rpm"}, False),
        (f"Rated 960 kW at 900 rpm\n{PLAIN}", {"speed": "800 rpm"}, False),
    ],
)
def test_a_speed_or_a_point_that_no_row_takes(tmp_path, text, survey, matters):
    assert is_open(read(tmp_path, text, **survey)) is matters


@pytest.mark.parametrize(
    ("name", "matters"), [("RMS", True), ("values x10", True), ("in-s", True), ("M-E-1 peak", False)]
)
def test_the_name_of_a_sheet(tmp_path, name, matters):
    (tmp_path / "w.xlsx").write_bytes(workbook(**{name: [["point", "velocity (mm/s peak)"], ["After peak", 3]]}))
    assert is_open(read(tmp_path, "", readings="w.xlsx")) is matters


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Редуктор", "cp1251"), ("Przekładnia", "cp1250"), ("主机", "gbk"), ("ポンプ", "cp932"), ("감속기", "cp949")],
)
def test_another_code_page_is_noticed_and_may_be_stated(tmp_path, name, encoding):
    (tmp_path / "other.csv").write_bytes(f"point,acceleration (g peak)\n{name},0.3".encode(encoding))
    assert read(tmp_path, "", readings="other.csv", encoding=encoding).survey.measured[0].point == name
    try:
        said = warnings(read(tmp_path, "", readings="other.csv"))[0]
    except InputError as error:
        said = str(error)
    assert "state its encoding" in said


def test_western_names_are_not_taken_for_garbled(tmp_path):
    names = ("Cojinete de popa nº 2", "Hauptmaschine Größe", "Ação", "Købmand", "Þórður", "Palier arrière créé")
    (tmp_path / "w.csv").write_bytes(("point,acceleration (g peak)\n" + ",0.3\n".join(names) + ",0.3").encode("cp1252"))
    assert not warnings(read(tmp_path, "", readings="w.csv"))
