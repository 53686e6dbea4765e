"""Damping that is more than its part can have. Too much of it hides a resonance, and the barred range with it.

The bounds are wide estimates of our own.
"""

import math
from collections import Counter
from collections.abc import Iterator

from scantling.core.keys.doubts import Implausible
from scantling.core.keys.outline import parts_in
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.drivers import rated_supply
from scantling.core.model.ship.mass_elastic import Mass, Spring
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.torsion import Torsion

# Loss factors. Rubber's relative damping ψ reaches about 2, which is a loss factor of 0.32.
STEEL, COUPLING, DAMPER = 0.08, 0.35, 0.8
LEAST_MAGNIFIER = {"throw": 10, "other": 3}
_MOST_TORQUES = 3  # what a damping to ground takes at rated speed, over the rated torque; a propeller's is about 2.3
_MOST_OF_AN_IDLE_MASS = 0.5  # the same for a flange or a flywheel, which neither drives nor is driven
_RING = 0.25  # a damper's ring has at most this share of the other masses' inertia


def damping_doubts(model: Plant, torsion: Torsion) -> Iterator[Implausible]:
    sheet = torsion.data_sheet
    yield from _loss_doubts(sheet, "loss_factor", STEEL)
    yield from _loss_doubts(sheet, "coupling_loss_factor", COUPLING)
    yield from _ground_doubts(model, torsion, sheet, "throw_damping", 1 / _MOST_TORQUES)
    if not torsion.is_a_tree:
        return
    for spring, most in greatest_loss_factors(torsion):
        for part in (
            spring,
            *spring.by_torque,
            *spring.by_frequency,
            *(each for one in spring.variants for each in parts_in(one)),
        ):
            yield from _loss_doubts(part, "loss_factor", most)
            yield from _loss_doubts(part, "relative_damping", math.tau * most)
        for row in spring.by_frequency if most < DAMPER else ():
            stiffness = row.stiffness or spring.stated_stiffness
            if stiffness and (row.damping or 0) * math.tau * row.frequency > 2 * most * stiffness:
                yield Implausible(row.key("damping"), _too_much(most), side="high")
    excited, source = {each.at for each in torsion.excitations}, torsion.masses[0]
    has_load, has_cylinders = (
        any(getattr(mass, name) for mass in torsion.masses) for name in ("propeller", "cylinders")
    )
    for branch in torsion.mass_elastic.branches().values():
        mass = branch.mass
        works = (
            mass.propeller
            or mass.power
            or mass.poles
            or mass.supplies
            or mass.name in excited
            or not (has_load and has_cylinders)
        )
        least = LEAST_MAGNIFIER["throw" if mass.cylinders or not works else "other"]
        if mass.magnifier and mass.magnifier < least:
            said = Message("A magnifier below {least} is more damping than such a mass has.", least=least)
            yield Implausible(mass.key("magnifier"), said, side="low")
        if len(forms := [name for name in ("magnifier", "damping", "archer") if getattr(mass, name)]) > 1:
            said = Message("This is added to {key}. If they are one damping, keep one.", key=mass.key(forms[1]))
            yield Implausible(mass.key(forms[0]), said)
        if not mass.propeller:
            is_idle = has_load and not (
                mass.cylinders or mass.power or mass.supplies or mass.name in excited or mass is source
            )
            ratio, most = 1 if torsion.referred else branch.ratio, _MOST_OF_AN_IDLE_MASS if is_idle else _MOST_TORQUES
            yield from _ground_doubts(model, torsion, mass, "damping", ratio**2 / most)


def greatest_loss_factors(torsion: Torsion) -> Iterator[tuple[Spring, float]]:
    """Each spring, with the most that is usual for what it seems to be: steel, a coupling or a damper."""
    masses = {mass.name: mass for mass in torsion.masses}
    links = Counter(name for link in torsion.mass_elastic.links for name in link.between)
    whole = sum(mass.inertia or 0 for mass in torsion.masses)

    def is_ring(mass: Mass) -> bool:
        idle = links[mass.name] == 1 and not (
            mass.cylinders or mass.propeller or mass.power or mass.poles or mass.supplies
        )
        return idle and (mass.inertia or 0) <= _RING * (whole - (mass.inertia or 0))

    for spring in torsion.springs:
        ends = [masses[name] for name in spring.between]
        if spring.shaft or spring.diameter or all(mass.cylinders for mass in ends):
            yield spring, STEEL
        else:
            yield spring, DAMPER if any(map(is_ring, ends)) else COUPLING


def _too_much(most: float) -> Message:
    return Message("This is more damping than such a part has: at most {most} is usual.", most=round(most, 2))


def _loss_doubts(part: Part, key: str, most: float) -> Iterator[Implausible]:
    if (getattr(part, key) or 0) > most * (1 + 1e-9):
        said = _too_much(most)
        if key != "relative_damping":
            said = Message("{doubt} A catalogue's relative damping ψ is 2π times the loss factor.", doubt=said)
        yield Implausible(part.key(key), said, side="high")


def _ground_doubts(model: Plant, torsion: Torsion, part: Part, key: str, scale: float) -> Iterator[Implausible]:
    """`scale` refers the damping to engine speed, and divides it by the share of rated torque that it may take."""
    engine, damping = model.engine, getattr(part, key)
    if damping and engine.power and engine.speed:
        taken = damping * scale * (math.tau * engine.speed) ** 2
        if taken > rated_supply(engine, torsion):
            said = Message("This damping is out of proportion to the engine's power and speed.")
            yield Implausible(part.key(key), said, side="high")
