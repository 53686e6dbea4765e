"""One part's response against a limit: the speed that governs, and the finding there."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.torsion.coverage import lacking_orders
from scantling.core.analysis.torsion.curves import Curve, Stretch, measured, mesh_vibration, shaft_stress, spring_stress
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.power_flow import flow
from scantling.core.analysis.torsion.probes import Measure
from scantling.core.analysis.torsion.ratings import RunningTorque
from scantling.core.analysis.torsion.response import from_rest, response
from scantling.core.analysis.torsion.speeds import searched_range
from scantling.core.analysis.torsion.springs import frequency_weights
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.formula import Term, computed, given, step
from scantling.core.formula.term import same_dimension
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import ANGULAR_ACCELERATION, Gear, Mass, Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import at_most, unjudged, worst_of
from scantling.core.results.findings import Finding, Status
from scantling.core.units import ANGLE, NUMBER, POWER, PRESSURE, SPEED, TORQUE, Kind, Quantity
from scantling.plugins.torsion.sampling import Sampled
from scantling.plugins.torsion.search import settled, stretches, utilisations


@frozen(eq=False)
class Response:
    """How a part's curve is made with more points, and what a report calls its values."""

    curve_with: Callable[[Sequence[float]], Curve]
    symbol: str
    description: Message
    kind: Kind

    def searched(self, limits: Iterable[Sampled], lowest: float, highest: float, *also: float) -> "Searched":
        return Searched(self, settled(lambda shares: self.curve_with([*shares, *also]), limits, lowest, highest))


def response_in(model: Model, part: Shaft | Spring | Gear, misfiring: bool, *, starting: bool = False) -> Response:
    """The stress in a shaft, or the torque in a link. With `starting`, a stress is found from rest."""
    if isinstance(part, Shaft):
        text = Message("Vibratory stress: half the range of all orders together")
        return Response(partial(shaft_stress, model, part, misfiring, starting=starting), "τ", text, PRESSURE)
    if isinstance(part, Gear):
        text = Message("Vibratory torque in the mesh")
        return Response(partial(mesh_vibration, model, part, misfiring), "T_v", text, TORQUE)
    text = Message("Vibratory torque, with its damping part")
    return Response(partial(measured, model, part, Measure.CARRIED, misfiring), "T_v", text, TORQUE)


def stress_in(model: Model, spring: Spring, misfiring: bool) -> Response:
    text = Message("Vibratory stress: half the range of all orders together")
    return Response(partial(spring_stress, model, spring, misfiring), "τ", text, PRESSURE)


def heat_in(model: Model, spring: Spring, misfiring: bool) -> Response:
    text = Message("Power turned into heat")
    return Response(partial(measured, model, spring, Measure.HEAT, misfiring), "P_v", text, POWER)


def weighted_torque_in(model: Model, spring: Spring, misfiring: bool) -> Response:
    if frequency_weights(spring, np.ones(1)) is None:
        return response_in(model, spring, misfiring)
    text = Message("Vibratory torque, with its damping part and the maker's factor for each order's frequency")
    return Response(partial(measured, model, spring, Measure.WEIGHTED, misfiring), "T_v", text, TORQUE)


def whole_torque_in(model: Model, spring: Spring, misfiring: bool) -> Response:
    """From rest, in normal firing."""
    mean = RunningTorque(model, flow(model, spring)).values
    curve = partial(measured, model, spring, Measure.CARRIED, misfiring, starting=not misfiring, added=mean)
    return Response(curve, "T", Message("Mean and vibratory torque together"), TORQUE)


def amplitude_of(model: Model, mass: Mass, misfiring: bool, by_order: bool) -> Response:
    measure, text = Measure.ANGLE, Message("Amplitude: half the range of all orders together")
    if by_order:
        measure, text = Measure.ORDER_ANGLE, Message("Amplitude of the strongest order")
    return Response(partial(measured, model, mass, measure, misfiring), "θ", text, ANGLE)


def acceleration_of(model: Model, mass: Mass, misfiring: bool) -> Response:
    text = Message("Angular acceleration: half the range of all orders together")
    return Response(partial(measured, model, mass, Measure.ACCELERATION, misfiring), "α", text, ANGULAR_ACCELERATION)


def swing_of(model: Model, rotor: Mass, misfiring: bool) -> Response:
    curve = partial(measured, model, rotor, Measure.ANGLE, misfiring, scale=rotor.need("poles") / 2)
    return Response(curve, "θ_e", Message("Swing of the rotor, in electrical angle"), ANGLE)


def inertia_torque_of(model: Model, rotor: Mass, misfiring: bool) -> Response:
    """From rest, in normal firing."""
    inertia = system(model).stations[rotor.name].inertia
    curve = partial(measured, model, rotor, Measure.ACCELERATION, misfiring, starting=not misfiring, scale=inertia)
    return Response(curve, "T_v", Message("Vibratory inertia torque of the rotor"), TORQUE)


@frozen(eq=False)
class Searched:
    response: Response
    curve: Curve

    def share(self, point: int) -> Term:
        speed = computed("n", self.curve.speeds[point], "Governing engine speed", kind=SPEED)
        return step("λ", speed / given("n_e", self.curve.model.engine, "speed"), "Share of rated speed", kind=NUMBER)

    def against(self, limit: Sampled, among: np.ndarray, *, beside: Sampled | None = None) -> Finding:
        """Where the value is the largest share of its limit, `among` the points that are marked.

        A speed outside the rule leaves it open, unless another fails. A limit `beside` it is shown there too.
        """
        points = np.flatnonzero(among)
        if not len(points):
            raise NotApplicable("The engine does not run at the speeds that this limit is for.")
        values, shares = self.curve.values[points], self.curve.shares[points]
        allowed = np.ones_like(values) if limit.is_constant else limit.values(shares)
        cases = list(self.outside(limit, shares[np.isnan(allowed)]))
        if (limited := np.isfinite(allowed)).any() or not cases:
            point = int(points[np.where(limited, utilisations(values, allowed), -1).argmax()])
            finding = self._at(point, limit.at(self.share(point)))
            cases.append(_showing(finding, beside.at(self.share(point))) if beside else finding)
        return worst_of(cases)

    def outside(self, limit: Sampled, shares: Floats) -> Iterator[Finding]:
        """For shares at which the limit is outside the rule: one finding, for the farthest from rated speed."""
        if len(shares):
            try:
                limit.at_share(float(shares[np.abs(shares - 1).argmax()]))
            except OutsideScope as reason:
                yield unjudged(reason)

    def above(self, limit: Sampled) -> list[Stretch]:
        """Only if every speed can be judged."""
        self.against(limit, np.ones(len(self.curve.speeds), bool))  # which checks the dimensions too
        allowed = limit.values(self.curve.shares)
        if lacking := lacking_orders(self.curve.model, bool(self.curve.cases[0])):
            raise MissingData(lacking.key)
        if np.isnan(allowed).any():
            raise OutsideScope(next(self.outside(limit, self.curve.shares[np.isnan(allowed)])).notes[0])
        return stretches(self.response.curve_with, self.curve, limit.values)

    def _at(self, point: int, limit: Term) -> Finding:
        """With the case, and all that the analysis assumed."""
        model, dead = self.curve.model, int(self.curve.cases[point])
        firings, speed = excitation(model).firings, Quantity(float(self.curve.speeds[point]), SPEED)
        case = Message("{speed}, normal firing", speed=speed)
        if not firings:
            case = Message("{speed}", speed=speed)
        elif dead:
            case = Message("{speed}, cylinder {n} misfiring", speed=speed, n=firings[dead - 1].number)
            if model.torsion.engine_numbers != [1]:
                case = Message("{case} in engine {n}", case=case, n=firings[dead - 1].engine)
        named, assumed = self.response, self.curve.assumptions(bool(dead))
        actual = computed(named.symbol, self.curve.values[point], named.description, kind=named.kind, assuming=assumed)
        finding = at_most(actual, limit).in_case(case).showing(self.share(point))
        is_starting = speed.value < searched_range(model.engine)[0]
        for note in (from_rest if is_starting else response)(model).notes:
            finding = finding.noting(note)
        lacking = lacking_orders(model, bool(dead))
        if lacking is None:
            return finding
        if finding.status is Status.PASS:
            finding = finding.lacking(lacking.key)
        elif finding.status is Status.FAIL:  # it may be worse than it shows, so no waiver can cover it
            finding = evolve(finding, partial=True)
        return finding.noting(lacking.note)


def _showing(finding: Finding, limit: Term) -> Finding:
    """Unless the finding's own limit is worked out from it."""
    if finding.actual is not None:
        same_dimension("compare", finding.actual, limit)
    shown = {(term.label.symbol, term.si) for term in finding.steps if term.label}
    if not limit.label:
        return finding.showing(step("τ_C", limit, "Permissible stress in continuous running"))
    return finding if (limit.label.symbol, limit.si) in shown else finding.showing(limit)
