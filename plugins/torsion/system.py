"""The torsional analysis, as a rule sees it. Nothing here loads numpy until it is asked for a result."""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from attrs import frozen

from scantling.core.analysis.torsion import ratings
from scantling.core.analysis.torsion.criticals import exciting_orders, natural_frequencies
from scantling.core.analysis.torsion.layout import has_torsion, layout, titled
from scantling.core.analysis.torsion.line_shafts import couplings, unnamed_shafts
from scantling.core.analysis.torsion.power_flow import drives_a_generator, runs_free, take_offs
from scantling.core.analysis.torsion.speeds import searched_range, state, top_speed
from scantling.core.exhibits.torsion.report import report_exhibits
from scantling.core.formula import Term, computed
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.drivers import generators
from scantling.core.model.ship.mass_elastic import Gear, Mass, Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import unjudged, worst_of
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding
from scantling.core.units import FREQUENCY, PERCENTAGE, Quantity
from scantling.plugins.torsion.limits import Limit

if TYPE_CHECKING:
    from scantling.plugins.torsion.judging import Response

P = TypeVar("P")


@frozen(eq=False)
class Trend:
    """One part's forced response against engine speed, with all orders together.

    A limit is a term, or a function of λ, the share of rated speed.
    """

    _response: "Response"

    def against(self, limit: Term | Limit, *, lowest: float = 0, highest: float = math.inf) -> Finding:
        """The finding at the governing speed from λ = `lowest` to `highest`, with all that the analysis assumed.

        A `highest` beyond `TorsionalSystem.speed_range` leaves it open, unless it fails, or the operating condition
        stays below rated speed.
        """
        from scantling.plugins.torsion.sampling import Sampled

        if not 0 <= lowest <= min(highest, 2):
            raise ValueError("lowest and highest are shares of rated speed, in that order, like 0.3 and 1.05")
        sampled = Sampled(limit)
        found = self._response.searched([sampled], lowest, highest)
        shares = found.curve.shares
        among = (round(lowest, 12) <= shares) & (shares <= round(highest, 12))
        engine = found.curve.model.engine
        if math.isinf(highest) or round(highest, 12) <= shares[-1] or top_speed(engine) < engine.need("speed"):
            return found.against(sampled, among)
        text = Message(
            "The response is not found above {share} of rated speed. Give engine.highest_speed to reach further.",
            share=Quantity(float(shares[-1]), PERCENTAGE),
        )
        return worst_of([unjudged(OutsideScope(text)), *([found.against(sampled, among)] if among.any() else [])])

    def barring(self, limit: Term | Limit, *, passable: bool = True) -> Finding:
        """With a cylinder misfiring, speeds over the limit are restricted, and this is for those that are left.

        Unless they are `passable`, all above them are barred too. It fails if none is left, or in normal firing.
        """
        from scantling.plugins.torsion.restricting import with_speeds_barred
        from scantling.plugins.torsion.sampling import Sampled

        return with_speeds_barred(self._response, Sampled(limit), passable)

    def above(self, limit: Term | Limit) -> list[tuple[float, float]]:
        """The first and last engine speed of each stretch over the limit. It raises unless all can be judged."""
        from scantling.plugins.torsion.sampling import Sampled

        sampled = Sampled(limit)
        return [(each.start, each.end) for each in self._response.searched([sampled], 0, math.inf).above(sampled)]

    def points(self) -> tuple[list[float], list[float]]:
        """The engine speeds and the values in SI, for a `Series`. Judge by `against`, which knows what they lack."""
        curve = self._response.curve_with(())
        return curve.speeds.tolist(), curve.values.tolist()


@frozen(eq=False)
class TorsionalSystem:
    """The model's mass-elastic table, or one estimated from its data sheet. Each analysis is made once a model.

    A rule that asks for a frequency, a speed, a torque or a response is run in each operating condition and case.
    """

    _model: Model

    @property
    def described(self) -> bool:
        """Whether the model sets out to describe one. If not, the rest are missing data."""
        return has_torsion(self._model)

    @property
    def masses(self) -> tuple[Mass, ...]:
        """As typed, read from a file or estimated."""
        return layout(self._model).table.masses

    @property
    def springs(self) -> tuple[Spring, ...]:
        """The shafts, couplings and dampers between the masses."""
        return layout(self._model).table.springs

    @property
    def gears(self) -> tuple[Gear, ...]:
        """The meshes."""
        return layout(self._model).table.gears

    @property
    def unnamed_shafts(self) -> list[Spring]:
        """The table's springs that are lengths of a propeller's shaft line, but name none of the model's shafts."""
        return unnamed_shafts(self._model)

    @property
    def couplings(self) -> list[Spring]:
        """The table's springs that carry power to a propeller or generator, and have a coupling's damping or limits."""
        return couplings(self._model)

    @property
    def take_offs(self) -> list[Gear]:
        """The meshes that drive a mass with a `power` of its own, and no propeller."""
        return take_offs(self._model)

    @property
    def loaded_take_offs(self) -> list[Gear]:
        """Those of the `take_offs` that no operating condition runs idle."""
        return ratings.never_idle(self._model)

    @property
    def generators(self) -> list[Mass]:
        """The rotors that have `poles`, and do not drive."""
        return generators(self._model.engine, self._model.torsion)

    @property
    def is_generating_set(self) -> bool:
        """Whether the plant drives a generator, and has no propeller in any condition."""
        whole = self._model.whole or self._model
        return bool(self.generators) and not whole.torsion.has_a_propeller

    def runs_free(self, gear: Gear) -> bool:
        """Whether the mesh turns nothing but what leads to an open clutch, in the case in hand."""
        return runs_free(self._model, gear)

    def is_at_rest(self, name: str) -> bool:
        """Whether the plant has a shaft of this name that does not turn with it in the case in hand."""
        here, whole = (
            {shaft.name for shaft in each.shafts} for each in (self._model, self._model.whole or self._model)
        )
        return name in whole - here

    def drives_a_generator(self, shaft: Shaft) -> bool:
        """Whether the shaft lies in a generating set, or in a branch that leads to a generator and to no propeller."""
        return drives_a_generator(self._model, shaft)

    def title(self, part: Mass | Spring | Gear) -> str | Message:
        """What a report calls the part, for `Finding.on`: the user's name for it, or ours in the report's language."""
        return titled(self._model, part.subject)

    @property
    def frequencies(self) -> tuple[Term, ...]:
        """The undamped natural frequencies, lowest first, without the rigid-body mode."""
        from scantling.core.analysis.torsion.system import system

        assumed = system(self._model).assumptions
        terms = []
        for n, frequency in enumerate(natural_frequencies(self._model), 1):
            name = Message("Natural frequency of {mode}", mode=Message("torsional mode {n}", n=n))
            terms.append(computed(f"f_{n}", frequency, name, kind=FREQUENCY, assuming=assumed))
        return tuple(terms)

    @property
    def orders(self) -> tuple[float, ...]:
        """The exciting orders, in cycles a turn of the engine. A frequency over an order is a critical speed."""
        state(self._model)
        return exciting_orders(self._model)

    @property
    def speed_range(self) -> tuple[float, float]:
        """The engine speeds between which the response is found: from the lowest to at least 105 % of the top one."""
        state(self._model)
        return searched_range(self._model.engine)

    def stress(self, shaft: Shaft | Spring, *, misfiring: bool = False) -> Trend:
        """The nominal stress in a shaft's plain section, or in a spring. `misfiring` is the worst cylinder."""
        from scantling.plugins.torsion.judging import response_in, stress_in

        if isinstance(shaft, Spring):
            return self._trend(stress_in, shaft, misfiring)
        return self._trend(response_in, shaft, misfiring)

    def torque(self, link: Spring | Gear, *, misfiring: bool = False) -> Trend:
        """The vibratory torque in a mesh; or in a spring, with its damping part."""
        from scantling.plugins.torsion.judging import response_in

        return self._trend(response_in, link, misfiring)

    def weighted_torque(self, spring: Spring, *, misfiring: bool = False) -> Trend:
        """The same, with each order times the maker's factor for its frequency, if the model gives one."""
        from scantling.plugins.torsion.judging import weighted_torque_in

        return self._trend(weighted_torque_in, spring, misfiring)

    def whole_torque(self, spring: Spring, *, misfiring: bool = False) -> Trend:
        """The mean and the vibratory torque together. In normal firing it is found from rest."""
        from scantling.plugins.torsion.judging import whole_torque_in

        return self._trend(whole_torque_in, spring, misfiring)

    def heat(self, spring: Spring, *, misfiring: bool = False) -> Trend:
        """The power that a spring's damping takes."""
        if not spring.is_damped:  # the heat would be nil, and pass
            raise MissingData(spring.key("loss_factor"))
        from scantling.plugins.torsion.judging import heat_in

        return self._trend(heat_in, spring, misfiring)

    def amplitude(self, mass: Mass, *, misfiring: bool = False, by_order: bool = False) -> Trend:
        """A mass's swing about steady rotation. `by_order` takes the strongest order alone."""
        from scantling.plugins.torsion.judging import amplitude_of

        return self._trend(partial(amplitude_of, by_order=by_order), mass, misfiring)

    def acceleration(self, mass: Mass, *, misfiring: bool = False) -> Trend:
        """A mass's angular acceleration."""
        from scantling.plugins.torsion.judging import acceleration_of

        return self._trend(acceleration_of, mass, misfiring)

    def swing(self, generator: Mass, *, misfiring: bool = False) -> Trend:
        """The rotor's amplitude times its pairs of poles: the electrical angle."""
        from scantling.plugins.torsion.judging import swing_of

        return self._trend(swing_of, generator, misfiring)

    def inertia_torque(self, generator: Mass, *, misfiring: bool = False) -> Trend:
        """The rotor's inertia times its angular acceleration. In normal firing it is found from rest."""
        from scantling.plugins.torsion.judging import inertia_torque_of

        return self._trend(inertia_torque_of, generator, misfiring)

    def mean_torque(self, gear: Gear) -> Term:
        """Through a mesh at rated speed, on its second mass, at the load of the case in hand."""
        return ratings.mean_torque(self._model, gear)

    def rated_torque(self, part: Gear | Spring | Mass) -> Term:
        """The mean torque of a link or a generator at full load, in the condition that loads it most."""
        return ratings.rated_torque(self._model, part)

    def running_torque(self, link: Gear | Spring) -> Limit:
        """The mean torque through a link as a function of λ, in the case in hand."""
        return ratings.running_torque(self._model, link)

    def greatest_mean_torque(self, link: Gear | Spring) -> Term:
        """Over the running speeds of the case in hand."""
        return ratings.greatest_mean_torque(self._model, link)

    def exhibits(self) -> tuple[Exhibit, ...]:
        """The system, its modes, its critical speeds and its peaks. A report holds them once, whoever asks."""
        return report_exhibits(self._model)

    def _trend(self, response: "Callable[[Model, P, bool], Response]", part: P, misfiring: bool) -> Trend:
        if misfiring and not self._model.engine.may_misfire:
            raise NotApplicable("Only a diesel engine can misfire.")
        return Trend(response(self._model, part, misfiring))
