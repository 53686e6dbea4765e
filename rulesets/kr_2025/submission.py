"""What the Korean Register wants in a submission."""

from scantling.plugins import Model, NotApplicable
from scantling.plugins.alignment import Alignment
from scantling.plugins.ship import Feature
from scantling.plugins.torsion import TorsionalSystem
from scantling.rulesets.kr_2025.ruleset import kr, line_shafts
from scantling.rulesets.kr_2025.stresses import overspeed_rows


def _has_links(model: Model) -> bool:
    system = TorsionalSystem(model)
    return system.described and bool(system.gears or system.couplings)


def _reaches_overspeed(model: Model) -> bool:
    if not overspeed_rows(model):
        raise NotApplicable("No shaft reaches rated speed in this condition.")
    return True


kr.asks_for("Plan of the shaft arrangement, with the details of any strut", clause="Ch 1, 202.1 (3)")
kr.asks_for("Specifications of the materials", clause="Ch 1, 202.2 (3)")
kr.asks_for(
    "Strength calculation of the shafts",
    clause="Ch 1, 202.2 (4)",
    shown_by=["diameter"],
    when=lambda model: bool(line_shafts(model)),
)
kr.asks_for(
    "Alignment calculation and procedure, if the Society asks",
    clause="Ch 1, 202.2 (5)",
    when=lambda model: bool(line_shafts(model)) and not Alignment(model).described,
)
kr.asks_for(
    "Alignment calculation, with gap and sag and the jacks' factors",
    clause="Annex 5-12, 2",
    shown_by=["alignment-scope", "alignment-loads", "alignment-slope", "alignment-machine"],
    when=lambda model: Alignment(model).described,
)
kr.asks_for("Alignment procedure", clause="Annex 5-12, 4", when=lambda model: Alignment(model).described)
kr.asks_for(
    "Pull-up calculation of a keyless propeller",
    clause="Ch 3, 305.2",
    when=lambda model: any(shaft.feature is Feature.KEYLESS_PROPELLER for shaft in model.shafts),
)
kr.asks_for(
    "Natural frequencies and modes",
    clause="Ch 4, 102.1 (1)",
    given=lambda model: bool(TorsionalSystem(model).frequencies),
)
kr.asks_for(
    "Vibratory stresses at the critical speeds, up to 120 % of rated speed",
    clause="Ch 4, 102.1 (2)",
    shown_by=["torsional-stress", "crankshaft", "generator-shaft", "barred-range"],
    given=_reaches_overspeed,
)
kr.asks_for(
    "Vibratory torques in the gears and flexible couplings",
    clause="Ch 4, 102.1 (3)",
    shown_by=["gear-hammering", "barred-range"],
    when=_has_links,
)
kr.asks_for(
    "Vibratory stresses in the propulsion shafts with a cylinder misfiring",
    clause="Ch 4, 102.1 (4)",
    shown_by=["misfiring"],
    when=lambda model: model.engine.may_misfire and bool(line_shafts(model)),
)
kr.asks_for(
    "Measurements that confirm the torsional calculation, unless the Society excuses them", clause="Ch 4, 103.2"
)
