"""What limits are put on, read from a state of the line. Each gives one value, or one for each of several places."""

import numpy as np

from scantling.core.analysis.alignment.service import State
from scantling.core.analysis.alignment.statics import Array
from scantling.core.model.ship.alignment import BearingPair, FlangeLimit


def reaction(name: str, state: State) -> Array:
    return np.array([state.reactions[state.line.index(name)]])


def load(name: str, state: State) -> Array:
    return np.array([state.loads[state.line.index(name)]])


def slope(name: str, state: State) -> Array:
    return np.array([state.relative_slope(state.line.index(name))])


def angle(name: str, state: State) -> Array:
    """Between the shaft and the bore, in both planes together. For a row of springs it is the mean along it."""
    line, n = state.line, state.line.index(name)
    ends = line.places[line.carried[n] > 0][[0, -1]]
    if ends[0] == ends[1]:
        up, aside = (np.interp(ends[0], line.x, each.slope) for each in (state.curves, state.side_curves))
    else:
        rises = (np.diff(np.interp(ends, line.x, each.deflection))[0] for each in (state.curves, state.side_curves))
        up, aside = (each / (ends[1] - ends[0]) for each in rises)
    return np.array([np.hypot(up - state.setting[1, n], aside)])


def difference(pair: BearingPair, state: State) -> Array:
    one, other = map(state.line.index, pair.bearings)
    up, aside = (each[one] - each[other] for each in (state.reactions, state.side_reactions))
    return np.array([np.hypot(up, aside)])


def share(pair: BearingPair, state: State) -> Array:
    """The difference over the load of the two together."""
    both = list(map(state.line.index, pair.bearings))
    whole = np.hypot(state.reactions[both].sum(), state.side_reactions[both].sum())
    return np.array(difference(pair, state) / whole if whole else [1.0])


def shear(flange: FlangeLimit, state: State) -> Array:
    at = state.line.sides(flange.position)
    return np.hypot(state.curves.shear[at], state.side_curves.shear[at])


def moment(flange: FlangeLimit, state: State) -> Array:
    return state.moments[state.line.sides(flange.position)]


def reach_in_envelope(flange: FlangeLimit, state: State) -> Array:
    """How far the vertical shear and moment lie from the mean of its corners towards each side, which is at 1."""
    corners, at = (
        np.array([complex(each.shear, each.moment) for each in flange.envelope]),
        state.line.sides(flange.position),
    )
    sides, middle = np.roll(corners, -1) - corners, corners.mean()
    points = state.curves.shear[at] + 1j * state.curves.moment[at]
    return np.array(np.outer(points - middle, sides.conj()).imag / ((corners - middle) * sides.conj()).imag).ravel()


def sideways_in_envelope(flange: FlangeLimit, state: State) -> Array:
    """The horizontal shear and moment, over half the diagram's width and height."""
    at, curves = state.line.sides(flange.position), state.side_curves
    halves = np.ptp([(each.shear, each.moment) for each in flange.envelope], axis=0) / 2
    return np.array(np.abs([curves.shear[at] / halves[0], curves.moment[at] / halves[1]])).ravel()


def moments_over_aft_edge(edges: tuple[float, float], end: float, state: State) -> Array:
    """From the aft bearing's forward edge to the `end`, as shares of the moment at its aft edge."""
    line = state.line
    along = state.moments[line.sides(edges[1]).start : line.sides(end).start + 1]
    return np.array(along / max(state.moments[line.sides(edges[0]).start], 1e-9))
