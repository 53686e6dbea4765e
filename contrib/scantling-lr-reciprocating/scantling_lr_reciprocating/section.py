"""The model's `[lr_reciprocating]` section."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.units import ACCELERATION, POWER, Kind
from scantling.plugins import Doubt, Message, Part, quantity, table, tables, text

# Kinds of their own, so that a report does not show them in the units of shafts and pistons.
AMPLITUDE = Kind("frame displacement", "m", "mm", "mil", "mm")
FRAME_VELOCITY = Kind("frame velocity", "m/s", "mm/s", "in/s", "mm/s")


@frozen
class Peaks(Part):
    """Overall peaks (±, not rms or peak-to-peak) over 2 to 100 Hz: the largest on top of the frame in one direction."""

    peak_displacement: float | None = quantity(AMPLITUDE, "Peak displacement")
    peak_velocity: float | None = quantity(FRAME_VELOCITY, "Peak velocity")
    peak_acceleration: float | None = quantity(ACCELERATION, "Peak acceleration")

    def objections(self) -> Iterator[Doubt]:
        # A sine at 100 Hz, the top of the band, has a velocity 628 times its displacement. This allows far more.
        if self.peak_displacement and self.peak_velocity and self.peak_velocity > 2000 * self.peak_displacement:
            doubt = Message("The displacement is too small for this velocity below 100 Hz. Check their units.")
            yield Doubt("peak_displacement", doubt)


@frozen
class Machine(Part):
    name: str = text("Name of the machine", required=True)
    power: float | None = quantity(POWER, "Rated power of the machine")
    longitudinal: Peaks = table(Peaks, "Along the shaft")
    transverse: Peaks = table(Peaks, "Across the shaft")
    vertical: Peaks = table(Peaks, "Vertically")

    @property
    def directions(self) -> dict[Message, Peaks]:
        return {
            Message("Along the shaft"): self.longitudinal,
            Message("Across the shaft"): self.transverse,
            Message("Vertically"): self.vertical,
        }


@frozen
class Measurements(Part):
    """Vibration measured on reciprocating machines in normal running."""

    machines: tuple[Machine, ...] = tables(Machine, "Reciprocating machines")
