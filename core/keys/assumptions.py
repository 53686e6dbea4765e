"""What a result rests on besides the model's own numbers."""

from enum import StrEnum

from attrs import field, frozen

from scantling.core.messages import Message, as_message
from scantling.core.units import Quantity


class Ground(StrEnum):
    DEFAULT = "default"  # a key that was left out
    ESTIMATE = "estimate"  # worked out by an approximate relation
    STATED = "stated"  # said in the model or by the rule, and not verified


@frozen
class Assumption:
    """`key` is the model key that would replace the assumption, and `value` what was taken for it."""

    text: Message = field(converter=as_message)
    ground: Ground = Ground.STATED
    key: str = ""
    value: Quantity | str | None = None
