"""One part's response against a limit: the speed that governs, and the finding there."""

from collections.abc import Sequence

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.torsion.coverage import lacking_orders
from scantling.core.analysis.torsion.curves import Curve, carried_torque, mesh_vibration, power_loss, shaft_stress
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.response import response
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.formula import Term, computed, given, step
from scantling.core.keys.gaps import NotApplicable
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import at_most
from scantling.core.results.findings import Finding, Status
from scantling.core.units import NUMBER, POWER, PRESSURE, SPEED, TORQUE, Kind, Quantity
from scantling.plugins.torsion.limits import Limit
from scantling.plugins.torsion.sampling import corners_of, values_of


@frozen(eq=False)
class Judged:
    """A curve, and what a report calls its values."""

    curve: Curve
    symbol: str
    description: Message
    kind: Kind

    def share(self, point: int) -> Term:
        speed = computed("n", self.curve.speeds[point], "Governing engine speed", kind=SPEED)
        return step("λ", speed / given("n_e", self.curve.model.engine, "speed"), "Share of rated speed", kind=NUMBER)

    def against(self, limit: Limit | Term, among: np.ndarray) -> Finding:
        """Where the value is the largest share of its limit, `among` the points that are marked."""
        points = np.flatnonzero(among)
        if not len(points):
            raise NotApplicable("The engine does not run at the speeds that this limit is for.")
        values = self.curve.values[points]
        if isinstance(limit, Term):
            return self._at(int(points[values.argmax()]), limit)
        allowed = values_of(limit, self.curve.shares[points])
        used = np.divide(values, allowed, out=np.where(values > allowed, np.inf, 0.0), where=allowed > 0)
        point = int(points[used.argmax()])
        return self._at(point, limit(self.share(point)))

    def _at(self, point: int, limit: Term) -> Finding:
        """With the case, and all that the analysis assumed."""
        model, dead = self.curve.model, int(self.curve.cases[point])
        firings, speed = excitation(model).firings, Quantity(float(self.curve.speeds[point]), SPEED)
        case = Message("{speed}, normal firing", speed=speed)
        if not firings:
            case = Message("{speed}", speed=speed)
        elif dead:
            case = Message("{speed}, cylinder {n} misfiring", speed=speed, n=firings[dead - 1].number)
            if model.torsion.engines > 1:
                case = Message("{case} in engine {n}", case=case, n=firings[dead - 1].engine)
        assumed = self.curve.assumptions(bool(dead))
        actual = computed(self.symbol, self.curve.values[point], self.description, kind=self.kind, assuming=assumed)
        finding = at_most(actual, limit).in_case(case).showing(self.share(point))
        for note in response(model).notes:
            finding = finding.noting(note)
        lacking = lacking_orders(model, bool(dead))
        if lacking is None:
            return finding
        if finding.status is Status.PASS:
            finding = finding.lacking(lacking.key)
        elif finding.status is Status.FAIL:  # it may be worse than it shows, so no waiver can cover it
            finding = evolve(finding, partial=True)
        return finding.noting(lacking.note)


def response_in(model: Model, part: Shaft | Spring | Gear, misfiring: bool, shares: Sequence[float]) -> Judged:
    """The stress in a shaft, or the torque in a link."""
    if isinstance(part, Shaft):
        text = Message("Vibratory stress: half the range of all orders together")
        return Judged(shaft_stress(model, part, misfiring, shares), "τ", text, PRESSURE)
    if isinstance(part, Gear):
        text = Message("Vibratory torque in the mesh")
        return Judged(mesh_vibration(model, part, misfiring, shares), "T_v", text, TORQUE)
    text = Message("Vibratory torque, with its damping part")
    return Judged(carried_torque(model, part, misfiring, shares), "T_v", text, TORQUE)


def heat_in(model: Model, spring: Spring, misfiring: bool, shares: Sequence[float]) -> Judged:
    return Judged(power_loss(model, spring, misfiring, shares), "P_v", Message("Power turned into heat"), POWER)


def critical_shares(model: Model, limit: Limit | Term | None, lowest: float, highest: float) -> list[float]:
    """The shares of rated speed that a search must try for this limit: its ends and its corners."""
    if limit is None or isinstance(limit, Term):
        return [lowest, highest]
    first, last = (speed / model.engine.need("speed") for speed in searched_range(model.engine))
    return [lowest, highest, *corners_of(limit, max(lowest, round(first, 12)), min(highest, last))]


def limit_values(limit: Limit | Term, shares: Floats) -> Floats:
    return np.full_like(shares, limit.value) if isinstance(limit, Term) else values_of(limit, shares)
