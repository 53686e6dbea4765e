import io
import math
import zipfile

import numpy as np
import openpyxl
import pytest

from scantling.core.errors import InputError
from scantling.core.keys.origin import RowCount
from scantling.core.readers.records import analysed, table
from tests.records import (
    PHYPHOX,
    VERTICAL,
    G,
    checked,
    clock,
    function,
    lines_of,
    modelled,
    notes,
    peak,
    phyphox,
    recorded,
    sine,
    uff,
    units,
    wav,
    written,
)
from tests.surveys import warnings

T = clock(10, 250)
WAVE = sine(T, 1)
AXES = (T, sine(T, 1, 11.3), sine(T, 2, 17.9), G + 3 * WAVE)
PLAIN = lines_of(VERTICAL, T, WAVE)


def peaks(model):
    return {each.track.name: each.levels.peak for each in model.survey.recorded}


def as_readings(folder, content, name="phone.csv", **survey):
    return modelled(folder, {"readings": written(folder, name, content), **survey})


def refusal(*arguments, **keys):
    with pytest.raises(InputError) as caught:
        recorded(*arguments, **keys)
    assert all(fault.file and fault.mend for fault in caught.value.faults)
    return str(caught.value)


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, lines in {**members, "meta/device": ["property,value"]}.items():
            archive.writestr(f"{name}.csv", "\n".join(lines))
    return packed.getvalue()


@pytest.mark.parametrize(("separator", "mark"), [",.", "\t.", ";.", "\t,", ";,"])
def test_each_text_of_phyphox(tmp_path, separator, mark):
    model = as_readings(tmp_path, phyphox(*AXES, separator=separator, mark=mark))
    assert peaks(model) == pytest.approx({"x": 1, "y": 2, "z": 3}, rel=1e-3)
    assert (model.origin.rows["phone.csv"], warnings(model)) == (RowCount(2500), [])


def test_the_archive_and_the_workbook_of_phyphox(tmp_path):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in (PHYPHOX[:4], *np.column_stack(AXES)[:500].tolist()):
        book.active.append(row)
    book.create_sheet("Metadata Device").append(["property", "value"])
    book.save(packed)
    for content in (packed.getvalue(), zipped(raw=phyphox(*AXES))):
        model = as_readings(tmp_path, content, "export")
        assert (peaks(model), warnings(model)) == (pytest.approx({"x": 1, "y": 2, "z": 3}, rel=0.01), [])
    assert "several records: r.csv/a.csv, r.csv/b.csv" in refusal(tmp_path, zipped(a=PLAIN, b=PLAIN))


def test_a_number_format_that_names_a_unit(tmp_path):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in (VERTICAL, [0, 0.1], [0.01, 1.8]):
        book.active.append(row)
    book.active["B3"].number_format = '0.0 "g"'
    book.save(packed)
    assert warnings(recorded(tmp_path, packed.getvalue()))[0].startswith("Rows 3 of r.csv have")


def of_day(seconds):
    seconds %= 86400
    return f"{seconds // 3600:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:06.3f}"


@pytest.mark.parametrize(
    ("heading", "row", "keys"),
    [
        ("t [ms];Accel Z [g]", lambda t, a: f"{1000 * t:.0f};{a / G:.7f}", {}),
        ("t (s),az (mg),", lambda t, a: f"{t},{1000 * a / G:.4f},", {}),
        ("time_us,acc_z_g", lambda t, a: f"{1e6 * t:.0f},{a / G:.7f}", {}),
        ("Tiempo;Aceleración vertical\ns;mm/s²", lambda t, a: f"{t:.3f};{1000 * a:.3f}".replace(".", ","), {}),
        ("time(s) az(g)", lambda t, a: f" {t:.3f}   {a / G:.7f}", {}),
        ("time (s),az (g)", lambda t, a: '"{}","{}"'.format(*(f"{v:.7f}".replace(".", ",") for v in (t, a / G))), {}),
        ("Timestamp,Sensor 1 (g)", lambda t, a: f"2027-03-01T{of_day(86395 + t)}Z,{a / G:.7f}", {}),
        ("timestamp,z", lambda t, a: f"{1.8e12 + 1000 * t:.0f},{a:.7f}", {"unit": "m/s^2", "time_unit": "ms"}),
        ("time,z", lambda t, a: f"{250 * t:.0f},{a:.7f}", {"unit": "m/s^2", "sample_rate": "250 Hz"}),
        ("time,seconds_elapsed,z", lambda t, a: f"{1e9 * t:.0f},{t},{a:.7f}", {"unit": "m/s^2"}),
        ("count,ch1", lambda t, a: f"{250 * t:.0f},{a / G:.7f}", {"unit": "g", "sample_rate": "250 Hz"}),
        ("", lambda t, a: f"{a:.7f}", {"unit": "m/s^2", "sample_rate": "250 Hz"}),
        ("time (s),velocity (mm/s)", lambda t, a: f"{t},{1000 * a / (math.tau * 23.7):.7f}", {}),
    ],
)
def test_what_loggers_write(tmp_path, heading, row, keys):
    preamble = ["Logger LX-3", "Start time,12:00:00", "Full scale: 16 g", ""] if heading else []
    model = recorded(tmp_path, [*preamble, heading, *map(row, T.tolist(), WAVE.tolist())], **keys)
    (channel,) = model.survey.recorded
    assert (channel.levels.peak, channel.rate, channel.levels.duration) == pytest.approx((1, 250, 10), rel=2e-3)
    assert model.origin.rows["r.csv"] == RowCount(2500, "1–3" if heading else "")
    assert checked(model).status == "pass"


def test_a_stated_encoding(tmp_path):
    content = "\n".join(["Журнал", *PLAIN]).encode("utf-16-be")
    assert peak(recorded(tmp_path, content, {"encoding": "utf-16-be"})) == pytest.approx(1, rel=1e-3)


def test_every_row_is_read_or_accounted_for(tmp_path):
    lines = [*PLAIN[:1001], "# paused", PLAIN[0], *PLAIN[1001:], "10.0", "End of log"]
    lines[500], lines[700] = lines[500].partition(",")[0] + ",", lines[700].partition(",")[0] + ",NaN"
    model = recorded(tmp_path, lines)
    assert model.origin.rows["r.csv"] == RowCount(2500, "1002–1003, 2505")
    assert warnings(model) == [
        "Rows of r.csv with an empty cell: 2, from row 501.",
        "The last row of r.csv, 2504, is cut short and was not read.",
    ]
    assert (peak(model), checked(model).status) == (pytest.approx(1, rel=1e-3), "pass")


def test_rows_keep_their_numbers_past_the_first_block(tmp_path):
    times = clock(40)
    lines = lines_of(VERTICAL, times, sine(times, 1))
    lines[15000] = "37.4975,OVER"
    assert 'r.csv:15001: "OVER"' in refusal(tmp_path, lines)


@pytest.mark.parametrize(
    ("place", "line", "said"),
    [
        (9, "0.032,inf", 'r.csv:10: "inf" under'),
        (9, "0.032,1e30", "r.csv:10:"),
        (9, "0.032,18 g", "r.csv:10:"),
        (9, "Max,18", 'r.csv:10: "Max"'),
        (9, "0.032,0,5", "r.csv:10: the row has more cells"),
        (9, "0.032", "r.csv:10: the row has too few cells"),
        (9, ",18", "r.csv:10: a sample has no time"),
        (9, "0.001,0", "r.csv:10: the time runs backwards"),
        (9, "time (s),vertical acceleration (g)", "r.csv:10: the headings change"),
        (0, f"0,18\n{PLAIN[0]}", "r.csv:1: this row of samples is above the headings"),
        (0, f"point,acceleration (g peak)\nA,1.8\n{PLAIN[0]}", "r.csv:1: a table of readings begins here"),
        (0, f"az (g)\n1.8\n-1.8\n{PLAIN[0]}", "r.csv:2: this row of samples is above the headings"),
        (9, "#VALUE!,18", 'r.csv:10: "#VALUE!"'),
        (9, "s,g", "r.csv:10: the headings change"),
        (0, "time (s),acceleration", "has no unit; put it in the heading, or give survey.records[1].unit"),
        (0, "time (s),acceleration (V)", "is not a unit of acceleration"),
        (0, "time,acceleration (g)", "survey.records[1].time_unit"),
        (0, "count,acceleration (g)", "survey.records[1].sample_rate"),
        (0, "time (s),acceleration (g rms)", "belongs in a table of readings"),
        (0, "time (s),Absolute acceleration (m/s^2)", "no column is an axis"),
    ],
)
def test_a_bad_row_is_named(tmp_path, place, line, said):
    assert said in refusal(tmp_path, [*PLAIN[:place], line, *PLAIN[place + 1 : 50]])


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"unit": "g"}, "disagrees with survey.records[1].unit"),
        ({"unit": "kg"}, "survey.records[1].unit"),
        ({"time_unit": "ms"}, "disagrees with survey.records[1].time_unit"),
        ({"sample_rate": "500 Hz"}, "give 250 Hz"),
        ({"sensitivity": "100 mV/g"}, "does not take this key"),
        ({"full_scale": "5 V"}, "survey.records[1].full_scale"),
        ({"channels": [2]}, "has no channel 2"),
        ({"direction": "horizontal"}, "is vertical"),
        ({"directions": ["vertical", "horizontal"]}, "one for each"),
        ({"start": "1 min"}, "leaves no sample"),
        ({"start": "2 s", "end": "1 s"}, "not after the start"),
    ],
)
def test_a_bad_key_is_named(tmp_path, keys, said):
    assert said in refusal(tmp_path, PLAIN[:50], **keys)


@pytest.mark.parametrize(("first", "second"), [("3,5", "1.250"), ("3.5", "1,250"), ("998", "1.250"), ("998", "-1,250")])
def test_a_mark_that_may_be_of_thousands_is_refused(tmp_path, first, second):
    assert f'r.csv:3: "{second}"' in refusal(tmp_path, ["time (ms);az (mm/s^2)", f"0;{first}", f"1;{second}"])


@pytest.mark.parametrize(
    ("heading", "status"), [("ch4", "missing-data"), ("temperature (C)", "pass"), ("Gyro z (rad/s)", "pass")]
)
def test_a_column_that_is_not_read(tmp_path, heading, status):
    model = recorded(tmp_path, lines_of([*VERTICAL, heading], T, WAVE, 20 * WAVE))
    assert (checked(model).status, heading in warnings(model)[0]) == (status, True)


@pytest.mark.parametrize(("remark", "status"), [("Scale factor: 10", "missing-data"), ("Scale factor: 1.0", "pass")])
def test_a_factor_in_a_remark(tmp_path, remark, status):
    assert checked(recorded(tmp_path, [remark, *PLAIN])).status == status


def test_a_column_of_engine_speeds(tmp_path):
    lines, engine = lines_of([*VERTICAL, "rpm"], T, WAVE, 600 + 0 * T), {"engine": {"speed": "1200 rpm"}}
    assert "near service speed" in notes(checked(recorded(tmp_path, lines, changes=engine)))
    assert checked(recorded(tmp_path, lines, changes=engine, speed="1200 rpm")).missing == ("survey.records[1].speed",)


@pytest.mark.parametrize(
    ("survey", "point"),
    [
        ({}, "phone"),
        ({"point": "Mess"}, "Mess"),
        ({"points": [{"name": "A"}]}, "A"),
        ({"points": [{"name": "A"}, {"name": "Phone"}]}, "Phone"),
        ({"points": [{"name": "A"}, {"name": "B"}], "point": "b"}, "B"),
    ],
)
def test_the_point_of_a_record(tmp_path, survey, point):
    assert as_readings(tmp_path, PLAIN[:9], **survey).survey.recorded[0].point == point


def test_a_point_that_is_not_listed(tmp_path):
    listed = {"points": [{"name": "A"}, {"name": "B"}]}
    assert "records[1].point: nothing says where" in refusal(tmp_path, PLAIN[:9], listed)
    assert 'no point "C"' in refusal(tmp_path, PLAIN[:9], listed, point="C")


@pytest.mark.parametrize(("heading", "keys"), [("(g peak)", {}), ("(g)", {"acceleration_convention": "peak"})])
def test_readings_with_a_time_of_day_stay_a_table(tmp_path, heading, keys):
    survey = as_readings(tmp_path, [f"time,point,acceleration {heading}", "12:00:00,A,1.8"], **keys).survey
    assert (len(survey.measured), survey.recorded) == (1, ())


@pytest.mark.parametrize(
    ("bits", "floating"), [(8, False), (16, False), (24, False), (32, False), (32, True), (64, True)]
)
def test_each_form_of_wav(tmp_path, bits, floating):
    content = wav(np.column_stack([0.5 * WAVE, 0.8 * WAVE]), 250, bits, floating)
    model = recorded(tmp_path, content, full_scale="1 g")
    assert peaks(model) == pytest.approx({"1": 0.5 * G, "2": 0.8 * G}, rel=0.02 if bits == 8 else 1e-3)
    assert checked(model).status == "pass"


@pytest.mark.parametrize(
    ("full_scale", "sensitivity", "expected"),
    [("5 V", "100 mV/g", 25 * G), ("±500 mV", "10 mV/(m/s^2)", 25), ("1 V", "20 mV/mm/s", 0.025 * math.tau * 23.7)],
)
def test_a_sensitivity(tmp_path, full_scale, sensitivity, expected):
    model = recorded(tmp_path, wav(0.5 * WAVE, 250), full_scale=full_scale, sensitivity=sensitivity)
    assert peak(model) == pytest.approx(expected, rel=2e-3)


def test_a_wav_file_that_cannot_be_judged(tmp_path):
    content = wav(0.5 * WAVE)
    unfinished = content[:40] + (100).to_bytes(4, "little") + content[44:]
    assert "give survey.records[1].full_scale" in refusal(tmp_path, content)
    assert "needs the sensor's sensitivity" in refusal(tmp_path, content, full_scale="5 V")
    assert "100 mV/g" in refusal(tmp_path, content, full_scale="5 V", sensitivity="100 mV")
    assert "cut short" in refusal(tmp_path, content[:-500], full_scale="1 g")
    assert "does not cover all its samples" in refusal(tmp_path, unfinished, full_scale="1 g")
    assert "compressed sound" in refusal(tmp_path, b"fLaC" + content)
    with pytest.raises(InputError, match=r"\[\[survey.records\]\]"):
        as_readings(tmp_path, content)


def test_channels_are_shared_between_points_or_named_as_left_out(tmp_path):
    file = written(tmp_path, "r.wav", wav(np.column_stack([0.1 * WAVE, 0.2 * WAVE, 0.3 * WAVE])))
    records = [
        {"file": file, "full_scale": "1 g", "point": point, "channels": [n]} for point, n in (("A", 3), ("B", 1))
    ]
    model = modelled(tmp_path, {"records": records})
    assert {each.point: each.levels.peak / G for each in model.survey.recorded} == pytest.approx(
        {"A": 0.3, "B": 0.1}, rel=1e-3
    )
    assert warnings(model) == ["The model leaves out channel 2 of r.wav."]


@pytest.mark.parametrize("binary", [0, 1])
@pytest.mark.parametrize("even", [0, 1])
def test_each_form_of_uff(tmp_path, binary, even):
    times = T if even else T + sine(T, 0.0005, 31)
    sets = (function(times, sine(times, n), rsp_dir=n, binary=binary, abscissa_spacing=even) for n in (1, 2, 3))
    model = as_readings(tmp_path, uff(tmp_path, *sets), "r.uff")
    assert peaks(model) == pytest.approx({"x": 1, "y": 2, "z": 3}, rel=5e-3)
    assert (model.origin.rows["r.uff"].read, checked(model).status) == (2500, "pass")


@pytest.mark.parametrize(
    ("per_metre", "label", "keys", "expected"),
    [
        (1000, "NONE", {}, 1e-3),
        (39.37007874, "in/s^2", {}, 0.0254),
        (1, "g", {}, G),
        (None, "NONE", {"unit": "g"}, G),
        (1000, "m/s^2", {"unit": "mm/s^2"}, 1e-3),
        (1000, "m/s^2", {}, "do not agree"),
        (None, "g", {"unit": "m/s^2"}, "do not agree"),
        (None, "mm/s", {}, "do not agree"),
        (None, "NONE", {}, "nothing gives the unit"),
        (1, "V", {}, "is not an acceleration"),
    ],
)
def test_the_unit_of_uff(tmp_path, per_metre, label, keys, expected):
    sets = [*([units(per_metre)] if per_metre else []), function(T[:800], WAVE[:800], ordinate_axis_units_lab=label)]
    if isinstance(expected, str):
        assert expected in refusal(tmp_path, uff(tmp_path, *sets), **keys)
    else:
        assert peak(recorded(tmp_path, uff(tmp_path, *sets), **keys)) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"func_type": 2, "abscissa_spec_data_type": 18}, "channel 2 is a spectrum"),
        ({"func_type": 4}, "channel 2 is a frequency response"),
        ({"ordinate_spec_data_type": 13}, "is not an acceleration"),
        ({"rsp_dir": 4}, "along an axis"),
        ({"rsp_node": 2}, "several nodes"),
    ],
)
def test_a_function_that_is_not_of_the_record(tmp_path, changes, said):
    content = uff(tmp_path, function(T[:40], WAVE[:40]), function(T[:40], WAVE[:40], **changes))
    assert said in refusal(tmp_path, content)
    assert len(recorded(tmp_path, content, channels=[1]).survey.recorded) == 1


def test_uff_that_has_lost_samples(tmp_path):
    lines = uff(tmp_path, *[function(T[:40], WAVE[:40])] * 2).splitlines(keepends=True)
    assert "cut short" in refusal(tmp_path, b"".join(lines[:-3]))
    assert "its header says 40" in refusal(tmp_path, b"".join([*lines[:15], *lines[16:]]))


def test_the_limits_of_size(tmp_path, monkeypatch):
    monkeypatch.setattr(analysed, "MOST_SAMPLES", 2400)
    monkeypatch.setattr(table, "MOST_ROWS", 1000)
    assert recorded(tmp_path, wav(WAVE[:2400] / 3), full_scale="1 g")
    assert "more than 2400 samples" in refusal(tmp_path, wav(WAVE[:2401] / 3), full_scale="1 g")
    monkeypatch.setattr(analysed, "MOST_IN_A_CHANNEL", 1200)
    assert "a channel has more than 1200" in refusal(tmp_path, wav(WAVE[:1201] / 3), full_scale="1 g")
    assert recorded(tmp_path, PLAIN[:1001])
    assert "more than 1000 rows" in refusal(tmp_path, PLAIN[:2400])


def test_a_record_may_pass_the_size_of_a_side_file(tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.core.readers.structure.MOST_BYTES", 100)
    assert recorded(tmp_path, PLAIN).survey.recorded
    assert as_readings(tmp_path, PLAIN).survey.recorded
    monkeypatch.setattr("scantling.core.readers.structure.MOST_RECORD_BYTES", 100)
    assert "is larger than" in refusal(tmp_path, PLAIN)


def test_the_same_bytes_are_analysed_once(tmp_path):
    first, second = (recorded(tmp_path, PLAIN, speed=speed).survey.recorded[0] for speed in ("900 rpm", "600 rpm"))
    assert (first.levels is second.levels, first.speed, second.speed) == (True, 15, 10)
    assert peak(recorded(tmp_path, lines_of(VERTICAL, T, 2 * WAVE))) == pytest.approx(2, rel=1e-3)
