"""A straight beam on supports, in one plane, by integrating along it. It is exact however its length is divided.

Forces and deflections are positive upwards. Shear is the sum of the forces abaft a section, a moment is positive when
it sags, and a couple when it lifts the aft end. A slope is the section's rotation, positive when it rises forward.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

Array = NDArray[np.float64]
_NOTHING = 1e-10  # of the forces at hand


class Tips(Exception):
    """Nothing stops the beam from turning. `about` is the place of the last support that holds it, if any."""

    def __init__(self, about: float | None = None) -> None:
        super().__init__(about)
        self.about = about


@frozen(eq=False)
class Loading:
    """`spread` is a force per length on each cell. `forces` and `couples` act at the nodes."""

    spread: Array
    forces: Array
    couples: Array


@frozen(eq=False)
class Curves:
    """`deflection` and `slope` are at the nodes. `shear` and `moment` are at both ends of each cell, in turn."""

    deflection: Array
    slope: Array
    shear: Array
    moment: Array


@frozen(eq=False)
class Girder:
    """Nodes, and the stiffness in bending and in shear of each cell between them."""

    x: Array
    bending: Array
    shearing: Array

    def bent(self, loading: Loading) -> Curves:
        """With the aft end kept level, and the forward end taking what is left. Loadings may be stacked in rows."""
        h, w = self.x[1:] - self.x[:-1], loading.spread
        V = loading.forces.cumsum(axis=-1)[..., :-1] + _running(w * h)[..., :-1]
        rise = V * h + w * h**2 / 2
        M = loading.couples.cumsum(axis=-1)[..., :-1] + _running(rise)[..., :-1]
        slope = _running((M + (V / 2 + w * h / 6) * h) * h / self.bending)
        bend = (M / 2 + (V / 6 + w * h / 24) * h) * h**2 / self.bending
        deflection = _running(slope[..., :-1] * h + bend - rise / self.shearing)
        return Curves(deflection, slope, _in_turn(V, V + w * h), _in_turn(M, M + rise))

    def resultant(self, loading: Loading) -> Array:
        """The force, and the moment about the aft end that lifts the forward one."""
        arms, spread = self.x - self.x[0], loading.spread * np.diff(self.x)
        moment = loading.forces @ arms + spread @ (arms[:-1] + arms[1:]) / 2 - loading.couples.sum()
        return np.array([loading.forces.sum() + spread.sum(), moment])


def _running(steps: Array) -> Array:
    sums = np.zeros((*steps.shape[:-1], steps.shape[-1] + 1))
    steps.cumsum(axis=-1, out=sums[..., 1:])
    return sums


def _in_turn(aft: Array, forward: Array) -> Array:
    both = np.empty((*aft.shape[:-1], 2 * aft.shape[-1]))
    both[..., ::2], both[..., 1::2] = aft, forward
    return both


@frozen
class Support:
    """It pushes the beam up; and down, once the beam has lifted by the `clearance`. A clamp holds the slope instead."""

    node: int
    stiffness: float = math.inf
    clearance: float = math.inf
    is_clamp: bool = False


@frozen(eq=False, slots=False)
class Rest:
    """The beam at rest: each support's force, and how far the beam has lifted from it."""

    beam: "Supported"
    forces: Array
    lifts: Array
    _heights: Array
    _case: "Case"

    @cached_property
    def curves(self) -> Curves:
        beam, free, x = self.beam, self._case.free, self.beam.girder.x
        height, tilt = beam.datum @ (self._heights + self.lifts) + self._case.datum
        return Curves(
            free.deflection + self.forces @ beam.unit.deflection + height + tilt * (x - x[0]),
            free.slope + self.forces @ beam.unit.slope + tilt,
            free.shear + self.forces @ beam.unit.shear,
            free.moment + self.forces @ beam.unit.moment,
        )


@frozen(eq=False)
class Case:
    """A loading, with what it gives when every support holds the beam on the straight line."""

    free: Curves
    forces: Array
    datum: Array


class Supported:
    """`influence[i, j]` is the change of support i's force when support j is raised, with all of them in contact."""

    def __init__(self, girder: Girder, supports: Sequence[Support]) -> None:
        self.girder, self.supports, count = girder, tuple(supports), len(supports)
        self._nodes = np.array([each.node for each in supports], dtype=int)
        self._clamps = np.array([each.is_clamp for each in supports], dtype=bool)
        self.clearances = np.array([0.0 if each.is_clamp else each.clearance for each in supports])
        if count < 2:
            raise Tips(girder.x[self._nodes[0]] if count else None)
        at = np.zeros((count, len(girder.x)))
        at[np.arange(count), self._nodes] = 1
        clamps = self._clamps[:, None]
        self.unit = girder.bent(Loading(np.zeros(len(girder.x) - 1), at * ~clamps, -at * clamps))
        flexibility = self._held(self.unit).T + np.diag([1 / each.stiffness for each in supports])
        size, system = np.abs(flexibility).max() or 1.0, np.zeros((count + 2, count + 2))
        system[:count, :count] = flexibility / size
        rigid = np.array([~self._clamps, np.where(self._clamps, 1, girder.x[self._nodes] - girder.x[0])])
        system[count:, :count], system[:count, count:] = rigid, rigid.T
        inverse = np.linalg.inv(system)
        self.influence: Array = np.array(inverse[:count, :count] / size * (count > 2))
        self.datum: Array = np.array(inverse[count:, :count])
        self._by_resultant = inverse[:, count:] * ([[1.0]] * count + [[size]] * 2)

    def _held(self, curves: Curves) -> Array:
        return np.where(self._clamps, curves.slope[..., self._nodes], curves.deflection[..., self._nodes])

    def under(self, loading: Loading) -> Case:
        free = self.girder.bent(loading)
        found = -np.vstack([self.influence, self.datum]) @ self._held(free)
        found -= self._by_resultant @ self.girder.resultant(loading)
        return Case(free, found[:-2], found[-2:])

    def rest(self, case: Case, heights: Array, clearances: Array | None = None) -> Rest:
        """With the foot of each support at its height. A clearance of zero bonds the beam to it."""
        forces = case.forces + self.influence @ heights
        lifts, clear = self._lifts(forces, self.clearances if clearances is None else clearances)
        forces = forces + self.influence @ lifts
        forces[clear] = 0.0
        return Rest(self, forces, lifts, heights, case)

    def _lifts(self, bonded: Array, clearances: Array) -> tuple[Array, list[int]]:
        """Frees the support that pulls hardest, and lets the beam rise until that is unloaded or meets its cap.

        Any support that the beam touches on the way holds it again. The strain energy falls at each step.
        """
        K, lifts, clear = self.influence, np.zeros(len(bonded)), list[int]()
        least = _NOTHING * np.abs(bonded).max()
        for _ in range(50 * len(bonded)):
            forces = bonded + K @ lifts
            wrong = np.where(lifts > 0, forces, -forces) * (clearances > 0)
            wrong[clear] = 0
            if wrong[freed := int(wrong.argmax())] <= least:
                return lifts, clear
            self._free(freed, bonded, clearances, lifts, clear)
        raise ArithmeticError("the contacts of the bearings did not settle")

    def _free(self, freed: int, bonded: Array, clearances: Array, lifts: Array, clear: list[int]) -> None:
        K, sense = self.influence, -1.0 if lifts[freed] > 0 else 1.0
        while True:
            moving = [*clear, freed]
            way = sense * np.append(-np.linalg.solve(K[np.ix_(clear, clear)], K[clear, freed]), 1)
            is_held = len(moving) <= len(lifts) - 2
            stiffness = sense * K[freed, moving] @ way
            unloaded = abs(bonded[freed] + K[freed] @ lifts) / stiffness if is_held and stiffness > 0 else math.inf
            way[np.abs(way) < _NOTHING] = 0
            room = np.where(way > 0, clearances[moving] - lifts[moving], lifts[moving])
            reach = np.divide(room, np.abs(way), out=np.full(len(way), math.inf), where=way != 0)
            first = int(reach.argmin())
            if math.isinf(step := min(unloaded, reach[first])):
                holding = [node for n, node in enumerate(self._nodes) if n not in moving]
                raise Tips(self.girder.x[holding[0]])
            lifts[moving] += step * way
            if unloaded <= reach[first]:
                clear.append(freed)
                return
            lifts[moving[first]] = clearances[moving[first]] if way[first] > 0 else 0.0
            if moving[first] == freed:
                return
            del clear[first]
