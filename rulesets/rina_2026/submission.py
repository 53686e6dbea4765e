"""What RINA wants in a submission."""

from scantling.plugins import Model
from scantling.plugins.alignment import Alignment
from scantling.plugins.torsion import Machines, TorsionalSystem
from scantling.rulesets.rina_2026.ruleset import line_shafts, needs_a_calculation, rina


def _has_a_line(model: Model) -> bool:
    return bool(line_shafts(model))


def _is_a_diesel(model: Model) -> bool:
    return needs_a_calculation(model) and model.engine.may_misfire


def _is_solved(model: Model) -> bool:
    return bool(TorsionalSystem(model).frequencies)


def _gives_the_engine(model: Model) -> bool:
    return all(
        each.bore and each.stroke and (each.firing_order or each.firing_angles) for each in Machines(model).engines
    )


def _has_several_modes(model: Model) -> bool:
    system = TorsionalSystem(model)
    has_take_offs = bool(system.take_offs) or (bool(system.generators) and not system.is_generating_set)
    return system.described and (has_take_offs or len({mass.engine for mass in system.masses if mass.cylinders}) > 1)


rina.asks_for(
    "Plans of the shafting arrangement, the shafts, the liners, and the couplings and their bolts",
    clause="Sec 7, Tab 1, 1 to 6",
    when=_has_a_line,
)
rina.asks_for(
    "The makers' data of the flexible couplings",
    clause="Sec 7, Tab 1, 7",
    when=lambda model: bool(TorsionalSystem(model).couplings),
)
rina.asks_for(
    "Plans of the stern tube, its glands and its oil piping", clause="Sec 7, Tab 1, 8 to 10", when=_has_a_line
)
rina.asks_for(
    "Shaft alignment calculation",
    clause="Sec 7, Tab 1, 11",
    when=lambda model: _has_a_line(model) and not Alignment(model).described,
)
rina.asks_for(
    "Shaft alignment calculation, with gap and sag or jack loads",
    clause="Sec 7, [3.3.2]",
    shown_by=["alignment-scope", "alignment-loads", "alignment-slope", "alignment-machine"],
    when=lambda model: Alignment(model).described,
)
rina.asks_for("Alignment procedure", clause="Sec 7, [3.3.2]", when=lambda model: Alignment(model).described)
rina.asks_for(
    "The equivalent dynamic system, and its natural frequencies",
    clause="Sec 9, [3.2.1]",
    given=_is_solved,
    when=needs_a_calculation,
)
rina.asks_for(
    "Vibratory torques or stresses against the rules, and any restrictions of operation",
    clause="Sec 9, [3.2.1]",
    shown_by=["torsional-stress", "misfiring", "crankshaft", "generator-shaft", "gear-torque", "barred-range"],
    when=needs_a_calculation,
)
rina.asks_for(
    "The operating configurations, and how they share the load",
    clause="Sec 9, [3.2.2] a",
    given=lambda model: bool(model.torsion.conditions),
    when=_has_several_modes,
)
rina.asks_for(
    "Power against speed under the combinator",
    clause="Sec 9, [3.2.2] b",
    given=lambda model: any(each.combinator for each in model.torsion.conditions),
    when=lambda model: model.propeller.controllable_pitch and needs_a_calculation(model),
)
rina.asks_for(
    "The range of service speeds, and the least speed at no load",
    clause="Sec 9, [3.2.2] c",
    given=lambda model: bool(model.engine.lowest_speed),
    when=needs_a_calculation,
)
rina.asks_for(
    "The engine's rating, cylinders, firing angles, bore and stroke",
    clause="Sec 9, [3.2.2] d",
    given=_gives_the_engine,
    when=_is_a_diesel,
)
rina.asks_for(
    "The engine's maker and type, its excitation data, and its crankshaft's design stress",
    clause="Sec 9, [3.2.2] d",
    when=_is_a_diesel,
)
rina.asks_for(
    "The makers' data of any turbine or damper, and drawings of the rotors of motors, generators and pumps",
    clause="Sec 9, [3.2.2] e, h and j",
    when=needs_a_calculation,
)
rina.asks_for(
    "The gears' ratios, and the propeller's number of blades",
    clause="Sec 9, [3.2.2] f and i",
    given=lambda model: bool(model.propeller.blades) and _is_solved(model),
    when=lambda model: needs_a_calculation(model) and _has_a_line(model),
)
