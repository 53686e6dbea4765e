"""The loads and the stiffnesses at which a condition is worked.

The steps are so short that one barred range reaches the next. More are taken where a limit is near.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from attrs import evolve

from scantling.core.analysis.torsion.power_flow import AT_ZERO_PITCH, flow
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Condition, Load
from scantling.core.model.ship.mass_elastic import Spring, variant_groups
from scantling.core.units import PERCENTAGE, Quantity

_LOADS, _FINEST_LOAD = (1.0, 0.5, 0.0), 0.03
_LARGEST_STEP = 1.25  # in a stiffness, and so under an eighth in a frequency
_BROAD = 0.35  # a loss factor with which a peak is several steps wide


class Step(NamedTuple):
    """`along` is how far the named `springs` are on the `way` to a variant; or else their tolerance, with its sign."""

    said: Message | None
    springs: tuple[str, ...] = ()
    way: str = ""
    along: float = 0.0


_NOMINAL = Step(None)


def spring_steps(springs: tuple[Spring, ...]) -> list[list[Step]]:
    """For each group of variants and each tolerance. The first of each is as typed."""
    return [
        *(
            [_NOMINAL, *(each for name in group for each in _towards(name, springs))]
            for group in variant_groups(springs)
        ),
        *([_NOMINAL, *_within_its_tolerance(each)] for each in springs if each.stiffness_tolerance),
    ]


def neighbouring(steps: list[Step]) -> Iterator[tuple[int, int]]:
    for way in dict.fromkeys(each.way for each in steps[1:]):
        on_it = (n for n, each in enumerate(steps) if not n or each.way == way)
        yield from pairwise(sorted(on_it, key=lambda n: steps[n].along))


def spring_between(one: Spring, other: Spring, share: float) -> Spring:
    """From one case towards another, by equal ratios."""
    if (one.in_variant, one.stiffer) == (other.in_variant, other.stiffer):
        return one
    variant = one.in_variant or other.in_variant
    first, last, own = (
        _over_the_typed(each) for each in (one, other, evolve(one, in_variant=variant, stiffer=1, lossier=1))
    )
    stiffer, lossier = (
        start * (end / start) ** share / whole for start, end, whole in zip(first, last, own, strict=True)
    )
    return evolve(one, in_variant=variant, stiffer=stiffer, lossier=lossier)


def _over_the_typed(spring: Spring) -> tuple[float, float]:
    """Its stiffness and its damping. A variant's damping that is given in another way is taken as it stands."""
    variant = spring.variant
    if variant is None:
        return spring.stiffer, spring.lossier
    pairs = ((variant.loss, spring.loss), (variant.damping, spring.damping))
    lossier = variant.damping_factor or next((new / old for new, old in pairs if new and old), 1.0)
    return spring.stiffer * variant.stiffness_over(spring.stated_stiffness), spring.lossier * lossier


def in_state(spring: Spring, steps: list[Step]) -> Spring:
    for step in (each for each in steps if spring.name in each.springs and each.way):
        spring = spring_between(spring, evolve(spring, in_variant=step.way), step.along)
    for step in (each for each in steps if spring.name in each.springs and not each.way):
        spring = evolve(spring, stiffer=spring.stiffer * (1 + step.along))
    return spring


def _count(ratio: float) -> int:
    return max(math.ceil(math.log(ratio) / math.log(_LARGEST_STEP) - 1e-9), 1)


def _towards(name: str, springs: tuple[Spring, ...]) -> Iterator[Step]:
    """A coupling that warms has each stiffness on the way. Its tolerance may bridge them already."""
    own = [(spring, each) for spring in springs for each in spring.variants if each.name == name]
    names, count = tuple(spring.name for spring, _ in own), 1
    for spring, variant in (each for each in own if not _is_a_damper(each[0])):
        ratio, tolerance = variant.stiffness_over(spring.stated_stiffness), spring.stiffness_tolerance or 0
        count = max(count, _count(max(ratio, 1 / ratio) * (1 - tolerance) / (1 + tolerance)))
    yield Step(verbatim(name), names, name, 1)
    for share in (n / count for n in range(1, count)):
        said = Message("{share} of the way to {name}", share=Quantity(round(share, 2), PERCENTAGE), name=name)
        yield Step(said, names, name, share)


def _is_a_damper(spring: Spring) -> bool:
    rows = [row for row in spring.by_frequency if row.stiffness]
    losses = [row.loss or (row.damping or 0) * math.tau * row.frequency / row.need("stiffness") for row in rows]
    return not spring.stated_stiffness or min(losses or [spring.loss or 0]) > _BROAD


def _within_its_tolerance(spring: Spring) -> Iterator[Step]:
    name, tolerance = spring.name, spring.need("stiffness_tolerance")
    for end, said in (
        (1 - tolerance, Message("{name} at its softest", name=name)),
        (1 + tolerance, Message("{name} at its stiffest", name=name)),
    ):
        yield Step(said, (name,), along=end - 1)
        count = _count(max(end, 1 / end))
        for factor in (round(end ** (n / count), 2) for n in range(1, count)):
            said = Message("{name} at {share} of its stiffness", name=name, share=Quantity(factor, PERCENTAGE))
            yield Step(said, (name,), along=factor - 1)


def loads(model: Model, condition: Condition) -> tuple[list[float], list[float]]:
    """Of the propellers and of the stepped take-offs, as shares of full load. A propeller takes some at any pitch."""
    torsion = model.torsion
    is_loaded = any(mass.name in torsion.state.stepped and mass.power != 0 for mass in torsion.masses)
    has_a_screw = not torsion.masses or torsion.has_a_propeller
    is_pitched = torsion.state.load is Load.CONSTANT_SPEED and has_a_screw and not condition.pitch
    if not (is_loaded or is_pitched):
        return [1.0], [1.0]
    shares = list(condition.loads or _LOADS)
    if not is_pitched:
        return [1.0], _closer(model, "generator_load", shares)
    of_generators = list(dict.fromkeys([1.0, min(shares)])) if is_loaded else [1.0]
    return _closer(model, "propeller_load", [max(each, AT_ZERO_PITCH) for each in shares]), of_generators


def _closer(model: Model, name: str, shares: list[float]) -> list[float]:
    """Full load first. More come between, where a stiffness varies with torque."""
    tabled = [each for each in model.torsion.springs if each.by_torque or any(one.by_torque for one in each.variants)]

    @cache
    def stiffnesses(share: float) -> list[float]:
        from scantling.core.analysis.torsion.springs import stiffnesses_at

        loads: dict[str, Any] = {name: share}
        loaded = evolve(model, torsion=evolve(model.torsion, state=evolve(model.torsion.state, **loads)))
        torques = (flow(loaded, each).torque(loaded, 1.0, "T", Message("Mean torque")).value for each in tabled)
        return [k for spring, torque in zip(tabled, torques, strict=True) for k in stiffnesses_at(spring, torque)]

    def between(low: float, high: float) -> list[float]:
        pairs = zip(stiffnesses(low), stiffnesses(high), strict=True)
        if high - low < _FINEST_LOAD or all(max(pair) <= _LARGEST_STEP * min(pair) for pair in pairs):
            return []
        middle = round((low + high) / 2, 2)
        return [*between(low, middle), middle, *between(middle, high)]

    shares = sorted(set(shares))
    with suppress(MissingData, NotApplicable):  # the rules say so
        shares += [each for low, high in pairwise(shares) for each in between(low, high)] if tabled else []
    return sorted(shares, key=lambda each: (each != 1, -each))
