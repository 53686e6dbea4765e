"""The prime mover."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise

from attrs import frozen

from scantling.core.model.fields import choice, count, quantity
from scantling.core.model.part import Doubt, Objection, Part
from scantling.core.units import ANGLE, LENGTH, POWER, PRESSURE, SPEED


class EngineKind(StrEnum):
    STEAM = "steam"
    DIESEL = "diesel"
    ELECTRIC = "electric"
    TURBINE = "turbine"


@frozen
class Engine(Part):
    kind: EngineKind | None = choice(EngineKind, "Kind of engine")
    power: float | None = quantity(POWER, "Rated power; indicated power for a steam engine")
    speed: float | None = quantity(SPEED, "Rated speed")
    stroke: float | None = quantity(LENGTH, "Stroke")
    bores: tuple[float, ...] = quantity(LENGTH, "Cylinder bore, high pressure first", many=True)
    boiler_pressure: float | None = quantity(PRESSURE, "Boiler gauge pressure")
    stages: int | None = count("Stages of expansion", most=5)
    cranks: int | None = count("Number of cranks", most=24)
    crank_angles: tuple[float, ...] = quantity(ANGLE, "Angle of each crank", many=True, sign="any")

    def objections(self) -> Iterator[Objection | Doubt]:
        if any(later < earlier * (1 - 1e-9) for earlier, later in pairwise(self.bores)):
            yield Objection("bores", "a bore is smaller than the one before it", "list them high pressure first")
        for name, stated in (("stages", self.stages), ("cranks", self.cranks)):
            if stated and self.bores and stated > len(self.bores):
                problem = f"{stated} {name} is more than the {len(self.bores)} cylinders"
                yield Objection(name, problem, "correct it, or list every cylinder in bores")
        cranks = self.cranks or len(self.bores)
        if self.crank_angles and cranks and len(self.crank_angles) != cranks:
            problem = f"there are {len(self.crank_angles)} angles for {cranks} cranks"
            yield Objection("crank_angles", problem, "give one angle for each crank")
