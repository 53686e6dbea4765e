"""A single-post hydraulic lift."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Lift(Part):
    pass
