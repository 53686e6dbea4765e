"""A finding that has been accepted."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Waiver(Part):
    pass
