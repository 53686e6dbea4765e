"""The elastic method: bolts as points, and welds as lines, under a rigid plate."""

import math
from collections.abc import Sequence

from attrs import frozen

from scantling.core.analysis.steel.forces import JointForces, acting
from scantling.core.formula import Term, computed, sqrt, step, total
from scantling.core.keys.gaps import OutsideScope
from scantling.core.messages import Message
from scantling.core.model.lift.joints import Point
from scantling.core.units import LENGTH

_NOTHING = 1e-9  # of the polar moment


@frozen
class Group:
    """`size` is the number of bolts, or the length of weld. `points` are where the force can be greatest."""

    size: Term
    I_x: Term
    I_y: Term
    I_xy: Term
    points: tuple[Point, ...]

    @property
    def J(self) -> Term:
        return step("J", self.I_x + self.I_y, "Polar moment of the group")

    def candidates(self, forces: JointForces) -> Sequence[Point]:
        """Reversing a load is mirroring the group."""
        if not forces.reversible:
            return self.points
        return [(i * x, j * y) for i in (1, -1) for j in (1, -1) for x, y in self.points]


@frozen
class Field:
    """A component of force that varies linearly over the group: `mean` + `along_x` x + `along_y` y."""

    mean: Term | None
    along_x: Term | None
    along_y: Term | None

    @property
    def acts(self) -> bool:
        return any(term is not None for term in (self.mean, self.along_x, self.along_y))

    def value_at(self, point: Point) -> float:
        pairs = zip((self.mean, self.along_x, self.along_y), (1, *point), strict=True)
        return sum(term.value * factor for term, factor in pairs if term is not None)

    def at(self, point: Point) -> Term:
        x = computed("x", point[0], "Position of the most loaded point along x", kind=LENGTH)
        y = computed("y", point[1], "Position of the most loaded point along y", kind=LENGTH)
        slopes = (term * arm for term, arm in ((self.along_x, x), (self.along_y, y)) if term is not None)
        return total([*([] if self.mean is None else [self.mean]), *slopes])


def in_plane(group: Group, forces: JointForces) -> tuple[Field, Field]:
    """The force along x and along y."""
    T = acting(forces.T)
    if T is not None and group.J.value == 0:
        raise _cannot_resist()
    twist = None if T is None else T / group.J
    return (
        Field(_shared(forces.V_x, group), None, None if twist is None else -twist),
        Field(_shared(forces.V_y, group), twist, None),
    )


def out_of_plane(group: Group, forces: JointForces) -> Field:
    """Tension, with the neutral axis through the centroid."""
    M_x, M_y, mean = acting(forces.M_x), acting(forces.M_y), _shared(forces.N, group)
    if M_x is None and M_y is None:
        return Field(mean, None, None)
    I_x, I_y, I_xy, J = group.I_x, group.I_y, group.I_xy, group.J.value
    if abs(I_xy.value) <= _NOTHING * J:
        if any(M is not None and I.value <= _NOTHING * J for M, I in ((M_x, I_x), (M_y, I_y))):
            raise _cannot_resist()
        return Field(mean, None if M_y is None else M_y / I_y, None if M_x is None else M_x / I_x)
    determinant = I_x * I_y - I_xy**2
    if determinant.value <= _NOTHING * J**2:
        raise _cannot_resist()

    def slope(own: Term | None, I: Term, other: Term | None) -> Term:
        terms = [M * factor for M, factor in ((own, I), (other, -I_xy)) if M is not None]
        return total(terms) / determinant

    return Field(mean, slope(M_y, I_x, M_x), slope(M_x, I_y, M_y))


def greatest(components: dict[str, tuple[Field, Message]], points: Sequence[Point]) -> Term | None:
    """The greatest resultant of the named components, among `points`."""
    fields = {symbol: pair for symbol, pair in components.items() if pair[0].acts}
    if not fields:
        return None
    worst = max(points, key=lambda point: math.hypot(*(field.value_at(point) for field, _ in fields.values())))
    terms = [step(symbol, field.at(worst), what) for symbol, (field, what) in fields.items()]
    return abs(terms[0]) if len(terms) == 1 else sqrt(total(term**2 for term in terms))


def _shared(force: Term | None, group: Group) -> Term | None:
    force = acting(force)
    return None if force is None else force / group.size


def _cannot_resist() -> OutsideScope:
    return OutsideScope("The group has no lever arm against this moment, so the elastic method cannot share it out.")
