"""What every table of a model has in common."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import attrs
from attrs import field, frozen

from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import keys_of
from scantling.core.keys.gaps import MissingData
from scantling.core.keys.reads import current
from scantling.core.keys.values import Form
from scantling.core.messages import Message
from scantling.core.units import Quantity

# attrs takes every field to copy, hash, compare or print a part. That is no use of its keys.
_ATTRS = ("<attrs generated", str(Path(attrs.evolve.__code__.co_filename).parent))
_attribute, _reads = object.__getattribute__, current.get


@frozen
class Part:
    """A table of the model. Subclasses are frozen attrs classes whose fields are declared keys.

    `key_path` is its place in the model, and `stated_keys` are those of its keys that the model gives.
    """

    key_path: str = field(default="", kw_only=True, repr=False)
    stated_keys: frozenset[str] = field(default=frozenset(), kw_only=True, repr=False)

    if not TYPE_CHECKING:  # or mypy would allow any attribute

        def __getattribute__(self, name):
            if name not in _OWN and (reads := _reads()) is not None:
                read = _attribute(self, "key_path"), name
                if read not in reads.attributes and not sys._getframe(1).f_code.co_filename.startswith(_ATTRS):
                    reads.attributes.add(read)
            return _attribute(self, name)

    @property
    def subject(self) -> str:
        """The name that findings carry: the part's `name`, or else its table's."""
        return getattr(self, "name", None) or self.key_path.rpartition(".")[2] or "model"

    @property
    def described(self) -> bool:
        """Whether the model says anything about this part."""
        return bool(self.stated_keys)

    def needs_judging(self) -> bool:
        """True for a part, such as a shaft, that a report must name if no rule judged it."""
        return False

    def how_to_judge(self) -> tuple[Message, ...]:
        """The mend, if a ruleset answers for this part and has no rule that can take it as it is described."""
        return ()

    def key(self, name: str) -> str:
        """The full name of one of this part's keys, as in `shafts.tail.diameter`."""
        return f"{self.key_path}.{name}" if self.key_path else name

    def need(self, name: str) -> Any:
        """The value of a key that the calculation cannot do without."""
        value = getattr(self, name)
        if value is None or value == ():
            raise MissingData(self.key(name))
        return value

    def defaults(self, *names: str) -> tuple[Assumption, ...]:
        """Those of the named keys that were left out and took their default."""
        taken = []
        for name in names:
            key = keys_of(type(self))[name]
            if name not in self.stated_keys and key.default is not None:
                value = getattr(self, name)
                numeric = key.form in (Form.QUANTITY, Form.NUMBER, Form.COUNT)
                written = str(value).lower() if key.form is Form.FLAG else str(value)
                shown = Quantity(value, key.kind) if numeric else written
                taken.append(Assumption(key.meaning, Ground.DEFAULT, self.key(name), shown))
        return tuple(taken)

    def completed(self) -> Self:
        """This part with whatever its side files add. Called once, on loading; may raise `InputError`."""
        return self

    def objections(self) -> Iterator[Objection | Doubt]:
        """What is wrong between this part's values. Called once, on loading."""
        yield from ()

    def objections_in(self, model: Any) -> Iterator[Objection | Doubt]:
        """What is wrong between this top-level table and the rest of the `Model`. Keys here are full ones."""
        yield from ()


_OWN = frozenset(dir(Part))
