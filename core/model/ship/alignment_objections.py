"""What may be wrong between an alignment and the bearings that it names."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

from scantling.core.errors import did_you_mean
from scantling.core.keys.doubts import Objection
from scantling.core.keys.fields import keys_of
from scantling.core.model.ship.alignment import Alignment, BearingPair, FlangeLimit, Jack, Placed
from scantling.core.model.ship.bearings import Bearing
from scantling.core.model.ship.fittings import overlaps

_MOST_ITEMS = 100
_APART = 0.005  # m. Two rigid supports nearer than this are a slip, and no solver could part their loads.


def unknown_names(alignment: Alignment, bearings: Sequence[Bearing]) -> Iterator[Objection]:
    """Across all the lines."""
    on = {each.name: each.line for each in bearings}
    groups = {each.name: each.bearings for each in alignment.groups}
    conditions = [each.name for each in alignment.conditions]
    for name, key in keys_of(Alignment).items():
        if key.many and len(getattr(alignment, name)) > _MOST_ITEMS:
            yield Objection(alignment.key(name), f"there are more than {_MOST_ITEMS}", "shorten the list")
    for jack in alignment.jacks:
        yield from _unknown(jack.key("bearing"), [jack.bearing], on, "bearing")
        yield from _unknown(jack.key("condition"), [jack.condition], conditions, "condition")
    yield from _unknown(alignment.key("opened_in"), [alignment.opened_in], conditions, "condition")
    limits: tuple[BearingPair | FlangeLimit, ...] = (*alignment.pairs, *alignment.flange_limits)
    for limit in limits:
        yield from _unknown(limit.key("conditions"), limit.conditions, conditions, "condition")
    for pair in alignment.pairs:
        yield from _unknown(pair.key("bearings"), pair.bearings, on, "bearing")
        if len({on.get(name) for name in pair.bearings} - {None}) > 1:
            yield Objection(pair.key("bearings"), "these are on two lines", "give a pair for each line")
    for group in alignment.groups:
        yield from _unknown(group.key("bearings"), group.bearings, on, "bearing")
        if group.name in on and group.bearings != (group.name,):
            yield Objection(group.key("name"), "a bearing has this name", "give the group its own")
    yield from _twice((group.key("bearings"), name) for group in alignment.groups for name in group.bearings)
    for condition in alignment.conditions:
        for rise in condition.rise:
            yield from _unknown(rise.key("bearing"), [rise.bearing], [*on, *groups], "bearing or group")
        risen = ((each.key("bearing"), groups.get(each.bearing, [each.bearing])) for each in condition.rise)
        yield from _twice((key, name) for key, names in risen for name in names)


def _unknown(key: str, names: Iterable[str | None], known: Collection[str], what: str) -> Iterator[Objection]:
    for name in names:
        if name is not None and name not in known:
            yield Objection(key, f'there is no {what} "{name}"', did_you_mean(name, known) if known else "describe it")


def _twice(named: Iterable[tuple[str, str]]) -> Iterator[Objection]:
    met = set()
    for key, name in named:
        if name in met:
            yield Objection(key, f'bearing "{name}" is named twice', "keep one of them")
        met.add(name)


def alignment_objections(alignment: Alignment, bearings: Sequence[Bearing]) -> Iterator[Objection]:
    """On one line."""
    places = sorted(each.position for each in bearings)
    yield from overlaps(alignment.immersed)
    for condition in alignment.conditions:
        curve = condition.hull_deflection
        if (
            curve
            and places
            and (curve[0].position > places[0] * (1 + 1e-9) or curve[-1].position < places[-1] * (1 - 1e-9))
        ):
            mend = f"give it from {places[0]:.4g} to {places[-1]:.4g} m at least"
            yield Objection(condition.key("hull_deflection"), "the curve does not reach every bearing", mend)
    for jack in alignment.jacks:
        yield from _jack_objections(jack, bearings)
    for name in ("temporary_supports", "hold_downs", "opened_in"):
        if getattr(alignment, name) and "open_flanges" not in alignment.stated_keys:
            yield Objection(alignment.key(name), "no flange is open", "give open_flanges, or remove the key")
    apart: tuple[Bearing | Placed, ...] = (*bearings, *alignment.temporary_supports, *alignment.open_flanges)
    for aft, forward in pairwise(sorted(apart, key=lambda each: each.position)):
        own, other = (aft, forward) if isinstance(forward, Bearing) else (forward, aft)
        is_a_clamps_flange = isinstance(other, Bearing) and other.clamped and own in alignment.open_flanges
        if forward.position - aft.position < _APART and not (isinstance(own, Bearing) or is_a_clamps_flange):
            yield Objection(own.key("position"), f"{other.key_path} is here too", "check both positions")


def _jack_objections(jack: Jack, bearings: Sequence[Bearing]) -> Iterator[Objection]:
    bearing = next(each for each in bearings if each.name == jack.bearing)
    low, high = sorted((jack.position, bearing.position))
    if bearing.clamped or bearing.supports > 1 or bearing.clearance == 0:
        mend = "jack a bearing of one support, with some clearance"
        yield Objection(jack.key("bearing"), "a jack cannot lift the shaft off this at one load", mend)
    elif high - low < _APART:
        yield Objection(jack.key("position"), "this is the bearing's own position", "give the jack's, beside it")
    elif other := next((e for e in bearings if e is not bearing and low - _APART < e.position < high + _APART), None):
        mend = "check the position and the bearing's name"
        yield Objection(jack.key("position"), f'bearing "{other.name}" lies between the jack and its bearing', mend)
