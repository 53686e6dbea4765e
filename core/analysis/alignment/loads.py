"""What weighs on the line and pushes it, in each condition."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from scantling.core.analysis.alignment.line import Line, line_of
from scantling.core.analysis.alignment.statics import Array, Loading
from scantling.core.analysis.vibration.propeller_weight import propeller_position, propeller_weight
from scantling.core.analysis.vibration.shaft_line import has_propeller
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import AlignmentCondition, Immersed
from scantling.core.model.ship.shafting import Role
from scantling.core.units import DISTANCE, STANDARD_GRAVITY, Quantity

_HEAVIEST_OIL = 980  # kg/m³


def _at_nodes(line: Line, placed: Iterable[tuple[float, float | None]]) -> Array:
    found = np.zeros(len(line.x))
    for position, size in placed:
        found[line.node(position)] += size or 0
    return found


def _own_weight(line: Line) -> Array:
    return np.array([-STANDARD_GRAVITY * each.mass for each in line.cells])


def _discs(model: Model) -> list[tuple[float, float]]:
    return [(each.position, -STANDARD_GRAVITY * each.mass) for each in model.lateral.discs]


def in_air(model: Model) -> Loading:
    """The masses that whirling takes, and nothing else."""
    line, hub = line_of(model), model.lateral.hub_length
    weight = -STANDARD_GRAVITY * model.propeller.need("mass") if has_propeller(model) else 0.0
    spread = _own_weight(line)
    spread[: line.node(hub)] += weight / hub if hub else 0
    return Loading(spread, _at_nodes(line, [*_discs(model), (0, 0 if hub else weight)]), np.zeros(len(line.x)))


def vertical(model: Model, condition: AlignmentCondition) -> Loading:
    line, alignment, at = line_of(model), model.lateral.alignment, propeller_position(model)
    spread, loads = _own_weight(line), (*alignment.loads, *condition.loads)
    for each in alignment.immersed:
        within = slice(line.node(each.start), line.node(each.end))
        displaced = np.array([math.pi / 4 * cell.outside**2 for cell in line.cells[within]])
        spread[within] += STANDARD_GRAVITY * each.density * displaced * _flooded(each, condition)
    propeller = (condition.propeller_lift or 0) - propeller_weight(model, condition.immersed_share).value
    forces = [(at, propeller), *_discs(model), *((each.position, -(each.downward or 0)) for each in loads)]
    couples = [(at, condition.propeller_moment), *((each.position, each.moment) for each in loads)]
    return Loading(spread, _at_nodes(line, forces), _at_nodes(line, couples))


def _flooded(stretch: Immersed, condition: AlignmentCondition) -> float:
    """Oil is always there. With half the propeller under water, the sea is level with the shaft's axis."""
    return 1.0 if stretch.density < _HEAVIEST_OIL else float(np.sign(condition.immersed_share - 0.5) + 1) / 2


def horizontal(model: Model, condition: AlignmentCondition) -> Loading:
    line, at = line_of(model), propeller_position(model)
    loads = (*model.lateral.alignment.loads, *condition.loads)
    forces = [(at, condition.propeller_side_force), *((each.position, each.sideways) for each in loads)]
    couples = [(at, condition.propeller_side_moment), *((each.position, each.side_moment) for each in loads)]
    return Loading(np.zeros(len(line.cells)), _at_nodes(line, forces), _at_nodes(line, couples))


def taken_of_the_loads(model: Model, condition: AlignmentCondition) -> Iterator[Assumption]:
    alignment = model.lateral.alignment
    if (weight := propeller_weight(model, condition.immersed_share)).value:
        yield from weight.assumptions
        if alignment.propeller_position is None:
            key, at = alignment.key("propeller_position"), Quantity(propeller_position(model), DISTANCE)
            yield Assumption("Position of the propeller's weight, at the middle of its hub", Ground.DEFAULT, key, at)
        if condition.immersion is None:
            text = Message("Unless a condition says otherwise, the propeller is dry in dock and fully immersed afloat.")
            yield Assumption(text, Ground.DEFAULT, alignment.key("conditions"))
    if "immersed" not in alignment.stated_keys:
        yield Assumption("No length of shaft is buoyed by water or oil.", Ground.DEFAULT, alignment.key("immersed"))
    for shaft in model.shafts:
        if shaft.liner.described and shaft.role is not Role.CRANK:
            shaft.liner.need("lengths")
    yield Assumption("Flanges, couplings and liners weigh only as far as the sections, liners, discs and loads show.")
