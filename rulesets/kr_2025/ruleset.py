"""The ruleset, its scope and what it omits."""

from scantling.plugins import Model, NotApplicable, OutsideScope, Ruleset, Source, constant
from scantling.plugins.ship import Drive, Shaft, ShaftForms, Steel
from scantling.plugins.torsion import Machines, TorsionalSystem

kr = Ruleset(
    "kr-2025",
    title="Korean Register: propulsion shafting and torsional vibration",
    source=Source("Korean Register, Rules and Guidance for the Classification of Steel Ships, Pt 5", "2025"),
    scope="It covers the shafts of a diesel, turbine or electric drive, and of a diesel generating set.",
    applies=lambda model: bool(model.shafts) and not model.engine.is_steam,
    covers=lambda model: TorsionalSystem(model).unnamed_shafts,
    optional=True,
)
kr.omit("couplings, keys, liners, cones, fillets and the number and ends of slots that the model does not describe")
kr.omit("couplings that are shrunk or keyed on, the propeller's bolts, and the pull-up of a keyless propeller")
kr.omit("the length of the aft bearing, unless it is given; and its lubrication, alarms and type approval")
kr.omit(
    "the heat and the vibratory torque of a flexible coupling, which its maker limits",
    governs=lambda model: Machines(model).unrated_couplings,
)
kr.omit(
    "gear hammering in a take-off at part load or idle", governs=lambda model: TorsionalSystem(model).loaded_take_offs
)
kr.omit(
    "the shaft of a generator, unless it is among the model's shafts",
    governs=lambda model: Machines(model).shaftless_generators,
)
kr.omit("shaft alignment, unless the model describes it; a bore of several slopes; and the checks on board")
kr.omit("lateral and axial vibration")
kr.omit("the steel's elongation and tests, and the screws that secure a key")
kr.omit("the strength of gears, crankshafts and propeller blades, and the shafts of auxiliaries other than generators")
kr.omit("crankshafts, gears and generators with a cylinder misfiring")
kr.omit("whether the speeds left with a cylinder misfiring allow safe navigation")
kr.omit("operating conditions that the model does not list")

STAINLESS = Steel.AUSTENITIC_STAINLESS, Steel.PRECIPITATION_HARDENED_STAINLESS


def require_covered(model: Model, shaft: Shaft) -> None:
    if not Drive(model).is_of_the_line(shaft):
        raise NotApplicable("This is no thrust, intermediate or propeller shaft.")
    if shaft.ice_class:
        raise OutsideScope("Strengthening for ice is not built in.")
    if shaft.steel in STAINLESS and ShaftForms(model, shaft).is_propeller_shaft:
        return
    if not shaft.is_ordinary_steel:
        raise OutsideScope("The rule has figures for forged steel, and for two kinds of stainless propeller shaft.")
    if shaft.exposed_to_sea_water:
        raise OutsideScope("The figures are for steel that is kept from sea water.")


def line_shafts(model: Model) -> list[Shaft]:
    return Drive(model).line_shafts


def require_a_calculation(model: Model) -> None:
    """Ch 4, 102.2 (3)."""
    if not TorsionalSystem(model).described and Drive(model).installed_power <= constant("100 kW"):
        raise NotApplicable("Up to 100 kW, the Society may approve that no torsional calculation is submitted.")
