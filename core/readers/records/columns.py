"""What the headings of a time record say."""

import re
from collections.abc import Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import lru_cache

from attrs import evolve, frozen

from scantling.core.errors import BadValue
from scantling.core.model.ship.reading import Direction, Measure
from scantling.core.readers.headings import Column, fold, read_heading
from scantling.core.readers.records.request import measure_in, seconds_in
from scantling.core.units import SPEED, STANDARD_GRAVITY


class Role(Enum):
    TIME = auto()
    CHANNEL = auto()
    SPEED = auto()
    DERIVED = auto()  # from the channels, as their resultant is
    OF_READINGS = auto()  # only a table of readings has it
    OTHER = auto()  # known not to be vibration
    UNKNOWN = auto()


@frozen
class Label:
    """A channel as its file names it. `axis` is x, y, z or nothing."""

    name: str
    measure: Measure
    axis: str = ""
    direction: Direction | None = None


@frozen
class Meaning:
    """`factor` is to SI, and None if the heading's `unit` is absent or unknown. `full_scale` is as in "X (16g)"."""

    role: Role
    text: str
    unit: str = ""
    factor: float | None = None
    measure: Measure | None = None
    axis: str = ""
    direction: Direction | None = None
    full_scale: str = ""


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words.replace(', ', '|')})\b")


_ACCELERATIONS = "linear acceleration, accelerometer, accel, acc, a, aceleración, aceleración lineal, acel, g force"
_CHANNELS = (
    Column(Measure.ACCELERATION, tuple(_ACCELERATIONS.split(", ")), Measure.ACCELERATION.kind),
    Column(Measure.VELOCITY, ("vel", "v", "velocidad"), Measure.VELOCITY.kind),
)
_SPEED = Column("speed", ("engine speed", "engine rpm", "rpm", "régimen", "velocidad", "velocidad del motor"), SPEED)
_TIME = _any_of(
    "time, timestamp, datetime, elapsed, seconds, tiempo, hora, zeit, ^t$, ^t [a-zμ]?s$, ^millis$, ^micros$, ^epoch?"
)
_OF_READINGS = _any_of(
    "^point, ^position, ^location, ^punto, ^posicion, ^ubicacion, ^direction, ^direccion, ^frequency, ^freq, "
    "^frecuencia, [av]?rms, r m s, peak, pk, p p, 0 p, p2p, pico, eficaz, eff, weighted, ponderada, overall, max"
)
_DERIVED = _any_of(
    "absolute, absoluta, abs, total, magnitude, ^tgf$, resultant, resultante, norm, gravity, gravedad, ^at"
)
_OTHER = _any_of(
    r"gyr\w*, angular, angles?, rotation, roll, pitch, yaw, azimuth, "
    r"quat\w*, ^q ?[0-3w-z]$, pressure, humidity, "
    r"(?:angle|mag|as|h)[xyz], "
    r"mag, magnet\w*, temp\w*, batt\w*, lat, latitude, lon, longitude, altitude, gps, "
    "date, fecha, count, counter, sample, samples, index, n, no, muestra, event, note, notes, remarks?, comments?, "
    "^[gwm] ?[xyz]$"
)
_DIRECTIONS = {
    Direction.VERTICAL: _any_of("vertical, vert"),
    Direction.LONGITUDINAL: _any_of("longitudinal, axial"),
    Direction.HORIZONTAL: _any_of("horizontal, transverse, transversal, lateral, athwartship"),
}
_AXIS = re.compile(r"(?i)(?<![^\W_])(a|v|acc|accel|vel|)([xyz])(?:[ _-]?axis)?(?![^\W_])")
_NUMBERED_AXIS = re.compile(r"(?i)(?<![^\W_])(?:a|acc|accel|ch|)[1-9]?([xyz])[1-9]?(?![^\W_]|[.,][0-9])")
_G_FORCE = re.compile(r"gF([xyz])")  # Physics Toolbox's, in g
_FULL_SCALE = re.compile(r"(?:±|\+/-)? ?[0-9]+ ?g")
_ANGULAR = re.compile(r"(?i)(?:°|º|deg|degrees?|rad)(?:/s(?:ec)?)?|dps|[uµμ]T|hPa|°[CF]")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_SELF_EVIDENT = {"seconds": 1.0, "millis": 1e-3, "micros": 1e-6}


@lru_cache(maxsize=1024)
def meaning_of(text: str) -> Meaning:
    text = " ".join(text.lstrip("#% ").split())[:120]
    unit = ([each.strip() for each in _BRACKETS.findall(text)] or [""])[-1]
    words, measured = fold(_BRACKETS.sub(" ", text)), measure_in(unit)
    if _OF_READINGS.search(fold(text)):
        return Meaning(Role.OF_READINGS, text)
    if _TIME.search(words) and not measured:
        if not unit and " " in words and seconds_in(words.split()[-1]):
            unit = words.split()[-1]
        return Meaning(Role.TIME, text, unit, seconds_in(unit) if unit else _SELF_EVIDENT.get(words.split()[0]))
    with suppress(BadValue):
        if (speed := read_heading(text, [_SPEED])) and speed.factor:
            return Meaning(Role.SPEED, text, speed.unit, speed.factor)
    if found := _G_FORCE.fullmatch(text):
        return Meaning(Role.CHANNEL, text, "g", STANDARD_GRAVITY, Measure.ACCELERATION, found[1])
    if _FULL_SCALE.fullmatch(unit) and (bare := meaning_of(_BRACKETS.sub(" ", text))).role is Role.CHANNEL:
        return evolve(bare, text=text, measure=Measure.ACCELERATION, full_scale=unit)
    if _DERIVED.search(words) and not (_AXIS.search(text) and not re.match("grav", words)):
        return Meaning(Role.DERIVED, text)
    # Gauss is written as g is, and the ship's speed in m/s.
    if re.match(r"mag|gps|speed", words) or _ANGULAR.fullmatch(unit):
        return Meaning(Role.OTHER, text)
    return _as_a_channel(text, words, unit, measured)


def _as_a_channel(text: str, words: str, unit: str, measured: tuple[Measure, float] | None) -> Meaning:
    axes = {each[2].lower() for each in _AXIS.finditer(text)} or set(_NUMBERED_AXIS.findall(text.lower()))
    axis, direction = axes.pop() if len(axes) == 1 else "", direction_in(text)
    if measured:
        return Meaning(Role.CHANNEL, text, unit, measured[1], measured[0], axis, direction)
    plain = _AXIS.sub(r"\1", text).strip(" _-")
    plain = re.sub(rf"(?i){direction}", "", plain).strip(" _-") if direction else plain
    for name in (plain, plain.partition(" ")[0].partition("_")[0]):
        with suppress(BadValue):
            if (heading := read_heading(name, _CHANNELS)) and (axis or len(name) > 1):
                unit = unit or heading.unit or plain[len(name) :].strip(" _-0123456789")
                measure = Measure(heading.column.name)
                return Meaning(Role.CHANNEL, text, unit, heading.factor, measure, axis, direction)
    if _OTHER.search(words):
        return Meaning(Role.OTHER, text)
    if (axis or direction) and not plain:
        return Meaning(Role.CHANNEL, text, axis=axis, direction=direction)
    return Meaning(Role.UNKNOWN, text, unit, axis=axis, direction=direction)


def direction_in(text: str) -> Direction | None:
    named = [direction for direction, words in _DIRECTIONS.items() if words.search(fold(text))]
    return named[0] if len(named) == 1 else None


def roles_in(cells: Sequence[object]) -> list[Role]:
    """Those of the cells that could be headings."""
    return [meaning_of(each).role for each in cells if isinstance(each, str) and not re.match(r"[-+.\d]|$", each)]
