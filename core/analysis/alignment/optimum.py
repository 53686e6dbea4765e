"""The moves of the bearings that leave every limit the most margin, by linear programming."""

from collections.abc import Sequence

import numpy as np
from attrs import frozen
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from scantling.core.analysis.alignment.effects import Instance, Reach
from scantling.core.analysis.alignment.freedoms import Freedom, shapes
from scantling.core.analysis.alignment.statics import Array

_MM = 1e-3  # the unit of the unknowns, so that the solver's tolerances are far below a shim
_FARTHEST = 50.0  # mm, for a group that states no travel
_STEP, _SAME = 1e-4, 1e-6
_KEPT = 0.8  # of the margin, or else more than the nearest shims are tried
_ROUNDS, _SHIMS_TRIED, _NODES = 60, 40, 20_000


@frozen(eq=False)
class Demand:
    """A limit on a quantity. Its margin is a share of a greatest value, or else of the quantity's size."""

    reach: Reach
    limit: float
    is_least: bool

    def margins(self, instance: Instance, moves: Array) -> Array:
        spare = self.reach.read(instance.service.moved(instance.error + moves, bonded=True)) - self.limit
        return spare / self.reach.size if self.is_least else -spare / (abs(self.limit) or self.reach.size)


@frozen(eq=False)
class Margin:
    demand: Demand
    instance: Instance
    share: float


@frozen(eq=False)
class Optimum:
    """`exact` and `rounded` are each freedom's move. `governing` are the limits that together set the least margin.

    `stops` are the freedoms that are at the end of their travel.
    """

    exact: Array
    rounded: Array
    least: float
    least_rounded: float
    least_at_present: float
    governing: tuple[Margin, ...]
    stops: tuple[Freedom, ...]


class _Problem:
    """Each margin is known by planes that touch it. Most are flat, so that one plane is the whole of it."""

    def __init__(self, demands: Sequence[Demand], ways: Sequence[Freedom]) -> None:
        self.cases = [(demand, each) for demand in demands for each in demand.reach.instances()]
        lines = {id(each.service.line): each.service.line for _, each in self.cases}
        self._shapes = {key: _MM * shapes(line, ways) for key, line in lines.items()}
        self.travel = np.array([_FARTHEST if each.group.travel is None else each.group.travel / _MM for each in ways])
        self.case_of = np.concatenate([np.full(len(each), n) for n, each in enumerate(self._of_each(0 * self.travel))])
        self.rows, self.levels, self.slopes = np.empty(0, dtype=int), np.empty(0), np.empty((0, len(ways)))

    def _of_each(self, x: Array) -> list[Array]:
        return [demand.margins(each, self._shapes[id(each.service.line)] @ x) for demand, each in self.cases]

    def margins(self, x: Array) -> Array:
        return np.concatenate(self._of_each(x))

    def touch(self, x: Array) -> bool:
        """Adds the planes that are wanting at x, and drops those that cut a margin there. False if all were true."""
        true, planes = self.margins(x), self.levels + self.slopes @ x
        kept = planes >= true[self.rows] - _SAME
        wanting = np.ones(len(true), dtype=bool)
        wanting[self.rows[kept & (planes <= true[self.rows] + _SAME)]] = False
        self.rows, self.levels, self.slopes = self.rows[kept], self.levels[kept], self.slopes[kept]
        if wanting.any():
            slopes = np.array([self.margins(x + step) - true for step in _STEP * np.eye(len(x))]).T[wanting] / _STEP
            self.rows = np.append(self.rows, np.flatnonzero(wanting))
            self.levels = np.append(self.levels, true[wanting] - slopes @ x)
            self.slopes = np.vstack([self.slopes, slopes])
        return bool(wanting.any() or not kept.all())

    def best(self) -> tuple[Array, Array]:
        """Raises the least margin, then the least of the others, and so on; and last keeps the moves small.

        Also gives the rows that set the least.
        """
        floors, count = np.full(len(self.rows), np.nan), len(self.travel)
        bounds, first, x = [*zip(-self.travel, self.travel, strict=True), (None, 1e3)], None, 0 * self.travel
        for _ in range(2 * count + 2):
            if not (free := np.isnan(floors)).any():
                break
            room = self.levels - np.nan_to_num(floors)
            found = linprog([0] * count + [-1], np.column_stack([-self.slopes, free]), room, bounds=bounds)
            if found.x is None or not found.success:
                break
            x, binding = found.x[:-1], free & (found.ineqlin.marginals < -1e-9)
            first = self.rows[binding] if first is None else first
            floors[binding] = found.x[-1]
        if first is None:
            raise ArithmeticError("the search for offsets did not converge")
        return self._nearest(np.minimum(np.nan_to_num(floors, nan=np.inf), self.levels + self.slopes @ x), x), first

    def _nearest(self, floors: Array, x: Array) -> Array:
        both = np.hstack([-self.slopes, self.slopes])
        bounds = [(0, each) for each in np.tile(self.travel, 2)]
        found = linprog(np.ones(2 * len(x)), both, self.levels - floors, bounds=bounds)
        return x if found.x is None else np.array(found.x[: len(x)] - found.x[len(x) :])

    def in_shims(self, exact: Array, shim: float, reach: int) -> Array:
        """The whole shims with the most margin, among the `reach` nearest on each side of the exact moves."""
        found = []
        for _ in range(_ROUNDS // 10):
            found.append(self._in_shims(exact, shim, reach))
            if not self.touch(found[-1]):
                break
        return max(found, key=lambda each: self.margins(each).min())

    def _in_shims(self, exact: Array, shim: float, reach: int) -> Array:
        count, most = len(exact), np.floor(self.travel / shim + 1e-9)
        near, ones, none = np.round(exact / shim), np.eye(count), np.zeros((count, 1))
        low, high = (np.clip(np.floor(exact / shim) + side, -most, most) for side in (1 - reach, reach))
        planes = np.hstack([-shim * self.slopes, np.zeros_like(self.slopes), np.ones((len(self.rows), 1))])
        apart = np.block([[ones, -ones, none], [-ones, -ones, none]])
        found = milp(
            np.concatenate([np.zeros(count), np.full(count, 1e-6), [-1]]),
            integrality=np.repeat([1, 0], [count, count + 1]),
            bounds=Bounds(np.concatenate([low, np.zeros(count), [-np.inf]]), np.append(high, np.full(count + 1, 1e3))),
            constraints=LinearConstraint(
                np.vstack([planes, apart]), ub=np.concatenate([self.levels, exact / shim, -exact / shim])
            ),
            options={"node_limit": _NODES, "mip_rel_gap": 1e-7},
        )
        return np.array(shim * np.clip(near if found.x is None else np.round(found.x[:count]), low, high))


def optimum(demands: Sequence[Demand], ways: Sequence[Freedom], shim: float) -> Optimum:
    """Every bearing is taken to be loaded, as some demand must ask."""
    problem = _Problem(demands, ways)
    problem.touch(0 * problem.travel)
    tried = []
    for _ in range(_ROUNDS):
        tried.append(problem.best())
        if not problem.touch(tried[-1][0]):
            tried = tried[-1:]
            break
    x, binding = max(tried, key=lambda each: problem.margins(each[0]).min())
    problem.touch(x)
    margins, rounded = problem.margins(x), problem.in_shims(x, shim / _MM, 1)
    present = problem.margins(0 * x).min()
    if margins.min() > 0 and problem.margins(rounded).min() < max(_KEPT * margins.min(), present):
        rounded = problem.in_shims(x, shim / _MM, _SHIMS_TRIED)
    if present >= max(problem.margins(rounded).min(), 0):
        rounded = 0 * x
    governing = {int(problem.case_of[row]): float(margins[row]) for row in binding}
    return Optimum(
        _MM * x,
        _MM * rounded,
        float(margins.min()),
        float(problem.margins(rounded).min()),
        float(present),
        tuple(Margin(*problem.cases[n], share) for n, share in governing.items()),
        tuple(way for way, size, most in zip(ways, x, problem.travel, strict=True) if abs(size) >= most - 1e-4),
    )
