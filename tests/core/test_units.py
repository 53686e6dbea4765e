import math

import pint
import pytest

from scantling.core import units
from scantling.core.errors import BadValue
from scantling.core.units import Display, Kind, Quantity, System, read_quantity
from scantling.core.units.catalogue import UNITS
from scantling.core.units.display import format_number

PINT = pint.UnitRegistry()
KINDS = [kind for kind in vars(units).values() if isinstance(kind, Kind)]


@pytest.mark.parametrize(
    ("typed", "kind", "in_pint"),
    [
        ("14.5 in", units.LENGTH, "14.5 inch"),
        ("14 1/2 in", units.LENGTH, "14.5 inch"),
        ("3/8 in", units.LENGTH, "0.375 inch"),
        ("12 ft 6 in", units.LENGTH, "150 inch"),
        ("1,5 mm", units.LENGTH, "1.5 mm"),
        ("199.7 psi", units.PRESSURE, "199.7 psi"),
        ("36 ksi", units.PRESSURE, "36 ksi"),
        ("14 kgf/cm²", units.PRESSURE, "14 kgf/cm**2"),
        ("14 kg/cm2", units.PRESSURE, "14 kgf/cm**2"),
        ("600 N/mm^2", units.PRESSURE, "600 MPa"),
        ("12e6 lbf/in^2", units.PRESSURE, "12e6 psi"),
        ("3333 ihp", units.POWER, "3333 horsepower"),
        ("425 CV", units.POWER, "425 metric_horsepower"),
        ("741 kgf·m", units.TORQUE, "741 kgf*m"),
        ("5 kNm", units.TORQUE, "5000 N*m"),
        ("100 lbf*in", units.TORQUE, "100 lbf*inch"),
        ("0.27 kgf·m·s²", units.INERTIA, "0.27 kgf*m*s**2"),
        ("176502 lb*ft^2", units.INERTIA, "176502 lb*ft**2"),
        ("45 kN*m/rad", units.TORSIONAL_STIFFNESS, "45 kN*m/rad"),
        ("1 N*m/deg", units.TORSIONAL_STIFFNESS, "1 N*m/degree"),
        ("750 ft/min", units.VELOCITY, "750 ft/min"),
        ("0.28 lb/in^3", units.DENSITY, "0.28 lb/inch**3"),
        ("11 kip", units.FORCE, "11 kip"),
        ("46 gal", units.VOLUME, "46 gallon"),
        ("2 long_ton", units.MASS, "2 long_ton"),
        ("1 g", units.ACCELERATION, "1 gravity"),
        ("120°", units.ANGLE, "120 degree"),
    ],
)
def test_agrees_with_pint(typed, kind, in_pint):
    assert read_quantity(typed, kind) == pytest.approx(PINT(in_pint).to_base_units().magnitude, rel=1e-12)


def test_every_unit_that_pint_names_alike_has_its_factor():
    # pint means something else by these: an angular mil, a petasiemens, a centifermi, and so on.
    homonyms = {"mil", "mils", "PS", "CV", "r", "cps", "Hz", "kHz", "cpm", "kp", "micra", "micras", "pies", "cfm"}
    shared = [name for name in UNITS if name not in homonyms and name.isidentifier() and name in PINT]
    assert len(shared) > 70
    for name in shared:
        assert UNITS[name].factor == pytest.approx(PINT.Quantity(1, name).to_base_units().magnitude, rel=1e-9, abs=0), (
            name
        )


@pytest.mark.parametrize("typed", ["60 rpm", "60 cpm", "1 Hz", "60 r/min", "60 1/min", f"{2 * math.pi} rad/s"])
def test_a_revolution_a_second_is_one_hertz(typed):
    assert read_quantity(typed, units.SPEED) == pytest.approx(1)


@pytest.mark.parametrize(
    ("typed", "kind", "said"),
    [
        ("14.5", units.LENGTH, "has no unit"),
        ("14.5 psi", units.LENGTH, "not a unit of length"),
        ("14.5 inn", units.LENGTH, 'did you mean "in"'),
        ("1,500 mm", units.LENGTH, "ambiguous"),
        ("141/2 in", units.LENGTH, "not a proper fraction"),
        ("1/0 in", units.LENGTH, "not a proper fraction"),
        ("nan mm", units.LENGTH, "does not start with a number"),
        ("1e999 mm", units.LENGTH, "too large"),
        ("5 ton", units.MASS, "ambiguous"),
        ("5000 kg", units.FORCE, "write kgf or lbf"),
        ("45 kN*m", units.TORSIONAL_STIFFNESS, "not a unit of torsional stiffness"),
        ("45 kN*m/rad", units.TORQUE, "not a unit of torque"),
        ("5 mn", units.FORCE, '"MN" or "mN"'),
        ("1 kg/m*s^2", units.PRESSURE, "brackets"),
    ],
)
def test_refusals_name_the_cause(typed, kind, said):
    with pytest.raises(BadValue) as refusal:
        read_quantity(typed, kind)
    assert said in str(refusal.value)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
@pytest.mark.parametrize("system", System)
def test_what_is_shown_reads_back(kind, system):
    assert read_quantity(Display(system).show(Quantity(1.2345, kind), 12), kind) == pytest.approx(1.2345)


def test_digits_grow_until_two_values_differ():
    one, other = Quantity(0.3911401, units.LENGTH), Quantity(0.3911404, units.LENGTH)
    digits = Display().digits_to_tell(one, other)
    assert (Display().show(one, digits), Display().show(other, digits)) == ("391.1401 mm", "391.1404 mm")


@pytest.mark.parametrize(
    ("value", "shown"), [(3352077.2, "3352077"), (15.25, "15.25"), (0.00123456, "0.0012346"), (2.1e11, "2.1×10¹¹")]
)
def test_number_format(value, shown):
    assert format_number(value) == shown
