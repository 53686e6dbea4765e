"""What a record's file says around its samples."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Implausible
from tests.records import BV, VERTICAL, G, checked, clock, function, lines_of, notes, recorded, sine, uff, units
from tests.surveys import warnings

T, LONG = clock(1.5, 200), clock(10, 200)
WAVE = sine(T, 0.3 * G)
PLAIN, WHOLE = lines_of(VERTICAL, T, WAVE), lines_of(VERTICAL, LONG, sine(LONG, 0.3 * G))
SURVEY = {"speed": "1200 rpm", "point": "engine foot", "axes": {"x": "horizontal", "z": "vertical"}}
PREAMBLES = [
    """;Title, http://www.example.com, X16-1D, Analog Dev ADXL345
;Version, 1110, Build date, Dec 30 2015,  SN:CCDC1016F2A5E10
;Start_time, 2020-01-01, 10:00:00.000
;Temperature, 25.0, deg C,  Vbat, 1500, mv
;SampleRate, 200,Hz
;Deadband, 0, counts
;DeadbandTimeout, 5,sec""",
    """# Device: VibLog X100 (S/N 0042E3)
# Firmware: v2.10.3
# Date: 2027-10-06 10:15:00 UTC-5
# Location: Guayaquil
# Range: ±16 g, ODR: 200 Hz, Resolution: 0.488 mg
# Battery: 87 % (3.91 V)
# Offset X (mg): 12
# Offsets: 0.012, -0.004, 0.020
# Sensitivity: 2048 LSB/g
# Scale factor: 0.000488 g/LSB
# Gain: 1.003
# Calibration date: 2026-03-01
# Calibrated 12 March 2026
# Calibration certificate no. 48213
# Gyro range: 250 dps
# Magnetometer unit: uT
# Trigger level: 0.05 g""",
    """Instrument,Analyser 4-ch
Sensor,PCB 352C33
Sensitivity (mV/g),101.3
Full scale (g),50
Units,m/s^2
Coupling,IEPE 4 mA
Weighting,None
Overload,No
Overload count,0
Attenuation,0 dB
High-pass filter,0.5 Hz
Anti-alias filter,100 Hz
Sample interval,5 ms
Point,Engine foot
Direction,Vertical
Engine speed,1190 rpm
Rated speed,1800 rpm
Operator,J. G. Smith""",
    """accel_range_g=8
accel_odr_hz=200
gyro_scale=16.4
fw_version=1.0.10
lpf=off
clipping_detected=false
Equipo: Registrador 3 ejes
Frecuencia de muestreo: 200 Hz
Ponderación: ninguna""",
]


def missing(folder, lines, **keys):
    held = (each for each in recorded(folder, lines, SURVEY, **keys).survey.unread if isinstance(each, Implausible))
    return [each.key.rpartition(".")[2] for each in held]


@pytest.mark.parametrize("preamble", PREAMBLES, ids=range(len(PREAMBLES)))
def test_an_ordinary_preamble_holds_nothing_open(tmp_path, preamble):
    model = recorded(tmp_path, [preamble, *WHOLE], SURVEY)
    assert checked(model).status == "pass", warnings(model)


@pytest.mark.parametrize(
    ("remark", "key"),
    [
        *(
            (each, "remarks")
            for each in (
                *("Units: g", "# all values in g", "accel_unit=mg", "Units: counts"),
                *("Gain,0.1", "ScaleFactor=10", "Attenuation: 20 dB", "Calibration: 10.0", "values x10"),
                *("Overload: YES", "Overloads,3", "Frequency weighting: Wm", "High pass 10 Hz", "Band: 10-1000 Hz"),
                *("Sample rate: 100 Hz", "dt = 1 ms", "RPM,600", "Direction: horizontal", "Point: gearbox"),
            )
        ),
        ("Range: +/-0.3 g", "full_scale"),
        ("Full scale (m/s^2),2.95", "full_scale"),
    ],
)
def test_a_preamble_that_tells(tmp_path, remark, key):
    assert missing(tmp_path, [remark, *PLAIN]) == [key]


@pytest.mark.parametrize(
    ("remark", "keys"),
    [
        *((each, ["remarks"]) for each in ("OVERLOAD", "Range exceeded", "# 5.0,25.0", "# Peak: 2.4 g", "# 600 rpm")),
        *((each, []) for each in ("# battery 3.91 V", "# block 12", "# 12:00:05")),
    ],
)
def test_a_remark_among_the_samples(tmp_path, remark, keys):
    assert missing(tmp_path, [*PLAIN[:90], remark, *PLAIN[90:]]) == keys


@pytest.mark.parametrize(
    ("heading", "keys"),
    [*((f"Acceleration z {each} (m/s^2)", ["remarks"]) for each in ("x0.1", "/10", "*5")), ("Sensor 2 z (m/s2)", [])],
)
def test_the_rest_of_a_heading(tmp_path, heading, keys):
    assert missing(tmp_path, [f"time (s),{heading}", *PLAIN[1:]]) == keys


@pytest.mark.parametrize("head", [["Low-pass filter: 90 Hz", PLAIN[0]], ["time (s),Acceleration z LP 90 Hz (m/s^2)"]])
def test_a_filter_below_the_band(tmp_path, head):
    found = checked(recorded(tmp_path, [*head, *WHOLE[1:]]))
    assert (found.status, "filtered above 90 Hz" in notes(found)) == ("missing-data", True)


@pytest.mark.parametrize(("speed", "status"), [(600, "missing-data"), (1200, "pass")])
def test_the_speed_of_a_preamble_is_taken(tmp_path, speed, status):
    model = recorded(tmp_path, [f"Engine speed: {speed} rpm", *WHOLE], changes={"engine.speed": "1200 rpm"})
    assert (model.survey.recorded[0].speed, checked(model).status) == (pytest.approx(speed / 60), status)


@pytest.mark.parametrize(
    ("first", "keys", "said"), [(1150, {}, False), (900, {}, True), (900, {"start": "0.4 s"}, False)]
)
def test_a_speed_that_is_not_steady(tmp_path, first, keys, said):
    lines = lines_of([*VERTICAL, "rpm"], T, WAVE, np.where(T < 0.3, first, 1200))
    assert ("with start and end" in str(warnings(recorded(tmp_path, lines, **keys)))) == said


@pytest.mark.parametrize(("reach", "keys"), [("2.95", ["full_scale"]), ("78.4", [])])
def test_the_range_in_the_archive_of_phyphox(tmp_path, reach, keys):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("Raw Data.csv", "\n".join(PLAIN))
        rows = ['"property","value"', f'"accelerometer Range","{reach}"', '"gyroscope Range","2.95"']
        archive.writestr("meta/device.csv", "\n".join([*rows, '"accelerometer Resolution","0.0024"']))
    assert missing(tmp_path, packed.getvalue()) == keys


def test_the_range_in_its_workbook(tmp_path):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in (VERTICAL, [0, 0.1], [0.01, 19.6]):
        book.active.append(row)
    book.create_sheet("Metadata Device").append(["accelerometer Range", 19.6133])
    book.save(packed)
    assert "reaches the range" in str(warnings(recorded(tmp_path, packed.getvalue())))


@pytest.mark.parametrize(
    ("line", "keys"), [("OVERLOAD", ["remarks"]), ("scale factor 10", ["remarks"]), ("06-Oct-27 10:15:00", [])]
)
def test_an_id_line_of_uff(tmp_path, line, keys):
    assert missing(tmp_path, uff(tmp_path, function(T, WAVE, id3=line))) == keys


def test_units_of_uff_that_disagree_are_both_shown(tmp_path):
    short = function(T[:40], WAVE[:40])
    with pytest.raises(InputError, match=r'label says "m/s\^2", and survey.records\[1\].unit is "g"; correct'):
        recorded(tmp_path, uff(tmp_path, short), unit="g")
    with pytest.raises(InputError, match=r"dataset 164 has lengths in units of 0\.001 m; to choose give"):
        recorded(tmp_path, uff(tmp_path, units(1000), short))


@pytest.mark.parametrize("channels", [[2], [1, 2]])
@pytest.mark.parametrize(("x", "z", "keys"), [(G, 0, ["direction"]), (0, G, []), (0, 0, [])])
def test_gravity_shows_the_vertical(tmp_path, channels, x, z, keys):
    lines = lines_of(["time (s)", "x (m/s^2)", "z (m/s^2)"], T, x + WAVE, z + WAVE)
    assert missing(tmp_path, lines, channels=channels) == keys


@pytest.mark.parametrize(
    ("names", "are_axes"), [("x1 x2 x3", False), ("Bow Mid Aft", False), ("Ch1 Ch2 Ch3", True), ("x1 y1 z1", True)]
)
def test_which_three_channels_are_three_axes(tmp_path, names, are_axes):
    lines = lines_of(["time (s)", *(f"{each} (g)" for each in names.split())], T, WAVE, WAVE, WAVE)[:60]
    assert recorded(tmp_path, lines).survey.recorded[0].track.one_of_three == are_axes


@pytest.mark.parametrize(
    ("headings", "keys"),
    [
        ("time,gFx,gFy,gFz,TgF", {}),
        ("Time,X (16g),Y (16g),Z (16g),Pressure", {"unit": "g", "time_unit": "s"}),
        ("elapsed (s),x-axis (g),y-axis (g),z-axis (g),epoc (ms)", {}),
        ("Time(s),AccX(g),AccY(g),AccZ(g),AsX(°/s)", {}),
        ("Time(s),AccX(g),AccY(g),AccZ(g),AngleX(°)", {}),
    ],
)
def test_what_apps_and_loggers_write(tmp_path, headings, keys):
    lines = lines_of(headings.split(","), LONG, sine(LONG, 0.1), sine(LONG, 0.2), 1 + sine(LONG, 0.3), LONG)
    found = checked(recorded(tmp_path, lines, **keys), BV)
    assert (found.status, found.actual.value) == ("pass", pytest.approx(0.3 * G, rel=1e-3))
    assert "channel z" in f"{found.case} {notes(found)}"


def test_a_resultant_beside_one_axis_holds_what_was_not_read(tmp_path):
    model = recorded(tmp_path, lines_of([*VERTICAL, "Total (g)"], T, WAVE, abs(WAVE)))
    assert "may be vibration: Total (g)" in " ".join(warnings(model))


def test_a_sorted_channel_a_column_of_units_and_a_place_named_like_a_sensor(tmp_path):
    def opened(content, **record):
        return [
            str(each.text)
            for each in recorded(tmp_path, content, **record).origin.doubts
            if isinstance(each, Implausible)
        ]

    assert not opened(PLAIN)
    assert "as if sorted" in opened(lines_of(VERTICAL, T, np.sort(WAVE)))[0]
    header, *rows = PLAIN
    assert "Unit" in opened([f"{header},Unit", *(f"{row},g" for row in rows)])[0]
    assert "Gyro room" in opened(lines_of(["Time (s)", "Engine", "Gyro room"], T, WAVE, WAVE), unit="m/s^2")[0]
