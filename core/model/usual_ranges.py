"""Warnings about one value that lies outside what is usual for its key.

The ranges are wide estimates of our own, to catch a wrong unit or a thousands separator. They fail nothing;
a value on its key's favourable side leaves findings open until the model confirms it.
"""

from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import lru_cache

from scantling.core.errors import BadValue
from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.keys.fields import keys_of
from scantling.core.keys.origin import Input
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.units import Kind, Quantity, read_quantity
from scantling.core.units.numbers import as_thousands, decimal_mark

# By table: keys, with * for anything, and their least and greatest size, whatever the sign. Zero is never doubted.
# The first line whose key and unit both fit is the one that holds.
_STEEL = (
    ("*tensile_strength", "150 MPa", "2000 MPa"),
    ("*yield_strength", "100 MPa", "1500 MPa"),
    ("*elastic_modulus", "5 GPa", "450 GPa"),
    ("*shear_modulus", "2 GPa", "120 GPa"),
)
_STEELWORK = (
    *_STEEL,
    ("*wall *_thickness *.thickness *_part", "1 mm", "200 mm"),
    ("*.leg", "1 mm", "50 mm"),
    ("*weld*.width *weld*.depth", "1 mm", "5 m"),
    ("*outer_diameter *.depth *.width *.diameter", "10 mm", "5 m"),
    ("*effective_length_factor_y", "0.15", "20"),
    ("*effective_length_factor*", "0.4", "20"),
    ("*tightening_torque", "1 N*m", "50 kN*m"),
    ("*pretension", "500 N", "5 MN"),
    ("*machining_allowance", "0.02 mm", "25 mm"),
    ("*first_angle", "1 deg", "360 deg"),
)
USUAL_RANGES = {
    "engine": (
        ("power", "3 kW", "120 MW"),
        ("speed highest_speed", "20 rpm", "30000 rpm"),
        ("lowest_speed", "5 rpm", "30000 rpm"),
        ("stroke", "40 mm", "4 m"),
        ("bore bores", "30 mm", "3.5 m"),
        ("rod_length", "80 mm", "8 m"),
        ("boiler_pressure", "0.5 bar", "110 bar"),
        ("indicated_pressure", "1.5 bar", "40 bar"),
        ("reciprocating_mass", "0.2 kg", "30 t"),
        ("gearbox.ratio", "0.2", "150"),
        ("*", "1 deg", "720 deg"),
    ),
    "propeller": (
        ("diameter pitch", "150 mm", "15 m"),
        ("mass", "1 kg", "200 t"),
        ("density", "1200 kg/m^3", "9500 kg/m^3"),
        ("entrained_water", "0.08", "1.2"),
        ("*inertia", "0.002 kg*m^2", "2e6 kg*m^2"),
    ),
    "shafts": (
        *_STEEL,
        ("diameter end_diameter", "19 mm", "1.5 m"),
        ("bore sections.bore", "3 mm", "1.2 m"),
        ("sections.*diameter", "10 mm", "2.5 m"),
        ("sections.length", "1 mm", "200 m"),
        ("length", "30 mm", "200 m"),
        ("power", "3 kW", "120 MW"),
        ("density", "1200 kg/m^3", "9500 kg/m^3"),
        ("collars.number", "1", "25"),
        ("taper", "6", "40"),
        ("design_stress", "3 MPa", "160 MPa"),
        ("*bolt_pretension", "1 kN", "10 MN"),
        ("keyway.fillet_radius", "0.1 mm", "20 mm"),
        ("liner.density", "1000 kg/m^3", "9500 kg/m^3"),
        ("liner.lengths.start liner.lengths.end", "20 mm", "200 m"),
        ("liner.*", "1 mm", "80 mm"),
        ("*thread_pitch *white_metal", "0.5 mm", "25 mm"),
        ("*bolt_diameter *thread_diameter *nut_across_corners *fillet_radius", "1 mm", "350 mm"),
        ("*thickness", "4 mm", "400 mm"),
        ("*", "3 mm", "2.5 m"),
    ),
    "steam": (
        *_STEEL,
        ("piston_speed", "0.5 m/s", "8 m/s"),
        ("*.power", "1 kW", "15 MW"),
        ("*_mass", "0.5 kg", "40 t"),
        ("*design_load", "1 kN", "10 MN"),
        ("*load", "200 N", "10 MN"),
        ("*load_factor", "0", "5"),
        ("*peak_factor", "1", "10"),
        ("*safety_factor", "2", "50"),
        ("*coupling_clearance", "0.2 mm", "150 mm"),
        ("*thread_pitch *clearance", "0.2 mm", "50 mm"),
        ("*bolt_diameter *bolt_head_diameter", "5 mm", "300 mm"),
        ("connecting_rod.length crank.span", "80 mm", "8 m"),
        ("*", "3 mm", "2.5 m"),
    ),
    "lift": (
        ("rated_load cases.weight", "1 kN", "1 MN"),
        ("gland.load", "200 N", "1 MN"),
        ("*eccentricity", "5 mm", "10 m"),
        ("*.length *.wheelbase *.reach *.stroke", "50 mm", "30 m"),
        ("hydraulics.speed", "2 mm/s", "1.5 m/s"),
        ("hydraulics.friction", "2 %", "50 %"),
        ("hydraulics.efficiency", "20 %", "100 %"),
        ("hydraulics.supply_pressure hydraulics.tank_rating", "1 bar", "700 bar"),
        ("hydraulics.atmospheric_pressure", "50 kPa", "110 kPa"),
        ("hydraulics.oil_density", "700 kg/m^3", "1300 kg/m^3"),
        ("hydraulics.oil_viscosity", "0.8 cSt", "2000 cSt"),
        ("hydraulics.motor_power", "100 W", "300 kW"),
        ("hydraulics.cycle_time", "5 s", "24 h"),
        ("hydraulics.pipes.bore", "3 mm", "300 mm"),
        ("hydraulics.pipes.roughness", "0.001 mm", "3 mm"),
        ("hydraulics.*", "2 L", "10000 L"),
        ("hydraulics.*", "10 L/min", "20000 L/min"),
        ("footing.concrete_strength", "7 MPa", "120 MPa"),
        ("footing.concrete_density", "1200 kg/m^3", "4000 kg/m^3"),
        ("footing.allowable_pressure", "20 kPa", "10 MPa"),
        ("*.deflection_limit", "0.1 mm", "300 mm"),
        ("beams.bearing_length", "1 mm", "500 mm"),
        *_STEELWORK,
        ("*", "2 mm", "10 m"),
        ("*", "20 N", "1 MN"),
    ),
    "structure": (*_STEELWORK, ("*.bearing_length", "1 mm", "1 m"), ("*length", "20 mm", "100 m")),
    "torsion": (
        *_STEEL,
        ("speeds", "1 rpm", "50000 rpm"),
        ("*diameter *.bore", "3 mm", "1.5 m"),
        ("springs.length", "5 mm", "200 m"),
        ("springs.density", "1200 kg/m^3", "9500 kg/m^3"),
        ("*inertia *inertias", "0 kg*m^2", "2e6 kg*m^2"),
        ("*stiffness", "0 N*m/rad", "1e5 MN*m/rad"),
        ("modal_damping", "0", "0.045"),
        ("masses.archer", "10", "45"),
        ("excitations.speed_exponent", "0", "4"),
        ("*gas.factor", "0.65", "2"),
        ("*gas.charge_pressure", "0.7 bar", "15 bar"),
        ("*gas.compression_pressure *gas.peak_pressure", "15 bar", "350 bar"),
        ("*gas.harmonics.*", "0 bar", "40 bar"),
        ("springs.permitted_stress", "0 MPa", "160 MPa"),
        ("springs.reference_frequency", "1 Hz", "30 Hz"),
        ("*by_frequency.frequency", "0.5 Hz", "1500 Hz"),
        ("masses.permitted_*amplitude", "0 deg", "3 deg"),
        ("masses.permitted_acceleration", "0 rad/s^2", "20000 rad/s^2"),
        ("conditions.*speed", "1 rpm", "50000 rpm"),
    ),
    "axial": (
        *_STEEL,
        ("machinery_mass", "10 kg", "3000 t"),
        ("foundation_stiffness", "5 MN/m", "50 GN/m"),
        ("foundation.*", "30 mm", "60 m"),
        ("speed_exponent", "0", "4"),
    ),
    "lateral": (
        *_STEEL,
        ("hub_length", "30 mm", "4 m"),
        ("shear_coefficient", "0.4", "1.2"),
        ("bearings.*stiffness *supports.stiffness", "0.5 MN/m", "100 GN/m"),
        ("*offset", "0 mm", "100 mm"),
        ("bearings.length", "10 mm", "4 m"),
        ("bearings.clearance", "0.01 mm", "6 mm"),
        ("bearings.slope", "0 mrad", "15 mrad"),
        ("bearings.greatest_pressure", "0.05 MPa", "5 MPa"),
        ("*.position *.start *.end *.aft_edge *.feet *.propeller_position", "20 mm", "200 m"),
        ("discs.mass", "0.5 kg", "200 t"),
        ("machine.density", "1200 kg/m^3", "9500 kg/m^3"),
        ("machine.sections.length", "1 mm", "30 m"),
        ("machine.sections.* *.open_flanges.diameter", "10 mm", "4 m"),
        ("*.immersed.density *.water_density", "800 kg/m^3", "1100 kg/m^3"),
        ("*.rise.by", "0.005 mm", "5 mm"),
        ("*.hull_deflection.by", "0 mm", "100 mm"),
        ("*.immersion", "5 %", "100 %"),
        ("*.sag_tolerance *.gap_tolerance", "0.01 mm", "1 mm"),
        ("*.load_tolerance", "2 %", "50 %"),
        ("*.shim", "0.005 mm", "1 mm"),
    ),
    "hull": (
        *_STEEL,
        ("weights.mass_per_length", "20 kg/m", "2000 t/m"),
        ("sections.second_moment", "0.003 m^4", "3000 m^4"),
        ("water_density", "990 kg/m^3", "1050 kg/m^3"),
        ("depth *.draught *.half_breadth", "20 mm", "50 m"),
        ("*", "50 mm", "500 m"),
    ),
    "waivers": (("utilisation", "0", "10"),),
    "survey": (("speed *.speed *_at", "10 rpm", "30000 rpm"),),
}


def range_doubt(key: str, given: Input) -> Doubt | None:
    """`key` is without the names of parts, as in `shafts.coupling.bolt_diameter`."""
    value = given.quantity
    ends = _usual_range(key, value.kind) if value and value.value else None
    if value is None or ends is None or _within(value.value, *ends):
        return None
    least, most = (Quantity(end, value.kind) for end in ends)
    said = Message("{typed} is outside the usual {least} to {most}.", typed=given.typed, least=least, most=most)
    if (whole := as_thousands(given.typed)) and _within(1000 * value.value, *ends):
        said = Message("{doubt} {mend}", doubt=said, mend=_without_point(whole))
    return Implausible(given.key, said, side="low" if abs(value.value) < ends[0] else "high")


def range_doubts(table: str, part: Part, names: Iterable[str]) -> Iterator[Doubt]:
    """For the values of a part that a side file gave. `table` is like `torsion.masses`."""
    for name in sorted(names):
        key, value = keys_of(type(part))[name], getattr(part, name)
        if isinstance(value, float):
            quantity = Quantity(value, key.kind)
            if doubt := range_doubt(f"{table}.{name}", Input(part.key(name), key.meaning, str(quantity), quantity)):
                yield doubt


def mark_doubts(inputs: Iterable[Input]) -> Iterator[Doubt]:
    """Values like `1.500 mm`, in a model whose other quantities all have decimal commas."""
    typed = [each for each in inputs if each.unit]
    if any("," in each.typed for each in typed) and {decimal_mark(each.typed) for each in typed} - {""} == {","}:
        for each in typed:
            if whole := as_thousands(each.typed):
                said = Message("{typed} is read with a decimal point, though others have commas.", typed=each.typed)
                yield Doubt(each.key, Message("{doubt} {mend}", doubt=said, mend=_without_point(whole)))


def _without_point(whole: str) -> Message:
    return Message("If the point separates thousands, write {whole}.", whole=whole)


def _within(value: float, least: float, most: float) -> bool:
    return least * (1 - 1e-9) <= abs(value) <= most * (1 + 1e-9)


@lru_cache(maxsize=1024)
def _usual_range(key: str, kind: Kind) -> tuple[float, float] | None:
    table, _, inner = key.partition(".")
    for patterns, least, most in USUAL_RANGES.get(table, ()):
        if any(fnmatchcase(inner, pattern) for pattern in patterns.split()):
            try:
                return read_quantity(least, kind), read_quantity(most, kind)
            except BadValue:
                continue  # a line for another kind of quantity
    return None
