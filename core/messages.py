"""Sentences kept apart from their values, so that a report chooses the language and the units."""

from collections.abc import Callable
from string import Formatter
from typing import TypeAlias

from attrs import frozen

from scantling.core.units import Quantity

Value: TypeAlias = "str | int | float | Quantity | Message"


@frozen(init=False)
class Message:
    """An English sentence with `{named}` places.

    The template is a literal and can be translated. A `str` value is the user's own text and never is.

    >>> str(Message("{n} bolts on {shaft}", n=6, shaft="tail"))
    '6 bolts on tail'
    """

    template: str
    values: tuple[tuple[str, Value], ...]

    def __init__(self, template: str, /, **values: Value) -> None:
        self.__attrs_init__(template, tuple(values.items()))

    def render(self, show: Callable[[Value], str] = str, translate: Callable[[str], str] = str) -> str:
        template = translate(self.template)
        if not self.values:
            return template
        return template.format_map({name: show(value) for name, value in self.values})

    def __str__(self) -> str:
        return self.render()


def as_message(text: str | Message) -> Message:
    return text if isinstance(text, Message) else Message(text)


def verbatim(text: str) -> Message:
    """The user's own words, where a message is expected."""
    return Message("{text}", text=text)


def both(one: Message, other: Message) -> Message:
    """Two labels as one, which `parts_of` takes apart again."""
    return Message("{one}, {other}", one=one, other=other)


def parts_of(label: Value) -> list[Value]:
    if isinstance(label, Message) and label.template == both(label, label).template:
        return [each for _, value in label.values for each in parts_of(value)]
    return [label]


def places(template: str) -> set[tuple[str, str | None, str | None]] | None:
    """The `{named}` places, or None if the braces do not pair."""
    try:
        return {(name, spec, how) for _, name, spec, how in Formatter().parse(template) if name is not None}
    except ValueError:
        return None
