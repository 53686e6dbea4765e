"""A model's tables, and what they are called in words."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from attrs import evolve, fields, fields_dict

from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.messages import Message

P = TypeVar("P", bound=Part)


def parts_in(part: Part) -> Iterator[Part]:
    """The part, and every table inside it."""
    yield part
    for name, key in keys_of(type(part)).items():
        held = getattr(part, name) if key.part else ()
        for inner in held if isinstance(held, tuple) else [held]:
            if isinstance(inner, Part):
                yield from parts_in(inner)


def with_values(part: P, values: Mapping[str, object]) -> P:
    """A copy with other values, by full key, which nothing checks. What they do not touch is shared."""
    own: dict[str, Any] = {name: values[part.key(name)] for name in fields_dict(type(part)) if part.key(name) in values}
    for name, key in keys_of(type(part)).items():
        if key.part and any(each.startswith(part.key(name)) for each in values) and name not in own:
            held = getattr(part, name)
            own[name] = tuple(with_values(each, values) for each in held) if key.many else with_values(held, values)
    return evolve(part, **own) if own else part


def differences(old: Part, new: Part) -> Iterator[tuple[str, object]]:
    """The values with which `with_values` would make the new part of the old."""
    keys = keys_of(type(old))
    for name in (each.name for each in fields(type(old)) if each.eq and each.name != "extensions"):
        was, now = getattr(old, name), getattr(new, name)
        ones, others = (each if isinstance(each, tuple) else (each,) for each in (was, now))
        if was == now:
            continue
        if name in keys and keys[name].part and was and now and _paths(ones) == _paths(others):
            yield from (each for one, other in zip(ones, others, strict=True) for each in differences(one, other))
        else:
            yield old.key(name), now


def _paths(parts: tuple[Part, ...]) -> list[str]:
    return [part.key_path for part in parts]


def table_titles(part: Part) -> Iterator[tuple[str, Message]]:
    """The key path and the declared meaning of every table inside `part`."""
    for name, key in keys_of(type(part)).items():
        held = getattr(part, name) if key.part else ()
        for inner in held if isinstance(held, tuple) else [held]:
            if isinstance(inner, Part):
                yield inner.key_path, Message(key.meaning)
                yield from table_titles(inner)


def summary(part: type) -> str:
    """The first line of a part's own docstring, which heads a plugin's section."""
    return (part.__doc__ or "").strip().partition("\n")[0]
