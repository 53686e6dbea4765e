"""The coupled line in each condition."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from scantling.core.analysis.alignment import readouts
from scantling.core.analysis.alignment.effects import Reach
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.alignment.open_flanges import errors
from scantling.core.analysis.alignment.service import Service, State, services
from scantling.core.analysis.alignment.statics import Array
from scantling.core.analysis.vibration.propeller_weight import propeller_weight
from scantling.core.exhibits.alignment.cells import POSITION, coarse, fine
from scantling.core.exhibits.vibration import FROM_AFT
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.bearings import SLOPE
from scantling.core.results.exhibits import Axis, Band, Cell, Exhibit, Plot, Series, Table
from scantling.core.units import FORCE, LENGTH, PERCENTAGE, PRESSURE, TORQUE, Kind, Quantity

INFLUENCE = Kind("influence number", "N/m", "kN/mm", "lbf/mil", "tf/mm")
_WIDEST = 12  # bearings in one table of influence numbers
_SIGNS = Message(
    "Heights and reactions are positive upwards, and a slope when it rises forward. "
    "A moment is positive when it sags, and shear is the sum of the upward forces abaft the section."
)


def service_exhibits(model: Model) -> Iterator[Exhibit]:
    found = list(services(model).values())
    yield _conditions(model, found)
    yield from _diagrams(found)
    yield from map(_bearings, found)
    yield from _rows(found)
    yield from _sections(model, found)
    if errors(model, line_of(model)):
        yield _at_the_tolerances(model)
    yield from _influence(model)


def _conditions(model: Model, found: list[Service]) -> Table:
    rows: list[list[Cell]] = []
    for each in found:
        condition, stresses = each.condition, each.state.stresses
        warmth = Message("hot") if condition.is_hot else Message("cold")
        state = (
            Message("{warmth}, running", warmth=warmth)
            if condition.is_running
            else Message("{warmth}, at rest", warmth=warmth)
        )
        weight, worst = propeller_weight(model, condition.immersed_share).value, int(stresses.argmax())
        rows.append([condition.name, state, condition.immersed_share, weight, coarse(each.state.reactions.sum())])
        rows[-1] += [float(stresses[worst]), float(each.line.x[(worst + 1) // 2])]
    columns = (
        *(Axis("Condition"), Axis("State"), Axis("Propeller immersed", PERCENTAGE), Axis("Its weight", FORCE)),
        *(Axis("Sum of the reactions", FORCE), Axis("Greatest bending stress", PRESSURE), Axis("At", POSITION.kind)),
    )
    taken = tuple(dict.fromkeys(one for each in found for one in each.assumptions))
    return Table("Alignment conditions", columns, rows, notes=(_SIGNS,), assumptions=taken)


def _diagrams(found: list[Service]) -> Iterator[Plot]:
    line = found[0].line
    twice = np.repeat(line.x, 2)[1:-1]
    bearings = tuple(Band("Shaft bearings", each.position, each.position) for each in line.bearings)

    def curves(x: Array, of: Callable[[State], Array], among: list[Service] = found) -> tuple[Series, ...]:
        return tuple(Series(verbatim(each.condition.name), x, of(each.state)) for each in among)

    seats = Series(
        "Shaft bearings",
        np.tile(line.positions, len(found)),
        np.concatenate([each.upright.setting[0] for each in found]),
        "points",
    )
    shapes = (*curves(line.x, lambda state: state.curves.deflection), seats)
    yield Plot("The line on its bearings", FROM_AFT, Axis("Height above the straight line", LENGTH), shapes)
    moments, shears = (
        curves(twice, lambda state: state.curves.moment),
        curves(twice, lambda state: state.curves.shear),
    )
    yield Plot("Bending moment along the line", FROM_AFT, Axis("Bending moment", TORQUE), moments, bearings)
    yield Plot("Shear force along the line", FROM_AFT, Axis("Shear force", FORCE), shears, bearings)
    if aside := [each for each in found if each.aside]:
        shapes = curves(line.x, lambda state: state.side_curves.deflection, aside)
        yield Plot("The line in plan", FROM_AFT, Axis("Offset to starboard", LENGTH), shapes, bearings)
        moments = curves(twice, lambda state: state.side_curves.moment, aside)
        yield Plot("Horizontal bending moment", FROM_AFT, Axis("Bending moment", TORQUE), moments, bearings)


def _bearings(service: Service) -> Table:
    state, line = service.state, service.line
    moments = [max(state.curves.moment[line.sides(each)], key=abs) for each in line.positions]
    columns = [
        (Axis("Height", LENGTH), map(fine, state.setting[0])),
        (Axis("Reaction", FORCE), map(coarse, state.reactions)),
        *([(Axis("To starboard", FORCE), map(coarse, state.side_reactions))] if service.aside else []),
        *([(Axis("Clear by", LENGTH), map(fine, state.lifts))] if state.lifts.any() else []),
        (Axis("Slope of the shaft", SLOPE), map(fine, state.slopes)),
        *([(Axis("Slope of the bore", SLOPE), map(fine, state.setting[1]))] if state.setting[1].any() else []),
        (Axis("Bending moment", TORQUE), map(coarse, moments)),
    ]
    rows = zip(
        (each.name for each in line.bearings), line.positions.tolist(), *(cells for _, cells in columns), strict=True
    )
    title = Message("Bearings: {condition}", condition=service.condition.name)
    return Table(title, (Axis("Shaft bearing"), POSITION, *(axis for axis, _ in columns)), rows)


def _rows(found: list[Service]) -> Iterator[Table]:
    line = found[0].line
    for n, bearing in enumerate(line.bearings):
        if bearing.supports > 1:
            own = np.flatnonzero(line.carried[n])
            rows: list[list[Cell]] = [
                [float(line.places[i]), *(coarse(each.state.rest.forces[i]) for each in found)] for i in own
            ]
            centres = (Quantity(each.state.centre_of_load(n), POSITION.kind) for each in found)
            yield Table(
                Message("Loads along {bearing}", bearing=bearing.name),
                (POSITION, *(Axis(verbatim(each.condition.name), FORCE) for each in found)),
                [*rows, [Message("Centre of load"), *centres]],
            )


def _sections(model: Model, found: list[Service]) -> Iterator[Table]:
    """Where a maker has a limit. Of the two sides of a load that acts there, the greater."""
    rows: list[tuple[Cell, ...]] = [
        (
            flange.name,
            flange.position,
            each.condition.name,
            *(
                coarse(max(curve[each.line.sides(flange.position)], key=abs))
                for curve in (each.state.curves.shear, each.state.curves.moment)
            ),
        )
        for flange in model.lateral.alignment.flange_limits
        for each in found
    ]
    if rows:
        columns = (
            Axis("Flange"),
            POSITION,
            Axis("Condition"),
            Axis("Shear force", FORCE),
            Axis("Bending moment", TORQUE),
        )
        yield Table("Vertical shear and moment at the flanges", columns, rows)


def reaction_ranges(model: Model, *, at_rest: bool = False) -> Iterator[tuple[str, float, float]]:
    """Each bearing's least and greatest in any condition, with gap and sag within their tolerances.

    With `at_rest`, a bearing that takes uplift is not taken running.
    """
    for bearing in line_of(model).bearings:
        reach = Reach({"": model}, partial(readouts.reaction, bearing.name), 1.0, with_tolerances=True)
        reach = reach.at_rest if bearing.takes_uplift and at_rest else reach
        loads = [reach.read(each.state())[0] for each in reach.instances() if not each.is_measured]
        yield bearing.name, coarse(min(loads, default=1)), coarse(max(loads, default=1))


def _at_the_tolerances(model: Model) -> Table:
    columns = (Axis("Shaft bearing"), Axis("Least reaction", FORCE), Axis("Greatest reaction", FORCE))
    return Table("Reactions in any condition, with gap and sag at their tolerances", columns, reaction_ranges(model))


def _influence(model: Model) -> Iterator[Table]:
    line = line_of(model)
    names, numbers = [each.name for each in line.bearings], np.round(line.influence, -1) + 0.0
    unit = Message(
        "The change of the row's reaction when the column's bearing is raised, with every bearing in contact."
    )
    for start in range(0, len(names), _WIDEST):
        shown = slice(start, start + _WIDEST)
        columns = (Axis("Shaft bearing"), *(Axis(verbatim(name), INFLUENCE) for name in names[shown]))
        rows = ([name, *row[shown].tolist()] for name, row in zip(names, numbers, strict=True))
        yield Table("Influence numbers", columns, rows, notes=(unit,))
