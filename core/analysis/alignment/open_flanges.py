"""Gap and sag: the line in pieces, on its bearings and temporary supports."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.alignment.line import Line
from scantling.core.analysis.alignment.service import Plane, Service, service, tipping
from scantling.core.analysis.alignment.statics import Array, Case, Girder, Loading, Rest, Support, Supported, Tips
from scantling.core.analysis.cache import once_per_model
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.alignment import OpenFlange, TemporarySupport
from scantling.core.units import DISTANCE, Quantity


@frozen(eq=False)
class Opening:
    """At each open flange from aft; and under each bearing, then each temporary support.

    Sag is the aft flange's height less the forward one's. Gap is the opening at the bottom less that at the top.
    """

    sags: Array
    gaps: Array
    reactions: Array
    lifts: Array


@frozen(eq=False)
class _Piece:
    """`own` are its supports, among the line's and then the temporary ones."""

    beam: Supported
    case: Case
    own: list[int]
    name: Message


@frozen(eq=False)
class Opened:
    """`heights` are those of the temporary supports."""

    service: Service
    flanges: tuple[OpenFlange, ...]
    supports: tuple[TemporarySupport, ...]
    heights: Array
    assumptions: tuple[Assumption, ...]
    _pieces: list[_Piece]
    _side_pieces: list[_Piece]

    def opening(self, moves: Array | float = 0.0, raised: Array | float = 0.0) -> Opening:
        """With `moves` added to the bearings' setting, and the temporary supports `raised`."""
        heights = self.service.line.heights(self.service.upright.setting + moves)
        return self._opening(self._pieces, np.append(heights, self.heights + (raised if np.size(raised) else 0)))

    @property
    def side_opening(self) -> Opening | None:
        """With starboard for up. The temporary supports are where the coupled shaft lies."""
        if not (plane := self.service.aside):
            return None
        line, places = self.service.line, [each.position for each in self.supports]
        lying = np.interp(places, line.x, self.service.state.side_curves.deflection)
        return self._opening(self._side_pieces, np.append(line.heights(plane.setting), lying))

    def _opening(self, pieces: Sequence[_Piece], heights: Array) -> Opening:
        rests, forces, lifts = list[Rest](), np.zeros(len(heights)), np.zeros(len(heights))
        for piece in pieces:
            try:
                rests.append(piece.beam.rest(piece.case, heights[piece.own]))
            except Tips as error:
                raise tipping(error, piece.name) from None
            forces[piece.own], lifts[piece.own] = rests[-1].forces, rests[-1].lifts
        faces = list(pairwise(each.curves for each in rests))
        sags = np.array([aft.deflection[-1] - forward.deflection[0] for aft, forward in faces])
        kinks = np.array([forward.slope[0] - aft.slope[-1] for aft, forward in faces])
        carried, count = self.service.line.carried, len(self.service.line.supports)
        return Opening(
            sags,
            kinks * [each.diameter for each in self.flanges],
            np.append(carried @ forces[:count], forces[count:]),
            np.append(self.service.line.least(lifts[:count]), lifts[count:]),
        )


@once_per_model
def opened(model: Model) -> Opened:
    alignment = model.lateral.alignment
    flanges = tuple(sorted(alignment.need("open_flanges"), key=lambda each: each.position))
    props = tuple(sorted(alignment.temporary_supports, key=lambda each: each.position))
    coupled = service(model, alignment.opened_in)
    line, taken = coupled.line, list(coupled.assumptions)
    heights = np.interp([each.position for each in props], line.x, coupled.state.curves.deflection)
    for n, each in enumerate(props):
        if each.offset is not None:
            heights[n] = each.offset
        else:
            text = Message("The temporary support is as high as the coupled shaft would lie.")
            taken.append(Assumption(text, Ground.DEFAULT, each.key("offset")))
    forces = coupled.upright.loading.forces.copy()
    for held in alignment.hold_downs:
        forces[line.node(held.position)] -= held.force
    upright = evolve(coupled.upright, loading=evolve(coupled.upright.loading, forces=forces))
    extra = [Support(line.node(each.position), each.stiffness or math.inf) for each in props]
    cuts = [line.node(each.position) for each in flanges]
    aside = _pieces(line, coupled.aside, [evolve(each, clearance=0) for each in extra], cuts) if coupled.aside else []
    return Opened(coupled, flanges, props, heights, tuple(taken), _pieces(line, upright, extra, cuts), aside)


def _pieces(line: Line, plane: Plane, extra: Sequence[Support], cuts: Sequence[int]) -> list[_Piece]:
    """What stands or weighs on the face of an open flange goes with the piece forward of it."""
    supports, whole, found = [*plane.beam.supports, *extra], plane.loading, []
    for n, (aft, forward) in enumerate(pairwise([0, *cuts, len(line.x) - 1])):
        nodes, cells, is_last = slice(aft, forward + 1), slice(aft, forward), n == len(cuts)
        own = [i for i, each in enumerate(supports) if aft <= each.node < forward + is_last]
        ends = {"start": Quantity(line.x[aft], DISTANCE), "end": Quantity(line.x[forward], DISTANCE)}
        name = Message("With the flanges open, the shaft from {start} to {end}", **ends)
        borne = np.append(np.ones(forward - aft), is_last)
        loading = Loading(whole.spread[cells], whole.forces[nodes] * borne, whole.couples[nodes] * borne)
        girder = Girder(line.x[nodes], line.girder.bending[cells], line.girder.shearing[cells])
        try:
            beam = Supported(girder, [evolve(supports[i], node=supports[i].node - aft) for i in own])
        except Tips as error:
            raise tipping(error, name) from None
        found.append(_Piece(beam, beam.under(loading), own, name))
    return found


def errors(model: Model, line: Line) -> list[Array]:
    """The move of the bearings that would put each sag and each gap out by its tolerance, and leave the others."""
    alignment, found = model.lateral.alignment, []
    for flange in alignment.open_flanges:
        arms = line.positions - flange.position
        ahead = np.array(arms >= -1e-9, dtype=float)
        if alignment.sag_tolerance:
            found.append(alignment.sag_tolerance * np.array([ahead, 0 * ahead]))
        if alignment.gap_tolerance:
            found.append(alignment.gap_tolerance / flange.diameter * np.array([ahead * arms, ahead]))
    return found


def require_the_machines_flange(model: Model) -> None:
    """The machine begins at the aftmost place that has its maker's limit."""
    alignment, places = model.lateral.alignment, {each.name: each.position for each in model.lateral.bearings}
    limits = [
        *(each.position for each in alignment.flange_limits),
        *(places[name] for each in alignment.pairs for name in each.bearings),
    ]
    if limits and (aft := [x for x in places.values() if x < min(limits) - 1e-6]):
        forward = min((x for x in places.values() if x > max(aft)), default=math.inf)
        if not any(max(aft) < each.position <= forward + 1e-6 for each in alignment.open_flanges):
            raise MissingData(f"{alignment.key('open_flanges')} ({max(aft):g} m < position ≤ {forward:g} m)")
