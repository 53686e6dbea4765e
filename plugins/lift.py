"""A single-post lift: its load cases, and what they put on its base. Its members and joints are in `steel`."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.lift import foundation, load_path, weights
from scantling.core.analysis.lift.cases import Loading, loadings
from scantling.core.analysis.steel.forces import SERVICE, Combination
from scantling.core.exhibits.load_path import load_path_tables
from scantling.core.formula import Term, given, tabulated
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.lift.footing import SOIL_PRESSURE
from scantling.core.model.lift.hydraulics import FLOW, FLUID_PRESSURE, Hydraulics, Pipe
from scantling.core.model.lift.shapes import INCH
from scantling.core.model.model import Model
from scantling.core.results.comparisons import at_most
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding
from scantling.plugins.steel.cases import governing

__all__ = ["FLOW", "FLUID_PRESSURE", "SOIL_PRESSURE", "Hydraulics", "LoadedLift", "Loading", "Pipe"]


@frozen(eq=False)
class LoadedLift:
    """The model's `[lift]` under its loads. A part that is not described has no weight."""

    _model: Model

    @property
    def loadings(self) -> list[Loading]:
        """The rated load at its eccentricity, then each case."""
        return loadings(self._model.lift)

    @property
    def moving_weight(self) -> Term | None:
        """Of the piston and the bridge. None if neither is described."""
        return weights.moving_weight(self._model.lift)

    def on_footing(self, loading: Loading) -> Term:
        """The vertical load in service, with the lift's own weight."""
        return foundation.vertical_load(self._model.lift, loading, SERVICE)

    def moment_at_base(self, loading: Loading) -> Term:
        """At the foot of the cylinder, in service."""
        return load_path.moment_at_base(self._model.lift, loading)

    @property
    def slab(self) -> tuple[Assumption, ...]:
        """The statement that a floor slab carries the overturning moment, if the model makes it."""
        return foundation.slab(self._model.lift)

    @property
    def spread(self) -> Term:
        """The root of the concrete's supporting area over the base plate's. The load spreads at one in two."""
        return foundation.spread(self._model.lift)

    def bearing_against(self, limit: Term, *combinations: Combination) -> Finding:
        """The pressure under the base plate, in the governing case and combination; by default, in service."""

        def judge(case: foundation.Bearing) -> Finding:
            try:
                return at_most(case.pressure, limit)
            except MissingData as gap:
                raise MissingData(*dict.fromkeys(gap.keys + limit.missing)) from None

        return governing(foundation.bearings(self._model.lift, combinations or (SERVICE,)), judge)

    def bore(self, pipe: Pipe) -> Term:
        """As stated, or from the catalogue."""
        if pipe.profile is None:
            return given("d", pipe, "bore")
        return tabulated(
            "d", f"{pipe.profile.bore / INCH:.10g} in", Message("Bore of {section}", section=pipe.profile.name)
        )

    def exhibits(self) -> Iterator[Exhibit]:
        """The service loads along the load path, and the parts that are not described."""
        return load_path_tables(self._model)
