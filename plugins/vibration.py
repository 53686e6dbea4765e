"""Natural frequencies of the shafting and the hull, the orders that excite them, and the loads on the bearings."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from attrs import frozen

from scantling.core.analysis.alignment.weights import reactions
from scantling.core.analysis.lines import each_line
from scantling.core.analysis.vibration.lateral import BearingSpan, spans
from scantling.core.analysis.vibration.modes import Family, Mode, families, modes_of
from scantling.core.analysis.vibration.orders import Order, blade_rate, exciting_orders
from scantling.core.exhibits.vibration import axial_exhibits, critical_speed_table, hull_exhibits, lateral_exhibits
from scantling.core.formula import Term, computed
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.keys.part import Part
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Exhibit
from scantling.core.units import FORCE
from scantling.plugins.alignment import Alignment

__all__ = ["BearingSpan", "Mode", "Order", "Vibration"]


@frozen(eq=False)
class Vibration:
    """Free vibration of every kind that the model describes. Each analysis is made once a model.

    Where shaft lines differ, a reaction or a weight is asked of each of `Drive.lines`.
    """

    _model: Model

    @property
    def systems(self) -> list[Part]:
        """Those of the model's `torsion`, `axial`, `lateral` and `hull` that can vibrate as described."""
        return [getattr(self._model, family) for family in families(self._model)]

    def modes(self, system: Part) -> list[Mode]:
        """One system's modes that the orders can reach, and the next, lowest first. Each names its line, if any."""
        return modes_of(self._model, Family(system.key_path))

    @property
    def orders(self) -> tuple[Order, ...]:
        """Those that matter at resonance, the strongest first, as far as the model tells. See `missing`."""
        return exciting_orders(self._model).known

    def orders_in(self, system: Part) -> tuple[Order, ...]:
        """The `orders`, and for the torsional system the multiples of firing rate up to order 12 as well."""
        return exciting_orders(self._model, torsional=system is self._model.torsion).known

    @property
    def missing(self) -> tuple[str, ...]:
        """The keys for want of which `orders` lacks some. A rule on all orders must then stay open."""
        return exciting_orders(self._model).missing

    @property
    def blade_rate(self) -> Order:
        """The propeller's."""
        return blade_rate(self._model)

    @property
    def spans(self) -> list[BearingSpan]:
        """From aft, line by line."""
        return spans(self._model)

    def reaction(self, bearing: Part) -> Term:
        """The static load on one of `lateral.bearings`. Below zero, the shaft lifts off it.

        With an alignment it is that of the first condition, and is zero once the shaft has lifted.
        """
        loads = [reactions(line) for line in each_line(self._model).values() if bearing in line.lateral.bearings]
        loads = loads or [reactions(self._model)]
        load = _alike([each.by_bearing[bearing.subject] for each in loads])
        return computed("R", load, "Reaction of the bearing", kind=FORCE, assuming=loads[0].assumptions)

    @property
    def weight(self) -> Term:
        """Of the shaft line and all that it carries."""
        weights = [sum(reactions(line).by_bearing.values()) for line in each_line(self._model).values()]
        return computed("W", _alike(weights), "Weight of the line", kind=FORCE)

    def exhibits(self) -> Iterator[Exhibit]:
        """The critical speeds, and the axial, lateral and hull analyses, each as far as it can be made."""
        axial = [axial_exhibits] if self._model.axial.described else []
        for show in (critical_speed_table, *axial, lateral_exhibits, hull_exhibits):
            with suppress(MissingData, NotApplicable):
                yield from show(self._model)
        if self._model.lateral.has_alignment:
            yield from Alignment(self._model).exhibits()


def _alike(of_each_line: Sequence[float]) -> float:
    if not all(math.isclose(each, of_each_line[0]) for each in of_each_line):
        raise OutsideScope("The model has several shaft lines, and this is worked out for one line at a time.")
    return of_each_line[0]
