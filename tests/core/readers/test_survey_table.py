import math

import openpyxl
import pytest

from scantling.core.errors import InputError
from scantling.core.model.ship.reading import Band, Direction, Measure
from tests.harness import model_of
from tests.surveys import ESPOL, surveyed, warnings


def only(model):
    (reading,) = model.survey.measured
    return reading


@pytest.mark.parametrize(
    ("header", "row", "survey"),
    [
        ("speed (rpm),point,direction,frequency (cpm),velocity (mm/s peak)", "900,A,vertical,1200,5.5", {}),
        ("Velocidad (rpm);Posición;Dirección;Frecuencia (cpm);Velocidad (mm/seg pico)", "900;A;Vert.;1200;5,5", {}),
        ("RPM;PUNTO;DIRECCION;FRECUENCIA (HZ);VELOCIDAD (MM/S PICO A PICO)", "900;A;V;20;11", {}),
        ("speed_rpm,point,direction,frequency_hz,velocity_mm_s_peak", "900,A,V,20,5.5", {}),
        ("speed,point,direction,frequency,velocity\nrpm,,,cpm,mm/s peak", "900,A,V,1200,5.5", {}),
        ("point,dir,Hz,velocity [mm/s p-p],engine speed (rpm)", "A,v,20,11,900", {}),
        ("rpm,point,direction,cpm,RMS velocity (in/s)", f"900,A,vertical,1200,{5.5 / 25.4 / math.sqrt(2)}", {}),
        ("rpm,point,direction,cpm,velocity (mm/s) 0-pk", "900,A,vertical,1200,5.5", {}),
        (
            "point,direction,frequency,velocity",
            "A,vertical,20,11",
            {
                "speed": "900 rpm",
                "frequency_unit": "Hz",
                "velocity_unit": "mm/s",
                "velocity_convention": "peak-to-peak",
            },
        ),
    ],
)
def test_one_reading_however_headed(tmp_path, header, row, survey):
    reading = only(surveyed(tmp_path, row, header=header, **survey))
    assert (reading.point, reading.direction, reading.band) == ("A", Direction.VERTICAL, Band.COMPONENT)
    assert (reading.speed, reading.frequency, reading.peak(Measure.VELOCITY)) == pytest.approx((15, 20, 0.0055))


@pytest.mark.parametrize(
    ("header", "rows", "survey", "said"),
    [
        ("point,Hz,velocity (mm/s)", "A,1,1 A,2,1", {}, "nothing says whether this is peak"),
        ("point,Hz,velocity (mm/s rms)", "A,1,1", {"velocity_convention": "peak"}, "the heading says rms"),
        ("point,Hz,velocity (mm/s peak rms)", "A,1,1", {}, "says both"),
        ("point,Hz,velocity (peak)", "A,1,1", {}, "has no unit"),
        ("point,Hz,velocity (mm/s peak)", "A,1,1 A,1,-1", {}, 'row 3, column "velocity (mm/s peak)"'),
        ("point,Hz,velocity (mm/s peak)", "A,0,1", {}, "above zero"),
        ("point,Hz,velocity (mm/s peak)", "A,1,1 Z,1,1", {"points": [{"name": "A"}]}, 'no point "Z"'),
        ("rpm,point,Hz,velocity (mm/s peak)", "900,A,1,1 ,A,2,1", {}, 'row 3, column "rpm": the cell is empty'),
        ("point,filter,Hz,velocity (mm/s peak)", "A,filtered,,1", {}, "has no frequency"),
        ("point,Hz,velocity (mm/s peak),acceleraton (g peak)", "A,1,1,9", {}, 'did you mean "acceleration"'),
        ("point,weighted velocity (mm/s peak)", "A,1", {}, "is an rms value"),
        ("point,Hz", "A,1", {}, "no row holds an amplitude"),
    ],
)
def test_refusals(tmp_path, header, rows, survey, said):
    with pytest.raises(InputError) as caught:
        surveyed(tmp_path, rows, header=header, **survey)
    (fault,) = caught.value.faults
    assert said in str(fault)


@pytest.mark.parametrize(
    ("header", "row", "survey", "frequency"),
    [
        ("point,velocity (mm/s peak)", "A,1", {}, None),
        ("point,Hz,velocity (mm/s peak)", "A,,1", {}, None),
        ("point,Hz,velocity (mm/s peak)", "A,Total,1", {}, None),
        ("point,Hz,filtro,velocity (mm/s peak)", "A,20,no,1", {}, 20),
        ("point,Hz,velocity (mm/s peak)", "A,20,1", {"instrument": "meter"}, 20),
    ],
)
def test_overall_readings(tmp_path, header, row, survey, frequency):
    reading = only(surveyed(tmp_path, row, header=header, **survey))
    assert (reading.band, reading.frequency) == (Band.OVERALL, frequency)


def test_nothing_is_dropped_in_silence(tmp_path):
    model = surveyed(tmp_path, "A,20,1,calm A,30,,", header="point,Hz,velocity (mm/s peak),remarks")
    assert warnings(model) == ["The column “remarks” of s.csv was not read.", "These rows hold no amplitude: 3."]


def test_a_workbook_with_a_sheet_for_each_speed(tmp_path):
    book = openpyxl.Workbook()
    for rpm in (900, 950):
        sheet = book.create_sheet(f"run {rpm}")
        for row in (
            ["Prueba de mar"],
            [],
            ["RPM", "Punto", "CPM", "Desplazamiento (µm p-p)"],
            [rpm, "a", "1250", "8,5"],
        ):
            sheet.append(row)
    book.save(tmp_path / "prueba año.xlsx")
    model = surveyed(tmp_path, "", readings="prueba año.xlsx", points=[{"name": "A"}])
    found = [(each.row_name, each.point, each.peak(Measure.DISPLACEMENT)) for each in model.survey.measured]
    assert found == [("run 900!4", "A", pytest.approx(4.25e-6)), ("run 950!4", "A", pytest.approx(4.25e-6))]


@pytest.mark.parametrize(("velocity", "flagged"), [(6.3, False), (11, False), (11.6, True), (3.6, False), (3.4, True)])
def test_a_contradiction_is_flagged(tmp_path, velocity, flagged):
    # 100 µm peak-to-peak at 20 Hz is 6.28 mm/s peak, and the factor allowed is 1.8.
    assert bool(warnings(surveyed(tmp_path, f"900,A,v,20,100,{velocity},"))) is flagged


def test_acceleration_can_contradict_too(tmp_path):
    (said,) = warnings(surveyed(tmp_path, "900,A,v,20,,10,1.28"))
    assert "means 0.13 g" in said


@pytest.mark.parametrize(("overall", "flagged"), [(7.3, False), (7.4, True)])
def test_components_must_add_up_to_the_overall_reading(tmp_path, overall, flagged):
    said = warnings(surveyed(tmp_path, f"900,A,v,20,,4, 900,A,v,40,,3, 900,A,v,,,{overall}, 900,A,h,,,50,"))
    assert ["add up to 7 mm/s" in each for each in said] == [True] * flagged


def test_a_frequency_a_thousand_times_too_low_is_flagged(tmp_path):
    (said,) = warnings(
        surveyed(tmp_path, "1175,A,30.000,4.5 1175,A,1200,3", header="rpm,point,cpm,velocity (mm/s peak)")
    )
    assert "far below any order" in said


def test_warnings_are_cut_short_and_counted(tmp_path):
    assert warnings(surveyed(tmp_path, "900,A,v,20,100,1, " * 60))[50:] == ["10 more readings are in doubt."]


def test_the_slips_of_espol_1_are_flagged():
    model = model_of(ESPOL)
    said = "\n".join(warnings(model))
    assert "50 µm peak-to-peak means 4.2 mm/s at that frequency, but 65 mm/s peak was read" in said
    assert "78 µm peak-to-peak means 6.3 mm/s at that frequency, but 1 mm/s peak was read" in said
    speeds = [round(60 * each.speed) for each in model.survey.measured]
    assert [speeds.count(rpm) for rpm in (900, 950, 1125, 1175)] == [16, 14, 24, 13]
