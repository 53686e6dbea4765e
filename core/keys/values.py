"""One TOML value into the value that its key declares."""

import datetime
import re
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from typing import Literal

from attrs import field, frozen

from scantling.core.errors import BadValue, did_you_mean
from scantling.core.units import NUMBER, PERCENTAGE, Kind, read_quantity
from scantling.core.units.catalogue import ABSOLUTE, GAUGE
from scantling.core.units.reader import no_unit, split_quantity

Sign = Literal["positive", "non-negative", "any"]
Side = Literal["high", "low"]
Stake = Literal["limit", "check"]

# In SI. No part of a ship comes near these, and products of such values stay finite.
SMALLEST, LARGEST = 1e-20, 1e20
MOST_COUNT = 10_000
MOST_CHARACTERS = 10_000


class Form(StrEnum):
    QUANTITY = "quantity"
    NUMBER = "number"
    COUNT = "count"
    FLAG = "flag"
    TEXT = "text"
    DATE = "date"
    CHOICE = "choice"
    FILE = "file"
    SETTINGS = "settings"
    TABLE = "table"


@frozen
class Key:
    """What a model key accepts. `default`, `least` and `most` are as a user would type them.

    `stake` is "limit" for a limit, and "check" for a key that changes a check of its part: no run that leaves such a
    key unread is compliant. `favourable` is the side on which a wrong value flatters; None is either.
    `is_large` allows a file the size of a time record.
    """

    form: Form
    meaning: str
    default: object = None
    required: bool = False
    many: bool = False
    kind: Kind = NUMBER
    sign: Sign = "any"
    least: float | str | None = None
    most: float | str | None = None
    choices: type[StrEnum] | None = None
    part: type | None = None
    absolute: bool = False
    stake: Stake | None = None
    favourable: Side | None = None
    is_large: bool = False


@frozen
class Setting:
    """Another key of the model, in full, and a value for it as typed."""

    key: str
    value: object = field(hash=False)

    def __str__(self) -> str:
        return f"{self.key} = {_written(self.value)}"


def _written(typed: object) -> str:
    if isinstance(typed, list):
        return f"[{', '.join(map(_written, typed))}]"
    if isinstance(typed, dict):
        return f"{{ {', '.join(f'{name} = {_written(value)}' for name, value in typed.items())} }}"
    return as_typed(typed)


def _settings(typed: dict[str, object], path: str = "") -> Iterator[Setting]:
    """TOML reads a dotted key without quotes as tables within tables."""
    for name, value in typed.items():
        key = f"{path}.{name.strip()}" if path else name.strip()
        yield from _settings(value, key) if isinstance(value, dict) else [Setting(key, value)]


def read_value(key: Key, typed: object) -> object:
    """One value, or one item of a list."""
    if key.form is Form.SETTINGS:
        if not isinstance(typed, dict):
            raise BadValue(f"{as_typed(typed)} is not a table", 'write it like { "engine.power" = "900 kW" }')
        return tuple(_settings(typed))
    if key.form is Form.FLAG:
        if not isinstance(typed, bool):
            raise BadValue(f"{as_typed(typed)} is not true or false", "write true or false, without quotes")
        return typed
    if key.form is Form.DATE:
        try:
            return datetime.date.fromisoformat(str(typed).strip() if isinstance(typed, str | datetime.date) else "")
        except ValueError:
            raise BadValue(f"{as_typed(typed)} is not a date", "write year, month and day, like 2027-03-31") from None
    if key.form in (Form.QUANTITY, Form.NUMBER, Form.COUNT):
        return _within_range(key, typed)
    if key.choices and isinstance(typed, float) and any(each[0].isdigit() for each in key.choices):
        return _choice(key.choices, str(typed))
    if not isinstance(typed, str):
        raise BadValue(f"{as_typed(typed)} is not text", "write one piece of text, in quotes")
    if not typed.strip():
        raise BadValue("the text is empty", "fill it in, or remove the key")
    if len(typed) > MOST_CHARACTERS:
        raise BadValue(f"the text is longer than {MOST_CHARACTERS} characters", "shorten it")
    if key.choices is None:
        return typed.strip()
    return _choice(key.choices, typed)


def _choice(choices: type[StrEnum], typed: str) -> StrEnum:
    """An enum's `_missing_` may know other spellings, and may raise `BadValue` with a better mend."""
    for member in choices:
        if _hyphenated(member) == _hyphenated(typed):
            return member
    try:
        return choices(typed.strip())
    except BadValue:
        raise
    except ValueError:
        raise BadValue(f'"{typed}" is not a choice here', did_you_mean(typed, choices)) from None


def as_typed(typed: object) -> str:
    if isinstance(typed, bool):
        return str(typed).lower()
    if isinstance(typed, list | dict):
        return "a list" if isinstance(typed, list) else "a table"
    if isinstance(typed, int) and abs(typed) > LARGEST:
        return "a number of more than 20 digits"
    if isinstance(typed, str):
        return f'"{typed}"' if len(typed) <= 200 else f'"{typed[:200]}…"'
    return str(typed)


def same_name(name: str) -> str:
    """One form for the names that a reader would take for the same."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def _hyphenated(choice: str) -> str:
    return re.sub(r"[ _‐‑–]", "-", same_name(choice))


def _within_range(key: Key, typed: object) -> float:
    value = _number(key, typed)
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise BadValue(f"{as_typed(typed)} is out of all range", "check the exponent and the unit")
    unit = split_quantity(typed)[1] if isinstance(typed, str) else ""
    if unit.casefold().replace(".", "") in (GAUGE if key.absolute else ABSOLUTE):
        given, wanted, how = ("a gauge", "absolute", "more") if key.absolute else ("an absolute", "gauge", "less")
        mend = f"give the {wanted} pressure, which is 14.7 psi or 1.013 bar {how}"
        raise BadValue(f"{as_typed(typed)} is {given} pressure", mend)
    if key.kind is PERCENTAGE and value and not unit:
        raise BadValue(f"{as_typed(typed)} is ambiguous", f'write "{value:g} %" or "{100 * value:g} %"')
    impossible = f"{as_typed(typed)} is impossible here"
    if key.sign == "positive" and value <= 0:
        raise BadValue(impossible, "give a value above zero")
    if key.sign == "non-negative" and value < 0:
        raise BadValue(impossible, "give a value that is not negative")
    if key.least is not None and value < _number(key, key.least):
        raise BadValue(impossible, f"give at least {key.least}")
    if key.most is not None and value > _number(key, key.most):
        raise BadValue(impossible, f"give at most {key.most}")
    if key.form is not Form.COUNT:
        return value
    if key.most is None and value > MOST_COUNT:
        raise BadValue(impossible, f"give at most {MOST_COUNT}")
    if not value.is_integer():
        raise BadValue(f"{as_typed(typed)} is not a whole number", "give a whole number")
    return int(value)


def _number(key: Key, typed: object) -> float:
    if isinstance(typed, str):
        return read_quantity(typed, key.kind)
    if isinstance(typed, bool) or not isinstance(typed, int | float):
        example = f'"1 {key.kind.si}"' if key.kind.si else "1"
        raise BadValue(f"{as_typed(typed)} is not a {key.kind.name}", f"write one value, like {example}")
    if not abs(typed) < 1e300:
        raise BadValue(f"{as_typed(typed)} is not a finite number", "give the real value, or remove the key")
    if key.kind.base:
        raise no_unit(typed, key.kind)
    return float(typed)
