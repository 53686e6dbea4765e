"""The loads and the stiffnesses at which a condition is worked.

The steps are so short that no critical speed can pass over the running speeds, or over its own barred range, in one.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise, product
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
    """By the name of each spring that it changes: the variant that it is in, and a further factor on its stiffness."""

    said: Message | None
    variants: dict[str, str]
    factors: dict[str, float]


_NOMINAL = Step(None, {}, {})


def spring_states(springs: tuple[Spring, ...]) -> list[tuple[list[Message], tuple[Spring, ...]]]:
    """Every combination of the variants and the tolerances, each with its words. The first is as typed."""
    choices = [
        *(
            [_NOMINAL, *(each for name in group for each in _towards(name, springs))]
            for group in variant_groups(springs)
        ),
        *([_NOMINAL, *_within_its_tolerance(each)] for each in springs if each.stiffness_tolerance),
    ]
    return [
        ([each.said for each in steps if each.said], tuple(_in_state(each, steps) for each in springs))
        for steps in product(*choices)
    ]


def _in_state(spring: Spring, steps: tuple[Step, ...]) -> Spring:
    variant = next((each.variants[spring.name] for each in steps if spring.name in each.variants), "")
    factor = math.prod(each.factors.get(spring.name, 1) for each in steps)
    return evolve(spring, in_variant=variant, stiffer=factor) if variant or factor != 1 else spring


def _count(ratio: float) -> int:
    return max(math.ceil(math.log(ratio) / math.log(_LARGEST_STEP) - 1e-9), 1)


def _towards(name: str, springs: tuple[Spring, ...]) -> Iterator[Step]:
    """A coupling that warms has each stiffness on the way. Its tolerance may bridge them already."""
    ratios, count = dict[str, float](), 1
    for spring, variant in [(one, each) for one in springs for each in one.variants if each.name == name]:
        ratios[spring.name] = ratio = variant.stiffness_over(spring.stated_stiffness)
        tolerance = spring.stiffness_tolerance or 0
        if not _is_a_damper(spring):
            count = max(count, _count(max(ratio, 1 / ratio) * (1 - tolerance) / (1 + tolerance)))
    variants = dict.fromkeys(ratios, name)
    yield Step(verbatim(name), variants, {})
    for share in (n / count for n in range(1, count)):
        said = Message("{share} of the way to {name}", share=Quantity(round(share, 2), PERCENTAGE), name=name)
        yield Step(said, variants, {spring: ratio ** (share - 1) for spring, ratio in ratios.items()})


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
        yield Step(said, {}, {name: end})
        count = _count(max(end, 1 / end))
        for factor in (round(end ** (n / count), 2) for n in range(1, count)):
            yield Step(
                Message("{name} at {share} of its stiffness", name=name, share=Quantity(factor, PERCENTAGE)),
                {},
                {name: factor},
            )


def loads(model: Model, condition: Condition) -> tuple[list[float], list[float]]:
    """Of the propellers and of the stepped take-offs, as shares of full load. A propeller takes some at any pitch."""
    torsion = model.torsion
    is_loaded = any(mass.name in torsion.state.stepped and mass.power != 0 for mass in torsion.masses)
    has_a_screw = not torsion.masses or any(mass.propeller for mass in torsion.masses)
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
