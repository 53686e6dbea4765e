"""Why a calculation cannot be made from a model."""

from scantling.core.messages import Message, as_message


class MissingData(Exception):
    """The calculation needs model keys that were not given."""

    def __init__(self, *keys: str) -> None:
        super().__init__(*keys)
        self.keys = keys


class NotApplicable(Exception):
    """The rule asks nothing of this part. The verdict is unaffected."""

    def __init__(self, reason: str | Message) -> None:
        super().__init__(reason)
        self.reason = as_message(reason)


class OutsideScope(NotApplicable):
    """The part needs checking, but lies outside the method's range. The verdict cannot be compliant."""
