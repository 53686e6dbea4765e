"""What each shaft carries."""

import math
from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.lines import each_line
from scantling.core.analysis.steam.particulars import shafts
from scantling.core.analysis.torsion.power_flow import drives_a_generator
from scantling.core.analysis.torsion.speeds import driving_power, lowest_speed, rated_power, rated_speed
from scantling.core.exhibits.sections import section_tables
from scantling.core.formula import PI, Term, given
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.bearings import tail_of
from scantling.core.model.ship.engine import EngineKind
from scantling.core.model.ship.lines import on_line_of
from scantling.core.model.ship.shafting import Feature, Role, Shaft
from scantling.core.results.comparisons import unjudged
from scantling.core.results.exhibits import Table
from scantling.core.results.findings import Finding


@frozen(eq=False)
class Drive:
    """How power and speed pass from the engine to each shaft."""

    _model: Model

    def shafts(self, role: Role) -> tuple[Shaft, ...]:
        """The shafts in a role that no plant is without. If the model has none, they are missing data."""
        return shafts(self._model, role)

    @property
    def lines(self) -> dict[str, Model]:
        """Each line as a model with only its shafts and bearings. A model of one line is its own, under ""."""
        return each_line(self._model)

    def on_line_of(self, shaft: Shaft) -> tuple[Shaft, ...]:
        """The shaft and the others of its line."""
        return on_line_of(self._model, shaft)

    @property
    def is_smooth(self) -> bool:
        """Whether a turbine or a motor drives, or a diesel through a slip coupling."""
        engine = self._model.engine
        return engine.slip_coupling or (not engine.is_diesel and engine.need("kind") is not EngineKind.STEAM)

    @property
    def flanged_shafts(self) -> list[Shaft]:
        """A shaft of the line is taken to have a flange coupling unless it says that it has none."""
        return [
            shaft
            for shaft in self._model.shafts
            if shaft.role is not Role.CRANK
            and shaft.coupling.flanges != 0
            and (shaft.coupling.described or not shaft.built_in)
        ]

    def is_of_the_line(self, shaft: Shaft) -> bool:
        """False for a crankshaft, a machine's own shaft, and one that drives only a generator."""
        return not (shaft.role is Role.CRANK or shaft.built_in or drives_a_generator(self._model, shaft))

    @property
    def line_shafts(self) -> list[Shaft]:
        """The thrust, intermediate and propeller shafts."""
        return list(filter(self.is_of_the_line, self._model.shafts))

    @property
    def coupled_shafts(self) -> list[Shaft]:
        """The `flanged_shafts` of the line, once the model describes any coupling; or else none."""
        is_described = any(shaft.coupling.described for shaft in self._model.shafts)
        return list(filter(self.is_of_the_line, self.flanged_shafts)) if is_described else []

    @property
    def notched_shafts(self) -> list[Shaft]:
        """Those with a radial hole, a slot, or an inboard keyway whose fillet is given."""
        return [
            shaft
            for shaft in self._model.shafts
            if shaft.feature in (Feature.RADIAL_HOLE, Feature.SLOT)
            or (not shaft.carries_propeller and shaft.keyway.fillet_radius is not None)
        ]

    @property
    def tail_shafts(self) -> list[Shaft]:
        """Of each line that has a propeller shaft, the one that lies in the aft bearing."""
        tails = (tail_of(self.on_line_of(each)) for each in self._model.shafts)
        return [
            shaft
            for shaft, tail in zip(self._model.shafts, tails, strict=True)
            if shaft is tail or shaft.aft_bearing.described
        ]

    @property
    def installed_power(self) -> Term:
        """The most that the engines give together, or that any shaft carries."""
        powers = [driving_power(self._model), *map(self.power, self._model.shafts)]
        return max(powers, key=lambda each: each.si or math.inf)

    def sharp_flanges(self, share: float) -> list[Shaft]:
        """Those whose feature is an integral flange, with a fillet that is recessed or under this share of dₒ."""
        flanged = (each for each in self._model.shafts if each.feature is Feature.INTEGRAL_FLANGE and not each.built_in)
        return [
            each
            for each in flanged
            if each.coupling.recessed
            or (each.coupling.fillet_radius or math.inf) * (1 + 1e-9) < share * (each.section_at_flange.diameter or 0)
        ]

    def intermediate_shaft(self, shaft: Shaft) -> Shaft:
        """The one whose rule diameter sizes this shaft's couplings: the weakest of its line, or else itself."""
        line = (each for each in self.on_line_of(shaft) if each.role is Role.INTERMEDIATE and not each.built_in)
        beside = [shaft] if shaft.role is Role.INTERMEDIATE else list(line) or [shaft]
        return min(beside, key=lambda each: (not each.ice_class, each.is_ordinary_steel, each.tensile_strength or 0))

    def carries_propeller(self, shaft: Shaft) -> bool:
        """By its feature."""
        return shaft.carries_propeller

    def lack_of_a_propeller_end(self, shaft: Shaft) -> list[Finding]:
        """For a shaft forward of the aft bearing, a `missing-data` finding if none of its line carries a propeller."""
        if not shaft.is_forward_part or any(map(self.carries_propeller, self.on_line_of(shaft))):
            return []
        lack = MissingData('shafts (feature = "keyed-propeller", "keyless-propeller" or "flanged-propeller")')
        return [unjudged(lack).about("propeller end")]

    def section_tables(self) -> Iterator[Table]:
        """An exhibit for each shaft whose sections were read from a file."""
        return section_tables(self._model)

    def power(self, shaft: Shaft) -> Term:
        """The rated power through a shaft: its own if it states one, or else that of all the engines."""
        return rated_power(self._model, shaft)

    def speed(self, shaft: Shaft) -> Term:
        """A shaft's speed at rated power, behind any gears."""
        return rated_speed(self._model, shaft)

    def torque(self, shaft: Shaft) -> Term:
        """The mean one, at that power and speed."""
        return self.power(shaft) / (2 * PI * self.speed(shaft))

    @property
    def lowest_speed(self) -> Term:
        """The engine's lowest running speed. Left out, it is an estimate."""
        return lowest_speed(self._model.engine)

    @property
    def highest_speed(self) -> Term:
        """The engine's highest running speed. Left out, it is the rated speed."""
        engine = self._model.engine
        return given("n_max", engine, "highest_speed" if engine.highest_speed else "speed")
