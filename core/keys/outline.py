"""What a model's tables are called, in words."""

from collections.abc import Iterator

from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.messages import Message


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
