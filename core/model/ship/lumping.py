"""Masses that are rigidly joined, as one."""

import math
from collections.abc import Sequence

from attrs import evolve

from scantling.core.errors import Fault, InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import Mass
from scantling.core.model.ship.torsion import Torsion


def lumped(torsion: Torsion, rigid: Sequence[tuple[str, str]]) -> tuple[Torsion, list[Doubt]]:
    """Each pair goes by the name of its first mass. Raises `InputError` if a pair cannot be one."""
    if not rigid:
        return torsion, []
    masses, doubts = {mass.name: mass for mass in torsion.masses}, []
    into: dict[str, str] = {}

    def final(name: str) -> str:
        return into.get(name, name)

    for pair in rigid:
        one, other = map(final, pair)
        if (
            one == other
            or one not in masses
            or other not in masses
            or None in (masses[one].inertia, masses[other].inertia)
        ):
            problem = f'"{pair[0]}" and "{pair[1]}" cannot be rigidly joined'
            raise InputError(
                Fault(problem, "name two masses, and give each its inertia", torsion.file.name if torsion.file else "")
            )
        masses[one] = _as_one(masses[one], masses.pop(other))
        into = {name: one if whole == other else whole for name, whole in into.items()} | {other: one}
        said = Message("{other} is rigidly joined to {one}, and is taken as part of it.", other=other, one=one)
        doubts.append(Doubt(torsion.key("file"), said))
    return evolve(
        torsion,
        masses=tuple(masses.values()),
        springs=tuple(evolve(each, between=tuple(map(final, each.between))) for each in torsion.springs),
        gears=tuple(evolve(each, between=tuple(map(final, each.between))) for each in torsion.gears),
        excitations=tuple(evolve(each, at=final(each.at)) for each in torsion.excitations),
    ), doubts


def _as_one(one: Mass, other: Mass) -> Mass:
    def total(key: str) -> float | None:
        stated = [value for each in (one, other) if (value := getattr(each, key)) is not None]
        return sum(stated) if stated else None

    def least(key: str) -> float | None:
        return min((value for each in (one, other) if (value := getattr(each, key))), default=None)

    inertia = total("inertia") or 0.0
    loss = sum((each.inertia or 0) / (each.magnifier or math.inf) for each in (one, other))
    return evolve(
        one,
        stated_keys=one.stated_keys | other.stated_keys,
        inertia=inertia,
        magnifier=inertia / loss if loss else None,
        damping=total("damping"),
        archer=total("archer"),
        power=total("power"),
        cylinders=one.cylinders + other.cylinders,
        engine=one.engine if one.cylinders else other.engine,
        propeller=one.propeller or other.propeller,
        supplies=total("supplies"),
        poles=one.poles or other.poles,
        ripple=one.ripple + other.ripple,
        permitted_amplitude=least("permitted_amplitude"),
        permitted_order_amplitude=least("permitted_order_amplitude"),
        permitted_acceleration=least("permitted_acceleration"),
    )
