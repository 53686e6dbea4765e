"""The ruleset, its scope and what it omits."""

from scantling.plugins import Model, NotApplicable, OutsideScope, Part, Ruleset, Source, constant
from scantling.plugins.ship import Drive, Role, Shaft
from scantling.plugins.torsion import Machines, TorsionalSystem


def _unrated_couplings(model: Model) -> list[Part]:
    """A data sheet cannot give a coupling's limits."""
    sheet = model.torsion.data_sheet
    return [*Machines(model).unrated_couplings, *([sheet] if sheet.coupling_loss_factor else [])]


rina = Ruleset(
    "rina-2026",
    title="RINA: main propulsion shafting and shaft vibrations",
    source=Source("RINA, Rules for the Classification of Ships, Pt C, Ch 1", "2026"),
    scope="It covers the shafts of a diesel, turbine or electric drive, and of a diesel generating set.",
    applies=lambda model: bool(model.shafts) and not model.engine.is_steam,
    covers=lambda model: TorsionalSystem(model).unnamed_shafts,
    optional=True,
)
rina.omit("couplings, keys, liners, fillets and the number and ends of slots that the model does not describe")
rina.omit("couplings that are shrunk or keyed on, the propeller's bolts, and the pull-up of a keyless propeller")
rina.omit("the length of the aft bearing, unless it is given; and its lubrication, alarms and type approval")
rina.omit(
    "the heat and the vibratory torque of a flexible coupling, which its maker limits", governs=_unrated_couplings
)
rina.omit(
    "gear hammering in a take-off at part load or idle", governs=lambda model: TorsionalSystem(model).loaded_take_offs
)
rina.omit("the locking device or the spare element that a plant's only flexible coupling needs")
rina.omit("a damper's heat, and the ageing of a coupling or a damper, unless the model gives them")
rina.omit("a generator's short circuit, its running in parallel, and its swing with a cylinder misfiring")
rina.omit(
    "the shaft of a generator, unless it is among the model's shafts",
    governs=lambda model: Machines(model).shaftless_generators,
)
rina.omit("shaft alignment, unless the model describes it; a bore of several slopes; and the checks on board")
rina.omit("lateral and axial vibration")
rina.omit("the steel's elongation and tests, and the screws that secure a key")
rina.omit(
    "the strength of gears, crankshafts and propeller blades, and the shafts of auxiliaries other than generators"
)
rina.omit("the device that must indicate misfiring, where that exceeds a limit")
rina.omit("whether the speeds left with a cylinder misfiring allow safe navigation")
rina.omit("a coupling whose stiffness depends on its torque, at any load that no condition gives it")
rina.omit("operating conditions that the model does not list")


def require_steel(shaft: Shaft) -> None:
    if not shaft.is_ordinary_steel:
        raise OutsideScope("RINA considers stainless steel and other materials case by case.")


def require_covered(model: Model, shaft: Shaft) -> None:
    if not Drive(model).is_of_the_line(shaft):
        raise NotApplicable("This is no thrust, intermediate or propeller shaft.")
    if shaft.ice_class:
        raise OutsideScope("Strengthening for ice is not built in.")
    require_steel(shaft)
    if shaft.exposed_to_sea_water:
        raise OutsideScope("The figures are for steel that is kept from sea water.")


def line_shafts(model: Model) -> list[Shaft]:
    return Drive(model).line_shafts


def needs_a_calculation(model: Model) -> bool:
    """Sec 9, [1.1.1]. A described one is judged at any power. A diesel with no propeller may be an auxiliary."""
    propels = model.propeller.described or model.shafts_of(Role.PROPELLER) or not model.engine.may_misfire
    least = constant("220 kW" if propels else "110 kW")
    return TorsionalSystem(model).described or Drive(model).installed_power >= least


def require_a_calculation(model: Model) -> None:
    if not needs_a_calculation(model):
        raise NotApplicable(
            "No torsional calculation is asked below 220 kW for propulsion, or 110 kW for an auxiliary."
        )
