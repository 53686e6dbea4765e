"""A part whose keys may hold values that were worked out, on loading, from other keys."""

import sys
from typing import TYPE_CHECKING

from attrs import field, frozen

from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import _ATTRS, Part
from scantling.core.keys.reads import current
from scantling.core.messages import Message


@frozen
class Derivation:
    """The part's key `name` holds the value of `key`. Whoever reads it has read all those `behind`, by path and name.

    `defaults` are those that the value took, and `remarks` what else a report must say wherever it is used.
    """

    name: str
    key: str
    behind: frozenset[tuple[str, str]]
    meaning: Message | None = None
    defaults: tuple[Assumption, ...] = ()
    remarks: tuple[Assumption, ...] = ()


@frozen
class Derived(Part):
    derivations: tuple[Derivation, ...] = field(default=(), kw_only=True, repr=False)

    if not TYPE_CHECKING:

        def __getattribute__(self, name):
            if (reads := current.get()) is None or sys._getframe(1).f_code.co_filename.startswith(_ATTRS):
                return object.__getattribute__(self, name)
            if name in keys_of(type(self)) and (found := derivation(self, name)):
                reads.attributes |= found.behind
            return Part.__getattribute__(self, name)

    def defaults(self, *names: str) -> tuple[Assumption, ...]:
        taken: list[Assumption] = []
        for name in names:
            found = derivation(self, name)
            taken += found.defaults if found else Part.defaults(self, name)
        return tuple(taken)


def derivation(part: Part, name: str) -> Derivation | None:
    """None for a key that holds what was typed, or its default."""
    known = object.__getattribute__(part, "derivations") if isinstance(part, Derived) else ()
    return next((each for each in known if each.name == name), None)


def source_key(part: Part, name: str) -> str:
    """The key that a value came from."""
    found = derivation(part, name)
    return found.key if found else part.key(name)
