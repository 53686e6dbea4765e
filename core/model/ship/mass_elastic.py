"""The parts of a mass-elastic table, and the tree that they must form."""

import math
from collections.abc import Iterable, Iterator, Sequence

from attrs import field, frozen

from scantling.core.errors import did_you_mean
from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import count, flag, number, quantity, tables, text
from scantling.core.keys.part import Part
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.couplings import (
    DAMPING,
    DAMPING_KEYS,
    AtFrequency,
    AtTorque,
    Variant,
    gives,
    table_objections,
    variant_doubts,
)
from scantling.core.units import (
    ANGLE,
    DENSITY,
    DISTANCE,
    FREQUENCY,
    INERTIA,
    LENGTH,
    PERCENTAGE,
    POWER,
    PRESSURE,
    TORQUE,
    TORSIONAL_STIFFNESS,
    Kind,
)

MOST_MASSES = 2500  # every mode is followed through every mass, so the work grows with their square
_STEEL_LOSS = 0.05
ANGULAR_ACCELERATION = Kind("angular acceleration", "rad/s^2", "rad/s^2", "rad/s^2", "rad/s^2")
FLEXIBILITY = Kind("torsional flexibility", "rad/(N*m)", "rad/(N*m)", "rad/(lbf*in)", "rad/(kgf*m)")


@frozen
class Ripple(Part):
    """A harmonic of the torque that a converter gives its motor or generator."""

    harmonic: float = number("Multiple of the electrical frequency", required=True, least=0.5, most=100)
    torque: float = quantity(
        PERCENTAGE, "Amplitude, as a share of the machine's rated torque", required=True, most="100 %", favourable="low"
    )


@frozen
class Mass(Part):
    """One of `[[torsion.masses]]`."""

    name: str = text("Name", required=True)
    inertia: float | None = quantity(INERTIA, "Polar moment of inertia", sign="non-negative")
    damping: float | None = quantity(DAMPING, "Damping to ground", sign="non-negative", favourable="high")
    magnifier: float | None = number("Dynamic magnifier of the mass", least=1, favourable="low")
    archer: float | None = number(
        "Archer's factor: the damping in N·m·s/rad is this times the mean torque in N·m, over the speed in rpm",
        sign="non-negative",
        favourable="high",
    )
    cylinders: tuple[int, ...] = count("Cylinder that drives this mass", many=True)
    engine: int = count("Engine to which the cylinders belong", default=1, most=8)
    propeller: bool = flag("This mass is a propeller", default=False)
    power: float | None = quantity(POWER, "Power absorbed at rated speed", sign="non-negative")
    supplies: float | None = quantity(POWER, "Power that this mass, a motor's rotor, gives at rated speed")
    poles: int | None = count("Number of poles, if this is a generator's or a motor's rotor", least=2, most=200)
    ripple: tuple[Ripple, ...] = tables(Ripple, "Converter harmonics")
    permitted_amplitude: float | None = quantity(
        ANGLE, "Maker's permitted amplitude, all orders together", stake="limit", favourable="high"
    )
    permitted_order_amplitude: float | None = quantity(
        ANGLE, "Maker's permitted amplitude of any one order", stake="limit", favourable="high"
    )
    permitted_acceleration: float | None = quantity(
        ANGULAR_ACCELERATION, "Maker's permitted angular acceleration", stake="limit", favourable="high"
    )

    @property
    def is_a_rotor(self) -> bool:
        """To ask is not to use the number of its poles."""
        return "poles" in self.stated_keys

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.propeller and self.cylinders:
            yield Objection("cylinders", "a propeller has no cylinders", "move them to the crank throws")
        for key in ("supplies", "poles"):
            if getattr(self, key) and (self.propeller or self.cylinders):
                yield Objection(key, "a propeller or a crank throw is no rotor", "give the rotor a mass of its own")
        if self.supplies and self.power:
            mend = "keep power, and name the mass under motoring in the conditions in which it drives"
            yield Objection("supplies", "the mass absorbs power too", mend)
        if (self.poles or 0) % 2:
            yield Objection("poles", "poles come in pairs", "give the poles, not the pole pairs")
        if self.ripple and not self.poles:
            yield Objection("poles", "the ripple's frequency needs this key", "add it")


@frozen
class Spring(Part):
    """A shaft, a flexible coupling or a damper. Without a stiffness, it is a shaft with distributed inertia."""

    name: str = text("Name", required=True)
    between: tuple[str, ...] = text("Mass at one end", many=True)
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Torsional stiffness", sign="non-negative")
    flexibility: float | None = quantity(FLEXIBILITY, "Torsional flexibility")
    damping: float | None = quantity(DAMPING, "Damping across the spring", sign="non-negative", favourable="high")
    loss_factor: float | None = number("Loss factor", sign="non-negative", most=2, favourable="high")
    relative_damping: float | None = number(
        "Relative damping ψ: 2π times the loss factor", sign="non-negative", most=12, favourable="high"
    )
    shaft: str | None = text("Shaft whose stress this spring's torque gives")
    length: float | None = quantity(DISTANCE, "Shaft length")
    diameter: float | None = quantity(LENGTH, "Shaft diameter")
    bore: float = quantity(LENGTH, "Shaft bore", default="0 mm", sign="non-negative")
    shear_modulus: float = quantity(PRESSURE, "Shear modulus", default="79.3 GPa")
    density: float = quantity(DENSITY, "Density", default="7850 kg/m^3", sign="non-negative")
    elements: int | None = count("Number of equal finite elements", most=2000)
    permitted_torque: float | None = quantity(
        TORQUE, "Maker's permitted vibratory torque", stake="limit", favourable="high"
    )
    permitted_heat: float | None = quantity(POWER, "Maker's permitted power loss", stake="limit", favourable="high")
    rated_torque: float | None = quantity(TORQUE, "Maker's rated torque", stake="limit", favourable="high")
    greatest_torque: float | None = quantity(
        TORQUE, "Maker's greatest torque, mean and vibratory together", stake="limit", favourable="high"
    )
    permitted_stress: float | None = quantity(
        PRESSURE, "Maker's permitted vibratory stress, as in one crank throw", stake="limit", favourable="high"
    )
    temperature_factor: float | None = number(
        "Maker's factor by which the permitted torques are divided for temperature",
        least=1,
        most=10,
        stake="check",
        favourable="low",
    )
    heat_factor: float | None = number(
        "Maker's factor by which the permitted power loss is divided for temperature",
        least=1,
        most=20,
        stake="check",
        favourable="low",
    )
    reference_frequency: float | None = quantity(
        FREQUENCY,
        "Frequency above which a vibratory torque counts for more, by the square root of their ratio",
        stake="check",
        favourable="high",
    )
    stiffness_tolerance: float | None = quantity(
        PERCENTAGE, "Maker's tolerance on the stiffness, either way", sign="non-negative", most="50 %"
    )
    by_torque: tuple[AtTorque, ...] = tables(AtTorque, "Stiffness by transmitted torque")
    by_frequency: tuple[AtFrequency, ...] = tables(AtFrequency, "Stiffness and damping by frequency")
    variants: tuple[Variant, ...] = tables(Variant, "Other states of a coupling or a damper")

    # The case in hand: the name of a variant, and further factors on the stiffness and the damping.
    in_variant: str = field(default="", kw_only=True, repr=False)
    stiffer: float = field(default=1.0, kw_only=True, repr=False)
    lossier: float = field(default=1.0, kw_only=True, repr=False)

    @property
    def variant(self) -> Variant | None:
        """That of the case in hand."""
        return next((each for each in self.variants if each.name == self.in_variant), None)

    @property
    def _stiffness_rows(self) -> tuple[AtTorque | AtFrequency, ...]:
        return self.by_torque or (self.by_frequency if gives(self.by_frequency, "stiffness") else ())

    @property
    def stated_stiffness(self) -> float | None:
        """Where a table gives it, that of its last row."""
        if rows := self._stiffness_rows:
            return rows[-1].stiffness
        return 1 / self.flexibility if self.flexibility else self.stiffness

    @property
    def stiffness_key(self) -> str:
        if rows := self._stiffness_rows:
            return rows[-1].key("stiffness")
        return self.key("flexibility" if self.flexibility else "stiffness")

    @property
    def loss(self) -> float | None:
        """The loss factor, however it is given."""
        return self.relative_damping / math.tau if self.relative_damping else self.loss_factor

    @property
    def is_damped(self) -> bool:
        """Whether it, or a row of its tables, gives some damping."""
        rows = (*self.by_torque, *self.by_frequency)
        return bool(self.damping or self.loss) or any(each.damping or each.loss for each in rows)

    @property
    def polar_moment(self) -> float:
        """Of its own section; zero without a diameter."""
        return math.pi * (self.diameter**4 - self.bore**4) / 32 if self.diameter else 0.0

    @property
    def has_limits(self) -> bool:
        """Whether the model gives a maker's limit. To ask is not to use it."""
        with unrecorded():
            return bool(self.permitted_torque or self.permitted_heat or self.rated_torque or self.greatest_torque)

    @property
    def is_flexible(self) -> bool:
        """Whether it seems to be a coupling or a damper, by its limits or its damping."""
        with unrecorded():
            is_tabled = self.by_torque or self.by_frequency
            is_damped = bool(self.damping or is_tabled) or (self.loss or 0) > _STEEL_LOSS
            return self.has_limits or (is_damped and not (self.shaft or self.diameter))

    def needs_judging(self) -> bool:
        """If it is more than a stiffness: a shaft of its own, a coupling or a damper."""
        return self.is_flexible or bool(self.diameter)

    def how_to_judge(self) -> tuple[Message, ...]:
        if self.is_flexible:
            return (Message("Give its maker's permitted_torque or permitted_heat."),)
        return (
            Message(
                "It lies in the shaft line. Describe it under [[shafts]], with built_in if it is a gear's or a "
                "motor's, and name that as the spring's shaft. If it is a flexible coupling, give its damping."
            ),
        )

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.stiffness is not None and self.flexibility:
            yield Objection("flexibility", "stiffness is given too", "keep one of them")
        if self.stiffness == 0 and not (self.damping or gives(self.by_frequency, "damping")):
            yield Objection("stiffness", "nothing joins the two masses", "give a stiffness, or a damper's damping")
        if self.damping and self.loss_factor:
            yield Objection("loss_factor", "damping is given too", "keep one of them")
        if self.relative_damping and (self.damping or self.loss_factor):
            yield Objection("relative_damping", "another kind of damping is given too", "keep one of them")
        if self.diameter and self.bore >= self.diameter:
            yield Objection("bore", "the bore is not smaller than the diameter", "check both values and units")
        for key in ("shear_modulus", "density"):
            if self.shaft and key in self.stated_keys:
                yield Objection(key, f'the shaft "{self.shaft}" gives this', "state it on the shaft alone")
        for key in ("length", "elements"):
            if self.stated_stiffness is not None and key in self.stated_keys:
                yield Objection(key, "the stiffness is given too", "give the stiffness or the geometry, not both")
        yield from table_objections(self, self.by_torque, self.by_frequency)
        yield from self._catalogue_objections()
        yield from (each for variant in self.variants for each in variant_doubts(variant, self.stated_stiffness))

    def _catalogue_objections(self) -> Iterator[Objection]:
        states: tuple[Spring | Variant, ...] = (self, *self.variants)
        if any(gives(each.by_torque, "share") for each in states) and not self.rated_torque:
            yield Objection("rated_torque", "by_torque gives shares of this key", "add it")
        if self.reference_frequency and gives(self.by_frequency, "torque_factor"):
            yield Objection("reference_frequency", "by_frequency gives a torque_factor too", "keep one of them")
        if self.rated_torque and self.greatest_torque and self.greatest_torque < self.rated_torque:
            yield Objection("greatest_torque", "this is below rated_torque", "check both values and units")
        rows = [row for each in states for row in (*each.by_torque, *each.by_frequency)]
        if self.stiffness == 0 and gives(
            [*rows, *self.variants], "loss_factor", "relative_damping", "stiffness_factor"
        ):
            yield Objection("stiffness", "a factor is given on a stiffness of zero", "give the damping in N*m*s/rad")
        for variant in self.variants:
            if variant.damping_factor and not gives([self, *self.by_torque, *self.by_frequency], *DAMPING_KEYS):
                yield Objection(variant.key("damping_factor"), "the spring has no damping", "give it some")
        for key in ("by_frequency", "variants", "stiffness_tolerance"):
            has_geometry = self.shaft or self.length
            if getattr(self, key) and self.stated_stiffness is None and has_geometry:
                yield Objection(key, "this is for a coupling or a damper", "give the spring a stiffness, or remove it")


def variant_groups(springs: Iterable[Spring]) -> list[list[str]]:
    """The names of the variants. Springs that share a name are in one state together, and so make one group."""
    groups: list[list[str]] = []
    for names in ([each.name for each in spring.variants] for spring in springs if spring.variants):
        shared = [group for group in groups if not set(group).isdisjoint(names)]
        joined = dict.fromkeys(name for group in (*shared, names) for name in group)
        groups = [*(group for group in groups if group not in shared), list(joined)]
    return groups


@frozen
class Gear(Part):
    """A rigid mesh."""

    name: str | None = text("Name")
    between: tuple[str, ...] = text("Mass at one end", many=True, required=True)
    ratio: float = number("Speed of the first mass over that of the second", required=True)

    def needs_judging(self) -> bool:
        return self.described

    @property
    def subject(self) -> str:
        return self.name or " / ".join(self.between)


@frozen
class Branch:
    """A mass, and the link by which it hangs from one nearer the first. `ratio` is its speed over the first's."""

    mass: Mass
    link: Spring | Gear | None = None
    parent: str = ""
    ratio: float = 1.0


@frozen
class MassElastic:
    masses: tuple[Mass, ...] = ()
    springs: tuple[Spring, ...] = ()
    gears: tuple[Gear, ...] = ()

    @property
    def links(self) -> Sequence[Spring | Gear]:
        return [*self.springs, *self.gears]

    def branches(self) -> dict[str, Branch]:
        """The masses that can be reached from the first, by name, each after its parent."""
        masses = {mass.name: mass for mass in self.masses}
        beside: dict[str, list[tuple[str, Spring | Gear, float]]] = {name: [] for name in masses}
        for link in self.links:
            (one, other), ratio = link.between, link.ratio if isinstance(link, Gear) else 1.0
            beside[one].append((other, link, 1 / ratio))
            beside[other].append((one, link, ratio))
        reached: dict[str, Branch] = {}
        waiting = [Branch(self.masses[0])]
        while waiting:
            branch = waiting.pop()
            name = branch.mass.name
            if name not in reached:
                reached[name] = branch
                waiting += (
                    Branch(masses[other], link, name, branch.ratio * step)
                    for other, link, step in reversed(beside[name])
                    if other not in reached
                )
        return reached

    def objections(self) -> Iterator[Objection]:
        """Why this is no tree. Keys are full ones."""
        if unjoined := list(self._unjoined()):
            yield from unjoined
            return
        branches = self.branches()
        used = {id(branch.link) for branch in branches.values()}
        for link in self.links:
            if id(link) not in used and link.between[0] in branches:
                mend = "only a tree can be solved: remove one link, or merge parallel springs into one"
                yield Objection(link.key("between"), "this link closes a loop", mend)
        for mass in self.masses:
            if mass.name not in branches:
                problem = f'nothing joins "{mass.name}" to "{self.masses[0].name}"'
                mend = "add a spring or a gear; or, if it turns with another mass, add its inertia to that one's"
                yield Objection(mass.key("name"), problem, mend)
            if mass.inertia is None and not mass.propeller:
                yield Objection(mass.key("inertia"), "the key is missing", 'add it; a mere joint has "0 kg*m^2"')
        for spring in self.springs:
            if spring.stated_stiffness is None and not (spring.shaft or (spring.diameter and spring.length)):
                mend = "give stiffness, flexibility, a shaft, or a diameter and a length"
                yield Objection(spring.key("stiffness"), "the spring has no stiffness", mend)

    def _unjoined(self) -> Iterator[Objection]:
        names = {mass.name: None for mass in self.masses}
        for link in self.links:
            if len(link.between) != 2 or link.between[0] == link.between[1]:
                yield Objection(link.key("between"), "this is not a pair of masses", 'name two, like ["a", "b"]')
            for name in link.between:
                if name not in names:
                    yield Objection(link.key("between"), f'there is no mass "{name}"', did_you_mean(name, names))
