"""Mean torques as a rule takes them: the rated one, which no condition lowers, and that of the case in hand."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from attrs import evolve, frozen

from scantling.core.analysis.torsion.cases import operations
from scantling.core.analysis.torsion.condition_doubts import raise_condition_doubts
from scantling.core.analysis.torsion.layout import layout
from scantling.core.analysis.torsion.power_flow import Flow, flow, full_load, speed_at_rating, take_offs
from scantling.core.analysis.torsion.speeds import searched_range, state, top_share, top_speed
from scantling.core.formula import PI, Term, computed, step
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Mass, Spring
from scantling.core.units import POWER, TORQUE

_AT_RATED, _AT_THIS_SPEED = Message("Mean torque at rated speed"), Message("Mean torque at this speed")
_SAMPLES = 64
_IDLE = 0.1  # of the full load: what a machine's own losses may take. Our own estimate.


def rated_torque(model: Model, part: Mass | Spring | Gear) -> Term:
    """The greatest at full load: of the plant as typed, or in any of its conditions."""
    state(model)
    if model.whole is None:
        return _at_full_load(model, part)
    torques, reasons = list[Term](), list[MissingData | NotApplicable]()
    for each in (model.whole, *(operation.cases[0].model for operation in operations(model.whole))):
        try:
            torques += (_at_full_load(each, same) for same in _same(each, part))
        except (MissingData, NotApplicable) as reason:
            reasons.append(reason)
    if not torques:
        raise reasons[0]
    return max(torques, key=lambda torque: torque.value)


def _same(model: Model, part: Mass | Spring | Gear) -> Iterator[Mass | Spring | Gear]:
    table = layout(model).table
    alike = table.masses if isinstance(part, Mass) else table.links
    return (each for each in alike if type(each) is type(part) and each.subject == part.subject)


def _at_full_load(model: Model, part: Mass | Spring | Gear) -> Term:
    if not isinstance(part, Mass):
        return flow(model, part).torque(model, top_share(model.engine), "T_0", _AT_RATED)
    ratio = layout(model).table.branches()[part.name].ratio
    power = computed("P", part.supplies or full_load(model, part), "Full load of the generator", kind=POWER)
    return step("T_0", power / (2 * PI * speed_at_rating(model, ratio)), "Mean torque at full load", kind=TORQUE)


def mean_torque(model: Model, link: Spring | Gear) -> Term:
    """At rated speed in the case in hand. A condition that does not reach that speed gives no more than the rating."""
    raise_condition_doubts(model)
    here = flow(model, link).torque(model, 1.0, "T_0", _AT_RATED)
    if top_speed(model.engine) < model.engine.need("speed"):
        return min(here, rated_torque(model, link), key=lambda torque: torque.value)
    return here


@frozen(eq=False)
class RunningTorque:
    """A mean torque that follows a condition's load: as a term, or at many shares of rated speed at once."""

    model: Model
    through: Flow

    def __call__(self, share: Term) -> Term:
        return self.through.torque(self.model, share.value, "T_m", _AT_THIS_SPEED)

    def values(self, shares: Any) -> Any:
        return self.through.torques(self.model, shares)


def running_torque(model: Model, link: Spring | Gear) -> Callable[[Term], Term]:
    raise_condition_doubts(model)
    through = flow(model, link)
    if through.follows_the_propeller and top_speed(model.engine) >= model.engine.need("speed"):
        rated = through.torque(model, 1.0, "T_0", _AT_RATED)
        return lambda share: step("T_m", rated * share**2, _AT_THIS_SPEED, kind=TORQUE)
    return RunningTorque(model, through)


def greatest_mean_torque(model: Model, link: Spring | Gear) -> Term:
    """Over the running speeds; and with the take-offs switched off, unless their loads are cases of their own."""
    raise_condition_doubts(model)
    here, torsion = _greatest(model, link), model.torsion
    loaded = [
        mass.name for mass in torsion.masses if mass.power and not (mass.propeller or mass.name in state(model).stepped)
    ]
    if not (loaded and torsion.has_a_propeller):
        return here
    masses = tuple(evolve(mass, power=0.0) if mass.name in loaded else mass for mass in torsion.masses)
    idle = _greatest(evolve(model, torsion=evolve(torsion, masses=masses)), link)
    return step("T_m", idle, "Greatest mean torque, with the take-offs idle") if idle > here else here


def _greatest(model: Model, link: Spring | Gear) -> Term:
    """Without the margin for overspeed."""
    through, engine = flow(model, link), model.engine
    low, high = (
        each / engine.need("speed") for each in (searched_range(engine)[0], engine.highest_speed or top_speed(engine))
    )
    condition = state(model).condition
    corners = (each.speed / engine.need("speed") for each in (condition.combinator if condition else ()))
    shares = [
        *(high - (high - low) * n / _SAMPLES for n in range(_SAMPLES + 1)),
        *(n for n in corners if low < n < high),
    ]
    return through.torque(model, max(shares, key=through.power), "T_m", Message("Greatest mean torque"))


def never_idle(model: Model) -> list[Gear]:
    """The take-offs that turn with a load in some case, and without one in none."""

    def loads(gear: Gear) -> Iterator[float]:
        for case in (each.model for operation in operations(model) for each in operation.cases):
            with suppress(MissingData, NotApplicable):
                yield from (float(flow(case, same).power(1.0)) for same in _same(case, gear) if isinstance(same, Gear))

    def is_never_idle(gear: Gear) -> bool:
        powers = list(loads(gear))
        return not powers or min(powers) > _IDLE * max(powers)

    return list(filter(is_never_idle, take_offs(model)))
