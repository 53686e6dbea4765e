"""What a rule sees of an alignment. The analysis is imported when it is first needed, as it brings numpy."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from attrs import evolve, frozen

from scantling.core.analysis.lines import each_line, of_line
from scantling.core.formula import Term, computed, given, smaller_of, step
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.keys.part import Part
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import AlignmentCondition, BearingPair, FlangeLimit
from scantling.core.model.ship.bearings import SLOPE, Bearing, edges, giver_of_length
from scantling.core.model.ship.shafting import Role
from scantling.core.results.comparisons import unjudged
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding, Status
from scantling.core.units import FORCE, LENGTH, NUMBER, PERCENTAGE, PRESSURE, TORQUE, Kind
from scantling.plugins.alignment.effect import Effect

if TYPE_CHECKING:
    from scantling.core.analysis.alignment.service import State

_SLIGHT = 0.1  # of a maker's diagram: a side load that needs no limit of its own. Our own estimate.
_USUAL_SLOPE = 0.3e-3  # only the scale of a margin, for `align`


@frozen(eq=False)
class Alignment:
    """The model's `[lateral.alignment]`. Its analysis is made once a model."""

    _model: Model
    _with_tolerances: bool = False

    @property
    def described(self) -> bool:
        """Whether the model has that table. Without it, a line of bearings is still worked, cold and afloat."""
        return self._model.lateral.has_alignment

    @property
    def within_tolerances(self) -> "Alignment":
        """Each effect is then also taken with every gap and sag at the worse end of its tolerance."""
        return evolve(self, with_tolerances=True)

    def has_condition(self, such_that: Callable[[AlignmentCondition], object]) -> bool:
        """Whether each line has one, with its own loads and the rise of its own bearings."""
        return all(any(map(such_that, each.lateral.alignment.conditions)) for each in each_line(self._model).values())

    @property
    def lacking_cold_and_hot(self) -> list[str]:
        """Keys of the alignment for whichever is wanting: a cold condition at rest, and a hot one fully immersed."""
        cold = self.has_condition(lambda each: not (each.is_hot or each.is_running))
        hot = self.has_condition(lambda each: each.is_hot and not each.is_running and each.immersed_share == 1)
        wanted = {"hot = false, running = false": cold, 'hot = true, running = false, immersion = "100 %"': hot}
        return [f"conditions ({keys})" for keys, is_there in wanted.items() if not is_there]

    def has_machine_limits(self, *, at_a_flange: bool = False) -> bool:
        """Whether each line has one of `flanges`, or else of `pairs`. A line that ends in a clamp needs a flange's."""
        return all(
            each.lateral.alignment.flange_limits
            or (each.lateral.alignment.pairs and not at_a_flange and not each.lateral.from_aft[-1].clamped)
            for each in each_line(self._model).values()
        )

    @property
    def bearings(self) -> list[Bearing]:
        """From aft; or none, if it is not `described`."""
        return self._model.lateral.from_aft if self.described else []

    @property
    def aft_bearings(self) -> list[Bearing]:
        """Of those, the aftmost of each line that has a propeller shaft."""
        lines = (each for each in each_line(self._model).values() if self.described and each.shafts_of(Role.PROPELLER))
        return list({each.lateral.from_aft[0].name: each.lateral.from_aft[0] for each in lines}.values())

    def reaction(self, bearing: Bearing) -> Effect:
        """Upwards. It is zero where the shaft is clear of the bearing. If that `takes_uplift`, it is only at rest."""
        effect = self._effect(bearing, "reaction", bearing.name, "R", Message("Reaction of the bearing"), FORCE)
        if bearing.takes_uplift:
            effect = evolve(effect.static, description=Message("Reaction at rest, of a bearing that takes uplift"))
        return evolve(effect, measured=tuple(self._weighed(bearing)))

    def load(self, bearing: Bearing) -> Effect:
        """The resultant of both planes."""
        effect = self._effect(bearing, "load", bearing.name, "R", Message("Load on the bearing"), FORCE)
        return evolve(effect, measured=tuple(self._weighed(bearing)))

    def pressure(self, bearing: Bearing) -> Effect:
        """That load over the bearing's length and the shaft's own diameter."""
        from scantling.core.analysis.alignment import readouts

        area = (self.length(bearing) * self._diameter(bearing, "diameter")).value
        read = partial(readouts.load, bearing.name)
        return self._reading(bearing, lambda state: read(state) / area, "p", Message("Nominal pressure"), PRESSURE)

    def slope(self, bearing: Bearing) -> Effect:
        """The shaft's less the bore's, rising forward, at the bearing's centre of load."""
        return self._effect(bearing, "slope", bearing.name, "θ", Message("Slope of the shaft in the bearing"), SLOPE)

    def angle(self, bearing: Bearing) -> Effect:
        """Between the shaft and the bore, in any direction; along a row of springs, its mean from first to last."""
        return self._effect(bearing, "angle", bearing.name, "θ", Message("Angle of the shaft to the bearing"), SLOPE)

    def moments_forward_of(self, bearing: Bearing) -> Effect:
        """In the propeller shaft, forward of its aft bearing, as shares of the moment at that bearing's aft edge."""
        from scantling.core.analysis.alignment.readouts import moments_over_aft_edge

        bearing.need("aft_edge")
        model = next(iter(self._lines(bearing).values()))
        ends = edges(bearing, model.lateral.bearings, model.shafts)

        def read(state: "State") -> Any:
            end = max(each.end for each in state.line.cells if each.shaft and each.shaft.role is Role.PROPELLER)
            return moments_over_aft_edge(ends, max(end, ends[1]), state)

        text = Message("Greatest moment in the propeller shaft, over that at the bearing's aft edge")
        return self._reading(bearing, read, "m", text, NUMBER)

    def length(self, bearing: Bearing) -> Term:
        """Its own; or for the aftmost, that of its shaft's `aft_bearing`."""
        givers = (
            giver_of_length(bearing, each.lateral.bearings, each.shafts) for each in self._lines(bearing).values()
        )
        return min((given("l_b", each, "length") for each in givers), key=lambda each: each.si or 0)

    def greatest_load(self, bearing: Bearing) -> Term:
        """The maker's, as a force or by a pressure. It is missing if the model gives neither."""
        load = given("R_max", bearing, "greatest_load")
        if not bearing.greatest_pressure:
            return load
        area = self.length(bearing) * self._diameter(bearing, "outside")
        by_pressure = given("p_max", bearing, "greatest_pressure") * area
        both = smaller_of(given("R_m", bearing, "greatest_load"), by_pressure) if bearing.greatest_load else by_pressure
        return step("R_max", both, "Greatest load that the maker allows", kind=FORCE)

    @property
    def pairs(self) -> Sequence[Part]:
        """The model's pairs of bearings."""
        return self._model.lateral.alignment.pairs

    @property
    def flanges(self) -> Sequence[Part]:
        """The model's `flange_limits`."""
        return self._model.lateral.alignment.flange_limits

    def makers_limits(self, part: Part) -> Iterator[Finding]:
        """One of `pairs` or of `flanges`, against each limit that it states."""
        if isinstance(part, BearingPair):
            if part.greatest_difference:
                found = self._effect(part, "difference", part, "ΔR", Message("Difference of the loads"), FORCE)
                found = evolve(found, measured=tuple(self._weighed_apart(part, as_share=False)))
                yield found.at_most(given("ΔR_max", part, "greatest_difference")).about("difference")
            if part.greatest_share:
                found = self._effect(part, "share", part, "s", Message("Difference over the sum"), PERCENTAGE)
                found = evolve(found, measured=tuple(self._weighed_apart(part, as_share=True)))
                yield found.at_most(given("s_max", part, "greatest_share")).about("share")
        elif isinstance(part, FlangeLimit):
            if part.greatest_shear:
                found = self._effect(part, "shear", part, "Q", Message("Shear force"), FORCE)
                yield found.at_most(given("Q_max", part, "greatest_shear")).about("shear")
            if part.greatest_moment:
                found = self._effect(part, "moment", part, "M", Message("Bending moment"), TORQUE)
                yield found.at_most(given("M_max", part, "greatest_moment")).about("moment")
            if part.envelope:
                text = Message("Way from the middle of the maker's diagram to its edge")
                yield self._effect(part, "reach_in_envelope", part, "u", text, NUMBER).at_most(1).about("diagram")
                aside = self._effect(part, "sideways_in_envelope", part, "u", text, NUMBER).at_most(_SLIGHT)
                if aside.status is Status.FAIL and not (part.greatest_shear and part.greatest_moment):
                    lack = MissingData(part.key("greatest_shear"), part.key("greatest_moment"))
                    said = Message("The diagram is of the vertical plane, and the flange is loaded sideways too.")
                    yield unjudged(lack).noting(said).about("sideways")

    def measured_loads(self) -> Iterator[tuple[Message, Term, Term]]:
        """For each jack that was read: what it is called, the bearing's measured load, and its calculated one."""
        from scantling.core.analysis.alignment.measurements import measured_loads

        for name, model in each_line(self._model).items():
            yield from ((of_line(name, each.name), each.measured, each.calculated) for each in measured_loads(model))

    def measured_openings(self) -> Iterator[tuple[Message, Term, Term]]:
        """The same, for each gap and sag that was measured."""
        from scantling.core.analysis.alignment.measurements import measured_openings

        for name, model in each_line(self._model).items():
            yield from ((of_line(name, each.name), each.measured, each.calculated) for each in measured_openings(model))

    def require_dock_figures(self, *, flanges: bool, jacks: bool) -> None:
        """Raises `MissingData` or `OutsideScope` unless each line has its gap and sag, or its jack loads, or both.

        With `flanges`, one of them must part the engine or the gear from the rest.
        """
        from scantling.core.analysis.alignment.jacking import jackings
        from scantling.core.analysis.alignment.open_flanges import opened, require_the_machines_flange

        for model in each_line(self._model).values():
            alignment = model.lateral.alignment
            if flanges or alignment.open_flanges:
                opened(model).opening()
            if flanges:
                require_the_machines_flange(model)
            if jacks or not alignment.open_flanges:
                alignment.need("jacks")
            jackings(model)

    def exhibits(self) -> Iterator[Exhibit]:
        """The tables, the diagrams and the fitter's sheet, as far as they can be made."""
        if self.described or any(each.has_a_limit for each in self._model.lateral.bearings):
            from scantling.core.exhibits.alignment.report import alignment_exhibits

            with suppress(MissingData, NotApplicable):
                yield from alignment_exhibits(self._model)

    def _lines(self, part: Bearing | BearingPair | FlangeLimit) -> dict[str, Model]:
        def has(model: Model) -> bool:
            lateral = model.lateral
            return part in (*lateral.bearings, *lateral.alignment.pairs, *lateral.alignment.flange_limits)

        return {name: model for name, model in each_line(self._model).items() if has(model)}

    def _diameter(self, bearing: Bearing, which: str) -> Term:
        from scantling.core.analysis.alignment.line import line_of

        cells = (cell for each in self._lines(bearing).values() for cell in line_of(each).beside(bearing.position))
        return computed("d", min(getattr(each, which) for each in cells), "Diameter in the bearing", kind=LENGTH)

    def _weighed(self, bearing: Bearing) -> Iterator[tuple[Term, Message]]:
        from scantling.core.analysis.alignment.measurements import measured_loads

        for name, model in self._lines(bearing).items():
            found = (each for each in measured_loads(model) if each.bearing == bearing.name)
            yield from ((each.measured, of_line(name, Message("as measured"))) for each in found)

    def _weighed_apart(self, pair: BearingPair, *, as_share: bool) -> Iterator[tuple[Term, Message]]:
        from scantling.core.analysis.alignment.measurements import measured_differences

        for name, model in self._lines(pair).items():
            yield from (
                (each, of_line(name, Message("as measured"))) for each in measured_differences(model, pair, as_share)
            )

    def _effect(self, part: Bearing | BearingPair | FlangeLimit, readout: str, of: object, *label: Any) -> Effect:
        from scantling.core.analysis.alignment import readouts

        return self._reading(part, partial(getattr(readouts, readout), of), *label)

    def _reading(
        self,
        part: Bearing | BearingPair | FlangeLimit,
        read: Callable[["State"], Any],
        symbol: str,
        text: Message,
        kind: Kind,
    ) -> Effect:
        from scantling.core.analysis.alignment.doubts import limit_doubts
        from scantling.core.analysis.alignment.effects import Reach, mean_load
        from scantling.core.analysis.alignment.line import line_of

        lines, names = self._lines(part), () if isinstance(part, Bearing) else part.conditions
        for model in lines.values():
            raise_doubt(*limit_doubts(line_of(model), part))
        size = mean_load(lines) if kind is FORCE else _USUAL_SLOPE if kind is SLOPE else 1.0
        reach = Reach(lines, read, size, lambda each: not names or each.name in names, self._with_tolerances)
        return Effect(reach, symbol, text, kind)
