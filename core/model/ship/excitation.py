"""What the model says of the torques that excite torsional vibration."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from attrs import field, frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import number, quantity, side_file, tables, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.units import ANGLE, PRESSURE, TORQUE


@frozen
class Excitation(Part):
    """amplitude × (n / rated)^speed_exponent × cos(order × angle + phase), with the angle of the mass `at`."""

    at: str = text("Mass on which the torque acts", required=True)
    order: float = number("Cycles in one revolution of that mass", required=True, least=0.01, most=1000)
    amplitude: float = quantity(
        TORQUE, "Amplitude at rated speed", required=True, sign="non-negative", favourable="low"
    )
    phase: float = quantity(ANGLE, "Phase, as in cos(order × angle + phase)", default="0 deg", sign="any")
    speed_exponent: float = number("Power of the speed by which the amplitude varies", default=0, sign="non-negative")


@frozen
class Harmonic(Part):
    """One order of tangential gas pressure, with the crank angle counted from firing top dead centre."""

    order: float = number("Harmonic order", required=True, most=100)
    indicated_pressure: float | None = quantity(PRESSURE, "Mean indicated pressure", sign="non-negative")
    sine: float | None = quantity(PRESSURE, "Sine component", sign="any")
    cosine: float | None = quantity(PRESSURE, "Cosine component", sign="any")
    amplitude: float | None = quantity(PRESSURE, "Resultant of the harmonic", sign="non-negative")
    phase: float | None = quantity(ANGLE, "Phase, as in sin(order × angle + phase)", sign="any")

    def objections(self) -> Iterator[Objection | Doubt]:
        components = sum(each is not None for each in (self.sine, self.cosine))
        by_resultant = self.amplitude is not None and not components
        if not by_resultant and (components < 2 or self.amplitude is not None or self.phase is not None):
            yield Objection("order", "the harmonic is unclear", "give sine and cosine, or amplitude and any phase")
        if (2 * self.order) % 1:
            yield Objection("order", f"no engine has an order {self.order:g}", "give a whole or a half order")


@frozen
class Trace:
    """Cylinder pressure over one cycle, against the crank angle from firing top dead centre.

    `share` is that of the rated power which its label gives, if any.
    """

    angles: tuple[float, ...]
    pressures: tuple[float, ...]
    share: float | None = None


@frozen
class Gas(Part):
    """The gas forces: the maker's harmonics, a pressure trace, or else the pressures of the built-in cycle."""

    harmonics: tuple[Harmonic, ...] = tables(Harmonic, "Gas harmonics")
    table: InputFile | None = side_file("Table of gas harmonics")
    pressure_trace: InputFile | None = side_file("Cylinder pressure against crank angle")
    sheet: str | None = text("The one sheet of a workbook to read")
    encoding: str | None = text("Encoding of the text files, such as cp1251, if not UTF-8 or Windows-1252")
    charge_pressure: float | None = quantity(PRESSURE, "Absolute charge air pressure at rated power", absolute=True)
    compression_pressure: float | None = quantity(PRESSURE, "Compression pressure at rated power")
    peak_pressure: float | None = quantity(PRESSURE, "Peak pressure at rated power")
    factor: float | None = number("Factor on all the gas harmonics", most=10, favourable="low")

    ideal_orders: tuple[float, ...] = field(default=(), kw_only=True, repr=False)  # to add to a table, for a bound
    traces: tuple[Trace, ...] = field(default=(), kw_only=True, repr=False)
    unread: tuple[Doubt, ...] = field(default=(), kw_only=True, repr=False)

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from self.unread
        sources = [key for key in ("harmonics", "table", "pressure_trace") if key in self.stated_keys]
        if len(sources) > 1:
            yield Objection(sources[1], f"{sources[0]} is given too", "keep one source of gas harmonics")
        elif self.harmonics:
            rows = Counter((each.order, each.indicated_pressure) for each in self.harmonics)
            if repeated := [order for (order, _), times in rows.items() if times > 1]:
                yield Objection(sources[0], f"order {repeated[0]:g} is given twice at one pressure", "keep one row")
            if len({each.indicated_pressure is None for each in self.harmonics}) > 1:
                yield Objection(sources[0], "only some rows have an indicated pressure", "give it in every row")
        rising = [key for key in ("charge_pressure", "compression_pressure", "peak_pressure") if getattr(self, key)]
        for lower, higher in pairwise(rising):
            if getattr(self, higher) < getattr(self, lower):
                yield Objection(higher, f"this is below {lower}", "check both values and units")
