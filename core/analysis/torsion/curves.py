"""One part's response against engine speed, and the speed that governs it."""

import numpy as np
from attrs import frozen

from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.response import response
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.assumptions import Assumption
from scantling.core.comparisons import at_most
from scantling.core.errors import MissingData
from scantling.core.findings import Finding
from scantling.core.formula import Term, computed, given, step
from scantling.core.messages import Message
from scantling.core.model.mass_elastic import Gear, Spring
from scantling.core.model.model import Model
from scantling.core.model.shafting import Shaft
from scantling.core.units import NUMBER, POWER, PRESSURE, SPEED, TORQUE, Kind, Quantity

# Stands for an infinite value, which no report can hold.
_UNBOUNDED = 1e30
_MISFIRING = Assumption(
    "A misfiring cylinder keeps its compression. The others make up its power, up to their rated load."
)


@frozen(eq=False)
class Trend:
    """`values` are those of the worst case at each speed, and `cases` say which that is; 0 is normal firing."""

    model: Model
    symbol: str
    description: Message
    kind: Kind
    values: Floats
    cases: np.ndarray

    @property
    def speeds(self) -> Floats:
        return response(self.model).sweep.speeds

    @property
    def shares(self) -> Floats:
        """Of rated speed, rounded so that a rule's corner is met exactly."""
        return np.round(self.speeds / excitation(self.model).rated, 12)

    def worst(self, limit: Floats | float = 1.0, among: np.ndarray | bool = True) -> int:
        """The point at which the value is the largest share of the limit."""
        return int(np.where(among, self.values / limit, -1).argmax())

    def share(self, point: int) -> Term:
        speed = computed("n", self.speeds[point], "Governing engine speed", kind=SPEED)
        return step("λ", speed / given("n_e", self.model.engine, "speed"), "Share of rated speed", kind=NUMBER)

    def against(self, limit: Term, point: int) -> Finding:
        """The value at a point against its limit, with the case and all that the analysis assumed."""
        torques, speed = excitation(self.model), Quantity(float(self.speeds[point]), SPEED)
        assumed, case = list(torques.assumptions), Message("{speed}, normal firing", speed=speed)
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
        return finding

    def above(self, limit: Floats) -> list[tuple[float, float, int]]:
        """Each stretch of speeds over which the limit is exceeded, and the point of its highest value."""
        excess, speeds = self.values - limit, self.speeds

        def crossing(inside: int, outside: int) -> float:
            if not 0 <= outside < len(speeds):
                return float(speeds[inside])
            return float(np.interp(0, excess[[outside, inside]], speeds[[outside, inside]]))

        edges = np.flatnonzero(np.diff(excess > 0, prepend=False, append=False)).reshape(-1, 2)
        return [
            (crossing(start, start - 1), crossing(stop - 1, stop), int(start + self.values[start:stop].argmax()))
            for start, stop in edges
        ]


def _trend(model: Model, symbol: str, text: Message, kind: Kind, by_case: Floats, misfiring: bool) -> Trend:
    if misfiring and len(by_case) == 1:
        raise MissingData(model.torsion.key("masses.cylinders"))
    chosen = np.minimum(by_case[1:] if misfiring else by_case[:1], _UNBOUNDED)
    return Trend(model, symbol, text, kind, chosen.max(axis=0), chosen.argmax(axis=0) + misfiring)


def _link_of(model: Model, part: Spring | Gear) -> int:
    return next(n for n, link in enumerate(system(model).links) if link.part is part)


def shaft_stress(model: Model, shaft: Shaft, misfiring: bool = False) -> Trend:
    """The nominal stress in the plain section, in the worst of the springs that stand for the shaft."""
    shaft.need("diameter")
    links = {
        n: link.section_modulus
        for n, link in enumerate(system(model).springs)
        if isinstance(link.part, Spring) and link.part.shaft == shaft.name and link.section_modulus
    }
    if not links:
        raise MissingData(f'torsion.springs (shaft = "{shaft.name}")')
    by_case = np.max([response(model).sweep.torque[n] / modulus for n, modulus in links.items()], axis=0)
    text = Message("Vibratory stress: half the range of all orders together")
    return _trend(model, "τ", text, PRESSURE, by_case, misfiring)


def mesh_vibration(model: Model, gear: Gear) -> Trend:
    by_case = response(model).sweep.torque[_link_of(model, gear)]
    return _trend(model, "T_v", Message("Vibratory torque in the mesh"), TORQUE, by_case, misfiring=False)


def carried_torque(model: Model, spring: Spring, misfiring: bool) -> Trend:
    by_case = response(model).sweep.carried[_link_of(model, spring)]
    return _trend(model, "T_v", Message("Vibratory torque, with its damping part"), TORQUE, by_case, misfiring)


def power_loss(model: Model, spring: Spring, misfiring: bool) -> Trend:
    by_case = response(model).sweep.heat[_link_of(model, spring)]
    return _trend(model, "P_v", Message("Power turned into heat"), POWER, by_case, misfiring)
