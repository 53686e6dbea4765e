"""The ways in which the bearings can be moved."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from attrs import frozen

from scantling.core.analysis.alignment.line import Line, line_of
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.lines import each_line
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import Group
from scantling.core.model.ship.bearings import Bearing
from scantling.core.units import DISTANCE, Quantity

_ARM = 1.0  # m: a clamp with no feet is tilted by a point this far forward


@frozen
class Freedom:
    """A unit rise of a whole group; or of its `foot` alone, about the `other`."""

    group: Group
    foot: float | None = None
    other: float = 0.0

    @property
    def name(self) -> Message:
        if self.foot is None:
            return verbatim(self.group.name)
        return Message("{name}, at {place}", name=self.group.name, place=Quantity(self.foot, DISTANCE))

    def move(self, bearing: Bearing) -> tuple[float, float]:
        """Of a bearing's height and of its slope."""
        if bearing.name not in self.group.bearings:
            return 0.0, 0.0
        if self.foot is None:
            return 1.0, 0.0
        return (bearing.position - self.other) / (self.foot - self.other), 1 / (self.foot - self.other)


def groups(model: Model) -> tuple[Group, ...]:
    """The model's. Without any, the stern tube stays, a machine's bearings move as one, and the rest singly."""
    found = list(model.lateral.alignment.groups)
    for line in () if found else map(line_of, each_line(model).values()):
        free = [each for each in line.bearings[1:] if not any(each.name in group.bearings for group in found)]
        machine = [each.name for each in free if each.clamped or _is_in_a_machine(line, each)]
        single = (each.name for each in free if each.name not in machine and each is not line.bearings[1])
        found += (Group(name=name, bearings=(name,)) for name in single)
        found += [Group(name=" + ".join(machine), bearings=tuple(machine))] if machine else []
    return tuple(found)


def _is_in_a_machine(line: Line, bearing: Bearing) -> bool:
    return any(each.shaft is None or each.shaft.built_in for each in line.beside(bearing.position))


def freedoms(model: Model, among: Iterable[Group], *, all_tilt: bool = False) -> Iterator[Freedom]:
    for group in among:
        own = [each for each in model.lateral.bearings if each.name in group.bearings]
        if not (places := [each.position for each in own]):
            continue
        places += [places[0] + _ARM] if len(own) == 1 and own[0].clamped else []
        aft, forward = group.feet or (min(places), max(places))
        if aft < forward and (all_tilt or group.may_tilt):
            yield from (Freedom(group, aft, forward), Freedom(group, forward, aft))
        else:
            yield Freedom(group)


def shapes(line: Line, ways: Sequence[Freedom]) -> Array:
    """Times a size for each way, this is the move of the line's setting."""
    moves = np.array([[way.move(each) for way in ways] for each in line.bearings]).reshape(len(line.bearings), -1, 2)
    return moves.transpose(2, 0, 1)
