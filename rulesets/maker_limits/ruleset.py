"""The ruleset, and the parts that have a maker's limit."""

from collections.abc import Callable

from scantling.plugins import Model, Part, Ruleset, Source
from scantling.plugins.alignment import Alignment, Bearing
from scantling.plugins.torsion import Mass, Spring, TorsionalSystem

_OF_SPRINGS = ("permitted_torque", "permitted_heat", "rated_torque", "greatest_torque", "permitted_stress")
_OF_MASSES = ("permitted_amplitude", "permitted_order_amplitude", "permitted_acceleration")


def springs_with(*keys: str) -> Callable[[Model], list[Spring]]:
    return lambda model: [each for each in model.torsion.springs if not each.stated_keys.isdisjoint(keys)]


def masses_with(*keys: str) -> Callable[[Model], list[Mass]]:
    return lambda model: [each for each in model.torsion.masses if not each.stated_keys.isdisjoint(keys)]


def limited_bearings(model: Model) -> list[Bearing]:
    return [each for each in model.lateral.bearings if each.has_a_limit]


def limited_machines(model: Model) -> list[Part]:
    return [*Alignment(model).pairs, *Alignment(model).flanges]


def has_torsional_limits(model: Model) -> bool:
    return bool(springs_with(*_OF_SPRINGS)(model) or masses_with(*_OF_MASSES)(model))


makers = Ruleset(
    "maker-limits",
    title="Makers' limits for couplings, dampers, engines and bearings",
    source=Source("The maker's data, as given in the model", "as supplied"),
    scope="It covers the springs, masses, bearings and flanges that have a maker's limit, such as permitted_torque.",
    applies=lambda model: has_torsional_limits(model) or bool(limited_bearings(model) or limited_machines(model)),
    covers=lambda model: TorsionalSystem(model).couplings,
)
makers.omit("any limit, and any factor for frequency or temperature, that the model does not give")
makers.omit("shocks, as in clutching in or a short circuit")
makers.omit("a mass's amplitude and acceleration with a cylinder misfiring")
makers.exhibit(lambda model: TorsionalSystem(model).exhibits() if has_torsional_limits(model) else ())
