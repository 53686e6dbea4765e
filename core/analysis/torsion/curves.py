"""One part's response against engine speed, and the speed that governs it."""

from collections.abc import Sequence

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.torsion.coverage import lacking_orders, limits_of_the_search
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.response import response
from scantling.core.analysis.torsion.sweep import Sweep, sweep
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.formula import Term, computed, given, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Spring
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import at_most
from scantling.core.results.findings import Finding, Status
from scantling.core.units import NUMBER, POWER, PRESSURE, SPEED, TORQUE, Kind, Quantity

# Stands for an infinite value, which no report can hold.
_UNBOUNDED = 1e30
_MISFIRING = Assumption(
    "A misfiring cylinder keeps its compression. The others make up its power, up to their rated load."
)


@frozen
class Stretch:
    """Engine speeds. `peaks` are those of the resonances from `start` to `end`, rising."""

    start: float
    end: float
    peaks: tuple[float, ...]


@frozen(eq=False)
class Trend:
    """`values` are those of the worst case at each speed, and `cases` say which that is; 0 is normal firing."""

    model: Model
    symbol: str
    description: Message
    kind: Kind
    speeds: Floats
    values: Floats
    cases: np.ndarray

    @property
    def shares(self) -> Floats:
        """Of rated speed, rounded so that a rule's corner is met exactly."""
        return np.round(self.speeds / excitation(self.model).rated, 12)

    def worst(self, limit: Floats | float = 1.0, among: np.ndarray | bool = True) -> int:
        """The point at which the value is the largest share of the limit."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return int(np.where(among, self.values / limit, -1).argmax())

    def share(self, point: int) -> Term:
        speed = computed("n", self.speeds[point], "Governing engine speed", kind=SPEED)
        return step("λ", speed / given("n_e", self.model.engine, "speed"), "Share of rated speed", kind=NUMBER)

    def against(self, limit: Term, point: int) -> Finding:
        """The value at a point against its limit, with the case and all that the analysis assumed."""
        torques, speed = excitation(self.model), Quantity(float(self.speeds[point]), SPEED)
        assumed = [*torques.assumptions, *limits_of_the_search(self.model)]
        case = Message("{speed}, normal firing", speed=speed)
        if not torques.firings:
            case = Message("{speed}", speed=speed)
        elif self.cases[point]:
            dead = torques.firings[self.cases[point] - 1]
            case = Message("{speed}, cylinder {n} misfiring", speed=speed, n=dead.number)
            if self.model.torsion.engines > 1:
                case = Message("{case} in engine {n}", case=case, n=dead.engine)
            assumed.append(_MISFIRING)
        actual = computed(self.symbol, self.values[point], self.description, kind=self.kind, assuming=assumed)
        finding = at_most(actual, limit).in_case(case).showing(self.share(point))
        for note in response(self.model).notes:
            finding = finding.noting(note)
        lacking = lacking_orders(self.model, bool(self.cases[point]))
        if lacking is None:
            return finding
        if finding.status is Status.PASS:
            finding = evolve(finding, status=Status.MISSING_DATA, utilisation=None, missing=(lacking.key,))
        elif finding.status is Status.FAIL:  # it may be worse than it shows, so no waiver can cover it
            finding = evolve(finding, partial=True)
        return finding.noting(lacking.note)

    def above(self, limit: Floats) -> list[Stretch]:
        """Each stretch of speeds over which the limit is exceeded."""
        excess, speeds, rises = self.values - limit, self.speeds, np.diff(self.values) > 0
        crests = 1 + np.flatnonzero(rises[:-1] & ~rises[1:])

        def crossing(inside: int, outside: int) -> float:
            if not 0 <= outside < len(speeds):
                return float(speeds[inside])
            return float(np.interp(0, excess[[outside, inside]], speeds[[outside, inside]]))

        def peaks(start: int, stop: int) -> tuple[float, ...]:
            points = {start + self.values[start:stop].argmax(), *crests[(start <= crests) & (crests < stop)]}
            return tuple(speeds[sorted(points)].tolist())

        edges = np.flatnonzero(np.diff(excess > 0, prepend=False, append=False)).reshape(-1, 2)
        return [
            Stretch(crossing(start, start - 1), crossing(stop - 1, stop), peaks(start, stop)) for start, stop in edges
        ]


def _trend(
    model: Model, symbol: str, text: Message, kind: Kind, by_case: Floats, misfiring: bool, found: Sweep | None = None
) -> Trend:
    if misfiring and len(by_case) == 1:
        raise MissingData(model.torsion.key("masses.cylinders"))
    chosen = np.minimum(by_case[1:] if misfiring else by_case[:1], _UNBOUNDED)
    speeds = (found or response(model).sweep).speeds
    return Trend(model, symbol, text, kind, speeds, chosen.max(axis=0), chosen.argmax(axis=0) + misfiring)


def _link_of(model: Model, part: Spring | Gear) -> int:
    return next(n for n, link in enumerate(system(model).links) if link.part is part)


def _also_at(model: Model, shares: Sequence[float]) -> Sweep:
    found, wanted = response(model).sweep, np.unique(shares) * excitation(model).rated
    new = ~np.isclose(wanted[:, None], found.speeds, rtol=1e-12, atol=0).any(axis=1)
    added = wanted[new & (found.speeds[0] < wanted) & (wanted < found.speeds[-1])]
    return found.merged(sweep(model, added)) if len(added) else found


def shaft_stress(model: Model, shaft: Shaft, misfiring: bool = False, corners: Sequence[float] = ()) -> Trend:
    """The nominal stress in the plain section, in the worst of the springs that stand for the shaft.

    `corners` are the shares of rated speed at which its limit bends, and so may come nearest to it.
    """
    shaft.need("diameter")
    links = {
        n: link.section_modulus
        for n, link in enumerate(system(model).springs)
        if isinstance(link.part, Spring) and link.part.shaft == shaft.name and link.section_modulus
    }
    if not links:
        raise MissingData(f'torsion.springs (shaft = "{shaft.name}")')
    found = _also_at(model, corners)
    by_case = np.max([found.torque[n] / modulus for n, modulus in links.items()], axis=0)
    text = Message("Vibratory stress: half the range of all orders together")
    return _trend(model, "τ", text, PRESSURE, by_case, misfiring, found)


def mesh_vibration(model: Model, gear: Gear) -> Trend:
    by_case = response(model).sweep.torque[_link_of(model, gear)]
    return _trend(model, "T_v", Message("Vibratory torque in the mesh"), TORQUE, by_case, misfiring=False)


def carried_torque(model: Model, spring: Spring, misfiring: bool) -> Trend:
    by_case = response(model).sweep.carried[_link_of(model, spring)]
    return _trend(model, "T_v", Message("Vibratory torque, with its damping part"), TORQUE, by_case, misfiring)


def power_loss(model: Model, spring: Spring, misfiring: bool) -> Trend:
    by_case = response(model).sweep.heat[_link_of(model, spring)]
    return _trend(model, "P_v", Message("Power turned into heat"), POWER, by_case, misfiring)
