"""Declaring a model key: its meaning, unit, range and default, written once."""

from enum import StrEnum
from functools import cache
from typing import Any

import attrs

from scantling.core.keys.values import Form, Key, Side, Sign, Stake, read_value
from scantling.core.units import NUMBER, Kind


def _declare(key: Key, stake: Stake | None = None, favourable: Side | None = None) -> Any:
    if stake not in (None, "limit", "check") or favourable not in (None, "high", "low"):
        raise ValueError('stake is "limit" or "check", and favourable is "high" or "low"')
    key = attrs.evolve(key, stake=stake, favourable=favourable)
    if key.required:
        default: object = attrs.NOTHING
    elif key.default is not None:
        default = read_value(key, key.default)
    else:
        default = () if key.many else None
    return attrs.field(default=default, kw_only=True, metadata={Key: key})


def quantity(
    kind: Kind,
    meaning: str,
    *,
    default: str | None = None,
    required: bool = False,
    many: bool = False,
    sign: Sign = "positive",
    most: str | None = None,
    absolute: bool = False,
    stake: Stake | None = None,
    favourable: Side | None = None,
) -> Any:
    """A number with a unit, held in SI. `default` and `most` are written as a user would type them.

    An `absolute` pressure refuses psig and barg; any other refuses psia and bara. A `stake` of "limit", or of "check"
    for a key that changes its part's checks, makes a run that does not read it incomplete. `favourable` is the side,
    "high" or "low", on which a wrong value flatters.
    """
    key = Key(Form.QUANTITY, meaning, default, required, many, kind, sign, most=most, absolute=absolute)
    return _declare(key, stake, favourable)


def number(
    meaning: str,
    *,
    default: float | None = None,
    required: bool = False,
    many: bool = False,
    sign: Sign = "positive",
    least: float | None = None,
    most: float | None = None,
    stake: Stake | None = None,
    favourable: Side | None = None,
) -> Any:
    """A pure number."""
    return _declare(Key(Form.NUMBER, meaning, default, required, many, NUMBER, sign, least, most), stake, favourable)


def count(
    meaning: str,
    *,
    default: int | None = None,
    required: bool = False,
    many: bool = False,
    least: int = 1,
    most: int | None = None,
    stake: Stake | None = None,
    favourable: Side | None = None,
) -> Any:
    """A whole number."""
    return _declare(Key(Form.COUNT, meaning, default, required, many, NUMBER, "any", least, most), stake, favourable)


def flag(meaning: str, *, default: bool | None = None, stake: Stake | None = None) -> Any:
    """True or false."""
    return _declare(Key(Form.FLAG, meaning, default), stake)


def text(meaning: str, *, default: str | None = None, required: bool = False, many: bool = False) -> Any:
    """Text, such as a name."""
    return _declare(Key(Form.TEXT, meaning, default, required, many))


def day(meaning: str) -> Any:
    """A date, as 2027-03-31, with or without quotes."""
    return _declare(Key(Form.DATE, meaning))


def choice(
    choices: type[StrEnum],
    meaning: str,
    *,
    default: str | None = None,
    required: bool = False,
    many: bool = False,
    stake: Stake | None = None,
) -> Any:
    """One of an enumeration's values, typed in any case."""
    return _declare(Key(Form.CHOICE, meaning, default, required, many, choices=choices), stake)


def side_file(meaning: str, *, required: bool = False) -> Any:
    """A file named relative to the model, held as an `InputFile`."""
    return _declare(Key(Form.FILE, meaning, required=required))


def large_file(meaning: str, *, required: bool = False) -> Any:
    """A `side_file` that may be the size of a time record."""
    return _declare(Key(Form.FILE, meaning, required=required, is_large=True))


def settings(meaning: str) -> Any:
    """A table of other keys of the model, each with a value. It is held as a tuple of `Setting`."""
    return attrs.field(default=(), kw_only=True, metadata={Key: Key(Form.SETTINGS, meaning)})


def table(part: type, meaning: str) -> Any:
    """A `[table]`. Left out, it is an empty part, or None if the part has a required key."""
    default = None if has_required_keys(part) else attrs.Factory(part)
    return attrs.field(default=default, kw_only=True, metadata={Key: Key(Form.TABLE, meaning, part=part)})


def tables(part: type, meaning: str) -> Any:
    """An `[[array of tables]]`, held as a tuple."""
    return _declare(Key(Form.TABLE, meaning, many=True, part=part))


def keys_of(part: type) -> dict[str, Key]:
    """The keys that a part's class declares, in order."""
    return _declared_keys(part)


@cache
def _declared_keys(part: type) -> dict[str, Key]:
    return {each.name: each.metadata[Key] for each in attrs.fields(part) if Key in each.metadata}


def has_required_keys(part: type) -> bool:
    return any(key.required for key in keys_of(part).values())
