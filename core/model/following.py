"""Stated values that stand for other keys, and so must move when those are set anew."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Role


class Follower(NamedTuple):
    """The key `name` of `part` is in proportion to `measure`; or, if not `exact`, moves with it as only a maker knows.

    Two measures can be compared if they have the same `terms`. With a `leader`, it follows only when that key is set.
    """

    part: Part
    name: str
    measure: float
    exact: bool = True
    terms: object = None
    leader: str = ""


class Following(NamedTuple):
    """`values` are in SI, by key. `stuck` are the keys that should have moved too, and cannot."""

    values: dict[str, float]
    stuck: list[str]


def following(old: Model, new: Model, changed: Collection[str]) -> Following:
    """What must move in `new`, which is `old` with the `changed` keys."""
    before, moved = _followers(old), Following({}, [])
    for key, now in _followers(new).items():
        was = before.get(key)
        if not was or was.terms != now.terms or math.isclose(was.measure, now.measure, rel_tol=1e-9):
            continue
        value = getattr(now.part, now.name)
        if key in changed or value != getattr(was.part, was.name) or (now.leader and now.leader not in changed):
            continue
        if now.exact:
            most = keys_of(type(now.part))[now.name].most
            moved.values[key] = min(value * now.measure / was.measure, float(most or math.inf))
        else:
            moved.stuck.append(key)
    return moved


def _followers(model: Model) -> dict[str, Follower]:
    found = (*_stiffnesses(model), *_of_the_engine(model), *_of_the_propeller(model), *_weights(model))
    return {each.part.key(each.name): each for each in found if getattr(each.part, each.name) and each.measure > 0}


def least_values(model: Model) -> dict[str, float]:
    """By key: what the other keys allow an estimate to fall to."""
    needed = model.engine.effective_pressure
    return {model.engine.key("indicated_pressure"): needed} if needed else {}


def _stiffnesses(model: Model) -> Iterator[Follower]:
    shafts = {shaft.name: shaft for shaft in model.shafts}
    throws = {mass.name for mass in model.torsion.masses if mass.cylinders}
    for spring in model.torsion.springs:
        shaft = shafts.get(spring.shaft or "")
        section = shaft or spring
        is_crank = shaft.role is Role.CRANK if shaft else throws.issuperset(spring.between)
        if (polar := shaft.equivalent_polar_moment if shaft else spring.polar_moment) > 0:
            stiffness = section.shear_modulus * polar / (section.length or 1)
            terms = spring.shaft, bool(section.length)
            yield Follower(spring, "stiffness", stiffness, not is_crank, terms)
            yield Follower(spring, "flexibility", 1 / stiffness, not is_crank, terms)
        if shaft:
            yield from (
                Follower(spring, name, getattr(shaft, name) or 0, terms=spring.shaft) for name in ("diameter", "bore")
            )
        if shaft and shaft.length:
            yield Follower(spring, "length", shaft.length, terms=spring.shaft)


def _of_the_engine(model: Model) -> Iterator[Follower]:
    engine = model.engine
    for part in (*model.shafts, *model.torsion.masses):
        yield Follower(part, "power", engine.power or 0)
    needed = engine.effective_pressure or 0
    yield Follower(engine, "indicated_pressure", needed / engine.mechanical_efficiency)
    if "mechanical_efficiency" in engine.stated_keys and needed:
        efficiency = needed / engine.indicated_pressure if engine.indicated_pressure else engine.mechanical_efficiency
        yield Follower(engine, "mechanical_efficiency", efficiency, leader=engine.key("indicated_pressure"))


def _of_the_propeller(model: Model) -> Iterator[Follower]:
    wet = (model.propeller.inertia or 0) * (1 + model.propeller.entrained_water)
    yield from (Follower(mass, "inertia", wet) for mass in model.torsion.masses if mass.propeller)


def _weights(model: Model) -> Iterator[Follower]:
    return (Follower(part, "weight", weight) for part, weight in model.lift.section_weights())
