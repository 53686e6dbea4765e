"""A flexible coupling or a damper as its maker's catalogue prints it."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import number, quantity, tables, text
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.units import FREQUENCY, PERCENTAGE, TORQUE, TORSIONAL_STIFFNESS, Kind

DAMPING = Kind("torsional damping", "N*m*s/rad", "N*m*s/rad", "lbf*in*s/rad", "kgf*m*s/rad")
DAMPING_KEYS = ("damping", "loss_factor", "relative_damping")
_LARGEST_STEP = 8  # from one row to the next, beyond the step in torque or frequency; our own estimate
_USUAL_FACTORS = 0.3, 3.0


@frozen
class Lossy(Part):
    """A row or a variant that may give the damping anew, in one of three ways."""

    damping: float | None = quantity(DAMPING, "Damping across the spring", sign="non-negative", favourable="high")
    loss_factor: float | None = number("Loss factor", sign="non-negative", most=2, favourable="high")
    relative_damping: float | None = number(
        "Relative damping ψ: 2π times the loss factor", sign="non-negative", most=12, favourable="high"
    )

    @property
    def gives_damping(self) -> bool:
        return not self.stated_keys.isdisjoint(DAMPING_KEYS)

    @property
    def loss(self) -> float | None:
        return self.relative_damping / math.tau if self.relative_damping else self.loss_factor

    def objections(self) -> Iterator[Objection | Doubt]:
        if len(given := [key for key in DAMPING_KEYS if key in self.stated_keys]) > 1:
            yield Objection(given[1], f"{given[0]} is given too", "keep one of them")


@frozen
class AtTorque(Lossy):
    torque: float | None = quantity(TORQUE, "Mean torque", sign="non-negative")
    share: float | None = quantity(
        PERCENTAGE, "Mean torque, as a share of the spring's rated_torque", sign="non-negative", most="300 %"
    )
    stiffness: float = quantity(TORSIONAL_STIFFNESS, "Dynamic torsional stiffness", required=True)

    @property
    def place(self) -> float:
        return self.torque or self.share or 0.0

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from super().objections()
        if len(self.stated_keys & {"torque", "share"}) != 1:
            yield Objection("torque", "the row's torque is unclear", "give either torque or share")


@frozen
class AtFrequency(Lossy):
    frequency: float = quantity(FREQUENCY, "Frequency of the vibration", required=True)
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Dynamic torsional stiffness")
    stiffness_factor: float | None = number("Factor on the stiffness", least=0.1, most=10)
    torque_factor: float | None = number(
        "Maker's factor on a vibratory torque of this frequency", least=1, most=20, stake="check", favourable="low"
    )

    @property
    def place(self) -> float:
        return self.frequency

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from super().objections()
        if self.stiffness and self.stiffness_factor:
            yield Objection("stiffness_factor", "stiffness is given too", "keep one of them")
        if self.stated_keys == {"frequency"}:
            yield Objection("frequency", "the row gives nothing at this frequency", "add its stiffness or damping")


@frozen
class Variant(Lossy):
    """Another state of the part, such as warm or worn. What it leaves out is as the spring has it."""

    name: str = text("Name", required=True)
    stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Torsional stiffness")
    stiffness_factor: float | None = number("Factor on the stiffness", least=0.1, most=10)
    damping_factor: float | None = number("Factor on the damping", least=0.05, most=5, favourable="high")
    by_torque: tuple[AtTorque, ...] = tables(AtTorque, "Stiffness by transmitted torque")
    by_frequency: tuple[AtFrequency, ...] = tables(AtFrequency, "Stiffness and damping by frequency")

    def stiffness_over(self, usual: float | None) -> float:
        """`usual` is the spring's own stiffness. A table's is that of its last row."""
        rows: tuple[AtTorque | AtFrequency, ...] = (*self.by_torque[-1:], *self.by_frequency[-1:])
        own = self.stiffness or next((row.stiffness for row in rows if row.stiffness), None)
        return own / usual if own and usual else self.stiffness_factor or 1.0

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from super().objections()
        yield from table_objections(self, self.by_torque, self.by_frequency)
        if self.stated_keys == {"name"}:
            yield Objection("name", "the variant changes nothing", "give its stiffness_factor and damping_factor")
        if self.stiffness_factor and (self.stiffness or self.by_torque or gives(self.by_frequency, "stiffness")):
            yield Objection("stiffness_factor", "the variant gives its stiffness too", "keep one of them")
        if self.damping_factor and any(each.gives_damping for each in (self, *self.by_torque, *self.by_frequency)):
            yield Objection("damping_factor", "the variant gives its damping too", "keep one of them")
        if gives(self.by_frequency, "torque_factor"):
            yield Objection("by_frequency", "torque_factor holds in every variant", "give it on the spring alone")
        if self.stiffness_factor and not _USUAL_FACTORS[0] <= self.stiffness_factor <= _USUAL_FACTORS[1]:
            yield Implausible("stiffness_factor", Message("Heat, cold or wear seldom change a stiffness so much."))


def variant_doubts(variant: Variant, usual: float | None) -> Iterator[Doubt]:
    """`usual` is the spring's own stiffness: that of its table's last row, if it has one."""
    parts: tuple[Variant | AtTorque | AtFrequency, ...] = (variant, *variant.by_torque[-1:], *variant.by_frequency[-1:])
    for part in parts:
        if usual and part.stiffness and not usual / _LARGEST_STEP <= part.stiffness <= usual * _LARGEST_STEP:
            yield Implausible(part.key("stiffness"), Message("Heat, cold or wear seldom change a stiffness so much."))


def gives(rows: Sequence[Part], *keys: str) -> bool:
    """Whether a table has one of these columns."""
    return any(not row.stated_keys.isdisjoint(keys) for row in rows)


def table_objections(
    holder: Part, by_torque: Sequence[AtTorque], by_frequency: Sequence[AtFrequency]
) -> Iterator[Objection | Doubt]:
    """`holder` is the spring or the variant that has the tables."""
    curves: dict[str, Sequence[AtTorque | AtFrequency]] = {"by_torque": by_torque, "by_frequency": by_frequency}
    for name, rows in curves.items():
        if len(rows) == 1:
            yield Objection(name, "one row makes no curve", "give two or more")
        if any(other.place <= one.place for one, other in pairwise(rows) if one.stated_keys == other.stated_keys):
            yield Objection(name, "the rows are not in rising order", "sort them, and give each once")
            continue
        for one, other in pairwise(rows):
            if odd := sorted(one.stated_keys ^ other.stated_keys):
                yield Objection(other.key(odd[0]), "only some rows give this", "give the same keys in every row")
            else:
                yield from _step_doubts(one, other)
    own = [key for key in ("stiffness", "flexibility") if key in holder.stated_keys]
    sources = [*own, *["by_torque"] * bool(by_torque), *["by_frequency"] * gives(by_frequency, "stiffness")]
    if len(sources) > 1 and len(sources) > len(own):
        mend = "keep one; beside another stiffness, by_frequency gives a stiffness_factor"
        yield Objection(sources[-1], f"{sources[0]} gives the stiffness too", mend)
    stated = [key for key in DAMPING_KEYS if key in holder.stated_keys][:1]
    if len(sources := [*stated, *(name for name, rows in curves.items() if gives(rows, *DAMPING_KEYS))]) > 1:
        yield Objection(sources[-1], f"{sources[0]} gives the damping too", "keep one of them")


def _step_doubts(one: AtTorque | AtFrequency, other: AtTorque | AtFrequency) -> Iterator[Doubt]:
    most = max(_LARGEST_STEP, 2 * other.place / one.place if one.place else 0)
    for key in ("stiffness", *DAMPING_KEYS):
        low, high = sorted(getattr(row, key) or 0 for row in (one, other))
        if low and high > most * low:
            said = Message("This is far from the same figure in the row before.")
            yield Implausible(other.key(key), said, others=(one.key(key),))
