"""One part's response against engine speed."""

from collections.abc import Callable, Sequence

import numpy as np
from attrs import frozen

from scantling.core.analysis.torsion.coverage import limits_of_the_search
from scantling.core.analysis.torsion.doubts import raise_doubts
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.probes import Measure, Probe
from scantling.core.analysis.torsion.response import from_rest, response
from scantling.core.analysis.torsion.sweep import Sweep, sweep
from scantling.core.analysis.torsion.system import system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Gear, Mass, Spring
from scantling.core.model.ship.shafting import Shaft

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
class Curve:
    """`values` are those of the worst case at each speed, and `cases` say which that is; 0 is normal firing."""

    model: Model
    speeds: Floats
    values: Floats
    cases: np.ndarray

    @property
    def shares(self) -> Floats:
        """Of rated speed, rounded so that a rule's corner is met exactly."""
        return np.round(self.speeds / excitation(self.model).rated, 12)

    def assumptions(self, misfiring: bool) -> tuple[Assumption, ...]:
        torques = excitation(self.model)
        return (
            *torques.assumptions,
            *limits_of_the_search(self.model, self.speeds[0]),
            *([_MISFIRING] if misfiring else []),
        )

    def above(self, limit: Floats) -> list[Stretch]:
        """Each stretch of speeds over which the limit is exceeded. One that is not finite is not."""
        limit = np.where(np.isfinite(limit), limit, 2 * _UNBOUNDED)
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


def shaft_stress(
    model: Model, shaft: Shaft, misfiring: bool, shares: Sequence[float] = (), *, starting: bool = False
) -> Curve:
    """The nominal stress in the plain section, in the worst of the springs that stand for the shaft.

    Each curve has points at the `shares` of rated speed, besides those that the response needs. With `starting`, it
    begins at rest.
    """
    shaft.need("diameter")
    links = {
        n: link.section_modulus
        for n, link in enumerate(system(model).springs)
        if isinstance(link.part, Spring) and link.part.shaft == shaft.name and link.section_modulus
    }
    if not links:
        raise MissingData(f'torsion.springs (shaft = "{shaft.name}")')
    found = _swept(model, shares, starting=starting)
    return _curve(model, found, np.max([found.torque[n] / modulus for n, modulus in links.items()], axis=0), misfiring)


def spring_stress(model: Model, spring: Spring, misfiring: bool, shares: Sequence[float] = ()) -> Curve:
    """The nominal stress in one spring's section."""
    number = _link_of(model, spring)
    modulus = system(model).links[number].section_modulus
    if not modulus:
        named = next((shaft for shaft in model.shafts if shaft.name == spring.shaft), spring)
        raise MissingData(named.key("diameter"))
    found = _swept(model, shares)
    return _curve(model, found, found.torque[number] / modulus, misfiring)


def mesh_vibration(model: Model, gear: Gear, misfiring: bool, shares: Sequence[float] = ()) -> Curve:
    found = _swept(model, shares)
    return _curve(model, found, found.torque[_link_of(model, gear)], misfiring)


def measured(
    model: Model,
    part: Spring | Mass,
    measure: Measure,
    misfiring: bool,
    shares: Sequence[float] = (),
    *,
    starting: bool = False,
    scale: float = 1.0,
    added: Callable[[Floats], Floats] | None = None,
) -> Curve:
    """Times `scale`, and with what is `added` at each share of rated speed."""
    if isinstance(part, Spring):
        _link_of(model, part)
    found = _swept(model, shares, probe := Probe(measure, part.name), starting)
    steady = added(found.speeds / excitation(model).rated) if added else 0
    return _curve(model, found, scale * found.probed[probe] + steady, misfiring)


def _curve(model: Model, found: Sweep, by_case: Floats, misfiring: bool) -> Curve:
    if misfiring and len(by_case) == 1:
        raise MissingData(model.torsion.key("masses.cylinders"))
    chosen = np.minimum(by_case[1:] if misfiring else by_case[:1], _UNBOUNDED)
    return Curve(model, found.speeds, chosen.max(axis=0), chosen.argmax(axis=0) + misfiring)


def _link_of(model: Model, part: Spring | Gear) -> int:
    for n, link in enumerate(system(model).links):
        if link.part is part:
            return n
    raise TypeError(f"{part.subject} is not one of the torsional system's springs or gears")


def _swept(model: Model, shares: Sequence[float], probe: Probe | None = None, starting: bool = False) -> Sweep:
    """The response, with more speeds, and with one more probe."""
    raise_doubts(model)
    found, wanted = (from_rest if starting else response)(model).sweep, np.unique(shares) * excitation(model).rated
    new = ~np.isclose(wanted[:, None], found.speeds, rtol=1e-12, atol=0).any(axis=1)
    added = wanted[new & (found.speeds[0] < wanted) & (wanted < found.speeds[-1])]
    if probe and probe not in found.probed:
        return sweep(model, np.union1d(found.speeds, added), also=[probe])
    return found.merged(sweep(model, added)) if len(added) else found
