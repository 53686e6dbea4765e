"""The lift's own weight: as stated, or else from the parts' sections. A part that is not described has none."""

from scantling.core.analysis.steel.welds import LINE_LOAD
from scantling.core.formula import Term, computed, given, step, total
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message
from scantling.core.model.lift.lift import Lift
from scantling.core.model.lift.section import Member
from scantling.core.units import STANDARD_GRAVITY

WEIGHTLESS = Assumption("The parts of the lift that the model does not describe are given no weight.")


def beams_weight(lift: Lift) -> Term | None:
    return _weight("W_b", lift.beams, 2 * given("L_v", lift.beams, "length"))


def support_weight(lift: Lift) -> Term | None:
    return _weight("W_s", lift.support, 2 * given("a_s", lift.support, "arm"))


def piston_weight(lift: Lift) -> Term | None:
    return _weight("W_p", lift.piston, given("L", lift.piston, "length") + given("L_e", lift.piston, "embedment"))


def on_the_piston(lift: Lift) -> Term | None:
    """The bridge, and the piston itself if its weight or its whole length is known."""
    known = lift.piston.weight is not None or lift.piston.embedment
    own = piston_weight(lift) if known else None
    return _sum("W", [beams_weight(lift), support_weight(lift), own], Message("Dead load on the piston"))


def moving_weight(lift: Lift) -> Term | None:
    weights = [beams_weight(lift), support_weight(lift), piston_weight(lift)]
    return _sum("W_m", weights, Message("Weight of the piston and bridge"))


def whole_weight(lift: Lift) -> Term | None:
    cylinder = _weight("W_c", lift.cylinder, given("L_c", lift.cylinder, "length"))
    weights = [beams_weight(lift), support_weight(lift), piston_weight(lift), cylinder]
    return _sum("W", weights, Message("Weight of the lift"))


def unweighed(lift: Lift) -> tuple[Assumption, ...]:
    """What the dead load on the piston leaves out."""
    left_out = [] if lift.beams.described and lift.support.described else [WEIGHTLESS]
    if lift.piston.weight is None and not lift.piston.embedment:
        left_out.append(Assumption("The piston's own weight is left out.", key=lift.piston.key("weight")))
    return tuple(left_out)


def _weight(symbol: str, part: Member, length: Term) -> Term | None:
    if not part.described:
        return None
    if part.profile is None:
        return given(symbol, part, "weight")
    w = computed("w_1", part.profile.mass_per_length * STANDARD_GRAVITY, "Weight of a unit length", kind=LINE_LOAD)
    return given(symbol, part, "weight", otherwise=w * length)


def _sum(symbol: str, weights: list[Term | None], what: Message) -> Term | None:
    known = [weight for weight in weights if weight is not None]
    return step(symbol, total(known), what) if known else None
