"""The torsional analysis, as a rule sees it. Nothing here loads numpy until it is asked for a result."""

import math
from typing import TYPE_CHECKING

from attrs import frozen

from scantling.core.analysis.torsion.criticals import exciting_orders, natural_frequencies
from scantling.core.analysis.torsion.layout import has_torsion, layout, titled
from scantling.core.analysis.torsion.line_shafts import couplings, unnamed_shafts
from scantling.core.analysis.torsion.power_flow import mesh_torque, take_offs
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.exhibits.torsion.report import report_exhibits
from scantling.core.formula import Term, computed
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Mass, Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import unjudged, worst_of
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding
from scantling.core.units import FREQUENCY, PERCENTAGE, Quantity
from scantling.plugins.torsion.limits import Limit

if TYPE_CHECKING:
    from scantling.plugins.torsion.judging import Response


@frozen(eq=False)
class Trend:
    """One part's forced response against engine speed, with all orders together.

    A limit is a term, or a function of λ, the share of rated speed.
    """

    _response: "Response"

    def against(self, limit: Term | Limit, *, lowest: float = 0, highest: float = math.inf) -> Finding:
        """The finding at the governing speed from λ = `lowest` to `highest`, with all that the analysis assumed.

        A `highest` beyond `TorsionalSystem.speed_range` leaves it open, unless it fails.
        """
        from scantling.plugins.torsion.sampling import Sampled

        if not 0 <= lowest <= min(highest, 2):
            raise ValueError("lowest and highest are shares of rated speed, in that order, like 0.3 and 1.05")
        sampled = Sampled(limit)
        found = self._response.searched([sampled], lowest, highest)
        shares = found.curve.shares
        among = (round(lowest, 12) <= shares) & (shares <= round(highest, 12))
        if math.isinf(highest) or round(highest, 12) <= shares[-1]:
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
    """The model's mass-elastic table, or one estimated from its data sheet. Each analysis is made once a model."""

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
        """The table's springs that carry power to a propeller, and have a flexible coupling's damping or limits."""
        return couplings(self._model)

    @property
    def take_offs(self) -> list[Gear]:
        """The meshes that drive a mass with a `power` of its own, and no propeller."""
        return take_offs(self._model)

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
        return exciting_orders(self._model)

    @property
    def speed_range(self) -> tuple[float, float]:
        """The engine speeds between which the response is found: from the lowest to at least 105 % of rated."""
        return searched_range(self._model.engine)

    def stress(self, shaft: Shaft, *, misfiring: bool = False) -> Trend:
        """The nominal vibratory stress in a shaft's plain section. `misfiring` takes the worst cylinder."""
        return self._response(shaft, misfiring)

    def torque(self, link: Spring | Gear, *, misfiring: bool = False) -> Trend:
        """The vibratory torque in a mesh; or in a spring, with its damping part."""
        return self._response(link, misfiring)

    def heat(self, spring: Spring, *, misfiring: bool = False) -> Trend:
        """The power that a spring's damping takes."""
        from scantling.plugins.torsion.judging import heat_in

        if not (spring.damping or spring.loss):  # the heat would be nil, and pass
            raise MissingData(spring.key("loss_factor"))
        return self._trend(heat_in(self._model, spring, misfiring), misfiring)

    def mean_torque(self, gear: Gear) -> Term:
        """Through a mesh at rated speed, on its second mass."""
        return mesh_torque(self._model, gear)

    def exhibits(self) -> tuple[Exhibit, ...]:
        """The system, its modes, its critical speeds and its peaks. A report holds them once, whoever asks."""
        return report_exhibits(self._model)

    def _response(self, part: Shaft | Spring | Gear, misfiring: bool) -> Trend:
        from scantling.plugins.torsion.judging import response_in

        return self._trend(response_in(self._model, part, misfiring), misfiring)

    def _trend(self, response: "Response", misfiring: bool) -> Trend:
        if misfiring and not self._model.engine.may_misfire:
            raise NotApplicable("Only a diesel engine can misfire.")
        return Trend(response)
