"""The coupled line in each alignment condition, in both planes."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.alignment import loads
from scantling.core.analysis.alignment.doubts import line_doubts
from scantling.core.analysis.alignment.line import Line, line_of, taken_of_the_line
from scantling.core.analysis.alignment.statics import Array, Case, Curves, Loading, Rest, Supported, Tips
from scantling.core.analysis.cache import once_per_model
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.gaps import OutsideScope
from scantling.core.keys.reads import raise_doubt
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import AlignmentCondition
from scantling.core.units import DISTANCE, Quantity


@frozen(eq=False)
class Plane:
    """`setting` is that of the bearings, and `case` the `loading` as the beam takes it."""

    beam: Supported
    loading: Loading
    setting: Array
    case: Case


@frozen(eq=False, slots=False)
class State:
    """The line in one condition. Each array of the bearings runs from aft."""

    line: Line
    setting: Array
    rest: Rest
    aside: Rest | None

    @cached_property
    def reactions(self) -> Array:
        return self.line.carried @ self.rest.forces

    @cached_property
    def side_reactions(self) -> Array:
        return self.line.carried @ self.aside.forces if self.aside else np.zeros(len(self.line.bearings))

    @property
    def loads(self) -> Array:
        """Of both planes together."""
        return np.hypot(self.reactions, self.side_reactions)

    @property
    def lifts(self) -> Array:
        """From the bottom of each bearing, where the shaft is nearest to it."""
        return self.line.least(self.rest.lifts)

    @property
    def curves(self) -> Curves:
        return self.rest.curves

    @cached_property
    def side_curves(self) -> Curves:
        along, ends = np.zeros(len(self.line.x)), np.zeros(2 * len(self.line.cells))
        return self.aside.curves if self.aside else Curves(along, along, ends, ends)

    @property
    def moments(self) -> Array:
        """Of both planes together."""
        return np.hypot(self.curves.moment, self.side_curves.moment)

    @property
    def stresses(self) -> Array:
        return np.array(self.moments * np.repeat([each.stress for each in self.line.cells], 2))

    @property
    def slopes(self) -> Array:
        """The shaft's, at each bearing's position."""
        return np.interp(self.line.positions, self.line.x, self.curves.slope)

    def centre_of_load(self, n: int) -> float:
        pushes = self.line.carried[n] * np.abs(self.rest.forces)
        return float(pushes @ self.line.places / pushes.sum() if pushes.any() else self.line.positions[n])

    def relative_slope(self, n: int) -> float:
        """The shaft's less the bore's, at the bearing's centre of load."""
        return float(np.interp(self.centre_of_load(n), self.line.x, self.curves.slope) - self.setting[1, n])


@frozen(eq=False, slots=False)
class Service:
    """One condition of one line."""

    condition: AlignmentCondition
    line: Line
    upright: Plane
    aside: Plane | None
    assumptions: tuple[Assumption, ...]

    @cached_property
    def state(self) -> State:
        """As designed."""
        return self.moved(np.zeros_like(self.upright.setting))

    def moved(self, moves: Array, *, bonded: bool = False) -> State:
        """With `moves` added to the setting. If `bonded`, each bearing that must stay loaded holds the shaft."""
        line, plane, setting = self.line, self.upright, self.upright.setting + moves
        heights, clearances = line.heights(setting), plane.beam.clearances
        if bonded:  # a row's springs may lose contact, but not all of them
            lifting = np.array([each.takes_uplift and self.condition.is_running for each in line.bearings])
            clearances = np.where((lifting | (line.carried.sum(axis=1) > 1))[list(line.owners)], clearances, 0.0)
        try:
            rest = plane.beam.rest(plane.case, heights, clearances)
        except Tips as error:
            raise tipping(error, Message("In the condition {name} the line", name=self.condition.name)) from None
        if bonded and (clear := (line.carried @ np.abs(rest.forces) == 0) & ~lifting).any():
            rest = plane.beam.rest(plane.case, heights, np.where(clear[list(line.owners)], 0.0, clearances))
        return State(line, setting, rest, self._sideways)

    @cached_property
    def _sideways(self) -> Rest | None:
        plane = self.aside
        return plane.beam.rest(plane.case, self.line.heights(plane.setting)) if plane else None


def tipping(error: Tips, what: Message) -> OutsideScope:
    if error.about is None:
        return OutsideScope(Message("{what} has no support. Give it two.", what=what))
    text = Message(
        "{what} would tip over its support at {place}. Check the loads; or give a support, a hold-down force, "
        "or the clearance of the bearing whose cap holds it down.",
        what=what,
        place=Quantity(error.about, DISTANCE),
    )
    return OutsideScope(text)


def conditions(model: Model) -> tuple[AlignmentCondition, ...]:
    alignment = model.lateral.alignment
    return alignment.conditions or (AlignmentCondition(name="cold", key_path=alignment.key("conditions.cold")),)


def design(line: Line) -> Array:
    return np.array([[each.offset for each in line.bearings], [each.slope for each in line.bearings]])


@once_per_model
def services(model: Model) -> dict[str, Service]:
    """By the name of the condition, in the model's order."""
    line = line_of(model)
    found = {each.name: _service(model, line, each) for each in conditions(model)}
    raise_doubt(*line_doubts(model, line), *unloaded(model, {name: each.state for name, each in found.items()}))
    return found


def service(model: Model, name: str | None) -> Service:
    """The first, without a name."""
    found = services(model)
    return found[name] if name else next(iter(found.values()))


def _service(model: Model, line: Line, condition: AlignmentCondition) -> Service:
    down, across = loads.vertical(model, condition), loads.horizontal(model, condition)
    upright = Plane(line.upright, down, design(line) + _shifts(model, line, condition), line.upright.under(down))
    taken = [*model.lateral.defaults("theory"), *taken_of_the_line(model), *loads.taken_of_the_loads(model, condition)]
    if not model.lateral.alignment.conditions:
        text = Message("The line is calculated cold and at rest only.")
        taken.append(Assumption(text, Ground.DEFAULT, model.lateral.alignment.key("conditions")))
    setting, aside = np.array([[each.side_offset for each in line.bearings], np.zeros(len(line.bearings))]), None
    if setting.any() or across.forces.any() or across.couples.any():
        beam = _held_sideways(line)
        aside = Plane(beam, across, setting, beam.under(across))
        taken.append(Assumption("Sideways, every bearing holds the shaft, with no clearance."))
    return Service(condition, line, upright, aside, tuple(taken))


def _held_sideways(line: Line) -> Supported:
    supports = []
    for each, owner in zip(line.supports, line.owners, strict=True):
        bearing, stiffness = line.bearings[owner], each.stiffness
        if bearing.horizontal_stiffness and not each.is_clamp:
            stiffness = bearing.horizontal_stiffness * (stiffness / bearing.stiffness if bearing.stiffness else 1)
        supports.append(evolve(each, stiffness=stiffness, clearance=0.0))
    return Supported(line.girder, supports)


def _shifts(model: Model, line: Line, condition: AlignmentCondition) -> Array:
    """A rise leaves a bore's slope as it is. The hull carries each bearing with it, and tilts it."""
    shifts = np.zeros((2, len(line.bearings)))
    for rise in condition.rise:
        named = (each.bearings for each in model.lateral.alignment.groups if each.name == rise.bearing)
        shifts[0, [line.index(name) for name in next(named, [rise.bearing]) if line.has(name)]] += rise.by
    if points := condition.hull_deflection:
        from scipy.interpolate import CubicSpline

        hull = CubicSpline([each.position for each in points], [each.by for each in points])
        shifts += [hull(line.positions), hull(line.positions, 1)]
    return shifts


def unloaded(model: Model, states: Mapping[str, State]) -> Iterator[Doubt]:
    """`states` are by the name of the condition."""
    running = {each.name for each in conditions(model) if each.is_running}
    for n, bearing in enumerate(line_of(model).bearings):
        asked = (name for name in states if not (bearing.clamped or (bearing.takes_uplift and name in running)))
        if names := [name for name in asked if states[name].reactions[n] <= 0]:
            said = Message(
                "The shaft does not rest on {bearing} in: {names}.", bearing=bearing.name, names=", ".join(names)
            )
            if all(name in running and states[name].reactions[n] < 0 for name in names):
                said = Message("{doubt} If it is built to carry a gear's upward force, give takes_uplift.", doubt=said)
            yield Doubt(bearing.key_path, said)
