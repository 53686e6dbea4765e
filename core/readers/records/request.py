"""What the model says of a record's file, and the faults of either."""

import re
from collections.abc import Sequence
from contextlib import suppress

from attrs import frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.model.ship.reading import Measure
from scantling.core.readers.table_units import unit_factor
from scantling.core.units import TIME

MOST_SAMPLES = 12_000_000  # in all channels together
MOST_IN_A_CHANNEL = 6_000_000  # two minutes at 48 kHz. Each is analysed alone, so this bounds the memory.
MOST_ROWS = 2_000_000
MEASURES = (Measure.ACCELERATION, Measure.VELOCITY)

_FINE_TIMES = {"us": 1e-6, "µs": 1e-6, "μs": 1e-6, "ns": 1e-9, "msec": 1e-3, "seconds": 1.0, "secs": 1.0}


@frozen(kw_only=True)
class Request:
    """All that the samples depend on besides the file's bytes. `key` is the model's for the file, of this `name`.

    `units` are the survey's own, for acceleration and for velocity.
    """

    name: str
    key: str
    channels: tuple[int, ...] = ()
    unit: str | None = None
    units: tuple[str | None, str | None] = (None, None)
    time_unit: str | None = None
    sample_rate: float | None = None
    sensitivity: str | None = None
    full_scale: str | None = None
    start: float | None = None
    end: float | None = None
    sheet: str | None = None

    @property
    def is_listed(self) -> bool:
        """Whether it is one of `[[survey.records]]`."""
        return self.key.endswith(".file")

    def key_of(self, name: str) -> str:
        return self.key.removesuffix("file") + name if self.is_listed else self.key

    def give(self, name: str, example: str) -> str:
        """The mend for want of a key."""
        if self.is_listed:
            return f"give {self.key_of(name)}, like {example}"
        return f"name the file in a [[survey.records]] table, with a key like {name} = {example}"

    def refusal(self, problem: str, mend: str, row: int | None = None) -> InputError:
        return InputError(Fault(problem, mend, self.name, row))

    def bad_key(self, name: str, problem: str, mend: str) -> InputError:
        return InputError(Fault(problem, mend, key=self.key_of(name)))

    def refuse_keys(self, form: str, *names: str) -> None:
        for name in names:
            if getattr(self, name):
                raise self.bad_key(name, f"{self.name} is {form}, which does not take this key", "remove it")

    def chosen(self, names: Sequence[str]) -> list[int]:
        """The places among the file's channels of those that are to be read."""
        if max(self.channels, default=0) > len(names):
            known = ", ".join(f"{n} ({name})" for n, name in enumerate(names[:30], 1))
            raise self.bad_key("channels", f"{self.name} has no channel {max(self.channels)}", f"choose from {known}")
        return [number - 1 for number in self.channels] or list(range(len(names)))

    def stated_unit(self) -> tuple[Measure, float] | None:
        found = measure_in(self.unit) if self.unit else None
        if self.unit and not found:
            problem = f'"{self.unit}" is not a unit of acceleration or velocity'
            raise self.bad_key("unit", problem, "use a unit such as g, m/s^2 or mm/s")
        return found


def measure_in(unit: str) -> tuple[Measure, float] | None:
    """What a unit measures, and its factor to SI."""
    for measure in MEASURES if unit.strip() else ():
        with suppress(BadValue):
            return measure, unit_factor(re.sub(r"/s/s$", "/s^2", unit.strip()), measure.kind)
    return None


def seconds_in(unit: str) -> float | None:
    with suppress(BadValue):
        return _FINE_TIMES.get(unit.casefold()) or unit_factor(unit, TIME)
    return None
